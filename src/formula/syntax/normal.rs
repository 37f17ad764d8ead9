//! One spelling for each bracket and bar, before any form is recognised.
//!
//! TeX, and the programs that print it, put braces and sizes almost anywhere. None of that may
//! change how a formula is read, so the parser never sees it.

use super::cursor::closing;
use super::token::Token;
use crate::formula::words::{self, Meaning};

type Located = (usize, Token);

/// A token, or a bracket with what is in it.
#[derive(Clone)]
enum Node {
    Leaf(Located),
    Group { open: Located, inside: Vec<Node>, close: Located },
}

pub fn normalised(tokens: Vec<Located>, parameters: &[&str]) -> Vec<Located> {
    let mut flat = Vec::new();
    flatten(tidied(nested(tokens), !parameters.contains(&"G")), &mut flat);
    flat
}

/// A bracket that is not closed by its own kind stays a leaf, for the parser to refuse.
fn nested(tokens: Vec<Located>) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::new();
    for token in tokens {
        let opens = |node: &Node| matches!(node, Node::Leaf((_, open)) if closing(open).is_some());
        match nodes.iter().rposition(opens) {
            Some(start)
                if let Node::Leaf(open) = nodes[start].clone()
                    && closing(&open.1).is_some_and(|close| token.1.is(close)) =>
            {
                let inside = nodes.drain(start..).skip(1).collect();
                nodes.push(Node::Group { open, inside, close: token });
            }
            _ => nodes.push(Node::Leaf(token)),
        }
    }
    nodes
}

fn flatten(nodes: Vec<Node>, flat: &mut Vec<Located>) {
    for node in nodes {
        match node {
            Node::Leaf(token) => flat.push(token),
            Node::Group { open, inside, close } => {
                flat.push(open);
                flatten(inside, flat);
                flat.push(close);
            }
        }
    }
}

impl Node {
    fn token(&self) -> &Token {
        match self {
            Self::Leaf((_, token)) | Self::Group { open: (_, token), .. } => token,
        }
    }

    fn is_braced(&self) -> bool {
        matches!(self, Self::Group { open, .. } if open.1.is("{"))
    }

    /// How many of the nodes after this one are its arguments.
    fn arguments(&self) -> usize {
        let is_function = |name: &str| {
            words::find(name)
                .is_some_and(|word| matches!(word.meaning, Meaning::Function(_) | Meaning::Call(_)))
        };
        match self {
            Self::Leaf((_, token)) if token.is_any(&["frac", "binom"]) => 2,
            Self::Leaf((_, token)) => usize::from(
                token.is_any(&["^", "_", "√", "bar"]) || token.name().is_some_and(is_function),
            ),
            Self::Group { .. } => 0,
        }
    }

