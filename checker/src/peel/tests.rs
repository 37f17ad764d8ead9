//! The checker against brute force over all small graphs.

use std::sync::LazyLock;

use super::*;

type Small = Rows<1>;

const MAX_TESTED_ORDER: usize = 6;
const MATRICES: [Matrix; 3] =
    [Matrix::ADJACENCY, Matrix::SIGNLESS_LAPLACIAN, Matrix { diagonal: 9, edge: 1, divisor: 10 }];

/// Every graph of up to seven vertices once, by order, from every set of neighbours of a new
/// vertex.
static ALL: LazyLock<Vec<Vec<Small>>> = LazyLock::new(|| {
    let mut all = vec![vec![Small::new()]];
    for new in 0..7 {
        let mut graphs: Vec<Small> = Vec::new();
        for (parent, mask) in
            all[new].iter().flat_map(|parent| (0..1 << new).map(move |mask| (parent, mask)))
        {
            let is_edge = |v: usize, w: usize| {
                if w == new { mask >> v & 1 == 1 } else { parent[v].contains(w) }
            };
            graphs.push(small::renumbered(&Graph::of(new + 1, is_edge).rows()));
        }
        graphs.sort();
        graphs.dedup();
        all.push(graphs);
    }
    all
});

fn cycle(order: usize) -> Graph {
    Graph::of(order, |v, w| w == v + 1 || w == v + order - 1)
}

fn clique(order: usize) -> Graph {
    Graph::of(order, |_, _| true)
}

fn path(order: usize) -> Graph {
    Graph::of(order, |v, w| w == v + 1)
}

fn biclique(a: usize, b: usize) -> Graph {
    Graph::of(a + b, |v, w| v < a && w >= a)
}

/// Every map from so many things to the numbers below `images`.
fn maps(count: usize, images: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..images.pow(count as u32))
        .map(move |code| (0..count).map(|place| code / images.pow(place as u32) % images).collect())
}

fn pairs(order: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..order).flat_map(|w| (0..w).map(move |v| (v, w)))
}

fn has_copy(host: &Small, pattern: &Graph, is_induced: bool, images: &mut Vec<usize>) -> bool {
    let Some(row) = pattern.0.get(images.len()) else { return true };
    (0..host.len()).any(|v| {
        let suits = |(a, &w): (usize, &usize)| {
            w != v
                && if row.contains(&a) {
                    host[v].contains(w)
                } else {
                    !is_induced || !host[v].contains(w)
                }
        };
        images.iter().enumerate().all(suits) && {
            images.push(v);
            let found = has_copy(host, pattern, is_induced, images);
            images.pop();
            found
        }
    })
}

/// Some edges whose contraction makes one of the graphs a subgraph.
fn contractions(host: &Small, minors: &[Graph]) -> Option<Vec<(usize, usize)>> {
    if minors.iter().any(|minor| has_copy(host, minor, false, &mut Vec::new())) {
        return Some(Vec::new());
    }
    let fewest = minors.iter().map(|minor| small::size(&minor.rows::<1>())).min()?;
    pairs(host.len()).filter(|&(v, w)| host[v].contains(w) && small::size(host) > fewest).find_map(
        |(v, w)| {
            let mut minor = host.clone();
            small::contract(&mut minor, v, w);
            Some([vec![(v, w)], contractions(&minor, minors)?].concat())
        },
    )
}

fn true_hints(minors: &[Graph]) -> MinorHint {
    let minors = minors.to_vec();
    Box::new(move |host| contractions(&host.rows(), &minors))
}

fn has(graph: &Small, ban: &Ban) -> bool {
    let edges = || pairs(graph.len()).filter(|&(v, w)| graph[v].contains(w));
    match ban {
        Ban::Subgraph(pattern) => has_copy(graph, pattern, false, &mut Vec::new()),
        Ban::InducedSubgraph(pattern) => has_copy(graph, pattern, true, &mut Vec::new()),
        Ban::Minors(minors) => contractions(graph, minors).is_some(),
        Ban::DegreeAbove(most) => graph.iter().any(|row| row.iter().count() > *most as usize),
        Ban::TrianglesAbove(most) => {
            edges().map(|(v, w)| (graph[v] & graph[w] & Set::below(v)).count()).sum::<u32>() > *most
        }
        Ban::ColoursAbove(most) => maps(graph.len(), *most as usize)
            .all(|colours| edges().any(|(v, w)| colours[v] == colours[w])),
        Ban::OneOfEach(lists) => lists.iter().all(|bans| bans.iter().any(|ban| has(graph, ban))),
    }
}

