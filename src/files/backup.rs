//! The whole library in one file. Entries are copied as text, so that even one that cannot be read is kept.

use serde_json::Value;

use crate::scenario::Scenario;

const MARK: &str = "lifecost_backup";
const VERSION: u64 = 1;

/// The kinds of stored entry that a backup holds, by the start of their key.
pub const SCENARIO: &str = "scenario.";
pub const CHANGED: &str = "changed.";
pub const BUSINESS: &str = "business.";
pub const ITEM: &str = "item.";
/// The rest of the key is the number of a quotation that was deleted.
pub const NUMBER: &str = "number.";

/// The rest of the key is a revision, a point and the quotation's identity.
pub const SENT: &str = "sent.";

pub fn is_work(key: &str) -> bool {
    [SCENARIO, CHANGED, BUSINESS, ITEM, NUMBER, SENT].iter().any(|kind| key.starts_with(kind))
}

/// Pairs of key and text.
#[derive(Clone, Debug, PartialEq)]
pub struct Backup(pub Vec<(String, String)>);

/// What restoring adds.
#[derive(Debug, Default, PartialEq)]
pub struct Merge {
    pub writes: Vec<(String, String)>,
    pub scenarios_added: usize,
    pub scenarios_present: usize,
    /// Business details that differ from those on this device, which are kept.
    pub details_kept: usize,
}

impl Backup {
    /// The entries worth keeping, out of everything stored.
    pub fn of(stored: Vec<(String, String)>) -> Backup {
        Backup(stored.into_iter().filter(|(key, _)| is_work(key)).collect())
    }

    pub fn to_file(&self) -> String {
        let entries: Value = self.0.iter().cloned().collect();
        format!("{:#}\n", Value::from_iter([(MARK, VERSION.into()), ("entries", entries)]))
    }

    /// `None` if the text is not a backup at all.
    pub fn read(text: &str) -> Option<Result<Backup, String>> {
        if !text.contains(MARK) {
            return None;
        }
        let file: Value = match serde_json::from_str(text) {
            Ok(file) => file,
            Err(error) => return Some(Err(format!("This backup is cut short or damaged: {error}. Get a whole copy."))),
        };
        if file.get(MARK)?.as_f64() != Some(VERSION as f64) {
            return Some(Err("This backup is from a newer Lifecost. Update Lifecost to restore it.".into()));
        }
        let entry = |(key, text): (&String, &Value)| Some((key.clone(), text.as_str()?.to_owned()));
        let entries = file["entries"].as_object().and_then(|entries| entries.iter().map(entry).collect());
        Some(entries.map(Backup::of).ok_or("This backup’s entries are damaged. Get another copy.".into()))
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|entry| entry.0 == key).map(|entry| entry.1.as_str())
    }

    /// What to write so that `present` gains all that this backup has. Nothing present is replaced: a scenario that
    /// differs from the one under its key comes back as a copy, once.
    pub fn merge_into(&self, present: &Backup, new_id: &mut dyn FnMut() -> String) -> Merge {
        let keys: std::collections::HashSet<&str> = present.0.iter().map(|entry| entry.0.as_str()).collect();
        let texts: std::collections::HashSet<&str> = present.0.iter().map(|entry| entry.1.as_str()).collect();
        let mut merge = Merge::default();
        for (key, text) in &self.0 {
            let taken = keys.contains(key.as_str());
            if let Some(id) = key.strip_prefix(SCENARIO) {
                let copy = Scenario::parse(text).ok().filter(|_| taken).map_or(text.clone(), |mut scenario| {
                    scenario.set("name", format!("{} (restored)", scenario.name()));
                    scenario.to_json()
                });
                if texts.contains(text.as_str()) || texts.contains(copy.as_str()) {
                    merge.scenarios_present += 1;
                    continue;
                }
                let new_id = if taken { new_id() } else { id.to_owned() };
                merge.writes.push((format!("{SCENARIO}{new_id}"), copy));
                merge.writes.extend(
                    self.get(&format!("{CHANGED}{id}")).map(|time| (format!("{CHANGED}{new_id}"), time.to_owned())),
                );
                merge.scenarios_added += 1;
            } else if key.starts_with(ITEM) && !texts.contains(text.as_str()) {
                merge.writes.push((if taken { format!("{ITEM}{}", new_id()) } else { key.clone() }, text.clone()));
            } else if key.starts_with(SENT) && !texts.contains(text.as_str()) {
                // Two devices may each have sent a revision of this number.
                let free = if taken { key.replacen('.', &format!(".{}-", new_id()), 1) } else { key.clone() };
                merge.writes.push((free, text.clone()));
            } else if key.starts_with(NUMBER) && !taken {
                merge.writes.push((key.clone(), text.clone()));
            } else if key.starts_with(BUSINESS) {
                match present.get(key).filter(|detail| !detail.is_empty()) {
                    Some(detail) => merge.details_kept += usize::from(detail != text),
                    None => merge.writes.push((key.clone(), text.clone())),
                }
            }
        }
        merge
    }
}
