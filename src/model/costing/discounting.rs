//! Turning amounts at today's prices into present worths.

use crate::model::finance::factors::geometric_sum;
use crate::scenario::inputs::Values;
use crate::scenario::model::EconomicsPlan;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Economics {
    pub years: usize,
    /// i, nominal.
    pub discount: f64,
    /// f.
    pub inflation: f64,
    /// Sandia's shortcut: discount at i − e.
    pub net: bool,
}

impl Economics {
    pub fn new(plan: &EconomicsPlan, values: &Values) -> Economics {
        let years = values[plan.years] as usize;
        Economics { years, discount: values[plan.discount], inflation: values[plan.inflation], net: plan.net }
    }

    /// The logarithm of what a year's wait does to a price rising at e: (1 + e)/(1 + i), or 1/(1 + i − e) when net.
    pub fn log_ratio(&self, escalation: f64) -> f64 {
        if self.net { -(self.discount - escalation).ln_1p() } else { escalation.ln_1p() - self.discount.ln_1p() }
    }

    pub fn each_year(&self) -> Dates {
        Dates { step: 1.0, count: self.years }
    }
}

/// The times step, 2·step, … count·step. One payment at time t is a step of t and a count of 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dates {
    pub step: f64,
    pub count: usize,
}

impl Dates {
    pub fn once(year: f64) -> Dates {
        Dates { step: year, count: 1 }
    }
}

/// Gives present-worth factors, and remembers them: most lines share a few, and a Monte Carlo run asks millions of times.
pub struct Discounter {
    pub economics: Economics,
    known: Vec<(f64, f64, Dates, f64)>,
    /// The last escalation met, and its [`Economics::log_ratio`].
    ratio: (f64, f64),
}

impl Discounter {
    pub fn new(economics: Economics) -> Discounter {
        Discounter { economics, known: Vec::with_capacity(16), ratio: (f64::NAN, 0.0) }
    }

    /// The present worth of 1, at today's prices, due on each date, with the quantity falling by `decline` each time.
    #[inline]
    pub fn factor(&mut self, escalation: f64, decline: f64, dates: Dates) -> f64 {
        if dates.step == 0.0 {
            return dates.count as f64;
        }
        for known in &self.known {
            if known.2 == dates && known.0 == escalation && known.1 == decline {
                return known.3;
            }
        }
        if self.ratio.0 != escalation {
            self.ratio = (escalation, self.economics.log_ratio(escalation));
        }
        let log_step = dates.step * self.ratio.1;
        let series =
            if dates.count == 1 { 1.0 } else { geometric_sum(log_step + (-decline).ln_1p(), dates.count as f64) };
        let factor = log_step.exp() * series;
        if self.known.len() < 16 {
            self.known.push((escalation, decline, dates, factor));
        }
        factor
    }
}
