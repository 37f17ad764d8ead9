//! Filling the table. While one batch of cells is written, the next is solved.

mod phases;

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use serde::Serialize;

use super::{discovery, record};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{AlphaRange, Alphas, Band, Cell, MAX_TABLE_ORDER, Matrix, Shard, Share};
use crate::solve::Status;
use crate::solve::phases::MAX_ORDER as MAX_RANGE_ORDER;
use crate::solve::plan::{Answer, Batches, Method, Plan};
use crate::store::Database;
use crate::store::cells::tally::Tally;
use crate::store::phases::PhaseTable;
use crate::store::{Job, Kind, Table, Writer, has_content};
use crate::text::{counted, span};

/// Batches grow until one takes about this long, which is the most that a crash can lose.
const BATCH_TIME: Duration = Duration::from_secs(1);
const BATCH_SIZES: RangeInclusive<usize> = 64..=65_536;
/// The cells of Q and A_α that share sweeps. Each batch sweeps afresh, so fewer would cost more.
const SHARED_BATCH: usize = 200_000;

/// Finds the maximisers of every cell up to an order, and stores them. Cells that the database
/// has are skipped, so a job that was stopped resumes.
///
/// ```
/// use perron::{Build, Cell, Control, Matrix, Table, Verify};
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("q.db");
///
/// let mut build = Build::new(&path, 12);
/// build.matrix = Some(Matrix::SIGNLESS_LAPLACIAN);
/// assert_eq!(build.run(&Control::default())?.proved, 232);
///
/// let tie = Table::open(&path)?.get(Cell::new(10, 12)?)?.expect("the table reaches n = 10");
/// assert_eq!(tie.maximisers().len(), 2);
/// assert!(Verify::new(&path).run(&Control::default())?.verified);
/// # Ok::<(), perron::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Build {
    /// The database, which is created if there is none.
    pub db: PathBuf,
    /// The smallest order; 1 by default.
    pub min_n: u64,
    /// The largest order.
    pub max_n: u64,
    /// By default that of the database, or the adjacency matrix for a new one.
    pub matrix: Option<Matrix>,
    /// A range of α, in place of a matrix. By default that of the database, if it has one.
    pub range: Option<AlphaRange>,
    /// How to find the maximisers.
    pub method: Method,
    /// The part of the job to do; all of it by default.
    pub shard: Option<Shard>,
    /// The limits, and the settings of the heuristics.
    pub(crate) tuning: Plan,
}

/// What a [`Build`] did.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Built {
    /// The matrix of the table. It means nothing for a range of α.
    #[deprecated(note = "use `alphas`, which is right for a range too")]
    #[serde(skip)]
    pub matrix: Matrix,
    /// The matrix or the range of the table.
    #[serde(rename = "index_of")]
    pub alphas: Alphas,
    /// The cells of the job.
    pub cells: u64,
    /// Those that it proved.
    pub proved: u64,
    /// Those for which it stored a candidate.
    pub candidate: u64,
    /// Those that were there already.
    pub skipped: u64,
}

impl Built {
    #[expect(deprecated)]
    fn new(alphas: Alphas, cells: u64, Tally { proved, candidate }: Tally) -> Self {
        let matrix = alphas.one().unwrap_or_default();
        Self { matrix, alphas, cells, proved, candidate, skipped: cells - proved - candidate }
    }
}

impl Build {
    /// The job that fills `db` up to the order `max_n`.
    pub fn new(db: impl Into<PathBuf>, max_n: u64) -> Self {
        let method = Method::Auto;
        Self {
            db: db.into(),
            min_n: 1,
            max_n,
            matrix: None,
            range: None,
            method,
            shard: None,
            tuning: Plan::new(method),
        }
    }

    /// Does the job.
    ///
    /// # Errors
    /// If the options make no sense or are past a limit, in which case no file is touched; if the
    /// database cannot be written; or if the job is cancelled.
    pub fn run(&self, control: &Control) -> Result<Built> {
        let (alphas, orders) = self.checked()?;
        let plan = match alphas {
            Alphas::One(matrix) => self.plan(matrix),
            Alphas::Range(range) => return phases::run(self, range, orders, control),
        };
        let (least, most) = orders.clone().into_inner();
        let job = Job {
            orders: Some((least, most)),
            shard: self.shard,
            ..record::planned("build", &plan, control)
        };
        let share = self.shard.unwrap_or(Shard::WHOLE).of_table(plan.matrix, most);

        control.run(|| {
            let mut writer = Writer::begin(Table::create(&self.db, Some(plan.matrix))?, &job)?;
            let mut work =
                Work { plan: &plan, control, share, orders, cells: Vec::new().into_iter() };
            let cells = work.total();
            let place = self.db.display();
            control.observer.note(&format!(
                "building {} with n = {} in {place}",
                counted(cells, "cell"),
                span(least, most)
            ));
            control.observer.begin("cells", Some(cells));

            let outcome = fill(&mut writer, &mut work);
            let Tally { proved, candidate } = writer.end(outcome)?;
            if candidate > 0 && plan.method == Method::Auto {
                control.observer.note(&format!(
                    "{}: past option `proof_budget = {}` or the prover's limits, so only \
                     candidates were found",
                    counted(candidate, "cell"),
                    plan.proof_budget
                ));
            }
            Ok(Built::new(plan.matrix.into(), cells, Tally { proved, candidate }))
        })
    }

    fn plan(&self, matrix: Matrix) -> Plan {
        Plan { matrix, method: self.method, ..self.tuning.clone() }
    }

