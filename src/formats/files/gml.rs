//! GML, as networkx, Gephi, igraph and yEd write it: keys with values, and lists of those in
//! brackets.

use super::declared::Declared;
use super::labelled::{Dropping, Labelled, quoted};
use super::source::{Failure, Source, invalid};
use super::stream::Stream;

const MAX_DEPTH: usize = 32;
/// The keys of a node or an edge that matter. Newman's and Gephi's files call the weight a value.
const KEYS: [&str; 6] = ["id", "isGroup", "source", "target", "weight", "value"];

struct Scanner<'a> {
    stream: Stream<'a>,
    /// The last word, bracket, or string with its opening quote. It is empty at the end.
    token: String,
    /// The key whose value is the token.
    key: String,
    /// The values of [`KEYS`] in the last node or edge, and how often each was given.
    values: [(String, u32); KEYS.len()],
}

/// The graphs of the file, each with its line.
pub fn read(source: &mut Source, dropping: Dropping) -> Result<Vec<(u64, Labelled)>, Failure> {
    let mut scanner = Scanner {
        stream: Stream::new(source),
        token: String::new(),
        key: String::new(),
        values: Default::default(),
    };
    let mut graphs = Vec::new();
    while scanner.next_item(0)? {
        match scanner.key.as_str() {
            "graph" if scanner.token == "[" => {
                graphs.push((scanner.stream.line, scanner.graph(dropping)?))
            }
            "node" | "edge" => {
                return Err(scanner.fault(format!("this {} is outside every graph", scanner.key)));
            }
            _ => scanner.skip_value(0)?,
        }
    }
    if graphs.is_empty() { Err(invalid(1, "there is no key graph").into()) } else { Ok(graphs) }
}

impl Scanner<'_> {
    fn fault(&self, message: impl Into<String>) -> Failure {
        invalid(self.stream.line, message).into()
    }

    fn next_token(&mut self) -> Result<(), Failure> {
        self.token.clear();
        loop {
            let rest = self.stream.rest()?;
            let is_edge = |byte: &u8| byte.is_ascii_whitespace() || b"[]".contains(byte);
            let (length, is_token) = match rest.as_bytes() {
                [] => return Ok(()),
                [b'#', ..] => (rest.len(), false),
                [b'"', ..] => return self.string(),
                [b'[' | b']', ..] => (1, true),
                bytes if is_edge(&bytes[0]) => {
                    (bytes.iter().take_while(|byte| byte.is_ascii_whitespace()).count(), false)
                }
                bytes => (bytes.iter().take_while(|byte| !is_edge(byte)).count(), true),
            };
            let text = self.stream.take(length);
            if is_token {
                self.token += text;
                return Ok(());
            }
        }
    }

    fn string(&mut self) -> Result<(), Failure> {
        self.token += self.stream.take(1);
        loop {
            match self.stream.next_char()? {
                Some('"') => return Ok(()),
                Some(other) => self.token.push(other),
                None => return Err(self.fault("a quote is not closed")),
            }
        }
    }

    /// Reads a key and the first token of its value, unless the list ends, or at the top the file.
    fn next_item(&mut self, depth: usize) -> Result<bool, Failure> {
        self.next_token()?;
        match self.token.as_str() {
            "" if depth > 0 => {
                return Err(self.fault("a bracket is not closed, so the file may be cut short"));
            }
            "" => return Ok(false),
            "]" if depth > 0 => return Ok(false),
            key if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                return Err(self.fault(format!("expected a key, and found {}", quoted(key))));
            }
            _ => std::mem::swap(&mut self.key, &mut self.token),
        }
        self.next_token()?;
        if ["", "]"].contains(&self.token.as_str()) {
            return Err(self.fault(format!(
                "the key {} has no number, string or list after it",
                quoted(&self.key)
            )));
        }
        Ok(true)
    }

    fn skip_value(&mut self, depth: usize) -> Result<(), Failure> {
        if self.token != "[" {
            return Ok(());
        } else if depth == MAX_DEPTH {
            return Err(
                self.fault(format!("brackets are nested past the limit of {MAX_DEPTH} levels"))
            );
        }
        while self.next_item(depth + 1)? {
            self.skip_value(depth + 1)?;
        }
        Ok(())
    }

    fn graph(&mut self, dropping: Dropping) -> Result<Labelled, Failure> {
        let first_line = self.stream.line;
        let mut graph = Declared::new(dropping);
        while self.next_item(1)? {
            let line = self.stream.line;
            match self.key.as_str() {
                "node" => {
                    self.read_values("node")?;
                    let id = self.required("id", line)?;
                    if self.value("isGroup").is_some_and(|flag| flag != "0") {
                        graph.group(id)
                    } else {
                        graph.vertex(id, line)?
                    }
                }
                "edge" => {
                    self.read_values("edge")?;
                    let ends = [self.required("source", line)?, self.required("target", line)?];
                    let weights = ["weight", "value"].map(|key| self.value(key));
                    let weight = weights
                        .into_iter()
                        .flatten()
                        .max_by_key(|weight| weight.parse() != Ok(1.0));
                    graph.edge(ends, weight, line)?;
                }
                key => {
                    graph.is_directed |= key == "directed" && self.token != "0";
                    self.skip_value(1)?;
                }
            }
        }
        Ok(graph.finish(first_line)?)
    }

    fn read_values(&mut self, kind: &str) -> Result<(), Failure> {
        if self.token != "[" {
            return Err(self.fault(format!("this {kind} has no list after it")));
        }
        self.values.iter_mut().for_each(|value| value.1 = 0);
        while self.next_item(2)? {
            if let Some(index) =
                KEYS.iter().position(|key| *key == self.key).filter(|_| self.token != "[")
            {
                let (text, count) = &mut self.values[index];
                text.clear();
                *text += self.token.strip_prefix('"').unwrap_or(&self.token);
                *count += 1;
            }
            self.skip_value(2)?;
        }
        Ok(())
    }

    fn entry(&self, key: &str) -> &(String, u32) {
        &self.values[KEYS.iter().position(|own| *own == key).expect("it is one of the keys")]
    }

    fn value(&self, key: &str) -> Option<&str> {
        Some(self.entry(key)).filter(|entry| entry.1 > 0).map(|entry| entry.0.as_str())
    }

    fn required(&self, key: &str, line: u64) -> Result<&str, Failure> {
        match self.entry(key) {
            (text, 1) => Ok(text),
            _ => Err(invalid(line, format!("this node or edge needs just one {key}")).into()),
        }
    }
}
