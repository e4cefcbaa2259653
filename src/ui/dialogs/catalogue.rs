//! Adding a component from the installer's own list or from Richards' rules of thumb.

use std::sync::Arc;

use leptos::prelude::*;

use super::close;
use crate::browser::{intl, library, storage};
use crate::quoting::catalogue::{Entry, built_in};
use crate::scenario::join;
use crate::text::with_unit;
use crate::ui::state::app;
use crate::ui::widgets::{button, div, focus_soon, hint, keyed, text_box, when};

/// More than these are reached by searching.
const MOST_SHOWN: usize = 100;

fn add(entry: &Entry) {
    let (option, mut line) = (join("options", app().option.get_untracked()), String::new());
    if app().edit(|scenario| line = entry.add_to(scenario, &option)) {
        close();
        let priced = untrack(|| app().has(&join(&line, "unit_cost")));
        app().tell(format!(
            "Added {}. {}",
            entry.text("name"),
            if priced { "Check its quantity and price." } else { "Enter your price." }
        ));
        focus_soon(&join(&line, if priced { "quantity" } else { "unit_cost" }));
    }
}

fn row(entry: Entry, about: [String; 2], extra: Option<AnyView>) -> AnyView {
    let name = entry.text("name").to_owned();
    let [advice, source] = about;
    view! {
        <div class="row saved" role="group" aria-label=name.clone()>
            <div><strong>{name.clone()}</strong><p>{advice}</p>{hint(&source)}</div>
            <div class="buttons">{button("Add", move || add(&entry))}{extra}</div>
        </div>
    }
    .into_any()
}

fn own_row(key: &str, entry: Entry) -> AnyView {
    let locale = app().locale.get_untracked();
    let price =
        with_unit(locale.figure(entry.0["line"]["unit_cost"].as_f64().unwrap_or(0.0), 8), entry.text("currency"));
    let per =
        Some(entry.text("unit")).filter(|unit| !unit.is_empty()).map_or(" each".into(), |unit| format!(" per {unit}"));
    let source = format!("Your price of {}.", intl::long_date(entry.text("date")));
    let (key, removed) = (key.to_owned(), entry.clone());
    let remove = button("Remove", move || {
        let entry = removed.clone();
        storage::remove(&key);
        app().stored.notify();
        app().offer(format!("Removed “{}”.", entry.text("name")), "Undo", move || {
            library::keep_items(vec![entry.clone()]);
            app().stored.notify();
        });
    });
    row(entry, [price + &per, source], Some(remove))
}

pub fn view() -> AnyView {
    let (entries, source) = built_in();
    let rules = entries.into_iter().map(|entry| {
        let price = match entry.text("old_price") {
            "" => String::new(),
            price => format!("Old price: {price}. "),
        };
        let about = [entry.text("advice").to_owned(), format!("{price}Source: {source}.")];
        row(entry, about, None)
    });
    let search = RwSignal::new(String::new());
    let own = Memo::new(|_| {
        app().stored.track();
        library::own_items()
    });
    let keys = move || {
        let wanted = search.get().to_lowercase();
        own.read()
            .iter()
            .filter(|(_, entry)| entry.text("name").to_lowercase().contains(&wanted))
            .take(MOST_SHOWN)
            .map(|(key, _)| key.clone())
            .collect()
    };
    let own_list = move || {
        let build = move |key: &str| {
            own.read().iter().find(|item| item.0 == key).map(|(key, entry)| own_row(key, entry.clone())).into_any()
        };
        let rows = div("rows", vec![keyed(Box::new(keys), Arc::new(build))]);
        let more =
            when(move || own.read().len() > MOST_SHOWN, || hint("The first 100 are shown. Search to find the others."));
        view! { <h3>"Your own items"</h3>{text_box("Search your items", "", 1, move |text| search.set(text))}{rows}{more} }.into_any()
    };
    view! {
        {when(move || !own.read().is_empty(), own_list)}
        <h3>"Rules of thumb"</h3>
        {hint("Lives and upkeep come with the line. An old price comes too only if it is in this scenario’s currency.")}
        {div("rows", rules.collect())}
    }
    .into_any()
}
