use super::point::Point;
use super::real::{Barrier, Fault, Outcome};
use super::slope;
use super::subject::Subject;
use crate::formats::notation::read_graph6;
use crate::formula::Reader;
use crate::formula::samples::Samples;
use crate::formula::syntax::tree::{Condition, Truth};
use crate::formula::words::{self, WORDS};
use crate::graph::{Graph, GraphRef, Matrix};
use crate::testing::{all_graphs, connected_graphs, graph};

const BOTH: [Matrix; 2] = [Matrix::ADJACENCY, Matrix::SIGNLESS_LAPLACIAN];

fn condition(text: &str) -> Condition {
    Reader::default().condition(text, true).unwrap_or_else(|mistake| panic!("{text}: {mistake:?}"))
}

fn truth_on(text: &str, graph: GraphRef<'_>) -> Outcome<Truth> {
    Point::of(&Subject::new(graph, Matrix::ADJACENCY, None), &[0; 4]).truth(&condition(text))
}

fn truth_at(text: &str, blocks: &[u32]) -> Outcome<Truth> {
    truth_on(text, GraphRef::Threshold(&graph(blocks)))
}

fn path(order: usize) -> Graph {
    Graph::from_fn(order, |v, w| w == v + 1)
}

#[test]
fn arithmetic_is_exact() {
    let equalities = [
        "7/2 == 3.5",
        "0.1 + 0.2 == 0.3",
        "-2^2 == -4",
        "2^3^2 == 512",
        "2^-1 == 1/2",
        "-7 % 3 == 2",
        "8 - 2 - 1 == 5",
        "12/2/3 == 2",
        "sqrt(2)*sqrt(3) == sqrt(6)",
        "sqrt(5 + 2*sqrt(6)) == sqrt(2) + sqrt(3)",
        "floor(sqrt(2)^2) == 2",
        "ceil(-sqrt(2)) == -1",
        "4^1.5 == 8",
        "C(100, 98) == 4950",
        "C(3, 5) == 0",
        "min(3, 1, 2) == abs(-1)",
        "10^30 + 1 - 10^30 == 1",
        "1/(1 + sqrt(2)) == sqrt(2) - 1",
        "ρ² − 2 ≤ 0",
        "⌊√8⌋ × δ = ω",
        "not rho > sqrt(2)",
        "1 < n <= 3",
        "rho*t == 0",
    ];
    for text in equalities {
        assert_eq!(truth_at(text, &[2, 1]), Ok(Truth::Tight), "{text}");
    }
    assert_eq!(
        truth_at("rho^5 - 2*rho^4 - 12*rho^3 + 13*rho == 4", &[2, 1, 2, 2, 1]),
        Ok(Truth::Tight)
    );
    assert_eq!(truth_at("rho + 10^-80 > sqrt(2)", &[2, 1]), Ok(Truth::True));
    assert_eq!(truth_at("sqrt(10^60 + 1) == 10^30", &[2, 1]), Ok(Truth::False));
}

#[test]
fn what_has_no_value_says_so() {
    assert_eq!(truth_at("1/(rho^2 - 2) > 0", &[2, 1]), Err(Fault::Undefined("division by zero")));
    assert_eq!(truth_at("e > 0 and 1/e > 0", &[2, 1]), Ok(Truth::False));
    assert_eq!(truth_at("1/e > 0 or e == 0", &[2, 1]), Ok(Truth::Tight));
    for text in [
        "max_vertices(1/(d - 1)) > 0",
        "min_edges(du, du > 5) > 0",
        "complement(wiener_index) > 0",
        "n/girth > 0",
    ] {
        assert!(matches!(truth_at(text, &[2, 1]), Err(Fault::Undefined(_))), "{text}");
    }
    for huge in ["9^9^9 > 0", "(9^999)^999 > 0", "C(10^9, 10^8) > 0"] {
        assert!(matches!(truth_at(huge, &[2, 1]), Err(Fault::Limit(_))), "{huge}");
    }
}

#[test]
fn the_girth_of_a_forest_is_infinite_in_a_comparison() {
    for (text, truth) in [
        ("girth >= 5", Truth::True),
        ("n >= girth", Truth::False),
        ("floor(girth/2) - 1 > diameter", Truth::True),
        ("complement(girth) == 3", Truth::False),
    ] {
        assert_eq!(truth_on(text, GraphRef::General(&path(4))), Ok(truth), "{text}");
    }
}

#[test]
fn isolated_vertices_keep_the_closed_forms_right() {
    let padded = |order: usize| Graph::from_fn(order, |v, w| w < 5 && (w == 4 || v + w < 4));
    for (text, expected) in [
        ("chi == 4 and omega == 4 and kappa == 0 and nu == 2", Ok(Truth::Tight)),
        ("independence_number == n - 3 and domination_number == n - 4", Ok(Truth::Tight)),
    ] {
        for order in [9, 400] {
            assert_eq!(truth_on(text, GraphRef::General(&padded(order))), expected, "{text}");
        }
    }
}

