//! Weather files made here in each format. Month m has 10 hours of 50·m W/m², so 0.5·m kWh/m² a day, at m + 0.5 °C.

use crate::files::weather::Climate;
use crate::files::{Opened, open};
use crate::heating::DAYS;
use crate::heating::sun::doubt_about;

/// `row` is given the month, day, hour from 0, irradiance and temperature.
fn file(head: &str, row: impl Fn(usize, usize, usize, &str, &str) -> String) -> String {
    let mut text = head.to_owned();
    for (month, days) in (1..).zip(DAYS) {
        for (day, hour) in (1..=days as usize).flat_map(|day| (0..24).map(move |hour| (day, hour))) {
            let light = if (7..17).contains(&hour) { 50 * month } else { 0 };
            text += &(row(month, day, hour, &light.to_string(), &format!("{month}.5")) + "\n");
        }
    }
    text
}

pub fn formats() -> [String; 4] {
    [
        file(
            "LOCATION,Town,XX,YYY,Made up,000000,-23.5,5.50000E-02,0.0,20\nCOMMENTS 1,x\nDATA PERIODS,1,1,Data,Sunday,1/ 1,12/31\n",
            |month, day, hour, light, warmth| {
                format!("2017,{month},{day},{},0,?9?9,{warmth},1,2,3,4,5,6,{light},7", hour + 1)
            },
        ),
        file(
            "000000,\"TOWN, EAST\",XX,-5.0,-23.5,-79.9,273\nDate (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),GHI source,Dry-bulb (C)\n",
            |month, day, hour, light, warmth| {
                format!("{month:02}/{day:02}/1988,{:02}:00,9,{light},1,{warmth}", hour + 1)
            },
        ),
        file(
            "Source,City,Latitude,Longitude,GHI Units,Temperature Units\nNSRDB,-,-23.5,-111.9,w/m2,c\nYear,Month,Day,Hour,Minute,Clearsky GHI,GHI,Tdry,,\n",
            |month, day, hour, light, warmth| format!("2012,{month},{day},{hour},30,999,{light},{warmth},,"),
        ),
        file(
            "Latitude (decimal degrees): -23.5\nLongitude (decimal degrees): 8.0\nmonth,year\n1,2018\ntime(UTC),T2m,RH,G(h),Gb(n)\n",
            |month, day, hour, light, warmth| {
                format!("2018{month:02}{day:02}:{hour:02}00,{warmth},94.3,{light}.0,-0.0")
            },
        ) + "\nT2m: 2-m air temperature (degree Celsius)\nG(h): Global irradiance (W/m2)\nPVGIS (c) European Union, 2001-2025\n",
    ]
}

fn read(text: &str) -> Result<Climate, String> {
    open(text.as_bytes()).map(|opened| match opened {
        Opened::Weather(climate) => *climate,
        other => panic!("{other:?}"),
    })
}

#[track_caller]
fn assert_means(climate: &Climate) {
    assert_eq!(climate.latitude, -23.5);
    assert_eq!(climate.irradiation, std::array::from_fn(|month| 0.5 * (month + 1) as f64));
    assert_eq!(climate.temperature, std::array::from_fn(|month| month as f64 + 1.5));
}

#[test]
fn each_format_reads_the_same_before_and_after_a_spreadsheet() {
    for text in formats() {
        let german = text.replace("TOWN, ", "").replace(',', ";").replace('.', ",").replace('\n', ";;;\r\n");
        for saved in [&text, &german, &text.replace(',', "\t"), &format!("\u{feff}My site\n\n{text}")] {
            assert_means(&read(saved).unwrap());
        }
    }
    assert_means(&read(&formats()[0].replace("Town,", "\"Town, East\",Extra,")).unwrap());
    for negative in [",(1.5),", ",1.5-,"] {
        assert_eq!(read(&formats()[0].replace(",1.5,", negative)).unwrap().temperature[0], -1.5);
    }
    let head = "0,TOWN,XX,-5.0,-23.5,-79.9,273\nDate (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),Dry-bulb (C)\n";
    assert_means(
        &read(&file(head, |month, day, hour, light, warmth| {
            format!("{day}.{month}.88,{}:00:00,{light},{warmth}", hour + 1)
        }))
        .unwrap(),
    );
    let twelve_hour = |hour: usize| format!("{}:00:00 {}", (hour + 11) % 12 + 1, if hour < 12 { "AM" } else { "PM" });
    assert_means(
        &read(&file(head, |month, day, hour, light, warmth| {
            format!("1988-{month}-{day},{},{light},{warmth}", twelve_hour(hour))
        }))
        .unwrap(),
    );
}

#[test]
fn gaps_are_named_and_never_averaged_in() {
    let [epw, _, sam, _] = formats();
    let coded = read(&epw.replacen(",150,7", ",9999,7", 3).replacen(",6.5,", ",99.9,", 1)).unwrap();
    assert_means(&coded);
    assert!(
        coded.notes[0].contains("missing-value code in 3 rows of March") && coded.notes[1].contains("1 row of June")
    );
    assert!(read(&epw.replace(",150,7", ",9999,7")).unwrap_err().contains("missing-value code in March"));
    let half: String = sam
        .lines()
        .filter(|line| !line.starts_with("2012,2,") && !line.starts_with("2012,7,"))
        .map(|line| format!("{line}\n"))
        .collect();
    assert!(read(&half).unwrap_err().contains("no rows for February and July"));
    assert!(read(&sam.replace(",GHI,", ",DNI,")).unwrap_err().contains("no column of global horizontal irradiance"));
    assert!(read(&sam.replace("Tdry", "Twet")).unwrap_err().contains("no column of air temperature"));
    assert!(read(&sam[..sam.len() - 3000]).unwrap().notes[0].contains("Rows are missing in December"));
}

#[test]
fn built_in_sites_are_plausible_and_wrong_units_or_hemispheres_are_questioned() {
    let sites = crate::files::sites::sites();
    assert_eq!(sites.len(), 34);
    for site in &sites {
        assert_eq!(doubt_about(&site.irradiation, site.latitude), None);
        assert!(
            doubt_about(&site.irradiation.map(|kwh| kwh * 3.6), site.latitude).unwrap().contains("MJ"),
            "{}",
            site.site
        );
    }
    let berlin = sites.iter().find(|site| site.site == "Berlin, Germany").unwrap();
    assert!(
        doubt_about(&berlin.irradiation, -berlin.latitude)
            .unwrap()
            .contains("more than the sky can give at this latitude")
    );
}
