//! Which pictures the report has, and their captions.

use serde::Serialize;

use super::drawing::Drawing;
use super::map::Height;
use super::{Study, plots, staircase};
use crate::graph::ThresholdGraph;
use crate::mine::{Family, Mined};

#[derive(Serialize)]
pub struct Figure {
    pub name: &'static str,
    pub section: &'static str,
    pub caption: String,
    #[serde(skip)]
    pub drawing: Drawing,
}

fn caption(height: Height) -> (&'static str, &'static str) {
    match height {
        Height::Size => (
            "map",
            "The winning family in the $(n, m)$ plane, without stray cells of larger orders. \
             Where a square stands for several cells, it shows a candidate or a rarer family if \
             it has one.",
        ),
        Height::Excess => ("close-up", "The lower edge of the plane, one square to a cell."),
        Height::Density => (
            "map",
            "The winning family by order and density. Where a square stands for several cells it \
             shows the commonest family, so a family that wins only scattered cells or ties may \
             not appear.",
        ),
    }
}

/// One graph of each family.
pub fn families(mined: &Mined) -> Option<Figure> {
    let example = |family: &'_ Family| Some((family.name.clone(), family.example.clone()?));
    let examples: Vec<(String, ThresholdGraph)> =
        mined.families.iter().filter_map(example).collect();
    let graphs: Vec<_> = examples
        .iter()
        .map(|(name, graph)| (format!("{name}: {graph}"), graph, plots::colour_of(name)))
        .collect();
    (!graphs.is_empty()).then(|| Figure {
        name: "families",
        section: "conjectures",
        caption: "The adjacency matrix of a maximiser of each family, with the degrees \
                  descending. Each band has the vertices of one degree, whose number stands \
                  beside it. A coloured rectangle is all edges, apart from the diagonal."
            .into(),
        drawing: staircase::drawing(&graphs),
    })
}

pub fn figures(study: &Study) -> Vec<Figure> {
    let figure = |name: &'static str, section: &'static str, caption: &str, drawing: Drawing| {
        Figure { name, section, caption: caption.into(), drawing }
    };
    let mut figures = Vec::new();
    for map in &study.maps {
        let (name, caption) = caption(map.height);
        figures.push(figure(
            name,
            "findings",
            caption,
            plots::map(map, &study.legend, &study.mined.ties),
        ));
    }
    figures.extend(families(&study.mined));

    let crossovers = if study.mined.matrix().is_adjacency() { &study.crossovers[..] } else { &[] };
    figures.extend(plots::crossovers(crossovers, false).map(|drawing| {
        figure(
            "crossovers",
            "crossovers",
            "The first order at which $V$ alone wins, and the order from which arXiv:2503.17883 \
             proves that it does when $e > 130$.",
            drawing,
        )
    }));
    figures.extend(plots::crossovers(crossovers, true).map(|drawing| {
        figure(
            "crossovers-less-excess",
            "crossovers",
            "The same, with the excess taken off.",
            drawing,
        )
    }));
    figures
}
