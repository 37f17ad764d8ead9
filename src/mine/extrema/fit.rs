//! Fitting an expression in n to the graphs of some rows.
//!
//! The expressions of the largest rows are lined up, for each remainder of a small modulus, and
//! each size is fitted by a linear form. What is fitted is then built, and compared with every row.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use dashu_base::Gcd;

use super::size::Size;
use crate::formats::name_of;
use crate::formats::notation::graph6;
use crate::graph::expression::{Expression, Style, decomposition};
use crate::graph::{Graph, canonical};

const MAX_MODULUS: u32 = 8;
/// Two rows give a linear form, and at least one more must bear it out.
const MIN_ROWS: usize = 3;
/// So many of the graphs that tie in a row are lined up.
const MAX_TIES: usize = 6;

/// A family that ends, and is for only some remainders, needs so many rows to be more than chance.
const MIN_ROWS_OF_A_REMAINDER: usize = 5;
/// The search for families that end stops after so many rows in a row that are in none.
const MAX_EXCEPTIONS: usize = 24;

/// The winners of each row, by its order or size. A row that is proved empty has none, and one that
/// is unsettled is left out.
pub type Rows = BTreeMap<u32, Arc<Winners>>;

#[derive(Default)]
pub struct Winners {
    pub graphs: Vec<Graph>,
    expressions: OnceLock<Vec<Expression>>,
}

impl Winners {
    pub fn of(graphs: Vec<Graph>) -> Arc<Self> {
        Arc::new(Self { graphs, expressions: OnceLock::new() })
    }

    fn expressions(&self) -> &[Expression] {
        let of_one = |graph: &Graph| [name_of(graph), decomposition(graph, graph6)];
        self.expressions
            .get_or_init(|| self.graphs.iter().take(MAX_TIES).flat_map(of_one).flatten().collect())
    }
}

/// One expression for the keys from `first` to `last` that have a remainder.
#[derive(Clone, Debug)]
pub struct Fitted {
    pub graph: Expression<Size>,
    pub modulus: u32,
    pub remainder: u32,
    pub first: u32,
    /// Nothing if it reaches the largest rows.
    pub last: Option<u32>,
}

impl Fitted {
    pub fn speaks_of(&self, key: u32) -> bool {
        key % self.modulus == self.remainder
            && key >= self.first
            && self.last.is_none_or(|last| key <= last)
    }

    /// The graph, as a formula in the given letter.
    pub fn text(&self, letter: &str) -> String {
        self.graph.map(|size| size.text(letter)).text(Style::Words)
    }

    /// The end of its condition, which is empty if it is for every remainder.
    pub fn remainder_text(&self, letter: &str) -> String {
        match self.modulus {
            1 => String::new(),
            modulus => format!(" and {letter} % {modulus} == {}", self.remainder),
        }
    }

    /// Whether its sizes are whole at every key that it speaks of, and not only in its rows.
    fn is_whole(&self) -> bool {
        sizes_of(&self.graph).iter().all(|size| match *size {
            Size::Linear { slope, divisor, is_whole: true, .. } => {
                slope * i64::from(self.modulus) % divisor == 0
            }
            Size::Linear { .. } | Size::Remainder { .. } => true,
        })
    }

    /// For the remainder that all its rows have. A class with no graph of odd order, or a shard,
    /// says nothing of the others.
    fn narrowed(self, rows: &Rows) -> Self {
        let own = rows.keys().filter(|&&key| key > self.first && self.speaks_of(key));
        let modulus = own.map(|key| key - self.first).reduce(Gcd::gcd).unwrap_or(self.modulus);
        Self { modulus, remainder: self.first % modulus, ..self }
    }

    pub fn member(&self, key: u32) -> Option<Graph> {
        self.graph.map(|size| size.at(key)).build(None).ok()
    }

    pub fn is_among(&self, key: u32, graphs: &[Graph]) -> bool {
        let is_same = |member: Graph| {
            graphs.iter().any(|graph| canonical::are_isomorphic(graph, &member) == Ok(true))
        };
        self.member(key).is_some_and(is_same)
    }

