//! What an option pays and receives, and when. One routine serves every technology.

use super::discounting::{Dates, Discounter, Economics};
use super::genset;
use crate::model::finance::sorted_by;
use crate::model::rounding::snap;
use crate::scenario::inputs::Values;
use crate::scenario::model::{Component, Kind, OptionPlan, Salvage, Terms};

/// Equal amounts of one kind from one line, at regular dates. The ledger is these, written out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Series {
    /// An index into the option's lines.
    pub line: usize,
    pub kind: Kind,
    /// Each amount, at today's prices.
    pub amount: f64,
    pub escalation: f64,
    /// The share by which the amount falls from one date to the next.
    pub decline: f64,
    pub dates: Dates,
}

/// One dated amount. Its figures are positive; the kind says which way the money goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub line: usize,
    pub kind: Kind,
    pub year: f64,
    /// At today's prices.
    pub amount: f64,
    /// In the money of its year.
    pub paid: f64,
    pub worth: f64,
}

impl Series {
    #[inline]
    pub fn worth(&self, discounter: &mut Discounter) -> f64 {
        self.amount * discounter.factor(self.escalation, self.decline, self.dates)
    }

    pub fn entries(self, economics: &Economics) -> impl Iterator<Item = Entry> + use<> {
        let (log_rise, log_ratio) = (self.escalation.ln_1p(), economics.log_ratio(self.escalation));
        (1..=self.dates.count).map(move |turn| {
            // Rounding to a billionth of a year lets 3 × 0.1 and 0.3 be one date.
            let year = (turn as f64 * self.dates.step * 1e9).round() / 1e9;
            let amount = self.amount * (1.0 - self.decline).powi(turn as i32 - 1);
            let (paid, worth) = (amount * (year * log_rise).exp(), amount * (year * log_ratio).exp());
            Entry { line: self.line, kind: self.kind, year, amount, paid, worth }
        })
    }
}

/// How many times a component is bought within the period, and the share of its last life left at the end.
/// It is replaced at each multiple of its life strictly before the end.
#[inline]
pub fn purchases(component: &Component, values: &Values, years: usize) -> (usize, f64) {
    let Some(life) = component.life else { return (1, 1.0) };
    let lives = snap(years as f64 / values[life]);
    let bought = lives.ceil().max(1.0);
    (bought as usize, bought - lives)
}

#[inline]
pub fn upkeep_share(component: &Component, values: &Values) -> f64 {
    match (component.upkeep, component.genset) {
        (Some(share), _) => values[share],
        (None, Some(set)) => genset::upkeep_share(set.petrol, values[set.hours_per_week]),
        (None, None) => 0.0,
    }
}

/// Calls `each` with every series of an option that has any money in it.
#[inline]
pub fn for_each_series(option: &OptionPlan, values: &Values, economics: &Economics, mut each: impl FnMut(Series)) {
    let end = economics.years as f64;
    for (index, line) in option.lines.iter().enumerate() {
        let (price, rise) = (values[line.price], values[line.escalation]);
        let mut add = |kind, amount: f64, escalation, decline, dates: Dates| {
            if amount != 0.0 && dates.count > 0 {
                each(Series { line: index, kind, amount, escalation, decline, dates });
            }
        };
        match &line.terms {
            Terms::Component(component) => {
                let quantity = values[component.quantity];
                let (first_cost, again) = (quantity * price, quantity * values[component.replacement_price]);
                let (bought, life_left) = purchases(component, values, economics.years);
                add(Kind::Capital, first_cost, rise, 0.0, Dates::once(0.0));
                if let Some(life) = component.life {
                    add(Kind::Replacement, again, rise, 0.0, Dates { step: values[life], count: bought - 1 });
                }
                let upkeep = first_cost * upkeep_share(component, values);
                add(Kind::Maintenance, upkeep, economics.inflation, 0.0, economics.each_year());
                let salvage = match component.salvage {
                    Salvage::None => 0.0,
                    Salvage::Share(share) => first_cost * values[share],
                    Salvage::Prorated => again * life_left,
                };
                add(Kind::Salvage, salvage, rise, 0.0, Dates::once(end));
            }
            Terms::Yearly { kind, quantity, degradation, .. } => {
                add(*kind, values[*quantity] * price, rise, values[*degradation], economics.each_year());
            }
            Terms::OneOff { kind, year } => {
                let year = snap(values[*year]);
                if year <= end {
                    add(*kind, price, rise, 0.0, Dates::once(year));
                }
            }
        }
    }
}

pub fn series_of(option: &OptionPlan, values: &Values, economics: &Economics) -> Vec<Series> {
    let mut series = Vec::new();
    for_each_series(option, values, economics, |one| series.push(one));
    series
}

/// The ledger, by date and then by kind.
pub fn entries_of(series: &[Series], economics: &Economics) -> Vec<Entry> {
    let by_kind = sorted_by(series.to_vec(), &|one| f64::from(one.kind as u8));
    sorted_by(by_kind.iter().flat_map(|one| one.entries(economics)).collect(), &|entry| entry.year)
}

/// Whether amounts are taken in the money of their year or brought back to today.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    Paid,
    Worth,
}

impl Entry {
    /// Positive for a cost, negative for money in.
    pub fn cost(&self, basis: Basis) -> f64 {
        self.kind.sign() * if basis == Basis::Paid { self.paid } else { self.worth }
    }
}

/// The cost so far at the end of each year from 0 to `years`. An amount at 7.5 counts in year 8.
pub fn running_cost(entries: &[Entry], years: usize, basis: Basis) -> Vec<f64> {
    let mut running = vec![0.0; years + 1];
    for entry in entries {
        running[(entry.year.ceil() as usize).min(years)] += entry.cost(basis);
    }
    for year in 1..=years {
        running[year] += running[year - 1];
    }
    running
}
