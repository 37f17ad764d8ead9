//! The definitions of the symbols and names that some rows use.

use crate::extremal::Extremum;
use crate::formula::Phrase;
use crate::graph::expression::{NAMED, catalogue_name};
use crate::report::Format;

/// What a problem or a name has in it, and its definition, with formulas between dollars.
const ENTRIES: [(&str, &str); 30] = [
    ("rho", r"$\rho$ is the largest eigenvalue, of the adjacency matrix unless another is named."),
    (" q", r"$q$ is the largest eigenvalue of the signless Laplacian."),
    ("eigenvalue(", r"Eigenvalues are numbered from the largest down."),
    ("algebraic_connectivity", r"$\mu_{n-1}$ is the second least eigenvalue of the Laplacian."),
    ("Dist", r"$\partial_i$ are the eigenvalues of the distance matrix."),
    (" energy", r"$\mathcal{E}$ is the energy, the sum of the moduli of the eigenvalues."),
    ("join(", r"$H \vee H'$ joins each vertex of $H$ to each of $H'$."),
    ("union(", r"$H \cup H'$ is the disjoint union."),
    ("copies(", r"$kH$ is $k$ disjoint copies of $H$."),
    ("empty(", r"$kK_1$ is $k$ vertices with no edge."),
    ("turan(", r"$T_{n,r}$ is the complete $r$-partite graph with parts of nearly equal order."),
    ("multipartite(", r"$K_{a,b,\dots}$ is complete multipartite, with parts of these orders."),
    ("star(", r"star$(n)$ is $K_{1,n-1}$."),
    ("friendship(", r"friendship$(k)$ is $k$ triangles at one vertex."),
    ("book(", r"book$(k)$ is $k$ triangles on one edge."),
    ("wheel(", r"wheel$(n)$ is a cycle with one more vertex joined to all, of order $n$."),
    ("fan(", r"fan$(n)$ is a path with one more vertex joined to all, of order $n$."),
    ("kite(", r"kite$(n, w)$ is a clique of $w$ with a pendant path, of order $n$."),
    ("double_kite(", r"double_kite$(n, w)$ is two cliques of $w$ joined by a path, of order $n$."),
    ("pineapple(", r"pineapple$(n, w)$ is a clique of $w$ with pendant vertices at one vertex."),
    ("tadpole(", r"tadpole$(n, c)$ is a cycle of $c$ with a pendant path, of order $n$."),
    ("theta(", r"theta$(a, b, c)$ is paths of $a$, $b$ and $c$ edges between two vertices."),
    ("spider(", r"spider$(a, b, \dots)$ is paths of $a, b, \dots$ edges from one vertex."),
    ("subdivide(", r"subdivide$(H, j)$ is $H$ with $j$ new vertices on one edge."),
    (
        "attach(",
        concat!(
            r"attach$(H, i, K)$ makes vertex $i$ of $H$ one with the centre of a star, ",
            r"or an end of a path, $K$. Paths and cycles are numbered along."
        ),
    ),
    (
        "some_cut(",
        r"$c(G - S)$, $o(G - S)$ and $i(G - S)$ count all, the odd and the trivial components.",
    ),
    ("toughness", r"The toughness is the least $|S|/c(G - S)$ for a set $S$ that disconnects $G$."),
    ("minus_edge(", r"$H - e$ is $H$ less an edge."),
    ("complement(", r"$\overline{H}$ is the complement."),
    (
        "substitute(",
        concat!(
            r"substitute$(H, H_1, H_2, \dots)$ puts $H_i$ for vertex $i$ of $H$, ",
            "and all edges between two of them for each edge."
        ),
    ),
];

/// A sentence of markup for each.
pub fn notation<'a>(rows: impl Iterator<Item = &'a Extremum>, format: Format) -> Vec<String> {
    let texts = |row: &'a Extremum| {
        let names = row.graphs.iter().filter_map(|graph| graph.name.as_deref());
        names.chain([row.problem.as_str()])
    };
    let names: Vec<&str> = rows.flat_map(texts).collect();
    let is_used = |part: &str| names.iter().any(|name| name.contains(part));
    let own = ENTRIES.iter().filter(|entry| is_used(entry.0)).map(|entry| entry.1.to_string());
    let named = (0..NAMED.len()).filter(|&place| is_used(NAMED[place].0)).map(of_catalogue);
    let phrase = |text: String| Phrase(text.split('$').map(String::from).collect());
    own.chain(named).map(|text| format.phrase(&phrase(text))).collect()
}

/// The definition of a word of the catalogue, with a letter for each of its sizes.
fn of_catalogue(place: usize) -> String {
    let (word, name) = NAMED[place];
    let sizes = ["", "$(a)$", "$(a, b)$"][name.matches('#').count()];
    format!("{word}{sizes} is {}.", catalogue_name(place, &["$a$", "$b$"]))
}
