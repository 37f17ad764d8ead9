//! Formulas, typeset in three dialects. The parser reads back every one.

use dashu_ratio::RBig;

use super::tree::{Binary, Condition, Invariant, List, Number, Over, Relation, Unary, Variable};

use crate::graph::Count;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The claims language, in ASCII.
    Source,
    Unicode,
    Tex,
}

/// Words and formulas in turn, words first.
#[derive(Clone, Debug)]
pub struct Phrase(pub Vec<String>);

impl Phrase {
    pub fn words(&mut self, words: &str) {
        self.0.last_mut().expect("a phrase ends in words").push_str(words);
    }

    pub fn formula(&mut self, formula: String) {
        self.0.extend([formula, String::new()]);
    }

    pub fn plain(&self) -> String {
        self.0.concat()
    }
}

/// How tightly a piece of a formula holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Bond {
    Sum,
    /// A product that ends in a divisor or a sum, after which a factor could be misread.
    Quotient,
    Product,
    Power,
    Atom,
}

pub struct Typesetter<'a> {
    pub dialect: Dialect,
    pub parameters: Vec<&'a str>,
}

impl Typesetter<'_> {
    pub fn pick<T>(&self, source: T, unicode: T, tex: T) -> T {
        match self.dialect {
            Dialect::Source => source,
            Dialect::Unicode => unicode,
            Dialect::Tex => tex,
        }
    }

    fn relation(&self, relation: Relation) -> &'static str {
        match (relation.less, relation.equal, relation.greater) {
            (true, true, _) => self.pick("<=", "≤", r"\le"),
            (_, true, true) => self.pick(">=", "≥", r"\ge"),
            (true, _, true) => self.pick("!=", "≠", r"\ne"),
            (true, ..) => "<",
            (.., true) => ">",
            _ => self.pick("==", "=", "="),
        }
    }

    pub fn condition(&self, condition: &Condition, phrase: &mut Phrase) {
        let (parts, word) = match condition {
            Condition::Compare(left, relation, right) => {
                let [left, right] = [left, right].map(|side| self.number(side, None).0);
                return phrase.formula(format!("{left} {} {right}", self.relation(*relation)));
            }
            Condition::All(parts) => (parts, " and "),
            Condition::Any(parts) => (parts, " or "),
        };
        if let Some(cell) = self.cell(condition) {
            return phrase.formula(cell);
        }
        for (index, part) in parts.iter().enumerate() {
            let is_bracketed = parts.len() > 1
                && word == " and "
                && matches!(part, Condition::Any(_))
                && self.cell(part).is_none();
            phrase.words(if index == 0 { "" } else { word });
            phrase.words(if is_bracketed { "(" } else { "" });
            self.condition(part, phrase);
            phrase.words(if is_bracketed { ")" } else { "" });
        }
    }

    /// `(n, m) = (60, 69)`, or its negation, if the condition is that.
    fn cell(&self, condition: &Condition) -> Option<String> {
        let (parts, is_equal) = match condition {
            Condition::All(parts) => (parts, true),
            Condition::Any(parts) => (parts, false),
            Condition::Compare(..) => return None,
        };
        let expected = Relation { less: !is_equal, equal: is_equal, greater: !is_equal };
        match &parts[..] {
            [
                Condition::Compare(Number::Variable(Variable::N), first, n @ Number::Constant(..)),
                Condition::Compare(Number::Variable(Variable::M), second, m @ Number::Constant(..)),
            ] if [*first, *second] == [expected; 2] => Some(format!(
                "(n, m) {} ({}, {})",
                self.relation(expected),
                self.number(n, None).0,
                self.number(m, None).0
            )),
            _ => None,
        }
    }

    /// The number, in brackets unless it holds together as tightly as `least`.
    fn part(&self, number: &Number, within: Option<Over>, least: Bond) -> String {
        match self.number(number, within) {
            (text, bond) if bond >= least => text,
            (text, _) if text.contains(r"\frac") || text.contains(r"\sum") => {
                format!(r"\left({text}\right)")
            }
            (text, _) => format!("({text})"),
        }
    }

    /// `within` is the sum that the number stands in.
    pub fn number(&self, number: &Number, within: Option<Over>) -> (String, Bond) {
        let text = match number {
            Number::Constant(value, _) => decimal(value),
            Number::Variable(Variable::Alpha) => self.pick("alpha", "α", r"\alpha").into(),
            Number::Variable(variable) => variable.name().into(),
            Number::Parameter(index) => self.word(self.parameters[*index]),
            Number::Invariant(invariant) => self.invariant(*invariant),
            Number::Ranked(list, place) => {
                let place = self.number(place, within).0;
                let [name, letter, command] = if *list == List::Degrees {
                    ["degree", "d", "d"]
                } else {
                    ["eigenvalue", "λ", r"\lambda"]
                };
                let lowered =
                    restyled(&place, "₀₁₂₃₄₅₆₇₈₉").unwrap_or_else(|| format!("_{{{place}}}"));
                self.pick(
                    format!("{name}({place})"),
                    format!("{letter}{lowered}"),
                    format!("{command}_{{{place}}}"),
                )
            }
            Number::Sum(over, term) => return self.sum(*over, term),
            Number::Degree(_) if within == Some(Over::Vertices) => {
                self.pick("d", "d_v", "d_v").into()
            }
            Number::Degree(end) => {
                self.pick(["du", "dv"], ["d_u", "d_v"], ["d_u", "d_v"])[*end].into()
            }
            Number::Unary(operator, operand) => return self.unary(*operator, operand, within),
            Number::Binary(operator, operands) => return self.binary(*operator, operands, within),
        };
        (text, Bond::Atom)
    }

    /// A name from outside. In TeX it keeps only what is harmless.
    fn word(&self, name: &str) -> String {
        if self.dialect != Dialect::Tex || (name.len() == 1 && name != "_") {
            return name.into();
        }
        let harmless: String = name.chars().map(|c| if c.is_ascii() { c } else { '?' }).collect();
        format!(r"\mathrm{{{}}}", harmless.replace('_', r"\_"))
    }

    fn invariant(&self, invariant: Invariant) -> String {
        let [source, unicode, tex] = match invariant {
            Invariant::Index => ["rho", "ρ", r"\rho"],
            Invariant::SignlessIndex => ["q"; 3],
            Invariant::Maximisers => return self.word("maximisers"),
            Invariant::Count(count) => match count {
                Count::MinDegree => [count.name(), "δ", r"\delta"],
                Count::MaxDegree => [count.name(), "Δ", r"\Delta"],
                Count::CliqueNumber => [count.name(), "ω", r"\omega"],
                Count::ChromaticNumber => [count.name(), "χ", r"\chi"],
                Count::MatchingNumber => [count.name(), "ν", r"\nu"],
                Count::IndependenceNumber => [count.name(), "α(G)", r"\alpha(G)"],
                Count::Triangles | Count::Diameter => return self.word(count.name()),
            },
        };
        self.pick(source, unicode, tex).into()
    }

    fn sum(&self, over: Over, term: &Number) -> (String, Bond) {
        let (name, range) =
            if over == Over::Vertices { ("sum_vertices", "v") } else { ("sum_edges", "{uv}") };
        if self.dialect == Dialect::Source {
            return (format!("{name}({})", self.number(term, Some(over)).0), Bond::Atom);
        }
        let sign = self.pick("", "∑", r"\sum");
        // A sum takes in all the factors after it, so it holds together no better than a plus.
        (format!("{sign}_{range} {}", self.part(term, Some(over), Bond::Quotient)), Bond::Sum)
    }

    fn unary(&self, operator: Unary, operand: &Number, within: Option<Over>) -> (String, Bond) {
        let [open, close] = match operator {
            Unary::Negate => {
                return (
                    format!(
                        "{}{}",
                        self.pick("-", "−", "-"),
                        self.part(operand, within, Bond::Quotient)
                    ),
                    Bond::Sum,
                );
            }
            Unary::Sqrt => self.pick(["sqrt(", ")"], ["√(", ")"], [r"\sqrt{", "}"]),
            Unary::Floor => self.pick(["floor(", ")"], ["⌊", "⌋"], [r"\lfloor ", r"\rfloor"]),
            Unary::Ceil => self.pick(["ceil(", ")"], ["⌈", "⌉"], [r"\lceil ", r"\rceil"]),
            Unary::Abs => self.pick(["abs(", ")"], ["abs(", ")"], [r"\mathrm{abs}(", ")"]),
            Unary::Ln => self.pick(["log(", ")"], ["log(", ")"], [r"\log(", ")"]),
        };
        (format!("{open}{}{close}", self.number(operand, within).0), Bond::Atom)
    }

    fn binary(
        &self,
        operator: Binary,
        [a, b]: &[Number; 2],
        within: Option<Over>,
    ) -> (String, Bond) {
        let part = |number: &Number, least: Bond| self.part(number, within, least);
        let whole = || [a, b].map(|number| part(number, Bond::Sum));
        let call = |name: &str| {
            (format!("{}{name}({})", self.pick("", "", "\\"), whole().join(", ")), Bond::Atom)
        };
        let command = |name: &str| format!(r"\{name}{{{}}}", whole().join("}{"));
        let infix = |sign: &str, right: Bond, bond: Bond| {
            (format!("{}{sign}{}", part(a, bond), part(b, right)), bond)
        };
        match operator {
            Binary::Add => infix(" + ", Bond::Quotient, Bond::Sum),
            Binary::Subtract => infix(self.pick(" - ", " − ", " - "), Bond::Quotient, Bond::Sum),
            Binary::Multiply => self.product(a, b, within),
            Binary::Divide if self.dialect == Dialect::Tex => (command("frac"), Bond::Product),
            Binary::Divide => infix("/", Bond::Power, Bond::Quotient),
            Binary::Remainder => {
                infix(self.pick(" % ", " % ", r" \bmod "), Bond::Power, Bond::Quotient)
            }
            Binary::Power => {
                let exponent = part(b, Bond::Atom);
                let raised =
                    restyled(&exponent, "⁰¹²³⁴⁵⁶⁷⁸⁹").unwrap_or_else(|| format!("^{exponent}"));
                let exponent = self.pick(
                    format!("^{exponent}"),
                    raised,
                    format!("^{{{}}}", part(b, Bond::Sum)),
                );
                (part(a, Bond::Atom) + &exponent, Bond::Power)
            }
            Binary::Choose if self.dialect == Dialect::Tex => (command("binom"), Bond::Atom),
            Binary::Choose => call("C"),
            Binary::Min => call("min"),
            Binary::Max => call("max"),
            Binary::Log => call("log"),
        }
    }

    /// Factors stand side by side where that cannot be misread.
    fn product(&self, a: &Number, b: &Number, within: Option<Over>) -> (String, Bond) {
        let (left, right) =
            (self.part(a, within, Bond::Product), self.part(b, within, Bond::Product));
        let sign = if right.starts_with(|c: char| c.is_ascii_digit()) {
            self.pick("*", "·", r" \cdot ")
        } else if matches!(a, Number::Constant(..)) && !right.starts_with('e')
            || right.starts_with('(')
        {
            self.pick("*", "", "")
        } else {
            // A space keeps two letters from making one name, and `2e - 1` from a power of ten.
            self.pick("*", "\u{200a}", " ")
        };
        (format!("{left}{sign}{right}"), Bond::Product)
    }
}

/// Digits written with other digits, if the text has nothing else.
fn restyled(text: &str, digits: &str) -> Option<String> {
    text.chars().map(|c| digits.chars().nth(c.to_digit(10)? as usize)).collect()
}

/// A constant was written as a decimal, so it has one.
fn decimal(value: &RBig) -> String {
    let mut places = 0;
    let mut scaled = value.clone();
    while !scaled.is_int() {
        scaled *= RBig::from(10);
        places += 1;
    }
    let mut digits = format!("{:0>width$}", scaled.numerator().to_string(), width = places + 1);
    if places > 0 {
        digits.insert(digits.len() - places, '.');
    }
    digits
}
