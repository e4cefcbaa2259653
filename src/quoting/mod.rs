//! From an installer's cost prices to what a customer is shown.

pub mod catalogue;
pub mod customer;
pub mod prices;
