//! A scenario's results, or what stands in their way.

pub mod json;
mod warnings;

use crate::model::costing::comparison::{Savings, payback_of, savings_flows};
use crate::model::costing::discounting::{Discounter, Economics};
use crate::model::costing::environment::Environment;
use crate::model::costing::ledger::{Basis, Entry, Series, entries_of, series_of};
use crate::model::costing::totals::{LARGEST_AMOUNT, Totals, too_large};
use crate::model::finance::returns::{Flow, Payback, internal_rates};
use crate::model::heating::savings::{Fuel, Heating};
use crate::scenario::inputs::{Inputs, Values};
use crate::scenario::model::{Model, OptionPlan};
use crate::scenario::{Problem, Scenario};

const MAX_ENTRIES: usize = 200_000;
/// Finding rates of return takes a few hundred passes over every date of every comparison.
const MAX_COMPARED_DATES: usize = 200_000;

#[derive(Debug)]
pub struct Results {
    pub scenario: Scenario,
    pub model: Model,
    pub economics: Economics,
    pub options: Vec<Costed>,
    pub heating: Option<Heating>,
    /// The same heater against each of the other fuels.
    pub other_fuels: Vec<Heating>,
    pub warnings: Vec<Problem>,
}

#[derive(Debug)]
pub struct Costed {
    pub totals: Totals,
    pub series: Vec<Series>,
    pub ledger: Vec<Entry>,
    pub environment: Environment,
}

/// Why there are no results, with the inputs that could be read.
#[derive(Debug)]
pub struct Refusal {
    pub problems: Vec<Problem>,
    pub inputs: Inputs,
}

/// One option against another.
#[derive(Clone, Debug)]
pub struct Versus {
    pub savings: Savings,
    pub flows: Vec<Flow>,
    pub irr: Vec<f64>,
    pub payback: Payback,
    pub discounted_payback: Payback,
    pub avoided_tonnes: f64,
    pub cost_per_tonne: Option<f64>,
}

/// Every option's ledger and totals for one set of values.
pub fn cost_options(plans: &[OptionPlan], values: &Values, economics: Economics) -> Result<Vec<Costed>, Problem> {
    let series: Vec<Vec<Series>> = plans.iter().map(|plan| series_of(plan, values, &economics)).collect();
    if series.iter().flatten().map(|one| one.dates.count).sum::<usize>() > MAX_ENTRIES {
        let message =
            "The ledgers may hold at most 200,000 entries. Lengthen the shortest lives, or use fewer lines or years.";
        return Err(Problem::new("options", message));
    }
    let mut discounter = Discounter::new(economics);
    let cost = |(plan, series): (&OptionPlan, Vec<Series>)| {
        let totals = Totals::new(plan, values, &mut discounter)?;
        let ledger = entries_of(&series, &economics);
        if ledger.iter().any(|entry| entry.paid >= LARGEST_AMOUNT) {
            return Err(too_large(&plan.path));
        }
        Ok(Costed { environment: Environment::new(plan, values, &totals), totals, series, ledger })
    };
    let options: Vec<Costed> = plans.iter().zip(series).map(cost).collect::<Result<_, _>>()?;
    let dates = |option: &Costed| option.ledger.chunk_by(|a, b| a.year == b.year).count();
    if let Some((baseline, others)) = options.split_first()
        && dates(baseline) * others.len() > MAX_COMPARED_DATES
    {
        let message = "Comparisons may cover at most 200,000 ledger entries of the baseline. Lengthen its shortest lives, or use fewer options.";
        return Err(Problem::new("options/0", message));
    }
    Ok(options)
}

impl Versus {
    pub fn new(baseline: &Costed, option: &Costed) -> Versus {
        let savings = Savings::new(&baseline.totals, &option.totals);
        let flows = savings_flows(&baseline.ledger, &option.ledger);
        let payback = |basis| payback_of(&baseline.ledger, &option.ledger, option.totals.economics.years, basis);
        let (avoided_tonnes, cost_per_tonne) = option.environment.avoided(&baseline.environment, savings.net);
        Versus {
            savings,
            irr: internal_rates(&flows),
            flows,
            payback: payback(Basis::Paid),
            discounted_payback: payback(Basis::Worth),
            avoided_tonnes,
            cost_per_tonne,
        }
    }
}

impl Results {
    pub fn new(scenario: &Scenario) -> Result<Results, Refusal> {
        let (model, problems) = Model::read(scenario);
        if !problems.is_empty() {
            return Err(Refusal { problems, inputs: model.inputs });
        }
        let values = &model.inputs.values;
        let economics = Economics::new(&model.economics, values);
        let computed = cost_options(&model.options, values, economics).and_then(|options| {
            let Some(plan) = &model.heating else { return Ok((options, None, Vec::new())) };
            let heating = Heating::new(plan, values, economics)?;
            let others = plan.other_fuels.iter().map(|fuel| heating.clone().against(Fuel::new(fuel, values)));
            let others = others.collect::<Result<_, _>>()?;
            Ok((options, Some(heating), others))
        });
        match computed {
            Ok((options, heating, other_fuels)) => {
                let scenario = scenario.clone();
                let mut results =
                    Results { scenario, model, economics, options, heating, other_fuels, warnings: Vec::new() };
                results.warnings = warnings::of(&results);
                Ok(results)
            }
            Err(problem) => Err(Refusal { problems: vec![problem], inputs: model.inputs }),
        }
    }

    pub fn values(&self) -> &Values {
        &self.model.inputs.values
    }

    pub fn name(&self, option: usize) -> &str {
        &self.model.options[option].name
    }

    /// The unit of an option's output, for "per …".
    pub fn output_unit(&self, option: usize) -> &str {
        self.model.options[option]
            .output
            .as_ref()
            .map(|output| &*output.unit)
            .filter(|unit| !unit.is_empty())
            .unwrap_or("unit")
    }

    /// Whether every option's output, if it has one, is in the same unit.
    pub fn units_agree(&self) -> bool {
        let mut units =
            self.model.options.iter().filter_map(|option| option.output.as_ref()).map(|output| &output.unit);
        units.next().is_none_or(|first| units.all(|unit| unit.eq_ignore_ascii_case(first)))
    }

    /// Whether the options do different amounts of work, so that their LCCs do not compare.
    pub fn outputs_differ(&self) -> bool {
        let mut outputs = self.options.iter().map(|option| option.totals.output.map_or(0.0, |output| output.lifetime));
        let first = outputs.next().unwrap_or(0.0);
        !self.units_agree() || outputs.any(|output| (output - first).abs() > 1e-6 * first.max(output))
    }
}
