//! The chromatic number of a graph with at most 64 vertices.
//!
//! Two searches take turns, with budgets that double. One colours vertex by vertex, which suits
//! sparse graphs. The other takes out one colour class at a time, which suits dense graphs and
//! those with twins.

use std::collections::HashMap;

use super::Graph;
use super::cliques::{first, largest_clique, rows, vertices};
use crate::effort::{self, Halt};

/// The ticks of each search in its first turn.
const FIRST_TURN: u64 = 200_000;
/// The most sets of vertices that are remembered as needing more colours.
const MAX_REMEMBERED: usize = 1 << 20;

pub fn chromatic_number(graph: &Graph) -> Result<u32, Halt> {
    let rows = rows(graph);
    let all = first(rows.len());
    let enough = greedy_colours(graph);
    let mut by_classes = ByClasses::new(&rows);

    for colours in largest_clique(&rows, all)?..enough {
        if can_colour(&mut by_classes, core(&rows, all, colours), colours)? {
            return Ok(colours);
        }
    }
    Ok(enough)
}

/// The colours that Brélaz's rule uses when it never goes back.
pub fn greedy_colours(graph: &Graph) -> u32 {
    let rows = rows(graph);
    let mut barred: Vec<u64> = Vec::new();
    let mut uncoloured = first(rows.len());
    while let Some(v) = most_urgent(&rows, uncoloured, &barred) {
        match barred.iter_mut().find(|mask| **mask >> v & 1 == 0) {
            Some(mask) => *mask |= rows[v],
            None => barred.push(rows[v]),
        }
        uncoloured &= !(1 << v);
    }
    barred.len() as u32
}

/// What is left once the vertices with fewer neighbours than colours are gone. They can be coloured
/// last.
fn core(rows: &[u64], mut set: u64, colours: u32) -> u64 {
    while let Some(v) = vertices(set).find(|&v| (rows[v] & set).count_ones() < colours) {
        set &= !(1 << v);
    }
    set
}

fn can_colour(by_classes: &mut ByClasses<'_>, set: u64, colours: u32) -> Result<bool, Halt> {
    let rows = by_classes.rows;
    let mut turn = FIRST_TURN;
    loop {
        let answer =
            effort::limited(turn, || by_vertices(rows, set, &mut vec![0; colours as usize]))
                .or_else(|Halt| effort::limited(turn, || by_classes.can_colour(set, colours)));
        if answer.is_ok() {
            return answer;
        }
        effort::check()?;
        turn = turn.saturating_mul(2);
    }
}

/// The vertex with the fewest choices. Each entry of `barred` has the vertices that cannot take its
/// colour.
fn most_urgent(rows: &[u64], uncoloured: u64, barred: &[u64]) -> Option<usize> {
    vertices(uncoloured).max_by_key(|&v| {
        let excluded = barred.iter().filter(|&&mask| mask >> v & 1 == 1).count();
        (excluded, (rows[v] & uncoloured).count_ones())
    })
}

/// Whether the `uncoloured` vertices fit into the colours.
fn by_vertices(rows: &[u64], uncoloured: u64, barred: &mut [u64]) -> Result<bool, Halt> {
    effort::spend(20 + uncoloured.count_ones() as usize * (4 + barred.len()))?;
    let Some(v) = most_urgent(rows, uncoloured, barred) else { return Ok(true) };
    for colour in 0..barred.len() {
        let before = barred[colour];
        if before >> v & 1 == 1 {
            continue;
        }
        barred[colour] |= rows[v];
        if by_vertices(rows, uncoloured & !(1 << v), barred)? {
            return Ok(true);
        }
        barred[colour] = before;
        // The colours that bar nothing are all alike, and come last.
        if before == 0 {
            break;
        }
    }
    Ok(false)
}

struct ByClasses<'a> {
    rows: &'a [u64],
    /// The rows of the complement.
    apart: Vec<u64>,
    /// For a set of vertices, the most colours that are known to be too few.
    too_few: HashMap<u64, u32>,
}

