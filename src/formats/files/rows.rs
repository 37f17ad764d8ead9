//! The rows of a table, cut into their cells by a CSV parser.

use crate::formats::notation::whole_number;

pub fn bit(entry: &str) -> Option<bool> {
    match entry {
        "1" | "True" | "TRUE" | "true" => Some(true),
        "0" | "False" | "FALSE" | "false" => Some(false),
        _ => whole_number(entry).filter(|entry| (0..=1).contains(entry)).map(|entry| entry == 1),
    }
}

/// The mark that parts the cells of this line, unless spaces do. Those in brackets or quotes are
/// passed over.
pub fn delimiter(line: &str) -> Option<u8> {
    let (mut depth, mut is_quoted) = (0, false);
    let mut marks = Vec::new();
    for byte in line.bytes() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            b'\t' | b';' | b',' | b'|' if depth <= 0 && !marks.contains(&byte) => marks.push(byte),
            _ => {}
        }
    }
    [b'\t', b';', b',', b'|'].into_iter().find(|mark| marks.contains(mark))
}

/// The cells of one row, trimmed and without their quotes.
pub fn cells(row: &str, delimiter: u8) -> Vec<String> {
    if !row.contains('"') {
        return row.split(char::from(delimiter)).map(|cell| cell.trim().into()).collect();
    }
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter)
        .buffer_capacity(256)
        .from_reader(row.trim_start_matches(' ').as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    let unquoted = |cell: &str| {
        cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell).to_owned()
    };
    record
        .iter()
        .map(|cell| if cell.starts_with(' ') { unquoted(cell.trim()) } else { cell.trim().into() })
        .collect()
}
