//! Claims files. The TOML tree is walked by hand, so that every mistake has a place.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Claim, Class, Draft, Text, Verdict};
use crate::error::{Error, Result};
use crate::formula::unknown;

const KEYS: [&str; 17] = [
    "id",
    "source",
    "note",
    "status",
    "matrix",
    "over",
    "disconnected",
    "for",
    "where",
    "maximiser",
    "holds",
    "equality",
    "exactly",
    "some",
    "eventually",
    "skip_misfits",
    "known",
];
const MAX_CLAIMS: usize = 1000;

type Value<'a> = Spanned<DeValue<'a>>;

pub fn built_in() -> Vec<Claim> {
    read("claims.toml", include_str!("../../data/claims.toml"))
        .expect("the built-in claims are tested")
}

/// Statements from the literature about all graphs. They are tested only when asked for by id.
pub fn literature() -> Vec<Claim> {
    read("conjectures.toml", include_str!("../../data/conjectures.toml"))
        .expect("the built-in claims are tested")
}

/// The claims in `text`. Messages call the file `name`.
pub fn read(name: &str, text: &str) -> Result<Vec<Claim>> {
    let file = File(Text::new(name, text));
    if let Some(offset) = text.find('\u{fffd}') {
        return Err(file
            .0
            .error(offset, "this is not UTF-8 or UTF-16 text; save the file as UTF-8"));
    }
    let document = DeTable::parse(text).map_err(|error| file.syntax_error(&error))?;
    let mut claims: Vec<Claim> = Vec::new();
    for (key, value) in document.get_ref() {
        let tables = match value.get_ref() {
            _ if KEYS.contains(&key.get_ref().as_ref()) => {
                return Err(file.error(key.span(), "a line [[claim]] must come before this key"));
            }
            _ if key.get_ref() != "claim" => {
                return Err(file.error(key.span(), unknown("key", key.get_ref(), ["claim"])));
            }
            DeValue::Array(tables) if tables.len() > MAX_CLAIMS => {
                return Err(
                    file.error(key.span(), format!("a file is limited to {MAX_CLAIMS} claims"))
                );
            }
            DeValue::Array(tables) => tables,
            _ => {
                return Err(
                    file.error(key.span(), "each claim begins with [[claim]], in double brackets")
                );
            }
        };
        for table in tables.iter() {
            let claim = file.draft(table)?.compile()?;
            if claims.iter().any(|earlier| earlier.id() == claim.id()) {
                return Err(claim.draft.id.error(
                    0,
                    format!("the id `{}` is used twice", crate::text::one_line(claim.id())),
                ));
            }
            claims.push(claim);
        }
    }
    if claims.is_empty() { Err(file.0.error(0, "the file has no [[claim]]")) } else { Ok(claims) }
}

struct File(Text);

impl File {
    fn error(&self, span: Range<usize>, message: impl std::fmt::Display) -> Error {
        self.0.error(span.start, message)
    }

    fn syntax_error(&self, error: &toml::de::Error) -> Error {
        let span = error.span().unwrap_or_default();
        let curly = self
            .0
            .text
            .get(span.start..)
            .is_some_and(|rest| rest.starts_with(['“', '”', '‘', '’', '„']));
        self.error(
            span,
            format!(
                "{}{}",
                error.message(),
                if curly { "; TOML needs straight quotes" } else { "" }
            ),
        )
    }

    /// Text that stands in the file at `span`, perhaps in quotes.
    fn located(&self, span: Range<usize>, text: &str) -> Text {
        let inside = self.0.text.get(span.clone()).and_then(|written| written.find(text));
        let (line, column) = self.0.place(span.start + inside.unwrap_or(1));
        Text { line, column, ..Text::new(&self.0.origin, text) }
    }

    fn text(&self, value: &Value<'_>) -> Result<Text> {
        match value.get_ref() {
            DeValue::String(text) => Ok(self.located(value.span(), text)),
            _ => Err(self.error(value.span(), "expected text in quotes")),
        }
    }

    fn class(&self, value: &Value<'_>) -> Result<Class> {
        let classes = [Class::Maximisers, Class::Threshold, Class::Graphs];
        let named =
            classes.into_iter().find(|class| value.get_ref().as_str() == Some(class.name()));
        named.ok_or_else(|| {
            self.error(value.span(), "expected \"maximisers\", \"threshold\" or \"graphs\"")
        })
    }

