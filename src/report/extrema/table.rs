//! The table of a problem in a report. The rows of one family that rest on the same are one line.

use serde::Serialize;

use super::sentences::{self, press};
use super::statements::add_value;
use crate::extremal::Extremum;
use crate::formula::Phrase;
use crate::mine::extrema::ExtremalFamily;
use crate::report::Format;

/// Fewer rows than these keep their own lines.
const LEAST_ROWS: usize = 3;

/// The fields named `markup` are in the format of the document.
#[derive(Serialize)]
pub struct Line {
    n: String,
    m: String,
    value_markup: String,
    status: String,
    markup: String,
}

pub fn lines(rows: &[&Extremum], families: &[&ExtremalFamily], format: Format) -> Vec<Line> {
    // A row with a tie has a line of its own, and parts the rows before it from those after.
    let mut groups: Vec<(Option<usize>, Vec<&Extremum>)> = Vec::new();
    let mut open: Vec<Option<usize>> = vec![None; families.len()];
    for &row in rows {
        let key = u64::from(row.key);
        let place = families
            .iter()
            .position(|own| own.proved.contains(&key) || own.candidate.contains(&key));
        let goes_on = |group: &usize| match groups[*group].1[..] {
            [.., before, last] if row.key - last.key != last.key - before.key => false,
            [first, ..] => row.count == 1 && first.count == 1 && first.status == row.status,
            [] => false,
        };
        match place.and_then(|place| open[place]).filter(goes_on) {
            Some(group) => groups[group].1.push(row),
            None => {
                place.inspect(|&place| open[place] = Some(groups.len()));
                groups.push((place, vec![row]));
            }
        }
    }

    let mut lines = Vec::new();
    for (place, own) in groups {
        match place.filter(|_| own.len() >= LEAST_ROWS) {
            Some(place) => lines.push((own[0].key, of_family(families[place], &own, format))),
            None => lines.extend(own.iter().map(|row| (row.key, of_row(row, format)))),
        }
    }
    lines.sort_by_key(|line| line.0);
    lines.into_iter().map(|line| line.1).collect()
}

fn of_row(row: &Extremum, format: Format) -> Line {
    Line {
        n: row.n.to_string(),
        m: row.m.to_string(),
        value_markup: format.escape(&row.value_decimal),
        status: row.status.to_string(),
        markup: sentences::names(row, format),
    }
}

fn of_family(family: &ExtremalFamily, rows: &[&Extremum], format: Format) -> Line {
    let (first, second, last) = (rows[0], rows[1], rows[rows.len() - 1]);
    let keys = match second.key - first.key {
        1 => format!("{}..{}", first.key, last.key),
        _ => format!("{}, {}, ..., {}", first.key, second.key, last.key),
    };
    let mut value = Phrase(vec![String::new()]);
    match &family.cases[..] {
        [only] if only.closed_form.is_some() && only.condition == family.condition => {
            add_value(only, &mut value)
        }
        _ => value.words(&format!("{:.4} to {:.4}", first.value, last.value)),
    }
    let (mut reader, paper) = press(&[]);
    let graph = reader.graph(&family.graph).map(|graph| paper.graph(&graph)).unwrap_or_default();
    let (n, m) = match family.letter {
        "n" => (keys, format!("{} to {}", first.m, last.m)),
        _ => (format!("{} to {}", first.n, last.n), keys),
    };
    Line {
        n,
        m,
        value_markup: format.phrase(&value),
        status: first.status.to_string(),
        markup: format.phrase(&Phrase(vec![String::new(), graph])),
    }
}