    fn with_brackets(self, [opening, closing]: [&'static str; 2]) -> Self {
        match self {
            Self::Group { open, inside, close } => Self::Group {
                open: (open.0, Token::Symbol(opening)),
                inside,
                close: (close.0, Token::Symbol(closing)),
            },
            leaf => leaf,
        }
    }
}

/// Whether the nodes begin with G or with its complement.
fn begin_with_graph(nodes: &[Node]) -> bool {
    match nodes {
        [Node::Leaf((_, bar)), Node::Group { inside, .. }, ..] if bar.is("bar") => {
            begin_with_graph(inside)
        }
        [Node::Leaf((_, bar)), rest @ ..] if bar.is("bar") => begin_with_graph(rest),
        [first, ..] => first.token().name() == Some("G"),
        [] => false,
    }
}

/// Whether braces around these nodes can mean nothing: they are a letter, a barred letter, or a
/// bracket.
fn is_one_piece(nodes: &[Node]) -> bool {
    match nodes {
        [Node::Leaf((_, token))] => token.name().is_some() || token.is("|"),
        [Node::Group { .. }] => true,
        [bar, _] => bar.token().is("bar"),
        _ => false,
    }
}

/// `has_graph` tells that G is the graph, and no parameter.
fn tidied(nodes: Vec<Node>, has_graph: bool) -> Vec<Node> {
    let mut kept: Vec<Node> = Vec::new();
    let mut awaited = 0;
    for mut node in with_bars(nodes) {
        let before = kept.last().map_or(&Token::End, Node::token).clone();
        let is_argument = awaited > 0;
        // The index of a root comes before its argument.
        let is_index = before.is("√") && node.token().is("[");
        if let Node::Group { inside, .. } = &mut node {
            *inside = tidied(std::mem::take(inside), has_graph);
            *inside = with_prefix(std::mem::take(inside));
            while let [only @ Node::Group { .. }] = &mut inside[..]
                && only.is_braced()
                && let Node::Group { inside: deeper, .. } = only
            {
                *inside = std::mem::take(deeper);
            }
        }
        awaited = if is_index { 1 } else { awaited.max(1) - 1 + node.arguments() };

        let is_script = before.is_any(&["^", "_"]);
        let follows_a_name =
            before.name().is_some() || matches!(before, Token::Number(_)) || before.is("{");
        match &node {
            // `(mod 3)` is `\pmod{3}`.
            Node::Group { open, inside, close }
                if inside.first().is_some_and(|first| {
                    first.token().is_any(&["bmod", "pmod"]) || first.token().name() == Some("mod")
                }) =>
            {
                let inside =
                    inside[1..].iter().filter(|node| !node.token().is("~")).cloned().collect();
                let modulus = Node::Group { open: open.clone(), inside, close: close.clone() };
                kept.extend([Node::Leaf((open.0, Token::Symbol("pmod"))), modulus]);
            }
            Node::Leaf((at, token)) if before.is("not") && token.is_any(&["≡", "∈"]) => {
                kept.pop();
                kept.push(Node::Leaf((*at, Token::Symbol(if token.is("≡") { "≢" } else { "∉" }))));
            }
            // In `\overline{K}_3` the bar is over the graph with its size.
            Node::Group { inside, .. }
                if before.is("bar")
                    && let [only] = &inside[..]
                    && matches!(only.token().name(), Some("K" | "C" | "P")) =>
            {
                kept.extend(inside.iter().cloned())
            }
            Node::Group { inside, .. }
                if has_graph
                    && follows_a_name
                    && begin_with_graph(inside)
                    && (!is_argument || before.name().is_some()) =>
            {
                kept.push(node.with_brackets(["(", ")"]));
            }
            Node::Group { inside, .. }
                if node.is_braced() && !is_argument && is_one_piece(inside) =>
            {
                kept.extend(inside.iter().cloned());
                awaited = kept.last().map_or(0, Node::arguments);
            }
            Node::Group { inside, .. }
                if is_script && inside.len() == 1 && matches!(inside[0], Node::Leaf(_)) =>
            {
                kept.push(node.with_brackets(["{", "}"]));
            }
            _ => kept.push(node),
        }
    }
    kept
}

/// Plain TeX's `a \choose b` and `a \over b`, which fill their braces, as LaTeX writes them.
fn with_prefix(mut nodes: Vec<Node>) -> Vec<Node> {
    let Some(place) = nodes.iter().position(|node| node.token().is_any(&["choose", "over"])) else {
        return nodes;
    };
    let lower = nodes.split_off(place + 1);
    let Some(Node::Leaf((at, infix))) = nodes.pop() else { unreachable!("a symbol is a leaf") };
    let braced = |inside| Node::Group {
        open: (at, Token::Symbol("{")),
        inside,
        close: (at, Token::Symbol("}")),
    };
    let prefix = Token::Symbol(if infix.is("choose") { "binom" } else { "frac" });
    vec![Node::Leaf((at, prefix)), braced(nodes), braced(lower)]
}

/// Two `\mid` in one bracket are bars, and one alone sets the range of a set apart.
fn with_bars(mut nodes: Vec<Node>) -> Vec<Node> {
    let count = nodes.iter().filter(|node| node.token().is("mid")).count();
    for node in &mut nodes {
        if let Node::Leaf((_, token)) = node
            && token.is("mid")
        {
            *token = Token::Symbol(if count % 2 == 0 { "|" } else { ":" });
        }
    }
    nodes
}
