//! Backing up, and the standing warnings that ask for it.

use leptos::prelude::*;

use crate::browser::{files, intl, library, storage};
use crate::ui::state::{app, deferred};
use crate::ui::widgets::{button, el, if_loaded, when};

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

fn back_up_button() -> AnyView {
    button("Back up now", || deferred::soon(|deferred| (deferred.back_up)()))
}

fn banner(class: &'static str, text: &'static str, buttons: Vec<AnyView>) -> AnyView {
    el("div", class).with(el("p", "").text(text)).children(buttons).view()
}

fn while_stored(test: fn() -> bool, build: fn() -> AnyView) -> AnyView {
    let watched = move || {
        app().stored.track();
        test()
    };
    when(watched, build)
}

pub fn reminder() -> AnyView {
    while_stored(library::reminder_is_due, || {
        let later = button("Later", || {
            library::snooze_reminder();
            app().stored.notify();
        });
        let text = "Some of your work is in no backup. Browsers can clear their storage; Safari does after a week without a visit.";
        banner("banner", text, vec![back_up_button(), later])
    })
}

pub fn storage_banners() -> AnyView {
    let not_saving = while_stored(
        || storage::is_blocked() || storage::has_unsaved(),
        || {
            let text = match storage::is_blocked() {
                true => {
                    "Not saving: this browser blocks storage. Everything still works, but use Save or a backup before you close the page."
                }
                false => {
                    "Not saving: this browser’s storage is full. Back up now, then delete scenarios from the Library to make room."
                }
            };
            banner("banner urgent", text, vec![back_up_button()])
        },
    );
    el("div", "").attr("role", "status").child(not_saving).child(if_loaded(|deferred| (deferred.reminder)())).view()
}
