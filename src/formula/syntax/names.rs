//! The part of the parser that reads a name, with what papers attach to one: a subscript, a raised
//! sign, a vertex, a matrix or a graph.

use super::cursor::closing;
use super::parser::{Parser, Reader, SIGN, Term};
use super::spellings::UPRIGHT_E;
use super::token::{Parse, Token, refuse};
use super::tree::{Condition, Derived, GraphTerm, Number, WhichMatrix};
use crate::formula::words::{
    self, At, Binary, Domain, Function, Local, Meaning, Variable, WORDS, Word, unknown,
};
use crate::spectral::matrices::GraphMatrix;

/// The graph in brackets after a name.
#[derive(Clone, PartialEq)]
enum GraphArgument {
    Absent,
    Itself,
    Derived(Derived),
    Other(Box<GraphTerm>),
}

impl GraphArgument {
    fn applied(&self, term: Term) -> Term {
        match self {
            Self::Derived(derived) => term.of(*derived),
            Self::Other(graph) => term.at(graph),
            Self::Absent | Self::Itself => term,
        }
    }
}

impl Term {
    pub fn of(self, derived: Derived) -> Self {
        match self {
            Self::Number(number) => Self::Number(Number::Of(derived, number.into())),
            Self::Condition(condition) => {
                Self::Condition(condition.of(&|number| Number::Of(derived, number.into())))
            }
        }
    }

    pub fn at(self, graph: &GraphTerm) -> Self {
        match self {
            Self::Number(number) => Self::Number(Number::at(graph.clone(), number)),
            Self::Condition(condition) => {
                Self::Condition(condition.of(&|number| Number::at(graph.clone(), number)))
            }
        }
    }
}

