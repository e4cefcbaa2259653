//! The built-in climates of `data/sites.csv`.

use super::cells::{Table, cell, heading_words};
use super::weather::Climate;

/// Who made the typical-year data set that a site's means come from, where its name does not say.
fn credit(source: &str) -> String {
    match source.split(' ').next() {
        _ if source.contains("TMYx") => format!("{source} (Lawrie and Crawley)"),
        Some("TMY3" | "NSRDB") => format!("{source} (NREL)"),
        _ => source.to_owned(),
    }
}

/// Only a part of the page that is fetched on demand may call this.
pub fn packed() -> &'static [u8] {
    include_bytes!("../../data/sites.csv")
}

/// Names that are still in use, and the table's own.
const OTHER_NAMES: [(&str, &str); 14] = [
    ("bangalore", "bengaluru"),
    ("bombay", "mumbai"),
    ("madras", "chennai"),
    ("calcutta", "kolkata"),
    ("poona", "pune"),
    ("mysore", "mysuru"),
    ("mangalore", "mangaluru"),
    ("cochin", "kochi"),
    ("trivandrum", "thiruvananthapuram"),
    ("allahabad", "prayagraj"),
    ("pondicherry", "puducherry"),
    ("baroda", "vadodara"),
    ("goa", "panaji"),
    ("chittagong", "chattogram"),
];

/// In lower case, without accents or punctuation.
fn searchable(text: &str) -> String {
    const PLAIN: [(&str, char); 7] =
        [("àáâãäå", 'a'), ("ç", 'c'), ("èéêë", 'e'), ("ìíîï", 'i'), ("ñ", 'n'), ("òóôõöø", 'o'), ("ùúûü", 'u')];
    let plain = |letter| PLAIN.iter().find(|(marked, _)| marked.contains(letter)).map_or(letter, |(_, plain)| *plain);
    heading_words(text).chars().map(plain).collect()
}

/// The towns in which every word that is typed starts a word. Those whose own name starts so come first.
pub fn search<'a>(sites: &'a [Climate], typed: &str) -> Vec<&'a Climate> {
    let typed = searchable(typed);
    let renamed = OTHER_NAMES.iter().find(|(old, _)| typed.len() > 2 && old.starts_with(&typed)).map(|(_, new)| *new);
    let (mut first, mut others) = (Vec::new(), Vec::new());
    for site in sites.iter().filter(|_| !typed.is_empty()) {
        let name = searchable(&site.site);
        if name.starts_with(&typed) || renamed.is_some_and(|new| name.starts_with(new)) {
            first.push(site);
        } else if typed.split(' ').all(|start| name.split(' ').any(|word| word.starts_with(start))) {
            others.push(site);
        }
    }
    [first, others].concat()
}

pub fn sites(packed: &[u8]) -> Vec<Climate> {
    let site = |row: Vec<String>| {
        let number = |column: usize| cell(&row, column).parse().unwrap_or(f64::NAN);
        Climate {
            site: format!("{}, {}", cell(&row, 0), cell(&row, 1)),
            credit: credit(cell(&row, 28)),
            latitude: Some(number(2)),
            irradiation: std::array::from_fn(|month| number(4 + month)),
            temperature: Some(std::array::from_fn(|month| number(16 + month))),
            ..Climate::default()
        }
    };
    Table::new(&String::from_utf8_lossy(packed)).cut_at(b',').rows().skip(1).map(site).collect()
}
