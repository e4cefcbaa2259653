//! One line of working: the formula, the same with numbers in it, and the result.

use super::expression::{Digits, Expr};
use crate::model::costing::kind::Kind;
use crate::model::rounding::{decimals_for, scaled};
use crate::text::locale::Locale;
use crate::text::markup::{Markup, markup};

/// Which arrows of the cash-flow diagram a step is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arrows {
    pub kind: Kind,
    pub line: Option<usize>,
    pub year: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub title: String,
    /// A named number: the model's own figure. The formula only explains it.
    pub result: Expr,
    pub formula: Expr,
    pub arrows: Option<Arrows>,
}

/// Steps, and a sentence that says what the symbols mean or why there are no steps.
#[derive(Clone, Debug, Default)]
pub struct Working {
    pub steps: Vec<Step>,
    pub legend: String,
}

impl Working {
    /// Adds a step, and hands back its result for later steps to use.
    #[inline(never)]
    pub fn add(&mut self, title: &str, result: Expr, formula: Expr) -> Expr {
        self.steps.push(Step { title: title.into(), result: result.clone(), formula, arrows: None });
        result
    }
}

impl Step {
    /// The result's value and decimals.
    pub fn shown(&self, locale: &Locale) -> (f64, usize) {
        match self.result {
            Expr::Money(_, value) | Expr::Part(_, value) => {
                (value, locale.price_decimals(value).min(locale.minor_digits + 6))
            }
            Expr::Given(_, value) => (value, decimals_for(value, 6).min(10)),
            _ => (f64::NAN, 0),
        }
    }

    /// The fewest digits with which the written numbers give the written result.
    pub fn digits<'a>(&self, locale: &'a Locale) -> Digits<'a> {
        let (value, decimals) = self.shown(locale);
        let agrees = |extra: &usize| {
            scaled(self.formula.as_written(Digits { locale, extra: *extra }), decimals) == scaled(value, decimals)
        };
        Digits { locale, extra: (0..10).find(agrees).unwrap_or(10) }
    }

    /// MathML does not wrap, so each part that may start a new line is a `math` element of its own.
    pub fn mathml(&self, locale: &Locale) -> Markup {
        let (value, decimals) = self.shown(locale);
        let side = |class: &str, pieces: Vec<Markup>| {
            let equals = |index| if index == 0 { markup!("<mo form=\"infix\">=</mo>") } else { Markup::default() };
            let maths = pieces
                .iter()
                .enumerate()
                .map(|(index, piece)| markup!("<math displaystyle=\"true\">{}{}</math>", equals(index), piece));
            markup!("<span class=\"{}\">{}</span>", class, maths.collect::<Markup>())
        };
        let figure = if !matches!(self.result, Expr::Given(..)) {
            locale.fixed(value, decimals)
        } else {
            locale.trimmed(value, decimals)
        };
        markup!(
            "<div class=\"equation\"><math>{}</math>{}{}{}</div>",
            self.result.element(None),
            side("symbols", self.formula.pieces(None)),
            side("numbers", self.formula.pieces(Some(self.digits(locale)))),
            side("outcome", vec![markup!("<mn>{}</mn>", figure)]),
        )
    }
}
