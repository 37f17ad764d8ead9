//! The (n, m) plane, reduced to a grid whose size does not depend on the table's.

use crate::graph::{Axis, Cell, ThresholdGraph, family, pairs};
use crate::mine::{Mined, Pattern};
use crate::solve::Status;
use crate::store::Entry;

pub const MAX_FAMILIES: usize = 8;
const MAX_SIDE: u64 = 130;
/// The rows of a map by density.
const DENSITY_ROWS: u64 = 200;

/// What a square shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind {
    /// A place in the legend, or [`MAX_FAMILIES`] for none.
    pub family: usize,
    pub is_candidate: bool,
}

/// The families that the maps tell apart.
pub struct Legend {
    pub names: Vec<String>,
    /// Without them, the families are D and V.
    patterns: Option<Vec<Pattern>>,
}

impl Legend {
    pub fn of(mined: &Mined) -> Self {
        if mined.matrix().is_adjacency()
            && mined.families.iter().all(|family| family.name == "D" || family.name == "V")
        {
            return Self { names: vec!["D".into(), "V".into()], patterns: None };
        }
        let families = mined.families.iter().take(MAX_FAMILIES);
        let (names, patterns) =
            families.map(|family| (family.name.clone(), family.formula.clone())).unzip();
        Self { names, patterns: Some(patterns) }
    }

    pub fn is_d_and_v(&self) -> bool {
        self.patterns.is_none()
    }

    /// In a tie of D and V it is V, and in any other the earlier family.
    pub fn kind(&self, entry: &Entry) -> Kind {
        let place = |graph: &ThresholdGraph| match &self.patterns {
            Some(patterns) => patterns.iter().position(|pattern| pattern.admits(graph)),
            None => family::name(graph).map(|name| usize::from(name == "V")),
        };
        let places = entry.graphs.iter().map(place);
        let family = places
            .reduce(|a, b| if self.is_d_and_v() { Some(a?.max(b?)) } else { Some(a?.min(b?)) });
        Kind {
            family: family.flatten().unwrap_or(MAX_FAMILIES),
            is_candidate: entry.status == Status::Candidate,
        }
    }
}

/// What runs up the map.
#[derive(Clone, Copy, PartialEq)]
pub enum Height {
    Size,
    Excess,
    /// The size as a percentage of C(n, 2).
    Density,
}

/// The cells of one square, by status and family.
type Counts = [[u32; MAX_FAMILIES + 1]; 2];

/// Orders run across.
pub struct Map {
    pub height: Height,
    /// The orders and the heights in one square.
    pub steps: [u64; 2],
    axes: [Axis; 2],
    columns: Vec<Vec<Counts>>,
}

impl Map {
    /// `max_height` is of no account for a map by density.
    pub fn new(max_order: u32, max_height: u64, height: Height) -> Self {
        let mut counts = [u64::from(max_order) + 1, max_height + 1];
        let mut steps = counts.map(|count| count.div_ceil(MAX_SIDE));
        if height == Height::Density {
            (counts[1], steps[1]) = (DENSITY_ROWS, 1);
        }
        let axes = [0, 1].map(|axis| {
            let end = counts[axis].next_multiple_of(steps[axis]);
            Axis::even(0..=end - 1, 0, steps[axis])
        });
        let columns = vec![vec![Counts::default(); axes[1].count()]; axes[0].count()];
        Self { height, steps, axes, columns }
    }

    /// The ends of the two axes, which are past the last order and the last height.
    pub fn ends(&self) -> [u64; 2] {
        self.axes.each_ref().map(Axis::end)
    }

    /// The order of a cell and the heights that it takes up, if it is on the map.
    pub fn place(&self, cell: Cell) -> Option<(u64, std::ops::Range<u64>)> {
        let scaled = |m: u64| {
            (u128::from(m) * u128::from(DENSITY_ROWS) / u128::from(pairs(cell.n()).max(1))) as u64
        };
        let heights = match self.height {
            Height::Size => cell.m()..cell.m() + 1,
            Height::Excess => cell.excess()..cell.excess() + 1,
            Height::Density => {
                let start = scaled(cell.m().saturating_sub(1));
                start..scaled(cell.m()).max(start + 1)
            }
        };
        let [across, up] = self.ends();
        (u64::from(cell.n()) < across && heights.end <= up).then(|| (cell.n().into(), heights))
    }

    pub fn mark(&mut self, cell: Cell, kind: Kind) {
        let Some((n, heights)) = self.place(cell) else { return };
        for height in heights {
            let square =
                &mut self.columns[self.axes[0].square_of(n)][self.axes[1].square_of(height)];
            square[usize::from(kind.is_candidate)][kind.family] += 1;
        }
    }

    /// A square shows a cell of no family or a candidate if it has one. Otherwise it shows its
    /// commonest family on a map by density, and its last on the others.
    pub fn kinds(&self) -> impl Iterator<Item = Vec<Option<Kind>>> {
        let shown = |counts: &Counts| {
            let all = [false, true].into_iter().flat_map(|is_candidate| {
                (0..=MAX_FAMILIES).map(move |family| Kind { family, is_candidate })
            });
            let count = |kind: &Kind| counts[usize::from(kind.is_candidate)][kind.family];
            all.filter(|kind| count(kind) > 0).max_by_key(|kind| {
                let is_news = kind.family == MAX_FAMILIES && !kind.is_candidate;
                (
                    is_news,
                    kind.is_candidate,
                    if self.height == Height::Density { count(kind) } else { 0 },
                )
            })
        };
        self.columns.iter().map(move |column| column.iter().map(shown).collect())
    }
}
