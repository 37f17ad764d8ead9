//! The part of the parser that reads sums, minima and maxima as papers print them, such as
//! `\max_{uv \in E}` and `\sum_{i=1}^{j}`.

use super::cursor::closing;
use super::parser::{Binding, COMPARISON, Parser, SUM};
use super::token::{Mistake, Parse, Token, refuse};
use super::tree::{Aggregate, Condition, Number, Relation, WhichMatrix};
use crate::formula::words::{self, At, Binary, Domain, Fold, Local, Variable};

const PLACE: Number = Number::Local(Local::Place);
const MEAN_DEGREE: Number = Number::Local(Local::MeanDegree(At::Vertex));

/// The first and the last place of a counter.
type Limits = [Number; 2];

fn all_places() -> Limits {
    [Number::integer(1), Number::Variable(Variable::N)]
}

impl Parser<'_> {
    /// The sum that `μ_1 + μ_2 + … + μ_j` stands for. `before` is all that stands before the dots.
    pub fn series(at: usize, before: Number, last: Number) -> Parse<Number> {
        let unclear = || {
            Mistake(
            at,
            "dots are read only between terms that differ in one subscript, as in μ_1 + … + μ_j; \
             write ∑ instead"
                .into(),
        )
        };
        let last_place = first_place(&last).ok_or_else(unclear)?;
        let term = with_counter(last, &last_place);
        let whole_place = |number: &Number| match first_place(number)? {
            ref place @ Number::Constant(_, bounds)
                if with_counter(number.clone(), place) == term =>
            {
                bounds.as_integer()
            }
            _ => None,
        };

        // The terms that are written out go from the end of `before`, for as long as they count
        // down.
        let (mut rest, mut first) = (Some(before), None);
        while let Some(sum) = &rest {
            let (earlier, latest) = match sum {
                Number::Binary(Binary::Add, parts) => (Some(parts[0].clone()), &parts[1]),
                only => (None, only),
            };
            match whole_place(latest) {
                Some(place) if first.is_none_or(|first| first == place + 1) => {
                    (rest, first) = (earlier, Some(place))
                }
                Some(_) => return Err(unclear()),
                None => break,
            }
        }
        let first = first.and_then(|first| u32::try_from(first).ok()).ok_or_else(unclear)?;
        let sum = finish(
            at,
            Fold::Sum,
            Domain::Places,
            Some([Number::integer(first), last_place]),
            term,
        )?;
        Ok(rest.into_iter().fold(sum, |sum, rest| Number::binary(Binary::Add, rest, sum)))
    }

    /// Reads something with one more sum around it.
    pub fn bound<T>(
        &mut self,
        binding: Binding,
        read: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        self.bindings.push(binding);
        let inner = read(self);
        self.bindings.pop();
        inner
    }

    /// What follows `∑`, `max` or `min`: a range as the subscript, and then one product.
    pub fn printed_aggregate(&mut self, at: usize, fold: Fold) -> Parse<Number> {
        if !self.tokens.take("_") {
            refuse!(
                at,
                "a sum needs its range as a subscript: v ∈ V, uv ∈ E, or i = 1 with an upper limit"
            );
        }
        let is_braced = self.tokens.take("{");
        if is_braced && let Some(letter) = self.counter_of_condition() {
            return self.where_true(at, fold, letter);
        }
        let (binding, mut limits) = self.range(at, is_braced)?;
        if is_braced && !self.tokens.take("}") {
            refuse!(
                at,
                "a sum runs over all vertices v, all edges uv, or places i; for a further \
                 condition write it in plain words"
            );
        }
        if let Some([_, last]) = limits.as_mut().filter(|_| self.tokens.take("^")) {
            *last = self.script()?;
        }

        let domain = binding.domain;
        let term = self.bound(binding, |parser| parser.number(SUM))?;
        finish(at, fold, domain, limits, term)
    }

    /// The counter i of a range such as `λ_i > 0` or `i: λ_i > 0`, if one follows.
    fn counter_of_condition(&mut self) -> Option<String> {
        let start = if self.tokens.peek_at(1).is_any(&[":", ","]) { 2 } else { 0 };
        words::eigenvalue_letter(self.tokens.peek_at(start).name()?)?;
        let place = start + if self.tokens.peek_at(start + 2).is("{") { 3 } else { 2 };
        let letter = self
            .tokens
            .peek_at(place)
            .name()
            .filter(|_| self.tokens.peek_at(start + 1).is("_"))?
            .to_owned();
        let is_free = self.plain_letter(&letter).is_none() && self.bindings.is_empty();
        (is_free && (start == 0 || self.tokens.peek().name() == Some(&letter))).then(|| {
            self.tokens.skip(start);
            letter
        })
    }

    /// The rest of a sum over the places at which a condition is true.
    fn where_true(&mut self, at: usize, fold: Fold, letter: String) -> Parse<Number> {
        let (filter, term) = self
            .bound(Binding { domain: Domain::Places, letters: vec![letter] }, |parser| {
                Ok((parser.inside("}", |parser| parser.condition(0))?, parser.number(SUM)?))
            })?;
        let Condition::Compare(left, relation, right) = filter else {
            refuse!(
                at,
                "under a sum, one comparison is read; for more, write sum_eigenvalues(M, TERM, \
                 CONDITION)"
            );
        };
        let Some(matrix) = matrix_at_place(&left).filter(|_| !uses_own_mean_degree(&term)) else {
            refuse!(at, "this condition is not on an eigenvalue; write the sum in plain words");
        };
        let [left, right, term] =
            [left, right, term].map(|number| with_eigenvalue_in_hand(number, matrix));
        let filter = Some(Condition::Compare(left, relation, right));
        Ok(Number::Aggregate(
            Aggregate::new(fold, Domain::Eigenvalues, matrix, term, filter).into(),
        ))
    }

    /// The number of tokens before the colon of `{TERM : RANGE}`, if such a set follows.
    pub fn set_term_length(&self) -> Option<usize> {
        closing(self.tokens.peek())?;
        let end = self.tokens.group_length(0) - 1;
        let mut ahead = 1;
        while ahead < end && !self.tokens.peek_at(ahead).is(":") {
            ahead += self.tokens.group_length(ahead);
        }
        (ahead < end).then(|| ahead - 1)
    }

    /// `{TERM : RANGE}`, after `max` or `min`.
    pub fn set_aggregate(&mut self, at: usize, fold: Fold, term_length: usize) -> Parse<Number> {
        let range_length = self.tokens.group_length(0) - term_length - 2;
        let closing = closing(&self.tokens.next()).unwrap_or("}");
        self.tokens.swap(term_length, range_length);
        self.tokens.swap(1, range_length - 1);

        // The tokens now read RANGE : TERM.
        let (binding, limits) = self.range(at, true)?;
        self.tokens.expect(":")?;
        let domain = binding.domain;
        let term =
            self.inside(closing, |parser| parser.bound(binding, |parser| parser.number(0)))?;
        finish(at, fold, domain, limits, term)
    }

    /// A counter may stand for a vertex, so it stands in no other sum, whose words it would take
    /// over.
    fn range(&mut self, at: usize, is_braced: bool) -> Parse<(Binding, Option<Limits>)> {
        let (binding, limits) = self.any_range(at, is_braced)?;
        let has_counter =
            |binding: &Binding| binding.domain == Domain::Places && !binding.letters.is_empty();
        if self.bindings.iter().any(has_counter)
            || (has_counter(&binding) && !self.bindings.is_empty())
        {
            refuse!(
                at,
                "a sum with a counter cannot stand inside another, or hold one; write them in \
                 plain words"
            );
        }
        Ok((binding, limits))
    }

    fn any_range(&mut self, at: usize, is_braced: bool) -> Parse<(Binding, Option<Limits>)> {
        let counter = |letter: String, limits: Limits| {
            (Binding { domain: Domain::Places, letters: vec![letter] }, Some(limits))
        };
        if is_braced && matches!(self.tokens.peek(), Token::Number(_)) {
            let first = self.script()?;
            self.tokens.expect("<=")?;
            let letter = self.letter()?;
            self.tokens.expect("<=")?;
            return Ok(counter(letter, [first, self.number(COMPARISON)?]));
        }
        if is_braced && self.tokens.peek_at(1).is("==") {
            let letter = self.letter()?;
            self.tokens.expect("==")?;
            let first = self.number(COMPARISON)?;
            if !self.tokens.sees_at(0, &["}", "^"]) {
                refuse!(at, "this range has no upper limit");
            }
            return Ok(counter(letter, [first, Number::Variable(Variable::N)]));
        }

        let mut letters = self.vertex_letters()?;
        if is_braced && letters.len() == 1 {
            let is_adjacent = self.tokens.take("∼") || self.tokens.take("~");
            if is_adjacent || self.tokens.peek().name().is_some() {
                letters.extend(self.vertex_letters()?);
            }
        }
        let set = if letters.len() == 1 { "V" } else { "E" };
        let names_set = is_braced && self.tokens.take_all(&["∈", set]);
        if names_set {
            self.tokens.take_all(&["(", "G", ")"]);
        }
        match &letters[..] {
            [letter] if !names_set && !["u", "v", "w"].contains(&letter.as_str()) => {
                Ok(counter(letter.clone(), all_places()))
            }
            [_] => Ok((Binding { domain: Domain::Vertices, letters }, None)),
            [u, v]
                if u != v
                    && !self.bindings.iter().any(|outer| {
                        outer.letters.len() == 1 && letters.contains(&outer.letters[0])
                    }) =>
            {
                Ok((Binding { domain: Domain::Edges, letters }, None))
            }
            _ => refuse!(
                at,
                "a sum runs over all vertices v or all edges uv, with letters that no sum around \
                 it has"
            ),
        }
    }

    /// The letters of `v`, `uv` or `v_i`, which is known by its subscript.
    fn vertex_letters(&mut self) -> Parse<Vec<String>> {
        let mut letters = Vec::new();
        while self.tokens.take_all(&["v", "_"]) {
            let is_braced = self.tokens.take("{");
            // The lexer takes the `iv_j` of `v_iv_j` for one word.
            if !is_braced
                && self.tokens.peek_at(1).is("_")
                && let Some(letter) =
                    self.tokens.peek().name().and_then(|name| name.strip_suffix('v'))
            {
                letters.push(letter.to_owned());
                self.tokens.skip(2);
            }
            letters.push(self.letter()?);
            if is_braced {
                self.tokens.expect("}")?;
            }
        }
        if letters.is_empty() {
            match self.tokens.peek().name().filter(|name| name.len() == 2 && name.is_ascii()) {
                Some(pair) => {
                    letters.extend(pair.chars().map(String::from));
                    self.tokens.next();
                }
                None => letters.push(self.letter()?),
            }
        }
        Ok(letters)
    }

    fn letter(&mut self) -> Parse<String> {
        let is_free = |name: &&str| {
            name.len() == 1 && !["n", "m", "d"].contains(name) && !self.parameters.contains(name)
        };
        let letter = self.tokens.peek().name().filter(is_free).map(String::from);
        let letter = letter.ok_or_else(|| {
            self.tokens.unexpected("a letter that is no parameter, and none of n, m and d")
        })?;
        self.tokens.next();
        Ok(letter)
    }

    /// The vertex that is named so many tokens ahead, as `v`, `{v}` or `v_i`, and the number of its
    /// tokens. A subscript without braces is a single token.
    pub fn vertex_at(&self, ahead: usize, is_subscript: bool) -> Option<(At, usize)> {
        if self.tokens.peek_at(ahead).is("{") {
            let (at, length) = self.vertex_at(ahead + 1, false)?;
            return self.tokens.peek_at(ahead + 1 + length).is("}").then_some((at, length + 2));
        }
        if !is_subscript && self.tokens.sees_at(ahead, &["v", "_"]) {
            return self.vertex_at(ahead + 2, true).map(|(at, length)| (at, length + 2));
        }

        let name = self.tokens.peek_at(ahead).name()?;
        let has_name = |binding: &Binding| binding.letters.iter().any(|letter| letter == name);
        let index = self.bindings.iter().rposition(has_name)?;
        let binding = &self.bindings[index];
        if self.bindings[index + 1..].iter().any(|inner| inner.domain == binding.domain) {
            return None;
        }
        match binding.domain {
            Domain::Vertices => Some((At::Vertex, 1)),
            Domain::Edges if binding.letters[0] == name => Some((At::LargerEnd, 1)),
            Domain::Edges => Some((At::SmallerEnd, 1)),
            Domain::Eigenvalues | Domain::Places | Domain::Cuts => None,
        }
    }

    pub fn take_vertex(&mut self) -> Option<At> {
        let (at, length) = self.vertex_at(0, false)?;
        self.tokens.skip(length);
        Some(at)
    }
}

