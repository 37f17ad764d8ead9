use proptest::prelude::*;

use super::*;
use crate::error::Result;
use crate::graph::{Cell, GraphRef, Matrix, family};
use crate::solve::Status;
use crate::store::Entry;
use crate::testing::{GO, cell, connected_graphs, entry, proved_table, read_nauty, seeded};

fn claim(keys: &str) -> Claim {
    read("test.toml", &format!("[[claim]]\nid = 'x'\n{keys}")).unwrap().remove(0)
}

fn finding(claim: &Claim, entries: &[Entry]) -> Result<CellEvidence> {
    let mut checker = Checker::new([claim.draft.clone().compile()?.into()]);
    checker.feed(entries, &GO).map(|()| checker.records.remove(0))
}

#[test]
fn what_cannot_be_decided_names_its_limit() {
    // Many distinct radicals put the separation bound past the highest precision.
    let roots: Vec<String> = (1..=14).map(|k| format!("sqrt({k} + sqrt(2))")).collect();
    let doubled: Vec<String> = (1..=14).map(|k| format!("sqrt(4*{k} + sqrt(32))")).collect();
    let undecidable =
        claim(&format!("holds = '2*({}) == {}'", roots.join(" + "), doubled.join(" + ")));
    let finding = finding(&undecidable, &proved_table(2)).unwrap();
    assert_eq!((finding.verdict(), finding.undecided.count), (Verdict::Untested, 2));
    assert!(finding.remark().unwrap().contains("limit of 16,384 bits"));
}