fn bans() -> Vec<Ban> {
    let spider = Graph::of(5, |v, w| (v == 0 && w < 4) || (v, w) == (3, 4));
    let with_isolated = Graph::of(4, |_, w| w < 3);
    let subgraphs = [
        cycle(3),
        cycle(4),
        cycle(5),
        clique(4),
        path(4),
        path(5),
        biclique(2, 3),
        spider,
        with_isolated,
    ];
    let mut bans: Vec<Ban> = subgraphs.map(Ban::Subgraph).into();
    bans.extend([biclique(1, 3), path(4)].map(Ban::InducedSubgraph));
    bans.extend(
        [vec![cycle(4)], vec![clique(3)], vec![clique(4), biclique(2, 3)]].map(Ban::Minors),
    );
    bans.extend([
        Ban::DegreeAbove(3),
        Ban::TrianglesAbove(2),
        Ban::ColoursAbove(2),
        Ban::ColoursAbove(3),
    ]);
    bans.push(Ban::OneOfEach(vec![vec![Ban::DegreeAbove(2)], vec![Ban::InducedSubgraph(path(3))]]));
    bans
}

/// The index to about ten digits, as the bits of a float.
fn stored_value(graph: &Small, matrix: Matrix) -> StoredReal {
    let units = Index::of(graph, matrix).floor();
    let Some(top) = units.checked_ilog2() else { return StoredReal(0) };
    StoredReal(((1023 + u64::from(top) - 32) << 52) + (units << (52 - top)) - (1 << 52))
}

fn claim(graphs: &[Small], cells: &[(usize, RangeInclusive<u32>)], matrix: Matrix) -> Claimed {
    Claimed {
        graphs: graphs.iter().map(|graph| Graph::of_rows(graph)).collect(),
        cells: cells.into(),
        value: graphs.first().map_or(StoredReal(0), |first| stored_value(first, matrix)),
    }
}

/// The graphs of the class in some cells, in groups that tie, the best first.
fn ranked(
    class: &Class,
    cells: &[(usize, RangeInclusive<u32>)],
    matrix: Matrix,
) -> Vec<Vec<Small>> {
    let mut members: Vec<(u64, Small)> = Vec::new();
    for (order, sizes) in cells {
        let is_member = |graph: &&Small| {
            sizes.contains(&small::size(graph))
                && (!class.is_connected || small::components(graph) == 1)
                && graph.iter().all(|row| row.count() >= class.min_degree)
                && !class.bans.iter().any(|ban| has(graph, ban))
        };
        members.extend(
            ALL[*order]
                .iter()
                .filter(is_member)
                .map(|graph| (Index::of(graph, matrix).floor(), graph.clone())),
        );
    }
    members.sort_by(|a, b| b.cmp(a));
    members
        .chunk_by(|a, b| a.0 == b.0)
        .map(|tie| tie.iter().map(|own| own.1.clone()).collect())
        .collect()
}

fn check(class: &Class, matrix: Matrix, claims: &[Claimed]) -> Vec<Check<ProvedRow>> {
    Question { matrix, class, rest: None, hints: &true_hints }.check(claims, &Cancel::default())
}

#[track_caller]
fn assert_fails(outcome: &Check<ProvedRow>, kind: Kind, words: &str) {
    let failure = outcome.as_ref().unwrap_err();
    assert!(failure.kind == kind && failure.detail.contains(words), "{failure}");
}

#[test]
fn the_graphs_that_are_tested_are_all_that_there_are() {
    assert!(ALL[1..].iter().map(Vec::len).eq([1, 2, 4, 11, 34, 156, 1044]), "OEIS A000088");
}