#[test]
fn bounds_spare_the_search_and_a_limit_ends_it() {
    let circulant = Graph::from_fn(39, |v, w| (w - v).min(39 + v - w).pow(2) % 7 < 3);
    let truth = |text: &str| {
        crate::effort::limited(100_000, || truth_on(text, GraphRef::General(&circulant)))
    };
    assert_eq!(truth("chi <= max_degree + 1"), Ok(Truth::True));
    assert_eq!(truth("max_vertices(without(energy)) > 0"), Err(Fault::Undecided(Barrier::Work)));
}

#[test]
fn two_sums_that_sort_the_roots_alike_share_a_field() {
    for graph in connected_graphs(7).iter().step_by(20) {
        assert_eq!(truth_on("s_plus + s_minus == 2m", GraphRef::General(graph)), Ok(Truth::Tight));
    }
}

#[test]
fn every_digit_of_a_value_is_certain() {
    let star = graph(&[79, 1]);
    let subject = Subject::new(GraphRef::Threshold(&star), Matrix::ADJACENCY, None);
    let text = |text: &str| {
        let number = Reader::default().number(text, true).unwrap();
        Point::of(&subject, &[0; 4]).decimal(&number, 10).unwrap().to_string()
    };
    assert_eq!(text("rho^n - (n-1)^(n/2)"), "0.0000000000");
    assert_eq!(text("10^20 + sqrt(2)"), "100000000000000000001.4142135624");
}

#[test]
fn closed_forms_agree_with_the_search() {
    for graph in (1..=9).flat_map(all_graphs) {
        let edges = GraphRef::Threshold(&graph).general().unwrap();
        let [blocks, edges] = [GraphRef::Threshold(&graph), GraphRef::General(&edges)]
            .map(|graph| Subject::new(graph, Matrix::ADJACENCY, None));
        for word in WORDS.iter().filter(|word| word.count().is_some()) {
            assert_eq!(blocks.count(word), edges.count(word), "{} of {graph}", word.name);
        }
    }
}

#[test]
fn a_hard_invariant_of_a_large_graph_is_refused() {
    let path = path(70);
    let subject = Subject::new(GraphRef::General(&path), Matrix::ADJACENCY, None);
    let count = |name| subject.count(words::find(name).unwrap());
    assert!(matches!(
        count("clique_number"), Err(Fault::Limit(reason)) if reason.contains("64 vertices")
    ));
    assert_eq!(count("diameter"), Ok(69));
}

#[test]
fn tight_cases_are_decided() {
    let paley = |p: usize| Graph::from_fn(p, |v, w| (1..p).any(|root| root * root % p == w - v));
    let cases = [
        (read_graph6("K?`CRaifjj|~").unwrap(), "energy == 22"),
        (
            read_graph6("IheA@GUAo").unwrap(),
            "energy(Seidel) == 30 and eigenvalue(NL, 1) == 5/3 and eigenvalue(Dist, n) == -3",
        ),
        (paley(113), "eigenvalue(2) == (sqrt(n) - 1)/2 and energy == (n - 1)*(1 + sqrt(n))/2"),
        (
            Graph::from_fn(128, |v, w| (v ^ w).is_power_of_two()),
            "eigenvalue(2) == 5 and nullity == 0",
        ),
        (Graph::from_fn(121, |v, w| v < 60 && w >= 60), "rho == sqrt(m) and eigenvalue(n) == -rho"),
        (path(30), "s_plus == m and s_minus == m and eigenvalue(L, 2) == eigenvalue(Q, 2)"),
        (
            read_graph6("IheA@GUAo").unwrap(),
            "max_edges(sqrt(mdu/7 - 3/7), mdu/7 - 3/7 >= 0) == sum_vertices(1, md/7 > 3/7)",
        ),
        (
            read_graph6("H?qr`qo").unwrap(),
            "sum_eigenvalues(A, x^3) == 6*triangles and sum_eigenvalues(L, x) == 2*m",
        ),
    ];
    for (graph, text) in cases {
        assert_eq!(truth_on(text, GraphRef::General(&graph)), Ok(Truth::Tight), "{text}");
    }
    let long = path(200);
    assert_eq!(
        truth_on("rho == -eigenvalue(n)", GraphRef::General(&long)),
        Err(Fault::Undecided(Barrier::Polynomial))
    );
}

/// A wrong bound on the degree of a sum would call these equal.
#[test]
fn a_sum_over_eigenvalues_is_told_from_a_number_very_near_it() {
    let path = path(9);
    for text in [
        "energy + 10^-70 > energy",
        "s_plus + 10^-70 > m",
        "sum_eigenvalues(L, 1/(x + 1)) > sum_eigenvalues(Q, 1/(x + 1)) - 10^-70",
    ] {
        assert_eq!(truth_on(text, GraphRef::General(&path)), Ok(Truth::True), "{text}");
    }
}

