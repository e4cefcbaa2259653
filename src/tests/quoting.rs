//! Quotations add up, and what is meant for a customer gives no cost away.

use serde_json::json;

use super::{assert_near, results, scenario};
use crate::analysis::random::Random;
use crate::model::quoting::money::Money;
use crate::quoting::catalogue::built_in;
use crate::quoting::customer::customer_scenario;
use crate::quoting::prices::Quotation;
use crate::report::{Report, quotation::Business};
use crate::scenario::Scenario;
use crate::scenario::examples::example;
use crate::text::locale::Locale;

fn sample() -> Scenario {
    scenario(json!({
        "format": 1, "name": "SECRET name", "description": "SECRET", "private": "SECRET", "economics": { "years": 10, "discount_rate": 0 },
        "parameters": [{ "name": "SECRET_cost", "value": 7777 }],
        "options": [
            { "name": "Old way", "components": [{ "name": "Pump", "unit_cost": "SECRET_cost" }] },
            { "name": "Third SECRET", "components": [{ "unit_cost": 7777 }] },
            { "name": "New way", "components": [{ "name": "Pump", "quantity": 2, "unit_cost": "SECRET_cost", "life_years": 5, "memo": "SECRET" }],
              "yearly": [{ "name": "Fuel", "kind": "energy", "unit_cost": 100 }],
              "one_off": [{ "name": "Fitting", "kind": "capital", "year": 0, "amount": 3331 }, { "name": "Grant", "kind": "income", "year": 0, "amount": 500 }] },
        ],
        "analysis": { "ranges": [{ "input": "parameters/0/value", "low": 7777, "high": 7777 }] },
        "quote": { "margin": 0.2, "discount": 0.1, "tax": 0.18 },
    }))
}

#[test]
fn totals_and_the_customers_lcc_match_a_hand_calculation() {
    let results = results(&sample());
    let quotation = Quotation::new(&results, 2).unwrap();
    let bill = &quotation.bill;
    // 2 × 9,721.25 + 4,163.75; less 2,360.63; plus 18 % of 21,245.62.
    assert_eq!(
        [bill.subtotal, bill.discount, bill.tax, bill.total],
        [2_360_625, 236_063, 382_421, 2_506_983].map(Money)
    );
    let customers = super::results(&customer_scenario(&results, &quotation));
    assert_near(customers.options[1].totals.lcc, 25_069.83 + 2.0 * 9721.25 * 1.18 + 1000.0 - 500.0, 1e-6);
    assert_near(customers.options[0].totals.lcc, 9721.25 * 1.18, 1e-6);
}

#[test]
fn nothing_for_the_customer_holds_a_cost_price_or_the_margin() {
    let results = results(&sample());
    let report = Report { results: &results, locale: &Locale::default(), option: 0 };
    let link = customer_scenario(&results, &report.priced().unwrap()).to_json();
    let paper = report.quotation(&Business::default(), "").unwrap().into_string();
    let words: String = paper
        .split('<')
        .filter_map(|tag| Some(tag.split_once('>')?.1))
        .chain(paper.split("data-tip=").skip(1).filter_map(|rest| rest.split('"').nth(1)))
        .collect();
    for secret in ["SECRET", "7777", "7,777", "3331", "3,331", "15,554", "argin", "20\u{a0}%"] {
        assert!(!link.contains(secret) && !words.contains(secret), "{secret} is given away");
    }
    assert!(words.contains("25,069.83"));
}

#[test]
fn printed_lines_add_up_in_any_minor_unit_and_the_customers_capital_is_the_total() {
    let mut random = Random::new(9);
    for round in 0..300 {
        let mut scenario = sample();
        let line =
            |_| json!({ "quantity": random.between(0.0, 50.0), "unit_cost": 10f64.powf(random.between(-2.0, 5.0)) });
        scenario.set("options/2", json!({ "components": (0..=round % 60).map(line).collect::<Vec<_>>() }));
        scenario.set("quote", json!({ "margin": random.between(0.0, 0.6), "discount": random.between(0.01, 0.3), "tax": random.between(0.01, 0.3) }));
        let (results, locale) =
            (results(&scenario), Locale { minor_digits: [2, 0, 3][round % 3], ..Locale::default() });
        let report = Report { results: &results, locale: &locale, option: 0 };
        let paper = report.quotation(&Business::default(), "").unwrap().into_string();
        let minor = |cell: &str| {
            cell.split('<').next().unwrap().replace([',', '.'], "").replace('−', "-").parse::<i64>().unwrap()
        };
        let (lines, sums) = paper.split_once("class=\"sums\"").unwrap();
        let lines: i64 = lines.split("<td>").skip(3).step_by(3).map(minor).sum();
        let sums: Vec<i64> = sums.split("<dd>").skip(1).take(4).map(minor).collect();
        assert_eq!((lines, lines + sums[1] + sums[2]), (sums[0], sums[3]));
        let quotation = report.priced().unwrap();
        let capital = super::results(&customer_scenario(&results, &quotation)).options[1].totals.first_cost;
        assert_eq!(locale.amount(capital), locale.amount(quotation.money(Money(sums[3]))));
    }
}

