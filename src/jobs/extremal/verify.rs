//! Checking a database of `extremal`. The checker crate proves peeled rows again where it knows the
//! class. Any other proved row can only be proved again by the solver, and the result says which.

use std::fmt;
use std::path::Path;

use perron_checker::peel::{self, Claimed, Forbidden};
use serde::Serialize;

use super::gaps::{Gap, Share, gaps, lone_shard};
use super::overview::Tables;
use crate::claims::Leaders;
use crate::control::Control;
use crate::error::{Result, bail};
use crate::extremal::{BlankRows, Extremum, Key, Method, Problem, prove_again};
use crate::formula::words::Kinship;
use crate::formula::{Demand, class_of, demands, is_name_of};
use crate::graph::class::Closure;
use crate::graph::{Graph, GraphRef};
use crate::solve::Status;
use crate::store::Database;
use crate::store::extrema::{ExtremalTable, StoredProblem};
use crate::text::{one_line, spans};

#[derive(Serialize)]
pub struct Checked {
    pub verified: bool,
    /// The shard that the file is, if it is one.
    shard: Option<String>,
    problems: Vec<Tested>,
    failures: Vec<String>,
}

/// The keys of one problem, by how they were tested.
#[derive(Serialize)]
struct Tested {
    problem: String,
    by: &'static str,
    /// Proved again by the checker alone.
    by_checker: Vec<u64>,
    /// Likewise, but perron's evaluator tested the rest of the condition on the last level.
    by_checker_and_evaluator: Vec<u64>,
    by_solver: Vec<u64>,
    /// Their graphs are in the class and have the stored value.
    candidates: Vec<u64>,
    /// The rows without a graph. Those that are proved stand in a list above too.
    blank_rows: BlankRows,
    #[serde(skip)]
    remarks: Vec<String>,
}

pub fn verify(db: &Path, control: &Control) -> Result<Checked> {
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
    Ok(Checked { verified: failures.is_empty(), shard, problems, failures })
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

fn test(stored: &StoredProblem, faults: &mut Vec<String>, control: &Control) -> Result<Tested> {
    let problem = &stored.problem;
    let mut tested = Tested {
        problem: stored.name.clone(),
        by: problem.statement.key.letter(),
        by_checker: Vec::new(),
        by_checker_and_evaluator: Vec::new(),
        by_solver: Vec::new(),
        candidates: Vec::new(),
        blank_rows: stored.blank_rows(),
        remarks: stored.remarks(),
    };
    if stored.name != problem.statement.to_string() {
        faults.push("its name is not that of its formulas".into());
    }
    let mut fail = |key: u32, fault: &str| {
        faults.push(format!("at {} = {key}, {fault}", problem.statement.key.letter()))
    };
    let mut for_checker: Vec<(&Extremum, CheckedClass)> = Vec::new();
    for entry in &stored.rows {
        let row = &entry.row;
        // The solver lists the smallest orders, and the checker can as well peel them.
        let is_small = problem.peeled_matrix().is_some() && row.n <= 8 && row.without_value == 0;
        let is_whole = (row.method == Method::Peeling || is_small)
            && (1..=row.graphs.len() as u64).contains(&row.count);
        if let Some(fault) = fault_of_graphs(problem, row)? {
            fail(row.key, fault);
        } else if row.status == Status::Candidate {
            tested
                .candidates
                .extend((entry.is_best && row.count > 0).then_some(u64::from(row.key)));
        } else if !entry.is_best {
            fail(row.key, "a proved row is not marked as the best");
        } else if let Some(class) = CheckedClass::of(problem, row.key).filter(|_| is_whole) {
            for_checker.push((row, class));
        } else {
            match prove_again(problem, row, control)? {
                Ok(fresh) if is_same_result(problem, &fresh, row)? => {
                    tested.by_solver.push(row.key.into())
                }
                Ok(_) => fail(row.key, "the stored graphs are not exactly the extremal ones"),
                Err(obstacle) => {
                    fail(row.key, &format!("it could not be proved again: {obstacle}"))
                }
            }
        }
    }

    let share_a_pass = |a: &(&Extremum, CheckedClass), b: &(&Extremum, CheckedClass)| {
        a.1 == b.1 && problem.statement.key == Key::Order
    };
    for group in for_checker.chunk_by(share_a_pass) {
        let (rows, class) =
            (group.iter().map(|entry| entry.0).collect::<Vec<&Extremum>>(), &group[0].1);
        for (row, outcome) in rows.iter().zip(by_checker(problem, &rows, class, control)?) {
            match outcome {
                Ok(()) if class.is_whole => tested.by_checker.push(row.key.into()),
                Ok(()) => tested.by_checker_and_evaluator.push(row.key.into()),
                Err(failure) => fail(row.key, &failure.detail),
            }
        }
    }
    Ok(tested)
}

/// Two values may agree in all their stored digits, so the graphs themselves are compared.
fn is_same_result(problem: &Problem, fresh: &Extremum, stored: &Extremum) -> Result<bool> {
    let figures = |row: &Extremum| (row.status, row.count, row.without_value);
    let best = |graphs: &[Graph]| Extremum::best_of(problem, stored.key, graphs, stored.method);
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
    let fresh = Extremum::best_of(problem, row.key, &graphs, row.method)?;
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
    } else if row.status == Status::Candidate
        && row.method != Method::Search
        && row.obstacle.is_none()
    {
        "a proof is called a candidate"
    } else {
        return Ok(None);
    }))
}

