//! One effect for the hundreds of fields and rows that follow every edit. Leptos takes time in proportion to the square
//! of the number of effects that read one signal.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use leptos::prelude::*;
use send_wrapper::SendWrapper;

use super::app;

type Watcher = Box<dyn Fn()>;

thread_local! {
    static WATCHERS: RefCell<Vec<Weak<Watcher>>> = const { RefCell::new(Vec::new()) };
}

/// Runs soon, and after each change of the scenario or of what is said about it, for as long as its view lives.
pub fn watch(watcher: Watcher) {
    let watcher = Rc::new(watcher);
    WATCHERS.with_borrow_mut(|all| all.push(Rc::downgrade(&watcher)));
    let watcher = SendWrapper::new(watcher);
    on_cleanup(move || drop(watcher));
    wake();
}

/// For a change that may leave the scenario as it was, as of a field's text.
pub fn wake() {
    app().wake_watchers.notify();
}

pub(super) fn run_all() {
    // The outcome is new after every change of the scenario.
    app().outcome.with(|_| ());
    app().remark.track();
    app().wake_watchers.track();
    let living: Vec<Rc<Watcher>> = WATCHERS.with_borrow_mut(|all| {
        all.retain(|watcher| watcher.strong_count() > 0);
        all.iter().filter_map(Weak::upgrade).collect()
    });
    untrack(|| living.iter().for_each(|watcher| watcher()));
}

/// A text that is read again after each such change, and passed on only if it differs.
pub fn watched(read: Box<dyn Fn() -> String>) -> RwSignal<String> {
    let text = RwSignal::new(untrack(&read));
    watch(Box::new(move || {
        let now = read();
        if now != *text.read() {
            text.set(now);
        }
    }));
    text
}
