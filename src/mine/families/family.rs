//! A family of graphs: its formula or shape, and where it wins.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::{Serialize, Serializer};

use super::formula::{Formula, variables};
use super::hull::Hull;
use super::names::{familiar_in_words, shape_in_words, shape_name};
use super::shape::Shape;
use crate::graph::{Cell, ThresholdGraph, family};
use crate::solve::count;
use crate::store::cells::tally::Coverage;
use crate::text::{grouped, joined};

/// The order at which the graphs of a shape are counted.
const COUNTED_ORDER: u32 = 24;

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Formula(Formula),
    Shape(Shape),
}

impl Pattern {
    pub fn admits(&self, graph: &ThresholdGraph) -> bool {
        match self {
            Self::Formula(formula) => formula.gives(graph),
            Self::Shape(shape) => graph.has_shape(shape),
        }
    }

    /// Whether this is a shape that has every graph of a formula, as far as some orders show.
    pub fn includes(&self, other: &Self) -> bool {
        let (Self::Shape(_), Self::Formula(formula)) = (self, other) else { return false };
        let graphs = Cell::of_order(16).filter_map(|cell| {
            formula.graph(&variables(cell)).filter(|graph| graph.cell() == cell)
        });
        graphs.into_iter().all(|graph| self.admits(&graph))
    }

    fn in_words(&self) -> Option<String> {
        Some(match (self, self.known_name()) {
            (Self::Shape(shape), _) => shape_in_words(shape),
            (_, Some(name)) => familiar_in_words(name).into(),
            (_, None) => return None,
        })
    }

    /// The name that the literature has for it.
    fn known_name(&self) -> Option<&'static str> {
        let Self::Formula(formula) = self else { return None };
        let is = |known: fn(Cell) -> Option<ThresholdGraph>| {
            (4..=30)
                .flat_map(Cell::of_order)
                .all(|cell| formula.graph(&variables(cell)) == known(cell))
        };
        let names = [
            ("D", is(|cell| Some(family::d(cell)))),
            ("V", is(family::v)),
            ("S", is(|cell| Some(family::quasi_star(cell)))),
        ];
        names.into_iter().find(|name| name.1).map(|name| name.0)
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Formula(formula) => formula.fmt(f),
            Self::Shape(shape) => {
                let block =
                    |length: &Option<u32>| length.map_or("*".into(), |length| length.to_string());
                write!(f, "G({})", joined(shape.iter().map(block), ", "))
            }
        }
    }
}

impl Serialize for Pattern {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The graphs of one order that have a shape, by their cell.
pub fn members(shape: &[Option<u32>], n: u32) -> BTreeMap<Cell, BTreeSet<ThresholdGraph>> {
    let mut fillings: Vec<Vec<u32>> = vec![Vec::new()];
    for length in shape {
        let longer = |start: &Vec<u32>| {
            let room = n - start.iter().sum::<u32>();
            let lengths = length.map_or(0..=room, |length| length..=length.min(room));
            lengths.map(|length| [start.as_slice(), &[length]].concat()).collect::<Vec<Vec<u32>>>()
        };
        fillings = fillings.iter().flat_map(longer).collect();
    }

    let mut members: BTreeMap<Cell, BTreeSet<ThresholdGraph>> = BTreeMap::new();
    let whole = fillings.iter().filter(|blocks| blocks.iter().sum::<u32>() == n);
    for graph in whole.filter_map(|blocks| ThresholdGraph::from_blocks(blocks).ok()) {
        members.entry(graph.cell()).or_default().insert(graph);
    }
    members
}

/// How tight a family is: the cell of one order in which it has the most graphs.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Admitted {
    pub graphs: u64,
    /// For a shape, that cell and the number of all its threshold graphs.
    pub cell: Option<Cell>,
    pub of: Option<u64>,
}

impl Admitted {
    fn by(pattern: &Pattern) -> Self {
        let fullest = match pattern {
            Pattern::Formula(_) => None,
            Pattern::Shape(shape) => {
                members(shape, COUNTED_ORDER).into_iter().max_by_key(|(_, graphs)| graphs.len())
            }
        };
        let cell = fullest.as_ref().map(|fullest| fullest.0);
        let of = cell.and_then(|cell| count::sequences(cell).0.try_into().ok());
        Self { graphs: fullest.map_or(1, |fullest| fullest.1.len() as u64), cell, of }
    }
}

impl fmt::Display for Admitted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cell.zip(self.of) {
            Some((cell, of)) => {
                write!(f, "up to {} (of {}) at n = {}", grouped(self.graphs), grouped(of), cell.n())
            }
            None => f.write_str("one"),
        }
    }
}

#[derive(Debug, Serialize)]
pub struct Family {
    /// `D`, `V` or `S` if it turns out to be that family, or the name of its shape, or else `F1`,
    /// `F2` and so on.
    pub name: String,
    pub in_words: Option<String>,
    pub formula: Pattern,
    pub admits: Admitted,
    /// The number of cells in which it is a maximiser. A shape counts only for the graphs that no
    /// earlier family has.
    pub cells: u64,
    #[serde(flatten)]
    pub wins: Coverage,
    pub held_back: u64,
    /// Its numbers of blocks: the formula's own, and those folded into it.
    pub shapes: BTreeSet<usize>,
    /// The cells with a maximiser that no other family has: those used for fitting, and all.
    #[serde(skip)]
    pub(in crate::mine) needed: [Hull; 2],
    /// Whether some cell has no maximiser in any other family.
    #[serde(skip)]
    pub(in crate::mine) wins_alone: bool,
    /// The maximiser to draw: the first with the most blocks, and among those the most long ones.
    #[serde(skip)]
    pub example: Option<ThresholdGraph>,
}

impl Family {
    pub(in crate::mine) fn new(number: usize, formula: Pattern) -> Self {
        Self {
            name: match &formula {
                Pattern::Shape(shape) => shape_name(shape),
                Pattern::Formula(_) => {
                    formula.known_name().map_or(format!("F{number}"), String::from)
                }
            },
            in_words: formula.in_words(),
            admits: Admitted::by(&formula),
            formula,
            cells: 0,
            wins: Coverage::default(),
            held_back: 0,
            shapes: BTreeSet::new(),
            needed: Default::default(),
            wins_alone: false,
            example: None,
        }
    }
}
