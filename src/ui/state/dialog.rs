//! Which dialog is open.

use std::sync::Arc;

use crate::files::meter::Meter;
use crate::files::price_list::PriceList;
use crate::files::workbook::Sheet;

#[derive(Clone)]
pub enum Dialog {
    Examples,
    Templates,
    Library,
    Share,
    More,
    Catalogue,
    Sent,
    Import(ListSource),
    Meter(Arc<Meter>),
}

/// Where a price list comes from.
#[derive(Clone)]
pub enum ListSource {
    Paste,
    /// As it was first read, and the bytes from which to read it again.
    File(PriceList, Vec<u8>),
    /// The sheets that hold a price list.
    Workbook(Vec<Sheet>),
}
