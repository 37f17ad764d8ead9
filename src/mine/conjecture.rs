//! A conjecture: a claim that `check` can test, with its support. Its sentence is made from the
//! claim, so the two say the same.

use std::sync::Arc;

use serde::Serialize;

use super::family::Family;
use crate::claims::{Checker, Claim, Draft, Text, Verdict};
use crate::control::Cancel;
use crate::error::Result;
use crate::formula::{Dialect, Phrase};
use crate::graph::{Cell, MAX_ORDER, Matrix};
use crate::store::tally::{Cells, Coverage};
use crate::store::{Entry, Scan};
use crate::text::{counted, grouped};

/// The id of the conjecture that the families hold every maximiser.
pub const COVER: &str = "cover";

/// The parts of a claim.
#[derive(Default)]
pub struct Sketch<'a> {
    pub id: String,
    pub condition: Option<String>,
    pub families: Vec<&'a Family>,
    pub holds: Option<String>,
    pub exactly: bool,
    pub some: bool,
    /// The claim is for n large enough, at each excess from this one on.
    pub eventually_from: Option<u64>,
    pub remark: Option<String>,
    /// The cells that the condition leaves out by name.
    pub exceptions: Cells,
}

/// A statement that [`Mine`](crate::Mine) proposes.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Conjecture {
    /// Its name in a file of claims.
    pub id: String,
    /// The statement as a sentence.
    pub statement: String,
    pub(crate) support: Coverage,
    /// How many of the cells that support it were not used for fitting.
    pub held_back: u64,
    /// Whether any was.
    pub tested: bool,
    pub(crate) exceptions: Cells,
    /// For a bound, how often it is attained.
    pub remark: Option<String>,
    /// The built-in claim that implies it.
    pub matches: Option<String>,
    /// Failing that, one that says the same in many of its cells.
    pub overlaps: Option<String>,
    #[serde(skip)]
    pub(crate) claim: Arc<Claim>,
}

impl Conjecture {
    pub(super) fn new(sketch: Sketch<'_>, matrix: Matrix) -> Result<Self> {
        let text = |text: String| Text::new("a mined conjecture", text);
        let parameter = |least: u64| (text("d".into()), text(format!("{least}..")));
        // The cover spells out each family. Elsewhere one of the literature goes by its name.
        let named = |family: &&Family| match family.name.starts_with('F') || sketch.id == COVER {
            true => text(format!("{} = {}", family.name, family.formula)),
            false => text(family.name.clone()),
        };
        let draft = Draft {
            id: text(sketch.id.clone()),
            source: Some("perron mine".into()),
            matrix: Some(text(matrix.to_string())),
            parameters: sketch.eventually_from.map(parameter).into_iter().collect(),
            eventually: sketch.eventually_from.is_some(),
            condition: sketch.condition.map(text),
            maximiser: sketch.families.iter().map(named).collect(),
            holds: sketch.holds.map(text),
            exactly: sketch.exactly,
            some: sketch.some,
            skip_misfits: !sketch.families.is_empty(),
            ..Draft::default()
        };
        let mut claim = draft.compile()?;
        let statement = claim.sentence(Dialect::Source, sketch.id != COVER).plain();
        claim.draft.note = Some(statement.clone());
        Ok(Self {
            id: sketch.id,
            statement,
            support: Coverage::default(),
            held_back: 0,
            tested: false,
            exceptions: sketch.exceptions,
            remark: sketch.remark,
            matches: None,
            overlaps: None,
            claim: Arc::new(claim),
        })
    }

    /// The first thousand cells that it leaves out, or in which it fails.
    pub fn exceptions(&self) -> &[Cell] {
        &self.exceptions.first
    }

    /// The conjecture as a part of a file of claims.
    pub fn to_toml(&self) -> String {
        self.claim.draft.to_toml()
    }

    pub(crate) fn sentence(&self, dialect: Dialect) -> Phrase {
        self.claim.sentence(dialect, self.id != COVER)
    }

    /// Whether the table itself refutes it.
    pub fn is_refuted(&self) -> bool {
        self.claim.draft.known == Some(Verdict::Refuted)
    }

    /// Range, support, exceptions and standing, one phrase each.
    pub(crate) fn evidence(&self) -> Vec<String> {
        let exceptions = match self.exceptions.count {
            0 => "no exceptions".into(),
            count if self.is_refuted() => format!(
                "false as it stands, with {}: {}",
                counted(count, "exception"),
                self.exceptions
            ),
            count => format!("{}: {}", counted(count, "exception"), self.exceptions),
        };
        let standing = match (&self.matches, &self.overlaps) {
            (Some(id), _) => format!("matches the built-in claim {id}"),
            (_, Some(id)) => format!("not among the built-in claims, though it overlaps {id}"),
            _ => "not among the built-in claims".into(),
        };
        let support = if self.tested {
            format!("tested on {} ({} held back)", self.support, grouped(self.held_back))
        } else {
            format!(
                "untested: it was fitted on {}, and no held-back cell is in its range",
                self.support
            )
        };
        self.remark.clone().into_iter().chain([support, exceptions, standing]).collect()
    }
}

/// Runs each claim over the table, as `check` would, for its support and its exceptions. One that
/// speaks of no cell is dropped.
pub fn test(
    conjectures: &mut Vec<Conjecture>,
    table: &impl Scan,
    cutoff: u32,
    cancel: &Cancel,
    mut alongside: impl FnMut(&[Entry]) -> Result<()> + Send,
) -> Result<()> {
    let mut checker =
        Checker::new(conjectures.iter().map(|conjecture| Arc::clone(&conjecture.claim)));
    let mut visit = |checker: &mut Checker, page: &[Entry]| {
        let (fed, visited) = rayon::join(|| checker.feed(page, cancel), || alongside(page));
        fed.and(visited)
    };

    table.scan(0..=cutoff, |page| visit(&mut checker, page))?;
    let fitted: Vec<u64> =
        checker.records.iter().map(|record| record.tested.cells.total()).collect();
    table.scan(cutoff + 1..=MAX_ORDER, |page| visit(&mut checker, page))?;

    for ((conjecture, record), fitted) in conjectures.iter_mut().zip(checker.records).zip(fitted) {
        conjecture.support = record.tested;
        conjecture.held_back = record.tested.cells.total() - fitted;
        conjecture.tested = conjecture.held_back > 0;
        if record.violations > 0 {
            let first =
                record.counterexamples.iter().map(|failure| failure.found.0.cell()).collect();
            conjecture.exceptions = Cells { count: record.violations, first };
            let draft = Draft { known: Some(Verdict::Refuted), ..conjecture.claim.draft.clone() };
            conjecture.claim = Arc::new(draft.compile()?);
        }
    }
    conjectures.retain(|conjecture| conjecture.support.cells.total() > 0);
    Ok(())
}
