//! Undo and redo, as the scenario's text at each step.

use std::collections::VecDeque;

const MAX_STEPS: usize = 200;
const MAX_BYTES: usize = 8_000_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Undo,
    Redo,
}

#[derive(Default)]
pub struct History {
    past: VecDeque<String>,
    pub present: String,
    future: Vec<String>,
    /// The field being typed in. Its keystrokes make one step.
    typing: String,
}

impl History {
    pub fn new(present: String) -> History {
        History { present, ..History::default() }
    }

    /// `field` is empty for a change that is not typing.
    pub fn record(&mut self, text: String, field: &str) {
        let before = std::mem::replace(&mut self.present, text);
        if field.is_empty() || field != self.typing {
            self.past.push_back(before);
        }
        field.clone_into(&mut self.typing);
        self.future.clear();
        while self.past.len() > MAX_STEPS || self.past.iter().map(String::len).sum::<usize>() > MAX_BYTES {
            self.past.pop_front();
        }
    }

    pub fn end_typing(&mut self) {
        self.typing.clear();
    }

    pub fn can(&self, direction: Direction) -> bool {
        if direction == Direction::Undo { !self.past.is_empty() } else { !self.future.is_empty() }
    }

    /// Says whether it could.
    pub fn step(&mut self, direction: Direction) -> bool {
        let back = direction == Direction::Undo;
        self.end_typing();
        let Some(text) = (if back { self.past.pop_back() } else { self.future.pop() }) else { return false };
        let left = std::mem::replace(&mut self.present, text);
        if back {
            self.future.push(left)
        } else {
            self.past.push_back(left)
        }
        true
    }
}
