//! What was sent is kept as it was. A quotation that differs from it is the next revision.

use super::business::Business;
use super::customer::customer_scenario;
use crate::evaluation::Results;
use crate::evaluation::quotation::Quotation;
use crate::scenario::{Problem, Scenario, join};

const REVISION: &str = "quote/revision";

/// A customer's copy that was printed or shared.
#[derive(Clone, Debug, PartialEq)]
pub struct Sent {
    pub copy: Scenario,
    /// Such as 2026-12-24.
    pub day: String,
}

/// The customer's copy of a quotation as it stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    pub copy: Scenario,
    /// The day on which this very copy was sent.
    pub sent_on: Option<String>,
}

/// What a quotation's sent copies are kept under. One of format 1 has only its number.
pub fn identity(scenario: &Scenario) -> Option<&str> {
    [scenario.text("quote/id"), scenario.text("quote/number").trim()].into_iter().find(|text| !text.is_empty())
}

pub fn revision(scenario: &Scenario) -> u32 {
    scenario.setting(REVISION).map_or(0, |revision| revision as u32)
}

pub fn next_revision(sent: &[Sent]) -> u32 {
    sent.iter().map(|sent| revision(&sent.copy) + 1).max().unwrap_or(0)
}

/// A copy that was sent keeps the business's details of that day, so it never changes by itself.
pub fn standing(
    results: &Results,
    quotation: &Quotation,
    business: &Business,
    sent: &[Sent],
) -> Result<Standing, Problem> {
    let own = revision(&results.scenario);
    let Some(earlier) = sent.iter().find(|sent| revision(&sent.copy) == own) else {
        return Ok(Standing { copy: customer_scenario(results, quotation, business)?, sent_on: None });
    };
    let then = Business::from(|key| earlier.copy.text(&join("quote/business", key)).to_owned());
    let mut copy = customer_scenario(results, quotation, &then)?;
    if copy.to_json() == earlier.copy.to_json() {
        return Ok(Standing { copy, sent_on: Some(earlier.day.clone()) });
    }
    copy.set("quote/business", business.without_logo());
    copy.set(REVISION, next_revision(sent));
    Ok(Standing { copy, sent_on: None })
}

/// Makes a scenario the revision after all that were sent. Nobody has seen it, so it is neither sent nor accepted.
pub fn revise(scenario: &mut Scenario, sent: &[Sent]) {
    scenario.set(REVISION, next_revision(sent));
    scenario.put("quote/status", None);
}

/// The same system, with nothing of the earlier customer.
pub fn for_new_customer(scenario: &mut Scenario) {
    let customer = scenario.text("quote/customer").trim().to_owned();
    if !customer.is_empty() && scenario.name().contains(&customer) {
        scenario.set("name", "New quotation");
    }
    for key in ["customer", "address", "notes", "discount", "discount_amount", "number", "revision", "status", "id"] {
        scenario.put(&join("quote", key), None);
    }
}
