//! Testing claims on a table, on all threshold graphs, or on given graphs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::record;
use super::walk::{self, Fold};
use crate::claims::{
    self, Checker, Claim, Class, Draft, Finding, GraphChecker, GraphRecord, Text, Verdict,
};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::formats::files::{Graphs, Lines};
use crate::formula;
use crate::graph::{GraphRef, MAX_ORDER, Matrix};
use crate::store::{Scan, Survey, Table, Writer};
use crate::text::{counted, joined};

const MAX_FILE: usize = 1 << 20;

/// The graphs that a [`Check`] tests.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Over {
    /// The maximisers in this database.
    Table(PathBuf),
    /// Every connected threshold graph up to this order.
    Threshold(u32),
    /// These graphs.
    Graphs(Graphs),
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
    /// A TOML file of claims, in place of the built-in ones.
    pub claims: Option<PathBuf>,
    /// Only the claims with these ids, unless there are none.
    pub ids: Vec<String>,
    /// A claim of one line: a condition that every graph meets.
    pub holds: Option<String>,
    /// A claim of one line: every maximiser is in one of these families.
    pub maximiser: Vec<String>,
    /// What the claim of one line is restricted to.
    pub condition: Option<String>,
    /// Its integer parameters, such as `d=0..2`.
    pub parameters: Vec<String>,
    /// Whether it is for n large enough.
    pub eventually: bool,
    /// Whether given graphs that are disconnected are tested too.
    pub disconnected: bool,
    /// Whether verdicts on a table are stored in it; not by default.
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

    /// `16 claims: 14 hold, 1 refuted (1 known), …`.
    pub(crate) fn summary(&self) -> String {
        if self.findings.is_empty() {
            return "0 claims: no built-in claim is about this matrix and these graphs; give your own with option `holds`".into();
        }
        let tally = |verdict: Verdict| {
            let alike: Vec<&Finding> =
                self.findings.iter().filter(|finding| finding.verdict() == verdict).collect();
            let known = match alike.iter().filter(|finding| finding.is_known()).count() {
                0 => String::new(),
                known => format!(" ({known} known)"),
            };
            let name =
                if verdict == Verdict::Holds && alike.len() > 1 { "hold" } else { verdict.name() };
            (!alike.is_empty()).then(|| format!("{} {name}{known}", alike.len()))
        };
        let verdicts = [Verdict::Holds, Verdict::Refuted, Verdict::IllFormed, Verdict::Untested];
        format!(
            "{}: {}",
            counted(self.findings.len() as u64, "claim"),
            joined(verdicts.into_iter().filter_map(tally), ", ")
        )
    }
}

