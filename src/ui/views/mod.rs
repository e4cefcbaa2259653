//! The five places, and the views within them. A view is a form beside its results.

pub mod analysis;
pub mod compare;
pub mod costs;
pub mod headlines;
pub mod heating;
pub mod interest;
mod lesson;
pub mod quote;

use leptos::prelude::*;

use super::later;
use super::state::app;
use super::widgets::{div, results_frame};
use crate::analysis::Subject;
use crate::scenario::Scenario;

pub struct View {
    /// Stored in links, so it never changes.
    pub key: &'static str,
    /// The key of the place's first view.
    pub place: &'static str,
    pub label: &'static str,
}

pub const PLACES: [(&str, &str); 5] = [
    ("costs", "Costs"),
    ("compare", "Compare"),
    ("heating", "Solar heating"),
    ("quote", "Quote"),
    ("interest", "Interest"),
];

const fn named(key: &'static str, place: &'static str, label: &'static str) -> View {
    View { key, place, label }
}

pub static VIEWS: [View; 14] = [
    named("costs", "costs", "Costs"),
    named("compare", "compare", "Side by side"),
    named("sweep", "compare", "Sweep"),
    named("uncertainty", "compare", "Uncertainty"),
    named("environment", "compare", "Environment"),
    named("heating", "heating", "Best area"),
    named("years", "heating", "Year by year"),
    named("fuels", "heating", "Which fuel?"),
    named("heating-sweep", "heating", "Sweep"),
    named("heating-uncertainty", "heating", "Uncertainty"),
    named("quote", "quote", "Quote"),
    named("interest", "interest", "Formulas"),
    named("tables", "interest", "Factor tables"),
    named("lesson", "lesson", "Embed builder"),
];

/// Reach this only through [`later`], or the first download holds every view.
pub fn build(key: &str) -> AnyView {
    match key {
        "compare" => compare::side_by_side(),
        "sweep" => analysis::sweep(Subject::Options),
        "uncertainty" => analysis::uncertainty(Subject::Options),
        "environment" => compare::environment(),
        "heating" => heating::or_start(heating::best_area),
        "years" => heating::or_start(heating::by_year),
        "fuels" => heating::or_start(heating::fuels),
        "heating-sweep" => heating::or_start(|| analysis::sweep(Subject::Heating)),
        "heating-uncertainty" => heating::or_start(|| analysis::uncertainty(Subject::Heating)),
        "quote" => quote::view(),
        "interest" => interest::formulas(),
        "tables" => interest::tables(),
        _ => lesson::view(),
    }
}

/// The current view.
pub fn view() -> AnyView {
    match app().view.get() {
        "costs" => costs::view(),
        key => later::view(move |later| (later.view)(key)),
    }
}

pub fn current() -> &'static View {
    let key = app().view.get();
    VIEWS.iter().find(|view| view.key == key).unwrap_or(&VIEWS[0])
}

/// Does nothing for a key that is unknown.
pub fn go_to(key: &str) {
    if let Some(view) = VIEWS.iter().find(|view| view.key == key) {
        app().remark.set(None);
        app().view.set(view.key);
        if !app().embedded {
            crate::browser::storage::remember(super::session::VIEW, key);
        }
    }
}

/// The view that shows a newly opened scenario best.
pub fn first_for(scenario: &Scenario) -> &'static str {
    match scenario.count("options") {
        0 if scenario.has("heating") => "heating",
        _ if scenario.has("quote") => "quote",
        1 if scenario.has("analysis/sweep/second") => "sweep",
        2.. => "compare",
        _ => "costs",
    }
}

/// The answer of a place that has one of its own.
pub fn summary_of(place: &str) -> Option<String> {
    match place {
        "interest" => Some(interest::sentence()),
        _ if app().stale.get() => None,
        "compare" if app().count("options") > 1 => Some(app().report(|report| report.compare_sentence())),
        "heating" => Some(app().report(|report| report.heating_sentence())),
        "quote" => Some(app().report(quote::sentence)),
        _ => None,
    }
}

/// The view's answer in one sentence, for the pinned summary and for screen readers.
pub fn summary() -> String {
    let app = app();
    later::loaded().and_then(|later| (later.summary)(current().place)).unwrap_or_else(|| {
        match &app.outcome.read().refusal {
            Some(refusal) => format!("Out of date. {}", app.scenario.read().explain(&refusal.problems[0])),
            None => app.report(|report| report.cost_sentence()),
        }
    })
}

/// On a wide screen the results stand beside the form. On a narrow one `lead` comes first, then the form under a pinned
/// summary, then `rest`.
pub fn split(lead: Vec<AnyView>, form: Vec<AnyView>, rest: Vec<AnyView>) -> AnyView {
    // An empty part is left out here. Hiding it with :has() would leave it hidden in WebKit once it fills.
    let part = |class: &'static str, parts: Vec<AnyView>| {
        (!parts.is_empty()).then(|| match current().place {
            "interest" => div(class, vec![div("stack", parts)]),
            _ => results_frame(class, class == "lead", parts),
        })
    };
    let (lead, rest) = (part("lead", lead), part("rest", rest));
    view! {
        <div class=if ["years", "tables"].contains(&current().key) { "split tabular" } else { "split" }>
            <section class="results" aria-label="Results" tabindex="0">{lead}{rest}</section>
            <section class="form" aria-label="Inputs"><p class="pinned" aria-hidden="true"><span>{summary}</span></p>{form}</section>
        </div>
    }
    .into_any()
}
