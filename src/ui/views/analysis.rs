//! Sweeps and uncertainty, for the options or for solar heating.

use leptos::prelude::*;

use super::frame::split;
use super::runs::{Finding, Job, Run};
use crate::analysis::Subject;
use crate::report::verdict;
use crate::text::markup::markup;
use crate::ui::forms::{analysis, economics, option, parameters};
use crate::ui::state::app;
use crate::ui::widgets::{figure, html, when};

pub fn sweep_chart(run: Run) -> AnyView {
    figure(move || {
        run.report(|report, finding| if let Finding::Sweep(sweep) = finding { report.sweep_chart(sweep) } else { None })
    })
}

/// The tornado, or else the histogram.
pub fn risk_chart(run: Run, tornado: bool) -> AnyView {
    figure(move || {
        run.report(|report, finding| match finding {
            Finding::Uncertainty(sensitivity, _) if tornado => report.tornado(sensitivity),
            Finding::Uncertainty(sensitivity, risk) => report.histogram(sensitivity.measure, risk),
            _ => None,
        })
    })
}

pub fn sweep_results(subject: Subject) -> AnyView {
    let run = Run::new(Job::Sweep, subject);
    let findings = html(move || {
        run.report(|report, finding| match finding {
            Finding::Sweep(sweep) => markup!("{}{}", report.sweep_findings(sweep), report.sweep_table(sweep)),
            _ => verdict("Choose an input to see how the result moves with it, and where the choice changes."),
        })
    });
    let tabs =
        when(move || subject == Subject::Options && app().has("analysis/sweep/second/input"), option::option_tabs);
    run.frame(vec![tabs, findings, sweep_chart(run)])
}

pub fn uncertainty_results(subject: Subject) -> AnyView {
    let run = Run::new(Job::Uncertainty, subject);
    let tables = html(move || {
        run.report(|report, finding| match finding {
            Finding::Uncertainty(sensitivity, risk) => markup!(
                "<h2>Low, middle and high</h2>{}<h2>Monte Carlo</h2>{}",
                report.outcomes(sensitivity),
                report.chances(sensitivity.measure, risk)
            ),
            _ => verdict("Give an input a low and a high value to see how sure the result is."),
        })
    });
    let tabs = when(
        move || subject == Subject::Options && run.report(|_, finding| !matches!(finding, Finding::Unset)),
        option::option_tabs,
    );
    run.frame(vec![tables, risk_chart(run, false), tabs, risk_chart(run, true)])
}

pub fn sweep(subject: Subject) -> AnyView {
    split(
        vec![sweep_results(subject)],
        vec![analysis::sweep_form(subject), parameters::short_form(), economics::economics()],
        Vec::new(),
    )
}

pub fn uncertainty(subject: Subject) -> AnyView {
    split(
        vec![uncertainty_results(subject)],
        vec![analysis::uncertainty_form(subject), parameters::short_form()],
        Vec::new(),
    )
}