#[test]
fn intervals_agree_with_exact_arithmetic() {
    let mut samples = Samples::new(17);
    let connected = connected_graphs(5);
    let general: Vec<Graph> =
        connected.iter().flat_map(|graph| [graph.clone(), graph.complement()]).collect();
    let threshold: Vec<_> = all_graphs(6).collect();
    let graphs: Vec<GraphRef<'_>> = general
        .iter()
        .map(GraphRef::General)
        .chain(threshold.iter().map(GraphRef::Threshold))
        .collect();

    let mut decided = 0;
    for (round, &graph) in graphs.iter().cycle().take(2500).enumerate() {
        let text = samples.condition(2);
        let condition = condition(&text);
        let subject = Subject::new(graph, BOTH[round / graphs.len() % 2], None);
        let point = Point::of(&subject, &[0; 4]);
        let mut by_floats = vec![point.ranges.truth(&condition)];
        while point.sharpen() {
            by_floats.push(point.ranges.truth(&condition));
        }
        decided += u32::from(by_floats.iter().any(|truths| truths.start() == truths.end()));

        let agrees = match point.exact_truth(&condition) {
            Ok(truth) => by_floats.iter().all(|truths| truths.contains(&truth)),
            Err(Fault::Undefined(_)) => {
                by_floats.iter().all(|truths| truths.start() < truths.end())
            }
            Err(_) => true,
        };
        assert!(agrees, "{text} on {graph:?}");
    }
    assert!(decided > 1200, "{decided}");
}

/// What is called an upper bound is, in each cell, true of no graph unless of all with a smaller
/// index.
#[test]
fn what_is_lifted_to_all_connected_graphs_is_true_of_them() {
    const LEAVES: &[&str] =
        &["rho", "rho", "rho", "q", "n", "m", "e", "2", "3", "0.5", "min_degree", "clique_number"];

    let mut samples = Samples::new(1988);
    let graphs = connected_graphs(6);
    let mut lifted = 0;
    for round in 0..15_000 {
        let relation = ["<=", ">=", "<", "==", "!="][round % 5];
        let text = format!(
            "{} {relation} {}",
            samples.arithmetic(LEAVES, 2),
            samples.arithmetic(LEAVES, 2)
        );
        let (claim, matrix, m) = (condition(&text), BOTH[round % 2], 5 + round as u64 % 7);
        if !slope::throughout(matrix, 6, &[m], &[0; 4], &|ranges| ranges.is_upper_bound(&claim)) {
            continue;
        }

        let of_cell = graphs.iter().filter(|graph| graph.size() == m);
        let index = |graph: &Graph| crate::spectral::dense::spectrum(graph, matrix).unwrap()[0];
        let mut of_cell: Vec<&Graph> = of_cell.collect();
        of_cell.sort_by(|a, b| index(b).total_cmp(&index(a)));
        let truth = |graph: &&Graph| {
            Point::of(&Subject::new(GraphRef::General(graph), matrix, None), &[0; 4]).truth(&claim)
        };
        if truth(&of_cell[0]).is_ok_and(|truth| truth > Truth::False) {
            lifted += u32::from(text.contains("rho"));
            let passes = |graph| {
                matches!(
                    truth(graph),
                    Ok(Truth::True | Truth::Tight) | Err(Fault::Undecided(_) | Fault::Limit(_))
                )
            };
            assert!(of_cell.iter().all(passes), "{text} at m = {m} for {matrix}");
        }
    }
    assert!(lifted > 100, "{lifted}");
}

/// The meter polls for a stop whenever it counts, so a word that halts at a limit also obeys a
/// stop.
#[test]
fn every_word_that_can_be_slow_counts_its_work() {
    let calls = [
        "energy(Dist)",
        "eigenvalue(NL, 2)",
        "max_vertices(without(min_degree))",
        "sum_edges(du/n)",
        "max_vertices(transmission)",
        "complement(min_degree)",
    ];
    let words = WORDS.iter().filter(|word| {
        word.count().is_some() || matches!(word.meaning, words::Meaning::Formula(_))
    });
    let texts = words.map(|word| (word.name, matches!(word.meaning, words::Meaning::Class(_))));
    let graph = Graph::from_fn(40, |v, w| (v * v + w) % 3 == 0 || w == v + 1);
    for (text, is_class) in
        texts.chain(calls.map(|text| (text, false))).chain([("induces(C7)", true)])
    {
        let claim = if is_class { text.into() } else { format!("{text} == 1.234") };
        let truth = crate::effort::limited(10, || truth_on(&claim, GraphRef::General(&graph)));
        assert_eq!(
            truth == Err(Fault::Undecided(Barrier::Work)),
            text != "average_degree",
            "{text}"
        );
    }
}
