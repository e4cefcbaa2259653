//! Writing numbers and money the way the reader's locale does.

use crate::model::rounding::{decimals_for, scaled};
use crate::text::digits::tidy;

/// How a locale spells numbers, and one currency within it. The browser fills this in from `Intl`.
#[derive(Clone, Debug, PartialEq)]
pub struct Locale {
    pub decimal: char,
    pub group: char,
    /// Lakh and crore grouping: 12,34,567.
    pub indian: bool,
    /// The decimal and group marks of money, where they differ from those of other numbers, as in fr-CH and de-AT.
    pub money_marks: Option<(char, char)>,
    pub before_money: String,
    pub after_money: String,
    /// Digits in the currency's minor unit: 2 for cents, 0 for yen.
    pub minor_digits: usize,
}

impl Default for Locale {
    fn default() -> Self {
        Locale {
            decimal: '.',
            group: ',',
            indian: false,
            money_marks: None,
            before_money: String::new(),
            after_money: String::new(),
            minor_digits: 2,
        }
    }
}

/// A number for a message from the model, which knows no locale.
pub fn plain(value: f64) -> String {
    Locale::default().figure(value, 6)
}

impl Locale {
    /// Grouped, with exactly `decimals` decimals.
    pub fn fixed(&self, value: f64, decimals: usize) -> String {
        debug_assert!(value.is_finite(), "{value} is about to be shown");
        if !value.is_finite() {
            return "–".into();
        }
        if value.abs() >= 1e16 {
            return format!("{value:.4e}").replace('.', &self.decimal.to_string()).replace('-', "−");
        }
        let units = scaled(value, decimals);
        // A whole number is written many times faster than a float.
        let digits = match units.abs() {
            size if size < 1e19 => format!("{:0>width$}", size as u64, width = decimals + 1),
            size => format!("{size:0>width$.0}", width = decimals + 1),
        };
        let (whole, fraction) = digits.split_at(digits.len() - decimals);
        let mut text = String::from(if units < 0.0 { "−" } else { "" });
        for (index, digit) in whole.char_indices() {
            let left = whole.len() - index;
            let starts_group = if self.indian { left >= 3 && left % 2 == 1 } else { left % 3 == 0 };
            if index > 0 && starts_group {
                text.push(self.group);
            }
            text.push(digit);
        }
        if decimals > 0 {
            text.push(self.decimal);
            text.push_str(fraction);
        }
        text
    }

    /// Grouped, with up to `decimals` decimals.
    pub fn trimmed(&self, value: f64, decimals: usize) -> String {
        let text = self.fixed(value, decimals);
        if decimals == 0 || text.contains('e') {
            return text;
        }
        text.trim_end_matches('0').trim_end_matches(self.decimal).to_owned()
    }

    /// Up to `digits` significant digits. The whole part is never rounded away.
    pub fn figure(&self, value: f64, digits: usize) -> String {
        self.trimmed(value, decimals_for(value, digits))
    }

    /// Ungrouped and complete, for a field or a spreadsheet.
    pub fn editable(&self, value: f64) -> String {
        debug_assert!(value.is_finite(), "{value} is about to be shown");
        (tidy(value) + 0.0).to_string().replace('.', &self.decimal.to_string())
    }

    pub fn percent(&self, fraction: f64) -> String {
        format!("{}\u{a0}%", self.figure(fraction * 100.0, 4))
    }

    pub fn years(&self, years: f64) -> String {
        let figure = self.trimmed(years, 2);
        format!("{figure}\u{a0}{}", if figure == "1" { "year" } else { "years" })
    }

    /// An amount to the minor unit, without the currency sign.
    pub fn amount(&self, value: f64) -> String {
        self.in_money_marks(&self.fixed(value, self.minor_digits))
    }

    /// A written number, with the marks that money takes.
    pub fn in_money_marks(&self, figure: &str) -> String {
        let (decimal, group) = self.money_marks.unwrap_or((self.decimal, self.group));
        let mark = |letter| match letter {
            _ if letter == self.decimal => decimal,
            _ if letter == self.group => group,
            _ => letter,
        };
        figure.chars().map(mark).collect()
    }

    pub fn money(&self, value: f64) -> String {
        self.signed(self.fixed(value, self.minor_digits))
    }

    /// For sentences: whole units once the amount is large enough not to need the rest.
    pub fn round_money(&self, value: f64) -> String {
        if value.abs() < 100.0 { self.money(value) } else { self.signed(self.fixed(value, 0)) }
    }

    /// The decimals of a price per unit, which may be far below the minor unit.
    pub fn price_decimals(&self, value: f64) -> usize {
        decimals_for(value, 3).clamp(self.minor_digits, self.minor_digits + 10)
    }

    pub fn price(&self, value: f64) -> String {
        self.signed(self.fixed(value, self.price_decimals(value)))
    }

    /// Makes money of a written number: its marks, and the currency sign.
    pub fn signed(&self, figure: String) -> String {
        let figure = self.in_money_marks(&figure);
        let (minus, digits) = figure.strip_prefix('−').map_or(("", figure.as_str()), |digits| ("−", digits));
        format!("{minus}{}{digits}{}", self.before_money, self.after_money)
    }

    pub fn currency_sign(&self) -> &str {
        if self.before_money.is_empty() { self.after_money.trim() } else { self.before_money.trim() }
    }

    /// A unit from the glossary, in which ¤ stands for the currency.
    pub fn unit(&self, unit: &str) -> String {
        unit.replace('¤', self.currency_sign())
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;

    pub fn german() -> Locale {
        Locale { decimal: ',', group: '.', after_money: "\u{a0}€".into(), ..Locale::default() }
    }

    #[test]
    fn groups_as_each_locale_does() {
        let indian = Locale { indian: true, before_money: "₹".into(), ..Locale::default() };
        assert_eq!(indian.money(-12_345_678.9), "−₹1,23,45,678.90");
        assert_eq!(german().money(1234.5), "1.234,50\u{a0}€");
        assert_eq!(Locale::default().figure(1_000_000.0, 3), "1,000,000");
    }

    #[test]
    fn money_may_have_marks_of_its_own() {
        let austrian = Locale { group: '\u{a0}', money_marks: Some((',', '.')), ..german() };
        assert_eq!([austrian.money(1234.5), austrian.fixed(1234.5, 1)], ["1.234,50\u{a0}€", "1\u{a0}234,5"]);
        let swiss = Locale { money_marks: Some(('.', ' ')), ..german() };
        assert_eq!([swiss.amount(1234.5), swiss.price(0.125)], ["1 234.50", "0.125\u{a0}€"]);
    }

    #[test]
    fn rounds_halves_up_and_never_shows_minus_zero() {
        let locale = Locale::default();
        assert_eq!(locale.amount(1.005), "1.01");
        assert_eq!(locale.fixed(1.25, 1), "1.3");
        assert_eq!(locale.amount(-0.001), "0.00");
        assert_eq!(locale.fixed(9e15, 0), "9,000,000,000,000,000");
        assert_eq!(locale.fixed(1e15, 5), "1,000,000,000,000,000.00000");
    }

    #[test]
    fn small_prices_keep_their_digits() {
        assert_eq!(Locale::default().price(0.002_178_9), "0.00218");
        assert_eq!(german().editable(0.07 * 100.0), "7");
    }
}
