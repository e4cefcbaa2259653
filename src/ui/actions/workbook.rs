//! The workbook reader, which with the `split` feature is a wasm file of its own.

use crate::files::workbook::{Sheet, sheets};

#[cfg(feature = "split")]
#[allow(unsafe_code, reason = "the macro declares the wasm import and export that join the files")]
mod split {
    #[wasm_split_helpers::wasm_split(workbook, fallible)]
    pub fn read_workbook(
        bytes: Vec<u8>,
    ) -> Result<Result<Vec<super::Sheet>, String>, wasm_split_helpers::SplitLoaderError> {
        Ok(super::sheets(&bytes))
    }
}

/// A workbook's sheets. Its reader is fetched at the first call, and again at the next if it did not arrive.
pub async fn read_workbook(bytes: Vec<u8>) -> Result<Vec<Sheet>, String> {
    #[cfg(feature = "split")]
    return split::read_workbook(bytes).await.map_err(|_| {
        "The part of Lifecost that reads workbooks has not arrived. Check the connection or reload the page, and try again."
    })?;
    #[cfg(not(feature = "split"))]
    sheets(&bytes)
}
