//! The panels that a lecturer can choose. Their keys are stored in links, and never change.

use leptos::prelude::*;

use crate::analysis::Subject;
use crate::charts::Chart;
use crate::report::Report;
use crate::report::power::charts::hardest_week;
use crate::ui::forms::option::option_tabs;
use crate::ui::state::app;
use crate::ui::views::headlines::headlines;
use crate::ui::views::runs::{Job, Run};
use crate::ui::views::sizing::Sizing;
use crate::ui::views::{analysis, compare, costs, heating, interest, power};
use crate::ui::widgets::{div, figure, report, when};

pub struct Panel {
    pub key: &'static str,
    pub label: &'static str,
    pub applies: fn() -> bool,
    build: fn() -> AnyView,
}

fn has_options() -> bool {
    app().count("options") > 0
}

fn has_several() -> bool {
    app().count("options") > 1
}

fn has_heating() -> bool {
    app().has("heating")
}

fn has_power() -> bool {
    !app().scenario.read().simulated_options().is_empty()
}

fn subject() -> Subject {
    if has_options() { Subject::Options } else { Subject::Heating }
}

fn results(hidden: &[String]) -> AnyView {
    let subjects = [(Subject::Options, has_options()), (Subject::Heating, has_heating())];
    div(
        "stack",
        subjects.into_iter().filter(|(_, present)| *present).map(|(subject, _)| headlines(subject, hidden)).collect(),
    )
}

fn answer() -> AnyView {
    let costs = when(has_options, || {
        report(|report| if report.results.options.len() > 1 { report.compare_verdict() } else { report.cost_verdict() })
    });
    div(
        "stack",
        vec![
            costs,
            report(|report| report.heating_verdict()),
            report(|report| report.warnings(|path| path != "options")),
        ],
    )
}

const fn panel(key: &'static str, label: &'static str, applies: fn() -> bool, build: fn() -> AnyView) -> Panel {
    Panel { key, label, applies, build }
}

pub static PANELS: [Panel; 19] = [
    panel("answer", "The answer in a sentence", || true, answer),
    panel("inputs", "The inputs", || true, || report(|report| report.givens())),
    panel("diagram", "Cash-flow diagram", has_options, costs::diagram),
    panel("results", "Results with their working", || true, || results(&[])),
    panel("breakdown", "Cost breakdown", has_options, costs::breakdown),
    panel("ledger", "Ledger", has_options, costs::ledger),
    panel("compare", "Comparison charts", has_several, compare::charts),
    panel("baseline", "Savings and payback", has_several, || report(|report| report.against_baseline())),
    panel("environment", "Environment", has_options, || report(|report| report.environment())),
    panel("optimum", "Savings curve and tangent", has_heating, heating::optimum_charts),
    panel("months", "Month by month", has_heating, heating::months),
    panel("years", "Savings year by year", has_heating, || report(|report| report.savings_by_year())),
    panel("energy", "Energy by month", has_power, power::monthly),
    panel("week", "A week, hour by hour", has_power, || power::week(RwSignal::new(None))),
    panel("hours", "The year as a map of hours", has_power, || power::year(RwSignal::new(None))),
    panel("sizes", "The cost of each size", || has_power() && app().has("sizing"), || Sizing::new().findings()),
    panel("sweep", "Sweep", || app().has(subject().sweep_path()), || analysis::sweep_results(subject())),
    panel("uncertainty", "Uncertainty", has_ranges, || analysis::uncertainty_results(subject())),
    panel(
        "interest",
        "Interest formulas",
        || true,
        || div("stack", vec![interest::tool_form(), interest::tool_results()]),
    ),
];

fn has_months() -> bool {
    app().choice("heating/fraction/method") == "f-chart"
}

fn has_sweep(subject: Subject) -> bool {
    app().has(&format!("{}/first/input", subject.sweep_path()))
        && !app().has(&format!("{}/second/input", subject.sweep_path()))
}

fn has_ranges() -> bool {
    app().count("analysis/ranges") > 0
}

fn chart(draw: fn(&Report) -> Option<Chart>) -> AnyView {
    figure(move || app().report(draw))
}

fn swept(subject: Subject) -> AnyView {
    let run = Run::new(Job::Sweep, subject);
    run.frame(vec![analysis::sweep_chart(run)])
}

