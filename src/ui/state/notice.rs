//! Messages about what just happened.

use std::sync::Arc;

use leptos::prelude::*;

use super::{App, app};
use crate::browser::{dom, files, tasks};
use crate::evaluation::Results;

/// How long good news stays, in milliseconds.
const BRIEFLY: i32 = 6000;

type Action = Arc<dyn Fn() + Send + Sync>;

#[derive(Clone)]
pub struct Notice {
    pub text: Arc<str>,
    pub urgent: bool,
    pub action: Option<(&'static str, Action)>,
    /// Whether a dialog was open when it was given.
    in_dialog: bool,
}

impl App {
    fn give(&self, text: Arc<str>, urgent: bool, action: Option<(&'static str, Action)>) {
        self.notice.set(Some(Notice { text, urgent, action, in_dialog: self.dialog.read_untracked().is_some() }));
    }

    /// Removes what was said about the page, once a dialog or an Undo has left it behind. A warning stays.
    pub fn clear_old_news(&self) {
        if self.notice.read_untracked().as_ref().is_some_and(|notice| !notice.urgent && !notice.in_dialog) {
            self.notice.set(None);
        }
    }

    /// Goes away by itself.
    pub fn tell(&self, text: impl Into<Arc<str>>) {
        let text: Arc<str> = text.into();
        self.give(text.clone(), false, None);
        tasks::after(BRIEFLY, move || {
            if app().notice.read_untracked().as_ref().is_some_and(|notice| Arc::ptr_eq(&notice.text, &text)) {
                app().notice.set(None);
            }
        });
    }

    pub fn warn(&self, text: String) {
        self.give(text.into(), true, None);
    }

    /// For whatever leaves the page: the fresh results, or else a warning that there are none.
    pub fn fresh_or_warn(&self) -> Option<Arc<Results>> {
        let results = untrack(|| self.fresh());
        if results.is_none() {
            self.warn("The results are out of date. Put right the marked field first.".into());
        }
        results
    }

    /// Stays, with a button, until it is dismissed.
    pub fn offer(&self, text: String, label: &'static str, action: impl Fn() + Send + Sync + 'static) {
        self.give(text.into(), false, Some((label, Arc::new(action))));
    }

    /// Stays until it is dismissed.
    pub fn explain(&self, text: String) {
        self.give(text.into(), false, None);
    }
}

pub fn report_failed_downloads() {
    dom::listen(&dom::window(), files::DOWNLOAD_FAILED, |_| {
        app().warn("The browser refused the download, so no file was saved. Allow downloads, and try again.".into());
    });
}