    /// The range of α that the job is for, if it is for one.
    fn checked_range(&self) -> Result<Option<AlphaRange>> {
        let is_new = !has_content(&self.db);
        let range = match (self.range, self.matrix) {
            (Some(_), Some(_)) => bail!(Invalid, "give either a matrix or a range of alpha"),
            (Some(range), None) if is_new => range,
            (Some(range), None) => PhaseTable::read(&self.db)?.expect(range).map(|()| range)?,
            (None, None) if Kind::of(&self.db) == Some(Kind::Phases) => {
                PhaseTable::read(&self.db)?.range
            }
            (None, _) => return Ok(None),
        };
        if self.max_n > MAX_RANGE_ORDER.into() {
            bail!(
                Limit,
                "option `max_n = {}` is past the limit of {MAX_RANGE_ORDER} for a range of alpha",
                self.max_n
            );
        }
        self.method.check_for_range().map(|()| Some(range))
    }

    /// What the job is for, and its orders, unless it is bound to fail.
    pub(crate) fn checked(&self) -> Result<(Alphas, RangeInclusive<u32>)> {
        let Self { min_n, max_n, .. } = *self;
        if max_n > MAX_TABLE_ORDER.into() {
            bail!(
                Limit,
                "option `max_n = {max_n}` is past the limit of {MAX_TABLE_ORDER}; `perron solve` \
                 takes single larger cells, and `perron prove` every n for small excess"
            );
        }
        let orders = Cell::checked_order(min_n)?..=Cell::checked_order(max_n)?;
        if orders.is_empty() {
            bail!(Invalid, "option `min_n = {min_n}` is larger than option `max_n = {max_n}`");
        }

        if let Some(range) = self.checked_range()? {
            return Ok((range.into(), orders));
        }
        let matrix = Table::matrix_for(&self.db, self.matrix)?;
        self.plan(matrix).check_table(orders.clone())?;
        Ok((matrix.into(), orders))
    }
}

/// The cells of a job that the database still lacks, in ascending order.
struct Work<'a> {
    plan: &'a Plan,
    control: &'a Control,
    share: Share,
    /// The orders that have not been begun.
    orders: RangeInclusive<u32>,
    /// The rest of the order in hand.
    cells: std::vec::IntoIter<Cell>,
}

impl Work<'_> {
    fn excesses(&self, n: u32) -> impl Iterator<Item = RangeInclusive<u64>> {
        let bands = Band::last_of_order(n).and_below();
        bands.filter(move |&band| self.share.owns(n, band)).map(move |band| band.excesses(Some(n)))
    }

    fn total(&self) -> u64 {
        let ranges = self.orders.clone().flat_map(|n| self.excesses(n));
        ranges.map(|excesses| excesses.count() as u64).sum()
    }

    /// The next `count` cells. Those that share the sweeps of Q or A_α come on top.
    fn take(&mut self, count: usize, table: &Table) -> Result<Vec<Cell>> {
        let mut batch = Vec::new();
        let mut shared = 0;
        while batch.len() - shared < count && shared < SHARED_BATCH {
            if let Some(cell) = self.cells.next() {
                let is_shared = !self.plan.matrix.is_adjacency()
                    && self.plan.method_for(cell) == Method::Certify;
                shared += usize::from(is_shared);
                batch.push(cell);
            } else if let Some(n) = self.orders.next() {
                self.cells = self.open_cells(n, table)?.into_iter();
            } else {
                break;
            }
        }
        Ok(batch)
    }

    fn open_cells(&self, n: u32, table: &Table) -> Result<Vec<Cell>> {
        let proved = table.excesses_of_order(n, Status::Proved)?;
        let stored = match proved.len() as u64 == Cell::count(n) {
            true => Vec::new(),
            false => table.excesses_of_order(n, Status::Candidate)?,
        };
        let is_done = |cell: &Cell| {
            let has = |excesses: &[u64]| excesses.binary_search(&cell.excess()).is_ok();
            has(&proved) || (has(&stored) && self.plan.status_for(*cell) == Status::Candidate)
        };

        let cells = self.excesses(n).flatten().filter_map(|e| Cell::with_excess(n, e));
        let (done, open): (Vec<Cell>, Vec<Cell>) = cells.partition(is_done);
        self.control.tick(done.len() as u64)?;
        Ok(open)
    }
}

fn fill(writer: &mut Writer, work: &mut Work<'_>) -> Result<Tally> {
    let control = work.control;
    let mut batches = Batches::new(work.plan, *work.orders.end(), &control.cancel);
    let mut tally = Tally::default();
    let mut solved: Vec<Answer> = Vec::new();
    let mut size = *BATCH_SIZES.start();
    loop {
        let cells = work.take(size, &writer.table)?;
        if cells.is_empty() && solved.is_empty() {
            return Ok(tally);
        }

        let started = Instant::now();
        let write = || {
            solved.iter().for_each(|answer| discovery::announce(&answer.best, control));
            writer.put_missing(&solved)
        };
        let (written, next) = rayon::join(write, || batches.solve(&cells));
        let written = written?;
        tally.proved += written.proved;
        tally.candidate += written.candidate;
        control.observer.advance(solved.len() as u64);
        solved = next?;

        size = if started.elapsed() < BATCH_TIME { size * 2 } else { size / 2 };
        size = size.clamp(*BATCH_SIZES.start(), *BATCH_SIZES.end());
    }
}
