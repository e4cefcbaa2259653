//! Life-cycle cost and the measures that follow from it.

use super::discounting::{Discounter, Economics};
use super::ledger::for_each_series;
use crate::model::finance::factors::{geometric_sum, single_worth, uniform_worth};
use crate::model::finance::{finite, loan::Loan};
use crate::scenario::Problem;
use crate::scenario::inputs::Values;
use crate::scenario::model::{Kind, OptionPlan};

/// Beyond this, sums and charts would overflow.
pub const LARGEST_AMOUNT: f64 = 1e100;

#[derive(Clone, Debug, PartialEq)]
pub struct Totals {
    /// Present worths, each positive, in the order of [`Kind::ALL`].
    pub by_kind: [f64; 6],
    pub lcc: f64,
    /// Σ((1 + f)/(1 + i))^t: the worth of 1 a year at today's prices.
    pub annuity: f64,
    /// The capital that is paid at the start.
    pub first_cost: f64,
    pub output: Option<OutputTotals>,
    pub loan: Option<Loan>,
    pub economics: Economics,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OutputTotals {
    pub first_year: f64,
    pub degradation: f64,
    pub lifetime: f64,
    pub discounted: f64,
}

/// The sum over `years` of a quantity that starts at 1 and falls by `decline` a year.
pub fn declining_sum(decline: f64, years: usize) -> f64 {
    geometric_sum((-decline).ln_1p(), years as f64)
}

#[cold]
pub fn too_large(path: &str) -> Problem {
    Problem::new(path, "These amounts and rates give a result too large to compute. Check the rates and the period.")
}

impl Totals {
    pub fn new(option: &OptionPlan, values: &Values, discounter: &mut Discounter) -> Result<Totals, Problem> {
        let economics = discounter.economics;
        let (mut by_kind, mut first_cost) = ([0.0; 6], 0.0);
        let mut fastest_rise = economics.inflation;
        for_each_series(option, values, &economics, |series| {
            by_kind[series.kind as usize] += series.worth(discounter);
            if series.escalation > fastest_rise {
                fastest_rise = series.escalation;
            }
            if series.kind == Kind::Capital && series.dates.step == 0.0 {
                first_cost += series.amount;
            }
        });
        if economics.net && 1.0 + economics.discount - fastest_rise < 0.01 {
            let message = "A net rate (the discount rate less inflation or escalation) is below −99 %. Choose Exact.";
            return Err(Problem::new("economics/discounting", message));
        }
        let annuity = discounter.factor(economics.inflation, 0.0, economics.each_year());
        if !by_kind.iter().chain([&annuity]).all(|worth| *worth < LARGEST_AMOUNT) {
            return Err(too_large(&option.path));
        }
        let output = option.output.as_ref().map(|output| {
            let (first_year, degradation) = (values[output.per_year], values[output.degradation]);
            OutputTotals {
                first_year,
                degradation,
                lifetime: first_year * declining_sum(degradation, economics.years),
                discounted: first_year * discounter.factor(economics.inflation, degradation, economics.each_year()),
            }
        });
        let loan = option.loan.map(|loan| Loan {
            principal: first_cost * values[loan.share],
            rate: values[loan.rate],
            years: values[loan.years] as usize,
        });
        let lcc = by_kind[0] + by_kind[1] + by_kind[2] + by_kind[3] - by_kind[4] - by_kind[5];
        Ok(Totals { by_kind, lcc, annuity, first_cost, output, loan, economics })
    }

    pub fn of(&self, kind: Kind) -> f64 {
        self.by_kind[kind as usize]
    }

    /// The first of a series of yearly amounts, at today's prices, that rise with inflation and are worth the LCC.
    pub fn annual_cost(&self) -> f64 {
        self.lcc / self.annuity
    }

    /// The worth of a fixed 1 a year.
    pub fn level_annuity(&self) -> f64 {
        uniform_worth(self.economics.discount, self.economics.years as f64)
    }

    /// The fixed instalment that is worth the LCC.
    pub fn level_annual_cost(&self) -> f64 {
        self.lcc / self.level_annuity()
    }

    /// LCC ÷ discounted output.
    pub fn unit_cost(&self) -> Option<f64> {
        finite(self.lcc / self.output?.discounted)
    }

    /// LCC ÷ undiscounted output.
    pub fn simple_unit_cost(&self) -> Option<f64> {
        finite(self.lcc / self.output?.lifetime)
    }

    /// The LCC with the borrowed capital replaced by its payments. A balance left at the end of the period falls due then.
    pub fn financed_lcc(&self) -> Option<f64> {
        let (loan, Economics { years, discount, .. }) = (self.loan?, self.economics);
        let payments = loan.payment() * uniform_worth(discount, loan.years.min(years) as f64);
        finite(self.lcc - loan.principal + payments + loan.balance(years) * single_worth(discount, years as f64))
    }
}
