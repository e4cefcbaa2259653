//! The cash-flow diagram: a time line with costs down and income up. Amounts on one date stand end to end. The scale
//! is linear, and an arrow that is too long for it is broken and labelled.

use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBAColor};

use super::axis::Span;
use super::canvas::{Canvas, GHOSTLY, INK, MUTED, PAPER, Point, colour};
use super::table::Table;
use super::{Body, Chart, Grip, Picture, Tabled};
use crate::model::finance::sorted_by;
use crate::text::locale::Locale;
use crate::text::markup::Markup;

/// Pixels within which a date is not drawn beside one that has as much.
const CROWDED: f64 = 2.0;
/// In pixels.
const SHORTEST: f64 = 5.0;
/// The scale reaches this many times the usual date's amount, and further only to keep the breaks few.
const REACH: f64 = 15.0;
const MOST_BREAKS: usize = 6;
/// How far a broken arrow goes, as a multiple of the scale's end.
const BEYOND: f64 = 1.45;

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
    /// Each stands on the time line, at its date.
    pub grips: Vec<Grip>,
}

/// The arrows of one date that point one way, shortest first.
struct Stack {
    year: f64,
    arrows: Vec<Arrow>,
    /// Signed.
    total: f64,
}

/// An arrow as it is drawn, in pixels.
#[derive(Clone, Copy)]
struct Placed {
    arrow: Arrow,
    x: f64,
    from: f64,
    to: f64,
    is_broken: bool,
}

