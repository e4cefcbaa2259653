//! A scenario in a URL's fragment, which no server sees: `#[embed&]s=<zlib, base64url>[&view=…][&option=…][&variant=…]`.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::quoting::customer::is_customers_copy;
use crate::scenario::{MAX_BYTES, Scenario};

const CUT_SHORT: &str = "This link is cut short or damaged, as mail programs sometimes leave long links. Ask for it again, or for the scenario as a file.";

/// What a fragment asks for. Unknown parts are ignored.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub embed: bool,
    pub scenario: Option<Result<Scenario, String>>,
    pub view: String,
    pub option: usize,
    /// A variant's number, or a roll number.
    pub variant: String,
}

fn unpack(packed: &str) -> Result<Scenario, String> {
    // Mail programs wrap lines, and readers copy the full stop after a link.
    let packed = ["%20", "%0A", "%0D", "%3E"].iter().fold(packed.to_owned(), |packed, gap| packed.replace(gap, ""));
    let packed: String =
        packed.chars().filter(|letter| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_')).collect();
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| CUT_SHORT)?;
    let bytes = decompress_to_vec_zlib_with_limit(&bytes, MAX_BYTES + 1).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => "A link may unpack to at most 2 MB, and this one is larger.",
        _ => CUT_SHORT,
    })?;
    Scenario::parse(std::str::from_utf8(&bytes).map_err(|_| CUT_SHORT)?).map_err(|problem| problem.in_file())
}

impl Link {
    /// A customer's copy of a quotation, which opens as a page of its own whatever view is asked for.
    pub fn offer(&self) -> Option<&Scenario> {
        self.scenario.as_ref()?.as_ref().ok().filter(|scenario| is_customers_copy(scenario) && !self.embed)
    }

    pub fn read(fragment: &str) -> Link {
        let mut link = Link::default();
        for part in fragment.trim_start_matches('#').replace("&amp;", "&").split('&') {
            match part.split_once('=').unwrap_or((part, "")) {
                ("embed", _) => link.embed = true,
                ("s", packed) => link.scenario = Some(unpack(packed)),
                ("view", view) => link.view = view.trim_matches(|letter: char| !letter.is_alphabetic()).to_owned(),
                ("option", option) => link.option = option.parse().unwrap_or(0),
                ("variant", variant) if variant != "0" => {
                    link.variant = variant.replace("%20", " ").replace("%2F", "/")
                }
                _ => {}
            }
        }
        link
    }
}

pub fn fragment(scenario: &Scenario, embed: bool, view: &str, option: usize) -> String {
    let packed = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(scenario.to_json().as_bytes(), 9));
    let mut fragment = format!("#{}s={packed}", if embed { "embed&" } else { "" });
    if !view.is_empty() {
        fragment += &format!("&view={view}");
    }
    if option > 0 {
        fragment += &format!("&option={option}");
    }
    fragment
}
