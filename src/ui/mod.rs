//! The page, in Leptos. Forms write to one scenario signal, and everything shown derives from it.
//! Each module here imports only from those above it.

mod state;

mod widgets;

mod forms;

mod actions;

mod dialogs;

mod views;

mod embed;

mod header;

mod shell;

mod parts;

use leptos::prelude::*;

use crate::browser::{dom, host};
use crate::files::link::Link;
use state::App;

pub fn start() {
    host::report_panics();
    let link = Link::read(&dom::fragment());
    mount_to_body(move || {
        let offer = link.offer().cloned();
        App::install(link.embed || offer.is_some(), || Box::pin(parts::fetch()));
        widgets::listen();
        if let Some(copy) = offer {
            widgets::once_loaded(move |deferred| (deferred.offer)(copy.clone()))
        } else if link.embed {
            widgets::once_loaded(move |deferred| (deferred.embed)(link.clone()))
        } else {
            shell::page(link)
        }
    });
}
