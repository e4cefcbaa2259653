//! Embodied energy and emissions. Definitions from Richards, lecture 17.

use super::alternative::{Alternative, Line};
use super::totals::Totals;
use crate::model::finance::factors::declining_sum;
use crate::model::finance::{finite, sorted_by};

#[derive(Clone, Debug, PartialEq)]
pub struct Environment {
    /// Of every purchase, replacements too.
    pub embodied_kwh: f64,
    /// Embodied and yearly, over the period.
    pub kg_co2e: f64,
    /// Absent unless the output is energy, like the next two.
    pub output_kwh: Option<f64>,
    /// Embodied energy ÷ the first year's output.
    pub energy_payback_years: Option<f64>,
    /// Lifetime output − embodied energy.
    pub net_energy_kwh: Option<f64>,
    /// Emissions ÷ lifetime output.
    pub g_co2e_per_unit: Option<f64>,
}

/// CO₂e = Σ mass × warming potential, over the gases. The potential of CO₂ itself is 1.
pub fn co2_equivalent(masses_and_potentials: impl Iterator<Item = (f64, f64)>) -> f64 {
    masses_and_potentials.map(|(kg, potential)| kg * potential).sum()
}

impl Environment {
    pub fn new(option: &Alternative, totals: &Totals) -> Environment {
        let years = totals.economics.years;
        let (mut embodied_kwh, mut kg_co2e) = (0.0, 0.0);
        for line in &option.lines {
            match line {
                Line::Component(component) => {
                    let units = component.quantity * component.purchases(years).count as f64;
                    embodied_kwh += units * component.embodied_kwh;
                    kg_co2e += units * component.kg_co2e;
                }
                Line::Yearly(yearly) => kg_co2e += yearly.total_quantity(&totals.economics) * yearly.kg_co2e,
                Line::OneOff(_) => {}
            }
        }
        let energy = totals.output.zip(option.output.and_then(|output| output.kwh_per_unit));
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
pub fn net_energy_path(option: &Alternative, totals: &Totals) -> Option<Vec<(f64, f64)>> {
    let (output, kwh) = (totals.output?, option.output?.kwh_per_unit?);
    let years = totals.economics.years;
    let mut events: Vec<(f64, f64)> = (0..=years).map(|year| (year as f64, 0.0)).collect();
    for line in &option.lines {
        if let Line::Component(component) = line {
            let each = component.quantity * component.embodied_kwh;
            let life = component.life.unwrap_or(0.0);
            let turns = if each > 0.0 { component.purchases(years).count } else { 0 };
            events.extend((0..turns).map(|turn| (turn as f64 * life, each)));
        }
    }
    let events = sorted_by(events, &|event| event.0);
    let mut embodied = 0.0;
    let mut path = Vec::new();
    for together in events.chunk_by(|a, b| a.0 == b.0) {
        let (year, bought) = (together[0].0, together.iter().map(|event| event.1).sum::<f64>());
        let this_year = year.fract() * (1.0 - output.decline).powi(year as i32);
        let delivered = output.first_year * kwh * (declining_sum(output.decline, year as usize) + this_year);
        if year > 0.0 && bought > 0.0 {
            path.push((year, delivered - embodied));
        }
        embodied += bought;
        path.push((year, delivered - embodied));
    }
    Some(path)
}
