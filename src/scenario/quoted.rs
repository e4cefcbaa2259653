//! Which option a quotation is for, kept the same through every edit of the options.

use super::Scenario;

const OPTION: &str = "quote/option";
const ALTERNATIVE: &str = "quote/alternative";

impl Scenario {
    /// The option that is quoted, and the one that it is compared with. Comparing it with itself means no comparison.
    pub fn quoted_options(&self) -> Option<(usize, Option<usize>)> {
        let last = self.count("options").checked_sub(1)?;
        let chosen = |path: &str| self.setting(path).ok().map(|index| index as usize).filter(|index| *index <= last);
        let option = chosen(OPTION).unwrap_or(last);
        Some((option, Some(chosen(ALTERNATIVE).unwrap_or(0)).filter(|other| *other != option)))
    }

    fn store_quoted(&mut self, option: usize, alternative: Option<usize>, same_alternative: bool) {
        self.set(OPTION, option);
        self.set(ALTERNATIVE, alternative.unwrap_or(option));
        // "At shop prices" was said of one option. Said of another, it would print cost prices.
        if !same_alternative {
            self.put("quote/alternative_prices", None);
        }
    }

    pub fn quote_options(&mut self, option: usize, alternative: Option<usize>) {
        let before = self.quoted_options().and_then(|(_, alternative)| alternative);
        self.store_quoted(option, alternative, alternative == before);
    }

    /// Call before the options change. `moved` gives each one's new index, or nothing if it is to go.
    pub(super) fn keep_quoted_options(&mut self, moved: &dyn Fn(usize) -> Option<usize>) {
        if let Some((option, alternative)) = self.quoted_options().filter(|_| self.has("quote")) {
            let alternative = alternative.and_then(moved);
            self.store_quoted(moved(option).unwrap_or(0), alternative, alternative.is_some());
        }
    }
}
