//! Components to pick from: Richards' rules of thumb in `data/catalogue.json`, and the installer's own.

use serde_json::Value;

use crate::scenario::{Scenario, join};

/// Ends the name of a line whose price is years old, until someone has looked at it. Customers never see it.
pub const OLD_PRICE: &str = " (old price)";

/// An entry has a `line`, and may have `currency`, `advice`, `old_price`, `parameters` and a `yearly` line.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry(pub Value);

/// The built-in entries, and their source with its year.
pub fn built_in() -> (Vec<Entry>, String) {
    let data: Value = serde_json::from_str(include_str!("../../data/catalogue.json")).unwrap_or_default();
    let entries = data["items"].as_array().into_iter().flatten().cloned().map(Entry).collect();
    (entries, data["source"].as_str().unwrap_or("").to_owned())
}

impl Entry {
    /// An imported line, to keep with the day, currency and tax rate of its price.
    pub fn own(mut line: Value, tax: Option<f64>, currency: &str, date: &str) -> Entry {
        if let Some(fields) = line.as_object_mut() {
            fields.shift_remove("quantity");
        }
        let fields = [("line", line), ("currency", currency.into()), ("date", date.into())];
        Entry(fields.into_iter().chain(tax.map(|rate| ("tax", rate.into()))).collect())
    }

    pub fn text(&self, key: &str) -> &str {
        self.0[key].as_str().or(self.0["line"][key].as_str()).unwrap_or("")
    }

    /// Adds it to an option and returns the new line's path. A price in another currency is left out, to be entered.
    pub fn add_to(&self, scenario: &mut Scenario, option: &str) -> String {
        for parameter in self.0["parameters"].as_array().into_iter().flatten() {
            if scenario.find_parameter(parameter["name"].as_str().unwrap_or("")).is_none() {
                scenario.push("parameters", parameter.clone());
            }
        }
        if self.0["yearly"].is_object() {
            scenario.push(&join(option, "yearly"), self.0["yearly"].clone());
        }
        let line = scenario.push(&join(option, "components"), self.0["line"].clone());
        if !self.text("currency").eq_ignore_ascii_case(scenario.text("currency").trim()) {
            scenario.put(&join(&line, "unit_cost"), None);
        } else if !self.text("old_price").is_empty() {
            scenario.set(&join(&line, "name"), format!("{}{OLD_PRICE}", self.text("name")));
        }
        line
    }
}
