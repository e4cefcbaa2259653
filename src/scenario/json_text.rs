//! JSON that was edited by hand: what is wrong with it, in a person's terms.

use serde_json::Value;

/// The value, or a message with the line and the cause.
pub fn parse(text: &str) -> Result<Value, String> {
    let text = text.trim_start_matches('\u{feff}');
    serde_json::from_str(text).map_err(|error| {
        if error.is_eof() {
            return format!(
                "This is not valid JSON: it is cut short at line {}, or a bracket or quote is never closed. Get a whole copy.",
                error.line()
            );
        }
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let place = (line_start + error.column()).saturating_sub(1).min(text.len());
        let place = (0..=place).rfind(|place| text.is_char_boundary(*place)).unwrap_or(0);
        let (place, cause) = cause_at(text, place, &error.to_string());
        let line = 1 + text.as_bytes()[..place].iter().filter(|byte| **byte == b'\n').count();
        format!("This is not valid JSON, at line {line}. {cause}")
    })
}

/// Where the fault lies, which may be before the `place` at which the parser stopped, and how to mend it.
fn cause_at(text: &str, place: usize, error: &str) -> (usize, &'static str) {
    let (before, rest) = text.split_at(place);
    let last = before.trim_end().len().saturating_sub(1);
    let line = before.rsplit('\n').next().unwrap_or("");
    let curly = ['“', '”', '„', '‘', '’', '«', '»'];
    let cause = match rest.chars().next().unwrap_or(' ') {
        '}' | ']' if before.trim_end().ends_with(',') => {
            return (last, "There is a comma after the last item. Remove it.");
        }
        letter if curly.contains(&letter) => "It has curly quotes. Type straight ones: \".",
        '\'' => "It has single quotes. Type double ones: \".",
        '`' => "It is inside a code fence. Remove the lines of backticks.",
        '/' | '#' => "JSON cannot hold comments. Remove this one.",
        '\u{a0}' => "It has a no-break space. Type an ordinary one.",
        '0'..='9' if before.ends_with(',') => "A number has a comma in it. Write it like 1234.5.",
        '%' => "A number has a % sign. Write 8 % as 0.08.",
        _ if error.contains("escape") => "A backslash in text must be doubled.",
        _ if line.contains(curly) => "It has curly quotes. Type straight ones: \".",
        _ if error.contains("control character") => "A quote is not closed, or the text holds a line break or a tab.",
        _ if error.contains("key must be") => "A field’s name must be in double quotes.",
        _ if error.contains("expected `,`") => return (last, "A comma or a closing bracket is missing."),
        _ if error.contains("expected `:`") => "A colon is missing after a field’s name.",
        _ if error.contains("trailing characters") => "There is more after the last closing bracket. Remove it.",
        _ if error.contains("recursion") => "Its brackets are nested too deep.",
        _ => "A value must be a number such as 0.5, text in double quotes, true, false or null.",
    };
    (place, cause)
}

#[cfg(test)]
mod tests {
    use super::parse;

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
            let message = parse(&format!("{{\n\"format\": 1,\n{line}\n}}")).unwrap_err();
            assert!(message.contains("at line 3.") && message.contains(cause), "{line}: {message}");
        }
    }
}
