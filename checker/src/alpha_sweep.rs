//! The largest states T among the prefixes of sequences, for any matrix, in fixed point.
//!
//! A prefix is known by its vertices, its edges and its *row*: the zeros that are still to come. At
//! a lift z, a vertex of codegree c has the gap g = z + βc. A zero adds 1/g to T, and a one adds
//! (1 + T)²/(g − T). Both grow with T, so the best prefixes make the best sequences. A goal in row
//! r is read at the lift z + βr.

use std::collections::BTreeMap;
use std::ops::Range;

use dashu_int::UBig;
use rayon::prelude::*;

use super::failure::{Check, go_on};
use super::whole::{FINE_BITS, Whole};
use crate::Cancel;
use crate::graph::{Matrix, pairs};

#[derive(Clone, Copy, Debug)]
pub struct Goal {
    /// At least one.
    pub vertices: u32,
    pub row: u32,
    pub edges: u64,
}

/// By row, the edges that are wanted.
type Windows = BTreeMap<u32, Range<u64>>;

/// For each number of vertices from one on, the states from which a goal can be reached.
pub struct Wanted(Vec<Windows>);

impl Wanted {
    /// `goals` is not empty.
    pub fn new(goals: &[Goal]) -> Self {
        let most = goals.iter().map(|goal| goal.vertices).max().unwrap_or(1);
        let mut layers = vec![Windows::new(); most as usize];
        for goal in goals {
            widen(&mut layers[goal.vertices as usize - 1], goal.row, goal.edges..goal.edges + 1);
        }
        for weight in (1..most).rev() {
            let (earlier, later) = layers.split_at_mut(weight as usize);
            let earlier = &mut earlier[weight as usize - 1];
            for (&row, window) in &later[0] {
                let by_one = |edges: u64| edges.saturating_sub(weight.into());
                widen(earlier, row, by_one(window.start)..by_one(window.end));
                widen(earlier, row + 1, window.start..window.end.min(pairs(weight) + 1));
            }
        }
        Self(layers)
    }

    /// The number of states of each layer.
    pub fn sizes(&self) -> impl Iterator<Item = u64> {
        self.0.iter().map(|windows| windows.values().map(|window| window.end - window.start).sum())
    }
}

fn widen(windows: &mut Windows, row: u32, edges: Range<u64>) {
    if !edges.is_empty() {
        let window = windows.entry(row).or_insert(edges.clone());
        *window = window.start.min(edges.start)..window.end.max(edges.end);
    }
}

/// The values of one row: `places` for each number of edges, the largest first.
struct Row<N> {
    first: u64,
    values: Vec<N>,
}

/// A sweep at one lift. Numbers are integers over 2^`bits`.
pub struct Sweep<N> {
    matrix: Matrix,

    /// How many of the largest values each state keeps.
    places: usize,
    one: N,
    /// z, rounded down.
    pub base: N,
    /// Stands for every T from here up, and for a prefix that has reached the lift.
    pub ceiling: N,
}

/// In a `u128`, T is followed up to this power of two, which is above every lift of so many
/// vertices.
fn ceiling_bits(vertices: u32) -> usize {
    vertices.ilog2() as usize + 4
}

/// The binary places that keep (1 + T)² within a `u128`.
pub fn quick_bits(vertices: u32) -> usize {
    62 - ceiling_bits(vertices)
}

impl<N: Whole> Sweep<N> {
    /// `lift` is that of the matrix with integer entries, over 2^`bits`.
    pub fn new(matrix: Matrix, lift: UBig, bits: usize, vertices: u32, places: usize) -> Self {
        // Below the index of a graph its T can be far above every lift, and big integers have room
        // for that.
        let headroom = if bits == FINE_BITS { 32 } else { 0 };
        let ceiling = N::of(UBig::ONE << (bits + ceiling_bits(vertices) + headroom));
        let base = N::of(lift / matrix.edge);
        Self { matrix, places, one: N::of(UBig::ONE << bits), base, ceiling }
    }

