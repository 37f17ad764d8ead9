//! From float shortlists to an exact ranking.
//!
//! A *lister* looks at a whole cell at one λ and returns the most promising graphs. The ranking is
//! final once a shortlist is known to hold every graph that reaches λ, and λ is at most the last
//! radius that matters. Floats only propose; exact comparison orders what they propose.

use crate::error::Result;
use crate::graph::{Matrix, ThresholdGraph};
use crate::spectral::Rated;

/// The highest-scoring items seen so far. A score below 1 proves that an item falls short of λ.
pub struct Shortlist<T> {
    items: Vec<(f64, T)>,
    width: usize,
    /// No item left out scores more. Scores are positive, so 0 means that none was left out.
    cut: f64,
}

impl<T> Shortlist<T> {
    pub fn new(width: usize) -> Self {
        Self { items: Vec::new(), width, cut: 0.0 }
    }

    pub fn cut(&self) -> f64 {
        self.cut
    }

    pub fn push(&mut self, score: f64, item: T) {
        self.items.push((score, item));
        if self.items.len() >= 4 * self.width {
            self.trim();
        }
    }

    fn trim(&mut self) {
        if self.items.len() > self.width {
            self.items.select_nth_unstable_by(self.width, |a, b| b.0.total_cmp(&a.0));
            self.cut = self.cut.max(self.items[self.width].0);
            self.items.truncate(self.width);
        }
    }

    /// The items that [`Self::take`] will give.
    pub fn items(&mut self) -> impl Iterator<Item = &T> {
        self.trim();
        self.items.iter().map(|(_, item)| item)
    }

    /// Takes the items out, and remembers the cut.
    pub fn take(&mut self) -> Vec<(f64, T)> {
        self.trim();
        std::mem::take(&mut self.items)
    }

    pub fn merge(mut self, other: Self) -> Self {
        self.cut = self.cut.max(other.cut);
        self.items.extend(other.items);
        self.trim();
        self
    }

    pub fn map<U>(mut self, convert: impl Fn(T) -> U) -> Shortlist<U> {
        let items = self.take().into_iter().map(|(score, item)| (score, convert(item))).collect();
        Shortlist { items, width: self.width, cut: self.cut }
    }
}

/// The `count` best graphs of a cell, best first, and any more that tie with the last of them.
///
/// `list(lift, width)` is the lister, and `lift` its first level. Any positive start is right.
pub fn best(
    matrix: Matrix,
    count: usize,
    mut lift: f64,
    mut list: impl FnMut(f64, usize) -> Result<Shortlist<ThresholdGraph>>,
) -> Result<Vec<Rated>> {
    let mut width = 2 * count + 2;
    let mut ranking: Vec<Rated> = Vec::new();
    loop {
        let mut shortlist = list(lift, width)?;
        ranking.extend(shortlist.take().into_iter().map(|(_, graph)| Rated::new(graph, matrix)));
        ranking.sort_by(|a, b| b.compare(a).then_with(|| a.graph.cmp(&b.graph)));
        ranking.dedup_by(|a, b| a.graph == b.graph);
        let last = ranking[count.min(ranking.len()) - 1].clone();
        ranking.retain(|rated| rated.compare(&last).is_ge());

        let has_all = shortlist.cut == 0.0;
        if has_all || (shortlist.cut < 1.0 && lift <= last.lift.lo) {
            return Ok(ranking);
        }
        if lift == last.lift.lo {
            width *= 2;
        }
        lift = last.lift.lo;
    }
}
