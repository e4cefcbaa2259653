//! A year of hours, and the figures that formulas can use.

use std::cell::RefCell;
use std::sync::Arc;

use super::Run;
use super::balance::{DUST, Hour, Plant};
use super::series::Series;
use crate::model::recent::Recent;
use crate::model::sun::{DAYS, month_start};

/// What a month or the year adds up to, in kWh, hours and litres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sums {
    pub load: f64,
    /// Spilled or not.
    pub pv: f64,
    pub unmet: f64,
    pub unmet_hours: f64,
    pub spilled: f64,
    /// What of that was the genset's, which cannot run below its least load.
    pub genset_spilled: f64,
    pub import: f64,
    pub export: f64,
    pub weighted_import: f64,
    pub weighted_export: f64,
    pub genset: f64,
    pub genset_hours: f64,
    pub fuel: f64,
    /// Σ|b|.
    pub throughput: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Year {
    pub months: [Sums; 12],
    pub total: Sums,
    /// The busiest hour's load.
    pub peak_kw: f64,
    pub net_import: f64,
    pub net_export: f64,
    pub battery_cycles: f64,
    pub battery_life_years: f64,
    pub genset_life_years: f64,
}

impl Sums {
    pub fn served(&self) -> f64 {
        (self.load - self.unmet).max(0.0)
    }

    pub fn unmet_share(&self) -> f64 {
        if self.load > 0.0 { self.unmet / self.load } else { 0.0 }
    }

    /// 1 − (import + the genset's output that was used) ÷ served.
    pub fn renewable_share(&self) -> f64 {
        let bought = self.import + self.genset - self.genset_spilled;
        if self.served() > DUST { (1.0 - bought / self.served()).clamp(0.0, 1.0) } else { 0.0 }
    }

    #[inline(always)]
    fn add_every_hour(&mut self, hour: &Hour) {
        self.load += hour.load;
        self.pv += hour.pv;
        self.throughput += hour.battery.abs();
    }

    #[inline(always)]
    fn add_with_grid(&mut self, hour: &Hour, import_weight: f64, export_weight: f64) {
        self.add_every_hour(hour);
        if hour.import > 0.0 {
            self.import += hour.import;
            self.weighted_import += hour.import * import_weight;
        } else {
            self.export += hour.export;
            self.weighted_export += hour.export * export_weight;
            self.spilled += hour.spilled;
        }
    }

    #[inline(always)]
    fn add_alone(&mut self, hour: &Hour) {
        self.add_every_hour(hour);
        if hour.unmet > 0.0 {
            self.unmet += hour.unmet;
            if hour.unmet > DUST {
                self.unmet_hours += 1.0;
            }
        }
        if hour.spilled > 0.0 {
            self.spilled += hour.spilled;
            if hour.spilled > hour.pv {
                self.genset_spilled += hour.spilled - hour.pv;
            }
        }
        if hour.genset > DUST {
            self.genset += hour.genset;
            self.genset_hours += 1.0;
        }
    }

    fn of(months: &[Sums; 12]) -> Sums {
        let sum = |of: fn(&Sums) -> f64| months.iter().map(of).sum();
        Sums {
            load: sum(|month| month.load),
            pv: sum(|month| month.pv),
            unmet: sum(|month| month.unmet),
            unmet_hours: sum(|month| month.unmet_hours),
            spilled: sum(|month| month.spilled),
            genset_spilled: sum(|month| month.genset_spilled),
            import: sum(|month| month.import),
            export: sum(|month| month.export),
            weighted_import: sum(|month| month.weighted_import),
            weighted_export: sum(|month| month.weighted_export),
            genset: sum(|month| month.genset),
            genset_hours: sum(|month| month.genset_hours),
            fuel: sum(|month| month.fuel),
            throughput: sum(|month| month.throughput),
        }
    }
}

/// Net metering: each month's export less its import goes into a bank, which starts empty after the month in which it is
/// settled. Gives what the bank could not cover, and what it held when it was settled.
fn net_metered(months: &[Sums; 12], settle_month: Option<usize>) -> (f64, f64) {
    let (mut bank, mut bought, mut sold) = (0.0, 0.0, 0.0);
    for turn in 0..12 {
        let month = &months[(settle_month.unwrap_or(0) + turn) % 12];
        bank += month.export - month.import;
        if bank < 0.0 {
            bought -= std::mem::take(&mut bank);
        } else if settle_month.is_none() || turn == 11 {
            sold += std::mem::take(&mut bank);
        }
    }
    (bought, sold)
}

