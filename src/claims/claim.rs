//! A claim as it is written, and as it is checked.

use super::cases::Scope;
use super::parameters::Ranges;
use super::{Class, Text, Verdict};
use crate::control::Control;
use crate::error::Result;
use crate::formula::eval::point::Point;
use crate::formula::syntax::letters::Letters;
use crate::formula::syntax::tree::{Condition, MAX_PARAMETERS, Number, Parameters, Truth};
use crate::formula::words::{RESERVED, Variable};
use crate::formula::{self, Reader};
use crate::graph::{Alphas, Matrix};
use crate::text::{joined, one_line};

pub(super) const WITH_EQUALITY: &str = ", with equality exactly if ";

/// The keys of a claim, which `docs/claims.md` explains.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub id: Text,
    pub source: Option<String>,
    pub note: Option<String>,
    /// What the literature says of it, such as `proved` or `open`.
    pub status: Option<String>,
    /// Names and ranges.
    pub parameters: Vec<(Text, Text)>,
    pub condition: Option<Text>,
    pub maximiser: Vec<Text>,
    pub holds: Option<Text>,
    /// The graphs for which the two sides of `holds` are equal.
    pub equality: Option<Text>,
    /// The graphs that the claim speaks of. Without it, whichever are tested.
    pub over: Option<Class>,
    /// The name of a matrix, or a condition on α. Without it, any.
    pub matrix: Option<Text>,
    /// Whether its maximisers are those among all graphs, connected or not.
    pub disconnected: bool,
    pub exactly: bool,
    pub some: bool,
    pub eventually: bool,
    pub skip_misfits: bool,
    pub known: Option<Verdict>,
}

#[derive(Debug)]
pub(super) enum Family {
    D,
    V,
    QuasiStar,
    Blocks(Vec<Number>),
    /// Nothing stands for a `*`.
    Shape(Vec<Option<Number>>),
}

impl Family {
    fn has(&self, test: &impl Fn(&Number) -> bool) -> bool {
        match self {
            Self::D | Self::V | Self::QuasiStar => false,
            Self::Blocks(blocks) => blocks.iter().any(|block| block.has(test)),
            Self::Shape(blocks) => blocks.iter().flatten().any(|block| block.has(test)),
        }
    }
}

/// The matrices that a claim is for.
#[derive(Debug)]
pub(super) enum Matrices {
    Only(Matrix),
    WithAlpha(Condition),
}

#[derive(Debug)]
pub struct Claim {
    pub draft: Draft,
    /// The parts of `where` that take no graph.
    pub(super) scope: Scope,
    /// Whether it asks for connected graphs. All graphs of a table are, so this is kept apart.
    pub(super) needs_connected: bool,
    /// Its other parts.
    pub(super) filter: Option<Condition>,
    /// The whole of `where`, as it was read.
    pub(super) restriction: Option<Condition>,
    pub(super) families: Vec<Family>,
    pub(super) holds: Option<Condition>,
    pub(super) matrices: Matrices,
    letters: Letters,
}

impl Draft {
    pub fn compile(self) -> Result<Claim> {
        if self.maximiser.is_empty() && self.holds.is_none() {
            return Err(self.id.error(0, "the claim needs `maximiser` or `holds`"));
        }
        let is_about_winners = !self.maximiser.is_empty() || self.eventually;
        if is_about_winners && self.over.is_some_and(|over| over != Class::Maximisers) {
            return Err(self
                .id
                .error(0, "a claim with `maximiser` or `eventually` is over maximisers alone"));
        }
        if self.some && self.exactly {
            return Err(self.id.error(0, "`some` and `exactly` exclude each other"));
        }

        let Ranges { names, least, most, limits } = self.parameter_ranges()?;
        let mut reader = Reader { parameters: &names, ..Reader::default() };
        let mut condition = |text: &Option<Text>, with_graph: bool| {
            text.as_ref()
                .map(|text| text.parse(|text| reader.condition(text, with_graph)))
                .transpose()
        };
        let restriction = condition(&self.condition, !is_about_winners)?;
        let mut holds = condition(&self.holds, true)?;
        if let Some((cases, text)) = condition(&self.equality, true)?.zip(self.equality.as_ref()) {
            let refusal = || {
                text.error(0, "`equality` needs a `holds` that is one comparison, with <= or >=")
            };
            holds = Some(holds.and_then(|holds| holds.with_equality(cases)).ok_or_else(refusal)?);
        }
        let families =
            self.maximiser.iter().map(|text| family(text, &mut reader)).collect::<Result<_>>()?;

        let mut parts = Condition::all(limits.into_iter().chain(restriction.clone())).conjuncts();
        let needs_connected = parts.extract_if(.., |part| part.is_class("connected")).count() > 0;
        let (of_cell, filter) = Condition::All(parts).split();
        Ok(Claim {
            scope: Scope::new(of_cell, least, most),
            needs_connected,
            filter,
            restriction,
            families,
            holds,
            matrices: self
                .matrix
                .as_ref()
                .map_or(Ok(Matrices::WithAlpha(Condition::TRUE)), matrices)?,
            letters: reader.letters,
            draft: self,
        })
    }