#[test]
fn the_winners_pass_and_a_runner_up_or_a_dropped_tie_has_a_rival() {
    let by_order = |order: usize| vec![(order, 0..=15)];
    let by_size = |size: u32| (1..=MAX_TESTED_ORDER).map(|order| (order, size..=size)).collect();
    let rows: Vec<Vec<_>> =
        (1..=MAX_TESTED_ORDER).map(by_order).chain([4, 6, 7, 9].map(by_size)).collect();
    let mut ties = 0;
    for (number, ban) in bans().into_iter().enumerate() {
        for (other, matrix) in MATRICES.into_iter().enumerate() {
            let (is_connected, min_degree) =
                [(true, 0), (false, 0), (true, 2), (false, 1)][(number + other) % 4];
            let class = Class { bans: vec![ban.clone()], min_degree, is_connected };
            let mut winners = Vec::new();
            for cells in &rows {
                let groups = ranked(&class, cells, matrix);
                let best = groups.first().map_or(&[][..], |best| best);
                winners.push(claim(best, cells, matrix));
                // Each is checked alone, so that no lower threshold of another claim helps.
                let mut wrong: Vec<Vec<Small>> = groups.get(1).into_iter().cloned().collect();
                wrong.extend(
                    (0..best.len()).map(|gone| [&best[..gone], &best[gone + 1..]].concat()),
                );
                ties += usize::from(best.len() > 1);
                for graphs in wrong {
                    assert_fails(
                        &check(&class, matrix, &[claim(&graphs, cells, matrix)])[0],
                        Kind::Optimality,
                        "equals or beats",
                    );
                }
            }
            for outcome in check(&class, matrix, &winners) {
                assert_eq!(outcome, Ok(ProvedRow { stands_alone: true }), "{class}, {matrix:?}");
            }
        }
    }
    assert!(ties > 20, "{ties}");
}

#[test]
fn the_last_level_has_every_graph_that_reaches_its_threshold_and_no_banned_one() {
    let cancel = Cancel::default();
    for (ban, matrix) in
        bans().into_iter().flat_map(|ban| [(ban.clone(), MATRICES[0]), (ban, MATRICES[1])])
    {
        let class = Class { bans: vec![ban], min_degree: 0, is_connected: true };
        let (tests, bounds) = (Test::all(&class.bans, &true_hints), Bound::all_of(&class.bans));
        let groups = ranked(&class, &[(6, 5..=8)], matrix);
        for place in (0..groups.len()).step_by(3) {
            let threshold = Index::of(&groups[place][0], matrix).floor();
            let target = Target { order: 6, sizes: 5..=8, threshold };
            let thresholds = Thresholds::new(matrix, &[target], &bounds, true, &cancel).unwrap();
            let levels = Levels {
                matrix,
                class: &class,
                tests: &tests,
                thresholds: &thresholds,
                max_size: 8,
                cancel: &cancel,
            };
            let mut level =
                (0..6).fold(vec![Small::new()], |level, _| levels.next(&level).unwrap());
            level.retain(|graph| small::components(graph) == 1);
            let mut expected = groups[..=place].concat();
            expected.sort();
            assert_eq!(level, expected, "{class}, {matrix:?}");
        }
    }
}

#[test]
fn no_threshold_is_higher_than_what_some_vertex_leaves() {
    let mut tight = 0;
    for (graph, matrix) in
        ALL[2..].iter().flatten().flat_map(|graph| MATRICES.map(|matrix| (graph, matrix)))
    {
        let (index, order) = (Index::of(graph, matrix).floor(), graph.len());
        let gap = |v: usize| {
            let left = thresholds::left(
                matrix,
                index,
                order as u32,
                small::size(graph),
                graph[v].count(),
            )?;
            let rest = Graph::of(order - 1, |a, b| {
                graph[a + usize::from(a >= v)].contains(b + usize::from(b >= v))
            });
            (Index::of(&rest.rows::<1>(), matrix).floor() + 1).checked_sub(left)
        };
        let largest = (0..order).filter_map(gap).max();
        tight += usize::from(
            largest.unwrap_or_else(|| panic!("{graph:?}, {matrix:?}")) < 20 && index > 0,
        );
    }
    assert!(tight > 90, "a bound that is never met could be any lower one: {tight}");
}

#[test]
fn each_bound_on_the_size_holds_for_all_small_graphs() {
    for ban in bans() {
        let bounds = Bound::all_of(std::slice::from_ref(&ban));
        for graph in ALL[1..].iter().flatten() {
            let is_allowed = bounds
                .iter()
                .all(|bound| bound.allows(graph.len() as u64, small::size(graph).into()));
            assert!(is_allowed || has(graph, &ban), "{ban}: {graph:?}");
        }
    }
    // The Turán graph T(6, 3), two triangles, a fan, the projective plane of order 2, and a prism.
    let tight = [
        (Bound::Turan(3), 6, 12),
        (Bound::ErdosGallai(4), 6, 6),
        (Bound::Mader(4), 6, 9),
        (Bound::KovariSosTuran(2), 7, 10),
        (Bound::Degree(3), 6, 9),
        (Bound::Forest(4), 5, 10),
    ];
    assert!(tight.iter().all(|&(bound, k, m)| bound.allows(k, m) && !bound.allows(k, m + 1)));
}

