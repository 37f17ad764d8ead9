//! Named graphs and families, each built from its definition.

use std::sync::{Arc, LazyLock};

use super::Graph;
use super::field::Field;

/// Families with one graph of each order are listed up to this order.
const MAX_SERIES_ORDER: usize = 40;
const PRIMES: [usize; 15] = [2, 3, 5, 7, 11, 13, 17, 29, 37, 41, 53, 61, 73, 89, 101];

/// A graph that is built when it is asked for.
#[derive(Clone)]
pub struct Named {
    pub name: String,
    pub order: usize,
    /// For two vertices v < w.
    pub is_edge: Arc<dyn Fn(usize, usize) -> bool + Send + Sync>,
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

    all.extend(
        ["comb_graph", "crown", "mobius_ladder", "cocktail_party"]
            .into_iter()
            .flat_map(|word| of_word(word, &[n])),
    );
    all.extend(
        (1..half.div_ceil(2)).flat_map(|step| of_word("generalised_petersen", &[half, step])),
    );
    all
}

fn of_subsets_and_words() -> Vec<Named> {
    let mut all = Vec::new();
    for (size, k) in (5..=12).map(|size| (size, 2)).chain((6..=9).map(|size| (size, 3))) {
        all.extend(["kneser", "johnson"].into_iter().flat_map(|word| of_word(word, &[size, k])));
    }
    for dimension in 3..=7 {
        all.extend(
            of_word("cube", &[dimension])
                .into_iter()
                .chain(of_word("folded_cube", &[dimension + 1])),
        );
    }
    for side in 3..=9 {
        all.extend(["rook", "grid"].into_iter().flat_map(|word| of_word(word, &[side, side])));
    }
    all
}

fn of_field(p: usize) -> Vec<Named> {
    let words = if p <= 7 { &["paley", "polarity", "incidence"][..] } else { &["paley"] };
    words.iter().flat_map(|word| of_word(word, &[p])).collect()
}

/// The graph of a word that takes sizes, unless there is none with these. Its order may be past the
/// limit, and then it cannot be built.
pub fn of_word(word: &str, sizes: &[usize]) -> Option<Named> {
    let (a, b) = (*sizes.first()?, sizes.get(1).copied().unwrap_or(0));
    let (half, is_even) = (a / 2, a.is_multiple_of(2));
    let apart = move |v: usize, w: usize| ((v / b).abs_diff(w / b), (v % b).abs_diff(w % b));
    let corners = |dimension: usize| 1usize << dimension.min(20);
    Some(match word {
        "cube" => named(format!("the {a}-cube"), corners(a), |v, w| (v ^ w).is_power_of_two()),
        "folded_cube" if a >= 2 => {
            let order = corners(a - 1);
            named(format!("the folded {a}-cube"), order, move |v, w| {
                (v ^ w).is_power_of_two() || v ^ w == order - 1
            })
        }
        "rook" => named(format!("the {a} × {b} rook's graph"), a * b, move |v, w| {
            matches!(apart(v, w), (0, _) | (_, 0))
        }),
        "grid" => named(format!("the {a} × {b} grid"), a * b, move |v, w| {
            matches!(apart(v, w), (0, 1) | (1, 0))
        }),
        "kneser" if b <= a => on_subsets(format!("the Kneser graph K({a},{b})"), a, b, 0),
        "johnson" if (1..=a).contains(&b) => {
            on_subsets(format!("the Johnson graph J({a},{b})"), a, b, b - 1)
        }
        "comb_graph" if is_even => named(format!("the comb of order {a}"), a, move |v, w| {
            w == v + half || (w == v + 1 && w < half)
        }),
        "crown" if is_even => named(format!("the crown of order {a}"), a, move |v, w| {
            v < half && w >= half && w != v + half
        }),
        "mobius_ladder" if is_even && a >= 4 => {
            named(format!("the Möbius ladder of order {a}"), a, move |v, w| {
                on_cycle(v, w, a, 1) || w == v + half
            })
        }
        "cocktail_party" if is_even => {
            named(format!("the cocktail party graph of order {a}"), a, |v, w| v / 2 != w / 2)
        }
        "generalised_petersen" if b >= 1 && 2 * b < a => {
            let name = match (a, b) {
                (5, 2) => "the Petersen graph".into(),
                _ => format!("the generalised Petersen graph GP({a},{b})"),
            };
            named(name, 2 * a, move |v, w| match (v < a, w < a) {
                (true, true) => on_cycle(v, w, a, 1),
                (false, _) => on_cycle(v - a, w - a, a, b),
                _ => w == v + a,
            })
        }
        "paley" | "polarity" | "incidence" if a as u64 > Graph::MAX_ORDER => {
            named(word, a, |_, _| false)
        }
        "paley" if a % 4 == 1 => {
            let field = Field::of_order(a)?;
            named(format!("the Paley graph of order {a}"), a, move |v, w| {
                field.differ_by_a_square(v, w)
            })
        }
        "polarity" | "incidence" => of_plane(word, a, Field::of_order(a)?),
        _ => return None,
    })
}

