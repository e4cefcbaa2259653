//! Charts as plain data, drawn to SVG with plotters. Each can also give its figures as a table.

mod axis;
pub mod bars;
mod canvas;
pub mod cash_flow;
pub mod columns;
pub mod lines;
pub mod table;

pub use axis::Axis;

use crate::text::locale::Locale;
use crate::text::markup::Markup;

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub title: String,
    /// The axis of the values, and the other one.
    pub value: Axis,
    pub across: Axis,
    pub body: Body,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    CashFlow(cash_flow::CashFlow),
    Bars(bars::Bars),
    Lines(lines::Lines),
    Columns(columns::Columns),
}

impl Chart {
    /// Drawn for a width in CSS pixels, so that text keeps its size on any screen.
    pub fn svg(&self, width: f64, locale: &Locale) -> Markup {
        let mut canvas = canvas::Canvas::new(width, self, locale);
        match &self.body {
            Body::CashFlow(body) => body.draw(&mut canvas),
            Body::Bars(body) => body.draw(&mut canvas),
            Body::Lines(body) => body.draw(&mut canvas),
            Body::Columns(body) => body.draw(&mut canvas),
        }
        canvas.finish()
    }

    pub fn table(&self, locale: &Locale) -> Markup {
        match &self.body {
            Body::CashFlow(body) => body.table(self, locale),
            Body::Bars(body) => body.table(self, locale),
            Body::Lines(body) => body.table(self, locale),
            Body::Columns(body) => body.table(self, locale),
        }
    }
}
