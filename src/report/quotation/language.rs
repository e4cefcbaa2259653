//! The words of the paper, from the files in `data/languages/`.

use serde_json::Value;

pub const FILES: [(&str, &str); 6] = [
    ("en", include_str!("../../../data/languages/en.json")),
    ("hi", include_str!("../../../data/languages/hi.json")),
    ("es", include_str!("../../../data/languages/es.json")),
    ("fr", include_str!("../../../data/languages/fr.json")),
    ("de", include_str!("../../../data/languages/de.json")),
    ("pt", include_str!("../../../data/languages/pt.json")),
];

pub struct Language {
    pub code: &'static str,
    file: Value,
}

impl Language {
    /// English, for a code that is not known.
    pub fn new(code: &str) -> Language {
        let (code, text) = FILES.into_iter().find(|(known, _)| *known == code).unwrap_or(FILES[0]);
        Language { code, file: serde_json::from_str(text).unwrap_or_default() }
    }

    /// Whose way of writing numbers and dates to use, on a device that is not in this language.
    pub fn locale(&self) -> &str {
        self.file["locale"].as_str().unwrap_or(self.code)
    }

    pub fn word(&self, key: &str) -> &str {
        let found = self.file["words"][key].as_str();
        debug_assert!(found.is_some(), "{} lacks {key}", self.code);
        found.unwrap_or("")
    }

    /// With each `{name}` filled in. What is filled in is never looked into, so users' text stays as it is.
    pub fn say(&self, key: &str, values: &[(&str, &str)]) -> String {
        let mut pieces = self.word(key).split('{');
        let first = pieces.next().unwrap_or("").to_owned();
        pieces.fold(first, |said, piece| {
            let (name, rest) = piece.split_once('}').unwrap_or(("", piece));
            said + values.iter().find(|(known, _)| *known == name).map_or("", |(_, value)| value) + rest
        })
    }

    /// A number, as it is written, of days, hours or years.
    pub fn counted(&self, figure: &str, key: &str) -> String {
        if figure == "1" { self.word(&format!("{key}_one")).into() } else { self.say(key, &[("n", figure)]) }
    }

    /// A name from the templates in this language. Any other is left as it was typed.
    pub fn name<'a>(&'a self, name: &'a str) -> &'a str {
        self.file["names"][name].as_str().unwrap_or(name)
    }
}
