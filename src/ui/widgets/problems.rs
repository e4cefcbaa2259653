//! Results that are out of date, and the way from a problem to its field.

use leptos::prelude::*;

use super::{el, field_id, html};
use crate::browser::{dom, tasks};
use crate::scenario::{Problem, parent};
use crate::text::markup::{Markup, markup};
use crate::ui::state::{app, navigation};

const MOST_LISTED: usize = 4;

pub fn problem_link(problem: &Problem) -> Markup {
    let message = app().scenario.read().explain(problem);
    match app().embedded {
        true => markup!("<p class=\"problem\">{}</p>", message),
        false => markup!(
            "<p class=\"problem\">{} <button type=\"button\" class=\"link\" data-field=\"{}\">Go to it</button></p>",
            message,
            problem.path
        ),
    }
}

/// Shows the view and the option that hold a field, and puts the focus on it.
pub fn go_to_field(path: String) {
    if dom::focus(&field_id(&path)) {
        return;
    }
    let mut keys = path.split('/');
    match (keys.next(), keys.next()) {
        (Some("options"), option) => {
            app().chosen_option.set(option.and_then(|index| index.parse().ok()).unwrap_or(0));
            navigation::go_to(if keys.next() == Some("power") { "power" } else { "costs" });
        }
        (Some("site" | "load" | "sizing"), _) => navigation::go_to("power"),
        (Some("heating"), Some("other_fuels")) => navigation::go_to("fuels"),
        (Some("heating"), _) => navigation::go_to("heating"),
        (Some("quote"), _) => navigation::go_to("quote"),
        (Some("warming_potentials"), _) => navigation::go_to("environment"),
        (Some("economics" | "parameters"), _) => navigation::go_to("costs"),
        _ => {}
    }
    tasks::after(50, move || _ = dom::focus(&field_id(&path)) || dom::focus(&field_id(parent(&path))));
}

/// Wraps results. While they depend on a bad field they are struck out, under a list of what to put right.
pub fn results_frame(class: &'static str, listed: bool, children: Vec<AnyView>) -> AnyView {
    let is_spoilt = Memo::new(move |_| {
        app().in_doubt(&|doubts, results| match app().view.get() {
            _ if app().embedded => true,
            "costs" if listed => {
                app().option.get() >= results.options.len() || doubts.touch(results, app().option.get(), "lcc")
            }
            "costs" => doubts.touch_option(app().option.get()),
            "compare" | "power" | "hours" => doubts.touch_any_option(),
            "heating" | "years" | "fuels" => doubts.touch_heating(),
            _ => true,
        })
    });
    let problems = move || {
        let outcome = app().outcome.read();
        let Some(refusal) = outcome.refusal.as_ref().filter(|_| listed) else { return Markup::default() };
        let title = match (&outcome.results, is_spoilt.get()) {
            (None, _) => "There are no results yet.",
            (_, true) => "These results are out of date.",
            (_, false) => "A field needs attention. Only what is struck out depends on it.",
        };
        let more =
            refusal.problems.len().checked_sub(MOST_LISTED + 1).map(|more| markup!("<p>And {} more.</p>", more + 1));
        let list: Markup = refusal.problems.iter().take(MOST_LISTED).map(problem_link).collect();
        markup!(
            "<div class=\"out-of-date\"><p><strong>{}</strong></p>{}{}</div>",
            title,
            list,
            more.unwrap_or_default()
        )
    };
    let results = el("div", "").toggle("class", ["stack", "stack stale"], move || is_spoilt.get()).children(children);
    el("div", class).child(html(problems)).with(results).view()
}
