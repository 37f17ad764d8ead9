//! One family of an extremal table: what it rests on, and the claim that it makes.

use std::collections::BTreeSet;

use serde::Serialize;

use super::Miner;
use super::fit::Fitted;
use crate::claims::{Class, Draft, Text};
use crate::error::Result;
use crate::extremal::table::StoredProblem;
use crate::extremal::{Extremum, Key, Series, Statement};
use crate::graph::{Graph, canonical};
use crate::solve::Status;
use crate::text::{joined, spans};

/// A claim lists the graphs that tie with its family only if they are at most so many.
const MAX_LISTED_TIES: usize = 8;

/// A family that is extremal in some rows of a table. That it is so in others is a conjecture.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ExtremalFamily {
    /// The objective and the class, in plain words.
    pub problem: String,
    /// An expression in n, or in m, and in the parameters.
    pub graph: String,
    /// If there are any, it sums up the families of several problems. It is then proved, a
    /// candidate or attacked where all of those are.
    #[serde(rename = "for")]
    pub(crate) parameters: Vec<Parameter>,
    /// The orders or sizes that it is for, as a condition.
    #[serde(rename = "where")]
    pub condition: String,
    /// Those at which it is proved to be extremal.
    pub proved: Vec<u64>,
    /// Those at which it is only the best graph found: in the table, or in rows beyond it that were
    /// searched to fit it.
    pub candidate: Vec<u64>,
    /// Those beyond the table, and unseen by the fit, at which a search found no better graph.
    pub attacked: Vec<u64>,
    /// Those within the table, or between the ends of a bounded family, that are unsettled or have no
    /// row.
    pub missing: Vec<u64>,
    /// Those at which some graphs of the class were passed over, since they have no value.
    pub without_value: Vec<u64>,
    /// The rows in which other graphs tie with it, with those graphs.
    pub(crate) ties: Vec<Aside>,
    /// Whether it is for a stretch of small rows alone.
    pub is_bounded: bool,
    /// For a family without an end that was not attacked, the reason.
    pub not_attacked: Option<String>,
    /// The largest key of the table.
    #[serde(skip)]
    top: u32,
    #[serde(skip)]
    pub(crate) statement: Statement,
    #[serde(skip)]
    pub(crate) letter: &'static str,
}

/// A parameter with its range. It serialises as the flag has it, such as `j=2..5`.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: String,
    pub least: i64,
    pub most: i64,
}

impl Parameter {
    fn range(&self) -> String {
        format!("{}..{}", self.least, self.most)
    }
}

impl Serialize for Parameter {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{}={}", self.name, self.range()))
    }
}

/// Graphs of one row that no family gives.
#[derive(Clone, Debug, Serialize)]
pub struct Aside {
    pub problem: String,
    /// The order or the size.
    pub key: u32,
    pub status: Status,
    pub count: u64,
    /// Their names, or else their graph6 in quotes.
    pub graphs: Vec<String>,
}

impl Aside {
    pub(super) fn of(row: &Extremum, except: Option<&Graph>) -> Result<Self> {
        let graphs = row.read_graphs()?;
        let is_other = |graph: &Graph| {
            except.is_none_or(|member| canonical::are_isomorphic(graph, member) != Ok(true))
        };
        let others = row
            .graphs
            .iter()
            .zip(&graphs)
            .filter(|pair| is_other(pair.1))
            .take(MAX_LISTED_TIES + 1);
        Ok(Self {
            problem: row.problem.clone(),
            key: row.key,
            status: row.status,
            count: row.count - u64::from(except.is_some()),
            graphs: others
                .map(|(graph, _)| {
                    graph.name.clone().unwrap_or_else(|| format!("\"{}\"", graph.graph6))
                })
                .collect(),
        })
    }

    pub(super) fn in_words(&self, letter: &str) -> String {
        let more = self.count.saturating_sub(3);
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        let doubt = if self.status == Status::Candidate { " (a candidate)" } else { "" };
        format!(
            "{letter} = {}: {}{more}{doubt}",
            self.key,
            joined(self.graphs.iter().take(3), " and ")
        )
    }
}

impl ExtremalFamily {
    pub(super) fn of(family: &Fitted, stored: &StoredProblem, miner: &Miner<'_>) -> Result<Self> {
        let statement = &stored.problem.statement;
        let letter = statement.key.letter();
        let range = match family.last {
            Some(last) => format!("{} <= {letter} <= {last}", family.first),
            None => format!("{letter} >= {}", family.first),
        };

        let rows = stored.shown().chain(miner.searched.values());
        let rows: Vec<&Extremum> = rows.filter(|row| family.speaks_of(row.key)).collect();
        let keys = |test: &dyn Fn(&Extremum) -> bool| {
            rows.iter().filter(|row| test(row)).map(|row| row.key.into()).collect()
        };
        let was_fitted = |row: &Extremum| miner.rows.contains_key(&row.key);
        let is_missing = |key: &u32| family.speaks_of(*key) && !miner.rows.contains_key(key);
        let end = family.last.unwrap_or(miner.top);
        let tied = rows.iter().filter(|row| row.count > 1);
        Ok(Self {
            problem: stored.name.clone(),
            graph: family.text(letter),
            parameters: Vec::new(),
            condition: range + &family.remainder_text(letter),
            proved: keys(&|row| row.status == Status::Proved),
            candidate: keys(&|row| row.status == Status::Candidate && was_fitted(row)),
            attacked: keys(&|row| !was_fitted(row)),
            missing: (family.first..=end).filter(is_missing).map(u64::from).collect(),
            without_value: keys(&|row| row.without_value > 0),
            ties: tied
                .map(|row| Aside::of(row, family.member(row.key).as_ref()))
                .collect::<Result<_>>()?,
            is_bounded: family.last.is_some(),
            not_attacked: (family.last.is_none() && rows.iter().all(|row| was_fitted(row)))
                .then(|| miner.excuse(family)),
            top: miner.top,
            statement: statement.clone(),
            letter,
        })
    }

