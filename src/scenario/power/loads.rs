//! The typical shapes and appliances of `data/loads.json`, and changing from one form of load to another.

use std::sync::LazyLock;

use serde_json::Value;

use crate::scenario::resolve::LOAD_FORMS;
use crate::scenario::{Scenario, join};

static TYPICAL: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("../../../data/loads.json")).unwrap_or_default());

/// Each with its name.
pub fn shapes() -> impl Iterator<Item = (&'static String, &'static Value)> {
    TYPICAL["shapes"].as_object().into_iter().flatten()
}

pub fn appliances() -> &'static [Value] {
    TYPICAL["appliances"].as_array().map_or(&[], Vec::as_slice)
}

impl Scenario {
    /// The key of the form that the load has.
    pub fn load_form(&self) -> &'static str {
        LOAD_FORMS.into_iter().find(|key| self.has(&join("load", key))).unwrap_or("monthly_kwh")
    }

    /// Puts one form in the place of another. What was said of the old load goes with it.
    pub fn set_load(&mut self, form: &str, value: Value) {
        for key in LOAD_FORMS.into_iter().chain(["monthly_bill", "shape", "demand_kw", "scale"]) {
            self.put(&join("load", key), None);
        }
        self.set(&join("load", form), value);
        if form == "monthly_kwh" {
            self.put("load/shape", shapes().next().map(|(_, shape)| shape.clone()));
        }
    }
}
