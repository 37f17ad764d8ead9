//! Testing claims on a table, on all threshold graphs, or on given graphs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::claim_set::{ClaimSet, Origin, choose, one_line};
use super::extremal::overview::Tables;
use super::phases::answers::Answers;
use super::record;
use crate::claims::{
    Checker, Claim, Class, Draft, Finding, Goal, GraphChecker, GraphEvidence, Position, Text,
    Verdict,
};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::extremal::Extremum;
use crate::extremal::published::Comparison;
use crate::formats::files::Graphs;
use crate::graph::{AlphaRange, Alphas, GraphRef, MAX_ORDER, Matrix};
use crate::hunt::Listing;
use crate::hunt::walk::{self, Fold};
use crate::solve::Status;
use crate::store::{Kind, Scan, Survey, Table, Writer};
use crate::text::{counted, joined};

/// The graphs that a [`Check`] tests.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Over {
    /// The maximisers in this database, or the winners of an extremal table.
    Table(PathBuf),
    /// Every connected threshold graph up to this order.
    Threshold(u32),
    /// These graphs.
    Graphs(Graphs),
    /// Every connected graph up to this order. Where the claims keep to a class, only its graphs
    /// are made.
    Connected(u32),
}

/// Tests claims: the built-in ones, those of a file, or one that is given by its parts.
///
/// ```
/// use perron::{Check, Control, Over, Verdict};
///
/// let mut job = Check::new(Over::Threshold(8));
/// job.holds = Some("rho >= sqrt(max_degree)".into());
/// let checked = job.run(&Control::default())?;
/// assert_eq!(checked.findings[0].verdict(), Verdict::Holds);
/// # Ok::<(), perron::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// The graphs to test.
    pub over: Over,
    /// By default that of the table, or else the adjacency matrix.
    pub matrix: Option<Matrix>,
    /// A range of α, in place of a matrix. By default that of the table, if it has one.
    pub range: Option<AlphaRange>,
    /// A TOML file of claims, in place of the built-in ones.
    pub claims: Option<PathBuf>,
    /// Only the claims with these ids, unless there are none. An id may end in `*`, and without a
    /// file it also finds the statements from the literature that come with perron.
    pub ids: Vec<String>,
    /// A claim of one line: a condition that every graph meets.
    pub holds: Option<String>,
    /// The graphs for which its two sides are said to be equal, and no others.
    pub equality: Option<String>,
    /// A claim of one line: every maximiser is in one of these families.
    pub maximiser: Vec<String>,
    /// What the claim of one line is restricted to.
    pub condition: Option<String>,
    /// Its integer parameters, such as `d=0..2`.
    pub parameters: Vec<String>,
    /// Whether it is for n large enough.
    pub eventually: bool,
    /// Whether given graphs that are disconnected are tested too. On a table, whether the
    /// maximisers are those among all graphs.
    pub disconnected: bool,
    /// Whether verdicts on the connected maximisers of one matrix are stored in their table; not by
    /// default.
    pub store: bool,
}

/// What a [`Check`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// One for each claim, in their order.
    pub findings: Vec<Finding>,
    /// Which of the cells that a table implies were tested, if it implies any.
    pub note: Option<String>,
}

impl Checked {
    /// Whether a claim is refuted or ill-formed, and was not known to be.
    pub(crate) fn has_news(&self) -> bool {
        self.findings.iter().any(|finding| {
            matches!(finding.verdict(), Verdict::Refuted | Verdict::IllFormed)
                && !finding.is_known()
        })
    }