    /// Its problem, with the parameters of the series in the place of their values.
    pub(super) fn statement_for(&self, series: &Series) -> Statement {
        let (objective, condition) = (series.objective.clone(), series.condition.clone());
        Statement { objective, condition, ..self.statement.clone() }
    }

    /// The family that says what each of the `members` says.
    pub(super) fn of_series(
        series: &Series,
        parameters: Vec<Parameter>,
        graph: String,
        condition: String,
        members: &[&Self],
    ) -> Self {
        let (first, statement) = (members[0], members[0].statement_for(series));
        let in_all = |keys: &dyn Fn(&Self) -> Vec<u64>| {
            let is_shared = |key: &u64| members.iter().all(|member| keys(member).contains(key));
            keys(first).into_iter().filter(is_shared).collect::<Vec<u64>>()
        };
        let proved = in_all(&|member| member.proved.clone());
        let mut candidate = in_all(&|member| [&member.proved[..], &member.candidate].concat());
        candidate.retain(|key| !proved.contains(key));
        let without_value: BTreeSet<u64> =
            members.iter().flat_map(|member| member.without_value.clone()).collect();
        Self {
            problem: statement.to_string(),
            graph,
            parameters,
            condition,
            proved,
            candidate,
            attacked: in_all(&|member| member.attacked.clone()),
            without_value: without_value.into_iter().collect(),
            ties: members.iter().flat_map(|member| member.ties.clone()).collect(),
            statement,
            ..first.clone()
        }
    }

    pub(crate) fn parameter_names(&self) -> Vec<&str> {
        self.parameters.iter().map(|parameter| parameter.name.as_str()).collect()
    }

    /// Whether proved rows show all that it says.
    pub(crate) fn is_proved(&self) -> bool {
        self.is_bounded && self.candidate.is_empty() && self.missing.is_empty()
    }

    /// What it rests on, a phrase each.
    pub(crate) fn evidence(&self) -> Vec<String> {
        let letter = self.letter;
        let phrase = |keys: &[u64], words: &str| {
            (!keys.is_empty()).then(|| format!("{words} {letter} = {}", spans(keys)))
        };
        if !self.parameters.is_empty() {
            let mut phrases =
                vec!["it sums up the families for each value, which say what they rest on".into()];
            phrases.extend(phrase(&self.proved, "all of them are proved for"));
            phrases.extend((!self.ties.is_empty()).then(|| "some of them have ties".into()));
            return phrases;
        }
        let mut phrases = Vec::from_iter(phrase(&self.proved, "proved for"));
        phrases.extend(phrase(&self.candidate, "only searched for"));
        if self.proved.iter().chain(&self.candidate).all(|&key| key > self.top.into()) {
            phrases.push("no row of the table has it, so it rests on searches alone".into());
        }
        phrases.extend(phrase(&self.missing, "not tested, since the table has no row, for"));
        phrases.extend(phrase(&self.without_value, "graphs without a value were passed over at"));
        phrases.extend(
            phrase(
                &self.attacked,
                "a conjecture beyond the table, where a search did not beat it at",
            )
            .filter(|_| !self.is_bounded),
        );
        phrases.extend(self.not_attacked.iter().map(|reason| {
            format!("a conjecture beyond the table, which was not attacked, since {reason}")
        }));
        phrases.extend(
            self.ties.iter().take(4).map(|tie| format!("it ties at {}", tie.in_words(letter))),
        );
        phrases.extend(
            (self.ties.len() > 4).then(|| format!("it ties in {} more rows", self.ties.len() - 4)),
        );
        phrases
    }

    /// The claim that no graph does better. It has its cases of equality, if they are few.
    pub(crate) fn draft(&self, number: usize) -> Draft {
        let Statement { is_minimum, objective, condition, matrix, is_connected, key } =
            &self.statement;
        let text = |text: String| Text::new("a mined claim", text);
        let mut parts = Vec::from_iter(condition.iter().map(|condition| format!("({condition})")));
        parts.extend((*key == Key::Size && !is_connected).then(|| "min_degree >= 1".into()));
        parts.push(self.condition.clone());
        let tied =
            self.ties.iter().flat_map(|tie| tie.graphs.iter().map(|graph| format!("is({graph})")));
        let are_few = self.ties.iter().map(|tie| tie.count).sum::<u64>() <= MAX_LISTED_TIES as u64
            && self.ties.iter().all(|tie| tie.key <= self.top && self.parameters.is_empty());
        let cases = joined([format!("is({})", self.graph)].into_iter().chain(tied), " or ");
        Draft {
            id: text(format!("extremal-{number}")),
            note: Some(joined(self.evidence(), "; ")),
            matrix: (!matrix.is_adjacency()).then(|| text(matrix.to_string())),
            over: Some(Class::Graphs),
            parameters: self
                .parameters
                .iter()
                .map(|own| (text(own.name.clone()), text(own.range())))
                .collect(),
            disconnected: !is_connected,
            condition: Some(text(joined(
                parts.into_iter().chain(is_connected.then(|| "connected".into())),
                " and ",
            ))),
            holds: Some(text(format!(
                "{objective} {} of({}, {objective})",
                if *is_minimum { ">=" } else { "<=" },
                self.graph
            ))),
            equality: are_few.then(|| text(cases)),
            ..Draft::default()
        }
    }
}
