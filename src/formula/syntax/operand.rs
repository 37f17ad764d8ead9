//! The part of the parser that reads one operand: a number, a bracket, or a command with its
//! groups.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::cursor::closing;
use super::parser::{NOT, Parser, SIGN, Term, as_number};
use super::token::{Mistake, Parse, Token, refuse};
use super::tree::{Condition, Number, Relation};
use crate::formula::words::{Binary, Fold, Unary, Variable};

const MAX_DIGITS: usize = 100;

impl Parser<'_> {
    pub fn operand(&mut self) -> Parse<Term> {
        let at = self.tokens.at();
        let term = self.any_operand(at)?;
        let is_of_graph = match &term {
            Term::Number(number) => number.has(&Number::is_of_graph),
            Term::Condition(condition) => condition.has(&Number::is_of_graph),
        };
        if is_of_graph && !self.with_graph {
            refuse!(
                at,
                "this belongs to a graph, so a claim about which graph wins can use it only in \
                 `holds`"
            );
        }
        Ok(term)
    }

    /// An operand that is a number, even though a graph follows it.
    pub fn factor(&mut self) -> Parse<Number> {
        let at = self.tokens.at();
        as_number(at, self.plain_operand(at)?)
    }

    fn any_operand(&mut self, at: usize) -> Parse<Term> {
        if let Some(condition) = self.about_a_graph()? {
            return Ok(Term::Condition(condition));
        }
        self.plain_operand(at)
    }

    fn plain_operand(&mut self, at: usize) -> Parse<Term> {
        let mistake = self.tokens.unexpected("a number, a name or `(`");
        let number = match self.tokens.next() {
            Token::Number(digits) => self.constant(at, &digits)?,
            Token::Name(name) => return self.named(at, &name),
            Token::Symbol("bar") if self.tokens.take_group("d") => {
                return self.named(at, "average_degree");
            }
            Token::Symbol("bar") => refuse!(
                at,
                "a bar could mean the complement or a mean; it is read over G and over d alone"
            ),
            Token::Symbol("+") => self.number(SIGN)?,
            Token::Symbol("-") => Number::unary(Unary::Negate, self.number(SIGN)?),
            Token::Symbol("√") => self.root()?,
            Token::Symbol("⌊") => Number::unary(Unary::Floor, self.number_up_to("⌋")?),
            Token::Symbol("⌈") => Number::unary(Unary::Ceil, self.number_up_to("⌉")?),
            Token::Symbol("|") if let Some(brackets) = self.set_in_bars() => {
                return self.cardinality(brackets);
            }
            Token::Symbol("|") => Number::unary(Unary::Abs, self.number_up_to("|")?),
            Token::Symbol("frac") => Number::binary(Binary::Divide, self.group()?, self.group()?),
            Token::Symbol("binom") => Number::binary(Binary::Choose, self.group()?, self.group()?),
            Token::Symbol("∑") => self.printed_aggregate(at, Fold::Sum)?,
            Token::Symbol("not") => return Ok(Term::Condition(self.condition(NOT)?.negated())),
            Token::Symbol("(") if self.tokens.take_all(&["n", ",", "m", ")"]) => {
                return self.cell_comparison().map(Term::Condition);
            }
            Token::Symbol("[") => return self.square_bracket(at),
            token => {
                return closing(&token).map_or(Err(mistake), |closing| self.term_up_to(closing));
            }
        };
        Ok(Term::Number(number))
    }

    fn constant(&self, at: usize, digits: &str) -> Parse<Number> {
        let is_whole = |ahead: usize| {
            let inner = ahead + usize::from(self.tokens.peek_at(ahead).is("{"));
            matches!(self.tokens.peek_at(inner), Token::Number(_))
                && self.tokens.group_length(ahead) <= 3
        };
        let is_mixed = self.tokens.peek().is("frac")
            && is_whole(1)
            && is_whole(1 + self.tokens.group_length(1));
        if is_mixed {
            refuse!(
                at,
                "a number before a fraction of numbers could be added to it or multiplied; write \
                 `+` or `*` between them"
            );
        }
        constant(at, digits)
    }

    /// Older papers write the integer part in square brackets.
    fn square_bracket(&mut self, at: usize) -> Parse<Term> {
        let inner = self.term_up_to("]")?;
        let could_be_floor = matches!(
            inner,
            Term::Number(Number::Binary(Binary::Divide, _) | Number::Unary(Unary::Sqrt, _))
        );
        if could_be_floor && !self.tokens.peek().is("^") {
            refuse!(
                at,
                "these square brackets could be plain brackets, or round down; write (…) or \
                 floor(…)"
            );
        }
        Ok(inner)
    }

    /// The rest of `(n, m) == (60, 69)`, or of the same with `!=`.
    fn cell_comparison(&mut self) -> Parse<Condition> {
        let is_negated = self.tokens.take("!=");
        if !is_negated {
            self.tokens.expect("==")?;
        }
        self.tokens.expect("(")?;
        let values =
            [(Variable::N, self.number_up_to(",")?), (Variable::M, self.number_up_to(")")?)];
        let equal = |(variable, value)| {
            Condition::Compare(Number::Variable(variable), Relation::EQUAL, value)
        };
        let is_cell = Condition::All(values.map(equal).into());
        Ok(if is_negated { is_cell.negated() } else { is_cell })
    }

    /// Reads what stands inside a bracket that is open, and then its closing.
    pub fn inside<T>(
        &mut self,
        closing: &'static str,
        read: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        let outer = std::mem::replace(&mut self.is_in_bars, closing == "|");
        let inner = read(self)?;
        self.is_in_bars = outer;
        self.tokens.expect(closing).map(|()| inner)
    }

    fn term_up_to(&mut self, closing: &'static str) -> Parse<Term> {
        self.inside(closing, |parser| parser.term(0))
    }

    fn number_up_to(&mut self, closing: &'static str) -> Parse<Number> {
        self.inside(closing, |parser| parser.number(0))
    }

    /// The argument of a LaTeX command: a bracket, or a single name or digit.
    fn group(&mut self) -> Parse<Number> {
        let at = self.tokens.at();
        match self.tokens.take_digit() {
            Some(digit) => constant(at, &digit.to_string()),
            None => self.script(),
        }
    }

    /// A subscript or a limit: a bracket, or a single name or number, which takes nothing after it.
    pub fn script(&mut self) -> Parse<Number> {
        let at = self.tokens.at();
        let is_letter = self.tokens.peek().name().is_some_and(|name| name.chars().count() == 1);
        match self.tokens.peek().clone() {
            Token::Number(digits) => {
                self.tokens.next();
                constant(at, &digits)
            }
            Token::Name(name) if is_letter && let Some(number) = self.plain_letter(&name) => {
                self.tokens.next();
                Ok(number)
            }
            _ => as_number(at, self.nested(Self::operand)?),
        }
    }

    /// The argument of `√` or `log`: a bracket, or one factor that no other follows.
    pub fn argument(&mut self) -> Parse<Number> {
        if closing(self.tokens.peek()).is_some() {
            return self.group();
        }
        let argument = self.number(SIGN)?;
        self.refuse_a_factor("under the root or the logarithm").map(|()| argument)
    }

    fn root(&mut self) -> Parse<Number> {
        if !self.tokens.take("[") {
            return Ok(Number::unary(Unary::Sqrt, self.argument()?));
        }
        let exponent = Number::binary(Binary::Divide, Number::integer(1), self.number_up_to("]")?);
        Ok(Number::binary(Binary::Power, self.group()?, exponent))
    }
}

/// A decimal is the fraction that it spells.
fn constant(at: usize, text: &str) -> Parse<Number> {
    if text.len() > MAX_DIGITS {
        return Err(Mistake(at, format!("the number is past the limit of {MAX_DIGITS} digits")));
    }
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    match format!("{whole}{decimals}").parse::<IBig>() {
        Ok(digits) => {
            Ok(Number::constant(RBig::from_parts(digits, UBig::from(10u8).pow(decimals.len()))))
        }
        Err(_) => Err(Mistake(at, format!("`{text}` is not a number"))),
    }
}
