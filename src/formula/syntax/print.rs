//! Formulas, typeset in four dialects. The parser reads back all but the last.

use dashu_ratio::RBig;

use super::tree::{
    Aggregate, Condition, Derived, Elsewhere, GraphTerm, Number, Related, Relation, WhichMatrix,
};
use crate::formula::words::{
    self, At, Binary, Domain, Fold, Function, Kinship, Local, Meaning, Unary, Variable, Word,
};
use crate::graph::cuts::Measure;
use crate::graph::expression::{Maker, Style};
use crate::spectral::matrices::GraphMatrix;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The claims language, in ASCII.
    Source,
    Unicode,
    /// TeX that the parser reads back, which the tests of the parser need.
    #[cfg_attr(not(test), expect(dead_code))]
    Tex,
    /// TeX as an author would write it, with ranges under its sums. It is not meant to be read
    /// back.
    Paper,
}

/// Stands for `x` until the sum around it puts in the letter of its matrix.
const EIGENVALUE_IN_HAND: &str = "\u{1}";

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
enum Bond {
    Sum,
    /// A product that ends in a divisor or a sum, after which a factor could be misread.
    Quotient,
    Product,
    Power,
    Atom,
}

/// How the sum around a number is written, which decides how its degrees are.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Nothing,
    Words,
    Symbols,
}

/// Whether the two are `a < x` and `x < b`, with or without equality.
fn ascends_to(first: &Condition, second: &Condition) -> bool {
    let ascends = |relation: &Relation| relation.less && !relation.greater;
    matches!(
        (first, second),
        (Condition::Compare(_, one, end), Condition::Compare(start, other, _))
            if end == start && ascends(one) && ascends(other)
    )
}

pub struct Typesetter<'a> {
    pub dialect: Dialect,
    pub parameters: Vec<&'a str>,
}

