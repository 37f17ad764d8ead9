//! The families and the operations of which expressions are made.

use std::ops::RangeInclusive;

use crate::graph::Graph;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Maker {
    /// The graph at hand.
    Itself,
    Complete,
    Empty,
    Path,
    Cycle,
    Star,
    Wheel,
    Fan,
    Multipartite,
    Turan,
    Friendship,
    Book,
    Kite,
    DoubleKite,
    Pineapple,
    Tadpole,
    Theta,
    Spider,
    /// A threshold graph by its blocks.
    Threshold,
    /// A place in [`NAMED`].
    Named(usize),
    /// A graph that was given edge by edge, with its graph6.
    Literal(Box<Graph>, String),
    Copies,
    Join,
    Union,
    Complement,
    LineGraph,
    MinusEdge,
    Substitute,
    Attach,
    Subdivide,
}

/// The words of the catalogue's graphs, and their names there with `#` for each size.
#[rustfmt::skip]
pub const NAMED: [(&str, &str); 22] = [
    ("petersen", "the Petersen graph"),
    ("pappus", "the Pappus graph"),
    ("mcgee", "the McGee graph"),
    ("tutte_coxeter", "the Tutte–Coxeter graph"),
    ("gray", "the Gray graph"),
    ("foster", "the Foster graph"),
    ("shrikhande", "the Shrikhande graph"),
    ("hoffman_singleton", "the Hoffman–Singleton graph"),
    ("cube", "the #-cube"),
    ("folded_cube", "the folded #-cube"),
    ("paley", "the Paley graph of order #"),
    ("polarity", "the polarity graph of the projective plane of order #"),
    ("incidence", "the incidence graph of the projective plane of order #"),
    ("rook", "the # × # rook's graph"),
    ("grid", "the # × # grid"),
    ("kneser", "the Kneser graph K(#,#)"),
    ("johnson", "the Johnson graph J(#,#)"),
    ("generalised_petersen", "the generalised Petersen graph GP(#,#)"),
    ("mobius_ladder", "the Möbius ladder of order #"),
    ("crown", "the crown of order #"),
    ("comb_graph", "the comb of order #"),
    ("cocktail_party", "the cocktail party graph of order #"),
];

const MANY: usize = usize::MAX;

/// Each word with the least and the most sizes that it takes, and likewise the graphs after those.
#[rustfmt::skip]
const WORDS: [(&str, Maker, [usize; 2], [usize; 2]); 27] = [
    ("complete", Maker::Complete, [1, 1], [0, 0]),
    ("empty", Maker::Empty, [1, 1], [0, 0]),
    ("path", Maker::Path, [1, 1], [0, 0]),
    ("cycle", Maker::Cycle, [1, 1], [0, 0]),
    ("star", Maker::Star, [1, 1], [0, 0]),
    ("wheel", Maker::Wheel, [1, 1], [0, 0]),
    ("fan", Maker::Fan, [1, 1], [0, 0]),
    ("multipartite", Maker::Multipartite, [2, MANY], [0, 0]),
    ("turan", Maker::Turan, [2, 2], [0, 0]),
    ("friendship", Maker::Friendship, [1, 1], [0, 0]),
    ("book", Maker::Book, [1, 1], [0, 0]),
    ("kite", Maker::Kite, [2, 2], [0, 0]),
    ("double_kite", Maker::DoubleKite, [2, 2], [0, 0]),
    ("pineapple", Maker::Pineapple, [2, 2], [0, 0]),
    ("tadpole", Maker::Tadpole, [2, 2], [0, 0]),
    ("theta", Maker::Theta, [3, 3], [0, 0]),
    ("spider", Maker::Spider, [1, MANY], [0, 0]),
    ("G", Maker::Threshold, [1, MANY], [0, 0]),
    ("copies", Maker::Copies, [1, 1], [1, 1]),
    ("join", Maker::Join, [0, 0], [1, MANY]),
    ("union", Maker::Union, [0, 0], [1, MANY]),
    ("complement", Maker::Complement, [0, 0], [1, 1]),
    ("line_graph", Maker::LineGraph, [0, 0], [1, 1]),
    ("minus_edge", Maker::MinusEdge, [0, 0], [1, 1]),
    ("substitute", Maker::Substitute, [0, 0], [2, MANY]),
    ("attach", Maker::Attach, [1, 1], [2, 2]),
    ("subdivide", Maker::Subdivide, [1, 1], [1, 1]),
];

impl Maker {
    pub fn of_word(word: &str) -> Option<Self> {
        let named = || NAMED.iter().position(|entry| entry.0 == word).map(Self::Named);
        WORDS.into_iter().find(|entry| entry.0 == word).map(|entry| entry.1).or_else(named)
    }

    pub fn word(&self) -> &'static str {
        match self {
            Self::Named(place) => NAMED[*place].0,
            _ => WORDS.into_iter().find(|entry| entry.1 == *self).map_or("G", |entry| entry.0),
        }
    }

    /// How many of its graphs are written before its sizes.
    pub fn graphs_before_sizes(&self) -> usize {
        matches!(self, Self::Attach | Self::Subdivide).into()
    }

    /// How many sizes it takes, and how many graphs.
    pub fn arguments(&self) -> [RangeInclusive<usize>; 2] {
        let counts = match self {
            Self::Named(place) => [[NAMED[*place].1.matches('#').count(); 2], [0, 0]],
            _ => WORDS
                .into_iter()
                .find(|entry| entry.1 == *self)
                .map_or([[0, 0]; 2], |entry| [entry.2, entry.3]),
        };
        counts.map(|[least, most]| least..=most)
    }
}

/// The name that a graph of [`NAMED`] has in the catalogue.
pub fn catalogue_name(place: usize, sizes: &[impl ToString]) -> String {
    sizes
        .iter()
        .fold(NAMED[place].1.into(), |name: String, size| name.replacen('#', &size.to_string(), 1))
}
