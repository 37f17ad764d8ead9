//! The tokens of DOT, as the scanner of Graphviz cuts them.

use crate::formats::files::labelled::quoted;
use crate::formats::files::source::{Failure, invalid};
use crate::formats::files::stream::Stream;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
const SYMBOLS: [&str; 11] = ["--", "->", ";", "{", "}", "[", "]", "=", ",", ":", "+"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// A keyword in small letters, or a symbol.
    Fixed(&'static str),
    /// A name or a number, whose text the lexer holds.
    Word,
    /// A text in quotes or in angle brackets. `+` can join those.
    Quoted,
    End,
}

pub struct Lexer<'a> {
    stream: Stream<'a>,
    pub token: Token,
    pub text: String,
    /// The first number that a letter followed directly, which Graphviz takes for two names.
    pub run_on: Option<String>,
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii()
}

/// The length of the number at the start, or 0.
fn number_length(text: &[u8]) -> usize {
    let digits = |from: usize| text[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let sign = usize::from(text[0] == b'-');
    let whole = digits(sign);
    let has_point = text.get(sign + whole) == Some(&b'.');
    let decimals = if has_point { digits(sign + whole + 1) } else { 0 };
    if whole + decimals == 0 { 0 } else { sign + whole + usize::from(has_point) + decimals }
}

impl<'a> Lexer<'a> {
    pub fn new(stream: Stream<'a>) -> Result<Self, Failure> {
        let mut lexer = Self { stream, token: Token::End, text: String::new(), run_on: None };
        lexer.advance().map(|()| lexer)
    }

    pub fn line(&self) -> u64 {
        self.stream.line
    }

    pub fn fault(&self, message: impl std::fmt::Display) -> Failure {
        invalid(self.line(), format!("this is not DOT: {message}")).into()
    }

    pub fn unexpected(&self, wanted: &str) -> Failure {
        let found = match self.token {
            Token::Fixed(text) => quoted(text),
            Token::Word | Token::Quoted => quoted(&self.text),
            Token::End => "the end".into(),
        };
        self.fault(format!("expected {wanted}, and found {found}"))
    }

    pub fn take(&mut self, fixed: &'static str) -> Result<bool, Failure> {
        let is_next = self.token == Token::Fixed(fixed);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    pub fn expect(&mut self, fixed: &'static str) -> Result<(), Failure> {
        if self.take(fixed)? { Ok(()) } else { Err(self.unexpected(&quoted(fixed))) }
    }

    pub fn advance(&mut self) -> Result<(), Failure> {
        self.skip_blanks()?;
        self.text.clear();
        let rest = self.stream.rest()?;
        let bytes = rest.as_bytes();
        let Some(&first) = bytes.first() else {
            self.token = Token::End;
            return Ok(());
        };

        if is_letter(first) {
            let length =
                bytes.iter().take_while(|&&byte| is_letter(byte) || byte.is_ascii_digit()).count();
            self.text += self.stream.take(length);
            let keyword =
                KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(&self.text));
            self.token = keyword.map_or(Token::Word, Token::Fixed);
        } else if let length @ 1.. = number_length(bytes) {
            if self.run_on.is_none() && (is_letter(bytes[length]) || bytes[length] == b'.') {
                self.run_on = rest
                    .split(|c: char| c.is_whitespace() || ";,}]".contains(c))
                    .next()
                    .map(quoted);
            }
            self.text += self.stream.take(length);
            self.token = Token::Word;
        } else if let Some(symbol) = SYMBOLS.into_iter().find(|symbol| rest.starts_with(symbol)) {
            self.stream.take(symbol.len());
            self.token = Token::Fixed(symbol);
        } else {
            self.stream.take(1);
            self.token = Token::Quoted;
            match first {
                b'"' => self.read_quoted()?,
                b'<' => self.read_html()?,
                _ => {
                    return Err(self.fault(format!("unexpected character {:?}", char::from(first))));
                }
            }
        }
        Ok(())
    }

    fn skip_blanks(&mut self) -> Result<(), Failure> {
        loop {
            let rest = self.stream.rest()?;
            let length = match rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => rest.len(),
                [b'/', b'*', ..] => {
                    self.stream.take(2);
                    self.skip_comment()?;
                    continue;
                }
                bytes => bytes.iter().take_while(|byte| byte.is_ascii_whitespace()).count(),
            };
            if length == 0 {
                return Ok(());
            }
            self.stream.take(length);
        }
    }

    fn skip_comment(&mut self) -> Result<(), Failure> {
        loop {
            let rest = self.stream.rest()?;
            let (end, length) = (rest.find("*/"), rest.len());
            if length == 0 {
                return Err(self.fault("a comment is not closed"));
            }
            self.stream.take(end.map_or(length, |end| end + 2));
            if end.is_some() {
                return Ok(());
            }
        }
    }

    fn inner_char(&mut self) -> Result<char, Failure> {
        self.stream
            .next_char()?
            .ok_or_else(|| self.fault("a quote or an angle bracket is not closed"))
    }

    /// A backslash escapes a quote and a line break, and otherwise stays.
    fn read_quoted(&mut self) -> Result<(), Failure> {
        loop {
            match self.inner_char()? {
                '"' => return Ok(()),
                '\\' => match self.inner_char()? {
                    '"' => self.text.push('"'),
                    '\n' => {}
                    other => self.text.extend(['\\', other]),
                },
                other => self.text.push(other),
            }
        }
    }

    fn read_html(&mut self) -> Result<(), Failure> {
        let mut depth = 1;
        loop {
            let next = self.inner_char()?;
            depth += i32::from(next == '<') - i32::from(next == '>');
            if depth == 0 {
                return Ok(());
            }
            self.text.push(next);
        }
    }
}
