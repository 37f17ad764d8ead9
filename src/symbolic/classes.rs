//! An equitable partition of all graphs of a family at once, derived from its expression. Its
//! numbers are polynomials in the step t.

use dashu_base::{DivEuclid, RemEuclid};
use dashu_int::IBig;

use super::sizes::Unfit;
use crate::graph::Graph;
use crate::graph::expression::{Expression, Maker};
use crate::spectral::Polynomial;

/// The most classes before those that are alike have been merged.
const MAX_CLASSES: usize = 200;
pub const TOO_MANY: Unfit = Unfit::Has("too many classes of vertices");
const GROWING_PATH: Unfit = Unfit::Has("a growing path, and so no bounded number of classes");

type Term = Expression<Polynomial>;

#[derive(Clone, Default)]
pub struct Classes {
    pub sizes: Vec<Polynomial>,
    /// How many neighbours a vertex of one class has in another.
    pub counts: Vec<Vec<Polynomial>>,
    /// Whether a class is a run of twins in the numbering of the graph, so that a vertex can be
    /// picked from it by its number.
    is_run: Vec<bool>,
    /// All of this holds where none of these is negative.
    pub provisos: Vec<Polynomial>,
}

fn whole(value: i64) -> Polynomial {
    Polynomial::constant(value)
}

fn family(maker: Maker, size: Polynomial) -> Term {
    Term::family(maker, [size])
}

fn as_constant(size: &Polynomial) -> Option<i64> {
    (size.degree() == 0).then(|| i64::try_from(size.scaled_value(&IBig::ZERO, &IBig::ONE)).ok())?
}

/// The same graph with the same numbering, in simpler makers.
fn rewritten(term: &Term) -> Option<Term> {
    let with_apex =
        |rest: Term| Term::of_parts(Maker::Join, [family(Maker::Complete, whole(1)), rest]);
    let less = |size: &Polynomial, other: i64| size.less(&whole(other));
    let beyond = |a: &Polynomial, w: &Polynomial| less(&a.less(w), -1);
    Some(match (&term.maker, &term.sizes[..]) {
        (Maker::Star, [a]) => with_apex(family(Maker::Empty, less(a, 1))),
        (Maker::Wheel, [a]) => with_apex(family(Maker::Cycle, less(a, 1))),
        (Maker::Friendship, [k]) => {
            with_apex(Term::copies(k.clone(), family(Maker::Complete, whole(2))))
        }
        (Maker::Book, [k]) => Term::of_parts(
            Maker::Join,
            [family(Maker::Complete, whole(2)), family(Maker::Empty, k.clone())],
        ),
        (Maker::Multipartite, sizes) => {
            Term::of_parts(Maker::Join, sizes.iter().map(|size| family(Maker::Empty, size.clone())))
        }
        (Maker::Pineapple, [a, w]) => {
            family(Maker::Complete, w.clone()).attach(whole(1), family(Maker::Star, beyond(a, w)))
        }
        (Maker::Kite, [a, w]) => {
            family(Maker::Complete, w.clone()).attach(w.clone(), family(Maker::Path, beyond(a, w)))
        }
        (Maker::DoubleKite, [a, w]) => Term::family(Maker::Kite, [beyond(a, w), w.clone()])
            .attach(beyond(a, w), family(Maker::Complete, w.clone())),
        _ => return None,
    })
}

impl Classes {
    pub fn of(term: &Term) -> Result<Self, Unfit> {
        let is_negative = |size: &Polynomial| size.ends_negative();
        if term.sizes.iter().any(is_negative) {
            return Err(Unfit::NoGraph);
        }
        let mut classes = match Self::of_a_constant(term)? {
            Some(classes) => classes,
            None if let Some(simpler) = rewritten(term) => Self::of(&simpler)?,
            None => Self::by_its_maker(term)?,
        };
        classes.provisos.extend(term.sizes.iter().cloned());
        if classes.sizes.len() > MAX_CLASSES { Err(TOO_MANY) } else { Ok(classes) }
    }

    /// A small graph that is the same for every key has a class for each vertex.
    fn of_a_constant(term: &Term) -> Result<Option<Self>, Unfit> {
        let Ok(constant) = term.try_map(&mut |size| as_constant(size).ok_or(())) else {
            return Ok(None);
        };
        // One more vertex, since a part may have none.
        let padded =
            Expression::of_parts(Maker::Union, [constant, Expression::family(Maker::Empty, [1])]);
        let graph = padded.build(None).map_err(|_| Unfit::NoGraph)?;
        let order = graph.order() - 1;
        let has_own_rule = matches!(
            term.maker,
            Maker::Complete
                | Maker::Empty
                | Maker::Join
                | Maker::Union
                | Maker::Star
                | Maker::Multipartite
        );
        let row = |v: usize| (0..order).map(|w| whole(graph.has_edge(v, w).into())).collect();
        Ok((order <= MAX_CLASSES && !has_own_rule).then(|| Self {
            sizes: vec![whole(1); order],
            counts: (0..order).map(row).collect(),
            is_run: vec![true; order],
            provisos: Vec::new(),
        }))
    }