    fn parameter_ranges(&self) -> Result<Ranges<'_>> {
        let mut ranges = Ranges::default();
        for (index, (name, range)) in self.parameters.iter().enumerate() {
            if index == MAX_PARAMETERS {
                return Err(
                    name.error(0, format!("a claim is limited to {MAX_PARAMETERS} parameters"))
                );
            }
            let text = name.text.as_str();
            let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '_')
                && text.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
            let keywords = ["and", "or", "not", "ρ", "δ", "ω"];
            if !is_name
                || RESERVED.contains(&text)
                || keywords.contains(&text)
                || ranges.names.contains(&text)
            {
                return Err(name.error(
                    0,
                    format!(
                        "`{}` cannot name a parameter: it is taken, or is no name",
                        one_line(text)
                    ),
                ));
            }
            ranges.push(text, range)?;
        }
        Ok(ranges)
    }
}

fn family(text: &Text, reader: &mut Reader<'_>) -> Result<Family> {
    let spelled = |shape: &[Option<u32>]| {
        let block = |length: &Option<u32>| length.map_or("*".into(), |length| length.to_string());
        format!("G({})", joined(shape.iter().map(block), ", "))
    };
    let source = match text.text.trim_matches([' ', '$', '\t', '\n']) {
        "D" | "𝐷" => return Ok(Family::D),
        "V" | "𝑉" => return Ok(Family::V),
        "S" | "𝑆" => return Ok(Family::QuasiStar),
        "X" | "𝑋" => spelled(crate::graph::family::X),
        "Y" | "𝑌" => spelled(crate::graph::family::Y),
        _ => text.text.clone(),
    };
    let blocks = text.parse(|_| reader.family(&source))?;
    Ok(if blocks.iter().all(Option::is_some) {
        Family::Blocks(blocks.into_iter().flatten().collect())
    } else {
        Family::Shape(blocks)
    })
}

fn matrices(text: &Text) -> Result<Matrices> {
    if let Ok(matrix) = text.text.parse() {
        return Ok(Matrices::Only(matrix));
    }
    let takes_more = |number: &Number| {
        matches!(
            number, Number::Variable(variable) if *variable != Variable::Alpha
        )
    };
    match Reader::default().condition(&text.text, false) {
        Ok(condition) if !condition.has(&takes_more) => Ok(Matrices::WithAlpha(condition)),
        _ => Err(text.error(
            0,
            "expected adjacency, signless-laplacian, alpha=1/4, or a condition such as alpha >= \
             1/2",
        )),
    }
}

impl Claim {
    pub fn id(&self) -> &str {
        &self.draft.id.text
    }

    pub fn is_for(&self, matrix: Matrix) -> bool {
        match &self.matrices {
            Matrices::Only(only) => *only == matrix,
            Matrices::WithAlpha(condition) => {
                let truth = Point::new(matrix, 1, 0, &self.scope.least).truth(condition);
                truth.is_ok_and(|truth| truth > Truth::False)
            }
        }
    }

    pub fn holds(&self) -> Option<&Condition> {
        self.holds.as_ref()
    }

    pub fn restriction(&self) -> Option<&Condition> {
        self.restriction.as_ref()
    }

    /// Whether it speaks of all graphs, connected or not.
    pub fn is_about_disconnected(&self) -> bool {
        self.draft.disconnected && self.class() == Class::Graphs && !self.needs_connected
    }

    /// The widest class that the claim can be tested on.
    pub fn class(&self) -> Class {
        let counts_maximisers = |number: &Number| *number == Number::Maximisers;
        if !self.families.is_empty()
            || self.draft.eventually
            || (self.draft.disconnected && self.draft.over != Some(Class::Graphs))
            || self.has(&counts_maximisers)
        {
            return Class::Maximisers;
        }
        self.draft.over.unwrap_or(Class::Graphs)
    }

    /// Whether the test is true of any number in the claim.
    pub(super) fn has(&self, test: &impl Fn(&Number) -> bool) -> bool {
        let mut conditions = self.filter.iter().chain(&self.holds).chain([&self.scope.condition]);
        conditions.any(|condition| condition.has(test))
            || self.families.iter().any(|family| family.has(test))
    }

