//! What every view has: its form, its results, and its answer in a sentence.

use leptos::prelude::*;

use crate::ui::state::navigation::current;
use crate::ui::state::{app, deferred};
use crate::ui::widgets::{div, results_frame};

/// The view's answer in one sentence, for the pinned summary and for screen readers.
pub fn summary() -> String {
    let app = app();
    deferred::loaded().and_then(|deferred| (deferred.summary)(current().place)).unwrap_or_else(|| {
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
