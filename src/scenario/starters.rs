//! Starting values, so that a new line or a changed choice gives results at once. All are illustrative unless credited.

use serde_json::Value;

use super::examples::{example, water_heater};
use super::{Scenario, join, parent};

const LOAD_FROM: &str = "heating/load_from";

/// Name, FR(τα) and FRUL in W/m²K.
pub const COLLECTORS: [(&str, f64, f64); 2] = [("Typical flat plate", 0.7, 4.5), ("Typical evacuated tube", 0.55, 1.5)];

/// Name, unit, GJ in a unit and heater efficiency. Coal, LPG and electricity are as in Satyamurty's lecture.
pub const FUELS: [(&str, &str, f64, f64); 6] = [
    ("LPG", "kg", 0.04, 0.8),
    ("Electricity", "kWh", 0.0036, 0.9),
    ("Coal", "kg", 0.023, 0.8),
    ("Natural gas", "m³", 0.036, 0.85),
    ("Heating oil", "L", 0.036, 0.85),
    ("Firewood", "kg", 0.016, 0.25),
];

/// What is added to the list, or put at the path, that ends in `key`.
pub fn starter(key: &str) -> Value {
    let json = match key {
        "components" => r#"{"name": "", "unit_cost": 0}"#,
        "yearly" => r#"{"name": "", "kind": "maintenance", "unit_cost": 0}"#,
        "one_off" => r#"{"name": "", "kind": "capital", "year": 0, "amount": 0}"#,
        "loan" => r#"{"share": 0.8, "rate": 0.09, "years": 5}"#,
        "other_fuels" => {
            r#"{"name": "Electricity", "unit": "kWh", "price": 0, "gj_per_unit": 0.0036, "efficiency": 0.9}"#
        }
        "points" => "[null, null]",
        _ => "{}",
    };
    serde_json::from_str(json).unwrap_or_default()
}

impl Scenario {
    fn fill(&mut self, path: &str, value: impl Into<Value>) {
        if !self.has(path) {
            self.set(path, value);
        }
    }

    /// Call after the value at `path` has been edited. It supplies what a new choice needs, and replaces no number.
    pub fn follow_up(&mut self, path: &str) {
        self.keep_rates_in_step(path);
        let beside = |key: &str| join(parent(path), key);
        match (path.rsplit('/').next(), self.text(path)) {
            (Some("rule"), "share") => self.fill(&beside("share"), 0.2),
            (Some("fuel"), "diesel" | "petrol") => self.fill(&beside("hours_per_week"), 7),
            (Some("load_from"), "typed") => self.fill("heating/load_gj", 20),
            (Some("load_from"), "building") => self.fill("heating/heat_loss_w_per_k", 250),
            (Some("system"), "liquid" | "air") if self.text(LOAD_FROM) == "hot_water" => {
                self.set(LOAD_FROM, "building");
                self.follow_up(LOAD_FROM);
            }
            (Some("load_from"), "hot_water") | (Some("system"), "water") => {
                if self.text(LOAD_FROM) == "building" {
                    self.set(LOAD_FROM, "hot_water");
                }
                self.fill("heating/litres_per_day", 300);
                self.fill("heating/fraction/hot_c", 60);
                self.fill("heating/fraction/mains_c", 20);
            }
            (Some("method"), "f-chart") => {
                let chennai = water_heater();
                let has_climate = self.has("heating/fraction/irradiation_kwh");
                for (key, value) in chennai.get("heating/fraction").and_then(Value::as_object).into_iter().flatten() {
                    if !(has_climate && key.starts_with("site")) {
                        self.fill(&join("heating/fraction", key), value.clone());
                    }
                }
            }
            _ => {}
        }
    }

    /// Adds a water heater in Chennai, or a house with a table of F. Its prices are of the right size for rupees, or
    /// else for dollars and euros.
    pub fn add_heating(&mut self, from_climate: bool) {
        let mut source = if from_climate { water_heater() } else { example("solar-house") };
        source.put("heating/other_fuels", None);
        let rupees =
            |scenario: &Scenario| if scenario.text("currency").eq_ignore_ascii_case("INR") { 50.0 } else { 1.0 };
        for path in ["heating/cost_per_m2", "heating/fixed_cost", "heating/fuel/price"] {
            let price = source.get(path).and_then(Value::as_f64).unwrap_or(0.0) * rupees(self) / rupees(&source);
            source.set(path, super::typed::json_number(price));
        }
        self.put("heating", source.get("heating").cloned());
    }

    /// The old price was for another unit, so it is left to be entered.
    pub fn choose_fuel(&mut self, path: &str, (name, unit, gj, efficiency): (&str, &str, f64, f64)) {
        self.set(&join(path, "name"), name);
        self.set(&join(path, "unit"), unit);
        self.set(&join(path, "gj_per_unit"), gj);
        self.set(&join(path, "efficiency"), efficiency);
        self.put(&join(path, "price"), None);
    }
}
