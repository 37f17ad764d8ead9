//! The graphs of each order that maximise or minimise an expression.

mod connected;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use rayon::prelude::*;
use serde::Serialize;

use crate::claims::{Leaders, Position, Quantity, Text};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::formats::SimpleGraph;
use crate::formats::files::Graphs;
use crate::graph::{Cell, GraphRef, MAX_TABLE_ORDER, Matrix, ThresholdGraph};
use crate::hunt::walk::{self, Fold};
use crate::search::Heuristic;
use crate::solve::Status;
use crate::solve::heuristics::{self, Aim, Preset, Settings};
use crate::solve::plan::{Batches, Method, Plan};
use crate::store::{Entry, Filter, Table};
use crate::text::{counted, quoted};

/// Threshold graphs are all listed up to this order, and searched beyond it.
const EXHAUSTIVE_UP_TO: u32 = 22;
/// The cells that are held at a time.
const BATCH: usize = 1 << 17;

/// A class of graphs in which an optimum is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Among {
    /// All connected graphs of the order.
    Connected,
    /// Its connected threshold graphs.
    Threshold,
    /// The maximisers of its cells.
    Maximisers,
    /// The given graphs of the order.
    Graphs,
}

/// The graphs that an [`Optimise`] job looks at.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Field {
    /// The maximisers of the cells.
    Maximisers,
    /// All connected threshold graphs.
    Threshold,
    /// All connected graphs. Small orders are proved, and larger ones get candidates.
    Connected,
    /// The given graphs.
    Graphs(Graphs),
}

/// Finds, for each order, the graphs with the largest or the smallest value of an expression.
///
/// ```
/// let mut job = perron::Optimise::maximise("rho - 2*m/n");
/// (job.min_n, job.max_n) = (Some(10), Some(10));
/// let rows = job.run(&perron::Control::default())?;
/// assert_eq!(format!("{:.10}", rows[0].value), "1.3448521908");
/// assert_eq!(rows[0].among, perron::Among::Connected);
/// # Ok::<(), perron::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimise {
    expression: String,
    is_minimum: bool,
    /// A condition that the graphs must meet.
    pub condition: Option<String>,
    /// The first order. By default the first at which the expression has a value.
    pub min_n: Option<u32>,
    /// The last order. Only a table or given graphs can do without.
    pub max_n: Option<u32>,
    /// By default that of the table, or else the adjacency matrix.
    pub matrix: Option<Matrix>,
    /// A table of maximisers. Cells that it has not proved are solved.
    pub db: Option<PathBuf>,
    /// Whether to look at all connected threshold graphs, and not at maximisers alone.
    #[deprecated(note = "these three fields exclude each other; use `Optimise::over`")]
    pub threshold: bool,
    /// Whether to look at all connected graphs. Small orders are proved, and larger ones get
    /// candidates.
    #[deprecated(note = "these three fields exclude each other; use `Optimise::over`")]
    pub all_graphs: bool,
    /// Graphs to look at in place of maximisers.
    #[deprecated(note = "these three fields exclude each other; use `Optimise::over`")]
    pub graphs: Option<Graphs>,
    /// Whether given graphs that are disconnected count too.
    pub disconnected: bool,
    pub(crate) exhaustive_up_to: Option<u32>,
    pub(crate) settings: Settings,
}

/// The best graphs of one order. It serialises to the command's JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Optimum {
    /// The order.
    pub n: u32,
    /// The value of the expression.
    pub value: f64,
    /// The same to ten decimals, or to as many as are certain.
    pub value_decimal: String,
    /// A candidate is only the best that was found.
    pub status: Status,
    /// The widest class in which the value is the best and the graphs are all that attain it.
    pub among: Among,
    /// The widest class in which the value is the best. Other graphs of it may tie.
    pub value_among: Among,
    /// How many graphs of the class `among` attain it.
    pub count: u64,
    /// The first thousand of them.
    pub graphs: Vec<SimpleGraph>,
    /// The expression as it was read, in plain words.
    pub read_as: String,
    /// The condition, likewise.
    pub where_read_as: Option<String>,
    index_of: Matrix,
}

impl Optimise {
    /// The job that maximises an expression of the claims language over maximisers.
    #[expect(deprecated)]
    pub fn maximise(expression: impl Into<String>) -> Self {
        Self {
            expression: expression.into(),
            is_minimum: false,
            condition: None,
            min_n: None,
            max_n: None,
            matrix: None,
            db: None,
            threshold: false,
            all_graphs: false,
            graphs: None,
            disconnected: false,
            exhaustive_up_to: None,
            settings: Settings::of(Preset::Tuned),
        }
    }

