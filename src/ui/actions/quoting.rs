//! A quotation's life: starting it, numbering it, sending it and revising it.

use std::sync::Arc;

use leptos::prelude::*;

use crate::browser::{intl, library, office, storage};
use crate::evaluation::Results;
use crate::evaluation::quotation::Quotation;
use crate::quoting::revisions::{self, Standing, for_new_customer, revise, revision};
use crate::quoting::terms::{carry_over, suit_template};
use crate::scenario::examples::example;
use crate::scenario::{Problem, Scenario};
use crate::text::currency::minor_digits;
use crate::ui::state::{app, navigation, session};

/// The latest first.
fn earlier() -> Vec<Scenario> {
    library::all().iter().filter_map(|saved| saved.scenario().ok()).collect()
}

fn give_number(scenario: &mut Scenario) {
    scenario.set("quote/number", office::next_quotation_number());
    storage::ask_to_persist();
}

/// Makes it a quotation of today that has never been sent.
fn renew(scenario: &mut Scenario) {
    scenario.set("quote/id", library::new_id());
    scenario.set("quote/date", intl::today());
    ["quote/revision", "quote/status"].into_iter().for_each(|path| scenario.put(path, None));
}

/// For a copy in the library, which is a quotation of its own.
pub fn begin(scenario: &mut Scenario) {
    renew(scenario);
    give_number(scenario);
}

/// For a scenario that was no quotation of the installer's. It takes their latest terms.
pub fn begin_with_terms(scenario: &mut Scenario) {
    carry_over(scenario, &earlier());
    begin(scenario);
}

/// A template with the installer's own prices.
pub fn with_own_prices(mut template: Scenario) -> Scenario {
    suit_template(&mut template, &earlier(), &office::price_book().1);
    template
}

/// It has no number, and is not in the library, until it is edited or sent.
pub fn open_template(template: Scenario) {
    let mut scenario = with_own_prices(template);
    carry_over(&mut scenario, &earlier());
    renew(&mut scenario);
    session::open_unsaved(scenario);
}

pub fn open_for_new_customer(mut scenario: Scenario) {
    for_new_customer(&mut scenario);
    renew(&mut scenario);
    session::open_unsaved(scenario);
    navigation::go_to("quote");
    app().tell("This is a new quotation for the same system. The earlier one is unchanged.");
}

/// Quotes a power system. If that starts the quotation, it has the templates' terms until there are the installer's own.
pub fn begin_system(scenario: &mut Scenario, option: usize) {
    if !scenario.has("quote") {
        scenario.put("quote", example("templates/off-grid").get("quote").cloned());
        begin_with_terms(scenario);
    }
    scenario.quote_options(option, Some(0).filter(|baseline| *baseline != option));
}

pub fn quotation_of(results: &Results) -> Result<Quotation, Problem> {
    Quotation::new(results, minor_digits(results.scenario.text("currency")))
}

/// The open quotation at the installer's own prices, which may be out of date. Absent while there are no results.
pub fn priced() -> Option<Result<(Arc<Results>, Quotation), Problem>> {
    let results = app().outcome.read().results.clone()?;
    Some(quotation_of(&results).map(|quotation| (results, quotation)))
}

fn standing_of(results: &Results) -> Result<Standing, Problem> {
    revisions::standing(results, &quotation_of(results)?, &office::business(), &office::sent(&results.scenario))
}

/// The same, as the customer would get it.
pub fn standing() -> Option<Result<Standing, Problem>> {
    app().stored.track();
    app().outcome.read().results.as_deref().map(standing_of)
}

/// Call with each edit. The first one gives a number, and one that changes what was sent makes a revision.
pub fn keep_track(next: &mut Scenario, field: &str) {
    if app().open_entry.read_untracked().is_none() && !next.has("quote/number") && field != "quote/number" {
        give_number(next);
    }
    let sent = office::sent(next);
    if sent.iter().any(|sent| revision(&sent.copy) == revision(next)) {
        let is_as_sent =
            Results::new(next).is_ok_and(|results| standing_of(&results).is_ok_and(|now| now.sent_on.is_some()));
        if !is_as_sent {
            revise(next, &sent);
            if field != "quote/date" {
                next.set("quote/date", intl::today());
            }
        }
    }
}

/// The customer's copy, which from now on is kept as it is. Otherwise, why there is none.
pub fn send() -> Result<Scenario, Problem> {
    let current = || {
        let first_problem = app().outcome.read().refusal.as_ref().and_then(|refusal| refusal.problems.first().cloned());
        first_problem
            .map(Err)
            .or_else(standing)
            .unwrap_or(Err(Problem::new("options", crate::scenario::Reason::NothingToQuote)))
    };
    let before = untrack(current)?;
    if before.sent_on.is_some() {
        return Ok(before.copy);
    }
    app().edit(|scenario| {
        if scenario.text("quote/number").trim().is_empty() && scenario.has("quote/id") {
            give_number(scenario);
        }
        if revisions::identity(scenario).is_none() {
            scenario.set("quote/id", library::new_id());
        }
        if revision(&before.copy) != revision(scenario) {
            scenario.set("quote/revision", revision(&before.copy));
        }
        if scenario.choice("quote/status") == "draft" {
            scenario.set("quote/status", "sent");
        }
    });
    if app().open_entry.read_untracked().is_none() {
        session::autosave();
    }
    let copy = untrack(current)?.copy;
    office::keep_sent(&app().scenario.read_untracked(), &copy);
    app().stored.notify();
    Ok(copy)
}
