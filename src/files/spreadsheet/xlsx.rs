//! Sheets as the files of an `.xlsx` package (ECMA-376). Only the few parts that they need are written, since
//! rust_xlsxwriter would add a tenth to all that is kept for offline use.

use super::page::{Cell, Content, Page, cell_name};
use super::style::{Style, Styles};
use super::term::number;
use crate::model::finance::sorted_by;
use crate::text::markup::{Markup, markup};

const DOCUMENT_RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const CONTENT_TYPES: &str = "http://schemas.openxmlformats.org/package/2006/content-types";
const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/package/2006/relationships";
const SPREADSHEET: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const SHEET_ROWS: u32 = 1_048_576;

/// What the sheets refer to by number.
#[derive(Default)]
struct Tables {
    styles: Styles,
    texts: Vec<Markup>,
}

/// A spreadsheet reads `_x0041_` as the letter A, unless the first underscore is itself written in that way.
fn literal(text: &str) -> String {
    let is_code = |rest: &[u8]| matches!(rest, [b'_', b'x' | b'X', a, b, c, d, b'_', ..] if [a, b, c, d].iter().all(|digit| digit.is_ascii_hexdigit()));
    let mut out = String::new();
    for (at, letter) in text.char_indices() {
        if is_code(&text.as_bytes()[at..]) { out += "_x005F_" } else { out.push(letter) }
    }
    out
}

