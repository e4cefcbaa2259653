//! Life-cycle savings of solar heating by the P1-P2 method, with the solar fraction from a table or from f-chart.

pub mod curve;
pub mod fchart;
pub mod load;
pub mod p1p2;
pub mod savings;
pub mod table;
pub mod yearly;

use fchart::Collector;
use load::Load;
use p1p2::Finance;

/// A solar heater, the heat that it is for, and the fuel that it saves.
#[derive(Clone, Debug)]
pub struct Heater {
    pub load: Load,
    /// A: the collector area that is chosen, in m².
    pub area: f64,
    /// The area of one collector, in m².
    pub panel_area: Option<f64>,
    /// CA: the cost that grows with area, for each m².
    pub cost_per_m2: f64,
    /// CE: the cost that does not.
    pub fixed_cost: f64,
    /// g: the share by which the solar heat falls each year, from the second.
    pub degradation: f64,
    pub fuel: Fuel,
    /// Each is tried in place of `fuel`.
    pub other_fuels: Vec<Fuel>,
    pub finance: Finance,
    pub fraction: Fraction,
}

/// Where the solar fraction F, the share of the load that the sun meets, comes from.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one heater, and a box would be allocated at every draw")]
pub enum Fraction {
    /// Pairs of area in m² and F, in any order.
    Table(Vec<(f64, f64)>),
    FChart(Collector),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fuel {
    /// Of one unit, such as a kg, in the first year.
    pub price: f64,
    /// H: the heat in one unit.
    pub gj_per_unit: f64,
    /// η: the share of that heat which is used.
    pub efficiency: f64,
    /// iF: how fast the price rises each year.
    pub escalation: f64,
}

impl Fuel {
    /// CF = price ÷ (H·η): the price of a GJ of useful heat.
    pub fn heat_price(&self) -> f64 {
        self.price / self.gj_per_unit / self.efficiency
    }
}

/// Why a heater has no result, though each of its numbers is in range. Rows of the table count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    TooLarge,
    WaterNotWarmed,
    NoLoanRate,
    NoLoanTerm,
    EmptyTable,
    HeatFromNoArea { row: usize },
    AreaTwice { row: usize },
    FractionFalls { row: usize },
    BeyondTable { end: f64 },
}
