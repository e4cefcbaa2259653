//! A scenario's inputs, read-only: the data of an exercise, and the assumptions of a report.

use super::{Report, cells, facts};
use crate::charts::table::Table;
use crate::model::costing::alternative::Line;
use crate::scenario::inputs::Input;
use crate::scenario::schema::{Kind, field_at};
use crate::scenario::{join, last_key, parent};
use crate::text::markup::{Markup, markup};
use crate::text::{MONTHS, with_unit};

impl Report<'_> {
    /// The numbers that were typed and are in use, among those whose paths pass a test.
    fn typed(&self, wanted: &dyn Fn(&str) -> bool) -> Vec<(&Input, f64)> {
        let typed = |(input, _): &(&Input, f64)| wanted(&input.path) && self.results.scenario.has(&input.path);
        self.results.inputs.iter().filter(typed).collect()
    }

    fn typed_facts(&self, wanted: &dyn Fn(&str) -> bool, choices: &[&str]) -> Markup {
        let scenario = &self.results.scenario;
        let number = |(input, value): (&Input, f64)| {
            (scenario.label(&input.path), scenario.show(&input.path, value, 8, self.locale))
        };
        let choice = |path: &&str| Some((scenario.label(path), self.chosen_words(path)?));
        let rows: Vec<(String, String)> =
            self.typed(wanted).into_iter().map(number).chain(choices.iter().filter_map(choice)).collect();
        if rows.is_empty() { Markup::default() } else { facts(&rows) }
    }

    /// What a choice, flag or text that has been set says.
    fn chosen_words(&self, path: &str) -> Option<String> {
        let value = self.results.scenario.get(path)?;
        Some(match field_at(path)?.kind {
            Kind::Choice(choices) => choices.iter().find(|(word, _)| value == word)?.1.into(),
            Kind::Flag => if value == true { "Yes" } else { "No" }.into(),
            _ => value.as_str()?.into(),
        })
    }

    pub(super) fn economics_facts(&self) -> Markup {
        self.typed_facts(&|path| path.starts_with("economics/"), &["economics/discounting", "economics/timing"])
    }

    /// A line's timing, and whatever is set under More.
    fn line_terms(&self, line: &Line, path: &str, numbers: &[(&Input, f64)]) -> String {
        const IN_COLUMNS: [&str; 4] = ["quantity", "unit_cost", "amount", "year"];
        let scenario = &self.results.scenario;
        let mut terms = vec![match line {
            Line::Component(_) => "Bought at the start".to_owned(),
            Line::Yearly(yearly) => format!("{} each year", yearly.kind.label()),
            Line::OneOff(one_off) => {
                format!("{} in year {}", one_off.kind.label(), self.locale.trimmed(one_off.year, 2))
            }
        }];
        for (input, value) in numbers {
            if let Some(key) = input
                .path
                .strip_prefix(path)
                .and_then(|rest| rest.strip_prefix('/'))
                .filter(|key| !IN_COLUMNS.contains(key))
            {
                let (label, shown) = (
                    field_at(&input.path).map_or(key, |field| field.label),
                    scenario.show(&input.path, *value, 6, self.locale),
                );
                match (key.strip_prefix("escalation/"), terms.last_mut()) {
                    (Some("0"), _) => terms.push(format!("{label} by year {shown}")),
                    (Some(_), Some(earlier_years)) => *earlier_years += &format!(", {shown}"),
                    _ => terms.push(format!("{label} {shown}")),
                }
            }
        }
        for choice in ["salvage/rule", "timing", "priced"].map(|key| join(path, key)) {
            if let Some((field, words)) = field_at(&choice)
                .zip(self.chosen_words(&choice))
                .filter(|_| !["none", "share"].contains(&scenario.text(&choice)))
            {
                terms.push(format!("{} {}", field.label, words.to_ascii_lowercase()));
            }
        }
        if let Line::Component(component) = line
            && component.genset.is_some()
        {
            terms.push(format!("Upkeep used {}", self.locale.percent(component.upkeep_share())));
        }
        terms.join("; ")
    }

    pub(super) fn option_givens(&self, index: usize) -> Markup {
        let option = &self.results.outline.options[index];
        let (locale, prefix) = (self.locale, format!("{}/", option.path));
        let numbers = self.typed(&|path| path.starts_with(&prefix));
        let mut table = Table::new(&format!("Lines of {}", option.name), 1, &[&option.name, "Quantity", "Price"]);
        for (line, named) in self.results.lines(index) {
            let (quantity, price) = (line.quantity(), line.price());
            let price = if crate::model::rounding::rounded(price, locale.minor_digits) == price {
                locale.money(price)
            } else {
                locale.signed(locale.figure(price, 7))
            };
            let title = markup!("{}<small>{}</small>", named.name, self.line_terms(line, &named.path, &numbers));
            table.row(&[
                title,
                markup!("{}", with_unit(locale.figure(quantity, 6), &named.unit)),
                markup!("{}", price),
            ]);
        }
        let own = |path: &str| {
            let is_under = |key: &&str| path.starts_with(&join(&option.path, key));
            ["output/", "loan/", "power/"].iter().any(is_under) && last_key(path).parse::<usize>().is_err()
        };
        markup!("{}{}", table.finish(), self.typed_facts(&own, &[]))
    }

    fn heating_givens(&self) -> Markup {
        let is_listed = |path: &str| last_key(path).parse::<usize>().is_ok();
        let single =
            |path: &str| path.starts_with("heating/") && !path.starts_with("heating/other_fuels") && !is_listed(path);
        let uses_climate = self.results.scenario.choice("heating/fraction/method") == "f-chart";
        let words = [
            "heating/fuel/name",
            "heating/fuel/unit",
            "heating/finance/income_producing",
            "heating/fraction/system",
            "heating/fraction/site",
            "heating/fraction/site_credit",
        ];
        let mut out = self.typed_facts(&single, if uses_climate { &words } else { &words[..3] });
        let listed = self.typed(&|path| path.starts_with("heating/") && is_listed(path));
        let show = |(input, value): &(&Input, f64)| self.results.scenario.show(&input.path, *value, 6, self.locale);
        let (points, months): (Vec<_>, Vec<_>) =
            listed.into_iter().partition(|(input, _)| input.path.contains("/points/"));
        if !points.is_empty() {
            let mut table = Table::new("Solar fraction table", 1, &["Area", "Solar fraction"]);
            points.chunks(2).for_each(|pair| table.row(&pair.iter().map(show).collect::<Vec<_>>()));
            out += table.finish();
        }
        if !months.is_empty() {
            let headings =
                cells("Month", months.chunks(12).map(|series| self.results.scenario.label(parent(&series[0].0.path))));
            let mut table = Table::new("Monthly inputs", 1, &headings);
            for (month, name) in MONTHS.iter().enumerate() {
                table.row(&cells(name, months.chunks(12).filter_map(|series| series.get(month)).map(show)));
            }
            out += table.finish();
        }
        out
    }

    pub fn givens(&self) -> Markup {
        let options: Markup = (0..self.results.options.len()).map(|option| self.option_givens(option)).collect();
        markup!(
            "{}{}{}{}{}",
            self.economics_facts(),
            self.typed_facts(&|path| path.starts_with("parameters/"), &[]),
            self.typed_facts(
                &|path| path == "site/latitude" || path.starts_with("load/"),
                &["site/name", "site/credit"]
            ),
            options,
            self.heating_givens()
        )
    }
}
