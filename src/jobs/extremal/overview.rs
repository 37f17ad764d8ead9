//! What `status`, `show` and `export` make of a database of `extremal`.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::control::Control;
use crate::error::{Result, bail};
use crate::extremal::published::Comparison;
use crate::extremal::table::{ExtremalTable, StoredProblem, StoredRow};
use crate::extremal::{BlankRows, Extremum, Series, literature};
use crate::formats::notation::snippet::Snippet;
use crate::jobs::output::Printable;
use crate::jobs::sink::{Format, Sink};
use crate::mine::extrema::Families;
use crate::solve::Status;
use crate::store::{Database, Filter, Run};
use crate::text::{counted, spans, table};

const COLUMNS: [&str; 10] =
    ["problem", "n", "m", "value", "status", "method", "count", "graph6", "name", "run_id"];

pub struct Tables {
    pub db: PathBuf,
    pub problems: Vec<StoredProblem>,
    pub runs: Vec<Run>,
}

/// One graph of the export.
#[derive(Serialize)]
struct Line<'a> {
    problem: &'a str,
    n: u32,
    m: u64,
    value: f64,
    status: Status,
    method: String,
    count: u64,
    graph6: String,
    name: &'a Option<String>,
    run_id: i64,
}

/// The keys of the rows that have a graph and this status.
pub fn keys_with(stored: &StoredProblem, status: Status) -> Vec<u64> {
    stored.shown().filter(|row| row.status == status).map(|row| row.key.into()).collect()
}

impl Tables {
    pub fn of(db: &Path) -> Result<Self> {
        let table = ExtremalTable::read(db)?;
        Ok(Self { db: db.into(), problems: table.problems()?, runs: table.runs()? })
    }

    /// The texts with parameters that its runs were for, each once.
    fn series(&self) -> Result<Vec<Series>> {
        let mut all: Vec<Series> = Vec::new();
        for run in &self.runs {
            let Ok(own) = Option::<Vec<Series>>::deserialize(&run.parameters["series"]) else {
                bail!(Database, "{}: the series of run {} is damaged", self.db.display(), run.id);
            };
            for series in own.into_iter().flatten() {
                if !all.iter_mut().any(|earlier| earlier.absorb(&series)) {
                    all.push(series);
                }
            }
        }
        Ok(all)
    }

    /// The remarks of all problems, each with its problem.
    pub fn remarks(&self) -> Vec<String> {
        let of_one = |stored: &StoredProblem| {
            let name = crate::text::one_line(&stored.name);
            stored.remarks().into_iter().map(move |remark| format!("`{name}`: {remark}"))
        };
        self.problems.iter().flat_map(of_one).collect()
    }

    /// What `mine` finds.
    pub fn families(&self, attack_seconds: f64, control: &Control) -> Result<Families> {
        crate::mine::extrema::mine(&self.problems, &self.series()?, attack_seconds, control)
    }

    /// The built-in problems that it holds, each against its published statement. Without ids, all
    /// of them.
    pub fn comparisons(&self, ids: &[String]) -> Result<Vec<Comparison>> {
        let wanted =
            ids.iter().map(|id| literature::find(id)).collect::<Result<Vec<_>>>()?.concat();
        let mut comparisons = Vec::new();
        for stored in &self.problems {
            if let Some(published) = literature::about(&stored.problem.statement)
                && (ids.is_empty() || wanted.iter().any(|own| own.id == published.id))
            {
                comparisons.push(published.compare(&stored.problem, stored.best_rows())?);
            }
        }
        if comparisons.is_empty() {
            bail!(
                Invalid,
                "{} holds no such problem of the literature; `perron mine` finds its own \
                 statements",
                self.db.display()
            );
        }
        Ok(comparisons)
    }

