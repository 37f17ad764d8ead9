//! A claim as it is written, and as it is checked.

use std::fmt::Display;

use super::cases::Scope;
use super::{Class, Verdict};
use crate::error::{Error, Result};
use crate::formula::eval::exact::Point;
use crate::formula::syntax::lexer::Mistake;
use crate::formula::syntax::parser::Parser;
use crate::formula::syntax::tree::{
    Condition, Invariant, MAX_PARAMETERS, Number, Parameters, Truth, Variable,
};
use crate::formula::words::RESERVED;
use crate::graph::Matrix;
use crate::text::{joined, one_line};

/// No parameter goes beyond this, not even in a range without an upper end.
pub const MAX_PARAMETER: i64 = 1_000_000_000_000_000;

/// A piece of a claim, and the place where it begins.
#[derive(Clone, Debug, Default)]
pub struct Text {
    pub text: String,
    pub origin: String,
    pub line: usize,
    pub column: usize,
}

impl Text {
    pub fn new(origin: &str, text: impl Into<String>) -> Self {
        Self { text: text.into(), origin: origin.into(), line: 1, column: 1 }
    }

    /// The line and column of a byte offset.
    pub(super) fn place(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        match before.rsplit_once('\n') {
            Some((_, last)) => (self.line + before.matches('\n').count(), 1 + last.chars().count()),
            None => (self.line, self.column + before.chars().count()),
        }
    }

    pub(super) fn error(&self, offset: usize, message: impl Display) -> Error {
        let (line, column) = self.place(offset);
        Error::Invalid(format!("{}:{line}:{column}: {message}", self.origin))
    }

    pub(super) fn parse<T>(&self, parse: impl FnOnce(&str) -> Result<T, Mistake>) -> Result<T> {
        parse(&self.text).map_err(|Mistake(offset, message)| self.error(offset, message))
    }
}

/// The keys of a claim, which `docs/claims.md` explains.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub id: Text,
    pub source: Option<String>,
    pub note: Option<String>,
    /// Names and ranges.
    pub parameters: Vec<(Text, Text)>,
    pub condition: Option<Text>,
    pub maximiser: Vec<Text>,
    pub holds: Option<Text>,
    /// The graphs that the claim speaks of. Without it, whichever are tested.
    pub over: Option<Class>,
    /// The name of a matrix, or a condition on α. Without it, any.
    pub matrix: Option<Text>,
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

/// The matrices that a claim is for.
#[derive(Debug)]
enum Matrices {
    Only(Matrix),
    WithAlpha(Condition),
}

#[derive(Debug)]
pub struct Claim {
    pub draft: Draft,
    /// The parts of `where` that take no graph.
    pub(super) scope: Scope,
    /// Its other parts.
    pub(super) filter: Option<Condition>,
    pub(super) families: Vec<Family>,
    pub(super) holds: Option<Condition>,
    matrices: Matrices,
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

        let (names, [least, most]) = self.parameter_ranges()?;
        let condition = |text: &Text, with_graph: bool| {
            text.parse(|text| Parser::new(text, &names, with_graph)?.whole_condition())
        };
        let restriction = self.condition.as_ref().map(|text| condition(text, !is_about_winners));
        let (of_cell, filter) = restriction.transpose()?.unwrap_or(Condition::TRUE).split();
        Ok(Claim {
            scope: Scope::new(of_cell, least, most),
            filter,
            families: self
                .maximiser
                .iter()
                .map(|text| family(text, &names))
                .collect::<Result<_>>()?,
            holds: self.holds.as_ref().map(|text| condition(text, true)).transpose()?,
            matrices: self
                .matrix
                .as_ref()
                .map_or(Ok(Matrices::WithAlpha(Condition::TRUE)), matrices)?,
            draft: self,
        })
    }

    /// The names of the parameters, and their least and greatest values.
    fn parameter_ranges(&self) -> Result<(Vec<&str>, [Parameters; 2])> {
        let mut names = Vec::new();
        let [mut least, mut most] = [Parameters::default(); 2];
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
                || names.contains(&text)
            {
                return Err(name.error(
                    0,
                    format!(
                        "`{}` cannot name a parameter: it is taken, or is no name",
                        one_line(text)
                    ),
                ));
            }
            names.push(text);
            (least[index], most[index]) = parse_range(range)?;
        }
        Ok((names, [least, most]))
    }
}

