//! The full page around the views: the toolbar, the places, and what the window as a whole listens for.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Event, KeyboardEvent};

use super::dialogs::{self, Dialog};
use super::state::app;
use super::views::{self, PLACES, VIEWS};
use super::widgets::{button, file_button, go_to_field, html, switch, tabs, when};
use super::{later, notices, printing, session};
use crate::browser::library::Claim;
use crate::browser::{dom, files, host, storage, tasks};
use crate::files::link::Link;
use crate::scenario::Scenario;
use crate::text::currency::common_codes;
use crate::text::markup::{Markup, markup};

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

fn shortcut(event: Event) {
    let Some(key) = event.dyn_ref::<KeyboardEvent>().filter(|key| (key.ctrl_key() || key.meta_key()) && !key.alt_key())
    else {
        return;
    };
    let back = match key.key().to_ascii_lowercase().as_str() {
        "z" => !key.shift_key(),
        "y" => false,
        _ => return,
    };
    if dom::marked(&event, "data-own-undo").is_none() && app().dialog.read_untracked().is_none() {
        event.prevent_default();
        app().travel(back);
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
            later::open_file(file);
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

fn travel_button(back: bool) -> AnyView {
    let (name, path) = if back {
        ("Undo", "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3")
    } else {
        ("Redo", "m15 5 5 5-5 5m5-5H10a5 5 0 0 0 0 10h3")
    };
    let unavailable = move || (!app().history.read().available()[usize::from(!back)]).to_string();
    let icon = markup!("<svg viewBox=\"0 0 24 24\" aria-hidden=\"true\"><path d=\"{}\"/></svg>", path).into_string();
    view! { <button type="button" class="icon" aria-label=name title=name aria-disabled=unavailable inner_html=icon on:click=move |_| app().travel(back)></button> }.into_any()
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
        match app().claim.read().as_ref().is_some_and(Claim::is_stored) {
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
            <div class="history">{travel_button(true)}{travel_button(false)}</div>
            <div class="tools">{new}{opens("Examples", Dialog::Examples)}{opens("Library", Dialog::Library)}{file_button("Open", None, later::open_file)}{save}{opens("Share", Dialog::Share)}</div>
            <div class="export">{opens("Export", Dialog::More)}</div>
        </div>
    }
    .into_any()
}

fn navigation() -> AnyView {
    let places = tabs(
        "Places",
        || PLACES.map(|(key, label)| (key.into(), label.into())).into(),
        || views::current().place.into(),
        views::go_to,
    );
    let siblings = || {
        VIEWS
            .iter()
            .filter(|view| view.place == views::current().place)
            .map(|view| (view.key.into(), view.label.into()))
            .collect::<Vec<_>>()
    };
    let within =
        when(move || siblings().len() > 1, move || tabs("Views", siblings, || app().view.get().into(), views::go_to));
    view! { <nav aria-label="Places"><div class="places">{places}</div><div class="views">{within}</div></nav> }
        .into_any()
}

pub fn page(link: Link) -> AnyView {
    session::resume(link);
    app().publish();
    tasks::after_paint(|| {
        app().painted.set(true);
        later::then(|_| session::check_library());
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
    let content = switch(|| format!("{} {}", app().epoch.get(), app().view.get()), |_| views::view());
    view! {
        <div id="paper"></div>
        <div class="app">
            <header>{toolbar()}{navigation()}{notices::storage_banners()}</header>
            <main><h1 class="unseen">{title}</h1>{content}{notices::notice(false)}{announcer(views::summary)}{currencies}</main>
            {dialogs::host()}
        </div>
    }
    .into_any()
}