    /// `16 claims: 14 hold, 1 refuted (1 known), …`. A summary that stands for findings which are
    /// not shown in full sets apart those that prove nothing for other graphs.
    pub(crate) fn summary(&self, is_brief: bool) -> String {
        if self.findings.is_empty() {
            return "0 claims: no built-in claim is about this matrix and these graphs; give your \
                    own with option `holds`"
                .into();
        }
        let is_apart = |finding: &&Finding| is_brief && finding.holds_only_where_tested();
        let tally = |verdict: Verdict| {
            let alike: Vec<&Finding> = self
                .findings
                .iter()
                .filter(|finding| finding.verdict() == verdict && !is_apart(finding))
                .collect();
            let known = match alike.iter().filter(|finding| finding.is_known()).count() {
                0 => String::new(),
                known => format!(" ({known} known)"),
            };
            let name =
                if verdict == Verdict::Holds && alike.len() > 1 { "hold" } else { verdict.name() };
            (!alike.is_empty()).then(|| format!("{} {name}{known}", alike.len()))
        };
        let apart = Some(self.findings.iter().filter(is_apart).count()).filter(|&count| count > 0);
        let apart = apart
            .map(|count| format!("{count} not refuted here, which is no proof for other graphs"));
        let verdicts = [Verdict::Holds, Verdict::Refuted, Verdict::IllFormed, Verdict::Untested];
        format!(
            "{}: {}",
            counted(self.findings.len() as u64, "claim"),
            joined(verdicts.into_iter().filter_map(tally).chain(apart), ", ")
        )
    }
}

impl Check {
    /// The job that tests the built-in claims.
    pub fn new(over: Over) -> Self {
        Self {
            over,
            matrix: None,
            range: None,
            claims: None,
            ids: Vec::new(),
            holds: None,
            equality: None,
            maximiser: Vec::new(),
            condition: None,
            parameters: Vec::new(),
            eventually: false,
            disconnected: false,
            store: false,
        }
    }

    /// Does the job.
    ///
    /// # Errors
    /// If a claim, the table or a graph cannot be read, a limit is passed, or the job is cancelled.
    pub fn run(&self, control: &Control) -> Result<Checked> {
        let claims = self.chosen_claims()?;
        let is_over_winners =
            matches!(&self.over, Over::Table(db) if Kind::of(db) == Some(Kind::Extrema));
        if self.has_own_claims() && !is_over_winners {
            claims.iter().for_each(|claim| claim.warn_of_letters(control));
        }
        let asked = self.range.map(Alphas::Range).or(self.matrix.map(Alphas::One));
        match &self.over {
            Over::Table(db) if is_over_winners && self.has_own_claims() => {
                return self.on_winners(db, control);
            }
            Over::Table(db) if Answers::are_needed(db, asked, self.disconnected) => {
                return self.on_answers(db, asked, claims, control);
            }
            _ if self.range.is_some() => bail!(
                Invalid,
                "a range of alpha needs a table that was built for it; other graphs are tested \
                 for one matrix at a time"
            ),
            _ => {}
        }
        let (matrix, class) = match &self.over {
            Over::Table(db) => (Table::matrix_for(db, self.matrix)?, Class::Maximisers),
            Over::Threshold(_) => (self.matrix.unwrap_or_default(), Class::Threshold),
            Over::Graphs(_) => (self.matrix.unwrap_or_default(), Class::Graphs),
            Over::Connected(_) => (self.matrix.unwrap_or_default(), Class::Connected),
        };
        let are_named = self.claims.is_some() || self.is_one_line() || !self.ids.is_empty();
        let chosen = ClaimSet::new(claims, are_named, matrix, class)?;
        if self.is_one_line() && chosen.fit.is_empty() {
            bail!(
                Invalid,
                "a claim about maximisers needs a table; on other graphs, give a condition with \
                 option `holds`"
            );
        }

        let checker = GraphChecker::new(&chosen.fit, matrix, self.disconnected);
        let (findings, note) = control.run(|| match &self.over {
            Over::Table(db) => self.on_table(db, &chosen.fit, control),
            Over::Threshold(max_order) => {
                Ok((checker.findings(class, on_threshold(*max_order, &checker, control)?), None))
            }
            Over::Connected(max_order) => {
                let goals: Vec<Goal<'_>> =
                    chosen.fit.iter().map(|claim| Goal::Refute(claim, matrix)).collect();
                Ok((
                    checker.findings(class, on_connected(*max_order, &goals, &checker, control)?),
                    None,
                ))
            }
            Over::Graphs(graphs) => {
                Ok((checker.findings(class, walk::given(graphs, &checker, control)?), None))
            }
        })?;
        let checked = Checked { findings: chosen.with(findings), note };
        if self.store {
            self.store_verdicts(&checked, control);
        }
        Ok(checked)
    }

