//! A conjecture: a claim that `check` can test, with its support. Its sentence is made from the
//! claim, so the two say the same.

use std::sync::Arc;

use dashu_ratio::RBig;
use serde::Serialize;

use crate::claims::{Checker, Claim, Draft, Text, Verdict};
use crate::control::Cancel;
use crate::error::Result;
use crate::formula::{Dialect, Phrase};
use crate::graph::{Alphas, Cell, MAX_ORDER};
use crate::mine::families::family::Family;
use crate::store::cells::tally::{Cells, Coverage};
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
    /// It speaks only of the cells that it lists.
    pub is_fact: bool,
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
    /// The cells beyond the table in which it was tried.
    pub(crate) attacked: Coverage,
    /// Whether it only states what was found in the cells that it lists, and so is no conjecture.
    pub is_fact: bool,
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

/// A statement that was fitted, and the first order and size at which it was then found false.
#[derive(Debug, Serialize)]
pub struct Fallen {
    pub id: String,
    pub statement: String,
    pub n: u32,
    pub m: u64,
}

impl Fallen {
    pub fn at(conjecture: &Conjecture, n: u32, m: u64) -> Self {
        Self { id: conjecture.id.clone(), statement: conjecture.statement.clone(), n, m }
    }
}

impl Conjecture {
    pub(super) fn new(sketch: Sketch<'_>, alphas: Alphas, disconnected: bool) -> Result<Self> {
        let text = |text: String| Text::new("a mined conjecture", text);
        let parameter = |least: u64| (text("d".into()), text(format!("{least}..")));
        // The cover spells out each family. Elsewhere one of the literature goes by its name.
        let named = |family: &&Family| match !["D", "V", "S"].contains(&family.name.as_str())
            || sketch.id == COVER
        {
            true => text(format!("{} = {}", family.name, family.formula)),
            false => text(family.name.clone()),
        };
        let draft = Draft {
            id: text(sketch.id.clone()),
            source: Some("perron mine".into()),
            matrix: Some(text(match (alphas, alphas.ends()) {
                (Alphas::One(matrix), _) => matrix.to_string(),
                (_, [from, to]) => {
                    format!("{from} <= alpha {} {to}", if to == RBig::ONE { "<" } else { "<=" })
                }
            })),
            disconnected,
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
        let label =
            if sketch.is_fact { "A fact about these cells, and no conjecture. " } else { "" };
        claim.draft.note = Some(format!("{label}{statement}"));
        Ok(Self {
            id: sketch.id,
            statement,
            support: Coverage::default(),
            attacked: Coverage::default(),
            is_fact: sketch.is_fact,
            held_back: 0,
            tested: false,
            exceptions: sketch.exceptions,
            remark: sketch.remark,
            matches: None,
            overlaps: None,
            claim: Arc::new(claim),
        })
    }

    pub(super) fn hold_back(&mut self, cells: u64) {
        self.held_back += cells;
        self.tested = self.held_back > 0;
    }

    /// The first thousand cells that it leaves out.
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

    /// Whether it is known to be false. Such a statement is no longer offered, so it never is.
    #[deprecated(note = "always false; a statement that fails is left out of `Mined::conjectures`")]
    pub fn is_refuted(&self) -> bool {
        self.claim.draft.known == Some(Verdict::Refuted)
    }

    /// Range, support, exceptions and standing, one phrase each.
    pub(crate) fn evidence(&self) -> Vec<String> {
        if self.is_fact {
            return vec!["this is a fact about these cells, and no conjecture".into()];
        }
        let attack = match self.attacked.range.filter(|_| self.attacked.cells.total() > 0) {
            Some(range) => format!(
                "attacked in {} beyond the table, up to n = {}",
                counted(self.attacked.cells.total(), "cell"),
                range.max_n
            ),
            None => "not attacked beyond the table".into(),
        };
        let unseen = match self.held_back {
            0 => "every cell in its range was used to fit it".into(),
            count => format!("no fit has seen {} of these cells", grouped(count)),
        };
        let exceptions = (self.exceptions.count > 0).then(|| {
            format!("{}: {}", counted(self.exceptions.count, "exception"), self.exceptions)
        });
        let standing = match (&self.matches, &self.overlaps) {
            (Some(id), _) => Some(format!("matches the built-in claim {id}")),
            (_, Some(id)) => Some(format!("overlaps the built-in claim {id}")),
            _ => None,
        };
        let in_table = match self.support.cells.total() {
            0 => "no cell of the table is in its range".into(),
            _ => format!("true in {} of the table", self.support.cells),
        };
        let support = format!("{in_table}; {attack}; {unseen}");
        self.remark.clone().into_iter().chain([support]).chain(exceptions).chain(standing).collect()
    }
}

fn checker_of(conjectures: &[Conjecture]) -> Checker {
    Checker::new(conjectures.iter().map(|conjecture| Arc::clone(&conjecture.claim)))
}

/// Takes out those that the records refute. `note` tells each of the others what it was tested on.
fn sift(
    conjectures: &mut Vec<Conjecture>,
    checker: Checker,
    mut note: impl FnMut(&mut Conjecture, usize, Coverage),
) -> Vec<Fallen> {
    let mut fallen = Vec::new();
    for (index, (mut conjecture, record)) in
        std::mem::take(conjectures).into_iter().zip(checker.records).enumerate()
    {
        match record.counterexamples.first().map(|failure| failure.found.0.cell()) {
            Some(cell) => fallen.push(Fallen::at(&conjecture, cell.n(), cell.m())),
            None if record.verdict() == Verdict::IllFormed => {}
            None => {
                note(&mut conjecture, index, record.tested);
                conjectures.push(conjecture);
            }
        }
    }
    fallen
}

/// Runs each claim over cells of the attack, and returns those that fall.
pub fn test_beyond(
    conjectures: &mut Vec<Conjecture>,
    entries: &[Entry],
    are_unseen: bool,
    cancel: &Cancel,
) -> Result<Vec<Fallen>> {
    let mut checker = checker_of(conjectures);
    checker.feed(entries, cancel)?;
    Ok(sift(conjectures, checker, |conjecture, _, tested| {
        conjecture.attacked.absorb(tested);
        conjecture.hold_back(if are_unseen { tested.cells.total() } else { 0 });
    }))
}

/// Runs each claim over the table, as `check` would, and returns those that fall. One that speaks
/// of no cell is dropped.
pub fn test_on_table(
    conjectures: &mut Vec<Conjecture>,
    table: &impl Scan,
    cutoff: u32,
    cancel: &Cancel,
    mut alongside: impl FnMut(&[Entry]) -> Result<()> + Send,
) -> Result<Vec<Fallen>> {
    let mut checker = checker_of(conjectures);
    let mut visit = |checker: &mut Checker, page: &[Entry]| {
        let (fed, visited) = rayon::join(|| checker.feed(page, cancel), || alongside(page));
        fed.and(visited)
    };

    table.scan(0..=cutoff, |page| visit(&mut checker, page))?;
    let fitted: Vec<u64> =
        checker.records.iter().map(|record| record.tested.cells.total()).collect();
    table.scan(cutoff + 1..=MAX_ORDER, |page| visit(&mut checker, page))?;

    let fallen = sift(conjectures, checker, |conjecture, index, tested| {
        conjecture.support = tested;
        conjecture.hold_back(tested.cells.total() - fitted[index]);
    });
    conjectures.retain(|conjecture| {
        conjecture.support.cells.total() + conjecture.attacked.cells.total() > 0
    });
    Ok(fallen)
}
