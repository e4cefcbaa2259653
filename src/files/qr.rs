//! A link as a QR code.

use qrcodegen::{QrCode, QrCodeEcc};

use crate::text::markup::{Markup, markup};

/// The margin that scanners need, in modules.
const QUIET: i32 = 4;

/// Black on white in any theme. Absent if the text is too long for a QR code.
pub fn qr_svg(text: &str) -> Option<Markup> {
    let code = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low).ok()?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|x| code.get_module(*x, y) && !code.get_module(x - 1, y)) {
            let run = (x..code.size()).take_while(|x| code.get_module(*x, y)).count();
            path += &format!("M{} {}h{run}v1h-{run}z", x + QUIET, y + QUIET);
        }
    }
    let side = code.size() + 2 * QUIET;
    Some(markup!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"qr\" role=\"img\" aria-label=\"QR code of the link\" viewBox=\"0 0 {} {}\" shape-rendering=\"crispEdges\">\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/><path d=\"{}\"/></svg>",
        side,
        side,
        path
    ))
}
