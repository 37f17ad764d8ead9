//! A canonical form for graphs of any order, by refining partitions (McKay 1981).
//!
//! An ordered partition of the vertices is refined until it is equitable. Then each vertex of one
//! cell is set apart in turn, and so on until every cell has one vertex. That numbers the vertices,
//! and the best such numbering is the canonical one. Two numberings that give the same graph show
//! an automorphism, which spares the branches that it maps to earlier ones. Twins never branch.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use super::{Graph, VertexSet};
use crate::effort::{self, Halt};

/// One number for each vertex, or for each place in an order of the vertices.
type List = SmallVec<[u16; 32]>;
type Words = SmallVec<[u64; 32]>;

/// The search recurses once for each vertex that it sets apart.
const MAX_DEPTH: usize = 5000;

pub struct Labelling {
    /// The vertices in their canonical order.
    pub vertices: List,
    /// The rows of the graph in that order, as [`Graph::words`] has them.
    pub words: Words,
    /// For each vertex, the least one of its orbit.
    pub orbits: List,
    /// Whether there is an automorphism that does more than permute twins.
    pub is_symmetric: bool,
}

#[derive(Clone)]
struct Partition {
    vertices: List,
    /// At the first place of each cell, its length. Elsewhere 0.
    lengths: List,
    cells: usize,
}

#[derive(Clone)]
struct Leaf {
    vertices: List,
    words: Words,
    /// The vertices that were set apart, and what the refinement saw before each and after the
    /// last.
    path: List,
    traces: SmallVec<[u64; 8]>,
}

struct Search<'a> {
    graph: &'a Graph,
    path: List,
    traces: SmallVec<[u64; 8]>,
    first: Option<Leaf>,
    /// Nothing while the first is the best.
    best: Option<Leaf>,
    automorphisms: Vec<List>,
    orbits: List,
}

/// Two graphs have the same form exactly if they are isomorphic.
pub fn form(graph: &Graph) -> Result<Graph, Halt> {
    let vertices: Vec<usize> =
        label(graph, VertexSet::EMPTY)?.vertices.into_iter().map(usize::from).collect();
    Ok(graph.induced(&vertices))
}

pub fn are_isomorphic(a: &Graph, b: &Graph) -> Result<bool, Halt> {
    let degrees = |graph: &Graph| {
        let mut degrees: SmallVec<[u32; 32]> =
            (0..graph.order()).map(|v| graph.degree(v)).collect();
        degrees.sort_unstable();
        degrees
    };
    if a.order() != b.order() || a.size() != b.size() || degrees(a) != degrees(b) {
        return Ok(false);
    }
    Ok(a == b || label(a, VertexSet::EMPTY)?.words == label(b, VertexSet::EMPTY)?.words)
}

/// The vertices that are `marked` come first, and automorphisms keep them among themselves.
pub fn label(graph: &Graph, marked: VertexSet<1>) -> Result<Labelling, Halt> {
    let n = graph.order();
    let identity: List = (0..n as u16).collect();
    let mut partition =
        Partition { vertices: identity.clone(), lengths: smallvec![0; n], cells: 1 };
    let mut splitters: List = smallvec![0];
    partition.lengths[0] = n as u16;
    let count = marked.count() as usize;
    if 0 < count && count < n {
        partition.vertices.sort_unstable_by_key(|&v| v >= 64 || !marked.contains(v.into()));
        (partition.lengths[0], partition.lengths[count]) = (count as u16, (n - count) as u16);
        partition.cells = 2;
        splitters.push(count as u16);
    }

    let mut search = Search {
        graph,
        path: List::new(),
        traces: SmallVec::new(),
        first: None,
        best: None,
        automorphisms: Vec::new(),
        orbits: identity,
    };
    search.visit(partition, splitters)?;
    let Leaf { vertices, words, .. } = search.best.or(search.first).expect("a search has a leaf");
    let orbits = (0..n as u16).map(|v| root(&search.orbits, v)).collect();
    Ok(Labelling { vertices, words, orbits, is_symmetric: !search.automorphisms.is_empty() })
}

fn root(orbits: &[u16], mut v: u16) -> u16 {
    while orbits[usize::from(v)] != v {
        v = orbits[usize::from(v)];
    }
    v
}

fn unite(orbits: &mut [u16], v: u16, w: u16) {
    let (a, b) = (root(orbits, v), root(orbits, w));
    orbits[usize::from(a.max(b))] = a.min(b);
}

