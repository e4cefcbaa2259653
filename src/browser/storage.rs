//! Local storage that cannot throw. What the browser refuses to keep is held in memory until the page closes.
//! Other apps share the origin, so every key has a prefix and nothing else is ever touched.

use std::cell::RefCell;

use gloo_storage::{LocalStorage, SessionStorage, Storage as _};
use web_sys::Storage;

use super::dom::window;

const PREFIX: &str = "lifecost.";

#[derive(Clone)]
struct Unsaved {
    key: String,
    text: String,
    /// What the browser held under this key when it first refused.
    base: Option<String>,
}

thread_local! {
    static UNSAVED: RefCell<Vec<Unsaved>> = RefCell::default();
}

/// gloo-storage throws where storage is blocked, so the window is asked first.
/// Its `get` and `set` re-encode text as JSON; entries must stay byte for byte, so the raw store is used.
fn local() -> Option<Storage> {
    window().local_storage().ok().flatten().map(|_| LocalStorage::raw())
}

fn session() -> Option<Storage> {
    window().session_storage().ok().flatten().map(|_| SessionStorage::raw())
}

pub fn is_blocked() -> bool {
    local().is_none()
}

/// Whether any work exists only in memory.
pub fn has_unsaved() -> bool {
    UNSAVED.with_borrow(|unsaved| unsaved.iter().any(|entry| crate::files::backup::is_work(&entry.key)))
}

/// What the browser itself holds, which another tab may have written.
pub fn stored(key: &str) -> Option<String> {
    local()?.get_item(&format!("{PREFIX}{key}")).ok()?
}

fn unsaved(key: &str) -> Option<Unsaved> {
    UNSAVED.with_borrow(|unsaved| unsaved.iter().find(|entry| entry.key == key).cloned())
}

pub fn get(key: &str) -> Option<String> {
    unsaved(key).map(|entry| entry.text).or_else(|| stored(key))
}

/// The stored text that [`get`] is, or was made from.
pub fn base(key: &str) -> Option<String> {
    unsaved(key).map_or_else(|| stored(key), |entry| entry.base)
}

pub fn forget_unsaved(key: &str) {
    UNSAVED.with_borrow_mut(|unsaved| unsaved.retain(|entry| entry.key != key));
}

/// Whether the browser kept it.
pub fn set(key: &str, text: &str) -> bool {
    let kept = local().is_some_and(|storage| storage.set_item(&format!("{PREFIX}{key}"), text).is_ok());
    let refused = (!kept).then(|| Unsaved { key: key.into(), text: text.into(), base: base(key) });
    forget_unsaved(key);
    UNSAVED.with_borrow_mut(|unsaved| unsaved.extend(refused));
    kept
}

pub fn remove(key: &str) {
    forget_unsaved(key);
    if local().is_some() {
        LocalStorage::delete(format!("{PREFIX}{key}"));
    }
}

/// Tries again to store what is held in memory, as when room has been made, unless another tab has written there since.
pub fn retry_unsaved() {
    for entry in UNSAVED.with_borrow(Vec::clone) {
        if stored(&entry.key).is_none_or(|now| Some(now) == entry.base) {
            set(&entry.key, &entry.text);
        }
    }
}

/// Every key that starts with `start`, with its text.
pub fn entries(start: &str) -> Vec<(String, String)> {
    entries_where(start, &|_| true)
}

pub fn entries_where(start: &str, is_wanted: &dyn Fn(&str) -> bool) -> Vec<(String, String)> {
    // Object.keys takes one pass, where asking for each key by number can take one pass each.
    let names = local().map(|storage| js_sys::Object::keys(&storage)).unwrap_or_default();
    let mut keys: Vec<String> =
        names.iter().filter_map(|name| Some(name.as_string()?.strip_prefix(PREFIX)?.to_owned())).collect();
    UNSAVED.with_borrow(|unsaved| {
        keys.extend(unsaved.iter().map(|entry| entry.key.clone()).filter(|key| stored(key).is_none()))
    });
    keys.into_iter()
        .filter(|key| key.starts_with(start) && is_wanted(key))
        .filter_map(|key| get(&key).map(|text| (key, text)))
        .collect()
}

/// Something that this tab remembers across a reload.
pub fn recall(key: &str) -> Option<String> {
    session()?.get_item(&format!("{PREFIX}{key}")).ok()?
}

pub fn remember(key: &str, text: &str) -> bool {
    let Some(storage) = session() else { return false };
    let key = format!("{PREFIX}{key}");
    // An old value must not stand in for one that did not fit.
    storage.set_item(&key, text).inspect_err(|_| drop(storage.remove_item(&key))).is_ok()
}

/// Asks the browser not to clear storage when it is short of room. It may say no.
pub fn ask_to_persist() {
    let manager = window().navigator().storage();
    if !manager.is_undefined()
        && let Ok(answer) = manager.persist()
    {
        wasm_bindgen_futures::spawn_local(async { drop(wasm_bindgen_futures::JsFuture::from(answer).await) });
    }
}
