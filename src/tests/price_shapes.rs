//! Seeded random price lists in mixed shapes. Each is written from known costs, so its true total is known.

use crate::analysis::random::Random;
use crate::files::price_list::PriceList;
use crate::files::{Opened, open};
use crate::model::rounding::rounded;
use crate::text::locale::Locale;

#[derive(Clone, Copy, PartialEq)]
enum Priced {
    Each,
    PerInHeading(f64),
    PerInColumn,
    PerWatt,
    WholeLine,
}

struct Written {
    text: String,
    total: f64,
    /// One of its totals has been falsified, or it has a second currency.
    is_spoilt: bool,
}

fn write(random: &mut Random) -> Written {
    let mut chance = |share: f64| random.unit() < share;
    let [
        discounted,
        taxed,
        with_amounts,
        with_total,
        in_sections,
        in_thousands,
        signed,
        numbered,
        german,
        grouped,
        is_spoilt,
    ] = [0.3, 0.3, 0.5, 0.5, 0.25, 0.15, 0.3, 0.3, 0.4, 0.5, 0.15].map(&mut chance);
    let shapes = [
        Priced::Each,
        Priced::Each,
        Priced::PerInHeading(100.0),
        Priced::PerInHeading(1000.0),
        Priced::PerInColumn,
        Priced::PerWatt,
        Priced::WholeLine,
    ];
    let priced = random.pick(&shapes);
    let (with_amounts, in_thousands) = (with_amounts && priced != Priced::WholeLine, in_thousands && !signed);
    let marks = if german { Locale { decimal: ',', group: '.', ..Locale::default() } } else { Locale::default() };
    let decimals = random.pick(&[0, 2, 2]);
    let number = |value: f64, decimals: usize| {
        let text = marks.fixed(value, decimals);
        if grouped { text } else { text.replace(marks.group, "") }
    };
    let money = |value: f64, decimals: usize| format!("{}{}", if signed { "€ " } else { "" }, number(value, decimals));
    let scale = if in_thousands { " (k€)" } else { "" };
    let price_heading = match priced {
        Priced::PerInHeading(count) => format!("{} per {}", random.pick(&["Price", "Rate"]), marks.fixed(count, 0)),
        Priced::PerWatt => random.pick(&["Price per Wp", "Rate/W"]).into(),
        Priced::WholeLine => random.pick(&["Cost", "Amount", "Value"]).into(),
        _ => random.pick(&["Unit price", "Price", "Rate", "Cost", "Einzelpreis", "Valor unitário"]).into(),
    };
    let [discount_as_sum, discount_is_marked, watts_in_column] = [0.3, 0.5, 0.5].map(|share| random.unit() < share);
    let discounted = discounted && priced != Priced::WholeLine;
    let columns = [
        (numbered, "S.No".to_owned()),
        (true, random.pick(&["Item", "Description", "Bezeichnung"]).into()),
        (priced == Priced::PerWatt && watts_in_column, "Wp".into()),
        (true, random.pick(&["Qty", "Menge", "Qtd", "Cant."]).into()),
        (true, price_heading + scale),
        (priced == Priced::PerInColumn, random.pick(&["Per", "Preiseinheit"]).into()),
        (
            discounted,
            if discount_is_marked && !discount_as_sum {
                "Discount %".into()
            } else {
                format!("Discount{}", if discount_as_sum { scale } else { "" })
            },
        ),
        (taxed, random.pick(&["GST", "VAT %"]).into()),
        (with_amounts, format!("{}{scale}", random.pick(&["Amount", "Total"]))),
    ];
    let mut rows: Vec<[String; 9]> = vec![columns.clone().map(|(_, heading)| heading)];
    let sum_row = |label: &str, sum: f64| {
        let mut row: [String; 9] = Default::default();
        (row[1], row[if with_amounts { 8 } else { 4 }]) = (label.into(), money(sum, 2));
        row
    };
    let (amounts_hold_tax, count) = (taxed && with_amounts && random.unit() < 0.5, 1 + random.below(7));
    let (mut total, mut printed, mut section) = (0.0, 0.0, 0.0);
    for line in 0..count {
        let most = random.pick(&[3, 30, 3000]);
        let (quantity, watts) = ((1 + random.below(most)) as f64, random.pick(&[330.0, 440.0, 550.0]));
        let size = if priced == Priced::PerWatt { random.between(1.0, 1.5) } else { random.between(1.0, 4.5) };
        let price = rounded(10f64.powf(size), decimals);
        let per = match priced {
            Priced::PerInHeading(count) => count,
            Priced::PerInColumn => random.pick(&[1.0, 100.0, 1000.0]),
            Priced::PerWatt => 1.0 / watts,
            Priced::WholeLine => quantity,
            Priced::Each => 1.0,
        };
        let (listed, percent, tax) =
            (quantity * price / per, random.pick(&[0.0, 5.0, 12.5, 40.0]), random.pick(&[5.0, 18.0]));
        let off = if discounted { listed * percent / 100.0 } else { 0.0 };
        let net = listed - if discount_as_sum { rounded(off, 2) } else { off };
        let amount = rounded(net * if amounts_hold_tax { 1.0 + tax / 100.0 } else { 1.0 }, 2);
        let name = match priced {
            Priced::PerWatt if !watts_in_column => format!("Module {watts} Wp"),
            _ => random.pick(&["Cable, red", "Rail 4 m", "Inverter 5 kW", "Total station", "Labour"]).into(),
        };
        let currency =
            |text: String| if is_spoilt && signed && count > 1 && line == 1 { text.replace('€', "$") } else { text };
        rows.push([
            (line + 1).to_string(),
            name,
            watts.to_string(),
            number(quantity, 0),
            currency(money(price, decimals)),
            number(per, 0),
            if discount_as_sum { number(off, 2) } else { marks.trimmed(percent, 1) },
            format!("{tax}{}", if columns[7].1 == "GST" { "%" } else { "" }),
            currency(money(amount, 2)),
        ]);
        (total, printed, section) = (total + net, printed + amount, section + amount);
        if in_sections && line % 3 == 2 {
            rows.push(sum_row("Subtotal", std::mem::take(&mut section)));
        }
    }
    let is_spoilt = is_spoilt && (with_total || signed && count > 1);
    if with_total {
        rows.push(sum_row(
            random.pick(&["Total", "Grand total", "Summe"]),
            if is_spoilt { printed * 1.37 + 5.0 } else { printed },
        ));
    }
    let separator = random.pick(&[";", "\t", ","]);
    let line = |row: &[String; 9]| {
        let cells = row.iter().zip(&columns).filter(|(_, (present, _))| *present);
        cells.map(|(cell, _)| format!("\"{cell}\"")).collect::<Vec<_>>().join(separator) + "\n"
    };
    let title = random.pick(&["", "Sample Supplies\nOffer 12\n\n"]);
    Written {
        text: title.to_owned() + &rows.iter().map(line).collect::<String>(),
        total: total * if in_thousands { 1000.0 } else { 1.0 },
        is_spoilt,
    }
}

