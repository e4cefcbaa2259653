//! The browser's locale, and dates.

use js_sys::{Array, Date, Function, Reflect};
use wasm_bindgen::prelude::*;

use super::dom::window;
use super::host::to_js;
use crate::text::currency::minor_digits;
use crate::text::isolated;
use crate::text::locale::Locale;

fn property(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

/// `Intl[kind]` formatting `value`, as pairs of type and text. Absent where `Intl` refuses the options.
fn parts(language: &str, kind: &str, options: &str, value: &JsValue) -> Option<Vec<(String, String)>> {
    let constructor: Function = property(&property(&window(), "Intl"), kind).unchecked_into();
    let in_language =
        |language: &str| Reflect::construct(&constructor, &Array::of2(&language.into(), &to_js(options))).ok();
    // Some browsers report a language, such as "C", that their own Intl refuses.
    let format = in_language(language).or_else(|| in_language("en"))?;
    let parts: Array =
        property(&format, "formatToParts").unchecked_into::<Function>().call1(&format, value).ok()?.unchecked_into();
    parts.iter().map(|part| property(&part, "type").as_string().zip(property(&part, "value").as_string())).collect()
}

/// The decimal mark and the group mark of a written number.
fn marks(number: &[(String, String)]) -> (char, char) {
    let mark = |kind: &str| number.iter().find(|part| part.0 == kind).and_then(|part| part.1.chars().next());
    let (decimal, other) = if mark("decimal") == Some(',') { (',', '.') } else { ('.', ',') };
    (decimal, mark("group").filter(|group| *group != decimal).unwrap_or(other))
}

/// The device's, such as en-IN.
pub fn language() -> String {
    window().navigator().language().unwrap_or_default()
}

pub fn locale(currency: &str, language: &str) -> Locale {
    let written = |options: &str| {
        let options = format!(r#"{{"numberingSystem":"latn","minimumFractionDigits":1{options}}}"#);
        parts(language, "NumberFormat", &options, &1_234_567.5.into())
    };
    let (number, currency) = (written("").unwrap_or_default(), currency.trim());
    let (decimal, group) = marks(&number);
    let indian = number.first().is_some_and(|part| part.1.len() == 2);
    let mut locale = Locale { decimal, group, indian, minor_digits: minor_digits(currency), ..Locale::default() };
    match written(&format!(r#","style":"currency","currency":{}"#, serde_json::Value::from(currency))) {
        Some(money) => {
            let is_sign = |part: &&(String, String)| part.0 == "currency" || part.0 == "literal";
            let visible = |part: &(String, String)| isolated(&part.1.replace(['\u{200e}', '\u{200f}'], ""));
            locale.before_money = money.iter().take_while(is_sign).map(visible).collect();
            locale.after_money = money.iter().skip_while(is_sign).filter(is_sign).map(visible).collect();
            locale.money_marks = Some(marks(&money));
        }
        None if currency.is_empty() => {}
        None => locale.before_money = format!("{}\u{a0}", crate::text::shortened(currency, 8)),
    }
    locale
}

/// Such as 2026-12-20, in local time.
pub fn today() -> String {
    let now = Date::new_0();
    format!("{}-{:02}-{:02}", now.get_full_year(), now.get_month() + 1, now.get_date())
}

fn written(date: &Date, options: &str, language: &str) -> Option<String> {
    Some(isolated(
        &parts(language, "DateTimeFormat", options, date)?.into_iter().map(|part| part.1).collect::<String>(),
    ))
}

/// A day such as 2026-12-20, in words. Anything else is returned as it is.
pub fn long_date(day: &str) -> String {
    long_date_in(day, &language())
}

pub fn long_date_in(day: &str, language: &str) -> String {
    let is_day = day.len() == 10 && day.split('-').map(str::len).eq([4, 2, 2]);
    is_day
        .then(|| written(&Date::new(&day.into()), r#"{"dateStyle":"long","timeZone":"UTC"}"#, language))
        .flatten()
        .unwrap_or(day.to_owned())
}

pub fn moment(milliseconds: f64) -> String {
    written(&Date::new(&milliseconds.into()), r#"{"dateStyle":"medium","timeStyle":"short"}"#, &language())
        .unwrap_or_default()
}
