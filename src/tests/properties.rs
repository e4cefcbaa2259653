//! Seeded properties. Each reference figure is computed here by a plain loop that shares nothing with the model.

use serde_json::{Value, json};

use super::{assert_near, results, scenario};
use crate::analysis::random::Random;
use crate::evaluation::Versus;
use crate::model::heating::yearly::year_by_year;
use crate::model::sun::monthly::extraterrestrial;
use crate::scenario::Scenario;

fn rate(random: &mut Random) -> f64 {
    let any = random.between(-0.05, 0.25);
    random.pick(&[0.0, 0.08, any, any])
}

fn random_option(random: &mut Random, years: usize) -> Value {
    let component = |random: &mut Random| {
        json!({ "quantity": random.between(0.0, 9.0), "unit_cost": random.between(0.0, 5000.0), "escalation": rate(random),
            "life_years": (1 + random.below(60)) as f64 / 2.0, "maintenance_share": random.between(0.0, 0.03),
            "salvage": { "rule": random.pick(&["none", "share", "prorated"]), "share": 0.2 } })
    };
    json!({
        "components": [component(random), component(random)],
        "yearly": [{ "kind": random.pick(&["energy", "income"]), "unit_cost": random.between(0.0, 4000.0),
            "escalation": rate(random), "degradation": random.pick(&[0.0, 0.01]) }],
        "one_off": [{ "kind": random.pick(&["income", "maintenance"]), "year": random.below(4 * years) as f64 / 4.0,
            "amount": random.between(0.0, 9000.0) }],
    })
}

pub fn random_options(random: &mut Random) -> Scenario {
    let years = 1 + random.below(40);
    scenario(json!({
        "format": 1, "name": "é\"\\\n<", "economics": { "years": years, "discount_rate": rate(random), "inflation_rate": rate(random) },
        "options": [random_option(random, years), random_option(random, years)],
    }))
}

fn number(value: &Value, key: &str) -> f64 {
    value[key].as_f64().unwrap()
}

/// An option's costs as (year, amount in that year's money).
fn payments(scenario: &Scenario, option: usize) -> Vec<(f64, f64)> {
    let (economics, option) = (&scenario.value()["economics"], &scenario.value()["options"][option]);
    let (years, inflation) = (number(economics, "years"), number(economics, "inflation_rate"));
    let mut paid = Vec::new();
    let mut pay = |year: f64, amount: f64, rise: f64| paid.push((year, amount * (1.0 + rise).powf(year)));
    for part in option["components"].as_array().unwrap() {
        let (cost, life, rise) = (
            number(part, "quantity") * number(part, "unit_cost"),
            number(part, "life_years"),
            number(part, "escalation"),
        );
        let mut worn_out = 0.0;
        while worn_out < years {
            pay(worn_out, cost, rise);
            worn_out += life;
        }
        (1..=years as i32).for_each(|year| pay(year.into(), cost * number(part, "maintenance_share"), inflation));
        match part["salvage"]["rule"].as_str().unwrap() {
            "share" => pay(years, -0.2 * cost, rise),
            "prorated" => pay(years, -cost * (worn_out - years) / life, rise),
            _ => {}
        }
    }
    let sign = |line: &Value| if line["kind"] == "income" { -1.0 } else { 1.0 };
    let (line, once) = (&option["yearly"][0], &option["one_off"][0]);
    for year in 1..=years as i32 {
        pay(
            year.into(),
            sign(line) * number(line, "unit_cost") * (1.0 - number(line, "degradation")).powi(year - 1),
            number(line, "escalation"),
        );
    }
    pay(number(once, "year"), sign(once) * number(once, "amount"), inflation);
    paid
}

/// The net and the gross present worth.
fn worth(payments: &[(f64, f64)], rate: f64) -> (f64, f64) {
    let each = || payments.iter().map(|(year, amount)| amount / (1.0 + rate).powf(*year));
    (each().sum(), each().map(f64::abs).sum())
}

#[test]
fn lcc_is_the_sum_of_its_ledger_and_net_savings_are_the_difference() {
    let mut random = Random::new(1);
    for _ in 0..500 {
        let scenario = random_options(&mut random);
        let results = results(&scenario);
        let expected = [0, 1].map(|option| worth(&payments(&scenario, option), results.economics.discount));
        for (option, (lcc, gross)) in results.options.iter().zip(expected) {
            assert_near(option.totals.lcc, lcc, 1e-11 * gross);
            assert_near(option.ledger.iter().map(|entry| entry.kind.sign() * entry.worth).sum(), lcc, 1e-11 * gross);
        }
        let net = Versus::new(&results.options[0], &results.options[1]).savings.net;
        assert_near(net, expected[0].0 - expected[1].0, 1e-11 * (expected[0].1 + expected[1].1));
    }
}

