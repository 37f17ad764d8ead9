//! Text files as editors save them: UTF-8 or UTF-16, with or without a BOM, with any line ending,
//! and perhaps packed by gzip.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use crate::error::{Error, Result, bail};

const MAX_LINE: usize = 1 << 28;
const BUFFER: usize = 1 << 16;

/// Stands for a byte that is not UTF-8, whose value follows in two digits. So no two names become
/// one.
pub const BAD_BYTE: &str = "\u{fffd}_x";

/// Whether a character was replaced, here or by an earlier program, with no trace of what it was.
pub fn has_lost_text(text: &str) -> bool {
    text.matches('\u{fffd}').count() > text.matches(BAD_BYTE).count()
}

fn with_bad_bytes_marked(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|byte| format!("{BAD_BYTE}{byte:02X}")));
    }
    text
}

type Bytes = Box<dyn Read + Send>;

/// The first two bytes, and a reader of all.
fn sniffed(mut bytes: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut start = Vec::new();
    bytes.by_ref().take(2).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(bytes))))
}

/// Unpacks the bytes and turns them into UTF-8.
fn decoded(bytes: Bytes) -> io::Result<Bytes> {
    let (mut start, mut bytes) = sniffed(bytes)?;
    if start == [0x1f, 0x8b] {
        (start, bytes) = sniffed(Box::new(MultiGzDecoder::new(bytes)))?;
    }
    let encoding = match start[..] {
        [1..=255, 0] => Some(UTF_16LE),
        [0, 1..=255] => Some(UTF_16BE),
        _ => None,
    };
    let mut decoder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(decoder.encoding(encoding).utf8_passthru(true).strip_bom(true).build(bytes)))
}

pub struct Lines {
    reader: BufReader<Bytes>,
    /// The file, as messages name it.
    pub name: String,
    /// The number of the last line read.
    pub number: u64,
    after_return: bool,
    is_pipe: bool,
}

impl Lines {
    /// `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        let name = if path == "-" { "standard input".into() } else { path.display().to_string() };
        let open = || {
            decoded(if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
        };
        match open() {
            Ok(bytes) => {
                Ok(Self { is_pipe: path == "-" || !path.is_file(), ..Self::new(bytes, name) })
            }
            Err(error) => bail!(Invalid, "cannot read {name}: {error}"),
        }
    }

    pub fn of_text(text: String) -> Self {
        let capacity = text.len().clamp(1, BUFFER);
        Self {
            reader: BufReader::with_capacity(capacity, Box::new(Cursor::new(text))),
            name: "the text".into(),
            number: 0,
            after_return: false,
            is_pipe: false,
        }
    }

    fn new(bytes: Bytes, name: String) -> Self {
        Self {
            reader: BufReader::with_capacity(BUFFER, bytes),
            name,
            number: 0,
            after_return: false,
            is_pipe: false,
        }
    }

    /// Whether the next line may have to wait for a pipe.
    pub fn is_drained(&self) -> bool {
        self.is_pipe && self.reader.buffer().len() <= usize::from(self.after_return)
    }

    /// The next line without its ending. A byte that is not text is marked by [`BAD_BYTE`].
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
            let end = buffer.iter().position(|&byte| byte == b'\n' || byte == b'\r');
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
                let mut text = String::from_utf8(line)
                    .unwrap_or_else(|error| with_bad_bytes_marked(error.as_bytes()));
                // Files that were joined with cat have a BOM in the middle.
                if text.starts_with('\u{feff}') {
                    text = text.trim_start_matches('\u{feff}').into();
                }
                return Ok(Some(text));
            }
        }
    }
}
