//! One way to do the job, which the page calls an option: what it buys, pays, earns and delivers.

use super::component::Component;
use super::discounting::{Dates, Economics};
use super::escalation::{Escalation, Rise};
use super::kind::{Kind, Worths};
use super::ledger::Series;
use super::yearly::Yearly;
use super::{Fault, LineFault};
use crate::model::finance::loan::Loan;
use crate::model::rounding::snap;

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub lines: Vec<Line>,
    pub output: Option<Output>,
    pub loan: Option<Borrowing>,
    /// A shorter way to its totals, while only some lines change.
    pub gathered: Option<Gathered>,
}

/// The sums of the lines that a [`Gathering`](super::gathering::Gathering) holds, and the indices of the others.
#[derive(Clone, Debug, Default)]
pub struct Gathered {
    pub worths: Worths,
    pub first_cost: f64,
    pub fastest_rise: f64,
    pub others: Vec<usize>,
}

#[derive(Clone, Debug)]
pub enum Line {
    Component(Component),
    Yearly(Yearly),
    OneOff(OneOff),
}

/// An amount that falls once.
#[derive(Clone, Debug)]
pub struct OneOff {
    pub kind: Kind,
    /// It may be fractional.
    pub year: f64,
    /// At today's prices.
    pub amount: f64,
    pub escalation: Escalation,
}

/// What the system delivers, in a unit of the user's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Output {
    /// Q: the first year's.
    pub per_year: f64,
    /// g: the share by which it falls each year, from the second. It is negative for growth.
    pub decline: f64,
    /// The kWh in a unit, if the output is energy.
    pub kwh_per_unit: Option<f64>,
}

/// A loan for a share of the capital that is paid at the start.
#[derive(Clone, Copy, Debug)]
pub struct Borrowing {
    pub share: f64,
    pub rate: f64,
    pub years: f64,
    /// Payments in a year: 1, 2, 4 or 12.
    pub per_year: usize,
}

impl Borrowing {
    pub fn loan_for(&self, first_cost: f64) -> Result<Loan, Fault> {
        let payments = snap(self.years * self.per_year as f64);
        match self.per_year {
            1 | 2 | 4 | 12 if payments.fract() == 0.0 => Ok(Loan {
                principal: first_cost * self.share,
                rate: self.rate,
                payments: payments as usize,
                per_year: self.per_year,
            }),
            1 | 2 | 4 | 12 => Err(Fault::PartOfAPayment),
            _ => Err(Fault::PaymentsPerYear),
        }
    }
}

impl OneOff {
    pub fn falls_after(&self, period: usize) -> bool {
        snap(self.year) > period as f64
    }
}

impl Line {
    /// Of the first purchase or the first year. A one-off amount counts once.
    pub fn quantity(&self) -> f64 {
        match self {
            Line::Component(component) => component.quantity,
            Line::Yearly(yearly) => yearly.quantity,
            Line::OneOff(_) => 1.0,
        }
    }

    #[inline(always)]
    pub fn rise(&self) -> Rise<'_> {
        match self {
            Line::Component(component) => component.escalation.rise(),
            Line::Yearly(yearly) => yearly.escalation.rise(),
            Line::OneOff(one_off) => one_off.escalation.rise(),
        }
    }

    #[inline(always)]
    pub fn fault(&self, economics: &Economics) -> Option<LineFault> {
        match self {
            _ if economics.net && self.rise().steady().is_none() => Some(LineFault::RatesNeedExact),
            Line::Yearly(yearly) => yearly.fault(economics),
            _ => None,
        }
    }

    /// Of one unit, as typed.
    pub fn price(&self) -> f64 {
        match self {
            Line::Component(component) => component.price,
            Line::Yearly(yearly) => yearly.price,
            Line::OneOff(one_off) => one_off.amount,
        }
    }
}

impl Line {
    /// Calls `each` with every series that has any money in it. They are lent, not given: in WebAssembly, copying one
    /// takes longer than discounting it.
    #[inline(always)]
    pub fn for_each_series<'a>(&'a self, economics: &Economics, mut each: impl FnMut(&Series<'a>)) {
        let mut add = |series: &Series<'a>| {
            if series.has_money() {
                each(series);
            }
        };
        match self {
            Line::Component(component) => component.for_each_series(economics, add),
            Line::Yearly(yearly) => add(&yearly.series(economics)),
            Line::OneOff(one_off) if one_off.falls_after(economics.years) => {}
            Line::OneOff(OneOff { kind, year, amount, escalation }) => {
                add(&Series::level(*kind, *amount, escalation.rise(), Dates::once(snap(*year))));
            }
        }
    }
}

impl Alternative {
    /// Each with the index of its line.
    pub fn series(&self, economics: &Economics) -> Vec<(usize, Series<'_>)> {
        let mut all = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            line.for_each_series(economics, |series| all.push((index, *series)));
        }
        all
    }
}