    /// The job that minimises it.
    pub fn minimise(expression: impl Into<String>) -> Self {
        Self { is_minimum: true, ..Self::maximise(expression) }
    }

    /// The same job over another class than the maximisers.
    #[expect(deprecated)]
    pub fn over(self, field: Field) -> Self {
        let (threshold, all_graphs) =
            (matches!(field, Field::Threshold), matches!(field, Field::Connected));
        let graphs = if let Field::Graphs(graphs) = field { Some(graphs) } else { None };
        Self { threshold, all_graphs, graphs, ..self }
    }

    /// Does the job. An order in which no graph has a value gets no row.
    ///
    /// # Errors
    /// If the expression or a graph cannot be read, no order has a row, a limit is passed, or the
    /// job is cancelled.
    pub fn run(&self, control: &Control) -> Result<Vec<Optimum>> {
        let (rows, ended) = self.run_until_stopped(control);
        ended.map(|()| rows)
    }

    /// The rows that were finished, and how the job ended.
    pub(crate) fn run_until_stopped(&self, control: &Control) -> (Vec<Optimum>, Result<()>) {
        let mut rows = Vec::new();
        let ended = self.fill(&mut rows, control);
        (rows, ended)
    }

    #[expect(deprecated)]
    fn fill(&self, rows: &mut Vec<Optimum>, control: &Control) -> Result<()> {
        let matrix = match &self.db {
            Some(db) => Table::matrix_for(db, self.matrix)?,
            None => self.matrix.unwrap_or_default(),
        };
        let expression = Text::new(
            if self.is_minimum { "option `minimise`" } else { "option `maximise`" },
            &self.expression,
        );
        let condition = self.condition.as_ref().map(|text| Text::new("option `where`", text));
        let quantity = Quantity::new(&expression, self.is_minimum, condition.as_ref(), matrix)?;
        quantity.check_letters()?;
        quantity.caution.inspect(|caution| control.observer.warn(&format!("warning: {caution}")));
        let definitions = quantity.definitions();
        if !definitions.is_empty() {
            control.observer.note(&format!("here {}", definitions.join("; ")));
        }

        let ranking = Ranking { job: self, quantity, matrix, control };
        control.run(|| match &self.graphs {
            _ if [self.graphs.is_some(), self.threshold, self.all_graphs]
                .into_iter()
                .filter(|&is_asked| is_asked)
                .count()
                > 1 =>
            {
                bail!(Invalid, "give either graphs or one choice for option `over`")
            }
            None if self.all_graphs => ranking.over_connected(rows),
            Some(graphs) => ranking.over_given(graphs).map(|found| *rows = found),
            None if self.threshold => ranking.over_threshold(rows),
            None => ranking.over_maximisers(rows),
        })?;
        if ranking.quantity.has_class() && rows.iter().any(|row| row.among == Among::Maximisers) {
            control.observer.warn(&format!("warning: {}", self.narrowness()));
        }
        if rows.is_empty() {
            bail!(
                Invalid,
                "no graph in the range meets the condition and gives the expression a value"
            );
        }
        Ok(())
    }

    /// What a user who has asked for a class of graphs must be told about rows among maximisers.
    pub(crate) fn narrowness(&self) -> String {
        let sense = if self.is_minimum { "minimise" } else { "maximise" };
        let condition = self.condition.as_deref().map(|text| format!(" --where {}", quoted(text)));
        format!(
            "only the maximisers of the cells were looked at, and other graphs may do better. For \
             all connected graphs, run: perron extremal --{sense} {}{} --max-n {}",
            quoted(&self.expression),
            condition.unwrap_or_default(),
            self.max_n.map_or("N".into(), |last| last.to_string())
        )
    }

    fn orders(&self, last_stored: Option<u32>) -> Result<RangeInclusive<u32>> {
        let Some(last) = self.max_n.or(last_stored) else {
            bail!(Invalid, "give the last order with option `max_n`")
        };
        let first = self.min_n.unwrap_or(1);
        if first == 0 || first > last {
            bail!(
                Invalid,
                "the orders must satisfy 1 <= min-n <= max-n, and here they are {first} and {last}"
            );
        } else if last > MAX_TABLE_ORDER {
            bail!(
                Limit,
                "optimising is limited to {MAX_TABLE_ORDER} vertices, and max-n is {last}"
            );
        }
        Ok(first..=last)
    }
}

