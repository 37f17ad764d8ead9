//! From text to a tree, and back.

pub mod lexer;
mod operand;
pub mod parser;
pub mod print;
pub mod tree;
