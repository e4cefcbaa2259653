//! What the page says unasked: notices, and the answer for screen readers.

use leptos::prelude::*;

use super::button;
use crate::browser::tasks;
use crate::ui::state::{Notice, app};

/// A result is read out once typing has stopped for this long.
const QUIET_MS: i32 = 1200;

/// Tells screen readers the answer after a change, once, and not on load.
pub fn announcer(sentence: fn() -> String) -> AnyView {
    let (sentence, said) = (Memo::new(move |_| sentence()), RwSignal::new(String::new()));
    Effect::new(move |before: Option<()>| {
        let now = sentence.get();
        if before.is_some() {
            tasks::after(QUIET_MS, move || {
                if sentence.get_untracked() == now {
                    said.set(now);
                }
            });
        }
    });
    view! { <p class="unseen" role="status" id="announcer">{move || said.get()}</p> }.into_any()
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
        Some(
            view! { <div class="notice" class:urgent=urgent><p role=urgent.then_some("alert")>{text.to_string()}</p>{action}{dismiss}</div> },
        )
    };
    view! { <div class="notices" role="status">{shown}</div> }.into_any()
}
