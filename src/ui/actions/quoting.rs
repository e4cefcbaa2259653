//! Starting a quotation.

use crate::browser::{intl, library, storage};
use crate::quoting::terms::carry_over;
use crate::scenario::Scenario;
use crate::scenario::examples::example;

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

/// Quotes a power system. If that starts the quotation, it has the templates' terms until there are the installer's own.
pub fn begin_system(scenario: &mut Scenario, option: usize) {
    if !scenario.has("quote") {
        scenario.put("quote", example("templates/off-grid").get("quote").cloned());
        begin_template(scenario);
    }
    scenario.quote_options(option, Some(0).filter(|baseline| *baseline != option));
}
