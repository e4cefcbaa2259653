//! One option's life-cycle cost.

use super::{Report, cells, hint, kind_styles, verdict};
use crate::charts::bars::{Bar, Bars};
use crate::charts::cash_flow::{Arrow, CashFlow};
use crate::charts::table::Table;
use crate::charts::{Axis, Body, Chart, Grip};
use crate::model::costing::alternative::Line;
use crate::model::costing::discounting::Discounter;
use crate::model::costing::kind::Kind;
use crate::model::costing::ledger::{Basis, Entry};
use crate::scenario::join;
use crate::scenario::resolve::outline::Named;
use crate::teaching::step::Arrows;
use crate::text::counted;
use crate::text::markup::{Markup, markup};

/// Smaller lines than these are gathered into one bar.
const MOST_BARS: usize = 12;
const MOST_GRIPS: usize = 4;

/// One arrow for each date and kind.
fn arrows<'a>(entries: impl Iterator<Item = &'a Entry>, basis: Basis) -> Vec<Arrow> {
    let mut arrows: Vec<Arrow> = Vec::new();
    for entry in entries {
        match arrows.last_mut() {
            Some(last) if last.year == entry.year && last.style == entry.kind as usize => {
                last.amount -= entry.cost(basis)
            }
            _ => arrows.push(Arrow { year: entry.year, amount: -entry.cost(basis), style: entry.kind as usize }),
        }
    }
    arrows
}