#[test]
fn a_claim_with_a_faulty_graph_or_value_is_rejected_for_that() {
    let class = Class { bans: vec![Ban::Subgraph(clique(3))], min_degree: 0, is_connected: true };
    let (matrix, cells) = (Matrix::ADJACENCY, [(4, 0..=6)]);
    let of = |graphs: &[Graph]| {
        claim(&graphs.iter().map(Graph::rows).collect::<Vec<Small>>(), &cells, matrix)
    };
    let with_value = |change: i64| Claimed {
        value: StoredReal(of(&[cycle(4)]).value.0.wrapping_add_signed(change << 24)),
        ..of(&[cycle(4)])
    };
    let one_way =
        Claimed { graphs: vec![Graph(vec![vec![1], vec![], vec![], vec![]])], ..of(&[cycle(4)]) };
    for (claim, kind, words) in [
        (of(&[clique(4)]), Kind::Shape, "outside the class"),
        (of(&[cycle(5)]), Kind::Shape, "outside the class"),
        (of(&[Graph::of(4, |v, w| v / 2 == w / 2)]), Kind::Shape, "outside the class"),
        (of(&[cycle(4), biclique(2, 2)]), Kind::Shape, "stored twice"),
        (of(&[cycle(4), path(4)]), Kind::Tie, "differ in index"),
        (with_value(1), Kind::Rho, "is not the index"),
        (with_value(-1), Kind::Rho, "is not the index"),
        (one_way, Kind::Shape, "is no graph"),
    ] {
        assert_fails(&check(&class, matrix, &[claim])[0], kind, words);
    }
    let large = Class { bans: vec![Ban::Subgraph(path(65))], ..class };
    assert_fails(&check(&large, matrix, &[of(&[cycle(4)])])[0], Kind::Shape, "no small graph");
}

#[test]
fn a_false_hint_drops_no_graph_and_a_missing_one_admits_none() {
    let class =
        Class { bans: vec![Ban::Minors(vec![clique(3)])], min_degree: 0, is_connected: true };
    let check = |graph: Graph, hints: Hints<'_>, sizes: RangeInclusive<u32>| {
        let claims = [claim(&[graph.rows()], &[(5, sizes)], Matrix::ADJACENCY)];
        Question { matrix: Matrix::ADJACENCY, class: &class, rest: None, hints }
            .check(&claims, &Cancel::default())
            .remove(0)
    };
    // Merging two vertices that are not joined would make a triangle of any path.
    for pair in pairs(6) {
        assert_fails(
            &check(path(5), &|_| Box::new(move |_| Some(vec![pair])), 4..=4),
            Kind::Optimality,
            "equals or beats",
        );
    }
    assert_eq!(
        check(cycle(5), &|_| Box::new(|_| None), 5..=5),
        Ok(ProvedRow { stands_alone: false })
    );
}

#[test]
fn a_row_that_rests_on_another_test_does_not_stand_alone() {
    let (class, is_regular) =
        (Class::default(), |graph: &Graph| graph.0.iter().all(|row| row.len() == 2));
    let question = Question {
        matrix: Matrix::ADJACENCY,
        class: &class,
        rest: Some(&is_regular),
        hints: &true_hints,
    };
    let claims = [claim(&[cycle(5).rows()], &[(5, 0..=10)], Matrix::ADJACENCY)];
    assert_eq!(
        question.check(&claims, &Cancel::default()),
        [Ok(ProvedRow { stands_alone: false })]
    );

    let cancel = Cancel::default();
    cancel.0.store(true, std::sync::atomic::Ordering::Relaxed);
    assert_fails(&question.check(&claims, &cancel)[0], Kind::Stopped, "did not end");
}

