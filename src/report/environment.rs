//! Energy payback and emissions.

use super::{Report, cells, hint};
use crate::charts::lines::{Curve, Lines, Mark};
use crate::charts::table::Table;
use crate::charts::{Axis, Body, Chart};
use crate::model::costing::comparison::difference;
use crate::model::costing::environment::{Environment, net_energy_path};
use crate::text::markup::{Markup, markup};

/// What burning coal releases for a GWh of electricity, in kg. Richards, lecture 17; his "tons" are taken as tonnes.
const COAL_KG_PER_GWH: [(&str, f64); 5] = [
    ("Carbon dioxide", 1_000_000.0),
    ("Sulfur dioxide", 8000.0),
    ("Nitrogen oxides", 3000.0),
    ("Particulates", 400.0),
    ("Cadmium", 0.14),
];

impl Report<'_> {
    pub fn has_environment(&self) -> bool {
        self.results.options.iter().any(|option| option.environment.embodied_kwh + option.environment.kg_co2e > 0.0)
    }

    fn option_headings(&self, first: &str) -> Vec<String> {
        cells(first, self.results.outline.options.iter().map(|option| option.name.clone()))
    }

    pub fn environment(&self) -> Markup {
        if !self.has_environment() {
            return hint("No line has embodied energy or emissions yet. Enter them under a line’s More, in Costs.");
        }
        let (options, locale) = (&self.results.options, self.locale);
        let mut table = Table::new("Environment", 1, &self.option_headings("Over the period"));
        let mut row = |name: &str, cell: &dyn Fn(usize, &Environment) -> String| {
            table.row(&cells(name, options.iter().enumerate().map(|(index, option)| cell(index, &option.environment))));
        };
        let figure = |value: f64| locale.figure(value, 3);
        row("Embodied energy (kWh)", &|_, of| figure(of.embodied_kwh));
        row("Output less embodied energy (kWh)", &|_, of| of.net_energy_kwh.map_or("No energy output".into(), figure));
        row("Energy payback time", &|_, of| match of.energy_payback_years {
            _ if of.embodied_kwh == 0.0 => "Nothing embodied".into(),
            years => years.map_or("No energy output".into(), |years| locale.years(years)),
        });
        row("Emissions (t CO₂e)", &|_, of| figure(of.kg_co2e / 1000.0));
        row("CO₂e per unit of output", &|index, of| {
            of.g_co2e_per_unit
                .map_or("No output".into(), |grams| format!("{} g/{}", figure(grams), self.results.output_unit(index)))
        });
        if options.len() > 1 {
            let avoided = |index: usize, of: &Environment| {
                of.avoided(&options[0].environment, difference(options[0].totals.lcc, options[index].totals.lcc))
            };
            row("CO₂e avoided against the baseline (t)", &|index, of| {
                if index == 0 { "–".into() } else { figure(avoided(index, of).0) }
            });
            row("Cost of a tonne avoided", &|index, of| match avoided(index, of).1 {
                _ if index == 0 => "–".into(),
                Some(cost) if cost < 0.0 => format!("Saves {}", locale.round_money(-cost)),
                cost => cost.map_or("None avoided".into(), |cost| locale.round_money(cost)),
            });
        }
        markup!(
            "{}{}",
            table.finish(),
            hint("Embodied figures count every purchase, replacements too. The energy in fuel is not counted.")
        )
    }

    /// What coal would have released in making the same electricity.
    pub fn against_coal(&self) -> Markup {
        let options = &self.results.options;
        if options.iter().all(|option| option.environment.output_kwh.is_none()) {
            return hint("Give an option an output in kWh to see what coal would release in making it.");
        }
        let mut table =
            Table::new("Avoided if the output replaces coal", 1, &self.option_headings("Coal would release (kg)"));
        for (name, kg_per_gwh) in COAL_KG_PER_GWH {
            let released = |kwh: f64| self.locale.figure(kwh / 1e6 * kg_per_gwh, 3);
            table.row(&cells(
                name,
                options.iter().map(|option| option.environment.output_kwh.map_or("–".into(), released)),
            ));
        }
        let source = "For each option’s lifetime output, before its own emissions. Richards (about 2014) gives, per GWh from coal: 1,000 t CO₂, 8 t SO₂, 3 t NOx, 0.4 t particulates and 140 g cadmium.";
        markup!("{}{}", table.finish(), hint(source))
    }

    /// For the option in view, if it embodies energy and delivers some.
    pub fn energy_payback(&self) -> Option<Chart> {
        let (plan, option) = self.chosen().filter(|(_, option)| option.environment.embodied_kwh > 0.0)?;
        let path = net_energy_path(&self.results.model.options[self.option], &option.totals)?;
        let crossing = path.windows(2).find(|pair| pair[0].1 < 0.0 && pair[1].1 >= 0.0);
        let year = crossing.map(|pair| pair[0].0 + (pair[1].0 - pair[0].0) * pair[0].1 / (pair[0].1 - pair[1].1));
        let mark = |year: f64| Mark {
            at: (year, 0.0),
            label: format!("First ahead: {}", self.locale.years(year)),
            hollow: true,
        };
        let lines = Lines {
            across: path.iter().map(|point| point.0).collect(),
            curves: vec![Curve {
                name: plan.name.clone(),
                style: 5,
                values: path.iter().map(|point| Some(point.1)).collect(),
            }],
            marks: year.map(mark).into_iter().collect(),
            ..Lines::default()
        };
        let (value, across) = (Axis::new("Delivered less embodied", "kWh"), Axis::new("Year", ""));
        Some(Chart { title: format!("Cumulative net energy of {}", plan.name), value, across, body: Body::of(lines) })
    }
}
