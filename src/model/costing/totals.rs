//! Life-cycle cost and the measures that follow from it.

use super::Fault;
use super::alternative::{Alternative, Output};
use super::discounting::{Discounter, Economics, series_factor};
use super::kind::{Kind, Worths};
use super::ledger::Series;
use crate::model::LARGEST_AMOUNT;
use crate::model::finance::factors::{declining_sum, part_year_rate, single_worth, uniform_worth};
use crate::model::finance::{finite, loan::Loan};

#[derive(Clone, Debug, PartialEq)]
pub struct Totals {
    pub worths: Worths,
    pub lcc: f64,
    /// Σ((1 + f)/(1 + i))^t over the years: the worth of 1 a year at today's prices.
    pub annuity: f64,
    /// The capital that is paid at the start.
    pub first_cost: f64,
    pub output: Option<OutputTotals>,
    pub loan: Option<Loan>,
    pub economics: Economics,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OutputTotals {
    /// Q.
    pub first_year: f64,
    /// g.
    pub decline: f64,
    /// Σ Q·(1 − g)^(k − 1) over the years k.
    pub lifetime: f64,
    /// The same sum, with each year discounted as money at today's prices is.
    pub discounted: f64,
}

impl OutputTotals {
    fn new(output: Output, discounter: &mut Discounter) -> OutputTotals {
        let (Output { per_year, decline, .. }, economics) = (output, discounter.economics);
        OutputTotals {
            first_year: per_year,
            decline,
            lifetime: per_year * declining_sum(decline, economics.years),
            discounted: per_year * discounter.factor(economics.inflation, decline, economics.each_year()),
        }
    }
}

impl Totals {
    pub fn new(option: &Alternative, discounter: &mut Discounter) -> Result<Totals, Fault> {
        let economics = discounter.economics;
        let (mut worths, mut first_cost, mut fastest_rise) = match &option.gathered {
            Some(gathered) => (gathered.worths, gathered.first_cost, gathered.fastest_rise),
            None => (Worths::default(), 0.0, economics.inflation),
        };
        let mut add = |series: &Series| {
            *worths.of_mut(series.kind) += series.worth(discounter);
            if let Some(rise) = series.escalation.steady()
                && rise > fastest_rise
            {
                fastest_rise = rise;
            }
            if series.is_first_cost() {
                first_cost += series.amount;
            }
        };
        let gathered = option.gathered.as_ref();
        for turn in 0..gathered.map_or(option.lines.len(), |gathered| gathered.others.len()) {
            let index = if let Some(gathered) = gathered { gathered.others[turn] } else { turn };
            if let Some(fault) = option.lines[index].fault(&economics) {
                return Err(Fault::Line(index, fault));
            }
            option.lines[index].for_each_series(&economics, &mut add);
        }
        if economics.net && 1.0 + economics.discount - fastest_rise < 0.01 {
            return Err(Fault::NetRateTooLow);
        }
        let annuity = discounter.factor(economics.inflation, 0.0, economics.each_year());
        let Worths { capital, replacement, maintenance, energy, salvage, income } = worths;
        if ![annuity, capital, replacement, maintenance, energy, salvage, income]
            .iter()
            .all(|size| *size < LARGEST_AMOUNT)
        {
            return Err(Fault::TooLarge);
        }
        let output = option.output.map(|output| OutputTotals::new(output, discounter));
        let loan = option.loan.map(|borrowing| borrowing.loan_for(first_cost)).transpose()?;
        Ok(Totals { worths, lcc: worths.life_cycle_cost(), annuity, first_cost, output, loan, economics })
    }

    pub fn of(&self, kind: Kind) -> f64 {
        self.worths.of(kind)
    }

    /// ALCC = LCC ÷ the annuity: the yearly amount, at today's prices and rising with inflation, that is worth the LCC.
    /// Umanand's annual life-cycle cost.
    pub fn annual_cost(&self) -> f64 {
        self.lcc / self.annuity
    }

    /// Σ 1/(1 + i)^t: the worth of a fixed 1 at the end of each year.
    pub fn level_annuity(&self) -> f64 {
        uniform_worth(self.economics.discount, self.economics.years as f64)
    }

    /// LCC ÷ the level annuity: the fixed instalment that is worth the LCC.
    pub fn level_annual_cost(&self) -> f64 {
        self.lcc / self.level_annuity()
    }

    /// LCC ÷ discounted output: the price of a unit, rising with inflation, that just repays the LCC. SAM's real LCOE.
    pub fn unit_cost(&self) -> Option<f64> {
        finite(self.lcc / self.output?.discounted)
    }

    /// Σ Q·(1 − g)^(k − 1)/(1 + i)^t: the output, discounted at the nominal rate.
    pub fn output_at_nominal_rate(&self) -> Option<f64> {
        let (output, economics) = (self.output?, self.economics);
        Some(output.first_year * series_factor(economics.log_ratio(0.0), output.decline, economics.each_year()))
    }

    /// LCC ÷ the output at the nominal rate: the fixed price of a unit that just repays the LCC. SAM's nominal LCOE.
    pub fn nominal_unit_cost(&self) -> Option<f64> {
        finite(self.lcc / self.output_at_nominal_rate()?)
    }

    /// LCC ÷ undiscounted output, as in some of the course notes' examples.
    pub fn simple_unit_cost(&self) -> Option<f64> {
        finite(self.lcc / self.output?.lifetime)
    }

    /// The LCC with the borrowed capital replaced by its payments. A balance left at the end of the period falls due then.
    pub fn financed_lcc(&self) -> Option<f64> {
        let (loan, Economics { years, discount, .. }) = (self.loan?, self.economics);
        let paid = loan.payments.min(years * loan.per_year);
        let payments = loan.payment() * uniform_worth(part_year_rate(discount, loan.per_year as f64), paid as f64);
        finite(self.lcc - loan.principal + payments + loan.balance(paid) * single_worth(discount, years as f64))
    }
}
