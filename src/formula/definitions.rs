//! What the letters of a formula were read as, where a reader might take them otherwise.

use super::syntax::tree::Number;
use super::words::{Binary, Unary, Variable};
use crate::graph::Alphas;
use crate::spectral::matrices::GraphMatrix;

/// A test of each part of some formulas: whether any passes.
pub type Search<'a> = &'a dyn Fn(&dyn Fn(&Number) -> bool) -> bool;

/// The letters that papers also use for a number of colours, where the formulas suggest that use.
pub fn cautions(has: Search<'_>) -> Vec<String> {
    let is_q = |number: &Number| matches!(number, Number::Named(word, _) if word.name == "q");
    let is_of_colours = |number: &Number| match number {
        Number::Count(word) => ["clique_number", "chromatic_number"].contains(&word.name),
        Number::Binary(Binary::Divide, parts) => parts[1].has(&is_q),
        Number::Relates(_) => number.has(&is_q),
        _ => false,
    };
    let compares_with_rho = has(&|number| *number == Number::Index);
    let advice = "write clique_number or chromatic_number if that is meant, or make it a parameter";

    let mut cautions = Vec::new();
    if has(&|number| *number == Number::Variable(Variable::R)) && has(&Number::is_of_graph) {
        cautions.push(format!(
            "r is fixed by n and m, and is NOT the order of a clique or a number of colours: \
             {advice}"
        ));
    }
    if has(&is_q) && (has(&is_of_colours) || compares_with_rho) {
        cautions.push(format!(
            "q is the largest eigenvalue of Q, and NOT a number of colours: {advice}"
        ));
    }
    cautions
}

pub fn definitions(alphas: Alphas, has: Search<'_>) -> Vec<String> {
    let uses = |wanted: Variable| has(&|number| *number == Number::Variable(wanted));
    let mut definitions = Vec::new();
    let splits_excess = uses(Variable::K) || uses(Variable::T);
    if uses(Variable::E) || splits_excess {
        definitions.push("e = m - n + 1 is the excess, not the number of edges".into());
    }
    if splits_excess {
        definitions.push("e = C(k,2) + t with 0 <= t < k".into());
    }
    if uses(Variable::R) || uses(Variable::S) {
        definitions.push("m = r*n - C(r + 1, 2) + s with r as large as can be".into());
    }
    definitions.extend(cautions(has));
    let says_q = definitions.iter().any(|line| line.starts_with("q "));
    if !says_q && has(&|number| matches!(number, Number::Named(word, _) if word.name == "q")) {
        definitions.push("q is the largest eigenvalue of Q".into());
    }
    if uses(Variable::Alpha) {
        let value =
            alphas.one().map(|matrix| format!(" = {}", matrix.alpha_value())).unwrap_or_default();
        definitions
            .push(format!("alpha{value} is that of the matrix, not the independence number"));
    }

    let follows_the_job =
        has(&|number| matches!(number, Number::Index | Number::Eigenvalue(None, _)));
    let names_a_matrix =
        has(&|number| matches!(number, Number::Eigenvalue(Some(own), _) if *own != GraphMatrix::A));
    if follows_the_job && names_a_matrix {
        definitions.push(format!("rho and eigenvalue(i) are of {}", alphas.in_words()));
    }
    if has(&|number| matches!(number, Number::Unary(Unary::Ln, _))) {
        definitions.push("log is the natural logarithm".into());
    }
    if has(&|number| matches!(number, Number::Aggregate(aggregate) if aggregate.tells_ends_apart()))
    {
        definitions.push("each edge counts once, with u as its end of larger degree".into());
    }
    definitions
}