/// The largest amount that is drawn to scale.
fn scale_end(stacks: &[Stack]) -> f64 {
    let sizes = sorted_by(stacks.iter().map(|stack| stack.total.abs()).collect(), &|size| *size);
    let Some(&largest) = sizes.last() else { return 0.0 };
    let fits = (REACH * sizes[(sizes.len() - 1) / 2]).max(sizes[sizes.len().saturating_sub(MOST_BREAKS + 1)]);
    let end = sizes.iter().copied().rfind(|size| *size <= fits).unwrap_or(largest);
    if largest < 2.0 * end { largest } else { end }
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

impl Stack {
    /// How far it is drawn, as an amount.
    fn reach(&self, end: f64) -> f64 {
        if self.total.abs() > end { (BEYOND * end).copysign(self.total) } else { self.total }
    }

    /// What fits is drawn to scale, and the rest share the room that is left.
    fn place(&self, end: f64, canvas: &Canvas, placed: &mut Vec<Placed>) {
        let (x, way, mut from, mut sum) = (canvas.x(self.year), -self.total.signum(), canvas.y(0.0), 0.0);
        for (index, &arrow) in self.arrows.iter().enumerate() {
            sum += arrow.amount;
            let is_broken = self.total.abs() > end && (sum.abs() > end || index + 1 == self.arrows.len());
            let length = match is_broken {
                true => (canvas.y(self.reach(end)) - from) * way / (self.arrows.len() - index) as f64,
                false => (canvas.y(sum) - from) * way,
            };
            let to = from + way * length.max(SHORTEST);
            placed.push(Placed { arrow, x, from, to, is_broken });
            from = to;
        }
    }
}

impl Placed {
    fn draw(&self, canvas: &mut Canvas, strength: f64, half_width: f64) {
        let (Placed { x, from, to, .. }, colour) = (*self, colour(self.arrow.style).mix(strength));
        arrow(canvas, (x, from), to, self.arrow.style, colour, half_width.min((to - from).abs() / 2.0));
        if self.is_broken {
            let y = to + (from - to).signum() * ((from - to).abs() / 2.0).min(30.0);
            canvas.fill(&[(x - 6.0, y + 5.0), (x + 6.0, y - 1.0), (x + 6.0, y - 6.0), (x - 6.0, y)], PAPER);
            [0.0, 5.0]
                .into_iter()
                .for_each(|down| canvas.path(&[(x - 6.0, y + down), (x + 6.0, y + down - 6.0)], colour, 1.5));
        }
        canvas.reserve((x - half_width, from), (x + half_width, to));
    }
}

impl CashFlow {
    fn stacks(&self) -> Vec<Stack> {
        let mut stacks = Vec::new();
        for (date, way) in self.arrows.chunk_by(|a, b| a.year == b.year).flat_map(|date| [(date, 1.0), (date, -1.0)]) {
            let mut arrows: Vec<Arrow> = date.iter().copied().filter(|arrow| arrow.amount * way > 0.0).collect();
            if arrows.len() > 1 {
                arrows = sorted_by(arrows, &|arrow| arrow.amount.abs());
            }
            let total = arrows.iter().map(|arrow| arrow.amount).sum();
            stacks.extend((!arrows.is_empty()).then_some(Stack { year: date[0].year, arrows, total }));
        }
        stacks
    }

    /// Draws the legend and the scale, and gives the scale's end.
    fn frame(&self, canvas: &mut Canvas) -> f64 {
        let flows: Vec<&CashFlow> = canvas.bodies().filter_map(Body::as_a::<CashFlow>).collect();
        let used = (0..self.styles.len())
            .filter(|style| flows.iter().flat_map(|flow| &flow.arrows).any(|arrow| arrow.style == *style));
        let names: Vec<(usize, String)> =
            used.map(|style| (style, format!("{} {}", self.styles[style].0, self.styles[style].1))).collect();
        let key = |canvas: &mut Canvas, (x, y): Point, style: usize| {
            let way = if style >= 4 { -1.0 } else { 1.0 };
            arrow(canvas, (x + 3.0, y - 8.0 * way), y + 8.0 * way, style, colour(style), 4.0);
        };
        canvas.legend(&names.iter().map(|(style, name)| (*style, name.as_str())).collect::<Vec<_>>(), key);
        canvas.open(&canvas.chart.value.title(), (canvas.width * 0.42).clamp(210.0, 260.0));
        let stacks: Vec<Vec<Stack>> = flows.iter().map(|flow| flow.stacks()).collect();
        // While an input slides, the backdrop alone sets the scale.
        let end = stacks[usize::from(stacks.len() > 1)..].iter().map(|stacks| scale_end(stacks)).fold(0.0, f64::max);
        let end = if end > 0.0 { end } else { scale_end(&stacks[0]) };
        let span = Span::of(&stacks.iter().flatten().map(|stack| stack.reach(end)).chain([0.0]).collect::<Vec<_>>());
        let room = (span.high - span.low) * 0.11;
        canvas.y_span = Span { low: span.low - room, high: span.high + room };
        let years = Span::of(&flows.iter().map(|flow| flow.years).chain([0.0]).collect::<Vec<_>>());
        canvas.x_span = Span { low: -0.025 * years.high, high: 1.01 * years.high };
        let to_scale = Span::of(&[span.low.max(-end), span.high.min(end)]);
        [0.0].into_iter().chain(to_scale.ticks(5.0)).for_each(|tick| canvas.level(canvas.y(tick), tick));
        end
    }

    /// Dates between year ends come first, so that they are never the ones left out.
    fn number_the_years(&self, canvas: &mut Canvas, stacks: &[Stack]) {
        let between = stacks.iter().map(|stack| stack.year).filter(|year| year.fract() != 0.0);
        let between: Vec<f64> = if between.clone().count() <= MOST_BREAKS { between.collect() } else { Vec::new() };
        let (zero, is_clear_above) = (canvas.y(0.0), stacks.iter().all(|stack| stack.total < 0.0));
        let y = if is_clear_above { zero - 19.0 } else { canvas.bottom + 10.0 };
        let whole = canvas
            .x_span
            .ticks((canvas.right - canvas.left) / 30.0)
            .into_iter()
            .filter(|year| year.fract() == 0.0 || self.years < 2.0);
        for (year, ink) in between.into_iter().map(|year| (year, INK)).chain(whole.map(|year| (year, MUTED))) {
            let x = canvas.x(year);
            if canvas.label(&canvas.locale.trimmed(year, 2), &[((x, y), HPos::Center)], ink).is_some() {
                canvas.path(
                    &[(x, zero - 4.0), (x, if is_clear_above { zero } else { y - 8.0 })],
                    MUTED.mix(if is_clear_above { 1.0 } else { 0.2 }),
                    1.0,
                );
            }
        }
        let title = if is_clear_above { (canvas.right, y - 19.0) } else { (canvas.right, y + 17.0) };
        canvas.text(title, &canvas.chart.across.title(), HPos::Right, MUTED);
        canvas.height = if is_clear_above { canvas.bottom + 4.0 } else { y + 28.0 };
        canvas
            .reserve((0.0, if is_clear_above { canvas.height } else { y - 7.0 }), (canvas.width, canvas.height + 30.0));
        canvas.reserve((0.0, canvas.top), (canvas.left - 4.0, canvas.bottom - 20.0));
    }

    fn placed(stacks: &[Stack], end: f64, canvas: &Canvas) -> Vec<Placed> {
        let (mut placed, mut last) = (Vec::new(), [(f64::MIN, 0.0); 2]);
        for stack in stacks {
            let (x, (last_x, last_size)) = (canvas.x(stack.year), &mut last[usize::from(stack.total > 0.0)]);
            if x - *last_x >= CROWDED || stack.total.abs() > 1.1 * *last_size {
                (*last_x, *last_size) = (x, stack.total.abs());
                stack.place(end, canvas, &mut placed);
            }
        }
        placed
    }

    /// Each picked amount, as its share of the arrow that holds it.
    fn picked_within(&self, all: &[Placed]) -> Vec<Placed> {
        let within = |whole: &Placed| {
            let from_its_date = &self.picked[self.picked.partition_point(|arrow| arrow.year < whole.arrow.year)..];
            let arrow = *from_its_date
                .first()
                .filter(|arrow| (arrow.year, arrow.style) == (whole.arrow.year, whole.arrow.style))?;
            let length = ((whole.to - whole.from).abs() * arrow.amount / whole.arrow.amount).max(SHORTEST);
            Some(Placed { arrow, to: whole.from + length.copysign(whole.to - whole.from), ..*whole })
        };
        all.iter().filter_map(within).collect()
    }

    /// Broken arrows first, since only their labels give their size. A long series is labelled once.
    fn label(&self, canvas: &mut Canvas, placed: &[Placed]) {
        let mut labels = vec![0; self.styles.len()];
        let counts: Vec<usize> =
            (0..labels.len()).map(|style| placed.iter().filter(|one| one.arrow.style == style).count()).collect();
        let order = |one: &Placed| if one.is_broken { 0.0 } else { counts[one.arrow.style] as f64 };
        for Placed { arrow, x, from, to, is_broken } in sorted_by(placed.to_vec(), &order).into_iter().take(120) {
            if counts[arrow.style] > MOST_BREAKS && labels[arrow.style] > 0 && !is_broken {
                continue;
            }
            let beyond = |by: f64| to + by.copysign(to - from);
            let beside = |y: f64| [((x + 9.0, y), HPos::Left), ((x - 9.0, y), HPos::Right)];
            let ahead = |y: f64| [((x, y), HPos::Center), ((x - 4.0, y), HPos::Left), ((x + 4.0, y), HPos::Right)];
            let places =
                [&ahead(beyond(10.0))[..], &beside(beyond(-6.0)), &beside(beyond(-22.0)), &beside(beyond(-38.0))]
                    .concat();
            let text = format!("{} {}", self.styles[arrow.style].0, canvas.locale.figure(arrow.amount.abs(), 3));
            let places = if (to - from).abs() < 50.0 { &places[..5] } else { &places[..] };
            labels[arrow.style] += usize::from(canvas.label(&text, places, INK).is_some());
        }
    }
}

impl Picture for CashFlow {
    fn draw(&self, canvas: &mut Canvas) {
        let (end, stacks) = (self.frame(canvas), self.stacks());
        let (zero, half_width) = (canvas.y(0.0), ((canvas.x(1.0) - canvas.x(0.0)) * 0.22).clamp(2.5, 4.5));
        self.number_the_years(canvas, &stacks);
        if let Some(ghost) = canvas.ghost().and_then(Body::as_a::<CashFlow>) {
            for one in CashFlow::placed(&ghost.stacks(), end, canvas) {
                canvas.path(&[(one.x, one.from), (one.x, one.to)], colour(one.arrow.style).mix(GHOSTLY), 6.0);
            }
        }
        let all = CashFlow::placed(&stacks, end, canvas);
        let picked = self.picked_within(&all);
        all.iter().for_each(|one| one.draw(canvas, if picked.is_empty() { 1.0 } else { 0.2 }, half_width));
        picked.iter().for_each(|one| one.draw(canvas, 1.0, half_width));
        canvas.path(&[(canvas.left, zero), (canvas.right, zero)], INK, 1.5);
        canvas.reserve((canvas.left, zero - 1.0), (canvas.right, zero + 1.0));
        self.grips.iter().for_each(|grip| canvas.grip(grip, zero));
        self.label(canvas, if picked.is_empty() { &all } else { &picked });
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
}

impl Tabled for CashFlow {
    fn table(&self, chart: &Chart, locale: &Locale) -> Markup {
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
