//! What a student has done with one question, and what to tell them.

use serde_json::{Value, json};

use super::is_close;
use super::slips::{Slip, matching};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attempt {
    pub typed: String,
    /// Whether what is typed has been checked.
    pub is_checked: bool,
    /// Whether any number has been, after which the working is on offer.
    pub has_tried: bool,
    /// Whether it was right before any working had shown the answer.
    pub is_earned: bool,
    /// How many steps of the working are shown.
    pub steps: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Unchecked,
    Unreadable,
    Right,
    /// It is the answer, but the working had shown that.
    Copied,
    Slip(String),
    Wrong,
}

impl Attempt {
    pub fn check(&mut self, given: Option<f64>, answer: f64, tolerance: f64, is_revealed: bool) {
        self.is_checked = true;
        self.has_tried |= given.is_some();
        self.is_earned |= !is_revealed && given.is_some_and(|given| is_close(given, answer, tolerance));
    }

    /// `given` is the number that is typed, if it is one.
    pub fn mark(&self, given: Option<f64>, answer: f64, tolerance: f64, slips: &dyn Fn() -> Vec<Slip>) -> Mark {
        match given {
            _ if !self.is_checked => Mark::Unchecked,
            None => Mark::Unreadable,
            Some(given) if is_close(given, answer, tolerance) => {
                if self.is_earned {
                    Mark::Right
                } else {
                    Mark::Copied
                }
            }
            Some(given) => {
                matching(&slips(), given, tolerance).map_or(Mark::Wrong, |slip| Mark::Slip(slip.advice.clone()))
            }
        }
    }
}

pub fn to_text(attempts: &[Attempt]) -> String {
    let one = |it: &Attempt| json!({ "typed": it.typed, "checked": it.is_checked, "tried": it.has_tried, "earned": it.is_earned, "steps": it.steps });
    attempts.iter().map(one).collect::<Value>().to_string()
}

/// What cannot be read starts afresh.
pub fn from_text(text: &str, count: usize) -> Vec<Attempt> {
    let stored: Value = serde_json::from_str(text).unwrap_or_default();
    let one = |it: &Value| Attempt {
        typed: it["typed"].as_str().unwrap_or("").into(),
        is_checked: it["checked"] == true,
        has_tried: it["tried"] == true,
        is_earned: it["earned"] == true,
        steps: it["steps"].as_u64().unwrap_or(0) as usize,
    };
    (0..count).map(|place| one(&stored[place])).collect()
}
