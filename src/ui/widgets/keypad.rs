//! What every number field shares: the switch between a keypad and letters, and noting which one was last used.

use web_sys::Event;

use crate::browser::dom;
use crate::scenario::schema::field_at;
use crate::ui::state::app;
use leptos::prelude::*;

/// A keyboard changes its keys only when its field gets the focus anew.
fn switch_keys(event: Event) {
    let Some((_, id)) = dom::marked(&event, "data-keys") else { return };
    let Some(input) = dom::document().get_element_by_id(&id) else { return };
    let was_keypad = input.get_attribute("inputmode").is_some_and(|mode| mode == "decimal");
    input.set_attribute("inputmode", if was_keypad { "text" } else { "decimal" }).ok();
    wasm_bindgen::JsCast::unchecked_ref::<web_sys::HtmlElement>(&input).blur().ok();
    dom::focus(&id);
}

pub fn listen() {
    let on = |name: &str, handler: fn(Event)| dom::listen(&dom::window(), name, handler);
    on("click", switch_keys);
    // The switch shows only while its field has the focus, so it must not take it.
    on("mousedown", |event| dom::marked(&event, "data-keys").into_iter().for_each(|_| event.prevent_default()));
    on("focusin", |event| {
        let number =
            dom::marked(&event, "data-path").filter(|(_, path)| field_at(path).is_some_and(|field| field.is_numeric()));
        number.into_iter().for_each(|(_, path)| app().last_number.set(Some(path)));
    });
}
