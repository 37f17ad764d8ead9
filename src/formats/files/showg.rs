//! What nauty's `showg` writes: lists, edges or a matrix under a caption, or the compact form.

use super::edges::counted;
use super::labelled::{Builder, Dropping, Labelled};
use super::source::{AtLine, Failure, Source, invalid};
use super::{matrices, neighbours};
use crate::error::{Result, bail};
use crate::formats::notation::whole_number;

/// The order that a caption gives, as in `Graph 1, order 5.`
pub fn captioned_order(text: &str) -> Option<usize> {
    text.strip_prefix("Graph ")?.split_once(", order ")?.1.strip_suffix('.')?.parse().ok()
}

pub fn read(source: &mut Source, line: u64, dropping: Dropping) -> Result<Labelled, Failure> {
    source.next_if(|line| line.text.starts_with("!Graph "))?;
    let caption = source.next()?.map(|line| line.text).unwrap_or_default();
    let of_dreadnaut = || caption.strip_prefix("n=")?.split(' ').next()?.parse().ok();
    let bare = || caption.parse().ok().filter(|_| !caption.starts_with('0'));
    let Some(order @ 1..) = captioned_order(&caption).or_else(of_dreadnaut).or_else(bare) else {
        source.skip_rest();
        return Err(invalid(
            line,
            "expected the caption of a graph with vertices, as showg writes it",
        )
        .into());
    };

    let body = source.text(0)?;
    let read = if neighbours::head(&body).is_some() {
        neighbours::with_colons(&neighbours::cut(source)?, dropping)
    } else if matches!(counted::numbers(&body).as_deref(), Some(&[n, _]) if n == order as i64) {
        return counted::read(source, line, dropping);
    } else {
        matrices::graph(&matrices::cut(source, Some(order))?, dropping)
    };
    source.next_if(|line| line.text == "$$")?;
    let checked = read.and_then(|labelled| match labelled.graph.order() {
        found if found == order => Ok(labelled),
        found => bail!(Invalid, "the caption promises {order} vertices, and {found} follow"),
    });
    Ok(checked.at(line)?)
}

/// `;n5g1 2 3 4;3;3.`, as `showg -c` writes it.
pub fn read_compact(source: &mut Source, dropping: Dropping) -> Result<Result<Labelled>> {
    let mut is_open = true;
    let lines =
        source.take_while(|line| std::mem::replace(&mut is_open, !line.text.ends_with('.')))?;
    let text: String = lines.iter().map(|line| line.text.clone() + " ").collect();
    let parse = || {
        let parts =
            text.trim().strip_prefix(";n").and_then(|text| text.strip_suffix('.')?.split_once('g'));
        let Some((size, lists)) = parts else {
            bail!(Invalid, "expected a graph such as ;n3g1 2;2.")
        };
        let (order, first) = size.split_once('$').unwrap_or((size, "0"));
        let Some((order, first)) =
            whole_number(order).zip(whole_number(first.trim_start_matches('=')))
        else {
            bail!(Invalid, "the order is unreadable, or the graph is directed");
        };
        let mut builder = Builder::numbered(first, order, dropping)?;
        for (v, list) in (first..).zip(lists.split(';')) {
            list.split_whitespace()
                .try_for_each(|w| builder.known_edge(&v.to_string(), w, None))?;
        }
        builder.finish()
    };
    Ok(parse())
}
