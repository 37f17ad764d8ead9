//! SIF, the format of Cytoscape, and TGF, the trivial graph format of yEd. Each file is one graph.

use super::labelled::{Builder, Dropping, Labelled, quoted};
use super::rows;
use super::source::{AtLine, Failure, Source, invalid};

/// A line has a vertex alone, or a vertex, a kind of relation and its neighbours. Tabs part them if
/// the file has any, and otherwise spaces, or else the commas of a spreadsheet.
pub fn sif(source: &mut Source, first_line: u64, dropping: Dropping) -> Result<Labelled, Failure> {
    let mut builder = Builder::new(dropping);
    let sample = (0..100).map(|index| source.text(index)).collect::<Result<String, _>>()?;
    let mark = rows::delimiter(&sample).filter(|&mark| mark == b'\t' || !sample.contains(' '));
    while let Some(line) = source.next()? {
        let parts = line.text.split(char::from(mark.unwrap_or(b' ')));
        let words: Vec<&str> = parts.map(str::trim).filter(|word| !word.is_empty()).collect();
        let [vertex, rest @ ..] = &words[..] else { continue };
        if rest.len() == 1 {
            return Err(invalid(line.number, "a relation needs a vertex on each side").into());
        }
        let v = builder.exact_vertex(vertex).at(line.number)?;
        for neighbour in rest.iter().skip(1) {
            builder
                .exact_vertex(neighbour)
                .and_then(|w| builder.join((v, w), None))
                .at(line.number)?;
        }
    }
    Ok(builder.finish_noting_repeats().at(first_line)?)
}

/// The vertices, a line `#`, and the edges. Whatever follows them on their lines is a label.
pub fn tgf(source: &mut Source, first_line: u64, dropping: Dropping) -> Result<Labelled, Failure> {
    let mut builder = Builder::new(dropping);
    loop {
        let Some(line) = source.next()? else {
            return Err(invalid(first_line, "no line # parts the vertices from the edges").into());
        };
        match line.text.split_whitespace().next() {
            Some("#") if line.text == "#" => break,
            id => builder.declare(id.unwrap_or_default()).at(line.number)?,
        }
    }
    while let Some(line) = source.next()? {
        let mut words = line.text.split_whitespace();
        let Some((v, w)) = words.next().zip(words.next()) else {
            return Err(
                invalid(line.number, format!("{} is not an edge", quoted(&line.text))).into()
            );
        };
        let ends =
            (builder.known_vertex(v).at(line.number)?, builder.known_vertex(w).at(line.number)?);
        builder.join(ends, None).at(line.number)?;
    }
    Ok(builder.finish_noting_repeats().at(first_line)?)
}
