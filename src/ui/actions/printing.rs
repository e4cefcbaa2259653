//! What goes on paper: the quotation in the Quote place, and a plain report anywhere else. Never out-of-date figures.

use leptos::prelude::*;

use crate::browser::{dom, intl, library};
use crate::text::markup::{Markup, markup};
use crate::ui::state::{app, deferred, navigation};
use crate::ui::widgets::go_to_field;

/// The quotation, or why there is none.
pub fn quotation() -> Result<Markup, crate::scenario::Problem> {
    let written = app().report(|report| {
        Some(report.quotation(&library::business(), &intl::long_date(report.results.scenario.text("quote/date"))))
    });
    written.unwrap_or(Ok(Markup::default()))
}

fn first_problem() -> Option<crate::scenario::Problem> {
    app().outcome.read().refusal.as_ref()?.problems.first().cloned()
}

pub fn sheet() -> Markup {
    let app = app();
    let refused = |problem| {
        markup!("<p>Nothing is printed until this is put right. {}</p>", app.scenario.read().explain(&problem))
    };

    match (app.view.get(), first_problem()) {
        // These views are printed as they stand on screen.
        ("interest" | "tables", _) => Markup::default(),
        (_, Some(problem)) => refused(problem),
        ("quote", _) => quotation().unwrap_or_else(refused),
        _ => app.report(|report| report.paper()),
    }
}

fn put(sheet: Markup) {
    if let Some(holder) = dom::document().get_element_by_id("paper") {
        holder.set_inner_html(&sheet.into_string());
    }
}

fn fill() {
    put(untrack(|| deferred::loaded().map(|deferred| (deferred.sheet)())).unwrap_or_default());
}

pub fn print() {
    if let Some(problem) = untrack(first_problem).filter(|_| untrack(|| navigation::current().place) != "interest") {
        app().warn(format!("Nothing was printed. {}", app().scenario.read_untracked().explain(&problem)));
        return go_to_field(problem.path);
    }
    fill();
    dom::window().print().ok();
}

/// Makes the browser's own Print command work too.
pub fn prepare() {
    dom::listen(&dom::window(), "beforeprint", |_| fill());
    if let Ok(Some(printing)) = dom::window().match_media("print") {
        dom::listen(&printing, "change", |_| fill());
    }
    // Some tablets print after "afterprint" has fired, so the sheet stays until it is out of date.
    Effect::new(|| {
        app().scenario.track();
        app().view.track();
        app().stored.track();
        put(Markup::default());
    });
}
