//! Reading and writing files and links. Bytes and text go in and out; nothing here touches the browser.

pub mod backup;
pub mod cells;
pub mod encoding;
pub mod export;
pub mod link;
pub mod pasted;
pub mod price_list;
pub mod qr;
pub mod sites;
pub mod weather;
pub mod workbook;

use crate::scenario::Scenario;
use backup::Backup;
use price_list::PriceList;
use weather::Climate;
use workbook::Sheet;

pub const MAX_FILE_BYTES: usize = 20_000_000;
pub const TOO_LARGE: &str = "A file may be at most 20 MB.";

#[derive(Debug)]
pub enum Opened {
    Scenario(Scenario),
    Backup(Backup),
    Weather(Box<Climate>),
    PriceList(PriceList),
    /// A workbook's sheets that hold price lists.
    PriceSheets(Vec<Sheet>),
}

/// Tells the kinds of file apart by their content, and reads one whole.
pub fn open(bytes: &[u8]) -> Result<Opened, String> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(TOO_LARGE.into());
    }
    let text = encoding::decode(bytes)?;
    let start = text.trim_start();
    if start.is_empty() {
        return Err("The file is empty.".into());
    }
    if let Some(climate) = weather::read(&text) {
        return climate.map(|climate| Opened::Weather(Box::new(climate)));
    }
    // A comment or a chat's code fence may stand before it, and is then named as the fault.
    if start.starts_with('{') || (text.contains('{') && text.contains("\"format\"")) {
        return match Backup::read(&text) {
            Some(backup) => backup.map(Opened::Backup),
            None => Scenario::parse(&text).map(Opened::Scenario).map_err(|problem| problem.in_file()),
        };
    }
    let table = cells::Table::new(&text);
    PriceList::read(&table).map(Opened::PriceList)
}

/// The first sheet that holds a climate, or else all that hold price lists.
pub fn open_sheets(mut sheets: Vec<Sheet>) -> Result<Opened, String> {
    if let Some(climate) = sheets.iter().find_map(|sheet| weather::read(&sheet.text)) {
        return climate.map(|climate| Opened::Weather(Box::new(climate)));
    }
    let mut first_fault = None;
    sheets
        .retain(|sheet| PriceList::of_sheet(&sheet.text).map_err(|fault| _ = first_fault.get_or_insert(fault)).is_ok());
    first_fault.filter(|_| sheets.is_empty()).map_or(Ok(Opened::PriceSheets(sheets)), Err)
}
