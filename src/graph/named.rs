//! Named graphs and families, each built from its definition.

use std::sync::{Arc, LazyLock};

use super::Graph;

/// Families with one graph of each order are listed up to this order.
const MAX_SERIES_ORDER: usize = 40;
const PRIMES: [usize; 15] = [2, 3, 5, 7, 11, 13, 17, 29, 37, 41, 53, 61, 73, 89, 101];

/// A graph that is built when it is asked for.
#[derive(Clone)]
pub struct Named {
    pub name: String,
    pub order: usize,
    /// For two vertices v < w.
    is_edge: Arc<dyn Fn(usize, usize) -> bool + Send + Sync>,
}

impl Named {
    pub fn graph(&self) -> Graph {
        Graph::from_fn(self.order, &*self.is_edge)
    }

    fn complement(&self) -> Self {
        let is_edge = Arc::clone(&self.is_edge);
        named(format!("the complement of {}", self.name), self.order, move |v, w| !is_edge(v, w))
    }
}

fn named(
    name: impl Into<String>,
    order: usize,
    is_edge: impl Fn(usize, usize) -> bool + Send + Sync + 'static,
) -> Named {
    Named { name: name.into(), order, is_edge: Arc::new(is_edge) }
}

/// All of them and their complements, by order. Some of the complements are not connected.
pub fn catalogue() -> &'static [Named] {
    static CATALOGUE: LazyLock<Vec<Named>> = LazyLock::new(build_catalogue);
    &CATALOGUE
}

pub fn find(name: &str) -> Option<&'static Named> {
    catalogue().iter().find(|named| named.name == name)
}

fn build_catalogue() -> Vec<Named> {
    let mut all = sporadic();
    all.extend((3..=MAX_SERIES_ORDER).flat_map(series));
    all.extend(of_subsets_and_words());
    all.extend(PRIMES.into_iter().flat_map(of_field));
    all.extend(all.iter().map(Named::complement).collect::<Vec<Named>>());
    all.sort_by_key(|graph| graph.order);
    all
}

fn on_cycle(v: usize, w: usize, length: usize, step: usize) -> bool {
    (v + step) % length == w || (w + step) % length == v
}

fn series(n: usize) -> Vec<Named> {
    let half = n / 2;
    let mut all = vec![
        named(format!("the path P{n}"), n, |v, w| w == v + 1),
        named(format!("the cycle C{n}"), n, move |v, w| on_cycle(v, w, n, 1)),
        named(format!("the complete graph K{n}"), n, |_, _| true),
        named(format!("the star of order {n}"), n, |v, _| v == 0),
        named(format!("the wheel of order {n}"), n, move |v, w| {
            w == n - 1 || on_cycle(v, w, n - 1, 1)
        }),
        named(format!("the fan of order {n}"), n, move |v, w| w == n - 1 || w == v + 1),
        named(format!("K({half},{})", n - half), n, move |v, w| v < half && w >= half),
        named(format!("the Turán graph T({n},3)"), n, |v, w| v % 3 != w % 3),
    ];
    if n % 2 == 1 {
        all.push(named(format!("the friendship graph of order {n}"), n, move |v, w| {
            w == n - 1 || v / 2 == w / 2
        }));
        return all;
    }

    all.push(named(format!("the comb of order {n}"), n, move |v, w| {
        w == v + half || (w == v + 1 && w < half)
    }));
    all.push(named(format!("the crown of order {n}"), n, move |v, w| {
        v < half && w >= half && w != v + half
    }));
    all.push(named(format!("the Möbius ladder of order {n}"), n, move |v, w| {
        on_cycle(v, w, n, 1) || w == v + half
    }));
    all.push(named(format!("the cocktail party graph of order {n}"), n, |v, w| v / 2 != w / 2));
    for step in 1..half.div_ceil(2) {
        let name = if (half, step) == (5, 2) {
            "the Petersen graph".into()
        } else {
            format!("the generalised Petersen graph GP({half},{step})")
        };
        all.push(named(name, n, move |v, w| match (v < half, w < half) {
            (true, true) => on_cycle(v, w, half, 1),
            (false, _) => on_cycle(v - half, w - half, half, step),
            _ => w == v + half,
        }));
    }
    all
}

