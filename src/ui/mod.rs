//! The page, in Leptos. Forms write to one scenario signal, and everything shown derives from it.

mod dialogs;
mod embed;
mod forms;
mod history;
mod notices;
mod opening;
mod printing;
mod runs;
mod session;
mod shell;
mod state;
mod views;
mod widgets;

use leptos::prelude::*;

use crate::browser::{dom, host};
use crate::files::link::Link;
use state::{App, app};

pub fn start() {
    host::report_panics();
    let link = Link::read(&dom::fragment());
    mount_to_body(move || {
        App::install(link.embed);
        if link.embed { embed::page(link) } else { shell::page(link) }
    });
    host::publish(|| app().scenario.with_untracked(|scenario| scenario.to_json()));
}