    fn by_its_maker(term: &Term) -> Result<Self, Unfit> {
        let parts = || term.parts.iter().map(Self::of).collect::<Result<Vec<Self>, Unfit>>();
        Ok(match (&term.maker, &term.sizes[..]) {
            (Maker::Complete, [a]) => Self::regular(a, a.less(&whole(1))),
            (Maker::Empty, [a]) => Self::regular(a, whole(0)),
            (Maker::Cycle, [a]) => Self {
                provisos: vec![a.less(&whole(3))],
                ..Self::regular(a, whole(2)).unnumbered()
            },
            (Maker::Turan, [a, parts]) => Self::turan(a, as_constant(parts).ok_or(TOO_MANY)?)?,
            (Maker::Threshold, blocks) => {
                let add = |so_far: Self, (place, length): (usize, &Polynomial)| {
                    let dominates = (blocks.len() - place) % 2 == 1;
                    let block = Self::regular(
                        length,
                        if dominates { length.less(&whole(1)) } else { whole(0) },
                    );
                    Self::assembled(&[so_far, block], |_, _| dominates)
                };
                blocks.iter().enumerate().fold(Self::default(), add).unnumbered()
            }
            (Maker::Join, _) => Self::assembled(&parts()?, |_, _| true),
            (Maker::Union, _) => Self::assembled(&parts()?, |_, _| false),
            (Maker::Copies, [count]) => parts()?.remove(0).copies(count, None),
            (Maker::Complement, _) => parts()?.remove(0).complement(),
            (Maker::Substitute, _) => {
                let frame = term.parts[0].try_map(&mut |size| as_constant(size).ok_or(TOO_MANY))?;
                let frame: Graph = frame
                    .build(None)
                    .ok()
                    .filter(|frame| frame.order() + 1 == term.parts.len())
                    .ok_or(Unfit::NoGraph)?;
                Self::assembled(&parts()?[1..], |i, j| frame.has_edge(i, j))
            }
            (Maker::Attach, [place]) => Self::attached(&term.parts[0], place, &term.parts[1])?,
            (Maker::MinusEdge, _) => Self::without_an_edge(&term.parts[0])?.0,
            (Maker::Subdivide, [count]) => {
                Self::subdivided(&term.parts[0], as_constant(count).ok_or(GROWING_PATH)?)?
            }
            (Maker::Path | Maker::Fan | Maker::Tadpole | Maker::Theta | Maker::Spider, _) => {
                return Err(GROWING_PATH);
            }
            _ => return Err(Unfit::Has("a growing part whose classes perron does not know")),
        })
    }

    fn regular(size: &Polynomial, degree: Polynomial) -> Self {
        if size.is_zero() {
            return Self::default();
        }
        Self {
            sizes: vec![size.clone()],
            counts: vec![vec![degree]],
            is_run: vec![true],
            provisos: vec![size.less(&whole(1))],
        }
    }

    fn unnumbered(self) -> Self {
        Self { is_run: vec![false; self.sizes.len()], ..self }
    }

    fn turan(order: &Polynomial, parts: i64) -> Result<Self, Unfit> {
        if !(1..=MAX_CLASSES as i64).contains(&parts) {
            return Err(if parts == 0 { Unfit::NoGraph } else { TOO_MANY });
        }
        let divisor = IBig::from(parts);
        if order.coefficients().iter().skip(1).any(|slope| !slope.rem_euclid(&divisor).is_zero()) {
            return Err(Unfit::NeedsLargerModulus);
        }
        let part = |extra: i64| {
            let size = order
                .plus(&whole(extra))
                .coefficients()
                .iter()
                .map(|own| own.div_euclid(&divisor))
                .collect();
            Self::regular(&Polynomial::new(size), whole(0))
        };
        Ok(Self::assembled(&Vec::from_iter((0..parts).map(part)), |_, _| true).unnumbered())
    }

    /// The parts side by side, with all edges between those that the test picks.
    fn assembled(parts: &[Self], are_joined: impl Fn(usize, usize) -> bool) -> Self {
        let classes: Vec<(usize, usize)> = (0..parts.len())
            .flat_map(|part| (0..parts[part].sizes.len()).map(move |class| (part, class)))
            .collect();
        let count = |(p, i): (usize, usize), (q, j): (usize, usize)| match p == q {
            true => parts[p].counts[i][j].clone(),
            false if are_joined(p, q) => parts[q].sizes[j].clone(),
            false => whole(0),
        };
        Self {
            sizes: parts.iter().flat_map(|part| part.sizes.clone()).collect(),
            counts: classes
                .iter()
                .map(|&own| classes.iter().map(|&other| count(own, other)).collect())
                .collect(),
            is_run: parts.iter().flat_map(|part| part.is_run.clone()).collect(),
            provisos: parts.iter().flat_map(|part| part.provisos.clone()).collect(),
        }
    }

