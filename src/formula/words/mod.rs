//! The names of the language, the other names that papers use, and help with a mistyped one.

use crate::formula::syntax::tree::{Binary, Invariant, List, Number, Variable};
use crate::graph::{Count, Matrix};

/// These can name no parameter. A parameter hides any other name, so new names break no claim.
pub const RESERVED: [&str; 15] = [
    "n",
    "m",
    "e",
    "k",
    "t",
    "rho",
    "min_degree",
    "clique_number",
    "C",
    "sqrt",
    "floor",
    "ceil",
    "min",
    "max",
    "abs",
];

pub const FUNCTIONS: [&str; 14] = [
    "C",
    "sqrt",
    "floor",
    "ceil",
    "min",
    "max",
    "abs",
    "log",
    "log2",
    "log10",
    "degree",
    "eigenvalue",
    "sum_vertices",
    "sum_edges",
];

pub const VARIABLES: [&str; 19] = [
    "n",
    "m",
    "e",
    "k",
    "t",
    "r",
    "s",
    "alpha",
    "rho",
    "min_degree",
    "max_degree",
    "average_degree",
    "clique_number",
    "triangles",
    "independence_number",
    "matching_number",
    "chromatic_number",
    "diameter",
    "maximisers",
];

/// The name that a synonym stands for.
pub fn canonical(name: &str) -> &str {
    match name {
        "order" | "num_vertices" | "vertices" => "n",
        "size" | "num_edges" | "edges" => "m",
        "excess" => "e",
        "α" => "alpha",
        "ρ" | "varrho" | "λ" | "lambda" | "lambda_max" | "spectral_radius" | "index" => "rho",
        "δ" | "delta" | "minimum_degree" | "mindeg" => "min_degree",
        "Δ" | "Delta" | "maximum_degree" | "maxdeg" => "max_degree",
        "mean_degree" | "avg_degree" => "average_degree",
        "ω" | "omega" => "clique_number",
        "χ" | "chi" => "chromatic_number",
        "ν" | "nu" => "matching_number",
        "stability_number" => "independence_number",
        "diam" => "diameter",
        "maximizers" => "maximisers",
        "binomial" | "binom" | "choose" | "comb" => "C",
        "ceiling" => "ceil",
        "ln" => "log",
        "deg" => "degree",
        other => other,
    }
}

/// What a name means with `(G)` after it, if it can take that.
pub fn of_the_graph(name: &str) -> Option<&str> {
    match canonical(name) {
        "e" => Some("m"),
        "v" => Some("n"),
        "alpha" => Some("independence_number"),
        "k" | "t" | "r" | "s" | "d" => None,
        other => Some(other),
    }
}

pub fn variable(name: &str) -> Option<Number> {
    let of_cell = |variable: Variable| Some(Number::Variable(variable));
    let count = |count: Count| Some(Number::Invariant(Invariant::Count(count)));
    match canonical(name) {
        "n" => of_cell(Variable::N),
        "m" => of_cell(Variable::M),
        "e" => of_cell(Variable::E),
        "k" => of_cell(Variable::K),
        "t" => of_cell(Variable::T),
        "r" => of_cell(Variable::R),
        "s" => of_cell(Variable::S),
        "alpha" => of_cell(Variable::Alpha),
        "rho" => Some(Number::Invariant(Invariant::Index)),
        "q" => Some(Number::Invariant(Invariant::SignlessIndex)),
        "maximisers" => Some(Number::Invariant(Invariant::Maximisers)),
        "min_degree" => count(Count::MinDegree),
        "max_degree" => count(Count::MaxDegree),
        "clique_number" => count(Count::CliqueNumber),
        "triangles" => count(Count::Triangles),
        "independence_number" => count(Count::IndependenceNumber),
        "matching_number" => count(Count::MatchingNumber),
        "chromatic_number" => count(Count::ChromaticNumber),
        "diameter" => count(Count::Diameter),
        "lambda_min" => Some(Number::Ranked(List::Eigenvalues, variable("n")?.into())),
        "average_degree" => {
            let ends = Number::binary(Binary::Multiply, Number::constant(2.into()), variable("m")?);
            Some(Number::binary(Binary::Divide, ends, variable("n")?))
        }
        _ => None,
    }
}

impl Variable {
    pub fn name(self) -> &'static str {
        VARIABLES[self as usize]
    }
}

/// What the variables mean that `uses` is true of. Many readers take e for the number of edges.
pub fn definitions(matrix: Matrix, uses: impl Fn(Variable) -> bool) -> Vec<String> {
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
    if uses(Variable::Alpha) {
        let (numerator, denominator) = matrix.alpha_parts();
        let value = if numerator == 0 { "0".into() } else { format!("{numerator}/{denominator}") };
        definitions
            .push(format!("alpha = {value} is that of the matrix, not the independence number"));
    }
    definitions
}

/// The message for a name that is not known. Only a slip of the finger gets a suggestion, and only
/// one that begins alike: `max_degre` must never lead to `min_degree`.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let name: String = name.chars().take(60).collect();
    let known: Vec<&str> = known.into_iter().collect();
    let is_slip = |other: &&&str| {
        let allowed = if other.len() < 9 { 1 } else { 2 };
        let begins_alike = other.len() > 3 && name.chars().take(3).eq(other.chars().take(3));
        let same_digits = name
            .chars()
            .filter(char::is_ascii_digit)
            .eq(other.chars().filter(char::is_ascii_digit));
        begins_alike && same_digits && strsim::damerau_levenshtein(&name, other) <= allowed
    };
    let name = crate::text::one_line(&name);
    match known.iter().filter(is_slip).collect::<Vec<_>>()[..] {
        [only] => format!("unknown {kind} `{name}`; did you mean `{only}`?"),
        _ => format!(
            "unknown {kind} `{name}`; the choices are {}",
            crate::text::one_line(&known.join(", "))
        ),
    }
}
