//! JSON that was edited by hand: which slip was made, and on which line.

use serde_json::Value;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct JsonFault {
    pub line: usize,
    pub slip: JsonSlip,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JsonSlip {
    CutShort,
    TrailingComma,
    CurlyQuotes,
    SingleQuotes,
    CodeFence,
    Comment,
    NoBreakSpace,
    CommaInNumber,
    PercentSign,
    Backslash,
    OpenQuote,
    BareName,
    NoComma,
    NoColon,
    TextAfterEnd,
    TooDeep,
    BadValue,
}

pub fn parse(text: &str) -> Result<Value, JsonFault> {
    let text = text.trim_start_matches('\u{feff}');
    serde_json::from_str(text).map_err(|error| {
        if error.is_eof() {
            return JsonFault { line: error.line(), slip: JsonSlip::CutShort };
        }
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let place = (line_start + error.column()).saturating_sub(1).min(text.len());
        let (before, rest) = text.split_at((0..=place).rfind(|place| text.is_char_boundary(*place)).unwrap_or(0));
        let slip = slip_between(before, rest, &error.to_string());
        // A comma too many or too few shows only at what follows it.
        let before =
            if matches!(slip, JsonSlip::TrailingComma | JsonSlip::NoComma) { before.trim_end() } else { before };
        JsonFault { line: 1 + before.matches('\n').count(), slip }
    })
}

/// From the text on either side of where the parser stopped, and its own words.
fn slip_between(before: &str, rest: &str, error: &str) -> JsonSlip {
    let line = before.rsplit('\n').next().unwrap_or("");
    let curly = ['“', '”', '„', '‘', '’', '«', '»'];
    match rest.chars().next().unwrap_or(' ') {
        '}' | ']' if before.trim_end().ends_with(',') => JsonSlip::TrailingComma,
        letter if curly.contains(&letter) => JsonSlip::CurlyQuotes,
        '\'' => JsonSlip::SingleQuotes,
        '`' => JsonSlip::CodeFence,
        '/' | '#' => JsonSlip::Comment,
        '\u{a0}' => JsonSlip::NoBreakSpace,
        '0'..='9' if before.ends_with(',') => JsonSlip::CommaInNumber,
        '%' => JsonSlip::PercentSign,
        _ if error.contains("escape") => JsonSlip::Backslash,
        _ if line.contains(curly) => JsonSlip::CurlyQuotes,
        _ if error.contains("control character") => JsonSlip::OpenQuote,
        _ if error.contains("key must be") => JsonSlip::BareName,
        _ if error.contains("expected `,`") => JsonSlip::NoComma,
        _ if error.contains("expected `:`") => JsonSlip::NoColon,
        _ if error.contains("trailing characters") => JsonSlip::TextAfterEnd,
        _ if error.contains("recursion") => JsonSlip::TooDeep,
        _ => JsonSlip::BadValue,
    }
}

#[cfg(test)]
mod tests {
    use crate::scenario::Scenario;

    #[test]
    fn a_slip_is_named_with_its_line() {
        let slips = [
            ("\"a\": 1,", "comma after the last"),
            ("\"a\": [1, 2, ]", "comma after the last"),
            ("“a”: 1", "curly quotes"),
            ("\"é\": “b”", "curly quotes"),
            ("\"a\": \"b”", "curly quotes"),
            ("'a': 1", "single quotes"),
            ("// note", "comments"),
            ("a: 1", "name must be in double quotes"),
            ("\"a\": 0,08", "number has a comma"),
            ("\"a\": 8%", "% sign"),
            ("\"a\": 1\n\"b\": 2", "comma or a closing bracket is missing"),
            ("\"a\": \"b", "quote is not closed"),
            ("\"a\": .5", "number such as 0.5"),
            ("\"a\": \"c:\\x\"", "backslash"),
        ];
        for (line, cause) in slips {
            let message = Scenario::parse(&format!("{{\n\"format\": 1,\n{line}\n}}")).unwrap_err().message();
            assert!(message.contains("at line 3.") && message.contains(cause), "{line}: {message}");
        }
    }
}
