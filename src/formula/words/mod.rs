//! The names of the language, the other names that papers use, and help with a mistyped one.

mod classes;
mod meaning;
mod table;

pub use meaning::{
    At, Binary, Call, Count, Domain, Fold, Function, Isolated, Kinship, Local, Meaning, Trend,
    Unary, Variable, Word,
};
use table::{AMBIGUOUS, EIGENVALUE_LETTERS};
pub use table::{MATRICES, WORDS};

use crate::graph::{Graph, cuts};
use crate::spectral::matrices::GraphMatrix;
use crate::text::{grouped, joined};

/// These can name no parameter. A parameter hides any other name, so new names break no claim.
pub const RESERVED: &[&str] = &[
    "n",
    "m",
    "e",
    "rho",
    "min_degree",
    "clique_number",
    "C",
    "sqrt",
    "floor",
    "ceil",
    "min",
    "max",
    "abs",
];

/// The word that has this name or synonym.
pub fn find(name: &str) -> Option<&'static Word> {
    WORDS.iter().find(|word| word.name == name || word.synonyms.contains(&name))
}

/// The word that a letter stands for when `(G)` follows it.
pub fn find_letter(letter: &str) -> Option<&'static Word> {
    WORDS.iter().find(|word| word.letters.contains(&letter))
}

/// The first word whose meaning passes the test. The tree holds nothing that has no word.
pub fn meaning(test: impl Fn(&Meaning) -> bool) -> &'static Word {
    WORDS.iter().find(|word| test(&word.meaning)).expect("every meaning has a word")
}

pub fn matrix(name: &str) -> Option<GraphMatrix> {
    MATRICES.iter().find(|entry| entry.1.contains(&name)).map(|entry| entry.0)
}

pub fn matrix_name(matrix: GraphMatrix) -> &'static str {
    MATRICES.iter().find(|entry| entry.0 == matrix).expect("the tree holds named matrices").1[0]
}

/// The matrix of a letter for eigenvalues, such as μ. The inner nothing is the job's matrix.
pub fn eigenvalue_letter(name: &str) -> Option<Option<GraphMatrix>> {
    EIGENVALUE_LETTERS.iter().find(|entry| entry.0.contains(&name)).map(|entry| entry.1)
}

/// The refusal of a letter that papers use for different things, if it is one.
pub fn ambiguity(letter: &str, as_written: &str) -> Option<String> {
    let readings = AMBIGUOUS.iter().find(|entry| entry.0.contains(&letter))?.1;
    Some(format!(
        "`{as_written}` means different things in different papers: {readings}; write the one \
         that is meant"
    ))
}

impl Variable {
    pub fn word(self) -> &'static Word {
        meaning(|meaning| matches!(meaning, Meaning::Variable(own) if *own == self))
    }
}

impl Local {
    pub fn word(self) -> &'static Word {
        meaning(|meaning| matches!(meaning, Meaning::Local(own) if *own == self))
    }
}

impl Function {
    pub fn word(self) -> &'static Word {
        meaning(|meaning| matches!(meaning, Meaning::Function(own) if *own == self))
    }
}

impl Word {
    /// What works out its value, if it is a count or a class.
    pub fn count(&self) -> Option<&Count> {
        match &self.meaning {
            Meaning::Count(count) | Meaning::Class(count) => Some(count),
            _ => None,
        }
    }

    /// A formula in cuts that has the value of this count.
    pub fn definition(&self) -> Option<&'static str> {
        self.by_cuts.filter(|_| matches!(self.meaning, Meaning::Count(_))).map(|own| own.text)
    }
}

