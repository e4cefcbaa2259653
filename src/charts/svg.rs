//! A finished canvas as SVG, through plotters.

use plotters::prelude::{Circle, Color, IntoDrawingArea, IntoFont, PathElement, Polygon, SVGBackend, Text};
use plotters::style::FontFamily;
use plotters::style::text_anchor::{Pos, VPos};

use super::canvas::{Canvas, FINE, PAPER, Point, Shape};
use crate::text::markup::{Markup, markup};

const FONT: f64 = 12.5;

fn fine((x, y): Point) -> (i32, i32) {
    debug_assert!((x + y).is_finite(), "({x}, {y}) is about to be drawn");
    ((x * FINE).round() as i32, (y * FINE).round() as i32)
}

impl Canvas<'_> {
    fn elements(&mut self) -> Markup {
        let all = |points: Vec<Point>| points.into_iter().map(fine).collect::<Vec<_>>();
        let size = fine((self.width, self.height.ceil()));
        let mut svg = String::new();
        let area = SVGBackend::with_string(&mut svg, (size.0 as u32, size.1 as u32)).into_drawing_area();
        // Drawing into a string cannot fail.
        area.fill(&PAPER).ok();
        for (shape, colour) in std::mem::take(&mut self.shapes) {
            match shape {
                Shape::Path(points, width) => {
                    area.draw(&PathElement::new(all(points), colour.stroke_width((width * FINE) as u32)))
                }
                Shape::Fill(points) => area.draw(&Polygon::new(all(points), colour.filled())),
                Shape::Dot(at, radius) => area.draw(&Circle::new(fine(at), (radius * FINE) as i32, colour.filled())),
                Shape::Text(at, text, anchor, size) => {
                    // plotters writes a font size 1.24 times smaller than it is given.
                    let style = (FontFamily::SansSerif, size * FONT * FINE * 1.24)
                        .into_font()
                        .color(&colour)
                        .pos(Pos::new(anchor, VPos::Center));
                    area.draw(&Text::new(text, fine(at), style))
                }
            }
            .ok();
        }
        drop(area);
        let inner =
            svg.split_once('\n').and_then(|(_, rest)| rest.rsplit_once("</svg>")).map_or("", |(inner, _)| inner);
        let (paper, shapes) = inner.split_once('\n').unwrap_or((inner, ""));
        Markup::from_plotter([paper, "\n", &std::mem::take(&mut self.underlay).into_string(), shapes].concat())
    }

    pub fn finish(mut self) -> Markup {
        let (elements, size) = (self.elements(), fine((self.width, self.height.ceil())));
        markup!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{}\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {} {}\" stroke-linejoin=\"round\">{}{}</svg>",
            self.chart.title,
            self.width as i32,
            self.height.ceil() as i32,
            size.0,
            size.1,
            elements,
            self.tips
        )
    }

    pub fn finish_as_thumbnail(mut self) -> Markup {
        let (top, bottom) = (self.top - 6.0, self.bottom + 2.0);
        self.shapes.retain(|(shape, _)| !matches!(shape, Shape::Text(..)));
        let [x, y, width, height] =
            [self.left - 6.0, top, self.right - self.left + 12.0, bottom - top].map(|size| (size * FINE) as i32);
        markup!("<svg aria-hidden=\"true\" viewBox=\"{} {} {} {}\">{}</svg>", x, y, width, height, self.elements())
    }
}
