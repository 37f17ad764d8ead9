//! The tokens of a formula, and a mistake among them.

/// A mistake at a byte offset in the formula.
#[derive(Debug)]
pub struct Mistake(pub usize, pub String);

pub type Parse<T> = Result<T, Mistake>;

/// Returns early with a [`Mistake`] at an offset.
macro_rules! refuse {
    ($at:expr, $($message:tt)*) => {
        return Err($crate::formula::syntax::token::Mistake($at, format!($($message)*)))
    };
}
pub(super) use refuse;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(String),
    Name(String),
    Quoted(String),
    Symbol(&'static str),
    End,
}

impl Token {
    pub fn is(&self, symbol: &str) -> bool {
        matches!(self, Self::Symbol(own) if *own == symbol)
    }

    pub fn is_any(&self, symbols: &[&str]) -> bool {
        symbols.iter().any(|symbol| self.is(symbol))
    }

    pub fn name(&self) -> Option<&str> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }
}
