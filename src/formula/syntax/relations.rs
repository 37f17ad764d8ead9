//! The part of the parser that reads what papers say of the graph at hand in other graphs and in
//! adjectives: `G ≅ H`, `G ∈ {H, …}`, `H-free`, `claw-free` and `non-bipartite`.

use super::cursor::closing;
use super::graphs::constant;
use super::parser::Parser;
use super::token::{Parse, refuse};
use super::tree::{Condition, GraphTerm, Number};
use crate::formula::words::{self, Kinship, Meaning};
use crate::graph::expression::{Expression, Maker};
use crate::graph::subgraph::MAX_PATTERN_ORDER;

impl Parser<'_> {
    /// Reads such a condition, if one comes next.
    pub fn about_a_graph(&mut self) -> Parse<Option<Condition>> {
        if let Some(condition) = self.adjective() {
            return Ok(Some(condition));
        } else if !self.is_graph_at(0) {
            return Ok(None);
        }
        let (at, start) = (self.tokens.at(), self.tokens.clone());
        let is_bracket = closing(self.tokens.peek()).is_some();
        let mut graphs = match self.graphs() {
            Err(_) if is_bracket => Vec::new(),
            graphs => graphs?,
        };

        if let Some(kinship) = self.take_freedom().filter(|_| !graphs.is_empty()) {
            self.letters.free_of_a_star_or_path |=
                kinship == Kinship::Contains && graphs.iter().any(is_star_or_path);
            let lacks = |graph: GraphTerm| Ok(self.related(at, kinship, graph)?.negated());
            return Ok(Some(Condition::all(
                graphs.into_iter().map(lacks).collect::<Parse<Vec<_>>>()?,
            )));
        } else if graphs.len() == 1
            && let Some(condition) = self.sameness(at, graphs.remove(0))?
        {
            return Ok(Some(condition));
        } else if is_bracket {
            self.tokens = start;
            return Ok(None);
        }
        refuse!(
            at,
            "this is a graph, where a number or a condition belongs; write `rho(H)`, `is(H)` or \
             `contains(H)`"
        )
    }

    /// One graph, or a set of them in braces.
    fn graphs(&mut self) -> Parse<Vec<GraphTerm>> {
        if !self.tokens.peek().is("{") || !self.tokens.has_list() {
            return Ok(vec![self.graph()?]);
        }
        self.in_brackets(|parser| {
            let mut graphs = vec![parser.graph()?];
            while parser.tokens.take(",") {
                graphs.push(parser.graph()?);
            }
            Ok(graphs)
        })
    }

    /// Takes `-free` or `-minor-free`, with or without the braces of `\text`.
    fn take_freedom(&mut self) -> Option<Kinship> {
        let forms: [(&[&str], Kinship); 3] = [
            (&["-", "free"], Kinship::Contains),
            (&["-", "minor", "-", "free"], Kinship::HasMinor),
            (&["-", "minor", "free"], Kinship::HasMinor),
        ];
        let mut take = |words: &[&str]| {
            self.tokens.take_all(words)
                || self.tokens.take_all(&[&["{"], words, &["}"]].concat())
                || self.tokens.take_all(&[&["{", "-", "}"], &words[1..]].concat())
        };
        forms.into_iter().find(|form| take(form.0)).map(|form| form.1)
    }

    /// The rest of `G ≅ H`, `G ∈ {H, …}` or their negations, if it follows.
    fn sameness(&mut self, at: usize, left: GraphTerm) -> Parse<Option<Condition>> {
        let is_in_set = self.tokens.peek().is_any(&["∈", "∉"]) && left.maker == Maker::Itself;
        let differs =
            self.tokens.peek().is_any(&["≇", "!=", "∉"]) || self.tokens.sees_at(0, &["not", "≅"]);
        if !is_in_set && !differs && !self.tokens.peek().is_any(&["≅", "=="]) {
            return Ok(None);
        }
        self.tokens.take("not");
        self.tokens.next();
        let is_the_other = |right: GraphTerm| match (&left.maker, &right.maker) {
            (Maker::Itself, _) => Ok(Condition::related(Kinship::Is, right)),
            (_, Maker::Itself) => Ok(Condition::related(Kinship::Is, left.clone())),
            _ => refuse!(at, "one side must be G; for two other graphs write `of(H1, is(H2))`"),
        };
        let rights = if is_in_set { self.graphs()? } else { vec![self.graph()?] };
        let condition =
            Condition::any(rights.into_iter().map(is_the_other).collect::<Parse<Vec<_>>>()?);
        Ok(Some(if differs { condition.negated() } else { condition }))
    }

    /// Takes `claw-free`, `triangle-free`, or a class after `non`.
    fn adjective(&mut self) -> Option<Condition> {
        let is_in = |name: &str, wanted: bool| {
            let word =
                words::find(name).filter(|word| matches!(word.meaning, Meaning::Class(_)))?;
            Some(Condition::Is(Number::Count(word), wanted))
        };
        let name = self.tokens.peek().name().filter(|name| !self.parameters.contains(name))?;
        let (length, condition) = match name {
            "claw" if self.tokens.sees_at(1, &["-", "free"]) => {
                let claw = Expression::family(Maker::Multipartite, [1, 3].map(Number::integer));
                (3, Condition::related(Kinship::Induces, claw).negated())
            }
            "triangle" if self.tokens.sees_at(1, &["-", "free"]) => {
                (3, is_in("triangle_free", true)?)
            }
            "non" if self.tokens.peek_at(1).is("-") => {
                (3, is_in(&self.tokens.peek_at(2).name()?.to_lowercase(), false)?)
            }
            _ => (1, is_in(name.strip_prefix("non")?, false)?),
        };
        self.tokens.skip(length);
        Some(condition)
    }

    pub fn related(&self, at: usize, kinship: Kinship, graph: GraphTerm) -> Parse<Condition> {
        if let Some(Ok(built)) = constant(&graph).map(|known| known.build(None))
            && kinship != Kinship::Is
            && built.order() > MAX_PATTERN_ORDER
        {
            refuse!(
                at,
                "a subgraph is limited to {MAX_PATTERN_ORDER} vertices, and this one has {}",
                built.order()
            );
        }
        Ok(Condition::related(kinship, graph))
    }
}

/// Papers that forbid one of these mostly mean as an induced subgraph.
fn is_star_or_path(graph: &GraphTerm) -> bool {
    match graph.maker {
        Maker::Path | Maker::Star => true,
        Maker::Multipartite => graph.sizes.len() == 2 && graph.sizes.iter().any(Number::is_one),
        _ => false,
    }
}
