//! Typesets claims, and the simple formulas in the report's own prose.

use super::Format;
use crate::formula::Phrase;

/// Each piece of the language in TeX, the longer ones first.
const PIECES: [(&str, &str); 10] = [
    ("A_alpha", r"A_\alpha "),
    ("alpha", r"\alpha "),
    (">=", r"\ge"),
    ("<=", r"\le"),
    ("==", "="),
    ("<", "<"),
    (">", ">"),
    ("-", "-"),
    ("*", ""),
    ("rho", r"\rho "),
];

/// A function with its opening and closing in TeX.
const BRACKETS: [(&str, [&str; 2]); 3] =
    [("floor(", [r"\lfloor ", r"\rfloor"]), ("sqrt(", [r"\sqrt{", "}"]), ("(", ["(", ")"])];

impl Format {
    /// A sentence whose formulas are in TeX.
    pub(super) fn phrase(self, phrase: &Phrase) -> String {
        let part = |(index, part): (usize, &String)| match self {
            _ if index % 2 == 0 => self.escape(part),
            Self::Md => format!("${}$", part.replace('|', r"\vert ").replace('*', r"\ast").trim()),
            Self::Tex => format!("${}$", part.replace(", ", r",\allowbreak ")),
            Self::Html => mathml(part),
        };
        phrase.0.iter().enumerate().map(part).collect()
    }
    /// Text in which formulas stand between dollar signs. Never for a user's text.
    pub(super) fn with_math(self, text: &str) -> String {
        let part = |(index, part): (usize, &str)| match self {
            _ if index % 2 == 0 => self.escape(part),
            Self::Md | Self::Tex => format!("${}$", formula(part).trim()),
            Self::Html => mathml(&formula(part)),
        };
        text.split('$').enumerate().map(part).collect()
    }
}

/// The same formula for a browser.
fn mathml(tex: &str) -> String {
    // The converter does not escape what it takes for an operator or a text.
    let mut tex = tex.replace('<', r"\lt ").replace('>', r"\gt ");
    while let Some((before, after)) = tex.split_once(r"\char")
        && let Some((code, rest)) = after.split_once("{}")
    {
        let sign = code.parse().ok().and_then(char::from_u32).unwrap_or('?');
        // The wide forms of these signs mean nothing to TeX or to HTML.
        let wide = char::from_u32(u32::from(sign) + 0xfee0).unwrap_or('?');
        tex = format!("{before}{wide}{rest}");
    }
    let (storage, mut markup) = (pulldown_latex::Storage::new(), String::new());
    let is_sound = pulldown_latex::Parser::new(&tex, &storage).all(|event| event.is_ok());
    let written = pulldown_latex::push_mathml(
        &mut markup,
        pulldown_latex::Parser::new(&tex, &storage),
        pulldown_latex::RenderConfig::default(),
    );
    if !is_sound || written.is_err() {
        return format!("<code>{}</code>", Format::Html.escape(&tex));
    }
    markup.replace("<mo><</mo>", "<mo>&lt;</mo>").replace("<mo>></mo>", "<mo>&gt;</mo>")
}

fn formula(mut rest: &str) -> String {
    let (mut typeset, mut closings) = (String::new(), Vec::new());
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        if rest.starts_with("*,") || rest.starts_with("*)") {
            // A block of any length, and no product.
            typeset.push_str(r"\ast");
        } else if let Some(&(piece, tex)) = PIECES.iter().find(|piece| rest.starts_with(piece.0)) {
            typeset.push_str(tex);
            length = piece.len();
        } else if let Some(&(function, tex)) =
            BRACKETS.iter().find(|bracket| rest.starts_with(bracket.0))
        {
            let [opening, closing] = tex;
            typeset.push_str(opening);
            closings.push(closing);
            length = function.len();
        } else if c == ')' {
            typeset.push_str(closings.pop().unwrap_or(")"));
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