    pub fn status(&self) -> Printable {
        let (mut lines, mut entries, mut totals) = (Vec::new(), Vec::new(), [0; 2]);
        let blank_rows: Vec<BlankRows> =
            self.problems.iter().map(StoredProblem::blank_rows).collect();
        for (stored, blank) in self.problems.iter().zip(&blank_rows) {
            let [proved, candidate] =
                [Status::Proved, Status::Candidate].map(|status| keys_with(stored, status));
            totals = [totals[0] + proved.len(), totals[1] + candidate.len()];
            let (letter, id) = (
                stored.problem.statement.key.letter(),
                literature::about(&stored.problem.statement).map(|own| own.id.clone()),
            );
            let range = |keys: &[u64]| {
                if keys.is_empty() { "-".into() } else { format!("{letter} = {}", spans(keys)) }
            };
            lines.push(vec![
                range(&proved),
                range(&candidate),
                id.clone().unwrap_or_default(),
                stored.name.clone(),
            ]);
            entries.push(json!(
                {
                    "problem": stored.name, "id": id, "by": letter, "proved": proved,
                    "candidate": candidate, "empty": blank.empty,
                    "without_value": blank.without_value, "unsettled": blank.unsettled
                }
            ));
        }
        let [proved, candidate] = totals;
        let headline = format!(
            "{}: {}, {} proved, {candidate} candidate{}",
            self.db.display(),
            counted(entries.len() as u64, "problem"),
            counted(proved as u64, "row"),
            BlankRows::tally(blank_rows.iter())
        );
        let remarks: String = self.remarks().iter().map(|line| format!("{line}\n")).collect();
        Printable {
            text: format!(
                "{headline}\n\n{}{remarks}\n{}",
                table("<<<<", &["proved", "candidate", "id", "problem"], lines),
                Run::table(&self.runs)
            ),
            json: json!(
                {"proved": proved, "candidate": candidate, "problems": entries, "runs": self.runs}
            ),
        }
    }

    /// All rows, or those of one order or size in full, or those of the problems that a text names.
    /// The messages name the rows without a graph, which the JSON leaves out.
    pub fn show(&self, subject: Option<&str>) -> Result<(Printable, Vec<String>)> {
        let key = subject.and_then(|text| text.parse::<u32>().ok());
        let (mut text, mut json, mut messages) = (String::new(), Vec::new(), Vec::new());
        for stored in self.named(subject) {
            let wanted = || stored.best().filter(|best| key.is_none_or(|key| key == best.row.key));
            let blank = BlankRows::of(&stored.problem.statement, wanted().map(|best| &best.row));
            messages.extend(blank.messages());
            for (index, best) in wanted().filter(|best| best.row.count > 0).enumerate() {
                if index == 0 {
                    text += &format!(
                        "{}{}\n",
                        if json.is_empty() { "" } else { "\n" },
                        best.row.heading()
                    );
                }
                let history: Vec<&StoredRow> = stored
                    .rows
                    .iter()
                    .filter(|old| !old.is_best && old.row.key == best.row.key)
                    .collect();
                text += &format!(
                    "{}\n{}",
                    best.row,
                    if key.is_some() { self.details(best, &history) } else { String::new() }
                );
                let mut entry = json!(best);
                entry["history"] = json!(history);
                json.push(entry);
            }
        }
        if json.is_empty() && messages.is_empty() {
            bail!(
                Invalid,
                "{} holds no row for `{}`; `perron status` tells what it has",
                self.db.display(),
                crate::text::one_line(subject.unwrap_or("any problem"))
            );
        }
        messages.iter().for_each(|message| text += &format!("{message}\n"));
        Ok((Printable { text, json: json.into() }, messages))
    }

    /// All problems, unless the subject is a text that names some.
    fn named<'a>(&'a self, subject: Option<&'a str>) -> impl Iterator<Item = &'a StoredProblem> {
        let key = subject.and_then(|text| text.parse::<u32>().ok());
        let is_named = move |stored: &&StoredProblem| {
            let id = literature::about(&stored.problem.statement).map(|own| own.id.as_str());
            subject
                .is_none_or(|text| key.is_some() || id == Some(text) || stored.name.contains(text))
        };
        self.problems.iter().filter(is_named)
    }

