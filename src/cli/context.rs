//! What every command works with: the database and its matrix, standard output, and the exit code.

use std::fmt::Display;
use std::io::{self, BufWriter, Stdout, Write};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use serde::Serialize;

use super::global::Global;
use super::interrupt;
use super::progress::Progress;
use crate::control::{Control, Observer};
use crate::error::{Error, Result};
use crate::graph::{AlphaRange, Alphas, Matrix, Shard};
use crate::jobs::locate;
use crate::store::Table;
use crate::text::{self, joined, quoted};

/// How a command that did its work ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Success = 0,
    /// A claim is refuted or ill-formed, or a verification failed.
    Finding = 1,
    /// Some of the input was bad, and has been reported.
    BadInput = 2,
}

pub struct Context {
    /// The value of `--db`, if it was given.
    pub db: Option<PathBuf>,
    /// The matrix or the range that the flags name, if they do.
    pub alphas: Option<Alphas>,
    pub json: bool,
    pub out: BufWriter<Stdout>,
    /// A command sets this before it prints, so that a closed pipe cannot change it.
    pub exit: Exit,
    pub control: Control,
    progress: Arc<Progress>,
    /// The database that the command has been given to read.
    file_read: OnceLock<PathBuf>,
}

impl Context {
    /// `arguments` are those after the name of the program.
    pub fn new(global: Global, arguments: impl Iterator<Item = String>) -> Result<Self> {
        let progress = Arc::new(Progress::new(global.quiet));
        let control = Control::default()
            .observer(progress.clone())
            .threads(global.threads.unwrap_or(0).into())
            .origin(format!("perron {}", joined(arguments.map(|word| quoted(&word)), " ")));
        Ok(Self {
            alphas: global.alphas()?,
            db: global.db,
            json: global.json,
            out: BufWriter::with_capacity(1 << 16, io::stdout()),
            exit: Exit::Success,
            control,
            progress,
            file_read: OnceLock::new(),
        })
    }

    /// The one matrix that the flags name, if they do.
    pub fn asked(&self) -> Option<Matrix> {
        self.alphas.and_then(Alphas::one)
    }

    /// The range that the flags name, if they do.
    pub fn range(&self) -> Option<AlphaRange> {
        self.alphas.and_then(Alphas::range)
    }

    /// The matrix for a command that needs no database: that of the flags, or of an existing
    /// `--db`.
    pub fn matrix(&self) -> Result<Matrix> {
        match &self.db {
            Some(db) => Table::matrix_for(db, self.asked()),
            None => Ok(self.asked().unwrap_or_default()),
        }
    }

    /// Unless `--db` says otherwise, each matrix, each range and each shard has a file of its own.
    pub fn path(&self, shard: Option<Shard>) -> PathBuf {
        let stem = self.alphas.unwrap_or_default().file_stem();
        let default = shard.map_or(format!("{stem}.db"), |shard| shard.file_name(&stem, "db"));
        self.db.clone().unwrap_or(default.into())
    }

    /// The table of maximisers to read.
    pub fn table(&self) -> Result<PathBuf> {
        locate::table(self.db.as_deref(), self.alphas).map(|path| self.reading(path))
    }

    /// Likewise, or else the default database of `extremal`.
    pub fn table_or_extrema(&self) -> Result<PathBuf> {
        locate::table_or_extrema(self.db.as_deref(), self.alphas).map(|path| self.reading(path))
    }

    /// The database to read, of whatever kind.
    pub fn database(&self) -> Result<PathBuf> {
        locate::database(self.db.as_deref(), self.alphas).map(|path| self.reading(path))
    }

    /// Says once which file is read, if the user has named none.
    fn reading(&self, path: PathBuf) -> PathBuf {
        if self.file_read.set(path.clone()).is_ok() && self.db.is_none() && path.exists() {
            let others = locate::default_files().into_iter().filter(|other| *other != path);
            let others = joined(others.map(|other| other.display().to_string()), " or ");
            let advice =
                if others.is_empty() { others } else { format!("; give --db to read {others}") };
            self.note(format!("reading {}{advice}", path.display()));
        }
        path
    }

