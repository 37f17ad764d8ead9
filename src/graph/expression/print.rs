//! Expressions in plain words, and in the symbols of papers. Formulas read all of them back.

use std::fmt;

use super::maker::catalogue_name;
use super::{Expression, Maker};
use crate::text::joined;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Words,
    Unicode,
    Tex,
}

impl Style {
    fn subscripted(self, letter: char, sizes: &[String]) -> String {
        let lowered = |c: char| "₀₁₂₃₄₅₆₇₈₉".chars().nth(c.to_digit(10)? as usize);
        match sizes {
            [size]
                if self == Self::Unicode
                    && let Some(size) = size.chars().map(lowered).collect::<Option<String>>() =>
            {
                format!("{letter}{size}")
            }
            [_, _, ..] if self == Self::Unicode => format!("{letter}({})", sizes.join(", ")),
            _ => format!("{letter}_{{{}}}", sizes.join(",")),
        }
    }
}

impl Expression<String> {
    pub fn text(&self, style: Style) -> String {
        self.in_symbols(style).map_or_else(|| self.in_words(style), |(text, _)| text)
    }

    fn in_words(&self, style: Style) -> String {
        let word = match (&self.maker, style) {
            (Maker::Literal(_, text), Style::Tex) => {
                let harmless = |c: char| {
                    if c.is_ascii_alphabetic() {
                        c.to_string()
                    } else {
                        format!(r"\char{}{{}}", u32::from(c))
                    }
                };
                format!(
                    r"\texttt{{{}}}",
                    format!("\"{text}\"").chars().map(harmless).collect::<String>()
                )
            }
            (Maker::Literal(_, text), _) => format!("\"{text}\""),
            (maker, Style::Tex) if maker.word() != "G" => {
                format!(r"\mathrm{{{}}}", maker.word().replace('_', r"\_"))
            }
            (maker, _) => maker.word().into(),
        };
        let mut arguments: Vec<String> = self.parts.iter().map(|part| part.text(style)).collect();
        let place = self.maker.graphs_before_sizes();
        arguments.splice(place..place, self.sizes.iter().cloned());
        if arguments.is_empty() { word } else { format!("{word}({})", arguments.join(", ")) }
    }

    /// The text in brackets, if it has an operator.
    pub fn operand(&self, style: Style) -> String {
        match self.in_symbols(style) {
            Some((text, true)) => format!("({text})"),
            _ => self.text(style),
        }
    }

    /// With whether it has an operator.
    fn in_symbols(&self, style: Style) -> Option<(String, bool)> {
        let pick = |unicode: &'static str, tex: &'static str| {
            if style == Style::Tex { tex } else { unicode }
        };
        let letter = |letter: char| (style.subscripted(letter, &self.sizes), false);
        let infix =
            |sign: &str| (joined(self.parts.iter().map(|part| part.operand(style)), sign), true);
        let factor = || match &self.sizes[0] {
            count if count.chars().all(|c| c.is_ascii_digit()) => count.clone(),
            count
                if count.starts_with(['⌊', '⌈'])
                    && count.matches(['⌊', '⌈']).count() == 1
                    && count.ends_with(['⌋', '⌉']) =>
            {
                count.clone()
            }
            count if count.contains(r"\frac") => format!(r"\left({count}\right)"),
            count => format!("({count})"),
        };
        Some(match self.maker {
            _ if style == Style::Words => return None,
            Maker::Complete | Maker::Multipartite => letter('K'),
            Maker::Path => letter('P'),
            Maker::Cycle => letter('C'),
            Maker::Turan => letter('T'),
            Maker::Empty if self.sizes[0] == "1" => letter('K'),
            Maker::Empty => (factor() + &style.subscripted('K', &["1".into()]), false),
            Maker::Copies if matches!(self.parts[0].maker, Maker::Empty | Maker::Copies) => {
                (format!("{}({})", factor(), self.parts[0].text(style)), false)
            }
            Maker::Copies => (factor() + &self.parts[0].operand(style), false),
            Maker::Join if self.parts.len() > 1 => infix(pick(" ∨ ", r" \vee ")),
            Maker::Union if self.parts.len() > 1 => infix(pick(" ∪ ", r" \cup ")),
            Maker::MinusEdge if self.parts[0].maker == Maker::Complete => {
                (self.parts[0].text(style) + pick(" − e", " - e"), true)
            }
            Maker::Complement if style == Style::Tex => {
                (format!(r"\overline{{{}}}", self.parts[0].text(style)), false)
            }
            _ => return None,
        })
    }
}

/// In plain words.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.styled(Style::Words))
    }
}

impl Expression {
    pub fn styled(&self, style: Style) -> String {
        self.map(i64::to_string).text(style)
    }

