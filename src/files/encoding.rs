//! From a file's bytes to text, in the encodings that editors and spreadsheets save.

/// Windows-1252 from 0x80 to 0x9F. Its other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
/// Windows-1251 from 0x80 to 0xBF. The alphabet follows in order.
const WINDOWS_1251: &str = "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u{98}™љ›њќћџ\u{a0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{ad}®Ї°±Ііґµ¶·ё№є»јЅѕї";

fn wide(bytes: &[u8], width: usize, big_endian: bool) -> String {
    let unit = |chunk: &[u8]| {
        (0..width).fold(0, |unit, at| unit << 8 | u32::from(chunk[if big_endian { at } else { width - 1 - at }]))
    };
    let units = bytes.chunks_exact(width).map(unit);
    match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(|letter| letter.unwrap_or('\u{fffd}')).collect(),
        _ => units.map(|unit| char::from_u32(unit).unwrap_or('\u{fffd}')).collect(),
    }
}

fn western(bytes: &[u8]) -> impl Iterator<Item = char> {
    let special = |byte: u8| WINDOWS_1252.chars().nth(usize::from(byte - 0x80));
    bytes.iter().map(move |&byte| (0x80..0xa0).contains(&byte).then(|| special(byte)).flatten().unwrap_or(byte.into()))
}

fn cyrillic(byte: u8) -> char {
    match byte {
        ..0x80 => Some(byte.into()),
        0xc0.. => char::from_u32(u32::from('А') + u32::from(byte - 0xc0)),
        _ => WINDOWS_1251.chars().nth(usize::from(byte - 0x80)),
    }
    .unwrap_or('\u{fffd}')
}

/// The likelier of two old code pages. Western words have an accent here and there; Cyrillic ones are all high bytes.
pub fn code_page(bytes: &[u8]) -> &'static str {
    let runs = bytes.split(|byte| *byte < 0xc0).map(<[u8]>::len);
    let (in_words, alone) = runs.fold((0, 0), |(words, alone), run| match run {
        3.. => (words + run, alone),
        _ => (words, alone + run),
    });
    if in_words > alone { "windows-1251" } else { "windows-1252" }
}

/// UTF-8, even with a stray byte from another editor in it.
fn mostly_utf8(bytes: &[u8]) -> Option<String> {
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let good: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count()).sum();
    (stray * 4 <= good)
        .then(|| bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars().chain(western(chunk.invalid()))).collect())
}

/// The text, if the bytes are UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
fn unicode(bytes: &[u8]) -> Option<String> {
    let zeros = |offset: usize| bytes.iter().take(400).skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    let many = bytes.len().min(400) / 8;
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some(wide(bytes, 4, false)),
        [0, 0, 0xfe, 0xff, ..] => Some(wide(bytes, 4, true)),
        [0xff, 0xfe, ..] => Some(wide(bytes, 2, false)),
        [0xfe, 0xff, ..] => Some(wide(bytes, 2, true)),
        [0xef, 0xbb, 0xbf, ..] => Some(String::from_utf8_lossy(bytes).into_owned()),
        _ if zeros(1) > many && zeros(1) > zeros(0) => Some(wide(bytes, 2, false)),
        _ if zeros(0) > many => Some(wide(bytes, 2, true)),
        _ => mostly_utf8(bytes),
    }
}

/// Whether the file is in an old code page, which it does not name, so that [`code_page`] is only a guess.
pub fn is_legacy(bytes: &[u8]) -> bool {
    unicode(bytes).is_none()
}

pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]) {
        return Err("This is a workbook or a zip file. Save the sheet as CSV, or unpack the zip, and open that.".into());
    }
    let text = unicode(bytes).unwrap_or_else(|| match code_page(bytes) {
        "windows-1251" => bytes.iter().copied().map(cyrillic).collect(),
        _ => western(bytes).collect(),
    });
    // Old programs end a file with Ctrl-Z, and pad it or its cells with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    let controls = text.bytes().filter(|byte| *byte < b'\t').count();
    if text.starts_with("%PDF") || controls * 50 > text.len() {
        return Err(
            "This is not a text file. Lifecost opens scenarios, backups, CSV price lists and weather files.".into()
        );
    }
    Ok(text.replace('\0', ""))
}
