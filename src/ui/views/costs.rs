//! Costs: what one option costs over its life.

use leptos::prelude::*;

use super::frame::split;
use super::headlines::{DIAGRAM, headlines};
use crate::analysis::Subject;
use crate::model::costing::ledger::Basis;
use crate::ui::forms::{economics, option, parameters};
use crate::ui::state::app;
use crate::ui::widgets::{button, div, el, figure, fold, report, tabs, when};

pub fn basis_tabs() -> AnyView {
    tabs(
        "Amounts shown",
        || vec![("paid".into(), "As paid".into()), ("worth".into(), "Present worth".into())],
        || if app().basis.get() == Basis::Paid { "paid" } else { "worth" }.into(),
        |basis| app().basis.set(if basis == "paid" { Basis::Paid } else { Basis::Worth }),
    )
}

pub fn diagram() -> AnyView {
    let chart = figure(|| app().report(|report| report.cash_flow(app().basis.get(), app().picked.get())));
    let show_all = when(|| app().picked.read().is_some(), || button("Show all arrows", || app().picked.set(None)));
    el("div", "stack tight").attr("id", DIAGRAM).child(chart).child(div("buttons", vec![basis_tabs(), show_all])).view()
}

pub fn breakdown() -> AnyView {
    figure(|| app().report(|report| report.breakdown()))
}

pub fn ledger() -> AnyView {
    fold("Ledger: every amount, as paid and in present worth", &[], || report(|report| report.ledger()))
}

pub fn loan_schedule() -> AnyView {
    let has_loan = || app().has(&format!("options/{}/loan", app().option.get()));
    when(has_loan, || fold("Loan payment and schedule", &[], || report(|report| report.loan())))
}

pub fn view() -> AnyView {
    let warnings = report(|report| report.warnings(|path| path != "options" && !path.starts_with("heating")));
    let lead = vec![report(|report| report.cost_verdict()), warnings, when(|| app().count("options") > 0, diagram)];
    let form = || {
        vec![
            economics::about(),
            parameters::short_form(),
            economics::economics(),
            option::options(),
            option::for_option(option::lines),
            parameters::parameters(),
        ]
    };
    let details = || {
        let by_line = fold("Present worth by line", &[], || report(|report| report.by_line()));
        div(
            "stack",
            vec![headlines(Subject::Options, &[]), breakdown(), div("folds", vec![by_line, ledger(), loan_schedule()])],
        )
    };
    // At start-up the answer and its diagram are drawn first, and the rest a frame later.
    let form = when(|| app().painted.get(), move || form().into_any());
    split(lead, vec![form], vec![when(|| app().painted.get() && app().count("options") > 0, details)])
}
