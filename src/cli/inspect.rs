//! `inspect`: a user's own graphs, one at a time.

use std::io::{self, Write};
use std::iter;
use std::path::{Path, PathBuf};

use super::context::{Context, Exit, say};
use super::graph_flags::ReadingFlags;
use super::progress::announce;
use crate::error::{Error, Result};
use crate::formats::files::Graphs;
use crate::jobs::families::FamilyValue;
use crate::jobs::inspect::{Event, Facts, Inspect};
use crate::text::{counted, one_line};

/// So many errors, and so many notes, are printed.
const MAX_MESSAGES: u64 = 10;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
pub struct Args {
    /// One graph, in any notation
    #[arg(group = "input")]
    graph: Option<String>,
    /// A file of graphs, in any format of docs/notations.md; - is standard input
    #[arg(long, group = "input", value_name = "FILE")]
    file: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingFlags,
    /// One line for each graph, without the other notations
    #[arg(long)]
    brief: bool,
    /// For a family in n or m: the largest eigenvalue to give, such as 'eigenvalue(Dist, 1)'
    #[arg(long, value_name = "EXPR", requires = "graph")]
    of: Option<String>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    if let Some(text) = &args.graph {
        let matrix = context.matrix()?;
        match context.watch(|control| FamilyValue::of(text, matrix, args.of.as_deref(), control))? {
            Some(family) if context.json => return context.print_json(&[family]),
            Some(family) => return context.print_text(&family.to_string()),
            None if args.of.is_some() => {
                return Err(Error::Invalid(
                    "--of is for a family: a graph expression with the letter n or m".into(),
                ));
            }
            None => {}
        }
    }
    let graphs = match (&args.file, &args.graph) {
        (Some(path), _) => Graphs::file(path),
        (None, text) => Graphs::texts(iter::once(Ok(text.clone().unwrap_or_default()))),
    };
    let mut job = Inspect::new(args.reading.applied_to(graphs));
    job.matrix = context.matrix()?;
    job.notations = !args.brief;

    let mut printer = Printer { args, printed: 0, errors: 0, notes: 0 };
    let control = context.control.clone();
    if let Some(text) = &args.graph {
        if text.trim().is_empty() {
            return Err(Error::Invalid("the text is empty".into()));
        }
        for mut facts in job.run(&control).map_err(|error| with_advice(error, text))? {
            facts.line = None;
            printer.take(Event::Graph(Box::new(facts)), context)?;
        }
        return printer.finish(context);
    }
    let outcome = job.stream(&control, |event| printer.take(event, context));
    if outcome.is_err() && printer.printed + printer.errors == 0 {
        return outcome;
    }
    printer.finish(context).and(outcome)
}

/// Points to `--file` if the text that is no graph seems to name a file.
fn with_advice(error: Error, text: &str) -> Error {
    let path = Path::new(text);
    let has_ending = path.extension().is_some_and(|ending| {
        ending.len() <= 6 && ending.as_encoded_bytes().first().is_some_and(u8::is_ascii_alphabetic)
    });
    if path.is_file() || has_ending || text == "-" {
        let name = one_line(text);
        return Error::Invalid(format!("{name} is no graph; to read a file, give --file {name}"));
    }
    error
}

struct Printer<'a> {
    args: &'a Args,
    printed: u64,
    errors: u64,
    notes: u64,
}

impl Printer<'_> {
    fn take(&mut self, event: Event, context: &mut Context) -> Result<()> {
        match event {
            Event::Graph(facts) => {
                for note in
                    facts.notes.iter().take(MAX_MESSAGES.saturating_sub(self.notes) as usize)
                {
                    context.note(format!("note: {note}"));
                    self.notes += 1;
                }
                self.print(&facts, context)
            }
            Event::Fault(_, located) => {
                context.exit = Exit::BadInput;
                self.errors += 1;
                if self.errors <= MAX_MESSAGES {
                    context.out.flush()?;
                    announce(format!("error: {located}"));
                }
                Ok(())
            }
            Event::Pause => Ok(context.out.flush()?),
        }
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
            say!(context, "{}{facts}", if first { "" } else { "\n" });
        }
        Ok(())
    }

    fn finish(&self, context: &mut Context) -> Result<()> {
        if self.errors > MAX_MESSAGES {
            announce(format!("error: and {} more", counted(self.errors - MAX_MESSAGES, "error")));
        }
        if context.json {
            say!(context, "{}", if self.printed == 0 { "[]" } else { "]" });
        }
        Ok(())
    }
}
