//! From text to a tree, and back.

mod binders;
mod calls;
mod cursor;
pub mod letters;
pub mod lexer;
mod names;
mod normal;
mod operand;
pub mod parser;
pub mod print;
mod spellings;
#[cfg(test)]
mod tests;
pub mod tree;
