//! A genset's upkeep by run time. Richards, lecture 17, "Generators: maintenance costs".

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    Diesel,
    Petrol,
}

#[derive(Clone, Copy, Debug)]
pub struct Genset {
    pub engine: Engine,
    pub hours_per_week: f64,
}

/// Above this many hours a week, Richards' table says not to use a petrol set.
const PETROL_LIMIT: f64 = 28.0;

/// Up to so many hours a week: the yearly upkeep of a diesel set and of a petrol set, as shares of the capital cost.
/// Past [`PETROL_LIMIT`] the table has no petrol figure, so the last one stands, under a warning.
const UPKEEP: [(f64, f64, f64); 5] =
    [(1.0, 0.02, 0.02), (7.0, 0.025, 0.06), (PETROL_LIMIT, 0.05, 0.12), (112.0, 0.10, 0.12), (168.0, 0.18, 0.12)];

impl Genset {
    fn runs_at_most(self, hours: f64) -> bool {
        self.hours_per_week <= hours + 1e-9
    }

    pub fn upkeep_share(self) -> f64 {
        let (_, diesel, petrol) = *UPKEEP.iter().find(|(hours, ..)| self.runs_at_most(*hours)).unwrap_or(&UPKEEP[4]);
        if self.engine == Engine::Petrol { petrol } else { diesel }
    }

    pub fn is_overworked(self) -> bool {
        self.engine == Engine::Petrol && !self.runs_at_most(PETROL_LIMIT)
    }
}
