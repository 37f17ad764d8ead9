//! Source text that rebuilds or draws a graph in other software.

use super::graph6;
use crate::error::{Result, bail};
use crate::graph::{Graph, ThresholdGraph};

/// TeX runs out of memory on drawings much larger than this.
const MAX_TIKZ_ORDER: usize = 150;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[derive(strum::VariantArray, strum::EnumMessage)]
#[strum(serialize_all = "kebab-case")]
pub enum Snippet {
    /// Graphviz
    Dot,
    /// A LaTeX picture
    Tikz,
    /// An assignment in SageMath
    Sage,
    /// An assignment in Python
    Networkx,
    /// One line for nauty
    Graph6,
}

impl Snippet {
    /// `name` is the variable that gets the graph, and `remark` goes into a comment.
    pub fn write(self, threshold: &ThresholdGraph, name: &str, remark: &str) -> Result<String> {
        let graph = Graph::of(&threshold.clone().into())?;
        Ok(match self {
            Self::Graph6 => graph6(&graph),
            Self::Sage => sage(&graph, name, remark),
            Self::Networkx => networkx(&graph, name, remark),
            Self::Dot => format!("// {remark}\ngraph {name} {{\n{}}}", dot(threshold, &graph)),
            Self::Tikz => format!(
                "% {remark}\n\\begin{{tikzpicture}}\n{}\\end{{tikzpicture}}",
                tikz(threshold)?
            ),
        })
    }

    /// The same for any graph. A picture has its vertices on a circle.
    pub fn write_any(self, graph: &Graph, name: &str, remark: &str) -> Result<String> {
        let n = graph.order();
        let lines = |vertex: &dyn Fn(usize) -> String, edge: &dyn Fn((usize, usize)) -> String| {
            (0..n).map(vertex).chain(graph.edges().map(edge)).collect::<String>()
        };
        Ok(match self {
            Self::Graph6 => graph6(graph),
            Self::Sage => sage(graph, name, remark),
            Self::Networkx => networkx(graph, name, remark),
            Self::Dot => format!(
                "// {remark}\ngraph {name} {{\n{}}}",
                lines(&|v| format!("  {v};\n"), &|(v, w)| format!("  {v} -- {w};\n"))
            ),
            Self::Tikz if n > MAX_TIKZ_ORDER => {
                bail!(Limit, "a TikZ picture is limited to {MAX_TIKZ_ORDER} vertices, and n = {n}")
            }
            Self::Tikz => {
                let node = |v: usize| {
                    format!(
                        "  \\node[circle, fill, inner sep=1.5pt] (v{v}) at ({:.1}:3) {{}};\n",
                        360.0 * v as f64 / n as f64
                    )
                };
                let body = lines(&node, &|(v, w)| format!("  \\draw (v{v}) -- (v{w});\n"));
                format!("% {remark}\n\\begin{{tikzpicture}}\n{body}\\end{{tikzpicture}}")
            }
        })
    }
}

pub fn sage(graph: &Graph, name: &str, remark: &str) -> String {
    format!("# {remark}\n{name} = Graph(\"{}\")", escaped_graph6(graph))
}

pub fn networkx(graph: &Graph, name: &str, remark: &str) -> String {
    let text = escaped_graph6(graph);
    format!("# {remark}\nimport networkx as nx\n{name} = nx.from_graph6_bytes(b\"{text}\")")
}

/// For a Python string literal.
pub(super) fn escaped_graph6(graph: &Graph) -> String {
    graph6(graph).replace('\\', r"\\")
}

fn dot(threshold: &ThresholdGraph, graph: &Graph) -> String {
    let vertex =
        |(v, bit): (usize, bool)| format!("  {v}{};\n", if bit { " [style=filled]" } else { "" });
    let edges = graph.edges().map(|(v, w)| format!("  {v} -- {w};\n"));
    let body: String = threshold.bits().enumerate().map(vertex).chain(edges).collect();
    format!("  layout=circo;\n  node [shape=circle];\n{body}")
}

/// The vertices on a circle in the order of creation, the dominating ones filled.
fn tikz(threshold: &ThresholdGraph) -> Result<String> {
    let n = threshold.cell().n() as usize;
    if n > MAX_TIKZ_ORDER {
        bail!(
            Limit,
            "a TikZ drawing is limited to {MAX_TIKZ_ORDER} vertices, and this graph has {n}"
        );
    }
    let radius = (n / 8).clamp(2, 6);
    let vertex = |(v, bit): (usize, bool)| {
        let fill = if bit { "black" } else { "white" };
        format!(
            "  \\node[circle, draw, fill={fill}, inner sep=1.5pt] (v{v}) at \
             ({{90-360/{n}*{v}}}:{radius}) {{}};\n"
        )
    };
    let dominating = threshold.bits().enumerate().skip(1).filter(|vertex| vertex.1);
    let edges = dominating.map(|(v, _)| {
        format!("  \\foreach \\w in {{0,...,{}}} \\draw[gray] (v{v}) -- (v\\w);\n", v - 1)
    });
    Ok(threshold.bits().enumerate().map(vertex).chain(edges).collect())
}
