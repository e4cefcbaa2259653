//! What the page offers to scripts, to the page that embeds it, and to the scripts in `static/`.

use js_sys::{Function, JSON, Object, Reflect};
use serde_json::Value;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent};

use super::dom::window;

pub fn to_js(json: &str) -> JsValue {
    JSON::parse(json).unwrap_or_default()
}

/// Text as it is, and an object as the JSON that it stands for.
fn json_text(value: &JsValue) -> String {
    value.as_string().or_else(|| JSON::stringify(value).ok()?.as_string()).unwrap_or_default()
}

/// Sets `window.lifecost`.
pub fn publish(open_scenario: fn() -> String) {
    let api = Object::new();
    let functions: [_; 2] =
        [("evaluate", crate::evaluate as fn(&str) -> String), ("size", crate::analysis::sizing::size)];
    for (name, answer) in functions {
        let function = Closure::<dyn Fn(JsValue) -> String>::new(move |text: JsValue| answer(&json_text(&text)));
        Reflect::set(&api, &name.into(), &function.into_js_value()).ok();
    }
    Reflect::set(&api, &"scenario".into(), &Closure::<dyn Fn() -> String>::new(open_scenario).into_js_value()).ok();
    Reflect::set(&window(), &"lifecost".into(), &api).ok();
}

/// Tells `static/boot.js` and `static/offline.js` that the whole page has arrived and is listening.
pub fn announce_ready() {
    announce("lifecost:ready");
}

pub fn announce(name: &str) {
    Event::new(name).and_then(|event| window().dispatch_event(&event)).ok();
}

/// The window's event for a change in [`offline_state`].
pub const OFFLINE_CHANGED: &str = "lifecost:offline";

/// Whether the page would open with no connection, and sentences that say why or why not.
#[derive(Clone)]
pub struct OfflineState {
    pub ready: bool,
    pub why: String,
}

/// What `static/offline.js` has found, once it has looked.
pub fn offline_state() -> Option<OfflineState> {
    let state = Reflect::get(&window(), &"lifecostOffline".into()).ok()?;
    let property = |name: &str| Reflect::get(&state, &name.into()).ok();
    state
        .is_object()
        .then(|| Some(OfflineState { ready: property("ready")?.as_bool()?, why: property("why")?.as_string()? }))?
}

/// Calls a function of `static/crash.js`.
fn tell_guard(name: &str, text: &str) {
    let function =
        Reflect::get(&window(), &"lifecostGuard".into()).and_then(|guard| Reflect::get(&guard, &name.into()));
    function.and_then(|function| function.dyn_into::<Function>()?.call1(&JsValue::NULL, &text.into())).ok();
}

pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| tell_guard("crashed", &panic.to_string())));
}

/// Leaves the open scenario where it can still be offered for download after a crash.
pub fn hold_for_rescue(scenario: &str) {
    tell_guard("hold", scenario);
}

/// Whether this is a sandboxed frame or a file, where much is denied.
pub fn is_sandboxed() -> bool {
    window().origin() == "null"
}

/// Whether a tab opened. Unlike a link, this tells when a sandbox or the browser forbids it.
pub fn open_tab(address: &str) -> bool {
    let tab = window().open_with_url_and_target(address, "_blank").ok().flatten();
    tab.inspect(|tab| _ = tab.set_opener(&JsValue::NULL)).is_some()
}

/// The height that the embedded view in `frame` reports, if that is what this message is.
pub fn height_reported(event: &MessageEvent, frame: &JsValue) -> Option<f64> {
    let property = |of: &JsValue, name: &str| Reflect::get(of, &name.into()).ok();
    let is_its = Object::is(&event.source()?.into(), &property(frame, "contentWindow")?);
    let is_height = is_its && property(&event.data(), "lifecost")? == "height";
    property(&event.data(), "height")?.as_f64().filter(|_| is_height)
}

pub fn post_to_parent(message: &JsValue, origin: &str) {
    if let Ok(Some(parent)) = window().parent() {
        parent.post_message(message, if origin == "null" || origin.is_empty() { "*" } else { origin }).ok();
    }
}

/// Canvas wants its own message, as a JSON string.
pub fn report_height(height: i32) {
    post_to_parent(&to_js(&format!(r#"{{"lifecost":"height","height":{height}}}"#)), "");
    post_to_parent(&format!(r#"{{"subject":"lti.frameResize","height":{height}}}"#).into(), "");
}

/// A `load` or `get` message from the embedding page.
pub struct Request {
    /// The JSON of the scenario to load.
    pub load: Option<String>,
    id: JsValue,
    origin: String,
}

impl Request {
    pub fn read(event: &Event) -> Option<Request> {
        let event: &MessageEvent = event.dyn_ref()?;
        if !Object::is(&event.source()?.into(), &window().parent().ok()??.into()) {
            return None;
        }
        let property = |name: &str| Reflect::get(&event.data(), &name.into()).ok();
        let load = match property("lifecost")?.as_string()?.as_str() {
            "get" => None,
            "load" => Some(json_text(&property("scenario")?)),
            _ => return None,
        };
        Some(Request { load, id: property("id")?, origin: event.origin() })
    }

    pub fn answer(&self, scenario: &str, result: &Value) {
        let message = to_js(&format!(r#"{{"lifecost":"state","scenario":{scenario},"result":{result}}}"#));
        Reflect::set(&message, &"id".into(), &self.id).ok();
        post_to_parent(&message, &self.origin);
    }
}
