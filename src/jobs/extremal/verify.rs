//! Checking a database of `extremal`. The checker crate proves the rows for a largest index again.
//! Any other proved row can only be proved again by the solver, and the result says which.

use std::fmt;
use std::path::Path;

use serde::Serialize;

use super::checked::{self, CheckedClass, Outcomes};
use super::checked_cuts;
use super::gaps::{Gap, Share, gaps, lone_shard};
use super::overview::Tables;
use crate::control::Control;
use crate::error::{Result, bail};
use crate::extremal::table::{ExtremalTable, StoredProblem};
use crate::extremal::{BlankRows, Extremum, Method, Problem, Stop, cut_reading, prove_again};
use crate::formula::is_name_of;
use crate::graph::Graph;
use crate::solve::Status;
use crate::store::Database;
use crate::text::{one_line, spans};

/// What [`Verify::extrema`](crate::Verify::extrema) found. It prints as the command does, and
/// serialises to its JSON.
#[derive(Serialize)]
#[non_exhaustive]
pub struct ExtremalVerification {
    /// Whether every row passed, and none is missing.
    pub verified: bool,
    /// The shard that the file is, if it is one.
    shard: Option<String>,
    /// For each problem, what has tested its rows.
    pub problems: Vec<VerifiedRows>,
    /// Each names its problem and its row.
    pub failures: Vec<String>,
}

/// The orders or sizes of one problem, by how their rows were tested.
#[derive(Serialize)]
#[non_exhaustive]
pub struct VerifiedRows {
    /// The objective and the class, in plain words.
    pub problem: String,
    by: &'static str,
    /// Proved again by the checker alone.
    pub by_checker: Vec<u64>,
    /// Likewise, but perron's evaluator tested a part of the condition on the best graphs.
    pub by_checker_and_evaluator: Vec<u64>,
    /// Proved again by the solver, which is no independent check.
    pub by_solver: Vec<u64>,
    /// Not proved. Their graphs are in the class and have the stored value.
    pub candidates: Vec<u64>,
    classes: Vec<CheckedClass>,
    /// The rows without a graph. Those that are proved stand in a list above too.
    blank_rows: BlankRows,
    #[serde(skip)]
    remarks: Vec<String>,
}

pub fn verify(db: &Path, control: &Control) -> Result<ExtremalVerification> {
    let table = ExtremalTable::read(db)?;
    let mut failures = table.file().damage()?;
    failures.extend(
        table
            .altered_objects()?
            .iter()
            .map(|name| format!("{name} is not as the format defines it")),
    );
    let tables =
        Tables { db: db.into(), problems: table.problems_as_stored()?, runs: table.runs()? };
    failures.extend(missing_rows(&tables));
    if failures.is_empty() && tables.problems.iter().all(|stored| stored.rows.is_empty()) {
        bail!(Invalid, "{} holds no row to verify", db.display());
    }
    let mut problems = Vec::new();
    for stored in &tables.problems {
        control.observer.begin(
            &format!("graphs for {}", stored.name.chars().take(40).collect::<String>()),
            None,
        );
        let mut faults = Vec::new();
        problems.push(control.run(|| test(stored, &mut faults, control))?);
        failures
            .extend(faults.iter().map(|fault| format!("`{}`: {fault}", one_line(&stored.name))));
    }
    let shard = lone_shard(&tables.runs).map(String::from);
    Ok(ExtremalVerification { verified: failures.is_empty(), shard, problems, failures })
}

/// A finished run has left a row for each key that it was asked for, a merge has those of the other
/// shards too, and each row has its run.
fn missing_rows(tables: &Tables) -> Vec<String> {
    let share = if lone_shard(&tables.runs).is_some() { Share::Own } else { Share::WholeJob };
    let finished = tables.runs.iter().filter(|run| run.finished());
    let fault = |gap: &Gap| format!("{gap}, though a finished job was to store them");
    let mut faults: Vec<String> =
        gaps(&tables.problems, finished, share).iter().map(fault).collect();
    for stored in tables.problems.iter().flat_map(|stored| &stored.rows) {
        if tables.runs.iter().all(|run| run.id != stored.run_id) {
            faults.push(format!("run {}: it is missing", stored.run_id));
        }
    }
    faults
}

fn test(
    stored: &StoredProblem,
    faults: &mut Vec<String>,
    control: &Control,
) -> Result<VerifiedRows> {
    let problem = &stored.problem;
    let mut tested = VerifiedRows {
        problem: stored.name.clone(),
        by: problem.statement.key.letter(),
        by_checker: Vec::new(),
        by_checker_and_evaluator: Vec::new(),
        by_solver: Vec::new(),
        candidates: Vec::new(),
        classes: Vec::new(),
        blank_rows: stored.blank_rows(),
        remarks: stored.remarks(),
    };
    if stored.name != problem.statement.to_string() {
        faults.push("its name is not that of its formulas".into());
    }
    let mut fail = |key: u32, fault: &str| {
        faults.push(format!("at {} = {key}, {fault}", problem.statement.key.letter()))
    };
    let (mut for_checker, mut outcomes) = (Vec::new(), Outcomes::default());
    for entry in &stored.rows {
        let row = &entry.row;
        if let Some(fault) = fault_of_graphs(problem, row)? {
            fail(row.key, fault);
        } else if row.status == Status::Candidate {
            tested
                .candidates
                .extend((entry.is_best && row.count > 0).then_some(u64::from(row.key)));
        } else if !entry.is_best {
            fail(row.key, "a proved row is not marked as the best");
        } else if row.method == Method::Cuts
            && let Some((outcome, told)) = checked_cuts::check(problem, row, control)?
        {
            outcomes.add(row.key, outcome, told);
        } else if checked::is_for_checker(problem, row) {
            for_checker.push(row);
        } else {
            match prove_again(problem, row, control) {
                Ok(fresh) if is_same_result(problem, &fresh, row)? => {
                    tested.by_solver.push(row.key.into())
                }
                Ok(_) => fail(row.key, "the stored graphs are not exactly the extremal ones"),
                Err(Stop::Obstacle(obstacle)) => {
                    fail(row.key, &format!("it could not be proved again: {}", obstacle.in_words()))
                }
                Err(Stop::Failure(error)) => return Err(error),
            }
        }
    }

    let mut outcomes = checked::check(problem, &for_checker, outcomes, control)?;
    outcomes.rows.sort_by_key(|own| own.0);
    tested.classes = outcomes.classes;
    for (key, outcome) in outcomes.rows {
        match outcome {
            Ok(proved) if proved.stands_alone => tested.by_checker.push(key.into()),
            Ok(_) => tested.by_checker_and_evaluator.push(key.into()),
            Err(failure) => fail(key, &failure.detail),
        }
    }
    Ok(tested)
}