#[test]
fn catalogue_lines_compute_and_a_price_never_crosses_currencies() {
    for entry in built_in().0 {
        let mut other = Scenario::blank("INR");
        let line = entry.add_to(&mut other, "options/0");
        assert!(!other.has(&format!("{line}/unit_cost")));
        other.set(&format!("{line}/unit_cost"), 1000);
        other.put("options/0/yearly", None);
        assert_eq!(results(&other).warnings, []);
    }
    let (entries, mut scenario) = (built_in().0, Scenario::blank("EUR"));
    entries.iter().find(|entry| entry.text("name") == "Battery bank").unwrap().add_to(&mut scenario, "options/0");
    assert_eq!(scenario.text("options/0/components/0/name"), "Battery bank (old price)");
    assert_near(
        results(&scenario).inputs.value_at("options/0/components/0/life_years").unwrap(),
        2000.0 / 365.0,
        1e-12,
    );
    scenario.set("options/0/components/0/genset", json!({ "fuel": "petrol", "hours_per_week": 29 }));
    assert!(results(&scenario).warnings[0].message().contains("petrol set for more than 28 hours"));
}

#[test]
fn a_quotation_stays_with_its_option_and_shop_prices_with_theirs() {
    let mut scenario = sample();
    scenario.set("quote/alternative_prices", "as_typed");
    scenario.push("options", json!({ "name": "Added" }));
    scenario.move_item("options", 2, 0);
    assert_eq!(
        (scenario.quoted_options(), scenario.text("quote/alternative_prices")),
        (Some((0, Some(1))), "as_typed")
    );
    let mut swapped = scenario.clone();
    swapped.quote_options(1, Some(0));
    assert!(!swapped.has("quote/alternative_prices"));
    scenario.delete("options", 1);
    assert_eq!((scenario.quoted_options(), scenario.has("quote/alternative_prices")), (Some((0, None)), false));
}

#[test]
fn an_amount_that_follows_a_cost_price_and_too_large_a_subsidy_are_pointed_out() {
    let cautions = |amount: serde_json::Value| {
        let mut scenario = sample();
        scenario.set("options/2/one_off/1/amount", amount);
        let results = results(&scenario);
        crate::quoting::cautions::cautions(&results, &Quotation::new(&results, 2).unwrap()).concat()
    };
    assert_eq!(cautions(json!(500)), "");
    assert!(cautions(json!("30% * SECRET_cost")).starts_with("“Grant” reaches the customer as typed"));
    assert!(cautions(json!(30_000)).contains("more than the quoted total"));
}

#[test]
fn any_figure_that_follows_a_cost_price_is_named_and_the_templates_have_none() {
    let disclosures = |scenario: &Scenario| {
        let results = results(scenario);
        crate::quoting::cautions::disclosures(&results, &Quotation::new(&results, 2).unwrap()).concat()
    };
    let places = [
        ("options/2/yearly/0/quantity", "“Fuel”"),
        ("options/2/yearly/0/kg_co2e", "“Fuel”"),
        ("options/2/components/0/quantity", "“Pump”"),
        ("options/0/output/per_year", "“Old way”"),
    ];
    for (path, name) in places {
        let mut scenario = sample();
        scenario.push("parameters", json!({ "name": "twice", "value": "2 * SECRET_cost" }));
        scenario.set(path, "twice");
        assert!(disclosures(&scenario).starts_with(name), "{path}");
    }
    let mut at_cost = sample();
    at_cost.put("quote/margin", None);
    assert!(disclosures(&at_cost).contains("sees your cost prices"));
    for file in crate::scenario::examples::TEMPLATES.examples.iter().map(|template| template.file) {
        assert_eq!(disclosures(&example(file)), "", "{file}");
    }
}

#[test]
fn only_a_margin_or_tax_that_was_stated_carries_over() {
    let total_after = |earlier: &[serde_json::Value]| {
        let earlier: Vec<Scenario> =
            earlier.iter().map(|quote| scenario(json!({ "format": 1, "quote": quote }))).collect();
        let mut rooftop = example("templates/rooftop");
        crate::quoting::terms::carry_over(&mut rooftop, &earlier);
        Quotation::new(&results(&rooftop), 2).unwrap().bill.total
    };
    // 3.3 × (30,588.24 + 9,411.76) + 3 × 9,411.76 + 17,647.06, plus 12 %.
    assert_eq!(total_after(&[json!({ "number": "1" }), json!({ "margin": "half typed" })]), Money(19_922_822));
    // 151,200 ÷ 0.8, with the tax of 0 that was stated later.
    assert_eq!(total_after(&[json!({ "tax": 0 }), json!({ "margin": 0.2, "tax": 0.18 })]), Money(18_900_000));
}

#[test]
fn advice_goes_to_the_installer_and_not_on_the_sheet() {
    let mut unlike = sample();
    unlike.set("options/2/output", json!({ "per_year": 5, "unit": "kWh" }));
    unlike.set("options/2/components/0/name", "Pump (old price)");
    let mut empty = Scenario::blank("INR");
    empty.set("quote/margin", 0.1);
    for (scenario, advice) in [(unlike, &["outputs differ", "old price"][..]), (empty, &[])] {
        let report = Report { results: &results(&scenario), locale: &Locale::default(), option: 0 };
        let paper = report.quotation(&Business::default(), "").unwrap().into_string();
        let link = customer_scenario(report.results, &report.priced().unwrap()).to_json();
        for words in ["Give each", "Add a", "old price", "class=\"warning\""] {
            assert!(!paper.contains(words) && !link.contains(words), "{words} is shown to the customer");
        }
        assert!(advice.iter().all(|words| report.quotation_cautions().into_string().contains(words)));
    }
}
