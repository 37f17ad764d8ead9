use proptest::prelude::*;

use super::*;
use crate::error::Result;
use crate::formula::Dialect;
use crate::formula::eval::exact::Point;
use crate::formula::eval::real::{Fault, Outcome};
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::parser::Parser;
use crate::formula::syntax::tree::Truth;
use crate::graph::{Cell, GraphRef, Matrix, family};
use crate::solve::Status;
use crate::store::Entry;
use crate::testing::{GO, all_graphs, cell, entry, graph, proved_table, seeded};

fn truth_at(text: &str, blocks: &[u32]) -> Outcome<Truth> {
    let condition = Parser::new(text, &[], true).unwrap().whole_condition().unwrap();
    let graph = graph(blocks);
    let subject = Subject::new(GraphRef::Threshold(&graph), Matrix::ADJACENCY, None);
    Point::of(&subject, &[0; 4]).truth(&condition)
}

fn claim(keys: &str) -> Claim {
    read("test.toml", &format!("[[claim]]\nid = 'x'\n{keys}")).unwrap().remove(0)
}

fn finding(claim: &Claim, entries: &[Entry]) -> Result<CellRecord> {
    let mut checker = Checker::new([claim.draft.clone().compile()?.into()]);
    checker.feed(entries, &GO).map(|()| checker.records.remove(0))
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
fn what_has_no_value_or_cannot_be_decided_says_so() {
    assert_eq!(truth_at("1/(rho^2 - 2) > 0", &[2, 1]), Err(Fault::Undefined("division by zero")));
    assert_eq!(truth_at("e > 0 and 1/e > 0", &[2, 1]), Ok(Truth::False));
    assert_eq!(truth_at("1/e > 0 or e == 0", &[2, 1]), Ok(Truth::Tight));
    for huge in ["9^9^9 > 0", "(9^999)^999 > 0", "C(10^9, 10^8) > 0"] {
        assert!(matches!(truth_at(huge, &[2, 1]), Err(Fault::Limit(_))), "{huge}");
    }
    // Many distinct radicals put the separation bound past the highest precision.
    let roots: Vec<String> = (1..=14).map(|k| format!("sqrt({k} + sqrt(2))")).collect();
    let doubled: Vec<String> = (1..=14).map(|k| format!("sqrt(4*{k} + sqrt(32))")).collect();
    let undecidable =
        claim(&format!("holds = '2*({}) == {}'", roots.join(" + "), doubled.join(" + ")));
    let finding = finding(&undecidable, &proved_table(2)).unwrap();
    assert_eq!((finding.verdict(), finding.undecided.count), (Verdict::Untested, 2));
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
        "for = { a = '-3..', b = '0..5' }\nwhere = 'm == n + C(a, 2) - b and (a + t) % 3 != 1 and b <= k'\nholds = 'n > 0'",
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

#[test]
fn a_typeset_condition_reads_back_as_itself() {
    let built_in = built_in();
    let conditions = built_in.iter().filter(|claim| claim.draft.parameters.is_empty());
    for text in conditions.flat_map(|claim| claim.draft.holds.iter().chain(&claim.draft.condition))
    {
        let written = |text: &str, dialect| {
            let draft = Draft { holds: Some(Text::new("test", text)), ..Draft::default() };
            draft
                .compile()
                .unwrap_or_else(|error| panic!("{text}: {error}"))
                .sentence(dialect, false)
                .plain()
        };
        for dialect in [Dialect::Source, Dialect::Unicode, Dialect::Tex] {
            let typeset = written(&text.text, dialect);
            assert_eq!(
                written(typeset.trim_end_matches('.'), Dialect::Source),
                written(&text.text, Dialect::Source),
                "{typeset}"
            );
        }
    }
}

fn any_number() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec![
        "n", "m", "e", "k", "t", "rho", "0", "1", "2", "3", "0.5", "10^17",
    ])
    .prop_map(String::from);
    leaf.prop_recursive(4, 20, 2, |inner| {
        let forms = vec![
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / B)",
            "(A % B)",
            "(A^2)",
            "sqrt(A)",
            "floor(A)",
            "ceil(A)",
            "abs(A)",
            "min(A, B)",
            "max(A, B)",
            "C(A, 2)",
            "(A^(1/3))",
            "(A^-2)",
        ];
        let forms = prop::sample::select(forms);
        (forms, inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn intervals_agree_with_exact_arithmetic(left in any_number(), right in any_number(), index in 0..32usize) {
        let condition = Parser::new(&format!("{left} <= {right}"), &[], true).unwrap().whole_condition().unwrap();
        let graph = all_graphs(7).nth(index).unwrap();
        let subject = Subject::new(GraphRef::Threshold(&graph), Matrix::ADJACENCY, None);
        let point = Point::of(&subject, &[0; 4]);
        match point.exact_truth(&condition) {
            Ok(truth) => prop_assert!(point.ranges.truth(&condition).contains(&truth)),
            Err(Fault::Undefined(_)) => prop_assert_eq!(point.ranges.truth(&condition), Truth::False..=Truth::True),
            Err(_) => {}
        }
    }

    #[test]
    fn any_text_gives_a_claim_or_a_place(key in "holds|where|maximiser|for|id|.{0,3}", text in r"(G\(|not |sqrt|C\(|rho|and|[nmed0-9 .,()<=>+*/^%²−≤√⌊'-]|.){0,14}") {
        for file in [format!("[[claim]]\nid = 'x'\n{key} = '{text}'"), format!("[[claim]]\n{key} = {text}"), text.clone()] {
            match read("f", &file) {
                Ok(claims) => prop_assert!(finding(&claims[0], &proved_table(3)).map_or(true, |finding| finding.tested.cells.total() <= 4)),
                Err(error) => prop_assert!(error.to_string().starts_with("f:"), "{}", error),
            }
        }
    }
}
