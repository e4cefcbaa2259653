//! Small things asked of the window and the document.

use wasm_bindgen::prelude::*;
use web_sys::{
    Document, Element, Event, EventTarget, HtmlElement, IntersectionObserver, IntersectionObserverEntry,
    ResizeObserver, Window,
};

pub fn window() -> Window {
    web_sys::window().unwrap_throw()
}

pub fn document() -> Document {
    window().document().unwrap_throw()
}

/// Listens for as long as the page lives.
pub fn listen(target: &EventTarget, name: &str, handler: fn(Event)) {
    let handler = Closure::<dyn Fn(Event)>::new(handler).into_js_value();
    target.add_event_listener_with_callback(name, handler.unchecked_ref()).ok();
}

/// The element at or around an event's target that has an attribute, and that attribute's value.
pub fn marked(event: &Event, attribute: &str) -> Option<(Element, String)> {
    let element = event.target()?.dyn_into::<Element>().ok()?.closest(&format!("[{attribute}]")).ok()??;
    let value = element.get_attribute(attribute)?;
    Some((element, value))
}

/// Where in a chart's plot the pointer is, as shares of its width and height from the top left.
pub fn place_in_plot(event: &web_sys::MouseEvent) -> Option<(f64, f64)> {
    let area = marked(event, "data-area")?.0.get_bounding_client_rect();
    Some((
        (f64::from(event.client_x()) - area.left()) / area.width(),
        (f64::from(event.client_y()) - area.top()) / area.height(),
    ))
}

/// Moves the focus to an element, if it is there.
pub fn focus(id: &str) -> bool {
    let element = document().get_element_by_id(id).and_then(|element| element.dyn_into::<HtmlElement>().ok());
    element.is_some_and(|element| element.focus().is_ok())
}

/// Scrolls as little as will show the first element that matches.
pub fn reveal(selector: &str) {
    let options = js_sys::JSON::parse(r#"{"block":"nearest"}"#).unwrap_or_default();
    if let Ok(Some(element)) = document().query_selector(selector) {
        element.scroll_into_view_with_scroll_into_view_options(options.unchecked_ref());
    }
}

/// The fragment of the address, with its `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The address without its fragment.
pub fn address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or("").to_owned()
}

pub fn clear_fragment() {
    window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address()))).ok();
}

/// Calls back at once and whenever an element's size changes, until dropped.
pub struct SizeWatch {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl SizeWatch {
    pub fn new(element: &Element, changed: Box<dyn Fn()>) -> Option<SizeWatch> {
        let callback = Closure::wrap(changed);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        Some(SizeWatch { observer, _callback: callback })
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// Tells whether an element is on screen, whenever that changes, until dropped.
pub struct SightWatch {
    observer: IntersectionObserver,
    _callback: Closure<dyn Fn(js_sys::Array)>,
}

impl SightWatch {
    pub fn new(element: &Element, changed: Box<dyn Fn(bool)>) -> Option<SightWatch> {
        let callback = Closure::<dyn Fn(js_sys::Array)>::new(move |changes: js_sys::Array| {
            changed(changes.pop().unchecked_into::<IntersectionObserverEntry>().is_intersecting());
        });
        let observer = IntersectionObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        Some(SightWatch { observer, _callback: callback })
    }
}

impl Drop for SightWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

#[wasm_bindgen(raw_module = "./patch.js")]
extern "C" {
    /// As setting `innerHTML`, but what is the same stays in the page.
    pub fn patch(element: &Element, markup: &str);
}
