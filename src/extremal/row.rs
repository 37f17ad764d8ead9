//! One row of an extremal table.

use std::fmt;

use serde::Serialize;

use super::Problem;
use super::prove::Proof;
use crate::claims::{Leaders, Quantity};
use crate::effort;
use crate::error::{Error, Result, bail};
use crate::formats::notation::{graph6, read_graph6};
use crate::formats::{SimpleGraph, name_of};
use crate::graph::{Graph, GraphRef, Shard, canonical};
use crate::solve::Status;
use crate::text::counted;

/// A row lists so many of its graphs.
const MAX_LISTED: u64 = 1000;

/// What a row rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Method {
    Peeling,
    Exhaustion,
    Cuts,
    Search,
}

/// What one shard has found, in its share of the graphs of a row.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub shard: Shard,
    pub method: Method,
    /// Parts fit together only if they agree in this. It stands for the way in which the graphs
    /// were dealt out, and for the thresholds.
    pub fingerprint: String,
    /// All the best graphs of its share.
    pub graphs: Vec<Graph>,
    pub without_value: u64,
}

/// One of the best graphs of a row.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ExtremalGraph {
    /// The graph in nauty's format, in perron's canonical numbering.
    pub graph6: String,
    /// An expression that gives the same graph, if it has a short one.
    pub name: Option<String>,
    /// The order.
    pub n: u32,
    /// The size.
    pub m: u64,
}

/// The best graphs of one order, or of one size. It serialises to the JSON of `perron extremal`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Extremum {
    /// The objective and the class, in plain words.
    pub problem: String,
    /// What its letters were read as, where a reader might take them otherwise.
    pub definitions: Vec<String>,
    /// The order of the first graph.
    pub n: u32,
    /// Its size.
    pub m: u64,
    /// The value of the objective.
    pub value: f64,
    /// The same to ten decimals, or to as many as are certain.
    pub value_decimal: String,
    /// A candidate is only the best that was found.
    pub status: Status,
    /// `peeling`, `exhaustion`, `cuts` or `search`.
    #[serde(serialize_with = "as_text")]
    pub(crate) method: Method,
    /// How many graphs attain the value, up to isomorphism. For a candidate, how many were found.
    pub count: u64,
    /// The first thousand of them.
    pub graphs: Vec<ExtremalGraph>,
    /// For a candidate: the searches that started from nothing, and not from the neighbouring rows.
    /// With 0, the row got next to no search.
    pub runs: Option<u32>,
    /// How many of those reached the value.
    pub agreed: Option<u32>,
    /// For a candidate: why there is no proof.
    pub obstacle: Option<String>,
    /// The graphs of an exhausted class for which the objective has no value.
    pub without_value: u64,
    /// The order or the size that the row is for.
    #[serde(skip)]
    pub(crate) key: u32,
    /// What a shard has done of its proof.
    #[serde(skip)]
    pub(crate) part: Option<Box<Part>>,
}

fn as_text<S: serde::Serializer>(method: &Method, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(method)
}

pub fn canonical_form(graph: &Graph) -> Result<Graph> {
    let form =
        effort::despite_a_stop(|| effort::limited(60_000_000_000, || canonical::form(graph)));
    form.map_err(|_| Error::Limit("the canonical form of a graph is past the limit of work".into()))
}

impl ExtremalGraph {
    pub(crate) fn of(graph: &Graph) -> Self {
        let name = name_of(graph).map(|name| name.to_string());
        Self { graph6: graph6(graph), name, n: graph.order() as u32, m: graph.size() }
    }

    /// The graph.
    ///
    /// # Errors
    /// If its text has been damaged.
    pub fn graph(&self) -> Result<SimpleGraph> {
        SimpleGraph::from_graph6(&self.graph6)
    }

    /// What a sentence would call it, or else its graph6.
    pub(crate) fn phrase(&self) -> String {
        let name = self.graph().ok().and_then(|graph| graph.expression());
        name.map_or_else(|| self.graph6.clone(), |name| name.phrase())
    }
}

