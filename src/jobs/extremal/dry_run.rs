//! What `extremal --dry-run` says: how each problem was read, and which method will prove its rows.

use std::collections::BTreeMap;

use serde_json::json;

use super::Extremal;
use crate::error::Result;
use crate::extremal::planned_method;
use crate::jobs::output::Printable;
use crate::text::spans;

/// The methods of later rows are not worked out.
const MAX_ROWS: usize = 1000;

impl Extremal {
    /// Fails where [`Self::run`] would before its first row, and changes nothing. It says the same
    /// for every shard, and its first line is the matrix.
    pub(crate) fn dry_run(&self) -> Result<Printable> {
        self.budget()?;
        // The folder of a shard's file is made only when its job is submitted.
        let db = self.db.clone().filter(|db| db.exists());
        Self { db, ..self.clone() }.stored(&self.work()?.tasks)?;
        let (mut text, mut problems) = (format!("{}\n", self.matrix), Vec::new());
        for (problem, keys) in (Self { shard: None, ..self.clone() }).work()?.tasks {
            let mut methods: BTreeMap<String, Vec<u64>> = BTreeMap::new();
            for &key in keys.iter().take(MAX_ROWS) {
                methods.entry(planned_method(&problem, key)).or_default().push(key.into());
            }
            let (statement, definitions) = (&problem.statement, problem.quantity().definitions());
            text += &format!("read as: {statement}\n");
            definitions.iter().for_each(|line| text += &format!("  here {line}\n"));
            let mut methods = Vec::from_iter(methods);
            methods.sort_by_key(|method| method.1[0]);
            for (method, keys) in &methods {
                text += &format!("  {} = {}: {method}\n", statement.key.letter(), spans(keys));
            }
            let methods = Vec::from_iter(
                methods.iter().map(|(method, keys)| json!({"method": method, "keys": keys})),
            );
            problems.push(json!({
                "problem": statement.to_string(), "definitions": definitions, "methods": methods
            }));
        }
        text += "A row whose proof is past the budget gets a candidate.\n";
        Ok(Printable { text, json: json!({"index_of": self.matrix, "problems": problems}) })
    }
}