    /// Whether a reader can picture it. A part in graph6 tells nothing.
    pub fn is_readable(&self) -> bool {
        !self.any(&|part| matches!(part.maker, Maker::Literal(..)))
    }

    /// The phrase, and then the plain words.
    pub fn with_phrase(&self) -> String {
        let (phrase, words) = (self.phrase(), self.to_string());
        if phrase == words { words } else { format!("{phrase}, or {words}") }
    }

    /// What a sentence would call it, where it hangs by its root.
    fn as_pendant(&self) -> String {
        match (&self.maker, &self.sizes[..]) {
            (Maker::Star | Maker::Path, [2]) => "a pendant vertex".into(),
            (Maker::Star, [order]) => format!("{} pendant vertices", order - 1),
            (Maker::Path, [order]) => format!("a pendant path of {}", order - 1),
            (Maker::Spider, legs) => format!("pendant paths of {}", listed(legs)),
            (Maker::Copies, [count]) if self.parts[0].maker == Maker::Path => {
                format!("{count} pendant paths of {}", self.parts[0].sizes[0] - 1)
            }
            (Maker::Copies, [count]) => format!("{count} copies of ({})", self.parts[0].phrase()),
            _ => format!("({})", self.phrase()),
        }
    }

    /// What a sentence would call the graph.
    pub fn phrase(&self) -> String {
        let symbol = |maker: Maker, size: i64| Self::family(maker, [size]).styled(Style::Unicode);
        match (&self.maker, &self.sizes[..]) {
            (Maker::Turan, [n, r]) => format!("the Turán graph T({n}, {r})"),
            (Maker::Star, [n]) => format!("the star K(1, {})", n - 1),
            (Maker::Wheel, [n]) => format!("the wheel K₁ ∨ {}", symbol(Maker::Cycle, n - 1)),
            (Maker::Fan, [n]) => format!("the fan K₁ ∨ {}", symbol(Maker::Path, n - 1)),
            (Maker::Friendship, [k]) => format!("the friendship graph K₁ ∨ {k}K₂"),
            (Maker::Book, [k]) => format!("the book K₂ ∨ {k}K₁"),
            (Maker::Kite, &[n, w]) => {
                format!("{} with a pendant path of {}", symbol(Maker::Complete, w), n - w)
            }
            (Maker::Tadpole, &[n, c]) => {
                format!("{} with a pendant path of {}", symbol(Maker::Cycle, c), n - c)
            }
            (Maker::Pineapple, &[n, w]) => format!(
                "{} with {} pendant vertices at one vertex",
                symbol(Maker::Complete, w),
                n - w
            ),
            (Maker::DoubleKite, &[n, w]) if n == 2 * w => {
                format!("two copies of {} joined by an edge", symbol(Maker::Complete, w))
            }
            (Maker::DoubleKite, &[n, w]) => format!(
                "two copies of {} joined by a path of {} edges",
                symbol(Maker::Complete, w),
                n - 2 * w + 1
            ),
            (Maker::Theta, [a, b, c]) => {
                format!("the theta graph with paths of {a}, {b} and {c} edges")
            }
            (Maker::Spider, legs) => format!("the spider with legs of {} edges", listed(legs)),
            (Maker::Subdivide, [1]) => {
                format!("{} with an edge subdivided", self.parts[0].styled(Style::Unicode))
            }
            (Maker::Subdivide, [count]) => format!(
                "{} with {count} new vertices on one edge",
                self.parts[0].styled(Style::Unicode)
            ),
            (Maker::Attach, [place]) => {
                let link = match self.parts[0].maker {
                    Maker::Attach => ", and",
                    Maker::Subdivide | Maker::Substitute => ", and with",
                    _ => " with",
                };
                format!(
                    "{}{link} {} at vertex {place}",
                    self.parts[0].phrase(),
                    self.parts[1].as_pendant()
                )
            }
            (Maker::Named(place), sizes) => catalogue_name(*place, sizes),
            (Maker::Complement, _) => format!("the complement of {}", self.parts[0].phrase()),
            (Maker::Substitute, _)
                if self.parts[0].parts.is_empty() && !self.parts[0].sizes.is_empty() =>
            {
                let parts =
                    joined(self.parts[1..].iter().map(|part| part.styled(Style::Unicode)), ", ");
                format!(
                    "{} with its vertices replaced by {parts}",
                    self.parts[0].styled(Style::Unicode)
                )
            }
            _ => self.styled(Style::Unicode),
        }
    }
}

fn listed(numbers: &[i64]) -> String {
    match numbers {
        [earlier @ .., last] if !earlier.is_empty() => {
            format!("{} and {last}", joined(earlier, ", "))
        }
        _ => joined(numbers, ""),
    }
}
