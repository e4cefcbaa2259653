//! The margin and the tax that a new quotation starts with.

use crate::scenario::Scenario;

/// Each is a field, and those that go with it.
const TERMS: [&[&str]; 2] = [&["quote/margin"], &["quote/tax", "quote/tax_name"]];

/// Takes each term from the latest of the `earlier` scenarios that states it. One that was never stated is not 0: it
/// leaves the scenario's own figure.
pub fn carry_over(scenario: &mut Scenario, earlier: &[Scenario]) {
    for paths in TERMS {
        if let Some(source) = earlier.iter().find(|source| source.has(paths[0]) && source.setting(paths[0]).is_ok()) {
            paths.iter().for_each(|path| scenario.put(path, source.get(path).cloned()));
        }
    }
}
