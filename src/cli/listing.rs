//! Results that are printed one by one, as they are found. With `--json` they make one array.

use std::io::{self, Write};

use serde::Serialize;

use super::context::Context;
use crate::error::{Error, Result};

#[derive(Default)]
pub struct Listing {
    count: u64,
    /// Why printing has stopped, if it has.
    failure: Option<Error>,
}

impl Listing {
    /// Prints one result at once, as JSON or as the text.
    pub fn print(&mut self, context: &mut Context, result: &impl Serialize, text: &str) {
        let opening: &[u8] = if self.count == 0 { b"[" } else { b"," };
        self.count += 1;
        let mut print = || {
            context.clear_progress();
            if context.json {
                context.out.write_all(opening)?;
                serde_json::to_writer(&mut context.out, result).map_err(io::Error::from)?;
            } else {
                context.print_text(text)?;
            }
            Ok(context.out.flush()?)
        };
        if self.failure.is_none() {
            self.failure = print().err();
        }
    }

    /// Closes the array. An empty one is printed only for a job that has succeeded.
    pub fn finish(self, context: &mut Context, has_succeeded: bool) -> Result<()> {
        self.failure.map_or(Ok(()), Err)?;
        match self.count {
            0 if context.json && has_succeeded => context.print_text("[]\n"),
            1.. if context.json => context.print_text("]\n"),
            _ => Ok(()),
        }
    }
}
