//! Tax, payments, terms and the look of the paper. They carry over to the next quotation.

use leptos::prelude::*;
use serde_json::json;

use crate::ui::state::app;
use crate::ui::widgets::{List, checkbox, div, either, field, fields, when};

const SPLIT: &str = "quote/tax_split";
const PARTS: &str = "quote/tax_parts";
pub const TAX: [&str; 5] = ["quote/tax", "quote/tax_name", "quote/tax_included", PARTS, SPLIT];
pub const TERMS: [&str; 3] = ["quote/payments", "quote/valid_days", "quote/terms"];
pub const PAPER: [&str; 5] =
    ["quote/language", "quote/show", "quote/assumptions", "quote/price_digits", "quote/round_to"];

const fn rows(add_label: &'static str) -> List {
    List { class: "line", add_label, main: List::columns, more_keys: &[], more: |_| ().into_any() }
}

pub fn tax() -> AnyView {
    let is_split = || app().count(SPLIT) > 0;
    let halves = checkbox(
        "Levied in halves, as CGST and SGST",
        || app().count(PARTS) > 0,
        |wanted| {
            app().edit(|scenario| scenario.put(PARTS, wanted.then(|| json!(["CGST", "SGST"]))));
        },
    );
    let split = checkbox("Taxed in shares, such as 70\u{a0}:\u{a0}30", is_split, |wanted| {
        app().edit(|scenario| {
            scenario.put(SPLIT, wanted.then(|| json!([{ "share": 0.7, "rate": 0.05 }, { "share": 0.3, "rate": 0.18 }])))
        });
        if wanted {
            app().tell("These shares and rates are illustrative: check them against the rules in force.");
        }
    });
    let rate = either(is_split, |is_split| if is_split { ().into_any() } else { field("quote/tax") });
    let parts = vec![
        div("fields", vec![rate, field("quote/tax_name")]),
        div("checks", vec![field("quote/tax_included"), halves, split]),
        when(is_split, || rows("Add a share").view(SPLIT, Vec::new())),
    ];
    div("stack tight", parts)
}

pub fn terms() -> AnyView {
    div(
        "stack",
        vec![rows("Add a payment").view("quote/payments", Vec::new()), fields("quote", &["valid_days", "terms"])],
    )
}

pub fn paper() -> AnyView {
    fields("quote", &["language", "show", "price_digits", "round_to", "assumptions"])
}
