//! Starting a quotation.

use crate::browser::{intl, library, storage};
use crate::quoting::terms::carry_over;
use crate::scenario::Scenario;

/// Gives a scenario today's date and the next number.
pub fn begin(scenario: &mut Scenario) {
    scenario.set("quote/number", library::next_quotation_number());
    scenario.set("quote/date", intl::today());
    storage::ask_to_persist();
}

/// The same for a scenario that was no quotation of the installer's, which also takes their latest margin and tax.
pub fn begin_template(scenario: &mut Scenario) {
    let earlier: Vec<Scenario> = library::all().iter().filter_map(|saved| saved.scenario().ok()).collect();
    carry_over(scenario, &earlier);
    begin(scenario);
}
