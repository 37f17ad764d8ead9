//! Nested lists and dictionaries, as Python, Sage, Mathematica and JSON print them.

use super::labelled::quoted;
use crate::error::{Result, bail};

const MAX_DEPTH: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// A number, a bare word, or a string without its quotes.
    Atom(String),
    /// In brackets of any kind.
    List(Vec<Self>),
    Dictionary(Vec<(Self, Self)>),
}

/// What is left of a text.
pub struct Scanner<'a>(pub &'a str);

impl Literal {
    /// As the name of a vertex. A tuple is one too.
    pub fn label(&self) -> Result<String> {
        match self {
            Self::Atom(text) => Ok(text.clone()),
            Self::List(parts) if !parts.is_empty() => Ok(format!(
                "({})",
                parts.iter().map(Self::label).collect::<Result<Vec<String>>>()?.join(", ")
            )),
            _ => bail!(Invalid, "an empty list or a dictionary stands where a vertex should"),
        }
    }

    /// Whether it can be the attributes of an edge. Python prints none as `{}`.
    pub fn is_attributes(&self) -> bool {
        matches!(self, Self::Dictionary(_)) || *self == Self::List(Vec::new())
    }

    /// The weight among some attributes, if they have one.
    pub fn weight(&self) -> Option<String> {
        let Self::Dictionary(entries) = self else { return None };
        let is_weight = |entry: &&(Self, Self)| {
            matches!(
                &entry.0, Self::Atom(key) if key.eq_ignore_ascii_case("weight")
            )
        };
        entries.iter().find(is_weight).map(|entry| entry.1.label().unwrap_or_default())
    }
}

impl Scanner<'_> {
    pub fn is_at_end(&mut self) -> bool {
        self.0 = self.0.trim_start();
        self.0.is_empty()
    }

    pub fn take(&mut self, mark: &str) -> bool {
        self.0.trim_start().strip_prefix(mark).map(|rest| self.0 = rest).is_some()
    }

    pub fn literal(&mut self) -> Result<Literal> {
        self.nested(0)
    }

    fn nested(&mut self, depth: usize) -> Result<Literal> {
        if depth > MAX_DEPTH {
            bail!(Invalid, "brackets are nested past the limit of {MAX_DEPTH} levels");
        }
        for (opening, closing) in [("(", ")"), ("[", "]"), ("{", "}")] {
            if self.take(opening) {
                return self.items(closing, depth + 1);
            }
        }
        if let Some(quote) = ["'", "\""].into_iter().find(|quote| self.take(quote)) {
            return self.string(quote).map(Literal::Atom);
        }

        let end = self.0.trim_start().find(|c: char| c.is_whitespace() || ",;:()[]{}".contains(c));
        let (word, rest) = self.0.trim_start().split_at(end.unwrap_or(self.0.trim_start().len()));
        if word.is_empty() {
            bail!(
                Invalid,
                "expected a number, a name or a bracket, and found {}",
                if rest.is_empty() { "the end".into() } else { quoted(rest) }
            );
        }
        self.0 = rest;
        // numpy prints its numbers as calls, such as np.float64(1.0).
        if word.starts_with("np.") && self.take("(") {
            let inner = self.nested(depth + 1)?;
            return if self.take(")") {
                Ok(inner)
            } else {
                bail!(Invalid, "a bracket after {} is not closed", quoted(word))
            };
        }
        Ok(Literal::Atom(word.into()))
    }

    /// The text up to the closing quote. A backslash takes the next character as it is, or is `\n`.
    pub fn string(&mut self, quote: &str) -> Result<String> {
        let mut text = String::new();
        let mut characters = self.0.char_indices();
        while let Some((at, c)) = characters.next() {
            if self.0[at..].starts_with(quote) {
                self.0 = &self.0[at + 1..];
                return Ok(text);
            }
            text.extend(if c == '\\' {
                characters.next().map(|(_, next)| if next == 'n' { '\n' } else { next })
            } else {
                Some(c)
            });
        }
        bail!(Invalid, "a quote is not closed")
    }

    /// Items are parted by commas, or by spaces alone as numpy prints them.
    fn items(&mut self, closing: &str, depth: usize) -> Result<Literal> {
        let (mut items, mut entries) = (Vec::new(), Vec::new());
        while !self.take(closing) {
            if self.is_at_end() {
                bail!(Invalid, "a bracket is not closed, so the text may be cut short");
            }
            let item = self.nested(depth)?;
            if self.take(":") {
                entries.push((item, self.nested(depth)?))
            } else {
                items.push(item)
            }
            let _ = self.take(",") || self.take(";");
        }
        match (items.is_empty(), entries.is_empty()) {
            (_, true) => Ok(Literal::List(items)),
            (true, false) => Ok(Literal::Dictionary(entries)),
            (false, false) => {
                bail!(Invalid, "some items in these brackets have a colon and others have none")
            }
        }
    }
}