    /// Gives the commands that a text suggests in backquotes the database that was read.
    pub fn with_database(&self, text: &str) -> String {
        let Some(path) = self.file_read.get().filter(|path| **path != *"perron.db") else {
            return text.into();
        };
        let reads = |piece: &str| {
            ["status", "show", "verify", "mine"]
                .iter()
                .any(|verb| piece.starts_with(&format!("perron {verb}")))
        };
        let piece =
            |piece: &str| match reads(piece) && !piece.contains("--db") && !piece.contains('\n') {
                true => format!("{piece} --db {}", quoted(&path.to_string_lossy())),
                false => piece.into(),
            };
        joined(text.split('`').map(piece), "`")
    }

    /// A command to suggest, on the same database.
    pub fn suggestion(&self, arguments: &str) -> String {
        let path = self.path(None);
        if path == *"perron.db" {
            return format!("perron {arguments}");
        }
        format!("perron {arguments} --db {}", quoted(&path.to_string_lossy()))
    }

    /// Runs a job, and takes its progress bar away. A signal ends the process.
    pub fn watch<T>(&self, job: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
        let outcome = job(&self.control);
        self.progress.clear();
        outcome
    }

    /// Runs a job that stores results. A signal cancels it.
    pub fn watch_storing<T>(&self, job: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
        interrupt::catch(&self.control.cancel);
        self.watch(job)
    }

    /// Runs a job that prints its results as it finds them. A signal cancels it.
    pub fn watch_printing<T>(
        &mut self,
        job: impl FnOnce(&Control, &mut Self) -> Result<T>,
    ) -> Result<T> {
        interrupt::catch(&self.control.cancel);
        let outcome = job(&self.control.clone(), self);
        self.clear_progress();
        outcome
    }

    pub fn clear_progress(&self) {
        self.progress.clear();
    }

    /// Runs a job that writes a file at its end. A signal cancels it.
    pub fn watch_writing<T>(&self, job: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
        self.watch_storing(job).map_err(|error| match error {
            Error::Interrupted => Error::Io(io::Error::other("interrupted; no result was written")),
            error => error,
        })
    }

    pub fn note(&self, message: impl Display) {
        self.progress.note(&message.to_string());
    }

    pub fn print_json(&mut self, value: &impl Serialize) -> Result<()> {
        serde_json::to_writer(&mut self.out, value).map_err(io::Error::from)?;
        Ok(writeln!(self.out)?)
    }

    /// Prints a result as JSON or as its text, as the flags ask.
    pub fn print(&mut self, result: &(impl Serialize + Display)) -> Result<()> {
        if self.json { self.print_json(result) } else { self.print_text(&result.to_string()) }
    }

    /// Ids and file names come from outside, so control characters are kept from the terminal.
    pub fn print_text(&mut self, text: &str) -> Result<()> {
        Ok(self.out.write_all(text::harmless(&self.with_database(text)).as_bytes())?)
    }

    /// What `--dry-run` prints: the matrix that the job would be for.
    pub fn print_dry_run(&mut self, matrix: impl Into<Alphas>) -> Result<()> {
        let matrix: Alphas = matrix.into();
        if self.json {
            return self.print_json(&serde_json::json!({"index_of": matrix}));
        }
        Ok(writeln!(self.out, "{matrix}")?)
    }

    /// Prints rows in aligned columns. `align` has a `<` or a `>` for each.
    pub fn print_table(
        &mut self,
        align: &str,
        header: &[&str],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Result<()> {
        Ok(self.out.write_all(text::table(align, header, rows).as_bytes())?)
    }
}

/// Writes a line to standard output, and returns early if that fails.
macro_rules! say {
    ($context:expr, $($line:tt)*) => {{
        let line = format!($($line)*) + "\n";
        $context.print_text(&line)?
    }};
}
pub(super) use say;
