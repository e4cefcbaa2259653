//! The sheet of inputs. A scenario's formulas become the sheet's, and what a sheet cannot follow is marked as fixed.

use super::page::Page;
use super::style::Style;
use super::term::{Term, call, number, whole};
use crate::evaluation::Results;
use crate::model::rounding::snap;
use crate::scenario::formula::{Binary, Formula, Unary};
use crate::scenario::inputs::Input;
use crate::scenario::{last_key, parent};
use crate::text::locale::Locale;

const DATES: &str = "Fixed: it sets which amounts fall, and when.";
const SIMULATED: &str = "Fixed: the hourly simulation gives it.";
const FOR_SIMULATION: &str = "Fixed: the hourly simulation rests on it.";
const FOR_HEAT: &str = "Fixed: the heat load or the solar fraction rests on it.";

pub struct InputSheet<'a> {
    pub page: Page,
    results: &'a Results,
    locale: &'a Locale,
    /// For each input, why it is fixed, and its cell once it has one.
    fixed: Vec<Option<&'static str>>,
    cells: Vec<Option<Term>>,
}

fn rounds_to_a_standard_size(formula: &Formula) -> bool {
    match formula {
        Formula::Unary(unary, inner) => *unary == Unary::Standard || rounds_to_a_standard_size(inner),
        Formula::Binary(_, pair) => rounds_to_a_standard_size(&pair.0) || rounds_to_a_standard_size(&pair.1),
        _ => false,
    }
}

fn why_fixed(results: &Results, input: &Input) -> Option<&'static str> {
    let keys: Vec<&str> = input.path.split('/').collect();
    let has_loan_terms =
        || ["heating/finance/loan_rate", "heating/finance/loan_years"].map(|path| results.scenario.has(path));
    match keys[..] {
        _ if matches!(input.formula(), Some(Formula::WorkedOut(_))) => Some(SIMULATED),
        _ if input.formula().is_some_and(rounds_to_a_standard_size) => {
            Some("Fixed: it comes from a list of standard sizes.")
        }
        ["site" | "load", ..] | ["options", _, "power", ..] => Some(FOR_SIMULATION),
        ["options", .., "hours_per_week"] => Some("Fixed: the genset’s upkeep is looked up from it."),
        [
            "economics" | "options",
            ..,
            "years" | "life_years" | "first_year" | "last_year" | "year" | "payments_per_year",
        ] => Some(DATES),
        ["heating", "finance", "down_payment"] if has_loan_terms() != [true; 2] => Some("Fixed: no loan is set."),
        ["heating", "fuel" | "other_fuels" | "finance", ..] => None,
        ["heating", "cost_per_m2" | "fixed_cost" | "degradation" | "panel_m2"] => None,
        ["heating", ..] => Some(FOR_HEAT),
        _ => None,
    }
}

