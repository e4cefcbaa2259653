//! The saved data, its glossary, formulas and validation. Knows no finance.

mod document;
mod editing;
pub mod examples;
pub mod formula;
pub mod heating_plan;
pub mod inputs;
pub mod json_text;
mod labels;
pub mod model;
mod quoted;
mod rates;
pub mod schema;
mod shape;
pub mod starters;
pub mod typed;

pub use document::{MAX_BYTES, Scenario};
pub use rates::REAL_RATE_PRESETS;

/// Something wrong or doubtful, with its place in the scenario and what to do about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    /// Such as `options/0/components/1/life_years`. Empty for the scenario as a whole.
    pub path: String,
    /// A sentence that reads well beside the field. [`Scenario::explain`] adds the field's name.
    pub message: String,
}

impl Problem {
    pub fn new(path: impl Into<String>, message: impl Into<String>) -> Problem {
        Problem { path: path.into(), message: message.into() }
    }
}

/// `parent/child`, or just `child` at the top.
pub fn join(parent: &str, child: impl std::fmt::Display) -> String {
    if parent.is_empty() { child.to_string() } else { format!("{parent}/{child}") }
}

/// The path of what holds `path`.
pub fn parent(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(parent, _)| parent)
}
