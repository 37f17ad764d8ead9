//! The claims that a job is given: built in, from a file, or as one line.

use std::path::Path;
use std::sync::Arc;

use super::phases::answers::Answers;
use crate::claims::{self, Claim, Class, Draft, Finding, PhaseEvidence, Text};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::formats::files::Lines;
use crate::formula;
use crate::graph::{Alphas, MAX_ORDER, Matrix};

const MAX_FILE: usize = 1 << 20;
const NEEDS_DISCONNECTED: &str = "it is a claim about the maximisers among all graphs, so it \
                                  needs a table and option `disconnected`";

/// Who chose some claims.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// They are all the built-in ones.
    Default,
    /// They are built in, and were named by their ids.
    Named,
    /// They are the user's own.
    User,
}

/// Claims, sorted into those that can be tested on a matrix and a class, and the rest.
pub(super) struct ClaimSet {
    pub fit: Vec<Arc<Claim>>,
    /// A finding for each claim that cannot be tested, and a gap for each that can.
    slots: Vec<Option<Finding>>,
}

impl ClaimSet {
    /// An unfit claim gets a finding if the user named it, and is otherwise left out.
    pub fn new(claims: Vec<Claim>, are_named: bool, matrix: Matrix, class: Class) -> Result<Self> {
        let obstacle = |claim: &Claim| {
            if !claim.is_for(matrix) {
                Ok(Some(format!("it is not a claim about {}", matrix.in_words())))
            } else if claim.class() == Class::Maximisers && class != Class::Maximisers {
                Ok(Some("it is a claim about maximisers, so it needs a table".into()))
            } else if claim.draft.disconnected && claim.class() == Class::Maximisers {
                Ok(Some(NEEDS_DISCONNECTED.into()))
            } else {
                claim.check_letters(matrix).map(|()| None)
            }
        };
        Self::sorted(claims, are_named, (matrix.into(), class), obstacle)
    }

    /// For a range of α, or for maximisers among all graphs.
    pub fn for_answers(
        claims: Vec<Claim>,
        origin: Origin,
        alphas: Alphas,
        disconnected: bool,
    ) -> Result<Self> {
        let obstacle = |claim: &Claim| {
            let is_of_connected = origin != Origin::User
                && !claim.draft.disconnected
                && claim.class() == Class::Maximisers;
            Ok(match alphas {
                _ if claim.draft.disconnected && !disconnected => Some(NEEDS_DISCONNECTED.into()),
                _ if disconnected && is_of_connected => {
                    Some("it is a claim about the maximisers among connected graphs".into())
                }
                _ if claim.draft.eventually => Some(
                    "`eventually` is tested only on the connected maximisers in a table for one \
                     matrix"
                        .into(),
                ),
                Alphas::One(matrix) if !claim.is_for(matrix) => {
                    Some(format!("it is not a claim about {}", matrix.in_words()))
                }
                Alphas::One(matrix) => claim.check_letters(matrix).map(|()| None)?,
                Alphas::Range(_)
                    if origin == Origin::Default && !claim.has_condition_on_alpha() =>
                {
                    Some(String::new())
                }
                Alphas::Range(_) => match claim.obstacle_to_range() {
                    Some(obstacle) => {
                        bail!(Invalid, "claim `{}`: {obstacle}", crate::text::one_line(claim.id()))
                    }
                    None => None,
                },
            })
        };
        Self::sorted(claims, origin != Origin::Default, (alphas, Class::Maximisers), obstacle)
    }

    fn sorted(
        claims: Vec<Claim>,
        are_named: bool,
        (alphas, class): (Alphas, Class),
        obstacle: impl Fn(&Claim) -> Result<Option<String>>,
    ) -> Result<Self> {
        let mut chosen = Self { fit: Vec::new(), slots: Vec::new() };
        for claim in claims.into_iter().map(Arc::new) {
            match obstacle(&claim)? {
                Some(reason) => chosen
                    .slots
                    .extend(are_named.then(|| Some(Finding::unfit(&claim, alphas, class, reason)))),
                None => {
                    chosen.fit.push(claim);
                    chosen.slots.push(None);
                }
            }
        }
        Ok(chosen)
    }

    /// The findings on the answers of a table.
    pub fn test_on(&self, answers: &Answers, control: &Control) -> Result<Vec<Finding>> {
        let blank = |claim: &Arc<Claim>| {
            PhaseEvidence::new(Arc::clone(claim), answers.alphas, answers.disconnected)
        };
        let mut records: Vec<PhaseEvidence> = self.fit.iter().map(blank).collect();
        control.observer.begin("cells", None);
        answers.for_each_order(1..=MAX_ORDER, control, |order| {
            records.iter_mut().try_for_each(|record| record.feed(order, &control.cancel))
        })?;
        Ok(self.with(records.into_iter().map(Finding::of_answers).collect()))
    }

    /// All findings in the order of the claims, given those of the fit ones.
    pub fn with(&self, findings: Vec<Finding>) -> Vec<Finding> {
        let mut findings = findings.into_iter();
        self.slots.iter().filter_map(|slot| slot.clone().or_else(|| findings.next())).collect()
    }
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

/// Those claims of a file, or of all built-in ones, that have these ids. Without ids, those that
/// [`read_claims`] gives.
pub(super) fn choose(path: Option<&Path>, ids: &[String]) -> Result<Vec<Claim>> {
    let mut claims = read_claims(path)?;
    if ids.is_empty() {
        return Ok(claims);
    }
    if path.is_none() {
        claims.extend(claims::literature());
    }

    let finds = |id: &String, claim: &Claim| {
        id == claim.id() || id.strip_suffix('*').is_some_and(|start| claim.id().starts_with(start))
    };
    if let Some(id) = ids.iter().find(|id| !claims.iter().any(|claim| finds(id, claim))) {
        bail!(Invalid, "{}", formula::unknown("id", id, claims.iter().map(Claim::id)));
    }
    claims.retain(|claim| ids.iter().any(|id| finds(id, claim)));
    Ok(claims)
}

/// The claim that is given by its parts. A parameter is written as `d=0..2`.
pub(super) fn one_line(
    holds: Option<&str>,
    condition: Option<&str>,
    parameters: &[String],
) -> Draft {
    let parameter = |text: &String| {
        let (name, range) = text.split_once('=').unwrap_or((text, ""));
        let range = Text { column: name.chars().count() + 2, ..Text::new("option `for`", range) };
        (Text::new("option `for`", name.trim()), range)
    };
    Draft {
        id: Text::new("the command line", "command-line"),
        parameters: parameters.iter().map(parameter).collect(),
        condition: condition.map(|text| Text::new("option `where`", text)),
        holds: holds.map(|text| Text::new("option `holds`", text)),
        ..Draft::default()
    }
}
