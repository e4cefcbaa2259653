//! Components to pick from: Richards' rules of thumb in `data/catalogue.json`, and the installer's own price book.

use serde_json::Value;

use crate::scenario::typed::json_number;
use crate::scenario::{Scenario, join};
use crate::text::digits::tidy;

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

    /// What a scenario's line says of its own price, if that is a plain number.
    pub fn of_line(scenario: &Scenario, line: &str, date: &str) -> Option<Entry> {
        let kept = |key: &'static str| {
            Some((
                key,
                scenario
                    .get(&join(line, key))
                    .filter(|value| ["name", "unit"].contains(&key) || value.is_number())?
                    .clone(),
            ))
        };
        let fields =
            ["name", "unit", "unit_cost", "life_years", "maintenance_share"].into_iter().filter_map(kept).collect();
        let tax = scenario.get(&join(line, "tax")).and_then(Value::as_f64);
        let entry = Entry::own(fields, tax, scenario.text("currency").trim(), date);
        (entry.price().is_some_and(|price| price > 0.0)
            && !entry.text("name").trim().is_empty()
            && !entry.text("name").ends_with(OLD_PRICE))
        .then_some(entry)
    }

    pub fn price(&self) -> Option<f64> {
        self.0["line"]["unit_cost"].as_f64()
    }

    /// Its price for a unit of a line, if it is the same item in the same currency. Case and spacing may differ, and so
    /// may a unit by a factor of 1,000, as Wp and kWp do.
    pub fn price_for(&self, name: &str, unit: &str, currency: &str) -> Option<f64> {
        let plain = |text: &str| text.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
        let (own, other) = (plain(self.text("unit")), plain(unit));
        let is_one =
            |unit: &str| ["", "each", "ea", "pc", "pcs", "no", "nos", "unit"].contains(&unit.trim_end_matches('.'));
        let is_thousand =
            |large: &str, small: &str| large.strip_prefix('k') == Some(small) && ["w", "wp", "wh"].contains(&small);
        let factor = match () {
            () if plain(self.text("name")) != plain(name)
                || !self.text("currency").eq_ignore_ascii_case(currency.trim()) =>
            {
                return None;
            }
            () if own == other || (is_one(&own) && is_one(&other)) => 1.0,
            () if is_thousand(&other, &own) => 1000.0,
            () if is_thousand(&own, &other) => 0.001,
            () => return None,
        };
        Some(tidy(self.price()? * factor))
    }

    /// Its price for a unit of another entry.
    pub fn price_as(&self, other: &Entry) -> Option<f64> {
        self.price_for(other.text("name"), other.text("unit"), other.text("currency"))
    }

    /// Gives a line its price and its tax rate, and says whether it is the same item.
    pub fn reprice(&self, scenario: &mut Scenario, line: &str) -> bool {
        let price = self.price_for(
            scenario.text(&join(line, "name")),
            scenario.text(&join(line, "unit")),
            scenario.text("currency"),
        );
        if let Some(price) = price {
            scenario.set(&join(line, "unit_cost"), json_number(price));
            scenario.put(&join(line, "illustrative"), None);
            self.0
                .get("tax")
                .filter(|_| scenario.has("quote") || scenario.has("load"))
                .into_iter()
                .for_each(|rate| scenario.set(&join(line, "tax"), rate.clone()));
        }
        price.is_some()
    }

    /// This entry with a newer one's price. What the newer does not state stays.
    pub fn updated_by(&self, newer: &Entry) -> Entry {
        let mut updated = self.clone();
        updated.0["line"]["unit_cost"] = newer.price_as(self).map(json_number).into();
        for key in ["date", "tax"].into_iter().filter(|key| newer.0.get(key).is_some()) {
            updated.0[key] = newer.0[key].clone();
        }
        updated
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
        if scenario.has("quote") {
            scenario.put(&join(&line, "tax"), self.0.get("tax").cloned());
        }
        if !self.text("currency").eq_ignore_ascii_case(scenario.text("currency").trim()) {
            scenario.put(&join(&line, "unit_cost"), None);
        } else if !self.text("old_price").is_empty() {
            scenario.set(&join(&line, "name"), format!("{}{OLD_PRICE}", self.text("name")));
        }
        line
    }
}

/// The place in the book of the item that passes a test. Earlier releases could list one twice: the latest price counts.
pub fn find(book: &[Entry], is_it: impl Fn(&Entry) -> bool) -> Option<usize> {
    (0..book.len()).filter(|place| is_it(&book[*place])).max_by_key(|place| book[*place].text("date"))
}

/// The paths of every option's components.
pub fn components(scenario: &Scenario) -> Vec<String> {
    let lists = (0..scenario.count("options")).map(|option| format!("options/{option}/components"));
    lists.flat_map(|list| (0..scenario.count(&list)).map(move |index| join(&list, index))).collect()
}

/// Each component takes its price from the book, or else is marked as illustrative.
pub fn priced_from(template: &mut Scenario, book: &[Entry]) {
    for line in components(template) {
        let (name, unit) = (template.text(&join(&line, "name")), template.text(&join(&line, "unit")));
        match find(book, |entry| entry.price_for(name, unit, template.text("currency")).is_some()) {
            Some(place) => _ = book[place].reprice(template, &line),
            None => template.set(&join(&line, "illustrative"), true),
        }
    }
}