    fn row_count(&self, rows: &Rows) -> usize {
        rows.keys().filter(|&&key| self.speaks_of(key)).count()
    }

    /// Whether the rows bear out its remainder. An expression that won at other remainders too, and
    /// has only lately lost there, shows a change of family that has yet to reach this remainder.
    fn owes_to_its_remainder(&self, rows: &Rows) -> bool {
        let own: Vec<u32> =
            rows.keys().rev().copied().filter(|&key| self.speaks_of(key)).take(MIN_ROWS).collect();
        let mut divisors =
            (1..self.modulus).filter(|&divisor| self.modulus.is_multiple_of(divisor));
        divisors.all(|divisor| {
            let wins = |keys: Range<u32>| {
                let alike =
                    rows.range(keys).filter(|row| row.0 % divisor == self.remainder % divisor);
                alike.map(|(&key, row)| self.is_among(key, &row.graphs)).collect::<Vec<bool>>()
            };
            let is_parted = |pair: &[u32]| {
                let between = wins(pair[1] + 1..pair[0]);
                between.is_empty() || between.contains(&false)
            };
            own.windows(2).all(is_parted) || !wins(own[own.len() - 1]..u32::MAX).contains(&false)
        })
    }

    /// With the least key from which it is in every row of its remainder, if there are enough of
    /// those.
    fn tried_on(self, rows: &Rows) -> Option<Self> {
        let own = rows.iter().rev().filter(|row| row.0 % self.modulus == self.remainder);
        let keys: Vec<u32> = own
            .take_while(|(key, row)| self.is_among(**key, &row.graphs))
            .map(|row| *row.0)
            .collect();
        (keys.len() >= MIN_ROWS).then(|| Self { first: keys[keys.len() - 1], ..self })
    }
}

pub fn sizes_of<T: Copy>(expression: &Expression<T>) -> Vec<T> {
    let mut sizes = Vec::new();
    expression.map(|&size| sizes.push(size));
    sizes
}

fn with_sizes<T>(frame: &Expression<T>, sizes: Vec<Size>) -> Expression<Size> {
    let mut sizes = sizes.into_iter();
    frame.map(|_| sizes.next().expect("there is a size for each place"))
}

/// The expressions that fit the largest rows of a remainder, those from their names first.
pub fn spellings(rows: &Rows, modulus: u32, remainder: u32) -> Vec<Fitted> {
    let mut own = rows
        .iter()
        .rev()
        .filter(|row| row.0 % modulus == remainder)
        .map(|(&key, row)| (key, row.expressions()));
    let Some(((last_key, lasts), (key, befores))) = own.next().zip(own.next()) else {
        return Vec::new();
    };
    let lined_up = |(last, before): (&Expression, &Expression)| {
        let size = |(a, b): (i64, i64)| Size::through([(key, a), (last_key, b)]);
        let sizes = sizes_of(before).into_iter().zip(sizes_of(last)).map(size).collect();
        let graph = (last.map(|_| ()) == before.map(|_| ())).then(|| with_sizes(last, sizes))?;
        Fitted { graph, modulus, remainder, first: 0, last: None }.tried_on(rows)
    };
    let pairs = lasts.iter().flat_map(|last| befores.iter().map(move |before| (last, before)));
    pairs.filter_map(lined_up).collect()
}

fn for_remainder(rows: &Rows, modulus: u32, remainder: u32) -> Option<Fitted> {
    let best = spellings(rows, modulus, remainder).into_iter().min_by_key(|fitted| fitted.first);
    best.filter(|fitted| fitted.owes_to_its_remainder(rows))
}

