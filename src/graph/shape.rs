//! Shapes: lists of block lengths in which some are free.

use smallvec::{SmallVec, smallvec};

use super::ThresholdGraph;

/// The numbers of vertices from the first to the second.
type Ends = (u32, u32);

impl ThresholdGraph {
    /// Whether G(p₁, …, pⱼ) is this graph for some lengths in place of the `None`s, zero included.
    pub(crate) fn has_shape(&self, shape: &[Option<u32>]) -> bool {
        // The stretches of zeros, and those of ones. The first vertex is of both kinds.
        let mut stretches: [SmallVec<[Ends; 6]>; 2] = [smallvec![(0, 1)], smallvec![(0, 1)]];
        let mut start = 0;
        for (dominating, count) in self.runs() {
            stretches[usize::from(dominating)].push((start, start + count));
            start += count;
        }

        // How many vertices the blocks so far can have spelled.
        let mut reached: SmallVec<[Ends; 6]> = smallvec![(0, 0)];
        for (index, &length) in shape.iter().enumerate() {
            let mut next =
                if matches!(length, None | Some(0)) { reached.clone() } else { SmallVec::new() };
            for &(least, most) in &reached {
                for &stretch in &stretches[(shape.len() - index) % 2] {
                    next.extend(after_block((least, most), stretch, length));
                }
            }
            next.sort_unstable();
            next.dedup_by(|later, kept| {
                let overlaps = later.0 <= kept.1 + 1;
                kept.1 = if overlaps { kept.1.max(later.1) } else { kept.1 };
                overlaps
            });
            reached = next;
        }
        reached.last().is_some_and(|ends| ends.1 == self.cell().n())
    }
}

/// Where a block can end that begins at one of `starts` and lies within a stretch of its kind.
fn after_block(starts: Ends, (first, end): Ends, length: Option<u32>) -> Option<Ends> {
    let least = starts.0.max(first);
    let most = starts.1.min(end.checked_sub(length.unwrap_or(0))?);
    (least <= most).then(|| length.map_or((least, end), |length| (least + length, most + length)))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use proptest::prelude::*;

    use super::*;
    use crate::testing::{all_graphs, seeded};

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn a_shape_admits_the_graphs_that_its_free_lengths_make(
            shape in prop::collection::vec(prop::option::of(0..3u32), 1..6)
        ) {
            let mut fillings: Vec<Vec<u32>> = vec![Vec::new()];
            for length in &shape {
                let choices = length.map_or(0..=7, |length| length..=length);
                fillings = fillings
                    .iter()
                    .flat_map(|start| choices.clone().map(move |c| [&start[..], &[c]].concat()))
                    .collect();
            }
            let made: HashSet<_> = fillings
                .iter()
                .filter_map(|blocks| ThresholdGraph::from_blocks(blocks).ok())
                .collect();
            for graph in (1..=7).flat_map(all_graphs) {
                prop_assert_eq!(graph.has_shape(&shape), made.contains(&graph), "{}", graph);
            }
        }
    }
}
