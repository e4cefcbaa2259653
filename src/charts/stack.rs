//! Flows stacked above and below zero, month by month or hour by hour, with a line over them.

use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::axis::Span;
use super::canvas::{Canvas, GRID, INK, MUTED, Point, colour};
use super::table::Table;
use super::{Body, Chart, Picture, Tabled};
use crate::text::locale::Locale;
use crate::text::markup::Markup;

/// Added to a style, it gives the pale form of the colour.
pub const PALE: usize = 8;
const LINE_KEY: usize = usize::MAX;

#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub name: &'static str,
    pub style: usize,
    /// One for each slot. A layer is all above zero or all below.
    pub values: Vec<f64>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stack {
    pub layers: Vec<Layer>,
    pub line: Option<(&'static str, Vec<f64>)>,
    /// The name of each slot.
    pub slots: Vec<String>,
    /// The words under the axis, each for an equal run of slots. If each slot has its own, they stand apart as columns.
    pub groups: Vec<String>,
    /// The height of the plot, as a multiple of the usual.
    pub stature: f64,
    /// The axis reaches at least this.
    pub top: f64,
}

fn paint(canvas: &mut Canvas, outline: &[Point], style: usize) {
    canvas.fill(&corners(outline), colour(style).mix(if style < PALE { 0.85 } else { 0.28 }));
}

/// Without the points inside a level stretch, which are most of a week's.
fn corners(outline: &[Point]) -> Vec<Point> {
    let is_level = |three: &[Point]| three[0].1 == three[1].1 && three[1].1 == three[2].1;
    let is_inside = |place: usize| place > 0 && outline.get(place - 1..place + 2).is_some_and(is_level);
    (0..outline.len()).filter(|place| !is_inside(*place)).map(|place| outline[place]).collect()
}

/// Each layer carries its own shape, in the key and where it is thickest, so that colour is not the only cue.
fn key(canvas: &mut Canvas, (x, y): Point, style: usize) {
    if style == LINE_KEY {
        return canvas.path(&[(x - 9.0, y), (x + 9.0, y)], INK, 2.0);
    }
    paint(canvas, &[(x - 8.0, y - 7.0), (x + 8.0, y - 7.0), (x + 8.0, y + 7.0), (x - 8.0, y + 7.0)], style);
    canvas.emblem((x, y), style % PALE, style < PALE);
}

impl Stack {
    fn shown(&self) -> impl Iterator<Item = &Layer> {
        self.layers.iter().filter(|layer| layer.values.iter().any(|value| value.abs() > 1e-6))
    }

    fn extremes(&self) -> Vec<f64> {
        let side = |slot: usize, sign: f64| {
            sign * self.layers.iter().map(|layer| (sign * layer.values[slot]).max(0.0)).sum::<f64>()
        };
        let ends = (0..self.slots.len()).flat_map(|slot| [side(slot, 1.0), side(slot, -1.0)]);
        ends.chain(self.line.iter().flat_map(|(_, values)| values.clone())).chain([self.top]).collect()
    }

    /// Level across each slot.
    fn steps(&self, canvas: &Canvas, values: &[f64], gap: f64) -> Vec<Point> {
        let ends = |(slot, value): (usize, &f64)| [gap, 1.0 - gap].map(|end| canvas.at((slot as f64 + end, *value)));
        values.iter().enumerate().flat_map(ends).collect()
    }

    fn draw_layers(&self, canvas: &mut Canvas) {
        let (count, gap) = (self.slots.len(), if self.groups.len() == self.slots.len() { 0.14 } else { 0.0 });
        let mut sides = [vec![0.0; count], vec![0.0; count]];
        for layer in self.shown() {
            let edge = &mut sides[usize::from(layer.values.iter().any(|value| *value < 0.0))];
            let inner = self.steps(canvas, edge, gap);
            edge.iter_mut().zip(&layer.values).for_each(|(edge, value)| *edge += value);
            let outer = self.steps(canvas, edge, gap);
            let piece = if gap > 0.0 { 2 } else { 2 * count };
            for (inner, outer) in inner.chunks(piece).zip(outer.chunks(piece)) {
                paint(canvas, &outer.iter().chain(inner.iter().rev()).copied().collect::<Vec<_>>(), layer.style);
            }
            let thickness = |slot: usize| (inner[2 * slot].1 - outer[2 * slot].1).abs();
            let around = |slot: usize| {
                if gap > 0.0 { thickness(slot) } else { (slot - 1..=slot + 1).map(thickness).fold(f64::MAX, f64::min) }
            };
            let thickest =
                (1..count - 1).max_by(|a, b| around(*a).total_cmp(&around(*b))).filter(|slot| around(*slot) > 9.0);
            if let Some(slot) = thickest.filter(|_| self.layers.len() > 1) {
                let middle = (canvas.x(slot as f64 + 0.5), inner[2 * slot].1.midpoint(outer[2 * slot].1));
                canvas.emblem(middle, layer.style % PALE, layer.style < PALE);
            }
        }
    }

    fn tip(&self, slot: usize, chart: &Chart, locale: &Locale) -> String {
        let line = self.line.iter().map(|(name, values)| (*name, values[slot]));
        let layers =
            self.layers.iter().map(|layer| (layer.name, layer.values[slot].abs())).filter(|(_, value)| *value > 1e-6);
        let parts: Vec<String> =
            line.chain(layers).map(|(name, value)| format!("{name} {}", chart.value.show(value, locale))).collect();
        format!("{}: {}", self.slots[slot], parts.join("; "))
    }
}

impl Picture for Stack {
    fn draw(&self, canvas: &mut Canvas) {
        let stacks: Vec<&Stack> = canvas.bodies().filter_map(Body::as_a::<Stack>).collect();
        // While an input slides the key holds still too.
        let is_ever_shown =
            |layer: &&Layer| stacks.iter().any(|stack| stack.shown().any(|shown| shown.name == layer.name));
        let mut names: Vec<(usize, &str)> =
            self.layers.iter().filter(is_ever_shown).map(|layer| (layer.style, layer.name)).collect();
        names.extend(self.line.as_ref().map(|(name, _)| (LINE_KEY, *name)));
        canvas.legend(if self.layers.len() > 1 { &names } else { &[] }, key);
        canvas.y_axis(
            Span::of(&stacks.iter().flat_map(|stack| stack.extremes()).collect::<Vec<_>>()).padded(),
            self.stature,
        );
        canvas.x_span = Span::of(&[0.0, self.slots.len() as f64]);
        let width = (canvas.right - canvas.left) / self.groups.len() as f64;
        for (index, name) in self.groups.iter().enumerate() {
            let (x, letters) = (
                canvas.left + width * index as f64,
                if width < 32.0 {
                    1
                } else if width < 56.0 {
                    3
                } else {
                    9
                },
            );
            if self.groups.len() < self.slots.len() {
                canvas.path(&[(x, canvas.top), (x, canvas.bottom + 4.0)], GRID, 1.0);
            }
            canvas.text(
                (x + width / 2.0, canvas.bottom + 14.0),
                &name.chars().take(letters).collect::<String>(),
                HPos::Center,
                MUTED,
            );
        }
        self.draw_layers(canvas);
        if let Some((_, values)) = &self.line {
            canvas.path(&corners(&self.steps(canvas, values, 0.0)), INK, 1.5);
        }
        canvas.pointable();
        canvas.height = canvas.bottom + 26.0;
    }

    fn tip_at(&self, (across, _): Point, chart: &Chart, locale: &Locale) -> Option<String> {
        Some(self.tip(((across * self.slots.len() as f64) as usize).min(self.slots.len() - 1), chart, locale))
    }
}

impl Tabled for Stack {
    fn table(&self, chart: &Chart, locale: &Locale) -> Markup {
        let layers = self.shown().map(|layer| (layer.name, &layer.values));
        let columns: Vec<_> = self.line.iter().map(|(name, values)| (*name, values)).chain(layers).collect();
        let titled = |(name, _): &(&str, _)| super::Axis::new(name, &chart.value.unit).title();
        let headings: Vec<String> = [chart.across.title()].into_iter().chain(columns.iter().map(titled)).collect();
        let mut table = Table::new(&chart.title, 1, &headings);
        for (slot, name) in self.slots.iter().enumerate() {
            let figures = columns
                .iter()
                .map(|(_, values)| chart.value.figure(crate::model::rounding::rounded(values[slot].abs(), 4), locale));
            table.row(&[name.clone()].into_iter().chain(figures).collect::<Vec<_>>());
        }
        table.finish()
    }
}
