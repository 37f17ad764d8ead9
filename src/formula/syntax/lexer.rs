//! Cuts an expression into tokens. It reads what comes with text pasted from a paper: symbols,
//! italic letters, raised and lowered digits, and simple LaTeX.

use unicode_normalization::UnicodeNormalization;

use crate::text::{joined, superscript};

const MAX_TOKENS: usize = 1000;

/// A mistake at a byte offset in the expression.
#[derive(Debug)]
pub struct Mistake(pub usize, pub String);

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(String),
    Name(String),
    Symbol(&'static str),
    End,
}

/// Each spelling and its meaning, the longer spellings first.
#[rustfmt::skip]
const SYMBOLS: &[(&str, &str)] = &[
    ("<=", "<="), (">=", ">="), ("==", "=="), ("!=", "!="), ("**", "^"), ("&&", "and"), ("||", "or"),
    ("<", "<"), (">", ">"), ("=", "=="), ("!", "not"), ("+", "+"), ("-", "-"), ("*", "*"), ("/", "/"),
    ("%", "%"), ("^", "^"), ("(", "("), (")", ")"), ("{", "{"), ("}", "}"), ("[", "["), ("]", "]"), (",", ","),
    ("_", "_"), ("|", "|"), ("∣", "|"), ("≤", "<="), ("⩽", "<="), ("≦", "<="), ("≥", ">="), ("⩾", ">="), ("≧", ">="),
    ("≠", "!="), ("−", "-"), ("–", "-"), ("‐", "-"), ("×", "*"), ("·", "*"), ("⋅", "*"), ("∗", "*"), ("÷", "/"),
    ("∕", "/"), ("√", "√"), ("∧", "and"), ("∨", "or"), ("¬", "not"), ("⌊", "⌊"), ("⌋", "⌋"), ("⌈", "⌈"), ("⌉", "⌉"),
    ("∑", "∑"), ("∈", "∈"), ("∼", "∈"),
];

/// Phrases that stand for one name.
#[rustfmt::skip]
const PHRASES: &[(&str, &str)] = &[
    ("|V(G)|", "n"), ("|V|", "n"), ("|G|", "n"), ("|E(G)|", "m"), ("|E|", "m"), ("∆", "max_degree"),
    ("α'", "matching_number"), ("α′", "matching_number"), (r"\alpha'", "matching_number"),
    (r"\lambda_{\min}", "lambda_min"), (r"\lambda_{\max}", "lambda_max"), (r"\bar{d}", "average_degree"),
];

/// The commands of LaTeX that are symbols. Any other is read as a name, so `\rho` is `rho`.
#[rustfmt::skip]
const COMMANDS: &[(&str, &str)] = &[
    ("le", "<="), ("leq", "<="), ("leqslant", "<="), ("ge", ">="), ("geq", ">="), ("geqslant", ">="), ("lt", "<"),
    ("gt", ">"), ("ne", "!="), ("neq", "!="), ("cdot", "*"), ("times", "*"), ("ast", "*"), ("div", "/"), ("bmod", "%"),
    ("land", "and"), ("wedge", "and"), ("lor", "or"), ("vee", "or"), ("neg", "not"), ("lnot", "not"),
    ("lfloor", "⌊"), ("rfloor", "⌋"), ("lceil", "⌈"), ("rceil", "⌉"), ("lvert", "|"), ("rvert", "|"), ("sqrt", "√"),
    ("frac", "frac"), ("dfrac", "frac"), ("tfrac", "frac"), ("binom", "binom"), ("dbinom", "binom"),
    ("tbinom", "binom"), ("sum", "∑"), ("in", "∈"), ("sim", "∈"),
];

/// Commands that only change how things look.
#[rustfmt::skip]
const LAYOUT: &[&str] = &[
    "left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "biggl", "biggr", "quad", "qquad",
    "displaystyle", "textstyle", "limits", "allowbreak",
];

/// Commands whose argument is a word.
const FONTS: &[&str] = &["text", "textrm", "mathrm", "mathit", "mathsf", "mbox", "operatorname"];

/// Names that take a subscript, as in `lambda_2`.
const SUBSCRIPTED: &[&str] = &["lambda", "rho", "q", "d", "G", "log"];

/// The tokens with their offsets. The last is [`Token::End`].
pub fn tokens(text: &str, parameters: &[&str]) -> Result<Vec<(usize, Token)>, Mistake> {
    // The punctuation of the sentence around a formula often comes with it.
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || "$,.;".contains(c));
    let mut lexer = Lexer { text, parameters, at: 0, tokens: Vec::new() };
    while let Some(first) = text[lexer.at..].chars().next() {
        lexer.at += lexer.read(first)?;
        if lexer.tokens.len() > MAX_TOKENS {
            let message = format!(
                "the expression is past the limit of {MAX_TOKENS} numbers, names and symbols"
            );
            return Err(Mistake(lexer.at, message));
        }
    }
    lexer.push(Token::End);
    Ok(lexer.tokens)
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

