//! A scenario's quotation: which of its lines are on the bill, and on what terms.

use crate::evaluation::Results;
use crate::model::costing::alternative::{Line, OneOff};
use crate::model::costing::kind::Kind;
use crate::model::quoting::money::Money;
use crate::model::quoting::{Bill, PricedLine, Terms};
use crate::scenario::{Problem, Reason};

#[derive(Clone, Debug, PartialEq)]
pub struct Quotation {
    pub option: usize,
    pub alternative: Option<usize>,
    pub terms: Terms,
    pub bill: Bill,
    /// For each line of the bill, its index among the option's lines.
    sources: Vec<usize>,
}

fn is_bought_at_start(line: &Line) -> bool {
    matches!(line, Line::Component(_) | Line::OneOff(OneOff { kind: Kind::Capital, year: 0.0, .. }))
}

impl Quotation {
    pub fn new(results: &Results, minor_digits: usize) -> Result<Quotation, Problem> {
        let scenario = &results.scenario;
        let (option, alternative) = scenario.quoted_options().ok_or(Problem::new("options", Reason::NothingToQuote))?;
        let terms = Terms {
            margin: scenario.setting("quote/margin")?,
            discount: scenario.setting("quote/discount")?,
            tax: scenario.setting("quote/tax")?,
            minor_digits,
        };
        let lines = &results.model.options[option].lines;
        let sources: Vec<usize> = (0..lines.len()).filter(|index| is_bought_at_start(&lines[*index])).collect();
        let costs: Vec<(f64, f64)> =
            sources.iter().map(|index| (lines[*index].quantity(), lines[*index].price())).collect();
        let bill = terms.bill(&costs).ok_or(Problem::new("options", Reason::TotalTooLarge))?;
        Ok(Quotation { option, alternative, terms, bill, sources })
    }

    /// The bill's lines, each with its index among the option's.
    pub fn items(&self) -> impl Iterator<Item = (usize, &PricedLine)> {
        self.sources.iter().copied().zip(&self.bill.lines)
    }

    /// In the currency's own units.
    pub fn money(&self, sum: Money) -> f64 {
        sum.in_units(self.terms.minor_digits)
    }
}
