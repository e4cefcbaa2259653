//! Price lists, saved and laid out in many ways. Each expected total is worked by hand.

use crate::files::cells::Table;
use crate::files::price_list::{Preview, PriceList, Shown};
use crate::files::{Opened, open};

/// It has 4 items and totals 127,150.50.
pub const CLEAN: &str = "name,quantity,unit,unit_cost,life_years\nPV module,1500,Wp,32.5,25\nBattery,4,kWh,12500,7.5\nInverter,1,,24000.5,10\nCable,40,m,110,\n";

fn list(bytes: impl AsRef<[u8]>) -> PriceList {
    match open(bytes.as_ref()) {
        Ok(Opened::PriceList(list)) => list,
        other => panic!("{other:?}"),
    }
}

fn preview(list: &PriceList) -> Preview {
    list.preview(&Default::default())
}

fn total(list: &PriceList) -> f64 {
    figures(list).iter().map(|(quantity, price, _)| quantity * price).sum()
}

fn figures(list: &PriceList) -> Vec<(f64, f64, Option<f64>)> {
    let items = preview(list).items().unwrap_or_else(|| panic!("{:?} for {list:?}", preview(list)));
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
    assert_eq!(preview(&list(&files[9])).items().unwrap()[2].name, "Wechselrichter; groß");
    let stray = [CLEAN.replace("Cable", "Câblé").as_bytes(), b"Caf\xe9,1,,1,\n"].concat();
    assert_eq!(
        preview(&list(stray)).items().unwrap()[3..].iter().map(|item| &item.name).collect::<Vec<_>>(),
        ["Câblé", "Café"]
    );
    assert_eq!(preview(&list(&files[9])).currency.unwrap().name(), "EUR");
}

#[test]
fn what_is_clear_is_read_without_a_question() {
    let lists = [
        ("Item,Qty,\"Price per 1,000\"\nClips,250,40.00\nLugs,3000,15.00", 55.0),
        ("Item,Qty,Price/100\nClips,250,40.00", 100.0),
        ("Item,Qty,Price\n,,per 100\nClips,250,40.00", 100.0),
        ("Item,Qty,Price\nCable,200,450 per 100 m\nArray,1.5 kW,32/Wp", 48_900.0),
        ("Artikel;Menge;Preis;Preiseinheit\nKabel;25;120,00;100\nModul;3;90,00;1", 300.0),
        ("Description,Qty,Price,Per\nWire,250,400.00,M\nPipe,50,80.00,C\nBox,3,10.00,E", 170.0),
        ("Description,Qty,Unit,Price,Per\nWire,250,m,2.00,M", 500.0),
        ("Description,Wp,Qty,Price per Wp\nSmall,400,5,20.00\nLarge,500,2,25.00", 65_000.0),
        ("Item,Qty,Rate (Rs/Wp)\nModule 400Wp,5,20", 40_000.0),
        ("Item,Qty,Rate (Rs/Wp)\nModule 400 Wp,5,20\nFitting,1,9000", 49_000.0),
        ("Item,Qty,Rate (Rs/Wp),Amount\nModule 400 Wp,2000,20,40000", 40_000.0),
        ("Item,Qty,Price (ct/Wp)\nModule 400 Wp,5,20", 400.0),
        ("Item,Power (W),Qty,Price\nModule,400,5,100", 500.0),
        ("Item,Qty,Price (k€)\nTurbine,2,40.5", 81_000.0),
        ("Item,Qty,Price (Rs lakh)\nArray,2,2.5", 500_000.0),
        ("Item,Qty,Price ($'000)\nArray,2,2.5", 5000.0),
        ("All prices in thousands\nItem,Qty,Price\nArray,2,2.5", 5000.0),
        ("Item,Qty,Cost\nPanel,3,900\nPump,2,100\nTotal,,1000", 1000.0),
        ("Item,Qty,Cost\nPanel,3,900\nPump,2,100\nTotal,,2900", 2900.0),
        ("Item,Qty,Price\nPanel,3,900\nPump,2,100\nTotal materials,,1000", 1000.0),
        ("Item,Qty,Unit price,Discount %\nPanel,4,100.00,25\nPump,1,50.00,0", 350.0),
        ("Item,Qty,List price,Discount %,Net amount\nPanel,4,100.00,25,300.00", 300.0),
        ("Item,Qty,Price,Discount,Amount\nPanel,4,100,25,375", 375.0),
        ("Item,Qty,Price,Discount,Amount\nPanel,4,100,0.25,300", 300.0),
        ("Item,Qty,List price,Discount %,Net price\nPanel,4,100,25,75", 300.0),
        ("Item,Qty,Price,Disc %,Disc 2 %\nPanel,4,100,50,10", 180.0),
        ("Name,Qty,Trade price,List price,Total\nModule,2,80,100,200", 200.0),
        ("Name,Qty,Price excl. VAT,Price incl. VAT\nModule,2,100,120", 200.0),
        ("S.NO,PARTICULARS,HSN,QTY,RATE,GST,TOTAL\n1,Module,8541,2,1000,5%,2100\n2,Fitting,9954,1,500,18%,590", 2500.0),
        (
            "Item,Qty,Rate,Taxable value,CGST,SGST,Total\nModule,2,1000,2000,120,120,2240\nTotal,,,2000,120,120,2240",
            2000.0,
        ),
        ("Item,Qty,Price,Amount\nClips,3000,0.33,1000.00", 1000.0),
        ("Item,Price\nCable,10\nFrame,20\nLabour,30\nInverter,100", 160.0),
        ("Item,Price\nCable,10\nFrame,20\nHardware,30\nInverter,100\nTotal,130", 130.0),
        ("Item,Qty,Unit price\nModule,6,100\nTotal station hire,,80\nFuse,2,5", 690.0),
        (
            "Item,Qty,Price,Amount\nRoof,,,\nModule,2,100,200\nSub-total roof,,,200\nShed,,,\nPump,1,50,50\nTotal shed,,,50\nGrand total,,,250",
            250.0,
        ),
        ("Item,Qty,Price\nPanel,2,100\nPump,1,300\nSubtotal,,500\nGST 18 %,,90\nRound off,,-0.00\nTo pay,,590", 500.0),
        ("Item,Qty,Price\nPanel,2,100\nPump,1,300\nProject total,,500", 500.0),
        ("Item,Qty,Price\nPanel,2,100\nPump,1,300\nNettosumme,,500", 500.0),
        ("Item,Qty,Price\nOff-grid inverter,,100\nDisc brake,,50", 150.0),
        ("Descrição;Qtd;Valor unitário\nMódulo;2;R$ 1.250,50", 2501.0),
        ("Concepto;Cant.;Precio\nPanel;3;99,90", 299.7),
        ("Item,Quantity,Price\nWire,50 ft,0.80", 40.0),
        ("Item,Qty,Price\nPanel,2,GH₵ 1500\nPump,1,GHS 100", 3100.0),
        (
            "| Item | Qty | Price |\n|---|--:|--:|\n| Panel, mono, 400 W | 2 | 100.00 |\n| **Total** | | **200.00** |",
            200.0,
        ),
        ("Name;Qty;Price;Total\nModule;2;1.500;3000", 3000.0),
        ("Name;Qty;Price\nModule;2;525\nTotal;;1.050", 1050.0),
    ];
    for (text, expected) in lists {
        assert!((total(&list(text)) - expected).abs() < 1e-6, "{text} gives {}", total(&list(text)));
    }
}

