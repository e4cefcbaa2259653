//! Where the device is. The answer never leaves the page.

use js_sys::{Function, JSON, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::dom::window;

fn property(of: &JsValue, name: &str) -> JsValue {
    Reflect::get(of, &name.into()).unwrap_or_default()
}

/// Latitude and longitude, or why there are none.
pub async fn position() -> Result<(f64, f64), &'static str> {
    let service = property(&window().navigator(), "geolocation");
    let asked = Promise::new(&mut |found, failed| {
        let options = JSON::parse(r#"{"timeout":30000,"maximumAge":600000}"#).unwrap_or_default();
        let ask = property(&service, "getCurrentPosition").dyn_into::<Function>();
        if let Err(error) = ask.and_then(|ask| ask.call3(&service, &found, &failed, &options)) {
            failed.call1(&JsValue::NULL, &error).ok();
        }
    });
    const UNKNOWN: &str = "This device could not tell where it is. Type a town or its coordinates.";
    match JsFuture::from(asked).await {
        Ok(found) => {
            let degrees = |name| property(&property(&found, "coords"), name).as_f64();
            degrees("latitude").zip(degrees("longitude")).ok_or(UNKNOWN)
        }
        Err(error) if property(&error, "code").as_f64() == Some(1.0) => {
            Err("The browser does not allow this page your position. Allow it, or type a town.")
        }
        Err(_) => Err(UNKNOWN),
    }
}