impl Extremum {
    /// The leaders are of distinct graphs. Without any, the row says that there is none, and is not
    /// shown.
    pub(super) fn new(
        problem: &Problem,
        key: u32,
        quantity: &Quantity,
        mut leaders: Leaders,
        proof: Option<Proof>,
    ) -> Result<Self> {
        let value = quantity.value(&leaders)?;
        // A value whose evaluation was stopped has fewer digits than it should.
        if effort::must_stop() {
            return Err(Error::Interrupted);
        }
        let forms = leaders.graphs().map(|graph| canonical_form(&*graph.as_ref().general()?));
        let mut forms: Vec<Graph> = forms.collect::<Result<_>>()?;
        forms.sort_by_cached_key(|form| (form.size(), form.clone()));
        let graphs: Vec<ExtremalGraph> = forms.iter().map(ExtremalGraph::of).collect();
        let is_undecided = leaders.undecided > 0;
        Ok(Self {
            problem: problem.statement.to_string(),
            definitions: problem.quantity().definitions(),
            n: graphs.first().map_or(0, |graph| graph.n),
            m: graphs.first().map_or(0, |graph| graph.m),
            value: value.as_ref().map_or(0.0, |value| value.value),
            value_decimal: value.map(|value| value.to_string()).unwrap_or_default(),
            status: if proof.is_none() || is_undecided {
                Status::Candidate
            } else {
                Status::Proved
            },
            method: proof.map_or(Method::Search, |proof| proof.method()),
            count: leaders.count,
            graphs,
            runs: None,
            agreed: None,
            obstacle: is_undecided
                .then(|| "exact arithmetic could not tell the best graphs apart".into()),
            without_value: leaders.undefined,
            key,
            part: None,
        })
    }

    /// The unsettled row of a key that the budget did not reach.
    pub(crate) fn unreached(problem: &Problem, key: u32) -> Self {
        Self {
            problem: problem.statement.to_string(),
            definitions: problem.quantity().definitions(),
            n: 0,
            m: 0,
            value: 0.0,
            value_decimal: String::new(),
            status: Status::Candidate,
            method: Method::Search,
            count: 0,
            graphs: Vec::new(),
            runs: Some(0),
            agreed: Some(0),
            obstacle: Some("the time ran out before this row".into()),
            without_value: 0,
            key,
            part: None,
        }
    }

    /// The best of some graphs, which need not be distinct, as a candidate.
    pub(crate) fn best_of(problem: &Problem, key: u32, graphs: &[Graph]) -> Result<Self> {
        let quantity = problem.quantity_at(key)?;
        Self::new(problem, key, &quantity, Self::leaders_of(problem, key, &quantity, graphs)?, None)
    }

    pub(super) fn leaders_of(
        problem: &Problem,
        key: u32,
        quantity: &Quantity,
        graphs: &[Graph],
    ) -> Result<Leaders> {
        let fits = |graph: &&Graph| {
            problem.statement.key.of(graph) == key
                && (!quantity.is_connected || graph.is_connected())
        };
        let mut forms: Vec<Graph> =
            graphs.iter().filter(fits).map(canonical_form).collect::<Result<_>>()?;
        forms.sort();
        forms.dedup();
        let mut leaders = Leaders::default();
        for (number, form) in (0..).zip(&forms) {
            quantity.offer(&mut leaders, GraphRef::General(form), number, None)?;
        }
        Ok(leaders)
    }

    /// `peeling`, `exhaustion`, `cuts` or `search`.
    pub fn method(&self) -> String {
        self.method.to_string()
    }

    /// Whether it lists as many graphs as its count calls for.
    pub(crate) fn has_its_graphs(&self) -> bool {
        self.graphs.len() as u64 == self.count.min(MAX_LISTED)
    }

    pub(crate) fn read_graphs(&self) -> Result<Vec<Graph>> {
        self.graphs.iter().map(|graph| read_graph6(&graph.graph6)).collect()
    }

