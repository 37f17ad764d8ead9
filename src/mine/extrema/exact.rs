//! What the polynomials of mined families say: their values, and where one overtakes another.

use std::cmp::Ordering;

use serde::Serialize;

use super::aside::Aside;
use super::fit::Fitted;
use crate::effort;
use crate::extremal::{Extremum, Problem, literature};
use crate::formula::syntax::tree::{GraphTerm, Number};
use crate::formula::words::Unary;
use crate::formula::{Reader, Typesetter};
use crate::solve::Status;
use crate::spectral::matrices::GraphMatrix;
use crate::symbolic::order::{Stretch, stretches};
use crate::symbolic::{self, FamilyCase, Keys, NoFormula, Progression};

/// The ticks for one polynomial, one comparison, or one test of a graph.
const MAX_WORK: u64 = 2_000_000_000;
/// A rival is tested for its class at no larger key.
const MAX_TESTED_KEY: u32 = 250;

/// The keys from which a later family is better than one that ends.
#[derive(Clone, Debug, Serialize)]
pub struct Crossover {
    pub graph: String,
    #[serde(rename = "where")]
    pub condition: String,
}

/// A problem whose objective is a largest eigenvalue.
pub struct Spectral<'a> {
    problem: &'a Problem,
    matrix: GraphMatrix,
    letter: &'static str,
}

impl<'a> Spectral<'a> {
    pub fn of(problem: &'a Problem) -> Option<Self> {
        let (quantity, letter) = (problem.quantity(), problem.statement.key.letter());
        let objective = match &quantity.number {
            Number::Unary(Unary::Negate, inner) if quantity.is_minimum => inner,
            number => number,
        };
        Some(Self { problem, matrix: symbolic::matrix_of(objective, quantity.matrix)?, letter })
    }

    fn term(&self, family: &Fitted) -> Option<GraphTerm> {
        Reader::default().graph(&family.text(self.letter)).ok()
    }

    fn keys(&self, family: &Fitted) -> Keys {
        let progression = Progression { modulus: family.modulus, remainder: family.remainder };
        Keys { letter: self.letter, progression, first: family.first, last: family.last }
    }

    pub fn cases(&self, family: &Fitted) -> Result<Vec<FamilyCase>, NoFormula> {
        let term = self.term(family).ok_or(NoFormula("an expression that is too long"))?;
        effort::limited(MAX_WORK, || symbolic::cases(&term, self.matrix, self.keys(family)))
    }

    /// Where the rival is better. There is none if the two cannot be compared.
    fn defeats(&self, family: &Fitted, rival: &GraphTerm) -> Vec<Stretch> {
        let compare = |own: GraphTerm| {
            effort::limited(MAX_WORK, || {
                stretches([&own, rival], self.matrix, self.keys(family)).ok()
            })
        };
        let worse =
            if self.problem.statement.is_minimum { Ordering::Greater } else { Ordering::Less };
        self.term(family)
            .and_then(compare)
            .into_iter()
            .flatten()
            .filter(|stretch| stretch.order == worse)
            .collect()
    }

    /// Where the families that follow one which ends are better for good.
    pub fn crossovers(&self, family: &Fitted, all: &[Fitted]) -> Vec<Crossover> {
        let Some(last) = family.last else { return Vec::new() };
        let follows = |other: &&Fitted| {
            other.speaks_of(last + family.modulus) || other.speaks_of(last + 2 * family.modulus)
        };
        let of_one = |other: &Fitted| {
            let defeats =
                self.term(other).map(|rival| self.defeats(family, &rival)).unwrap_or_default();
            let graph = other.text(self.letter);
            let lasting = defeats.into_iter().filter(|stretch| stretch.last.is_none());
            lasting.map(move |stretch| Crossover {
                graph: graph.clone(),
                condition: stretch.condition(self.letter),
            })
        };
        all.iter().filter(follows).flat_map(of_one).collect()
    }

    /// The least key past `top` at which another family, or the published graph, is better.
    pub fn overtaker(&self, family: &Fitted, others: &[Fitted], top: u32) -> Option<Aside> {
        let published = literature::about(&self.problem.statement)
            .and_then(|own| own.term(&self.problem.statement));
        let rivals = others
            .iter()
            .filter(|other| other.graph != family.graph)
            .filter_map(|other| self.term(other));
        let mut found = Vec::new();
        for rival in rivals.chain(published) {
            for stretch in self.defeats(family, &rival) {
                let step = stretch.keys.modulus;
                let start = u32::try_from(&stretch.first).unwrap_or(u32::MAX);
                let key =
                    start.saturating_add((top + 1).saturating_sub(start).next_multiple_of(step));
                // Far beyond the table, the rival is taken to be in the class if it is so nearer.
                let tested =
                    key - key.saturating_sub(MAX_TESTED_KEY.max(top + step)).next_multiple_of(step);
                if stretch.last.is_none_or(|last| last >= key.into())
                    && self.may_be_in_the_class(&rival, tested)
                {
                    let graph = Typesetter::PLAIN.graph(&rival);
                    found.push(Aside {
                        problem: self.problem.statement.to_string(),
                        key,
                        status: Status::Candidate,
                        count: 1,
                        graphs: vec![graph],
                    });
                }
            }
        }
        found.into_iter().min_by_key(|own| own.key)
    }

    fn may_be_in_the_class(&self, graph: &GraphTerm, key: u32) -> bool {
        let Some(member) = self.problem.member(graph, key) else { return false };
        let row = effort::limited(MAX_WORK, || Extremum::best_of(self.problem, key, &[member]));
        row.ok().is_none_or(|row| row.count > 0)
    }
}
