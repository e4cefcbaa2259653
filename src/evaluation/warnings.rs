//! What is doubtful in a scenario that still has results.

use super::Results;
use crate::model::costing::genset::PETROL_LIMIT;
use crate::model::heating::savings::Heating;
use crate::model::rounding::snap;
use crate::model::sun::monthly::doubt_about;
use crate::scenario::heating_plan::{FractionPlan, HeatingPlan, LoadPlan, System};
use crate::scenario::model::Terms;
use crate::scenario::{Problem, join};
use crate::text::locale::Locale;
use crate::text::{MONTHS, listed};

pub fn of(results: &Results) -> Vec<Problem> {
    let mut warnings = results.scenario.unknown_fields();
    let (values, years) = (results.values(), results.economics.years);
    for line in results.model.options.iter().flat_map(|option| &option.lines) {
        match &line.terms {
            Terms::OneOff { year, .. } if snap(values[*year]) > years as f64 => {
                let message = format!("This falls after the period ends in year {years}, so it is not counted.");
                warnings.push(Problem::new(join(&line.path, "year"), message));
            }
            Terms::Component(component)
                if component
                    .genset
                    .is_some_and(|set| set.petrol && values[set.hours_per_week] > PETROL_LIMIT + 1e-9) =>
            {
                let message = "Do not use a petrol set for more than 28 hours a week (Richards). Choose a diesel set.";
                warnings.push(Problem::new(join(&line.path, "genset/hours_per_week"), message));
            }
            _ => {}
        }
    }
    if results.outputs_differ() {
        let message = "The outputs differ, and only systems that do the same work compare by life-cycle cost.";
        warnings.push(Problem::new("options", message));
    }
    if results.scenario.has("economics/real_discount_rate") && !results.model.economics.real {
        let message = "This does not agree with the nominal discount rate, which is the one used.";
        warnings.push(Problem::new("economics/real_discount_rate", message));
    }
    if let (Some(heating), Some(plan)) = (&results.heating, &results.model.heating) {
        about_heating(results, heating, plan, &mut warnings);
    }
    warnings
}

fn about_heating(results: &Results, heating: &Heating, plan: &HeatingPlan, warnings: &mut Vec<Problem>) {
    let (values, years) = (results.values(), results.economics.years);
    let mut warn = |path: &str, message: String| warnings.push(Problem::new(join("heating", path), message));
    if heating.finance.loan.years > years {
        let owed = Locale::default().amount(heating.finance.loan.balance(years) * heating.cost(heating.area));
        let owed = format!("{owed} {}", results.scenario.text("currency"));
        warn(
            "finance/loan_years",
            format!(
                "The loan outlasts the period. The method ignores the {} still owed in year {years}, so the savings are overstated.",
                owed.trim()
            ),
        );
    }
    if heating.load_gj == 0.0 {
        warn("load_from", "No heat is needed, so there is nothing to save.".into());
    }
    let FractionPlan::FChart(chart) = &plan.fraction else { return };
    let heats_water = matches!(chart.system, System::Water(_));
    if !matches!(plan.load, LoadPlan::Yearly(_) | LoadPlan::Monthly(_))
        && matches!(plan.load, LoadPlan::HotWater { .. }) != heats_water
    {
        warn(
            "load_from",
            "This load does not suit the system: one is for hot water and the other for space heating.".into(),
        );
    }
    if let Some(doubt) = doubt_about(&chart.irradiation.map(|slot| values[slot]), values[chart.latitude]) {
        warn("fraction/irradiation_kwh", doubt);
    }
    if !matches!(chart.system, System::Air) && !(37.5..=300.0).contains(&values[chart.storage]) {
        warn("fraction/storage_l_per_m2", "The storage correction is fitted only from 37.5 to 300 L/m².".into());
    }
    let outside = heating.months.iter().zip(MONTHS).filter(|(month, _)| !month.outside_fit(heating.area).is_empty());
    let outside: Vec<&str> = outside.map(|(_, name)| name).collect();
    if !outside.is_empty() {
        warn(
            "fraction",
            format!("The correlations are outside their range in {}, so f is less sure there.", listed(&outside)),
        );
    }
}
