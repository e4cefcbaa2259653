//! How the grid is paid, and how it pays. Its prices are parameters, so that every option has the same ones.

use serde_json::{Value, json};

use super::supply::{grid_of, is_export, is_import, is_traded};
use crate::scenario::formula::tokens;
use crate::scenario::typed::json_number;
use crate::scenario::{Scenario, join};
use crate::text::digits::tidy;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pricing {
    Flat,
    Blocks,
    Bands,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exports {
    NetMetered,
    Sold,
    Forbidden,
}

/// A part of the day with a price of its own.
pub struct Band {
    pub parameter: &'static str,
    /// To begin with: its price ÷ the usual one, and its hours.
    ratio: f64,
    hours: std::ops::Range<usize>,
}

pub static BANDS: [Band; 2] = [
    Band { parameter: "peak_price", ratio: 1.25, hours: 18..22 },
    Band { parameter: "cheap_price", ratio: 0.75, hours: 0..6 },
];
pub const WEIGHTS: &str = "import_weights";

impl Scenario {
    pub fn bill_line(&self, option: &str) -> Option<String> {
        self.lines_using(option, &is_import).into_iter().find(|line| line.contains("/yearly/"))
    }

    pub fn export_line(&self, option: &str) -> Option<String> {
        self.lines_using(option, &is_export).into_iter().next()
    }

    fn bill_lines(&self) -> Vec<String> {
        self.connected_options().iter().filter_map(|option| self.bill_line(option)).collect()
    }

    pub fn pricing(&self, option: &str) -> Pricing {
        match self.bill_line(option) {
            _ if self.has(&join(&grid_of(option), WEIGHTS)) => Pricing::Bands,
            Some(line) if self.count(&join(&line, "tiers")) > 0 => Pricing::Blocks,
            _ => Pricing::Flat,
        }
    }

    pub fn exports(&self, option: &str) -> Exports {
        match self.bill_line(option) {
            _ if self.get(&join(&grid_of(option), "export_limit_kw")).is_some_and(|limit| limit == 0) => {
                Exports::Forbidden
            }
            Some(line) if self.text(&join(&line, "quantity")).contains("power.net_") => Exports::NetMetered,
            _ => Exports::Sold,
        }
    }

    /// The usual price of a kWh, which from now on is a parameter.
    fn usual_price(&mut self, line: &str) -> f64 {
        let path = join(line, "unit_cost");
        if self.source_of(&path) == path {
            let name = self.add_parameter("tariff", self.get(&path).cloned().unwrap_or_default(), "per kWh");
            self.set(&path, name);
        }
        self.resolve().inputs.value_at(&path).unwrap_or(1.0)
    }

    /// What an hour in a band has for its weight.
    pub fn band_weight(&self, option: &str, band: &Band) -> Option<Value> {
        self.find_parameter(band.parameter)?;
        Some(format!("{} / {}", band.parameter, self.text(&join(&self.bill_line(option)?, "unit_cost")).trim()).into())
    }

    fn add_bands(&mut self, option: &str) {
        let Some(line) = self.bill_line(option) else { return };
        let (price, mut day) = (self.usual_price(&line), vec![Value::from(1); 24]);
        for band in &BANDS {
            if self.find_parameter(band.parameter).is_none() {
                self.add_parameter(band.parameter, json_number(tidy(price * band.ratio)), "per kWh");
            }
            day[band.hours.clone()].fill(self.band_weight(option, band).unwrap_or_default());
        }
        self.put_in_grids(WEIGHTS, Some(day.into()));
    }

    /// Its price starts as the usual one.
    pub fn add_block(&mut self, option: &str) {
        let Some(line) = self.bill_line(option) else { return };
        let (count, price) = (self.count(&join(&line, "tiers")), self.usual_price(&line));
        let last =
            count.checked_sub(1).and_then(|last| self.resolve().inputs.value_at(&format!("{line}/tiers/{last}/up_to")));
        let up_to =
            self.add_parameter(&format!("block_{}_kwh", count + 1), json_number(last.unwrap_or(0.0) + 100.0), "kWh");
        let price = self.add_parameter(&format!("block_{}_price", count + 1), json_number(price), "per kWh");
        for line in self.bill_lines() {
            self.push(&join(&line, "tiers"), json!({ "up_to": up_to, "unit_cost": price }));
        }
    }

    pub fn remove_last_block(&mut self) {
        self.tidying(&|scenario| {
            for tiers in scenario.bill_lines().iter().map(|line| join(line, "tiers")) {
                scenario.count(&tiers).checked_sub(1).into_iter().for_each(|last| scenario.delete(&tiers, last));
            }
        });
        self.keep_load_true_to_bill("");
    }

    /// Time bands and net metering do not go together: with both, exports are sold.
    pub fn set_tariff(&mut self, option: &str, pricing: Pricing, exports: Exports) {
        self.tidying(&|scenario| {
            if scenario.pricing(option) != pricing {
                scenario.put_in_grids(WEIGHTS, None);
                scenario.bill_lines().iter().for_each(|line| scenario.put(&join(line, "tiers"), None));
                match pricing {
                    Pricing::Flat => {}
                    Pricing::Blocks => scenario.add_block(option),
                    Pricing::Bands => scenario.add_bands(option),
                }
            }
            if (scenario.exports(option) == Exports::Forbidden) != (exports == Exports::Forbidden) {
                scenario.put_in_grids("export_limit_kw", (exports == Exports::Forbidden).then(|| 0.into()));
            }
            let kind = match (pricing, exports) {
                (Pricing::Bands, _) => "weighted_",
                (_, Exports::NetMetered) => "net_",
                _ => "",
            };
            let renamed = |word: &str| match word {
                _ if is_import(word) => format!("power.{kind}import_kwh"),
                _ if is_export(word) => format!("power.{kind}export_kwh"),
                _ => word.to_owned(),
            };
            for option in scenario.connected_options() {
                if exports != Exports::Forbidden {
                    scenario.add_bills(&option);
                }
                for line in scenario.lines_using(&option, &is_traded) {
                    let quantity: String =
                        tokens(scenario.text(&join(&line, "quantity"))).into_iter().map(renamed).collect();
                    if !quantity.is_empty() {
                        scenario.set(&join(&line, "quantity"), quantity);
                    }
                }
            }
        });
        self.keep_load_true_to_bill("");
    }
}
