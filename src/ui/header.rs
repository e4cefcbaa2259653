//! The header: the places, the tools, and the views within a place.

use leptos::prelude::*;

use super::actions::backup;
use super::state::navigation::{self, PLACES, VIEWS};
use super::state::{Dialog, Direction, app, deferred, session};
use super::widgets::{button, file_button, switch, tabs, when};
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
    let unavailable = move || (!app().history.read().can(direction)).to_string();
    let icon = markup!("<svg viewBox=\"0 0 24 24\" aria-hidden=\"true\"><path d=\"{}\"/></svg>", path).into_string();
    view! { <button type="button" class="icon" aria-label=name title=name aria-disabled=unavailable inner_html=icon on:click=move |_| app().undo_or_redo(direction)></button> }.into_any()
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
    view! {
        <div class="toolbar">
            <span class="brand">"Lifecost"</span>
            <nav class="places" aria-label="Places">{places()}</nav>
            <span class="save-state">{state}</span>
            <div class="offline-state">{offline_button()}</div>
            <div class="history">{history_button(Direction::Undo)}{history_button(Direction::Redo)}</div>
            <div class="examples-button">{opens("Examples", Dialog::Examples)}</div>
            <button type="button" class="icon menu" aria-label="Menu" aria-expanded=move || is_open.get().to_string() on:click=move |_| is_open.set(!is_open.get_untracked())>"☰"</button>
            <div class="tools" class:open=move || is_open.get() on:click=close>{new}{opens("Library", Dialog::Library)}{file_button("Open", None, deferred::open_file)}{save}{opens("Share", Dialog::Share)}{opens("Export", Dialog::More)}</div>
        </div>
    }
    .into_any()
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
    when(
        move || siblings().len() > 1,
        move || view! { <nav class="views" aria-label="Views">{views()}</nav> }.into_any(),
    )
}

pub fn view() -> AnyView {
    view! { <header>{toolbar()}{views()}{backup::storage_banners()}</header> }.into_any()
}