    /// What is to replace a row for the same graphs, if this one adds anything to it.
    pub(crate) fn improving(&self, old: &Self, problem: &Problem) -> Result<Option<Self>> {
        let texts = |row: &Self| {
            row.graphs.iter().map(|graph| graph.graph6.clone()).collect::<Vec<String>>()
        };
        match (old.status, self.status) {
            (Status::Candidate, Status::Proved) => return Ok(Some(self.clone())),
            _ if (self.count, texts(self)) == (old.count, texts(old)) => return Ok(None),
            // Past a thousand graphs, two proofs may list different ones.
            (Status::Proved, Status::Proved)
                if self.count > self.graphs.len() as u64
                    && (self.count, &self.value_decimal) == (old.count, &old.value_decimal) =>
            {
                return Ok(None);
            }
            _ => {}
        }
        let both =
            Self::best_of(problem, self.key, &[old.read_graphs()?, self.read_graphs()?].concat())?;
        let own = Self::best_of(problem, self.key, &old.read_graphs()?)?;
        let adds = texts(&both) != texts(&own);
        if old.status == Status::Proved
            && old.count == old.graphs.len() as u64
            && (adds || (self.status == Status::Proved && self.count != old.count))
        {
            bail!(
                Database,
                "a proved row of `{}` at {} = {} disagrees with another result; `perron verify` \
                 tells which is damaged",
                self.problem,
                problem.statement.key.letter(),
                self.key
            );
        }
        let is_own =
            |graph: &ExtremalGraph| both.graphs.iter().any(|own| own.graph6 == graph.graph6);
        let agreed = self.agreed.filter(|_| self.graphs.iter().any(is_own));
        Ok((adds && old.status == Status::Candidate).then(|| Self {
            status: Status::Candidate,
            runs: self.runs,
            agreed,
            obstacle: self.obstacle.clone(),
            ..both
        }))
    }

    /// What it rests on, in words.
    pub(crate) fn reason(&self) -> String {
        let skipped = match self.without_value {
            0 => String::new(),
            count => format!(" ({} without a value)", counted(count, "graph")),
        };
        match (self.status, self.agreed.zip(self.runs)) {
            (Status::Proved, _) => format!("proved by {}{skipped}", self.method),
            (Status::Candidate, Some((_, 0))) => "candidate, barely searched".into(),
            (Status::Candidate, Some((agreed, runs))) => {
                format!("candidate, {agreed}/{runs} from scratch")
            }
            (Status::Candidate, None) if let Some(part) = &self.part => {
                format!("candidate, part {} done", part.shard)
            }
            (Status::Candidate, None) => "candidate".into(),
        }
    }

    /// What the words of [`Self::reason`] on a candidate mean.
    pub(crate) const ABOUT_SEARCHES: &str = "\"2/3 from scratch\" says that two of three searches \
        which knew no other row reached the value. They may all miss a better graph, and a graph \
        grown from the neighbouring rows may beat them all.";

    /// Some of its graphs, as `name` has each. If they differ in order or size, each has its own.
    pub(crate) fn listed(&self, name: impl Fn(&ExtremalGraph) -> String) -> String {
        /// The graphs that a line names.
        const SHOWN: usize = 3;

        let are_alike = self.graphs.iter().all(|graph| (graph.n, graph.m) == (self.n, self.m));
        let one = |graph: &ExtremalGraph| match are_alike {
            true => name(graph),
            false => format!("{} (n = {}, m = {})", name(graph), graph.n, graph.m),
        };
        let mut text = crate::text::joined(self.graphs.iter().take(SHOWN).map(one), "; ");
        if self.count > SHOWN as u64 {
            text += &format!("; and {} more", self.count - SHOWN as u64);
        }
        if self.count > 1 && self.status == Status::Candidate {
            text += " (the ties that were found)";
        }
        text
    }

    /// The line over the rows of a problem.
    pub(crate) fn heading(&self) -> String {
        let definitions: String =
            self.definitions.iter().map(|line| format!("  here {line}\n")).collect();
        format!(
            "{}\n{definitions}{:>4} {:>6} {:>16}  {:<27}  graphs",
            self.problem, "n", "m", "value", "status"
        )
    }
}

/// One line of a table.
impl fmt::Display for Extremum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:>4} {:>6} {:>16}  {:<27}  {}",
            self.n,
            self.m,
            self.value_decimal,
            self.reason(),
            self.listed(ExtremalGraph::phrase)
        )
    }
}
