//! Quotients, in two spaces. In one the sizes of the classes lead, and the counts of neighbours are
//! rounded to fit them. In the other the classes form a tree, any counts will do, and the sizes
//! follow.

use dashu_base::Gcd;
use rand::RngExt;

use super::{Bounds, Moves, Random, Shape, nudged, resize, split};
use crate::graph::class::Outline;
use crate::graph::quotient::{MAX_CLASSES, Quotient};

/// The most classes that a tree of them has.
const MAX_TREE_CLASSES: usize = 6;
/// The most neighbours in one class that a vertex starts with there.
const MAX_START_COUNT: u32 = 40;

impl Quotient {
    /// The edges between two classes come in this many equal shares, of which any number can be
    /// taken.
    fn shares(&self, i: usize, j: usize) -> u32 {
        self.sizes[i].gcd(self.sizes[j])
    }

    fn taken(&self, i: usize, j: usize) -> u32 {
        self.counts[i][j] * self.shares(i, j) / self.sizes[j]
    }

    fn take(&mut self, i: usize, j: usize, taken: u32) {
        let shares = self.shares(i, j);
        self.counts[i][j] = taken.min(shares) * (self.sizes[j] / shares);
        self.counts[j][i] = taken.min(shares) * (self.sizes[i] / shares);
    }

    /// Joins two classes as thinly as can be, completely, or in between.
    fn join(&mut self, i: usize, j: usize, random: &mut Random) {
        let shares = self.shares(i, j);
        self.take(
            i,
            j,
            [1, shares, random.random_range(1..=shares)][random.random_range(0..3usize)],
        );
    }

    fn remove(&mut self, gone: usize) {
        self.classes -= 1;
        self.sizes[gone..].rotate_left(1);
        self.sizes[MAX_CLASSES - 1] = 0;
        self.counts[gone..].rotate_left(1);
        self.counts[MAX_CLASSES - 1] = [0; MAX_CLASSES];
        for row in &mut self.counts {
            row[gone..].rotate_left(1);
            row[MAX_CLASSES - 1] = 0;
        }
    }

    /// After some sizes have changed from those of `old`, keeps one count of each pair as nearly as
    /// it can.
    fn refit(&mut self, old: &Self, random: &mut Random) {
        for i in 0..old.classes {
            let was_clique = old.counts[i][i] > 0 && old.counts[i][i] + 1 == old.sizes[i];
            let inside = if was_clique {
                self.sizes[i] - 1
            } else {
                old.counts[i][i].min(self.sizes[i] - 1)
            };
            self.counts[i][i] = inside - inside * self.sizes[i] % 2;
            for j in (0..i).filter(|&j| old.counts[i][j] > 0) {
                let (from, to) = if random.random() { (i, j) } else { (j, i) };
                let share = self.sizes[to] / self.shares(i, j);
                let was_complete = old.counts[i][j] == old.sizes[j];
                let is_unchanged = (self.sizes[i], self.sizes[j]) == (old.sizes[i], old.sizes[j]);
                let stays_complete = was_complete && !is_unchanged && random.random_ratio(3, 4);
                self.take(
                    i,
                    j,
                    if stays_complete {
                        u32::MAX
                    } else {
                        ((old.counts[from][to] + share / 2) / share).max(1)
                    },
                );
            }
        }
    }

    /// Whether the numbers themselves keep to the class. The real graph may still leave it.
    fn keeps(&self, outline: &Outline) -> bool {
        let classes = 0..self.classes;
        let has_triangle = |i: usize| {
            self.counts[i][i] > 2
                || (0..i).any(|j| {
                    self.counts[i][j] > 0
                        && (0..j).any(|k| self.counts[i][k] * self.counts[j][k] > 0)
                })
        };
        classes.clone().all(|i| {
            self.degree(i) <= outline.max_degree
                && (!outline.is_regular || self.degree(i) == self.degree(0))
        }) && (outline.allows_triangles() || !classes.clone().any(has_triangle))
            && (!outline.is_bipartite || classes.clone().all(|i| self.counts[i][i] <= 1))
            && (!outline.is_tree || self.size() + 1 == u64::from(self.order()))
    }
}

