//! Precedence climbing over the tokens. Numbers and conditions are told apart as they are built.
//!
//! `docs/formulas.md` has the grammar. Operands are read in `operand`, `names`, `calls` and
//! `binders`.

use super::cursor::Cursor;
use super::letters::Letters;
use super::lexer;
use super::token::{Parse, Token, refuse};
use super::tree::{Condition, GraphTerm, Number, Relation};
use crate::formula::words::{Binary, Domain};

const MAX_DEPTH: usize = 64;
const MAX_EQUIVALENCES: usize = 8;

/// How tightly the operators bind.
const IMPLICATION: u8 = 1;
pub(super) const NOT: u8 = 4;
pub(super) const COMPARISON: u8 = 5;
pub(super) const SUM: u8 = 6;
const PRODUCT: u8 = 7;
pub(super) const SIGN: u8 = 8;

pub(super) enum Term {
    Number(Number),
    Condition(Condition),
}

/// Reads the formulas of one claim, and notes which letters they use.
#[derive(Default)]
pub struct Reader<'a> {
    pub parameters: &'a [&'a str],
    pub letters: Letters,
}

/// A sum, a minimum or a maximum that is being read.
pub(super) struct Binding {
    pub domain: Domain,
    /// The letters of its vertex, its two ends, or its counter.
    pub letters: Vec<String>,
}

pub(super) struct Parser<'a> {
    pub tokens: Cursor,
    pub parameters: &'a [&'a str],
    pub letters: &'a mut Letters,
    /// Whether the invariants of a graph may be used.
    pub with_graph: bool,
    /// The innermost is the last.
    pub bindings: Vec<Binding>,
    /// Whether a bar would close an absolute value.
    pub is_in_bars: bool,
    /// Whether this is the argument of a sine or a cosine, where π can only be the number.
    pub is_angle: bool,
    equivalences: usize,
    depth: usize,
}

impl Reader<'_> {
    fn whole<T>(
        &mut self,
        text: &str,
        with_graph: bool,
        read: impl FnOnce(&mut Parser<'_>) -> Parse<T>,
    ) -> Parse<T> {
        let mut parser = Parser {
            tokens: Cursor::new(lexer::tokens(text, self.parameters)?),
            parameters: self.parameters,
            letters: &mut self.letters,
            with_graph,
            bindings: Vec::new(),
            is_in_bars: false,
            is_angle: false,
            equivalences: 0,
            depth: 0,
        };
        let value = read(&mut parser)?;
        match parser.tokens.peek() {
            Token::End => Ok(value),
            _ => Err(parser.tokens.unexpected("an operator or the end")),
        }
    }

    pub fn condition(&mut self, text: &str, with_graph: bool) -> Parse<Condition> {
        as_condition(0, self.whole(text, with_graph, |parser| parser.term(0))?)
    }

    /// A condition on a cut.
    pub fn within_a_cut(&mut self, text: &str) -> Parse<Condition> {
        let binding = Binding { domain: Domain::Cuts, letters: Vec::new() };
        self.whole(text, true, |parser| parser.bound(binding, |parser| parser.condition(0)))
    }

    pub fn number(&mut self, text: &str, with_graph: bool) -> Parse<Number> {
        as_number(0, self.whole(text, with_graph, |parser| parser.term(0))?)
    }

    pub fn graph(&mut self, text: &str) -> Parse<GraphTerm> {
        self.whole(text, false, |parser| parser.graph())
    }

    /// The block lengths of `G(…)` or `G_{…}`, with nothing for a `*`. A name may stand before or
    /// after it, as in `D = G(…)`.
    pub fn family(&mut self, text: &str) -> Parse<Vec<Option<Number>>> {
        self.whole(text, false, |parser| parser.family())
    }
}

