//! From text to a tree, and back.

mod binders;
mod calls;
mod cursor;
mod graphs;
pub mod letters;
mod lexer;
#[cfg(test)]
mod name_tests;
mod names;
mod normal;
mod operand;
pub mod parser;
pub mod print;
mod relations;
mod spellings;
#[cfg(test)]
mod tests;
pub mod token;
pub mod tree;

/// The graph that an expression without variables stands for.
pub fn read_graph(text: &str) -> token::Parse<crate::graph::Graph> {
    let term = parser::Reader::default().graph(text)?;
    let mistake = |cause: String| token::Mistake(0, cause);
    let known = graphs::constant(&term)
        .ok_or_else(|| mistake("the sizes of one graph must be whole numbers".into()))?;
    known.build(None).map_err(|cause| mistake(format!("this has no value: {cause}")))
}

pub fn is_name_of(name: &str, graph: &crate::graph::Graph) -> bool {
    read_graph(name)
        .is_ok_and(|named| crate::graph::canonical::are_isomorphic(&named, graph) == Ok(true))
}

/// A formula from the table of words.
pub fn defined(text: &str) -> tree::Number {
    parser::Reader::default().number(text, true).expect("a test reads each definition")
}
