//! A graph whose vertices have the labels that its file gave them.

use std::collections::HashMap;

use super::arcs::Arcs;
use super::lines::{BAD_BYTE, has_lost_text};
use super::source::is_failed_formula;
use crate::error::{Result, bail};
use crate::formats::notation::{Parsed, whole_number};
use crate::graph::Graph;
use crate::text::{counted, one_line};

/// A graph, and what a user should be told about how it was read.
pub struct Labelled {
    pub graph: Graph,
    /// By vertex. Empty if they are 0, 1, 2 and so on.
    pub labels: Vec<String>,
    /// The columns that it was read from, if it stood in a table.
    pub columns: Option<String>,
    pub notes: Vec<String>,
}

impl From<Graph> for Labelled {
    fn from(graph: Graph) -> Self {
        Self { graph, labels: Vec::new(), columns: None, notes: Vec::new() }
    }
}

impl Labelled {
    /// A witness names the vertices as the file did.
    pub fn parsed(self) -> Parsed {
        let mut parsed = Parsed::from(self.graph);
        if let Parsed::Other(_, witness) = &mut parsed
            && !self.labels.is_empty()
        {
            let labels = witness.vertices.map(|v| self.labels[v].clone());
            match labels.iter().map(|label| label.parse().ok()).collect::<Option<Vec<usize>>>() {
                Some(numbers) => witness.vertices.copy_from_slice(&numbers),
                None => witness.names = Some(labels),
            }
        }
        parsed
    }
}

/// The start of a token, for a message.
pub fn quoted(token: &str) -> String {
    format!("{:?}", token.chars().take(30).collect::<String>())
}

/// What the user has allowed to be left out of a graph.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dropping {
    pub weights: bool,
    pub loops: bool,
    pub directions: bool,
}

/// What every refusal of a directed graph ends with.
pub const DROP_DIRECTIONS: &str = "option `drop_directions` takes each arc for an edge";
/// A vertex that is a smaller number than this is found without hashing.
const MAX_LISTED_NUMBER: usize = 1 << 16;

/// Gathers vertices and edges, in memory that does not grow with the edges that are given. A number
/// is one vertex however it is spelled.
#[derive(Default)]
pub struct Builder {
    labels: Vec<String>,
    indices: HashMap<String, usize>,
    /// The vertices that small numbers name.
    by_number: Vec<Option<u16>>,
    arcs: Arcs,
    /// The pairs that were given the weight 0.
    absent: Arcs,
    /// How many arcs were given, with repeats.
    given: u64,
    dropping: Dropping,
    dropped_weights: u64,
    dropped_loops: u64,
    zero_weights: u64,
    pub notes: Vec<String>,
}

impl Builder {
    pub fn new(dropping: Dropping) -> Self {
        Self { dropping, ..Self::default() }
    }

    /// With the vertices `first..first + order`.
    pub fn numbered(first: i64, order: i64, dropping: Dropping) -> Result<Self> {
        Graph::checked_order(order.max(0).unsigned_abs())?;
        let mut builder = Self::new(dropping);
        (first..first.saturating_add(order))
            .try_for_each(|v| builder.vertex(&v.to_string()).map(drop))?;
        Ok(builder)
    }

    pub fn order(&self) -> usize {
        self.labels.len()
    }

    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    pub fn vertex(&mut self, label: &str) -> Result<usize> {
        let number = label.parse::<usize>().ok().filter(|&number| number < MAX_LISTED_NUMBER);
        let Some(number) = number else { return self.vertex_by_name(label) };
        if let Some(&Some(index)) = self.by_number.get(number) {
            return Ok(index.into());
        }
        let index = self.vertex_by_name(label)?;
        self.by_number.resize(self.by_number.len().max(number + 1), None);
        self.by_number[number] = Some(index as u16);
        Ok(index)
    }

    fn vertex_by_name(&mut self, label: &str) -> Result<usize> {
        if let Some(&index) = self.indices.get(label) {
            return Ok(index);
        }
        let label = match whole_number(label) {
            Some(number) => number.to_string(),
            None if is_failed_formula(label)
                || label
                    .parse::<f64>()
                    .is_ok_and(|number| number.is_finite() || label.len() == 3)
                || label.chars().all(char::is_numeric) =>
            {
                bail!(Invalid, "{} is neither a whole number nor a name", quoted(label))
            }
            None => label.into(),
        };
        self.exact_vertex(&label)
    }

    /// For a format in which a name is any text, and is never a number.
    pub fn exact_vertex(&mut self, label: &str) -> Result<usize> {
        if let Some(&index) = self.indices.get(label) {
            return Ok(index);
        }
        if has_lost_text(label) {
            bail!(
                Invalid,
                "the name {} has lost a character to a wrong encoding, so it may stand for \
                 several; save the file as UTF-8",
                quoted(label)
            );
        }
        Graph::checked_order(self.labels.len() as u64 + 1)?;
        self.indices.insert(label.into(), self.labels.len());
        self.labels.push(label.into());
        Ok(self.labels.len() - 1)
    }

    pub fn edge(&mut self, v: &str, w: &str, weight: Option<&str>) -> Result<()> {
        let ends = (self.vertex(v)?, self.vertex(w)?);
        self.join(ends, weight)
    }