fn is_lowered(c: char) -> bool {
    ('₀'..='₉').contains(&c) || c == 'ₙ'
}

impl Lexer<'_> {
    fn push(&mut self, token: Token) {
        self.tokens.push((self.at, token));
    }

    fn push_word(&mut self, word: &str) {
        let keyword = ["and", "or", "not"].into_iter().find(|keyword| *keyword == word);
        self.push(keyword.map_or_else(|| Token::Name(word.into()), Token::Symbol));
    }

    /// Reads the next token or two, and returns their length in bytes.
    fn read(&mut self, first: char) -> Result<usize, Mistake> {
        let rest = &self.text[self.at..];
        let is_invisible = matches!(first, '\u{200b}' | '\u{2061}'..='\u{2063}' | '$' | '~');
        if first.is_whitespace() || is_invisible {
            return Ok(first.len_utf8());
        }
        if let Some((phrase, name)) = PHRASES.iter().find(|phrase| rest.starts_with(phrase.0)) {
            self.push_word(name);
            return Ok(phrase.len());
        }
        if first.is_ascii_digit() || first == '.' {
            return self.number(rest);
        }
        if superscript(first).is_some() {
            let raised = run(rest, |c| superscript(c).is_some());
            self.push(Token::Symbol("^"));
            self.push(Token::Number(joined(raised.chars().filter_map(superscript), "")));
            return Ok(raised.len());
        }
        if is_lowered(first) {
            let lowered = run(rest, is_lowered);
            let plain: String = lowered.nfkc().collect();
            self.push(Token::Symbol("_"));
            self.push(if plain == "n" { Token::Name(plain) } else { Token::Number(plain) });
            return Ok(lowered.len());
        }
        if first == '\\' {
            return self.command(rest);
        }

        let word = run(rest, |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        if self.parameters.contains(&word) && !word.is_empty() {
            self.push_word(word);
            return Ok(word.len());
        }
        if first.is_alphabetic() {
            return Ok(self.word(first, rest));
        }
        match SYMBOLS.iter().find(|symbol| rest.starts_with(symbol.0)) {
            Some((spelling, meaning)) => {
                self.push(Token::Symbol(meaning));
                Ok(spelling.len())
            }
            None => Err(Mistake(self.at, format!("unexpected character {first:?}"))),
        }
    }

    fn number(&mut self, rest: &str) -> Result<usize, Mistake> {
        let digits = run(rest, |c| c.is_ascii_digit() || c == '.');
        if let [b'e', b'+' | b'-', b'0'..=b'9', ..] | [b'e', b'0'..=b'9', ..] =
            rest.as_bytes()[digits.len()..]
        {
            let message = "this could be a power of ten or a multiple of the excess e; write 10^-3, or 2*e - 3";
            return Err(Mistake(self.at, message.into()));
        }
        self.push(Token::Number(digits.into()));
        Ok(digits.len())
    }

    /// A Greek or an italic letter is a name by itself. Plain letters make a word.
    fn word(&mut self, first: char, rest: &str) -> usize {
        if !first.is_ascii() {
            self.push_word(&first.to_string().nfkc().collect::<String>());
            return first.len_utf8();
        }

        let word = run(rest, |c| c.is_ascii_alphanumeric() || c == '_');
        let is_whole = ["lambda_min", "lambda_max"].contains(&word);
        if let Some((stem, _)) =
            word.split_once('_').filter(|parts| SUBSCRIPTED.contains(&parts.0) && !is_whole)
        {
            self.push_word(stem);
            return stem.len();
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

    fn command(&mut self, rest: &str) -> Result<usize, Mistake> {
        let name = run(&rest[1..], |c| c.is_ascii_alphabetic());
        let after = &rest[1 + name.len()..];
        if name.is_empty() {
            return match after.chars().next() {
                Some(',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']') => Ok(2),
                Some('{' | '}') => Ok(1),
                _ => Err(Mistake(self.at, "a backslash must begin a LaTeX command".into())),
            };
        }

        if FONTS.contains(&name)
            && let Some((word, _)) = after.strip_prefix('{').and_then(|inner| inner.split_once('}'))
        {
            self.push_word(&word.trim().replace(r"\_", "_"));
            return Ok(1 + name.len() + word.len() + 2);
        }
        match COMMANDS.iter().find(|command| command.0 == name) {
            Some((_, symbol)) => self.push(Token::Symbol(symbol)),
            None if LAYOUT.contains(&name) => {}
            None => self.push_word(name),
        }
        Ok(1 + name.len())
    }
}