/// The sets of `k` among `size` things, two of which are joined if they have `common` in common.
fn on_subsets(name: String, size: usize, k: usize, common: usize) -> Named {
    // A large set is held by what it leaves out.
    let listed = k.min(size - k);
    let mut sets: Vec<Vec<usize>> = vec![Vec::new()];
    for left in (0..listed).rev() {
        let longer = |set: &Vec<usize>| {
            (left..set.last().copied().unwrap_or(size))
                .map(|next| [set, &[next][..]].concat())
                .collect::<Vec<_>>()
        };
        sets = sets.iter().flat_map(longer).take(Graph::MAX_ORDER as usize + 1).collect();
        if sets.len() as u64 > Graph::MAX_ORDER {
            break;
        }
    }
    named(name, sets.len(), move |v, w| {
        sets[v].iter().filter(|thing| sets[w].contains(thing)).count() + k - listed == common
    })
}

fn of_plane(word: &str, q: usize, field: Field) -> Named {
    let points = q * q + q + 1;
    let point = move |index: usize| match index.checked_sub(q * q) {
        None => [1, index / q, index % q],
        Some(rest) if rest < q => [0, 1, rest],
        Some(_) => [0, 0, 1],
    };
    let meet = move |v: usize, w: usize| {
        let products = point(v).into_iter().zip(point(w)).map(|(a, b)| field.multiply(a, b));
        products.fold(0, |sum, product| field.add(sum, product)) == 0
    };
    let name = format!("the {word} graph of the projective plane of order {q}");
    match word {
        "polarity" => named(name, points, meet),
        _ => named(name, 2 * points, move |v, w| v < points && w >= points && meet(v, w - points)),
    }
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
    fn graphs_beyond_the_catalogue_have_their_order_size_and_girth() {
        let figures = |word: &str, sizes: &[usize]| {
            let graph = of_word(word, sizes)?.graph();
            Some((graph.order(), graph.size(), girth(&graph).unwrap_or(0)))
        };
        assert_eq!(figures("grid", &[2, 3]), Some((6, 7, 4)));
        assert_eq!(figures("cube", &[8]), Some((256, 1024, 4)));
        assert_eq!(figures("kneser", &[9, 4]), Some((126, 315, 6)));
        assert_eq!(figures("johnson", &[6, 4]), Some((15, 60, 3)));
        for q in [4, 8, 9, 16, 27] {
            let points = q * q + q + 1;
            assert_eq!(
                figures("incidence", &[q]),
                Some((2 * points, (points * (q + 1)) as u64, 6))
            );
        }
        assert_eq!(
            [figures("paley", &[21]), figures("paley", &[7]), figures("crown", &[5])],
            [None; 3]
        );

        let [paley, rook] =
            [of_word("paley", &[9]), of_word("rook", &[3, 3])].map(|named| named.unwrap().graph());
        assert_eq!(crate::graph::canonical::are_isomorphic(&paley, &rook), Ok(true));
    }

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
