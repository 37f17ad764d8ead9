//! Proofs by a cut. If a condition says that some cut has certain measures, and every new edge
//! improves the objective, then each winner is a join of cliques (`docs/method.md`, section 10).

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::{Proof, Setting, Stop};
use crate::claims::Leaders;
use crate::effort;
use crate::error::{Error, Result};
use crate::extremal::budget::Obstacle;
use crate::extremal::joins::{Aim, Branch, Join, JoinClass, JoinSearch};
use crate::extremal::{Extremum, Key, Method, Problem};
use crate::formula::cut::{CutTerm, Sorted};
use crate::formula::eval::point::Point;
use crate::formula::eval::real::Outcome;
use crate::graph::Graph;
use crate::graph::cuts::{Cut, MAX_ORDER, Measure, Measures};

/// What the method would work with at one order, if the problem is of its kind.
pub fn reading(problem: &Problem, n: u32) -> Option<(Aim, Sorted)> {
    let statement = &problem.statement;
    let aim = Aim::of(problem)
        .filter(|_| statement.is_connected && statement.key == Key::Order && n <= MAX_ORDER)?;
    Some((aim, Sorted::of(problem.quantity().terms(), n))).filter(|own| !own.1.cuts.is_empty())
}

/// The row of one order. Nothing if the method proves nothing there: it is no problem of its kind,
/// or no winner of the wider problem meets the other terms.
pub fn prove(
    Setting { problem, allowance, control, .. }: Setting<'_>,
    n: u32,
) -> Result<Option<Extremum>, Stop> {
    let Some((aim, sorted)) = reading(problem, n) else { return Ok(None) };
    for term in &sorted.cuts {
        let before = effort::spent();
        let outcome = allowance.within(|| by_one_cut(problem, n, aim, &sorted, term));
        control.cancel.check()?;
        let has_time = allowance.spend(effort::spent() - before);
        match outcome {
            Ok(Some(row)) => return Ok(Some(row)),
            _ if !has_time => return Err(Obstacle::Budget.into()),
            // The other methods will meet the same fault, if it matters.
            Ok(None) | Err(Error::Invalid(_) | Error::Limit(_)) => {}
            Err(error) => return Err(error.into()),
        }
    }
    Ok(None)
}

fn by_one_cut(
    problem: &Problem,
    n: u32,
    aim: Aim,
    sorted: &Sorted,
    term: &CutTerm,
) -> Result<Option<Extremum>> {
    let mut class =
        WithACut { problem, n, sorted, term, measures: term.measures(), known: HashMap::new() };
    let mut search = JoinSearch::new(aim, n, &mut class);
    if problem.may_admit(n, n) {
        search.run(sorted.min_degree, sorted.connectivity)?;
    }

    let mut wider = Extremum::leaders_of(problem, n, &problem.objective_alone()?, &search.best())?;
    let winners: Vec<Graph> = wider
        .graphs()
        .map(|graph| Ok(graph.as_ref().general()?.into_owned()))
        .collect::<Result<_>>()?;
    let quantity = problem.quantity();
    let leaders: Leaders = Extremum::leaders_of(problem, n, quantity, &winners)?;
    let is_whole = wider.undecided == 0 && wider.count == winners.len() as u64;
    if !is_whole || (leaders.count == 0 && !winners.is_empty()) {
        return Ok(None);
    }
    Extremum::new(problem, n, quantity, leaders, Some(Proof(Method::Cuts))).map(Some)
}

/// The joins whose apex is such a cut, and that meet the lasting terms.
struct WithACut<'a> {
    problem: &'a Problem,
    n: u32,
    sorted: &'a Sorted,
    term: &'a CutTerm,
    measures: Measures,
    known: HashMap<Cut, bool>,
}

impl WithACut<'_> {
    fn is_met_by(&self, cut: Cut) -> Outcome<bool> {
        effort::spend(100)?;
        Point::new(self.problem.statement.matrix, self.n, 0, &[0; 4])
            .is_met_by(&self.term.asked, cut)
    }
}