/// The years in which a stock of cycles or hours is used up, from 0.05 to 100.
fn lasts(stock: f64, used_in_a_year: f64) -> f64 {
    if used_in_a_year > 0.0 { (stock / used_in_a_year).clamp(0.05, 100.0) } else { 100.0 }
}

#[inline(always)]
fn day_or_ones(series: &Option<Series>, month: usize, day: usize) -> &[f64; 24] {
    if let Some(series) = series { series.day(month, day) } else { &[1.0; 24] }
}

thread_local! {
    /// One for each option and some to spare, so that editing a price runs no year again.
    static YEARS: RefCell<Recent<Run, Arc<Year>>> = const { RefCell::new(Recent::new(64)) };
    /// The charts of one view all ask for the same hours.
    static LAST_HOURS: RefCell<Recent<Run, Arc<Vec<Hour>>>> = const { RefCell::new(Recent::new(1)) };
}

#[cfg(test)]
thread_local! {
    pub static YEARS_RUN: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

impl Run {
    #[inline(always)]
    fn month(&self, plant: &mut Plant, month: usize, each: &mut impl FnMut(&Hour)) -> Sums {
        let (mut sums, first, kwp) = (Sums::default(), month_start(month), self.kwp);
        for day in first..first + DAYS[month] as usize {
            let (load, sun) = (self.load_kw.day(month, day), self.kw_per_kwp.day(month, day));
            let (available, bought, sold) = match &self.grid {
                None => (&[0.0; 24], &[1.0; 24], &[1.0; 24]),
                Some(grid) => (
                    day_or_ones(&grid.available, month, day),
                    day_or_ones(&grid.import_weights, month, day),
                    day_or_ones(&grid.export_weights, month, day),
                ),
            };
            // A range's iterator would be a call in each hour.
            let mut time = 0;
            while time < 24 {
                if available[time] > 0.0 {
                    let hour = plant.with_grid(load[time], kwp * sun[time]);
                    sums.add_with_grid(&hour, bought[time], sold[time]);
                    each(&hour);
                } else {
                    let hour = plant.alone(load[time], kwp * sun[time]);
                    sums.add_alone(&hour);
                    each(&hour);
                }
                time += 1;
            }
        }
        let genset = &self.genset;
        Sums { fuel: genset.idle_l_per_kwh * genset.kw * sums.genset_hours + genset.l_per_kwh * sums.genset, ..sums }
    }

    /// December is run once beforehand and not counted, so that the battery's first charge is no gift. `each` sees it.
    #[inline(always)]
    fn months(&self, mut each: impl FnMut(&Hour)) -> [Sums; 12] {
        let (mut plant, mut months) = (Plant::new(self), [Sums::default(); 12]);
        for month in (11..24).map(|turn| turn % 12) {
            months[month] = self.month(&mut plant, month, &mut each);
        }
        months
    }

    /// All 8,760.
    pub fn hours(&self) -> Arc<Vec<Hour>> {
        let simulate = || {
            let mut hours = Vec::new();
            self.months(|hour| hours.push(*hour));
            Arc::new(hours.split_off(31 * 24))
        };
        LAST_HOURS.with_borrow_mut(|last| last.get_or_make(self, &simulate))
    }

    pub fn simulate(&self) -> Year {
        #[cfg(test)]
        YEARS_RUN.set(YEARS_RUN.get() + 1);
        let (months, battery) = (self.months(|_| {}), &self.battery);
        let total = Sums::of(&months);
        let (net_import, net_export) = net_metered(&months, self.grid.as_ref().and_then(|grid| grid.settle_month));
        let battery_cycles = if battery.kwh > 0.0 { total.throughput / (2.0 * battery.kwh) } else { 0.0 };
        Year {
            peak_kw: self.load_kw.largest(),
            battery_life_years: lasts(battery.cycles, battery_cycles).min(battery.calendar_years).max(0.05),
            genset_life_years: lasts(self.genset.life_hours, total.genset_hours),
            months,
            total,
            net_import,
            net_export,
            battery_cycles,
        }
    }

    /// The same, unless it was run lately.
    pub fn year(&self) -> Arc<Year> {
        YEARS.with_borrow_mut(|years| years.get_or_make(self, &|| Arc::new(self.simulate())))
    }
}