/// Every total that some answers to the questions lead to.
fn reachable(list: &PriceList) -> Vec<f64> {
    let preview = list.preview(&Locale::default());
    let Some(question) = &preview.question else {
        return preview.items().iter().map(|items| items.iter().map(|item| item.amount()).sum()).collect();
    };
    let after = |(_, answer): &(String, _)| {
        let mut list = list.clone();
        list.answer(Clone::clone(answer));
        reachable(&list)
    };
    question.answers.iter().flat_map(after).collect()
}

#[test]
fn no_list_imports_with_a_wrong_total() {
    let (mut random, mut at_once, rounds) = (Random::new(13), 0, super::fuzz::rounds(2000));
    for _ in 0..rounds {
        let Written { text, total, is_spoilt } = write(&mut random);
        let Ok(Opened::PriceList(list)) = open(text.as_bytes()) else { panic!("this is no price list:\n{text}") };
        let preview = list.preview(&Locale::default());
        let is_right = |found: &f64| (found - total).abs() <= 0.005 + 1e-9 * total;
        match preview.items() {
            Some(items) => {
                let found: f64 = items.iter().map(|item| item.amount()).sum();
                assert!(
                    is_right(&found) && !is_spoilt,
                    "{found} is not {total}, or the list is spoilt:\n{text}{preview:?}"
                );
                at_once += 1;
            }
            None => assert!(
                is_spoilt || reachable(&list).iter().any(is_right),
                "no answers give {total}:\n{text}{preview:?}"
            ),
        }
    }
    assert!(at_once * 10 > rounds * 6, "only {at_once} of {rounds} lists imported with one press");
}