fn of_subsets_and_words() -> Vec<Named> {
    let mut all = Vec::new();
    for (size, k) in (5..=12).map(|size| (size, 2)).chain((6..=9).map(|size| (size, 3))) {
        let sets: Arc<Vec<u32>> =
            Arc::new((0..1u32 << size).filter(|set| set.count_ones() == k).collect());
        for (kind, common) in [("Kneser graph K", 0), ("Johnson graph J", k - 1)] {
            let sets = Arc::clone(&sets);
            all.push(named(format!("the {kind}({size},{k})"), sets.len(), move |v, w| {
                (sets[v] & sets[w]).count_ones() == common
            }));
        }
    }
    for dimension in 3..=7 {
        let order = 1 << dimension;
        all.push(named(format!("the {dimension}-cube"), order, |v, w| (v ^ w).is_power_of_two()));
        all.push(named(format!("the folded {}-cube", dimension + 1), order, move |v, w| {
            (v ^ w).is_power_of_two() || v ^ w == order - 1
        }));
    }
    for side in 3..=9 {
        let apart = move |v: usize, w: usize| {
            ((v / side).abs_diff(w / side), (v % side).abs_diff(w % side))
        };
        all.push(named(format!("the {side} × {side} rook's graph"), side * side, move |v, w| {
            matches!(apart(v, w), (0, _) | (_, 0))
        }));
        all.push(named(format!("the {side} × {side} grid"), side * side, move |v, w| {
            matches!(apart(v, w), (0, 1) | (1, 0))
        }));
    }
    all
}

fn of_field(p: usize) -> Vec<Named> {
    let mut all = Vec::new();
    if p % 4 == 1 {
        all.push(named(format!("the Paley graph of order {p}"), p, move |v, w| {
            (1..p).any(|root| root * root % p == w - v)
        }));
    }
    if p <= 7 {
        let points = p * p + p + 1;
        let point = move |index: usize| match index.checked_sub(p * p) {
            None => [1, index / p, index % p],
            Some(rest) if rest < p => [0, 1, rest],
            Some(_) => [0, 0, 1],
        };
        let meet = move |v: usize, w: usize| {
            point(v).iter().zip(point(w)).map(|(a, b)| a * b).sum::<usize>() % p == 0
        };
        all.push(named(
            format!("the polarity graph of the projective plane of order {p}"),
            points,
            meet,
        ));
        all.push(named(
            format!("the incidence graph of the projective plane of order {p}"),
            2 * points,
            move |v, w| v < points && w >= points && meet(v, w - points),
        ));
    }
    all
}

fn sporadic() -> Vec<Named> {
    // A cycle with a chord at each vertex, whose lengths repeat (the LCF notation).
    let cubic = |name: &str, order: usize, chords: &'static [isize]| {
        let far_end =
            move |v: usize| (v + order).wrapping_add_signed(chords[v % chords.len()]) % order;
        named(name, order, move |v, w| on_cycle(v, w, order, 1) || far_end(v) == w)
    };
    vec![
        cubic("the Pappus graph", 18, &[5, 7, -7, 7, -7, -5]),
        cubic("the McGee graph", 24, &[12, 7, -7]),
        cubic("the Tutte–Coxeter graph", 30, &[-13, -9, 7, -7, 9, 13]),
        cubic("the Gray graph", 54, &[-25, 7, -7, 13, -13, 25]),
        cubic("the Foster graph", 90, &[17, -9, 37, -37, 9, -17]),
        named("the Shrikhande graph", 16, |v, w| {
            matches!(
                ((w / 4 + 4 - v / 4) % 4, (w + 4 - v % 4) % 4),
                (0, 1 | 3) | (1 | 3, 0) | (1, 1) | (3, 3)
            )
        }),
        // Five pentagons and five pentagrams, joined as Robertson did.
        named("the Hoffman–Singleton graph", 50, |v, w| match (v < 25, w < 25) {
            (true, false) => (v / 5 * (w / 5) + v) % 5 == w % 5,
            (is_pentagon, _) => {
                v / 5 == w / 5 && on_cycle(v % 5, w % 5, 5, if is_pentagon { 1 } else { 2 })
            }
        }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::invariants::{diameter, girth, max_degree, min_degree};

    #[test]
    fn famous_graphs_have_their_published_degree_girth_and_diameter() {
        let all = catalogue();
        for (name, expected) in [
            ("the Petersen graph", [3, 5, 2]),
            ("the generalised Petersen graph GP(10,2)", [3, 5, 5]),
            ("the Kneser graph K(7,3)", [4, 6, 3]),
            ("the folded 5-cube", [5, 4, 2]),
            ("the incidence graph of the projective plane of order 3", [4, 6, 3]),
            ("the Paley graph of order 17", [8, 3, 2]),
            ("the Pappus graph", [3, 6, 4]),
            ("the McGee graph", [3, 7, 4]),
            ("the Tutte–Coxeter graph", [3, 8, 4]),
            ("the Gray graph", [3, 8, 6]),
            ("the Foster graph", [3, 10, 8]),
            ("the Shrikhande graph", [6, 3, 2]),
            ("the Hoffman–Singleton graph", [7, 5, 2]),
        ] {
            let graph = all.iter().find(|graph| graph.name == name).unwrap().graph();
            assert_eq!(
                [min_degree(&graph), girth(&graph).unwrap(), diameter(&graph).unwrap()],
                expected,
                "{name}"
            );
            assert_eq!(max_degree(&graph), expected[0], "{name}");
        }
    }
}
