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
    /// `+ - * / ^`.
    Binary(char, Box<(Expr, Expr)>),
    /// e to a power.
    Exp(Box<Expr>),
}

/// How the numbers of a formula are written.
#[derive(Clone, Copy)]
pub struct Digits<'a> {
    pub locale: &'a Locale,
    /// Decimals beyond the usual.
    pub extra: usize,
}

pub const ONE: Expr = Expr::Constant(1.0);

macro_rules! operators {
    ($($name:ident $method:ident $sign:literal),*) => {$(
        impl std::ops::$name for Expr {
            type Output = Expr;
            fn $method(self, other: Expr) -> Expr {
                self.joined($sign, other)
            }
        }
    )*};
}
operators!(Add add '+', Sub sub '-', Mul mul '*', Div div '/');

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
    pub fn joined(self, operator: char, other: Expr) -> Expr {
        Expr::Binary(operator, Box::new((self, other)))
    }

    pub fn pow(self, power: Expr) -> Expr {
        self.joined('^', power)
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
            Expr::Exp(power) => power.as_written(digits).exp(),
            Expr::Binary(operator, pair) => match (operator, pair.0.as_written(digits), pair.1.as_written(digits)) {
                ('+', a, b) => a + b,
                ('-', a, b) => a - b,
                ('*', a, b) => a * b,
                ('/', a, b) => a / b,
                (_, a, b) => a.powf(b),
            },
        }
    }

    fn is(&self, operators: &str) -> bool {
        matches!(self, Expr::Binary(operator, _) if operators.contains(*operator))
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
            (Expr::Exp(power), _) => markup!("<msup><mi>e</mi>{}</msup>", power.element(digits)),
            (Expr::Binary('/', pair), _) => {
                markup!("<mfrac>{}{}</mfrac>", pair.0.element(digits), pair.1.element(digits))
            }
            (Expr::Binary('^', pair), _) => {
                markup!(
                    "<msup>{}{}</msup>",
                    bracketed(pair.0.element(digits), pair.0.is("+-*/^")),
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
        let level = if self.is("*") { "*" } else { "+-" };
        while let (true, Expr::Binary(operator, pair)) = (rest.is(level), rest) {
            let sign = match operator {
                '+' => markup!("<mo form=\"infix\">+</mo>"),
                // WebKit leaves out a minus operator that the first font lacks. As text it falls back to another font.
                '-' => markup!("<mtext>\u{a0}−\u{a0}</mtext>"),
                _ => markup!("<mo form=\"infix\">×</mo>"),
            };
            pieces.push(markup!("{}{}", sign, bracketed(pair.1.element(digits), pair.1.is("+-"))));
            rest = &pair.0;
        }
        pieces.push(bracketed(rest.element(digits), rest.is("+-")));
        pieces.reverse();
        pieces
    }
}
