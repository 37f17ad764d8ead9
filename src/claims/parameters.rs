//! The ranges of a claim's parameters, such as `0..2`, `5..` and `1..n`.

use super::Text;
use crate::error::Result;
use crate::formula::Reader;
use crate::formula::syntax::tree::{Condition, Number, Parameters, Relation};

/// No parameter goes beyond this, not even in a range without an upper end.
pub const MAX_PARAMETER: i64 = 1_000_000_000_000_000;

#[derive(Default)]
pub struct Ranges<'a> {
    pub names: Vec<&'a str>,
    pub least: Parameters,
    pub most: Parameters,
    /// The upper ends that are formulas in the order and the size.
    pub limits: Vec<Condition>,
}

impl<'a> Ranges<'a> {
    /// Adds a parameter. There is room for it.
    pub fn push(&mut self, name: &'a str, range: &Text) -> Result<()> {
        let index = self.names.len();
        let text = range.text.replace('−', "-");
        let (first, last) = text.split_once("..").unwrap_or((&text, &text));
        let last = last.trim_start_matches('=').trim();
        let wrong = || {
            range.error(
                0,
                "expected a range such as \"0..2\", \"5..\" or \"1..n\", within the limit of 10^15",
            )
        };
        let whole = |text: &str| {
            text.trim().parse().ok().filter(|end| (-MAX_PARAMETER..=MAX_PARAMETER).contains(end))
        };

        self.least[index] = whole(first).ok_or_else(wrong)?;
        self.most[index] = whole(last).unwrap_or(MAX_PARAMETER);
        if whole(last).is_none() && !last.is_empty() {
            let limit =
                Reader { parameters: &self.names, ..Reader::default() }.number(last, false).ok();
            let limit = limit.filter(|limit| {
                limit.has(&|part| matches!(part, Number::Variable(_) | Number::Parameter(_)))
            });
            self.limits.push(Condition::Compare(
                Number::Parameter(index),
                Relation::AT_MOST,
                limit.ok_or_else(wrong)?,
            ));
        }
        if self.least[index] > self.most[index] {
            return Err(range.error(0, "the range is empty"));
        }
        self.names.push(name);
        Ok(())
    }
}
