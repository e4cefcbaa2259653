//! Parts that open on demand. What is closed is not computed.

use std::cell::Cell;

use leptos::prelude::*;
use serde_json::Value;
use web_sys::HtmlDetailsElement;

use super::layout::when_boxed;
use super::{Build, el};
use crate::scenario::schema::{Absent, Kind, field_at};
use crate::scenario::{Scenario, join};
use crate::text::locale::Locale;
use crate::text::shortened;
use crate::ui::state::{app, watchers};

fn tell_settings(scenario: &Scenario, path: &str, locale: &Locale, told: &mut Vec<String>) {
    let Some((field, value)) = scenario.get(path).and_then(|value| Some((field_at(path)?, value))) else { return };
    let words = match (field.kind, value) {
        (Kind::Object(fields), _) => {
            return fields.iter().for_each(|inner| tell_settings(scenario, &join(path, inner.key), locale, told));
        }
        (Kind::ByYear(_), Value::Array(_)) => "by year".into(),
        (_, Value::Array(items)) if !items.is_empty() => format!("({})", items.len()),
        (Kind::Choice(choices), _) => match choices[1..].iter().find(|(word, _)| value == word) {
            Some((_, label)) => label.to_ascii_lowercase(),
            None => return,
        },
        (_, Value::Bool(true)) => String::new(),
        (_, Value::String(text)) if !text.is_empty() => shortened(text, 24),
        _ => match value.as_f64().filter(|number| field.absent != Absent::Is(*number)) {
            Some(number) => scenario.show(path, number, 6, locale),
            None => return,
        },
    };
    told.push(format!("{} {words}", field.label).trim_end().into());
}

/// What is set at or under these paths, other than defaults: "Income tax 45 % · Property tax 2 %".
pub(super) fn settings(paths: &[String]) -> String {
    let (scenario, locale, mut told) = (app().scenario.read(), app().locale.read(), Vec::new());
    paths.iter().for_each(|path| tell_settings(&scenario, path, &locale, &mut told));
    told.join(" · ")
}

/// Opens the part `id` when a problem turns up at or under any of these paths, so that no fault is out of sight.
pub(super) fn open_on_problem(id: String, paths: Vec<String>) {
    let had_problem = Cell::new(false);
    let check = move || {
        let has_problem = {
            let (outcome, remark) = (app().outcome.read(), app().remark.read());
            let mut problems = outcome.refusal.iter().flat_map(|refusal| &refusal.problems).chain(&*remark);
            problems.any(|problem| paths.iter().any(|path| problem.path.starts_with(path)))
        };
        if !had_problem.replace(has_problem) && has_problem {
            app().set_open(&id, true);
        }
    };
    watchers::watch(Box::new(check));
}

/// `paths` are the fields inside. The title says which are set.
pub fn fold(title: &'static str, paths: &[&str], build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn titled(title: &'static str, paths: &[&str], build: Build) -> AnyView {
        let id = format!("{title}{}", paths.first().unwrap_or(&""));
        let paths: Vec<String> = paths.iter().map(|path| path.to_string()).collect();
        open_on_problem(id.clone(), paths.clone());
        let summary = el("span", "").text(title).with(el("small", "settings").live_text(move || settings(&paths)));
        fold_with("fold", id, vec![summary.view()], build)
    }
    titled(title, paths, Box::new(build))
}

#[inline(never)]
pub fn fold_with(class: &'static str, id: String, summary: Vec<AnyView>, build: Build) -> AnyView {
    let key = id.clone();
    let open = Memo::new(move |_| app().is_open(&key));
    el("details", class)
        .bind("open", move || open.get().then(String::new))
        .on("toggle", move |event| app().set_open(&id, event_target::<HtmlDetailsElement>(&event).open()))
        .with(el("summary", "").children(summary))
        .with(el("div", "folded").child(when_boxed(Box::new(move || open.get()), build)))
        .view()
}
