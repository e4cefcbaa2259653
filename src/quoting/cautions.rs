//! What the installer should know before the customer sees a quotation.

use super::catalogue::OLD_PRICE;
use super::selling::is_equipment;
use crate::evaluation::Results;
use crate::evaluation::quotation::Quotation;
use crate::model::costing::alternative::Line;
use crate::model::quoting::money::Money;
use crate::scenario::join;
use crate::scenario::resolve::outline::Named;
use crate::text::listed;

/// The ways in which the customer's copy may give a cost away.
pub fn disclosures(results: &Results, quotation: &Quotation) -> Vec<String> {
    let has_own_price = |(index, _)| results.item(quotation.option, index).price.is_some();
    if quotation.terms.margin == 0.0 && !(quotation.items().count() > 0 && quotation.items().all(has_own_price)) {
        return vec!["There is no margin, so the customer sees your cost prices.".into()];
    }
    let (scenario, inputs) = (&results.scenario, &results.inputs);
    let shown: Vec<usize> = quotation.alternative.into_iter().chain([quotation.option]).collect();
    let at_shop_prices = scenario.choice("quote/alternative_prices") == "as_typed";
    let marked_up = shown.iter().skip(usize::from(at_shop_prices && shown.len() > 1));
    let lines = marked_up.flat_map(|option| results.lines(*option));
    let equipment: Vec<&Named> = lines.filter(|(line, _)| is_equipment(line)).map(|(_, named)| named).collect();
    let is_cost = |path: &str| {
        let key_of = |line: &&Named| path.strip_prefix(&line.path)?.strip_prefix('/');
        equipment.iter().filter_map(key_of).any(|key| ["unit_cost", "replacement_unit_cost", "amount"].contains(&key))
    };
    let mut told: Vec<String> = Vec::new();
    let mut disclosures = Vec::new();
    for parameter in (0..scenario.count("parameters")).map(|index| join("parameters", index)) {
        let Some(slot) = inputs.find(&join(&parameter, "value")) else { continue };
        let followers =
            inputs.followers(&[slot]).into_iter().map(|slot| inputs.input(slot).path.as_str()).collect::<Vec<_>>();
        if !followers.iter().any(|path| is_cost(path)) {
            continue;
        }
        for path in followers.into_iter().filter(|path| !is_cost(path) && scenario.has(path)) {
            let is_in = |owner: &str| path.starts_with(&format!("{owner}/"));
            let Some(option) =
                shown.iter().map(|option| &results.outline.options[*option]).find(|option| is_in(&option.path))
            else {
                continue;
            };
            let name = option.lines.iter().find(|line| is_in(&line.path)).map_or(&option.name, |line| &line.name);
            if !told.contains(name) {
                told.push(name.clone());
                disclosures.push(format!(
                    "“{name}” reaches the customer as typed, but is worked out from {}, as your cost prices are. Check that it is right for the selling price and gives nothing away.",
                    scenario.item_name(&parameter)
                ));
            }
        }
    }
    disclosures
}

pub fn cautions(results: &Results, quotation: &Quotation) -> Vec<String> {
    let mut cautions = disclosures(results, quotation);
    if quotation.subsidies.iter().map(|subsidy| subsidy.amount).sum::<Money>() > quotation.bill.total {
        cautions.push("The subsidy is more than the quoted total. Check it.".into());
    }
    if quotation.alternative.is_some_and(|other| results.differ_in_output(other, quotation.option)) {
        cautions.push("The two options’ outputs differ, so the paper does not compare them. Size them alike.".into());
    }
    for name in
        results.outline.options[quotation.option].lines.iter().filter_map(|line| line.name.strip_suffix(OLD_PRICE))
    {
        cautions
            .push(format!("“{name}” is marked as having an old price. Enter yours, and take the mark off its name."));
    }
    let lines = quotation.alternative.into_iter().chain([quotation.option]).flat_map(|option| results.lines(option));
    let is_illustrative = |(line, named): &(&_, &Named)| {
        Line::quantity(line) > 0.0 && results.scenario.flag(&join(&named.path, "illustrative"))
    };
    let names: Vec<&str> = lines.filter(is_illustrative).map(|(_, named)| named.name.as_str()).collect();
    if !names.is_empty() {
        cautions.push(format!(
            "Illustrative prices remain: {}. Enter your own, once, under Lines to edit.",
            listed(&names)
        ));
    }
    if quotation.profit(results) < -0.5 {
        cautions.push("This price is below your costs.".into());
    }
    cautions
}