impl Parser<'_> {
    /// A counter, a parameter or a variable, as it may stand in a subscript.
    pub fn plain_letter(&self, name: &str) -> Option<Number> {
        if self.is_counter(name) {
            return Some(Number::Local(Local::Place));
        }
        match (self.parameters.iter().position(|known| *known == name), words::find(name)) {
            (Some(index), _) => Some(Number::Parameter(index)),
            (None, Some(Word { meaning: Meaning::Variable(variable), .. })) if name.is_ascii() => {
                Some(Number::Variable(*variable))
            }
            _ => None,
        }
    }

    /// After an opening bar: whether V, E or a graph stands alone between the bars, and in how many
    /// brackets.
    pub fn set_in_bars(&self) -> Option<usize> {
        let is_bracket = |ahead: usize| closing(self.tokens.peek_at(ahead)).is_some();
        let brackets = (0..).take_while(|&ahead| is_bracket(ahead)).count();
        let first = self.tokens.peek_at(brackets);
        let mut end = brackets + 1;
        if matches!(first.name(), Some("V" | "E")) {
            end += if is_bracket(end) { self.tokens.group_length(end) } else { 0 };
        } else if first.is("bar")
            && (self.tokens.sees_at(end, &["G"]) || self.tokens.sees_at(end, &["{", "G"]))
        {
            end += self.tokens.group_length(end);
        } else if first.name() != Some("G") {
            return None;
        }
        let closes =
            (end..end + brackets).all(|ahead| self.tokens.peek_at(ahead).is_any(&[")", "}", "]"]));
        (closes && self.tokens.peek_at(end + brackets).is("|")).then_some(brackets)
    }

    /// The rest of `|V|`, `|G|` or `|E(G)|`.
    pub fn cardinality(&mut self, brackets: usize) -> Parse<Term> {
        self.tokens.skip(brackets);
        let variable = if self.tokens.take("E") { Variable::M } else { Variable::N };
        let is_graph_itself = variable == Variable::N && !self.tokens.take("V");
        let graph = if is_graph_itself {
            self.tokens.take("bar");
            self.tokens.take_group("G");
            GraphArgument::Itself
        } else {
            self.graph_argument()?
        };
        if !self.tokens.peek_at(brackets).is("|") || closing(self.tokens.peek()).is_some() {
            return Err(self.tokens.unexpected("a graph in brackets, or the closing bar"));
        }
        self.tokens.skip(brackets + 1);
        Ok(graph.applied(Term::Number(Number::Variable(variable))))
    }

    /// Refuses an e that may be Euler's number. It has been read, and an exponent may follow.
    fn refuse_euler(&mut self, at: usize, name: &str) -> Parse<()> {
        let is_edge_count = self.is_argument_at(0);
        let mut has_varying_exponent = false;
        if name == "e" && self.tokens.peek().is("^") {
            let place = self.tokens.clone();
            self.tokens.next();
            has_varying_exponent =
                self.number(SIGN).is_ok_and(|exponent| exponent.varies_with_the_graph());
            self.tokens = place;
        }
        if has_varying_exponent || (name == UPRIGHT_E && !is_edge_count) {
            refuse!(
                at,
                "this e could be Euler's number, or the excess m - n + 1; write `exp(…)` for a \
                 power of the first, or `excess`"
            );
        }
        Ok(())
    }

    pub fn named(&mut self, at: usize, name: &str) -> Parse<Term> {
        if self.is_counter(name) {
            return Ok(Term::Number(Number::Local(Local::Place)));
        }
        let is_marked = self.tokens.peek().is("_");
        if let Some(index) =
            self.parameters.iter().position(|known| *known == name).filter(|_| !is_marked)
        {
            if matches!(
                words::find(name),
                Some(Word { meaning: Meaning::Local(local), .. }) if self.binds(*local)
            ) {
                refuse!(
                    at,
                    "`{name}` is a parameter, and has a meaning in this sum too; rename the \
                     parameter"
                );
            }
            return Ok(Term::Number(Number::Parameter(index)));
        }
        self.refuse_euler(at, name)?;
        let name = if name == UPRIGHT_E { "e" } else { name };
        if let Some(matrix) = words::eigenvalue_letter(name) {
            return self.eigenvalue_letter(at, name, matrix);
        }

        let name = &self.with_sign(name);
        self.defer_exponent();
        if let Some(local) = self.at_a_vertex(name) {
            return Ok(Term::Number(Number::Local(local)));
        }
        if self.tokens.peek().is("_") && !["min", "max"].contains(&name.as_str()) {
            return self.subscripted(at, name);
        }
        if name == "π" && self.is_angle && !self.is_argument_at(0) {
            return Ok(Term::Number(Number::Pi));
        }
        let reads_graphs = match words::find(name).map(|word| &word.meaning) {
            Some(Meaning::Function(function)) => *function != Function::Energy,
            Some(Meaning::Call(call)) => call.arguments[1] > 0,
            _ => false,
        };
        let graph = if reads_graphs { GraphArgument::Absent } else { self.graph_argument()? };
        let word = self.word_for(at, name, &graph)?;
        Ok(graph.applied(self.meaning_of(at, name, word, &graph)?))
    }

    fn word_for(&self, at: usize, name: &str, graph: &GraphArgument) -> Parse<&'static Word> {
        let has_graph = *graph != GraphArgument::Absent;
        if let Some(word) = words::find_letter(name).filter(|_| has_graph) {
            return Ok(word);
        }
        let word = words::find(name);
        let as_written = if has_graph { format!("{name}(G)") } else { name.into() };
        if let Some(refusal) =
            words::ambiguity(name, &as_written).filter(|_| has_graph || word.is_none())
        {
            refuse!(at, "{refusal}");
        }
        let kind = if self.tokens.peek().is("(") { "function" } else { "name" };
        let known = WORDS.iter().map(|word| word.name).chain(self.parameters.iter().copied());
        match word {
            Some(word) => Ok(word),
            None if words::matrix(name).is_some() => refuse!(
                at,
                "`{name}` is a matrix, and no number; write eigenvalue({name}, 1) or \
                 energy({name})"
            ),
            None if let Some(meant) = words::spelled_otherwise(name, self.tokens.peek().name()) => {
                refuse!(
                    at,
                    "unknown {kind} `{}`; did you mean `{}`?",
                    crate::text::one_line(name),
                    meant.name
                )
            }
            None => refuse!(at, "{}", unknown(kind, name, known)),
        }
    }

    fn meaning_of(
        &mut self,
        at: usize,
        name: &str,
        word: &'static Word,
        graph: &GraphArgument,
    ) -> Parse<Term> {
        self.letters.alpha |= name == "α" && word.name == "alpha";
        Ok(Term::Number(match word.meaning {
            Meaning::Variable(variable) => Number::Variable(variable),
            Meaning::Index => Number::Index,
            Meaning::Maximisers => Number::Maximisers,
            Meaning::Pi => Number::Pi,
            Meaning::Count(_) => Number::Count(word),
            Meaning::Class(_) => {
                return Ok(Term::Condition(Condition::Is(Number::Count(word), true)));
            }
            Meaning::Formula(formula) => {
                Number::Named(word, Reader::default().number(formula, true)?.into())
            }
            Meaning::Condition(text) => {
                return Reader::default().condition(text, true).map(Term::Condition);
            }
            Meaning::Call(call) => return self.with_arguments(at, word, call),
            Meaning::Local(local) if self.binds(local) && *graph == GraphArgument::Absent => {
                Number::Local(local)
            }
            Meaning::Local(Local::Cut(_)) => refuse!(
                at,
                "`{name}` is a word of a cut, so it stands inside some_cut, min_cuts or max_cuts, \
                 for the same graph"
            ),
            Meaning::Local(_) => refuse!(
                at,
                "`{name}` has no value here; it is defined {}, inside a sum, minimum or maximum \
                 over those of the same graph",
                word.manual.split(':').next().unwrap_or_default()
            ),
            Meaning::Function(function) => {
                return self.call(at, function, *graph != GraphArgument::Absent);
            }
        }))
    }

    /// Takes the sign of `s^+` or `n_{-}`, and returns the name as the table of words spells it.
    fn with_sign(&mut self, name: &str) -> String {
        let take_zero = |script: &str| {
            self.tokens.take_all(&[script, "0"]) || self.tokens.take_all(&[script, "{", "0", "}"])
        };
        if name == "n" && ["_", "^"].into_iter().any(take_zero) {
            return "n₀".into();
        }
        for (sign, raised) in
            [("+", '⁺'), ("-", '⁻')].into_iter().filter(|_| ["n", "s"].contains(&name))
        {
            // In `n^-1` the sign belongs to an exponent.
            let after = self.tokens.peek_at(2);
            let is_power = matches!(after, Token::Number(_) | Token::Name(_))
                || (after.is("(") && !self.is_argument_at(2));
            let is_taken = self.tokens.take_all(&["_", sign])
                || ["_", "^"].iter().any(|script| self.tokens.take_all(&[script, "{", sign, "}"]))
                || (!is_power && self.tokens.take_all(&["^", sign]));
            if is_taken {
                return format!("{name}{raised}");
            }
        }
        name.into()
    }

    /// Whether a graph, a matrix or a vertex stands in brackets so many tokens ahead.
    fn is_argument_at(&self, ahead: usize) -> bool {
        let inner = self.tokens.peek_at(ahead + 1);
        let is_argument = |name: &str| {
            let is_vertex = self
                .bindings
                .iter()
                .any(|binding| binding.letters.iter().any(|letter| letter == name));
            !self.parameters.contains(&name)
                && (name == "G"
                    || words::matrix(name).is_some()
                    || (is_vertex && !self.is_counter(name)))
        };
        let is_barred_graph = inner.is("bar")
            && (self.tokens.sees_at(ahead + 2, &["G"])
                || self.tokens.sees_at(ahead + 2, &["{", "G"]));
        self.tokens.peek_at(ahead).is("(")
            && (is_barred_graph || inner.name().is_some_and(is_argument))
    }

    /// Reads `λ^2_1(G)` as `λ_1(G)^2`.
    fn defer_exponent(&mut self) {
        // In `n^energy(L)` the brackets belong to the exponent.
        let is_word =
            self.tokens.peek_at(1).name().is_some_and(|name| self.plain_letter(name).is_none());
        if !self.tokens.peek().is("^") || is_word {
            return;
        }
        let exponent = 1 + self.tokens.group_length(1);
        let mut end = exponent;
        if self.tokens.peek_at(end).is("_") {
            end += 1 + self.tokens.group_length(end + 1);
        }
        if self.is_argument_at(end) {
            end += self.tokens.group_length(end);
        }
        self.tokens.swap(exponent, end - exponent);
    }

    /// Takes `(G)`, `(\bar G)` or `(G - v)`, if one of them follows.
    fn graph_argument(&mut self) -> Parse<GraphArgument> {
        let is_derived = ["^", "∖"].iter().any(|sign| self.tokens.sees_at(1, &["G", sign]))
            || self.tokens.sees_at(1, &["G", "-"]);
        let plain: [&[&str]; 3] = [&["G", ")"], &["bar", "G", ")"], &["bar", "{", "G", "}", ")"]];
        let is_plain = is_derived || plain.iter().any(|form| self.tokens.sees_at(1, form));
        if self.tokens.peek().is("(") && self.is_graph_at(1) && !is_plain {
            return Ok(GraphArgument::Other(self.in_brackets(Self::graph)?.into()));
        }
        let names_a_graph = self.tokens.peek_at(1).is("bar") || self.tokens.sees_at(1, &["G"]);
        if !self.is_argument_at(0) || !names_a_graph {
            return Ok(GraphArgument::Absent);
        }
        self.tokens.next();
        let is_barred = self.tokens.take("bar");
        self.tokens.take_group("G");
        let graph = if is_barred
            || self.tokens.take_all(&["^", "c"])
            || self.tokens.take_all(&["^", "{", "c", "}"])
        {
            GraphArgument::Derived(Derived::Complement)
        } else if self.tokens.take("-") || self.tokens.take("∖") {
            if self.take_vertex() != Some(At::Vertex) {
                return Err(self
                    .tokens
                    .unexpected("the vertex of a sum, minimum or maximum over vertices"));
            }
            GraphArgument::Derived(Derived::Without)
        } else {
            GraphArgument::Itself
        };
        self.tokens.expect(")").map(|()| graph)
    }

    /// Takes the vertex of `d_v`, `m_{u}`, `d(v)` or `d_G(v)`, and tells what is meant at it.
    fn at_a_vertex(&mut self, name: &str) -> Option<Local> {
        let local: fn(At) -> Option<Local> = match words::find(name)?.name {
            "d" | "degree" => |at| Some(Local::Degree(at)),
            "m" | "md" => |at| Some(Local::MeanDegree(at)),
            "eccentricity" => |at| (at == At::Vertex).then_some(Local::Eccentricity),
            "transmission" => |at| (at == At::Vertex).then_some(Local::Transmission),
            _ => return None,
        };
        let openings: [&[&str]; 4] = [&["_", "G", "("], &["_", "{", "G", "}", "("], &["("], &["_"]];
        let opening = openings.into_iter().find(|opening| self.tokens.sees_at(0, opening))?;
        let (at, length) = self.vertex_at(opening.len(), opening == ["_"])?;
        let is_bracketed = opening != ["_"];
        if is_bracketed && !self.tokens.peek_at(opening.len() + length).is(")") {
            return None;
        }
        let local = local(at)?;
        self.tokens.skip(opening.len() + length + usize::from(is_bracketed));
        Some(local)
    }

    /// What follows `d_`, `m_` or `log_`.
    fn subscripted(&mut self, at: usize, name: &str) -> Parse<Term> {
        self.tokens.expect("_")?;
        let is_vertex = |token: &Token| {
            token
                .name()
                .is_some_and(|name| ["u", "v"].contains(&name) && !self.parameters.contains(&name))
        };
        if is_vertex(self.tokens.peek())
            || (self.tokens.peek().is("{") && is_vertex(self.tokens.peek_at(1)))
        {
            refuse!(
                at,
                "this vertex belongs to no sum, minimum or maximum; those take in one product, so \
                 put a longer term in brackets"
            );
        }
        let number = match words::find(name).map(|word| word.name) {
            Some("d") => Number::Degree(self.place()?.into()),
            Some("m")
                if self.is_directly_in_counter()
                    && self.place()? == Number::Local(Local::Place) =>
            {
                Number::Local(Local::MeanDegree(At::Vertex))
            }
            Some("log") => {
                let base = self.script()?;
                return Ok(Term::Number(Number::binary(Binary::Log, self.argument()?, base)));
            }
            _ => refuse!(at, "`{name}` takes no such subscript; λ, μ, q, ∂, d and log take one"),
        };
        self.defer_exponent();
        let graph = self.graph_argument()?;
        if matches!(
            (&number, &graph),
            (Number::Local(_), GraphArgument::Derived(_) | GraphArgument::Other(_))
        ) {
            refuse!(at, "`m` with a subscript is read for the graph itself alone");
        }
        Ok(graph.applied(Term::Number(number)))
    }

    /// A subscript that is a place in a descending order.
    fn place(&mut self) -> Parse<Number> {
        if self.tokens.take_group("max") {
            Ok(Number::integer(1))
        } else if self.tokens.take_group("min") {
            Ok(Number::Variable(Variable::N))
        } else {
            self.script()
        }
    }

    /// λ, ρ, μ, q or ∂, with a place, a matrix and a graph if those follow.
    fn eigenvalue_letter(&mut self, at: usize, name: &str, mut matrix: WhichMatrix) -> Parse<Term> {
        let own_matrix = matrix;
        self.take_distance_mark(&mut matrix);
        self.defer_exponent();
        let mut place = None;
        let mut is_of_alpha = false;
        if self.tokens.take("_") {
            is_of_alpha = self.take_alpha();
            place = if is_of_alpha { None } else { Some(self.place()?) };
        }
        self.take_distance_mark(&mut matrix);
        self.defer_exponent();

        let mut graph = self.graph_argument()?;
        let names_matrix = graph == GraphArgument::Absent && self.is_argument_at(0);
        if names_matrix {
            self.tokens.next();
            (matrix, graph) = self.matrix_argument()?;
            is_of_alpha |= matrix.is_none();
        } else if place.is_none()
            && let Some(refusal) = words::ambiguity(name, name)
        {
            refuse!(at, "{refusal}");
        }
        if is_of_alpha && matrix.is_some() {
            refuse!(at, "this names two matrices; for A_α write `rho` or `eigenvalue(i)`");
        }

        self.letters.of_alpha_matrix |= is_of_alpha;
        self.letters.other_matrix |= own_matrix.is_some() && !names_matrix;
        self.letters.lambda_or_rho |= matrix.is_none() && !is_of_alpha && name != "rho";
        let number = match words::find(name) {
            Some(word) if place.is_none() && !names_matrix && !is_of_alpha => {
                self.meaning_of(at, name, word, &graph)?
            }
            _ => Term::Number(Number::eigenvalue(matrix, place.unwrap_or(Number::integer(1)))),
        };
        Ok(graph.applied(number))
    }

    fn take_alpha(&mut self) -> bool {
        ["α", "alpha"]
            .into_iter()
            .any(|name| !self.parameters.contains(&name) && self.tokens.take_group(name))
    }

    /// Takes the raised letter of `∂^L` or `∂^Q`.
    fn take_distance_mark(&mut self, matrix: &mut WhichMatrix) {
        for (mark, marked) in
            [("L", GraphMatrix::DistanceLaplacian), ("Q", GraphMatrix::DistanceSignless)]
        {
            let is_open =
                *matrix == Some(GraphMatrix::Distance) && !self.parameters.contains(&mark);
            if is_open
                && (self.tokens.take_all(&["^", mark])
                    || self.tokens.take_all(&["^", "{", mark, "}"]))
            {
                *matrix = Some(marked);
            }
        }
    }

    /// The rest of `(Q)`, `(A(G))` or `(A_α(G))`.
    fn matrix_argument(&mut self) -> Parse<(WhichMatrix, GraphArgument)> {
        let at = self.tokens.at();
        let mut matrix = Some(self.matrix()?);
        if matrix == Some(GraphMatrix::A) && self.tokens.take("_") {
            if !self.take_alpha() {
                return Err(self.tokens.unexpected("α"));
            }
            matrix = None;
        }
        let graph = self.graph_argument()?;
        if matrix == Some(GraphMatrix::Laplacian) && graph != GraphArgument::Absent {
            refuse!(
                at,
                "L(G) could be the Laplacian or the line graph; write eigenvalue(L, i) or \
                 line_graph(G)"
            );
        }
        self.tokens.expect(")").map(|()| (matrix, graph))
    }

    pub fn matrix(&mut self) -> Parse<GraphMatrix> {
        let Some(matrix) = self.tokens.peek().name().and_then(words::matrix) else {
            let names = crate::text::joined(words::MATRICES.iter().map(|entry| entry.1[0]), ", ");
            return Err(self.tokens.unexpected(&format!("a matrix ({names})")));
        };
        self.tokens.next();
        Ok(matrix)
    }

    /// Whether a sum around this place gives the local a value.
    fn binds(&self, local: Local) -> bool {
        self.bindings.iter().any(|binding| local.is_bound_by(binding.domain))
    }

    fn is_directly_in_counter(&self) -> bool {
        self.bindings
            .last()
            .is_some_and(|binding| binding.domain == Domain::Places && !binding.letters.is_empty())
    }

    /// Only the counter of the innermost sum over places can be used.
    fn is_counter(&self, name: &str) -> bool {
        let innermost =
            self.bindings.iter().rfind(|binding| Local::Place.is_bound_by(binding.domain));
        innermost
            .is_some_and(|binding| binding.domain == Domain::Places && binding.letters == [name])
    }
}
