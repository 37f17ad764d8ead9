//! The part of the parser that reads the arguments of a function.

use super::cursor::closing;
use super::parser::{Binding, Parser, Term};
use super::token::{Parse, refuse};
use super::tree::{Aggregate, Condition, Derived, Number};
use crate::formula::words::{self, Binary, Call, Domain, Fold, Function, Unary, Word};
use crate::spectral::matrices::GraphMatrix;

impl Parser<'_> {
    /// `has_graph` tells that `(G)` or its like has followed the name.
    pub fn call(&mut self, at: usize, function: Function, has_graph: bool) -> Parse<Term> {
        let number = match function {
            Function::Energy if has_graph || !self.is_matrix_at(1, ")") => {
                Number::Energy(GraphMatrix::A)
            }
            _ if has_graph => refuse!(at, "`{}` takes no graph", function.word().name),
            Function::Energy => Number::Energy(self.in_brackets(Self::matrix)?),
            Function::Eigenvalue => self.in_brackets(Self::eigenvalue)?,
            Function::Aggregate(_, Domain::Cuts) | Function::SomeCut
                if self.bindings.iter().any(|binding| binding.domain == Domain::Cuts) =>
            {
                refuse!(
                    at,
                    "`{}` stands inside another cut, so `removed` and its like could be of \
                     either; join two conditions on cuts by `and` or `or`, side by side",
                    function.word().name
                )
            }
            Function::SomeCut => {
                let binding = Binding { domain: Domain::Cuts, letters: Vec::new() };
                let asked =
                    self.in_brackets(|parser| parser.bound(binding, |parser| parser.condition(0)))?;
                return Ok(Term::Condition(asked.at_some_cut()));
            }
            Function::Aggregate(fold, domain) => {
                self.in_brackets(|parser| parser.aggregate(fold, domain))?
            }
            Function::Complement => return self.derived(at, Derived::Complement),
            Function::Without => return self.derived(at, Derived::Without),
            Function::Relates(kinship) => {
                let graph = self.in_brackets(Self::graph)?;
                return self.related(at, kinship, graph).map(Term::Condition);
            }
            Function::Of => {
                return self.in_brackets(|parser| {
                    let graph = parser.graph()?;
                    parser.tokens.expect(",")?;
                    Ok(parser.elsewhere(|parser| parser.term(0))?.at(&graph))
                });
            }
            Function::Unary(operator @ (Unary::Cos | Unary::Sin)) => {
                let outer = std::mem::replace(&mut self.is_angle, true);
                let angle = self.argument()?;
                self.is_angle = outer;
                Number::unary(operator, angle)
            }
            Function::Binary(operator @ (Binary::Min | Binary::Max)) => {
                self.extreme(at, operator)?
            }
            Function::Binary(Binary::Log) if closing(self.tokens.peek()).is_none() => {
                Number::unary(Unary::Ln, self.argument()?)
            }
            _ => arithmetic(at, function, self.arguments()?)?,
        };
        Ok(Term::Number(number))
    }

    pub fn with_arguments(&mut self, at: usize, word: &'static Word, call: Call) -> Parse<Term> {
        let [fewest, most] = call.arguments;
        if most == 0 {
            return Ok(Term::Number(Number::Call(word, [].into())));
        }
        let arguments =
            if closing(self.tokens.peek()).is_some() { self.arguments()? } else { Vec::new() };
        if !(fewest..=most).contains(&arguments.len()) {
            let count = if most == 1 { "one number" } else { "one number or two" };
            refuse!(at, "`{0}` takes {count}, as in {0}(2)", word.name);
        }
        Ok(Term::Condition(Condition::Is(Number::Call(word, arguments.into()), true)))
    }

    fn is_matrix_at(&self, ahead: usize, then: &str) -> bool {
        self.tokens.peek_at(ahead).name().and_then(words::matrix).is_some()
            && self.tokens.peek_at(ahead + 1).is(then)
    }

    pub fn in_brackets<T>(&mut self, read: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let closing = closing(self.tokens.peek()).ok_or_else(|| self.tokens.unexpected("`(`"))?;
        self.tokens.next();
        self.inside(closing, read)
    }

    pub fn arguments(&mut self) -> Parse<Vec<Number>> {
        self.in_brackets(|parser| {
            let mut arguments = vec![parser.number(0)?];
            while parser.tokens.take(",") {
                arguments.push(parser.number(0)?);
            }
            Ok(arguments)
        })
    }

    /// `max` or `min` of some numbers, over a range, or of a set.
    fn extreme(&mut self, at: usize, operator: Binary) -> Parse<Number> {
        let fold = if operator == Binary::Min { Fold::Min } else { Fold::Max };
        if self.tokens.peek().is("_") {
            self.printed_aggregate(at, fold)
        } else if let Some(length) = self.set_term_length() {
            self.set_aggregate(at, fold, length)
        } else {
            arithmetic(at, Function::Binary(operator), self.arguments()?)
        }
    }

    fn eigenvalue(&mut self) -> Parse<Number> {
        let mut matrix = None;
        if self.tokens.peek_at(1).is(",") {
            matrix = Some(self.matrix()?);
            self.tokens.expect(",")?;
        }
        Ok(Number::eigenvalue(matrix, self.number(0)?))
    }

    /// Eigenvalues with no matrix are those of the job's, which is written `rho`.
    fn aggregate(&mut self, fold: Fold, domain: Domain) -> Parse<Number> {
        let mut matrix = None;
        if domain == Domain::Eigenvalues {
            matrix = if self.tokens.take("rho") { None } else { Some(self.matrix()?) };
            self.tokens.expect(",")?;
        }
        let letters = match domain {
            Domain::Vertices => vec!["v".into()],
            Domain::Edges => vec!["u".into(), "v".into()],
            Domain::Eigenvalues | Domain::Places | Domain::Cuts => Vec::new(),
        };
        self.bound(Binding { domain, letters }, |parser| {
            let term = parser.number(0)?;
            let filter = if parser.tokens.take(",") { Some(parser.condition(0)?) } else { None };
            Ok(Number::Aggregate(Aggregate::new(fold, domain, matrix, term, filter).into()))
        })
    }

    fn derived(&mut self, at: usize, derived: Derived) -> Parse<Term> {
        if derived == Derived::Without
            && self.bindings.iter().all(|binding| binding.domain != Domain::Vertices)
        {
            refuse!(
                at,
                "`without` needs a vertex, so it stands inside sum_vertices, min_vertices or \
                 max_vertices"
            );
        }
        Ok(self.elsewhere(|parser| parser.in_brackets(|parser| parser.term(0)))?.of(derived))
    }

    /// Reads a term about another graph, which has other vertices, edges and eigenvalues. A place
    /// stays.
    fn elsewhere(&mut self, read: impl FnOnce(&mut Self) -> Parse<Term>) -> Parse<Term> {
        let has_place =
            |binding: &&Binding| matches!(binding.domain, Domain::Eigenvalues | Domain::Places);
        let place = self
            .bindings
            .iter()
            .rfind(has_place)
            .map(|binding| Binding { domain: Domain::Places, letters: binding.letters.clone() });
        let outer = std::mem::replace(&mut self.bindings, place.into_iter().collect());
        let inner = read(self)?;
        self.bindings = outer;
        Ok(inner)
    }
}

fn arithmetic(at: usize, function: Function, mut arguments: Vec<Number>) -> Parse<Number> {
    let (name, count) = (function.word().name, arguments.len());
    let first = arguments.remove(0);
    Ok(match (function, count) {
        (Function::Unary(operator), 1) => Number::unary(operator, first),
        (Function::Binary(Binary::Log), 1) => Number::unary(Unary::Ln, first),
        (Function::LogTo(base), 1) => {
            Number::binary(Binary::Log, first, Number::integer(base.into()))
        }
        (Function::Degree, 1) => Number::Degree(first.into()),
        (Function::Binary(operator), 2)
        | (Function::Binary(operator @ (Binary::Min | Binary::Max)), 3..) => {
            arguments.into_iter().fold(first, |left, right| Number::binary(operator, left, right))
        }
        (Function::Binary(Binary::Choose), _) => {
            refuse!(at, "`C` takes two arguments, not {count}")
        }
        (Function::Binary(Binary::Min | Binary::Max), _) => {
            refuse!(
                at,
                "`{name}` takes two or more arguments, or a range as in {name}_vertices(…) and \
                 {name}_edges(…)"
            )
        }
        _ => refuse!(at, "`{name}` takes one argument, not {count}"),
    })
}