    /// So many copies, which have the class `shared` in common.
    fn copies(mut self, count: &Polynomial, shared: Option<usize>) -> Self {
        if count.is_zero() {
            return if shared.is_some() {
                Self::regular(&whole(1), whole(0))
            } else {
                Self::default()
            };
        }
        for class in (0..self.sizes.len()).filter(|&class| Some(class) != shared) {
            (self.sizes[class], self.is_run[class]) = (self.sizes[class].times(count), false);
            if let Some(shared) = shared {
                self.counts[shared][class] = self.counts[shared][class].times(count);
            }
        }
        self.provisos.push(count.less(&whole(1)));
        self
    }

    fn complement(mut self) -> Self {
        for (i, row) in self.counts.iter_mut().enumerate() {
            for (j, count) in row.iter_mut().enumerate() {
                *count = self.sizes[j].less(count).less(&whole((i == j).into()));
            }
        }
        self
    }

    /// Makes the vertex with this number, from 0, a class of its own, and gives that.
    fn single_out(&mut self, number: &Polynomial) -> Result<usize, Unfit> {
        let mut before = number.clone();
        for class in 0..self.sizes.len() {
            let after = self.sizes[class].less(&before).less(&whole(1));
            if before.ends_negative() {
                break;
            } else if after.ends_negative() {
                before = before.less(&self.sizes[class]);
            } else if self.is_run[class] || self.sizes[class] == whole(1) && number.is_zero() {
                let own = class + usize::from(!before.is_zero());
                self.split(
                    class,
                    [before, whole(1), after].into_iter().filter(|size| !size.is_zero()).collect(),
                );
                return Ok(own);
            } else {
                return Err(Unfit::Has(
                    "something that hangs on a growing cycle, or on a part without plain numbers",
                ));
            }
        }
        Err(Unfit::NoGraph)
    }

    /// Parts a run of twins into runs of these sizes.
    fn split(&mut self, class: usize, sizes: Vec<Polynomial>) {
        let count = sizes.len();
        if count == 1 {
            return;
        }
        for row in &mut self.counts {
            let seen = if row[class].is_zero() { vec![whole(0); count] } else { sizes.clone() };
            row.splice(class..=class, seen);
        }
        let row = self.counts[class].clone();
        let without_itself = |own: usize| {
            let mut row = row.clone();
            row[own] = row[own].less(&whole((!row[own].is_zero()).into()));
            row
        };
        self.counts.splice(class..=class, (class..class + count).map(without_itself));
        self.provisos.extend(sizes.iter().map(|size| size.less(&whole(1))));
        self.is_run.splice(class..=class, vec![true; count]);
        self.sizes.splice(class..=class, sizes);
    }

    /// The root of the part is its first class, and is made one with the class `at` of the core.
    fn attached(core: &Term, place: &Polynomial, part: &Term) -> Result<Self, Unfit> {
        let mut core = Self::of(core)?;
        let at = core.single_out(&place.less(&whole(1)))?;
        let part = Self::rooted(part)?;
        let root = core.sizes.len();
        let mut both = Self::assembled(&[core, part], |_, _| false);

        let of_root = both.counts.remove(root);
        both.counts[at] = both.counts[at].iter().zip(&of_root).map(|(a, b)| a.plus(b)).collect();
        for row in &mut both.counts {
            let to_root = row.remove(root);
            row[at] = row[at].plus(&to_root);
        }
        both.sizes.remove(root);
        both.is_run.remove(root);
        Ok(both)
    }

    fn rooted(part: &Term) -> Result<Self, Unfit> {
        if part.maker == Maker::Copies {
            return Ok(Self::rooted(&part.parts[0])?.copies(&part.sizes[0], Some(0)));
        } else if part.any(&|own| own.maker == Maker::Attach && own.parts[0].maker == Maker::Copies)
        {
            return Err(Unfit::Has("a pendant part with several roots"));
        }
        let mut classes = Self::of(part)?;
        classes.single_out(&whole(0))?;
        Ok(classes)
    }

    /// With the classes of the ends of the edge, which is the first of a complete or a complete
    /// bipartite graph.
    fn without_an_edge(term: &Term) -> Result<(Self, [usize; 2]), Unfit> {
        let second = match (&term.maker, &term.sizes[..]) {
            (Maker::Complete | Maker::Star, _) => whole(1),
            (Maker::Multipartite, [first, _]) => first.clone(),
            _ => {
                return Err(Unfit::Has(
                    "an edge taken from a growing graph that is neither complete nor complete \
                     bipartite",
                ));
            }
        };
        let mut classes = Self::of(term)?;
        let [v, w] = [classes.single_out(&whole(0))?, classes.single_out(&second)?];
        (classes.counts[v][w], classes.counts[w][v]) = (whole(0), whole(0));
        Ok((classes, [v, w]))
    }

    fn subdivided(term: &Term, count: i64) -> Result<Self, Unfit> {
        let (rest, [v, w]) = Self::without_an_edge(term)?;
        let first = rest.sizes.len();
        let new = Self::of(&family(Maker::Path, whole(count)))?;
        let mut all = Self::assembled(&[rest, new], |_, _| false);
        let links = if count == 0 { [(v, w); 2] } else { [(v, first), (all.sizes.len() - 1, w)] };
        for (a, b) in links {
            (all.counts[a][b], all.counts[b][a]) = (whole(1), whole(1));
        }
        Ok(all)
    }
}