    /// Does the job for a database of [`Extremal`](crate::Extremal): compares each of its built-in
    /// problems, or those with the given ids, with the published statement.
    ///
    /// ```
    /// use perron::{Agreement, Check, Control, Extremal, Over};
    ///
    /// let folder = tempfile::tempdir()?;
    /// let db = folder.path().join("extremal.db");
    /// let mut job = Extremal::built_in(["no-c5"]);
    /// (job.max_n, job.db) = (Some(10), Some(db.clone()));
    /// job.run(&Control::default())?;
    /// let comparison = &Check::new(Over::Table(db)).comparisons()?[0];
    /// assert_eq!(comparison.verdict, Agreement::HoldsEarlier);
    /// # Ok::<(), perron::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the job has claims, or is not over such a database, or that holds no such problem.
    pub fn comparisons(&self) -> Result<Vec<Comparison>> {
        match &self.over {
            Over::Table(_) if self.has_own_claims() => bail!(
                Invalid,
                "a comparison with the literature takes no claim; `run` tests one on the winners"
            ),
            Over::Table(db) => Tables::of(db)?.comparisons(&self.ids),
            _ => bail!(Invalid, "only an extremal table can be compared with the literature"),
        }
    }

    /// Whether [`Self::comparisons`] does the job, and not [`Self::run`].
    pub(crate) fn is_over_extrema(&self) -> bool {
        let Over::Table(db) = &self.over else { return false };
        match Kind::to_open(db) {
            Kind::Maximisers | Kind::Phases | Kind::Hunts => false,
            Kind::Extrema => !self.has_own_claims(),
        }
    }

    /// Stores the verdicts on the connected maximisers of one matrix, or warns that it could not.
    pub(crate) fn store_verdicts(&self, checked: &Checked, control: &Control) {
        if let Over::Table(db) = &self.over
            && Kind::of(db) != Some(Kind::Extrema)
            && !Answers::are_needed(db, self.range.map(Alphas::Range), self.disconnected)
            && let Err(error) = store(db, &checked.findings, control)
        {
            control.observer.warn(&format!("the verdicts were not stored: {error}"));
        }
    }

    fn on_answers(
        &self,
        db: &Path,
        asked: Option<Alphas>,
        claims: Vec<Claim>,
        control: &Control,
    ) -> Result<Checked> {
        let origin = match (self.claims.is_some() || self.is_one_line(), self.ids.is_empty()) {
            (true, _) => Origin::User,
            (false, false) => Origin::Named,
            (false, true) => Origin::Default,
        };
        control.run(|| {
            let answers = Answers::open(db, asked, self.disconnected)?;
            let chosen = ClaimSet::for_answers(claims, origin, answers.alphas, self.disconnected)?;
            Ok(Checked { findings: chosen.test_on(&answers, control)?, note: None })
        })
    }

    fn on_table(
        &self,
        db: &Path,
        claims: &[Arc<Claim>],
        control: &Control,
    ) -> Result<(Vec<Finding>, Option<String>)> {
        let table = Table::open(db)?;
        let survey = Survey::new(&table, control)?;
        control.observer.begin("cells", None);
        let mut checker = Checker::new(claims.iter().cloned());
        survey.scan(0..=MAX_ORDER, |page| checker.feed(page, &control.cancel))?;

        control.cancel.check()?;
        Ok((checker.findings(&survey), survey.note()))
    }

