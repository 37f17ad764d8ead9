//! One cell's result, as `solve` and `show` print it.

use serde::Serialize;
use serde_json::Number;

use super::cell_keys::{CellKeys, DegreeKeys, GraphKeys, MaximiserKeys};
use super::context::{Context, say};
use super::progress::announce;
use crate::error::{Result, bail};
use crate::formats::notation;
use crate::formats::notation::snippet::Snippet;
use crate::graph::{Cell, Graph, Matrix, ThresholdGraph};
use crate::solve::{Grounds, Status};
use crate::spectral::shown::{DECIMALS, named, rho, sequence};
use crate::spectral::{Polynomial, Rated, dense, digits};
use crate::text::{joined, one_line};

#[derive(clap::Args)]
pub struct Extras {
    /// Print rho, or the breakpoints of a range, to this many decimals, correctly rounded
    #[arg(
        long,
        value_name = "D",
        value_parser = clap::value_parser!(u32).range(
            ..=i64::from(crate::spectral::shown::MAX_DIGITS)
        )
    )]
    digits: Option<u32>,
    /// Print the integer polynomial that has rho as its largest root, or that of each breakpoint
    #[arg(long)]
    polynomial: bool,
    /// Print the matrix: A, Q or A_alpha
    #[arg(long)]
    matrix: bool,
    /// Print all the eigenvalues of the matrix
    #[arg(long)]
    spectrum: bool,
    /// Print only the maximisers, for other software
    #[arg(long, value_enum, conflicts_with_all = ["digits", "polynomial", "matrix", "spectrum"])]
    format: Option<Snippet>,
}

pub struct Description<'a, Keys> {
    pub graphs: &'a [ThresholdGraph],
    pub matrix: Matrix,
    pub status: Status,
    pub grounds: Grounds,
    /// Further keys of the JSON object.
    pub keys: Keys,
    /// Further labelled lines of the text.
    pub lines: Vec<(&'static str, String)>,
}

impl Extras {
    pub fn is_empty(&self) -> bool {
        self.format.is_none() && !self.asks_for_figures()
    }

    fn asks_for_figures(&self) -> bool {
        self.digits.is_some() || self.polynomial || self.matrix || self.spectrum
    }

    /// The format, which no other of these flags goes with.
    pub fn format(&self) -> Option<Snippet> {
        self.format
    }

    /// The digits, and whether polynomials are wanted. The other flags are refused.
    pub fn for_phases(&self) -> Result<(Option<u32>, bool)> {
        if self.matrix || self.spectrum || self.format.is_some() {
            bail!(
                Invalid,
                "--matrix, --spectrum and --format describe a connected graph for one matrix, so \
                 they take neither a range of alpha nor --disconnected"
            );
        }
        Ok((self.digits, self.polynomial))
    }

    /// Refuses what is too large, before any solver runs.
    pub fn check(&self, cell: Cell) -> Result<()> {
        if (self.matrix || self.spectrum) && cell.n() as usize > dense::MAX_ORDER {
            bail!(
                Limit,
                "--matrix and --spectrum are limited to {} vertices, and n = {}",
                dense::MAX_ORDER,
                cell.n()
            );
        }
        self.format.map(|_| Graph::checked_order(cell.n().into())).transpose().map(drop)
    }

    /// Prints the description, and returns whether there is room for more text after it.
    pub fn print(
        &self,
        description: Description<'_, impl Serialize>,
        context: &mut Context,
    ) -> Result<bool> {
        let Description { graphs, matrix, status, grounds, keys, lines } = description;
        let cell = graphs[0].cell();
        let best = Rated::new(graphs[0].clone(), matrix);
        let decimal =
            digits::decimal(&best, self.digits.map_or(DECIMALS, |digits| digits as usize));
        let why = grounds.why(cell, status);
        let details = graphs
            .iter()
            .enumerate()
            .map(|(index, graph)| self.details(graph, matrix, index, status))
            .collect::<Result<Vec<Details>>>()?;
        if context.json {
            let maximisers = graphs.iter().zip(details).map(|(graph, details)| details.keys(graph));
            let object = CellKeys {
                n: cell.n(),
                m: cell.m(),
                e: cell.excess(),
                index_of: matrix,
                status,
                rho: best.rho,
                rho_decimal: decimal,
                maximisers: maximisers.collect(),
                method: &grounds.method,
                evidence: &grounds,
                why,
                further: keys,
            };
            return context.print_json(&object).map(|()| false);
        } else if self.format.is_some() {
            if status == Status::Candidate {
                announce(format!("note: {cell} is a candidate, not proved"));
            }
            say!(
                context,
                "{}",
                joined(details.into_iter().filter_map(|details| details.snippet), "\n")
            );
            return Ok(false);
        }
        let tie = if graphs.len() > 1 {
            format!(", a tie of {} graphs", graphs.len())
        } else {
            String::new()
        };
        say!(
            context,
            "n = {}, m = {}, excess {}: {status}{tie}",
            cell.n(),
            cell.m(),
            cell.excess()
        );
        let graph_lines =
            graphs.iter().zip(details).flat_map(|(graph, details)| details.lines(graph, status));
        let index_of = (!matrix.is_adjacency()).then(|| ("index of", matrix.in_words()));
        let all = index_of
            .into_iter()
            .chain([("rho", decimal)])
            .chain(graph_lines)
            .chain([("why", why)])
            .chain(lines);
        for (label, text) in all {
            say!(
                context,
                "  {label:<11} {}",
                joined(text.lines().map(one_line), &format!("\n{:14}", ""))
            );
        }
        Ok(true)
    }

