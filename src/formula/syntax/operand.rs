//! The part of the parser that reads one operand: a number, a name, a call or a bracket.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::lexer::{Mistake, Token};
use super::parser::{NOT, Parse, Parser, SIGN, SUM, Term, as_number};
use super::tree::{Binary, Condition, Invariant, List, Number, Over, Relation, Unary, Variable};
use crate::formula::words::{self, FUNCTIONS, VARIABLES, canonical, unknown};

const MAX_DIGITS: usize = 100;

fn closing(opening: &Token) -> Option<&'static str> {
    match opening {
        Token::Symbol("(") => Some(")"),
        Token::Symbol("{") => Some("}"),
        Token::Symbol("[") => Some("]"),
        _ => None,
    }
}

impl Parser<'_> {
    pub(super) fn operand(&mut self) -> Parse<Term> {
        let at = self.at();
        let mistake = self.unexpected("a number, a name or `(`");
        let number = match self.next() {
            Token::Number(digits) => constant(at, &digits)?,
            Token::Name(name) => self.named(at, &name)?,
            Token::Symbol("+") => self.number(SIGN)?,
            Token::Symbol("-") => Number::unary(Unary::Negate, self.number(SIGN)?),
            Token::Symbol("√") => self.root()?,
            Token::Symbol("⌊") => Number::unary(Unary::Floor, self.number_up_to("⌋")?),
            Token::Symbol("⌈") => Number::unary(Unary::Ceil, self.number_up_to("⌉")?),
            Token::Symbol("|") => Number::unary(Unary::Abs, self.number_up_to("|")?),
            Token::Symbol("frac") => Number::binary(Binary::Divide, self.group()?, self.group()?),
            Token::Symbol("binom") => Number::binary(Binary::Choose, self.group()?, self.group()?),
            Token::Symbol("∑") => self.sigma(at)?,
            Token::Symbol("not") => return Ok(Term::Condition(self.condition(NOT)?.negated())),
            Token::Symbol("(") if self.take_cell() => {
                return self.cell_comparison().map(Term::Condition);
            }
            token => {
                return closing(&token).map_or(Err(mistake), |closing| self.term_up_to(closing));
            }
        };
        if number.is_of_graph() && !self.with_graph {
            return Err(Mistake(at, "this belongs to a graph, so a claim about which graph wins can use it only in `holds`".into()));
        }
        Ok(Term::Number(number))
    }

    /// Takes the `n, m)` of `(n, m)`, if that follows.
    fn take_cell(&mut self) -> bool {
        self.take_all(&[
            Token::Name("n".into()),
            Token::Symbol(","),
            Token::Name("m".into()),
            Token::Symbol(")"),
        ])
    }

    fn take_all(&mut self, tokens: &[Token]) -> bool {
        let follow = tokens.iter().enumerate().all(|(ahead, token)| self.peek_at(ahead) == token);
        if follow {
            self.tokens.truncate(self.tokens.len() - tokens.len());
        }
        follow
    }

    /// The rest of `(n, m) == (60, 69)`, or of the same with `!=`.
    fn cell_comparison(&mut self) -> Parse<Condition> {
        let is_negated = self.take("!=");
        if !is_negated {
            self.expect("==")?;
        }
        self.expect("(")?;
        let values =
            [(Variable::N, self.number_up_to(",")?), (Variable::M, self.number_up_to(")")?)];
        let equal = |(variable, value)| {
            Condition::Compare(Number::Variable(variable), Relation::EQUAL, value)
        };
        let is_cell = Condition::All(values.map(equal).into());
        Ok(if is_negated { is_cell.negated() } else { is_cell })
    }

    fn term_up_to(&mut self, closing: &'static str) -> Parse<Term> {
        let outer = std::mem::replace(&mut self.is_in_bars, closing == "|");
        let inner = self.term(0)?;
        self.is_in_bars = outer;
        self.expect(closing).map(|()| inner)
    }

    fn number_up_to(&mut self, closing: &'static str) -> Parse<Number> {
        as_number(self.at(), self.term_up_to(closing)?)
    }

    /// The argument of a LaTeX command: a bracket, or a single name or digit.
    fn group(&mut self) -> Parse<Number> {
        let at = self.at();
        if let Some((_, Token::Number(digits))) = self.tokens.last_mut()
            && digits.len() > 1
        {
            return constant(at, &digits.remove(0).to_string());
        }
        as_number(at, self.nested(Self::operand)?)
    }

    /// A subscript: a bracket, or a single name or number.
    fn subscript(&mut self) -> Parse<Number> {
        as_number(self.at(), self.nested(Self::operand)?)
    }

    /// The argument of `√` or `log`: a bracket, or one factor that no other follows.
    fn argument(&mut self) -> Parse<Number> {
        if closing(self.peek()).is_some() {
            return self.group();
        }
        let argument = self.number(SIGN)?;
        self.refuse_a_factor("under the root or the logarithm").map(|()| argument)
    }

    fn root(&mut self) -> Parse<Number> {
        if !self.take("[") {
            return Ok(Number::unary(Unary::Sqrt, self.argument()?));
        }
        let exponent =
            Number::binary(Binary::Divide, Number::constant(RBig::ONE), self.number_up_to("]")?);
        Ok(Number::binary(Binary::Power, self.group()?, exponent))
    }

    /// `∑_{v}` or `∑_{v ∈ V}` over the vertices, and `∑_{uv}`, `∑_{uv ∈ E}` or `∑_{u ∼ v}` over the edges.
    fn sigma(&mut self, at: usize) -> Parse<Number> {
        self.expect("_")?;
        let is_braced = self.take("{");
        let mut range = String::new();
        loop {
            match self.next() {
                Token::Name(name) => range += &name,
                Token::Symbol("∈" | "(" | ")") => {}
                Token::Symbol("}") if is_braced => break,
                _ => range += "?",
            }
            if !is_braced || range.contains('?') {
                break;
            }
        }
        let over = match range.as_str() {
            "v" | "vV" | "vVG" => Over::Vertices,
            "uv" | "uvE" | "uvEG" => Over::Edges,
            _ => return Err(Mistake(at, "a sum runs over all vertices v or all edges uv".into())),
        };
        self.sum(at, over, |parser| parser.number(SUM))
    }

    fn sum(
        &mut self,
        at: usize,
        over: Over,
        body: impl FnOnce(&mut Self) -> Parse<Number>,
    ) -> Parse<Number> {
        if self.within.replace(over).is_some() {
            return Err(Mistake(at, "a sum cannot stand inside another".into()));
        }
        let body = body(self)?;
        self.within = None;
        Ok(Number::Sum(over, body.into()))
    }

    /// Takes `(G)` if it follows.
    fn take_graph(&mut self) -> bool {
        let of_graph = [Token::Symbol("("), Token::Name("G".into()), Token::Symbol(")")];
        !self.parameters.contains(&"G") && self.take_all(&of_graph)
    }

    fn named(&mut self, at: usize, name: &str) -> Parse<Number> {
        let degree = match (self.within, name) {
            (Some(Over::Vertices), "d") | (Some(Over::Edges), "du") => Some(0),
            (Some(Over::Edges), "dv") => Some(1),
            _ => None,
        };
        if *self.peek() == Token::Symbol("_") {
            self.next();
            return self.subscripted(at, name);
        }
        match (self.parameters.iter().position(|known| *known == name), degree) {
            (Some(_), Some(_)) => {
                return Err(Mistake(
                    at,
                    format!(
                        "`{name}` is a parameter, and a degree in this sum; rename the parameter"
                    ),
                ));
            }
            (Some(index), None) => return Ok(Number::Parameter(index)),
            (None, Some(end)) => return Ok(Number::Degree(end)),
            (None, None) => {}
        }

        if FUNCTIONS.contains(&canonical(name)) {
            return self.call(at, canonical(name));
        }
        let is_call = *self.peek() == Token::Symbol("(");
        let meaning = if self.take_graph() { words::of_the_graph(name) } else { Some(name) };
        match meaning.map(words::variable) {
            Some(Some(number)) => Ok(number),
            None => Err(Mistake(
                at,
                format!(
                    "`{name}(G)` means different things in different papers; use one of {}",
                    VARIABLES[8..].join(", ")
                ),
            )),
            Some(None) if is_call && *self.peek() == Token::Symbol("(") => {
                Err(Mistake(at, unknown("function", name, FUNCTIONS)))
            }
            Some(None) => Err(Mistake(
                at,
                unknown("name", name, VARIABLES.iter().chain(self.parameters).copied()),
            )),
        }
    }

    /// What follows `λ_`, `d_` or `log_`.
    fn subscripted(&mut self, at: usize, name: &str) -> Parse<Number> {
        if let Some(end) = self.take_end(name) {
            return Ok(Number::Degree(end));
        }
        let subscript = self.subscript()?;
        self.take_graph();
        let is_first = matches!(&subscript, Number::Constant(value, _) if *value == RBig::ONE);
        match canonical(name) {
            "rho" if is_first => Ok(Number::Invariant(Invariant::Index)),
            "q" if is_first => Ok(Number::Invariant(Invariant::SignlessIndex)),
            "rho" => Ok(Number::Ranked(List::Eigenvalues, subscript.into())),
            "d" => Ok(Number::Ranked(List::Degrees, subscript.into())),
            "log" => Ok(Number::binary(Binary::Log, self.argument()?, subscript)),
            _ => Err(Mistake(at, format!("`{name}` takes no subscript; λ, d and log do"))),
        }
    }

    /// Takes the `u` or `v` of `d_u` or `d_{v}` within a sum, and tells which degree it is.
    fn take_end(&mut self, name: &str) -> Option<usize> {
        let braces = usize::from(
            *self.peek() == Token::Symbol("{") && *self.peek_at(2) == Token::Symbol("}"),
        );
        let end = match (self.within?, name, self.peek_at(braces)) {
            (Over::Vertices, "d", Token::Name(v)) if v == "v" => 0,
            (Over::Edges, "d", Token::Name(end)) => {
                ["u", "v"].iter().position(|known| known == end)?
            }
            _ => return None,
        };
        self.tokens.truncate(self.tokens.len() - 1 - 2 * braces);
        Some(end)
    }

    fn arguments(&mut self) -> Parse<Vec<Number>> {
        let closing = closing(self.peek()).ok_or_else(|| self.unexpected("`(`"))?;
        self.next();
        let outer = std::mem::replace(&mut self.is_in_bars, false);
        let mut arguments = vec![self.number(0)?];
        while self.take(",") {
            arguments.push(self.number(0)?);
        }
        self.is_in_bars = outer;
        self.expect(closing).map(|()| arguments)
    }

    fn call(&mut self, at: usize, name: &str) -> Parse<Number> {
        let only = |parser: &mut Self| parser.expect("(").and_then(|()| parser.number_up_to(")"));
        let mut arguments = match name {
            "sum_vertices" => return self.sum(at, Over::Vertices, only),
            "sum_edges" => return self.sum(at, Over::Edges, only),
            "log" if closing(self.peek()).is_none() => vec![self.argument()?],
            _ => self.arguments()?,
        };

        let count = arguments.len();
        let first = arguments.remove(0);
        let in_base =
            |base: u8| Number::binary(Binary::Log, first.clone(), Number::constant(base.into()));
        let operator = match (name, count) {
            ("sqrt", 1) => return Ok(Number::unary(Unary::Sqrt, first)),
            ("floor", 1) => return Ok(Number::unary(Unary::Floor, first)),
            ("ceil", 1) => return Ok(Number::unary(Unary::Ceil, first)),
            ("abs", 1) => return Ok(Number::unary(Unary::Abs, first)),
            ("log", 1) => return Ok(Number::unary(Unary::Ln, first)),
            ("log2", 1) => return Ok(in_base(2)),
            ("log10", 1) => return Ok(in_base(10)),
            ("degree", 1) => return Ok(Number::Ranked(List::Degrees, first.into())),
            ("eigenvalue", 1) => return Ok(Number::Ranked(List::Eigenvalues, first.into())),
            ("log", 2) => Binary::Log,
            ("C", 2) => Binary::Choose,
            ("min", 2..) => Binary::Min,
            ("max", 2..) => Binary::Max,
            ("C", _) => return Err(Mistake(at, format!("`C` takes two arguments, not {count}"))),
            ("min" | "max", _) => {
                return Err(Mistake(at, format!("`{name}` takes two or more arguments")));
            }
            _ => return Err(Mistake(at, format!("`{name}` takes one argument, not {count}"))),
        };
        Ok(arguments.into_iter().fold(first, |left, right| Number::binary(operator, left, right)))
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