fn finish(
    at: usize,
    fold: Fold,
    domain: Domain,
    limits: Option<Limits>,
    term: Number,
) -> Parse<Number> {
    let aggregate = match limits {
        Some(limits) => over_places(at, fold, limits, term)?,
        None => Aggregate::new(fold, domain, None, term, None),
    };
    if fold != Fold::Sum && aggregate.tells_ends_apart() {
        refuse!(
            at,
            "this term changes when the ends of the edge are swapped, so each edge could count \
             both ways or one way; write max_edges or min_edges, in which u is the end of larger \
             degree"
        );
    }
    Ok(Number::Aggregate(aggregate.into()))
}

/// A counter runs over vertices if `m_i` is used, over eigenvalues if one matrix is, and otherwise
/// over places.
fn over_places(at: usize, fold: Fold, limits: Limits, term: Number) -> Parse<Aggregate> {
    if let Number::Variable(letter @ (Variable::K | Variable::T | Variable::R | Variable::S)) =
        limits[1]
    {
        let name = letter.word().name;
        refuse!(
            at,
            "the limit {name} could be any number up to n, or the {name} that the order and the \
             size give; for the first, declare it as a parameter, with the range 1..n"
        );
    }
    let is_whole = limits == all_places();
    let at_place = |number: &Number| {
        matches!(
            number,
            Number::Degree(place) | Number::Eigenvalue(_, place)
                if place.has(&|part| *part == PLACE)
        )
    };

    if uses_own_mean_degree(&term) {
        let degree = |operand: &Number| {
            (*operand == Number::Degree(PLACE.into()))
                .then_some(Number::Local(Local::Degree(At::Vertex)))
        };
        let term = term.with_operands(&degree);
        if !is_whole || term.has(&|number| *number == PLACE) {
            refuse!(at, "m_i is read only where i runs over all vertices, beside d_i");
        }
        return Ok(Aggregate::new(fold, Domain::Vertices, None, term, None));
    }
    if term.has(&|number| {
        matches!(
            number,
            Number::Degree(inner) | Number::Eigenvalue(_, inner) | Number::Of(_, inner)
                if uses_own_mean_degree(inner)
        )
    }) {
        refuse!(at, "m_i is read only where i runs over all vertices, beside d_i");
    }
    let ends_by_n = match &limits[1] {
        Number::Binary(Binary::Subtract, parts) => parts[0] == Number::Variable(Variable::N),
        last => *last == Number::Variable(Variable::N),
    };
    if !term.has(&at_place) && !ends_by_n {
        refuse!(
            at,
            "a counter is a place from 1 to n, so its term must be about a degree or an \
             eigenvalue at that place"
        );
    }
    if matches!(&limits[0], Number::Constant(first, _) if first.is_zero()) {
        refuse!(at, "places count from 1, for the largest value");
    }

    let [first, last] = limits;
    let from = (!first.is_one()).then_some(Condition::Compare(PLACE, Relation::AT_LEAST, first));
    let to = (last != Number::Variable(Variable::N)).then_some(Condition::Compare(
        PLACE,
        Relation::AT_MOST,
        last,
    ));
    let filter = (!is_whole).then(|| Condition::all(from.into_iter().chain(to)));
    let Some(matrix) = matrix_at_place(&term) else {
        return Ok(Aggregate::new(fold, Domain::Places, None, term, filter));
    };
    let term = with_eigenvalue_in_hand(term, matrix);
    Ok(Aggregate::new(fold, Domain::Eigenvalues, matrix, term, filter))
}