fn drawn(subject: Subject, tornado: bool) -> AnyView {
    let run = Run::new(Job::Uncertainty, subject);
    run.frame(vec![analysis::risk_chart(run, tornado)])
}

/// The charts that a panel above shows only among other things.
pub static SINGLES: [Panel; 15] = [
    panel("stacked", "Life-cycle cost of each option", has_several, || chart(|report| report.stacked_costs())),
    panel("cumulative", "Cost so far, by year", has_several, compare::cumulative),
    panel(
        "repaid",
        "Energy payback",
        || app().report(|report| report.energy_payback().is_some()),
        || chart(|report| report.energy_payback()),
    ),
    panel("savings", "Savings curve", has_heating, heating::savings_curve),
    panel("fraction", "Solar fraction and tangent", has_heating, heating::fraction_curve),
    panel("heat", "Heat by month", has_months, || chart(|report| report.monthly_heat())),
    panel(
        "fuels",
        "Savings by fuel",
        || app().count("heating/other_fuels") > 0,
        || chart(|report| report.savings_by_fuel()),
    ),
    panel("power", "Power in the hardest week", has_power, || {
        chart(|report| report.week_of_power(hardest_week(&report.hours())))
    }),
    panel("charge", "Battery charge in the hardest week", has_power, || {
        chart(|report| report.week_of_charge(hardest_week(&report.hours())))
    }),
    panel("curves", "Sweep of the options", || has_sweep(Subject::Options), || swept(Subject::Options)),
    panel("tornado", "Tornado chart", || has_options() && has_ranges(), || drawn(Subject::Options, true)),
    panel("histogram", "Monte Carlo histogram", || has_options() && has_ranges(), || drawn(Subject::Options, false)),
    panel("heating-curves", "Sweep of solar heating", || has_sweep(Subject::Heating), || swept(Subject::Heating)),
    panel(
        "heating-tornado",
        "Tornado chart of solar heating",
        || has_heating() && has_ranges(),
        || drawn(Subject::Heating, true),
    ),
    panel(
        "heating-histogram",
        "Histogram of solar heating",
        || has_heating() && has_ranges(),
        || drawn(Subject::Heating, false),
    ),
];

/// Every chart that this scenario has, each in a panel of its own.
pub fn single_charts() -> impl Iterator<Item = &'static Panel> {
    let alone = PANELS.iter().filter(|panel| ["diagram", "breakdown", "energy", "hours", "sizes"].contains(&panel.key));
    alone.chain(&SINGLES).filter(|panel| (panel.applies)())
}

/// The lecturer's choice, or else the answer and the scenario's main chart.
pub fn chosen_panels() -> Vec<String> {
    let scenario = app().scenario.read();
    let chart = if has_several() {
        "compare"
    } else if has_options() {
        "diagram"
    } else {
        "optimum"
    };
    let keys = if scenario.has("lesson/panels") { scenario.words("lesson/panels") } else { vec!["answer", chart] };
    keys.into_iter().map(str::to_owned).collect()
}

/// While results are `hidden`, only what cannot give them away is shown.
pub fn view(hidden: &[String]) -> AnyView {
    let chosen = chosen_panels();
    let shown: Vec<&Panel> = PANELS
        .iter()
        .chain(&SINGLES)
        .filter(|panel| chosen.iter().any(|key| key == panel.key) && (panel.applies)())
        .collect();
    let is_shown = |keys: &[&str]| shown.iter().any(|panel| keys.contains(&panel.key));
    let tabs = is_shown(&["diagram", "results", "breakdown", "ledger", "energy", "week", "hours"]).then(option_tabs);
    let in_exercise = app().count("lesson/hidden") > 0;
    let panels: Vec<AnyView> = match hidden {
        // An exercise lists the inputs itself.
        [] => {
            shown.iter().filter(|panel| !(in_exercise && panel.key == "inputs")).map(|panel| (panel.build)()).collect()
        }
        _ if is_shown(&["results"]) => vec![results(hidden)],
        _ => return ().into_any(),
    };
    div("stack", tabs.into_iter().chain(panels).collect())
}

/// For screen readers. It is silent in an exercise.
pub fn sentence() -> String {
    app().report(|report| match report.results.options.len() {
        _ if app().count("lesson/hidden") > 0 => String::new(),
        _ if app().stale.get() => "The results are out of date.".into(),
        0 => report.heating_sentence(),
        1 => report.cost_sentence(),
        _ => report.compare_sentence(),
    })
}
