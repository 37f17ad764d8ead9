//! Tables and single lines of modest size.

use serde::Serialize;

pub const MAX_ROWS: usize = 40;
pub const MAX_TEXT: usize = 1500;

#[derive(Serialize)]
pub struct Listing {
    /// With formulas between dollar signs.
    header: Vec<&'static str>,
    /// `l` or `r` for each column.
    align: Vec<char>,
    rows: Vec<Vec<String>>,
    pub left_out: usize,
}

impl Listing {
    pub fn new(
        align: &str,
        header: &[&'static str],
        rows: impl Iterator<Item = Vec<String>>,
        most: usize,
    ) -> Self {
        let mut rows: Vec<Vec<String>> = rows.collect();
        let left_out = rows.drain(most.min(rows.len())..).count();
        Self { header: header.into(), align: align.chars().collect(), rows, left_out }
    }
}

pub fn sentence(text: &str) -> String {
    let mut characters = text.trim_end_matches('.').chars();
    characters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(characters)
        .chain(['.'])
        .collect()
}

/// A user's text as one line of modest length.
pub fn clipped(text: &str) -> String {
    let line = text.chars().take(MAX_TEXT).map(|c| if c.is_control() { ' ' } else { c });
    line.chain(text.chars().nth(MAX_TEXT).map_or("", |_| " [...]").chars()).collect()
}
