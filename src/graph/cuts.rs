//! The cuts of a graph. A *cut* is a set S of vertices, which may be empty and is not all of them.
//! All that a formula can ask of one is how many vertices it has, and what it leaves.

use std::collections::HashSet;

use super::{Graph, VertexSet};
use crate::effort::{self, Halt};

pub const MAX_ORDER: u32 = 500;
/// The most sets that are tried in one piece of a graph, which takes about ten seconds.
const MAX_SETS: u64 = 1 << 26;
/// The most kinds of cut that are kept.
const MAX_KINDS: usize = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Removed,
    /// This and the others are of G − S.
    Components,
    OddComponents,
    Isolated,
    LargestComponent,
    SmallestComponent,
}

/// The measures of a cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cut(pub [u16; 6]);

/// The measures that matter. The others are taken as 0, so that fewer cuts differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measures([bool; 6]);

impl Measures {
    pub fn those(matters: impl Fn(Measure) -> bool) -> Self {
        use Measure::*;
        Self(
            [Removed, Components, OddComponents, Isolated, LargestComponent, SmallestComponent]
                .map(|measure| measure == Removed || matters(measure)),
        )
    }

    pub fn has(self, measure: Measure) -> bool {
        self.0[measure as usize]
    }

    pub fn of(self, cut: Cut) -> Cut {
        Cut(std::array::from_fn(|place| if self.0[place] { cut.0[place] } else { 0 }))
    }
}

impl Cut {
    /// The cut with so many vertices that leaves components of these orders.
    pub fn leaving(removed: usize, components: impl IntoIterator<Item = usize>) -> Self {
        let one = |order: usize| {
            Self([0, 1, order as u16 % 2, (order == 1).into(), order as u16, order as u16])
        };
        components
            .into_iter()
            .map(one)
            .fold(Self([removed as u16, 0, 0, 0, 0, u16::MAX]), Self::beside)
    }

    pub fn get(self, measure: Measure) -> u16 {
        self.0[measure as usize]
    }

    /// The cut of a disjoint union.
    fn beside(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3], a[4].max(b[4]), a[5].min(b[5])])
    }
}

/// One cut of each kind, ascending. Unions and joins are taken apart, and twins are taken in order.
/// It halts at once if the sets are plainly too many.
pub fn cuts(graph: &Graph, measures: Measures) -> Result<Vec<Cut>, Halt> {
    let leaves_a_vertex = |cut: &Cut| usize::from(cut.get(Measure::Removed)) < graph.order();
    let mut cuts: Vec<Cut> =
        of_all_sets(graph, measures)?.into_iter().filter(leaves_a_vertex).collect();
    cuts.sort_unstable();
    Ok(cuts)
}

/// With the set of all vertices.
fn of_all_sets(graph: &Graph, measures: Measures) -> Result<HashSet<Cut>, Halt> {
    let n = graph.order();
    effort::spend(200 + 4 * n * n)?;
    let mut components = graph.components();
    if components.len() > 1 {
        components.sort_by_key(Vec::len);
        let mut all = HashSet::from([measures.of(Cut::leaving(0, []))]);
        for component in components {
            let own = of_all_sets(&graph.induced(&component), measures)?;
            let mut both = HashSet::new();
            for cut in own {
                effort::spend(40 * all.len())?;
                both.extend(all.iter().map(|other| cut.beside(*other)));
                if both.len() > MAX_KINDS {
                    return Err(Halt);
                }
            }
            all = both;
        }
        return Ok(all);
    }

    let sides = graph.complement().components();
    if sides.len() == 1 {
        return by_twins(graph, measures);
    }
    // What is left of a join is connected, unless it lies within one side.
    let mut all: HashSet<Cut> =
        (1..=n).map(|left| measures.of(Cut::leaving(n - left, [left]))).collect();
    for side in sides {
        let others = measures.of(Cut::leaving(n - side.len(), []));
        all.extend(
            of_all_sets(&graph.induced(&side), measures)?.into_iter().map(|cut| cut.beside(others)),
        );
    }
    Ok(all)
}

/// The vertices, in classes of twins.
pub fn twin_classes(graph: &Graph) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for v in 0..graph.order() {
        match classes.iter_mut().find(|class| graph.are_twins(class[0], v)) {
            Some(class) => class.push(v),
            None => classes.push(vec![v]),
        }
    }
    classes
}

/// Tries every number of vertices from each class of twins.
fn by_twins(graph: &Graph, measures: Measures) -> Result<HashSet<Cut>, Halt> {
    let classes = twin_classes(graph);
    if classes.iter().fold(1u64, |sets, class| sets.saturating_mul(class.len() as u64 + 1))
        > MAX_SETS
    {
        return Err(Halt);
    }
    let frame = graph.induced(&Vec::from_iter(classes.iter().map(|class| class[0])));
    let is_clique: Vec<bool> =
        classes.iter().map(|class| class.len() > 1 && graph.has_edge(class[0], class[1])).collect();

    let (mut all, mut kept) = (HashSet::new(), vec![0; classes.len()]);
    loop {
        effort::spend(50 + 5 * classes.len())?;
        let present: VertexSet<1> = (0..classes.len()).filter(|&class| kept[class] > 0).collect();
        let mut cut = Cut::leaving(graph.order() - kept.iter().sum::<usize>(), []);
        for component in present.components(&frame) {
            let order = component.iter().map(|class| kept[class]).sum();
            let falls_apart =
                component.count() == 1 && component.iter().all(|class| !is_clique[class]);
            cut = cut.beside(if falls_apart {
                Cut::leaving(0, std::iter::repeat_n(1, order))
            } else {
                Cut::leaving(0, [order])
            });
        }
        all.insert(measures.of(cut));

        let Some(next) = (0..classes.len()).find(|&class| kept[class] < classes[class].len())
        else {
            return Ok(all);
        };
        kept[..next].fill(0);
        kept[next] += 1;
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::connected_graphs;

    #[test]
    fn they_are_those_of_all_sets_of_vertices() {
        for graph in
            (1..=7).flat_map(connected_graphs).flat_map(|graph| [graph.complement(), graph])
        {
            let n = graph.order();
            let of_set = |kept: u32| {
                let kept: Vec<usize> = (0..n).filter(|v| kept >> v & 1 == 1).collect();
                Cut::leaving(n - kept.len(), graph.induced(&kept).components().iter().map(Vec::len))
            };
            for measures in
                [Measures::those(|_| true), Measures::those(|own| own == Measure::Isolated)]
            {
                let expected: BTreeSet<Cut> =
                    (1..1 << n).map(|kept| measures.of(of_set(kept))).collect();
                assert_eq!(cuts(&graph, measures), Ok(Vec::from_iter(expected)), "{graph:?}");
            }
        }
    }

    #[test]
    fn a_large_graph_without_twins_is_refused_at_once() {
        let path = Graph::from_fn(40, |v, w| v + 1 == w);
        assert_eq!(cuts(&path, Measures::those(|_| false)), Err(Halt));
    }
}
