//! Cuts a formula into tokens. It reads what comes with text pasted from a paper: symbols, italic
//! letters, raised and lowered characters, and simple LaTeX.

use unicode_normalization::UnicodeNormalization;

use super::normal::normalised;
use super::spellings::{
    BARRED, COMMANDS, FONTS, Font, LAYOUT, LETTERS, LOWERED, PHRASES, RAISED, SIZES, SYMBOLS,
    UPRIGHT_E, is_blank, plain_letter,
};
use super::token::{Mistake, Parse, Token, refuse};
use crate::formula::words;
use crate::graph::expression::Maker;

const MAX_TOKENS: usize = 1000;

/// The symbols beside which a wide space of LaTeX can only be a space.
const OPERATORS: &[&str] =
    &["<", "<=", "==", "!=", ">=", ">", "+", "-", "*", "/", "∈", "∼", ",", ":", "≡", "pmod"];

/// The tokens with their offsets. The last is [`Token::End`].
pub fn tokens(text: &str, parameters: &[&str]) -> Parse<Vec<(usize, Token)>> {
    // The punctuation of the sentence around a formula often comes with it.
    let text = without_ending(text);
    let mut lexer = Lexer { text, parameters, at: 0, tokens: Vec::new() };
    lexer.read_up_to(text.len())?;
    lexer.push(Token::End);
    let tokens = if lexer.is_latex() { lexer.without_wide_spaces() } else { lexer.tokens };
    Ok(normalised(tokens, parameters))
}

fn without_ending(mut text: &str) -> &str {
    loop {
        let spaced = [r"\]", r"\)", r"\,", r"\;", r"\!", r"\ ", r"\\"]
            .iter()
            .find_map(|ending| text.strip_suffix(ending));
        let is_null_bracket = text.ends_with(r"\right.");
        match spaced
            .or_else(|| text.strip_suffix(|c: char| c.is_whitespace() || "$,.;".contains(c)))
        {
            Some(shorter) if !is_null_bracket => text = shorter,
            _ => return text,
        }
    }
}

struct Lexer<'a> {
    text: &'a str,
    parameters: &'a [&'a str],
    at: usize,
    tokens: Vec<(usize, Token)>,
}

fn run(text: &str, inside: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !inside(c)).unwrap_or(text.len())]
}