#[test]
fn npv_is_zero_at_each_irr_and_changes_sign_nowhere_else() {
    let (mut random, mut several) = (Random::new(2), 0);
    for _ in 0..300 {
        let scenario = random_options(&mut random);
        let results = results(&scenario);
        let irr = Versus::new(&results.options[0], &results.options[1]).irr;
        let savings: Vec<_> = payments(&scenario, 0)
            .into_iter()
            .chain(payments(&scenario, 1).into_iter().map(|(year, paid)| (year, -paid)))
            .collect();
        for rate in &irr {
            let (npv, gross) = worth(&savings, *rate);
            assert_near(npv, 0.0, 1e-10 * gross);
        }
        let scan: Vec<f64> = (0..=400).map(|step| 0.01 * 1100f64.powf(f64::from(step) / 400.0) - 1.0).collect();
        for pair in
            scan.windows(2).filter(|pair| worth(&savings, pair[0]).0.signum() != worth(&savings, pair[1]).0.signum())
        {
            assert!(irr.iter().any(|rate| (pair[0]..=pair[1]).contains(rate)), "{irr:?} misses {pair:?}");
        }
        several += usize::from(irr.len() > 1);
    }
    assert!(several > 10, "only {several} cases had several rates");
}

pub fn random_heating(random: &mut Random) -> Scenario {
    scenario(json!({
        "format": 1, "economics": { "years": 1 + random.below(40), "discount_rate": rate(random), "inflation_rate": rate(random) },
        "heating": {
            "load_gj": 100, "area_m2": 30, "cost_per_m2": random.between(20.0, 600.0), "fixed_cost": 1000, "degradation": random.pick(&[0.0, 0.01]),
            "fuel": { "price": random.between(1.0, 60.0), "escalation": rate(random) },
            "finance": { "down_payment": random.unit(), "loan_rate": rate(random), "loan_years": 1 + random.below(30),
                "income_tax": random.between(0.0, 0.6), "income_producing": random.unit() < 0.5, "upkeep_share": random.between(0.0, 0.05),
                "property_tax": random.between(0.0, 0.03), "assessed_share": random.unit(), "depreciation_years": 1 + random.below(30),
                "resale_share": random.between(0.0, 0.5), "subsidy_share": random.pick(&[0.0, 0.2]) },
            "fraction": { "method": "table", "points": [[10, 0.2], [30, 0.5], [random.between(35.0, 200.0), random.between(0.5, 1.0)]] },
        },
    }))
}

#[test]
fn closed_form_p1_and_p2_equal_a_year_by_year_sum() {
    let mut random = Random::new(3);
    for _ in 0..1000 {
        let scenario = random_heating(&mut random);
        let (economics, heater) = (&scenario.value()["economics"], &scenario.value()["heating"]);
        let get = |key| number(&heater["finance"], key);
        let (years, d, i, m) = (
            number(economics, "years") as i32,
            number(economics, "discount_rate"),
            number(economics, "inflation_rate"),
            get("loan_rate"),
        );
        let (tax, business) = (get("income_tax"), f64::from(u8::from(heater["finance"]["income_producing"] == true)));
        let mut owed = 1.0 - get("down_payment");
        let payment = owed / (1..=get("loan_years") as i32).map(|year| (1.0 + m).powi(-year)).sum::<f64>();
        let (mut p1, mut p2) = (0.0, get("down_payment") - get("subsidy_share"));
        for year in 1..=years {
            let risen = |rate: f64| (1.0 + rate).powi(year - 1);
            let mut spent = (get("upkeep_share") * (1.0 - business * tax)
                + get("property_tax") * get("assessed_share") * (1.0 - tax))
                * risen(i);
            if f64::from(year) <= get("loan_years") {
                spent += payment - tax * owed * m;
                owed += owed * m - payment;
            }
            if f64::from(year) <= get("depreciation_years") {
                spent -= business * tax / get("depreciation_years");
            }
            if year == years {
                spent -= get("resale_share") * (1.0 - business * tax);
            }
            p1 += (1.0 - business * tax)
                * risen(number(&heater["fuel"], "escalation"))
                * risen(-number(heater, "degradation"))
                / (1.0 + d).powi(year);
            p2 += spent / (1.0 + d).powi(year);
        }
        let heating = results(&scenario).heating.unwrap();
        assert_near(heating.p1, p1, 1e-11 * p1);
        assert_near(heating.p2, p2, 1e-10 * (1.0 + p2.abs()));
        let lcs =
            p1 * number(&heater["fuel"], "price") * 100.0 * 0.5 - p2 * (30.0 * number(heater, "cost_per_m2") + 1000.0);
        assert_near(heating.lcs(30.0), lcs, 1e-5 + 1e-10 * lcs.abs());
        assert_near(year_by_year(&heating).iter().map(|year| year.worth).sum(), lcs, 1e-5 + 1e-10 * lcs.abs());
    }
}

