//! Keeps a wide table scrolled as it was when its markup is written anew.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event};

use super::dom::document;

thread_local! {
    /// Each table that has been scrolled, by name, and how far.
    static SCROLLED: RefCell<Vec<(String, i32)>> = const { RefCell::new(Vec::new()) };
}

pub fn watch_tables() {
    let note = |event: Event| {
        let table = event
            .target()
            .and_then(|target| target.dyn_into::<Element>().ok())
            .filter(|element| element.class_name() == "table");
        let Some((name, table)) = table.and_then(|table| Some((table.get_attribute("aria-label")?, table))) else {
            return;
        };
        SCROLLED.with_borrow_mut(|scrolled| {
            scrolled.retain(|(other, _)| *other != name);
            scrolled.extend((table.scroll_left() != 0).then(|| (name, table.scroll_left())));
        });
    };
    // Scrolling does not bubble, so it is caught on the way down.
    let note = Closure::<dyn Fn(Event)>::new(note).into_js_value();
    document().add_event_listener_with_callback_and_bool("scroll", note.unchecked_ref(), true).ok();
}

/// Once what is being written is in the page.
pub fn restore_soon() {
    if SCROLLED.with_borrow(Vec::is_empty) {
        return;
    }
    wasm_bindgen_futures::spawn_local(async {
        for (name, left) in SCROLLED.with_borrow(Clone::clone) {
            let selector = format!(".table[aria-label=\"{}\"]", name.replace('\\', "\\\\").replace('"', "\\\""));
            document().query_selector(&selector).ok().flatten().inspect(|table| table.set_scroll_left(left));
        }
    });
}