    /// Why the claim cannot be tested for all α of a range at once, if it cannot.
    pub fn obstacle_to_range(&self) -> Option<&'static str> {
        let has_alpha = |family: &Family| family.has(&Number::is_alpha);
        if matches!(self.matrices, Matrices::Only(_)) {
            None
        } else if self.has(&Number::is_of_the_matrix) {
            Some(
                "a condition on rho, or on another eigenvalue of A_alpha, cannot be tested over a \
                 range of alpha; give one value, as in option `alpha = 1/4`",
            )
        } else {
            self.families
                .iter()
                .any(has_alpha)
                .then_some("over a range, the blocks of a family cannot depend on alpha")
        }
    }

    /// Whether it names its matrices by a condition on α.
    pub fn has_condition_on_alpha(&self) -> bool {
        self.draft.matrix.is_some() && matches!(self.matrices, Matrices::WithAlpha(_))
    }

    /// What the letters of the claim mean, where a reader might take them otherwise.
    pub fn definitions(&self, alphas: impl Into<Alphas>) -> Vec<String> {
        formula::definitions(alphas.into(), &|test| self.has(&test))
    }

    /// Warns of each letter that the author of a claim about all graphs may have meant otherwise.
    pub fn warn_of_letters(&self, control: &Control) {
        let has =
            |test: &dyn Fn(&Number) -> bool| self.class() != Class::Maximisers && self.has(&test);
        for caution in
            formula::cautions(&has).into_iter().chain(self.letters.caution().map(String::from))
        {
            control.observer.warn(&format!("warning: in `{}`, {caution}", one_line(self.id())));
        }
    }

    /// Refuses letters that have two readings for this matrix.
    pub fn check_letters(&self, matrix: Matrix) -> Result<()> {
        // A claim that names its matrices has said what its α is.
        let letters =
            Letters { alpha: self.letters.alpha && self.draft.matrix.is_none(), ..self.letters };
        let text =
            self.draft.holds.as_ref().or(self.draft.condition.as_ref()).unwrap_or(&self.draft.id);
        letters
            .ambiguity(matrix)
            .or_else(|| formula::letter_in_a_subgraph(&|test| self.has(&test)))
            .map_or(Ok(()), |reason| Err(text.error(0, reason)))
    }

    /// `for j in 1..n`, for each parameter.
    pub fn parameter_ranges(&self) -> Vec<String> {
        self.draft
            .parameters
            .iter()
            .map(|(name, range)| format!("for {} in {}", name.text, range.text))
            .collect()
    }

    /// The claim in one line.
    pub fn statement(&self) -> String {
        let Draft { condition, maximiser, holds, exactly, eventually, .. } = &self.draft;
        let mut scope = self.parameter_ranges();
        scope.extend(condition.iter().map(|condition| format!("where {}", condition.text)));
        scope.extend(self.is_about_disconnected().then(|| "connected or not".into()));
        scope.extend(eventually.then(|| "for n large enough".into()));
        let listed = |word: &str| joined(maximiser.iter().map(|family| &family.text), word);
        let families = (!maximiser.is_empty()).then(|| {
            if *exactly {
                format!("the maximisers are exactly {}", listed(" and "))
            } else if self.draft.some {
                format!("some maximiser is {}", listed(" or "))
            } else {
                format!("every maximiser is {}", listed(" or "))
            }
        });
        let body = joined(
            families.into_iter().chain(holds.as_ref().map(|holds| holds.text.clone())),
            ", and ",
        );
        let body =
            self.draft.equality.iter().fold(body, |body, cases| body + WITH_EQUALITY + &cases.text);
        let statement =
            if scope.is_empty() { body } else { format!("{}: {body}", scope.join(", ")) };
        one_line(&joined(statement.split_whitespace(), " "))
    }

    /// Whether a line in the form of [`Self::statement`] says what this claim does, in whatever
    /// spelling.
    pub fn is_stated_by(&self, statement: &str) -> bool {
        let is_read_as = |text: &str, own: &Option<Condition>| {
            let names: Vec<&str> =
                self.draft.parameters.iter().map(|(name, _)| name.text.as_str()).collect();
            Reader { parameters: &names, ..Reader::default() }.condition(text, true).ok() == *own
        };
        let ranges = self
            .draft
            .parameters
            .iter()
            .map(|(name, range)| format!("for {} in {}", name.text, range.text));
        let scope = joined(ranges.chain(self.restriction.as_ref().map(|_| "where ".into())), ", ");
        let Some(rest) = statement.strip_prefix(&scope) else {
            return statement == self.statement();
        };
        if scope.is_empty() {
            return statement == self.statement() || is_read_as(rest, &self.holds);
        }
        statement == self.statement()
            || rest.match_indices(": ").any(|(at, _)| {
                is_read_as(&rest[..at], &self.restriction)
                    && is_read_as(&rest[at + 2..], &self.holds)
            })
    }

    /// `at n = 8, m = 15, d = 5`.
    pub(super) fn place(&self, n: u32, m: u64, parameters: &Parameters) -> String {
        let values = self.name_values(parameters);
        format!("at n = {n}, m = {m}{}{values}", if values.is_empty() { "" } else { ", " })
    }

    /// `d = 5, j = 2`.
    pub(super) fn name_values(&self, values: &Parameters) -> String {
        joined(
            self.draft
                .parameters
                .iter()
                .zip(values)
                .map(|((name, _), value)| format!("{} = {value}", name.text)),
            ", ",
        )
    }
}
