//! How the rows of a table compare with a published statement.

use std::fmt;

use serde::Serialize;

use super::literature::Published;
use super::{BlankRows, ExtremalGraph, Extremum, Key, Problem, Statement};
use crate::claims::Text;
use crate::error::{Error, Result, bail};
use crate::formula::Reader;
use crate::formula::eval::point::Point;
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::{GraphTerm, Truth};
use crate::graph::{Graph, GraphRef};
use crate::solve::Status;
use crate::text::spans;

/// What the rows of an extremal table say of a published statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Agreement {
    /// It is true of some rows, and no row in the published range speaks against it.
    Agrees,
    /// And it is true of proved rows below that range.
    HoldsEarlier,
    /// A row in the published range speaks against it.
    Fails,
    /// No formula states it, or no row bears on it.
    Untested,
}

/// A built-in problem of an extremal table, against its published statement. It prints as
/// `perron check` does, and serialises to its JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The id of the built-in problem.
    pub id: String,
    /// The objective and the class, in plain words.
    pub problem: String,
    /// It is about the rows of the table alone.
    pub verdict: Agreement,
    published: &'static Published,
    /// The proved rows that it is true of, from the last that it is not.
    pub proved: Vec<u64>,
    /// The candidates that it is true of.
    pub candidate: Vec<u64>,
    /// Those of the rows in which other graphs tie with the published one.
    pub ties: Vec<u64>,
    /// Whether the proved rows reach the range of a published theorem, so that no row is left open.
    pub closes_the_gap: bool,
    /// The least key from which a published theorem and the proved rows together leave no row open,
    /// among those that the statement speaks of.
    pub holds_from: Option<u64>,
    /// Whether that theorem tells which graphs are extremal. If not, it leaves them open beyond the
    /// table, and settles only the value.
    pub source_gives_the_graphs: bool,
    /// A graph of the published range that is better, or as good and not as stated.
    pub counterexample: Option<ExtremalGraph>,
    /// The rows of the table that are empty or unsettled.
    pub blank_rows: BlankRows,
    #[serde(skip)]
    letter: &'static str,
}

enum Fit {
    Alone,
    /// With one of the other graphs.
    Tied(ExtremalGraph),
    Beaten(ExtremalGraph),
    /// The statement does not speak of the row, or the row is a candidate that is worse.
    Silent,
}

impl Published {
    /// Its graph for an order or a size, wherever its expression gives one.
    pub fn graph_at(&self, problem: &Problem, key: u32) -> Option<Graph> {
        problem.member(&self.term(&problem.statement)?, key)
    }

    /// Its expression. A parameter has the value that ends the condition of the problem.
    pub fn term(&self, statement: &Statement) -> Option<GraphTerm> {
        let (mut text, condition) =
            (self.graph.clone()?, statement.condition.as_deref().unwrap_or_default());
        if self.parameter.is_some() {
            text = text.replace(
                '#',
                &condition[condition.trim_end_matches(|c: char| c.is_ascii_digit()).len()..],
            );
        }
        Reader::default().graph(&text).ok()
    }

    pub fn speaks_of(&self, problem: &Problem, key: u32) -> bool {
        let is_true = |text: &String| {
            let condition = Reader::default().condition(text, false).ok()?;
            Point::new(problem.statement.matrix, key, key.into(), &[0; 4]).truth(&condition).ok()
        };
        self.only.as_ref().is_none_or(|only| is_true(only) != Some(Truth::False))
    }

