//! What an installer keeps beside their quotations: the numbers used, the copies sent, their details and their price book.

use serde_json::Value;

use super::library::{Saved, all, new_id, write};
use super::{intl, storage};
use crate::files::backup::{BUSINESS, ITEM, NUMBER, SENT};
use crate::model::finance::sorted_by;
use crate::quoting::business::Business;
use crate::quoting::catalogue::{Entry, find};
use crate::quoting::revisions::{Sent, identity, revision};
use crate::scenario::Scenario;

/// One more than the highest number that ends a saved or deleted quotation's, keeping its prefix and width: Q-009 gives
/// Q-010.
pub fn next_quotation_number() -> String {
    let split = |number: String| {
        let prefix = number.trim_end_matches(|letter: char| letter.is_ascii_digit());
        Some((number[prefix.len()..].parse::<u32>().ok()?, number.len() - prefix.len(), prefix.to_owned()))
    };
    let deleted = storage::entries(NUMBER).into_iter().map(|(key, _)| key[NUMBER.len()..].to_owned());
    let last = all().iter().filter_map(Saved::quotation_number).chain(deleted).filter_map(split).max();
    last.map_or("1".into(), |(count, width, prefix)| format!("{prefix}{:0width$}", u64::from(count) + 1))
}

/// Whether a quotation other than the one under `own_id` has this number, or had it.
pub fn is_number_taken(number: &str, own_id: &str) -> bool {
    let has_it = |saved: &Saved| {
        saved.id != own_id
            && saved.text.contains("\"quote\"")
            && saved.quotation_number().is_some_and(|other| other == number)
    };
    all().iter().any(has_it) || storage::get(&format!("{NUMBER}{number}")).is_some()
}

pub fn business() -> Business {
    Business::from(|key| storage::get(&format!("{BUSINESS}{key}")).unwrap_or_default())
}

pub fn set_business(key: &str, text: &str) {
    write(&format!("{BUSINESS}{key}"), text);
}

/// The copies of a quotation that were printed or shared, earliest revision first.
pub fn sent(quotation: &Scenario) -> Vec<Sent> {
    let is_own = |key: &str| {
        key[SENT.len()..]
            .split_once('.')
            .map(|(_, whose)| whose)
            .is_some_and(|whose| Some(whose) == identity(quotation))
    };
    let read = |(_, text): (String, String)| {
        let mut record: Value = serde_json::from_str(&text).ok()?;
        Some(Sent {
            day: record["day"].as_str()?.into(),
            copy: Scenario::from_value(record.get_mut("copy")?.take()).ok()?,
        })
    };
    sorted_by(storage::entries_where(SENT, &is_own).into_iter().filter_map(read).collect(), &|sent| {
        revision(&sent.copy).into()
    })
}

pub fn keep_sent(quotation: &Scenario, copy: &Scenario) {
    let key = format!("{SENT}{}.{}", revision(copy), identity(quotation).unwrap_or(""));
    write(&key, &format!(r#"{{"day":"{}","copy":{}}}"#, intl::today(), copy.to_json()));
}

/// The entries of the price book that can be read, in the order they were kept, and their keys.
pub fn price_book() -> (Vec<String>, Vec<Entry>) {
    let read = |(key, text): (String, String)| Some((key, Entry(serde_json::from_str(&text).ok()?)));
    let items = storage::entries(ITEM).into_iter().filter_map(read).filter(|(_, entry)| entry.0["line"].is_object());
    sorted_by(items.collect(), &|(_, entry)| entry.0["order"].as_f64().unwrap_or(0.0)).into_iter().unzip()
}

pub fn store_item(key: &str, entry: &Entry) {
    write(key, &entry.0.to_string());
}

/// Updates the items that the book has, and adds the others. Gives each key with what it held, for undoing.
pub fn keep_items(entries: Vec<Entry>) -> Vec<(String, Option<Entry>)> {
    let ((keys, book), mut undo) = (price_book(), Vec::new());
    let last = book.last().and_then(|entry| entry.0["order"].as_f64()).unwrap_or(0.0);
    for (index, mut entry) in entries.into_iter().enumerate() {
        entry.0["order"] = (last + 1.0 + index as f64).into();
        // Two rows of one list are two items, whatever they are called.
        let known = find(&book, |known| entry.price_as(known).is_some())
            .filter(|place| undo.iter().all(|(key, _)| *key != keys[*place]));
        let key = known.map_or_else(|| format!("{ITEM}{}", new_id()), |place| keys[place].clone());
        store_item(&key, &known.map_or(entry.clone(), |place| book[place].updated_by(&entry)));
        undo.push((key, known.map(|place| book[place].clone())));
    }
    undo
}

pub fn put_back(items: &[(String, Option<Entry>)]) {
    items
        .iter()
        .for_each(|(key, entry)| entry.as_ref().map_or_else(|| storage::remove(key), |entry| store_item(key, entry)));
}
