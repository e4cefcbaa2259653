//! The reference cases in `tests/cases/`. Each says whether its figures are published or computed independently.

use serde_json::Value;

fn matches(found: &Value, expected: &Value, within: f64) -> bool {
    match (found, expected) {
        (Value::Array(found), Value::Array(expected)) => {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| matches(a, b, within))
        }
        (Value::Number(a), Value::Number(b)) => (a.as_f64().unwrap() - b.as_f64().unwrap()).abs() <= within,
        _ => found.is_null() && expected.is_null(),
    }
}

fn check(file: &str, count: usize) {
    let cases: Vec<Value> = serde_json::from_str(file).unwrap();
    assert_eq!(cases.len(), count);
    for case in cases {
        let results: Value = serde_json::from_str(&lifecost::evaluate(&case["scenario"].to_string())).unwrap();
        assert_eq!(results["problems"], serde_json::json!([]), "{}", case["name"]);
        for (path, expected) in case["expect"].as_object().unwrap() {
            let found = results.pointer(&format!("/{path}")).unwrap_or_else(|| panic!("{path} is missing"));
            let holds = matches(found, &expected["value"], expected["within"].as_f64().unwrap());
            assert!(holds, "{}: {path} is {found}, not {expected} ({})", case["name"], case["origin"]);
        }
    }
}

#[test]
fn life_cycle_cost() {
    check(include_str!("cases/life-cycle-cost.json"), 21);
}

#[test]
fn life_cycle_savings() {
    check(include_str!("cases/life-cycle-savings.json"), 10);
}

#[test]
fn comparison() {
    check(include_str!("cases/comparison.json"), 13);
}

#[test]
fn f_chart() {
    check(include_str!("cases/f-chart.json"), 4);
}

#[test]
fn timing() {
    check(include_str!("cases/timing.json"), 14);
}

#[test]
fn power() {
    check(include_str!("cases/power.json"), 26);
}

#[test]
fn quotation() {
    check(include_str!("cases/quotation.json"), 12);
}
