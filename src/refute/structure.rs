//! The structure of a graph, in words.

use crate::graph::equitable::Partition;
use crate::graph::{Graph, invariants, named};
use crate::text::joined;

/// A description with more parts than this would be harder to read than the edges.
const MAX_PARTS: usize = 7;

/// A description that is short enough to help, if the graph has one.
pub fn in_words(graph: &Graph) -> Option<String> {
    let kind = if invariants::is_tree(graph) {
        Some("a tree")
    } else {
        invariants::sides(graph).map(|_| "a bipartite graph")
    };
    match (kind, by_classes(graph).or_else(|| by_twins_and_paths(graph))) {
        (Some(kind), Some(parts)) => Some(format!("{kind} with {parts}")),
        (None, Some(parts)) => Some(format!("a graph with {parts}")),
        (kind, None) => kind.map(String::from),
    }
}

/// Whether a hunt could have given this description of the graph.
pub fn is_description_of(graph: &Graph, description: Option<&str>) -> bool {
    let has_name =
        |named: &named::Named| Some(named.name.as_str()) == description && named.graph() == *graph;
    in_words(graph).as_deref() == description || named::catalogue().iter().any(has_name)
}

fn letter(index: usize) -> char {
    char::from(b'A' + index as u8)
}

fn vertices(count: usize) -> String {
    if count == 1 { "1 vertex".into() } else { format!("{count} vertices") }
}

/// By its coarsest equitable partition.
fn by_classes(graph: &Graph) -> Option<String> {
    let partition = Partition::of(graph);
    let count = partition.classes.len();
    if count == 1 {
        return Some(format!("all degrees equal to {}", graph.degree(0)));
    } else if count > MAX_PARTS || 3 * count > 2 * graph.order() {
        return None;
    }

    let class = |i: usize| {
        let size = partition.classes[i].len();
        let towards = |j: usize| match partition.count(graph, i, j) {
            0 => None,
            all if all + usize::from(i == j) == partition.classes[j].len() => {
                Some(format!("{} {}", if i == j { "the rest of" } else { "all of" }, letter(j)))
            }
            some => Some(format!("{some} of {}", letter(j))),
        };
        format!(
            "{} has {}, {}joined to {}",
            letter(i),
            vertices(size),
            if size == 1 { "" } else { "each " },
            joined((0..count).filter_map(towards), " and ")
        )
    };
    Some(format!("{count} classes: {}", joined((0..count).map(class), "; ")))
}

/// By its sets of twins, and its paths of vertices with at most two neighbours.
fn by_twins_and_paths(graph: &Graph) -> Option<String> {
    let has_twin = |v: usize| (0..graph.order()).any(|w| w != v && graph.are_twins(v, w));
    let is_thin: Vec<bool> =
        (0..graph.order()).map(|v| graph.degree(v) <= 2 && !has_twin(v)).collect();
    let mut parts: Vec<Vec<usize>> = Vec::new();
    for first in 0..graph.order() {
        if parts.iter().any(|part| part.contains(&first)) {
            continue;
        } else if parts.len() == MAX_PARTS {
            return None;
        }
        let mut part: Vec<usize> =
            (first..graph.order()).filter(|&v| v == first || graph.are_twins(first, v)).collect();
        while is_thin[first]
            && let Some(next) = part
                .iter()
                .flat_map(|&v| graph.neighbours(v))
                .find(|w| is_thin[*w] && !part.contains(w))
        {
            part.push(next);
        }
        parts.push(part);
    }

    let describe = |(i, part): (usize, &Vec<usize>)| {
        let kind = match part[..] {
            [_] => "one vertex".into(),
            [first, ..] if is_thin[first] => format!("a path of {}", vertices(part.len())),
            [first, second, ..] if graph.has_edge(first, second) => {
                format!("a clique of {}", part.len())
            }
            _ => format!("{} with no edge among them", vertices(part.len())),
        };
        format!("{} is {kind}", letter(i))
    };
    let link = |(i, j): (usize, usize)| {
        let ends = |own: usize, other: usize| {
            parts[own]
                .iter()
                .filter(|&&v| parts[other].iter().any(|&w| graph.has_edge(v, w)))
                .count()
        };
        let named = |own: usize, other: usize| match ends(own, other) {
            _ if !is_thin[parts[own][0]] || parts[own].len() == 1 => letter(own).to_string(),
            1 => format!("one end of {}", letter(own)),
            _ => format!("both ends of {}", letter(own)),
        };
        (ends(i, j) > 0).then(|| format!("{} to {}", named(i, j), named(j, i)))
    };
    let links = joined(Graph::pairs(parts.len()).filter_map(link), ", ");
    (2 * parts.len() <= graph.order()).then(|| match &parts[..] {
        [_] => "no vertex of degree above 2".into(),
        _ => format!(
            "{} parts: {}; all edges are there from {links}",
            parts.len(),
            joined(parts.iter().enumerate().map(describe), ", ")
        ),
    })
}