    /// Tests the graphs of all rows of an extremal table, and no others.
    fn on_winners(&self, db: &Path, control: &Control) -> Result<Checked> {
        let tables = Tables::of(db)?;
        let mut matrices = tables.problems.iter().map(|stored| stored.problem.statement.matrix);
        let first = matrices.next().unwrap_or_default();
        if let (None, Some(other)) = (self.matrix, matrices.find(|other| *other != first)) {
            bail!(
                Invalid,
                "`rho` could be for {first} or for {other}, since the file has problems for both; \
                 give the matrix, with `alpha = 0` for A"
            );
        }
        let rows: Vec<&Extremum> =
            tables.problems.iter().flat_map(|stored| stored.shown()).collect();
        let graphs: Vec<String> =
            rows.iter().flat_map(|row| &row.graphs).map(|graph| graph.graph6.clone()).collect();
        let count = |test: fn(&Extremum) -> bool| rows.iter().filter(|row| test(row)).count();
        let mut note = format!(
            "This tested only the winners in {}: the {} of {} of {}.",
            db.display(),
            counted(graphs.len() as u64, "graph"),
            counted(rows.len() as u64, "row"),
            counted(tables.problems.len() as u64, "problem")
        );
        for (count, what) in [
            (count(|row| row.status == Status::Candidate), "that are only candidates"),
            (count(|row| row.count > row.graphs.len() as u64), "with more winners than are stored"),
        ] {
            note.extend((count > 0).then(|| format!(" Rows {what}: {count}.")));
        }
        let over = Over::Graphs(Graphs::texts(graphs.into_iter().map(Ok)));
        let job = Self {
            over,
            matrix: self.matrix.or(Some(first)),
            disconnected: true,
            store: false,
            ..self.clone()
        };
        Ok(Checked { note: Some(note), ..job.run(control)? })
    }

    fn has_own_claims(&self) -> bool {
        self.claims.is_some() || self.is_one_line()
    }

    fn is_one_line(&self) -> bool {
        self.holds.is_some() || !self.maximiser.is_empty()
    }

    fn chosen_claims(&self) -> Result<Vec<Claim>> {
        if self.is_one_line() && (self.claims.is_some() || !self.ids.is_empty()) {
            bail!(Invalid, "give either a claim of one line, or a file and ids of claims");
        } else if self.is_one_line() {
            return Ok(vec![self.one_line().compile()?]);
        } else if self.condition.is_some()
            || self.equality.is_some()
            || !self.parameters.is_empty()
            || self.eventually
        {
            bail!(
                Invalid,
                "`where`, `for` and `eventually` need a claim: give `holds` or `maximiser`"
            );
        }

        choose(self.claims.as_deref(), &self.ids)
    }

    pub(super) fn one_line(&self) -> Draft {
        Draft {
            maximiser: self
                .maximiser
                .iter()
                .map(|text| Text::new("option `maximiser`", text))
                .collect(),
            eventually: self.eventually,
            equality: self.equality.as_ref().map(|text| Text::new("option `equality`", text)),
            ..one_line(self.holds.as_deref(), self.condition.as_deref(), &self.parameters)
        }
    }
}

impl Fold for GraphChecker<'_> {
    type State = Vec<GraphEvidence>;

    fn blank(&self) -> Self::State {
        GraphChecker::blank(self)
    }

    fn add(
        &self,
        records: &mut Self::State,
        graph: GraphRef<'_>,
        position: Position,
    ) -> Result<()> {
        self.test(records, graph, position)
    }

    fn join(&self, records: Self::State, others: Self::State) -> Result<Self::State> {
        Ok(GraphChecker::join(records, others))
    }
}

fn on_threshold(
    max_order: u32,
    checker: &GraphChecker<'_>,
    control: &Control,
) -> Result<Vec<GraphEvidence>> {
    walk::threshold_count(max_order)?;
    control
        .observer
        .begin("graphs", Some((1..=max_order).map(walk::threshold_count).sum::<Result<u64>>()?));
    (1..=max_order).try_fold(checker.blank(), |records, n| {
        Ok(GraphChecker::join(records, walk::threshold(n, checker, control)?))
    })
}

fn on_connected(
    max_order: u32,
    goals: &[Goal<'_>],
    checker: &GraphChecker<'_>,
    control: &Control,
) -> Result<Vec<GraphEvidence>> {
    if goals.is_empty() {
        return Ok(checker.blank());
    }
    Listing::of(goals, max_order)?;
    Listing::expect_in_reach(goals, max_order)?;
    control.observer.begin("graphs", None);
    (1..=max_order).try_fold(checker.blank(), |records, n| {
        Ok(GraphChecker::join(records, walk::listed(&Listing::of(goals, n)?, n, checker, control)?))
    })
}

fn store(db: &Path, findings: &[Finding], control: &Control) -> Result<()> {
    let writer = Writer::begin(Table::amend(db)?, &record::plain("check", control))?;
    writer.end(writer.put_verdicts(findings.iter().filter_map(Finding::row)))
}
