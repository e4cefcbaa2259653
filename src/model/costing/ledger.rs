//! What an option pays and receives, and when. One routine serves every technology.

use super::discounting::{Dates, Discounter, Economics};
use super::escalation::Rise;
use super::kind::Kind;
use super::yearly::Yearly;
use crate::model::finance::factors::single_worth;
use crate::model::finance::sorted_by;

/// Amounts of one kind, at regular dates. The ledger is these, written out.
#[derive(Clone, Copy, Debug)]
pub struct Series<'a> {
    pub kind: Kind,
    /// The first amount, at today's prices.
    pub amount: f64,
    pub escalation: Rise<'a>,
    /// g: the share by which the amount falls from one date to the next. It is negative for growth.
    pub decline: f64,
    pub dates: Dates,
    /// The line that gives each amount, where a gradient or tiers keep them from following `decline`.
    pub uneven: Option<&'a Yearly>,
}

/// One dated amount. Its figures are positive; the kind says which way the money goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    /// An index into the option's lines.
    pub line: usize,
    pub kind: Kind,
    /// t.
    pub year: f64,
    /// At today's prices.
    pub amount: f64,
    /// In the money of its year: amount × the price index at t.
    pub paid: f64,
    /// Its present worth: what is paid ÷ (1 + i)^t.
    pub worth: f64,
}

impl<'a> Series<'a> {
    /// The same amount, at today's prices, on each date.
    #[inline(always)]
    pub fn level(kind: Kind, amount: f64, escalation: Rise<'a>, dates: Dates) -> Series<'a> {
        Series { kind, amount, escalation, decline: 0.0, dates, uneven: None }
    }

    #[inline(always)]
    pub fn has_money(&self) -> bool {
        self.dates.count > 0 && (self.amount != 0.0 || self.uneven.is_some())
    }

    /// Whether it is capital that is paid at the start.
    #[inline(always)]
    pub fn is_first_cost(&self) -> bool {
        matches!(self.kind, Kind::Capital) && self.dates.is_only_today()
    }

    /// In closed form where there is one, and otherwise date by date.
    #[inline(always)]
    pub fn worth(&self, discounter: &mut Discounter) -> f64 {
        match (self.escalation.steady(), self.uneven) {
            (Some(rate), None) => self.amount * discounter.factor(rate, self.decline, self.dates),
            _ => self.worth_date_by_date(&discounter.economics),
        }
    }

    #[inline(never)]
    fn worth_date_by_date(&self, economics: &Economics) -> f64 {
        self.entries(0, economics).map(|entry| entry.worth).sum()
    }

    /// One for each date, even if it holds no money.
    pub fn entries(self, line: usize, economics: &Economics) -> impl Iterator<Item = Entry> + use<'a> {
        let (discount, log_ratio) =
            (economics.discount, self.escalation.steady().map(|rate| economics.log_ratio(rate)));
        (0..self.dates.count).map(move |turn| {
            let amount = match self.uneven {
                Some(yearly) => yearly.amount(turn, self.dates),
                None => self.amount * (1.0 - self.decline).powi(turn as i32),
            };
            let year = self.dates.nth(turn);
            let paid = amount * self.escalation.index(year);
            let worth = log_ratio
                .map_or_else(|| paid * single_worth(discount, year), |log_ratio| amount * (year * log_ratio).exp());
            Entry { line, kind: self.kind, year, amount, paid, worth }
        })
    }
}

/// The ledger, by date and then by kind, from series with the indices of their lines.
pub fn entries_of(series: Vec<(usize, Series)>, economics: &Economics) -> Vec<Entry> {
    let by_kind = sorted_by(series, &|(_, series)| f64::from(series.kind as u8));
    let entries = by_kind.into_iter().flat_map(|(line, series)| series.entries(line, economics));
    sorted_by(entries.collect(), &|entry| entry.year)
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