/// The hereditary part of a class, as the checker takes it.
#[derive(PartialEq)]
struct CheckedClass {
    forbidden: Vec<(Graph, bool)>,
    /// Whether that is the whole condition.
    is_whole: bool,
}

impl CheckedClass {
    /// Nothing unless forbidden subgraphs give all of the hereditary part.
    fn of(problem: &Problem, key: u32) -> Option<Self> {
        let quantity = problem.quantity();
        let conditions = problem.goal().conditions();
        let mut class = Self { forbidden: Vec::new(), is_whole: !quantity.restricts_cells() };
        for condition in conditions.chunks(1) {
            let demands =
                demands(condition, Some(key).filter(|_| problem.statement.key == Key::Order));
            class.is_whole &= !demands.is_empty();
            for demand in demands {
                match forbidden_by(&demand) {
                    Some((graphs, is_all)) => {
                        class.forbidden.extend(graphs);
                        class.is_whole &= is_all;
                    }
                    None if class_of(&[demand]).part(Closure::Vertices).is_everything() => {
                        class.is_whole = false
                    }
                    None => return None,
                }
            }
        }
        Some(class)
    }
}

/// The graphs, induced or not, that a demand forbids, and whether it says no more than that.
fn forbidden_by(demand: &Demand) -> Option<(Vec<(Graph, bool)>, bool)> {
    let (word, allowed) = match demand {
        Demand::Lacks(Kinship::HasMinor, _) | Demand::AnyOf(_) => return None,
        Demand::Lacks(kinship, graph) => {
            return Some((vec![(graph.clone(), *kinship == Kinship::Induces)], true));
        }
        Demand::Count(word, allowed) => (word.name, allowed),
    };
    let (least, past) = (*allowed.start() as usize, (*allowed.end() as usize).saturating_add(1));
    let cycle =
        |order: usize| (Graph::from_fn(order, |v, w| w == v + 1 || w == v + order - 1), false);
    let graph = match word {
        "triangle_free" => return Some((vec![cycle(3)], true)),
        "girth" if (4..12).contains(&least) => {
            return Some(((3..least).map(cycle).collect(), *allowed.end() == u32::MAX));
        }
        // A bound below 0 is held as 0, so only the evaluator can tell the two apart.
        _ if !(2..=30).contains(&past) => return None,
        "clique_number" => (Graph::from_fn(past, |_, _| true), false),
        "independence_number" => (Graph::from_fn(past, |_, _| false), true),
        "max_degree" => (Graph::from_fn(past + 1, |v, _| v == 0), false),
        "matching_number" => (Graph::from_fn(2 * past, |v, w| v / 2 == w / 2), false),
        "chromatic_number" => {
            return Some((vec![(Graph::from_fn(past, |_, _| true), false)], false));
        }
        _ => return None,
    };
    Some((vec![graph], least == 0))
}

fn by_checker(
    problem: &Problem,
    rows: &[&Extremum],
    class: &CheckedClass,
    control: &Control,
) -> Result<Vec<perron_checker::Check>> {
    let mut claims = Vec::new();
    for row in rows {
        let graphs = row.read_graphs()?.iter().map(|graph| graph.words().to_vec()).collect();
        let size = (problem.statement.key == Key::Size).then_some(row.key);
        claims.push(Claimed {
            graphs,
            size,
            value: perron_checker::StoredReal(row.value.to_bits()),
        });
    }
    // A graph that the evaluator cannot judge counts as one of the class.
    let meets = |rows: &[u64]| {
        let (graph, mut leaders) = (Graph::of_rows(rows), Leaders::default());
        let quantity = problem.quantity();
        class.is_whole
            || quantity.offer(&mut leaders, GraphRef::General(&graph), 0, None).is_err()
            || leaders.count > 0
    };
    let forbidden: Vec<Forbidden> = class
        .forbidden
        .iter()
        .map(|(graph, is_induced)| Forbidden::new(graph.words().to_vec(), *is_induced))
        .collect();
    let matrix = problem.peeled_matrix().unwrap_or_default().for_checker();
    let question = peel::Question {
        matrix,
        forbidden: &forbidden,
        is_connected: problem.statement.is_connected,
        meets: &meets,
    };
    let outcomes = question.check(&claims, &control.cancel.for_checker());
    control.cancel.check().map(|()| outcomes)
}

impl fmt::Display for Checked {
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
                    "proved again by the checker, in integers and with none of the solver's code",
                ),
                (
                    &tested.by_checker_and_evaluator,
                    "peeled again by the checker; perron's own evaluator tested the rest of the \
                     condition",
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
            tested.remarks.iter().try_for_each(|phrase| writeln!(f, "  {phrase}"))?;
        }
        match &self.shard {
            Some(shard) => writeln!(f, "Verified, for the rows of shard {shard} alone."),
            None => writeln!(f, "Verified."),
        }
    }
}
