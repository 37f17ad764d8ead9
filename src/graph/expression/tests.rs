//! That names read back is tested in `formula/syntax/name_tests.rs`.

use super::*;
use crate::formats::notation::graph6;

#[test]
fn well_known_graphs_get_their_usual_names() {
    let family = |maker: Maker, sizes: &[i64]| Expression::family(maker, sizes.iter().copied());
    let join = Expression::of_parts(
        Maker::Join,
        [family(Maker::Path, &[18]), family(Maker::Complete, &[2])],
    );
    for (expression, phrase) in [
        (join, "K₂ ∨ P₁₈"),
        (family(Maker::Multipartite, &[5, 4, 5]), "the Turán graph T(14, 3)"),
        (family(Maker::Kite, &[8, 5]), "K₅ with a pendant path of 3"),
        (family(Maker::of_word("kneser").unwrap(), &[5, 2]), "the Petersen graph"),
        (family(Maker::Theta, &[4, 2, 3]), "the theta graph with paths of 2, 3 and 4 edges"),
    ] {
        assert_eq!(name(&expression.build(None).unwrap(), graph6).unwrap().phrase(), phrase);
    }
}

#[test]
fn an_edge_is_taken_out_only_where_all_are_alike() {
    let less = |maker: Maker| {
        Expression::of_parts(Maker::MinusEdge, [Expression::family(maker, [6])]).build(None)
    };
    assert_eq!(less(Maker::Cycle).unwrap().size(), 5);
    assert!(less(Maker::Wheel).unwrap_err().to_string().contains("which edge"));
}
