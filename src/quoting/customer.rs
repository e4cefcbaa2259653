//! The scenario as the customer may see it: at the prices that they pay, with no cost price or margin.
//!
//! It is built up from known fields, not stripped down, so that parameters, formulas, notes, ranges and other options
//! cannot carry a cost price into a link.

use serde_json::Value;

use super::catalogue::OLD_PRICE;
use super::prices::Quotation;
use crate::evaluation::Results;
use crate::model::costing::alternative::{Line, OneOff};
use crate::model::costing::kind::Kind;
use crate::model::rounding::tidy;
use crate::scenario::resolve::outline::Named;
use crate::scenario::schema::{self, Field, field_at};
use crate::scenario::typed::json_number;
use crate::scenario::{Scenario, join};

/// The known fields under `path`, with formulas replaced by their values.
fn resolved(results: &Results, field: &Field, path: &str) -> Option<Value> {
    let object = |path: &str| -> Value {
        let entry = |child: &Field| Some((child.key, resolved(results, child, &join(path, child.key))?));
        // The lines already hold the figures of the simulation.
        field.children().iter().filter(|child| child.key != "power").filter_map(entry).collect()
    };
    match (field.kind, results.scenario.get(path)?) {
        (schema::Kind::Object(_), _) => Some(object(path)),
        (schema::Kind::List(..), Value::Array(items)) => {
            Some((0..items.len()).map(|item| object(&join(path, item))).collect())
        }
        (schema::Kind::List(..), _) => Some(object(path)),
        (schema::Kind::ByYear(_), Value::Array(years)) => {
            (0..years.len()).map(|year| resolved(results, field, &join(path, year))).collect()
        }
        (_, Value::String(_)) if field.is_numeric() => results.inputs.value_at(path).map(json_number),
        (_, value) => Some(value.clone()),
    }
}

/// The alternative, if there is one, comes first as the baseline; the quoted option is last.
/// Its capital at the start equals the quotation's total.
pub fn customer_scenario(results: &Results, quotation: &Quotation) -> Scenario {
    let (source, terms, bill) = (&results.scenario, quotation.terms, &quotation.bill);
    let copy = |path: &str| resolved(results, field_at(path)?, path);
    let mut scenario = Scenario::blank(source.text("currency"));
    scenario.set("name", title(source));
    scenario.put("economics", copy("economics"));
    scenario.put("warming_potentials", copy("warming_potentials"));
    scenario.put("options", None);
    // A later purchase is at the list price with tax. The discount is for this order only.
    let later = |cost: f64| json_number(tidy(terms.selling_price(cost) * (1.0 + terms.tax)));
    for option in quotation.alternative.into_iter().chain([quotation.option]) {
        let plan = &results.outline.options[option];
        let at = scenario.push("options", copy(&plan.path).unwrap_or_default());
        scenario.set(&join(&at, "name"), plan.name.as_str());
        for line in &plan.lines {
            scenario.set(&format!("{at}{}/name", &line.path[plan.path.len()..]), shown_name(line));
        }
        let quoted = option == quotation.option;
        if !quoted && source.choice("quote/alternative_prices") == "as_typed" {
            continue;
        }
        for (index, (line, named)) in results.lines(option).enumerate() {
            let path = |key: &str| format!("{at}{}/{key}", &named.path[plan.path.len()..]);
            let item = quotation.items().find(|(line, _)| quoted && *line == index).map(|(_, item)| item);
            let price = match item.filter(|item| item.quantity > 0.0 && bill.subtotal.0 > 0) {
                Some(item) => {
                    let share_of_total = item.amount.in_units(0) * bill.total.in_units(0) / bill.subtotal.in_units(0);
                    json_number(share_of_total / 10f64.powi(terms.minor_digits as i32) / item.quantity)
                }
                None if item.is_some() => 0.into(),
                None => later(line.price()),
            };
            match line {
                Line::Component(component) => {
                    scenario.set(&path("unit_cost"), price);
                    scenario.set(&path("replacement_unit_cost"), later(component.replacement_price));
                    if let Some(item) = item {
                        scenario.set(&path("quantity"), json_number(item.quantity));
                    }
                }
                _ if is_equipment(line) => scenario.set(&path("amount"), price),
                _ => {}
            }
        }
    }
    scenario
}

/// "Quotation 17 for A. Rao". The scenario's own name is the installer's, and stays private.
pub fn title(scenario: &Scenario) -> String {
    let part = |before: &str, key: &str| match scenario.text(&join("quote", key)).trim() {
        "" => String::new(),
        text => format!("{before}{text}"),
    };
    format!("Quotation{}{}", part(" ", "number"), part(" for ", "customer"))
}

/// A line's name without the catalogue's reminder to the installer.
pub fn shown_name(line: &Named) -> &str {
    line.name.strip_suffix(OLD_PRICE).unwrap_or(&line.name)
}

/// Whether a line's price is the installer's cost, to which the margin is added.
pub(super) fn is_equipment(line: &Line) -> bool {
    matches!(line, Line::Component(_) | Line::OneOff(OneOff { kind: Kind::Capital | Kind::Replacement, .. }))
}
