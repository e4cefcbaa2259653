//! LCS = P1·CF·L·F(A) − P2·(CA·A + CE), and the area that makes it greatest.

use super::curve::Curve;
use super::fchart::{self, Month};
use super::load::monthly_load;
use super::p1p2::Finance;
use super::table::table_curve;
use crate::model::costing::discounting::Economics;
use crate::model::costing::totals::{LARGEST_AMOUNT, too_large};
use crate::model::finance::finite;
use crate::scenario::Problem;
use crate::scenario::heating_plan::{FractionPlan, FuelPlan, HeatingPlan};
use crate::scenario::inputs::Values;
use crate::text::locale::plain;

#[derive(Clone, Debug, PartialEq)]
pub struct Fuel {
    pub name: String,
    pub unit: String,
    pub price: f64,
    pub gj_per_unit: f64,
    pub efficiency: f64,
    pub escalation: f64,
}

impl Fuel {
    pub fn new(plan: &FuelPlan, values: &Values) -> Fuel {
        let gj_per_unit = values[plan.gj_per_unit];
        let unnamed = if gj_per_unit == 1.0 { "GJ" } else { "unit" };
        Fuel {
            name: plan.name.clone(),
            unit: if plan.unit.is_empty() { unnamed.into() } else { plan.unit.clone() },
            price: values[plan.price],
            gj_per_unit,
            efficiency: values[plan.efficiency],
            escalation: values[plan.escalation],
        }
    }

    /// CF: the price of a GJ of useful heat.
    pub fn heat_price(&self) -> f64 {
        self.price / self.gj_per_unit / self.efficiency
    }
}