/// A cycle, or the complete graph if the order is too small for one.
fn cycle(order: u32) -> Quotient {
    let mut cycle = Quotient { classes: 1, ..Quotient::default() };
    (cycle.sizes[0], cycle.counts[0][0]) = (order, (order - 1).min(2));
    cycle
}

fn start(order: u32, outline: &Outline, random: &mut Random) -> Quotient {
    let attempt = |_| {
        let mut quotient = Quotient {
            classes: random.random_range(2..=6).min(order as usize),
            ..Quotient::default()
        };
        let sizes = split(order, quotient.classes, random);
        quotient.sizes[..sizes.len()].copy_from_slice(&sizes);
        (1..quotient.classes).for_each(|i| quotient.join(i, random.random_range(0..i), random));
        quotient.keeps(outline).then_some(quotient)
    };
    (0..50).find_map(attempt).unwrap_or_else(|| cycle(order))
}

fn step(old: &Quotient, outline: &Outline, random: &mut Random) -> Option<Quotient> {
    let mut next = old.clone();
    let classes = old.classes;
    let (i, j) = (random.random_range(0..classes), random.random_range(0..classes));
    match random.random_range(0..12) {
        0..3 if i == j => {
            next.counts[i][i] =
                [0, old.sizes[i] - 1, old.counts[i][i] + 2, nudged(old.counts[i][i], random)?]
                    [random.random_range(0..4usize)]
        }
        0..2 => next.take(i, j, nudged(old.taken(i, j), random)?),
        2 => next.join(i, j, random),
        // The edges to one class go to another.
        3 if i != j && old.counts[i][j] > 0 => {
            next.take(i, j, 0);
            next.join(i, Some(random.random_range(0..classes)).filter(|&k| k != i)?, random);
        }
        4 if classes < MAX_CLASSES => {
            next.classes += 1;
            next.sizes[classes] = [1, old.sizes[i], 2 * old.sizes[i], nudged(2, random)?.max(1)]
                [random.random_range(0..4usize)];
            if random.random() {
                next.sizes[j] =
                    old.sizes[j].checked_sub(next.sizes[classes]).filter(|&size| size > 0)?;
                next.refit(old, random);
            }
            next.join(classes, i, random);
        }
        5 if classes > 1 => next.remove(i),
        // A class and all that are multiples of it grow or shrink together.
        6 | 7 => {
            let unit = nudged(old.sizes[i], random).filter(|&size| size > 0)?;
            for k in (0..classes).filter(|&k| {
                k == i || (old.sizes[k].is_multiple_of(old.sizes[i]) && random.random_ratio(3, 4))
            }) {
                next.sizes[k] = old.sizes[k] / old.sizes[i] * unit;
            }
            next.refit(old, random);
        }
        _ => {
            resize(&mut next.sizes[..classes], random)
                .filter(|()| !next.sizes[..classes].contains(&0))?;
            next.refit(old, random);
        }
    }
    (next != *old && next.is_valid() && next.keeps(outline)).then_some(next)
}

/// Small counts are the likely ones.
fn any_count(most: u32, random: &mut Random) -> u32 {
    match random.random_range(0..8) {
        0..2 => 1,
        2 | 3 => 2,
        _ => random.random_range(1..=most),
    }
}

fn add_leaf(quotient: &mut Quotient, most: u32, outline: &Outline, random: &mut Random) {
    let leaf = quotient.classes;
    let parent = if random.random() { leaf - 1 } else { random.random_range(0..leaf) };
    quotient.classes += 1;
    quotient.counts[parent][leaf] = any_count(most, random);
    quotient.counts[leaf][parent] = if outline.is_tree { 1 } else { any_count(most, random) };
}

