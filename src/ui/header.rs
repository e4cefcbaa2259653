//! The header: the places, the tools, and the views within a place.

use leptos::prelude::*;

use super::actions::backup;
use super::state::navigation::{self, PLACES, VIEWS};
use super::state::{Dialog, Direction, app, deferred, session};
use super::widgets::{bare_button, button, div, el, file_button, switch, tabs, when};
use crate::browser::library::OpenEntry;
use crate::browser::{files, storage, tasks};
use crate::scenario::Scenario;
use crate::text::markup::markup;

fn history_button(direction: Direction) -> AnyView {
    let (name, path) = if direction == Direction::Undo {
        ("Undo", "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3")
    } else {
        ("Redo", "m15 5 5 5-5 5m5-5H10a5 5 0 0 0 0 10h3")
    };
    bare_button("icon")
        .attr("aria-label", name)
        .attr("title", name)
        .state("aria-disabled", move || !app().history.read().can(direction))
        .live_markup(move || markup!("<svg viewBox=\"0 0 24 24\" aria-hidden=\"true\"><path d=\"{}\"/></svg>", path))
        .on("click", move |_| app().undo_or_redo(direction))
        .view()
}

/// Says whether the page would open with no connection, and why when it is pressed.
fn offline_button() -> AnyView {
    let label = || match app().offline.get() {
        Some(state) if state.ready => "Ready offline",
        Some(_) => "Not ready offline",
        None => "",
    };
    let explain = || app().offline.get_untracked().into_iter().for_each(|state| app().explain(state.why));
    switch(move || label().into(), move |label| if label.is_empty() { ().into_any() } else { button(label, explain) })
}

fn toolbar() -> AnyView {
    let opens = |label: &str, dialog: Dialog| button(label, move || app().dialog.set(Some(dialog.clone())));
    let new = button("New", || _ = session::open_unsaved(Scenario::blank(&untrack(|| app().text("currency")))));
    let save = button("Save", || {
        app().scenario.with_untracked(|scenario| files::download(scenario.name(), "json", &scenario.to_file()))
    });
    let state = || {
        app().stored.track();
        match app().open_entry.read().as_ref().is_some_and(OpenEntry::is_stored) {
            _ if storage::is_blocked() || storage::has_unsaved() => "Not saving",
            true => "Saved on this device",
            false => "",
        }
    };
    let is_open = RwSignal::new(false);
    // A file's chooser opens only after its label's click is over.
    let close = move |_| tasks::after(0, move || is_open.set(false));
    let menu = bare_button("icon menu")
        .attr("aria-label", "Menu")
        .state("aria-expanded", move || is_open.get())
        .on("click", move |_| is_open.set(!is_open.get()))
        .text("☰");
    let (library, open) = (opens("Library", Dialog::Library), file_button("Open", None, deferred::open_file));
    let tools = vec![new, library, open, save, opens("Share", Dialog::Share), opens("Export", Dialog::More)];
    el("div", "toolbar")
        .with(el("span", "brand").text("Lifecost"))
        .with(el("nav", "places").attr("aria-label", "Places").child(places()))
        .with(el("span", "save-state").live_text(move || state().into()))
        .child(div("offline-state", vec![offline_button()]))
        .child(div("history", vec![history_button(Direction::Undo), history_button(Direction::Redo)]))
        .child(div("examples-button", vec![opens("Examples", Dialog::Examples)]))
        .with(menu)
        .with(
            el("div", "")
                .toggle("class", ["tools", "tools open"], move || is_open.get())
                .on("click", close)
                .children(tools),
        )
        .view()
}

fn places() -> AnyView {
    let names = || PLACES.map(|(key, label)| (key.into(), label.into())).into();
    tabs("Places", names, || navigation::current().place.into(), navigation::go_to)
}

/// Absent in a place that has one view.
fn views() -> AnyView {
    let siblings = || {
        let in_place = VIEWS.iter().filter(|view| view.place == navigation::current().place);
        in_place.map(|view| (view.key.into(), view.label.into())).collect::<Vec<_>>()
    };
    let views = move || tabs("Views", siblings, || app().view.get().into(), navigation::go_to);
    when(move || siblings().len() > 1, move || el("nav", "views").attr("aria-label", "Views").child(views()).view())
}

pub fn view() -> AnyView {
    el("header", "").children(vec![toolbar(), views(), backup::storage_banners()]).view()
}
