//! The paper's second page: every amount that the customer's lifetime costs rest on.

use super::Paper;
use crate::charts::table::Table;
use crate::model::costing::alternative::Line;
use crate::model::costing::discounting::Timing;
use crate::model::costing::escalation::Rise;
use crate::model::costing::kind::Kind;
use crate::model::costing::yearly::Yearly;
use crate::report::PAPER_WIDTH;
use crate::report::compare::noted;
use crate::text::markup::{Markup, markup};
use crate::text::with_unit;

impl Paper<'_> {
    fn when(&self, timing: Timing) -> &str {
        self.words.word(match timing {
            Timing::End => "year_end",
            Timing::Middle => "year_middle",
            Timing::Start => "year_start",
        })
    }

    /// How a yearly amount is made up, and how it changes.
    fn yearly_details(&self, yearly: &Yearly, unit: &str) -> String {
        let (locale, words, economics) = (self.locale, self.words, &self.results.economics);
        let change = |key: &str, change: String| words.say(key, &[("change", &change)]);
        let quantity = with_unit(locale.figure(yearly.quantity, 3), unit);
        let priced = words.say(
            if yearly.tiers.is_empty() { "priced_at" } else { "in_blocks" },
            &[("quantity", &quantity), ("price", &locale.price(yearly.price))],
        );
        let [first, last] =
            [yearly.first_year, yearly.last_year.map_or(economics.years, |last| last.min(economics.years))];
        let rise = match yearly.escalation.rise() {
            Rise::Steady(rise) if rise == economics.inflation => None,
            Rise::Steady(0.0) => Some(words.word("no_inflation").into()),
            Rise::Steady(rise) => Some(change("price_change", locale.percent(rise))),
            Rise::ByYear(rates) => {
                let ends = [f64::min, f64::max].map(|pick| locale.percent(rates.iter().copied().fold(rates[0], pick)));
                Some(change("price_change", ends.join(" … ")))
            }
        };
        let details = [
            Some(match (first, last) == (1, economics.years) {
                true => words.word("a_year").into(),
                false => format!(
                    "{}, {}",
                    words.word("a_year"),
                    words.say("between_years", &[("first", &first.to_string()), ("last", &last.to_string())])
                ),
            }),
            (!unit.is_empty()).then_some(priced),
            yearly.timing.map(|timing| self.when(timing).into()),
            rise,
            (yearly.gradient != 0.0).then(|| change("price_change", locale.price(yearly.gradient))),
            (yearly.decline != 0.0).then(|| change("quantity_change", locale.percent(-yearly.decline))),
        ];
        details.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// What is received has a minus sign.
    fn amounts_of(&self, option: usize) -> Markup {
        let (locale, words, results) = (self.locale, self.words, self.results);
        let name = words.name(results.name(option));
        let (mut table, mut upkeep) = (Table::new(name, 1, &[name, words.word("amount")]), 0.0);
        let mut add = |name: &str, when: &str, amount: f64| {
            table.row(&[noted(name, when), markup!("{}", locale.round_money(amount))])
        };
        add(words.word("purchase"), words.word("at_start"), results.options[option].totals.first_cost);
        for (index, series) in &results.series(option) {
            let (line, named) =
                (&results.model.options[option].lines[*index], &results.outline.options[option].lines[*index]);
            let every =
                || words.say("every", &[("interval", &words.counted(&locale.trimmed(series.dates.step, 1), "years"))]);
            let once = || words.say("in_year", &[("year", &locale.trimmed(series.dates.first, 1))]);
            let when = match (line, series.kind) {
                (_, Kind::Capital) if series.dates.is_only_today() => continue,
                (Line::Component(_), Kind::Maintenance) => {
                    upkeep += series.amount;
                    continue;
                }
                (Line::Component(_), Kind::Replacement) => every(),
                (Line::Component(_), _) => {
                    format!("{}, {}", words.word("worth"), if series.dates.count > 1 { every() } else { once() })
                }
                (Line::Yearly(yearly), _) => self.yearly_details(yearly, &named.unit),
                (Line::OneOff(_), _) if series.dates.is_only_today() => words.word("at_start").into(),
                (Line::OneOff(_), _) => once(),
            };
            add(words.name(&named.name), &when, series.amount * series.kind.sign());
        }
        if upkeep > 0.0 {
            add(words.word("upkeep"), words.word("a_year"), upkeep);
        }
        table.finish()
    }

    pub(super) fn assumptions(&self) -> Markup {
        let (words, economics) = (self.words, self.results.economics);
        let [discount, inflation] = [economics.discount, economics.inflation].map(|rate| self.locale.percent(rate));
        let mut general =
            words.say("economics", &[("period", &self.period()), ("discount", &discount), ("inflation", &inflation)]);
        if economics.timing != Timing::End {
            general = format!("{general} {}", words.say("yearly_amounts", &[("when", self.when(economics.timing))]));
        }
        let options: Markup = [self.quotation.option]
            .into_iter()
            .chain(self.alternative())
            .map(|option| self.amounts_of(option))
            .collect();
        markup!(
            "<section class=\"assumptions\"><h3>{}</h3><p class=\"hint\">{}</p><p>{}</p>{}<figure>{}</figure></section>",
            words.word("assumptions"),
            ["quote/business/name", "quote/number", "quote/customer"]
                .map(|path| self.copy.text(path).trim())
                .into_iter()
                .filter(|text| !text.is_empty())
                .collect::<Vec<_>>()
                .join(" · "),
            general,
            options,
            self.costs_so_far().svg(PAPER_WIDTH, self.locale)
        )
    }
}