    fn fit(&self, problem: &Problem, row: &Extremum) -> Result<Fit> {
        let (matrix, graphs) = (problem.statement.matrix, row.read_graphs()?);
        let is_true = |text: &String, graph: &Graph| {
            let condition = Text::new("problems.toml", text)
                .parse(|text| Reader::default().condition(text, true))?;
            let truth = Point::of(&Subject::new(GraphRef::General(graph), matrix, None), &[0; 4])
                .truth(&condition);
            truth.map(|truth| truth > Truth::False).map_err(|_| {
                Error::Limit(format!("`{text}` could not be decided for a graph of `{}`", self.id))
            })
        };
        if !self.speaks_of(problem, row.key) {
            return Ok(Fit::Silent);
        }
        if let Some(shape) = &self.shape {
            for (graph, stored) in graphs.iter().zip(&row.graphs) {
                if !is_true(shape, graph)? {
                    return Ok(if row.status == Status::Proved {
                        Fit::Beaten(stored.clone())
                    } else {
                        Fit::Silent
                    });
                }
            }
            return Ok(Fit::Alone);
        }

        let Some(stated) = self.graph_at(problem, row.key) else { return Ok(Fit::Silent) };
        let own = Extremum::best_of(problem, row.key, std::slice::from_ref(&stated))?;
        // Another release may have given the stored graphs other names.
        let listed = Extremum::best_of(problem, row.key, &graphs)?.graphs;
        let best = Extremum::best_of(problem, row.key, &[graphs, vec![stated]].concat())?;
        let Some(own) = own.graphs.first().filter(|own| best.graphs.contains(own)) else {
            return Ok(Fit::Beaten(row.graphs[0].clone()));
        };
        // A row lists only its first thousand graphs, so one that ties may be among the rest.
        let is_cut = row.count > row.graphs.len() as u64;
        let is_listed = listed.contains(own) || (is_cut && best.count > 1);
        if row.status == Status::Proved && !is_listed {
            bail!(
                Database,
                "the proved row {} = {} of `{}` lacks the published graph, which is at least as \
                 good; `perron verify` tells whether the table is damaged",
                problem.statement.key.letter(),
                row.key,
                row.problem
            );
        }
        Ok(match best.graphs.iter().find(|other| *other != own) {
            None if !is_listed => Fit::Silent,
            Some(other) if !self.among_others => Fit::Tied(other.clone()),
            _ => Fit::Alone,
        })
    }

    /// The rows ascend.
    pub fn compare<'a>(
        &'static self,
        problem: &Problem,
        rows: impl Iterator<Item = &'a Extremum> + Clone,
    ) -> Result<Comparison> {
        let (mut proved, mut candidate, mut ties, mut counterexample) =
            (Vec::new(), Vec::new(), Vec::new(), None);
        let (mut settled_keys, blank_rows) =
            (Vec::new(), BlankRows::of(&problem.statement, rows.clone()));
        let mut unlike_keys = Vec::new();
        for row in rows {
            let key = u64::from(row.key);
            let fit = if row.count > 0 { self.fit(problem, row)? } else { Fit::Silent };
            settled_keys.extend((row.status == Status::Proved).then_some(row.key));
            unlike_keys.extend(
                (matches!(fit, Fit::Beaten(_))
                    || (matches!(fit, Fit::Tied(_)) && !self.value_only)
                    || (matches!(fit, Fit::Silent)
                        && row.count > 0
                        && self.speaks_of(problem, row.key)))
                .then_some(row.key),
            );
            let is_in_range = self.from.is_some_and(|from| row.key >= from);
            let is_harmless = self.value_only && matches!(fit, Fit::Tied(_));
            match fit {
                Fit::Silent => {}
                // Within its range a statement says that its graph is the only one.
                Fit::Beaten(graph) | Fit::Tied(graph) if is_in_range && !is_harmless => {
                    (proved, candidate, ties) = (Vec::new(), Vec::new(), Vec::new());
                    counterexample = counterexample.or(Some(graph));
                }
                Fit::Beaten(_) => (proved, candidate, ties) = (Vec::new(), Vec::new(), Vec::new()),
                Fit::Alone | Fit::Tied(_) => {
                    if row.status == Status::Proved { &mut proved } else { &mut candidate }
                        .push(key);
                    ties.extend(matches!(fit, Fit::Tied(_)).then_some(key));
                }
            }
        }
        let is_earlier =
            proved.first().is_some_and(|&first| self.from.is_none_or(|from| first < from.into()));
        let verdict = match counterexample {
            Some(_) => Agreement::Fails,
            None if proved.is_empty() && candidate.is_empty() => Agreement::Untested,
            None if is_earlier && self.from.is_some() => Agreement::HoldsEarlier,
            None => Agreement::Agrees,
        };
        let is_whole =
            self.status == "proved" && self.only.is_none() && verdict != Agreement::Fails;
        let reaches = |from: u32| {
            from > 1
                && settled_keys.first().is_some_and(|&first| {
                    first <= 3 && (first..from).all(|key| settled_keys.contains(&key))
                })
        };
        // Below the published range, each row must be proved and have no tie that the source rules
        // out.
        let is_covered = |key: &u32| settled_keys.contains(key) && !unlike_keys.contains(key);
        let holds_from = self
            .from
            .filter(|_| {
                self.status == "proved" && verdict != Agreement::Fails && !proved.is_empty()
            })
            .map(|from| {
                let least = (1..from).rev().take_while(is_covered).last().unwrap_or(from);
                proved
                    .iter()
                    .copied()
                    .find(|&key| key >= least.into())
                    .map_or(from.into(), |first| first.min(from.into()))
            })
            .and_then(|first| (first..).find(|key| !blank_rows.empty.contains(key)));
        Ok(Comparison {
            holds_from,
            id: self.id.clone(),
            problem: problem.statement.to_string(),
            verdict,
            published: self,
            proved,
            candidate,
            ties,
            closes_the_gap: is_whole && self.from.is_some_and(reaches),
            source_gives_the_graphs: !self.value_only && !self.among_others,
            counterexample,
            blank_rows,
            letter: if problem.statement.key == Key::Order { "n" } else { "m" },
        })
    }
}