fn with_eigenvalue_in_hand(number: Number, matrix: WhichMatrix) -> Number {
    number.with_operands(&|operand| {
        (*operand == Number::Eigenvalue(matrix, PLACE.into()))
            .then_some(Number::Local(Local::Eigenvalue))
    })
}

/// The subscript of the first degree or eigenvalue in a term.
fn first_place(term: &Number) -> Option<Number> {
    match term {
        Number::Index => Some(Number::integer(1)),
        Number::Degree(place) | Number::Eigenvalue(_, place) => Some((**place).clone()),
        Number::Unary(_, inner) => first_place(inner),
        Number::Binary(_, parts) => parts.iter().find_map(first_place),
        _ => None,
    }
}

/// The term with the counter for this subscript.
fn with_counter(term: Number, place: &Number) -> Number {
    term.with_operands(&|operand| match operand {
        Number::Index if place.is_one() => Some(Number::Eigenvalue(None, PLACE.into())),
        Number::Degree(own) if **own == *place => Some(Number::Degree(PLACE.into())),
        Number::Eigenvalue(matrix, own) if **own == *place => {
            Some(Number::Eigenvalue(*matrix, PLACE.into()))
        }
        _ => None,
    })
}

fn uses_own_mean_degree(term: &Number) -> bool {
    match term {
        Number::Unary(_, inner) => uses_own_mean_degree(inner),
        Number::Binary(_, parts) => parts.iter().any(uses_own_mean_degree),
        operand => *operand == MEAN_DEGREE,
    }
}

/// The matrix of the first operand that is an eigenvalue at the counter.
fn matrix_at_place(term: &Number) -> Option<WhichMatrix> {
    match term {
        Number::Eigenvalue(matrix, place) if **place == PLACE => Some(*matrix),
        Number::Unary(_, inner) => matrix_at_place(inner),
        Number::Binary(_, parts) => parts.iter().find_map(matrix_at_place),
        _ => None,
    }
}
