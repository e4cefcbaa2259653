//! Roll numbers, and a class list as people paste it.

/// As many as a class may have variants.
pub const LONGEST: usize = 1000;

const HEADINGS: [&str; 14] = [
    "roll",
    "rollno",
    "rollnumber",
    "id",
    "idnumber",
    "studentid",
    "student",
    "students",
    "name",
    "studentname",
    "regno",
    "registrationnumber",
    "username",
    "entryno",
];

/// What is compared: 2021-me-104 is 2021ME104.
pub fn key(roll: &str) -> String {
    roll.chars().filter(|letter| letter.is_alphanumeric()).map(|letter| letter.to_ascii_uppercase()).collect()
}

/// The last run of digits, up to nine of them.
pub fn serial(key: &str) -> u32 {
    let is_digit = |letter: &char| letter.is_ascii_digit();
    let digits: Vec<char> = key.chars().rev().skip_while(|letter| !is_digit(letter)).take_while(is_digit).collect();
    digits.iter().take(9).rev().fold(0, |number, digit| number * 10 + digit.to_digit(10).unwrap_or(0))
}

/// FNV-1a, which is fixed here since shared exercises depend on it.
pub fn hash(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

fn has_digit(text: &str) -> bool {
    text.contains(|letter: char| letter.is_ascii_digit())
}

/// The roll number in a row: its word with the most digits, which a row's own number or a mark is not.
fn roll_in<'a>(cells: &[&'a str]) -> Option<&'a str> {
    let is_spaced_roll = |cell: &str| cell.split(' ').all(|word| has_digit(word) || word.len() < 4);
    let words = cells.iter().flat_map(|cell| match is_spaced_roll(cell) && !cell.contains(". ") {
        true => vec![*cell],
        false => cell.split(' ').collect(),
    });
    let weight = |word: &&str| (!word.contains('@'), word.matches(|letter: char| letter.is_ascii_digit()).count());
    let words: Vec<&str> =
        words.map(|word| word.trim_matches(['(', ')', '.'])).filter(|word| has_digit(word)).collect();
    words.into_iter().rev().max_by_key(weight)
}

/// One student a row, or all in one row. Names are kept only where a list has no numbers, since the link holds it.
pub fn read(pasted: &str) -> Result<Vec<String>, String> {
    let cells = |row| -> Vec<&str> {
        let trimmed =
            str::split(row, ['\t', ',', ';', '|']).map(|cell| cell.trim_matches(['\u{feff}', '"', ' ', '\u{a0}']));
        trimmed.filter(|cell| !key(cell).is_empty()).collect()
    };
    let mut rows: Vec<Vec<&str>> = pasted.split(['\n', '\r']).map(cells).filter(|row| !row.is_empty()).collect();
    if let [only] = &rows[..] {
        let words: Vec<&str> = only.iter().flat_map(|cell| cell.split_whitespace()).collect();
        if words.iter().all(|word| has_digit(word)) {
            rows = words.into_iter().map(|word| vec![word]).collect();
        }
    }
    let is_heading = |cell: &&str| HEADINGS.contains(&key(cell).to_ascii_lowercase().as_str());
    let first_number = rows.iter().position(|row| roll_in(row).is_some());
    let after_headings = rows.iter().take(5).position(|row| row.iter().any(is_heading) && roll_in(row).is_none());
    // The column that is headed as the roll number, if there is one, outranks a phone number or a date.
    let column = after_headings.and_then(|place| {
        let column = rows[place].iter().position(|cell| key(cell).starts_with("ROLL"))?;
        Some((column, rows[place].len()))
    });
    let mut students: Vec<String> = Vec::new();
    for row in rows.iter().skip(after_headings.map(|place| place + 1).or(first_number).unwrap_or(0)) {
        let headed = column.filter(|(_, width)| *width == row.len()).map(|(column, _)| row[column]);
        let student = match (headed.or_else(|| roll_in(row)), first_number) {
            (Some(roll), _) => roll.to_owned(),
            (None, None) => row.join(" "),
            (None, _) => return Err(format!("“{}” has no roll number.", row.join(" "))),
        };
        if students.iter().any(|other| key(other) == key(&student)) {
            return Err(format!("“{student}” is on the list twice."));
        }
        if students.len() == LONGEST {
            return Err("A class list may hold at most 1,000 students.".into());
        }
        students.push(student);
    }
    if students.is_empty() { Err("Paste the class list: one student on each line.".into()) } else { Ok(students) }
}
