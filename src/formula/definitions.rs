//! What the letters of a formula were read as, where a reader might take them otherwise.

use super::syntax::tree::Number;
use super::words::{Binary, Kinship, Unary, Variable};
use crate::graph::Alphas;
use crate::spectral::matrices::GraphMatrix;

/// A test of each part of some formulas: whether any passes.
pub type Search<'a> = &'a dyn Fn(&dyn Fn(&Number) -> bool) -> bool;

/// The refusal of one of perron's own letters in the size of a graph that is looked for. Papers
/// mean a parameter there, and the other reading would make a class of all graphs.
pub fn letter_in_a_subgraph(has: Search<'_>) -> Option<String> {
    use Variable::{E, K, R, S, T};

    let is_in_a_size = |&variable: &Variable| {
        has(&|number| match number {
            Number::Relates(related) if related.kinship != Kinship::Is => {
                related.graph.has(&|size| *size == Number::Variable(variable))
            }
            _ => false,
        })
    };
    let letter = [E, K, T, R, S].into_iter().find(is_in_a_size)?.word().name;
    // No parameter may be called e.
    let name = if letter == "e" { "j" } else { letter };
    Some(format!(
        "in the size of a subgraph, `{letter}` could be a parameter, or perron's own {letter}, \
         which \
         n and m fix; for a parameter give option `for = {name}=1..3`, and else write it in n and m"
    ))
}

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