/// For each word and each matrix: all its spellings, and what it means.
pub fn manual() -> Vec<[String; 2]> {
    let quoted = |names: Vec<String>| joined(names.iter().map(|name| format!("`{name}`")), ", ");
    let of_word = |word: &Word| {
        let names = [word.name].into_iter().chain(word.synonyms.iter().copied()).map(String::from);
        let letters = word.letters.iter().map(|letter| format!("{letter}(G)"));
        let meaning = match (&word.meaning, word.count()) {
            (Meaning::Call(call), _) => format!("{} (n ≤ {})", word.manual, call.max_order),
            (Meaning::Formula(formula) | Meaning::Condition(formula), _) => format!("`{formula}`"),
            (_, Some(count)) if word.by_cuts.is_some() && count.max_order < cuts::MAX_ORDER => {
                format!("{} (n ≤ {}, and beyond that by its cuts)", word.manual, count.max_order)
            }
            (_, Some(count)) if u64::from(count.max_order) < Graph::MAX_ORDER => {
                format!("{} (n ≤ {})", word.manual, grouped(count.max_order.into()))
            }
            _ => word.manual.into(),
        };
        [quoted(names.chain(letters).collect()), meaning]
    };
    let of_matrix = |(_, names, manual): &(GraphMatrix, &[&str], &str)| {
        [quoted(names.iter().copied().map(String::from).collect()), format!("a matrix: {manual}")]
    };
    WORDS.iter().map(of_word).chain(MATRICES.iter().map(of_matrix)).collect()
}

/// The one word that an unknown name is plainly meant for: with capitals, with a space for its
/// underscore and the `next` name, with a letter doubled, or by its first part alone.
pub fn spelled_otherwise(name: &str, next: Option<&str>) -> Option<&'static Word> {
    let name = Some(name.to_lowercase()).filter(|name| name.len() > 2)?;
    let mut undoubled: Vec<char> = name.chars().collect();
    undoubled.dedup();
    let beginning = format!("{name}_");
    let mut longer = WORDS.iter().filter(|word| word.name.starts_with(&beginning));

    next.and_then(|next| find(&format!("{beginning}{}", next.to_lowercase())))
        .or_else(|| find(&name))
        .or_else(|| find(&String::from_iter(undoubled)))
        .or_else(|| longer.next().filter(|_| longer.next().is_none()))
}

/// The message for a name that is not known. Only a slip of the finger gets a single suggestion,
/// and only one that begins alike: `max_degre` must never lead to `min_degree`.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let name: String = name.chars().take(60).collect();
    let known: Vec<&str> = known.into_iter().collect();
    let is_slip = |other: &&&str| {
        let allowed = if other.len() < 9 { 1 } else { 2 };
        let begins_alike = other.len() > 3 && name.chars().take(3).eq(other.chars().take(3));
        let same_digits = name
            .chars()
            .filter(char::is_ascii_digit)
            .eq(other.chars().filter(char::is_ascii_digit));
        begins_alike && same_digits && strsim::damerau_levenshtein(&name, other) <= allowed
    };
    let name = crate::text::one_line(&name);
    match known.iter().filter(is_slip).collect::<Vec<_>>()[..] {
        [only] => format!("unknown {kind} `{name}`; did you mean `{only}`?"),
        _ if known.len() > 30 && name.chars().count() == 1 => format!(
            "unknown {kind} `{name}`; if it is a parameter, give option `for = {name}=1..3`"
        ),
        _ if known.len() > 30 && name == "no" => {
            format!("unknown {kind} `no`; write `not contains(H)`, or `not` before a condition")
        }
        _ if known.len() > 30 => {
            let mut nearest = known;
            nearest.sort_by(|a, b| {
                strsim::jaro_winkler(&name, b).total_cmp(&strsim::jaro_winkler(&name, a))
            });
            format!(
                "unknown {kind} `{name}`; the nearest are {}, and the manual lists all",
                joined(&nearest[..3], ", ")
            )
        }
        _ => format!(
            "unknown {kind} `{name}`; the choices are {}",
            crate::text::one_line(&known.join(", "))
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_has_a_row_for_each_word() {
        let page = include_str!("../../../docs/formulas.md");
        let rows =
            manual().into_iter().map(|[spellings, meaning]| format!("| {spellings} | {meaning} |"));
        let missing: Vec<String> = rows.filter(|row| !page.contains(row)).collect();
        assert!(missing.is_empty(), "docs/formulas.md lacks\n{}", missing.join("\n"));
    }

    #[test]
    fn no_two_words_share_a_spelling() {
        for word in WORDS {
            let names = [word.name].into_iter().chain(word.synonyms.iter().copied());
            assert!(names.into_iter().all(|name| find(name) == Some(word)), "{}", word.name);
        }
    }
}
