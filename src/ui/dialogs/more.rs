//! Printing, files for spreadsheets and the way to the embed builder.

use leptos::prelude::*;

use super::close;
use crate::browser::{files, tasks};
use crate::evaluation::Results;
use crate::files::export::{ledger_csv, results_csv};
use crate::text::locale::Locale;
use crate::ui::actions::writers::{self, Wanted};
use crate::ui::actions::{backup, printing};
use crate::ui::state::{app, navigation};
use crate::ui::widgets::{button, div, hint, when};

fn export(what: &str, write: fn(&Results, &Locale) -> String) {
    if let Some(results) = app().fresh_or_warn() {
        let text = write(&results, &app().locale.get_untracked());
        files::download(&format!("{} {what}", results.scenario.name()), "csv", &text);
    }
}

fn export_workbook() {
    if let Some(results) = app().fresh_or_warn() {
        writers::download(results.scenario.name().into(), Wanted::Workbook(results, app().locale.get_untracked()));
    }
}

pub fn view() -> AnyView {
    let quoting = app().view.get() == "quote";
    let item = |action: AnyView, about: &str| div("menu-item", vec![action, hint(about)]);
    let print = button(if quoting { "Print the quotation" } else { "Print a report" }, || {
        close();
        tasks::after(50, printing::print);
    });
    let embed = button("Embed in a course page", || {
        close();
        navigation::go_to("lesson");
    });
    div(
        "stack",
        vec![
            item(print, "On paper, or to PDF from the print dialog."),
            item(
                button("Workbook with formulas", export_workbook),
                "An .xlsx file: trace any result, or change a rate or a price.",
            ),
            item(
                button("Ledger as CSV", || export("ledger", ledger_csv)),
                "Every amount of every option, for a spreadsheet.",
            ),
            item(button("Results as CSV", || export("results", results_csv)), "Every total and measure."),
            item(button("Back up everything", backup::back_up), "The whole library in one file. Open restores it."),
            item(embed, "For lecturers: panels, sliders and exercises."),
            when(
                || app().has("quote"),
                || {
                    hint(
                        "The report, the workbook, the CSV files and saved files hold your cost prices. For a customer, use the quotation or its link.",
                    )
                },
            ),
        ],
    )
}
