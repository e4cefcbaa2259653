//! The AC output in PVWatts' hourly results. Their weather is read like any other table's.

use super::columns::column;
use super::station::labelled_figure;
use super::{Climate, Row, figure};
use crate::files::cells::{Table, cell};
use crate::model::rounding::rounded;
use crate::model::sun::HOURS;
use crate::text::locale::plain;

/// The climate as it is, unless its table has PVWatts' column of output.
pub fn with_output(mut climate: Climate, table: &Table) -> Climate {
    let head: Vec<Row> = table.rows().take(60).collect();
    let find = |(at, row): (usize, &Row)| Some((at, column(row, &["ac system output w"])?, column(row, &["hour"])?));
    let Some((at, output, hour)) = head.iter().enumerate().find_map(find) else { return climate };
    let kwp = labelled_figure(&head[..at], &["dc system size"]).filter(|kwp| *kwp > 0.0);
    // Older results end with a row of totals.
    let rows = table.rows().skip(at + 1).filter(|row| figure(cell(row, hour)).is_some());
    let watts: Vec<f64> = rows.filter_map(|row| figure(cell(&row, output))).collect();
    let fault = match kwp {
        None => "it does not give the DC system size".into(),
        Some(_) if watts.len() != HOURS => format!("it has {} hours and not 8,760", plain(watts.len() as f64)),
        Some(kwp) if watts.iter().any(|watts| *watts > 2000.0 * kwp) => {
            "it is more than the system size can give".into()
        }
        Some(kwp) => {
            climate.pv_output = Some(watts.iter().map(|watts| rounded(watts.max(0.0) / 1000.0 / kwp, 4)).collect());
            return climate;
        }
    };
    climate.notes.push(format!("PVWatts’ output was not read, as {fault}."));
    climate
}
