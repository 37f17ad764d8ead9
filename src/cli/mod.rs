//! The command line: it parses arguments, runs a job and prints. One file for each command, and a
//! few that they share.
//!
//! Results go to standard output and everything else to standard error.

mod args;
mod build;
mod cell_keys;
mod check;
mod compare;
mod context;
mod describe;
mod experiment;
mod explore;
mod export;
mod extremal;
mod global;
mod graph_flags;
mod hunts;
mod inspect;
mod interrupt;
mod listing;
mod manual;
mod merge;
mod mine;
mod optimise;
mod phases;
mod plan_flags;
mod progress;
mod prove;
mod refute;
mod report;
mod search_flags;
mod show;
mod solve;
mod status;
mod verify;

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::error::{Error, Result, bail};
use args::{Cli, Command};
use context::Context;

/// The exit code of an error.
const ERROR: u8 = 2;

/// Runs the command line of this process.
pub fn run() -> ExitCode {
    ExitCode::from(run_with(std::env::args_os().collect()))
}

/// Runs a command line, whose first word names the program, and returns the exit code.
pub fn run_with(words: Vec<OsString>) -> u8 {
    let Cli { command, global } = Cli::try_parse_from(&words).unwrap_or_else(|error| {
        // The message repeats the arguments, which are to reach the terminal as plain text.
        if words.iter().any(|word| word.to_string_lossy().contains(char::is_control))
            && error.use_stderr()
        {
            progress::announce(error.render().to_string().trim_end());
            std::process::exit(ERROR.into());
        }
        error.exit()
    });
    let arguments = words.iter().skip(1).map(|word| word.to_string_lossy().into_owned());
    let outcome = Context::new(global, arguments).and_then(|mut context| {
        let done = dispatch(command, &mut context);
        let flushed = context.out.flush().map_err(Error::from);
        match done.and(flushed) {
            // A reader that has seen enough changes no finding.
            Err(Error::Io(error)) if error.kind() == ErrorKind::BrokenPipe => Ok(context.exit),
            Ok(()) => Ok(context.exit),
            Err(error) => Err(Error::Invalid(context.with_database(&error.to_string()))),
        }
    });
    outcome.map(|exit| exit as u8).unwrap_or_else(|error| {
        progress::announce(format!("error: {error}"));
        ERROR
    })
}

fn dispatch(command: Command, context: &mut Context) -> Result<()> {
    let needs_one_matrix = matches!(
        command,
        Command::Experiment(_)
            | Command::Optimise(_)
            | Command::Refute(_)
            | Command::Extremal(_)
            | Command::Prove(_)
            | Command::Inspect(_)
            | Command::Compare(_)
    );
    if let Some(range) = context.range().filter(|_| needs_one_matrix) {
        bail!(
            Invalid,
            "this command works with one matrix, and cannot take the range alpha = {range}; give \
             one value, as in --alpha 1/4"
        );
    }
    match command {
        Command::Build(args) => build::run(&args, context),
        Command::Solve(args) => solve::run(&args, context),
        Command::Show(args) => show::run(&args, context),
        Command::Explore(args) => explore::run(&args, context),
        Command::Status => status::run(context),
        Command::Experiment(args) => experiment::run(&args, context),
        Command::Check(args) => check::run(&args, context),
        Command::Optimise(args) => optimise::run(&args, context),
        Command::Mine(args) => mine::run(&args, context),
        Command::Extremal(args) => extremal::run(args, context),
        Command::Refute(args) => refute::run(args, context),
        Command::Report(args) => report::run(&args, context),
        Command::Prove(args) => prove::run(&args, context),
        Command::Verify(args) => verify::run(&args, context),
        Command::Merge(args) => merge::run(&args, context),
        Command::Inspect(args) => inspect::run(&args, context),
        Command::Compare(args) => compare::run(&args, context),
        Command::Export(args) => export::run(&args, context),
        Command::Completions { shell } => manual::completions(shell, context),
        Command::Man => manual::man(context),
    }
}
