//! An axis: its name and unit, a range that is always safe to draw, and round ticks.

use crate::model::rounding::decimals_for;
use crate::text::locale::Locale;
use crate::text::with_unit;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    pub label: String,
    pub unit: String,
    pub money: bool,
}

impl Axis {
    pub fn new(label: &str, unit: &str) -> Axis {
        Axis { label: label.into(), unit: unit.into(), money: false }
    }

    pub fn money(label: &str, locale: &Locale) -> Axis {
        Axis { money: true, ..Axis::new(label, locale.currency_sign()) }
    }

    pub fn title(&self) -> String {
        if self.unit.is_empty() { self.label.clone() } else { format!("{} ({})", self.label, self.unit) }
    }

    /// For a table whose heading has the unit.
    pub fn figure(&self, value: f64, locale: &Locale) -> String {
        if self.money { locale.amount(value) } else { locale.figure(value, 4) }
    }

    pub fn show(&self, value: f64, locale: &Locale) -> String {
        if self.money { locale.money(value) } else { with_unit(locale.figure(value, 4), &self.unit) }
    }
}

/// A finite range of some width. plotters loops for ever on an infinite bound and panics on NaN, so every
/// coordinate is mapped through one of these.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    pub fn of(values: &[f64]) -> Span {
        let known = || values.iter().filter(|value| value.is_finite()).map(|value| value.clamp(-1e150, 1e150));
        let (low, high) = (known().reduce(f64::min).unwrap_or(0.0), known().reduce(f64::max).unwrap_or(0.0));
        let size = low.abs().max(high.abs());
        match size {
            ..1e-12 => Span { low: 0.0, high: 1.0 },
            // Ticks closer than this would need too many digits.
            _ if high - low < 0.004 * size => Span { low: low - 0.002 * size, high: high + 0.002 * size },
            _ => Span { low, high },
        }
    }

    /// 1, 2 or 5 times a power of ten, giving at most `most` intervals.
    fn step(self, most: f64) -> f64 {
        let least = (self.high - self.low) / most.max(1.0);
        let power = 10f64.powf(least.log10().floor());
        power * [1.0, 2.0, 5.0].into_iter().find(|step| step * power >= least * 0.999).unwrap_or(10.0)
    }

    pub fn ticks(self, most: f64) -> Vec<f64> {
        let step = self.step(most);
        let first = (self.low / step - 1e-9).ceil();
        (0..50)
            .map(|tick| (first + f64::from(tick)) * step)
            .take_while(|tick| *tick <= self.high + step * 1e-9)
            .collect()
    }

    /// With a little room beyond each end that is not zero.
    pub fn padded(self) -> Span {
        let room = |end: f64| if end == 0.0 { 0.0 } else { (self.high - self.low) * 0.06 };
        Span { low: self.low - room(self.low), high: self.high + room(self.high) }
    }
}

/// Short enough for a margin: 250k, 1.2M, or in India 2.5 lakh and 3 crore.
pub fn compact(value: f64, locale: &Locale) -> String {
    let scales: &[(f64, &str)] = if locale.indian {
        &[(1e7, "\u{a0}crore"), (1e5, "\u{a0}lakh"), (1e3, "k")]
    } else {
        &[(1e9, "bn"), (1e6, "M"), (1e3, "k")]
    };
    if value.abs() >= 1e12 || (value != 0.0 && value.abs() < 1e-5) {
        return format!("{value:.1e}").replace('.', &locale.decimal.to_string());
    }
    let (divisor, suffix) = scales.iter().copied().find(|(from, _)| value.abs() >= *from).unwrap_or((1.0, ""));
    locale.trimmed(value / divisor, decimals_for(value / divisor, 4)) + suffix
}