#[test]
fn a_line_keeps_its_unit_life_and_tax_rate_and_the_preview_says_how_it_was_read() {
    let read = preview(&list("Item,Qty,Price per 100,VAT,Life (months)\nWire,50 ft,80,20%,30\nTotal,,40"));
    let item = &read.items().unwrap()[0];
    assert_eq!((&*item.unit, item.price, item.tax_rate, item.life_years), ("ft", 0.8, Some(0.2), Some(2.5)));
    let account = read.account.concat();
    assert!(account.contains("per 100") && account.contains("agrees with the list’s own total"), "{account}");
}

#[test]
fn a_windows_1251_list_opens() {
    let text = "Наименование;Кол-во;Цена, руб.\nПанель;2;1 500,50\nИтого;;3 001,00";
    let bytes: Vec<u8> = text
        .chars()
        .map(|letter| if letter.is_ascii() { letter as u8 } else { (letter as u32 - 0x350) as u8 })
        .collect();
    assert_eq!(total(&list(&bytes)), 3001.0);
    assert_eq!(preview(&list(&bytes)).items().unwrap()[0].name, "Панель");
}

#[test]
fn what_is_not_clear_is_asked_and_each_answer_gives_its_total() {
    let lists: [(&str, &str, &[f64]); 19] = [
        ("Name;Qty;Price\nModule;2;1.500", "“1.500” can be read two ways", &[3.0, 3000.0]),
        ("Name,Qty,Trade price,List price\nModule,2,80,100", "Which column holds the price", &[160.0, 200.0]),
        ("Item,Qty,Cost\nPanel,3,900", "for one unit, or for the whole line", &[2700.0, 900.0]),
        ("Item,Qty,Price,Discount\nPanel,4,200,25", "figures under “Discount”", &[600.0, 775.0, 700.0]),
        ("Item,Qty,Price,Discount %\nPanel,4,100,0.25", "figures under “Discount %”", &[399.0, 300.0]),
        ("Item,Qty,Net price,Discount %\nPanel,4,100,25", "figures under “Discount %”", &[300.0, 400.0]),
        ("Item,Qty,Price,Per\nWire,500,400,M", "may be per 1,000", &[200.0, 200_000.0]),
        ("Item,Qty,Price\nClips (per 100),500,4", "may be per 100", &[20.0, 2000.0]),
        ("Item,Qty,Rate (Rs/Wp)\nModule 400 Wp,800,20", "may be per Wp", &[6_400_000.0, 16_000.0]),
        ("Item,Qty,Price incl. VAT,VAT %\nPanel,2,120,20", "include tax", &[240.0, 200.0]),
        ("Item,Qty,Price incl. GST\nPanel,2,120", "a rate that the list does not give", &[240.0]),
        ("Item,Qty,Price\nPanel,2,€100\nPump,1,$300", "prices in EUR and $", &[200.0, 300.0]),
        ("Item,Qty,Price,Currency\nPanel,2,100,USD\nPump,1,300,KES", "prices in USD and KES", &[200.0, 300.0]),
        ("Item,Qty,Price,Factor\nPanel,2,100,0.6", "under “Factor” may change the price", &[200.0]),
        ("Item,Stuks,Price\nPanel,2,100", "under “Stuks” may change the price", &[200.0, 100.0]),
        (
            "Item,Qty,Unit price\nPanel,2,100\nPump,1,300\nTotal,,520",
            "total of 520.00 in row 3, but its lines come to 500.00",
            &[500.0],
        ),
        ("Item,Qty,Price\nPanel,2,100\nPump,1,300\nLess discount,,50", "discount of 50.00", &[500.0, 450.0]),
        ("Item,Price\nCable,10\nFrame,20\nEverything,30", "Is “Everything” an item, or a total", &[60.0, 30.0]),
        ("Item,Qty,Price\nPanel,2,100\nAll prices less 10 % for dealers", "has not been applied", &[200.0]),
    ];
    for (text, words, totals) in lists {
        let asked = preview(&list(text));
        assert_eq!(asked.items(), None, "{text}");
        let question = asked.question.unwrap_or_else(|| panic!("nothing is asked about {text}"));
        assert!(question.text.contains(words), "{text}: {question:?}");
        let after = |(_, answer)| {
            let mut list = list(text);
            list.answer(answer);
            total(&list)
        };
        assert_eq!(question.answers.into_iter().map(after).collect::<Vec<_>>(), totals, "{text}");
    }
    assert!(
        preview(&list("Module\t2\t80\nCable\t40\t3\n")).question.unwrap().text.contains("Which column holds the price")
    );
    let one_unreadable = list("Name,Qty,Trade price,List price\nModule,2,80,100\nCable,3,ask,20");
    assert!(preview(&one_unreadable).question.unwrap().text.contains("Which column holds the price"));
}

