//! What a weather file's headings mean: which quantity, in which unit.

use crate::files::cells::heading_words;

/// The names that a quantity goes by, as `heading_words` writes them, with commas between.
#[derive(Clone, Copy)]
pub struct Quantity(&'static str);

/// Those names of the global horizontal irradiance that can mean nothing else.
pub const SURELY_GLOBAL: Quantity = Quantity("ghi,global horizontal,h h m,allsky sfc sw dwn");
pub const GLOBAL: Quantity = Quantity("ghi,global horizontal,h h m,allsky sfc sw dwn,gh,g h,global");
pub const BEAM: Quantity = Quantity("dn,dni,beam,beam normal,direct normal,direct beam normal,gb n,allsky sfc sw dni");
pub const DIFFUSE: Quantity = Quantity("df,dhi,diffuse,diffuse horizontal,gd h,allsky sfc sw diff");
pub const AIR: Quantity = Quantity(
    "tdry,dry bulb,dry bulb temp,dry bulb temperature,temperature,temp,ambient,ambient temp,ambient temperature,tamb,\
     air temperature,temp air,t2m",
);
pub const QUANTITIES: [Quantity; 4] = [GLOBAL, BEAM, DIFFUSE, AIR];

/// All that may follow a name. Any other word makes it another column, as in "GHI source", or an unknown unit.
const UNIT_WORDS: &str = "irradiance irradiation radiation w kw wh kwh kj mj m 2 m2 m² per h hr hour d day mo month \
    c f k ºc ºf deg degc degf degree degrees celsius fahrenheit kelvin";

pub fn has_word(words: &str, wanted: &str) -> bool {
    words.split(' ').any(|word| wanted.split(' ').any(|wanted| wanted == word))
}

impl Quantity {
    /// The words of the unit, which may be none, if the heading is this quantity's.
    pub fn unit_in(self, heading: &str) -> Option<String> {
        let words = heading_words(heading) + " ";
        self.0.split(',').find_map(|name| {
            let rest = words.strip_prefix(name)?.strip_prefix(' ')?;
            // PVGIS explains H(h)_m only below its table.
            let unit = if name == "h h m" { "kwh month" } else { rest };
            rest.split_whitespace().all(|word| has_word(UNIT_WORDS, word)).then(|| unit.to_owned())
        })
    }

    /// Its column and the words of its unit.
    pub fn find(self, headings: &[String]) -> Option<(usize, String)> {
        headings.iter().enumerate().find_map(|(column, heading)| Some((column, self.unit_in(heading)?)))
    }
}

pub fn is_quantity(heading: &str) -> bool {
    QUANTITIES.iter().any(|quantity| quantity.unit_in(heading).is_some())
}

/// The first column with one of these headings.
pub fn column(headings: &[String], names: &[&str]) -> Option<usize> {
    headings.iter().position(|heading| names.contains(&heading_words(heading).as_str()))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Period {
    Hour,
    Day,
    Month,
}

#[derive(Clone, Copy)]
pub struct LightUnit {
    /// Wh/m² in one of it. A watt is a watt-hour an hour.
    pub watt_hours: f64,
    pub period: Option<Period>,
}

impl LightUnit {
    pub const WATTS: LightUnit = LightUnit { watt_hours: 1.0, period: Some(Period::Hour) };

    /// `None` if the words name no power or energy.
    pub fn read(words: &str) -> Option<LightUnit> {
        let sizes = [("w wh", 1.0), ("kw kwh", 1000.0), ("kj", 1.0 / 3.6), ("mj", 1000.0 / 3.6)];
        let (_, watt_hours) = sizes.into_iter().find(|(names, _)| has_word(words, names))?;
        // In "kW-hr" the hour belongs to the energy, and in "MJ/hr" it is the period.
        let is_hourly = has_word(words, "w kw") != has_word(words, "h hr hour");
        let period = match () {
            () if has_word(words, "d day") => Some(Period::Day),
            () if has_word(words, "mo month") => Some(Period::Month),
            () => is_hourly.then_some(Period::Hour),
        };
        Some(LightUnit { watt_hours, period })
    }
}

/// The way from the unit that these words name to °C.
pub fn to_celsius(words: &str) -> fn(f64) -> f64 {
    if has_word(words, "f ºf degf fahrenheit") {
        |degrees| (degrees - 32.0) / 1.8
    } else if has_word(words, "k kelvin") {
        |kelvin| kelvin - 273.15
    } else {
        |degrees| degrees
    }
}
