//! Present-worth factors.

/// 1 + q + … + q^(count − 1), given ln q. Accurate when q is at or near 1, where the textbook form is 0 ÷ 0.
#[inline]
pub fn geometric_sum(log_ratio: f64, count: f64) -> f64 {
    if log_ratio == 0.0 || count == 0.0 { count } else { (count * log_ratio).exp_m1() / log_ratio.exp_m1() }
}

/// 1 + (1 − g) + … + (1 − g)^(n − 1): the total over n years of a quantity that starts at 1 and falls by g a year.
pub fn declining_sum(decline: f64, years: usize) -> f64 {
    geometric_sum((-decline).ln_1p(), years as f64)
}

/// Single present worth, 1 ÷ (1 + i)^n: today's worth of 1 paid after n years. Sandia, formula 1.
pub fn single_worth(rate: f64, years: f64) -> f64 {
    (-years * rate.ln_1p()).exp()
}

/// Uniform present worth, [1 − (1 + i)^−n] ÷ i: today's worth of 1 paid at the end of each year. Sandia, formula 2.
pub fn uniform_worth(rate: f64, years: f64) -> f64 {
    pwf(years, 0.0, rate)
}

/// PWF(N, i, d) = [1 − ((1 + i)/(1 + d))^N] ÷ (d − i), or N ÷ (1 + i) when i = d: payments at the year ends that start
/// at 1 and rise by i from the second year. Satyamurty, lecture 37.
pub fn pwf(years: f64, growth: f64, discount: f64) -> f64 {
    geometric_sum(growth.ln_1p() - discount.ln_1p(), years) / (1.0 + discount)
}

/// The real rate within a nominal one: (1 + i) ÷ (1 + f) − 1, or i − f by Sandia's `net` shortcut.
pub fn real_rate(nominal: f64, inflation: f64, net: bool) -> f64 {
    if net { nominal - inflation } else { (nominal - inflation) / (1.0 + inflation) }
}

/// (1 + i)^(1/p) − 1: the rate for each of p parts of a year that compounds to i.
pub fn part_year_rate(rate: f64, parts: f64) -> f64 {
    if parts == 1.0 { rate } else { (rate.ln_1p() / parts).exp_m1() }
}

/// P/G = [(P/A) − n/(1 + i)^n] ÷ i: today's worth of 0, 1, 2… paid at the ends of n years. Near i = 0, where that is
/// 0 ÷ 0, the start of its series: n(n − 1)/2 × [1 − 2i(n + 1)/3].
pub fn gradient_worth(rate: f64, years: f64) -> f64 {
    match (rate * (years + 1.0)).abs() < 1e-5 {
        true => years * (years - 1.0) / 2.0 * (1.0 - 2.0 * rate * (years + 1.0) / 3.0),
        false => (uniform_worth(rate, years) - years * single_worth(rate, years)) / rate,
    }
}

/// A/G = (P/G) ÷ (P/A): the level yearly amount that is worth 0, 1, 2… over n years.
pub fn gradient_annuity(rate: f64, years: f64) -> f64 {
    if years == 0.0 { 0.0 } else { gradient_worth(rate, years) / uniform_worth(rate, years) }
}
