//! What is doubtful in a scenario that still has results.

use super::Results;
use crate::model::costing::alternative::Line;
use crate::model::costing::discounting::Timing;
use crate::model::heating::fchart::{STORAGE_FIT, System};
use crate::model::heating::load::Load;
use crate::model::heating::savings::Heating;
use crate::model::heating::{Fraction, Heater};
use crate::model::sun::monthly::doubt_about;
use crate::scenario::{Problem, Reason, join};

pub fn of(results: &Results) -> Vec<Problem> {
    let (mut warnings, years) = (results.scenario.unknown_fields(), results.economics.years);
    for (line, named) in (0..results.options.len()).flat_map(|option| results.lines(option)) {
        let (key, reason) = match line {
            Line::OneOff(one_off) if one_off.falls_after(years) => ("year", Reason::AfterThePeriod { years }),
            Line::Yearly(yearly) if yearly.first_year > years => ("first_year", Reason::AfterThePeriod { years }),
            Line::Component(component) if component.genset.is_some_and(|genset| genset.is_overworked()) => {
                ("genset/hours_per_week", Reason::OverworkedPetrolSet)
            }
            _ => continue,
        };
        warnings.push(Problem::new(join(&named.path, key), reason));
    }
    if results.outputs_differ() {
        warnings.push(Problem::new("options", Reason::OutputsDiffer));
    }
    if results.scenario.has("economics/real_discount_rate") && !results.outline.rate_is_real {
        warnings.push(Problem::new("economics/real_discount_rate", Reason::RatesDisagree));
    }
    if let (Some(heating), Some(heater)) = (&results.heating, &results.model.heater) {
        about_heating(heating, heater, results.scenario.text("currency"), &mut |path, reason| {
            warnings.push(Problem::new(path, reason))
        });
    }
    warnings
}

fn about_heating(heating: &Heating, heater: &Heater, currency: &str, warn: &mut dyn FnMut(&str, Reason)) {
    let years = heating.economics.years;
    if heating.loan.payments > years {
        let owed = heating.loan.balance(years) * heating.cost(heating.area);
        warn("heating/finance/loan_years", Reason::LoanOutlastsPeriod { owed, currency: currency.into(), years });
    }
    if heating.economics.timing != Timing::End {
        warn("economics/timing", Reason::HeatingKeepsYearEnds);
    }
    if heating.load_gj == 0.0 {
        warn("heating/load_from", Reason::NoHeatNeeded);
    }
    let Fraction::FChart(collector) = &heater.fraction else { return };
    if matches!(
        (&heater.load, collector.system),
        (Load::HotWater { .. }, System::Liquid | System::Air) | (Load::Building { .. }, System::Water(_))
    ) {
        warn("heating/load_from", Reason::LoadDoesNotSuitSystem);
    }
    if let Some(doubt) = doubt_about(&collector.irradiation, collector.latitude_degrees) {
        warn("heating/fraction/irradiation_kwh", Reason::Sky(doubt));
    }
    if !matches!(collector.system, System::Air) && !STORAGE_FIT.contains(&collector.storage) {
        warn("heating/fraction/storage_l_per_m2", Reason::StorageOutsideFit);
    }
    let outside: Vec<usize> =
        (0..12).filter(|month| !heating.months[*month].outside_fit(heating.area).is_empty()).collect();
    if !outside.is_empty() {
        warn("heating/fraction", Reason::MonthsOutsideFit(outside));
    }
}