    /// The graphs of the rows that [`Self::show`] shows, for other software, and what must be said
    /// of them.
    pub fn snippets(
        &self,
        subject: Option<&str>,
        format: Snippet,
    ) -> Result<(String, Vec<String>)> {
        let (mut text, mut notes) = (String::new(), self.show(subject)?.1);
        let key = subject.and_then(|text| text.parse::<u32>().ok());
        let mut count = 0;
        for stored in self.named(subject) {
            for row in stored.shown().filter(|row| key.is_none_or(|key| key == row.key)) {
                let place = format!(
                    "{}, at {} = {}",
                    stored.name,
                    stored.problem.statement.key.letter(),
                    row.key
                );
                notes.extend(
                    (row.status == Status::Candidate)
                        .then(|| format!("note: {place} is a candidate, not proved")),
                );
                for graph in row.read_graphs()? {
                    count += 1;
                    let name = if count == 1 { "G".into() } else { format!("G{count}") };
                    text +=
                        &(format.write_any(&graph, &name, &format!("{place}: {}", row.status))?
                            + "\n");
                }
            }
        }
        Ok((text, notes))
    }

    fn details(&self, StoredRow { row, run_id, .. }: &StoredRow, history: &[&StoredRow]) -> String {
        let graphs = row.graphs.iter().map(|graph| {
            let name = graph.name.as_deref().unwrap_or_default();
            format!("graph       {}  n = {}, m = {}  {name}", graph.graph6, graph.n, graph.m)
        });
        let obstacle = row.obstacle.iter().map(|obstacle| format!("not proved  {obstacle}"));
        let searches =
            (row.runs > Some(0)).then(|| format!("searches    {}", Extremum::ABOUT_SEARCHES));
        let run = self.runs.iter().filter(|run| run.id == *run_id).map(|run| {
            format!("run         {}: {} (commit {})", run.id, run.command_line, run.git_commit)
        });
        let earlier = history.iter().map(|old| {
            format!(
                "earlier     {} in run {}: {}",
                old.row.value_decimal,
                old.run_id,
                old.row.reason()
            )
        });
        graphs
            .chain(obstacle)
            .chain(searches)
            .chain(run)
            .chain(earlier)
            .map(|line| format!("     {}\n", line.trim_end()))
            .collect()
    }

    /// Writes a line for each graph. Returns their number, and how many are candidates.
    pub fn export(
        &self,
        format: Format,
        filter: &Filter,
        only: Option<Status>,
        out: &mut dyn Write,
    ) -> Result<(u64, u64)> {
        let (mut sink, mut lines, mut candidates) = (Sink::new(format, out), 0, 0);
        sink.header(&COLUMNS)?;
        for StoredRow { row, run_id, .. } in self.problems.iter().flat_map(StoredProblem::best) {
            let Extremum { problem, value, status, count, .. } = row;
            let graphs = row.graphs.iter().filter(|graph| {
                filter.orders.contains(&graph.n) && filter.sizes.contains(&graph.m)
            });
            for graph in graphs.filter(|_| only.is_none_or(|only| only == *status)) {
                match format {
                    Format::Graph6 => sink.line(&graph.graph6)?,
                    _ => sink.record(&Line {
                        problem,
                        n: graph.n,
                        m: graph.m,
                        value: *value,
                        status: *status,
                        method: row.method(),
                        count: *count,
                        graph6: graph.graph6.clone(),
                        name: &graph.name,
                        run_id: *run_id,
                    })?,
                }
                lines += 1;
                candidates += u64::from(*status == Status::Candidate);
            }
        }
        sink.flush().map(|()| (lines, candidates))
    }
}
