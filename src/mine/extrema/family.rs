//! One family of an extremal table: what it rests on, and the claim that it makes.

use std::collections::BTreeSet;

use serde::Serialize;

use super::Miner;
use super::aside::{Aside, MAX_LISTED_TIES};
use super::exact::{Crossover, Spectral};
use super::fit::Fitted;
use crate::claims::{Class, Draft, Text};
use crate::error::Result;
use crate::extremal::table::StoredProblem;
use crate::extremal::{Extremum, Key, Series, Statement};

use crate::graph::Graph;
use crate::solve::Status;
use crate::symbolic::{FamilyCase, NoFormula};
use crate::text::{joined, spans};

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
    /// Those within the table, or between the ends of a bounded family, that are unsettled or have
    /// no row.
    pub missing: Vec<u64>,
    /// Those at which some graphs of the class were passed over, since they have no value.
    pub without_value: Vec<u64>,
    /// The rows in which other graphs tie with it, with those graphs.
    pub(crate) ties: Vec<Aside>,
    /// Whether it is for a stretch of small rows alone.
    pub is_bounded: bool,
    /// For a family without an end that was not attacked, the reason.
    pub not_attacked: Option<String>,
    /// Its value as the root of a polynomial, if the objective is a largest eigenvalue.
    pub cases: Vec<FamilyCase>,
    /// Why it has none, if the objective is one.
    pub no_formula: Option<String>,
    /// For a bounded family, where the next is better for good. That is proved from their
    /// polynomials.
    pub(crate) crossovers: Vec<Crossover>,
    /// Nothing for a family with parameters.
    #[serde(skip)]
    fitted: Option<Fitted>,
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

impl ExtremalFamily {
    pub(super) fn of(
        family: &Fitted,
        all: &[Fitted],
        stored: &StoredProblem,
        miner: &Miner<'_>,
    ) -> Result<Self> {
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
        let spectral = Spectral::of(&stored.problem);
        let cases = spectral.as_ref().map_or(Ok(Vec::new()), |own| own.cases(family));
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
            no_formula: cases
                .as_ref()
                .err()
                .map(|NoFormula(what)| format!("the family has {what}")),
            cases: cases.unwrap_or_default(),
            crossovers: spectral.map(|own| own.crossovers(family, all)).unwrap_or_default(),
            fitted: Some(family.clone()),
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
            fitted: None,
            cases: Vec::new(),
            no_formula: None,
            crossovers: Vec::new(),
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

    /// Its keys, ascending. There may be no last.
    fn keys(&self) -> impl Iterator<Item = u64> {
        let keys =
            |own: &Fitted| (own.first..=own.last.unwrap_or(u32::MAX)).step_by(own.modulus as usize);
        self.fitted.iter().flat_map(keys).map(u64::from)
    }

    /// Those that no proved row covers.
    pub(crate) fn open_keys(&self) -> impl Iterator<Item = u64> {
        self.keys().filter(|key| !self.proved.contains(key))
    }

    /// The first stretch of its keys that is proved throughout, as a condition.
    pub(crate) fn proved_condition(&self) -> Option<String> {
        let (first, letter) = (*self.proved.first()?, self.letter);
        let last = self
            .keys()
            .skip_while(|&key| key < first)
            .take_while(|key| self.proved.contains(key))
            .last()?;
        Some(format!(
            "{first} <= {letter} <= {last}{}",
            self.fitted.as_ref()?.remainder_text(letter)
        ))
    }

    pub(crate) fn member(&self, key: u32) -> Option<Graph> {
        self.fitted.as_ref()?.member(key)
    }

    /// What its proved rows rest on.
    pub(crate) fn proved_evidence(&self) -> Vec<String> {
        let ties = self.ties.iter().filter(|tie| tie.status == Status::Proved).cloned().collect();
        Self {
            candidate: Vec::new(),
            attacked: Vec::new(),
            missing: Vec::new(),
            not_attacked: None,
            ties,
            ..self.clone()
        }
        .evidence()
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

    /// Its value and its crossovers, a phrase each.
    pub(crate) fn formulas(&self) -> Vec<String> {
        let value = |case: &FamilyCase| match case.condition == self.condition {
            true => format!("its value is {}", case.value_in_words()),
            false => format!("for {}, its value is {}", case.condition, case.value_in_words()),
        };
        let lack = self
            .no_formula
            .iter()
            .map(|reason| format!("its value has no formula, since {reason}"));
        let crossover = |own: &Crossover| {
            format!("by their polynomials, {} is better for {}", own.graph, own.condition)
        };
        self.cases
            .iter()
            .map(value)
            .chain(lack)
            .chain(self.crossovers.iter().map(crossover))
            .collect()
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