impl<'a> ByClasses<'a> {
    fn new(rows: &'a [u64]) -> Self {
        let apart = rows.iter().enumerate().map(|(v, row)| !row & !(1 << v)).collect();
        Self { rows, apart, too_few: HashMap::new() }
    }

    fn can_colour(&mut self, set: u64, colours: u32) -> Result<bool, Halt> {
        effort::spend(100 + 40 * set.count_ones() as usize)?;
        let set = core(self.rows, set, colours);
        if set == 0 {
            return Ok(true);
        }
        if self.too_few.get(&set).is_some_and(|&known| known >= colours) {
            return Ok(false);
        }

        let is_hopeless = set.count_ones() > colours * largest_clique(&self.apart, set)?
            || largest_clique(self.rows, set)? > colours;
        let fits = !is_hopeless && self.try_each_class(set, colours)?;
        if !fits && self.too_few.len() < MAX_REMEMBERED {
            self.too_few.insert(set, colours);
        }
        Ok(fits)
    }

    /// Some colouring has a maximal independent set as the class of the vertex of largest degree.
    fn try_each_class(&mut self, set: u64, colours: u32) -> Result<bool, Halt> {
        // A class has at most one of some twins that are joined, and the first does for all.
        let closed = |v: usize| (self.rows[v] | 1 << v) & set;
        let is_first = |&v: &usize| vertices(set & ((1 << v) - 1)).all(|w| closed(w) != closed(v));
        let firsts = vertices(set).filter(is_first).fold(0, |mask, v| mask | 1 << v);
        let degree = |&v: &usize| (self.rows[v] & set).count_ones();
        let v = vertices(firsts).max_by_key(degree).expect("the set is not empty");
        self.grow_class(set & !(1 << v), firsts & self.apart[v], 0, colours)
    }

    /// Takes more of the `open` vertices out of `rest`, until none of those or of the `passed` ones
    /// could join the class (Bron and Kerbosch).
    fn grow_class(
        &mut self,
        rest: u64,
        mut open: u64,
        mut passed: u64,
        colours: u32,
    ) -> Result<bool, Halt> {
        effort::spend(40)?;
        let gain = |&v: &usize| (open & self.apart[v]).count_ones();
        let Some(pivot) = vertices(open | passed).max_by_key(gain) else {
            return self.can_colour(rest, colours - 1);
        };
        for v in vertices(open & !self.apart[pivot]) {
            let apart = self.apart[v];
            if self.grow_class(rest & !(1 << v), open & apart, passed & apart, colours)? {
                return Ok(true);
            }
            open &= !(1 << v);
            passed |= 1 << v;
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::connected_graphs;

    #[test]
    fn both_searches_agree_with_trying_every_colouring() {
        for graph in connected_graphs(6) {
            let is_proper = |code: u32, colours: u32| {
                let colour = |v: usize| code / colours.pow(v as u32) % colours;
                graph.edges().all(|(v, w)| colour(v) != colour(w))
            };
            let least = (1..)
                .find(|&colours: &u32| (0..colours.pow(6)).any(|code| is_proper(code, colours)));
            let least = least.unwrap();
            assert_eq!(chromatic_number(&graph), Ok(least));
            let rows = rows(&graph);
            for colours in 1..=6 {
                assert_eq!(ByClasses::new(&rows).can_colour(63, colours), Ok(colours >= least));
            }
        }
    }

    #[test]
    fn an_odd_cycle_of_cliques_takes_little_work() {
        for (length, size, expected) in [(5, 6, 15), (7, 5, 12), (9, 4, 9), (5, 8, 20)] {
            let graph = Graph::from_fn(length * size, |v, w| {
                [0, 1, length - 1].contains(&(w / size - v / size))
            });
            assert_eq!(effort::limited(100_000_000, || chromatic_number(&graph)), Ok(expected));
        }
    }
}
