//! What is quoted and for how much: the option, the margin, a discount and subsidies.

use std::sync::Arc;

use leptos::prelude::*;
use serde_json::json;

use crate::scenario::{join, last_key, parent};
use crate::ui::forms::{option, terms};
use crate::ui::state::app;
use crate::ui::widgets::{Entry, button, div, field, fields, fold, icon_button, keyed, section, select, when};

pub fn quoted() -> (usize, Option<usize>) {
    app().scenario.read().quoted_options().unwrap_or((0, None))
}

fn options() -> AnyView {
    let choose = |option: usize, alternative: usize| {
        app().edit(|scenario| scenario.quote_options(option, Some(alternative).filter(|other| *other != option)));
    };
    let option = select(
        "Option to quote",
        option::option_names,
        || quoted().0.to_string(),
        move |index| {
            let (index, (before, alternative)) = (index.parse().unwrap_or(0), untrack(quoted));
            choose(index, alternative.map_or(index, |other| if other == index { before } else { other }));
        },
    );
    let others = || {
        option::option_names()
            .into_iter()
            .map(
                |(index, name)| if index == quoted().0.to_string() { (index, "Nothing".into()) } else { (index, name) },
            )
            .collect()
    };
    let alternative = select(
        "Compared with",
        others,
        || quoted().1.unwrap_or(quoted().0).to_string(),
        move |index| choose(untrack(quoted).0, index.parse().unwrap_or(0)),
    );
    let terms = when(|| quoted().1.is_some(), || field("quote/alternative_prices"));
    div("fields", vec![option, alternative, terms])
}

/// The quoted option's income at the start.
fn subsidy_paths() -> Vec<String> {
    let (scenario, list) = (app().scenario.read(), format!("options/{}/one_off", quoted().0));
    let is_subsidy = |line: &String| {
        scenario.text(&join(line, "kind")) == "income"
            && scenario.get(&join(line, "year")).is_some_and(|year| year.as_f64() == Some(0.0))
    };
    (0..scenario.count(&list)).map(|index| join(&list, index)).filter(is_subsidy).collect()
}

fn subsidy(line: &str) -> AnyView {
    let (path, name) = (line.to_owned(), line.to_owned());
    let remove = icon_button("✕", "Remove", move || {
        _ = app().edit(|scenario| scenario.delete(parent(&path), last_key(&path).parse().unwrap_or(0)))
    });
    let fixed = Entry::new(&join(line, "amount")).id_prefix("subsidy-").label("Fixed sum").view();
    let named = Entry::new(&join(line, "name")).id_prefix("subsidy-").label("Subsidy or rebate").view();
    let parts = vec![div("adder", vec![named, fixed, remove]), terms::steps(line), field(&join(line, "deducted"))];
    view! { <div class="stack tight" role="group" aria-label=move || app().scenario.read().item_name(&name)>{parts}</div> }.into_any()
}

/// `profit` stands under the margin.
pub fn form(profit: AnyView) -> AnyView {
    let add = button("Add a subsidy", || {
        let option = untrack(quoted).0;
        app().edit(|scenario| {
            let size = scenario.find_parameter("array_kw").map(|_| "array_kw");
            let line = scenario.push(
                &format!("options/{option}/one_off"),
                json!({ "name": "Subsidy", "kind": "income", "year": 0, "amount": 0 }),
            );
            scenario.put(&join(&line, "size"), size.map(Into::into));
        });
    });
    section(
        "Price",
        "Equipment prices are your costs, and reach the customer only with margin and tax added. Yearly lines and subsidies reach the customer as typed. A line’s own selling price or tax rate is under its More.",
        vec![
            fields("quote", &["margin", "discount", "discount_amount"]),
            profit,
            keyed(Box::new(subsidy_paths), Arc::new(subsidy)),
            div("buttons", vec![add]),
            fold("What is quoted, and compared with what", &["quote/alternative_prices"], options),
        ],
    )
}