impl Partition {
    /// Splits cells by their numbers of neighbours in the splitters, which are places of cells,
    /// until none splits. Returns a hash of the splits that does not depend on how vertices are
    /// numbered.
    fn refine(&mut self, graph: &Graph, mut splitters: List) -> Result<u64, Halt> {
        let (n, width, words) = (graph.order(), graph.row(0).len(), graph.words());
        let (vertices, lengths) = (self.vertices.as_mut_slice(), self.lengths.as_mut_slice());
        let mut within: SmallVec<[u64; 4]> = smallvec![0; width];
        let mut keys: SmallVec<[u32; 32]> = smallvec![0; n];
        let (within, keys) = (within.as_mut_slice(), keys.as_mut_slice());
        let mut trace = 0u64;
        while self.cells < n
            && let Some(splitter) = splitters.pop()
        {
            effort::spend(20 + 2 * n * width)?;
            within.fill(0);
            for &v in &vertices[splitter.into()..][..lengths[usize::from(splitter)].into()] {
                within[usize::from(v / 64)] |= 1 << (v % 64);
            }
            let neighbours = |v: usize| match *within {
                [only] => (words[v] & only).count_ones(),
                _ => graph.row(v).iter().zip(&*within).map(|(a, b)| (a & b).count_ones()).sum(),
            };

            let mut end = 0;
            while end < n {
                let start = end;
                end += usize::from(lengths[start]);
                if end == start + 1 {
                    continue;
                }
                let keys = &mut keys[start..end];
                let mut differences = 0;
                for (index, &v) in vertices[start..end].iter().enumerate() {
                    keys[index] = neighbours(v.into()) << 16 | u32::from(v);
                    differences |= keys[index] ^ keys[0];
                }
                if differences >> 16 == 0 {
                    continue;
                }

                keys.sort_unstable();
                let mut place = start;
                for part in keys.chunk_by(|a, b| a >> 16 == b >> 16) {
                    lengths[place] = part.len() as u16;
                    // The first part need not split others: the whole cell has done so, or is
                    // waiting to.
                    if place > start {
                        splitters.push(place as u16);
                        self.cells += 1;
                    }
                    trace =
                        (trace.rotate_left(23) ^ (place << 16) as u64 ^ u64::from(part[0] >> 16))
                            .wrapping_mul(0x9e37_79b9_7f4a_7c15);
                    for key in part {
                        vertices[place] = *key as u16;
                        place += 1;
                    }
                }
            }
        }
        Ok(trace)
    }

    /// Sets the vertex at an offset in a cell apart, at the front. Returns the new splitters.
    fn set_apart(&mut self, start: usize, offset: usize) -> List {
        self.vertices.swap(start, start + offset);
        self.lengths[start + 1] = self.lengths[start] - 1;
        self.lengths[start] = 1;
        self.cells += 1;
        smallvec![start as u16]
    }
}

