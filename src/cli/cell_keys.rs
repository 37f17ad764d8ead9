//! The JSON of one cell, as `solve` and `show` print it.

use serde::Serialize;
use serde_json::Number;

use crate::formats::notation::Notation;
use crate::graph::{Matrix, ThresholdGraph, family};
use crate::solve::{Grounds, Status};

#[derive(Serialize)]
pub struct CellKeys<'a, Further> {
    pub n: u32,
    pub m: u64,
    pub e: u64,
    pub index_of: Matrix,
    pub status: Status,
    pub rho: f64,
    pub rho_decimal: String,
    pub maximisers: Vec<MaximiserKeys>,
    pub method: &'a str,
    pub evidence: &'a Grounds,
    pub why: String,
    #[serde(flatten)]
    pub further: Further,
}

#[derive(Serialize)]
pub struct MaximiserKeys {
    #[serde(flatten)]
    pub graph: GraphKeys,
    pub degrees: Vec<DegreeKeys>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polynomial: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub matrix: Option<Vec<Vec<Number>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spectrum: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub snippet: Option<String>,
}

#[derive(Serialize)]
pub struct DegreeKeys {
    pub degree: u32,
    pub count: u32,
}

#[derive(Serialize)]
pub struct GraphKeys {
    blocks: Vec<u32>,
    sequence: Option<String>,
    family: Option<&'static str>,
}

impl GraphKeys {
    pub fn of(graph: &ThresholdGraph, matrix: Matrix) -> Self {
        Self {
            blocks: graph.blocks().into(),
            sequence: Notation::Bits.write(&graph.clone().into()),
            family: family::label(graph, matrix),
        }
    }
}