    fn flag(&self, value: &Value<'_>) -> Result<bool> {
        value.get_ref().as_bool().ok_or_else(|| self.error(value.span(), "expected true or false"))
    }

    fn parameters(&self, value: &Value<'_>) -> Result<Vec<(Text, Text)>> {
        let table = value
            .get_ref()
            .as_table()
            .ok_or_else(|| self.error(value.span(), "expected a table such as { d = \"0..2\" }"))?;
        let range = |range: &Value<'_>| match range.get_ref() {
            DeValue::Integer(number) => Ok(self.located(range.span(), &number.to_string())),
            _ => self.text(range),
        };
        table
            .iter()
            .map(|(name, value)| Ok((self.located(name.span(), name.get_ref()), range(value)?)))
            .collect()
    }

    fn draft(&self, table: &Value<'_>) -> Result<Draft> {
        let mut draft = Draft::default();
        for (key, value) in table
            .get_ref()
            .as_table()
            .ok_or_else(|| self.error(table.span(), "expected a table"))?
        {
            match (key.get_ref().as_ref(), value.get_ref()) {
                ("id", _) => draft.id = self.text(value)?,
                ("source", _) => draft.source = Some(self.text(value)?.text),
                ("note", _) => draft.note = Some(self.text(value)?.text),
                ("status", _) => draft.status = Some(self.text(value)?.text),
                ("for", _) => draft.parameters = self.parameters(value)?,
                ("where", _) => draft.condition = Some(self.text(value)?),
                ("maximiser", DeValue::Array(list)) => {
                    draft.maximiser =
                        list.iter().map(|family| self.text(family)).collect::<Result<_>>()?
                }
                ("maximiser", _) => draft.maximiser = vec![self.text(value)?],
                ("holds", _) => draft.holds = Some(self.text(value)?),
                ("equality", _) => draft.equality = Some(self.text(value)?),
                ("matrix", _) => draft.matrix = Some(self.text(value)?),
                ("over", _) => draft.over = Some(self.class(value)?),
                ("disconnected", _) => draft.disconnected = self.flag(value)?,
                ("some", _) => draft.some = self.flag(value)?,
                ("exactly", _) => draft.exactly = self.flag(value)?,
                ("eventually", _) => draft.eventually = self.flag(value)?,
                ("skip_misfits", _) => draft.skip_misfits = self.flag(value)?,
                ("known", known) => match [Verdict::Refuted, Verdict::IllFormed]
                    .into_iter()
                    .find(|verdict| known.as_str() == Some(verdict.name()))
                {
                    None => {
                        return Err(
                            self.error(value.span(), "expected \"refuted\" or \"ill-formed\"")
                        );
                    }
                    verdict => draft.known = verdict,
                },
                (other, _) => return Err(self.error(key.span(), unknown("key", other, KEYS))),
            }
        }
        if draft.id.text.trim().is_empty() {
            Err(self.error(table.span(), "the claim needs an `id`"))
        } else {
            Ok(draft)
        }
    }
}

impl Draft {
    /// The claim as a part of a claims file.
    pub fn to_toml(&self) -> String {
        let text = |text: &Text| toml::Value::from(text.text.clone());
        let parameters: toml::Table =
            self.parameters.iter().map(|(name, range)| (name.text.clone(), text(range))).collect();
        let values: [Option<toml::Value>; KEYS.len()] = [
            Some(text(&self.id)),
            self.source.clone().map(Into::into),
            self.note.clone().map(Into::into),
            self.status.clone().map(Into::into),
            self.matrix.as_ref().map(text),
            self.over.map(|over| over.name().into()),
            self.disconnected.then_some(true.into()),
            (!parameters.is_empty()).then(|| parameters.into()),
            self.condition.as_ref().map(text),
            (!self.maximiser.is_empty())
                .then(|| self.maximiser.iter().map(text).collect::<Vec<_>>().into()),
            self.holds.as_ref().map(text),
            self.equality.as_ref().map(text),
            self.exactly.then_some(true.into()),
            self.some.then_some(true.into()),
            self.eventually.then_some(true.into()),
            self.skip_misfits.then_some(true.into()),
            self.known.map(|known| known.name().into()),
        ];
        let lines = KEYS
            .iter()
            .zip(values)
            .filter_map(|(key, value)| Some(format!("{key} = {}\n", value?)));
        format!("[[claim]]\n{}", lines.collect::<String>())
    }
}