#[test]
fn save_then_load_changes_nothing() {
    let mut random = Random::new(4);
    for round in 0..400 {
        let mut scenario = if round % 2 == 0 { random_options(&mut random) } else { random_heating(&mut random) };
        scenario.set("from_a_later_version", json!({ "kept": [random.unit() * 1e-300, null] }));
        for text in [scenario.to_file(), scenario.to_json()] {
            assert_eq!(Scenario::parse(&text).unwrap().to_json(), scenario.to_json());
        }
    }
}

#[test]
fn f_stays_in_range_and_never_falls_and_no_scan_beats_the_optimum() {
    let (mut random, mut interior) = (Random::new(5), 0);
    for round in 0..1200 {
        let mut scenario = random_heating(&mut random);
        let from_table = round % 4 == 3;
        if !from_table {
            let latitude = f64::from(round % 161) - 80.0;
            let light: Vec<f64> =
                (0..12).map(|month| extraterrestrial(latitude, month) * random.between(0.1, 0.85)).collect();
            let warmth: Vec<f64> = (0..12).map(|_| random.between(-40.0, 38.0)).collect();
            let loads: Vec<f64> = (0..12).map(|_| random.between(-4.0, 30.0).max(0.0)).collect();
            scenario.set("heating/load_gj", loads);
            scenario.set("heating/fraction", json!({
                "method": "f-chart", "system": (["water", "liquid", "air"][round as usize % 4]), "latitude": latitude, "slope": random.between(0.0, 90.0),
                "irradiation_kwh": light, "temperature_c": warmth, "fr_ta": random.between(0.3, 0.85), "fr_ul": random.between(0.0, 9.0),
                "storage_l_per_m2": random.between(30.0, 300.0), "hot_c": random.between(40.0, 70.0), "mains_c": random.between(4.0, 30.0),
            }));
        }
        let heating = results(&scenario).heating.unwrap();
        let optimum = heating.optimum();
        interior += usize::from(optimum.has_tangent());
        let end = if from_table { heating.curve.end() } else { 100.0 * optimum.area.max(10.0) };
        let mut before = 0.0;
        for area in (0..=3000).map(|step| end * (f64::from(step) / 3000.0).powi(2)) {
            let fraction = heating.curve.at(area);
            assert!((0.0..=1.0).contains(&fraction) && fraction >= before - 1e-12, "F falls to {fraction} at {area}");
            assert!(
                heating.p2 <= 0.0 || heating.lcs(area) <= optimum.lcs + 1e-9 * (1.0 + optimum.lcs.abs()),
                "{area} beats {optimum:?}"
            );
            if !from_table {
                let solar: f64 =
                    heating.months.iter().map(|month| month.load_gj * month.fraction(area).unwrap_or(0.0)).sum();
                assert_near(fraction, solar / heating.load_gj, 1e-9);
                assert!(
                    heating
                        .months
                        .iter()
                        .all(|month| month.tilted_kwh > 0.0 || month.fraction(area).unwrap_or(0.0) == 0.0)
                );
            }
            before = fraction;
        }
    }
    assert!(interior > 200, "only {interior} optima were interior");
}

#[test]
fn the_best_whole_number_of_collectors_beats_every_other() {
    let mut random = Random::new(6);
    for _ in 0..300 {
        let (mut scenario, panel) = (random_heating(&mut random), random.between(1.0, 9.0));
        scenario.set("heating/panel_m2", panel);
        let heating = results(&scenario).heating.unwrap();
        let best = (1..=(heating.curve.end() / panel) as i32)
            .map(|count| heating.lcs(f64::from(count) * panel))
            .fold(f64::MIN, f64::max);
        assert_near(heating.lcs(heating.best_panels().unwrap().1), best, 1e-6);
    }
}
