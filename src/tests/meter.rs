//! Meter files made here. In hour h the load is (h + 1)/10 kW, which is 30 kWh a day, and twice that on Sundays.

use super::assert_near;
use crate::files::meter::{Meter, Metered, UNITS};
use crate::files::weather::days_in;
use crate::files::{Opened, open};

struct At {
    year: usize,
    month: usize,
    day: usize,
    hour: usize,
    minute: usize,
    kw: f64,
}

/// From Monday 5 February 2024, a leap year.
fn file(head: &str, days: usize, minutes: usize, row: impl Fn(At) -> String) -> String {
    let (mut text, mut year, mut month, mut day) = (format!("{head}\n"), 2024, 2, 5);
    for count in 0..days {
        for time in (0..24 * 60).step_by(minutes) {
            let kw = (time / 60 + 1) as f64 / 10.0 * if count % 7 == 6 { 2.0 } else { 1.0 };
            text += &(row(At { year, month, day, hour: time / 60, minute: time % 60, kw }) + "\n");
        }
        (year, month, day) = match (month, day == days_in(year, month)) {
            (12, true) => (year + 1, 1, 1),
            (_, true) => (year, month + 1, 1),
            _ => (year, month, day + 1),
        };
    }
    text
}

pub fn utility(days: usize) -> String {
    file(
        "Name,A. Rao\nService,1\n\nTYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST",
        days,
        60,
        |At { year, month, day, hour, kw, .. }| {
            format!("Electric usage,{year}-{month:02}-{day:02},{hour:02}:00,{hour:02}:59,{kw},kWh,$0.05")
        },
    )
}

fn meter(text: &str) -> Meter {
    match open(text.as_bytes()) {
        Ok(Opened::Meter(meter)) => meter,
        other => panic!("{other:.200?} from {text:.200}"),
    }
}

fn year(text: &str) -> Metered {
    let meter = meter(text);
    meter.year(meter.unit.unwrap())
}

#[track_caller]
fn assert_is_the_load(metered: &Metered) {
    assert_eq!(metered.hourly_kw.len(), 8760);
    for (hour, kw) in metered.hourly_kw.iter().enumerate() {
        assert_near(*kw, (hour % 24 + 1) as f64 / 10.0 * if hour / 24 % 7 == 6 { 2.0 } else { 1.0 }, 1e-9);
    }
}

#[test]
fn each_layout_gives_the_same_year_with_its_weekdays_in_place() {
    let mut register = 5000.0;
    let steps =
        file("Timestamp,Reading (kWh)", 15, 60, |at| format!("2024-02-{:02} {:02}:00,{}", at.day, at.hour, at.kw));
    let register: Vec<String> = (steps.lines().skip(1).filter_map(|line| line.split_once(',')))
        .map(|(stamp, kw)| {
            let before = register;
            register += kw.parse::<f64>().unwrap();
            format!("{stamp},{before:.1}\n")
        })
        .collect();
    let times: String = (0..48).map(|half| format!(",{:02}:{:02}", half / 2, half % 2 * 30)).collect();
    let layouts = [
        utility(14),
        utility(500),
        file("Zeit;Leistung (kW)", 21, 15, |at| {
            format!(
                "{:02}.{:02}.{} {:02}:{:02};{}",
                at.day,
                at.month,
                at.year,
                at.hour,
                at.minute,
                at.kw.to_string().replace('.', ",")
            )
        }),
        file("Date,Time,Demand (W)", 7, 5, |at| {
            let (hour, half) = ((at.hour + 11) % 12 + 1, if at.hour < 12 { "AM" } else { "PM" });
            let watts = (at.kw * 1000.0).round() as usize;
            let grouped =
                if watts < 1000 { watts.to_string() } else { format!("\"{},{:03}\"", watts / 1000, watts % 1000) };
            format!("{}/{}/24,{hour}:{:02} {half},{grouped}", at.month, at.day, at.minute)
        }),
        file("Consumption (kWh), Start, End", 14, 30, |at| {
            format!("{}, 2024-02-{:02}T{:02}:{:02}:00+05:30, x", at.kw / 2.0, at.day, at.hour, at.minute)
        }),
        file("Date,Hour ending,Import Wh", 14, 60, |at| {
            format!("{}-Feb-2024,{}:00,{}", at.day, at.hour + 1, at.kw * 1000.0)
        }),
        file("End,Date,Start,Usage\n,,,kWh", 14, 60, |at| {
            format!("{0:02}:59,2024-02-{1:02},{0:02}:00,{2}", at.hour, at.day, at.kw)
        }),
        file("Date,End time,kW", 14, 30, |at| {
            format!("2024-02-{:02},{:02}:{},{}", at.day, at.hour, at.minute + 29, at.kw)
        }),
        // A spreadsheet's day 45,323 is 1 February 2024.
        file("Date,kW", 14, 15, |at| {
            format!("{:.6},{}", (45_322 + at.day) as f64 + (60 * at.hour + at.minute) as f64 / 1440.0, at.kw)
        }),
        format!("Timestamp,Reading (kWh)\n{}", register.concat()),
        file(&format!("Usage in kWh\nDate{times}"), 14, 30, |at| match at.hour + at.minute {
            0 => format!("\r202402{:02},{}", at.day, at.kw / 2.0),
            _ => format!(",{}", at.kw / 2.0),
        })
        .replace("\n,", ","),
    ];
    for text in layouts {
        assert_is_the_load(&year(&text));
    }
}