impl Tables {
    fn cell(&mut self, cell: &Cell) -> Markup {
        let formula = |text: &str, value: &str| markup!("<f>{}</f><v>{}</v>", text, value);
        let (kind, content) = match &cell.content {
            Content::Text(text) if text.is_empty() => ("n", markup!("")),
            Content::Text(text) => {
                self.texts.push(markup!(r#"<si><t xml:space="preserve">{}</t></si>"#, literal(text)));
                ("s", markup!("<v>{}</v>", self.texts.len() - 1))
            }
            Content::Figure(term) if !term.value.is_finite() => ("e", formula(&term.text, "#DIV/0!")),
            Content::Figure(term) => match number(term.value).text {
                value if value == term.text => ("n", markup!("<v>{}</v>", value)),
                value => ("n", formula(&term.text, &value)),
            },
            Content::Message(text) => ("str", formula(text, " ")),
        };
        let (name, style) = (cell_name(cell.row, cell.column, ""), self.styles.id(cell.style));
        markup!(r#"<c r="{}" s="{}" t="{}">{}</c>"#, name, style, kind, content)
    }

    /// What `worksheet` holds. It prints in landscape, one page wide.
    fn sheet(&mut self, page: &Page, is_first: bool) -> Markup {
        let cells =
            sorted_by(page.cells.iter().collect(), &|cell| f64::from(cell.row) * 65_536.0 + f64::from(cell.column));
        let mut rows = markup!("");
        for row in cells.chunk_by(|a, b| a.row == b.row) {
            let is_tall = row.iter().any(|cell| matches!(cell.style, Style::Heading(_)));
            let height = if is_tall { markup!(r#" ht="32" customHeight="1""#) } else { markup!("") };
            // A cell that was filled twice keeps the later content.
            let cells = row.chunk_by(|a, b| a.column == b.column).map(|same| self.cell(same[same.len() - 1]));
            rows += markup!(r#"<row r="{}"{}>{}</row>"#, row[0].row as usize + 1, height, cells.collect::<Markup>());
        }
        let pane = match page.frozen as usize {
            0 => markup!(""),
            rows => markup!(
                r#"<pane ySplit="{}" topLeftCell="A{}" activePane="bottomLeft" state="frozen"/><selection pane="bottomLeft"/>"#,
                rows,
                rows + 1
            ),
        };
        // A width counts the cell's padding too, which is 0.71 of a digit.
        let column = |(place, width): (usize, &usize)| {
            markup!(r#"<col min="{}" max="{}" width="{}.71" customWidth="1"/>"#, place, place, width)
        };
        markup!(
            "<sheetPr><pageSetUpPr fitToPage=\"1\"/></sheetPr>\
             <sheetViews><sheetView tabSelected=\"{}\" workbookViewId=\"0\">{}</sheetView></sheetViews>\
             <sheetFormatPr defaultRowHeight=\"15\"/><cols>{}</cols><sheetData>{}</sheetData>\
             <pageMargins left=\"0.7\" right=\"0.7\" top=\"0.75\" bottom=\"0.75\" header=\"0.3\" footer=\"0.3\"/>\
             <pageSetup fitToHeight=\"0\" orientation=\"landscape\"/>",
            usize::from(is_first),
            pane,
            (1..).zip(&page.widths).map(column).collect::<Markup>(),
            rows
        )
    }
}

fn file(name: &str, root: &str, namespace: &str, content: Markup) -> (String, String) {
    let xml = markup!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n<{} xmlns=\"{}\">{}</{}>",
        root,
        namespace,
        content,
        root
    );
    (name.into(), xml.into_string())
}

fn relationship(id: usize, kind: &str, target: &str) -> Markup {
    markup!(r#"<Relationship Id="rId{}" Type="{}/{}" Target="{}"/>"#, id, DOCUMENT_RELATIONSHIPS, kind, target)
}

/// Each file with its name, or nothing if a sheet has too many rows. `money` is the number format of amounts.
pub fn package(pages: &[Page], money: &str) -> Option<Vec<(String, String)>> {
    if pages.iter().any(|page| page.row >= SHEET_ROWS) {
        return None;
    }
    // Each has its name within `xl`, its kind, its root element and its content.
    let (mut parts, mut tables, mut sheets) = (Vec::new(), Tables::default(), markup!(""));
    for (id, page) in (1usize..).zip(pages) {
        parts.push((format!("worksheets/sheet{id}.xml"), "worksheet", "worksheet", tables.sheet(page, id == 1)));
        sheets += markup!(r#"<sheet name="{}" sheetId="{}" r:id="rId{}"/>"#, page.name, id, id);
    }
    parts.push(("styles.xml".into(), "styles", "styleSheet", tables.styles.table(money)));
    parts.push(("sharedStrings.xml".into(), "sharedStrings", "sst", tables.texts.into_iter().collect()));
    let links = (1..).zip(&parts).map(|(id, (name, kind, ..))| relationship(id, kind, name)).collect();
    let book = markup!(
        "<bookViews><workbookView/></bookViews><sheets xmlns:r=\"{}\">{}</sheets>\
         <calcPr fullCalcOnLoad=\"1\"/>",
        DOCUMENT_RELATIONSHIPS,
        sheets
    );
    parts.insert(0, ("workbook.xml".into(), "sheet.main", "workbook", book));

    let mut types = markup!(
        "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\
         <Default Extension=\"xml\" ContentType=\"application/xml\"/>"
    );
    let relationships = |name: &str, links| file(name, "Relationships", RELATIONSHIPS, links);
    let mut files = vec![
        relationships("_rels/.rels", relationship(1, "officeDocument", "xl/workbook.xml")),
        relationships("xl/_rels/workbook.xml.rels", links),
    ];
    for (name, kind, root, content) in parts {
        types += markup!(
            r#"<Override PartName="/xl/{}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>"#,
            name,
            kind
        );
        files.push(file(&format!("xl/{name}"), root, SPREADSHEET, content));
    }
    files.insert(0, file("[Content_Types].xml", "Types", CONTENT_TYPES, types));
    Some(files)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_would_be_read_as_a_code_is_escaped() {
        assert_eq!(literal("_x0041_x0042_ é_x41_ _x004G_"), "_x005F_x0041_x005F_x0042_ é_x41_ _x004G_");
    }

    #[test]
    fn a_sheet_ends_at_row_1048576() {
        let ending_at = |row| package(&[Page { row, ..Page::new("Long", "", &[9]) }], "0").is_some();
        assert_eq!((ending_at(1_048_575), ending_at(1_048_576)), (true, false));
    }
}