impl Report<'_> {
    pub fn cost_sentence(&self) -> String {
        let Some((plan, option)) = self.chosen() else { return "Add an option to see what it costs.".into() };
        let (name, lcc, period) = (&plan.name, self.locale.round_money(option.totals.lcc.abs()), self.period());
        match option.totals.lcc {
            _ if plan.lines.is_empty() => format!("Add a component to see what {name} costs."),
            ..0.0 => format!("{name} earns {lcc} more than it costs over {period}, in today’s money."),
            _ => format!("{name} costs {lcc} over {period}, in today’s money."),
        }
    }

    pub fn cost_verdict(&self) -> Markup {
        verdict(&self.cost_sentence())
    }

    /// The first replacement of each component whose life is a plain number, if there are few enough to tell apart.
    fn life_grips(&self) -> Vec<Grip> {
        let period = self.results.economics.years as f64;
        let grip = |(line, named): (&Line, &Named)| {
            let input = join(&named.path, "life_years");
            let life =
                self.results.scenario.get(&input)?.as_f64().filter(|life| *life < period && line.price() > 0.0)?;
            Some(Grip { input, value: life, least: 0.5, most: period - 0.5, step: 0.5 })
        };
        let grips: Vec<Grip> = self.results.lines(self.option).filter_map(grip).take(MOST_GRIPS + 1).collect();
        if grips.len() > MOST_GRIPS { Vec::new() } else { grips }
    }

    pub fn cash_flow(&self, basis: Basis, picked: Option<Arrows>) -> Option<Chart> {
        let (_, option) = self.chosen()?;
        let is_picked = |entry: &&Entry| {
            picked.is_some_and(|only| {
                only.kind == entry.kind
                    && only.line.is_none_or(|line| line == entry.line)
                    && only.year.is_none_or(|year| year == entry.year)
            })
        };
        let body = CashFlow {
            years: self.results.economics.years as f64,
            arrows: arrows(option.ledger.iter(), basis),
            picked: arrows(option.ledger.iter().filter(is_picked), basis),
            styles: kind_styles(),
            grips: self.life_grips(),
        };
        let value = Axis::money(if basis == Basis::Paid { "As paid" } else { "Present worth" }, self.locale);
        Some(Chart { title: "Cash-flow diagram".into(), value, across: Axis::new("Year", ""), body: Body::of(body) })
    }

    /// Each line's present worth by kind, costs positive.
    fn line_bars(&self) -> Vec<Bar> {
        let Some((plan, _)) = self.chosen() else { return Vec::new() };
        let mut parts = vec![[0.0; 6]; plan.lines.len()];
        let mut discounter = Discounter::new(self.results.economics);
        for (line, series) in self.results.series(self.option) {
            parts[line][series.kind as usize] += series.kind.sign() * series.worth(&mut discounter);
        }
        plan.lines.iter().zip(parts).map(|(line, parts)| self.bar(&line.name, parts)).collect()
    }

    pub(super) fn bar(&self, name: &str, parts: [f64; 6]) -> Bar {
        Bar { name: name.into(), note: self.locale.round_money(parts.iter().sum()), parts: parts.into() }
    }

    pub(super) fn bar_chart(&self, title: &str, rows: &str, bars: Vec<Bar>) -> Option<Chart> {
        let body = (!bars.is_empty()).then(|| Body::of(Bars { bars, styles: kind_styles(), base: None }))?;
        Some(Chart {
            title: title.into(),
            value: Axis::money("Present worth", self.locale),
            across: Axis::new(rows, ""),
            body,
        })
    }

    pub fn breakdown(&self) -> Option<Chart> {
        let mut bars = self.line_bars();
        let size = |bar: &Bar| -bar.parts.iter().map(|part| part.abs()).sum::<f64>();
        bars = crate::model::finance::sorted_by(bars, &size);
        if bars.len() > MOST_BARS {
            let rest = bars.split_off(MOST_BARS - 1);
            let parts = std::array::from_fn(|kind| rest.iter().map(|bar| bar.parts[kind]).sum());
            bars.push(self.bar(&counted(rest.len(), "other line"), parts));
        }
        self.bar_chart("Cost breakdown", "Line", bars)
    }

    pub fn by_line(&self) -> Markup {
        let Some((_, option)) = self.chosen() else { return Markup::default() };
        let kinds: Vec<Kind> = Kind::ALL.into_iter().filter(|kind| option.totals.of(*kind) != 0.0).collect();
        let headings = cells("Line", kinds.iter().map(|kind| kind.label().into()).chain([self.in_money("Total")]));
        let mut table = Table::new("Present worth by line", 1, &headings);
        let row = |name: &str, parts: &dyn Fn(Kind) -> f64| {
            let figure = |worth: f64| if worth == 0.0 { "–".into() } else { self.locale.amount(worth) };
            cells(
                name,
                kinds
                    .iter()
                    .map(|kind| figure(parts(*kind)))
                    .chain([self.locale.amount(Kind::ALL.map(parts).iter().sum())]),
            )
        };
        for bar in self.line_bars() {
            table.row(&row(&bar.name, &|kind| bar.parts[kind as usize]));
        }
        table.total(&row("Life-cycle cost", &|kind| kind.sign() * option.totals.of(kind)));
        table.finish()
    }

    pub fn ledger(&self) -> Markup {
        let Some((plan, option)) = self.chosen() else { return Markup::default() };
        let mut table = Table::new(
            "Ledger",
            3,
            &["Year", "Line", "Kind", &self.in_money("As paid"), &self.in_money("Present worth")],
        );
        for entry in &option.ledger {
            let [paid, worth] = [Basis::Paid, Basis::Worth].map(|basis| self.locale.amount(entry.cost(basis)));
            table.row(&[
                self.locale.trimmed(entry.year, 2),
                plan.lines[entry.line].name.clone(),
                entry.kind.label().into(),
                paid,
                worth,
            ]);
            if table.is_full() {
                break;
            }
        }
        let paid = option.ledger.iter().map(|entry| entry.cost(Basis::Paid)).sum();
        table.total(&["Total", "", "", &self.locale.amount(paid), &self.locale.amount(option.totals.lcc)]);
        markup!(
            "{}{}",
            table.finish(),
            hint("Money that comes in has a minus sign. Totals are of the unrounded amounts.")
        )
    }
}
