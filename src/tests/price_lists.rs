//! One price list, saved many ways. It has 4 items and totals 127,150.50.

use crate::files::price_list::{PriceList, Question, Role};
use crate::files::{Opened, open};

pub const CLEAN: &str = "name,quantity,unit,unit_cost,life_years\nPV module,1500,Wp,32.5,25\nBattery,4,kWh,12500,7.5\nInverter,1,,24000.5,10\nCable,40,m,110,\n";

fn list(bytes: impl AsRef<[u8]>) -> PriceList {
    match open(bytes.as_ref()) {
        Ok(Opened::PriceList(list)) => list,
        other => panic!("{other:?}"),
    }
}

fn figures(list: &PriceList) -> Vec<(f64, f64, Option<f64>)> {
    let items = list.preview().items().unwrap_or_else(|| panic!("{:?} for {list:?}", list.preview()));
    items.iter().map(|item| (item.quantity, item.price, item.life_years)).collect()
}

#[test]
fn every_usual_way_of_saving_reads_like_the_clean_file() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let indian = "Item\tQty\tUnit\tRate\tLife (years)\tAmount\r\nPV module\t1,500\tWp\t₹ 32.50\t25\t₹ 48,750.00\r\nBattery\t4\tkWh\t₹ 12,500.00\t7.5\t₹ 50,000.00\r\n\r\n\
        Inverter\t1\t\tRs. 24,000.50\t10 years\t₹ 24,000.50\r\nCable\t40\tm\t₹ 110.00\t-\t₹ 4,400.00\r\nTotal\t\t\t\t\t₹ 1,27,150.50\r\n";
    let files: Vec<Vec<u8>> = vec![
        CLEAN.into(),
        format!("\u{feff}{}", CLEAN.replace('\n', "\r")).into(),
        format!("sep=|\n{}", CLEAN.replace(',', "|").to_uppercase()).into(),
        format!("Prices, spring 2026\n\n{CLEAN}Grand total,1545,,127150.5,\nPrices exclude tax\n").into(),
        CLEAN.lines().map(|line| format!("\"{line}\"\n")).collect::<String>().into(),
        utf16(&format!("\u{feff}{indian}"), u16::to_le_bytes),
        utf16(indian, u16::to_be_bytes),
        indian.replace('₹', "?").into(),
        CLEAN.replacen('\n', "\n,pcs,,$,years\n", 1).replace("Cable", "Cable\0").into(),
        b"Preisliste Fr\xfchjahr;;;;\r\n;;;;\r\nBezeichnung;Menge;Einheit;Einzelpreis;Lebensdauer\r\nPV-Modul;1.500;Wp;32,50 \x80;25\r\nBatterie;4;kWh;12.500,00 \x80;7,5\r\n\
            \"Wechselrichter; gro\xdf\";1;;24.000,50 \x80;10\r\nKabel;40;m;110,00 \x80;\r\n;;;;\r\n".into(),
        "Prix unitaire (€);Durée de vie;Quantité;Désignation\n32,5;25 ans;1 500;Module\n12 500;7,5;4;Batterie\n24 000,5;120 mois;1;Onduleur\n110;;40;Câble\n".into(),
        "Item,Description,Qty,Total,Life\n1,PV module,1500 Wp,48750,25\n,Storage\n2,Battery,4,50000,7.5\n3,Inverter,,24000.5,10\n4,Cable,40,4400,n/a\n,GST 18%,,22887.09\n".into(),
    ];
    let expected =
        [(1500.0, 32.5, Some(25.0)), (4.0, 12_500.0, Some(7.5)), (1.0, 24_000.5, Some(10.0)), (40.0, 110.0, None)];
    for file in &files {
        assert_eq!(figures(&list(file)), expected);
    }
    assert_eq!(list(&files[9]).preview().items().unwrap()[2].name, "Wechselrichter; groß");
    let stray = [CLEAN.replace("Cable", "Câblé").as_bytes(), b"Caf\xe9,1,,1,\n"].concat();
    assert_eq!(
        list(stray).preview().items().unwrap()[3..].iter().map(|item| &item.name).collect::<Vec<_>>(),
        ["Câblé", "Café"]
    );
    assert!(list(&files[9]).notes("₹", "INR")[0].contains("prices in €"));
}

#[test]
fn a_real_ambiguity_is_asked_about() {
    let mut open_mark = list("Name;Qty;Price\nModule;2;1.500\n");
    assert_eq!(
        (open_mark.preview().question, open_mark.preview().items()),
        (Some(Question::Decimal("1.500".into())), None)
    );
    open_mark.decimal = Some(',');
    assert_eq!(figures(&open_mark), [(2.0, 1500.0, None)]);
    assert_eq!(figures(&list("Name;Qty;Price;Total\nModule;2;1.500;3000\n")), [(2.0, 1500.0, None)]);

    let mut two_prices = list("Name,Qty,Trade price,List price,Total\nModule,2,80,100,200\n");
    assert_eq!(two_prices.preview().question, Some(Question::Column(Role::Price)));
    two_prices.assign(3, Role::Price);
    assert_eq!(figures(&two_prices), [(2.0, 100.0, None)]);
    assert_eq!(list("Module\t2\t80\nCable\t40\t3\n").preview().question, Some(Question::Column(Role::Price)));
}

#[test]
fn a_doubtful_row_stops_the_import_until_it_is_mended() {
    let rows = [
        ("2,ask,,", "cannot be read"),
        ("2,,,", "no price"),
        ("2,-5,,", "negative"),
        ("2,5,,99", "not the line total"),
        ("2,5k,,", "cannot be read"),
        ("200,450 per 100 m,,", "per 100 m"),
        ("1.5 kW,32/Wp,,", "per Wp"),
        ("2,1,,,500", "past the last heading"),
        ("2,5,9000 h,", "not in years"),
    ];
    for (row, words) in rows {
        let preview = list(format!("Name,Qty,Price,Life,Total\nTotal station,1,7,,7\nThing,{row}\n")).preview();
        assert!(matches!(&preview.rows[..], [Some(Ok(_)), Some(Err(fault))] if fault.contains(words)), "{preview:?}");
        assert_eq!(preview.items(), None);
    }
}

#[test]
fn totals_and_discounts_are_left_out_whatever_they_are_called() {
    for last in ["Project total,,500", "Nettosumme,,500", "To pay,,500", "Less discount,,50", "GST 18 %,,90"] {
        assert_eq!(
            figures(&list(format!("Item,Qty,Price\nPanel,2,100\nPump,1,300\n{last}\n"))),
            [(2.0, 100.0, None), (1.0, 300.0, None)],
            "{last}"
        );
    }
    assert_eq!(figures(&list("Item,Qty,Price (Rs lakh)\nArray,2,2.5\n")), [(2.0, 250_000.0, None)]);
}
