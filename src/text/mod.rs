//! Numbers and lists as they appear in messages and reports.

mod flag_names;

use std::borrow::Cow;
use std::fmt::Display;

use strum::{EnumMessage, VariantArray};

pub use flag_names::with_flags;

/// One word for a POSIX shell.
pub fn quoted(word: &str) -> String {
    let plain =
        !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./,=:+".contains(c));
    if plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 cell`, `2,000 cells`, `3 excesses`.
pub fn counted(number: u64, noun: &str) -> String {
    let ending = match number {
        1 => "",
        _ if noun.ends_with('s') => "es",
        _ => "s",
    };
    format!("{} {noun}{ending}", grouped(number))
}

pub fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// The first `most` items, and how many of `total` are left out.
pub fn some_of(items: impl IntoIterator<Item = impl Display>, most: usize, total: u64) -> String {
    let shown: Vec<_> = items.into_iter().take(most).collect();
    match total.saturating_sub(shown.len() as u64) {
        0 => joined(shown, ", "),
        rest => format!("{} and {} more", joined(shown, ", "), grouped(rest)),
    }
}

/// `3..7`, or `3` if the ends agree.
pub fn span<T: Display + PartialEq>(least: T, most: T) -> String {
    if least == most { least.to_string() } else { format!("{least}..{most}") }
}

/// Ascending numbers as `0..3, 7, 9..12`, or many in equal steps as `2, 4, 6, ..., 20`.
pub fn spans(numbers: &[u64]) -> String {
    if let [first, second, third, _, _, _, _, _, .., last] = *numbers
        && second > first + 1
        && numbers.windows(2).all(|pair| pair[0] + second == pair[1] + first)
    {
        return format!("{first}, {second}, {third}, ..., {last}");
    }
    let runs: Vec<&[u64]> = numbers.chunk_by(|a, b| a + 1 == *b).collect();
    some_of(runs.iter().map(|run| span(run[0], run[run.len() - 1])), 8, runs.len() as u64)
}

/// The share in percent, rounded down to two decimals. `whole` is not zero.
pub fn percent(part: u64, whole: u64) -> f64 {
    (10_000 * part / whole) as f64 / 100.0
}

/// The name that a flag's value has on the command line.
pub fn value_name(value: impl EnumMessage) -> String {
    value.get_serializations()[0].into()
}

/// Text from outside as one line that can neither move the cursor nor pass for another line.
pub fn one_line(text: &str) -> String {
    harmless(&text.replace(char::is_whitespace, " ")).into_owned()
}

/// Lines of text without the characters that steer a terminal.
pub fn harmless(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        reorders || (c.is_control() && c != '\n' && c != '\t')
    };
    if text.contains(steers) { text.replace(steers, "\u{fffd}").into() } else { text.into() }
}

/// Text from outside as a field of a CSV file. An apostrophe keeps a spreadsheet from running it.
pub fn inert_field(text: &str) -> String {
    let text = one_line(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

pub fn is_same_but_for_spaces(a: &str, b: &str) -> bool {
    let is_ink = |c: &char| !c.is_whitespace();
    a.chars().filter(is_ink).eq(b.chars().filter(is_ink))
}

/// Rows in aligned columns, a line each. `align` has a `<` or a `>` for each column.
pub fn table(align: &str, header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    // A formatter cannot pad to more than 65,535 places.
    const MAX_WIDTH: usize = 200;

    let header = (!header.is_empty()).then(|| header.iter().map(|&title| title.into()).collect());
    let rows: Vec<Vec<String>> = header.into_iter().chain(rows).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let columns: Vec<(char, usize)> = align
        .chars()
        .enumerate()
        .map(|(index, side)| (side, width(index).min(MAX_WIDTH)))
        .collect();

    let mut lines = String::new();
    for row in &rows {
        let padded = row.iter().zip(&columns).map(|(text, &(side, width))| match side {
            '>' => format!("{text:>width$}"),
            _ => format!("{text:<width$}"),
        });
        lines.push_str(one_line(&joined(padded, "  ")).trim_end());
        lines.push('\n');
    }
    lines
}

/// The value of a raised digit.
pub fn superscript(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c).map(|digit| digit as u32)
}

/// The value that the command line would take `name` for. `kind` says what it is.
pub fn named_value<T: Copy + EnumMessage + VariantArray>(
    kind: &str,
    name: &str,
) -> crate::error::Result<T> {
    let has_name =
        |value: &T| value.get_serializations().iter().any(|known| known.eq_ignore_ascii_case(name));
    T::VARIANTS.iter().copied().find(has_name).ok_or_else(|| {
        let names = joined(T::VARIANTS.iter().copied().map(value_name), ", ");
        crate::error::Error::Invalid(format!(
            "unknown {kind} `{}`; choose one of {names}",
            one_line(name)
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_well() {
        assert_eq!([999, 1000, 20_709_000].map(grouped), ["999", "1,000", "20,709,000"]);
        assert_eq!([counted(1, "cell"), counted(2, "excess")], ["1 cell", "2 excesses"]);
        assert_eq!(some_of(1..9, 2, 8), "1, 2 and 6 more");
        assert_eq!(spans(&[0, 1, 2, 3, 7, 9, 10]), "0..3, 7, 9..10");
    }
}