impl Parser<'_> {
    fn family(&mut self) -> Parse<Vec<Option<Number>>> {
        if self.tokens.peek_at(1).is("==") {
            self.tokens.skip(2);
        }
        if !self.tokens.take("G") {
            refuse!(0, "expected D, V, S, X, Y, or a family such as G(k, n - k - 1, 1)");
        }
        let is_subscript = self.tokens.take_all(&["_", "{"]);
        let is_one_bracket =
            self.tokens.peek().is("(") && self.tokens.peek_at(self.tokens.group_length(0)).is("}");
        let is_bracketed = !is_subscript || is_one_bracket;
        if is_bracketed {
            self.tokens.expect("(")?;
        }

        let mut blocks = Vec::new();
        while blocks.is_empty() || self.tokens.take(",") {
            blocks.push(if self.tokens.take("*") { None } else { Some(self.number(0)?) });
        }
        if is_bracketed {
            self.tokens.expect(")")?;
        }
        if is_subscript {
            self.tokens.expect("}")?;
        }
        if self.tokens.peek().is("==") && self.tokens.peek_at(1).name().is_some() {
            self.tokens.skip(2);
        }
        Ok(blocks)
    }

    pub fn number(&mut self, least: u8) -> Parse<Number> {
        as_number(self.tokens.at(), self.term(least)?)
    }

    pub fn condition(&mut self, least: u8) -> Parse<Condition> {
        as_condition(self.tokens.at(), self.term(least)?)
    }

    /// Whether a factor follows with no sign before it, as in `2m`.
    pub fn is_at_factor(&self) -> bool {
        match self.tokens.peek() {
            Token::Name(_) => true,
            Token::Symbol("|") => !self.is_in_bars,
            token => token.is_any(&["(", "{", "[", "√", "⌊", "⌈", "frac", "binom", "∑", "bar"]),
        }
    }

    /// Readers disagree on `1/2m` and on `√2m`, so neither is guessed.
    pub fn refuse_a_factor(&self, after: &str) -> Parse<()> {
        if self.is_at_factor() {
            refuse!(
                self.tokens.at(),
                "this factor may or may not belong {after}; add brackets, or a `*`"
            );
        }
        Ok(())
    }

    /// Runs a step one level deeper.
    pub fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            refuse!(
                self.tokens.at(),
                "the expression is nested past the limit of {MAX_DEPTH} levels"
            );
        }
        let outcome = step(self);
        self.depth -= 1;
        outcome
    }

    /// An operand and the operators after it that bind more tightly than `least`.
    pub fn term(&mut self, least: u8) -> Parse<Term> {
        self.nested(|parser| {
            let at = parser.tokens.at();
            let mut left = parser.operand()?;
            loop {
                let is_implied = matches!(left, Term::Number(_)) && parser.is_at_factor();
                let symbol = match *parser.tokens.peek() {
                    _ if is_implied => "*",
                    Token::Symbol(symbol) => symbol,
                    _ => return Ok(left),
                };
                if symbol == "bmod" && least == SUM {
                    refuse!(
                        parser.tokens.at(),
                        "this remainder could be of the last term or of the whole sum; add \
                         brackets"
                    );
                }
                match strength(symbol) {
                    Some(strength) if strength > least => {
                        left = parser.operation(at, left, symbol, strength)?
                    }
                    _ => return Ok(left),
                }
            }
        })
    }

    /// Reads the operator, unless it is implied, and its right side.
    fn operation(
        &mut self,
        at: usize,
        left: Term,
        symbol: &'static str,
        strength: u8,
    ) -> Parse<Term> {
        if ["≡", "≢"].contains(&symbol) {
            return self.congruence(as_number(at, left)?).map(Term::Condition);
        } else if strength == COMPARISON {
            return self.chain(as_number(at, left)?).map(Term::Condition);
        }
        self.tokens.take(symbol);
        if symbol == "+" && self.tokens.take("…") {
            self.tokens.expect("+")?;
            let last = self.number(SUM)?;
            return Self::series(at, as_number(at, left)?, last).map(Term::Number);
        }
        let Some(operator) = arithmetic(symbol) else {
            let parts = [as_condition(at, left)?, self.condition(strength)?];
            return self.connected(symbol, parts).map(Term::Condition);
        };
        if operator == Binary::Power && self.tokens.sees_at(0, &["1", "/"]) {
            refuse!(
                self.tokens.at(),
                "the exponent could be 1 or the whole fraction; add brackets"
            );
        }
        let number =
            Number::binary(operator, as_number(at, left)?, self.number(strength.min(SIGN))?);
        if matches!(operator, Binary::Divide | Binary::Remainder) {
            self.refuse_a_factor("to the divisor")?;
        }
        Ok(Term::Number(number))
    }

    fn connected(&mut self, symbol: &str, [a, b]: [Condition; 2]) -> Parse<Condition> {
        if strength(symbol) == Some(IMPLICATION) && self.tokens.peek().is_any(&["implies", "iff"]) {
            refuse!(
                self.tokens.at(),
                "this could belong to the last condition or to all before it; add brackets"
            );
        }
        // Each `iff` doubles its sides.
        self.equivalences += usize::from(symbol == "iff");
        if self.equivalences > MAX_EQUIVALENCES {
            refuse!(self.tokens.at(), "a formula is limited to {MAX_EQUIVALENCES} uses of `iff`");
        }
        Ok(match symbol {
            "and" => Condition::all([a, b]),
            "implies" => Condition::any([a.negated(), b]),
            "iff" => Condition::any([
                Condition::all([a.clone(), b.clone()]),
                Condition::all([a.negated(), b.negated()]),
            ]),
            _ => Condition::any([a, b]),
        })
    }

    /// The rest of `n ≡ 1 (mod 3)`.
    fn congruence(&mut self, left: Number) -> Parse<Condition> {
        let is_negated = self.tokens.next().is("≢");
        let right = self.number(COMPARISON)?;
        if !self.tokens.take("pmod") {
            return Err(self.tokens.unexpected(r"a modulus, as in `\pmod 3`"));
        }
        let modulus = self.script()?;
        let is_reduced = match (&right, &modulus) {
            (Number::Constant(right, _), Number::Constant(modulus, _)) => right < modulus,
            _ => false,
        };
        let remainder = |number: Number| Number::binary(Binary::Remainder, number, modulus.clone());
        let right = if is_reduced { right } else { remainder(right) };
        let condition = Condition::Compare(remainder(left), Relation::EQUAL, right);
        Ok(if is_negated { condition.negated() } else { condition })
    }

    /// `a < b <= c` is `a < b and b <= c`.
    fn chain(&mut self, mut left: Number) -> Parse<Condition> {
        let mut parts = Vec::new();
        let (mut ascends, mut descends) = (false, false);
        while let Token::Symbol(symbol) = *self.tokens.peek()
            && strength(symbol) == Some(COMPARISON)
            && !["≡", "≢"].contains(&symbol)
        {
            ascends |= symbol.starts_with('<');
            descends |= symbol.starts_with('>');
            if ascends && descends {
                refuse!(
                    self.tokens.at(),
                    "this comparison turns back, so it could go on with the last one or begin \
                     another; join them with `and`"
                );
            }
            self.tokens.next();
            let relation = Relation {
                less: matches!(symbol, "<" | "<=" | "!="),
                equal: matches!(symbol, "<=" | "==" | ">="),
                greater: matches!(symbol, ">" | ">=" | "!="),
            };
            let right = self.number(COMPARISON)?;
            parts.push(Condition::Compare(
                std::mem::replace(&mut left, right.clone()),
                relation,
                right,
            ));
        }
        Ok(Condition::all(parts))
    }
}

