//! The built-in climates of `data/sites.csv`.

use super::cells::{Table, cell};
use super::weather::Climate;

/// Who made the typical-year data set that a site's means come from, where its name does not say.
fn credit(source: &str) -> String {
    match source.split(' ').next() {
        _ if source.contains("TMYx") => format!("{source} (Lawrie and Crawley)"),
        Some("TMY3" | "NSRDB") => format!("{source} (NREL)"),
        _ => source.to_owned(),
    }
}

/// In alphabetical order, as the file is.
pub fn sites() -> Vec<Climate> {
    let site = |row: Vec<String>| {
        let number = |column: usize| cell(&row, column).parse().unwrap_or(f64::NAN);
        Climate {
            site: format!("{}, {}", cell(&row, 0), cell(&row, 1)),
            credit: credit(cell(&row, 28)),
            latitude: Some(number(2)),
            irradiation: std::array::from_fn(|month| number(4 + month)),
            temperature: Some(std::array::from_fn(|month| number(16 + month))),
            notes: Vec::new(),
        }
    };
    Table::new(include_str!("../../data/sites.csv")).rows().skip(1).map(site).collect()
}