fn tree_start(
    Bounds { orders, outline, min_classes, .. }: &Bounds,
    random: &mut Random,
) -> Quotient {
    let attempt = |_| {
        let most = random.random_range(2..=(orders.end() / 3).clamp(3, MAX_START_COUNT));
        let mut quotient = Quotient { classes: 1, ..Quotient::default() };
        (1..random.random_range(*min_classes..=5).max(2))
            .for_each(|_| add_leaf(&mut quotient, most, outline, random));
        quotient.with_least_sizes().filter(|quotient| {
            quotient.keeps(outline) && quotient.order() <= orders.end().saturating_mul(4)
        })
    };
    (0..50).find_map(attempt).unwrap_or_else(|| cycle(*orders.start()))
}

fn tree_step(old: &Quotient, outline: &Outline, random: &mut Random) -> Option<Quotient> {
    let mut next = old.clone();
    match random.random_range(0..16) {
        // One count takes a value that is near another count or a degree, or is small.
        12.. => {
            let [i, first, k, l] = [(); 4].map(|()| random.random_range(0..old.classes));
            let j = (first..old.classes).chain(0..first).find(|&j| old.counts[i][j] > 0)?;
            next.counts[i][j] =
                [old.counts[k][l].max(2), old.degree(k), random.random_range(1..=3)]
                    [random.random_range(0..3usize)];
        }
        0 if old.classes < MAX_TREE_CLASSES => add_leaf(&mut next, 4, outline, random),
        1 if old.classes > 1 => next.remove(random.random_range(0..old.classes)),
        2 => {
            let i = random.random_range(0..old.classes);
            next.counts[i][i] = nudged(old.counts[i][i], random)?;
        }
        // One to three counts change at once, since the sizes are small only where several agree.
        changes => {
            for _ in 0..=changes % 3 {
                let i = random.random_range(0..old.classes);
                let first = random.random_range(0..old.classes);
                let j = (first..old.classes).chain(0..first).find(|&j| old.counts[i][j] > 0)?;
                next.counts[i][j] =
                    nudged(next.counts[i][j], random).filter(|&count| count > 0 || i == j)?;
            }
        }
    }
    next.with_least_sizes().filter(|next| next != old && next.keeps(outline))
}

pub struct BySizes;

impl Moves for BySizes {
    fn suits(&self, Bounds { outline, .. }: &Bounds) -> bool {
        !outline.is_tree
    }

    fn weight(&self) -> f64 {
        2.0
    }

    fn usual_max_order(&self) -> u32 {
        100
    }

    fn start(&self, order: u32, bounds: &Bounds, random: &mut Random) -> Shape {
        Shape::Quotient(start(order, &bounds.outline, random))
    }

    fn step(&self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape> {
        let Shape::Quotient(old) = shape else { return None };
        unless_too_plain(old, step(old, &bounds.outline, random)?, bounds)
    }
}

pub struct ByDegrees;

impl Moves for ByDegrees {
    fn suits(&self, Bounds { orders, .. }: &Bounds) -> bool {
        orders.start() < orders.end()
    }

    fn weight(&self) -> f64 {
        3.0
    }

    fn reach(&self, most: u32) -> u32 {
        most.saturating_mul(20)
    }

    fn start(&self, _: u32, bounds: &Bounds, random: &mut Random) -> Shape {
        Shape::Quotient(tree_start(bounds, random))
    }

    fn step(&self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape> {
        let Shape::Quotient(old) = shape else { return None };
        unless_too_plain(old, tree_step(old, &bounds.outline, random)?, bounds)
    }
}

fn unless_too_plain(old: &Quotient, new: Quotient, bounds: &Bounds) -> Option<Shape> {
    (new.classes >= old.classes.min(bounds.min_classes)).then_some(Shape::Quotient(new))
}