impl Typesetter<'_> {
    /// Writes formulas without parameters as they would be typed.
    pub const PLAIN: Self = Self { dialect: Dialect::Source, parameters: Vec::new() };

    pub fn pick<T>(&self, source: T, unicode: T, tex: T) -> T {
        match self.dialect {
            Dialect::Source => source,
            Dialect::Unicode => unicode,
            Dialect::Tex | Dialect::Paper => tex,
        }
    }

    fn is_tex(&self) -> bool {
        self.pick(false, false, true)
    }

    fn relation(&self, relation: Relation) -> &'static str {
        match relation.in_ascii() {
            "<=" => self.pick("<=", "≤", r"\le"),
            ">=" => self.pick(">=", "≥", r"\ge"),
            "!=" => self.pick("!=", "≠", r"\ne"),
            "==" => self.pick("==", "=", "="),
            strict => strict,
        }
    }

    pub fn condition(&self, condition: &Condition, phrase: &mut Phrase) {
        self.condition_within(condition, Within::Nothing, phrase);
    }

    /// The condition as one formula.
    pub fn condition_text(&self, condition: &Condition) -> String {
        self.condition_text_within(condition, Within::Nothing)
    }

    fn condition_text_within(&self, condition: &Condition, within: Within) -> String {
        let mut phrase = Phrase(vec![String::new()]);
        self.condition_within(condition, within, &mut phrase);
        if self.is_tex() {
            for words in phrase.0.iter_mut().step_by(2) {
                *words = words
                    .replace(" and ", r" \land ")
                    .replace(" or ", r" \lor ")
                    .replace("not ", r"\lnot ");
            }
        }
        phrase.plain()
    }

    fn condition_within(&self, condition: &Condition, within: Within, phrase: &mut Phrase) {
        if self.dialect != Dialect::Source
            && let Some((comparison, cases)) = condition.equality_parts()
        {
            self.condition_within(&comparison, within, phrase);
            phrase.words(", with equality if and only if ");
            return self.condition_within(cases, within, phrase);
        }
        let (parts, word) = match condition {
            Condition::Is(class, wanted)
                if let Some(printed) = self.printed_relation(class, *wanted) =>
            {
                return phrase.formula(printed);
            }
            Condition::Compare(left, relation, right) => {
                let [left, right] = [left, right].map(|side| self.bonded(side, within).0);
                return phrase.formula(format!("{left} {} {right}", self.relation(*relation)));
            }
            Condition::Is(class, wanted) => {
                phrase.words(if *wanted { "" } else { "not " });
                return match class {
                    Number::Count(word) if self.dialect == Dialect::Paper => {
                        phrase.words(&word.name.replace('_', "-"))
                    }
                    _ => phrase.formula(self.bonded(class, within).0),
                };
            }
            Condition::All(parts) => (parts, " and "),
            // A reader cannot be asked to know that `and` binds more tightly.
            Condition::Any(parts)
                if self.dialect == Dialect::Paper
                    && parts.iter().any(|part| matches!(part, Condition::All(_))) =>
            {
                (parts, ", or ")
            }
            Condition::Any(parts) => (parts, " or "),
        };
        if let Some(cell) = self.cell(condition) {
            return phrase.formula(cell);
        }
        let may_chain = self.dialect == Dialect::Paper && word == " and ";
        for (index, chain) in parts.chunk_by(|a, b| may_chain && ascends_to(a, b)).enumerate() {
            let part = &chain[0];
            let is_bracketed = parts.len() > 1
                && word == " and "
                && matches!(part, Condition::Any(_))
                && self.cell(part).is_none();
            phrase.words(if index == 0 { "" } else { word });
            phrase.words(if is_bracketed { "(" } else { "" });
            if chain.len() > 1 {
                phrase.formula(self.chain(chain, within));
            } else {
                self.condition_within(part, within, phrase);
            }
            phrase.words(if is_bracketed { ")" } else { "" });
        }
    }

    /// Comparisons of which each begins with the end of the one before, as in `a ≤ n < b`.
    fn chain(&self, comparisons: &[Condition], within: Within) -> String {
        let mut text = String::new();
        for comparison in comparisons {
            if let Condition::Compare(left, relation, right) = comparison {
                if text.is_empty() {
                    text = self.bonded(left, within).0;
                }
                text += &format!(" {} {}", self.relation(*relation), self.bonded(right, within).0);
            }
        }
        text
    }

    /// `(n, m) = (60, 69)`, or its negation, if the condition is that.
    fn cell(&self, condition: &Condition) -> Option<String> {
        let (parts, is_equal) = match condition {
            Condition::All(parts) => (parts, true),
            Condition::Any(parts) => (parts, false),
            Condition::Compare(..) | Condition::Is(..) => return None,
        };
        let expected = Relation { less: !is_equal, equal: is_equal, greater: !is_equal };
        match &parts[..] {
            [
                Condition::Compare(Number::Variable(Variable::N), first, n @ Number::Constant(..)),
                Condition::Compare(Number::Variable(Variable::M), second, m @ Number::Constant(..)),
            ] if [*first, *second] == [expected; 2] => Some(format!(
                "(n, m) {} ({}, {})",
                self.relation(expected),
                self.number(n),
                self.number(m)
            )),
            _ => None,
        }
    }

    /// The number, in brackets unless it holds together as tightly as `least`.
    fn part(&self, number: &Number, within: Within, least: Bond) -> String {
        match self.bonded(number, within) {
            (text, bond) if bond >= least => text,
            (text, _) if text.contains(r"\frac") || text.contains(r"\sum") => {
                format!(r"\left({text}\right)")
            }
            (text, _) => format!("({text})"),
        }
    }

    pub fn number(&self, number: &Number) -> String {
        self.bonded(number, Within::Nothing).0
    }

    fn bonded(&self, number: &Number, within: Within) -> (String, Bond) {
        let inner = |number: &Number| self.bonded(number, within).0;
        let text = match number {
            Number::Constant(value, _) => decimal(value),
            Number::Variable(variable) => self.symbol(variable.word()),
            Number::Parameter(index) => self.word(self.parameters[*index]),
            Number::Local(local) => self.local(*local, within),
            Number::Index => {
                self.symbol(words::meaning(|meaning| matches!(meaning, Meaning::Index)))
            }
            Number::Maximisers => self.word("maximisers"),
            Number::Named(word, formula)
                if self.dialect == Dialect::Paper
                    && ["algebraic_connectivity", "average_degree"].contains(&word.name) =>
            {
                return self.bonded(formula, within);
            }
            Number::Count(word) | Number::Named(word, _) => self.symbol(word),
            Number::Call(word, arguments) if arguments.is_empty() => self.symbol(word),
            Number::Call(word, arguments) => format!(
                "{}({})",
                self.symbol(word),
                crate::text::joined(arguments.iter().map(inner), ", ")
            ),
            Number::Relates(related) => self.related(related),
            Number::Indicator(condition) => {
                format!("({})", self.condition_text_within(condition, within))
            }
            Number::At(other) => self.elsewhere(other),
            Number::Pi if self.dialect == Dialect::Paper => r"\pi ".into(),
            Number::Pi => self.word("pi"),
            Number::Degree(place) if self.dialect == Dialect::Source => {
                self.call(Function::Degree, &[inner(place)])
            }
            Number::Degree(place) => self.subscripted(["d"; 2], &inner(place)),
            Number::Eigenvalue(matrix, place) => self.eigenvalue(*matrix, inner(place)),
            Number::Energy(GraphMatrix::A) if self.dialect == Dialect::Paper => {
                r"\mathcal{E}".into()
            }
            Number::Energy(GraphMatrix::A) => self.word("energy"),
            Number::Energy(matrix) => self.call(Function::Energy, &[self.matrix(Some(*matrix))]),
            Number::Aggregate(aggregate) if let Some(asked) = aggregate.asked_of_some_cut() => {
                let asked = self.condition_text_within(asked, Within::Words);
                match self.dialect {
                    Dialect::Paper => format!(r"(\exists S \subset V : {asked})"),
                    _ => self.call(Function::SomeCut, &[asked]),
                }
            }
            Number::Aggregate(aggregate) if self.dialect == Dialect::Paper => {
                return self.ranged(aggregate);
            }
            Number::Aggregate(aggregate) => return self.aggregate(aggregate, within),
            Number::Of(Derived::Complement, number) => {
                self.call(Function::Complement, &[inner(number)])
            }
            Number::Of(Derived::Without, number) => self.call(Function::Without, &[inner(number)]),
            Number::Unary(operator, operand) => return self.unary(*operator, operand, within),
            Number::Binary(operator, operands) => return self.binary(*operator, operands, within),
        };
        (text, Bond::Atom)
    }

    /// A name from outside. In TeX it keeps only what is harmless.
    fn word(&self, name: &str) -> String {
        if !self.is_tex() || (name.len() == 1 && name != "_") {
            return name.into();
        }
        let harmless: String = name.chars().map(|c| if c.is_ascii() { c } else { '?' }).collect();
        format!(r"\mathrm{{{}}}", harmless.replace('_', r"\_"))
    }

    fn symbol(&self, word: &Word) -> String {
        match (word.symbol, self.dialect) {
            (Some([unicode, _]), Dialect::Unicode) => unicode.into(),
            (Some([_, tex]), Dialect::Tex | Dialect::Paper) => tex.into(),
            _ => self.word(word.name),
        }
    }

    fn call(&self, function: Function, arguments: &[String]) -> String {
        format!("{}({})", self.word(function.word().name), arguments.join(", "))
    }

    fn matrix(&self, matrix: WhichMatrix) -> String {
        self.word(matrix.map_or("rho", words::matrix_name))
    }

    /// The letter is given in Unicode and in TeX.
    fn subscripted(&self, [letter, command]: [&str; 2], place: &str) -> String {
        match restyled(place, "₀₁₂₃₄₅₆₇₈₉") {
            Some(lowered) if self.dialect == Dialect::Unicode => format!("{letter}{lowered}"),
            _ => format!("{}_{{{place}}}", self.pick(letter, letter, command)),
        }
    }

    fn eigenvalue(&self, matrix: WhichMatrix, place: String) -> String {
        // A subscript α would name the matrix, and not the place.
        let is_in_words =
            self.dialect == Dialect::Source || ["α", r"\alpha"].contains(&place.as_str());
        match matrix {
            None if is_in_words => self.call(Function::Eigenvalue, &[place]),
            _ if is_in_words => self.call(Function::Eigenvalue, &[self.matrix(matrix), place]),
            None => self.subscripted(["λ", r"\lambda"], &place),
            Some(GraphMatrix::Laplacian) => self.subscripted(["μ", r"\mu"], &place),
            Some(GraphMatrix::Q) => self.subscripted(["q"; 2], &place),
            Some(GraphMatrix::Distance) => self.subscripted(["∂", r"\partial"], &place),
            Some(_) => {
                format!("{}({})", self.subscripted(["λ", r"\lambda"], &place), self.matrix(matrix))
            }
        }
    }

    fn local(&self, local: Local, within: Within) -> String {
        let end = |at: At| if at == At::LargerEnd { 'u' } else { 'v' };
        match local {
            Local::Eigenvalue if self.dialect == Dialect::Paper => EIGENVALUE_IN_HAND.into(),
            Local::Place if self.dialect == Dialect::Paper => self.counter().into(),
            Local::Cut(Measure::Removed) if self.dialect == Dialect::Paper => "|S|".into(),
            Local::Cut(Measure::Components) if self.dialect == Dialect::Paper => "c(G - S)".into(),
            Local::Cut(Measure::OddComponents) if self.dialect == Dialect::Paper => {
                "o(G - S)".into()
            }
            Local::Cut(Measure::Isolated) if self.dialect == Dialect::Paper => "i(G - S)".into(),
            Local::Degree(at) if within == Within::Symbols => format!("d_{}", end(at)),
            Local::MeanDegree(at) if within == Within::Symbols => format!("m_{}", end(at)),
            _ => self.word(local.word().name),
        }
    }

    pub fn graph(&self, graph: &GraphTerm) -> String {
        graph.map(|size| self.number(size)).text(self.pick(
            Style::Words,
            Style::Unicode,
            Style::Tex,
        ))
    }

    fn related(&self, Related { kinship, graph, .. }: &Related) -> String {
        let sizes: Vec<String> = graph.sizes.iter().map(|size| self.number(size)).collect();
        let is_plain = self.dialect == Dialect::Source
            && *kinship != Kinship::Is
            && sizes.concat().bytes().all(|byte| byte.is_ascii_digit());
        let name = match graph.maker {
            Maker::Complete if is_plain => format!("K{}", sizes[0]),
            Maker::Cycle if is_plain => format!("C{}", sizes[0]),
            Maker::Path if is_plain => format!("P{}", sizes[0]),
            Maker::Multipartite if is_plain => format!("K({})", sizes.join(",")),
            _ => self.graph(graph),
        };
        self.call(Function::Relates(*kinship), &[name])
    }

    /// `G ≅ H` and `H-free`, where the dialect has them.
    fn printed_relation(&self, class: &Number, wanted: bool) -> Option<String> {
        let Number::Relates(related) = class else { return None };
        let graph = related.graph.map(|size| self.number(size));
        let style = self.pick(None, Some(Style::Unicode), Some(Style::Tex))?;
        match (related.kinship, wanted) {
            _ if self.parameters.contains(&"G") => None,
            (Kinship::Is, true) => {
                Some(format!("G {} {}", self.pick("", "≅", r"\cong"), graph.text(style)))
            }
            (Kinship::Is, false) => {
                Some(format!("G {} {}", self.pick("", "≇", r"\not\cong"), graph.text(style)))
            }
            (Kinship::Contains, false) => {
                Some(graph.operand(style) + self.pick("", "-free", r"\text{-free}"))
            }
            _ => None,
        }
    }

    fn elsewhere(&self, Elsewhere { graph, number, .. }: &Elsewhere) -> String {
        let inner = self.number(number);
        let is_one_word = matches!(number, Number::Index | Number::Count(_) | Number::Named(..))
            && !inner.contains("(G)");
        if is_one_word {
            format!("{inner}({})", self.graph(graph))
        } else {
            self.call(Function::Of, &[self.graph(graph), inner])
        }
    }

    /// A letter for the place in a sum that is no parameter.
    fn counter(&self) -> &'static str {
        ["i", "j", "l", "h", "p"]
            .into_iter()
            .find(|letter| !self.parameters.contains(letter))
            .unwrap_or("i")
    }

    /// With its range, and its condition, under its sign.
    fn ranged(&self, aggregate: &Aggregate) -> (String, Bond) {
        let Aggregate { fold, domain, matrix, term, filter, .. } = aggregate;
        let counter = self.counter();
        let mut range = Vec::from_iter(
            filter.iter().map(|filter| self.condition_text_within(filter, Within::Symbols)),
        );
        range.extend(aggregate.tells_ends_apart().then(|| r"d_u \ge d_v".into()));
        let over = match domain {
            Domain::Vertices => r"v \in V".into(),
            Domain::Edges => r"uv \in E".into(),
            Domain::Cuts => r"S \subset V".into(),
            Domain::Eigenvalues | Domain::Places if range.is_empty() => {
                format!(r"1 \le {counter} \le n")
            }
            Domain::Eigenvalues | Domain::Places => counter.into(),
        };
        let range =
            if range.is_empty() { over } else { format!(r"{over} : {}", range.join(r",\ ")) };
        let (text, bond) = match fold {
            Fold::Sum if term.is_one() => (format!(r"\left|\{{{range}\}}\right|"), Bond::Atom),
            _ => {
                let sign = match fold {
                    Fold::Sum => "sum",
                    Fold::Min => "min",
                    Fold::Max => "max",
                };
                (
                    format!(
                        r"\{sign}_{{{range}}} {}",
                        self.part(term, Within::Symbols, Bond::Quotient)
                    ),
                    Bond::Sum,
                )
            }
        };
        let eigenvalue = self.eigenvalue(*matrix, counter.into());
        (
            if *domain == Domain::Eigenvalues {
                text.replace(EIGENVALUE_IN_HAND, &eigenvalue)
            } else {
                text
            },
            bond,
        )
    }

    /// A plain sum over vertices or edges gets its symbol, and any other its word.
    fn aggregate(&self, aggregate: &Aggregate, within: Within) -> (String, Bond) {
        let Aggregate { fold, domain, term, filter, .. } = aggregate;
        let has_symbol = self.dialect != Dialect::Source
            && within == Within::Nothing
            && matches!(domain, Domain::Vertices | Domain::Edges)
            && filter.is_none()
            && !term.has(&|number| matches!(number, Number::Aggregate(_)))
            && !aggregate.tells_ends_apart();
        if !has_symbol {
            let mut arguments = Vec::from_iter(
                (*domain == Domain::Eigenvalues).then(|| self.matrix(aggregate.matrix)),
            );
            arguments.push(self.bonded(term, Within::Words).0);
            arguments.extend(
                filter.iter().map(|filter| self.condition_text_within(filter, Within::Words)),
            );
            return (self.call(Function::Aggregate(*fold, *domain), &arguments), Bond::Atom);
        }

        let sign = match fold {
            Fold::Sum => self.pick("", "∑", r"\sum"),
            Fold::Min => self.pick("", "min", r"\min"),
            Fold::Max => self.pick("", "max", r"\max"),
        };
        let range = if *domain == Domain::Vertices { "v" } else { "{uv}" };
        // A sum takes in all the factors after it, so it holds together no better than a plus.
        (format!("{sign}_{range} {}", self.part(term, Within::Symbols, Bond::Quotient)), Bond::Sum)
    }

    fn unary(&self, operator: Unary, operand: &Number, within: Within) -> (String, Bond) {
        let [open, close] = match operator {
            Unary::Negate => {
                return (
                    format!(
                        "{}{}",
                        self.pick("-", "−", "-"),
                        self.part(operand, within, Bond::Power)
                    ),
                    Bond::Sum,
                );
            }
            Unary::Sqrt => self.pick(["sqrt(", ")"], ["√(", ")"], [r"\sqrt{", "}"]),
            Unary::Floor if self.dialect == Dialect::Paper => [r"\left\lfloor ", r"\right\rfloor"],
            Unary::Ceil if self.dialect == Dialect::Paper => [r"\left\lceil ", r"\right\rceil"],
            Unary::Floor => self.pick(["floor(", ")"], ["⌊", "⌋"], [r"\lfloor ", r"\rfloor"]),
            Unary::Ceil => self.pick(["ceil(", ")"], ["⌈", "⌉"], [r"\lceil ", r"\rceil"]),
            Unary::Abs if self.dialect == Dialect::Paper => [r"\left|", r"\right|"],
            Unary::Abs => self.pick(["abs(", ")"], ["abs(", ")"], [r"\mathrm{abs}(", ")"]),
            Unary::Ln => self.pick(["log(", ")"], ["log(", ")"], [r"\log(", ")"]),
            Unary::Exp => self.pick(["exp(", ")"], ["exp(", ")"], [r"\exp(", ")"]),
            Unary::Cos => self.pick(["cos(", ")"], ["cos(", ")"], [r"\cos(", ")"]),
            Unary::Sin => self.pick(["sin(", ")"], ["sin(", ")"], [r"\sin(", ")"]),
        };
        let mut inner = self.bonded(operand, within).0;
        if matches!(operator, Unary::Cos | Unary::Sin)
            && self.is_tex()
            && !self.parameters.contains(&"pi")
        {
            inner = inner.replace(r"\mathrm{pi}", r"\pi ");
        }
        (format!("{open}{inner}{close}"), Bond::Atom)
    }

    fn binary(&self, operator: Binary, [a, b]: &[Number; 2], within: Within) -> (String, Bond) {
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
            Binary::Divide if self.is_tex() => (command("frac"), Bond::Power),
            // A slash after the exponent 1 would be taken for a part of it.
            Binary::Divide if part(a, Bond::Quotient).ends_with("^1") => {
                (format!("({})/{}", part(a, Bond::Sum), part(b, Bond::Power)), Bond::Quotient)
            }
            Binary::Divide => infix("/", Bond::Power, Bond::Quotient),
            Binary::Remainder if self.is_tex() => {
                (infix(r" \bmod ", Bond::Power, Bond::Quotient).0, Bond::Sum)
            }
            Binary::Remainder => infix(" % ", Bond::Power, Bond::Quotient),
            Binary::Power => {
                let exponent = part(b, Bond::Atom);
                let raised =
                    restyled(&exponent, "⁰¹²³⁴⁵⁶⁷⁸⁹").unwrap_or_else(|| format!("^{exponent}"));
                let exponent = self.pick(
                    format!("^{exponent}"),
                    raised,
                    format!("^{{{}}}", part(b, Bond::Sum)),
                );
                // `n^0` is the nullity, and `e^n` may be a power of Euler's number.
                let base = match (a, b) {
                    (Number::Variable(Variable::N), Number::Constant(zero, _))
                        if zero.is_zero() =>
                    {
                        "(n)".into()
                    }
                    (Number::Variable(Variable::E), _) if b.varies_with_the_graph() => {
                        self.word("excess")
                    }
                    _ => part(a, Bond::Atom),
                };
                (base + &exponent, Bond::Power)
            }
            Binary::Choose if self.is_tex() => (command("binom"), Bond::Atom),
            Binary::Choose => call("C"),
            Binary::Min => call("min"),
            Binary::Max => call("max"),
            Binary::Log => call("log"),
        }
    }

    /// Factors stand side by side where that cannot be misread.
    fn product(&self, a: &Number, b: &Number, within: Within) -> (String, Bond) {
        let (left, right) =
            (self.part(a, within, Bond::Product), self.part(b, within, Bond::Power));
        let is_digit = |c: char| c.is_ascii_digit();
        let sign = if right.starts_with(is_digit)
            || (left.ends_with(is_digit) && right.starts_with(r"\frac"))
        {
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