fn strength(symbol: &str) -> Option<u8> {
    match symbol {
        "implies" | "iff" => Some(IMPLICATION),
        "or" | "∨" => Some(2),
        "and" => Some(3),
        "<" | "<=" | "==" | "!=" | ">=" | ">" | "≡" | "≢" => Some(COMPARISON),
        "+" | "-" => Some(SUM),
        "*" | "/" | "%" | "bmod" => Some(PRODUCT),
        "^" => Some(SIGN + 1),
        _ => None,
    }
}

fn arithmetic(symbol: &str) -> Option<Binary> {
    match symbol {
        "+" => Some(Binary::Add),
        "-" => Some(Binary::Subtract),
        "*" => Some(Binary::Multiply),
        "/" => Some(Binary::Divide),
        "%" | "bmod" => Some(Binary::Remainder),
        "^" => Some(Binary::Power),
        _ => None,
    }
}

pub(super) fn as_number(at: usize, term: Term) -> Parse<Number> {
    match term {
        Term::Number(number) => Ok(number),
        Term::Condition(_) => refuse!(at, "expected a number, found a condition"),
    }
}

fn as_condition(at: usize, term: Term) -> Parse<Condition> {
    match term {
        Term::Condition(condition) => Ok(condition),
        Term::Number(_) => {
            refuse!(at, "expected a condition such as `a <= b`, found a number")
        }
    }
}
