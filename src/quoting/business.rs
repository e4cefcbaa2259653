//! Who is quoting. It is kept on the device, and joins a scenario only in the customer's copy.

use serde_json::Value;

use crate::scenario::schema::{Field, field_at};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Business {
    /// The text of each of [`Business::fields`] that has any.
    pub details: Vec<(&'static str, String)>,
    /// A data URL. It is too large for a link.
    pub logo: String,
}

impl Business {
    pub fn fields() -> &'static [Field] {
        field_at("quote/business").map_or(&[], Field::children)
    }

    /// `detail` gives the text for a key.
    pub fn from(detail: impl Fn(&str) -> String) -> Business {
        let each = Business::fields().iter().map(|field| (field.key, detail(field.key)));
        Business { details: each.filter(|(_, text)| !text.is_empty()).collect(), logo: detail("logo") }
    }

    pub fn detail(&self, key: &str) -> &str {
        self.details.iter().find(|(known, _)| *known == key).map_or("", |(_, text)| text)
    }

    pub fn without_logo(&self) -> Value {
        self.details.iter().cloned().collect()
    }
}
