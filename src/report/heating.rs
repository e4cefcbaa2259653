//! Solar heating in sentences and tables.

use super::{Report, cells, facts, hint, verdict};
use crate::charts::table::Table;
use crate::model::heating::savings::{Heating, Position};
use crate::model::heating::yearly::{Year, first_positive_year, year_by_year};
use crate::teaching::heating_steps::p2_rows;
use crate::text::markup::{Markup, markup};
use crate::text::{MONTHS, counted, with_unit};

impl Report<'_> {
    pub(super) fn area(&self, area: f64) -> String {
        with_unit(self.locale.figure(area, 3), "m²")
    }

    fn with_heating(&self, write: impl FnOnce(&Heating) -> Markup) -> Markup {
        self.results.heating.as_ref().map(write).unwrap_or_default()
    }

    pub fn heating_sentence(&self) -> String {
        let Some(heating) = &self.results.heating else {
            return "There is no solar heater in this scenario yet.".into();
        };
        let optimum = heating.optimum();
        let (area, savings, period) = (self.area(optimum.area), self.locale.round_money(optimum.lcs), self.period());
        match optimum.position {
            _ if !optimum.pays() => format!("No collector area pays over {period} at these prices."),
            Position::AtEnd if heating.months.is_empty() => {
                format!(
                    "Savings still rise where the table ends: {area} saves {savings} over {period}. Add larger areas to find the best."
                )
            }
            Position::AtEnd => format!(
                "The best area is {area}, beyond which more collector adds no heat. It saves {savings} over {period}."
            ),
            _ => format!("The best collector area is {area}. It saves {savings} over {period}."),
        }
    }

    pub fn heating_verdict(&self) -> Markup {
        self.with_heating(|heating| {
            let (locale, lcs) = (self.locale, heating.lcs(heating.area));
            let outcome = if heating.viable() { "is viable: it saves" } else { "is not viable: it loses" };
            let mut more = format!(
                "Your {} meets {} of the load and {outcome} {}.",
                self.area(heating.area),
                locale.percent(crate::model::rounding::rounded(heating.fraction(), 3)),
                locale.round_money(lcs.abs())
            );
            if let Some((count, area)) =
                heating.best_panels().filter(|_| heating.optimum().pays() && !heating.rises_at_the_edge())
            {
                let (count, savings) = (counted(count as usize, "collector"), heating.lcs(area));
                let way = if savings > 0.0 { "saving" } else { "losing" };
                more += &format!(
                    " The best whole number is {count} ({}), {way} {}.",
                    self.area(area),
                    locale.round_money(savings.abs())
                );
            }
            markup!("{}<p>{}</p>", verdict(&self.heating_sentence()), more)
        })
    }

    pub fn p2_terms(&self) -> Markup {
        self.with_heating(|heating| {
            let mut table = Table::new("P2 term by term", 1, &["Term", "Share of the investment", &self.in_money("Present worth")]);
            let row = |name: &str, share: f64| [name.to_owned(), self.locale.fixed(share, 4), self.locale.amount(share * heating.cost(heating.area))];
            p2_rows(heating).iter().for_each(|term| table.row(&row(term.name, term.sign * term.share)));
            table.total(&row("P2", heating.p2));
            let timing = "In this method the first year’s payments are not escalated, unlike in the ledger under Costs, and discounting is always exact.";
            markup!("{}{}", table.finish(), hint(timing))
        })
    }

    /// Empty when F comes from a table.
    pub fn months(&self) -> Markup {
        let Some(heating) = self.results.heating.as_ref().filter(|heating| !heating.months.is_empty()) else {
            return Markup::default();
        };
        let (locale, area) = (self.locale, heating.area);
        let headings = [
            "Month",
            "Horizontal (kWh/m² a day)",
            "On the slope (kWh/m² a day)",
            "Load (GJ)",
            "X",
            "Y",
            "f",
            "Outside the fit",
        ];
        let mut table = Table::new("Month by month", 1, &headings);
        for (name, month) in MONTHS.iter().zip(&heating.months) {
            let figures = [
                Some(month.horizontal_kwh),
                Some(month.tilted_kwh),
                Some(month.load_gj),
                month.x(area),
                month.y(area),
                month.fraction(area),
            ];
            let figures = figures.map(|figure| figure.map_or("–".into(), |figure| locale.fixed(figure, 2)));
            let outside = month.outside_fit(area).join(", ");
            table.row(&cells(
                name,
                figures.into_iter().chain([if outside.is_empty() { outside } else { format!("⚠ {outside}") }]),
            ));
        }
        table.total(&[
            "Year",
            "",
            "",
            &locale.fixed(heating.load_gj, 2),
            "",
            "",
            &locale.fixed(heating.fraction(), 2),
            "",
        ]);
        let key = "X is the collector’s losses and Y the sunshine it absorbs, each over the load; f is the solar share. The fits hold up to X = 18 and Y = 3 (17.3 and 2.64 for air), and for a clearness K of 0.3 to 0.8.";
        markup!("{}{}", table.finish(), hint(key))
    }

    pub fn savings_by_year(&self) -> Markup {
        type Column = (&'static str, fn(&Year) -> f64);
        const COLUMNS: [Column; 10] = [
            ("Fuel saved", |year| year.fuel_saved),
            ("Down payment and loan", |year| year.payment),
            ("of which interest", |year| year.interest),
            ("Upkeep", |year| year.upkeep),
            ("Property tax", |year| year.property_tax),
            ("Income tax effect", |year| year.income_tax),
            ("Subsidy and resale", |year| year.receipts),
            ("Net", |year| year.net),
            ("Present worth", |year| year.worth),
            ("Savings so far", |year| year.running),
        ];
        self.with_heating(|heating| {
            let years = year_by_year(heating);
            let used: Vec<&Column> =
                COLUMNS.iter().filter(|(_, of)| years.iter().any(|year| of(year) != 0.0)).collect();
            let mut table =
                Table::new("Savings year by year", 1, &cells("Year", used.iter().map(|(name, _)| name.to_string())));
            for (index, year) in years.iter().enumerate() {
                table.row(&cells(&index.to_string(), used.iter().map(|(_, of)| self.locale.amount(of(year)))));
            }
            let first = match first_positive_year(&years) {
                Some(first) if years[first..].iter().any(|year| year.running < 0.0) => {
                    format!("Year {first}, though they turn negative again")
                }
                Some(first) => format!("Year {first}"),
                None => format!("Not within {}", self.period()),
            };
            let total = self.locale.money(years.iter().map(|year| year.worth).sum());
            let key = format!(
                "In {}, with money in positive. The present worths add up to the life-cycle savings.",
                self.locale.currency_sign()
            );
            markup!(
                "{}{}{}",
                facts(&[("Savings first positive", first), ("Life-cycle savings", total)]),
                table.finish(),
                hint(&key)
            )
        })
    }

    pub fn fuels(&self) -> Markup {
        self.with_heating(|main| {
            let locale = self.locale;
            let headings = [
                "Fuel and price",
                "Saved a year",
                &self.in_money("First-year saving"),
                "Payback",
                &self.in_money("Life-cycle savings"),
                "Best area",
            ];
            let mut table = Table::new("Against which fuel?", 1, &headings);
            for (heating, named) in [main].into_iter().chain(&self.results.other_fuels).zip(&self.results.outline.fuels)
            {
                let (fuel, optimum) = (&heating.fuel, heating.optimum());
                let unnamed = if fuel.gj_per_unit == 1.0 { "GJ" } else { "unit" };
                let unit = if named.unit.is_empty() { unnamed } else { &named.unit };
                let at_end =
                    if optimum.position == Position::AtEnd && heating.months.is_empty() { " or more" } else { "" };
                table.row(&[
                    format!("{} at {}/{}", named.name, locale.price(fuel.price), unit),
                    with_unit(locale.figure(heating.fuel_saved(), 3), unit),
                    locale.amount(heating.first_year_saving()),
                    heating.simple_payback().map_or("Never".into(), |years| locale.years(years)),
                    locale.amount(heating.lcs(heating.area)),
                    if optimum.pays() { self.area(optimum.area) + at_end } else { "None pays".into() },
                ]);
            }
            markup!(
                "{}{}",
                table.finish(),
                hint(&format!("All but the best area are for your {}.", self.area(main.area)))
            )
        })
    }
}