impl Search<'_> {
    /// Returns the depth at which the search is to go on.
    fn visit(&mut self, mut partition: Partition, splitters: List) -> Result<usize, Halt> {
        let depth = self.path.len();
        if depth > MAX_DEPTH {
            return Err(Halt);
        }
        self.traces.truncate(depth);
        self.traces.push(partition.refine(self.graph, splitters)?);
        if self.is_hopeless() {
            return Ok(depth);
        }
        let Some(start) = self.branching_cell(&mut partition) else {
            return Ok(self.leaf(partition));
        };

        let cell = &partition.vertices[start..][..partition.lengths[start].into()];
        let mut tried = List::new();
        // The orbits of those automorphisms that fix the path, as far as they have been used.
        let (mut orbits, mut used): (List, usize) = ((0..self.graph.order() as u16).collect(), 0);
        for (offset, &v) in cell.iter().enumerate() {
            for map in &self.automorphisms[used..] {
                if !tried.is_empty() && self.path.iter().all(|&w| map[usize::from(w)] == w) {
                    cell.iter().for_each(|&w| unite(&mut orbits, w, map[usize::from(w)]));
                }
            }
            used = if tried.is_empty() { 0 } else { self.automorphisms.len() };
            if let Some(&twin) = tried.iter().find(|&&w| self.graph.are_twins(v.into(), w.into())) {
                unite(&mut self.orbits, v, twin);
                continue;
            }
            let is_known = tried.iter().any(|&w| root(&orbits, w) == root(&orbits, v));
            tried.push(v);
            if is_known {
                continue;
            }

            let mut finer = partition.clone();
            let splitters = finer.set_apart(start, offset);
            self.path.push(v);
            let resume = self.visit(finer, splitters)?;
            self.path.pop();
            if resume < depth {
                return Ok(resume);
            }
        }
        Ok(depth)
    }

    /// Whether no leaf below can be the best, nor match the first.
    fn is_hopeless(&self) -> bool {
        let Some(first) = &self.first else { return false };
        let best = &self.best.as_ref().unwrap_or(first).traces;
        !first.traces.starts_with(&self.traces)
            && self.traces[..] < best[..best.len().min(self.traces.len())]
    }

    /// The first cell that is not all twins. Cells of twins before it are cut into single vertices,
    /// which splits no other cell.
    fn branching_cell(&mut self, partition: &mut Partition) -> Option<usize> {
        let mut start = 0;
        while start < partition.vertices.len() {
            let length = usize::from(partition.lengths[start]);
            let (&first, others) = partition.vertices[start..][..length].split_first()?;
            if !others.iter().all(|&v| self.graph.are_twins(first.into(), v.into())) {
                return Some(start);
            }
            others.iter().for_each(|&v| unite(&mut self.orbits, first, v));
            partition.lengths[start..][..length].fill(1);
            partition.cells += length - 1;
            start += length;
        }
        None
    }

    fn leaf(&mut self, Partition { vertices, .. }: Partition) -> usize {
        let width = self.graph.row(0).len();
        let mut places = vertices.clone();
        (0..).zip(&vertices).for_each(|(place, &v)| places[usize::from(v)] = place);
        let mut words: Words = smallvec![0; vertices.len() * width];
        let places = places.as_slice();
        for (row, &v) in words.chunks_exact_mut(width).zip(&vertices) {
            for w in self.graph.neighbours(v.into()) {
                row[usize::from(places[w] / 64)] |= 1 << (places[w] % 64);
            }
        }
        let leaf = Leaf { vertices, words, path: self.path.clone(), traces: self.traces.clone() };
        let Some(first) = &self.first else {
            self.first = Some(leaf);
            return self.path.len();
        };

        let order = |other: &Leaf| (&leaf.traces, &leaf.words).cmp(&(&other.traces, &other.words));
        let best = self.best.as_ref().unwrap_or(first);
        if let Some(same) = [first, best].into_iter().find(|other| order(other).is_eq()) {
            let map: List = places.iter().map(|&place| same.vertices[usize::from(place)]).collect();
            (0..).zip(&map).for_each(|(v, &image)| unite(&mut self.orbits, v, image));
            self.automorphisms.push(map);
            return same.path.iter().zip(&leaf.path).take_while(|(a, b)| a == b).count();
        }
        if order(best) == Ordering::Greater {
            self.best = Some(leaf);
        }
        self.path.len()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rand::SeedableRng;
    use rand::seq::SliceRandom;

    use super::*;
    use crate::graph::named;

    #[test]
    fn the_labelled_graphs_of_order_6_have_156_forms() {
        let graph = |mask: u32| Graph::from_fn(6, |v, w| mask >> (w * (w - 1) / 2 + v) & 1 == 1);
        let forms: HashSet<Graph> = (0..1 << 15).map(|mask| form(&graph(mask)).unwrap()).collect();
        assert_eq!(forms.len(), 156, "OEIS A000088");
    }

    #[test]
    fn a_symmetric_graph_keeps_its_form_however_it_is_numbered() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for named in named::catalogue().iter().filter(|named| named.order <= 64) {
            let graph = named.graph();
            let mut vertices: Vec<usize> = (0..graph.order()).collect();
            vertices.shuffle(&mut random);
            assert_eq!(form(&graph), form(&graph.induced(&vertices)), "{}", named.name);
        }
    }

    #[test]
    fn strongly_regular_graphs_with_the_same_parameters_are_told_apart() {
        let [a, b] = ["the Shrikhande graph", "the 4 × 4 rook's graph"]
            .map(|name| named::find(name).unwrap().graph());
        assert_eq!(are_isomorphic(&a, &b), Ok(false));
        assert!(label(&a, VertexSet::EMPTY).unwrap().orbits.iter().all(|&orbit| orbit == 0));
    }
}
