//! Interest formulas on plain numbers. Rates are fractions a year, and times are years from today.

pub mod factors;
pub mod loan;
pub mod returns;
pub mod solve;

/// The value, unless a division by zero or an overflow has spoilt it.
pub fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

/// `items` by ascending `key`, with equals in the order they came. All sorting goes through here, because each use of
/// the standard sort with a type of its own adds kilobytes to the page.
pub fn sorted_by<T>(items: Vec<T>, key: &dyn Fn(&T) -> f64) -> Vec<T> {
    let order = ranked(items.iter().map(key).enumerate().collect());
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order.into_iter().filter_map(|(index, _)| items[index].take()).collect()
}

#[inline(never)]
fn ranked(mut keys: Vec<(usize, f64)>) -> Vec<(usize, f64)> {
    keys.sort_by(|a, b| a.1.total_cmp(&b.1));
    keys
}
