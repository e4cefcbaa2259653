//! A misspelt path would read as an absent field, so every path, key and word of a choice in the source is looked up.

use std::path::Path;

use crate::scenario::examples::all;
use crate::scenario::join;
use crate::scenario::schema::help::{HELP, help_for};
use crate::scenario::schema::{Field, Kind, ROOT, field_at};

fn sources(folder: &Path) -> Vec<(String, String)> {
    let read = |entry: std::io::Result<std::fs::DirEntry>| match entry.unwrap().path() {
        path if path.ends_with("tests") => Vec::new(),
        path if path.is_dir() => sources(&path),
        path => vec![(path.display().to_string(), std::fs::read_to_string(&path).unwrap())],
    };
    std::fs::read_dir(folder).unwrap().flat_map(read).collect()
}

fn every_field(field: &'static Field) -> Vec<&'static Field> {
    field.children().iter().flat_map(every_field).chain([field]).collect()
}

/// Whether the keys follow one another somewhere in the glossary. An index, or a `{…}` to be filled in, is passed over.
fn is_known(path: &str, fields: &[&'static Field]) -> bool {
    let follows = |start: &&'static Field| {
        let mut keys = path.split('/').filter(|key| !key.is_empty() && key.parse::<usize>().is_err());
        let step = |at: Vec<&'static Field>, key: &str| match key.contains('{') {
            true => Some(at.into_iter().flat_map(every_field).collect()),
            false => Some(at.iter().filter_map(|field| field.child(key)).collect::<Vec<_>>())
                .filter(|found| !found.is_empty()),
        };
        keys.try_fold(vec![*start], step).is_some()
    };
    fields.iter().any(follows)
}

fn misspelt(code: &str) -> Vec<String> {
    const TAKE_A_KEY: [&str; 9] =
        ["has(", "count(", "choice(", "setting(", "words(", "field(", "put(", "field_at(", "enter("];
    const NO_PATHS: [&str; 7] = ["text/", "image/", "application/", "working/", "n/a", "xl/", "scenarios/"];
    let (fields, mut faults) = (every_field(&ROOT), Vec::new());
    for line in code.split("#[cfg(test)]").next().unwrap().lines().filter(|line| !line.trim_start().starts_with("//")) {
        let pieces: Vec<&str> = line.split('"').collect();
        for (at, text) in pieces.iter().enumerate().skip(1).step_by(2) {
            let (before, is_plain) = (
                pieces[at - 1],
                text.chars().all(|letter| letter.is_ascii_lowercase() || "_/{}0123456789".contains(letter)),
            );
            let is_path = text.contains('/')
                && !NO_PATHS.iter().any(|start| text.starts_with(start))
                && all().all(|(file, _)| file != *text);
            let of_scenario = ["scenario.text(", "app().text(", "scenario.get(", "scenario.set("]
                .iter()
                .any(|call| before.ends_with(call));
            let is_joined = before.ends_with(", ")
                && before
                    .rsplit_once("join(")
                    .is_some_and(|(_, rest)| rest.matches('(').count() == rest.matches(')').count());
            let is_key = of_scenario
                || is_joined
                || TAKE_A_KEY
                    .iter()
                    .any(|call| before.ends_with(&format!(".{call}")) || before.ends_with(&format!(" {call}")));
            if is_plain && !before.ends_with(".unit(") && (is_path || is_key) && !is_known(text, &fields) {
                faults.push(text.to_string());
            }
            let compared = pieces.get(at + 1).is_some_and(|after| [") == ", ") != "].contains(after));
            if let Some(Kind::Choice(choices)) = field_at(text).map(|field| field.kind).filter(|_| compared) {
                faults.extend(
                    pieces
                        .get(at + 2)
                        .filter(|word| choices.iter().all(|(known, _)| known != *word))
                        .map(|word| word.to_string()),
                );
            }
        }
    }
    faults
}

#[test]
fn every_path_in_the_source_is_in_the_glossary() {
    let readers = ["src/files/weather", "src/files/price_list", "src/files/workbook", "src/files/pasted"];
    let files = sources(Path::new("src"));
    let faults = files.iter().flat_map(|(file, code)| misspelt(code).into_iter().map(move |path| (file, path)));
    // The readers have units such as w/m2, and headings, which are no paths.
    let is_a_path = |path: &str| ROOT.child(path.split('/').next().unwrap()).is_some();
    let faults: Vec<_> = faults
        .filter(|(file, path)| is_a_path(path) || !readers.iter().any(|reader| file.starts_with(reader)))
        .collect();
    assert_eq!(faults, []);
    assert!(files.len() > 100);
}

#[test]
fn every_help_text_belongs_to_a_field() {
    fn helps(field: &'static Field, path: &str) -> Vec<&'static str> {
        let path = if matches!(field.kind, Kind::List(..)) { join(path, 0) } else { path.into() };
        let inner = field.children().iter().flat_map(|child| helps(child, &join(&path, child.key)));
        inner.chain([help_for(&path)]).collect()
    }
    let found = helps(&ROOT, "");
    HELP.iter().for_each(|(end, _, help)| assert!(found.contains(help), "no field has the help for {end}"));
}

#[test]
fn a_misspelt_path_key_or_word_would_be_caught() {
    let code = r#"scenario.setting("quote/margin"); scenario.setting("quote/margn"); app().has("qoute/tax"); app().has("heatng");
        join(&row, "nmae"); format!("options/{index}/laon"); app().choice("heating/fraction/method") == "fchart""#;
    assert_eq!(misspelt(code), ["quote/margn", "qoute/tax", "heatng", "nmae", "options/{index}/laon", "fchart"]);
}
