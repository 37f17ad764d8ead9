//! The part of the parser that reads a graph: in plain words, or as papers print it.

use super::cursor::closing;
use super::parser::Parser;
use super::print::{Dialect, Typesetter};
use super::token::{Mistake, Parse, Token, refuse};
use super::tree::{GraphTerm, Number};
use crate::formats::notation::read_graph6;
use crate::formula::eval::point::Point;
use crate::formula::words::Variable;
use crate::graph::Matrix;
use crate::graph::expression::{Expression, Maker, Unbuilt};

use crate::text::counted;

/// Letters that papers use for two families.
const AMBIGUOUS: [(char, &str); 4] = [
    ('B', "`book(k)`, with k triangles on one edge, or a graph that the paper defines"),
    ('W', "`wheel(n)`, with n vertices in all, or `wheel(n + 1)`, with n on its rim"),
    ('F', "`friendship(k)`, or a fan such as `fan(k + 1)`"),
    ('S', "`star(n)`, with n vertices, or `star(n + 1)`, with n edges"),
];

impl Parser<'_> {
    /// Whether a graph begins so many tokens ahead, perhaps after brackets and a number of copies.
    pub fn is_graph_at(&self, ahead: usize) -> bool {
        let after_group = |start: usize| start + self.tokens.group_length(start);
        let next = self.tokens.peek_at(ahead + 1);
        match self.tokens.peek_at(ahead) {
            Token::Quoted(_) => true,
            Token::Name(name) if self.parameters.contains(&name.as_str()) => {
                self.is_lettered_at(ahead + 1)
            }
            Token::Name(name) if name == "complement" => {
                next.is("(") && self.is_graph_at(ahead + 2)
            }
            // `complete(G)` is a condition.
            Token::Name(name) if name == "complete" => next.is("(") && !self.is_graph_at(ahead + 2),
            Token::Name(name) if name == "L" => next.is("(") && self.is_graph_at(ahead + 2),
            Token::Name(name) => {
                Maker::of_word(name).is_some()
                    || self.is_lettered_at(ahead)
                    || (self.plain_letter(name).is_some() && self.is_lettered_at(ahead + 1))
            }
            Token::Number(_) => {
                self.is_lettered_at(ahead + 1) || (next.is("(") && self.is_lettered_at(ahead + 2))
            }
            Token::Symbol("bar") => self.is_graph_at(ahead + 1),
            Token::Symbol("frac") => self.is_lettered_at(after_group(after_group(ahead + 1))),
            Token::Symbol("⌊" | "⌈") => {
                let is_end = |end: &usize| self.tokens.peek_at(*end).is_any(&["⌋", "⌉"]);
                (ahead..ahead + 30).find(is_end).is_some_and(|end| self.is_lettered_at(end + 1))
            }
            token => {
                closing(token).is_some()
                    && (self.is_graph_at(ahead + 1) || self.is_lettered_at(after_group(ahead)))
            }
        }
    }

    /// Whether `K4`, `K_n`, `kK_2`, `K(2,3)` or one of their like stands there.
    fn is_lettered_at(&self, ahead: usize) -> bool {
        let Some(name) =
            self.tokens.peek_at(ahead).name().filter(|name| !self.parameters.contains(name))
        else {
            return false;
        };
        let next = self.tokens.peek_at(ahead + 1);
        let has_factor = name.len() > 1
            && name.get(..1).is_some_and(|letter| self.plain_letter(letter).is_some());
        let Some(digits) =
            name[usize::from(has_factor)..].strip_prefix(['K', 'C', 'P', 'T', 'W', 'F', 'S', 'B'])
        else {
            return false;
        };
        match digits {
            "" => next.is("_") || (next.is("(") && ["K", "T"].contains(&name)),
            _ => digits.bytes().all(|byte| byte.is_ascii_digit()),
        }
    }

    /// Graphs with `∨` or `∪` between them.
    pub fn graph(&mut self) -> Parse<GraphTerm> {
        let at = self.tokens.at();
        let mut parts = vec![self.nested(Self::less_an_edge)?];
        let mut operator = None;
        loop {
            // In `G ≅ K_n ∨ G ≅ C_n` the sign joins two conditions.
            let begins_condition = self.tokens.sees_at(1, &["G"])
                && self.tokens.peek_at(2).is_any(&["≅", "≇", "==", "!="]);
            let next = match self.tokens.peek() {
                Token::Symbol("∨" | "∇") if self.is_graph_at(1) && !begins_condition => {
                    Maker::Join
                }
                Token::Symbol("∪") => Maker::Union,
                Token::Symbol("+") if self.is_graph_at(1) => refuse!(
                    self.tokens.at(),
                    "between graphs, papers use + for the join and for the union; write ∨ or \
                     `join(…)`, or ∪ or `union(…)`"
                ),
                _ => break,
            };
            if operator.replace(next.clone()).is_some_and(|before| before != next) {
                refuse!(
                    self.tokens.at(),
                    "either the join or the union could be taken first; add brackets"
                );
            }
            self.tokens.next();
            parts.push(self.nested(Self::less_an_edge)?);
        }
        let Some(operator) = operator else { return Ok(parts.remove(0)) };
        checked(at, Expression::of_parts(operator, parts))
    }

    fn less_an_edge(&mut self) -> Parse<GraphTerm> {
        let at = self.tokens.at();
        let mut graph = self.one_graph()?;
        if self.tokens.take_all(&["^", "c"]) || self.tokens.take_all(&["^", "{", "c", "}"]) {
            graph = Expression::of_parts(Maker::Complement, [graph]);
        }
        if self.tokens.take_all(&["-", "e"]) {
            if graph.maker == Maker::Copies {
                refuse!(at, "the edge could be taken from each copy or from one; add brackets");
            }
            graph = Expression::of_parts(Maker::MinusEdge, [graph]);
        }
        checked(at, graph)
    }

    fn one_graph(&mut self) -> Parse<GraphTerm> {
        let at = self.tokens.at();
        if !self.is_graph_at(0) {
            return Err(self
                .tokens
                .unexpected("a graph, such as K4, cycle(n), join(K1, P4), or graph6 in quotes"));
        }
        match self.tokens.peek().clone() {
            Token::Quoted(text) => {
                self.tokens.next();
                let graph = read_graph6(&text).map_err(|error| Mistake(at, error.to_string()))?;
                Ok(Expression::of_parts(Maker::Literal(graph.into(), text), []))
            }
            Token::Symbol("bar") => {
                self.tokens.next();
                let is_over_the_letter = self.tokens.sees_at(0, &["K", "_"]);
                Ok(match self.nested(Self::one_graph)? {
                    clique if is_over_the_letter && clique.maker == Maker::Complete => {
                        Expression::family(Maker::Empty, clique.sizes)
                    }
                    graph => Expression::of_parts(Maker::Complement, [graph]),
                })
            }
            Token::Name(name) if self.is_lettered_at(0) => self.lettered(&name),
            Token::Name(name) if name == "L" => refuse!(
                at,
                "L(G) could be the Laplacian or the line graph; write eigenvalue(L, i) or \
                 line_graph(G)"
            ),
            Token::Name(name)
                if !self.parameters.contains(&name.as_str())
                    && let Some(maker) = Maker::of_word(&name) =>
            {
                self.in_words(maker)
            }
            token if closing(&token).is_some() && self.is_graph_at(1) => {
                self.in_brackets(Self::graph)
            }
            token => {
                let count = match token {
                    token if closing(&token).is_some() => {
                        self.in_brackets(|parser| parser.number(0))?
                    }
                    Token::Symbol(_) => self.factor()?,
                    _ => self.script()?,
                };
                Ok(copies(count, self.nested(Self::one_graph)?))
            }
        }
    }

    fn in_words(&mut self, maker: Maker) -> Parse<GraphTerm> {
        let at = self.tokens.at();
        self.tokens.next();
        let [sizes, parts] = maker.arguments();
        let mut graph = Expression::of_parts(maker, []);
        if graph.maker == Maker::Threshold && self.tokens.take("_") {
            graph.sizes = self.arguments()?;
        } else if graph.maker == Maker::Threshold && !self.tokens.peek().is("(") {
            graph.maker = Maker::Itself;
        } else if *sizes.end() > 0 || *parts.end() > 0 {
            if graph.maker == Maker::Theta {
                self.tokens.take("_");
            }
            self.in_brackets(|parser| {
                while graph.sizes.len() + graph.parts.len() == 0 || parser.tokens.take(",") {
                    let has_its_first = graph.parts.len() >= graph.maker.graphs_before_sizes();
                    if (has_its_first && graph.sizes.len() < *sizes.end()) || *parts.end() == 0 {
                        graph.sizes.push(parser.number(0)?);
                    } else {
                        graph.parts.push(parser.graph()?);
                    }
                }
                Ok(())
            })?;
            for (wanted, given, noun) in
                [(sizes, graph.sizes.len(), "number"), (parts, graph.parts.len(), "graph")]
            {
                if !wanted.contains(&given) {
                    let least = if wanted.start() == wanted.end() { "" } else { "at least " };
                    refuse!(
                        at,
                        "`{}` takes {least}{}, not {given}",
                        graph.maker.word(),
                        counted(*wanted.start() as u64, noun)
                    );
                }
            }
        }
        Ok(graph)
    }

    fn lettered(&mut self, name: &str) -> Parse<GraphTerm> {
        let at = self.tokens.at();
        self.tokens.next();
        let count = self.plain_letter(&name[..1]).filter(|_| name.len() > 1);
        let (letter, digits) = name[usize::from(count.is_some())..].split_at(1);
        let sizes = self.lettered_sizes(at, letter, digits);
        self.refuse_unclear(at, letter, sizes.as_deref().unwrap_or_default())?;
        let sizes = sizes?;
        let maker = match (letter, sizes.len()) {
            ("K", 1) => Maker::Complete,
            ("K", _) => Maker::Multipartite,
            ("C", 1) => Maker::Cycle,
            ("P", 1) => Maker::Path,
            ("T", 2) => Maker::Turan,
            _ => refuse!(at, "expected a graph such as K_4, K_{{2,3}}, C_5, P_4 or T_{{n,3}}"),
        };
        let graph = Expression::family(maker, sizes);
        Ok(match count {
            Some(count) => copies(count, graph),
            None => graph,
        })
    }

    fn lettered_sizes(&mut self, at: usize, letter: &str, digits: &str) -> Parse<Vec<Number>> {
        let mut sizes = if !digits.is_empty() {
            vec![Number::integer(
                digits.parse().map_err(|_| Mistake(at, Unbuilt::TooLarge.to_string()))?,
            )]
        } else {
            self.tokens.take("_");
            if closing(self.tokens.peek()).is_some() {
                self.arguments()?
            } else {
                vec![self.script()?]
            }
        };
        if letter == "T" && sizes.len() == 1 && self.tokens.peek().is("(") {
            sizes.splice(..0, self.arguments()?);
        }
        Ok(sizes)
    }

    /// Refuses a lettered graph that papers define in different ways, and offers the likely words.
    fn refuse_unclear(&self, at: usize, letter: &str, sizes: &[Number]) -> Parse<()> {
        let typesetter =
            Typesetter { dialect: Dialect::Source, parameters: self.parameters.into() };
        let texts: Vec<String> = sizes.iter().map(|size| typesetter.number(size)).collect();
        let has_n = |size: &Number| size.has(&|part| *part == Number::Variable(Variable::N));
        let is_raised = |sign: &str| {
            self.tokens.sees_at(0, &["^", sign]) || self.tokens.sees_at(0, &["^", "{", sign])
        };
        let readings = match (letter, &texts[..]) {
            ("S", [n, k]) => {
                let k = if k.contains(' ') { format!("({k})") } else { k.clone() };
                format!(
                    "`join(complete({k}), empty({n} - {k}))`, or with one more edge \
                 `join(complete({k}), union(K2, empty({n} - {k} - 2)))`, or a double star"
                )
            }
            ("T", [r, n]) if has_n(&sizes[1]) && !has_n(&sizes[0]) => {
                format!(
                    "`turan({n}, {r})`, with {r} parts, or `turan({r}, {n})`, with {r} \
                 vertices"
                )
            }
            ("K", [a]) if is_raised("-") => {
                format!("`minus_edge(complete({a}))`, or a clique less something else")
            }
            ("C", [a]) if is_raised("+") => format!(
                "`theta(1, 2, {a} - 2)`, with a short chord, or `tadpole({a} + 1, {a})`, with a \
                 pendant edge"
            ),
            _ if let Some(entry) = AMBIGUOUS.iter().find(|entry| letter.starts_with(entry.0)) => {
                entry.1.into()
            }
            _ if ["+", "-", "*"].into_iter().any(is_raised) => {
                "it could gain or lose an edge or a vertex, as with `minus_edge`, `join` and \
                 `union`"
                    .into()
            }
            _ => return Ok(()),
        };
        refuse!(
            at,
            "this {letter} means different graphs in different papers: {readings}; spell out the \
             one that is meant"
        )
    }
}

