//! Life-cycle savings of solar heating by the P1-P2 method, with the solar fraction from a table or from f-chart.

pub mod curve;
pub mod fchart;
pub mod load;
pub mod p1p2;
pub mod savings;
pub mod sun;
pub mod table;
pub mod yearly;

/// Days in each month of a 365-day year.
pub const DAYS: [f64; 12] = [31.0, 28.0, 31.0, 30.0, 31.0, 30.0, 31.0, 31.0, 30.0, 31.0, 30.0, 31.0];
