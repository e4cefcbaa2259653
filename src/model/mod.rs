//! The textbook.

pub mod costing;
pub mod finance;
pub mod heating;
pub mod rounding;
pub mod sun;
