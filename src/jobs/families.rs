//! Families of graphs: the value of one as a formula, and which of two has the larger.

use std::cmp::Ordering;
use std::fmt;

use serde::Serialize;

use crate::claims::Text;
use crate::control::Control;
use crate::error::{Error, Result, bail};
use crate::formula::syntax::tree::GraphTerm;
use crate::formula::{Reader, Typesetter};
use crate::graph::Matrix;
use crate::spectral::matrices::GraphMatrix;
use crate::symbolic::{self, FamilyCase, Keys, NoFormula, order};
use crate::text::{joined, one_line};

/// Proves which of two families has the larger eigenvalue, for every value of their letter. A
/// *family* is a graph expression in n, or in m.
///
/// ```
/// let job = perron::Compare::new("turan(n, 2)", "join(complete(3), empty(n - 3))");
/// let last = job.run(&perron::Control::default())?.ranges.pop().unwrap();
/// assert_eq!((last.condition.as_str(), last.larger), ("n >= 14", perron::Larger::First));
/// # Ok::<(), perron::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compare {
    families: [String; 2],
    /// The matrix that `rho` belongs to.
    pub matrix: Matrix,
    /// A largest eigenvalue other than `rho`, such as `eigenvalue(Dist, 1)`.
    pub of: Option<String>,
}

/// What [`Compare`] found. It prints as the command does, and serialises to its JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Compared {
    /// The first family, in plain words.
    pub first: String,
    /// The second.
    pub second: String,
    /// What is compared.
    pub of: String,
    /// They cover each value at which both graphs exist, past the first few at which a class is
    /// empty.
    pub ranges: Vec<ComparedRange>,
}

/// Some values of the letter, at all of which the families compare alike.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ComparedRange {
    /// The values, as a condition.
    #[serde(rename = "where")]
    pub condition: String,
    /// The family with the larger value.
    pub larger: Larger,
}

/// Which of two has the larger value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Larger {
    /// The first family.
    First,
    /// The second.
    Second,
    /// They tie.
    Neither,
}

/// The value of a family as a formula. It prints as `perron inspect` does, and serialises to its
/// JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FamilyValue {
    /// The family, in plain words.
    pub graph: String,
    /// What the value is.
    pub of: String,
    /// One for each remainder that matters.
    pub cases: Vec<FamilyCase>,
    /// Why there is none, if there is none.
    pub no_formula: Option<String>,
}

/// The matrix, and the value in words.
fn read_value(of: Option<&str>, matrix: Matrix) -> Result<(GraphMatrix, String)> {
    let number = Text::new("option `of`", of.unwrap_or("rho"))
        .parse(|text| Reader::default().number(text, true))?;
    let Some(own) = symbolic::matrix_of(&number, matrix) else {
        bail!(
            Invalid,
            "a family has a formula for `rho`, `q`, and `eigenvalue(M, 1)` with M one of A, Q, \
             Dist and DQ, and not for `{}`",
            one_line(&Typesetter::PLAIN.number(&number))
        );
    };
    let is_of_job = number.is_of_the_matrix() && !matrix.is_adjacency();
    Ok((
        own,
        Typesetter::PLAIN.number(&number)
            + &if is_of_job { format!(" for {matrix}") } else { String::new() },
    ))
}

fn only_letter(graphs: &[&GraphTerm]) -> Result<&'static str> {
    let letters: Vec<&str> = graphs.iter().flat_map(|graph| symbolic::letters(graph)).collect();
    match letters.first() {
        Some(first) if letters.iter().all(|other| other == first) => Ok(first),
        Some(_) => bail!(Invalid, "a family has one free letter, and here there are both n and m"),
        None => bail!(
            Invalid,
            "a family has a free letter, n or m, as in turan(n, 2); `inspect` gives the value of \
             a single graph"
        ),
    }
}

