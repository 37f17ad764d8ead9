//! Edges as programs print them: `[(0, 1), (1, 2)]`, `{1 <-> 2, 2 <-> 3}` or `0 1, 1 2`.

use super::{Listing, NOT_PAIRS, Rows};
use crate::error::{Result, bail};
use crate::formats::files::labelled::quoted;
use crate::formats::files::literal::{Literal, Scanner};
use crate::formats::files::options::Options;
use crate::formats::files::source::{AtLine, Failure, Line, Located, before_hash, invalid};
use crate::formats::notation::{Notation, whole_number};

const LINKS: [&str; 4] = ["<->", "--", "\\[UndirectedEdge]", "↔"];

/// The layout of a long line is told from its start.
const SAMPLE_BYTES: usize = 1 << 16;
const ARROWS: [&str; 3] = ["->", "\\[DirectedEdge]", "→"];
/// How networkx prints the edges of a graph, and whether they are then directed.
const VIEWS: [(&str, bool); 4] = [
    ("EdgeView(", false),
    ("EdgeDataView(", false),
    ("OutEdgeView(", true),
    ("OutEdgeDataView(", true),
];

/// Whether a line opens brackets around all the edges of a graph.
pub fn opens_a_list(line: &str) -> bool {
    let text = VIEWS.iter().find_map(|view| line.strip_prefix(view.0)).unwrap_or(line).trim_start();
    text.strip_prefix(['[', '{']).is_some_and(|rest| rest.trim_start().starts_with(['(', '[', '{']))
}

