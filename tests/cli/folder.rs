//! A scratch folder in which to run the binary.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use rusqlite::Connection;
use rusqlite::types::Value as Sql;
use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_perron");
pub const RESULTS: &str =
    "SELECT n, m, blocks, rho, status, method FROM maximisers ORDER BY 1, 2, 3";

pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code(), out, err }
    }
}

impl Outcome {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no {text:?} in {self:#?}");
        self
    }

    /// Ends with exit code 2 and names the cause.
    #[track_caller]
    pub fn refuses(self, cause: &str) -> Self {
        assert!(self.err.contains(cause), "no {cause:?} in {self:#?}");
        self.exits(2)
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }
}

/// Splits at spaces, except between single quotes.
pub fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(
            |(index, part)| {
                if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }
            },
        )
        .collect()
}

impl Folder {
    /// A folder in which the given commands have succeeded.
    #[track_caller]
    pub fn after(lines: &[&str]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for line in lines {
            folder.ok(line);
        }
        folder
    }

    /// A folder whose `perron.db` is a copy of a file of the project.
    pub fn with_database(source: &str) -> Self {
        let folder = Self::after(&[]);
        folder.write(
            "perron.db",
            fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(source)).unwrap(),
        );
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    pub fn files(&self) -> Vec<String> {
        let mut names: Vec<_> = fs::read_dir(self.0.path())
            .unwrap()
            .map(|file| file.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.args(words(line)).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn pipe(&self, line: &str, input: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
        child.wait_with_output().unwrap().into()
    }

    pub fn run(&self, line: &str) -> Outcome {
        self.command(line).output().unwrap().into()
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> Outcome {
        self.run(line).exits(0)
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        self.ok(&format!("{line} --json")).json()
    }

    pub fn connect(&self, name: &str) -> Connection {
        Connection::open(self.path(name)).unwrap()
    }

    /// Changes `perron.db` behind the program's back.
    pub fn tamper(&self, sql: &str) {
        let connection = self.connect("perron.db");
        connection.pragma_update(None, "foreign_keys", false).unwrap();
        assert!(connection.execute(sql, []).unwrap() > 0, "{sql}");
    }

    /// Like [`Self::tamper`], for several statements, and with the table's own checks off.
    pub fn forge(&self, sql: &str) {
        let lax = "PRAGMA foreign_keys = OFF; PRAGMA ignore_check_constraints = ON;";
        self.connect("perron.db").execute_batch(&format!("{lax} {sql}")).unwrap();
    }

    /// The rows of a query on `perron.db`, as the sqlite3 shell prints them.
    pub fn query(&self, sql: &str) -> Vec<String> {
        let connection = self.connect("perron.db");
        let mut statement = connection.prepare(sql).unwrap();
        let columns = statement.column_count();
        let text = |value| match value {
            Sql::Integer(integer) => integer.to_string(),
            Sql::Real(real) => real.to_string(),
            Sql::Text(text) => text,
            Sql::Null | Sql::Blob(_) => String::new(),
        };
        let rows = statement.query_map([], |row| {
            Ok((0..columns)
                .map(|column| text(row.get_unwrap(column)))
                .collect::<Vec<_>>()
                .join("|"))
        });
        rows.unwrap().map(Result::unwrap).collect()
    }
}

/// One text as editors on different systems save it.
pub fn encodings(text: &str) -> [Vec<u8>; 5] {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |order: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(order).collect();
    [
        text.into(),
        text.trim_end().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        windows.clone().into(),
    ]
}
