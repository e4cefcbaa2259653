//! The price book, what a new quotation starts with, and revisions.

use serde_json::json;

use super::quoting::{copy_of, sample};
use super::{assert_near, results, scenario};
use crate::evaluation::quotation::Quotation;
use crate::files::backup::Backup;
use crate::quoting::business::Business;
use crate::quoting::catalogue::Entry;
use crate::quoting::revisions::{Sent, for_new_customer, revision, standing};
use crate::quoting::selling::at_selling_prices;
use crate::quoting::terms::{carry_over, suit_template};
use crate::scenario::Scenario;
use crate::scenario::examples::example;

const MODULES: &str = "options/1/components/0";

fn entry(name: &str, unit: &str, price: f64, date: &str) -> Entry {
    Entry::own(json!({ "name": name, "unit": unit, "unit_cost": price }), Some(0.05), "INR", date)
}

#[test]
fn a_template_takes_the_latest_price_in_its_own_unit_and_marks_the_rest() {
    let book = [
        entry("pv  Modules", "Wp", 29.0, "2026-06-01"),
        entry("PV modules", "kWp", 1.0, "2025-01-01"),
        entry("Inverter", "", 9.0, "2026-06-01"),
    ];
    let mut rooftop = example("templates/rooftop");
    suit_template(&mut rooftop, &[], &book);
    let modules = rooftop.get(MODULES).unwrap();
    assert_eq!(
        (&modules["unit_cost"], &modules["tax"], modules.get("illustrative")),
        (&json!(29_000), &json!(0.05), None)
    );
    assert!(rooftop.flag("options/1/components/2/illustrative"));
    rooftop.follow_up("options/1/components/2/unit_cost");
    assert!(!rooftop.flag("options/1/components/2/illustrative"));
    let updated = book[1].updated_by(&entry("PV modules", "Wp", 31.5, "2026-12-01"));
    assert_eq!((updated.price(), updated.text("date"), updated.text("unit")), (Some(31_500.0), "2026-12-01", "kWp"));
}

#[test]
fn the_latest_currency_tariff_and_habits_carry_over() {
    let latest = scenario(json!({ "format": 2, "currency": "EUR", "parameters": [{ "name": "tariff", "value": 0.31 }],
        "quote": { "id": "a", "language": "de", "terms": "Netto", "customer": "Private", "discount": 0.1 } }));
    let mut rooftop = example("templates/rooftop");
    suit_template(&mut rooftop, std::slice::from_ref(&latest), &[entry("PV modules", "kWp", 29_000.0, "")]);
    carry_over(&mut rooftop, &[latest]);
    let found = results(&rooftop);
    let value = |path: &str| found.inputs.value_at(path);
    assert_eq!(
        [value(&format!("{MODULES}/unit_cost")), value("options/0/yearly/0/unit_cost")],
        [Some(520.0), Some(0.31)]
    );
    assert_eq!(
        ["currency", "quote/language", "quote/terms", "quote/customer"].map(|path| rooftop.text(path)),
        ["EUR", "de", "Netto", ""]
    );
    assert!(["options/1/one_off", "quote/discount", "quote/payments"].iter().all(|path| !rooftop.has(path)));
}

#[test]
fn the_switch_to_selling_prices_gives_the_papers_own_figures() {
    for file in ["templates/rooftop", "templates/off-grid", "templates/solar-pump"] {
        let (found, theirs) = (results(&example(file)), results(&copy_of(&example(file))));
        let switched = results(&at_selling_prices(&found, &Quotation::new(&found, 2).unwrap()));
        (0..2).for_each(|option| {
            assert_near(switched.options[option].totals.lcc, theirs.options[option].totals.lcc, 1e-6)
        });
        assert!(switched.options[1].totals.lcc > found.options[1].totals.lcc);
    }
}

#[test]
fn what_was_sent_stands_until_the_customer_would_see_a_change() {
    let business = |name: &str| Business::from(|key| if key == "name" { name.into() } else { String::new() });
    let now = |scenario: &Scenario, name: &str, sent: &[Sent]| {
        let found = results(scenario);
        standing(&found, &Quotation::new(&found, 2).unwrap(), &business(name), sent).unwrap()
    };
    let mut quotation = sample();
    let first = now(&quotation, "Old name", &[]).copy;
    let sent = [Sent { copy: Scenario::parse(&first.to_json()).unwrap(), day: "2026-12-01".into() }];
    quotation.set("name", "A private remark");
    quotation.set("quote/status", "accepted");
    let unchanged = now(&quotation, "New name", &sent);
    assert_eq!((unchanged.copy, unchanged.sent_on.as_deref()), (first, Some("2026-12-01")));
    quotation.set("quote/discount", 0.2);
    let revised = now(&quotation, "New name", &sent);
    assert_eq!(
        (revision(&revised.copy), revised.sent_on, revised.copy.text("quote/business/name")),
        (1, None, "New name")
    );
    let mut next = quotation.clone();
    crate::quoting::revisions::revise(&mut next, &sent);
    assert_eq!(next.choice("quote/status"), "draft");
}

#[test]
fn a_new_customer_inherits_nothing_of_the_old() {
    let mut quotation = sample();
    quotation.set("name", "Pump for A. Rao");
    quotation.set("quote", json!({ "customer": "A. Rao", "address": "1 Road", "notes": "Dog", "discount_amount": 5, "number": "7", "revision": 2, "status": "lost", "id": "a", "margin": 0.2 }));
    for_new_customer(&mut quotation);
    assert_eq!((quotation.get("quote"), quotation.name()), (Some(&json!({ "margin": 0.2 })), "New quotation"));
}

#[test]
fn a_restore_keeps_both_devices_copies_of_one_revision() {
    let holding = |text: &str| Backup(vec![("sent.0.abc".into(), text.into())]);
    let restored = |present: &Backup| holding("theirs").merge_into(present, &mut || "x".into()).writes;
    assert_eq!(restored(&holding("ours")), [("sent.x-0.abc".into(), "theirs".into())]);
    assert_eq!((restored(&holding("theirs")), restored(&Backup(Vec::new()))), (Vec::new(), holding("theirs").0));
}
