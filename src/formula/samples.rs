//! Random formulas for the property tests. Every word of the table can come up.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::words::{Domain, MATRICES, Meaning, WORDS};

const FORMS: &[&str] = &[
    "(# + #)",
    "(# - #)",
    "(# * #)",
    "(# / #)",
    "(# % #)",
    "(-#)",
    "(#^2)",
    "(#^(1/3))",
    "(#^(-2))",
    "((#)^#)",
    "sqrt(#)",
    "floor(#)",
    "ceil(#)",
    "abs(#)",
    "min(#, #)",
    "max(#, #)",
    "C(#, 2)",
    "C(#, #)",
    "log(#)",
    "log(#, 2)",
];
const DOMAINS: [(Domain, &str); 4] = [
    (Domain::Vertices, "vertices"),
    (Domain::Edges, "edges"),
    (Domain::Eigenvalues, "eigenvalues"),
    (Domain::Places, "places"),
];

pub struct Samples {
    random: ChaCha8Rng,
    /// The sums around what is being made.
    within: Vec<Domain>,
}

impl Samples {
    pub fn new(seed: u64) -> Self {
        Self { random: ChaCha8Rng::seed_from_u64(seed), within: Vec::new() }
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices.choose(&mut self.random).unwrap()
    }

    fn word(&mut self, test: impl Fn(&Meaning, &[Domain]) -> bool) -> Option<&'static str> {
        let words: Vec<_> = WORDS.iter().filter(|word| test(&word.meaning, &self.within)).collect();
        words.choose(&mut self.random).map(|word| word.name)
    }

    fn matrix(&mut self) -> &'static str {
        MATRICES.choose(&mut self.random).unwrap().1[0]
    }

    /// Arithmetic on the given leaves alone.
    pub fn arithmetic(&mut self, leaves: &[&str], depth: u32) -> String {
        if depth == 0 || self.random.random_ratio(1, 4) {
            return self.pick(leaves).into();
        }
        self.filled(|samples| samples.arithmetic(leaves, depth - 1))
    }

    fn filled(&mut self, mut operand: impl FnMut(&mut Self) -> String) -> String {
        let mut pieces = self.pick(FORMS).split('#');
        let first = pieces.next().unwrap().to_owned();
        pieces.fold(first, |text, piece| text + &operand(self) + piece)
    }

    fn leaf(&mut self) -> String {
        let place = self.pick(&["1", "2", "n", "n - 1"]);
        let local = self.word(|meaning, within| {
            matches!(
                meaning,
                Meaning::Local(local) if within.iter().any(|&domain| local.is_bound_by(domain))
            )
        });
        match (self.random.random_range(0..12), local) {
            (..6, Some(local)) => local.into(),
            (0..3 | 6, _) => self.pick(&["0", "1", "2", "3", "0.5", "12"]).into(),
            (3 | 7, _) => format!("eigenvalue({}, {place})", self.matrix()),
            (4, _) => format!("{}({place})", self.pick(&["degree", "eigenvalue"])),
            (8, _) => format!("energy({})", self.matrix()),
            _ => self
                .word(|meaning, _| {
                    matches!(
                        meaning,
                        Meaning::Variable(_)
                            | Meaning::Index
                            | Meaning::Count(_)
                            | Meaning::Formula(_)
                    )
                })
                .unwrap()
                .into(),
        }
    }

    pub fn number(&mut self, depth: u32) -> String {
        match self.random.random_range(0..10) {
            _ if depth == 0 => self.leaf(),
            0 => self.leaf(),
            1..=3 if self.within.len() < 2 => self.aggregate(depth - 1),
            4 => {
                let has_vertex = self.within.contains(&Domain::Vertices);
                let outer = std::mem::take(&mut self.within);
                let inner = self.number(depth - 1);
                self.within = outer;
                format!("{}({inner})", if has_vertex { "without" } else { "complement" })
            }
            _ => self.filled(|samples| samples.number(depth - 1)),
        }
    }

    fn aggregate(&mut self, depth: u32) -> String {
        let (domain, name) = *DOMAINS.choose(&mut self.random).unwrap();
        self.within.push(domain);
        let mut arguments =
            Vec::from_iter((domain == Domain::Eigenvalues).then(|| self.matrix().to_owned()));
        arguments.push(self.number(depth));
        if self.random.random_ratio(1, 3) {
            arguments.push(self.condition(depth.min(1)));
        }
        self.within.pop();
        format!("{}_{name}({})", self.pick(&["sum", "min", "max"]), arguments.join(", "))
    }

    pub fn condition(&mut self, depth: u32) -> String {
        match self.random.random_range(0..12) {
            0 => self.word(|meaning, _| matches!(meaning, Meaning::Class(_))).unwrap().into(),
            1 => format!(
                "{}({})",
                self.pick(&["contains", "induces"]),
                self.pick(&["K3", "C4", "P4", "K(1,3)"])
            ),
            2 if depth > 0 => format!("not ({})", self.condition(depth - 1)),
            3 | 4 if depth > 0 => format!(
                "({} {} {})",
                self.condition(depth - 1),
                self.pick(&["and", "or"]),
                self.condition(depth - 1)
            ),
            _ => format!(
                "{} {} {}",
                self.number(depth),
                self.pick(&["<", "<=", "==", "!=", ">=", ">"]),
                self.number(depth)
            ),
        }
    }
}
