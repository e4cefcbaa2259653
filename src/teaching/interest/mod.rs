//! The interest formulas of the course notes and Sandia's page, each solved for any one unknown.

use super::expression::{Expr, ONE};
use super::rates::Rates;
use super::step::Working;
use crate::model::finance::factors::{pwf, single_worth, uniform_worth};
use crate::model::finance::returns::Flow;
use crate::model::finance::solve::crossing;
use crate::scenario::schema::field_at;
use crate::scenario::{Problem, Reason, Scenario, join};
use crate::text::reading::read_number;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Var {
    Present,
    Future,
    Price,
    Payment,
    Rate,
    Years,
    Times,
    Escalation,
    Real,
    Inflation,
}
use Var::{Escalation, Future, Inflation, Payment, Present, Price, Rate, Real, Times, Years};

impl Var {
    pub fn key(self) -> &'static str {
        ["present", "future", "price", "payment", "rate", "years", "times", "escalation", "real", "inflation"]
            [self as usize]
    }

    pub fn path(self) -> String {
        join("interest", self.key())
    }

    pub fn is_money(self) -> bool {
        matches!(self, Present | Future | Price | Payment)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Vars([f64; 10]);

impl Vars {
    pub fn get(&self, var: Var) -> f64 {
        self.0[var as usize]
    }

    fn with(mut self, var: Var, value: f64) -> Vars {
        self.0[var as usize] = value;
        self
    }

    fn expr(&self, var: Var) -> Expr {
        let symbol = ["P", "S", "C", "A", "i", "n", "m", "e", "r", "f"][var as usize];
        if var.is_money() { Expr::Money(symbol, self.get(var)) } else { Expr::Given(symbol, self.get(var)) }
    }
}

/// The quantities of a tool. Its formula gives the first from the others.
pub fn variables(tool: &str) -> &'static [Var] {
    match tool {
        "periodic" => &[Future, Present, Rate, Years, Times],
        "inflated" => &[Present, Price, Rate, Years, Escalation],
        "uniform" => &[Present, Payment, Rate, Years],
        "savings" => &[Future, Payment, Rate, Years],
        "escalating" => &[Present, Payment, Rate, Years, Escalation],
        "loan" => &[Payment, Present, Rate, Years],
        "real" => &[Rate, Real, Inflation],
        _ => &[Future, Present, Rate, Years],
    }
}

pub fn unknown(scenario: &Scenario) -> Var {
    let variables = variables(scenario.choice("interest/tool"));
    *variables.iter().find(|var| var.key() == scenario.text("interest/solve")).unwrap_or(&variables[0])
}

fn value(tool: &str, vars: &Vars) -> f64 {
    let [present, _, price, payment, i, n, m, e, real, inflation] = vars.0;
    match tool {
        "simple" => present * (1.0 + n * i),
        "periodic" => present / single_worth(i / m, n * m),
        "continuous" => present * (i * n).exp(),
        "inflated" => price * (n * (e.ln_1p() - i.ln_1p())).exp(),
        "uniform" => payment * uniform_worth(i, n),
        "savings" => payment * pwf(n, i, 0.0),
        "escalating" => payment * (1.0 + e) * pwf(n, e, i),
        "loan" => present / uniform_worth(i, n),
        "real" => real + inflation + real * inflation,
        _ => present / single_worth(i, n),
    }
}

fn formula(tool: &str, vars: &Vars) -> Expr {
    let x = |var| vars.expr(var);
    let rates = |rise| Rates { discount: ("i", vars.get(Rate)), rise: ("e", rise), net: false };
    let growth = || (ONE + x(Rate)).pow(x(Years));
    let free = vars.get(Rate).abs() < 1e-9;
    match tool {
        "simple" => x(Present) * (ONE + x(Years) * x(Rate)),
        "periodic" => x(Present) * (ONE + x(Rate) / x(Times)).pow(x(Years) * x(Times)),
        "continuous" => x(Present) * Expr::Exp(Box::new(x(Rate) * x(Years))),
        "inflated" => rates(vars.get(Escalation)).discounted(x(Price), x(Years)),
        "uniform" => x(Payment) * rates(0.0).yearly_factor(x(Years)),
        "savings" if free => x(Payment) * x(Years),
        "savings" => x(Payment) * ((growth() - ONE) / x(Rate)),
        "escalating" => x(Payment) * rates(vars.get(Escalation)).yearly_factor(x(Years)),
        "loan" if free => x(Present) / x(Years),
        "loan" => x(Present) * (x(Rate) * growth() / (growth() - ONE)),
        "real" => (ONE + x(Real)) * (ONE + x(Inflation)) - ONE,
        _ => x(Present) * growth(),
    }
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub tool: &'static str,
    pub unknown: Var,
    pub vars: Vars,
}

