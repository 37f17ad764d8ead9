//! A graph on one line: bare, in the quotes of a program, or beside columns of numbers.

use std::borrow::Cow;

use super::literal::Scanner;
use super::source::{Source, before_hash};
use crate::error::Result;
use crate::formats::notation::{GRAPH6_HEADER, SPARSE6_HEADER, read_graph6};

/// The content of a line. No notation has a `#`, and a header of nauty may have a line to itself.
pub fn content(line: &str) -> &str {
    Some(before_hash(line))
        .filter(|text| ![GRAPH6_HEADER, SPARSE6_HEADER].contains(text))
        .unwrap_or_default()
}

pub fn is_nauty(word: &str) -> bool {
    word.starts_with(':') && word.len() > 1
        || word.starts_with(SPARSE6_HEADER)
        || read_graph6(word).is_ok()
}

/// Whether a line is digits, which could be a creation sequence, in a file that has graph6 too.
pub fn is_stray_number(text: &str, source: &mut Source) -> Result<bool> {
    if !text.bytes().all(|byte| byte.is_ascii_digit() || b" ,;".contains(&byte)) {
        source.has_had_nauty = source.has_had_nauty || is_nauty(&unwrapped(text));
        return Ok(false);
    }
    Ok(source.has_had_nauty || (!source.may_wait_for(0) && is_nauty(&unwrapped(&source.text(0)?))))
}

/// The graph6 or sparse6 in a line, if it has something around it, and else the whole line.
pub fn unwrapped(line: &str) -> Cow<'_, str> {
    if let Some(text) = in_python(line).filter(|text| is_nauty(text)) {
        return text.into();
    }
    let fields = line
        .split(|c: char| c.is_whitespace() || ",;".contains(c))
        .filter(|field| !field.is_empty() && field.parse::<f64>().is_err());
    match fields.map(|field| field.trim_matches(['"', '\''])).collect::<Vec<&str>>()[..] {
        [word] if is_nauty(word) => word.into(),
        _ => line.into(),
    }
}

/// The string of `b'Ch\n'` or `Graph('Ch')`. Only there is a backslash an escape.
fn in_python(line: &str) -> Option<String> {
    let call = line.strip_prefix("Graph(").and_then(|rest| rest.strip_suffix(')'));
    let literal = call.unwrap_or(line);
    let quoted = literal
        .strip_prefix('b')
        .or(call)
        .or((literal.ends_with("\\n'") && !literal.starts_with("':")).then_some(literal))?;
    let mut scanner = Scanner(quoted);
    let quote = ["'", "\""].into_iter().find(|quote| scanner.take(quote))?;
    let text = scanner.string(quote).ok().filter(|_| scanner.is_at_end())?;
    Some(text.trim_end_matches('\n').into())
}