    fn details(
        &self,
        graph: &ThresholdGraph,
        matrix: Matrix,
        index: usize,
        status: Status,
    ) -> Result<Details> {
        let simple =
            (self.matrix || self.spectrum).then(|| Graph::of(&graph.clone().into())).transpose()?;
        let name = if index == 0 { "G".into() } else { format!("G{}", index + 1) };
        let of_matrix = if matrix.is_adjacency() { String::new() } else { format!(" ({matrix})") };
        let remark = || {
            format!(
                "{graph}: {status} for n = {}, m = {}, rho = {}{of_matrix}",
                graph.cell().n(),
                graph.cell().m(),
                rho(graph, matrix)
            )
        };
        let spectrum =
            simple.as_ref().filter(|_| self.spectrum).map(|simple| dense::spectrum(simple, matrix));
        Ok(Details {
            index_of: matrix,
            polynomial: self.polynomial.then(|| Polynomial::of(graph, matrix).to_string()),
            spectrum: spectrum.transpose()?,
            matrix: simple.filter(|_| self.matrix),
            snippet: self.format.map(|format| format.write(graph, &name, &remark())).transpose()?,
        })
    }
}

/// What was asked for about one graph.
struct Details {
    index_of: Matrix,
    polynomial: Option<String>,
    matrix: Option<Graph>,
    spectrum: Option<Vec<f64>>,
    snippet: Option<String>,
}

impl Details {
    fn keys(self, graph: &ThresholdGraph) -> MaximiserKeys {
        let index_of = self.index_of;
        let entry = |&scaled: &f64| match index_of.divisor {
            1 => Some(Number::from(scaled as u64)),
            divisor => Number::from_f64(scaled / f64::from(divisor)),
        };
        let rows = |simple: Graph| {
            let entries = dense::scaled_entries(&simple, index_of);
            entries.row_iter().map(|row| row.iter().filter_map(entry).collect()).collect()
        };
        let degrees = graph.degrees().into_iter();
        MaximiserKeys {
            graph: GraphKeys::of(graph, index_of),
            degrees: degrees.map(|(degree, count)| DegreeKeys { degree, count }).collect(),
            polynomial: self.polynomial,
            matrix: self.matrix.map(rows),
            spectrum: self.spectrum,
            snippet: self.snippet,
        }
    }

    fn lines(self, graph: &ThresholdGraph, status: Status) -> Vec<(&'static str, String)> {
        let degree = |(degree, count): (u32, u32)| {
            if count == 1 { degree.to_string() } else { format!("{degree} (x{count})") }
        };
        // Adding zero turns a rounded -0 into 0.
        let eigenvalue = |value: f64| format!("{:.9}", (value * 1e9).round() / 1e9 + 0.0);
        let mut lines = vec![
            (
                if status == Status::Proved { "maximiser" } else { "best found" },
                named(graph, self.index_of),
            ),
            ("sequence", sequence(graph)),
            ("degrees", joined(graph.degrees().into_iter().map(degree), ", ")),
        ];
        lines.extend(self.polynomial.map(|polynomial| ("polynomial", polynomial)));
        lines.extend(self.matrix.map(|simple| ("matrix", matrix_text(&simple, self.index_of))));
        lines.extend(
            self.spectrum
                .map(|values| ("spectrum", joined(values.into_iter().map(eigenvalue), " "))),
        );
        lines
    }
}

/// The entries exactly: as integers, under their common denominator if there is one.
fn matrix_text(graph: &Graph, matrix: Matrix) -> String {
    if matrix.is_adjacency() {
        return notation::matrix(graph).join("\n");
    }
    let entries = dense::scaled_entries(graph, matrix);
    let width = entries.max().to_string().len();
    let rows = entries
        .row_iter()
        .map(|row| joined(row.iter().map(|entry| format!("{entry:>width$}")), " "));
    let factor = (matrix.divisor > 1).then(|| format!("1/{} times", matrix.divisor));
    joined(factor.into_iter().chain(rows), "\n")
}
