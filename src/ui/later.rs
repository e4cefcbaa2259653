//! All that the first result does not need. With the `split` feature each function of `split` is a part with a wasm file
//! of its own: [`Later`] is fetched once the first result is on screen, and the workbook reader when one is opened.
//! The linker's view decides what goes where: code that is reached only through such a function moves. One
//! that nothing calls is not split off, and leaves all its code in the first file.

use leptos::prelude::*;
use web_sys::File;

use super::dialogs::Dialog;
use super::state::app;
use super::widgets::{button, div, hint, switch};
use super::{embed, opening, printing, views};
use crate::analysis::measure::Measure;
use crate::browser::host;
use crate::files::link::Link;
use crate::files::workbook::{self, Sheet};
use crate::text::markup::Markup;

pub struct Later {
    /// Any view but Costs, and its summary.
    pub view: fn(&str) -> AnyView,
    pub summary: fn(&str) -> Option<String>,
    pub working: fn(&'static Measure) -> AnyView,
    pub dialog: fn(Dialog) -> AnyView,
    pub embed: fn(Link) -> AnyView,
    pub open_file: fn(File),
    pub sheet: fn() -> Markup,
}

#[derive(Clone, Copy)]
pub enum Loading {
    Waiting,
    Failed,
    Done(&'static Later),
}

static LATER: Later = Later {
    view: views::build,
    summary: views::summary_of,
    working: views::headlines::working,
    dialog: Dialog::body,
    embed: embed::page,
    open_file: opening::open_file,
    sheet: printing::sheet,
};

#[cfg(feature = "split")]
#[allow(unsafe_code, reason = "the macro declares the wasm import and export that join the files")]
mod split {
    use wasm_split_helpers::{SplitLoaderError, wasm_split};

    #[wasm_split(later, fallible)]
    pub fn fetch() -> Result<&'static super::Later, SplitLoaderError> {
        Ok(&super::LATER)
    }

    #[wasm_split(workbook, fallible)]
    pub fn read_workbook(bytes: Vec<u8>) -> Result<Result<Vec<super::Sheet>, String>, SplitLoaderError> {
        Ok(super::workbook::sheets(&bytes))
    }
}

async fn fetch() -> Option<&'static Later> {
    #[cfg(feature = "split")]
    return split::fetch().await.ok();
    #[cfg(not(feature = "split"))]
    Some(&LATER)
}

/// A workbook's sheets. Its reader is fetched at the first call, and again at the next if it did not arrive.
pub async fn read_workbook(bytes: Vec<u8>) -> Result<Vec<Sheet>, String> {
    #[cfg(feature = "split")]
    return split::read_workbook(bytes).await.map_err(|_| {
        "The part of Lifecost that reads workbooks has not arrived. Check the connection or reload the page, and try again."
    })?;
    #[cfg(not(feature = "split"))]
    workbook::sheets(&bytes)
}

/// The rest of the page, if it has arrived.
pub fn loaded() -> Option<&'static Later> {
    if let Loading::Done(later) = app().later.get() { Some(later) } else { None }
}

/// Fetches the rest of the page if need be, and then acts.
pub fn then(act: impl FnOnce(&'static Later) + 'static) {
    fn run(act: Box<dyn FnOnce(&'static Later)>) {
        wasm_bindgen_futures::spawn_local(async move {
            match (fetch().await, untrack(loaded)) {
                (None, _) => app().later.set(Loading::Failed),
                (Some(later), Some(_)) => act(later),
                (Some(later), None) => {
                    app().later.set(Loading::Done(later));
                    act(later);
                    crate::browser::tasks::after(0, host::announce_ready);
                }
            }
        });
    }
    run(Box::new(act));
}

/// A part of the page that waits for the rest to arrive, and says so if it cannot.
pub fn view(build: impl Fn(&'static Later) -> AnyView + Send + Sync + 'static) -> AnyView {
    fn waiting(build: Box<dyn Fn(&'static Later) -> AnyView + Send + Sync>) -> AnyView {
        then(|_| ());
        let stage = || match app().later.get() {
            Loading::Waiting => "waiting",
            Loading::Failed => "failed",
            Loading::Done(_) => "done",
        };
        switch(
            move || stage().into(),
            move |stage| match (loaded(), stage) {
                (Some(later), _) => build(later),
                (_, "waiting") => div("welcome", vec![hint("Loading…")]),
                _ => div(
                    "welcome",
                    vec![
                        hint("This part of Lifecost has not arrived. Check the connection."),
                        div("buttons", vec![button("Try again", || then(|_| ()))]),
                    ],
                ),
            },
        )
    }
    waiting(Box::new(build))
}

pub fn open_file(file: File) {
    if matches!(app().later.get_untracked(), Loading::Failed) {
        app().warn(
            "The part of Lifecost that reads files has not arrived. Check the connection, and open the file again."
                .into(),
        );
    }
    then(move |later| (later.open_file)(file));
}
