//! Text files as editors save them: UTF-8 or UTF-16, with or without a BOM, with any line ending.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::{Error, Result, bail};

const MAX_LINE: usize = 1 << 28;

pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    /// The file, as messages name it.
    pub name: String,
    /// The number of the last line read.
    pub number: u64,
    after_return: bool,
}

impl Lines {
    /// `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        let name = if path == "-" { "standard input".into() } else { path.display().to_string() };
        let open = || -> io::Result<Box<dyn Read>> {
            let mut source: Box<dyn Read> =
                if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
            let mut start = Vec::new();
            source.by_ref().take(2).read_to_end(&mut start)?;
            let encoding = match start[..] {
                [1..=255, 0] => Some(UTF_16LE),
                [0, 1..=255] => Some(UTF_16BE),
                _ => None,
            };
            Ok(Box::new(
                DecodeReaderBytesBuilder::new()
                    .encoding(encoding)
                    .strip_bom(true)
                    .build(Cursor::new(start).chain(source)),
            ))
        };
        match open() {
            Ok(source) => {
                Ok(Self { reader: BufReader::new(source), name, number: 0, after_return: false })
            }
            Err(error) => bail!(Invalid, "cannot read {name}: {error}"),
        }
    }

    /// Whether the next line may have to wait for a pipe.
    pub fn is_drained(&self) -> bool {
        self.reader.buffer().len() <= usize::from(self.after_return)
    }

    /// The next line without its ending. A byte that is not text becomes U+FFFD.
    pub fn next_line(&mut self) -> Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let buffer = self
                .reader
                .fill_buf()
                .map_err(|error| Error::Invalid(format!("cannot read {}: {error}", self.name)))?;
            if std::mem::take(&mut self.after_return) && buffer.starts_with(b"\n") {
                self.reader.consume(1);
                continue;
            } else if buffer.is_empty() && line.is_empty() {
                return Ok(None);
            }
            let end = buffer.iter().position(|byte| b"\r\n".contains(byte));
            line.extend(&buffer[..end.unwrap_or(buffer.len())]);
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.reader.consume(used);
            if line.len() > MAX_LINE {
                bail!(
                    Limit,
                    "{}:{}: the line is longer than {MAX_LINE} bytes",
                    self.name,
                    self.number + 1
                );
            } else if end.is_some() || used == 0 {
                self.number += 1;
                // Files that were joined with cat have a BOM in the middle.
                return Ok(Some(
                    String::from_utf8_lossy(&line).trim_start_matches('\u{feff}').into(),
                ));
            }
        }
    }
}
