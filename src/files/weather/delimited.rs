//! Weather files that are tables: EPW, TMY3, NSRDB or SAM, PVGIS and NASA POWER.

use super::clock::Clock;
use super::columns::{QUANTITIES, SURELY_GLOBAL, column, is_quantity};
use super::station::{MANY_PLACES, Station, underneath};
use super::{Row, Sheet, figure, month_named, row_of};
use crate::files::cells::{Table, cell, heading_words};

/// The rows in which the headings are looked for.
const HEAD_ROWS: usize = 60;
const POWER: &str = "NASA POWER";

/// The text without a last line that stops part way, whose last figure may have lost its digits.
pub fn without_cut_line(text: &str) -> &str {
    let Some((before, last)) = text.rsplit_once('\n') else { return text };
    let cells = |line: &str| line.split([',', ';', '\t', '|']).filter(|cell| !cell.trim().is_empty()).count();
    // PVGIS's monthly table is always followed by its legend.
    let lacks_legend = text.starts_with("Latitude") && text.contains("H(h)_m") && !text.contains("H(h)_m:");
    if lacks_legend || cells(last) < cells(before.rsplit('\n').next().unwrap_or("")) { before } else { text }
}

fn figures_in(row: &[String]) -> usize {
    row.iter().filter(|cell| figure(cell).is_some()).count()
}

/// `None` if the table is no weather file. One word is not enough, as a price list may sell a "Beam" in "GH₵".
pub fn sheet<'a>(table: &'a Table) -> Option<Result<Sheet<'a>, String>> {
    let head: Vec<Row> = table.rows().take(HEAD_ROWS).collect();
    let rows_from = |first: usize| Box::new(table.rows().skip(first));
    if head.iter().any(|row| is_epw_location(row) || is_epw_hour(row)) {
        return Some(epw(&head, rows_from(0)));
    }
    if let Some(at) = head.iter().position(|row| column(row, &["parameter"]).and(column(row, &["jan"])).is_some())
        && head.iter().any(|row| publisher(row) == Some(POWER) || row.iter().any(|cell| cell.starts_with("ALLSKY")))
    {
        return Some(months_across(&head[..at], &head[at], rows_from(at + 1)));
    }
    let quantities = |row: &Row| QUANTITIES.iter().filter(|quantity| quantity.find(row).is_some()).count();
    let is_dated = |row: &Row| figures_in(row) == 0 && quantities(row) > 0 && Clock::find(row).is_some();
    let is_undated = |row: &Row| SURELY_GLOBAL.find(row).is_some() && (row.len() > 1 && figures_in(row) == 0);
    let publisher = head.iter().find_map(|row| publisher(row));
    let is_published = |row: &Row| publisher.is_some() && row.len() > 2 && Clock::find(row).is_some();
    let found = head.iter().position(is_dated).or(head.iter().position(is_undated));
    match (found.or(head.iter().position(is_published)), publisher) {
        (Some(at), _) => Some(with_headings(&head, at, publisher, rows_from(at + 1))),
        (None, Some(format)) => Some(Err(format!(
            "This starts as a weather file ({format}), but has no table of irradiance with its headings. Get a whole copy."
        ))),
        (None, None) => None,
    }
}

fn is_tmy3_station(row: &[String]) -> bool {
    let is_near = |at: usize, most: f64| figure(cell(row, at)).is_some_and(|value| value.abs() <= most);
    let is_number = cell(row, 0).len() == 6 && cell(row, 0).bytes().all(|byte| byte.is_ascii_digit());
    let is_state = cell(row, 2).len() == 2 && cell(row, 2).bytes().all(|byte| byte.is_ascii_uppercase());
    // Every TMY3 station is in the west, which tells this line from an article number and its prices.
    is_number && is_state && is_near(3, 14.0) && is_near(4, 90.0) && is_near(5, 180.0) && cell(row, 5).starts_with('-')
}

/// The format that a line above the table gives away.
fn publisher(row: &[String]) -> Option<&'static str> {
    let first = heading_words(cell(row, 0));
    let has = |labels: &[&str]| column(row, labels).is_some();
    if first == "begin header" || cell(row, 0).starts_with("NASA/POWER") {
        Some(POWER)
    } else if first.starts_with("latitude decimal degrees") {
        Some("PVGIS")
    } else if first.starts_with("pvwatts") && first.ends_with("performance data") {
        Some("PVWatts")
    } else if has(&["latitude", "lat"])
        && has(&["longitude", "lon", "long", "lng"])
        && has(&["time zone", "tz", "ghi units"])
    {
        Some("NSRDB or SAM")
    } else {
        is_tmy3_station(row).then_some("TMY3")
    }
}

fn is_epw_location(row: &[String]) -> bool {
    cell(row, 0).eq_ignore_ascii_case("LOCATION") && row.len() >= 8 && figures_in(row) >= 3
}

/// Year, month, day, hour, minute, a long word of flags, and some thirty figures.
fn is_epw_hour(row: &[String]) -> bool {
    row.len() >= 22 && figures_in(&row[..5]) == 5 && row[5].len() >= 20 && figures_in(&row[6..22]) == 16
}

