//! The cash-flow diagram: a time line with costs down and income up.
//! Lengths go by the square root of the amount, so that yearly arrows stay readable beside the capital.

use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBAColor};

use super::Chart;
use super::axis::Span;
use super::canvas::{Canvas, INK, Point, colour};
use super::table::Table;
use crate::text::locale::Locale;
use crate::text::markup::Markup;

/// Pixels within which arrows of one style are drawn as the longest of them.
const CROWDED: f64 = 2.0;
const SHORTEST: f64 = 9.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arrow {
    pub year: f64,
    /// Money in is positive.
    pub amount: f64,
    pub style: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CashFlow {
    pub years: f64,
    /// In date order.
    pub arrows: Vec<Arrow>,
    /// Drawn on top, with the rest faded.
    pub picked: Vec<Arrow>,
    /// The symbol and name of each style.
    pub styles: Vec<(&'static str, &'static str)>,
}

fn root(amount: f64) -> f64 {
    amount.abs().sqrt().copysign(amount)
}

/// Each style has a head of its own: solid, barbed or open.
fn arrow(canvas: &mut Canvas, (x, from): Point, to: f64, style: usize, colour: RGBAColor, half_width: f64) {
    let back = if to > from { -1.0 } else { 1.0 };
    let half_width = if style == 0 { half_width.max(4.0) + 1.5 } else { half_width };
    let neck = to + back * (half_width * 1.5 + 1.5);
    let (left, right) = ((x - half_width, neck), (x + half_width, neck));
    // Each arrow is one shape, since the number of shapes sets the time that a redraw takes.
    if matches!(style, 2 | 5) {
        return canvas.path(&[(x, from), (x, to), left, (x, to), right], colour, 1.5);
    }
    let half_shaft = [1.5, 1.125, 0.75, 0.75, 1.125][style % 5];
    let join = if style == 1 { neck + back * 4.0 } else { neck };
    let (shaft_left, shaft_right) = (x - half_shaft, x + half_shaft);
    let join = if (join - from) * back > 0.0 { from } else { join };
    canvas.fill(
        &[(shaft_left, from), (shaft_left, join), left, (x, to), right, (shaft_right, join), (shaft_right, from)],
        colour,
    );
}

/// The arrows that can be told apart, longest first so that short ones are drawn over them.
fn visible(arrows: &[Arrow], canvas: &Canvas) -> Vec<Arrow> {
    let mut kept: Vec<Arrow> = Vec::new();
    for arrow in arrows.iter().filter(|arrow| arrow.amount != 0.0) {
        let near = |other: &&mut Arrow| canvas.x(arrow.year) - canvas.x(other.year) < CROWDED;
        match kept.iter_mut().rev().take_while(near).find(|other| other.style == arrow.style) {
            Some(other) if arrow.amount.abs() > other.amount.abs() => other.amount = arrow.amount,
            Some(_) => {}
            None => kept.push(*arrow),
        }
    }
    crate::model::finance::sorted_by(kept, &|arrow| -arrow.amount.abs())
}

impl CashFlow {
    fn frame(&self, canvas: &mut Canvas) {
        let used = (0..self.styles.len()).filter(|style| self.arrows.iter().any(|arrow| arrow.style == *style));
        let names: Vec<(usize, String)> =
            used.map(|style| (style, format!("{} {}", self.styles[style].0, self.styles[style].1))).collect();
        let key = |canvas: &mut Canvas, (x, y): Point, style: usize| {
            let way = if style >= 4 { -1.0 } else { 1.0 };
            arrow(canvas, (x + 3.0, y - 8.0 * way), y + 8.0 * way, style, colour(style), 4.0);
        };
        canvas.legend(&names.iter().map(|(style, name)| (*style, name.as_str())).collect::<Vec<_>>(), key);
        canvas.open(
            &format!("{}, square-root scale", canvas.chart.value.title()),
            (canvas.width * 0.36).clamp(170.0, 230.0),
        );
        let roots: Vec<f64> = self.arrows.iter().map(|arrow| root(arrow.amount)).chain([0.0]).collect();
        let span = Span::of(&roots);
        let room = (span.high - span.low) * 0.12;
        let (above, below) = (if span.high > 0.0 { room } else { 0.0 }, if span.low < 0.0 { room } else { 0.0 });
        canvas.y_span = Span { low: span.low - below, high: span.high + above };
        let years = Span::of(&[0.0, self.years]);
        canvas.x_span = Span { low: -0.02 * years.high, high: 1.01 * years.high };
        canvas.level(canvas.y(0.0), 0.0);
        for end in [span.low, span.high].into_iter().filter(|end| *end != 0.0) {
            let top = Span::of(&[0.0, end * end]).ticks(5.0).last().copied().unwrap_or(0.0);
            let decade = 10f64.powf(top.log10().floor());
            let lower = if top >= 4.0 * decade { [2.0 * decade, decade / 2.0] } else { [decade / 2.0, decade / 10.0] };
            for level in [top].into_iter().chain(lower).map(|level| level.copysign(end)) {
                canvas.level(canvas.y(root(level)), level);
            }
        }
        canvas.x_axis(&canvas.chart.across.title());
    }

    pub(super) fn draw(&self, canvas: &mut Canvas) {
        self.frame(canvas);
        let zero = canvas.y(0.0);
        let half_width = ((canvas.x(1.0) - canvas.x(0.0)) * 0.4).clamp(2.0, 4.5);
        let tip = |canvas: &Canvas, arrow: &Arrow| {
            let length = (canvas.y(root(arrow.amount)) - zero).abs().max(SHORTEST);
            (canvas.x(arrow.year), zero - length.copysign(arrow.amount))
        };
        let (all, picked) = (visible(&self.arrows, canvas), visible(&self.picked, canvas));
        for (arrows, strength) in [(&all, if picked.is_empty() { 1.0 } else { 0.2 }), (&picked, 1.0)] {
            for one in arrows {
                let (x, y) = tip(canvas, one);
                arrow(canvas, (x, zero), y, one.style, colour(one.style).mix(strength), half_width);
                canvas.reserve((x - half_width, zero), (x + half_width, y));
            }
        }
        canvas.path(&[(canvas.left, zero), (canvas.right, zero)], INK, 1.5);
        let labelled = if picked.is_empty() { &all } else { &picked };
        let mut labels = vec![0; self.styles.len()];
        for one in labelled.iter().take(120) {
            // A long series is labelled once, and a few separate sums each.
            let series = labelled.iter().filter(|other| other.style == one.style).nth(6).is_some();
            let (x, y) = tip(canvas, one);
            let beyond = y - 10f64.copysign(one.amount);
            let places = [
                ((x, beyond), HPos::Center),
                ((x - 4.0, beyond), HPos::Left),
                ((x + 4.0, beyond), HPos::Right),
                ((x + 9.0, y), HPos::Left),
            ];
            let text = format!("{} {}", self.styles[one.style].0, canvas.locale.figure(one.amount.abs(), 3));
            if !(series && labels[one.style] > 0) && canvas.label(&text, &places, INK).is_some() {
                labels[one.style] += 1;
            }
        }
        let dates: Vec<&[Arrow]> = self.arrows.chunk_by(|a, b| a.year == b.year).collect();
        let say = |date: &&[Arrow]| {
            let part =
                |arrow: &Arrow| format!("{} {}", self.styles[arrow.style].1, canvas.locale.money(arrow.amount.abs()));
            let parts: Vec<String> = date.iter().map(part).collect();
            (canvas.x(date[0].year), format!("Year {}: {}", canvas.locale.trimmed(date[0].year, 2), parts.join("; ")))
        };
        let tips: Vec<(f64, String)> = dates.iter().step_by(dates.len().div_ceil(300).max(1)).map(say).collect();
        canvas.column_tips(&tips);
    }

    pub(super) fn table(&self, chart: &Chart, locale: &Locale) -> Markup {
        let mut table = Table::new(&chart.title, 2, &["Year", "Kind", &chart.value.title()]);
        for arrow in &self.arrows {
            table.row(&[locale.trimmed(arrow.year, 2), self.styles[arrow.style].1.into(), locale.amount(arrow.amount)]);
            if table.is_full() {
                break;
            }
        }
        table.finish()
    }
}
