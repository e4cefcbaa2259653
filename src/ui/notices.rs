//! Messages about what just happened, and standing warnings about storage.

use std::sync::Arc;

use leptos::prelude::*;

use super::state::{App, app};
use super::widgets::{button, when};
use crate::browser::{dom, files, intl, library, storage, tasks};

/// How long good news stays, in milliseconds.
const BRIEFLY: i32 = 6000;

type Action = Arc<dyn Fn() + Send + Sync>;

#[derive(Clone)]
pub struct Notice {
    text: Arc<str>,
    urgent: bool,
    action: Option<(&'static str, Action)>,
}

impl App {
    /// Goes away by itself.
    pub fn tell(&self, text: impl Into<Arc<str>>) {
        let text: Arc<str> = text.into();
        self.notice.set(Some(Notice { text: text.clone(), urgent: false, action: None }));
        tasks::after(BRIEFLY, move || {
            if app().notice.read_untracked().as_ref().is_some_and(|notice| Arc::ptr_eq(&notice.text, &text)) {
                app().notice.set(None);
            }
        });
    }

    pub fn warn(&self, text: String) {
        self.notice.set(Some(Notice { text: text.into(), urgent: true, action: None }));
    }

    /// Stays, with a button, until it is dismissed.
    pub fn offer(&self, text: String, label: &'static str, action: impl Fn() + Send + Sync + 'static) {
        self.notice.set(Some(Notice { text: text.into(), urgent: false, action: Some((label, Arc::new(action))) }));
    }

    /// Stays until it is dismissed.
    pub fn explain(&self, text: String) {
        self.notice.set(Some(Notice { text: text.into(), urgent: false, action: None }));
    }
}

/// A dialog hides the page, so it has a place of its own for the notice.
pub fn notice(in_dialog: bool) -> AnyView {
    let shown = move || {
        let Notice { text, urgent, action } =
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

pub fn report_failed_downloads() {
    dom::listen(&dom::window(), files::DOWNLOAD_FAILED, |_| {
        app().warn("The browser refused the download, so no file was saved. Allow downloads, and try again.".into());
    });
}

/// Only the user can see whether a download arrived, so the reminder stays until they say that it did.
pub fn back_up() {
    let (name, backup) = (format!("Lifecost backup {}", intl::today()), library::backup());
    if files::start_download(&name, "json", &backup.to_file()) {
        app().offer(format!("Is “{name}” among your downloads?"), "Yes, it arrived", move || {
            match library::confirm_backup(&backup) {
                true => app().stored.notify(),
                false => app().offer("Your work has changed since that backup.".into(), "Back up again", back_up),
            }
        });
    }
}

fn banner(class: &'static str, text: &'static str, buttons: Vec<AnyView>) -> AnyView {
    view! { <div class=class><p>{text}</p>{buttons}</div> }.into_any()
}

pub fn storage_banners() -> AnyView {
    let watching = |test: fn() -> bool| {
        move || {
            app().stored.track();
            test()
        }
    };
    let not_saving = when(watching(|| storage::is_blocked() || storage::has_unsaved()), || {
        let text = match storage::is_blocked() {
            true => {
                "Not saving: this browser blocks storage. Everything still works, but use Save or a backup before you close the page."
            }
            false => {
                "Not saving: this browser’s storage is full. Back up now, then delete scenarios from the Library to make room."
            }
        };
        banner("banner urgent", text, vec![button("Back up now", back_up)])
    });
    let reminder = when(watching(library::reminder_is_due), || {
        let later = button("Later", || {
            library::snooze_reminder();
            app().stored.notify();
        });
        let text = "Some of your work is in no backup. Browsers can clear their storage; Safari does after a week without a visit.";
        banner("banner", text, vec![button("Back up now", back_up), later])
    });
    view! { <div role="status">{not_saving}{reminder}</div> }.into_any()
}
