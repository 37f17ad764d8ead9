//! `inspect`: a user's own graphs, one at a time.

use std::io::{self, Write};
use std::path::PathBuf;

use super::context::{Context, Exit, say};
use super::progress::announce;
use crate::error::{Error, Result, bail};
use crate::graph::notation::Notation;
use crate::jobs::input::{Lines, Records};
use crate::jobs::inspect::facts::{Facts, Judge};
use crate::text::value_name;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
pub struct Args {
    /// One graph, in any notation
    #[arg(group = "input")]
    graph: Option<String>,
    /// A file with a graph on each line; - is standard input
    #[arg(long, group = "input", value_name = "FILE")]
    file: Option<PathBuf>,
    /// The notation of the input; the last five are never guessed
    #[arg(long, value_enum)]
    notation: Option<Notation>,
    /// One line for each graph, without the other notations
    #[arg(long)]
    brief: bool,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let mut printer = Printer { args, judge: Judge::default(), printed: 0 };
    let exit = match &args.file {
        Some(path) => {
            let mut records = Records::new(Lines::open(path)?, args.notation);
            let outcome = stream(&mut records, &mut printer, context);
            printer.finish(context).and(outcome)?
        }
        None => {
            let facts = printer.read(args.graph.as_deref().unwrap_or_default(), None)?;
            printer.print(&facts, context)?;
            printer.finish(context).map(|()| Exit::Success)?
        }
    };
    context.exit = exit;
    Ok(())
}

fn stream(records: &mut Records, printer: &mut Printer<'_>, context: &mut Context) -> Result<Exit> {
    let mut exit = Exit::Success;
    while let Some((line, text)) = records.next(|| context.out.flush())? {
        match printer.read(&text, Some(line)) {
            Ok(facts) => printer.print(&facts, context)?,
            Err(error) => {
                context.out.flush()?;
                announce(format!("error: {}, line {line}: {error}", records.lines.name));
                exit = Exit::BadInput;
            }
        }
    }
    if printer.printed == 0 && exit == Exit::Success {
        bail!(Invalid, "{} holds no graph", records.lines.name);
    }
    Ok(exit)
}

struct Printer<'a> {
    args: &'a Args,
    judge: Judge,
    printed: u64,
}

impl Printer<'_> {
    fn read(&mut self, text: &str, line: Option<u64>) -> Result<Facts> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let notation = self.args.notation.map_or_else(|| Notation::detect(text), Ok)?;
        let parsed = notation.parse(text).map_err(|error| {
            Error::Invalid(format!("read as {}: {error}", value_name(notation)))
        })?;
        Ok(Facts { line, ..self.judge.facts(&parsed, notation, !self.args.brief)? })
    }

    fn print(&mut self, facts: &Facts, context: &mut Context) -> Result<()> {
        let first = self.printed == 0;
        self.printed += 1;
        if context.json {
            context.out.write_all(if first { b"[" } else { b",\n" })?;
            serde_json::to_writer(&mut context.out, facts).map_err(io::Error::from)?;
        } else if self.args.brief {
            say!(context, "{}", facts.brief());
        } else {
            say!(context, "{}{}", if first { "" } else { "\n" }, facts.full());
        }
        Ok(())
    }

    fn finish(&self, context: &mut Context) -> Result<()> {
        if context.json {
            say!(context, "{}", if self.printed == 0 { "[]" } else { "]" });
        }
        Ok(())
    }
}
