//! The panels that a lecturer can choose. Their keys are stored in links, and never change.

use leptos::prelude::*;

use crate::analysis::Subject;
use crate::ui::forms::option::option_tabs;
use crate::ui::state::app;
use crate::ui::views::{costs, heating};
use crate::ui::widgets::{div, once_loaded, report, when};

pub struct Panel {
    pub key: &'static str,
    pub label: &'static str,
    pub applies: fn() -> bool,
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

pub fn subject() -> Subject {
    if has_options() { Subject::Options } else { Subject::Heating }
}

fn has_months() -> bool {
    app().choice("heating/fraction/method") == "f-chart"
}

fn has_sweep(subject: Subject) -> bool {
    app().has(&format!("{}/first/input", subject.sweep_path()))
        && !app().has(&format!("{}/second/input", subject.sweep_path()))
}

fn has_embodied_energy() -> bool {
    app().results().is_some_and(|results| {
        results
            .options
            .get(app().option.get())
            .is_some_and(|option| option.environment.energy_payback_years.is_some_and(|years| years > 0.0))
    })
}

fn has_ranges() -> bool {
    app().count("analysis/ranges") > 0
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

const fn panel(key: &'static str, label: &'static str, applies: fn() -> bool) -> Panel {
    Panel { key, label, applies }
}

pub static PANELS: [Panel; 19] = [
    panel("answer", "The answer in a sentence", || true),
    panel("inputs", "The inputs", || true),
    panel("diagram", "Cash-flow diagram", has_options),
    panel("results", "Results with their working", || true),
    panel("breakdown", "Cost breakdown", has_options),
    panel("ledger", "Ledger", has_options),
    panel("compare", "Comparison charts", has_several),
    panel("baseline", "Savings and payback", has_several),
    panel("environment", "Environment", has_options),
    panel("optimum", "Savings curve and tangent", has_heating),
    panel("months", "Month by month", has_heating),
    panel("years", "Savings year by year", has_heating),
    panel("energy", "Energy by month", has_power),
    panel("week", "A week, hour by hour", has_power),
    panel("hours", "The year as a map of hours", has_power),
    panel("sizes", "The cost of each size", || has_power() && app().has("sizing")),
    panel("sweep", "Sweep", || app().has(subject().sweep_path())),
    panel("uncertainty", "Uncertainty", has_ranges),
    panel("interest", "Interest formulas", || true),
];

/// The charts that a panel above shows only among other things.
pub static SINGLES: [Panel; 15] = [
    panel("stacked", "Life-cycle cost of each option", has_several),
    panel("cumulative", "Cost so far, by year", has_several),
    panel("repaid", "Energy payback", has_embodied_energy),
    panel("savings", "Savings curve", has_heating),
    panel("fraction", "Solar fraction and tangent", has_heating),
    panel("heat", "Heat by month", has_months),
    panel("fuels", "Savings by fuel", || app().count("heating/other_fuels") > 0),
    panel("power", "Power in the hardest week", has_power),
    panel("charge", "Battery charge in the hardest week", has_power),
    panel("curves", "Sweep of the options", || has_sweep(Subject::Options)),
    panel("tornado", "Tornado chart", || has_options() && has_ranges()),
    panel("histogram", "Monte Carlo histogram", || has_options() && has_ranges()),
    panel("heating-curves", "Sweep of solar heating", || has_sweep(Subject::Heating)),
    panel("heating-tornado", "Tornado chart of solar heating", || has_heating() && has_ranges()),
    panel("heating-histogram", "Histogram of solar heating", || has_heating() && has_ranges()),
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

/// These come with the embedded view. Any other fetches the rest of the page.
fn build(key: &'static str) -> AnyView {
    match key {
        "answer" => answer(),
        "diagram" => costs::diagram(),
        "optimum" => heating::optimum_charts(),
        "savings" => heating::savings_curve(),
        "fraction" => heating::fraction_curve(),
        _ => once_loaded(move |deferred| (deferred.panel)(key)),
    }
}

fn shown() -> Vec<&'static str> {
    let chosen = chosen_panels();
    let is_shown = |panel: &&Panel| chosen.iter().any(|key| key == panel.key) && (panel.applies)();
    PANELS.iter().chain(&SINGLES).filter(is_shown).map(|panel| panel.key).collect()
}

pub fn view() -> AnyView {
    let shown = shown();
    let of_one_option = ["diagram", "results", "breakdown", "ledger", "energy", "week", "hours"];
    let tabs = shown.iter().any(|key| of_one_option.contains(key)).then(option_tabs);
    // An exercise lists the inputs itself.
    let panels = shown.into_iter().filter(|key| *key != "inputs" || app().count("lesson/hidden") == 0).map(build);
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