/// Reads the edges, unless the lines are the rows of a table.
pub fn read(rows: &mut Rows<'_>, options: Options, listing: &mut Listing) -> Result<bool, Failure> {
    let first = rows.sample()[0].text.trim();
    let is_view = VIEWS.iter().any(|view| first.starts_with(view.0));
    let has_links = LINKS.iter().any(|link| first.contains(link)) && !first.contains('"');
    if !is_view && (has_links || first.contains("->") || first.contains("irectedEdge")) {
        listing.is_plain = true;
        while let Some(line) = rows.next_row()? {
            linked(&line, listing)?;
        }
    } else if is_view
        || first.starts_with(['(', '[', '{', '$']) && !has_tuple_names(rows.sample(), options)?
    {
        listing.is_plain = true;
        bracketed(rows, listing)?;
    } else if are_in_runs(rows.sample(), options) {
        while let Some(Line { number, text, .. }) = rows.next_row()? {
            let mut words = words(before_hash(&text));
            while let Some(v) = words.next() {
                let w = words.next().ok_or_else(|| {
                    invalid(
                        number,
                        format!("{} is not a list of pairs; {NOT_PAIRS}", quoted(&text)),
                    )
                })?;
                listing.add(number, [v, w], None)?;
            }
        }
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// `1 <-> 2, 2 <-> 3`, or `UndirectedEdge[1, 2]`. Braces around them all are passed over.
fn linked(line: &Line, listing: &mut Listing) -> Result<(), Located> {
    let text = before_hash(&line.text).trim_start_matches(['{', '[']).trim_end_matches('}');
    let text = LINKS.iter().fold(text.to_owned(), |text, link| text.replace(link, " ↔ "));
    let text = ARROWS.iter().fold(text, |text, arrow| text.replace(arrow, " → "));
    let mut scanner = Scanner(&text);
    let next = |scanner: &mut Scanner<'_>| {
        if scanner.take("UndirectedEdge") {
            return Ok((pair(&scanner.literal()?)?.0, false));
        } else if scanner.take("DirectedEdge") {
            return Ok((pair(&scanner.literal()?)?.0, true));
        }
        let from = scanner.literal()?.label()?;
        let is_arc = scanner.take("→");
        if !is_arc && !scanner.take("↔") {
            bail!(Invalid, "{} is not joined to a second vertex", quoted(&from));
        }
        Ok(([from, scanner.literal()?.label()?], is_arc))
    };
    while !scanner.is_at_end() && scanner.0 != "]" {
        let ([v, w], is_arc) = next(&mut scanner).at(line.number)?;
        listing.is_directed |= is_arc;
        listing.add(line.number, [&v, &w], None)?;
        let _ = scanner.take(",") || scanner.take(";");
    }
    Ok(())
}

/// Whether each line is two tuples and perhaps attributes, as networkx writes a graph whose
/// vertices are tuples.
fn has_tuple_names(lines: &[Line], options: Options) -> Result<bool, Located> {
    let first = lines[0].text.trim();
    let mut scanner = Scanner(first);
    let begins_with_two = first.starts_with('(')
        && scanner.literal().is_ok()
        && scanner.0.trim_start().starts_with('(')
        && scanner.literal().is_ok();
    if !begins_with_two
        || scanner.0.trim_start().starts_with(['(', ','])
        || options.notation == Some(Notation::Pairs)
    {
        return Ok(false);
    } else if lines.len() == 1 && scanner.is_at_end() {
        return Err(invalid(
            lines[0].number,
            "this could be two edges, or one edge between two tuples; for two edges give option \
             `notation = pairs`",
        ));
    }
    Ok(true)
}

/// Pairs in brackets, with or without brackets around them all.
fn bracketed(rows: &mut Rows<'_>, listing: &mut Listing) -> Result<(), Failure> {
    let (mut text, mut numbers, mut are_round) = (String::new(), Vec::new(), true);
    while let Some(line) = rows.next_row()? {
        let content = before_hash(&line.text).trim_matches('$');
        are_round &= content.starts_with('(') && content.ends_with(')');
        text.extend([&content.replace("\\{", "{").replace("\\}", "}"), "\n"]);
        numbers.push(line.number);
    }
    let mut inner = text.trim_end();
    if let Some((view, is_directed)) =
        VIEWS.iter().find(|view| inner.starts_with(view.0) && inner.ends_with(')'))
    {
        listing.is_directed |= is_directed;
        inner = &inner[view.len()..inner.len() - 1];
    }
    let inner = within_outer_brackets(inner).unwrap_or(inner);
    // A trial sees only a part of a long list.
    let is_cut = rows.source.is_past_horizon() && inner.starts_with(['[', '{']);
    let mut scanner = Scanner(if is_cut { &inner[1..] } else { inner });

    let mut count = 0;
    while !scanner.is_at_end() {
        let ([v, w], weight) = scanner.literal().and_then(|item| pair(&item)).map_err(|error| {
            let later_lines = scanner.0.matches('\n').count();
            (numbers[numbers.len().saturating_sub(later_lines + 1)], error)
        })?;
        listing.add(numbers[0], [&v, &w], weight.as_deref())?;
        count += 1;
        let _ = scanner.take(",") || scanner.take(";");
    }
    // Between such lines, the comma could be that of a CSV file whose vertices are tuples.
    if numbers.len() > 1 && count == 2 * numbers.len() && are_round && text.contains("),") {
        let message = "each line could be two edges, or one edge between two tuples; put all \
                       edges in one list, or each tuple in quotes";
        return Err(invalid(numbers[0], message).into());
    }
    Ok(())
}

/// What is between the first bracket and the last, if they belong together and hold further
/// brackets.
fn within_outer_brackets(text: &str) -> Option<&str> {
    let inner = text.strip_prefix(['(', '[', '{'])?.strip_suffix([')', ']', '}'])?.trim();
    let mut depth = 0;
    let stays_open = inner.bytes().all(|byte| {
        depth += i32::from(b"([{".contains(&byte)) - i32::from(b")]}".contains(&byte));
        depth >= 0
    });
    (stays_open && inner.starts_with(['(', '[', '{'])).then_some(inner)
}

/// The ends and the weight of `(u, v)`, `(u, v, None)`, `(u, v, 1)` or `(u, v, {…})`.
fn pair(item: &Literal) -> Result<([String; 2], Option<String>)> {
    let parts = if let Literal::List(parts) = item { &parts[..] } else { &[] };
    let weight = match parts {
        [_, _] => None,
        [_, _, Literal::Atom(label)] => (label != "None").then(|| label.clone()),
        [_, _, attributes] if attributes.is_attributes() => attributes.weight(),
        _ => bail!(
            Invalid,
            "{} is not a pair; {NOT_PAIRS}",
            quoted(&item.label().unwrap_or_default())
        ),
    };
    if weight.as_ref().is_some_and(|weight| whole_number(weight) != Some(1))
        && !parts[2].is_attributes()
        && whole_number(weight.as_deref().unwrap_or_default()).is_some()
    {
        bail!(
            Invalid,
            "{} could be an edge with a weight other than 1, or three neighbours; {NOT_PAIRS}",
            quoted(&item.label()?)
        );
    }
    Ok(([parts[0].label()?, parts[1].label()?], weight))
}

/// Whether lines have several pairs each: parted by commas or wide spaces, or all in one line.
fn are_in_runs(lines: &[Line], options: Options) -> bool {
    let is_grouped = |text: &str| {
        let text = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
        let text = if text.len() + 4 < SAMPLE_BYTES {
            text
        } else {
            text.rsplit_once([',', ';']).map_or(text, |parts| parts.0)
        };
        let groups: Vec<&str> = text
            .split([',', ';'])
            .flat_map(|part| part.split("  "))
            .filter(|group| !group.trim().is_empty())
            .collect();
        let are_numbers =
            text.split([',', ';', ' ']).all(|word| word.is_empty() || whole_number(word).is_some());
        groups.len() > 1
            && groups.iter().all(|group| group.split_whitespace().count() == 2)
            && (are_numbers || (lines.len() == 1 && groups.len() > 2))
    };
    let is_long = |line: &Line| {
        let count = words(&line.text).count();
        count > 2
            && count.is_multiple_of(2)
            && words(&line.text).all(|end| whole_number(end).is_some())
    };
    let is_free = lines.len() == 1 || options.notation == Some(Notation::Pairs);
    lines.iter().take(2).any(|line| is_grouped(before_hash(&line.text)))
        || (is_free && lines.iter().any(is_long))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|word| !word.is_empty())
}

/// The words of a line two by two, if they come out even.
pub fn runs(text: &str) -> Option<Vec<[&str; 2]>> {
    let words: Vec<&str> = words(text).collect();
    let (pairs, rest) = words.as_chunks();
    rest.is_empty().then(|| pairs.to_vec())
}
