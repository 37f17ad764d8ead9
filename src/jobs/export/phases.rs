//! Exporting phases, and maximisers among graphs that need not be connected.

use serde::Serialize;

use super::Export;
use crate::control::Control;
use crate::error::Result;
use crate::formats::notation::graph6;
use crate::graph::{Alphas, Graph, Sequence, ThresholdGraph, family};
use crate::jobs::phases::answers::Answers;
use crate::jobs::sink::{Format, Sink};
use crate::solve::Status;
use crate::solve::phases::{Mark, Phases};

const COLUMNS: [&str; 9] =
    ["n", "m", "status", "alpha_from", "alpha_to", "rho", "blocks", "isolated", "family"];

#[derive(Serialize)]
struct Row<Blocks> {
    n: u32,
    m: u64,
    status: Status,
    /// The two are equal for a tie, and for one matrix.
    alpha_from: f64,
    alpha_to: f64,
    /// For one matrix.
    rho: Option<f64>,
    blocks: Blocks,
    isolated: u32,
    family: Option<&'static str>,
    /// CSV does not have this column.
    #[serde(skip_serializing_if = "Option::is_none")]
    index_of: Option<Alphas>,
}

/// Each phase with its graph, and each graph of a tie, by α.
fn stretches(phases: &Phases) -> Vec<(&ThresholdGraph, [&Mark; 2])> {
    let mut stretches = Vec::new();
    for (index, mark) in phases.marks.iter().enumerate() {
        if mark.graphs.len() > 1 || phases.winners.is_empty() {
            stretches.extend(mark.graphs.iter().map(|graph| (graph, [mark, mark])));
        }
        stretches.extend(
            phases.winners.get(index).map(|graph| (graph, [mark, &phases.marks[index + 1]])),
        );
    }
    stretches
}

fn row<Blocks>(
    phases: &Phases,
    graph: &ThresholdGraph,
    [from, to]: [&Mark; 2],
    blocks: Blocks,
) -> Row<Blocks> {
    Row {
        n: phases.n,
        m: phases.m,
        status: phases.status,
        alpha_from: from.at.to_f64(),
        alpha_to: to.at.to_f64(),
        rho: phases.alphas.one().map(|matrix| graph.index(matrix)),
        blocks,
        isolated: phases.isolated(graph),
        family: family::label(graph, phases.naming()).filter(|_| phases.isolated(graph) == 0),
        index_of: None,
    }
}

/// Returns the number of rows, and how many of them are candidates.
pub fn write(
    job: &Export,
    answers: &Answers,
    sink: &mut Sink<'_>,
    control: &Control,
) -> Result<(u64, u64)> {
    let (mut rows, mut candidates) = (0, 0);
    sink.header(&COLUMNS)?;
    answers.for_each_order(job.filter.orders.clone(), control, |order| {
        let is_wanted = |phases: &&Phases| {
            job.filter.sizes.contains(&phases.m)
                && job.status.is_none_or(|only| only == phases.status)
        };
        for phases in order.iter().filter(is_wanted) {
            let count = write_one(phases, job.format, sink)? as u64;
            rows += count;
            candidates += if phases.status == Status::Candidate { count } else { 0 };
        }
        Ok(())
    })?;
    Ok((rows, candidates))
}

fn write_one(phases: &Phases, format: Format, sink: &mut Sink<'_>) -> Result<usize> {
    if format == Format::Graph6 {
        let whole = |graph: &ThresholdGraph| {
            Graph::of(&Sequence { component: graph.clone(), isolated: phases.isolated(graph) })
        };
        let graphs = phases.graphs();
        return graphs
            .iter()
            .try_for_each(|graph| sink.line(&graph6(&whole(graph)?)))
            .map(|()| graphs.len());
    }
    let stretches = stretches(phases);
    for &(graph, ends) in &stretches {
        match format {
            Format::Csv => sink.record(&row(phases, graph, ends, graph.to_string()))?,
            _ => sink.record(&Row {
                index_of: Some(phases.alphas),
                ..row(phases, graph, ends, graph.blocks())
            })?,
        }
    }
    Ok(stretches.len())
}
