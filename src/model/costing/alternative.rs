//! One way to do the job, which the page calls an option: what it buys, pays, earns and delivers.

use super::component::Component;
use super::discounting::{Dates, Economics};
use super::escalation::{Escalation, Rise};
use super::kind::Kind;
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

/// The lines that stay as they are, with like series added together, and the indices of the others.
#[derive(Clone, Debug, Default)]
pub struct Gathered {
    pub series: Vec<Series<'static>>,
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

    /// It holds while only the discount rate and the lines that `may_change` do.
    pub fn gather(&mut self, economics: &Economics, may_change: &dyn Fn(usize) -> bool) {
        let is_uneven = |line: &Line| matches!(line, Line::Yearly(yearly) if yearly.series(economics).uneven.is_some());
        let is_apart = |index: &usize| {
            may_change(*index) || is_uneven(&self.lines[*index]) || self.lines[*index].rise().steady().is_none()
        };
        let mut gathered = Gathered { others: (0..self.lines.len()).filter(is_apart).collect(), series: Vec::new() };
        for (_, Series { kind, amount, escalation, decline, dates, .. }) in
            self.series(economics).into_iter().filter(|(line, _)| !is_apart(line))
        {
            let escalation = Rise::Steady(escalation.rate_in(1));
            match gathered.series.iter_mut().find(|like| {
                (like.kind, like.escalation, like.decline, like.dates) == (kind, escalation, decline, dates)
            }) {
                Some(like) => like.amount += amount,
                None => gathered.series.push(Series { kind, amount, escalation, decline, dates, uneven: None }),
            }
        }
        self.gathered = Some(gathered);
    }
}
