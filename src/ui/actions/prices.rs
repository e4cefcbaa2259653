//! An installer's two sets of prices: remembering their costs, and showing the customer's.

use std::sync::Arc;

use leptos::prelude::*;
use web_sys::Event;

use super::quoting::priced;
use crate::browser::{dom, intl, office};
use crate::evaluation::Results;
use crate::quoting::catalogue::{Entry, components};
use crate::quoting::selling::at_selling_prices;
use crate::scenario::{join, last_key, parent};
use crate::ui::state::app;

/// The views that can show the customer's prices. A sweep or a search needs the formulas, which those have lost.
pub const SWITCHED_VIEWS: [&str; 2] = ["costs", "compare"];

/// Brings the results at the customer's prices up to date, if they are shown.
pub fn mark_up() {
    let is_shown = app().wants_selling_prices.get() && SWITCHED_VIEWS.contains(&app().view.get()) && app().has("quote");
    let marked_up = || {
        let (results, quotation) = priced()?.ok()?;
        Results::new(&at_selling_prices(&results, &quotation)).ok().map(Arc::new)
    };
    let results = is_shown.then(marked_up).flatten();
    if results.is_some() || app().at_selling_prices.read().is_some() {
        app().at_selling_prices.set(results);
    }
}

/// When the cost or the tax rate of a quotation's component has been typed, it goes into the price book.
pub fn remember(event: Event) {
    let is_a_price = |path: &String| {
        ["unit_cost", "tax"].contains(&last_key(path)) && last_key(parent(parent(path))) == "components"
    };
    let Some(path) = dom::marked(&event, "data-path").map(|(_, path)| path).filter(is_a_price) else { return };
    let (scenario, line) = (app().scenario.get_untracked(), parent(&path));
    let is_illustrative = |line: &str| scenario.flag(&join(line, "illustrative"));
    let is_installers = scenario.has("quote") || components(&scenario).iter().any(|line| is_illustrative(line));
    let Some(entry) =
        Entry::of_line(&scenario, line, &intl::today()).filter(|_| is_installers && !is_illustrative(line))
    else {
        return;
    };
    // The same item in the other option need not be typed again.
    app().history.write_untracked().end_typing();
    app().edit(|scenario| {
        components(scenario)
            .iter()
            .filter(|other| is_illustrative(other))
            .for_each(|other| _ = entry.reprice(scenario, other))
    });
    let (name, before) = (entry.text("name").to_owned(), office::keep_items(vec![entry]));
    app().stored.notify();
    app().offer(format!("Your price book now has this price for “{name}”."), "Only this time", move || {
        office::put_back(&before);
        app().stored.notify();
    });
}