fn copies(count: Number, part: GraphTerm) -> GraphTerm {
    let is_vertex = part.maker == Maker::Complete && part.sizes[0].is_one();
    if is_vertex {
        Expression::family(Maker::Empty, [count])
    } else {
        Expression::copies(count, part)
    }
}

/// The size, if it is the same for every graph. It is nothing within if it is no whole number.
fn constant_size(size: &Number) -> Option<Option<i64>> {
    let varies = size.has(&|part| {
        part.is_of_graph() || matches!(part, Number::Variable(_) | Number::Parameter(_))
    });
    (!varies).then(|| Point::new(Matrix::ADJACENCY, 1, 0, &[0; 4]).integer(size).ok().flatten())
}

/// The expression in whole numbers, if it is the same for every graph.
pub fn constant(graph: &GraphTerm) -> Option<Expression> {
    let known = graph.try_map(&mut |size| constant_size(size).flatten().ok_or(())).ok();
    known.filter(|_| !graph.any(&|part| part.maker == Maker::Itself))
}

/// Refuses what has no value whatever n and m are.
fn checked(at: usize, mut graph: GraphTerm) -> Parse<GraphTerm> {
    if graph.sizes.iter().filter_map(constant_size).any(|size| size.is_none_or(|size| size < 0)) {
        refuse!(at, "a size of this graph is negative, or no whole number");
    }
    for size in &mut graph.sizes {
        if let Some(Some(whole)) = constant_size(size) {
            *size = Number::constant(whole.into());
        }
    }
    if graph.maker == Maker::Attach && !graph.parts[1].has_a_root(&Number::is_one) {
        refuse!(
            at,
            "it is not plain by which vertex this would hang; `attach` takes a star, a path, a \
             cycle, a clique, a spider, or copies of one"
        );
    }
    let frame = graph.parts.first().filter(|_| graph.maker == Maker::Substitute).and_then(constant);
    if let Some(Ok(frame)) = frame.map(|frame| frame.build(None))
        && frame.order() + 1 != graph.parts.len()
    {
        refuse!(
            at,
            "`substitute` needs {} after its first, one for each vertex, not {}",
            counted(frame.order() as u64, "graph"),
            graph.parts.len() - 1
        );
    }
    // One more vertex, since a part may have none.
    let with_vertex = |known: Expression| {
        Expression::of_parts(Maker::Union, [known, Expression::family(Maker::Empty, [1])])
    };
    match constant(&graph)
        .map(|known| known.build(None).or_else(|_| with_vertex(known).build(None)))
    {
        Some(Err(Unbuilt::NoValue(what) | Unbuilt::Unclear(what))) => {
            refuse!(at, "this has no value: {what}")
        }
        Some(Err(limit)) => refuse!(at, "{limit}"),
        _ => Ok(graph),
    }
}
