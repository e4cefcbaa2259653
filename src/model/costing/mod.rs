//! Life-cycle cost: each option's ledger, and every total and comparison drawn from it.

pub mod comparison;
pub mod discounting;
pub mod environment;
pub mod genset;
pub mod ledger;
pub mod totals;