struct Ranking<'a> {
    job: &'a Optimise,
    quantity: Quantity,
    matrix: Matrix,
    control: &'a Control,
}

impl Fold for Ranking<'_> {
    /// The leaders of each order, and the number of disconnected graphs that were skipped.
    type State = (BTreeMap<u32, Leaders>, u64);

    fn blank(&self) -> Self::State {
        Self::State::default()
    }

    fn add(
        &self,
        (leaders, skipped): &mut Self::State,
        graph: GraphRef<'_>,
        position: Position,
    ) -> Result<()> {
        let (n, _) = graph.order_and_size();
        if !self.job.disconnected && !graph.is_connected() {
            *skipped += 1;
        } else if (self.job.min_n.unwrap_or(0)..=self.job.max_n.unwrap_or(u32::MAX)).contains(&n) {
            self.quantity.offer(leaders.entry(n).or_default(), graph, position.number, None)?;
        }
        Ok(())
    }

    fn join(&self, (mut leaders, skipped): Self::State, other: Self::State) -> Result<Self::State> {
        for (n, others) in other.0 {
            self.quantity.join(leaders.entry(n).or_default(), others)?;
        }
        Ok((leaders, skipped + other.1))
    }
}

impl Ranking<'_> {
    fn over_given(&self, graphs: &Graphs) -> Result<Vec<Optimum>> {
        let (leaders, skipped) = walk::given(graphs, self, self.control)?;
        if skipped > 0 {
            let graphs = counted(skipped, "disconnected graph");
            self.control
                .observer
                .note(&format!("skipped {graphs}; option `disconnected` counts them too"));
        }
        let row = |(n, leaders): (u32, Leaders)| {
            self.row(n, leaders, Status::Proved, Among::Graphs).transpose()
        };
        leaders.into_iter().filter_map(row).collect()
    }

    fn over_threshold(&self, rows: &mut Vec<Optimum>) -> Result<()> {
        let orders = self.job.orders(None)?;
        let exhausted = self.job.exhaustive_up_to.unwrap_or(EXHAUSTIVE_UP_TO);
        walk::threshold_count(exhausted.min(*orders.end()).max(1))?;
        for n in orders {
            let sizes = self.sizes(n)?;
            if sizes.is_empty() {
                continue;
            }
            if n <= exhausted {
                self.control
                    .observer
                    .begin(&format!("graphs of order {n}"), Some(walk::threshold_count(n)?));
                let leaders =
                    walk::threshold(n, self, self.control)?.0.remove(&n).unwrap_or_default();
                let row = self.row(n, leaders, Status::Proved, Among::Threshold)?;
                rows.extend(row.map(|row| self.widened(row, &sizes)));
            } else {
                self.control.observer.begin(&format!("searching order {n}"), None);
                rows.extend(self.row(
                    n,
                    self.search(n, &sizes)?,
                    Status::Candidate,
                    Among::Threshold,
                )?);
            }
        }
        Ok(())
    }

    /// The best of the graphs that both heuristics end on.
    fn search(&self, n: u32, sizes: &[u64]) -> Result<Leaders> {
        let aim = Aim { matrix: self.matrix, objective: Some(&self.quantity), sizes };
        let settings = self.job.settings.across_sizes(n);
        let cell = Cell::new(n.into(), sizes[0])?;
        let mut found: BTreeSet<ThresholdGraph> = BTreeSet::new();
        for heuristic in Heuristic::BOTH {
            let outcomes = heuristics::runs(cell, aim, heuristic, &settings, &self.control.cancel)?;
            found.extend(outcomes.into_iter().map(|outcome| outcome.best.graph));
        }

        let mut leaders = Leaders::default();
        for (number, graph) in (0..).zip(&found) {
            self.quantity.offer(&mut leaders, GraphRef::Threshold(graph), number, None)?;
        }
        Ok(leaders)
    }

    fn over_maximisers(&self, rows: &mut Vec<Optimum>) -> Result<()> {
        let table = self.job.db.as_ref().map(Table::open).transpose()?;
        let stored_orders = table.as_ref().map(Table::orders).transpose()?.unwrap_or_default();
        let orders = self.job.orders(stored_orders.last().copied())?;
        let plan = Plan { matrix: self.matrix, exhaustive_up_to: 0, ..Plan::new(Method::Auto) };
        let mut batches = Batches::new(&plan, *orders.end(), &self.control.cancel);
        self.control.observer.begin("cells", Some(orders.clone().map(Cell::count).sum()));

        for n in orders {
            let sizes = self.sizes(n)?;
            self.control.tick(Cell::count(n) - sizes.len() as u64)?;
            let mut leaders = Leaders::default();
            let mut status = Status::Proved;
            for sizes in sizes.chunks(BATCH) {
                let entries = entries(table.as_ref(), &mut batches, n, sizes)?;
                if entries.iter().any(|entry| entry.status == Status::Candidate) {
                    status = Status::Candidate;
                }
                self.quantity.join(&mut leaders, self.best_of(&entries)?)?;
                self.control.tick(sizes.len() as u64)?;
            }
            let row = self.row(n, leaders, status, Among::Maximisers)?;
            rows.extend(row.map(|row| self.widened(row, &sizes)));
        }
        Ok(())
    }

    fn best_of(&self, entries: &[Entry]) -> Result<Leaders> {
        let offer = |mut leaders: Leaders, entry: &Entry| {
            self.control.cancel.check()?;
            let stored = Some((entry.rho, entry.graphs.len() as u32));
            for (number, graph) in (0..).zip(&entry.graphs) {
                self.quantity.offer(&mut leaders, GraphRef::Threshold(graph), number, stored)?;
            }
            Ok(leaders)
        };
        let join = |mut leaders: Leaders, others: Leaders| {
            self.quantity.join(&mut leaders, others).map(|()| leaders)
        };
        entries.par_iter().try_fold(Leaders::default, offer).try_reduce(Leaders::default, join)
    }

    /// The sizes of one order that the condition allows.
    fn sizes(&self, n: u32) -> Result<Vec<u64>> {
        self.quantity.allowed(n, &Cell::of_order(n).map(Cell::m).collect::<Vec<u64>>())
    }

    /// A proved optimum of maximisers reaches as far as the expression follows the index.
    fn widened(&self, mut optimum: Optimum, sizes: &[u64]) -> Optimum {
        if optimum.status == Status::Proved && self.quantity.favours_maximisers(optimum.n, sizes) {
            optimum.value_among = Among::Connected;
            if self.quantity.singles_out_maximisers(optimum.n, sizes) {
                optimum.among = Among::Connected;
            }
        }
        optimum
    }

    fn row(
        &self,
        n: u32,
        mut leaders: Leaders,
        mut status: Status,
        among: Among,
    ) -> Result<Option<Optimum>> {
        // A stop may have cut a comparison short.
        self.control.cancel.check()?;
        let Some(value) = self.quantity.value(&leaders)? else { return Ok(None) };
        if leaders.undecided > 0 {
            status = Status::Candidate;
            self.control
                .observer
                .warn(&format!("at n = {n} exact arithmetic could not tell the best graphs apart"));
        }
        if leaders.undefined > 0 {
            let graphs = counted(leaders.undefined, "graph");
            self.control
                .observer
                .note(&format!("at n = {n} the expression has no value for {graphs}"));
        }
        let graphs = leaders.graphs().cloned().map(SimpleGraph).collect();
        Ok(Some(Optimum {
            n,
            value: value.value,
            value_decimal: value.to_string(),
            status,
            among,
            value_among: among,
            count: leaders.count,
            graphs,
            read_as: self.quantity.read_as.clone(),
            where_read_as: self.quantity.where_read_as.clone(),
            index_of: self.matrix,
        }))
    }
}

/// The maximisers of some cells of one order: from the table where it has a proof, else solved.
fn entries(
    table: Option<&Table>,
    batches: &mut Batches<'_>,
    n: u32,
    sizes: &[u64],
) -> Result<Vec<Entry>> {
    let filter = Filter { orders: n..=n, sizes: sizes[0]..=sizes[sizes.len() - 1] };
    let mut entries: Vec<Entry> =
        table.into_iter().flat_map(|table| table.select(filter.clone())).collect::<Result<_>>()?;
    entries.retain(|entry| {
        entry.status == Status::Proved && sizes.binary_search(&entry.cell().m()).is_ok()
    });

    let is_missing = |m: &&u64| entries.binary_search_by_key(*m, |entry| entry.cell().m()).is_err();
    let missing: Vec<Cell> =
        sizes.iter().filter(is_missing).map(|&m| Cell::new(n.into(), m)).collect::<Result<_>>()?;
    for answer in batches.solve(&missing)? {
        let best = answer.best;
        entries.push(Entry {
            graphs: best.maximisers().into(),
            matrix: best.matrix(),
            rho: best.rho(),
            status: best.status(),
            evidence: 0,
        });
    }
    Ok(entries)
}
