//! Creation sequences spelled vertex by vertex or with powers.

use crate::error::{Result, bail};
use crate::graph::Sequence;
use crate::text::{joined, superscript};

const PUNCTUATION: &str = ",{}[]()'\"$";

fn is_filler(c: char) -> bool {
    c.is_whitespace() || PUNCTUATION.contains(c)
}

/// Whether a list of numbers can only be bits. `10,1` could be block lengths, and `[1,1,1]` a
/// compact list of networkx.
pub fn is_plainly_bits(text: &str) -> bool {
    let tokens = || text.split(is_filler).filter(|token| !token.is_empty());
    let binary = tokens().all(|token| token.bytes().all(|byte| b"01".contains(&byte)));
    let could_be_compact = text.starts_with('[') && !text.contains('0');
    let is_one_list = text.matches(['(', '[', '{']).count() <= 1;
    // An empty field is never a bit. Commas after one whole sequence only pad its row.
    let fields = if tokens().count() == 1 { text.trim_end_matches([',', ';']) } else { text };
    let has_empty_field =
        fields.split([',', ';']).rev().skip(1).any(|field| field.trim().is_empty());
    binary
        && !has_empty_field
        && is_one_list
        && !could_be_compact
        && (tokens().count() == 1 || tokens().all(|token| token.len() == 1))
}

/// Reads one letter per vertex, after `unwritten` vertices that the notation leaves out.
pub fn read_letters(
    text: &str,
    [isolated, dominating]: [char; 2],
    unwritten: i64,
) -> Result<Sequence> {
    let letters = || text.chars().filter(|&c| !is_filler(c));
    if let Some(stray) = letters().find(|&c| c != isolated && c != dominating) {
        bail!(Invalid, "unexpected {stray:?} in a sequence of {isolated} and {dominating}");
    }
    Ok(Sequence::from_runs(
        [(true, unwritten)].into_iter().chain(letters().map(|c| (c == dominating, 1))),
    )?)
}

pub fn letters(sequence: &Sequence, alphabet: [char; 2]) -> String {
    sequence.bits().map(|bit| alphabet[usize::from(bit)]).collect()
}

pub fn read_powers(text: &str) -> Result<Sequence> {
    let mut runs = Vec::new();
    let mut rest = text.trim_start_matches(is_filler);
    while let Some(bit) = rest.chars().next() {
        if bit != '0' && bit != '1' {
            bail!(Invalid, "unexpected {bit:?} where a 0 or a 1 should be");
        }
        let (length, after) = exponent(&rest[1..])?;
        runs.push((bit == '1', length));
        rest = after.trim_start_matches(is_filler);
    }
    Ok(Sequence::from_runs(runs)?)
}

/// Splits off `^12`, `^{12}`, `^(12)` or `¹²`. No exponent means 1.
fn exponent(text: &str) -> Result<(i64, &str)> {
    let (digits, digit): (&str, fn(char) -> Option<u32>) = match text.strip_prefix('^') {
        Some(raised) => (raised.strip_prefix(['{', '(']).unwrap_or(raised), |c| c.to_digit(10)),
        None if text.starts_with(|c| superscript(c).is_some()) => (text, superscript),
        None => return Ok((1, text)),
    };
    let rest = digits.trim_start_matches(|c| digit(c).is_some());
    if rest.len() == digits.len() {
        bail!(Invalid, "a ^ is not followed by a number");
    } else if text.starts_with("^{") && !rest.starts_with('}')
        || text.starts_with("^(") && !rest.starts_with(')')
    {
        bail!(Invalid, "the bracket of an exponent is not closed");
    }
    let value = digits
        .chars()
        .map_while(digit)
        .fold(0i64, |sum, d| sum.saturating_mul(10).saturating_add(d.into()));
    Ok((value, rest))
}

pub fn powers(sequence: &Sequence) -> String {
    let power = |(bit, length): (bool, u32)| match length {
        1 => u8::from(bit).to_string(),
        _ => format!("{}^{length}", u8::from(bit)),
    };
    joined(sequence.runs().into_iter().map(power), " ")
}
