//! HTML, SVG and MathML in which users' text can only ever be text.

/// Markup that is safe to put in the page. Only [`markup!`] makes it: the template is a literal and the rest is escaped.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Markup(String);

/// What may fill a `{}` in a template.
pub trait Piece {
    fn write(&self, out: &mut String);
}

impl Piece for str {
    fn write(&self, out: &mut String) {
        for letter in self.chars() {
            match letter {
                '&' => out.push_str("&amp;"),
                '<' => out.push_str("&lt;"),
                '>' => out.push_str("&gt;"),
                '"' => out.push_str("&quot;"),
                '\'' => out.push_str("&#39;"),
                _ => out.push(printable(letter)),
            }
        }
    }
}

/// XML has no way to write control characters, so they become spaces.
pub fn printable(letter: char) -> char {
    if (letter.is_control() && letter != '\n') || matches!(letter, '\u{fffe}' | '\u{ffff}') { ' ' } else { letter }
}

impl Piece for String {
    fn write(&self, out: &mut String) {
        self.as_str().write(out);
    }
}

impl Piece for Markup {
    fn write(&self, out: &mut String) {
        out.push_str(&self.0);
    }
}

impl Piece for usize {
    fn write(&self, out: &mut String) {
        out.push_str(&self.to_string());
    }
}

impl Piece for i32 {
    fn write(&self, out: &mut String) {
        out.push_str(&self.to_string());
    }
}

impl<T: Piece + ?Sized> Piece for &T {
    fn write(&self, out: &mut String) {
        (**self).write(out);
    }
}

impl Markup {
    pub fn fill(template: &'static str, pieces: &[&dyn Piece]) -> Markup {
        debug_assert_eq!(template.matches("{}").count(), pieces.len(), "{template}");
        let mut out = String::new();
        for (index, literal) in template.split("{}").enumerate() {
            out.push_str(literal);
            if let Some(piece) = pieces.get(index) {
                piece.write(&mut out);
            }
        }
        Markup(out)
    }

    /// For output of plotters, which escapes the text it is given.
    pub fn from_plotter(svg: String) -> Markup {
        Markup(svg)
    }

    /// With one of our own tags written another way, for a page that lacks our styles. Users' text holds no tag.
    pub fn retagged(self, tag: &'static str, instead: &'static str) -> Markup {
        debug_assert!(tag.starts_with('<'), "{tag}");
        Markup(self.0.replace(tag, instead))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_string(self) -> String {
        self.0
    }
}

impl std::ops::AddAssign for Markup {
    fn add_assign(&mut self, other: Markup) {
        self.0.push_str(&other.0);
    }
}

impl FromIterator<Markup> for Markup {
    fn from_iter<I: IntoIterator<Item = Markup>>(parts: I) -> Markup {
        Markup(parts.into_iter().map(|part| part.0).collect())
    }
}

/// Fills each `{}` of a literal template, escaping everything that is not already [`Markup`].
macro_rules! markup {
    ($template:literal $(, $piece:expr)* $(,)?) => {
        $crate::text::markup::Markup::fill($template, &[$(&$piece),*])
    };
}
pub(crate) use markup;

#[cfg(test)]
mod tests {
    #[test]
    fn text_is_escaped_once_and_markup_not_at_all() {
        let inner = markup!("<b title=\"{}\">{}</b>", "\"'", "<{}>&\u{0}");
        assert_eq!(markup!("<p>{}</p>", inner).into_string(), "<p><b title=\"&quot;&#39;\">&lt;{}&gt;&amp; </b></p>");
    }
}