#[test]
fn the_preview_is_of_what_was_measured_and_says_what_was_filled() {
    let metered = year(&utility(14));
    assert_near(metered.daily_kwh, 30.0 * 8.0 / 7.0, 1e-9);
    assert_eq!((metered.days, metered.peak_kw), (14, 4.8));
    assert!(metered.notes[0].starts_with("Filled 351 days of the year"), "{:?}", metered.notes);
    assert!(year(&utility(500)).notes.iter().any(|note| note.contains("last 365 days")));
}

#[test]
fn a_doubled_hour_is_joined_a_missing_one_filled_and_a_copy_left_out() {
    let row = |day: &str, hour: &str| format!("Electric usage,2024-02-{day},{hour}:00,{hour}:59,0.2,kWh,$0.05\n");
    let text = utility(21).replace(&row("06", "01"), &row("06", "01").repeat(2)).replace(&row("13", "01"), "");
    let metered = year(&text.replace("2024-02-05,12", "2024-02-05,12:00,12:59,1.3,kWh\nElectric usage,2024-02-05,12"));
    // 6 February is a Tuesday, and so is day 37 of the simulated year.
    assert_eq!([metered.hourly_kw[24 * 36 + 1], metered.hourly_kw[24 * 35 + 12]], [0.4, 1.3]);
    assert!(metered.hourly_kw[24 * 43 + 1] >= 0.2 && metered.notes[1].starts_with("Left out 1 reading"));
}

#[test]
fn a_unit_that_is_not_given_is_asked_for_and_exports_are_spoken_of() {
    let stamp = |at: &At| format!("2024-02-{:02} {:02}:{:02}", at.day, at.hour, at.minute);
    let bare = meter(&file("Time,Value", 7, 15, |at| format!("{},{}", stamp(&at), at.kw)));
    assert_eq!((bare.unit, bare.minutes), (None, 15));
    assert_near(bare.year(UNITS[0]).daily_kwh, 4.0 * bare.year(UNITS[1]).daily_kwh, 1e-9);
    let with_exports = [
        file("Time,Export (kWh),Import (kWh)", 7, 60, |at| format!("{},0.5,{}", stamp(&at), at.kw)),
        file("Time,Flow,kWh", 7, 60, |at| format!("{0},Consumption,{1}\n{0},Generation,0.5", stamp(&at), at.kw)),
    ];
    for text in with_exports {
        assert_is_the_load(&year(&text));
        assert!(year(&text).notes.iter().any(|note| note.contains("net of PV")));
    }
}

#[test]
fn what_cannot_give_a_year_says_why() {
    let refusals = [
        (utility(3), "At least one whole week"),
        (file("Date,Usage (kWh)", 20, 24 * 60, |at| format!("2024-02-{:02},30", at.day)), "a reading for each hour"),
        (utility(14).replace("2024-02-09", "2024-02-31"), "a date that does not exist"),
        (utility(14).replacen("kWh", "W", 1), "different units"),
        (utility(14) + &utility(14).replace(",kWh", "1,kWh"), "several different readings"),
        (" ".repeat(50_000_000), "a meter file under 50 MB"),
    ];
    for (text, words) in refusals {
        let message = open(text.as_bytes()).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_price_list_with_dates_is_no_meter_file() {
    let rows: String =
        (1..=12).map(|day| format!("Inverter {day},{day},2024-02-{day:02} 10:{day:02},{}\n", 9000 * day)).collect();
    for head in ["Item,Rating (kW),Updated,Price", "Description,Power,Date,Unit cost"] {
        assert!(matches!(open(format!("{head}\n{rows}").as_bytes()), Ok(Opened::PriceList(_))), "{head}");
    }
}
