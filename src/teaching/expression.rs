//! A formula that can be written in symbols, written in numbers, and worked out from the numbers as written.

use crate::model::rounding::{decimals_for, rounded};
use crate::text::locale::Locale;
use crate::text::markup::{Markup, markup};

#[derive(Clone, Debug)]
pub enum Expr {
    Constant(f64),
    /// A symbol, in which `_` starts a subscript, and its value.
    Given(&'static str, f64),
    /// The same, written to the minor unit.
    Money(&'static str, f64),
    /// A present worth that is numbered, to be added up later.
    Part(usize, f64),
    Binary(Operator, Box<(Expr, Expr)>),
    /// e to a power.
    Exp(Box<Expr>),
    Ln(Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Power,
}
use Operator::{Minus, Over, Plus, Power, Times};

const SUMS: &[Operator] = &[Plus, Minus];

/// How the numbers of a formula are written.
#[derive(Clone, Copy)]
pub struct Digits<'a> {
    pub locale: &'a Locale,
    /// Decimals beyond the usual.
    pub extra: usize,
}

pub const ONE: Expr = Expr::Constant(1.0);

macro_rules! operators {
    ($($name:ident $method:ident $sign:ident),*) => {$(
        impl std::ops::$name for Expr {
            type Output = Expr;
            fn $method(self, other: Expr) -> Expr {
                self.joined($sign, other)
            }
        }
    )*};
}
operators!(Add add Plus, Sub sub Minus, Mul mul Times, Div div Over);

fn symbol(name: &str) -> Markup {
    match name.split_once('_') {
        Some((base, index)) => markup!("<msub><mi>{}</mi><mtext>{}</mtext></msub>", base, index),
        None => markup!("<mi>{}</mi>", name),
    }
}

fn bracketed(inner: Markup, needed: bool) -> Markup {
    if needed { markup!("<mrow><mo>(</mo>{}<mo>)</mo></mrow>", inner) } else { inner }
}

impl Expr {
    #[inline(never)]
    fn joined(self, operator: Operator, other: Expr) -> Expr {
        Expr::Binary(operator, Box::new((self, other)))
    }

    /// Adds `term`, or with a negative `sign` takes it away.
    pub fn with_signed(self, sign: f64, term: Expr) -> Expr {
        self.joined(if sign > 0.0 { Plus } else { Minus }, term)
    }

    pub fn pow(self, power: Expr) -> Expr {
        self.joined(Power, power)
    }

    pub fn ln(self) -> Expr {
        Expr::Ln(Box::new(self))
    }

    /// Dividing by a fraction is written as multiplying by it upside down.
    pub fn divided_by(self, divisor: Expr) -> Expr {
        match divisor {
            Expr::Binary(Over, pair) if matches!(pair.0, Expr::Constant(1.0)) => self * pair.1,
            Expr::Binary(Over, pair) => self * (pair.1 / pair.0),
            other => self / other,
        }
    }

    fn decimals(&self, digits: Digits) -> usize {
        match *self {
            Expr::Money(_, value) | Expr::Part(_, value) => digits.locale.price_decimals(value) + digits.extra,
            Expr::Given(_, value) => decimals_for(value, 6) + digits.extra,
            _ => 6,
        }
    }

    /// What a calculator gives for the numbers as they are written.
    pub fn as_written(&self, digits: Digits) -> f64 {
        match self {
            Expr::Constant(value) | Expr::Given(_, value) | Expr::Money(_, value) | Expr::Part(_, value) => {
                rounded(*value, self.decimals(digits))
            }
            Expr::Ln(inner) => inner.as_written(digits).ln(),
            Expr::Exp(power) => power.as_written(digits).exp(),
            Expr::Binary(operator, pair) => match (operator, pair.0.as_written(digits), pair.1.as_written(digits)) {
                (Plus, a, b) => a + b,
                (Minus, a, b) => a - b,
                (Times, a, b) => a * b,
                (Over, a, b) => a / b,
                (Power, a, b) => a.powf(b),
            },
        }
    }

    pub fn uses(&self, symbol: &str) -> bool {
        match self {
            Expr::Given(name, _) | Expr::Money(name, _) => *name == symbol,
            Expr::Binary(_, pair) => pair.0.uses(symbol) || pair.1.uses(symbol),
            Expr::Exp(inner) | Expr::Ln(inner) => inner.uses(symbol),
            Expr::Constant(_) | Expr::Part(..) => false,
        }
    }

    fn is(&self, operators: &[Operator]) -> bool {
        matches!(self, Expr::Binary(operator, _) if operators.contains(operator))
    }

    /// One MathML element: in numbers with `digits`, and otherwise in symbols.
    pub fn element(&self, digits: Option<Digits>) -> Markup {
        match (self, digits) {
            (Expr::Given(name, _) | Expr::Money(name, _), None) => symbol(name),
            (Expr::Part(number, _), None) => symbol(&format!("PW_{number}")),
            (Expr::Constant(value), None) => markup!("<mn>{}</mn>", Locale::default().trimmed(*value, 6)),
            (
                Expr::Constant(value) | Expr::Given(_, value) | Expr::Money(_, value) | Expr::Part(_, value),
                Some(digits),
            ) => bracketed(markup!("<mn>{}</mn>", digits.locale.trimmed(*value, self.decimals(digits))), *value < 0.0),
            (Expr::Ln(inner), _) => markup!("<mrow><mi>ln</mi>{}</mrow>", bracketed(inner.element(digits), true)),
            (Expr::Exp(power), _) => markup!("<msup><mi>e</mi>{}</msup>", power.element(digits)),
            (Expr::Binary(Over, pair), _) => {
                markup!("<mfrac>{}{}</mfrac>", pair.0.element(digits), pair.1.element(digits))
            }
            (Expr::Binary(Power, pair), _) => {
                markup!(
                    "<msup>{}{}</msup>",
                    bracketed(pair.0.element(digits), matches!(pair.0, Expr::Binary(..))),
                    pair.1.element(digits)
                )
            }
            (Expr::Binary(..), _) => markup!("<mrow>{}</mrow>", self.pieces(digits).into_iter().collect::<Markup>()),
        }
    }

    /// The formula cut before each outer operator, where a line may break.
    pub fn pieces(&self, digits: Option<Digits>) -> Vec<Markup> {
        let mut pieces = Vec::new();
        let mut rest = self;
        let level = if self.is(&[Times]) { &[Times] } else { SUMS };
        while let (true, Expr::Binary(operator, pair)) = (rest.is(level), rest) {
            let sign = match operator {
                Plus => markup!("<mo form=\"infix\">+</mo>"),
                // WebKit leaves out a minus operator that the first font lacks. As text it falls back to another font.
                Minus => markup!("<mtext>\u{a0}−\u{a0}</mtext>"),
                _ => markup!("<mo form=\"infix\">×</mo>"),
            };
            pieces.push(markup!("{}{}", sign, bracketed(pair.1.element(digits), pair.1.is(SUMS))));
            rest = &pair.0;
        }
        pieces.push(bracketed(rest.element(digits), rest.is(SUMS)));
        pieces.reverse();
        pieces
    }
}
