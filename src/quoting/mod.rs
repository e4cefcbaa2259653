//! From an installer's cost prices to what a customer is shown.

pub mod catalogue;
pub mod cautions;
pub mod customer;
pub mod prices;
pub mod terms;
