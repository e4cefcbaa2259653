//! What goes on paper: the quotation in the Quote place, and a plain report anywhere else. Never out-of-date figures.

use std::cell::{Cell, RefCell};

use leptos::prelude::*;

use super::quoting;
use crate::browser::{dom, intl, office};
use crate::report::quotation::language::Language;
use crate::report::quotation::{Stationery, paper};
use crate::scenario::{Problem, Scenario};
use crate::text::markup::{Markup, markup};
use crate::ui::state::{app, deferred, navigation};
use crate::ui::widgets::{effect, go_to_field};

/// A customer's copy as its paper. In the device's own language, numbers and dates are written as the device does.
pub fn paper_of(copy: &Scenario, logo: &str) -> Result<Markup, Problem> {
    let (language, device) = (Language::new(copy.choice("quote/language")), intl::language());
    let spoken = if language.code == "en" || device.starts_with(language.code) { &device } else { language.locale() };
    let (locale, date) =
        (intl::locale(copy.text("currency"), spoken), intl::long_date_in(copy.text("quote/date"), spoken));
    paper(copy, Stationery { language: &language, locale: &locale, date: &date, logo })
}

fn first_problem() -> Option<Problem> {
    app().outcome.read().refusal.as_ref()?.problems.first().cloned()
}

pub fn sheet() -> Markup {
    let app = app();
    let refused = |problem| {
        markup!("<p>Nothing is printed until this is put right. {}</p>", app.scenario.read().explain(&problem))
    };

    match (app.view.get(), first_problem()) {
        // These views are printed as they stand on screen.
        ("interest" | "tables" | "quotations", _) => Markup::default(),
        (_, Some(problem)) => refused(problem),
        ("quote", _) if app.has("quote") => {
            quoting::send().and_then(|copy| paper_of(&copy, &office::business().logo)).unwrap_or_else(refused)
        }
        _ => app.report(|report| report.paper()),
    }
}

fn put(sheet: Markup) {
    if let Some(holder) = dom::document().get_element_by_id("paper") {
        holder.set_inner_html(&sheet.into_string());
    }
}

fn fill() {
    if IS_HANDOUT.get() && FILLED_FOR.with_borrow(|filled| *filled == on_screen()) {
        return;
    }
    IS_HANDOUT.set(false);
    put(untrack(|| deferred::loaded().map(|deferred| (deferred.sheet)())).unwrap_or_default());
    FILLED_FOR.set(on_screen());
}

pub fn print() {
    let problem = untrack(|| match app().view.get() {
        "quote" if app().has("quote") => quoting::send().err(),
        _ => first_problem().filter(|_| navigation::current().place != "interest"),
    });
    if let Some(problem) = problem {
        app().warn(format!("Nothing was printed. {}", app().scenario.read_untracked().explain(&problem)));
        return go_to_field(problem.path);
    }
    IS_HANDOUT.set(false);
    fill();
    dom::window().print().ok();
}

/// It stands in for the view's own sheet until the scenario or the view changes.
pub fn print_instead(handout: Markup) {
    put(handout);
    FILLED_FOR.set(on_screen());
    IS_HANDOUT.set(true);
    dom::window().print().ok();
}

thread_local! {
    /// The scenario's text and the view for which the sheet was made.
    static FILLED_FOR: RefCell<(String, &'static str)> = RefCell::default();
    static IS_HANDOUT: Cell<bool> = const { Cell::new(false) };
}

fn on_screen() -> (String, &'static str) {
    (app().history.read_untracked().present.clone(), app().view.get_untracked())
}

/// Makes the browser's own Print command work too.
pub fn prepare() {
    dom::listen(&dom::window(), "beforeprint", |_| fill());
    if let Ok(Some(printing)) = dom::window().match_media("print") {
        dom::listen(&printing, "change", |_| fill());
    }
    // Some tablets print after "afterprint" has fired, so the sheet stays until it is out of date.
    effect(|| {
        app().scenario.track();
        app().view.track();
        // Sending a quotation marks it as sent, which is no reason to take its sheet away.
        if FILLED_FOR.with_borrow(|filled| *filled != on_screen()) {
            put(Markup::default());
            IS_HANDOUT.set(false);
        }
    });
}
