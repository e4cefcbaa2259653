//! Parts that open on demand. What is closed is not computed.

use leptos::prelude::*;
use web_sys::HtmlDetailsElement;

use super::Build;
use super::layout::when_boxed;
use crate::ui::state::app;

/// Whether anything is set at any of these paths.
pub(super) fn any_set(paths: &[String]) -> bool {
    let scenario = app().scenario.read();
    let is_set = |value: &serde_json::Value| match value.as_object() {
        Some(fields) => !fields.is_empty() && !fields.values().any(|word| word == "none"),
        None => {
            *value != 0 && *value != "" && *value != "exact" && value.as_array().is_none_or(|items| !items.is_empty())
        }
    };
    paths.iter().any(|path| scenario.get(path).is_some_and(is_set))
}

/// Opens the part `id` when a problem turns up at or under any of these paths, so that no fault is out of sight.
pub(super) fn open_on_problem(id: String, paths: Vec<String>) {
    let has_problem = Memo::new(move |_| {
        let outcome = app().outcome.read();
        outcome
            .refusal
            .iter()
            .flat_map(|refusal| &refusal.problems)
            .any(|problem| paths.iter().any(|path| problem.path.starts_with(path)))
    });
    Effect::new(move || {
        if has_problem.get() {
            app().set_open(&id, true);
        }
    });
}

/// `paths` are the fields inside. The title gets a mark when any is set.
pub fn fold(title: &'static str, paths: &[&str], build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn titled(title: &'static str, paths: &[&str], build: Build) -> AnyView {
        let id = format!("{title}{}", paths.first().unwrap_or(&""));
        let paths: Vec<String> = paths.iter().map(|path| path.to_string()).collect();
        open_on_problem(id.clone(), paths.clone());
        let summary = view! { <span class:is-set=move || any_set(&paths)>{title}</span> };
        fold_with("fold", id, summary.into_any(), build)
    }
    titled(title, paths, Box::new(build))
}

#[inline(never)]
pub fn fold_with(class: &'static str, id: String, summary: AnyView, build: Build) -> AnyView {
    let key = id.clone();
    let open = Memo::new(move |_| app().is_open(&key));
    view! {
        <details class=class open=move || open.get() on:toggle=move |event| app().set_open(&id, event_target::<HtmlDetailsElement>(&event).open())>
            <summary>{summary}</summary>
            <div class="folded">{when_boxed(Box::new(move || open.get()), build)}</div>
        </details>
    }
    .into_any()
}
