//! The full page around the views: the toolbar, the places, and what the window as a whole listens for.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Event, KeyboardEvent};

use super::actions::{backup, printing};
use super::dialogs;
use super::state::navigation::{self, PLACES, VIEWS};
use super::state::{Dialog, Direction, app, deferred, session};
use super::views::{costs, frame};
use super::widgets::{announcer, button, file_button, go_to_field, html, notice, once_loaded, switch, tabs, when};
use crate::browser::library::OpenEntry;
use crate::browser::{dom, files, host, storage, tasks};
use crate::files::link::Link;
use crate::scenario::Scenario;
use crate::text::currency::common_codes;
use crate::text::markup::{Markup, markup};

fn shortcut(event: Event) {
    let Some(key) = event.dyn_ref::<KeyboardEvent>().filter(|key| (key.ctrl_key() || key.meta_key()) && !key.alt_key())
    else {
        return;
    };
    let direction = match key.key().to_ascii_lowercase().as_str() {
        "z" if !key.shift_key() => Direction::Undo,
        "z" | "y" => Direction::Redo,
        _ => return,
    };
    if dom::marked(&event, "data-own-undo").is_none() && app().dialog.read_untracked().is_none() {
        event.prevent_default();
        app().undo_or_redo(direction);
    }
}

fn listen_to_window() {
    let on = |name: &str, handler: fn(Event)| dom::listen(&dom::window(), name, handler);
    on("keydown", shortcut);
    on("focusout", |_| app().history.write_untracked().end_typing());
    on("click", |event| dom::marked(&event, "data-field").into_iter().for_each(|(_, path)| go_to_field(path)));
    on("storage", |_| {
        storage::retry_unsaved();
        app().stored.notify();
    });
    on(host::OFFLINE_CHANGED, |_| app().offline.set(host::offline_state()));
    on("dragover", |event| event.prevent_default());
    on("drop", |event| {
        if let Some(file) =
            event.unchecked_ref::<DragEvent>().data_transfer().and_then(|dropped| dropped.files()?.get(0))
        {
            event.prevent_default();
            deferred::open_file(file);
        }
    });
    on("hashchange", |_| match Link::read(&dom::fragment()) {
        link if link.embed => _ = dom::window().location().reload(),
        link => session::follow(link),
    });
    on("beforeunload", |event| {
        if storage::has_unsaved() {
            event.prevent_default();
        }
    });
}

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
    view! {
        <div class="toolbar">
            <span class="brand">"Lifecost"</span>
            <span class="save-state">{state}</span>
            <div class="offline-state">{offline_button()}</div>
            <div class="history">{history_button(Direction::Undo)}{history_button(Direction::Redo)}</div>
            <div class="tools">{new}{opens("Examples", Dialog::Examples)}{opens("Library", Dialog::Library)}{file_button("Open", None, deferred::open_file)}{save}{opens("Share", Dialog::Share)}</div>
            <div class="export">{opens("Export", Dialog::More)}</div>
        </div>
    }
    .into_any()
}

fn places() -> AnyView {
    let places = tabs(
        "Places",
        || PLACES.map(|(key, label)| (key.into(), label.into())).into(),
        || navigation::current().place.into(),
        navigation::go_to,
    );
    let siblings = || {
        VIEWS
            .iter()
            .filter(|view| view.place == navigation::current().place)
            .map(|view| (view.key.into(), view.label.into()))
            .collect::<Vec<_>>()
    };
    let within = when(
        move || siblings().len() > 1,
        move || tabs("Views", siblings, || app().view.get().into(), navigation::go_to),
    );
    view! { <nav aria-label="Places"><div class="places">{places}</div><div class="views">{within}</div></nav> }
        .into_any()
}

fn current_view() -> AnyView {
    match app().view.get() {
        "costs" => costs::view(),
        key => once_loaded(move |deferred| (deferred.view)(key)),
    }
}

pub fn page(link: Link) -> AnyView {
    session::resume(link);
    app().publish();
    tasks::after_paint(|| {
        app().painted.set(true);
        deferred::then(|_| session::check_library());
    });
    listen_to_window();
    printing::prepare();

    let title = || app().scenario.read().name().to_owned();
    // Browsers print the title and name a PDF after it, so a quotation must not carry the installer's own name for it.
    let tab_title = Memo::new(move |_| match app().view.get() {
        "quote" => crate::quoting::customer::title(&app().scenario.read()),
        _ => format!("{} · Lifecost", title()),
    });
    Effect::new(move || dom::document().set_title(&tab_title.read()));
    let currencies = html(|| {
        markup!(
            "<datalist id=\"currencies\">{}</datalist>",
            common_codes().map(|code| markup!("<option value=\"{}\">", code)).collect::<Markup>()
        )
    });
    let content = switch(|| format!("{} {}", app().epoch.get(), app().view.get()), |_| current_view());
    view! {
        <div id="paper"></div>
        <div class="app">
            <header>{toolbar()}{places()}{backup::storage_banners()}</header>
            <main><h1 class="unseen">{title}</h1>{content}{notice(false)}{announcer(frame::summary)}{currencies}</main>
            {dialogs::host()}
        </div>
    }
    .into_any()
}
