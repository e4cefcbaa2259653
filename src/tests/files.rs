//! Pasted tables, links, CSV and backups.

use super::results;
use crate::files::backup::Backup;
use crate::files::export::{ledger_csv, results_csv};
use crate::files::link::{Link, fragment};
use crate::files::pasted::{read_climate, read_months, read_points};
use crate::scenario::examples::example;
use crate::text::MONTHS;
use crate::text::locale::tests::german;

#[test]
fn a_table_of_f_reads_from_columns_or_rows_as_fractions_or_percentages() {
    let pastes = [
        "25\t0.37\n50\t0.56\n75\t0.71",
        "Area;F\r\n25;0,37\r\n\r\n50;0,56\r\n75;0,71\r\n",
        "25,37\n50,56\n75,71",
        "25 37 %\n50 56 %\n75 71 %",
        "A\t25\t50\t75\nF\t.37\t.56\t.71",
    ];
    for paste in pastes {
        assert_eq!(read_points(paste, '.'), Ok(vec![[25.0, 0.37], [50.0, 0.56], [75.0, 0.71]]), "{paste}");
    }
    assert!(read_points("10\t0.4\n40\t1.01", '.').unwrap_err().contains("1.01 is above 1"));
    assert!(read_points("25\t0.37\n50\t?", '.').unwrap_err().contains("“50 ?”"));
}

#[test]
fn twelve_months_read_from_columns_or_rows_and_gaps_are_named() {
    let expected: Vec<[f64; 12]> =
        vec![std::array::from_fn(|month| month as f64 + 0.125), std::array::from_fn(|month| month as f64 - 3.0)];
    let column = |line: &dyn Fn(usize) -> String| (0..12).map(|month| line(month) + "\n").collect::<String>();
    let named = column(&|month| format!("{}\t{month}.125\t{}", MONTHS[month], month as i32 - 3));
    let row = |series: usize| expected[series].map(|value| value.to_string()).join("\t");
    let pastes = [
        format!("Month\tGHI\tTemperature\n{named}Year\t5\t5\n"),
        column(&|row| named.lines().nth((row + 3) % 12).unwrap().into()),
        format!(
            "Monat;Temperatur;Strahlung\n{}",
            column(&|month| format!("{};{};{month},125", month + 1, month as i32 - 3))
        ),
        format!("\t{}\nIrradiation\t{}\nTemperature\t{}", MONTHS.join("\t"), row(0), row(1)),
    ];
    for paste in pastes {
        assert_eq!(read_climate(&paste).as_ref(), Ok(&expected), "{paste}");
    }
    assert!(read_climate(&named.replace("2.125", "")).unwrap_err().starts_with("March has 1 number"));
    assert!(read_climate(&named.replace("2.125", "-999")).unwrap_err().contains("irradiation for March is -999"));
    assert!(read_months("1\n2\n3", 1, '.', false).unwrap_err().contains("3 were found"));
    assert_eq!(read_months(&column(&|month| format!("{month},5")), 1, '.', false).unwrap()[0][11], 11.5);
}

#[test]
fn a_link_cut_anywhere_says_so_and_one_that_mail_has_wrapped_still_opens() {
    let link = fragment(&example("pv-pump"), false, "", 0);
    for end in "#s=".len()..link.len() {
        assert!(Link::read(&link[..end]).scenario.unwrap().unwrap_err().contains("cut short"), "{end}");
    }
    assert_eq!(Link::read(&format!("{}%20{}).", &link[..70], &link[70..])).scenario, Some(Ok(example("pv-pump"))));
}

#[test]
fn csv_follows_the_locale_and_its_text_cannot_become_a_formula() {
    let mut scenario = example("pv-pump");
    scenario.set("options/0/name", "=1+1");
    scenario.set("options/0/components/1/name", "@cmd \"x\"; y");
    let results = results(&scenario);
    let ledger = ledger_csv(&results, &german());
    assert!(ledger.starts_with("\u{feff}\"Option\";"));
    // 2,500 ÷ 1.1^7.5, which Umanand gives as 1,223.2.
    assert!(
        ledger.contains("\"'=1+1\";\"'@cmd \"\"x\"\"; y\";\"Replacement\";\"INR\";7,5;2500;2500;1223,19"),
        "{ledger}"
    );
    assert!(results_csv(&results, &Default::default()).contains("\"'=1+1\",\"Life-cycle cost\",\"\",61848.66"));
}

#[test]
fn no_cell_is_a_formula_whichever_separator_opens_the_csv() {
    for name in ["a;=1+1", "a,=1+1", "a\t+1", "a|@x", "a; -1+1", "a;\"=1+1\"", "a\n=1+1", "\t=1+1", ";;=1"] {
        let mut scenario = example("pv-pump");
        scenario.set("options/0/name", name);
        scenario.set("options/0/components/1/name", name);
        for locale in [german(), Default::default()] {
            let csv = ledger_csv(&results(&scenario), &locale);
            for cell in csv.split([',', ';', '\t', '|', '\n']) {
                assert!(!cell.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']), "{cell} in {csv}");
            }
        }
    }
}

#[test]
fn restoring_adds_what_is_missing_overwrites_nothing_and_can_be_repeated() {
    let entries =
        |pairs: &[(&str, &str)]| Backup(pairs.iter().map(|(key, text)| (key.to_string(), text.to_string())).collect());
    let [old, edited] = ["pv-pump", "wind"].map(|file| example(file).to_json());
    let backup = entries(&[
        ("scenario.a", &old),
        ("scenario.b", "{unreadable"),
        ("business.name", "Old"),
        ("business.details", "Street"),
    ]);
    let backup = Backup::read(&backup.to_file()).unwrap().unwrap();
    let mut present = entries(&[("scenario.a", &edited), ("business.name", "New")]);
    let merge = backup.merge_into(&present, &mut || "c".into());
    assert_eq!(
        merge.writes.iter().map(|write| write.0.as_str()).collect::<Vec<_>>(),
        ["scenario.c", "scenario.b", "business.details"]
    );
    assert!(merge.writes[0].1.contains("PV pumping system (restored)") && merge.details_kept == 1);
    present.0.extend(merge.writes);
    assert_eq!(backup.merge_into(&present, &mut || "d".into()).writes, []);
    assert!(Backup::read(r#"{"lifecost_backup": 2}"#).unwrap().unwrap_err().contains("newer"));
}
