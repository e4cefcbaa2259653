//! Where a price list's text comes from, and the controls that have it read again: sheet, encoding and separator.

use leptos::prelude::*;

use super::Import;
use crate::browser::files;
use crate::files::cells::{SEPARATORS, Table};
use crate::files::encoding;
use crate::files::price_list::PriceList;
use crate::files::workbook::Sheet;
use crate::ui::state::ListSource;
use crate::ui::widgets::{div, select, text_box};

const CODE_PAGES: [(&str, &str); 10] = [
    ("windows-1252", "Western European (Windows)"),
    ("macintosh", "Western European (Mac)"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1256", "Arabic"),
    ("shift_jis", "Japanese"),
    ("gbk", "Chinese"),
    ("euc-kr", "Korean"),
];

fn read(import: Import, text: &str, separator: Option<u8>) {
    let table = Table::new(text);
    let list = PriceList::read(&if let Some(separator) = separator { table.cut_at(separator) } else { table });
    import.start(if text.trim().is_empty() { Err(String::new()) } else { list });
}

fn sheet_choice(import: Import, sheets: Vec<Sheet>) -> AnyView {
    let names: Vec<(String, String)> = sheets.iter().map(|sheet| (sheet.name.clone(), sheet.name.clone())).collect();
    let current = RwSignal::new(names[0].0.clone());
    let choose = move |name: String| {
        sheets
            .iter()
            .filter(|sheet| sheet.name == name)
            .for_each(|sheet| import.start(PriceList::of_sheet(&sheet.text)));
        current.set(name);
    };
    choose(current.get_untracked());
    match names.len() {
        1 => ().into_any(),
        count => {
            select(&format!("Sheet, of {count} with prices"), move || names.clone(), move || current.get(), choose)
        }
    }
}

fn encoding_choice(bytes: Vec<u8>, use_text: impl Fn(String) + 'static) -> AnyView {
    let page = RwSignal::new(encoding::code_page(&bytes).to_owned());
    let choose = move |label: String| {
        use_text(files::decode_as(&bytes, &label).unwrap_or_default());
        page.set(label);
    };
    let pages = || CODE_PAGES.map(|(label, name)| (label.into(), name.into())).into();
    select("Encoding, if letters look wrong", pages, move || page.get(), choose)
}

/// Reads the list for the first time, and gives the controls.
pub(super) fn controls(import: Import, source: ListSource) -> AnyView {
    let (text, separator) = (RwSignal::new(String::new()), RwSignal::new(None));
    let use_text = move |new: String| {
        read(import, &new, separator.get_untracked());
        text.set(new);
    };
    let (paste, encoding) = match source {
        ListSource::Workbook(sheets) => return sheet_choice(import, sheets),
        ListSource::Paste => {
            (Some(text_box("Paste the cells here, with their headings. For a file, use Open.", "", 4, use_text)), None)
        }
        ListSource::File(list, bytes) => {
            import.start(Ok(list));
            text.set(encoding::decode(&bytes).unwrap_or_default());
            (None, encoding::is_legacy(&bytes).then(|| encoding_choice(bytes, use_text)))
        }
    };
    let separators = || SEPARATORS.map(|(mark, name)| (mark.to_string(), name.into())).into();
    let current = move || separator.get().unwrap_or_else(|| Table::new(&text.read()).separator).to_string();
    let choose = move |mark: String| {
        separator.set(mark.parse().ok());
        use_text(text.get_untracked());
    };
    let choices =
        div("fields", [select("Separator", separators, current, choose)].into_iter().chain(encoding).collect());
    div("stack", paste.into_iter().chain([choices]).collect())
}