impl FamilyValue {
    /// Nothing unless the text is a graph expression with a free letter. `of` is as for
    /// [`Compare`].
    ///
    /// # Errors
    /// If it has both n and m, or `of` is no largest eigenvalue.
    pub fn of(
        text: &str,
        matrix: Matrix,
        of: Option<&str>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(graph) =
            Reader::default().graph(text).ok().filter(|graph| !symbolic::letters(graph).is_empty())
        else {
            return Ok(None);
        };
        let (letter, (matrix, of)) = (only_letter(&[&graph])?, read_value(of, matrix)?);
        let cases = control.run(|| Ok(symbolic::cases(&graph, matrix, Keys::all(letter))))?;
        control.cancel.check()?;
        let no_formula =
            cases.as_ref().err().map(|NoFormula(what)| format!("the family has {what}"));
        Ok(Some(Self {
            graph: Typesetter::PLAIN.graph(&graph),
            of,
            cases: cases.unwrap_or_default(),
            no_formula,
        }))
    }
}

impl Compare {
    /// The job for two expressions with the same letter.
    pub fn new(first: impl Into<String>, second: impl Into<String>) -> Self {
        Self { families: [first.into(), second.into()], matrix: Matrix::ADJACENCY, of: None }
    }

    /// Does the job.
    ///
    /// # Errors
    /// If a family cannot be read, or has no bounded number of classes.
    pub fn run(&self, control: &Control) -> Result<Compared> {
        let read = |origin: &'static str, text: &String| {
            Text::new(origin, text).parse(|text| Reader::default().graph(text))
        };
        let [a, b] = [
            read("the first family", &self.families[0])?,
            read("the second family", &self.families[1])?,
        ];
        let (letter, (matrix, of)) =
            (only_letter(&[&a, &b])?, read_value(self.of.as_deref(), self.matrix)?);
        let found = control.run(|| Ok(order::stretches([&a, &b], matrix, Keys::all(letter))))?;
        control.cancel.check()?;
        let found = found.map_err(|NoFormula(what)| {
            let is_at_fault =
                |graph: &&GraphTerm| symbolic::cases(graph, matrix, Keys::all(letter)).is_err();
            let who =
                [&a, &b].into_iter().find(is_at_fault).map_or("the two have".into(), |graph| {
                    format!("{} has", one_line(&Typesetter::PLAIN.graph(graph)))
                });
            Error::Limit(format!("these cannot be compared for every {letter}, since {who} {what}"))
        })?;

        let range = |stretch: &order::Stretch| ComparedRange {
            condition: stretch.condition(letter),
            larger: match stretch.order {
                Ordering::Greater => Larger::First,
                Ordering::Less => Larger::Second,
                Ordering::Equal => Larger::Neither,
            },
        };
        Ok(Compared {
            first: Typesetter::PLAIN.graph(&a),
            second: Typesetter::PLAIN.graph(&b),
            of,
            ranges: found.iter().map(range).collect(),
        })
    }
}

impl fmt::Display for Compared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "the larger {}, proved for each range:", self.of)?;
        self.ranges.iter().try_for_each(|range| match range.larger {
            Larger::First => writeln!(f, "  {}: the first, {}", range.condition, self.first),
            Larger::Second => writeln!(f, "  {}: the second, {}", range.condition, self.second),
            Larger::Neither => writeln!(f, "  {}: neither, for they tie", range.condition),
        })
    }
}

impl fmt::Display for FamilyValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "the family {}", self.graph)?;
        self.no_formula
            .iter()
            .try_for_each(|reason| writeln!(f, "  {} has no formula: {reason}", self.of))?;
        for case in &self.cases {
            writeln!(
                f,
                "  for {}, {} is the largest root of {}",
                case.condition, self.of, case.polynomial
            )?;
            case.closed_form.iter().try_for_each(|form| writeln!(f, "    which is {form}"))?;
            let rows = case.quotient.iter().map(|row| format!("[{}]", row.join(", ")));
            writeln!(f, "    quotient [{}]", joined(rows, ", "))?;
        }
        Ok(())
    }
}