/// One expression with roundings for all remainders, if theirs differ in their sizes alone.
fn united(parts: &[Fitted], rows: &Rows) -> Option<Fitted> {
    let (frame, modulus) = (parts[0].graph.map(|_| ()), parts[0].modulus);
    if parts.len() < 2
        || parts.len() != modulus as usize
        || parts.iter().any(|part| part.graph.map(|_| ()) != frame)
    {
        return None;
    }
    let sizes: Vec<Vec<Size>> = parts.iter().map(|part| sizes_of(&part.graph)).collect();
    let unite = |place: usize| {
        let Size::Linear { slope, shift, divisor, .. } = sizes[0][place] else { return None };
        let rounded = (shift..shift + divisor).map(|shift| Size::Linear {
            slope,
            shift,
            divisor,
            is_whole: divisor == 1,
        });
        let remainders =
            (0..modulus.into()).map(|shift| Size::Remainder { shift, modulus: modulus.into() });
        let fits = |size: &Size| {
            (0..2 * modulus)
                .all(|key| size.at(key) == sizes[(key % modulus) as usize][place].at(key))
        };
        rounded.chain(remainders).find(fits)
    };
    let graph = with_sizes(&frame, (0..sizes[0].len()).map(unite).collect::<Option<_>>()?);
    Fitted { graph, modulus: 1, remainder: 0, first: 0, last: None }.tried_on(rows)
}

fn explained(parts: &[Fitted], rows: &Rows) -> usize {
    rows.keys().filter(|&&key| parts.iter().any(|part| part.speaks_of(key))).count()
}

/// Each family under the least modulus that loses none of its rows.
fn coarsened(parts: Vec<Fitted>, rows: &Rows) -> Vec<Fitted> {
    let mut coarse: Vec<Fitted> = Vec::new();
    for part in parts {
        let covers = |other: &Fitted| other.speaks_of(part.first);
        if !coarse.iter().any(covers) {
            let divisors =
                (2..part.modulus).filter(|&divisor| part.modulus.is_multiple_of(divisor));
            let mut others = divisors
                .filter_map(|divisor| for_remainder(rows, divisor, part.remainder % divisor));
            coarse.push(others.find(covers).unwrap_or(part));
        }
    }
    // One more row, by chance, is no reason to state a family a second time.
    let repeats = |part: &Fitted, other: &Fitted| {
        other.modulus < part.modulus && other.speaks_of(part.first + part.modulus)
    };
    let is_new = |part: &&Fitted| !coarse.iter().any(|other| repeats(part, other));
    coarse.iter().filter(is_new).cloned().collect()
}

/// The families of the largest rows, for the modulus that explains the most rows.
fn of_the_tail(rows: &Rows) -> Vec<Fitted> {
    let mut best: (usize, Vec<Fitted>) = (0, Vec::new());
    for modulus in 1..=MAX_MODULUS {
        let parts: Vec<Fitted> =
            (0..modulus).filter_map(|remainder| for_remainder(rows, modulus, remainder)).collect();
        let explained = explained(&parts, rows);
        // A finer modulus always gains a few small rows by chance.
        let is_whole = rows
            .keys()
            .rev()
            .take(MAX_MODULUS as usize)
            .all(|&key| best.1.iter().any(|part| key % part.modulus == part.remainder));
        if explained > best.0 && (best.1.is_empty() || !is_whole || explained > 2 * best.0) {
            best = (explained, parts);
        }
    }
    let whole = best.1.first().and_then(|_| united(&best.1, rows));
    whole.map_or_else(|| coarsened(best.1, rows), |whole| vec![whole])
}

