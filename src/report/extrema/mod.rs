//! The report on a database of `extremal`.

mod glossary;
pub mod sentences;
pub mod statements;
mod table;

use serde::Serialize;

use super::drawing::{Drawing, Point};
use super::listing::clipped;
use super::{Format, Rendered, layout, plots, prose};
use crate::error::Result;
use crate::extremal::table::StoredProblem;
use crate::extremal::{ExtremalGraph, Extremum, literature};
use crate::formats::notation::read_graph6;
use crate::mine::extrema::{ExtremalFamily, Families};
use crate::solve::Status;
use crate::store::Run;
pub use glossary::notation;
use sentences::{Compared, typeset};
use statements::Stated;
use table::Line;

const DRAWN_SIZE: Point = (230.0, 170.0);
/// A family is drawn at about this order, and so many exceptions are drawn.
const DRAWN_KEY: u32 = 12;
const MAX_DRAWN: usize = 4;

#[derive(Serialize)]
struct Document {
    /// Markup.
    notation: Vec<String>,
    /// The families with parameters.
    summaries: Vec<Summary>,
    problems: Vec<Section>,
    version: &'static str,
    citation: String,
}

/// One family for several of the problems.
#[derive(Serialize)]
struct Summary {
    question_markup: String,
    statement: Stated,
}

/// All that is said of one problem. The fields named `markup` are in the format of the document.
#[derive(Serialize)]
struct Section {
    /// That of a built-in problem.
    id: Option<&'static str>,
    question_markup: String,
    statements: Vec<Stated>,
    remarks: Vec<String>,
    published: Option<Compared>,
    grounds: Vec<String>,
    rows: Vec<Line>,
    /// Nothing if no row has a graph.
    plot: Option<usize>,
    figures: Vec<Figure>,
    commands: Vec<String>,
}

#[derive(Serialize)]
struct Figure {
    picture: usize,
    markup: String,
}

fn plot(rows: &[&Extremum], letter: &str) -> Drawing {
    let points: Vec<_> =
        rows.iter().map(|row| (row.key, row.value, row.status == Status::Proved)).collect();
    plots::values(&points, if letter == "n" { "order n" } else { "size m" })
}

impl Section {
    /// Its drawings are added to the list.
    fn of(
        stored: &StoredProblem,
        families: &Families,
        runs: &[Run],
        format: Format,
        drawings: &mut Vec<Drawing>,
    ) -> Result<Self> {
        let (rows, letter): (Vec<&Extremum>, _) =
            (stored.shown().collect(), stored.problem.statement.key.letter());
        let own: Vec<&ExtremalFamily> =
            families.families.iter().filter(|family| family.problem == stored.name).collect();
        let published = literature::about(&stored.problem.statement);
        let plot_place = (!rows.is_empty()).then_some(drawings.len());
        drawings.extend(plot_place.map(|_| plot(&rows, letter)));
        let example = |family: &&ExtremalFamily| {
            let key = *family
                .proved
                .iter()
                .chain(&family.candidate)
                .min_by_key(|key| key.abs_diff(DRAWN_KEY.into()))? as u32;
            Some((key, "", ExtremalGraph::of(&family.member(key)?)))
        };
        let exception = |key: u32| {
            Some((key, ", in no family", rows.iter().find(|row| row.key == key)?.graphs[0].clone()))
        };
        let exceptions = families
            .exceptions
            .iter()
            .rev()
            .filter(|row| row.problem == stored.name && row.key > 3)
            .take(MAX_DRAWN);
        let mut figures = Vec::new();
        for (key, role, graph) in
            own.iter().filter_map(example).chain(exceptions.filter_map(|row| exception(row.key)))
        {
            if let Some(drawing) = layout::drawing_within(&read_graph6(&graph.graph6)?, DRAWN_SIZE)
            {
                figures.push(Figure {
                    picture: drawings.len(),
                    markup: format!("{letter} = {key}{role}: {}", typeset(&graph, format)),
                });
                drawings.push(drawing);
            }
        }

        let is_own = |run: &&Run| stored.best().any(|best| best.run_id == run.id);
        let command = |run: &Run| {
            format!(
                "{}  # version {}, commit {}",
                clipped(&run.command_line),
                run.version,
                run.short_commit()
            )
        };
        Ok(Self {
            id: published.map(|own| own.id.as_str()),
            question_markup: sentences::question(&stored.problem.statement, &[], format),
            statements: statements::of_problem(stored, &own, format)?,
            remarks: [sentences::remarks(stored), sentences::fallen(stored, families)].concat(),
            published: sentences::compared(stored, format)?,
            grounds: sentences::grounds(stored),
            rows: table::lines(&rows, &own, format),
            plot: plot_place,
            figures,
            commands: runs.iter().filter(is_own).map(command).collect(),
        })
    }
}

pub fn render(
    problems: &[StoredProblem],
    families: &Families,
    runs: &[Run],
    format: Format,
    stem: &str,
) -> Result<Rendered> {
    let mut drawings = Vec::new();
    let notation = notation(problems.iter().flat_map(StoredProblem::shown), format);
    let problems = problems
        .iter()
        .map(|stored| Section::of(stored, families, runs, format, &mut drawings))
        .collect::<Result<_>>()?;
    let summary = |family: &ExtremalFamily| Summary {
        question_markup: sentences::question(&family.statement, &family.parameter_names(), format),
        statement: statements::summary(family, format),
    };
    let general = families.families.iter().filter(|family| !family.parameters.is_empty());
    let document = Document {
        notation,
        summaries: general.map(summary).collect(),
        problems,
        version: env!("CARGO_PKG_VERSION"),
        citation: prose::citation(),
    };
    let template = match format {
        Format::Md => include_str!("../templates/extrema.md"),
        Format::Tex => include_str!("../templates/extrema.tex"),
        Format::Html => include_str!("../templates/extrema.html"),
    };
    let named = (1..).zip(&drawings).map(|(number, drawing)| (format!("figure-{number}"), drawing));
    Ok(super::render(template, &document, named, format, stem))
}
