//! The headline results, each with the working that it opens into.

use super::{Report, hint};
use crate::analysis::Subject;
use crate::analysis::measure::{Measure, Unit};
use crate::model::costing::discounting::Timing;
use crate::teaching::cost_steps::cost_working;
use crate::teaching::heating_steps::heating_working;
use crate::teaching::step::Working;
use crate::text::locale::Locale;
use crate::text::markup::{Markup, markup};

/// The keys of the headline measures, in the order shown.
pub fn headline_keys(subject: Subject) -> &'static [&'static str] {
    match subject {
        Subject::Options => &[
            "capital",
            "replacement",
            "maintenance",
            "energy",
            "salvage",
            "income",
            "lcc",
            "financed_lcc",
            "annual_cost",
            "level_annual_cost",
            "unit_cost",
            "nominal_unit_cost",
            "simple_unit_cost",
        ],
        Subject::Heating => {
            &["p1", "p2", "fraction", "first_year_saving", "simple_payback_years", "lcs", "optimum_area"]
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Headline {
    pub figure: String,
    /// What sets it apart from a similar result.
    pub note: &'static str,
}

/// `linked` gives each step that has arrows a button to show them.
pub fn steps(working: &Working, locale: &Locale, linked: bool) -> Markup {
    let step = |(index, step): (usize, &crate::teaching::step::Step)| {
        let link = match step.arrows.filter(|_| linked) {
            Some(_) => {
                markup!("<button type=\"button\" class=\"link\" data-step=\"{}\">Show in diagram</button>", index)
            }
            None => Markup::default(),
        };
        markup!(
            "<li><div class=\"step-title\"><span>{}</span>{}</div><div class=\"step-maths\" tabindex=\"0\">{}</div></li>",
            step.title,
            link,
            step.mathml(locale)
        )
    };
    let steps: Markup = working.steps.iter().enumerate().map(step).collect();
    if steps.is_empty() {
        hint(&working.legend)
    } else {
        markup!("<ol class=\"steps\">{}</ol>{}", steps, hint(&working.legend))
    }
}

impl Report<'_> {
    /// The figure of a measure for the option in view, or for the solar heater.
    pub fn figure(&self, measure: &Measure) -> Option<f64> {
        match measure.subject() {
            Subject::Options => measure.of_totals(&self.chosen()?.1.totals),
            Subject::Heating => measure.of_heating(self.results.heating.as_ref()?),
        }
    }

    /// Absent for a result that this scenario does not have, or that would repeat another.
    pub fn headline(&self, measure: &Measure) -> Option<Headline> {
        let headline = self.cost_headline(measure)?;
        Some(match self.results.heating.as_ref().filter(|_| measure.key == "optimum_area") {
            Some(heating) if !heating.optimum().pays() => Headline { figure: "None pays".into(), note: "" },
            Some(heating) if heating.rises_at_the_edge() => {
                Headline { note: "or more: savings still rise where the table ends", ..headline }
            }
            _ => headline,
        })
    }

    /// The same for a measure of an option.
    pub fn cost_headline(&self, measure: &Measure) -> Option<Headline> {
        let figure = self.figure(measure)?;
        let level = self.results.economics.inflation == 0.0;
        let note = match measure.key {
            "income" if figure == 0.0 => return None,
            "level_annual_cost" if level && self.results.economics.timing == Timing::End => return None,
            "nominal_unit_cost" if level => return None,
            "annual_cost" if !level => "at today’s prices",
            "level_annual_cost" => "the same sum at every year’s end",
            "unit_cost" if level => "LCC ÷ discounted output: the LCOE",
            "unit_cost" => "rises with inflation: SAM’s real LCOE",
            "nominal_unit_cost" => "a fixed price: SAM’s nominal LCOE",
            "simple_unit_cost" => "LCC ÷ lifetime output",
            _ => "",
        };
        let shown = measure.show(figure, self.locale);
        let figure = match (measure.key, measure.unit) {
            ("salvage" | "income", _) if figure > 0.0 => format!("− {shown}"),
            (_, Unit::Price) => format!("{shown}/{}", self.results.output_unit(self.option)),
            _ => shown,
        };
        Some(Headline { figure, note })
    }

    /// The working, after that of each total that it starts from.
    pub fn whole_working(&self, measure: &Measure) -> Vec<Working> {
        let keys = headline_keys(Subject::Options);
        let before: &[&str] = match measure.key {
            "lcc" => &keys[..6],
            key if keys[7..].contains(&key) => &keys[..7],
            "lcs" | "optimum_area" => &["p1", "p2"],
            _ => &[],
        };
        let earlier = before
            .iter()
            .filter_map(|key| Some(self.working(Measure::find(key)?)))
            .filter(|working| !working.steps.is_empty());
        earlier.chain([self.working(measure)]).collect()
    }

    pub fn working(&self, measure: &Measure) -> Working {
        match (measure.subject(), &self.results.heating) {
            (Subject::Heating, Some(heating)) => heating_working(heating, measure.key),
            (Subject::Options, _) if self.chosen().is_some() => {
                cost_working(self.results, self.option, measure.key, self.locale)
            }
            _ => Working::default(),
        }
    }
}
