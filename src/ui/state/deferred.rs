//! The way to all that the first result does not need, which arrives after it. `ui/parts.rs` fills this in.

use std::pin::Pin;

use leptos::prelude::*;
use web_sys::{Event, File};

use super::{Dialog, app};
use crate::analysis::measure::Measure;
use crate::browser::{host, tasks};
use crate::charts::{Chart, Track};
use crate::files::link::Link;
use crate::scenario::Scenario;
use crate::text::markup::Markup;

/// A way to take a chart out of the page.
#[derive(Clone, Copy)]
pub enum Export {
    Svg,
    Png,
    Copy,
}

pub struct Deferred {
    /// Any view but Costs, and its summary.
    pub view: fn(&str) -> AnyView,
    pub summary: fn(&str) -> Option<String>,
    /// Sets `window.lifecost`, and looks over the library.
    pub settle_in: fn(),
    pub working: fn(&'static Measure) -> AnyView,
    pub dialog: fn(Dialog) -> AnyView,
    pub embed: fn(Link) -> AnyView,
    pub open_file: fn(File),
    pub sheet: fn() -> Markup,
    pub dock: fn() -> AnyView,
    pub grips: fn(RwSignal<Vec<Track>>) -> AnyView,
    pub export: fn(&Chart, Export),
    pub paste: fn(Event),
    /// Gives a quotation that is being edited its number and its revision.
    pub keep_track: fn(&mut Scenario, &str),
    pub remember_price: fn(Event),
    pub mark_up: fn(),
    pub price_basis: fn() -> AnyView,
    pub offer: fn(Scenario) -> AnyView,
}

#[derive(Clone, Copy)]
pub enum Loading {
    Waiting,
    Failed,
    Done(&'static Deferred),
}

/// Gives nothing if it did not arrive.
pub type Fetch = fn() -> Pin<Box<dyn Future<Output = Option<&'static Deferred>>>>;

/// The rest of the page, if it has arrived.
pub fn loaded() -> Option<&'static Deferred> {
    if let Loading::Done(deferred) = app().deferred.get() { Some(deferred) } else { None }
}

/// Fetches the rest of the page if need be, and then acts.
pub fn then(act: impl FnOnce(&'static Deferred) + 'static) {
    fn run(act: Box<dyn FnOnce(&'static Deferred)>) {
        wasm_bindgen_futures::spawn_local(async move {
            match ((app().fetch_deferred)().await, untrack(loaded)) {
                (None, _) => app().deferred.set(Loading::Failed),
                (Some(deferred), Some(_)) => act(deferred),
                (Some(deferred), None) => {
                    app().deferred.set(Loading::Done(deferred));
                    if !app().embedded {
                        (deferred.settle_in)();
                    }
                    act(deferred);
                    tasks::after(0, host::announce_ready);
                }
            }
        });
    }
    run(Box::new(act));
}

pub fn open_file(file: File) {
    if matches!(app().deferred.get_untracked(), Loading::Failed) {
        app().warn(
            "The part of Lifecost that reads files has not arrived. Check the connection, and open the file again."
                .into(),
        );
    }
    then(move |deferred| (deferred.open_file)(file));
}