impl<'a> InputSheet<'a> {
    pub fn new(results: &'a Results, locale: &'a Locale) -> InputSheet<'a> {
        let list = &results.inputs.list;
        let mut fixed: Vec<_> = list.iter().map(|input| why_fixed(results, input)).collect();
        // What a fixed input reads is fixed too.
        let mut waiting: Vec<usize> = (0..list.len()).filter(|index| fixed[*index].is_some()).collect();
        while let Some(index) = waiting.pop() {
            for source in (0..list.len()).filter(|_| list[index].formula().is_some()) {
                if fixed[source].is_none() && list[index].reads(&|read| read == source) {
                    fixed[source] = fixed[index].map(|why| match why {
                        DATES | FOR_HEAT | FOR_SIMULATION => why,
                        _ => "Fixed: another fixed input rests on it.",
                    });
                    waiting.push(source);
                }
            }
        }
        let mut page = Page::new("Inputs", "Inputs", &[58, 16, 12, 52, 12]);
        page.line("Change a cream cell, and every result follows. A white cell holds a formula over others.");
        page.line("A grey cell is fixed: the workbook cannot follow it. Change it in Lifecost, and export again.");
        page.headings(&["Input", "Value", "Unit", "Note", "Check"], &[0, 2, 3, 4]);
        page.freeze();
        let mut sheet = InputSheet { page, results, locale, fixed, cells: vec![None; list.len()] };
        sheet.list(&|path| path.starts_with("economics/") || path.starts_with("parameters/"));
        sheet
    }

    fn list(&mut self, is_wanted: &dyn Fn(&str) -> bool) {
        for (index, input) in self.results.inputs.list.iter().enumerate() {
            if is_wanted(&input.path) {
                self.cell_at(index);
            }
        }
    }

    fn translate(&mut self, formula: &Formula) -> Term {
        match formula {
            Formula::Number(value) => number(*value),
            Formula::Value(index) => self.cell_at(*index),
            Formula::Unary(Unary::Negate, inner) => -self.translate(inner),
            Formula::Unary(Unary::Floor, inner) => floor(self.translate(inner)),
            Formula::Unary(Unary::Ceil, inner) => -floor(-self.translate(inner)),
            Formula::Unary(Unary::Standard, _) | Formula::WorkedOut(_) => unreachable!("such an input is fixed"),
            Formula::Binary(binary, pair) => {
                let (left, right) = (self.translate(&pair.0), self.translate(&pair.1));
                match binary {
                    Binary::Add => left + right,
                    Binary::Subtract => left - right,
                    Binary::Multiply => left * right,
                    Binary::Divide => left / right,
                    Binary::Power => left.pow(&right),
                    Binary::Min => left.min(&right),
                    Binary::Max => left.max(&right),
                }
            }
        }
    }

    /// Gives the input a row at its first use, after those that it reads.
    fn cell_at(&mut self, index: usize) -> Term {
        if let Some(cell) = &self.cells[index] {
            return cell.clone();
        }
        let (scenario, fixed) = (&self.results.scenario, self.fixed[index]);
        let Some((input, value)) = self.results.inputs.iter().nth(index) else { return number(0.0) };
        let percent = input.range.percent;
        let (term, style) = match (fixed, input.formula()) {
            (Some(_), _) => (number(value), Style::Fixed(percent)),
            (None, Some(formula)) if input.reads(&|_| true) => (self.translate(formula), Style::Follows(percent)),
            (None, formula) => (formula.map_or(number(value), |formula| self.translate(formula)), Style::Open(percent)),
        };
        let label = match (fixed, parent(&input.path)) {
            (Some(SIMULATED), "") => input.path.clone(),
            (Some(SIMULATED), option) => format!("{} ({})", last_key(&input.path), scenario.item_name(option)),
            _ => scenario.label(&input.path),
        };
        let unit = if percent { String::new() } else { self.locale.unit(scenario.unit_of(&input.path)) };
        self.row(&label, term, &unit, style, fixed.unwrap_or(""));
        self.cells[index].insert(whole(self.page.address(1), value)).clone()
    }

    fn row(&mut self, label: &str, term: Term, unit: &str, style: Style, note: &str) {
        self.page.line(label);
        let cell = self.page.put(1, term, style);
        self.page.text(2, unit, Style::Aside);
        self.page.text(3, note, Style::Plain);
        if matches!(style, Style::Fixed(_)) {
            let test = format!("ABS({})>{:.0E}", (&cell - number(cell.value)).text, 1e-9 * cell.value.abs().max(1.0));
            self.page.alarm(4, &test, "Changed");
        }
    }

    /// A figure of the model's that is no input of the scenario.
    pub fn figure(&mut self, label: &str, value: f64, unit: &str, note: &str) -> Term {
        self.row(label, number(value), unit, Style::Fixed(false), note);
        whole(self.page.address(1), value)
    }

    /// The cell of the input at this path, if the scenario uses one.
    pub fn find(&mut self, path: &str) -> Option<Term> {
        self.results.inputs.list.iter().position(|input| input.path == path).map(|index| self.cell_at(index))
    }

    pub fn cell(&mut self, path: &str) -> Term {
        self.find(path).unwrap_or(number(0.0))
    }

    /// The same, unless it is left at its default.
    pub fn typed(&mut self, path: &str) -> Option<Term> {
        self.results.scenario.has(path).then(|| self.find(path))?
    }

    /// Adds the fixed inputs that no formula has used, other than lists of months.
    pub fn finish(mut self) -> Page {
        for (index, input) in self.results.inputs.list.iter().enumerate() {
            let is_single = last_key(&input.path).parse::<usize>().is_err();
            if self.fixed[index].is_some() && is_single && self.results.scenario.has(&input.path) {
                self.cell_at(index);
            }
        }
        self.page
    }
}

/// Rounded first, as the page does, so that 0.3 ÷ 0.1 is 3.
fn floor(term: Term) -> Term {
    call("INT", &[&call("ROUND", &[&term, &number(9.0)], term.value)], snap(term.value).floor())
}