impl JoinClass for WithACut<'_> {
    /// It tries all measures that such a join could have, and some more.
    fn may_have(&mut self, Branch { apex, parts, least }: Branch) -> Result<bool> {
        let (left, measures) = (self.n - apex, self.measures);
        let if_asked = |measure: Measure, range: RangeInclusive<u32>| {
            if measures.has(measure) { range } else { 0..=0 }
        };
        let (fewest_isolated, most_isolated) = (
            (2 * parts).saturating_sub(left),
            if least > 1 { 0 } else { parts - u32::from(left > parts) },
        );
        self.known.clear();
        for isolated in if_asked(Measure::Isolated, fewest_isolated..=most_isolated) {
            let first_odd = isolated.max(fewest_isolated);
            for odd in if_asked(Measure::OddComponents, first_odd + (left - first_odd) % 2..=parts)
                .step_by(2)
            {
                let smallest = match isolated {
                    0 if measures.has(Measure::Isolated) => least.max(2)..=left / parts,
                    0 => least..=left / parts,
                    _ => 1..=1,
                };
                for smallest in if_asked(Measure::SmallestComponent, smallest) {
                    for largest in if_asked(
                        Measure::LargestComponent,
                        left.div_ceil(parts)..=left - (parts - 1) * least,
                    ) {
                        let cut =
                            Cut([apex, parts, odd, isolated, largest, smallest]
                                .map(|own| own as u16));
                        if self.is_met_by(cut) != Ok(false) {
                            return Ok(true);
                        }
                    }
                }
            }
        }
        Ok(false)
    }

    fn has(&mut self, join: &Join) -> Result<bool> {
        let cut = self.measures.of(join.cut());
        let is_met = match self.known.get(&cut) {
            Some(&is_met) => is_met,
            None => self
                .is_met_by(cut)
                .map_err(|_| Error::Limit("the condition could not be told for a cut".into()))?,
        };
        self.known.insert(cut, is_met);
        Ok(is_met
            && (self.sorted.lasting.is_empty()
                || self.problem.quantity().meets(&join.graph(), &self.sorted.lasting)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Control;
    use crate::extremal::budget::{Allowance, Meter};
    use crate::extremal::prove::{Exhaustion, Prover, Wanted};
    use crate::extremal::{Budget, Statement};
    use crate::graph::{Matrix, Shard};

    /// The row by a cut, and by listing all graphs.
    fn both(objective: &str, condition: &str, n: u32) -> (Option<Extremum>, Extremum) {
        let (is_minimum, matrix) = (objective.contains('D'), Matrix::alpha("3/4").unwrap());
        let statement = Statement {
            is_minimum,
            objective: objective.into(),
            condition: Some(condition.into()),
            matrix,
            is_connected: true,
            key: Key::Order,
        };
        let (problem, control, meter) =
            (statement.compile().unwrap(), Control::default(), Meter::new(Budget::Evaluations(1)));
        let allowance = Allowance { meter: &meter, until: f64::INFINITY };
        let (setting, mut rows) = (
            Setting { problem: &problem, allowance, control: &control, shard: Shard::WHOLE },
            Vec::new(),
        );
        assert!(Exhaustion.prove(setting, &[Wanted { key: n, known: None }], &mut rows).is_ok());
        (prove(setting, n).ok().unwrap(), rows.remove(0))
    }

    #[test]
    fn the_rows_are_those_of_all_connected_graphs() {
        for condition in [
            "not perfect_matching",
            "toughness < 1 and min_degree >= 2",
            "not factor_critical(1)",
            "integrity <= 4",
            "binding_number < 3/2",
            "matching_number == 2",
            "vertex_connectivity == 2",
            "scattering_number >= 0 and toughness >= 1",
            "not extendable(1) and n % 2 == 0",
            "some_cut(smallest_component >= 2 and components == 2)",
            "dissociation_number >= 5 or isolated_toughness < 1/2",
        ] {
            for objective in
                ["eigenvalue(A, 1)", "q", "rho", "m", "eigenvalue(Dist, 1)", "eigenvalue(DQ, 1)"]
            {
                for n in [1, 2, 6, 7] {
                    let (by_cut, by_listing) = both(objective, condition, n);
                    assert_eq!(by_cut, Some(Extremum { method: Method::Cuts, ..by_listing }));
                }
            }
        }
    }

    #[test]
    fn nothing_is_proved_where_the_winners_need_not_be_joins() {
        for condition in [
            "not perfect_matching and triangle_free",
            "some_cut(isolated > min_degree)",
            "toughness > 1",
            "some_cut(components*m > 30)",
        ] {
            assert_eq!(both("q", condition, 6).0, None, "{condition}");
        }
    }
}