fn starting(text: &str, table: &[(&str, &'static str)]) -> Option<(usize, &'static str)> {
    table.iter().find(|entry| text.starts_with(entry.0)).map(|entry| (entry.0.len(), entry.1))
}

impl Lexer<'_> {
    fn read_up_to(&mut self, end: usize) -> Parse<()> {
        while let Some(first) = self.text[self.at..].chars().next().filter(|_| self.at < end) {
            self.at += self.read(first)?;
            if self.tokens.len() > MAX_TOKENS {
                refuse!(
                    self.at,
                    "the expression is past the limit of {MAX_TOKENS} numbers, names and symbols"
                );
            }
        }
        Ok(())
    }

    fn is_latex(&self) -> bool {
        self.text.split(['"', '\'']).step_by(2).any(|unquoted| unquoted.contains('\\'))
    }

    fn push(&mut self, token: Token) {
        self.tokens.push((self.at, token));
    }

    fn push_word(&mut self, word: &str) {
        let keyword = ["and", "or", "not", "implies", "iff"]
            .into_iter()
            .find(|keyword| *keyword == word && !self.parameters.contains(keyword));
        self.push(keyword.map_or_else(|| Token::Name(word.into()), Token::Symbol));
    }

    /// `~` and `\quad` also set a remark apart from a formula, so they are spaces only beside an
    /// operator. Any other stays, and the parser refuses it.
    fn without_wide_spaces(self) -> Vec<(usize, Token)> {
        let mut kept: Vec<(usize, Token)> = Vec::new();
        for (index, (at, token)) in self.tokens.iter().enumerate() {
            let is_space = token.is("~")
                && kept.last().is_some_and(|(_, before)| {
                    let after = &self.tokens[index + 1].1;
                    let follows_a_keyword = before.is_any(&["and", "or", "∨", "implies", "iff"])
                        && (self.text[..*at].ends_with('}') || self.text[*at..].starts_with('\\'));
                    before.is_any(OPERATORS)
                        || follows_a_keyword
                        || after.is_any(OPERATORS)
                        || after.is_any(&["and", "or", "∨", "implies", "iff"])
                });
            if !is_space {
                kept.push((*at, token.clone()));
            }
        }
        kept
    }

    /// Reads the next few tokens, and returns their length in bytes.
    fn read(&mut self, first: char) -> Parse<usize> {
        let rest = &self.text[self.at..];
        if is_blank(first) {
            return Ok(first.len_utf8());
        } else if RAISED.contains(first) {
            return self.script("^", run(rest, |c| RAISED.contains(c)));
        } else if LOWERED.contains(first) {
            return self.script("_", run(rest, |c| LOWERED.contains(c)));
        } else if rest.starts_with("...") {
            self.push(Token::Symbol("…"));
            return Ok(3);
        } else if let Some(meant) =
            [("=<", "<="), ("=>", ">=")].iter().find(|slip| rest.starts_with(slip.0))
        {
            refuse!(self.at, "`{}` is no comparison; did you mean `{}`?", meant.0, meant.1);
        } else if first.is_ascii_digit() || first == '.' {
            return self.number(rest);
        } else if let Some((length, letter)) = starting(rest, BARRED) {
            self.push(Token::Symbol("bar"));
            self.push_word(letter);
            return Ok(length);
        }

        let is_plain = |c: char| !RAISED.contains(c) && !LOWERED.contains(c);
        let word =
            run(rest, |c| (c.is_alphabetic() && is_plain(c)) || c.is_ascii_digit() || c == '_');
        if self.parameters.contains(&word) {
            self.push_word(word);
            Ok(word.len())
        } else if let Some((length, name)) = starting(rest, PHRASES) {
            self.push_word(name);
            Ok(length)
        } else if first == '%' && self.is_latex() {
            refuse!(self.at, r"in LaTeX, % begins a comment; for a remainder write \bmod")
        } else if let Some((length, symbol)) = starting(rest, SYMBOLS) {
            self.push(Token::Symbol(symbol));
            Ok(length)
        } else if first == '\\' {
            self.command(rest)
        } else if let Some(letter) = plain_letter(first)
            && let Some(length) =
                self.flattened_sign(&letter.to_string(), &rest[first.len_utf8()..])
        {
            Ok(first.len_utf8() + length)
        } else if first == 'q'
            && word[1..].bytes().all(|byte| byte.is_ascii_digit())
            && let Some(length) = self.flattened_place("q", &rest[1..])?
        {
            Ok(1 + length)
        } else if first.is_ascii_alphabetic() {
            Ok(self.word(rest))
        } else if let Some(letter) = plain_letter(first) {
            self.letter(letter, first.len_utf8())
        } else if let Some((quoted, _)) =
            rest.strip_prefix(['"', '\'']).and_then(|inner| inner.split_once(first))
        {
            self.push(Token::Quoted(quoted.into()));
            Ok(quoted.len() + 2)
        } else {
            refuse!(self.at, "unexpected character {first:?}")
        }
    }

    /// Raised or lowered characters are one exponent or one subscript, and never a factor.
    fn script(&mut self, sign: &'static str, script: &str) -> Parse<usize> {
        let plain: String = script.nfkc().collect();
        let inner =
            tokens(&plain, self.parameters).map_err(|mistake| Mistake(self.at, mistake.1))?;
        self.push(Token::Symbol(sign));
        self.push(Token::Symbol("{"));
        inner
            .into_iter()
            .filter(|token| token.1 != Token::End)
            .for_each(|token| self.push(token.1));
        self.push(Token::Symbol("}"));
        Ok(script.len())
    }

    fn number(&mut self, rest: &str) -> Parse<usize> {
        let digits = run(rest, |c| c.is_ascii_digit() || c == '.');
        if let [b'e', b'+' | b'-', b'0'..=b'9', ..] | [b'e', b'0'..=b'9', ..] =
            rest.as_bytes()[digits.len()..]
        {
            refuse!(
                self.at,
                "this could be a power of ten or a multiple of the excess e; write 10^-3, or 2*e \
                 - 3"
            );
        }
        if let [b',', b'0', b'0'..=b'9', b'0'..=b'9', ..] = rest.as_bytes()[digits.len()..] {
            refuse!(
                self.at,
                "this could be one number or two; leave out the comma, or put a space after it"
            );
        }
        self.push(Token::Number(digits.into()));
        Ok(digits.len())
    }

    /// A Greek or an italic letter is a name by itself. Copying from a PDF flattens its subscript.
    fn letter(&mut self, letter: char, length: usize) -> Parse<usize> {
        let after = &self.text[self.at + length..];
        if let Some(next) = after.chars().next().and_then(plain_letter) {
            let is_alone = !after.is_ascii() || run(after, |c| c.is_ascii_alphabetic()).len() == 1;
            let is_place =
                "nkijα".contains(next) || self.parameters.contains(&next.to_string().as_str());
            if is_alone && (("λμ∂q".contains(letter) && is_place) || (letter, next) == ('ρ', 'α'))
            {
                refuse!(
                    self.at,
                    "this could be {letter} with the subscript {next}, or their product; write \
                     {letter}_{next} or {letter}*{next}"
                );
            }
        }
        if let Some(digits) = self.flattened_place(&letter.to_string(), after)? {
            return Ok(length + digits);
        }
        Ok(length + self.push_with_prime(&letter.to_string(), after))
    }

    /// Reads the digits directly after a letter for eigenvalues, which copying has taken off their
    /// line. They may have been lowered or raised, and only 1 means the same both ways.
    fn flattened_place(&mut self, letter: &str, after: &str) -> Parse<Option<usize>> {
        let digits = run(after, |c| c.is_ascii_digit());
        let Some(matrix) = words::eigenvalue_letter(letter).filter(|_| !digits.is_empty()) else {
            return Ok(None);
        };
        if digits != "1" {
            let of = matrix
                .map(|matrix| format!("{}, ", words::matrix_name(matrix)))
                .unwrap_or_default();
            refuse!(
                self.at,
                "`{letter}{digits}` could have a subscript or an exponent; write \
                 `eigenvalue({of}{digits})` or `eigenvalue({of}1)^{digits}`"
            );
        }
        self.push_word(letter);
        self.push(Token::Symbol("_"));
        self.push(Token::Number("1".into()));
        Ok(Some(1))
    }

    /// Reads the sign of `s+` or `n−`, where it cannot be a plus or a minus: no number follows it.
    fn flattened_sign(&mut self, letter: &str, after: &str) -> Option<usize> {
        let sign = after
            .chars()
            .next()
            .filter(|sign| "+-−".contains(*sign) && ["s", "n"].contains(&letter))?;
        let rest = after[sign.len_utf8()..].trim_start();
        let is_sign_alone =
            rest.strip_prefix(['+', '-', '−']).is_some_and(|rest| rest.starts_with(' '));
        let ends = rest.is_empty()
            || rest.starts_with(['<', '>', '=', '≤', '≥', '≠', ')', '}', ',', '*', '/', '^']);
        let is_relation = [r"\le", r"\ge"]
            .iter()
            .any(|start| rest.starts_with(start) && !rest.starts_with(r"\left"));
        (is_sign_alone || ends || is_relation || rest.starts_with("(G)")).then(|| {
            self.push_word(&format!("{letter}{}", if sign == '+' { '⁺' } else { '⁻' }));
            sign.len_utf8()
        })
    }

    /// Returns the length of the prime that follows, if any does.
    fn push_with_prime(&mut self, letter: &str, after: &str) -> usize {
        let prime =
            ["'", "′", r"^{\prime}", r"^\prime"].into_iter().find(|prime| after.starts_with(prime));
        self.push_word(&format!("{letter}{}", if prime.is_some() { "'" } else { "" }));
        prime.map_or(0, str::len)
    }

    /// Plain letters make a word, which may end in a subscript.
    fn word(&mut self, rest: &str) -> usize {
        let word = run(rest, |c| c.is_ascii_alphanumeric() || c == '_');
        if let Some((stem, subscript)) = word
            .split_once('_')
            .filter(|_| words::find(word).is_none() && Maker::of_word(word).is_none())
        {
            let takes_any =
                stem.len() == 1 || stem == "log" || words::eigenvalue_letter(stem).is_some();
            if takes_any || subscript.len() <= 1 {
                self.push_word(stem);
                return stem.len();
            }
        }
        if word.strip_prefix("lambda").is_some_and(|place| place.parse::<u32>().is_ok()) {
            self.push_word("lambda");
            self.push(Token::Symbol("_"));
            return "lambda".len();
        }
        // Two letters of the cell are a product, as in `mn`.
        let is_product = word.len() == 2 && word.chars().all(|c| "nmektr".contains(c));
        let word = if is_product { &word[..1] } else { word };
        self.push_word(word);
        word.len()
    }

    /// Reads the word that a font applies to. Anything else in a font is read as it would be
    /// without.
    fn in_font(&mut self, font: Font, after: &str) -> Parse<usize> {
        let argument = after.trim_start();
        let (word, length) =
            match argument.strip_prefix('{').and_then(|inner| inner.split_once('}')) {
                Some((word, _)) => (word.trim().replace(r"\_", "_"), word.len() + 2),
                None => {
                    let word = run(argument, |c| c.is_ascii_alphabetic());
                    let word = if font == Font::Script { &word[..word.len().min(1)] } else { word };
                    (word.into(), word.len())
                }
            };
        let is_word = word.starts_with(|c: char| c.is_ascii_alphabetic())
            && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let name = match (font, word.as_str()) {
            (Font::Script, "E") => "ℰ",
            (Font::Script, "L") => "ℒ",
            (Font::Script, "D") => "𝒟",
            (Font::Script, _) => {
                refuse!(self.at, "of the script letters, only ℰ, ℒ and 𝒟 have a meaning")
            }
            (Font::Upright, "e") => UPRIGHT_E,
            (_, word)
                if is_word
                    && (word.len() > 2
                        && (words::find(word).is_some() || Maker::of_word(word).is_some())
                        || !word.contains('_')
                        || self.parameters.contains(&word)) =>
            {
                word
            }
            _ => return Ok(0),
        };
        self.push_word(name);
        Ok(after.len() - argument.len() + length)
    }

    /// After a command of `length` bytes that sets a size, a bracket may stand in braces, and a
    /// full stop stands for none.
    fn sized(&mut self, length: usize, after: &str) -> Parse<usize> {
        let argument = after.trim_start();
        let start = length + after.len() - argument.len();
        if argument.starts_with('.') {
            return Ok(start + 1);
        }
        let Some(inner) = argument.strip_prefix('{') else { return Ok(start) };
        let Some(end) = inner
            .char_indices()
            .find(|&(at, c)| c == '}' && !inner[..at].ends_with('\\'))
            .map(|found| found.0)
        else {
            return Ok(start);
        };
        let command = self.at;
        self.at += start + 1;
        self.read_up_to(self.at + end)?;
        self.at = command;
        Ok(start + end + 2)
    }

    fn command(&mut self, rest: &str) -> Parse<usize> {
        let name = run(&rest[1..], |c| c.is_ascii_alphabetic());
        let (length, after) = (1 + name.len(), &rest[1 + name.len()..]);
        if name.is_empty() {
            return match after.chars().next() {
                Some(',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']') => Ok(2),
                Some('{' | '}') => Ok(1),
                _ => refuse!(self.at, "a backslash must begin a LaTeX command"),
            };
        }

        if let Some(&(_, font)) = FONTS.iter().find(|font| font.0 == name) {
            return Ok(length + self.in_font(font, after)?);
        } else if SIZES.contains(&name) {
            return self.sized(length, after);
        }
        if let Some((_, symbol)) = COMMANDS.iter().find(|command| command.0 == name) {
            self.push(Token::Symbol(symbol));
        } else if self.parameters.contains(&name) {
            self.push_word(name);
        } else if let Some((_, letter)) = LETTERS.iter().find(|letter| letter.0 == name) {
            return Ok(length + self.push_with_prime(letter, after));
        } else if words::find(name).is_some() {
            self.push_word(name);
        } else if !LAYOUT.contains(&name) {
            refuse!(self.at, "the LaTeX command \\{name} has no meaning in a formula");
        }
        Ok(length)
    }
}
