//! Naming a place in a scenario in the user's own words.

use super::schema::{Kind, field_at};
use super::{Problem, Scenario, join, last_key, parent};
use crate::model::costing::kind;
use crate::text::locale::Locale;
use crate::text::{MONTHS, shortened, with_unit};

impl Scenario {
    /// The name of an option, line or parameter, or else its position: "Component 3".
    pub fn item_name(&self, path: &str) -> String {
        let name = self.text(&join(path, "name")).trim();
        if !name.is_empty() {
            return name.to_owned();
        }
        // A range goes by the input that it is for.
        let input = self.text(&join(path, "input"));
        if ["economics/", "parameters/", "options/", "heating/", "site/", "load/"]
            .iter()
            .any(|start| input.starts_with(start))
            && ["analysis/", "lesson/"].iter().any(|start| path.starts_with(start))
        {
            return self.label(input);
        }
        let mut keys = path.rsplit('/');
        let position = keys.next().and_then(|index| index.parse::<usize>().ok()).map_or(1, |index| index + 1);
        let noun = match keys.next() {
            Some("options") => "Option",
            Some("components") => "Component",
            Some("yearly") => "Yearly line",
            Some("one_off") => "One-off amount",
            Some("parameters") => "Parameter",
            Some("appliances") => "Appliance",
            Some("payments") => "Payment",
            Some("steps") => "Step",
            Some("tiers") => "Tier",
            Some("other_fuels") => "Fuel",
            _ => "Row",
        };
        format!("{noun} {position}")
    }

    /// Such as "Life (Pipe, PV pump)". A parameter's value goes by the parameter's question or name.
    pub fn label(&self, path: &str) -> String {
        if path.starts_with("parameters/") && path.ends_with("/value") {
            let question = self.text(&join(parent(path), "label")).trim();
            return if question.is_empty() { self.item_name(parent(path)) } else { question.to_owned() };
        }
        let mut owners = Vec::new();
        let mut place = path;
        while let Some((above, key)) = place.rsplit_once('/') {
            if let (Ok(index), Some(list)) = (key.parse::<usize>(), field_at(above)) {
                let only_option = above == "options" && self.count("options") == 1 && place != path;
                match list.kind {
                    Kind::Monthly(_) => owners.extend(MONTHS.get(index).map(|month| month.to_string())),
                    Kind::Series(..) => owners.push(format!("value {}", index + 1)),
                    Kind::ByYear(_) => owners.push(format!("year {}", index + 1)),
                    Kind::Points if !above.ends_with("points") => {}
                    _ if only_option => {}
                    _ => owners.push(shortened(&self.item_name(place), 40)),
                }
            }
            place = above;
        }
        let label = field_at(path).map_or(path, |field| field.label);
        if owners.is_empty() { label.to_owned() } else { format!("{label} ({})", owners.join(", ")) }
    }

    /// The unit of a numeric field, with ¤ for the currency.
    pub fn unit_of(&self, path: &str) -> &str {
        match last_key(path) {
            "value" | "quantity" | "per_year" => self.text(&join(parent(path), "unit")),
            _ => field_at(path).map_or("", |field| field.unit),
        }
    }

    /// From a field's stored value to the number on screen: 100 for a percentage.
    pub fn scale_of(&self, path: &str) -> f64 {
        if field_at(path).is_some_and(|field| field.range().percent) { 100.0 } else { 1.0 }
    }

    /// A field's value as it is written in a sentence: "3.2 km", "₹80", "10 %".
    pub fn show(&self, path: &str, value: f64, digits: usize, locale: &Locale) -> String {
        let figure = locale.figure(value * self.scale_of(path), digits);
        match self.unit_of(path).strip_prefix('¤') {
            Some(per) => locale.signed(figure) + per,
            None => with_unit(figure, self.unit_of(path)),
        }
    }

    /// A problem as a message that stands alone.
    pub fn explain(&self, problem: &Problem) -> String {
        if problem.path.is_empty() {
            problem.message()
        } else {
            let place =
                if problem.path.starts_with("heating/") && self.count("options") > 0 { "Solar heating, " } else { "" };
            format!("{place}{}: {}", self.label(&problem.path), problem.message())
        }
    }
}

impl kind::Kind {
    /// As it is stored, and as the results name it.
    pub fn key(self) -> &'static str {
        ["capital", "replacement", "maintenance", "energy", "salvage", "income"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Capital", "Replacement", "Maintenance", "Energy", "Salvage", "Income"][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["K", "R", "M", "E", "S", "I"][self as usize]
    }
}

impl Problem {
    /// For a file that could not be opened, where there is only the path to point with.
    pub fn in_file(&self) -> String {
        match self.path.as_str() {
            "" | "format" => self.message(),
            path => format!("At {path}: {}", self.message()),
        }
    }
}
