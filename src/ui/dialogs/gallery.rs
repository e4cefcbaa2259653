//! The worked examples and the templates, as cards to search and choose from.

use leptos::prelude::*;

use crate::evaluation::Results;
use crate::model::costing::ledger::Basis;
use crate::report::Report;
use crate::scenario::Scenario;
use crate::scenario::examples::{Example, GROUPS, Group, example};
use crate::text::locale::Locale;
use crate::ui::actions::quoting;
use crate::ui::state::{navigation, session};
use crate::ui::widgets::{div, hint, text_box, when};

fn picture(scenario: &Scenario, view: &str) -> Option<String> {
    let (results, locale) = (Results::new(scenario).ok()?, Locale::default());
    let report = Report { results: &results, locale: &locale, option: 0 };
    let chart = match view {
        "heating" | "fuels" => {
            report.savings_by_fuel().filter(|_| view == "fuels").or_else(|| report.savings_curve(None))
        }
        "power" => Report { option: results.options.len() - 1, ..report }.monthly_energy(),
        "environment" => report.energy_payback(),
        _ if results.options.len() > 1 => report.cumulative_costs(Basis::Worth),
        _ => report.cash_flow(Basis::Paid, None),
    };
    Some(chart?.thumbnail(&locale).into_string())
}

/// The card, and all the words by which it can be found.
fn card(entry: &'static Example, topic: &str) -> (AnyView, String) {
    let scenario = example(entry.file);
    let open = move |_| {
        let scenario = example(entry.file);
        if scenario.has("quote") {
            quoting::open_template(scenario);
        } else {
            session::open_unsaved(scenario);
        }
        navigation::go_to(entry.view);
    };
    let [name, description, credit] = ["name", "description", "credit"].map(|key| scenario.text(key).to_owned());
    let words = format!("{name} {} {description} {credit} {topic}", entry.question).to_ascii_lowercase();
    let card = view! {
        <div class="thumbnail" inner_html=picture(&scenario, entry.view)></div>
        <button type="button" on:click=open>{name}</button>
        <p>{entry.question}</p>
        <p class="hint">{credit}</p>
    };
    (card.into_any(), words)
}

/// The cards that have every word of the search, and whether there are any.
fn matching(group: Group, search: RwSignal<String>) -> (AnyView, Memo<bool>) {
    let (cards, found): (Vec<_>, Vec<_>) = (group.examples.iter().map(|entry| card(entry, group.title)))
        .map(|(card, words)| {
            let is_found = Memo::new(move |_| search.read().split_whitespace().all(|word| words.contains(word)));
            (view! { <div class="example" hidden=move || !is_found.get()>{card}</div> }.into_any(), is_found)
        })
        .unzip();
    (div("examples", cards), Memo::new(move |_| found.iter().any(|is_found| is_found.get())))
}

pub fn cards(group: Group) -> AnyView {
    matching(group, RwSignal::new(String::new())).0
}

pub fn view() -> AnyView {
    let search = RwSignal::new(String::new());
    let (mut parts, mut found) =
        (vec![text_box("Search the examples", "", 1, move |typed| search.set(typed.to_ascii_lowercase()))], Vec::new());
    for group in GROUPS {
        let (cards, has_any) = matching(group, search);
        parts.push(
            view! { <div class="stack" hidden=move || !has_any.get()><h3>{group.title}</h3>{cards}</div> }.into_any(),
        );
        found.push(has_any);
    }
    parts.push(when(move || !found.iter().any(|has_any| has_any.get()), || hint("No example has all of those words.")));
    div("stack", parts)
}
