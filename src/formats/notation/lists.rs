//! Notations that are lists of integers.

use std::iter;

use super::MAX_SPELLED_ORDER;
use crate::error::{Result, bail};
use crate::graph::{Cell, Graph, Sequence, family};
use crate::text::{joined, superscript};

/// Also takes `2.0` and `2e+00`, which is how numpy saves a whole number.
pub fn whole_number(token: &str) -> Option<i64> {
    let is_whole = |value: &f64| value.fract() == 0.0 && value.abs() < 1e15;
    let from_float = || token.parse().ok().filter(is_whole).map(|value| value as i64);
    token.parse().ok().or_else(from_float)
}

fn integers(text: &str) -> Result<Vec<i64>> {
    let tokens = text
        .split(|c: char| c.is_whitespace() || ",;{}[]()$\"".contains(c))
        .filter(|token| !token.is_empty());
    let integer = |token: &str| match whole_number(token) {
        Some(value) if value >= 0 => Ok(value),
        _ => bail!(
            Invalid,
            "{:?} is not a whole number from 0 to 2^63",
            token.chars().take(30).collect::<String>()
        ),
    };
    tokens.map(integer).collect()
}

/// What follows a name such as `G_`, if its brackets are all closed.
fn arguments<'a>(text: &'a str, name: &str) -> Result<&'a str> {
    if text.matches(['(', '{', '[']).count() != text.matches([')', '}', ']']).count() {
        bail!(Invalid, "the brackets do not match, so the text may be cut short");
    }
    Ok(text
        .trim_start_matches(|c: char| name.contains(c.to_ascii_uppercase()) || "$_ ".contains(c)))
}

/// `G(2,1,2,2,1)`, perhaps followed by `= D` as results print it, or a family as in `D_{8,8}`.
pub fn read_blocks(text: &str) -> Result<Sequence> {
    if let Some(name) =
        text.trim_start_matches(['$', ' ']).chars().next().filter(|name| "DVS".contains(*name))
    {
        return read_family(name, text);
    }
    let is_named = |parts: &(&str, &str)| ["D", "V", "S"].contains(&parts.1.trim());
    let text = text.split_once('=').filter(is_named).map_or(text, |parts| parts.0);
    let lengths = integers(arguments(text, "G")?)?;
    let first = lengths.len() % 2 == 1;
    Ok(Sequence::from_runs([first, !first].into_iter().cycle().zip(lengths))?)
}

/// D and V take the order and the excess, as in arXiv:2503.17883.
fn read_family(name: char, text: &str) -> Result<Sequence> {
    let (&[n, e], 'D' | 'V') = (&integers(arguments(text, "DVS")?)?[..], name) else {
        bail!(
            Invalid,
            "the families that can be named are D_{{n,e}} and V_{{n,e}}, with the excess e = m - \
             n + 1"
        );
    };
    let cell =
        Cell::new(n.unsigned_abs(), (n.unsigned_abs() + e.unsigned_abs()).saturating_sub(1))?;
    match if name == 'D' { Some(family::d(cell)) } else { family::v(cell) } {
        Some(graph) => Ok(graph.into()),
        None => bail!(Invalid, "V needs n >= e + 2"),
    }
}

/// Isolated vertices are a block that an empty dominating block follows.
pub fn blocks(sequence: &Sequence) -> String {
    match sequence.isolated {
        0 => sequence.component.to_string(),
        isolated => format!("G({},{isolated},0)", sequence.component.stored()),
    }
}

/// Cocliques, then cliques, each from the end of the sequence backwards.
pub fn read_nsg(text: &str) -> Result<Sequence> {
    let Some((cocliques, cliques)) = arguments(text, "NSG")?.split_once(';') else {
        bail!(Invalid, "NSG needs a semicolon between the cocliques and the cliques");
    };
    let (cocliques, cliques) = (integers(cocliques)?, integers(cliques)?);
    if cocliques.len() != cliques.len() {
        bail!(
            Invalid,
            "NSG needs as many cocliques as cliques, and has {} and {}",
            cocliques.len(),
            cliques.len()
        );
    }
    let pairs = cocliques.into_iter().zip(cliques).rev();
    Ok(Sequence::from_runs(
        pairs.flat_map(|(coclique, clique)| [(false, coclique), (true, clique)]),
    )?)
}

pub fn nsg(sequence: &Sequence) -> Option<String> {
    let mut lengths = sequence.component.blocks().to_vec();
    if lengths.len() % 2 == 1 {
        lengths.splice(..1, [1, lengths[0] - 1]);
    }
    let from_end = |skip: usize| joined(lengths.iter().copied().rev().skip(skip).step_by(2), ",");
    (sequence.isolated == 0 && sequence.order() > 1)
        .then(|| format!("NSG({};{})", from_end(1), from_end(0)))
}

pub fn read_compact(text: &str) -> Result<Sequence> {
    Ok(Sequence::from_runs([true, false].into_iter().cycle().zip(integers(text)?))?)
}

pub fn compact(sequence: &Sequence) -> String {
    format!("[{}]", joined(sequence.runs().into_iter().map(|run| run.1), ", "))
}

/// The degrees one by one, where `2^3`, `2³` and `2 (x3)` stand for three of them.
fn expanded_degrees(text: &str) -> Result<Vec<u64>> {
    let mut marked = String::new();
    let mut is_raised = false;
    for c in text.chars() {
        match (superscript(c), std::mem::replace(&mut is_raised, superscript(c).is_some())) {
            (Some(digit), was_raised) => {
                marked += &format!("{}{digit}", if was_raised { "" } else { "^" })
            }
            (None, true) => marked.extend([' ', c]),
            (None, false) => marked.push(if c == 'x' || c == '×' { '^' } else { c }),
        }
    }

    let mut degrees: Vec<u64> = Vec::new();
    for (index, part) in marked.split('^').enumerate() {
        let mut numbers = integers(part)?.into_iter().map(i64::unsigned_abs);
        if index > 0 {
            let Some((degree, times)) = degrees.pop().zip(numbers.next()) else {
                bail!(Invalid, "a repeat needs a degree before it and a count after it");
            };
            if degrees.len() as u64 + times > u64::from(MAX_SPELLED_ORDER) {
                bail!(Limit, "a list of degrees is limited to {MAX_SPELLED_ORDER} vertices");
            }
            degrees.extend(iter::repeat_n(degree, times as usize));
        }
        degrees.extend(numbers);
    }
    Ok(degrees)
}

pub fn read_degrees(text: &str) -> Result<Sequence> {
    match Sequence::from_degrees(expanded_degrees(text)?) {
        Some(sequence) => Ok(sequence),
        None => bail!(
            Invalid,
            "no threshold graph has these degrees, and other degrees need not determine a graph"
        ),
    }
}

pub fn degrees(sequence: &Sequence) -> String {
    let counted = sequence.component.degrees().into_iter().chain([(0, sequence.isolated)]);
    joined(counted.flat_map(|(degree, count)| iter::repeat_n(degree, count as usize)), " ")
}

/// The rows of the adjacency matrix.
pub fn matrix(graph: &Graph) -> Vec<String> {
    (0..graph.order())
        .map(|v| joined((0..graph.order()).map(|w| u8::from(graph.has_edge(v, w))), " "))
        .collect()
}

/// An edge list cannot show an isolated vertex.
pub fn edges(graph: &Graph) -> Option<String> {
    let pairs = || joined(graph.edges().map(|(v, w)| format!("{v} {w}")), ", ");
    (!graph.degrees().contains(&0)).then(pairs)
}
