//! How cells look, and the workbook's table of those looks (ECMA-376 Part 1, §18.8).

use crate::text::markup::{Markup, markup};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Plain,
    Title,
    /// Words beside a number.
    Aside,
    /// Over words, or else over figures.
    Heading(bool),
    Alarm,
    Money,
    Total,
    Factor,
    /// A number to change, and whether it is a percentage.
    Open(bool),
    /// One that follows from others.
    Follows(bool),
    Fixed(bool),
}

/// Whether it is bold, its size and its colour.
type Font = (bool, usize, &'static str);

const TEXT: Font = (false, 11, "000000");
const BOLD: Font = (true, 11, "000000");

/// The ids of number formats. Those below 164 are the spreadsheet's own.
const GENERAL: usize = 0;
const MONEY: usize = 164;
const FACTOR: usize = 165;
const PERCENT: usize = 166;

struct Look {
    number: usize,
    font: Font,
    fill: Option<&'static str>,
    has_rule_above: bool,
    alignment: Markup,
}

impl Style {
    fn look(self) -> Look {
        let plain = Look { number: GENERAL, font: TEXT, fill: None, has_rule_above: false, alignment: markup!("") };
        let figure = |percent: bool| if percent { PERCENT } else { GENERAL };
        match self {
            Style::Plain => Look { alignment: markup!(r#"<alignment horizontal="left"/>"#), ..plain },
            Style::Aside => Look { alignment: markup!(r#"<alignment horizontal="left" indent="1"/>"#), ..plain },
            Style::Title => Look { font: (true, 14, "000000"), ..plain },
            Style::Heading(of_words) => {
                let side = if of_words { "left" } else { "right" };
                let alignment = markup!(r#"<alignment horizontal="{}" wrapText="1"/>"#, side);
                Look { font: BOLD, fill: Some("E7F0F8"), alignment, ..plain }
            }
            Style::Alarm => Look { font: (true, 11, "B3261E"), ..plain },
            Style::Money => Look { number: MONEY, ..plain },
            Style::Total => Look { number: MONEY, font: BOLD, has_rule_above: true, ..plain },
            Style::Factor => Look { number: FACTOR, ..plain },
            Style::Open(percent) => {
                Look { number: figure(percent), font: (false, 11, "0000C0"), fill: Some("FFF5DD"), ..plain }
            }
            Style::Follows(percent) => Look { number: figure(percent), ..plain },
            Style::Fixed(percent) => Look { number: figure(percent), fill: Some("E1E5E9"), ..plain },
        }
    }
}

fn font((is_bold, size, colour): Font) -> Markup {
    let bold = if is_bold { markup!("<b/>") } else { markup!("") };
    markup!(
        r#"<font>{}<sz val="{}"/><color rgb="FF{}"/><name val="Calibri"/><family val="2"/></font>"#,
        bold,
        size,
        colour
    )
}

/// The styles that cells have asked for.
#[derive(Default)]
pub struct Styles(Vec<Style>);

impl Styles {
    /// Its place in the table, where 0 is that of empty cells.
    pub fn id(&mut self, style: Style) -> usize {
        if !self.0.contains(&style) {
            self.0.push(style);
        }
        1 + self.0.iter().take_while(|known| **known != style).count()
    }

    /// What `styleSheet` holds. `money` is the number format of amounts.
    pub fn table(&self, money: &str) -> Markup {
        // Excel keeps the first two fills for itself, whatever they are.
        let (mut fonts, mut fills, mut last_fill, mut formats) = (font(TEXT), markup!(""), 1, markup!(""));
        for (id, look) in (1usize..).zip(self.0.iter().map(|style| style.look())) {
            fonts += font(look.font);
            if let Some(colour) = look.fill {
                fills += markup!(
                    r#"<fill><patternFill patternType="solid"><fgColor rgb="FF{}"/></patternFill></fill>"#,
                    colour
                );
                last_fill += 1;
            }
            formats += markup!(
                "<xf numFmtId=\"{}\" fontId=\"{}\" fillId=\"{}\" borderId=\"{}\" xfId=\"0\" applyNumberFormat=\"1\" \
                 applyFont=\"1\" applyFill=\"1\" applyBorder=\"1\" applyAlignment=\"1\">{}</xf>",
                look.number,
                id,
                look.fill.map_or(0usize, |_| last_fill),
                usize::from(look.has_rule_above),
                look.alignment
            );
        }
        let numbers = [(MONEY, money), (FACTOR, "#,##0.000000"), (PERCENT, "0.00##%")];
        let numbers = numbers.map(|(id, code)| markup!(r#"<numFmt numFmtId="{}" formatCode="{}"/>"#, id, code));
        markup!(
            "<numFmts count=\"3\">{}</numFmts><fonts count=\"{}\">{}</fonts><fills count=\"{}\">\
             <fill><patternFill patternType=\"none\"/></fill><fill><patternFill patternType=\"gray125\"/></fill>{}</fills>\
             <borders count=\"2\"><border><left/><right/><top/><bottom/><diagonal/></border>\
             <border><left/><right/><top style=\"thin\"><color auto=\"1\"/></top><bottom/><diagonal/></border></borders>\
             <cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/></cellStyleXfs>\
             <cellXfs count=\"{}\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\"/>{}</cellXfs>\
             <cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>",
            Markup::from_iter(numbers),
            self.0.len() + 1,
            fonts,
            last_fill + 1,
            fills,
            self.0.len() + 1,
            formats
        )
    }
}
