//! Embodied energy and emissions. Definitions from Richards, lecture 17.

use super::ledger::purchases;
use super::totals::{Totals, declining_sum};
use crate::model::finance::{finite, sorted_by};
use crate::scenario::inputs::Values;
use crate::scenario::model::{Emissions, OptionPlan, Terms};

/// What burning coal releases for a GWh of electricity, in kg. Richards, lecture 17; his "tons" are taken as tonnes.
pub const COAL_KG_PER_GWH: [(&str, f64); 5] = [
    ("Carbon dioxide", 1_000_000.0),
    ("Sulfur dioxide", 8000.0),
    ("Nitrogen oxides", 3000.0),
    ("Particulates", 400.0),
    ("Cadmium", 0.14),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Environment {
    /// Of every purchase, replacements too.
    pub embodied_kwh: f64,
    /// Embodied and yearly, over the period.
    pub kg_co2e: f64,
    /// Absent unless the output is energy, like the next two.
    pub output_kwh: Option<f64>,
    pub energy_payback_years: Option<f64>,
    pub net_energy_kwh: Option<f64>,
    pub g_co2e_per_unit: Option<f64>,
}

/// The kWh in one unit of output, if that is a unit of energy.
pub fn kwh_per(unit: &str) -> Option<f64> {
    let units = [("wh", 1e-3), ("kwh", 1.0), ("mwh", 1e3), ("gwh", 1e6), ("mj", 1.0 / 3.6), ("gj", 1e3 / 3.6)];
    units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit)).map(|(_, kwh)| *kwh)
}

fn kg_per_unit(emissions: &Emissions, values: &Values) -> f64 {
    let gases = emissions.gases.iter().map(|(kg, potential)| values[*kg] * potential.map_or(1.0, |slot| values[slot]));
    values[emissions.kg_co2e] + gases.sum::<f64>()
}

impl Environment {
    pub fn new(option: &OptionPlan, values: &Values, totals: &Totals) -> Environment {
        let years = totals.economics.years;
        let (mut embodied_kwh, mut kg_co2e) = (0.0, 0.0);
        for line in &option.lines {
            match &line.terms {
                Terms::Component(component) => {
                    let units = values[component.quantity] * purchases(component, values, years).0 as f64;
                    embodied_kwh += units * values[component.embodied_kwh];
                    kg_co2e += units * kg_per_unit(&component.emissions, values);
                }
                Terms::Yearly { quantity, degradation, emissions, .. } => {
                    let units = values[*quantity] * declining_sum(values[*degradation], years);
                    kg_co2e += units * kg_per_unit(emissions, values);
                }
                Terms::OneOff { .. } => {}
            }
        }
        let energy = totals.output.zip(option.output.as_ref().and_then(|output| kwh_per(&output.unit)));
        let output_kwh = energy.map(|(output, kwh)| output.lifetime * kwh);
        Environment {
            embodied_kwh,
            kg_co2e,
            output_kwh,
            energy_payback_years: energy.and_then(|(output, kwh)| finite(embodied_kwh / (output.first_year * kwh))),
            net_energy_kwh: output_kwh.map(|output| output - embodied_kwh),
            g_co2e_per_unit: totals.output.and_then(|output| finite(kg_co2e * 1000.0 / output.lifetime)),
        }
    }

    /// Tonnes of CO₂e avoided against the baseline, and the extra life-cycle cost of each if any is avoided.
    pub fn avoided(&self, baseline: &Environment, net_savings: f64) -> (f64, Option<f64>) {
        let tonnes = super::comparison::difference(baseline.kg_co2e, self.kg_co2e) / 1000.0;
        (tonnes, finite(-net_savings / tonnes).filter(|_| tonnes > 0.0))
    }
}

/// Energy delivered so far less energy embodied so far, as (year, kWh). Each purchase is a vertical step.
pub fn net_energy_path(option: &OptionPlan, values: &Values, totals: &Totals) -> Option<Vec<(f64, f64)>> {
    let (output, kwh) = (totals.output?, kwh_per(&option.output.as_ref()?.unit)?);
    let years = totals.economics.years;
    let mut events: Vec<(f64, f64)> = (0..=years).map(|year| (year as f64, 0.0)).collect();
    for line in &option.lines {
        if let Terms::Component(component) = &line.terms {
            let each = values[component.quantity] * values[component.embodied_kwh];
            let life = component.life.map_or(0.0, |life| values[life]);
            let turns = if each > 0.0 { purchases(component, values, years).0 } else { 0 };
            events.extend((0..turns).map(|turn| (turn as f64 * life, each)));
        }
    }
    let events = sorted_by(events, &|event| event.0);
    let mut embodied = 0.0;
    let mut path = Vec::new();
    for together in events.chunk_by(|a, b| a.0 == b.0) {
        let (year, bought) = (together[0].0, together.iter().map(|event| event.1).sum::<f64>());
        let this_year = year.fract() * (1.0 - output.degradation).powi(year as i32);
        let delivered = output.first_year * kwh * (declining_sum(output.degradation, year as usize) + this_year);
        if year > 0.0 && bought > 0.0 {
            path.push((year, delivered - embodied));
        }
        embodied += bought;
        path.push((year, delivered - embodied));
    }
    Some(path)
}