/// Two values may agree in all their stored digits, so the graphs themselves are compared.
fn is_same_result(problem: &Problem, fresh: &Extremum, stored: &Extremum) -> Result<bool> {
    let figures = |row: &Extremum| (row.status, row.count, row.without_value);
    let best = |graphs: &[Graph]| Extremum::best_of(problem, stored.key, graphs);
    let [fresh_graphs, stored_graphs] = [fresh.read_graphs()?, stored.read_graphs()?];
    // Past a thousand graphs two proofs may list different ones, so it is enough that one ties.
    let own = best(&stored_graphs)?.graphs;
    let ties = best(
        &[fresh_graphs.first(), stored_graphs.first()]
            .into_iter()
            .flatten()
            .cloned()
            .collect::<Vec<Graph>>(),
    )?;
    let are_same = match fresh.count > fresh.graphs.len() as u64 {
        true => ties.graphs.iter().any(|graph| own.contains(graph)),
        false => own == fresh.graphs,
    };
    Ok(figures(fresh) == figures(stored) && are_same)
}

/// The graphs of a row must be distinct, be in the class, and have its value and their names.
fn fault_of_graphs(problem: &Problem, row: &Extremum) -> Result<Option<&'static str>> {
    let Ok(graphs) = row.read_graphs() else { return Ok(Some("a graph is not graph6")) };
    let fresh = Extremum::best_of(problem, row.key, &graphs)?;
    let is_described = |(graph, stored): (&Graph, &crate::extremal::ExtremalGraph)| {
        (graph.order(), graph.size()) == (stored.n as usize, stored.m)
            && stored.name.as_ref().is_none_or(|name| is_name_of(name, graph))
    };
    Ok(Some(if fresh.graphs.len() != graphs.len() {
        "a graph is outside the class, is worse than the others, or stands twice"
    } else if fresh.value_decimal != row.value_decimal
        || (fresh.value - row.value).abs() > 1e-12 * fresh.value.abs().max(1.0)
    {
        "the value is not that of the graphs"
    } else if !row.has_its_graphs() {
        "the count is not that of the graphs"
    } else if !graphs.iter().zip(&row.graphs).all(is_described) {
        "a graph has another order, size or name than is stored"
    } else if row.status == Status::Proved
        && (row.method == Method::Search
            || row.runs.or(row.agreed).is_some()
            || row.obstacle.is_some())
    {
        "the result of a search is called proved"
    } else if row.method == Method::Peeling
        && (problem.peeled_matrix().is_none() || row.without_value > 0)
    {
        "peeling cannot have given this row"
    } else if row.method == Method::Cuts
        && (cut_reading(problem, row.key).is_none() || row.without_value > 0)
    {
        "a cut cannot have given this row"
    } else if row.status == Status::Candidate
        && row.method != Method::Search
        && row.obstacle.is_none()
    {
        "a proof is called a candidate"
    } else {
        return Ok(None);
    }))
}

impl fmt::Display for ExtremalVerification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.failures.iter().try_for_each(|failure| writeln!(f, "FAILED: {failure}"))?;
        if !self.verified {
            return writeln!(f, "Not verified.");
        }
        for tested in &self.problems {
            writeln!(f, "{}", tested.problem)?;
            for (keys, how) in [
                (
                    &tested.by_checker,
                    "proved again by the checker, in integers, for the class below",
                ),
                (
                    &tested.by_checker_and_evaluator,
                    "proved again by the checker; perron's own evaluator tested the part of the \
                     condition that it could not",
                ),
                (
                    &tested.by_solver,
                    "only proved again by the solver itself, which is no independent check",
                ),
                (
                    &tested.candidates,
                    "candidates, not proved; their graphs are in the class and have the stored \
                     value",
                ),
            ] {
                if !keys.is_empty() {
                    writeln!(f, "  {} = {}: {how}", tested.by, spans(keys))?;
                }
            }
            tested.classes.iter().try_for_each(|class| write!(f, "{class}"))?;
            tested.remarks.iter().try_for_each(|phrase| writeln!(f, "  {phrase}"))?;
        }
        match &self.shard {
            Some(shard) => writeln!(f, "Verified, for the rows of shard {shard} alone."),
            None => writeln!(f, "Verified."),
        }
    }
}
