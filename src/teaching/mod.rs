//! The steps that a student would write, the interest tools, and exercises.

pub mod cost_steps;
pub mod exercise;
pub mod expression;
pub mod heating_steps;
pub mod interest;
mod rates;
mod series_steps;
pub mod step;