#[test]
fn mistakes_name_their_place_and_the_nearest_name() {
    let deep = format!("holds = '{}1{} > 0'", "(".repeat(100), ")".repeat(100));
    let cases = [
        ("holds = 'rho <= sqr(m)'", "test.toml:3:17: unknown function `sqr`; did you mean `sqrt`?"),
        (
            "holds = 'ρ ≤ min_degre'",
            "test.toml:3:14: unknown name `min_degre`; did you mean `min_degree`?",
        ),
        ("maximizer = ['D']", "test.toml:3:1: unknown key `maximizer`; did you mean `maximiser`?"),
        ("holds = '''\nn > 0 and\n  rho <= 2 3'''", "test.toml:5:12: expected an operator"),
        ("where = 'rho > 1'\nmaximiser = 'D'", "test.toml:3:10: this belongs to a graph"),
        ("for = { n = '1..2' }\nholds = 'n > 0'", "test.toml:3:9: `n` cannot name a parameter"),
        ("for = { d = '1..99999999999999999999' }\nholds = 'n > 0'", "limit of 10^15"),
        ("holds = “n > 0”", "straight quotes"),
        ("holds = 'n + 1'", "expected a condition"),
        ("", "needs `maximiser` or `holds`"),
        (&deep, "limit of 64 levels"),
    ];
    for (keys, expected) in cases {
        let message =
            read("test.toml", &format!("[[claim]]\nid = 'x'\n{keys}")).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn the_search_for_parameters_misses_nothing() {
    let claim = claim(
        "for = { a = '-3..', b = '0..5' }\nwhere = 'm == n + C(a, 2) - b and (a + t) % 3 != 1 and \
         b <= k'\nholds = 'n > 0'",
    );
    let cells: Vec<Cell> = Cell::of_order(20).collect();
    let sizes: Vec<u64> = cells.iter().map(|cell| cell.m()).collect();
    let cases =
        super::cases::one_by_one(&claim.scope.cases(Matrix::ADJACENCY, 20, &sizes).unwrap());
    let found: Vec<_> = cases
        .iter()
        .map(|case| (case.cells.start, case.parameters[0], case.parameters[1]))
        .collect();
    let all = (0..cells.len())
        .flat_map(|index| (-3..100i64).flat_map(move |a| (0..=5).map(move |b| (index, a, b))));
    let applies = |&(index, a, b): &(usize, i64, i64)| {
        let (k, t) = cells[index].k_and_t();
        cells[index].m() as i64 == 20 + a * (a - 1) / 2 - b
            && (a + i64::from(t)).rem_euclid(3) != 1
            && b <= k.into()
    };
    assert_eq!(found, all.filter(applies).collect::<Vec<_>>());
    assert!(found.len() > 50);
}

#[test]
fn each_verdict_arises() {
    let table = proved_table(26);
    let cases = [
        ("maximiser = ['D', 'V']", Verdict::Holds),
        ("maximiser = 'D'", Verdict::Refuted),
        ("where = 'e == 4 and n > 9'\nmaximiser = ['D', 'V']\nexactly = true", Verdict::Refuted),
        ("where = 'n > 26'\nholds = 'rho > 0'", Verdict::Untested),
        ("maximiser = ['G(k, n - k - 1, 1)']", Verdict::IllFormed),
        ("where = 'e > n'\nmaximiser = ['V']", Verdict::IllFormed),
        ("holds = 'n/e > 0'", Verdict::IllFormed),
        ("holds = 'n/e > 3'", Verdict::Refuted),
        ("where = 'e == 5'\nmaximiser = ['V']\neventually = true", Verdict::Untested),
    ];
    for (keys, verdict) in cases {
        assert_eq!(finding(&claim(keys), &table).unwrap().verdict(), verdict, "{keys}");
    }
    let eventually =
        claim("for = { d = '4..5' }\nwhere = 'e == d'\nmaximiser = ['V']\neventually = true");
    assert_eq!(
        finding(&eventually, &table).unwrap().onsets().collect::<Vec<_>>(),
        [(&[4][..], Some(25)), (&[5][..], None)]
    );
    let endless = claim("for = { d = '0..' }\nholds = 'n + d > 0'");
    assert!(finding(&endless, &table).unwrap_err().to_string().contains("limit"));
}

#[test]
fn a_candidate_can_refute_but_not_confirm() {
    let (v, d) = (family::v(cell(25, 28)).unwrap(), family::d(cell(25, 28)));
    let cases = [
        ("maximiser = 'D'", &v, Verdict::Refuted),
        ("maximiser = 'V'", &v, Verdict::Untested),
        ("maximiser = 'V'", &d, Verdict::Untested),
        ("holds = 'rho^2 - 2*rho <= 16'", &d, Verdict::Refuted),
        ("holds = 'rho >= 6'", &d, Verdict::Untested),
        ("holds = 'clique_number == 3'", &d, Verdict::Untested),
    ];
    for (keys, graph, verdict) in cases {
        let entries = [entry([graph.clone()], Status::Candidate)];
        assert_eq!(finding(&claim(keys), &entries).unwrap().verdict(), verdict, "{keys}");
    }
}

/// A graph or its complement is connected, so these are all graphs of the orders.
#[test]
fn no_built_in_theorem_fails_on_any_graph_to_order_eight() {
    let is_theorem = |claim: &Claim| {
        claim.class() == Class::Graphs
            && claim.draft.status.as_ref().is_none_or(|status| status != "false")
    };
    let claims: Vec<_> =
        built_in().into_iter().chain(literature()).filter(is_theorem).map(Into::into).collect();
    let checker = GraphChecker::new(&claims, Matrix::ADJACENCY, true);
    let mut records = checker.blank();
    for graph in (1..=8).flat_map(connected_graphs) {
        for graph in [Some(graph.complement()).filter(|other| !other.is_connected()), Some(graph)]
            .iter()
            .flatten()
        {
            checker.test(&mut records, GraphRef::General(graph), 0.into()).unwrap();
        }
    }
    assert_eq!(records[0].tested, 1 + 2 + 4 + 11 + 34 + 156 + 1044 + 12_346, "OEIS A000088");
    for finding in checker.findings(Class::Graphs, records) {
        assert_eq!(finding.verdict(), Verdict::Holds, "{finding}");
    }
}

#[test]
fn each_false_statement_fails_on_its_known_counterexample() {
    let mut rows = include_str!("../../data/counterexamples.tsv").lines().skip(1);
    for claim in
        literature().into_iter().filter(|claim| claim.draft.status.as_deref() == Some("false"))
    {
        let row: Vec<&str> = rows.next().unwrap().split('\t').collect();
        let graph = read_nauty(row[3]);
        assert_eq!((claim.id(), graph.order().to_string().as_str()), (row[0], row[1]));

        let claims = [claim.into()];
        let checker = GraphChecker::new(&claims, Matrix::ADJACENCY, false);
        let mut records = checker.blank();
        checker.test(&mut records, GraphRef::General(&graph), 0.into()).unwrap();
        assert_eq!(records[0].verdict(), Verdict::Refuted, "{}", row[0]);
    }
    assert_eq!(rows.next(), None);
}

#[test]
fn a_claim_survives_being_written() {
    for claim in built_in() {
        let copy = read("copy.toml", &claim.draft.to_toml()).unwrap().remove(0);
        assert_eq!((copy.statement(), copy.draft.known), (claim.statement(), claim.draft.known));
    }
}

#[test]
fn only_an_upper_bound_by_order_and_size_reaches_all_connected_graphs() {
    let table = proved_table(9);
    let reaches = |keys: &str| {
        Finding::of_cells(finding(&claim(keys), &table).unwrap(), Matrix::ADJACENCY)
            .covers_all_connected()
    };
    for holds in
        ["rho^2 <= 2*m - n + 1", "rho <= n - 1", "n - rho > 0", "rho <= n and rho^2 <= 2*m"]
    {
        assert!(reaches(&format!("holds = '{holds}'")), "{holds}");
    }
    for holds in [
        "rho >= sqrt(n - 1)",
        "rho <= max_degree",
        "(rho - n)^2 <= (n - sqrt(n - 1))^2",
        "rho != n/2 + 0.123",
        "rho <= 1",
    ] {
        assert!(!reaches(&format!("holds = '{holds}'")), "{holds}");
    }
    assert!(!reaches("where = 'min_degree == 1'\nholds = 'rho <= n'"));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_text_gives_a_claim_or_a_place(
        key in "holds|where|maximiser|for|id|.{0,3}",
        text in r"(G\(|not |sqrt|C\(|rho|and|[nmed0-9 .,()<=>+*/^%²−≤√⌊'-]|.){0,14}"
    ) {
        for file in [
            format!("[[claim]]\nid = 'x'\n{key} = '{text}'"),
            format!("[[claim]]\n{key} = {text}"),
            text.clone(),
        ] {
            match read("f", &file) {
                Ok(claims) => prop_assert!(
                    finding(&claims[0], &proved_table(3)).map_or(true, |finding| finding
                        .tested
                        .cells
                        .total()
                        <= 4)
                ),
                Err(error) => prop_assert!(error.to_string().starts_with("f:"), "{}", error),
            }
        }
    }
}
