//! A figure for each hour, which repeats to fill 365 days from 00:00 on Monday 1 January.

use std::sync::Arc;

use crate::model::sun::{DAYS, month_start};

/// A day, a week, a day for each month, and a year.
pub const LENGTHS: &[usize] = &[24, 168, 288, 8760];

/// It has one of the [`LENGTHS`].
#[derive(Clone, Debug)]
pub struct Series(pub Arc<[f64]>);

impl Series {
    pub fn steady(value: f64) -> Series {
        Series([value; 24].into())
    }

    /// Both count from 0, and the day is of the year.
    #[inline(always)]
    pub fn day(&self, month: usize, day: usize) -> &[f64; 24] {
        let days = self.0.as_chunks().0;
        match days.len() {
            7 => &days[day % 7],
            12 => &days[month],
            365 => &days[day],
            _ => &days[0],
        }
    }

    pub fn scaled(self, factor: f64) -> Series {
        if factor == 1.0 { self } else { Series(self.0.iter().map(|value| value * factor).collect()) }
    }

    /// For each month, the sum over its mean day.
    pub fn daily_means(&self) -> [f64; 12] {
        std::array::from_fn(|month| {
            let days = month_start(month)..month_start(month + 1);
            days.flat_map(|day| self.day(month, day)).sum::<f64>() / DAYS[month]
        })
    }

    pub fn largest(&self) -> f64 {
        self.0.iter().fold(0.0, |largest, value| if *value > largest { *value } else { largest })
    }
}

impl Default for Series {
    fn default() -> Series {
        Series::steady(0.0)
    }
}

impl PartialEq for Series {
    fn eq(&self, other: &Series) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}