#[test]
fn graphs_of_several_words_are_checked() {
    let class = Class { bans: vec![Ban::Subgraph(path(4))], min_degree: 0, is_connected: true };
    for order in [64usize, 65, 129, 256] {
        // The index of Q for a star is its order.
        let top = order.ilog2();
        let value = StoredReal(
            ((1023 + u64::from(top)) << 52) + ((order as u64) << (52 - top)) - (1 << 52),
        );
        let outcomes = check(
            &class,
            Matrix::SIGNLESS_LAPLACIAN,
            &[Claimed {
                graphs: vec![biclique(1, order - 1)],
                cells: vec![(order, 0..=500)],
                value,
            }],
        );
        assert_eq!(outcomes, [Ok(ProvedRow { stands_alone: true })], "{order}");
    }
}

#[test]
fn isomorphism_tells_apart_what_refinement_does_not() {
    let triangles = Graph::of(6, |v, w| v / 3 == w / 3);
    let hexagon = Graph::of(6, |v, w| v % 2 != w % 2 && w != v + 3);
    assert!(!small::are_isomorphic(&triangles.rows::<1>(), &cycle(6).rows()));
    assert!(small::are_isomorphic(&hexagon.rows::<1>(), &cycle(6).rows()));
    for (a, b) in pairs(ALL[5].len()) {
        assert!(!small::are_isomorphic(&ALL[5][a], &ALL[5][b]));
    }
}

#[test]
fn indices_are_compared_exactly() {
    let index = |graph: Graph| Index::of(&graph.rows::<4>(), Matrix::ADJACENCY);
    assert!(index(cycle(7)).compare(&index(biclique(1, 4))).is_eq());
    assert!(index(biclique(1, 6)).compare(&index(biclique(2, 3))).is_eq());
    assert_eq!(index(clique(4)).floor(), 3 * UNIT - 1);
    // These are both within 10⁻²⁰ of the limit of a clique with an endless path.
    let kite = |order: usize| index(Graph::of(order, |v, w| w < 8 || w == v + 1));
    assert!(kite(30).compare(&kite(31)).is_lt() && kite(31).compare(&kite(30)).is_gt());
}

#[test]
fn a_class_prints_its_graphs_in_graph6() {
    let either = Ban::OneOfEach(vec![
        vec![Ban::DegreeAbove(2)],
        vec![Ban::ColoursAbove(2), Ban::TrianglesAbove(0)],
    ]);
    let bans = vec![
        Ban::Subgraph(cycle(5)),
        Ban::InducedSubgraph(path(4)),
        Ban::Minors(vec![clique(5), biclique(3, 3)]),
        either,
    ];
    let class = Class { bans, min_degree: 2, is_connected: true };
    assert_eq!(
        class.to_string(),
        "the connected graphs with no subgraph Dhc, no induced subgraph Ch, no minor D~{ or EFz_, \
         either (degrees at most 2) or (a colouring with 2 colours, at most 0 triangles), degrees \
         at \
         least 2"
    );
    assert_eq!((Class::default().to_string(), class.theorems().len()), ("the graphs".into(), 2));
    for (order, start) in [(62, "}hCG"), (63, "~??~hCG"), (64, "~?@?hCG")] {
        assert!(path(order).to_string().starts_with(start));
    }
}

#[test]
fn a_shared_or_a_repeated_root_makes_no_tie_and_hides_none() {
    let large = 1 << 62;
    let one = Index::of_quotient(&[0, 1, large, 0], 1);
    let with_another = |other: u64| {
        Index::of_quotient(&[0, 1, 0, 0, large, 0, 0, 0, 0, 0, 0, 1, 0, 0, other, 0], 1)
    };
    let orders = [large - 1, large, large + 1].map(|other| with_another(other).compare(&one) as i8);
    assert_eq!(orders, [0, 0, 1]);
}

#[test]
fn each_bound_on_the_least_entry_is_met_by_its_own_graphs() {
    // A star has the index 3 and z = 1/18, K₃ ∨ 5K₁ has 5 and 3/40, a wheel has 4 and 1/12, and a
    // friendship graph 4 and 1/21.
    for (index, order, size, degree, [z, over]) in [
        (3, 10, 9, 1, [1, 18]),
        (5, 8, 18, 3, [3, 40]),
        (4, 9, 16, 3, [1, 12]),
        (4, 13, 18, 2, [1, 21]),
    ] {
        let left = thresholds::left(Matrix::ADJACENCY, index * UNIT, order, size, degree).unwrap();
        let exact = index * UNIT * (over - 2 * z) / (over - z);
        assert!((exact - 4..=exact).contains(&left), "{order}: {left} for {exact}");
    }
    // Stanley's bound, and the order.
    assert_eq!(thresholds::left(Matrix::ADJACENCY, 3 * UNIT + 1, 9, 6, 1), None);
    assert_eq!(thresholds::left(Matrix::ADJACENCY, 3 * UNIT + 1, 4, 9, 1), None);
    assert_eq!(thresholds::left(Matrix::SIGNLESS_LAPLACIAN, 6 * UNIT + 9, 4, 6, 3), None);
}

