//! The one modal dialog, and what it can hold.

mod catalogue;
pub mod gallery;
mod import;
pub mod library;
mod meter;
mod more;
mod price_book;
mod sent;
pub mod share;

use leptos::prelude::*;

use super::state::{Dialog, app};
use super::widgets::{div, hint, icon_button, notice, once_loaded, switch};
use crate::scenario::examples::TEMPLATES;

fn title(dialog: &Dialog) -> &'static str {
    match dialog {
        Dialog::Examples => "Examples",
        Dialog::Templates => "New quotation",
        Dialog::Library => "Library",
        Dialog::Share => "Share by link",
        Dialog::More => "Print, export and embed",
        Dialog::Catalogue => "Price book and catalogue",
        Dialog::Sent => "What was sent",
        Dialog::Import(_) => "Import a price list",
        Dialog::Meter(_) => "Use a meter file",
    }
}

/// Share is given, since it offers the embedded view too.
pub fn body(dialog: Dialog, share: fn() -> AnyView) -> AnyView {
    match dialog {
        Dialog::Examples => gallery::view(),
        Dialog::Templates => div(
            "stack",
            vec![
                gallery::cards(TEMPLATES),
                hint("Each takes its prices from your price book, and its terms from your latest quotation."),
            ],
        ),
        Dialog::Library => library::view(),
        Dialog::Share => share(),
        Dialog::More => more::view(),
        Dialog::Sent => sent::view(),
        Dialog::Catalogue => catalogue::view(),
        Dialog::Import(source) => import::view(source),
        Dialog::Meter(meter) => meter::view(meter),
    }
}

pub fn close() {
    app().dialog.set(None);
}

pub fn host() -> AnyView {
    let node = NodeRef::<leptos::html::Dialog>::new();
    let openings = Memo::new(|count: Option<&usize>| {
        app().dialog.track();
        count.map_or(0, |count| count + 1)
    });
    let content = switch(
        move || openings.get().to_string(),
        move |_| {
            let Some(dialog) = app().dialog.get() else { return ().into_any() };
            let (title, body) = (title(&dialog), once_loaded(move |deferred| (deferred.dialog)(dialog.clone())));
            view! {
                <div class="card-title"><h2 id="dialog-title">{title}</h2>{icon_button("✕", "Close", close)}</div>
                {notice(true)}
                <div class="stack">{body}</div>
            }
            .into_any()
        },
    );
    Effect::new(move || match (node.get(), app().dialog.read().is_some()) {
        (Some(dialog), true) if !dialog.open() => {
            app().clear_old_news();
            dialog.show_modal().ok();
        }
        (Some(dialog), false) => dialog.close(),
        _ => {}
    });
    // The event comes late, when another dialog may already be open.
    let closed = move |_| node.get_untracked().filter(|dialog| !dialog.open()).into_iter().for_each(|_| close());
    view! { <dialog node_ref=node aria-labelledby="dialog-title" on:close=closed>{content}</dialog> }.into_any()
}
