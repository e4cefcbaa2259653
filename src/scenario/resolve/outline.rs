//! What the model leaves out: the names, units and paths of its parts, in the model's own order.

use crate::model::{costing, heating};
use crate::scenario::{Problem, Reason, Scenario, join};

#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub options: Vec<OptionOutline>,
    /// The heater's own fuel, and then the others.
    pub fuels: Vec<Named>,
    /// Whether the nominal discount rate follows from a real one.
    pub rate_is_real: bool,
}

#[derive(Clone, Debug)]
pub struct OptionOutline {
    pub name: String,
    pub path: String,
    pub lines: Vec<Named>,
    /// Absent if it has no output.
    pub output_unit: Option<String>,
}

/// A line or a fuel.
#[derive(Clone, Debug)]
pub struct Named {
    pub name: String,
    pub unit: String,
    pub path: String,
}

impl Named {
    pub(super) fn at(scenario: &Scenario, path: String) -> Named {
        Named { name: scenario.item_name(&path), unit: scenario.text(&join(&path, "unit")).trim().into(), path }
    }
}

impl OptionOutline {
    /// Puts a fault at the field that can mend it.
    pub fn problem(&self, fault: costing::Fault) -> Problem {
        use costing::{Fault, LineFault};
        let path = match fault {
            Fault::TooLarge => self.path.clone(),
            Fault::NetRateTooLow => "economics/discounting".into(),
            Fault::Line(line, fault) => {
                let line = &self.lines[line].path;
                match fault {
                    LineFault::RatesNeedExact => join(line, "escalation"),
                    LineFault::FirstPaymentNeedsExact => join(line, "priced"),
                    LineFault::EndsBeforeItStarts => join(line, "last_year"),
                    LineFault::PriceBelowZero { .. } => join(line, "gradient"),
                    LineFault::TierOutOfOrder(tier) => format!("{line}/tiers/{tier}/up_to"),
                }
            }
            Fault::PaymentsPerYear => join(&self.path, "loan/payments_per_year"),
            Fault::PartOfAPayment => join(&self.path, "loan/years"),
        };
        Problem::new(path, Reason::Costing(fault))
    }
}

/// Puts a fault at the field that can mend it.
pub fn heating_problem(fault: heating::Fault) -> Problem {
    use heating::Fault;
    let path = match fault {
        Fault::TooLarge => "heating".into(),
        Fault::WaterNotWarmed => "heating/fraction/hot_c".into(),
        Fault::NoLoanRate => "heating/finance/loan_rate".into(),
        Fault::NoLoanTerm => "heating/finance/loan_years".into(),
        Fault::EmptyTable => "heating/fraction/points".into(),
        Fault::AreaTwice { row } => format!("heating/fraction/points/{row}/0"),
        Fault::HeatFromNoArea { row } | Fault::FractionFalls { row } => format!("heating/fraction/points/{row}/1"),
        Fault::BeyondTable { .. } => "heating/area_m2".into(),
    };
    Problem::new(path, Reason::Heating(fault))
}
