//! The saved scenarios, and backing up all work. Each is under a key of its own, so one that cannot be read
//! harms no other, and tabs that work on different ones never meet.

use std::cell::RefCell;

use js_sys::{Date, Math};

use super::storage;
use crate::files::backup::{Backup, CHANGED, Merge, NUMBER, SCENARIO};
use crate::model::finance::sorted_by;
use crate::scenario::{Problem, Scenario};

/// When the oldest change that is in no backup was made.
const UNBACKED: &str = "unbacked_since";
const SNOOZED: &str = "reminder_snoozed";
const DAY_MS: f64 = 86_400_000.0;

pub fn new_id() -> String {
    format!("{:x}{:08x}", Date::now() as u64, (Math::random() * f64::from(u32::MAX)) as u32)
}

fn time_at(key: &str) -> Option<f64> {
    crate::text::digits::decimal_value(&storage::get(key)?)
}

pub(super) fn write(key: &str, text: &str) -> bool {
    let kept = storage::set(key, text);
    if time_at(UNBACKED).is_none() {
        storage::set(UNBACKED, &Date::now().to_string());
    }
    kept
}

#[derive(Clone, Debug, PartialEq)]
pub struct Saved {
    pub id: String,
    pub text: String,
    pub changed: Option<f64>,
}

impl Saved {
    pub fn load(id: &str) -> Option<Saved> {
        let text = storage::get(&format!("{SCENARIO}{id}"))?;
        Some(Saved { id: id.into(), text, changed: time_at(&format!("{CHANGED}{id}")) })
    }

    pub fn scenario(&self) -> Result<Scenario, Problem> {
        Scenario::parse(&self.text)
    }

    pub(super) fn quotation_number(&self) -> Option<String> {
        Some(self.scenario().ok()?.text("quote/number").trim().to_owned()).filter(|number| !number.is_empty())
    }
}

/// The most recently changed first.
pub fn all() -> Vec<Saved> {
    let saved = |(key, text): (String, String)| {
        let id = key[SCENARIO.len()..].to_owned();
        Saved { changed: time_at(&format!("{CHANGED}{id}")), id, text }
    };
    sorted_by(storage::entries(SCENARIO).into_iter().map(saved).collect(), &|saved| -saved.changed.unwrap_or(0.0))
}

pub fn store(id: &str, text: &str) -> bool {
    let kept = write(&format!("{SCENARIO}{id}"), text);
    storage::set(&format!("{CHANGED}{id}"), &Date::now().to_string());
    kept
}

thread_local! {
    static DELETED: RefCell<Vec<Saved>> = RefCell::default();
}

/// It can be brought back until the page is closed. A quotation's number stays used, since a customer may hold it.
pub fn delete(id: &str) {
    let saved = Saved::load(id);
    let number = saved.as_ref().and_then(Saved::quotation_number);
    DELETED.with_borrow_mut(|deleted| deleted.extend(saved));
    storage::remove(&format!("{SCENARIO}{id}"));
    storage::remove(&format!("{CHANGED}{id}"));
    if let Some(number) = number {
        storage::set(&format!("{NUMBER}{number}"), &Date::now().to_string());
    }
    storage::retry_unsaved();
}

pub fn deleted_count() -> usize {
    DELETED.with_borrow(Vec::len)
}

/// Brings back the scenario that was deleted last.
pub fn undelete() {
    if let Some(saved) = DELETED.with_borrow_mut(Vec::pop) {
        saved.quotation_number().into_iter().for_each(|number| storage::remove(&format!("{NUMBER}{number}")));
        // An edit of the open scenario, here or in another tab, may have saved it again meanwhile.
        store(&if Saved::load(&saved.id).is_some() { new_id() } else { saved.id }, &saved.text);
    }
}

/// A tab's hold on one saved scenario.
#[derive(Clone, Debug, PartialEq)]
pub struct OpenEntry {
    pub id: String,
    /// The texts that are this tab's own: the one that the browser last took, and the latest, which it may have refused.
    own: [Option<String>; 2],
}

impl OpenEntry {
    pub fn new(id: &str) -> OpenEntry {
        let key = format!("{SCENARIO}{id}");
        OpenEntry { id: id.into(), own: [storage::base(&key), storage::get(&key)] }
    }

    /// Whether another tab has written to it since.
    pub fn is_overtaken(&self) -> bool {
        let now = storage::stored(&format!("{SCENARIO}{}", self.id));
        now.is_some() && !self.own.contains(&now)
    }

    /// Leaves the entry to the tab that overtook it.
    pub fn give_up(&self) {
        storage::forget_unsaved(&format!("{SCENARIO}{}", self.id));
    }

    pub fn save(&mut self, text: &str) {
        let kept = store(&self.id, text);
        self.own = [if kept { None } else { storage::base(&format!("{SCENARIO}{}", self.id)) }, Some(text.into())];
    }

    /// Whether the entry exists: it may have been deleted, here or in another tab.
    pub fn is_stored(&self) -> bool {
        storage::stored(&format!("{SCENARIO}{}", self.id)).is_some()
    }
}

/// All the work, as it is now.
pub fn backup() -> Backup {
    Backup::of(storage::entries(""))
}

/// Ends the reminder if a backup that is known to be safe still holds all the work, and says whether it does.
pub fn confirm_backup(safe: &Backup) -> bool {
    let unchanged =
        backup().0.len() == safe.0.len() && safe.0.iter().all(|(key, text)| storage::get(key).as_ref() == Some(text));
    if unchanged {
        storage::remove(UNBACKED);
    }
    unchanged
}

pub fn restore(backup: &Backup) -> Merge {
    let merge = backup.merge_into(&self::backup(), &mut new_id);
    for (key, text) in &merge.writes {
        storage::set(key, text);
    }
    merge
}

pub fn has_unbacked_work() -> bool {
    time_at(UNBACKED).is_some()
}

/// Safari clears storage after a week without a visit, so work a day old is worth a word, once a day at most.
pub fn reminder_is_due() -> bool {
    let day_ago = Date::now() - DAY_MS;
    time_at(UNBACKED).is_some_and(|since| since < day_ago) && time_at(SNOOZED).is_none_or(|snoozed| snoozed < day_ago)
}

pub fn snooze_reminder() {
    storage::set(SNOOZED, &Date::now().to_string());
}
