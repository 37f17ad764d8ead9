//! graph6 and sparse6, as defined in nauty's `formats.txt`.

use crate::error::{Result, bail};
use crate::graph::Graph;

pub const GRAPH6_HEADER: &str = ">>graph6<<";
pub const SPARSE6_HEADER: &str = ">>sparse6<<";
const BIAS: u8 = 63;

/// The order, and the bytes after it. The order is checked before anything is allocated.
fn split_order<'a>(text: &'a str, format: &str) -> Result<(usize, &'a [u8])> {
    if let Some((index, c)) = text.chars().enumerate().find(|(_, c)| !('?'..='~').contains(c)) {
        let hint = match (index, c) {
            (0, '&') => "; this looks like digraph6, and directed graphs are not read",
            (0, ';') => "; this looks like incremental sparse6, which nauty's copyg expands",
            _ => "",
        };
        bail!(
            Invalid,
            "{c:?} at position {} is outside the bytes 63..126 that {format} uses{hint}",
            index + 1
        );
    }
    let (start, end) = match text.as_bytes() {
        [b'~', b'~', ..] => (2, 8),
        [b'~', ..] => (1, 4),
        _ => (0, 1),
    };
    let Some(digits) = text.as_bytes().get(start..end) else {
        bail!(Invalid, "{format} is cut short inside the number of vertices");
    };
    let order = digits.iter().fold(0, |order, byte| order << 6 | u64::from(byte - BIAS));
    Ok((Graph::checked_order(order)?, &text.as_bytes()[end..]))
}

fn bits_of(bytes: &[u8]) -> impl Iterator<Item = bool> {
    bytes.iter().flat_map(|&byte| binary(usize::from(byte - BIAS), 6))
}

fn binary(value: usize, width: u32) -> impl Iterator<Item = bool> {
    (0..width).rev().map(move |place| value >> place & 1 == 1)
}

/// The order, then the bits padded with zeros.
fn pack(order: usize, bits: impl Iterator<Item = bool>) -> String {
    let header = if order < 63 { binary(order, 6) } else { binary(63 << 18 | order, 24) };
    let mut bytes: Vec<u8> = Vec::new();
    for (index, bit) in header.chain(bits).enumerate() {
        if index % 6 == 0 {
            bytes.push(BIAS);
        }
        bytes[index / 6] += u8::from(bit) << (5 - index % 6);
    }
    bytes.into_iter().map(char::from).collect()
}

pub fn read_graph6(text: &str) -> Result<Graph> {
    let (order, bytes) = split_order(text.strip_prefix(GRAPH6_HEADER).unwrap_or(text), "graph6")?;
    let needed = (order * (order - 1) / 2).div_ceil(6);
    if bytes.len() != needed {
        let fault = if bytes.len() < needed { "cut short" } else { "too long" };
        bail!(
            Invalid,
            "graph6 is {fault}: {order} vertices need {needed} bytes after the order, not {}",
            bytes.len()
        );
    }
    let mut graph = Graph::empty(order as u64)?;
    // The bits go through the pairs (v, w) by w and then by v. Column w begins at bit `first`.
    let mut w = 1;
    let mut first = 0;
    for (index, byte) in bytes.iter().enumerate() {
        let mut bits = (byte - BIAS).reverse_bits() >> 2;
        while bits != 0 {
            let position = 6 * index + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            while position >= first + w {
                first += w;
                w += 1;
            }
            if w >= order {
                bail!(Invalid, "graph6 must be padded with zeros, and the last byte is not");
            }
            graph.add_edge(position - first, w);
        }
    }
    Ok(graph)
}

pub fn graph6(graph: &Graph) -> String {
    pack(graph.order(), Graph::pairs(graph.order()).map(|(v, w)| graph.has_edge(w, v)))
}

/// The bits needed for a vertex number.
fn width(order: usize) -> u32 {
    usize::BITS - (order - 1).leading_zeros()
}

pub fn read_sparse6(text: &str) -> Result<Graph> {
    let Some(text) = text.strip_prefix(SPARSE6_HEADER).unwrap_or(text).strip_prefix(':') else {
        bail!(Invalid, "sparse6 begins with a colon");
    };
    let (order, bytes) = split_order(text, "sparse6")?;
    let mut graph = Graph::empty(order as u64)?;
    let (mut bits, mut v) = (bits_of(bytes), 0);
    while let Some(advance) = bits.next()
        && let Some(x) =
            (0..width(order)).try_fold(0, |x, _| Some(x << 1 | usize::from(bits.next()?)))
    {
        v += usize::from(advance);
        if x > v || v >= order {
            v = v.max(x);
        } else if x == v {
            bail!(Invalid, "the graph is not simple: it has a loop at vertex {v}");
        } else if graph.has_edge(x, v) {
            bail!(Invalid, "the graph is not simple: it has a repeated edge at vertex {v}");
        } else {
            graph.add_edge(x, v);
        }
    }
    Ok(graph)
}

pub fn sparse6(graph: &Graph) -> String {
    let (order, width) = (graph.order(), width(graph.order()));
    let (mut bits, mut current) = (Vec::new(), 0);
    for (x, v) in graph.edges() {
        if v > current + 1 {
            bits.extend(binary(1 << width | v, width + 1));
            current = v;
        }
        bits.extend(binary((v - current) << width | x, width + 1));
        current = v;
    }
    // Padding with ones alone would read as a loop at an isolated last vertex.
    let padding = bits.len().next_multiple_of(6) - bits.len();
    let ambiguous =
        order == 1 << width && current + 2 == order && !bits.is_empty() && padding > width as usize;
    bits.extend((0..padding).map(|place| place > 0 || !ambiguous));
    format!(":{}", pack(order, bits.into_iter()))
}
