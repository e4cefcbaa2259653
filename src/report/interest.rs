//! The answer of an interest tool, its diagram, and the factor tables.

use super::working::steps;
use super::{cells, hint};
use crate::charts::cash_flow::{Arrow, CashFlow};
use crate::charts::table::Table;
use crate::charts::{Axis, Body, Chart};
use crate::model::finance::factors::{single_worth, uniform_worth};
use crate::model::finance::sorted_by;
use crate::scenario::{Problem, Scenario};
use crate::teaching::interest::{Solution, Var, read_list};
use crate::text::locale::Locale;
use crate::text::markup::{Markup, markup};

/// Sandia's own rows and columns.
pub const TABLE_RATES: &str = "1-9";
pub const TABLE_YEARS: &str = "1-30 35 40";

pub fn variable_name(tool: &str, var: Var) -> &'static str {
    match (tool, var) {
        ("loan", Var::Present) => "Sum borrowed",
        ("loan", Var::Payment) => "Yearly payment",
        ("real", Var::Rate) => "Nominal rate",
        _ => crate::scenario::schema::field_at(&var.path()).map_or("", |field| field.label),
    }
}

pub fn sentence(solution: &Solution, scenario: &Scenario, locale: &Locale) -> String {
    let (unknown, answer) = (solution.unknown, solution.vars.get(solution.unknown));
    let shown =
        if unknown.is_money() { locale.money(answer) } else { scenario.show(&unknown.path(), answer, 5, locale) };
    format!("{}: {shown}", variable_name(solution.tool, unknown))
}

pub fn working(solution: &Solution, locale: &Locale) -> Markup {
    let legend = match solution.tool {
        "real" => {
            "i is the nominal rate, r the real rate and f inflation. Sandia and Richards use the shortcut i ≈ r + f."
        }
        "periodic" => {
            "P is the present worth, S the future worth, i the yearly rate and n the years. Interest is added m times a year."
        }
        "inflated" => {
            "P is the present worth of buying, after n years, what costs C today. The price rises by e a year and money earns i."
        }
        "escalating" => {
            "P is the present worth of an amount A, at today’s prices, due at the end of each of n years. It rises by e a year and money earns i."
        }
        "uniform" | "savings" | "loan" => {
            "A is paid at the end of each of n years, at the rate i. P is the worth at the start and S at the end."
        }
        _ => "P is the present worth, S the future worth, i the yearly rate and n the years.",
    };
    markup!("{}{}", steps(&solution.working(), locale, false), hint(legend))
}

pub fn diagram(solution: &Solution, locale: &Locale) -> Chart {
    let [sums, series] = solution.flows();
    let sum = |flow: &crate::model::finance::returns::Flow| Arrow {
        year: flow.year,
        amount: flow.amount,
        style: usize::from(flow.year > 0.0),
    };
    let payments = series.iter().map(|flow| Arrow { year: flow.year, amount: flow.amount, style: 2 });
    let arrows = sorted_by(sums.iter().map(sum).chain(payments).collect(), &|arrow| arrow.year);
    let years = if solution.tool == "real" { 1.0 } else { solution.vars.get(Var::Years) };
    let styles = vec![("P", "At the start"), ("S", "At the end"), ("A", "Each year")];
    let body = Body::CashFlow(CashFlow { years, arrows, picked: Vec::new(), styles });
    Chart {
        title: "Cash-flow diagram".into(),
        value: Axis::money("As paid", locale),
        across: Axis::new("Year", ""),
        body,
    }
}

/// The single or the uniform present-worth factors, for the rates and years that the scenario lists.
pub fn factor_table(scenario: &Scenario, uniform: bool, locale: &Locale) -> Result<Markup, Problem> {
    let list = |path: &str, default: &str, range| {
        let text = Some(scenario.text(path).trim()).filter(|text| !text.is_empty()).unwrap_or(default);
        read_list(text, locale.decimal, range).map_err(|reason| Problem::new(path, reason))
    };
    let rates = list("interest/table_rates", TABLE_RATES, (-50.0, 1000.0))?;
    let years = list("interest/table_years", TABLE_YEARS, (0.0, 200.0))?;
    let (name, factor): (_, fn(f64, f64) -> f64) = match uniform {
        true => ("Uniform present-worth factors", uniform_worth),
        false => ("Single present-worth factors", single_worth),
    };
    let mut table = Table::new(name, 1, &cells("Year", rates.iter().map(|rate| locale.percent(rate / 100.0))));
    for year in years {
        table.row(&cells(
            &locale.trimmed(year, 2),
            rates.iter().map(|rate| locale.fixed(factor(rate / 100.0, year), 3)),
        ));
    }
    Ok(table.finish())
}
