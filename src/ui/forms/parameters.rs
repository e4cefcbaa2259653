//! Named parameters: the short form of those that have a question, and the full list.

use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use crate::scenario::{join, last_key};
use crate::ui::state::{app, deferred};
use crate::ui::widgets::{Entry, List, div, el, field, field_id, fields, fold, keyed, section, when};

fn asked() -> Vec<String> {
    let scenario = app().scenario.read();
    let rows = (0..scenario.count("parameters")).map(|index| join("parameters", index));
    rows.filter(|row| !scenario.text(&join(row, "label")).trim().is_empty()).collect()
}

/// Empty if no parameter has a question.
pub fn short_form() -> AnyView {
    when(
        || !asked().is_empty(),
        || {
            let entry = |row: &str| Entry::new(&join(row, "value")).label("").id_prefix("asked-").view();
            section("Key figures", "", vec![div("fields", vec![keyed(Box::new(asked), Arc::new(entry))])])
        },
    )
}

/// A name takes effect when the field is left: a half-typed one could capture another formula's word.
fn name_field(row: &str) -> AnyView {
    let (path, index) = (join(row, "name"), last_key(row).parse().unwrap_or(0));
    let (id, fault) = (field_id(&path), RwSignal::new(String::new()));
    let name = Memo::new(move |_| app().text(&path));
    let epoch = app().epoch.get_untracked();
    let rename = move |event: web_sys::Event| {
        let typed = event_target_value(&event);
        deferred::soon(move |deferred| {
            // The field is also "left" when another scenario is opened over it.
            if app().epoch.get_untracked() == epoch {
                app().edit(|scenario| {
                    let refused = (deferred.rename_parameter)(scenario, index, typed.trim()).err();
                    fault.try_set(refused.map(|reason| reason.sentence()).unwrap_or_default());
                });
            }
        });
    };
    let input = el("input", "")
        .attr("type", "text")
        .attr("id", &id)
        .attr("autocapitalize", "off")
        .attr("autocomplete", "off")
        .attr("spellcheck", "false")
        .attr("aria-describedby", &format!("{id}-remark"))
        .live(Box::new(move |node| node.unchecked_ref::<HtmlInputElement>().set_value(&name.read())))
        .on("change", rename);
    let remark =
        el("p", "problem").attr("id", &format!("{id}-remark")).attr("role", "status").live_text(move || fault.get());
    el("div", "field wide").with(el("label", "").attr("for", &id).text("Name")).with(input).with(remark).view()
}

pub fn parameters() -> AnyView {
    const LIST: List = List {
        class: "line parameter",
        add_label: "Add parameter",
        main: |row| vec![name_field(row), field(&join(row, "value")), field(&join(row, "unit"))],
        more_keys: &["label", "min", "max"],
        more: |row| fields(row, &["label", "min", "max"]),
    };
    let list = || LIST.view("parameters", Vec::new());
    // A template's own questions are above, so its long list stays folded.
    let content =
        if asked().is_empty() { list() } else { fold("All parameters and their formulas", &["parameters"], list) };
    section("Parameters", "", vec![content])
}
