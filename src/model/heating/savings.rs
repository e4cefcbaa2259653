//! LCS = P1·CF·L·F(A) − P2·(CA·A + CE), and the area that makes it greatest. Satyamurty, lecture 37.

use super::curve::Curve;
use super::fchart::{self, Month};
use super::p1p2::{Finance, P2};
use super::table::table_curve;
use super::{Fault, Fraction, Fuel, Heater};
use crate::model::LARGEST_AMOUNT;
use crate::model::costing::discounting::Economics;
use crate::model::finance::{finite, loan::Loan};

/// A [`Heater`] worked out against one fuel. The fields that they share are explained there.
#[derive(Clone, Debug, PartialEq)]
pub struct Heating {
    pub economics: Economics,
    pub fuel: Fuel,
    pub finance: Finance,
    /// On an investment of 1.
    pub loan: Loan,
    /// L: the heat needed in a year.
    pub load_gj: f64,
    pub area: f64,
    pub panel_area: Option<f64>,
    pub cost_per_m2: f64,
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
    pub fn new(heater: &Heater, economics: Economics) -> Result<Heating, Fault> {
        let Heater { area, panel_area, cost_per_m2, fixed_cost, degradation, fuel, finance, .. } = *heater;
        let loads = heater.load.by_month()?;
        let (curve, months) = match &heater.fraction {
            Fraction::Table(rows) => (table_curve(rows)?, Vec::new()),
            Fraction::FChart(collector) => {
                let months = collector.months(&loads)?;
                (fchart::yearly_curve(&months), months)
            }
        };
        if months.is_empty() && area > curve.end() * (1.0 + 1e-12) {
            return Err(Fault::BeyondTable { end: curve.end() });
        }
        let (loan, load_gj) = (finance.loan()?, loads.iter().sum());
        let (p1, p2) = (0.0, finance.p2(&loan, &economics).total());
        Heating {
            economics,
            fuel,
            finance,
            loan,
            load_gj,
            area,
            panel_area,
            cost_per_m2,
            fixed_cost,
            degradation,
            curve,
            months,
            p1,
            p2,
        }
        .against(fuel)
    }

    /// The same heater against another fuel.
    pub fn against(mut self, fuel: Fuel) -> Result<Heating, Fault> {
        self.fuel = fuel;
        self.p1 = self.finance.p1(self.saving_growth(), &self.economics);
        let sizes = [self.p1, self.p2, self.worth_of_all_heat(), self.p2 * self.cost(self.area.max(self.curve.end()))];
        if sizes.iter().all(|size| size.abs() < LARGEST_AMOUNT) { Ok(self) } else { Err(Fault::TooLarge) }
    }

    pub fn p2_terms(&self) -> P2 {
        self.finance.p2(&self.loan, &self.economics)
    }

    /// (1 + iF)(1 − g) − 1: the fuel's escalation, less what degradation takes.
    pub fn saving_growth(&self) -> f64 {
        self.fuel.escalation - self.degradation * (1.0 + self.fuel.escalation)
    }

    /// P1·CF·L: what the fuel for the whole load is worth over the period.
    fn worth_of_all_heat(&self) -> f64 {
        self.p1 * self.fuel.heat_price() * self.load_gj
    }

    /// CA·A + CE.
    pub fn cost(&self, area: f64) -> f64 {
        self.cost_per_m2 * area + self.fixed_cost
    }

    /// P1·CF·L·F(A): the present worth of the fuel that is saved.
    pub fn worth_of_fuel_saved(&self, area: f64) -> f64 {
        self.worth_of_all_heat() * self.curve.at(area)
    }

    /// P2·(CA·A + CE): the present worth of owning the system.
    pub fn worth_of_cost(&self, area: f64) -> f64 {
        self.p2 * self.cost(area)
    }

    pub fn lcs(&self, area: f64) -> f64 {
        self.worth_of_fuel_saved(area) - self.worth_of_cost(area)
    }

    /// F at the chosen area.
    pub fn fraction(&self) -> f64 {
        self.curve.at(self.area)
    }

    /// L·F ÷ (H·η): in the fuel's own unit, in the first year.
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

    /// Savings are greatest where dF/dA = P2·CA ÷ (P1·CF·L), or else at an end.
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

    /// Whether savings are still rising where a table ends, so that the best area is not known.
    pub fn rises_at_the_edge(&self) -> bool {
        self.months.is_empty() && self.optimum().position == Position::AtEnd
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
