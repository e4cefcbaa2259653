//! The answer of an interest tool, its diagram, and the factor tables.

use super::cells;
use super::loan::schedule_table;
use super::working::steps;
use crate::charts::cash_flow::{Arrow, CashFlow};
use crate::charts::table::Table;
use crate::charts::{Axis, Body, Chart};
use crate::model::finance::factors::{gradient_annuity, gradient_worth, single_worth, uniform_worth};
use crate::model::finance::sorted_by;
use crate::scenario::{Problem, Scenario};
use crate::teaching::interest::{Solution, Var, read_list, variables};
use crate::teaching::step::Working;
use crate::text::locale::Locale;
use crate::text::markup::Markup;

/// Sandia's own rows and columns.
pub const TABLE_RATES: &str = "1-9";
pub const TABLE_YEARS: &str = "1-30 35 40";

pub fn variable_name(tool: &str, var: Var) -> &'static str {
    match (tool, var) {
        ("loan" | "instalments", Var::Present) => "Sum borrowed",
        ("loan", Var::Payment) => "Yearly payment",
        ("instalments", Var::Payment) => "Each payment",
        ("instalments", Var::Times) => "Payments a year",
        ("gradient", Var::Payment) => "First year’s amount",
        ("capitalised", Var::Present) => "Capitalised cost",
        ("capitalised", Var::Price) => "First cost",
        ("capitalised", Var::Years) => "Renewed every",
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
            "P is the present worth of an amount A, at today’s prices, due in each of n years. It rises by e a year and money earns i."
        }
        "uniform" | "savings" | "loan" => {
            "A is paid in each of n years, at the rate i. P is the worth at the start and S at the end."
        }
        "instalments" => "P is borrowed at the yearly rate i, and A is paid m times a year for n years.",
        "gradient" => "P is the present worth of A, A + G, A + 2G… over n years, at the rate i. G’s factor is P/G.",
        "perpetuity" => {
            "P is the present worth of A every year for ever, at the rate i. The diagram shows the first years."
        }
        "capitalised" => {
            "P pays the first cost C, A every year and R every n years, for ever, at the rate i. The diagram shows the first years."
        }
        _ => "P is the present worth, S the future worth, i the yearly rate and n the years.",
    };
    let timing = match (variables(solution.tool).contains(&Var::Payment), solution.in_advance) {
        (false, _) => "",
        (true, false) => " Payments fall at the ends of periods.",
        (true, true) => " Payments fall at the starts of periods.",
    };
    steps(&Working { legend: format!("{legend}{timing}"), ..solution.working() }, locale, false)
}

/// Empty unless the tool is a loan.
pub fn schedule(solution: &Solution, locale: &Locale) -> Markup {
    solution
        .schedule()
        .map(|mut instalments| schedule_table(&mut instalments, solution.per_year(), locale))
        .unwrap_or_default()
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
    let years = solution.span();
    let later = if solution.is_for_ever() { ("R", "Renewal") } else { ("S", "At the end") };
    let styles =
        vec![("P", "At the start"), later, ("A", if solution.per_year() == 1.0 { "Each year" } else { "Each period" })];
    let body = Body::of(CashFlow { years, arrows, picked: Vec::new(), styles, grips: Vec::new() });
    Chart {
        title: "Cash-flow diagram".into(),
        value: Axis::money("As paid", locale),
        across: Axis::new("Year", ""),
        body,
    }
}

/// A factor's name, and its value for a rate and a number of years.
pub type Factor = (&'static str, fn(f64, f64) -> f64);

pub const FACTORS: [Factor; 4] = [
    ("Single present-worth factors", single_worth),
    ("Uniform present-worth factors", uniform_worth),
    ("Gradient present-worth factors, P/G", gradient_worth),
    ("Gradient-to-uniform factors, A/G", gradient_annuity),
];

/// For the rates and years that the scenario lists.
pub fn factor_table(scenario: &Scenario, (name, factor): Factor, locale: &Locale) -> Result<Markup, Problem> {
    let list = |path: &str, default: &str, range| {
        let text = Some(scenario.text(path).trim()).filter(|text| !text.is_empty()).unwrap_or(default);
        read_list(text, locale.decimal, range).map_err(|reason| Problem::new(path, reason))
    };
    let rates = list("interest/table_rates", TABLE_RATES, (-50.0, 1000.0))?;
    let years = list("interest/table_years", TABLE_YEARS, (0.0, 200.0))?;
    let mut table = Table::new(name, 1, &cells("Year", rates.iter().map(|rate| locale.percent(rate / 100.0))));
    for year in years {
        table.row(&cells(
            &locale.trimmed(year, 2),
            rates.iter().map(|rate| locale.fixed(factor(rate / 100.0, year), 3)),
        ));
    }
    Ok(table.finish())
}
