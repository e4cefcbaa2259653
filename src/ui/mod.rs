//! The page, in Leptos. Forms write to one scenario signal, and everything shown derives from it.

mod dialogs;
mod embed;
mod forms;
mod history;
mod later;
mod notices;
mod opening;
mod printing;
mod runs;
mod session;
mod shell;
mod state;
mod turns;
mod views;
mod widgets;

use leptos::prelude::*;

use crate::browser::{dom, host};
use crate::files::link::Link;
use state::App;

pub fn start() {
    host::report_panics();
    let link = Link::read(&dom::fragment());
    mount_to_body(move || {
        App::install(link.embed);
        if link.embed { later::view(move |later| (later.embed)(link.clone())) } else { shell::page(link) }
    });
}
