//! Turning amounts at today's prices into present worths.

use crate::model::finance::factors::geometric_sum;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Economics {
    /// N: the period.
    pub years: usize,
    /// i: the discount rate, inflation included.
    pub discount: f64,
    /// f: how fast prices in general rise each year.
    pub inflation: f64,
    /// Whether to use Sandia's shortcut, and discount at the net rate i − e.
    pub net: bool,
    pub timing: Timing,
}

/// When in its year a yearly amount falls.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Timing {
    #[default]
    End,
    Middle,
    Start,
}

impl Timing {
    /// One date in each of the years from `first` to `last`. Year k's is k, k − ½ or k − 1.
    #[inline(always)]
    pub fn dates(self, first: usize, last: usize) -> Dates {
        let before_the_end = match self {
            Timing::End => 0.0,
            Timing::Middle => 0.5,
            Timing::Start => 1.0,
        };
        Dates { first: first as f64 - before_the_end, step: 1.0, count: (last + 1).saturating_sub(first) }
    }
}

impl Economics {
    /// ln x, where x is what a year's wait does to the worth of a price rising at e: (1 + e)/(1 + i) as in Richards'
    /// lecture, or 1/(1 + i − e) by the net rate. The logarithm keeps its digits where x is near 1.
    pub fn log_ratio(&self, escalation: f64) -> f64 {
        if self.net { -(self.discount - escalation).ln_1p() } else { escalation.ln_1p() - self.discount.ln_1p() }
    }

    /// The dates of years 1 to N.
    #[inline(always)]
    pub fn each_year(&self) -> Dates {
        self.timing.dates(1, self.years)
    }
}

/// Evenly spaced times, in years.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dates {
    pub first: f64,
    pub step: f64,
    pub count: usize,
}

impl Dates {
    #[inline(always)]
    pub fn once(year: f64) -> Dates {
        Dates { first: year, step: 0.0, count: 1 }
    }

    #[inline(always)]
    pub fn is_only_today(&self) -> bool {
        self.first == 0.0 && self.count == 1
    }

    /// Counted from 0. Rounding to a billionth of a year lets 3 × 0.1 and 0.3 be one date.
    pub fn nth(&self, turn: usize) -> f64 {
        ((self.first + turn as f64 * self.step) * 1e9).round() / 1e9
    }
}

/// The present worth of 1, at today's prices, due on each of n dates t, t + s, t + 2s…, with the quantity falling by g
/// each time: x^t · (1 + r + … + r^(n − 1)), where r = x^s·(1 − g). `log_ratio` is ln x.
pub fn series_factor(log_ratio: f64, decline: f64, dates: Dates) -> f64 {
    let first = (dates.first * log_ratio).exp();
    match dates.count {
        1 => first,
        count => first * geometric_sum(dates.step * log_ratio + (-decline).ln_1p(), count as f64),
    }
}

struct Remembered {
    escalation: f64,
    decline: f64,
    dates: Dates,
    factor: f64,
}

/// Gives present-worth factors, and remembers the first few: most lines share them, and a Monte Carlo run asks
/// millions of times.
pub struct Discounter {
    pub economics: Economics,
    remembered: Vec<Remembered>,
    /// The last escalation met, and its [`Economics::log_ratio`].
    last_ratio: (f64, f64),
}

impl Discounter {
    const MOST_REMEMBERED: usize = 16;

    pub fn new(economics: Economics) -> Discounter {
        Discounter { economics, remembered: Vec::with_capacity(Self::MOST_REMEMBERED), last_ratio: (f64::NAN, 0.0) }
    }

    /// See [`series_factor`].
    #[inline(always)]
    pub fn factor(&mut self, escalation: f64, decline: f64, dates: Dates) -> f64 {
        if dates.is_only_today() {
            return 1.0;
        }
        for known in &self.remembered {
            if known.dates.first == dates.first
                && known.escalation == escalation
                && known.dates.count == dates.count
                && known.dates.step == dates.step
                && known.decline == decline
            {
                return known.factor;
            }
        }
        self.work_out(escalation, decline, dates)
    }

    #[inline(never)]
    fn work_out(&mut self, escalation: f64, decline: f64, dates: Dates) -> f64 {
        if self.last_ratio.0 != escalation {
            self.last_ratio = (escalation, self.economics.log_ratio(escalation));
        }
        let factor = series_factor(self.last_ratio.1, decline, dates);
        if self.remembered.len() < Self::MOST_REMEMBERED {
            self.remembered.push(Remembered { escalation, decline, dates, factor });
        }
        factor
    }
}
