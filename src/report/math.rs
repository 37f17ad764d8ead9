//! Typesets claims, and the simple formulas in the report's own prose.

use super::Format;
use crate::formula::{Dialect, Phrase};

/// Each piece of the language in TeX and in HTML, the longer ones first.
const PIECES: [(&str, &str, &str); 10] = [
    ("A_alpha", r"A_\alpha ", "<i>A</i><sub><i>α</i></sub>"),
    ("alpha", r"\alpha ", "<i>α</i>"),
    (">=", r"\ge", "≥"),
    ("<=", r"\le", "≤"),
    ("==", "=", "="),
    ("<", "<", "&lt;"),
    (">", ">", "&gt;"),
    ("-", "-", "−"),
    ("*", "", ""),
    ("rho", r"\rho ", "<i>ρ</i>"),
];

/// A function with its opening and closing in TeX and in HTML.
const BRACKETS: [(&str, [&str; 2], [&str; 2]); 3] = [
    ("floor(", [r"\lfloor ", r"\rfloor"], ["⌊", "⌋"]),
    ("sqrt(", [r"\sqrt{", "}"], ["√<span class=\"root\">", "</span>"]),
    ("(", ["(", ")"], ["(", ")"]),
];

impl Format {
    pub(super) fn dialect(self) -> Dialect {
        if self == Self::Html { Dialect::Unicode } else { Dialect::Tex }
    }

    /// A sentence whose formulas are in this format's dialect.
    pub(super) fn phrase(self, phrase: &Phrase) -> String {
        let part = |(index, part): (usize, &String)| match self {
            _ if index % 2 == 0 => self.escape(part),
            Self::Md => format!("${}$", part.replace('|', r"\vert ").replace('*', r"\ast").trim()),
            Self::Tex => format!("${}$", part.replace(", ", r",\allowbreak ")),
            Self::Html => format!("<span class=\"math\">{}</span>", italicised(part)),
        };
        phrase.0.iter().enumerate().map(part).collect()
    }
    /// Text in which formulas stand between dollar signs. Never for a user's text.
    pub(super) fn with_math(self, text: &str) -> String {
        let part = |(index, part): (usize, &str)| match self {
            _ if index % 2 == 0 => self.escape(part),
            Self::Md | Self::Tex => format!("${}$", formula(part, true).trim()),
            Self::Html => format!("<span class=\"math\">{}</span>", formula(part, false)),
        };
        text.split('$').enumerate().map(part).collect()
    }
}

/// Sets variables in italics, and leaves the names of functions upright.
fn italicised(formula: &str) -> String {
    let characters: Vec<char> = formula.chars().collect();
    let set = |piece: &[char]| {
        let text = Format::Html.escape(&piece.iter().collect::<String>());
        if piece.len() <= 2 && piece[0].is_alphabetic() { format!("<i>{text}</i>") } else { text }
    };
    let html: String =
        characters.chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic()).map(set).collect();
    subscripted(&html)
}

/// Lowers what follows each `_` that comes after a letter of mathematics, `∑`, `max` or `min`.
fn subscripted(html: &str) -> String {
    let Some((before, after)) = html.rsplit_once('_') else { return html.into() };
    let takes_one = ["</i>", "∑", "∂", "max", "min"].iter().any(|base| before.ends_with(base));
    let lowered = match after.strip_prefix('{') {
        Some(inner) => inner.split_once('}'),
        None => after
            .strip_prefix("<i>")
            .and(after.find("</i>"))
            .map(|end| after.split_at(end + "</i>".len())),
    };
    match lowered.filter(|_| takes_one) {
        Some((script, rest)) => subscripted(&format!("{before}<sub>{script}</sub>{rest}")),
        None => format!("{}_{after}", subscripted(before)),
    }
}

fn formula(mut rest: &str, is_tex: bool) -> String {
    let (mut typeset, mut closings) = (String::new(), Vec::new());
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        if rest.starts_with("*,") || rest.starts_with("*)") {
            // A block of any length, and no product.
            typeset.push_str(if is_tex { r"\ast" } else { "*" });
        } else if let Some(&(piece, tex, html)) =
            PIECES.iter().find(|piece| rest.starts_with(piece.0))
        {
            typeset.push_str(if is_tex { tex } else { html });
            length = piece.len();
        } else if let Some(&(function, tex, html)) =
            BRACKETS.iter().find(|bracket| rest.starts_with(bracket.0))
        {
            let [opening, closing] = if is_tex { tex } else { html };
            typeset.push_str(opening);
            closings.push(closing);
            length = function.len();
        } else if c == ')' {
            typeset.push_str(closings.pop().unwrap_or(")"));
        } else if c.is_alphabetic() && !is_tex {
            typeset += &format!("<i>{c}</i>");
        } else {
            typeset.push(c);
        }
        rest = &rest[length..];
    }
    typeset
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_free_block_keeps_its_asterisk() {
        assert_eq!(Format::Md.with_math("$G(*, 2*k, *)$"), r"$G(\ast, 2k, \ast)$");
    }

    #[test]
    fn nested_functions_close_in_order() {
        let text = "If $n >= floor(sqrt(32*(e - 1))) + 14$, 100%.";
        assert_eq!(
            Format::Tex.with_math(text),
            r"If $n \ge \lfloor \sqrt{32(e - 1)}\rfloor + 14$, 100\%."
        );
    }
}