/// The families of the largest rows, and then those that end before.
pub fn families(rows: &Rows) -> Vec<Fitted> {
    let mut found = of_the_tail(rows);
    let (mut rest, mut exceptions) = (rows.clone(), 0);
    while exceptions < MAX_EXCEPTIONS {
        // No other family may reach across a row that has one.
        for (_, row) in rest.iter_mut().filter(|row| found.iter().any(|own| own.speaks_of(*row.0)))
        {
            *row = Arc::default();
        }
        while rest.last_key_value().is_some_and(|row| row.1.graphs.is_empty()) {
            rest.pop_last();
        }
        if rest.is_empty() {
            break;
        }

        let parts = of_the_tail(&rest);
        let is_covered = |key: u32| parts.iter().any(|part| key % part.modulus == part.remainder);
        let has_every_remainder = (0..MAX_MODULUS).all(is_covered);
        let bounded = |fitted: Fitted| Fitted {
            last: rest.keys().rfind(|&&key| fitted.speaks_of(key)).copied(),
            ..fitted
        };
        let is_no_chance =
            |part: &Fitted| has_every_remainder || part.row_count(&rest) >= MIN_ROWS_OF_A_REMAINDER;
        let earlier: Vec<Fitted> = parts.into_iter().filter(is_no_chance).map(bounded).collect();
        if earlier.is_empty() {
            rest.pop_last();
            exceptions += 1;
        } else {
            found.extend(earlier);
            exceptions = 0;
        }
    }
    found.into_iter().map(|fitted| fitted.narrowed(rows)).filter(Fitted::is_whole).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::read_graph;

    /// The modulus, the first key and the last of each family.
    fn ranges(
        keys: impl Iterator<Item = u32>,
        text: impl Fn(u32) -> String,
    ) -> Vec<(u32, u32, Option<u32>)> {
        let rows = keys.map(|n| (n, Winners::of(Vec::from_iter(read_graph(&text(n)))))).collect();
        families(&rows).iter().map(|own| (own.modulus, own.first, own.last)).collect()
    }

    #[test]
    fn a_family_ends_where_two_rows_of_another_follow() {
        let text = |n: u32| {
            if n < 19 { format!("join(K4, empty({}))", n - 4) } else { format!("turan({n}, 2)") }
        };
        assert_eq!(ranges(12..=20, text), [(1, 12, Some(18))]);
    }

    #[test]
    fn a_change_of_family_in_the_last_rows_is_not_taken_for_remainders() {
        // The last three rows have no expression in common.
        let text = |n: u32| match n {
            ..28 => format!("star({n})"),
            _ => format!("{}({n})", ["path", "cycle", "wheel"][n as usize - 28]),
        };
        assert_eq!(ranges(4..=30, text), [(1, 4, Some(27))]);
    }

    #[test]
    fn a_family_for_one_remainder_may_end() {
        let text = |n: u32| match n {
            _ if n % 2 == 1 => format!("path({n})"),
            ..=20 => format!("cycle({n})"),
            _ => format!("star({n})"),
        };
        assert_eq!(ranges(6..=23, text), [(2, 7, None), (2, 6, Some(20))]);
    }

    #[test]
    fn no_family_reaches_across_an_empty_row() {
        let text = |n: u32| if n == 9 { "none".into() } else { format!("cycle({n})") };
        assert_eq!(ranges(5..=14, text), [(1, 10, None), (1, 5, Some(8))]);
    }

    #[test]
    fn a_family_speaks_only_of_the_remainder_that_has_rows() {
        assert_eq!(ranges((8..=20).step_by(2), |n| format!("cycle({n})")), [(2, 8, None)]);
    }

    #[test]
    fn no_family_is_fitted_across_rows_at_which_it_would_be_no_graph() {
        // The line through the last two is not whole at n = 6, where it rounds to the row.
        let text = |n: u32| format!("kite({n}, {})", (n + 9) / 6 + 1);
        assert_eq!(ranges([6, 9, 15, 21].into_iter(), text), []);
    }

    #[test]
    fn one_early_row_does_not_repeat_a_family_under_a_finer_modulus() {
        let text = |n: u32| match n {
            _ if n % 2 == 1 => "none".into(),
            10..=14 => format!("{}({n})", ["path", "star", "wheel"][n as usize % 3]),
            _ => format!("cycle({n})"),
        };
        assert_eq!(ranges(8..=72, text), [(2, 16, None)]);
    }

    #[test]
    fn each_family_has_its_own_least_modulus() {
        let text = |n: u32| format!("{}({n})", ["path", "cycle", "star", "cycle"][n as usize % 4]);
        assert_eq!(ranges(8..=23, text), [(4, 8, None), (2, 9, None), (4, 10, None)]);
    }
}
