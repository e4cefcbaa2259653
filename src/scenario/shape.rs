//! Checks that JSON has the shape the glossary describes, and finds fields that it does not describe.

use serde_json::Value;

use super::schema::{Field, Kind, MAX_LINES, ROOT};
use super::{Problem, Scenario, join};
use crate::text::{listed, shortened};

const MAX_POINTS: usize = 1000;

pub fn check(root: &Value) -> Result<(), Problem> {
    check_field(&ROOT, root, "")?;
    for (index, option) in root["options"].as_array().into_iter().flatten().enumerate() {
        let count = |list: &str| option[list].as_array().map_or(0, Vec::len);
        if count("components") + count("yearly") + count("one_off") > MAX_LINES {
            let message = format!("An option may have at most {MAX_LINES} lines. Merge or remove some.");
            return Err(Problem::new(join("options", index), message));
        }
    }
    Ok(())
}

fn is_number(value: &Value) -> bool {
    value.is_number() || value.is_string() || value.is_null()
}

fn is_list(value: &Value, fits: fn(&[Value]) -> bool) -> bool {
    value.as_array().is_some_and(|items| fits(items))
}

fn check_field(field: &Field, value: &Value, path: &str) -> Result<(), Problem> {
    let expect = |fits: bool, wanted: &str| match fits {
        true => Ok(()),
        false => Err(Problem::new(path, format!("This must be {wanted}, not {}.", shortened(&value.to_string(), 40)))),
    };
    let at_most = |most: usize, what: &str| match value.as_array().map_or(0, Vec::len) {
        count if count > most => Err(Problem::new(path, format!("There may be at most {most} {what}. Remove some."))),
        _ => Ok(()),
    };
    match field.kind {
        _ if value.is_null() => Ok(()),
        Kind::Text => expect(value.is_string(), "text in quotes"),
        Kind::Flag => expect(value.is_boolean(), "true or false"),
        Kind::Number(_) => expect(is_number(value), "a number or a formula in quotes"),
        Kind::Words => expect(is_list(value, |items| items.iter().all(Value::is_string)), "a list of words"),
        Kind::Choice(choices) if choices.iter().any(|(word, _)| value == word) => Ok(()),
        Kind::Choice(choices) => {
            let words: Vec<String> = choices.iter().map(|(word, _)| format!("\"{word}\"")).collect();
            expect(false, &format!("one of {}", listed(&words)))
        }
        Kind::Monthly(_) => expect(
            is_number(value) || is_list(value, |items| items.len() == 12 && items.iter().all(is_number)),
            "one number or a list of twelve",
        ),
        Kind::Points => {
            at_most(MAX_POINTS, "points")?;
            let pairs = |items: &[Value]| {
                items.iter().all(|item| is_list(item, |pair| pair.len() == 2 && pair.iter().all(is_number)))
            };
            expect(is_list(value, pairs), "a list of [area, fraction] pairs")
        }
        Kind::Object(fields) => {
            expect(value.is_object(), "an object in { }")?;
            let mut present = fields.iter().filter_map(|field| Some((field, value.get(field.key)?)));
            present.try_for_each(|(field, value)| check_field(field, value, &join(path, field.key)))
        }
        Kind::List(fields, most) => {
            expect(is_list(value, |items| items.iter().all(Value::is_object)), "a list of objects in [ ]")?;
            let what = if most == MAX_LINES { "lines in an option".into() } else { field.label.to_ascii_lowercase() };
            at_most(most, &what)?;
            let item = Field { kind: Kind::Object(fields), ..*field };
            let mut items = value.as_array().into_iter().flatten().enumerate();
            items.try_for_each(|(index, value)| check_field(&item, value, &join(path, index)))
        }
    }
}

impl Scenario {
    /// A misspelt key would silently change a result, so each unknown one is reported.
    pub fn unknown_fields(&self) -> Vec<Problem> {
        fn walk(field: &Field, value: &Value, path: &dyn Fn() -> String, found: &mut Vec<Problem>) {
            match value {
                Value::Array(items) => {
                    for (index, item) in items.iter().enumerate() {
                        walk(field, item, &|| join(&path(), index), found);
                    }
                }
                Value::Object(entries) => {
                    for (key, value) in entries {
                        match field.child(key) {
                            Some(child) => walk(child, value, &|| join(&path(), key), found),
                            None => found.push(Problem::new(
                                path(),
                                format!(
                                    "“{}” is not a field that Lifecost knows. It is kept but not used.",
                                    shortened(key, 40)
                                ),
                            )),
                        }
                    }
                }
                _ => {}
            }
        }
        let mut found = Vec::new();
        walk(&ROOT, &self.0, &String::new, &mut found);
        found
    }
}
