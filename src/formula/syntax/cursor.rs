//! The parser's place among the tokens.

use super::token::{Mistake, Parse, Token};

#[derive(Clone)]
pub struct Cursor {
    /// The last is [`Token::End`].
    tokens: Vec<(usize, Token)>,
    position: usize,
}

/// The bracket that closes this one, if it opens one.
pub fn closing(opening: &Token) -> Option<&'static str> {
    match opening {
        Token::Symbol("(") => Some(")"),
        Token::Symbol("{") => Some("}"),
        Token::Symbol("[") => Some("]"),
        _ => None,
    }
}

impl Cursor {
    pub fn new(tokens: Vec<(usize, Token)>) -> Self {
        Self { tokens, position: 0 }
    }

    fn index(&self, ahead: usize) -> usize {
        (self.position + ahead).min(self.tokens.len() - 1)
    }

    pub fn peek_at(&self, ahead: usize) -> &Token {
        &self.tokens[self.index(ahead)].1
    }

    pub fn peek(&self) -> &Token {
        self.peek_at(0)
    }

    /// The offset of the next token in the text.
    pub fn at(&self) -> usize {
        self.tokens[self.position].0
    }

    pub fn skip(&mut self, count: usize) {
        self.position = self.index(count);
    }

    pub fn next(&mut self) -> Token {
        let token = self.peek().clone();
        self.skip(1);
        token
    }

    /// Takes the first digit of a longer number, which is all that a command of TeX would take.
    pub fn take_digit(&mut self) -> Option<char> {
        match &mut self.tokens[self.position].1 {
            Token::Number(digits) if digits.len() > 1 => Some(digits.remove(0)),
            _ => None,
        }
    }

    /// Whether these symbols or names come next, so many tokens ahead.
    pub fn sees_at(&self, ahead: usize, spellings: &[&str]) -> bool {
        spellings.iter().zip(ahead..).all(|(spelling, ahead)| match self.peek_at(ahead) {
            Token::Name(text) | Token::Number(text) => text == spelling,
            token => token.is(spelling),
        })
    }

    pub fn take_all(&mut self, spellings: &[&str]) -> bool {
        let follow = self.sees_at(0, spellings);
        self.skip(if follow { spellings.len() } else { 0 });
        follow
    }

    pub fn take(&mut self, spelling: &str) -> bool {
        self.take_all(&[spelling])
    }

    /// Takes one token, alone or in braces.
    pub fn take_group(&mut self, spelling: &str) -> bool {
        self.take(spelling) || self.take_all(&["{", spelling, "}"])
    }

    pub fn expect(&mut self, symbol: &str) -> Parse<()> {
        if self.take(symbol) { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    /// The number of tokens in the group that begins so far ahead: one token, or a whole bracket.
    pub fn group_length(&self, start: usize) -> usize {
        let mut depth = 0;
        for ahead in start.. {
            let token = self.peek_at(ahead);
            depth +=
                i32::from(closing(token).is_some()) - i32::from(token.is_any(&[")", "}", "]"]));
            if depth <= 0 || *token == Token::End {
                return ahead + 1 - start;
            }
        }
        unreachable!("the tokens have an end")
    }

    /// Whether the bracket that opens here has a comma of its own.
    pub fn has_list(&self) -> bool {
        let next = |&ahead: &usize| Some(ahead + self.group_length(ahead));
        let end = self.group_length(0);
        std::iter::successors(Some(1), next)
            .take_while(|&ahead| ahead < end)
            .any(|ahead| self.peek_at(ahead).is(","))
    }

    /// Lets the `second` tokens that follow the next `first` ones come before them.
    pub fn swap(&mut self, first: usize, second: usize) {
        let end = self.position + first + second;
        if end < self.tokens.len() {
            self.tokens[self.position..end].rotate_left(first);
        }
    }

    pub fn unexpected(&self, wanted: &str) -> Mistake {
        let found = match self.peek() {
            Token::End => "the end".into(),
            Token::Number(text) => {
                format!(
                    "`{text}` (a power needs `^`, a subscript `_`, and a factor comes first, as \
                     in 2m)"
                )
            }
            Token::Name(text) | Token::Quoted(text) => format!("`{}`", crate::text::one_line(text)),
            Token::Symbol("~") => {
                "a `~` or a wide space, which could mean `not`, or set a remark apart".into()
            }
            Token::Symbol(symbol) => format!("`{symbol}`"),
        };
        Mistake(self.at(), format!("expected {wanted}, found {found}"))
    }
}
