//! Life-cycle savings of solar heating by the P1-P2 method, with the solar fraction from a table or from f-chart.

pub mod curve;
pub mod fchart;
pub mod load;
pub mod p1p2;
pub mod savings;
pub mod table;
pub mod yearly;
