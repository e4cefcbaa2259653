//! Results as the JSON of the public interface. `docs/interface.md` lists the names, which never change.

use serde_json::{Map, Value};

use super::quotation::{Quotation, tax_name};
use super::{Results, Versus};
use crate::model::costing::kind::Kind;
use crate::model::heating::savings::Heating;
use crate::model::heating::yearly::{first_positive_year, year_by_year};
use crate::model::power::year::Year;
use crate::model::quoting::money::Money;
use crate::scenario::figures::{FIGURES, MONTHLY};
use crate::scenario::{Problem, Reason, Scenario};
use crate::text::currency::minor_digits;

fn object<const N: usize>(numbers: [(&str, Option<f64>); N]) -> Map<String, Value> {
    fn build(numbers: &[(&str, Option<f64>)]) -> Map<String, Value> {
        // Adding 0 turns a negative zero into zero.
        numbers.iter().map(|(key, number)| (key.to_string(), number.map(|number| number + 0.0).into())).collect()
    }
    build(&numbers)
}

fn power_json(year: &Year) -> Value {
    let figures = |year: &Year, count: usize| -> Map<String, Value> {
        FIGURES[..count].iter().map(|(name, of)| (name.to_string(), (of(year) + 0.0).into())).collect()
    };
    let months = year.months.iter().map(|month| figures(&Year { total: *month, ..year.clone() }, MONTHLY));
    let mut json = figures(year, FIGURES.len());
    json.insert("months".into(), months.collect());
    json.into()
}

fn option_json(results: &Results, index: usize) -> Value {
    let (name, option) = (results.name(index), &results.options[index]);
    let baseline = results.options.first().filter(|_| index > 0);
    let (totals, environment) = (&option.totals, &option.environment);
    let mut json = Map::from_iter([("name".to_owned(), name.into())]);
    json.extend(object(Kind::ALL.map(|kind| (kind.key(), Some(totals.of(kind))))));
    json.extend(object([
        ("lcc", Some(totals.lcc)),
        ("annual_cost", Some(totals.annual_cost())),
        ("level_annual_cost", Some(totals.level_annual_cost())),
        ("unit_cost", totals.unit_cost()),
        ("nominal_unit_cost", totals.nominal_unit_cost()),
        ("simple_unit_cost", totals.simple_unit_cost()),
        ("financed_lcc", totals.financed_lcc()),
        ("loan_payment", totals.loan.map(|loan| loan.payment())),
    ]));
    let versus = baseline.map(|baseline| versus_json(&Versus::new(baseline, option)));
    json.insert("versus_baseline".into(), versus.into());
    let environment = object([
        ("embodied_kwh", Some(environment.embodied_kwh)),
        ("kg_co2e", Some(environment.kg_co2e)),
        ("energy_payback_years", environment.energy_payback_years),
        ("net_energy_kwh", environment.net_energy_kwh),
        ("g_co2e_per_unit", environment.g_co2e_per_unit),
    ]);
    json.insert("environment".into(), environment.into());
    json.insert("power".into(), results.years[index].as_deref().map(power_json).into());
    json.into()
}

fn versus_json(versus: &Versus) -> Value {
    let mut json = object([
        ("net_savings", Some(versus.savings.net)),
        ("sir", versus.savings.sir),
        ("airr", versus.savings.airr),
        ("payback_years", versus.payback.years),
        ("first_payback_years", versus.payback.first),
        ("discounted_payback_years", versus.discounted_payback.years),
        ("first_discounted_payback_years", versus.discounted_payback.first),
        ("avoided_tonnes_co2e", Some(versus.avoided_tonnes)),
        ("cost_per_tonne_avoided", versus.cost_per_tonne),
    ]);
    json.insert("irr".into(), versus.irr.clone().into());
    json.into()
}

