//! The textbook: plain numbers in, plain numbers out. It knows no JSON, paths, locales or sentences.
//!
//! Rates and shares are fractions (0.08 for 8 %), and times are years from today. Money is in the scenario's one
//! currency. `docs/formulas.md` lists the sources that the comments name.

pub mod costing;
pub mod finance;
pub mod heating;
pub mod power;
pub mod quoting;
mod recent;
pub mod rounding;
pub mod sun;

use costing::alternative::Alternative;
use costing::discounting::Economics;
use heating::Heater;
use power::Power;

/// Beyond this, sums and charts would overflow.
pub const LARGEST_AMOUNT: f64 = 1e100;

/// All that a scenario says, as numbers.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub economics: Economics,
    /// The first is the baseline.
    pub options: Vec<Alternative>,
    pub heater: Option<Heater>,
    pub power: Power,
}
