//! Work that waits, and is dropped when a newer change has come or its view has gone.

use leptos::prelude::*;

#[derive(Clone, Copy, Default)]
pub struct LatestChange(StoredValue<usize>);

impl LatestChange {
    /// Records a change. The answer tells whether it is still the latest.
    pub fn record(self) -> impl Fn() -> bool + Copy {
        let mine = self.0.get_value() + 1;
        self.0.set_value(mine);
        move || self.0.try_get_value() == Some(mine)
    }
}
