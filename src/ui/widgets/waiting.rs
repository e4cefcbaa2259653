//! A part of the page that waits for the deferred code to arrive, and says so if it cannot.

use leptos::prelude::*;

use super::{button, div, hint, switch, when};
use crate::ui::state::app;
use crate::ui::state::deferred::{Deferred, Folded, Loading, loaded, then};

pub fn not_arrived(try_again: fn()) -> AnyView {
    let advice = hint("This part of Lifecost has not arrived. Check the connection.");
    div("welcome", vec![advice, div("buttons", vec![button("Try again", try_again)])])
}

/// A part of the Costs form that is seen only when it is opened.
pub fn folded(form: Folded, path: &str) -> AnyView {
    let path = path.to_owned();
    once_loaded(move |deferred| (deferred.form)(form, &path))
}

pub fn once_loaded(build: impl Fn(&'static Deferred) -> AnyView + Send + Sync + 'static) -> AnyView {
    fn waiting(build: Box<dyn Fn(&'static Deferred) -> AnyView + Send + Sync>) -> AnyView {
        then(|_| ());
        let stage = || match app().deferred.get() {
            Loading::Waiting => "waiting",
            Loading::Failed => "failed",
            Loading::Done(_) => "done",
        };
        switch(
            move || stage().into(),
            move |stage| match (loaded(), stage) {
                (Some(deferred), _) => build(deferred),
                (_, "waiting") => div("welcome", vec![hint("Loading…")]),
                _ => not_arrived(|| then(|_| ())),
            },
        )
    }
    waiting(Box::new(build))
}

/// An extra that is simply absent until its code has arrived.
pub fn if_loaded(build: impl Fn(&'static Deferred) -> AnyView + Send + Sync + 'static) -> AnyView {
    when(|| loaded().is_some(), move || loaded().map_or_else(|| ().into_any(), &build))
}