impl Comparison {
    pub(crate) fn verdict_in_words(&self) -> String {
        match (self.verdict, &self.counterexample) {
            (_, Some(graph)) => format!(
                "fails at n = {}, m = {}, for {} ({})",
                graph.n,
                graph.m,
                graph.phrase(),
                graph.graph6
            ),
            (Agreement::HoldsEarlier, _) => {
                let (letter, first) = (self.letter, self.proved[0]);
                let tie = if self.ties.contains(&first) { ", where it ties" } else { "" };
                format!("agrees, and holds in the table from {letter} = {first}{tie}")
            }
            (Agreement::Untested, _)
                if self.published.graph.is_none() && self.published.shape.is_none() =>
            {
                "not compared, since no formula states it".into()
            }
            (Agreement::Untested, _) => {
                "no row of the table bears it out, and none in its range is against it".into()
            }
            _ => "agrees".into(),
        }
    }

    /// Where it was published for, and what the table says of it, a phrase each.
    pub(crate) fn range_and_rows(&self) -> Vec<String> {
        let Published { range, status, source, known_from, .. } = self.published;
        let doubt = if known_from == "abstract" { "" } else { "; second-hand" };
        let phrase = |keys: &[u64], words: &str| {
            (!keys.is_empty()).then(|| format!("{words} {} = {}", self.letter, spans(keys)))
        };
        let mut phrases = vec![format!("range: {range} ({status}; {source}{doubt})")];
        phrases.extend(phrase(&self.proved, "true of the proved rows"));
        phrases.extend(phrase(&self.candidate, "true of the candidates"));
        phrases.extend(phrase(&self.ties, "other graphs tie with it at"));
        let known = match self.source_gives_the_graphs {
            true => format!("the answer is known for every {}", self.letter),
            false => format!(
                "the value is known for every {}; the graphs that have it are known only in the \
                 proved rows",
                self.letter
            ),
        };
        if let (Some(only), Some(first), false) =
            (&self.published.only, self.holds_from, self.closes_the_gap)
            && self.published.from.is_some_and(|from| first < from.into())
        {
            phrases.push(format!(
                "the table meets the published range, so with that theorem it holds for every {} \
                 >= {first} with {only}",
                self.letter
            ));
        }
        phrases.extend(
            self.closes_the_gap.then(|| {
                format!("the table meets the published range, so with that theorem {known}")
            }),
        );

        phrases
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Published { graph, in_words, .. } = self.published;
        writeln!(f, "{}: {}", self.id, self.verdict_in_words())?;
        writeln!(f, "  {}", self.problem)?;
        writeln!(f, "  published: {}", in_words.as_deref().or(graph.as_deref()).unwrap_or(""))?;
        [self.range_and_rows(), self.blank_rows.phrases()]
            .concat()
            .iter()
            .try_for_each(|phrase| writeln!(f, "  {phrase}"))
    }
}
