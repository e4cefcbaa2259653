//! The writers of workbooks and zip files, which with the `split` feature are a wasm file of their own.

use std::sync::Arc;

use crate::browser::files;
use crate::evaluation::Results;
use crate::files::bank::qti;
use crate::files::spreadsheet::workbook;
use crate::text::locale::Locale;
use crate::ui::state::app;

pub enum Wanted {
    Workbook(Arc<Results>, Locale),
    /// Of files, each with its name.
    Zip(Vec<(String, String)>),
}

fn write(wanted: Wanted) -> Result<Vec<u8>, String> {
    match wanted {
        Wanted::Workbook(results, locale) => workbook(&results, &locale),
        Wanted::Zip(files) => qti::zipped(&files),
    }
}

#[cfg(feature = "split")]
#[allow(unsafe_code, reason = "the macro declares the wasm import and export that join the files")]
mod split {
    #[wasm_split_helpers::wasm_split(writers, fallible)]
    pub fn write_file(wanted: super::Wanted) -> Result<Result<Vec<u8>, String>, wasm_split_helpers::SplitLoaderError> {
        Ok(super::write(wanted))
    }
}

/// The writer is fetched at the first call, and again at the next if it did not arrive.
pub fn download(name: String, wanted: Wanted) {
    let extension = if matches!(wanted, Wanted::Zip(_)) { "zip" } else { "xlsx" };
    wasm_bindgen_futures::spawn_local(async move {
        #[cfg(feature = "split")]
        let written = split::write_file(wanted).await.unwrap_or_else(|_| {
            Err("The part of Lifecost that writes this file has not arrived. Check the connection, and try again."
                .into())
        });
        #[cfg(not(feature = "split"))]
        let written = write(wanted);
        match written {
            Ok(bytes) => files::download_bytes(&name, extension, &bytes),
            Err(why) => app().warn(why),
        }
    });
}