#[test]
fn a_doubtful_row_stops_the_import_until_it_is_mended() {
    let rows = [
        ("2,ask,,", "cannot be read"),
        ("2,,,", "no price"),
        ("2,-5,,", "negative"),
        ("2,5,,99", "not the line total"),
        ("2,5k,,", "cannot be read"),
        ("2 rolls,450 per 100 m,,", "per m"),
        ("2,32/Wp,,", "per Wp"),
        ("2,1,,,500", "past the last heading"),
        ("2,5,9000 h,", "not in years"),
    ];
    for (row, words) in rows {
        let preview = preview(&list(format!("Name,Qty,Price,Life,Total\nTotal station,1,7,,7\nThing,{row}\n")));
        assert!(
            matches!(&preview.rows[..], [Shown::Item(_), Shown::Fault(fault)] if fault.contains(words)),
            "{preview:?}"
        );
        assert_eq!(preview.items(), None);
    }
}

#[test]
fn leaving_a_row_out_does_not_upset_the_check_and_the_separator_can_be_corrected() {
    let mut part = list("Item,Qty,Price\nPanel,2,100\nPump,1,300\nTotal,,500");
    part.rows[1].wanted = Some(false);
    assert_eq!(total(&part), 200.0);
    let text = "Item; make,Qty,Price\nPanel; mono,2,100\nPump; 2,1,300";
    assert_eq!(total(&PriceList::read(&Table::new(text).cut_at(b',')).unwrap()), 500.0);
}

#[test]
fn a_file_of_no_known_kind_is_told_so() {
    let meter =
        format!("TYPE,DATE,START TIME,USAGE,COST\n{}", "Electric usage,2024-01-01,10:00,0.5,$0.12\n".repeat(2000));
    for text in ["Dear Sir,\nThank you.", "x,y\n1,2\n3,4", "<html><body>1</body></html>", &meter] {
        assert!(open(text.as_bytes()).unwrap_err().contains("not a kind of file that Lifecost knows"), "{text:.40}");
    }
}