#[test]
fn each_forbidden_graph_gets_the_theorem_that_is_about_it() {
    let bounds = |graph: Graph| Bound::all_of(&[Ban::Subgraph(graph)]);
    assert_eq!(bounds(path(5)), [Bound::ErdosGallai(5)]);
    assert_eq!(bounds(biclique(1, 3)), [Bound::Forest(4)]);
    assert_eq!(bounds(biclique(2, 3)), [Bound::KovariSosTuran(3)]);
    assert_eq!(bounds(cycle(5)), [Bound::Turan(4)]);
    assert_eq!(bounds(path(1)), []);
    let others = Bound::all_of(&[Ban::DegreeAbove(3), Ban::ColoursAbove(2)]);
    assert_eq!(others, [Bound::Degree(3), Bound::Turan(2)]);
    for (bound, order, most, words) in [
        (Bound::Turan(3), 6, 12, "Turán's"),
        (Bound::ErdosGallai(4), 6, 6, "Gallai"),
        (Bound::Forest(4), 9, 18, "forest"),
        (Bound::KovariSosTuran(2), 7, 10, "Sós"),
        (Bound::Mader(5), 9, 21, "Mader"),
        (Bound::Degree(3), 8, 12, "none"),
    ] {
        assert!(bound.allows(order, most) && !bound.allows(order, most + 1), "{bound:?}");
        assert!(bound.theorem().unwrap_or("none").contains(words), "{bound:?}");
    }
}

#[test]
fn a_union_of_classes_does_not_rest_on_a_missing_hint() {
    let no_hints = |_: &[Graph]| -> MinorHint { Box::new(|_| None) };
    let ban = Ban::OneOfEach(vec![vec![Ban::Minors(vec![clique(3)])], vec![Ban::DegreeAbove(1)]]);
    let test = Test::<1>::all(&[ban], &no_hints).remove(0);
    assert!(!test.is_surely_absent(&cycle(5).rows()) && test.is_surely_absent(&path(5).rows()));
}

#[test]
fn the_quick_bound_is_never_below_the_index_and_barely_above() {
    let alone = |order: usize| Vec::from_iter((0..order).map(Set::<1>::only));
    for (graph, matrix) in ALL[6].iter().flat_map(|graph| MATRICES.map(|matrix| (graph, matrix))) {
        let floor = Index::of(graph, matrix).floor();
        let may_reach = |threshold| index::may_reach(graph, &alone(6), matrix, threshold);
        assert!(may_reach(floor) && !may_reach(floor + 1000), "{graph:?}, {matrix:?}");
    }
    // A regular graph is exactly at its threshold, so any rounding down would lose it.
    for order in 3..40 {
        let degrees = [(cycle(order), 2), (clique(order), order as u64 - 1)];
        for ((graph, degree), matrix) in degrees.iter().flat_map(|own| MATRICES.map(|m| (own, m))) {
            let row_sum = u64::from((matrix.diagonal + matrix.edge) / matrix.divisor);
            let threshold = degree * row_sum * UNIT;
            assert!(index::may_reach(&graph.rows(), &alone(order), matrix, threshold), "{graph}");
        }
    }
}

#[test]
fn every_small_subgraph_is_found_where_brute_force_finds_it() {
    for (rows, is_induced) in
        ALL[1..=5].iter().flatten().flat_map(|own| [(own, true), (own, false)])
    {
        let (graph, pattern) =
            (Graph::of_rows(rows), subgraph::Pattern::new(rows.clone(), is_induced));
        for host in ALL[5..=6].iter().flatten() {
            let expected = has_copy(host, &graph, is_induced, &mut Vec::new());
            assert_eq!(pattern.is_in(host), expected, "{graph} in {host:?}");
            let is_through =
                |(v, w): (usize, usize)| host[v].contains(w) && pattern.is_through(host, v, w);
            assert_eq!(pairs(host.len()).any(is_through), expected && small::size(rows) > 0);
        }
    }
}