/// Each formula rises or falls steadily with each of its quantities, so there is at most one answer.
pub fn solve(scenario: &Scenario) -> Result<Solution, Problem> {
    let (tool, unknown) = (scenario.choice("interest/tool"), unknown(scenario));
    let variables = variables(tool);
    let mut vars = Vars::default();
    for var in variables.iter().filter(|var| **var != unknown) {
        vars = vars.with(*var, scenario.setting(&var.path())?);
    }
    let target = vars.get(variables[0]);
    let answer = if unknown == variables[0] {
        Some(value(tool, &vars))
    } else if unknown.is_money() {
        Some(target / value(tool, &vars.with(unknown, 1.0)))
    } else {
        let range = field_at(&unknown.path()).map_or(crate::scenario::schema::ANY, |field| field.range());
        // Interest for one period cannot take away more than the whole sum.
        let low = match unknown {
            Times => range.min.max(-vars.get(Rate) * 1.000_001),
            Rate if tool == "periodic" => range.min.max(-vars.get(Times) * 0.999_999),
            _ => range.min,
        };
        let mut miss =
            |guess: f64| Some(value(tool, &vars.with(unknown, guess)) - target).filter(|miss| !miss.is_nan());
        match (miss(low), miss(range.max)) {
            (Some(0.0), Some(end)) if end != 0.0 => Some(low),
            (Some(start), Some(end)) if (start < 0.0) != (end < 0.0) => {
                crossing(&mut miss, low, range.max).map(|root| if root.abs() < 1e-12 { 0.0 } else { root })
            }
            _ => None,
        }
    };
    match answer.filter(|answer| answer.abs() < 1e100) {
        Some(answer) => Ok(Solution { tool, unknown, vars: vars.with(unknown, answer) }),
        None => Err(Problem::new(unknown.path(), Reason::NoSolution)),
    }
}

impl Solution {
    pub fn working(&self) -> Working {
        let first = variables(self.tool)[0];
        let title =
            if self.unknown == first { "The formula" } else { "The formula, with the answer put in as a check" };
        let mut working = Working::default();
        working.add(title, self.vars.expr(first), formula(self.tool, &self.vars));
        working
    }

    /// The cash flows, money in positive: first the single sums, then the series. A part-year has no payment drawn.
    pub fn flows(&self) -> [Vec<Flow>; 2] {
        let (get, n) = (|var| self.vars.get(var), self.vars.get(Years));
        let at = |year, amount| Flow { year, amount };
        let risen = |year: f64| (1.0 + get(Escalation)).powf(year);
        let series =
            || (1..=(n + 1e-6) as usize).map(|year| at(year as f64, -get(Payment) * risen(year as f64))).collect();
        match self.tool {
            "real" => [vec![at(0.0, -100.0), at(1.0, 100.0 * (1.0 + get(Rate)))], Vec::new()],
            "inflated" => [vec![at(0.0, get(Present)), at(n, -get(Price) * risen(n))], Vec::new()],
            "savings" => [vec![at(n, get(Future))], series()],
            "uniform" | "escalating" | "loan" => [vec![at(0.0, get(Present))], series()],
            _ => [vec![at(0.0, -get(Present)), at(n, get(Future))], Vec::new()],
        }
    }
}

/// Numbers apart by spaces or semicolons, where `1-9` is a run in steps of one. Each must lie in `range`.
pub fn read_list(text: &str, decimal: char, range: (f64, f64)) -> Result<Vec<f64>, Reason> {
    const MOST: usize = 100;
    let mut numbers = Vec::new();
    for word in text.split([' ', ';', '%']).map(|word| word.trim_matches(',')).filter(|word| !word.is_empty()) {
        let number =
            |text: &str| Some(read_number(text, decimal)?.value).filter(|value| (range.0..=range.1).contains(value));
        let run = || {
            word.split_once(['-', '–'])
                .and_then(|(from, to)| number(from).zip(number(to)))
                .filter(|(from, to)| from <= to)
        };
        let fault = || Reason::NotInList { word: word.into(), least: range.0, most: range.1 };
        let (from, to) = number(word).map(|one| (one, one)).or_else(run).ok_or_else(fault)?;
        numbers.extend((0..=(to - from + 1e-9) as usize).map(|step| from + step as f64));
        if numbers.len() > MOST {
            return Err(Reason::ListTooLong { most: MOST });
        }
    }
    Ok(numbers)
}