    /// Upper bounds on the largest states of each goal. The goals ascend by vertices.
    pub fn run(&self, goals: &[Goal], cancel: &Cancel) -> Check<Vec<Vec<N>>> {
        let Wanted(layers) = Wanted::new(goals);
        let mut plane: BTreeMap<u32, Row<N>> = BTreeMap::new();
        let mut answers = Vec::new();
        for (weight, windows) in (0..).zip(&layers) {
            go_on(cancel)?;
            let next_row =
                |(&row, window): (&u32, &Range<u64>)| (row, self.row(&plane, weight, row, window));
            plane = windows.par_iter().map(next_row).collect();

            let reached =
                goals[answers.len()..].iter().take_while(|goal| goal.vertices == weight + 1);
            for goal in reached {
                answers.push(self.state(&plane[&goal.row], goal.edges).to_vec());
            }
        }
        assert_eq!(answers.len(), goals.len());
        Ok(answers)
    }

    /// The ceiling bounds nothing, since it stands for every larger value too.
    pub fn finite(&self, value: N) -> Option<N> {
        (value < self.ceiling).then_some(value)
    }

    /// Rounded down, since both steps fall as the gap grows.
    pub fn gap(&self, codegree: u32) -> N {
        let degrees = N::from(u64::from(self.matrix.diagonal) * u64::from(codegree));
        self.base.clone() + degrees * self.one.clone() / N::from(self.matrix.edge.into())
    }

    /// 1/g, rounded up.
    pub fn inverse(&self, gap: N) -> N {
        if gap == N::from(0) { self.ceiling.clone() } else { self.one.clone().square_over(gap) }
    }

    #[inline]
    pub fn after_zero(&self, state: &N, inverse: &N) -> N {
        (state.clone() + inverse.clone()).min(self.ceiling.clone())
    }

    #[inline]
    pub fn after_one(&self, state: &N, gap: &N) -> N {
        if state >= gap {
            return self.ceiling.clone();
        }
        let gain = (self.one.clone() + state.clone()).square_over(gap.clone() - state.clone());
        (state.clone() + gain).min(self.ceiling.clone())
    }

    fn state<'a>(&self, row: &'a Row<N>, edges: u64) -> &'a [N] {
        &row.values[(edges - row.first) as usize * self.places..][..self.places]
    }

    /// One row after the vertex of the given weight, from the plane before it.
    fn row(
        &self,
        plane: &BTreeMap<u32, Row<N>>,
        weight: u32,
        row: u32,
        window: &Range<u64>,
    ) -> Row<N> {
        // A zero misses the earlier vertices and the later zeros. A one misses the later zeros.
        let inverse = self.inverse(self.gap(weight + row));
        let gap = self.gap(row);
        let mut values = Vec::with_capacity((window.end - window.start) as usize * self.places);
        if weight == 0 {
            values.push(self.after_zero(&N::from(0), &inverse));
            values.resize(self.places, N::NONE);
            return Row { first: 0, values };
        }

        let (before_zero, before_one) = (plane.get(&(row + 1)), plane.get(&row));
        let source =
            |from: Option<_>, edges: u64| self.state(from.expect("the source is wanted"), edges);
        for edges in window.clone() {
            let zeros = if edges <= pairs(weight) { source(before_zero, edges) } else { &[] };
            let ones =
                edges.checked_sub(weight.into()).map_or(&[][..], |edges| source(before_one, edges));
            let zeros = members(zeros).map(|state| self.after_zero(state, &inverse));
            let ones = members(ones).map(|state| self.after_one(state, &gap));
            merge(zeros, ones, self.places, &mut values);
        }
        Row { first: window.start, values }
    }
}

fn members<N: Whole>(state: &[N]) -> impl Iterator<Item = &N> {
    state.iter().take_while(|value| **value != N::NONE)
}

/// Appends the `places` largest values of two descending lists.
#[inline]
fn merge<N: Whole>(
    a: impl Iterator<Item = N>,
    b: impl Iterator<Item = N>,
    places: usize,
    merged: &mut Vec<N>,
) {
    let (mut a, mut b) = (a.peekable(), b.peekable());
    for _ in 0..places {
        let next = if a.peek() >= b.peek() { a.next() } else { b.next() };
        merged.push(next.unwrap_or(N::NONE));
    }
}
