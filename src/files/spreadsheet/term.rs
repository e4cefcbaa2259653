//! A spreadsheet formula together with its value, which is saved for viewers that do not recalculate.

use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Whole,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub text: String,
    pub value: f64,
    binding: Binding,
}

pub fn number(value: f64) -> Term {
    let text =
        if value == 0.0 || (1e-6..1e15).contains(&value.abs()) { value.to_string() } else { format!("{value:E}") };
    Term { text, value, binding: if value < 0.0 { Binding::Sum } else { Binding::Whole } }
}

pub fn one() -> Term {
    number(1.0)
}

/// A cell's address, or a whole call of a function.
pub fn whole(text: String, value: f64) -> Term {
    Term { text, value, binding: Binding::Whole }
}

pub fn call(function: &str, arguments: &[&Term], value: f64) -> Term {
    let arguments: Vec<&str> = arguments.iter().map(|argument| argument.text.as_str()).collect();
    whole(format!("{function}({})", arguments.join(",")), value)
}

impl Term {
    fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }

    /// Both sides are whole, since spreadsheets read -2^2 as 4 and 2^3^2 from the left.
    pub fn pow(&self, power: &Term) -> Term {
        let text = format!("{}^{}", self.within(Binding::Whole), power.within(Binding::Whole));
        Term { text, value: self.value.powf(power.value), binding: Binding::Power }
    }

    pub fn min(&self, other: &Term) -> Term {
        call("MIN", &[self, other], self.value.min(other.value))
    }

    pub fn max(&self, other: &Term) -> Term {
        call("MAX", &[self, other], self.value.max(other.value))
    }

    /// (1 + this)^years.
    pub fn compounded(&self, years: &Term) -> Term {
        (one() + self).pow(years)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $sign:tt, $left:ident, $right:ident) => {
        impl<Other: std::borrow::Borrow<Term>> $trait<Other> for &Term {
            type Output = Term;

            fn $method(self, other: Other) -> Term {
                let other = other.borrow();
                let text = [&self.within(Binding::$left), stringify!($sign), &other.within(Binding::$right)].concat();
                Term { text, value: self.value $sign other.value, binding: Binding::$left }
            }
        }

        impl<Other: std::borrow::Borrow<Term>> $trait<Other> for Term {
            type Output = Term;

            fn $method(self, other: Other) -> Term {
                &self $sign other
            }
        }
    };
}

operator!(Add, add, +, Sum, Product);
operator!(Sub, sub, -, Sum, Product);
operator!(Mul, mul, *, Product, Power);
operator!(Div, div, /, Product, Power);

impl Neg for Term {
    type Output = Term;

    fn neg(self) -> Term {
        Term { text: format!("-{}", self.within(Binding::Whole)), value: -self.value, binding: Binding::Sum }
    }
}
