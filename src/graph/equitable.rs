//! The coarsest equitable partition: the fewest classes such that all vertices of one class have
//! equally many neighbours in each class.

use super::Graph;

pub struct Partition {
    /// The class of each vertex. Classes are numbered by falling degree.
    pub class_of: Vec<usize>,
    /// The vertices of each class.
    pub classes: Vec<Vec<usize>>,
}

impl Partition {
    /// Splits the classes by the classes around each vertex, until nothing changes.
    pub fn of(graph: &Graph) -> Self {
        let mut partition = Self { class_of: vec![0; graph.order()], classes: Vec::new() };
        loop {
            let surroundings = |v: usize| {
                let mut around: Vec<usize> =
                    graph.neighbours(v).map(|w| partition.class_of[w]).collect();
                around.sort_unstable();
                (partition.class_of[v], std::cmp::Reverse(around.len()), around, v)
            };
            let mut keys: Vec<_> = (0..graph.order()).map(surroundings).collect();
            keys.sort();
            let alike = keys.chunk_by(|a, b| (a.0, &a.2) == (b.0, &b.2));
            let classes: Vec<Vec<usize>> =
                alike.map(|class| class.iter().map(|key| key.3).collect()).collect();
            if classes.len() == partition.classes.len() {
                return partition;
            }

            for (class, vertices) in classes.iter().enumerate() {
                vertices.iter().for_each(|&v| partition.class_of[v] = class);
            }
            partition.classes = classes;
        }
    }

    /// How many neighbours in class j each vertex of class i has.
    pub fn count(&self, graph: &Graph, i: usize, j: usize) -> usize {
        graph.neighbours(self.classes[i][0]).filter(|&w| self.class_of[w] == j).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::connected_graphs;

    #[test]
    fn every_class_is_regular_towards_every_other() {
        for graph in connected_graphs(6) {
            let partition = Partition::of(&graph);
            for (v, j) in (0..6).flat_map(|v| (0..partition.classes.len()).map(move |j| (v, j))) {
                let own = graph.neighbours(v).filter(|&w| partition.class_of[w] == j).count();
                assert_eq!(own, partition.count(&graph, partition.class_of[v], j));
            }
        }
        let path = Graph::from_fn(5, |v, w| w == v + 1);
        assert_eq!(Partition::of(&path).classes, [vec![2], vec![1, 3], vec![0, 4]]);
    }
}
