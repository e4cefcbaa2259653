//! What a chart shows, of whichever kind. With no list of the kinds, the code of each is downloaded only with a view
//! that makes one.

use std::any::Any;
use std::sync::Arc;

use super::Chart;
use super::canvas::Canvas;
use crate::text::locale::Locale;
use crate::text::markup::Markup;

pub trait Picture: Any + Send + Sync {
    fn draw(&self, canvas: &mut Canvas);

    /// For a picture with too many parts to give each a tip: the one at shares of the plot's width and height.
    fn tip_at(&self, _at: (f64, f64), _chart: &Chart, _locale: &Locale) -> Option<String> {
        None
    }
}

/// Apart from [`Picture`], so that a chart can be downloaded without it.
pub trait Tabled {
    fn table(&self, chart: &Chart, locale: &Locale) -> Markup;
}

#[derive(Clone)]
pub struct Body {
    picture: Arc<dyn Picture>,
    equals: fn(&Body, &Body) -> bool,
}

impl Body {
    pub fn of<Kind: Picture + PartialEq>(picture: Kind) -> Body {
        Body { picture: Arc::new(picture), equals: |one, other| one.as_a::<Kind>() == other.as_a::<Kind>() }
    }

    pub fn as_a<Kind: Picture>(&self) -> Option<&Kind> {
        (&*self.picture as &dyn Any).downcast_ref()
    }

    pub(super) fn picture(&self) -> &dyn Picture {
        &*self.picture
    }
}

impl PartialEq for Body {
    fn eq(&self, other: &Body) -> bool {
        (self.equals)(self, other)
    }
}

impl std::fmt::Debug for Body {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("Body")
    }
}
