//! What is paid or received year after year: fuel, a contract, sales.

use super::LineFault;
use super::comparison::difference;
use super::discounting::{Dates, Economics, Timing};
use super::escalation::Escalation;
use super::kind::Kind;
use super::ledger::Series;
use crate::model::finance::factors::declining_sum;

#[derive(Clone, Debug)]
pub struct Yearly {
    pub kind: Kind,
    /// q: in its first year.
    pub quantity: f64,
    /// c: of one unit, in its first year and before escalation.
    pub price: f64,
    /// G: what is added to the price each year, before escalation.
    pub gradient: f64,
    /// The prices of the first units of each month. `price` is for those beyond the last tier.
    pub tiers: Vec<Tier>,
    pub escalation: Escalation,
    /// Whether the prices are those of the first payment, as in textbooks, and not of today.
    pub priced_at_first_payment: bool,
    /// g: the share by which the quantity falls each year after its first. It is negative for growth.
    pub decline: f64,
    /// With none, that of the economics.
    pub timing: Option<Timing>,
    pub first_year: usize,
    /// With none, it runs until the period ends.
    pub last_year: Option<usize>,
    /// Emitted for each unit.
    pub kg_co2e: f64,
}

/// One block of a block tariff.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tier {
    /// Units in a month, counted from 0.
    pub up_to: f64,
    pub price: f64,
}

/// A sum that follows a size: each step's price for the units that are within it, and nothing beyond the last.
pub fn stepped(size: f64, steps: &[Tier]) -> f64 {
    let add = |(sum, below): (f64, f64), step: &Tier| {
        (sum + (size.min(step.up_to) - below).max(0.0) * step.price, below.max(step.up_to))
    };
    steps.iter().fold((0.0, 0.0), add).0
}

impl Yearly {
    /// One for each of its years that is within the period.
    #[inline(always)]
    pub fn dates(&self, economics: &Economics) -> Dates {
        let last = self.last_year.map_or(economics.years, |last| last.min(economics.years));
        self.timing.unwrap_or(economics.timing).dates(self.first_year, last)
    }

    /// q·(1 − g)^k, k years after its first.
    pub fn quantity_after(&self, k: usize) -> f64 {
        self.quantity * (1.0 - self.decline).powi(k as i32)
    }

    /// c + G·k, k years after its first.
    pub fn price_after(&self, k: usize) -> f64 {
        difference(self.price, -self.gradient * k as f64)
    }

    /// A twelfth of that year's quantity, cut into the units and the price of each block.
    pub fn monthly_blocks(&self, k: usize) -> impl Iterator<Item = (f64, f64)> {
        let (month, beyond) =
            (self.quantity_after(k) / 12.0, Tier { up_to: f64::INFINITY, price: self.price_after(k) });
        self.tiers.iter().copied().chain([beyond]).scan(0.0, move |below, tier| {
            let units = month.min(tier.up_to) - std::mem::replace(below, month.min(tier.up_to));
            Some((units, tier.price))
        })
    }

    /// What the typed prices are divided by to give today's: the price index at the first payment, or 1.
    #[inline(always)]
    pub fn index_of_prices(&self, dates: Dates) -> f64 {
        if self.priced_at_first_payment { self.escalation.rise().index(dates.first) } else { 1.0 }
    }

    /// At today's prices, k years after its first: quantity × price, or 12 × the sum over a month's blocks.
    #[inline]
    pub fn amount(&self, k: usize, dates: Dates) -> f64 {
        let typed = match (self.tiers.is_empty(), k) {
            (true, 0) => self.quantity * self.price,
            (true, _) => self.quantity_after(k) * self.price_after(k),
            (false, _) => 12.0 * self.monthly_blocks(k).map(|(units, price)| units * price).sum::<f64>(),
        };
        typed / self.index_of_prices(dates)
    }

    #[inline]
    pub fn series(&self, economics: &Economics) -> Series<'_> {
        let (dates, is_uneven) = (self.dates(economics), self.gradient != 0.0 || !self.tiers.is_empty());
        let (amount, escalation) = (self.amount(0, dates), self.escalation.rise());
        Series { kind: self.kind, amount, escalation, decline: self.decline, dates, uneven: is_uneven.then_some(self) }
    }

    /// Over the years in which it runs.
    pub fn total_quantity(&self, economics: &Economics) -> f64 {
        self.quantity * declining_sum(self.decline, self.dates(economics).count)
    }

    #[inline]
    pub fn fault(&self, economics: &Economics) -> Option<LineFault> {
        if self.priced_at_first_payment && economics.net {
            return Some(LineFault::FirstPaymentNeedsExact);
        }
        if self.last_year.is_some_and(|last| last < self.first_year) {
            return Some(LineFault::EndsBeforeItStarts);
        }
        if let Some(before) = self.tiers.windows(2).position(|pair| pair[1].up_to <= pair[0].up_to) {
            return Some(LineFault::TierOutOfOrder(before + 1));
        }
        let years = if self.gradient < 0.0 { self.dates(economics).count } else { 0 };
        (0..years).find(|k| self.price_after(*k) < 0.0).map(|k| LineFault::PriceBelowZero { year: self.first_year + k })
    }
}
