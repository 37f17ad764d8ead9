//! What a job's texts come to for each value of a parameter, or of the order.

use crate::claims::Text;
use crate::error::{Error, Result, bail};
use crate::extremal::{Member, Problem, Series, Statement};

use crate::formula::syntax::tree::{MAX_PARAMETERS, Number};
use crate::formula::words::RESERVED;
use crate::formula::{Dialect, Reader, Typesetter};
use crate::graph::Graph;

const MAX_PROBLEMS: usize = 1000;

/// One problem for each choice of values, and their series if there are parameters.
pub fn problems(
    statement: &Statement,
    parameters: &[String],
) -> Result<(Vec<Problem>, Option<Series>)> {
    let (mut names, mut choices): (Vec<&str>, Vec<Vec<i64>>) = (Vec::new(), vec![Vec::new()]);
    for parameter in parameters {
        let (name, range) = parameter.split_once('=').unwrap_or((parameter, ""));
        let (name, (first, last)) = (name.trim(), range.split_once("..").unwrap_or((range, range)));
        let ends = [first, last.trim_start_matches('=')].map(|end| end.trim().parse::<i32>().ok());
        let [Some(first), Some(last)] = ends else {
            bail!(Invalid, "option `for` needs a name and two whole numbers here, as in j=2..5")
        };
        if RESERVED.contains(&name)
            || names.contains(&name)
            || !name.starts_with(char::is_alphabetic)
        {
            bail!(
                Invalid,
                "`{}` cannot name a parameter: it is taken, or is no name",
                crate::text::one_line(name)
            );
        } else if first > last {
            bail!(Invalid, "the range of `{name}` is empty");
        } else if names.len() == MAX_PARAMETERS
            || choices.len() * (first..=last).count() > MAX_PROBLEMS
        {
            bail!(
                Limit,
                "a job is limited to {MAX_PARAMETERS} parameters and {MAX_PROBLEMS} problems"
            );
        }
        names.push(name);
        choices = choices
            .iter()
            .flat_map(|earlier| {
                (first..=last).map(move |value| [&earlier[..], &[value.into()]].concat())
            })
            .collect();
    }
    if names.is_empty() {
        return Ok((vec![statement.compile()?], None));
    }

    let mut reader = Reader { parameters: &names, ..Reader::default() };
    let objective =
        Text::new("the objective", &statement.objective).parse(|text| reader.number(text, true))?;
    let condition = statement
        .condition
        .as_ref()
        .map(|text| Text::new("option `where`", text).parse(|text| reader.condition(text, true)))
        .transpose()?;
    if let Some(reason) = reader.letters.ambiguity(statement.matrix) {
        bail!(Invalid, "{reason}");
    }
    let with = |parameters: Vec<&str>| {
        let typesetter = Typesetter { dialect: Dialect::Source, parameters };
        let condition = condition.as_ref().map(|condition| typesetter.condition_text(condition));
        Statement { objective: typesetter.number(&objective), condition, ..statement.clone() }
    };
    // A sum, since `n^0` would be the nullity.
    let text =
        |&value: &i64| if value > 0 { format!("({value})") } else { format!("(0 - {})", -value) };
    let (mut problems, mut members): (Vec<Problem>, _) = (Vec::new(), Vec::new());
    for values in choices {
        let texts: Vec<String> = values.iter().map(text).collect();
        let mut problem = with(texts.iter().map(String::as_str).collect()).compile()?;
        problem.caution = reader.letters.caution();
        members.push(Member { values, problem: problem.statement.to_string() });
        if problems.iter().all(|earlier| earlier.statement != problem.statement) {
            problems.push(problem);
        }
    }
    let Statement { objective, condition, .. } = with(names.clone());
    let parameters = names.into_iter().map(Into::into).collect();
    Ok((problems, Some(Series { objective, condition, parameters, members })))
}

/// The graphs to start from. An expression in n or m gives one for each row at which it has a
/// value.
pub fn starts(
    texts: &[String],
    problem: &Problem,
    keys: &[u32],
    read_one: fn(&str) -> Result<Graph>,
) -> Result<Vec<Graph>> {
    let mut graphs = Vec::new();
    for text in texts {
        let term = Reader::default()
            .graph(text)
            .ok()
            .filter(|term| term.has(&|size| matches!(size, Number::Variable(_))));
        let Some(term) = term else {
            graphs.push(
                read_one(text)
                    .map_err(|error| Error::Invalid(format!("option `start`: {error}")))?,
            );
            continue;
        };
        graphs.extend(keys.iter().filter_map(|&key| problem.member(&term, key)));
    }
    Ok(graphs)
}
