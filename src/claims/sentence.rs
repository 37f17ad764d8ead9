//! Claims as sentences. A sentence is made from the compiled claim, so it cannot say more than the
//! claim tests.

use super::Claim;
use super::claim::{Family, WITH_EQUALITY};
use super::parameters::MAX_PARAMETER;
use crate::formula::syntax::print::{Dialect, Phrase, Typesetter};
use crate::formula::syntax::tree::{Condition, Number, Relation};
use crate::text::{is_same_but_for_spaces, joined};

impl Claim {
    fn typesetter(&self, dialect: Dialect) -> Typesetter<'_> {
        let names = self.draft.parameters.iter().map(|parameter| parameter.0.text.as_str());
        Typesetter { dialect, parameters: names.collect() }
    }

    /// What the claim asserts, as it was read, in plain words.
    pub fn read_as(&self) -> String {
        let typesetter = self.typesetter(Dialect::Source);
        let mut winners = Phrase(vec![String::new()]);
        self.winners(&typesetter, false, &mut winners);
        let winners = (!self.families.is_empty()).then(|| winners.plain());
        joined(
            winners.into_iter().chain(self.holds.iter().map(
                |holds| match holds.equality_parts() {
                    Some((bound, cases)) => {
                        typesetter.condition_text(&bound)
                            + WITH_EQUALITY
                            + &typesetter.condition_text(cases)
                    }
                    None => typesetter.condition_text(holds),
                },
            )),
            ", and ",
        )
    }

    /// Its `where`, likewise.
    pub fn where_read_as(&self) -> Option<String> {
        Some(self.typesetter(Dialect::Source).condition_text(self.restriction.as_ref()?))
    }

    /// Both in one line, if that differs from what was typed by more than spaces.
    pub fn reading_if_other(&self) -> Option<String> {
        let typesetter = self.typesetter(Dialect::Source);
        let parts = self.holds.as_ref().and_then(Condition::equality_parts);
        let (bound, cases) = parts.map_or((self.holds.clone(), None), |(bound, cases)| {
            (Some(bound), Some(cases.clone()))
        });
        let conditions = [
            (&self.draft.holds, &bound),
            (&self.draft.equality, &cases),
            (&self.draft.condition, &self.restriction),
        ];
        let is_same =
            conditions.into_iter().filter_map(|(text, tree)| text.as_ref().zip(tree.as_ref())).all(
                |(text, tree)| is_same_but_for_spaces(&text.text, &typesetter.condition_text(tree)),
            );
        let are_families_same =
            self.draft.maximiser.iter().zip(&self.families).all(|(text, family)| {
                is_same_but_for_spaces(
                    text.text.rsplit('=').next().unwrap_or_default(),
                    &typesetter.family(family),
                )
            });
        let restriction =
            self.where_read_as().map(|text| format!("where {text}: ")).unwrap_or_default();
        (!is_same || !are_families_same).then(|| restriction + &self.read_as())
    }

    /// The claim as a sentence. If it is `brief`, a family that has a name is given by that alone.
    pub fn sentence(&self, dialect: Dialect, brief: bool) -> Phrase {
        let typesetter = self.typesetter(dialect);
        let mut phrase = Phrase(vec![String::new()]);
        for index in 0..self.draft.parameters.len() {
            phrase.words(if index == 0 { "for " } else { "and " });
            phrase.formula(typesetter.range(
                index,
                self.scope.least[index],
                self.scope.most[index],
            ));
            phrase.words(if index + 1 == self.draft.parameters.len() { ", " } else { " " });
        }

        let restrictions = [&self.scope.condition].into_iter().chain(&self.filter);
        let restrictions: Vec<Condition> =
            restrictions.flat_map(|part| part.clone().conjuncts()).collect();
        if self.needs_connected || !restrictions.is_empty() {
            phrase.words("if ");
            phrase.words(if self.needs_connected { "the graph is connected" } else { "" });
            phrase.words(if self.needs_connected && !restrictions.is_empty() {
                " and "
            } else {
                ""
            });
            // A lone `or` needs its brackets too after "connected and".
            let is_bracketed =
                self.needs_connected && matches!(restrictions[..], [Condition::Any(_)]);
            phrase.words(if is_bracketed { "(" } else { "" });
            typesetter.condition(&Condition::All(restrictions), &mut phrase);
            phrase.words(if is_bracketed { ")" } else { "" });
            phrase.words(", then ");
        }
        self.winners(&typesetter, brief, &mut phrase);
        if let Some(holds) = &self.holds {
            phrase.words(if self.families.is_empty() { "" } else { ", and " });
            match holds {
                Condition::Compare(Number::Maximisers, Relation::EQUAL, count)
                    if count.is_one() =>
                {
                    phrase.words("the maximiser is unique")
                }
                Condition::Compare(Number::Maximisers, Relation::AT_LEAST, count)
                    if *count == Number::integer(2) =>
                {
                    phrase.words("the maximiser is not unique")
                }
                _ => typesetter.condition(holds, &mut phrase),
            }
        }
        if self.draft.eventually {
            phrase.words(" for all large ");
            phrase.formula("n".into());
        }
        phrase.words(".");

        if self.is_about_disconnected() {
            phrase.words(" The graph need not be connected.");
        }
        let opening = &mut phrase.0[0];
        if let Some(first) = opening.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        phrase
    }

    fn winners(&self, typesetter: &Typesetter<'_>, brief: bool, phrase: &mut Phrase) {
        let (before, between, after) = match &self.families[..] {
            [] => return,
            _ if self.draft.exactly => ("the maximisers are exactly ", " and ", ""),
            [Family::Shape(_)] | [_, _, ..] if self.draft.some => {
                ("some maximiser is ", " or ", "")
            }
            [Family::Shape(_)] | [_, _, ..] => ("every maximiser is ", " or ", ""),
            [_] if self.draft.some => ("", "", " is a maximiser"),
            [_] => ("", "", " is the only maximiser"),
        };
        phrase.words(before);
        for (index, (family, text)) in self.families.iter().zip(&self.draft.maximiser).enumerate() {
            phrase.words(if index == 0 { "" } else { between });
            let name = text.text.split_once('=').map(|parts| parts.0.trim());
            let name = name.filter(|name| {
                name.len() <= 6 && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
            });
            phrase.formula(match name {
                Some(name) if brief => name.into(),
                Some(name) => format!("{name} = {}", typesetter.family(family)),
                None => typesetter.family(family),
            });
        }
        phrase.words(after);
    }
}

impl Typesetter<'_> {
    fn family(&self, family: &Family) -> String {
        match family {
            Family::D => "D".into(),
            Family::V => "V".into(),
            Family::QuasiStar => "S".into(),
            Family::Blocks(blocks) => self.blocks(blocks.iter().map(Some)),
            Family::Shape(blocks) => self.blocks(blocks.iter().map(Option::as_ref)),
        }
    }

    fn blocks<'n>(&self, blocks: impl Iterator<Item = Option<&'n Number>>) -> String {
        let block = |block: Option<&Number>| block.map_or("*".into(), |number| self.number(number));
        format!("G({})", joined(blocks.map(block), ", "))
    }

    fn range(&self, index: usize, least: i64, most: i64) -> String {
        let name = self.number(&Number::Parameter(index));
        let [below, above] = self.pick(["<=", ">="], ["≤", "≥"], [r"\le", r"\ge"]);
        match most {
            MAX_PARAMETER => format!("{name} {above} {least}"),
            _ => format!("{least} {below} {name} {below} {most}"),
        }
    }
}
