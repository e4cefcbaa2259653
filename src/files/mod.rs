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

pub const MAX_FILE_BYTES: usize = 20_000_000;
pub const TOO_LARGE: &str = "A file may be at most 20 MB.";

#[derive(Debug)]
pub enum Opened {
    Scenario(Scenario),
    Backup(Backup),
    Weather(Box<Climate>),
    PriceList(PriceList),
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
    if start.starts_with('{') {
        return match Backup::read(&text) {
            Some(backup) => backup.map(Opened::Backup),
            None => Scenario::parse(&text).map(Opened::Scenario).map_err(|problem| problem.in_file()),
        };
    }
    let table = cells::Table::new(&text);
    PriceList::read(&table).map(Opened::PriceList)
}
