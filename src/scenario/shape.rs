//! Checks that JSON has the shape the glossary describes, and finds fields that it does not describe.

use serde_json::Value;

use super::schema::{Field, Kind, MAX_LINES, ROOT};
use super::{Problem, Reason, Scenario, join};

const MAX_POINTS: usize = 1000;
const MAX_RATES: usize = 100;

pub fn check(root: &Value) -> Result<(), Problem> {
    check_field(&ROOT, root, "")?;
    for (index, option) in root["options"].as_array().into_iter().flatten().enumerate() {
        let count = |list: &str| option[list].as_array().map_or(0, Vec::len);
        if count("components") + count("yearly") + count("one_off") > MAX_LINES {
            return Err(Problem::new(join("options", index), Reason::TooManyLines));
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

fn fits(kind: Kind, value: &Value) -> bool {
    match kind {
        Kind::Text => value.is_string(),
        Kind::Flag => value.is_boolean(),
        Kind::Number(_) => is_number(value),
        Kind::Words => is_list(value, |items| items.iter().all(Value::is_string)),
        Kind::Choice(choices) => choices.iter().any(|(word, _)| value == word),
        Kind::Monthly(_) => {
            is_number(value) || is_list(value, |items| items.len() == 12 && items.iter().all(is_number))
        }
        Kind::ByYear(_) => is_number(value) || is_list(value, |items| !items.is_empty() && items.iter().all(is_number)),
        Kind::Series(..) => is_list(value, |items| items.iter().all(is_number)),
        Kind::Points => is_list(value, |items| {
            items.iter().all(|item| is_list(item, |pair| pair.len() == 2 && pair.iter().all(is_number)))
        }),
        Kind::Object(_) => value.is_object(),
        Kind::List(..) => is_list(value, |items| items.iter().all(Value::is_object)),
    }
}

fn check_field(field: &'static Field, value: &Value, path: &str) -> Result<(), Problem> {
    let most = match field.kind {
        Kind::Points => MAX_POINTS,
        Kind::ByYear(_) => MAX_RATES,
        Kind::List(_, most) => most,
        _ => usize::MAX,
    };
    let check_children = |object: &Value, path: &str| {
        let mut present = field.children().iter().filter_map(|child| Some((child, object.get(child.key)?)));
        present.try_for_each(|(child, value)| check_field(child, value, &join(path, child.key)))
    };
    match value {
        Value::Null => Ok(()),
        _ if !fits(field.kind, value) => {
            Err(Problem::new(path, Reason::WrongShape { field, found: value.to_string() }))
        }
        Value::Array(items) if items.len() > most => Err(Problem::new(path, Reason::TooManyItems { field, most })),
        Value::Array(items) if !field.children().is_empty() => {
            items.iter().enumerate().try_for_each(|(index, item)| check_children(item, &join(path, index)))
        }
        _ => check_children(value, path),
    }
}

impl Scenario {
    /// A misspelt key would silently change a result, so each unknown one is reported.
    pub fn unknown_fields(&self) -> Vec<Problem> {
        fn walk(field: &Field, value: &Value, path: &dyn Fn() -> String, found: &mut Vec<Problem>) {
            match value {
                Value::Array(items) if !field.is_numeric() => {
                    for (index, item) in items.iter().enumerate() {
                        walk(field, item, &|| join(&path(), index), found);
                    }
                }
                Value::Object(entries) => {
                    for (key, value) in entries {
                        match field.child(key) {
                            Some(child) => walk(child, value, &|| join(&path(), key), found),
                            None => found.push(Problem::new(path(), Reason::UnknownField(key.clone()))),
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
