//! The glossary: each field's key, name on screen, unit, range, default and explanation, stated once.
//! The reader, the forms, the messages and `docs/file-format.md` all follow it.

mod costs;
mod heating;
pub mod help;
mod power;
mod quote;
mod settings;

use serde_json::Value;

use super::Reason;
use crate::model::rounding::snap;

pub const MAX_LINES: usize = 500;

/// Answers that format 2 added to choices of format 1.
const WORDS_OF_FORMAT_2: &[&str] = &["each_life", "gradient", "perpetuity", "capitalised", "instalments"];

#[derive(Debug, PartialEq)]
pub struct Field {
    pub key: &'static str,
    pub label: &'static str,
    /// ¤ stands for the currency.
    pub unit: &'static str,
    pub kind: Kind,
    pub absent: Absent,
    /// The first format that has it.
    pub since: u8,
    /// Whether a customer's paper and link may hold it. A field is private until someone decides otherwise.
    pub is_customers: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Text,
    Flag,
    /// Pairs of stored word and label. The first is the default.
    Choice(&'static [(&'static str, &'static str)]),
    /// A number, or a formula as text.
    Number(Range),
    /// Twelve numbers, or one.
    Monthly(Range),
    /// One number for each year, the last repeating, or just one.
    ByYear(Range),
    /// A number for each hour, and how many there may be.
    Series(Range, &'static [usize]),
    /// Pairs of area and solar fraction.
    Points,
    /// A list of words.
    Words,
    Object(&'static [Field]),
    /// Objects, and how many of them at most.
    List(&'static [Field], usize),
}

/// What leaving a number out means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Absent {
    Required,
    Is(f64),
    /// Left to the model; the words say how.
    Means(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub min: f64,
    pub max: f64,
    pub whole: bool,
    /// Years that may be typed to the month. They are still swept and drawn whole.
    pub in_months: bool,
    /// A fraction in the file and a percentage on screen.
    pub percent: bool,
}

pub const LARGEST: f64 = 1e15;
pub const ANY: Range = between(-LARGEST, LARGEST);
const AMOUNT: Range = between(0.0, LARGEST);
const RATE: Range = percent(-0.99, 10.0);
const SHARE: Range = percent(0.0, 1.0);
/// Below 0 it is growth, which needs format 2.
const DECLINE: Range = percent(-1.0, 1.0);
const YEARS: Range = whole(1.0, 100.0);
pub const YEARS_IN_MONTHS: Range = Range { min: 1.0 / 12.0, in_months: true, ..YEARS };

const fn between(min: f64, max: f64) -> Range {
    Range { min, max, whole: false, in_months: false, percent: false }
}

const fn percent(min: f64, max: f64) -> Range {
    Range { percent: true, ..between(min, max) }
}

const fn whole(min: f64, max: f64) -> Range {
    Range { whole: true, ..between(min, max) }
}

impl Range {
    /// A quick test that is enough for most values.
    #[inline(always)]
    pub fn plainly_holds(&self, value: f64) -> bool {
        !self.whole && self.min <= value && value <= self.max
    }

    /// The value if it is in range, with a whole number's floating-point dust removed.
    #[inline]
    pub fn admit(&self, value: f64) -> Result<f64, Reason> {
        let parts = if self.in_months { 12.0 } else { 1.0 };
        let snapped = if self.whole { snap(value * parts) / parts } else { value };
        if (self.min..=self.max).contains(&snapped) && (!self.whole || snap(value * parts).fract() == 0.0) {
            Ok(snapped)
        } else {
            Err(Reason::OutOfRange { range: *self, value })
        }
    }
}

const fn field(key: &'static str, label: &'static str, kind: Kind) -> Field {
    Field { key, label, unit: "", kind, absent: Absent::Required, since: 1, is_customers: false }
}

const fn text(key: &'static str, label: &'static str) -> Field {
    field(key, label, Kind::Text)
}

const fn number(key: &'static str, label: &'static str, range: Range) -> Field {
    field(key, label, Kind::Number(range)).unit(if range.percent { "%" } else { "" })
}

const fn choice(key: &'static str, label: &'static str, choices: &'static [(&'static str, &'static str)]) -> Field {
    field(key, label, Kind::Choice(choices)).means("")
}

impl Field {
    const fn unit(self, unit: &'static str) -> Field {
        Field { unit, ..self }
    }

    const fn or(self, default: f64) -> Field {
        Field { absent: Absent::Is(default), ..self }
    }

    const fn means(self, words: &'static str) -> Field {
        Field { absent: Absent::Means(words), ..self }
    }

    const fn required(self) -> Field {
        Field { absent: Absent::Required, ..self }
    }

    const fn theirs(self) -> Field {
        Field { is_customers: true, ..self }
    }

    const fn in_format_2(self) -> Field {
        Field { since: 2, ..self }
    }

    /// The first format in which this field may hold `value`.
    pub fn format_of(&self, value: &Value) -> u8 {
        let is_newer = match self.kind {
            Kind::Choice(_) => WORDS_OF_FORMAT_2.iter().any(|word| value == word),
            Kind::ByYear(_) => value.is_array(),
            Kind::Number(DECLINE) => value.as_f64().is_some_and(|decline| decline < 0.0),
            _ => false,
        };
        let is_newer_formula = self.is_numeric() && value.as_str().is_some_and(super::formula::needs_format_2);
        if is_newer || is_newer_formula { 2 } else { self.since }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Monthly(_) | Kind::ByYear(_) | Kind::Series(..))
    }

    pub fn range(&self) -> Range {
        match self.kind {
            Kind::Number(range) | Kind::Monthly(range) | Kind::ByYear(range) | Kind::Series(range, _) => range,
            _ => ANY,
        }
    }

    pub fn children(&self) -> &'static [Field] {
        match self.kind {
            Kind::Object(fields) | Kind::List(fields, _) => fields,
            _ => &[],
        }
    }

    pub fn child(&self, key: &str) -> Option<&'static Field> {
        self.children().iter().find(|field| field.key == key)
    }
}

pub static ROOT: Field = field(
    "",
    "Scenario",
    Kind::Object(&[
        number("format", "Format", ANY),
        text("name", "Scenario name"),
        text("currency", "Currency"),
        text("description", "Description"),
        text("credit", "Source"),
        text("note", "Note on the source"),
        field("economics", "Economics", Kind::Object(costs::ECONOMICS)).theirs(),
        field("parameters", "Parameters", Kind::List(costs::PARAMETER, 200)),
        field("options", "Options", Kind::List(costs::OPTION, 50)),
        field("site", "Site", Kind::Object(power::SITE)).in_format_2(),
        field("load", "Load", Kind::Object(power::LOAD)).in_format_2(),
        field("sizing", "Sizing", Kind::Object(power::SIZING)).in_format_2(),
        field("warming_potentials", "Warming potentials", Kind::Object(costs::WARMING)),
        field("heating", "Solar heating", Kind::Object(heating::HEATING)),
        field("analysis", "Analysis", Kind::Object(settings::ANALYSIS)),
        field("quote", "Quotation", Kind::Object(quote::QUOTE)).theirs(),
        field("lesson", "Embedded view", Kind::Object(settings::LESSON)),
        field("interest", "Interest tools", Kind::Object(settings::INTEREST)),
    ]),
);

/// The field under `key` in the `parent` that is at `path`. An index leads to the field of its list.
pub fn field_under(parent: &'static Field, path: &str, key: &str) -> Option<&'static Field> {
    match key.parse::<usize>() {
        Err(_) => parent.child(key),
        Ok(index) if matches!(parent.kind, Kind::Points) && !path.ends_with(parent.key) => heating::POINT.get(index),
        Ok(_) => Some(parent),
    }
}

pub fn field_at(path: &str) -> Option<&'static Field> {
    let (mut field, mut end) = (&ROOT, 0);
    for key in path.split('/') {
        if !key.is_empty() {
            field = field_under(field, path[..end].trim_end_matches('/'), key)?;
        }
        end += key.len() + 1;
    }
    Some(field)
}
