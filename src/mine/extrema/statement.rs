//! All that is found in an extremal table: as JSON, as sentences, and as a file of claims.

use std::fmt;

use serde::Serialize;

use super::Miner;
use super::aside::Aside;
use super::family::ExtremalFamily;
use super::fit::Fitted;
use crate::error::Result;
use crate::extremal::BlankRows;
use crate::extremal::table::StoredProblem;

/// What [`Mine::families`](crate::Mine::families) found. It prints as the command does, and
/// serialises to its JSON.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Families {
    /// By problem, with those of the largest rows first.
    pub families: Vec<ExtremalFamily>,
    /// The rows that are in no family.
    pub(crate) exceptions: Vec<Aside>,
    /// The families that fitted the table, and that fail beyond it.
    pub(crate) fallen: Vec<Fallen>,
    /// The rows that are empty or unsettled, for each problem that has any.
    pub blank_rows: Vec<BlankRows>,
    #[serde(skip)]
    problems: Vec<Heading>,
}

/// What stands over the families of one problem.
#[derive(Clone, Debug)]
struct Heading {
    problem: String,
    letter: &'static str,
    remarks: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Fallen {
    pub problem: String,
    pub graph: String,
    pub beaten_by: Aside,
}

impl Families {
    pub(super) fn add(
        &mut self,
        stored: &StoredProblem,
        miner: &Miner<'_>,
        fitted: &[Fitted],
    ) -> Result<()> {
        let letter = stored.problem.statement.key.letter();
        self.problems.push(Heading {
            problem: stored.name.clone(),
            letter,
            remarks: stored.remarks(),
        });
        self.blank_rows.extend(Some(stored.blank_rows()).filter(|blank| blank.count() > 0));
        for family in fitted {
            self.families.push(ExtremalFamily::of(family, fitted, stored, miner)?);
        }
        for row in
            stored.shown().filter(|row| !fitted.iter().any(|family| family.speaks_of(row.key)))
        {
            self.exceptions.push(Aside::of(row, None)?);
        }
        for (family, row) in &miner.fallen {
            self.fallen.push(Fallen {
                problem: stored.name.clone(),
                graph: family.text(letter),
                beaten_by: row.clone(),
            });
        }
        Ok(())
    }

    /// Adds a family with parameters, after those that it sums up.
    pub(super) fn add_general(&mut self, family: ExtremalFamily) {
        if self.problems.iter().all(|heading| heading.problem != family.problem) {
            self.problems.push(Heading {
                problem: family.problem.clone(),
                letter: family.letter,
                remarks: Vec::new(),
            });
        }
        self.families.push(family);
    }

    /// The conjectures as a claims file, unless there are none.
    pub(crate) fn to_toml(&self) -> Option<String> {
        let claims: Vec<String> = (1..)
            .zip(&self.families)
            .map(|(number, family)| family.draft(number).to_toml())
            .collect();
        (!claims.is_empty()).then(|| {
            format!("# Conjectures mined from an extremal table.\n\n{}", claims.join("\n"))
        })
    }

    /// What is to be said of one problem beside its families, a sentence each.
    pub(crate) fn remarks(&self, problem: &str, letter: &str) -> Vec<String> {
        let fallen = self.fallen.iter().filter(|fallen| fallen.problem == problem);
        let fallen = fallen.map(|Fallen { graph, beaten_by, .. }| match beaten_by.count {
            0 => format!(
                "{graph} fits the table, but is not in the class at {letter} = {}",
                beaten_by.key
            ),
            _ => format!(
                "{graph} fits the table, but is beaten beyond it at {}",
                beaten_by.in_words(letter)
            ),
        });
        let exceptions = self.exceptions.iter().filter(|row| row.problem == problem);
        fallen
            .chain(exceptions.map(|row| format!("in no family, {}", row.in_words(letter))))
            .collect()
    }
}

impl fmt::Display for Families {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, Heading { problem, letter, remarks }) in self.problems.iter().enumerate() {
            writeln!(f, "{}{problem}", if index == 0 { "" } else { "\n" })?;
            let own: Vec<&ExtremalFamily> =
                self.families.iter().filter(|family| family.problem == *problem).collect();
            if own.is_empty() {
                writeln!(f, "  no family of expressions was found")?;
            }
            for family in own {
                let which = if family.ties.is_empty() {
                    "the only extremal graph"
                } else {
                    "an extremal graph"
                };
                writeln!(f, "  for {}, {which} is {}", family.condition, family.graph)?;
                let phrases = [family.evidence(), family.formulas()].concat();
                phrases.iter().try_for_each(|phrase| writeln!(f, "    {phrase}"))?;
            }
            let mut remarks = remarks.iter().cloned().chain(self.remarks(problem, letter));
            remarks.try_for_each(|remark| writeln!(f, "  {remark}"))?;
        }
        Ok(())
    }
}
