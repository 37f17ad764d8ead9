//! The claims that a job is given: built in, from a file, or as one line.

use std::path::Path;
use std::sync::Arc;

use crate::claims::{self, Claim, Class, Draft, Finding, Text};
use crate::error::{Result, bail};
use crate::formats::files::Lines;
use crate::formula;
use crate::graph::Matrix;

const MAX_FILE: usize = 1 << 20;

/// Claims, sorted into those that can be tested on a matrix and a class, and the rest.
pub(super) struct ClaimSet {
    pub fit: Vec<Arc<Claim>>,
    /// A finding for each claim that cannot be tested, and a gap for each that can.
    slots: Vec<Option<Finding>>,
}

impl ClaimSet {
    /// An unfit claim gets a finding if the user named it, and is otherwise left out.
    pub fn new(claims: Vec<Claim>, are_named: bool, matrix: Matrix, class: Class) -> Result<Self> {
        let mut chosen = Self { fit: Vec::new(), slots: Vec::new() };
        for claim in claims.into_iter().map(Arc::new) {
            match Finding::if_unfit(&claim, matrix, class) {
                Some(finding) => chosen.slots.extend(are_named.then_some(Some(finding))),
                None => {
                    claim.check_letters(matrix)?;
                    chosen.fit.push(claim);
                    chosen.slots.push(None);
                }
            }
        }
        Ok(chosen)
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