fn epw<'a>(head: &[Row], rows: Box<dyn Iterator<Item = Row> + 'a>) -> Result<Sheet<'a>, String> {
    let is_hour = |row: &Row| figure(cell(row, 0)).is_some();
    let first = head.iter().find(|row| is_hour(row)).ok_or("The EPW file has no hourly rows. Get a whole copy.")?;
    if first.len() < 14 {
        return Err("The EPW file’s rows lack field 14, the global horizontal irradiance.".into());
    }
    let location = head.iter().find(|row| is_epw_location(row));
    Ok(Sheet {
        format: "EPW",
        station: location.map(|row| Station::of_epw(row)).transpose()?.unwrap_or_default(),
        headings: row_of(&["year", "month", "day", "hour", "", "", "dry bulb", "", "", "", "", "", "", "ghi"]),
        rows: Box::new(rows.filter(is_hour)),
    })
}

/// The unit that the lines above the table give: POWER's "T2M … (C)", or NSRDB's "GHI Units".
fn unit_above(above: &[Row], heading: &str) -> Option<String> {
    let described = above.iter().map(|row| row.join(" ")).find(|line| line.split(' ').next() == Some(heading));
    let in_brackets = described.and_then(|line| Some(line.rsplit_once('(')?.1.split_once(')')?.0.to_owned()));
    in_brackets.or_else(|| underneath(above, &[&(heading_words(heading) + " units")]).map(str::to_owned))
}

fn with_headings<'a>(
    head: &[Row],
    at: usize,
    publisher: Option<&'static str>,
    rows: Box<dyn Iterator<Item = Row> + 'a>,
) -> Result<Sheet<'a>, String> {
    let above = &head[..at];
    let units = head.get(at + 1).filter(|row| figures_in(row) == 0);
    let with_unit = |(column, heading): (usize, &String)| {
        let unit = units.map(|row| cell(row, column).to_owned()).or_else(|| unit_above(above, heading));
        unit.filter(|_| is_quantity(heading)).map_or(heading.clone(), |unit| format!("{heading} {unit}"))
    };
    let mut station = Station::labelled(above)?;
    let is_dated_as_tmy3 = head[at].iter().any(|heading| heading_words(heading).starts_with("date"));
    let unlabelled = above.iter().rfind(|row| row.len() >= 6 && figures_in(row) >= 3);
    let mut format = publisher.unwrap_or("CSV");
    if let Some(row) = unlabelled.filter(|_| station.latitude.is_none() && is_dated_as_tmy3) {
        (format, station) = ("TMY3", Station::of_tmy3(row)?);
    }
    Ok(Sheet { format, station, headings: head[at].iter().enumerate().map(with_unit).collect(), rows })
}

/// POWER's climatology and monthly files have a row for each quantity and year, and a column for each month.
fn months_across<'a>(above: &[Row], headings: &Row, rows: impl Iterator<Item = Row>) -> Result<Sheet<'a>, String> {
    let (name, year) = (column(headings, &["parameter"]).unwrap_or(0), column(headings, &["year"]));
    let year_of = |row: &Row| year.map_or("", |year| cell(row, year)).to_owned();
    let (mut light, mut warmth): (Vec<Row>, Vec<Row>) = (Vec::new(), Vec::new());
    for row in rows {
        let kept = match cell(&row, name) {
            "ALLSKY_SFC_SW_DWN" => &mut light,
            "T2M" => &mut warmth,
            _ => continue,
        };
        if kept.iter().any(|earlier| year_of(earlier) == year_of(&row)) || kept.len() > 200 {
            return Err(MANY_PLACES.into());
        }
        kept.push(row);
    }
    // A file cut between two lines looks whole, but for the dates in its header.
    let dates = above.iter().map(|row| row.join(" ")).find(|line| line.starts_with("Dates"));
    let promised = dates.as_deref().and_then(|line| line.rsplit_once('/')?.1.get(..4)?.parse::<f64>().ok());
    if let Some((last, promised)) = light.iter().filter_map(|row| figure(&year_of(row))).reduce(f64::max).zip(promised)
        && last < promised
    {
        return Err(format!(
            "The weather file’s irradiation stops in {last}, but its “Dates” line runs to {promised}. Get a whole copy, \
             or delete that line."
        ));
    }
    let mut months = Vec::new();
    for row in &light {
        let air = warmth.iter().find(|air| year_of(air) == year_of(row));
        for (at, month) in headings.iter().enumerate().filter(|(_, heading)| month_named(heading).is_some()) {
            months.push(row_of(&[&year_of(row), month, cell(row, at), air.map_or("", |air| cell(air, at))]));
        }
    }
    let heading = |name: &str| format!("{name} {}", unit_above(above, name).unwrap_or_default());
    let light_heading = if light.is_empty() { String::new() } else { heading("ALLSKY_SFC_SW_DWN") };
    Ok(Sheet {
        format: POWER,
        station: Station::labelled(above)?,
        headings: row_of(&["year", "month", &light_heading, &heading("T2M")]),
        rows: Box::new(months.into_iter()),
    })
}
