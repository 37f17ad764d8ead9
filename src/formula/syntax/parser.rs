//! Precedence climbing over the tokens. Numbers and conditions are told apart as they are built.

use super::lexer::{self, Mistake, Token};
use super::tree::{Binary, Condition, Number, Over, Relation};

const MAX_DEPTH: usize = 64;

/// How tightly the operators bind.
pub const NOT: u8 = 3;
const COMPARISON: u8 = 4;
pub const SUM: u8 = 5;
const PRODUCT: u8 = 6;
pub const SIGN: u8 = 7;

pub type Parse<T> = Result<T, Mistake>;

pub enum Term {
    Number(Number),
    Condition(Condition),
}

pub struct Parser<'a> {
    /// The next token is the last.
    pub(super) tokens: Vec<(usize, Token)>,
    pub(super) parameters: &'a [&'a str],
    /// Whether the invariants of a graph may be used.
    pub(super) with_graph: bool,
    /// The sum that is being read.
    pub(super) within: Option<Over>,
    /// Whether a bar would close an absolute value.
    pub(super) is_in_bars: bool,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &str, parameters: &'a [&'a str], with_graph: bool) -> Parse<Self> {
        let tokens = lexer::tokens(text, parameters)?.into_iter().rev().collect();
        Ok(Self { tokens, parameters, with_graph, within: None, is_in_bars: false, depth: 0 })
    }

    pub fn whole_term(mut self) -> Parse<Term> {
        let term = self.term(0)?;
        self.end().map(|()| term)
    }

    pub fn whole_condition(self) -> Parse<Condition> {
        as_condition(self.at(), self.whole_term()?)
    }

    pub fn whole_number(self) -> Parse<Number> {
        as_number(self.at(), self.whole_term()?)
    }

    /// The block lengths of `G(…)` or `G_{…}`, with nothing for a `*`. A name may stand before or
    /// after it, as in `D = G(…)`.
    pub fn whole_family(mut self) -> Parse<Vec<Option<Number>>> {
        if self.peek_at(1) == &Token::Symbol("==") {
            self.tokens.truncate(self.tokens.len() - 2);
        }
        if self.next() != Token::Name("G".into()) {
            return Err(Mistake(
                0,
                "expected D, V, S, or a family such as G(k, n - k - 1, 1)".into(),
            ));
        }
        let is_subscript = self.take("_") && self.take("{");
        let is_bracketed = !is_subscript || self.is_one_bracket_to("}");
        if is_bracketed {
            self.expect("(")?;
        }

        let mut blocks = Vec::new();
        while blocks.is_empty() || self.take(",") {
            blocks.push(if self.take("*") { None } else { Some(self.number(0)?) });
        }
        if is_bracketed {
            self.expect(")")?;
        }
        if is_subscript {
            self.expect("}")?;
        }
        if self.take("==") && matches!(self.peek(), Token::Name(_)) {
            self.next();
        }
        self.end().map(|()| blocks)
    }

    /// Whether a bracket opens here and closes just before the symbol.
    fn is_one_bracket_to(&self, symbol: &'static str) -> bool {
        let mut depth = 0;
        let closing = (0..self.tokens.len()).find(|&ahead| {
            depth += i32::from(self.peek_at(ahead) == &Token::Symbol("("));
            depth -= i32::from(self.peek_at(ahead) == &Token::Symbol(")"));
            depth == 0
        });
        closing.is_some_and(|ahead| ahead > 0 && self.peek_at(ahead + 1) == &Token::Symbol(symbol))
    }

    pub(super) fn peek_at(&self, ahead: usize) -> &Token {
        &self.tokens[self.tokens.len().saturating_sub(ahead + 1)].1
    }

    pub(super) fn peek(&self) -> &Token {
        self.peek_at(0)
    }

    pub(super) fn at(&self) -> usize {
        self.tokens[self.tokens.len() - 1].0
    }

    pub(super) fn next(&mut self) -> Token {
        self.tokens.pop_if(|token| token.1 != Token::End).map_or(Token::End, |token| token.1)
    }

    pub(super) fn take(&mut self, symbol: &'static str) -> bool {
        self.tokens.pop_if(|token| token.1 == Token::Symbol(symbol)).is_some()
    }

    pub(super) fn expect(&mut self, symbol: &'static str) -> Parse<()> {
        if self.take(symbol) { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    fn end(&self) -> Parse<()> {
        if *self.peek() == Token::End {
            Ok(())
        } else {
            Err(self.unexpected("an operator or the end"))
        }
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Mistake {
        let found = match self.peek() {
            Token::End => "the end".into(),
            Token::Number(text) => {
                format!("`{text}` (a power needs `^`, and a factor comes first, as in 2m)")
            }
            Token::Name(text) => format!("`{}`", crate::text::one_line(text)),
            Token::Symbol(symbol) => format!("`{symbol}`"),
        };
        Mistake(self.at(), format!("expected {wanted}, found {found}"))
    }

    pub(super) fn number(&mut self, least: u8) -> Parse<Number> {
        as_number(self.at(), self.term(least)?)
    }

    pub(super) fn condition(&mut self, least: u8) -> Parse<Condition> {
        as_condition(self.at(), self.term(least)?)
    }

    /// Whether a factor follows with no sign before it, as in `2m`.
    fn is_at_factor(&self) -> bool {
        match self.peek() {
            Token::Name(_) => true,
            Token::Symbol("|") => !self.is_in_bars,
            Token::Symbol(symbol) => {
                ["(", "{", "[", "√", "⌊", "⌈", "frac", "binom", "∑"].contains(symbol)
            }
            Token::Number(_) | Token::End => false,
        }
    }

    /// Readers disagree on `1/2m` and on `√2m`, so neither is guessed.
    pub(super) fn refuse_a_factor(&self, after: &str) -> Parse<()> {
        if self.is_at_factor() {
            return Err(Mistake(
                self.at(),
                format!("this factor may or may not belong {after}; add brackets, or a `*`"),
            ));
        }
        Ok(())
    }

    /// Runs a step one level deeper.
    pub(super) fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Mistake(
                self.at(),
                format!("the expression is nested past the limit of {MAX_DEPTH} levels"),
            ));
        }
        let outcome = step(self);
        self.depth -= 1;
        outcome
    }

    /// An operand and the operators after it that bind more tightly than `least`.
    pub(super) fn term(&mut self, least: u8) -> Parse<Term> {
        self.nested(|parser| {
            let at = parser.at();
            let mut left = parser.operand()?;
            loop {
                let is_implied = matches!(left, Term::Number(_)) && parser.is_at_factor();
                let symbol = match *parser.peek() {
                    _ if is_implied => "*",
                    Token::Symbol(symbol) => symbol,
                    _ => return Ok(left),
                };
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
        if strength == COMPARISON {
            return self.chain(as_number(at, left)?).map(Term::Condition);
        }
        self.take(symbol);
        let Some(operator) = arithmetic(symbol) else {
            let parts = vec![as_condition(at, left)?, self.condition(strength)?];
            return Ok(Term::Condition(if symbol == "and" {
                Condition::All(parts)
            } else {
                Condition::Any(parts)
            }));
        };
        let number =
            Number::binary(operator, as_number(at, left)?, self.number(strength.min(SIGN))?);
        if matches!(operator, Binary::Divide | Binary::Remainder) {
            self.refuse_a_factor("to the divisor")?;
        }
        Ok(Term::Number(number))
    }

    /// `a < b <= c` is `a < b and b <= c`.
    fn chain(&mut self, mut left: Number) -> Parse<Condition> {
        let mut parts = Vec::new();
        while let Token::Symbol(symbol) = *self.peek()
            && strength(symbol) == Some(COMPARISON)
        {
            self.next();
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
        Ok(if parts.len() == 1 { parts.remove(0) } else { Condition::All(parts) })
    }
}

fn strength(symbol: &str) -> Option<u8> {
    match symbol {
        "or" => Some(1),
        "and" => Some(2),
        "<" | "<=" | "==" | "!=" | ">=" | ">" => Some(COMPARISON),
        "+" | "-" => Some(SUM),
        "*" | "/" | "%" => Some(PRODUCT),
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
        "%" => Some(Binary::Remainder),
        "^" => Some(Binary::Power),
        _ => None,
    }
}

pub fn as_number(at: usize, term: Term) -> Parse<Number> {
    match term {
        Term::Number(number) => Ok(number),
        Term::Condition(_) => Err(Mistake(at, "expected a number, found a condition".into())),
    }
}

fn as_condition(at: usize, term: Term) -> Parse<Condition> {
    match term {
        Term::Condition(condition) => Ok(condition),
        Term::Number(_) => {
            Err(Mistake(at, "expected a condition such as `a <= b`, found a number".into()))
        }
    }
}
