//! Where two families with formulas have equal indices as n grows, exactly and for every α.
//!
//! Divided by n, the variables k and r tend to numbers κ and ρ with κ² + (1 − ρ)² = 1, since both
//! count the same edges. So u = ρ/κ fixes them: κ = 2u/(1 + u²), and m/n² tends to κ²/2. A
//! crossover at a huge order suggests u as a multiple of α, and exact arithmetic on the limits of
//! the two graphs then confirms it.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::family::{Family, Pattern};
use super::formula::{Formula, variables};
use crate::graph::{Alphas, Cell, Matrix};
use crate::spectral::{Polynomial, Rated};

const HUGE_ORDER: u64 = 100_000_000;
/// The resultant of two limits is a rational function of α of a smaller degree than this.
const SAMPLES: u32 = 60;

#[derive(Clone, Debug)]
pub struct Limit {
    /// The places of the families that win below the boundary, and above it.
    pub sparse: usize,
    pub dense: usize,
    /// On the boundary, r/k tends to α times this.
    pub slope: RBig,
}

impl Limit {
    /// For the first two families that have such a boundary.
    pub fn among(families: &[Family]) -> Option<Self> {
        let formula = |index: usize| match &families[index].formula {
            Pattern::Formula(formula) if formula.0.iter().all(|block| block.factors[1] == 0) => {
                Some(formula)
            }
            _ => None,
        };
        let mut pairs = (0..families.len())
            .flat_map(|sparse| (0..families.len()).map(move |dense| (sparse, dense)));
        pairs.find_map(|(sparse, dense)| {
            Some(Self { sparse, dense, slope: slope(formula(sparse)?, formula(dense)?)? })
        })
    }

    /// The limits of r/n and of m/n² on the boundary.
    pub fn at(&self, alpha: &RBig) -> [RBig; 2] {
        let [kappa, rho] = kappa_and_rho(&(&self.slope * alpha));
        [rho, &kappa * &kappa / RBig::from(2)]
    }

    pub fn in_words(&self, families: &[Family], alphas: Alphas) -> String {
        let u = if self.slope == RBig::ONE {
            "alpha".into()
        } else {
            format!("({}*alpha)", self.slope)
        };
        let place = match alphas.one().map(|matrix| self.at(&matrix.alpha_value())) {
            Some([r, m]) => {
                format!("m = {}, that is r = {}", multiple(&m, "n^2"), multiple(&r, "n"))
            }
            None => format!("m = 2*{u}^2*n^2/(1 + {u}^2)^2, that is r = {u}*k"),
        };
        format!(
            "as n grows, {} and {} change places at {place}",
            families[self.sparse].name, families[self.dense].name
        )
    }
}

/// `8*n^2/25`.
pub fn multiple(factor: &RBig, term: &str) -> String {
    let above = if *factor.numerator() == IBig::ONE {
        term.into()
    } else {
        format!("{}*{term}", factor.numerator())
    };
    if *factor.denominator() == UBig::ONE {
        above
    } else {
        format!("{above}/{}", factor.denominator())
    }
}

fn kappa_and_rho(u: &RBig) -> [RBig; 2] {
    let kappa = RBig::from(2) * u / (RBig::ONE + u * u);
    [kappa.clone(), kappa * u]
}

fn slope(sparse: &Formula, dense: &Formula) -> Option<RBig> {
    let sparse_leads = |m: u64| {
        let cell = Cell::new(HUGE_ORDER, m).ok()?;
        let rated = |formula: &Formula| {
            let graph = formula.graph(&variables(cell)).filter(|graph| graph.cell() == cell)?;
            Some(Rated::from_guess(graph, Matrix::SIGNLESS_LAPLACIAN, None).rho)
        };
        Some(rated(sparse)? > rated(dense)?)
    };
    let (mut below, mut above) = (HUGE_ORDER.pow(2) / 1000, HUGE_ORDER.pow(2) / 100 * 49);
    (sparse_leads(below)? && !sparse_leads(above)?).then_some(())?;
    while above - below > HUGE_ORDER {
        let middle = below.midpoint(above);
        *(if sparse_leads(middle)? { &mut below } else { &mut above }) = middle;
    }

    // That was at α = 1/2.
    let [.., k, _, r, _] = variables(Cell::new(HUGE_ORDER, below).ok()?);
    let [least, most] = [r - 1000, r + 1000].map(|r| RBig::from(2 * r) / RBig::from(k));
    let slope = RBig::simplest_in(least, most);
    let share_an_eigenvalue = |sample: u32| {
        let alpha = RBig::from(sample) / RBig::from(SAMPLES + 1);
        let [a, b] =
            [sparse, dense].map(|formula| limit_polynomial(formula, &alpha, &(&slope * &alpha)));
        a.degree() > 0 && b.degree() > 0 && a.resultant(b).is_zero()
    };
    (1..=SAMPLES).all(share_an_eigenvalue).then_some(slope)
}

/// The characteristic polynomial of the limit of the family's quotient matrix, scaled to integers.
fn limit_polynomial(formula: &Formula, alpha: &RBig, u: &RBig) -> Polynomial {
    let [kappa, rho] = kappa_and_rho(u);
    let scale = RBig::from(kappa.denominator() * rho.denominator());
    // The vertices that t and s count lie beside a single vertex, and so belong to a block of the
    // limit either way.
    let size = |factors: [i64; 6]| {
        ((RBig::from(factors[0]) + RBig::from(factors[2]) * &kappa + RBig::from(factors[4]) * &rho)
            * &scale)
            .floor()
    };
    let sizes: Vec<IBig> = formula.0.iter().map(|block| size(block.factors)).collect();
    let dominates = |block: usize| (sizes.len() - block) % 2 == 1;
    let (diagonal, edge) = (alpha.numerator(), alpha.denominator().as_ibig() - alpha.numerator());

    let [mut p, mut q] = [1, 1].map(|one| Polynomial::new(vec![one.into()]));
    for (block, size) in sizes.iter().enumerate().filter(|(_, size)| !size.is_zero()) {
        let degree: IBig = (0..sizes.len())
            .filter(|&other| dominates(other.max(block)))
            .map(|other| &sizes[other])
            .sum();
        let (gap, weight) = (Polynomial::new(vec![-(diagonal * degree), IBig::ONE]), &edge * size);
        (p, q) = match dominates(block) {
            true => (p.times(&gap), q.times(&gap).minus(&p, &weight, 0)),
            false => (p.times(&gap).minus(&q, &-weight, 0), q.times(&gap)),
        };
    }
    q
}