fn heating_json(heating: &Heating) -> Value {
    let (area, optimum) = (heating.area, heating.optimum());
    let mut json = object([
        ("p1", Some(heating.p1)),
        ("p2", Some(heating.p2)),
        ("load_gj", Some(heating.load_gj)),
        ("fraction", Some(heating.fraction())),
        ("first_year_saving", Some(heating.first_year_saving())),
        ("simple_payback_years", heating.simple_payback()),
        ("lcs", Some(heating.lcs(area))),
        ("first_positive_year", first_positive_year(&year_by_year(heating)).map(|year| year as f64)),
    ]);
    let months = heating.months.iter().map(|month| {
        object([
            ("tilted_kwh", Some(month.tilted_kwh)),
            ("x", month.x(area)),
            ("y", month.y(area)),
            ("f", month.fraction(area)),
        ])
    });
    json.insert("months".into(), months.collect());
    let optimum = object([
        ("area_m2", Some(optimum.area)),
        ("fraction", Some(optimum.fraction)),
        ("lcs", Some(optimum.lcs)),
        ("slope", optimum.slope),
        ("collectors", heating.best_panels().map(|(count, _)| count)),
    ]);
    json.insert("optimum".into(), optimum.into());
    json.into()
}

fn quotation_json(results: &Results, quotation: &Quotation) -> Value {
    let (bill, scenario, money) = (&quotation.bill, &results.scenario, |sum: Money| Some(quotation.money(sum)));
    let named = |name: &str, mut figures: Map<String, Value>| {
        figures.insert("name".into(), name.into());
        Value::from(figures)
    };
    let mut json = object([
        ("subtotal", money(bill.subtotal)),
        ("discount", money(bill.discount)),
        ("tax", money(bill.tax)),
        ("rounding", money(bill.rounding)),
        ("total", money(bill.total)),
        ("payable", money(bill.payable)),
    ]);
    let mut lists = [Vec::new(), Vec::new(), Vec::new()];
    for (index, line) in quotation.items() {
        let figures =
            [("quantity", Some(line.quantity)), ("unit_price", Some(line.price)), ("amount", money(line.amount))];
        lists[0].push(named(&results.outline.options[quotation.option].lines[index].name, object(figures)));
    }
    for row in &bill.taxes {
        let figures = [("rate", Some(row.rate)), ("base", money(row.base)), ("amount", money(row.amount))];
        lists[1].push(named(tax_name(scenario, row).unwrap_or("Sales tax"), object(figures)));
    }
    for (index, amount) in bill.payments.iter().enumerate() {
        lists[2]
            .push(named(scenario.text(&format!("quote/payments/{index}/name")), object([("amount", money(*amount))])));
    }
    for (key, list) in ["lines", "taxes", "payments"].into_iter().zip(lists) {
        json.insert(key.into(), list.into());
    }
    json.into()
}

pub fn messages(problems: &[Problem], explain: &dyn Fn(&Problem) -> String) -> Value {
    let one = |problem: &Problem| Value::from_iter([("path", problem.path.clone()), ("message", explain(problem))]);
    problems.iter().map(one).collect()
}

fn answer(results: Option<&Results>, problems: Value) -> Value {
    let options =
        results.into_iter().flat_map(|results| (0..results.options.len()).map(|index| option_json(results, index)));
    // What is wrong with a quotation spoils nothing else, so it is a warning.
    let quoted =
        results.filter(|results| results.scenario.has("quote") && !results.options.is_empty()).map(|results| {
            Quotation::new(results, minor_digits(results.scenario.text("currency")))
                .map(|quotation| quotation_json(results, &quotation))
        });
    let (quotation, fault) = quoted
        .map_or((None, None), |quoted| quoted.map_or_else(|fault| (None, Some(fault)), |json| (Some(json), None)));
    let warnings = |results: &Results| {
        messages(&[&results.warnings, fault.as_slice()].concat(), &|warning| results.scenario.explain(warning))
    };
    Value::from_iter([
        ("options", options.collect()),
        ("heating", results.and_then(|results| results.heating.as_ref()).map(heating_json).into()),
        ("quotation", quotation.into()),
        ("problems", problems),
        ("warnings", results.map_or(Value::Array(Vec::new()), warnings)),
    ])
}

/// The answer for text that is no scenario.
pub fn unreadable(problem: Problem) -> Value {
    answer(None, messages(&[problem], &Problem::in_file))
}

pub fn evaluate(scenario: &Scenario) -> Value {
    let refuse = |problems: &[Problem]| answer(None, messages(problems, &|problem| scenario.explain(problem)));
    match Results::new(scenario) {
        Ok(results) if results.options.is_empty() && results.heating.is_none() => {
            refuse(&[Problem::new("options", Reason::NothingToCompute)])
        }
        Ok(results) => answer(Some(&results), Value::Array(Vec::new())),
        Err(refusal) => refuse(&refusal.problems),
    }
}
