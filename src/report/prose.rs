//! The passages that depend on the matrix alone. Formulas stand between dollar signs.

use crate::graph::{Alphas, Matrix};
use crate::mine::{Family, Mined, familiar_in_words};

fn in_words(alphas: Alphas) -> String {
    let [from, to] = alphas.ends();
    match alphas {
        Alphas::One(Matrix::ADJACENCY | Matrix::SIGNLESS_LAPLACIAN) => alphas.in_words(),
        Alphas::One(_) => format!("$A_alpha$ with $alpha = {from}$"),
        Alphas::Range(_) => format!(
            "$A_alpha$ with ${from} <= alpha {} {to}$",
            if to.is_one() { "<" } else { "<=" }
        ),
    }
}

pub fn title(alphas: Alphas) -> String {
    if alphas == Alphas::default() {
        return "Connected graphs of largest spectral radius".into();
    }
    format!("Connected graphs of largest spectral radius for {}", in_words(alphas))
}

/// What a reader needs for the findings: the letters, and then each family that they may name.
pub fn letters(mined: &Mined) -> Vec<String> {
    const D: (&str, &str) = ("D", "G(k - t, 1, t, n - k - 2, 1)");
    let (more, usual) = if mined.alphas == Alphas::default() {
        ("", [D, ("V", "G(e, 1, n - e - 2, 1)")])
    } else {
        (
            " Likewise $m = rn - r(r + 1)/2 + s$ with $0 <= s < n - r - 1$.",
            [("S", "G(s, 1, n - r - s - 1, r)"), D],
        )
    };
    let mut lines = vec![format!(
        "A cell $(n, m)$ has the connected graphs with $n$ vertices and $m$ edges. Its excess is \
         $e = m - n + 1 = k(k - 1)/2 + t$ with $0 <= t < k$.{more} $G(a, b, c)$ is the threshold \
         graph with those block lengths, where an asterisk is any length, zero included."
    )];
    lines
        .extend(usual.map(|(name, formula)| {
            format!("${name} = {formula}$ is {}.", familiar_in_words(name))
        }));
    for Family { name, formula, in_words, .. } in &mined.families {
        if usual.iter().all(|(usual, _)| usual != name) {
            let words = in_words.as_ref().map_or(String::new(), |words| format!(" is {words}"));
            lines.push(format!("${name} = {formula}${words}."));
        }
    }
    lines
}

pub fn terms(alphas: Alphas) -> String {
    let (credit, literature) = if alphas == Alphas::default() {
        (
            " (Brualdi and Solheid 1986)",
            " Aouchiche and others conjectured that every maximiser is $D$ or $V$. A preprint of \
             October 2026, arXiv:2610.34905, claims a proof. Nothing here rests on it: the table \
             is an independent check of part of it.",
        )
    } else {
        ("", "")
    };
    format!(
        "A maximiser is a graph of its cell for which the spectral radius $rho$ of {} is largest. \
         Every maximiser is a threshold graph{credit}: it is built by adding vertices that are \
         joined to all earlier ones or to none. Its blocks are the runs of either kind, the last \
         run being joined to all.{literature}",
        in_words(alphas)
    )
}

pub const VERDICTS: &str = "Each claim was tested on the maximisers of the table. That says \
                            nothing of other graphs,
unless the claim bounds $rho$ from above by $n$ and $m$ alone: then it holds for all connected \
                            graphs of the proved cells. The command perron check can also test \
                            all threshold graphs, or any given graphs.";

pub const PHASES: &str = "A phase is an interval of $alpha$ in which one graph is the only \
                          maximiser. Between two phases graphs tie. The list of ties is that of \
                          the order which is drawn.";

pub const NO_CLAIMS: &str = "None of the built-in claims is about this matrix.";

pub fn citation() -> String {
    format!(
        "To cite these results, name the range that you use, and: The perron developers, perron: \
         connected graphs of largest spectral radius, version {}. The file CITATION.cff of the \
         source has the same entry.",
        env!("CARGO_PKG_VERSION")
    )
}

pub fn references(alphas: Alphas) -> &'static [&'static str] {
    if alphas == Alphas::default() { &REFERENCES } else { &ALPHA_REFERENCES }
}

const ALPHA_REFERENCES: [&str; 2] = [
    "arXiv:2511.06643 (2025), on the quasi-star in sparse cells. It is quoted second-hand.",
    "Some bounds on the A_alpha-index of connected graphs with fixed order and size. It is quoted \
     second-hand.",
];

pub const RELIABILITY: &str = "In a proved cell,
every other threshold graph was shown to have a smaller radius, by enumeration or by dynamic \
     programming with outward rounding, and ties were decided in exact arithmetic. The command \
     perron verify re-checks this independently, and is not part of making this report. A \
     candidate is only the best graph that a heuristic found. It can refute a claim but not \
     confirm one. A claim that holds here does so in the cells tested.";

const REFERENCES: [&str; 5] = [
    "L. Radanović, A. Fellague, D. Ostojić, D. Stevanović and T. Davidović, Metaheuristics for \
     finding threshold graphs with maximum spectral radius, arXiv:2406.19209 (2024). The results \
     of other authors are quoted from its survey, except where a claim names another source.",
    "I. Damnjanović, On the maximum spectral radius of connected graphs with a prescribed order \
     and size, arXiv:2503.17883 (2025).",
    "Stevanović, arXiv:2610.34905 (October 2026), a preprint. It is quoted second-hand.",
    "R. A. Brualdi and E. S. Solheid, On the spectral radius of connected graphs (1986).",
    "R. P. Stanley, A bound on the spectral radius of graphs with e edges, Linear Algebra and its \
     Applications 87 (1987) 267-269.",
];
