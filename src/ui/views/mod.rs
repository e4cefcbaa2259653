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
    pub build: fn() -> AnyView,
}

pub const PLACES: [(&str, &str); 5] = [
    ("costs", "Costs"),
    ("compare", "Compare"),
    ("heating", "Solar heating"),
    ("quote", "Quote"),
    ("interest", "Interest"),
];

const fn view(key: &'static str, place: &'static str, label: &'static str, build: fn() -> AnyView) -> View {
    View { key, place, label, build }
}

pub static VIEWS: [View; 14] = [
    view("costs", "costs", "Costs", costs::view),
    view("compare", "compare", "Side by side", compare::side_by_side),
    view("sweep", "compare", "Sweep", || analysis::sweep(Subject::Options)),
    view("uncertainty", "compare", "Uncertainty", || analysis::uncertainty(Subject::Options)),
    view("environment", "compare", "Environment", compare::environment),
    view("heating", "heating", "Best area", || heating::or_start(heating::best_area)),
    view("years", "heating", "Year by year", || heating::or_start(heating::by_year)),
    view("fuels", "heating", "Which fuel?", || heating::or_start(heating::fuels)),
    view("heating-sweep", "heating", "Sweep", || heating::or_start(|| analysis::sweep(Subject::Heating))),
    view("heating-uncertainty", "heating", "Uncertainty", || {
        heating::or_start(|| analysis::uncertainty(Subject::Heating))
    }),
    view("quote", "quote", "Quote", quote::view),
    view("interest", "interest", "Formulas", interest::formulas),
    view("tables", "interest", "Factor tables", interest::tables),
    view("lesson", "lesson", "Embed builder", lesson::view),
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

/// The view's answer in one sentence, for the pinned summary and for screen readers.
pub fn summary() -> String {
    let (app, place) = (app(), current().place);
    if place == "interest" {
        return interest::sentence();
    }
    if let Some(refusal) = &app.outcome.read().refusal {
        return format!("Out of date. {}", app.scenario.read().explain(&refusal.problems[0]));
    }
    app.report(|report| match place {
        "compare" if report.results.options.len() > 1 => report.compare_sentence(),
        "heating" => report.heating_sentence(),
        "quote" => quote::sentence(report),
        _ => report.cost_sentence(),
    })
}

/// On a wide screen the results stand beside the form. On a narrow one `lead` comes first, then the form under a pinned
/// summary, then `rest`.
pub fn split(lead: Vec<AnyView>, form: Vec<AnyView>, rest: Vec<AnyView>) -> AnyView {
    let (lead, rest) = match current().place {
        "interest" => (div("lead stack", lead), div("rest stack", rest)),
        _ => (results_frame("lead", true, lead), results_frame("rest", false, rest)),
    };
    view! {
        <div class="split">
            <section class="results" aria-label="Results" tabindex="0">{lead}{rest}</section>
            <section class="form" aria-label="Inputs"><p class="pinned" aria-hidden="true"><span>{summary}</span></p>{form}</section>
        </div>
    }
    .into_any()
}