fn family(text: &Text, parameters: &[&str]) -> Result<Family> {
    match text.text.trim_matches([' ', '$', '\t', '\n']) {
        "D" | "𝐷" => return Ok(Family::D),
        "V" | "𝑉" => return Ok(Family::V),
        "S" | "𝑆" => return Ok(Family::QuasiStar),
        _ => {}
    }
    let blocks = text.parse(|text| Parser::new(text, parameters, false)?.whole_family())?;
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
    let takes_more = |number: &Number| matches!(number, Number::Variable(variable) if *variable != Variable::Alpha);
    match Parser::new(&text.text, &[], false).and_then(Parser::whole_condition) {
        Ok(condition) if !condition.has(&takes_more) => Ok(Matrices::WithAlpha(condition)),
        _ => Err(text.error(0, "expected adjacency, signless-laplacian, alpha=1/4, or a condition such as alpha >= 1/2")),
    }
}

fn parse_range(range: &Text) -> Result<(i64, i64)> {
    let text = range.text.replace('−', "-");
    let (least, most) = text.split_once("..").unwrap_or((&text, &text));
    let most = Some(most.trim_start_matches('=').trim()).filter(|most| !most.is_empty());
    let end = |text: &str| match text.trim().parse::<i64>() {
        Ok(end) if (-MAX_PARAMETER..=MAX_PARAMETER).contains(&end) => Ok(end),
        _ => Err(range
            .error(0, "expected a range such as \"0..2\" or \"5..\", within the limit of 10^15")),
    };
    match (end(least)?, most.map_or(Ok(MAX_PARAMETER), end)?) {
        (least, most) if least > most => Err(range.error(0, "the range is empty")),
        ends => Ok(ends),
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

    /// The widest class that the claim can be tested on.
    pub fn class(&self) -> Class {
        let counts_maximisers =
            |number: &Number| matches!(number, Number::Invariant(Invariant::Maximisers));
        if !self.families.is_empty() || self.draft.eventually || self.has(&counts_maximisers) {
            return Class::Maximisers;
        }
        self.draft.over.unwrap_or(Class::Graphs)
    }

    /// Whether the test is true of any number in the claim.
    pub(super) fn has(&self, test: &impl Fn(&Number) -> bool) -> bool {
        let in_family = |family: &Family| match family {
            Family::D | Family::V | Family::QuasiStar => false,
            Family::Blocks(blocks) => blocks.iter().any(|block| block.has(test)),
            Family::Shape(blocks) => blocks.iter().flatten().any(|block| block.has(test)),
        };
        let mut conditions = self.filter.iter().chain(&self.holds).chain([&self.scope.condition]);
        conditions.any(|condition| condition.has(test)) || self.families.iter().any(in_family)
    }

    /// What the letters of the claim mean, where a reader might take them otherwise.
    pub fn definitions(&self, matrix: Matrix) -> Vec<String> {
        crate::formula::words::definitions(matrix, |wanted| {
            self.has(&|number| matches!(number, Number::Variable(variable) if *variable == wanted))
        })
    }

    /// The claim in one line.
    pub fn statement(&self) -> String {
        let Draft { parameters, condition, maximiser, holds, exactly, eventually, .. } =
            &self.draft;
        let mut scope: Vec<String> = parameters
            .iter()
            .map(|(name, range)| format!("for {} in {}", name.text, range.text))
            .collect();
        scope.extend(condition.iter().map(|condition| format!("where {}", condition.text)));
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
        let statement =
            if scope.is_empty() { body } else { format!("{}: {body}", scope.join(", ")) };
        one_line(&joined(statement.split_whitespace(), " "))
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
