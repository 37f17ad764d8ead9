//! A Python program with which a referee can confirm counterexamples, without perron.
//!
//! The formula is translated word by word. `prelude.py` has a function for each word, written from
//! its definition with networkx and mpmath.

mod python;

use std::fmt::Write;

use super::Refutation;
use crate::claims::Claim;
use crate::error::Result;
use crate::formats::notation::read_graph6;
use crate::formula::syntax::tree::Condition;
use crate::graph::Matrix;
use crate::text::one_line;
use python::Python;

const PRELUDE: &str = include_str!("prelude.py");
const OPENING: &str = r#""""Confirms counterexamples with networkx and mpmath, to 80 digits.

Install both with `pip install networkx mpmath`. The exit code is 0 only if all are confirmed.
""""#;

/// The script for those of the results that have a counterexample, if any has.
pub fn for_referee<'a>(
    results: impl Iterator<Item = (&'a Claim, Matrix, &'a Refutation)>,
) -> Result<Option<String>> {
    let mut checks = String::new();
    for (claim, matrix, result) in results {
        if let Some(found) = &result.counterexample {
            checks += &check(claim, matrix, &found.graph6)?;
        }
    }
    Ok((!checks.is_empty()).then(|| format!("{OPENING}\n\n{}\n{checks}", used_parts(&checks))))
}

fn check(claim: &Claim, matrix: Matrix, graph6: &str) -> Result<String> {
    let graph = read_graph6(graph6)?;
    let parameters = claim.parameters_for(&graph, matrix);
    let python = Python {
        matrix,
        order_and_size: (graph.order() as u32, graph.size()),
        parameters: parameters.iter().map(|parameter| parameter.1).collect(),
    };
    let name = serde_json::Value::from(one_line(claim.id()));

    // Writing to a string cannot fail.
    let mut text = format!("\n# {}\n", one_line(&claim.statement()));
    for (name, value) in &parameters {
        let _ = writeln!(text, "# It fails for {name} = {value}.");
    }
    let _ = writeln!(text, "G = nx.from_graph6_bytes({})", python::bytes(graph6));
    let restriction =
        claim.restriction().map_or("True".into(), |condition| python.condition(condition));
    let connected = if claim.is_about_disconnected() { "" } else { "nx.is_connected(G) and " };
    let _ = writeln!(text, "is_in_range = {connected}{restriction}");
    let _ = match claim.holds() {
        Some(Condition::Compare(left, relation, right)) => writeln!(
            text,
            "left = {}\nright = {}\nprint(\"left side\", mp.nstr(left, 30), \"right side\", \
             mp.nstr(right, 30))\nholds = compare(left, right) {} 0",
            python.number(left),
            python.number(right),
            relation.in_ascii()
        ),
        holds => writeln!(
            text,
            "holds = {}",
            holds.map_or("True".into(), |holds| python.condition(holds))
        ),
    };
    Ok(text + &format!("confirm({name}, is_in_range, holds)\n"))
}

/// The imports of the prelude, and those of its functions that the code needs.
fn used_parts(code: &str) -> String {
    let mut parts = PRELUDE.split("\n\n\n");
    let imports = parts.next().and_then(|head| head.split_once("\n\n")).map_or("", |head| head.1);
    let functions: Vec<&str> = parts.collect();

    // A function uses only those before it.
    let mut used: Vec<&str> = Vec::new();
    for function in functions.into_iter().rev() {
        let name = function
            .split("def ")
            .nth(1)
            .and_then(|rest| rest.split('(').next())
            .unwrap_or_default();
        let uses = |text: &&str| {
            text.lines()
                .filter(|line| !line.starts_with('#'))
                .flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_.".contains(c)))
                .any(|word| word == name)
        };
        if used.iter().chain([&code]).any(uses) {
            used.insert(0, function.trim_end());
        }
    }
    format!("{imports}\n\n\n{}\n", used.join("\n\n\n"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::words::{MATRICES, Meaning, WORDS};

    #[test]
    fn the_prelude_defines_every_count_and_every_matrix() {
        let counts = WORDS
            .iter()
            .filter(|word| word.count().is_some() || matches!(word.meaning, Meaning::Call(_)))
            .map(|word| word.name.to_owned());
        for name in counts.chain(MATRICES.iter().map(|matrix| format!("matrix_{}", matrix.1[0]))) {
            assert!(PRELUDE.contains(&format!("def {name}(G")), "{name}");
        }
        let parts = used_parts("triangle_free(G)");
        assert!(parts.contains("def triangles(") && !parts.contains("def girth("));
    }
}