    /// A weight other than 0 and 1 is refused, unless those may be dropped.
    pub fn join(&mut self, (v, w): (usize, usize), weight: Option<&str>) -> Result<()> {
        let weight = weight.map(str::trim).filter(|weight| *weight != "1");
        match weight.map(|weight| (weight, whole_number(weight))) {
            None | Some((_, Some(1))) => {}
            Some((_, Some(0))) => {
                self.zero_weights += 1;
                self.absent.insert(v, w);
                return Ok(());
            }
            Some(_) if self.dropping.weights => self.dropped_weights += 1,
            Some((weight, _)) => bail!(
                Invalid,
                "an edge has the weight {}, and only the weight 1 is read; option `drop_weights` \
                 leaves weights out",
                quoted(weight)
            ),
        }

        if v != w {
            self.given += 1;
            self.arcs.insert(v, w);
        } else if self.dropping.loops {
            self.dropped_loops += 1;
        } else {
            bail!(
                Invalid,
                "vertex {} has a loop; option `drop_loops` leaves loops out",
                one_line(&self.labels[v])
            );
        }
        Ok(())
    }

    /// How many pairs have been given, whatever became of them.
    pub fn listed(&self) -> u64 {
        self.given + self.dropped_loops + self.zero_weights
    }

    /// Whether the two vertices are there, and are joined.
    pub fn has_edge(&self, v: &str, w: &str) -> bool {
        let ends = self.indices.get(v).zip(self.indices.get(w));
        ends.is_some_and(|(&v, &w)| self.arcs.contains(v, w) || self.arcs.contains(w, v))
    }

    /// The index of a vertex that has been declared.
    pub fn known_vertex(&self, label: &str) -> Result<usize> {
        match self.indices.get(label) {
            Some(&index) => Ok(index),
            None => bail!(
                Invalid,
                "vertex {} is not among the {} that the file declares",
                quoted(label),
                self.order()
            ),
        }
    }

    /// Declares a vertex, which must be new.
    pub fn declare(&mut self, label: &str) -> Result<()> {
        if self.indices.contains_key(label) {
            bail!(Invalid, "vertex {} is declared twice", quoted(label));
        }
        self.exact_vertex(label).map(drop)
    }

    /// A graph that is said to be directed must have each edge in both directions, unless
    /// directions may be dropped. `fault` says what is wrong otherwise.
    pub fn check_undirected(&mut self, fault: &str) -> Result<()> {
        match self.arcs.one_way().count() as u64 {
            0 => {}
            count if self.dropping.directions => {
                self.notes.push(format!("{} taken for edges", counted(count, "one-way arc")))
            }
            _ => bail!(Invalid, "{fault}; {DROP_DIRECTIONS}"),
        }
        Ok(())
    }

    /// An edge between vertices that are there already.
    pub fn known_edge(&mut self, v: &str, w: &str, weight: Option<&str>) -> Result<()> {
        let order = self.order();
        self.edge(v, w, weight)?;
        if self.order() > order {
            bail!(
                Invalid,
                "vertex {} is not among the {order} that the file declares",
                quoted(&self.labels[order])
            );
        }
        Ok(())
    }

    /// Whether every edge was given in both directions.
    pub fn is_symmetric(&self) -> bool {
        self.arcs.one_way().next().is_none()
    }

    /// Whether any was.
    pub fn has_mutual_arcs(&self) -> bool {
        self.arcs.iter().any(|(v, w)| self.arcs.contains(w, v))
    }

    fn notes_on_reading(&self) -> Vec<String> {
        let dropped = [(self.dropped_weights, "weight"), (self.dropped_loops, "loop")];
        let dropped = dropped.into_iter().filter(|dropped| dropped.0 > 0);
        let mut notes: Vec<String> =
            dropped.map(|(count, noun)| format!("{} left out", counted(count, noun))).collect();
        if self.zero_weights > 0 {
            notes.push(format!(
                "the weight 0 was taken for no edge, in {}",
                counted(self.zero_weights, "pair")
            ));
        }
        if self.labels.iter().any(|label| label.contains(BAD_BYTE)) {
            notes.push("some names are not UTF-8, and were told apart by their bytes".into());
        }
        notes
    }

    /// Numbered vertices come in the order of their numbers, and named ones as they first occur.
    pub fn finish(mut self) -> Result<Labelled> {
        let is_also_edge =
            |&(v, w): &(usize, usize)| self.arcs.contains(v, w) || self.arcs.contains(w, v);
        if let Some((v, w)) =
            self.absent.iter().find(is_also_edge).filter(|_| !self.dropping.directions)
        {
            let [v, w] = [v, w].map(|end| quoted(&self.labels[end]));
            bail!(
                Invalid,
                "{v} and {w} are given both as an edge and with the weight 0, so the graph may be \
                 directed; {DROP_DIRECTIONS}"
            );
        }
        self.notes.extend(self.notes_on_reading());
        let mut order: Vec<usize> = (0..self.order()).collect();
        order.sort_by_cached_key(|&v| self.labels[v].parse::<i64>().ok());
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &v)| places[v] = place);

        let mut graph = Graph::empty(order.len() as u64)?;
        self.arcs.iter().for_each(|(v, w)| graph.add_edge(places[v], places[w]));
        Ok(Labelled {
            graph,
            labels: order.iter().map(|&v| self.labels[v].clone()).collect(),
            columns: None,
            notes: self.notes,
        })
    }

    /// Like [`Self::finish`], for a list that should have each edge once.
    pub fn finish_noting_repeats(self) -> Result<Labelled> {
        let listed = self.given;
        let mut names = self.labels.iter().filter(|label| whole_number(label).is_none());
        let is_mixed = names.clone().count() < self.order();
        let stray_name = names.next().filter(|_| is_mixed).map(|name| quoted(name));

        let mut labelled = self.finish()?;
        if let Some(name) = stray_name {
            labelled.notes.push(format!("{name} was taken as a vertex, though others are numbers"));
        }
        let repeats = listed - labelled.graph.size();
        if repeats > 0 {
            labelled.notes.push(format!("{} counted only once", counted(repeats, "repeated edge")));
        }
        Ok(labelled)
    }
}
