//! The best graphs among the *joins* K_s ∨ (K_a ∪ K_b ∪ …), by branch and bound over the
//! partitions.
//!
//! A join reaches a threshold exactly if the weights of its parts sum to enough. The weights are
//! convex in the order of a part, so the most uneven end bounds a branch. Section 10 of
//! `docs/method.md` proves both. Intervals decide only what they separate.

use super::Problem;
use crate::effort;
use crate::error::{Error, Result};
use crate::formula::syntax::tree::Number;
use crate::formula::words::{Unary, Variable};
use crate::graph::cuts::Cut;
use crate::graph::{Graph, Matrix, pairs};
use crate::spectral::Interval;
use crate::spectral::matrices::GraphMatrix;

/// An objective that each new edge of a connected graph improves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    LargestIndex(Matrix),
    /// The least Wiener index is the same, since a join has no distance above 2.
    MostEdges,
    LeastDistanceRadius,
    LeastDistanceSignlessRadius,
}

#[derive(Clone, Debug)]
pub struct Join {
    /// The order of the clique that is joined to all.
    pub apex: u32,
    /// The orders of the others, ascending.
    pub parts: Vec<u32>,
}

/// The joins with one apex and one number of parts, none of which is below the least.
#[derive(Clone, Copy)]
pub struct Branch {
    pub apex: u32,
    pub parts: u32,
    pub least: u32,
}

pub trait JoinClass {
    /// False only if none of the branch is in the class.
    fn may_have(&mut self, branch: Branch) -> Result<bool>;

    fn has(&mut self, join: &Join) -> Result<bool>;
}

impl Join {
    pub fn graph(&self) -> Graph {
        let orders = [self.apex].into_iter().chain(self.parts.iter().copied());
        let clique: Vec<usize> =
            orders.enumerate().flat_map(|(place, order)| vec![place; order as usize]).collect();
        Graph::from_fn(clique.len(), |v, w| clique[v] == clique[w] || clique[v].min(clique[w]) == 0)
    }

    pub fn cut(&self) -> Cut {
        Cut::leaving(self.apex as usize, self.parts.iter().map(|&order| order as usize))
    }
}

impl Aim {
    pub fn of(problem: &Problem) -> Option<Self> {
        let least = match &problem.quantity().number {
            Number::Variable(Variable::M) => return Some(Self::MostEdges),
            Number::Unary(Unary::Negate, least) => &**least,
            _ => {
                return problem
                    .peeled_matrix()
                    .filter(|matrix| matrix.edge > 0)
                    .map(Self::LargestIndex);
            }
        };
        match least {
            Number::Count(word) if word.name == "wiener_index" => Some(Self::MostEdges),
            Number::Eigenvalue(Some(matrix), place) if place.is_one() => match matrix {
                GraphMatrix::Distance => Some(Self::LeastDistanceRadius),
                GraphMatrix::DistanceSignless => Some(Self::LeastDistanceSignlessRadius),
                _ => None,
            },
            _ => None,
        }
    }

    /// A threshold that every join of this order reaches, and one that only K_n may. An index is
    /// that of the matrix with whole entries.
    fn ends(self, n: u32) -> [f64; 2] {
        let last = f64::from(n - 1);
        match self {
            Self::LargestIndex(matrix) => {
                [0.0, (f64::from(matrix.diagonal) + f64::from(matrix.edge)) * last]
            }
            Self::MostEdges => [0.0, pairs(n) as f64],
            Self::LeastDistanceRadius => [2.0 * last, last],
            Self::LeastDistanceSignlessRadius => [4.0 * last, 2.0 * last],
        }
    }

    /// The weight of a part. Nothing if the part alone may reach the threshold.
    fn weight(self, n: u32, apex: u32, order: u32, threshold: f64) -> Option<Interval> {
        let [n, s, a, one, two] = [n, apex, order, 1, 2].map(whole);
        let t = Interval::point(threshold);
        let over = |gap: Interval| a.checked_div(gap).filter(|_| gap.lo > 0.0);
        match self {
            Self::LargestIndex(matrix) => {
                let [diagonal, edge] = [matrix.diagonal, matrix.edge].map(whole);
                Some(edge * edge * s * over(t - diagonal * s - (diagonal + edge) * (a - one))?)
            }
            Self::MostEdges => Some(a * (a - one)),
            Self::LeastDistanceRadius => {
                Some(-over(t + a + one)? * (two + s.checked_div(t - s + one)?))
            }
            Self::LeastDistanceSignlessRadius => Some(
                -over(t - two * n + s + two * a + two)? * (two + s.checked_div(t - n - s + two)?),
            ),
        }
    }

    /// What the weights must sum to.
    fn need(self, n: u32, apex: u32, threshold: f64) -> Interval {
        let [n, s, one, two] = [n, apex, 1, 2].map(whole);
        let t = Interval::point(threshold);
        match self {
            Self::LargestIndex(matrix) => {
                t - whole(matrix.diagonal) * (n - one) - whole(matrix.edge) * (s - one)
            }
            Self::MostEdges => two * t - s * (two * n - s - one),
            Self::LeastDistanceRadius | Self::LeastDistanceSignlessRadius => -one,
        }
    }

