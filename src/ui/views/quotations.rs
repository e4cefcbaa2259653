//! Every quotation in the library: for whom, for how much, and how it stands.

use std::sync::Arc;

use leptos::prelude::*;

use crate::browser::intl;
use crate::browser::library::{self, Saved};
use crate::evaluation::Results;
use crate::quoting::revisions::revision;
use crate::scenario::Scenario;
use crate::scenario::schema::{Kind, field_at};
use crate::text::counted;
use crate::ui::actions::quoting;
use crate::ui::dialogs::library::change_saved;
use crate::ui::state::{Dialog, app, navigation, session};
use crate::ui::widgets::{Options, button, div, heading, hint, keyed, primary, select, text_box};

/// More than these are reached by searching, since each is worked out to show its amount.
const MOST_SHOWN: usize = 100;
const STATUS: &str = "quote/status";

fn statuses() -> Options {
    let Some(Kind::Choice(choices)) = field_at(STATUS).map(|field| field.kind) else { return Vec::new() };
    choices.iter().map(|(word, label)| (word.to_string(), label.to_string())).collect()
}

fn load(id: &str) -> Option<Scenario> {
    Saved::load(id)?.scenario().ok()
}

fn amount(scenario: &Scenario) -> Option<String> {
    let quotation = quoting::quotation_of(&Results::new(scenario).ok()?).ok()?;
    Some(intl::locale(scenario.text("currency"), &intl::language()).money(quotation.money(quotation.bill.total)))
}

fn row(id: &str) -> AnyView {
    let Some(scenario) = load(id) else { return ().into_any() };
    let (id, status) = (StoredValue::new(id.to_owned()), RwSignal::new(scenario.choice(STATUS).to_owned()));
    let customer = Some(scenario.text("quote/customer").trim())
        .filter(|name| !name.is_empty())
        .unwrap_or("No customer yet")
        .to_owned();
    let about = [
        Some(scenario.text("quote/number").trim())
            .filter(|number| !number.is_empty())
            .map(|number| format!("No. {number}")),
        Some(revision(&scenario)).filter(|number| *number > 0).map(|number| format!("revision {number}")),
        Some(intl::long_date(scenario.text("quote/date"))).filter(|date| !date.is_empty()),
        Some(scenario.name().to_owned()),
    ];
    let choose = move |word: String| {
        change_saved(&id.get_value(), &|scenario| scenario.set(STATUS, word.as_str()));
        status.set(word);
    };
    let open = button("Open", move || {
        if Saved::load(&id.get_value()).is_some_and(|saved| session::open_saved(&saved)) {
            navigation::go_to("quote");
        }
    });
    let again = button("Same system, new customer", move || {
        load(&id.get_value()).into_iter().for_each(quoting::open_for_new_customer)
    });
    view! {
        <div class="row saved quoted" role="group" aria-label=customer.clone()>
            <div><strong>{customer.clone()}</strong>{hint(&about.into_iter().flatten().collect::<Vec<_>>().join(" · "))}</div>
            <b>{amount(&scenario).unwrap_or("No total".into())}</b>
            <div class="buttons"><div class="status">{select("Status", statuses, move || status.get(), choose)}</div>{open}{again}</div>
        </div>
    }
    .into_any()
}

pub fn view() -> AnyView {
    let words = |scenario: &Scenario| {
        let texts = ["quote/customer", "quote/address", "quote/number", "quote/date", "name"]
            .map(|path| scenario.text(path))
            .join(" ");
        format!("{texts} {} {}", scenario.choice(STATUS), intl::long_date(scenario.text("quote/date"))).to_lowercase()
    };
    // Rows keep their places while the list is open, so that none moves away from under a finger.
    let all = Memo::new(move |before: Option<&Vec<(String, String)>>| {
        app().stored.track();
        let quotation =
            |saved: Saved| Some((words(&saved.scenario().ok().filter(|scenario| scenario.has("quote"))?), saved.id));
        let place = |(_, id): &(String, String)| {
            before.and_then(|before| before.iter().position(|known| known.1 == *id)).map_or(-1.0, |place| place as f64)
        };
        crate::model::finance::sorted_by(library::all().into_iter().filter_map(quotation).collect(), &place)
    });
    let search = RwSignal::new(String::new());
    let found = Memo::new(move |_| -> Vec<String> {
        let matches = |words: &str| search.read().split_whitespace().all(|word| words.contains(word));
        all.read().iter().filter(|(words, _)| matches(words)).map(|(_, id)| id.clone()).collect()
    });
    let count = move || match (all.read().len(), found.read().len()) {
        (0, _) => "There are none yet. A quotation is listed once it has been changed or sent.".into(),
        (_, count) if count > MOST_SHOWN => {
            format!("The latest {MOST_SHOWN} of {count} are shown. Search to find the others.")
        }
        (_, count) => format!("{}.", counted(count, "quotation")),
    };
    let parts = vec![
        heading("All quotations"),
        div(
            "adder",
            vec![
                text_box("Search by customer, number, date or status", "", 1, move |text| {
                    search.set(text.to_lowercase())
                }),
                primary("New quotation", || app().dialog.set(Some(Dialog::Templates))),
            ],
        ),
        view! { <p class="hint" role="status">{count}</p> }.into_any(),
        div(
            "rows",
            vec![keyed(Box::new(move || found.read().iter().take(MOST_SHOWN).cloned().collect()), Arc::new(row))],
        ),
    ];
    div("welcome", parts)
}