impl Check {
    /// The job that tests the built-in claims.
    pub fn new(over: Over) -> Self {
        Self {
            over,
            matrix: None,
            claims: None,
            ids: Vec::new(),
            holds: None,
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
        let (matrix, class) = match &self.over {
            Over::Table(db) => (Table::matrix_for(db, self.matrix)?, Class::Maximisers),
            Over::Threshold(_) => (self.matrix.unwrap_or_default(), Class::Threshold),
            Over::Graphs(_) => (self.matrix.unwrap_or_default(), Class::Graphs),
        };
        let are_named = self.claims.is_some() || self.is_one_line() || !self.ids.is_empty();
        let chosen = ClaimSet::new(claims, are_named, matrix, class);
        if self.is_one_line() && chosen.fit.is_empty() {
            bail!(
                Invalid,
                "a claim about maximisers needs a table; on other graphs, give a condition with option `holds`"
            );
        }

        let checker = GraphChecker::new(&chosen.fit, matrix, self.disconnected);
        let (findings, note) = control.run(|| match &self.over {
            Over::Table(db) => self.on_table(db, &chosen.fit, control),
            Over::Threshold(max_order) => {
                Ok((checker.findings(class, on_threshold(*max_order, &checker, control)?), None))
            }
            Over::Graphs(graphs) => {
                Ok((checker.findings(class, walk::given(graphs, &checker, control)?), None))
            }
        })?;
        Ok(Checked { findings: chosen.with(findings), note })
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

        let findings = checker.findings(&survey);
        if self.store
            && let Err(error) = store(db, &findings, control)
        {
            control.observer.warn(&format!("the verdicts were not stored: {error}"));
        }
        Ok((findings, survey.note()))
    }

    fn is_one_line(&self) -> bool {
        self.holds.is_some() || !self.maximiser.is_empty()
    }

    fn chosen_claims(&self) -> Result<Vec<Claim>> {
        if self.is_one_line() && (self.claims.is_some() || !self.ids.is_empty()) {
            bail!(Invalid, "give either a claim of one line, or a file and ids of claims");
        } else if self.is_one_line() {
            return Ok(vec![self.one_line().compile()?]);
        } else if self.condition.is_some() || !self.parameters.is_empty() || self.eventually {
            bail!(
                Invalid,
                "`where`, `for` and `eventually` need a claim: give `holds` or `maximiser`"
            );
        }

        let mut claims = read_claims(self.claims.as_deref())?;
        if let Some(id) = self.ids.iter().find(|id| claims.iter().all(|claim| claim.id() != *id)) {
            bail!(Invalid, "{}", formula::unknown("id", id, claims.iter().map(Claim::id)));
        }
        claims.retain(|claim| self.ids.is_empty() || self.ids.iter().any(|id| id == claim.id()));
        Ok(claims)
    }

    fn one_line(&self) -> Draft {
        let parameter = |text: &String| {
            let (name, range) = text.split_once('=').unwrap_or((text, ""));
            let range =
                Text { column: name.chars().count() + 2, ..Text::new("option `for`", range) };
            (Text::new("option `for`", name.trim()), range)
        };
        Draft {
            id: Text::new("the command line", "command-line"),
            parameters: self.parameters.iter().map(parameter).collect(),
            condition: self.condition.as_ref().map(|text| Text::new("option `where`", text)),
            maximiser: self
                .maximiser
                .iter()
                .map(|text| Text::new("option `maximiser`", text))
                .collect(),
            holds: self.holds.as_ref().map(|text| Text::new("option `holds`", text)),
            eventually: self.eventually,
            ..Draft::default()
        }
    }
}

/// Claims, sorted into those that can be tested on a matrix and a class, and the rest.
pub(super) struct ClaimSet {
    pub fit: Vec<Arc<Claim>>,
    /// A finding for each claim that cannot be tested, and a gap for each that can.
    slots: Vec<Option<Finding>>,
}

impl ClaimSet {
    /// An unfit claim gets a finding if the user named it, and is otherwise left out.
    pub fn new(claims: Vec<Claim>, are_named: bool, matrix: Matrix, class: Class) -> Self {
        let mut chosen = Self { fit: Vec::new(), slots: Vec::new() };
        for claim in claims.into_iter().map(Arc::new) {
            match Finding::if_unfit(&claim, matrix, class) {
                Some(finding) => chosen.slots.extend(are_named.then_some(Some(finding))),
                None => {
                    chosen.fit.push(claim);
                    chosen.slots.push(None);
                }
            }
        }
        chosen
    }

    /// All findings in the order of the claims, given those of the fit ones.
    pub fn with(&self, findings: Vec<Finding>) -> Vec<Finding> {
        let mut findings = findings.into_iter();
        self.slots.iter().filter_map(|slot| slot.clone().or_else(|| findings.next())).collect()
    }
}

impl Fold for GraphChecker<'_> {
    type State = Vec<GraphRecord>;

    fn blank(&self) -> Self::State {
        GraphChecker::blank(self)
    }

    fn add(&self, records: &mut Self::State, graph: GraphRef<'_>, number: u64) -> Result<()> {
        self.test(records, graph, number)
    }

    fn join(&self, records: Self::State, others: Self::State) -> Result<Self::State> {
        Ok(GraphChecker::join(records, others))
    }
}

fn on_threshold(
    max_order: u32,
    checker: &GraphChecker<'_>,
    control: &Control,
) -> Result<Vec<GraphRecord>> {
    walk::threshold_count(max_order)?;
    control
        .observer
        .begin("graphs", Some((1..=max_order).map(walk::threshold_count).sum::<Result<u64>>()?));
    (1..=max_order).try_fold(checker.blank(), |records, n| {
        Ok(GraphChecker::join(records, walk::threshold(n, checker, control)?))
    })
}

/// The claims of a file, or without one the built-in claims.
pub(super) fn read_claims(path: Option<&Path>) -> Result<Vec<Claim>> {
    let Some(path) = path else { return Ok(claims::built_in()) };
    let mut lines = Lines::open(path)?;
    let mut text = String::new();
    while let Some(line) = lines.next_line()? {
        text.extend([&line, "\n"]);
        if text.len() > MAX_FILE {
            bail!(Limit, "{}: a claims file is limited to {MAX_FILE} bytes", lines.name);
        }
    }
    claims::read(&lines.name, &text)
}

fn store(db: &Path, findings: &[Finding], control: &Control) -> Result<()> {
    let writer = Writer::begin(Table::amend(db)?, &record::plain("check", control))?;
    writer.end(writer.put_verdicts(findings.iter().filter_map(Finding::row)))
}