/// A solar heater against one fuel.
#[derive(Clone, Debug, PartialEq)]
pub struct Heating {
    pub fuel: Fuel,
    pub finance: Finance,
    /// L, a year.
    pub load_gj: f64,
    /// The chosen area.
    pub area: f64,
    pub panel_area: Option<f64>,
    /// CA.
    pub cost_per_m2: f64,
    /// CE.
    pub fixed_cost: f64,
    pub degradation: f64,
    pub curve: Curve,
    /// Empty when F comes from a table.
    pub months: Vec<Month>,
    pub p1: f64,
    pub p2: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Position {
    /// The tangent touches here.
    Interior,
    /// Savings fall from the first m².
    AtZero,
    /// At the end of the table, or where more area adds no heat.
    AtEnd,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Optimum {
    pub area: f64,
    pub fraction: f64,
    pub lcs: f64,
    /// P2·CA ÷ (P1·CF·L). Absent when the heat is worth nothing.
    pub slope: Option<f64>,
    pub position: Position,
}

impl Optimum {
    pub fn pays(&self) -> bool {
        self.lcs > 0.0 && self.area > 0.0
    }

    pub fn has_tangent(&self) -> bool {
        self.pays() && self.position == Position::Interior
    }
}

impl Heating {
    pub fn new(plan: &HeatingPlan, values: &Values, economics: Economics) -> Result<Heating, Problem> {
        let loads = monthly_load(&plan.load, values)?;
        let area = values[plan.area];
        let (curve, months) = match &plan.fraction {
            FractionPlan::Table(rows) => (table_curve(rows, values)?, Vec::new()),
            FractionPlan::FChart(chart) => {
                let months = fchart::months(chart, values, &loads)?;
                (fchart::yearly_curve(&months), months)
            }
        };
        if months.is_empty() && area > curve.end() * (1.0 + 1e-12) {
            let end = plain(curve.end());
            let message =
                format!("The table ends at {end} m² and is never extended. Enter at most {end}, or add a row.");
            return Err(Problem::new("heating/area_m2", message));
        }
        let finance = Finance::new(&plan.finance, values, economics)?;
        let fuel = Fuel::new(&plan.fuel, values);
        let heating = Heating {
            fuel: fuel.clone(),
            finance,
            load_gj: loads.iter().sum(),
            area,
            panel_area: plan.panel_area.map(|panel| values[panel]),
            cost_per_m2: values[plan.cost_per_m2],
            fixed_cost: values[plan.fixed_cost],
            degradation: values[plan.degradation],
            curve,
            months,
            p1: 0.0,
            p2: finance.p2_terms().iter().sum(),
        };
        heating.against(fuel)
    }

    /// The same heater against another fuel.
    pub fn against(mut self, fuel: Fuel) -> Result<Heating, Problem> {
        self.fuel = fuel;
        self.p1 = self.finance.p1(self.saving_growth());
        let sizes = [self.p1, self.p2, self.worth_of_all_heat(), self.p2 * self.cost(self.area.max(self.curve.end()))];
        if sizes.iter().all(|size| size.abs() < LARGEST_AMOUNT) { Ok(self) } else { Err(too_large("heating")) }
    }

    /// The fuel's escalation, less what degradation takes.
    pub fn saving_growth(&self) -> f64 {
        self.fuel.escalation - self.degradation * (1.0 + self.fuel.escalation)
    }

    /// P1·CF·L.
    fn worth_of_all_heat(&self) -> f64 {
        self.p1 * self.fuel.heat_price() * self.load_gj
    }

    /// CA·A + CE.
    pub fn cost(&self, area: f64) -> f64 {
        self.cost_per_m2 * area + self.fixed_cost
    }

    pub fn lcs(&self, area: f64) -> f64 {
        self.worth_of_all_heat() * self.curve.at(area) - self.p2 * self.cost(area)
    }

    pub fn fraction(&self) -> f64 {
        self.curve.at(self.area)
    }

    /// In the fuel's own unit, in the first year.
    pub fn fuel_saved(&self) -> f64 {
        self.load_gj * self.fraction() / self.fuel.gj_per_unit / self.fuel.efficiency
    }

    pub fn first_year_saving(&self) -> f64 {
        self.fuel_saved() * self.fuel.price
    }

    /// The cost, less any subsidy, ÷ the first year's saving.
    pub fn simple_payback(&self) -> Option<f64> {
        finite(self.cost(self.area) * (1.0 - self.finance.subsidy) / self.first_year_saving())
    }

    pub fn viable(&self) -> bool {
        self.lcs(self.area) > 0.0
    }

    fn tangent_slope(&self) -> Option<f64> {
        finite(self.p2 * self.cost_per_m2 / self.worth_of_all_heat())
    }

    /// Of ascending areas, the smallest with the greatest savings.
    fn best_of(&self, areas: Vec<f64>) -> Option<f64> {
        let scored = areas.into_iter().map(|area| (area, self.lcs(area)));
        scored.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|(area, _)| area)
    }

    pub fn optimum(&self) -> Optimum {
        let slope = self.tangent_slope();
        let area = self.best_of(self.curve.candidates(slope.unwrap_or(0.0))).unwrap_or(0.0);
        let position = match area {
            0.0 => Position::AtZero,
            _ if area >= self.curve.end() => Position::AtEnd,
            _ => Position::Interior,
        };
        Optimum { area, fraction: self.curve.at(area), lcs: self.lcs(area), slope, position }
    }

    /// The best whole number of collectors, at least one, and their area. Absent if one would not fit the table.
    pub fn best_panels(&self) -> Option<(f64, f64)> {
        let panel = self.panel_area?;
        let peaks = self.curve.candidates(self.tangent_slope().unwrap_or(0.0));
        let counts = peaks.iter().flat_map(|area| [(area / panel).floor(), (area / panel).ceil()]);
        let known = |area: &f64| !self.months.is_empty() || *area <= self.curve.end() * (1.0 + 1e-12);
        let area = self.best_of(counts.map(|count| count.max(1.0) * panel).filter(known).collect())?;
        Some(((area / panel).round(), area))
    }
}
