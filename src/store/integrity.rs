//! Whether a file is as its format defines it.

use std::collections::BTreeMap;

use rusqlite::Connection;

use super::file::File;
use crate::error::Result;

impl File {
    /// A number that changes whenever another connection commits.
    pub fn version(&self) -> Result<i64> {
        Ok(self.connection.pragma_query_value(None, "data_version", |row| row.get(0))?)
    }

    /// The tables and views that are missing or not as `create` makes them, and all triggers.
    /// A user's own tables, views and indexes do no harm.
    pub fn altered_from(
        &self,
        create: impl FnOnce(&Connection) -> Result<()>,
    ) -> Result<Vec<String>> {
        let fresh = Connection::open_in_memory()?;
        create(&fresh)?;
        let ours = definitions(&self.connection)?;
        let mut altered: Vec<String> =
            ours.keys().filter(|name| name.starts_with("trigger ")).cloned().collect();
        for (name, definition) in definitions(&fresh)? {
            if ours.get(&name) != Some(&definition) {
                altered.push(name);
            }
        }
        Ok(altered)
    }

    /// What SQLite finds wrong with the pages and the indexes of the file.
    pub fn damage(&self) -> Result<Vec<String>> {
        let mut messages: Vec<String> =
            self.rows("PRAGMA integrity_check(5)", [], |row| row.get(0))?;
        messages.retain(|message| message != "ok");
        Ok(messages)
    }
}

/// Each object by its kind and name, with its SQL bare of comments and layout.
fn definitions(connection: &Connection) -> Result<BTreeMap<String, String>> {
    let mut statement =
        connection.prepare("SELECT type || ' ' || name, coalesce(sql, '') FROM sqlite_schema")?;
    let rows = statement.query_map([], |row| Ok((row.get(0)?, bare(&row.get::<_, String>(1)?))))?;
    Ok(rows.collect::<rusqlite::Result<_>>()?)
}

/// Drops only what SQLite ignores too. To SQLite, a space outside ASCII is a letter of a name, and
/// quoted text has no comments.
fn bare(sql: &str) -> String {
    let mut bare = String::new();
    let mut rest = sql;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let up_to = |end: char| after.find(end).map_or(rest.len(), |index| index + 2);
        let (length, is_layout) = match first {
            '-' if after.starts_with('-') => (up_to('\n'), true),
            ' ' | '\t' | '\n' | '\r' => (1, true),
            '\'' | '"' | '`' => (up_to(first), false),
            '[' => (up_to(']'), false),
            _ => (first.len_utf8(), false),
        };
        if !is_layout {
            bare.push_str(&rest[..length]);
        } else if !bare.ends_with(' ') {
            bare.push(' ');
        }
        rest = &rest[length..];
    }
    bare.trim_end_matches(' ').into()
}
