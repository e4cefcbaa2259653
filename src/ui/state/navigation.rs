//! The places, the views within them, and which is shown.

use leptos::prelude::*;

use super::app;
use crate::scenario::Scenario;

/// The key under which the tab remembers its view.
pub const VIEW: &str = "view";

pub struct View {
    /// Stored in links, so it never changes.
    pub key: &'static str,
    /// The key of the place's first view.
    pub place: &'static str,
    pub label: &'static str,
}

pub const PLACES: [(&str, &str); 6] = [
    ("costs", "Costs"),
    ("compare", "Compare"),
    ("power", "Power"),
    ("heating", "Solar heating"),
    ("quote", "Quote"),
    ("interest", "Interest"),
];

const fn named(key: &'static str, place: &'static str, label: &'static str) -> View {
    View { key, place, label }
}

pub static VIEWS: [View; 17] = [
    named("costs", "costs", "Costs"),
    named("compare", "compare", "Side by side"),
    named("sweep", "compare", "Sweep"),
    named("uncertainty", "compare", "Uncertainty"),
    named("environment", "compare", "Environment"),
    named("power", "power", "Design"),
    named("hours", "power", "Hour by hour"),
    named("heating", "heating", "Best area"),
    named("years", "heating", "Year by year"),
    named("fuels", "heating", "Which fuel?"),
    named("heating-sweep", "heating", "Sweep"),
    named("heating-uncertainty", "heating", "Uncertainty"),
    named("quote", "quote", "This quotation"),
    named("quotations", "quote", "All quotations"),
    named("interest", "interest", "Formulas"),
    named("tables", "interest", "Factor tables"),
    named("lesson", "lesson", "Embed builder"),
];

pub fn current() -> &'static View {
    let key = app().view.get();
    VIEWS.iter().find(|view| view.key == key).unwrap_or(&VIEWS[0])
}

/// Does nothing for a key that is unknown.
pub fn go_to(key: &str) {
    if let Some(view) = VIEWS.iter().find(|view| view.key == key) {
        app().remark.set(None);
        app().view.set(view.key);
        app().work_out();
        if !app().embedded {
            crate::browser::storage::remember(VIEW, key);
        }
    }
}

/// The view that shows a newly opened scenario best.
pub fn first_for(scenario: &Scenario) -> &'static str {
    match scenario.count("options") {
        0 if scenario.has("heating") => "heating",
        _ if scenario.has("quote") => "quote",
        _ if scenario.has("load") => "power",
        1 if scenario.has("analysis/sweep/second") => "sweep",
        2.. => "compare",
        _ => "costs",
    }
}
