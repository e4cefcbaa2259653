//! Monthly means that gaps cannot bias. Each hour of the day is averaged over the days that have it, and the 24 are then
//! averaged, so a missing noon is filled by other noons and not by nights.

use crate::heating::DAYS;
use crate::text::{MONTHS, counted, listed};

#[derive(Clone, Copy, Default)]
struct Hour {
    sum: f64,
    good: usize,
    missing: usize,
}

pub struct Means(Vec<[Hour; 24]>);

impl Default for Means {
    fn default() -> Means {
        Means(vec![Default::default(); 12])
    }
}

impl Means {
    pub fn add(&mut self, month: usize, hour: usize, value: Option<f64>) {
        let hour = &mut self.0[month][hour];
        hour.sum += value.unwrap_or(0.0);
        *if value.is_some() { &mut hour.good } else { &mut hour.missing } += 1;
    }

    fn rows(&self, month: usize) -> usize {
        self.0[month].iter().map(|hour| hour.good + hour.missing).sum()
    }

    /// How many months have any row.
    pub fn months(&self) -> usize {
        (0..12).filter(|month| self.rows(*month) > 0).count()
    }

    fn named(&self, wanted: &dyn Fn(usize) -> bool) -> Option<String> {
        let names: Vec<&str> = (0..12).filter(|month| wanted(*month)).map(|month| MONTHS[month]).collect();
        (!names.is_empty()).then(|| listed(&names))
    }

    pub fn check_coverage(&self, notes: &mut Vec<String>) -> Result<(), String> {
        if let Some(months) = self.named(&|month| self.rows(month) == 0) {
            return Err(format!("The weather file has no rows for {months}. All twelve months are needed."));
        }
        if let Some(months) = self.named(&|month| self.0[month].iter().any(|hour| hour.good + hour.missing == 0)) {
            return Err(format!("The weather file lacks some hours of the day in {months}. All 24 are needed."));
        }
        let short = self.named(&|month| (self.rows(month) as f64) < DAYS[month] * 24.0);
        notes.extend(
            short.map(|months| format!("Rows are missing in {months}, so the mean is of the days that are there.")),
        );
        Ok(())
    }

    pub fn monthly(&self, quantity: &str, notes: &mut Vec<String>) -> Result<[f64; 12], String> {
        if let Some(months) = self.named(&|month| self.0[month].iter().any(|hour| hour.missing > hour.good)) {
            return Err(format!(
                "Too much of the {quantity} is blank or a missing-value code in {months} to give a mean. Get a complete file."
            ));
        }
        if let Some(months) = self.named(&|month| self.0[month].iter().any(|hour| hour.missing > 0)) {
            let rows = counted(self.0.iter().flatten().map(|hour| hour.missing).sum(), "row");
            notes.push(format!(
                "The {quantity} is blank or a missing-value code in {rows} of {months}. Those were left out."
            ));
        }
        Ok(std::array::from_fn(|month| {
            self.0[month].iter().map(|hour| hour.sum / hour.good as f64).sum::<f64>() / 24.0
        }))
    }
}
