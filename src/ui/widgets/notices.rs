//! What the page says unasked: notices, and the answer for screen readers.

use leptos::prelude::*;

use super::{button, effect, el, switch};
use crate::browser::tasks;
use crate::ui::state::{Notice, app};

/// A result is read out once typing has stopped for this long.
const QUIET_MS: i32 = 1200;

/// Tells screen readers the answer after a change, once, and not on load.
pub fn announcer(sentence: fn() -> String) -> AnyView {
    let (sentence, said) = (Memo::new(move |_| sentence()), RwSignal::new(String::new()));
    let mut has_run = false;
    effect(move || {
        let now = sentence.get();
        if std::mem::replace(&mut has_run, true) {
            tasks::after(QUIET_MS, move || {
                if sentence.get_untracked() == now {
                    said.set(now);
                }
            });
        }
    });
    el("p", "unseen").attr("role", "status").attr("id", "announcer").live_text(move || said.get()).view()
}

/// A dialog hides the page, so it has a place of its own for the notice.
pub fn notice(in_dialog: bool) -> AnyView {
    let shown = move || {
        let Notice { text, urgent, action, .. } =
            app().notice.get().filter(|_| app().dialog.read().is_some() == in_dialog)?;
        let action = action.map(|(label, act)| {
            button(label, move || {
                app().notice.set(None);
                act();
            })
        });
        let dismiss = button("Dismiss", || app().notice.set(None));
        let words = el("p", "").maybe("role", urgent.then_some("alert")).text(&text);
        let buttons = action.into_iter().chain([dismiss]).collect();
        Some(el("div", if urgent { "notice urgent" } else { "notice" }).with(words).children(buttons).view())
    };
    let changes = super::changes(|| _ = (app().notice.read(), app().dialog.read()));
    el("div", "notices")
        .attr("role", "status")
        .child(switch(changes, move |_| shown().unwrap_or_else(|| ().into_any())))
        .view()
}