    /// Encloses the sum of the weights, less the need.
    fn surplus(self, n: u32, join: &Join, threshold: f64) -> Option<Interval> {
        let add = |sum: Interval, alike: &[u32]| {
            Some(sum + self.weight(n, join.apex, alike[0], threshold)? * whole(alike.len() as u32))
        };
        join.parts.chunk_by(|a, b| a == b).try_fold(-self.need(n, join.apex, threshold), add)
    }

    fn may_reach(self, n: u32, join: &Join, threshold: f64) -> bool {
        self.surplus(n, join, threshold).is_none_or(|surplus| surplus.hi >= 0.0)
    }

    /// A threshold near the value of a join, which that surely reaches. `reached` is one that the
    /// best join does, and is given back if there is no better.
    fn threshold_of(self, n: u32, join: &Join, reached: f64) -> f64 {
        let (mut best, mut near, mut far) = (reached, reached, self.ends(n)[1]);
        for _ in 0..60 {
            let middle = near.midpoint(far);
            match self.surplus(n, join, middle) {
                Some(surplus) if surplus.lo >= 0.0 => (best, near) = (middle, middle),
                Some(_) => far = middle,
                None => near = middle,
            }
        }
        best
    }
}

fn whole(number: u32) -> Interval {
    Interval::integer(number.into())
}

pub struct JoinSearch<'a> {
    aim: Aim,
    n: u32,
    class: &'a mut dyn JoinClass,
    /// Some join of the class reaches it, unless none has been found.
    threshold: f64,
    /// Upper bounds for the apex in hand, by the order of a part, and a lower bound on the need.
    weights: Vec<f64>,
    need: f64,
    found: Vec<Join>,
}

impl<'a> JoinSearch<'a> {
    pub fn new(aim: Aim, n: u32, class: &'a mut dyn JoinClass) -> Self {
        Self {
            aim,
            n,
            class,
            threshold: aim.ends(n)[0],
            weights: Vec::new(),
            need: 0.0,
            found: Vec::new(),
        }
    }

    /// Goes through the connected joins with at least this least degree and connectivity.
    pub fn run(&mut self, min_degree: u32, connectivity: u32) -> Result<()> {
        let n = self.n;
        if min_degree.max(connectivity) >= n {
            return Ok(());
        }
        for apex in 0..n {
            let complete = Join { apex, parts: vec![n - apex] };
            if self.class.has(&complete)? {
                self.found.push(complete);
                return Ok(());
            }
        }
        for apex in connectivity.max(1)..n {
            let least = (min_degree + 1).saturating_sub(apex).max(1);
            self.weigh(apex);
            // More parts give a worse end.
            for parts in 2..=(n - apex) / least {
                if !self.may_reach(0.0, parts, least, n - apex) {
                    break;
                } else if self.class.may_have(Branch { apex, parts, least })? {
                    self.extend(&mut Join { apex, parts: Vec::new() }, parts, least, n - apex)?;
                }
            }
        }
        Ok(())
    }

    /// Among these are all the best joins of the class that have been met.
    pub fn best(&self) -> Vec<Graph> {
        let may_lead = |join: &&Join| {
            join.parts.len() == 1 || self.aim.may_reach(self.n, join, self.threshold)
        };
        self.found.iter().filter(may_lead).map(Join::graph).collect()
    }

    fn weigh(&mut self, apex: u32) {
        let weight = |order: u32| {
            self.aim
                .weight(self.n, apex, order, self.threshold)
                .map_or(f64::INFINITY, |weight| weight.hi)
        };
        self.weights = (0..=self.n - apex).map(weight).collect();
        self.need = self.aim.need(self.n, apex, self.threshold).lo;
    }

    /// Whether the most uneven way to deal out the vertices that are left may reach the threshold.
    fn may_reach(&self, so_far: f64, parts: u32, least: u32, left: u32) -> bool {
        let small = if parts > 1 {
            (f64::from(parts - 1) * self.weights[least as usize]).next_up()
        } else {
            0.0
        };
        ((so_far + small).next_up() + self.weights[(left - (parts - 1) * least) as usize]).next_up()
            >= self.need
    }

    /// Adds so many parts, in all ways.
    fn extend(&mut self, join: &mut Join, parts: u32, least: u32, left: u32) -> Result<()> {
        effort::spend(50 + 2 * join.parts.len())
            .map_err(|_| Error::Limit("the search among joins was given up".into()))?;
        if parts == 0 {
            if self.class.has(join)? {
                self.threshold = self.aim.threshold_of(self.n, join, self.threshold);
                self.weigh(join.apex);
                self.found.push(join.clone());
            }
            return Ok(());
        }
        for order in if parts == 1 { left } else { least }..=left / parts {
            // The threshold may have risen since the earlier parts were chosen.
            let so_far = join
                .parts
                .iter()
                .fold(0.0, |sum: f64, &order| (sum + self.weights[order as usize]).next_up());
            if !self.may_reach(so_far, parts, order, left) {
                break;
            }
            join.parts.push(order);
            self.extend(join, parts - 1, order, left - order)?;
            join.parts.pop();
        }
        Ok(())
    }
}
