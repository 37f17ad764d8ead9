//! DOT, the language of Graphviz. Of the attributes, only an edge's weight matters.

use graphviz_rust::dot_structures::{Attribute, EdgeTy, Graph, GraphAttributes, Id, Stmt, Vertex};

use super::edges::invalid;
use super::labelled::{Builder, Dropping, Labelled};
use super::source::Located;
use crate::error::Result;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
/// The parser's time doubles with each level of subgraphs.
const MAX_DEPTH: usize = 8;

pub fn read(text: &str, dropping: Dropping) -> Result<Labelled, Located> {
    let graph = graphviz_rust::parse(&plain(text)?).map_err(|message| {
        let line =
            message.split("--> ").nth(1).and_then(|place| place.split(':').next()?.parse().ok());
        invalid(
            line.unwrap_or(1),
            format!("this is not DOT: {}", message.rsplit("= ").next().unwrap_or_default()),
        )
    })?;
    let Graph::Graph { stmts, .. } = graph else {
        return Err(invalid(1, "the graph is directed, and only undirected graphs are read"));
    };
    let mut builder = Builder::new(dropping);
    add(&stmts, None, &mut builder)
        .and_then(|_| builder.finish_noting_repeats())
        .map_err(|error| (1, error))
}

/// The same graph in the part of DOT that the parser reads rightly: with no comments, every name in
/// quotes, keywords in small letters, and `subgraph` before every inner brace.
fn plain(text: &str) -> Result<String, Located> {
    let (mut plain, mut rest) = (String::new(), text);
    let (mut depth, mut is_closed) = (0, false);
    // The last two words, which tell whether a brace already has its keyword.
    let mut words = [""; 2];
    while let Some(first) = rest.chars().next() {
        let wrong = |message: &str| {
            invalid(1 + text[..text.len() - rest.len()].matches('\n').count() as u64, message)
        };
        let length = token_length(rest, first)
            .ok_or_else(|| wrong("a quote, a bracket or a comment is not closed"))?;
        let token = &rest[..length];
        let is_word =
            first.is_alphanumeric() || "_.-".contains(first) && token != "--" && token != "->";
        match token {
            _ if first.is_whitespace() || first == '#' || token.starts_with('/') && length > 1 => {
                plain.extend(token.chars().map(|c| if c == '\n' { c } else { ' ' }))
            }
            _ if is_closed => {
                return Err(wrong(
                    "text follows the end of the graph; a file of DOT may hold only one",
                ));
            }
            "->" => {
                return Err(wrong("the graph is directed, and only undirected graphs are read"));
            }
            "{" if depth == MAX_DEPTH => return Err(wrong("subgraphs are nested too deeply")),
            "{" => {
                let is_named =
                    depth == 0 || words.iter().any(|word| word.eq_ignore_ascii_case("subgraph"));
                plain += if is_named { "{" } else { " subgraph {" };
                (depth, words) = (depth + 1, [""; 2]);
            }
            "}" => {
                plain += "}";
                depth = depth.saturating_sub(1);
                is_closed = depth == 0;
            }
            _ if KEYWORDS.contains(&token.to_lowercase().as_str()) => {
                plain += &format!("{} ", token.to_lowercase())
            }
            _ if is_word => plain += &format!("\"{token}\""),
            // Only a label is written in HTML, and labels do not matter.
            _ if first == '<' && words[1] == "=" => {
                plain.extend(["\"\"", &"\n".repeat(token.matches('\n').count())])
            }
            _ => plain += token,
        }
        if !first.is_whitespace() && !["{", "}"].contains(&token) {
            words = [words[1], token];
        }
        rest = &rest[length..];
    }
    Ok(plain)
}

fn token_length(text: &str, first: char) -> Option<usize> {
    let is_in_word = |c: char| c.is_alphanumeric() || "_.".contains(c);
    Some(match first {
        '#' => text.find('\n').unwrap_or(text.len()),
        '/' if text.starts_with("//") => text.find('\n').unwrap_or(text.len()),
        '/' if text.starts_with("/*") => text[2..].find("*/")? + 4,
        '-' if text.starts_with("--") || text.starts_with("->") => 2,
        '"' => {
            let mut is_escaped = true;
            text.find(|c: char| {
                let ends = c == '"' && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                ends
            })? + 1
        }
        '<' => {
            let mut depth = 0;
            text.find(|c: char| {
                depth += i32::from(c == '<') - i32::from(c == '>');
                depth == 0
            })? + 1
        }
        _ if is_in_word(first) || first == '-' => {
            let after = &text[first.len_utf8()..];
            first.len_utf8() + after.find(|c| !is_in_word(c)).unwrap_or(after.len())
        }
        _ => first.len_utf8(),
    })
}

fn name(id: &Id) -> String {
    let (Id::Escaped(text) | Id::Plain(text) | Id::Html(text) | Id::Anonymous(text)) = id;
    text.strip_prefix('"')
        .and_then(|inner| inner.strip_suffix('"'))
        .unwrap_or(text)
        .replace("\\\n", "")
}

fn weight_in(attributes: &[Attribute]) -> Option<String> {
    attributes
        .iter()
        .rfind(|attribute| name(&attribute.0) == "weight")
        .map(|attribute| name(&attribute.1))
}

/// Adds the statements, and returns the vertices that they mention. `weight` is the default for edges.
fn add(
    statements: &[Stmt],
    mut weight: Option<String>,
    builder: &mut Builder,
) -> Result<Vec<usize>> {
    let mut mentioned = Vec::new();
    for statement in statements {
        match statement {
            Stmt::Node(node) => mentioned.push(builder.exact_vertex(name(&node.id.0))?),
            Stmt::Subgraph(subgraph) => {
                mentioned.extend(add(&subgraph.stmts, weight.clone(), builder)?)
            }
            Stmt::GAttribute(GraphAttributes::Edge(attributes)) => {
                weight = weight_in(attributes).or(weight)
            }
            Stmt::GAttribute(_) | Stmt::Attribute(_) => {}
            Stmt::Edge(edge) => {
                let chain = match &edge.ty {
                    EdgeTy::Pair(from, to) => vec![from, to],
                    EdgeTy::Chain(chain) => chain.iter().collect(),
                };
                let mut before: Vec<usize> = Vec::new();
                for end in chain {
                    let vertices = match end {
                        Vertex::N(node) => vec![builder.exact_vertex(name(&node.0))?],
                        Vertex::S(subgraph) => add(&subgraph.stmts, weight.clone(), builder)?,
                    };
                    before
                        .iter()
                        .flat_map(|&v| vertices.iter().map(move |&w| (v, w)))
                        .try_for_each(|ends| builder.join(ends))?;
                    mentioned.extend(&vertices);
                    before = vertices;
                }
                weight_in(&edge.attributes)
                    .or(weight.clone())
                    .iter()
                    .try_for_each(|weight| builder.weigh(weight))?;
            }
        }
    }
    mentioned.sort_unstable();
    mentioned.dedup();
    Ok(mentioned)
}
