//! The writers of workbooks and zip files, which are a wasm file of their own.

use std::sync::Arc;

use crate::browser::files;
use crate::evaluation::Results;
use crate::files::archive::zipped;
use crate::files::spreadsheet::workbook;
use crate::text::locale::Locale;
use crate::ui::state::{app, part};

pub enum Wanted {
    Workbook(Arc<Results>, Locale),
    /// Of files, each with its name.
    Zip(Vec<(String, String)>),
}

const NOT_ARRIVED: &str =
    "The part of Lifecost that writes this file has not arrived. Check the connection, and try again.";

part! {
    writers: fn write(wanted: Wanted) -> Result<Vec<u8>, String> {
        match wanted {
            Wanted::Workbook(results, locale) => workbook(&results, &locale),
            Wanted::Zip(files) => zipped(&files),
        }
    }
}

pub fn download(name: String, wanted: Wanted) {
    let extension = if matches!(wanted, Wanted::Zip(_)) { "zip" } else { "xlsx" };
    wasm_bindgen_futures::spawn_local(async move {
        match write(wanted).await.unwrap_or_else(|| Err(NOT_ARRIVED.into())) {
            Ok(bytes) => files::download_bytes(&name, extension, &bytes),
            Err(why) => app().warn(why),
        }
    });
}
