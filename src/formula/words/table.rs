//! The words of the language. The parser, the typesetter and the manual all learn them here.

use dashu_int::IBig;

use super::classes;
use super::meaning::At::{LargerEnd, SmallerEnd, Vertex};
use super::meaning::Domain::{Cuts, Edges, Eigenvalues, Places, Vertices};
use super::meaning::Fold::{Max, Min, Sum};
use super::meaning::Isolated::{AddOneEach, ChangeNothing, LeaveNoValue, MakeItZero};
use super::meaning::{
    Binary, ByCuts, Call, Count, Domain, Fold, Function, Isolated, Kinship, Local, Meaning, Trend,
    Unary, Variable, Word,
};
use crate::effort::Halt;
use crate::graph::class::Class;
use crate::graph::class::constraints::{Allowed, cliques_within, cocliques_within};
use crate::graph::cuts::Measure;
use crate::graph::{
    Graph, ThresholdGraph, blocks, cliques, closed_forms, colouring, connectivity, dissociation,
    factors, invariants, paths, planar, spanning,
};
use crate::spectral::matrices::GraphMatrix;

const ANY_ORDER: u32 = Graph::MAX_ORDER as u32;
const NOT_CONNECTED: &str = "a distance in a graph that is not connected";

#[rustfmt::skip]
pub static WORDS: &[Word] = &[
    variable("n", Variable::N, "the number of vertices").or(&["order", "num_vertices",
        "vertices"]).of_graph(&["v"]),
    variable("m", Variable::M, "the number of edges").or(&["size", "num_edges", "edges"])
        .of_graph(&["e"]),
    variable("e", Variable::E, "the excess m − n + 1, and not the number of edges").or(&["excess"]),
    variable("k", Variable::K, "with t: e = C(k, 2) + t and 0 ≤ t < k"),
    variable("t", Variable::T, "see k"),
    variable("r", Variable::R, "with s: m = rn − C(r + 1, 2) + s, and r is as large as can be"),
    variable("s", Variable::S, "see r"),
    variable("alpha", Variable::Alpha, "the α of the job's matrix: 0 for A, and 1/2 for Q")
        .or(&["α"]).shown("α", r"\alpha"),
    word("rho", Meaning::Index, "the largest eigenvalue of the job's matrix")
        .or(&["spectral_radius", "index"]).shown("ρ", r"\rho"),
    word("maximisers", Meaning::Maximisers, "in a table, how many maximisers the cell has")
        .or(&["maximizers"]),

    word("min_degree", count(ANY_ORDER, |g| Some(invariants::min_degree(g).into()))
        .closed(|g| g.min_degree().into()).gives(classes::min_degree).number(), "the least degree")
        .or(&["δ", "delta", "minimum_degree", "mindeg"]).shown("δ", r"\delta").grows(),
    word("max_degree", count(ANY_ORDER, |g| Some(invariants::max_degree(g).into()))
        .closed(|g| (g.cell().n() - 1).into()).gives(classes::max_degree).number(),
        "the largest degree")
        .or(&["Δ", "Delta", "maximum_degree", "maxdeg"]).shown("Δ", r"\Delta").grows(),
    formula("average_degree", "2*m/n").or(&["mean_degree", "avg_degree"]),
    word("triangles", count(2000, |g| Some(invariants::triangles(g)))
        .closed(closed_forms::triangles).isolated(ChangeNothing).gives(classes::triangles)
        .number(), "the number of triangles"),
    word("clique_number", count(64, |g| cliques::clique_number(g).ok().map(u64::from))
        .within(clique_to_colours).isolated(ChangeNothing)
        .closed(|g| g.clique_number().into()).gives(cliques_within).number(),
        "the order of a largest clique")
        .or(&["ω", "omega"]).shown("ω", r"\omega").grows(),
    word("independence_number",
        count(64, |g| cliques::independence_number(g).ok().map(u64::from))
        .within(|g| clique_to_colours(&g.complement())).isolated(AddOneEach)
        .closed(|g| closed_forms::independence_number(g).into()).gives(cocliques_within).number(),
        "the most vertices with no edge among them")
        .or(&["stability_number"]).of_graph(&["α", "alpha"]).shown("α(G)", r"\alpha(G)")
        .falls().cut("max_cuts(isolated)", None),
    word("matching_number", count(2000, |g| Some(invariants::matching_number(g).into()))
        .isolated(ChangeNothing).closed(|g| closed_forms::matching_number(g).into())
        .gives(classes::matching_number).number(), "the most edges with no end in common")
        .or(&["ν", "nu", "α'"]).shown("ν", r"\nu").grows()
        .cut("min_cuts((n + removed - odd_components)/2)", Some("the Tutte-Berge formula")),
    word("chromatic_number",
        count(40, |g| colouring::chromatic_number(g).ok().map(u64::from))
        .within(clique_to_colours).isolated(ChangeNothing)
        .closed(|g| g.clique_number().into()).gives(classes::chromatic_number).number(),
        "the fewest colours that give neighbours different ones")
        .or(&["χ", "chi"]).shown("χ", r"\chi").grows(),
    word("domination_number",
        count(64, |g| cliques::domination_number(g).ok().map(u64::from))
        .within(|g| [1, cliques::greedy_domination(g)]).isolated(AddOneEach).closed(|_| 1)
        .number(), "the fewest vertices that every other is joined to one of")
        .or(&["γ", "gamma"]).shown("γ", r"\gamma").falls(),
    word("vertex_connectivity",
        count(300, |g| connectivity::vertex_connectivity(g).ok().map(u64::from))
        .within(up_to_least_degree).isolated(MakeItZero).closed(|g| g.min_degree().into())
        .number(), "the fewest vertices whose loss disconnects it; n − 1 for a complete graph")
        .or(&["κ", "kappa"]).shown("κ", r"\kappa").grows()
        .cut("min_cuts(removed, components >= 2 or removed == n - 1)", None),
    word("edge_connectivity",
        count(300, |g| connectivity::edge_connectivity(g).ok().map(u64::from))
        .within(up_to_least_degree).isolated(MakeItZero).closed(|g| g.min_degree().into())
        .number(), "the fewest edges whose loss disconnects it")
        .or(&["κ'"]).grows(),
    word("girth", count(1000, |g| invariants::girth(g).map(u64::from))
        .or_infinite("the girth of a graph with no cycle, outside a comparison")
        .gives(classes::girth).number(),
        "the length of a shortest cycle; in a comparison, that of a forest is infinite")
        .of_graph(&["g"]),
    word("diameter", count(2000, |g| invariants::diameter(g).map(u64::from))
        .closed(|g| closed_forms::diameter(g).into())
        .unless("the diameter of a graph that is not connected").number(),
        "the largest eccentricity")
        .or(&["diam"]).falls(),
    word("radius", count(2000, |g| invariants::radius(g).map(u64::from))
        .closed(|g| (g.cell().n() > 1).into()).unless(NOT_CONNECTED).number(),
        "the least eccentricity")
        .or(&["rad"]),
    word("toughness", count(blocks::MAX_TOUGH_ORDER, |g| blocks::toughness(g).ok()?)
        .over(blocks::TOUGHNESS_UNIT)
        .or_infinite("the toughness of a complete graph, outside a comparison").number(),
        "the least ratio of a set of vertices to the components, two or more, that its loss \
         leaves; in a comparison, that of a complete graph is infinite")
        .grows().cut("min_cuts(removed/components, components >= 2)", None),
    formula("isolated_toughness", "min_cuts(removed/isolated, isolated >= 2)").grows(),
    formula("scattering_number", "max_cuts(components - removed, components >= 2)").falls(),
    formula("integrity", "min_cuts(removed + largest_component)").grows(),
    formula("tenacity", "min_cuts((removed + largest_component)/components, \
        components >= 2 or removed == n - 1)").grows(),
    formula("binding_number", "min_cuts(min(\
        (n - max(isolated, smallest_component))/(n - removed - smallest_component + \
        min(isolated, 1)), (removed + n - n*min(isolated, 1))/max(isolated, 1)), \
        components >= 2 or isolated == 1)").grows(),
    word("fractional_matching_number", count(1000, |g| Some(factors::twice_fractional_matching(g)))
        .over(2).number(), "the largest sum of weights on the edges, with at most 1 at each vertex")
        .grows().cut("min_cuts((n + removed - isolated)/2)", Some("the fractional Berge formula")),
    word("dissociation_number", count(64, |g| dissociation::number(g).ok().map(u64::from)).number(),
        "the most vertices among which each has at most one neighbour")
        .falls().cut("max_cuts(n - removed, largest_component <= 2)", None),
    call("spanning_trees", [0, 0], 300, |g, _| spanning::count(g), "the number of spanning trees")
        .grows(),
    word("tree_packing", count(200, |g| spanning::packing(g).ok()?)
        .or_infinite("the tree packing number of a single vertex, outside a comparison").number(),
        "the most spanning trees that share no edge").grows(),
    word("smaller_part", count(ANY_ORDER, invariants::smaller_part)
        .unless("the smaller part of a graph that is not connected and bipartite").number(),
        "the order of the smaller side of a connected bipartite graph"),
    word("booksize", count(2000, |g| Some(invariants::booksize(g).into()))
        .gives(classes::booksize).number(), "the most triangles on one edge"),
    word("circumference", count(100, |g| paths::circumference(g).ok().map(u64::from))
        .gives(classes::circumference).number(),
        "the length of a longest cycle, or 0 for a forest"),
    word("cut_vertices", count(ANY_ORDER, |g| Some(blocks::cut_vertices(g))).number(),
        "the number of vertices whose loss splits a component"),
    word("cut_edges", count(ANY_ORDER, |g| Some(blocks::cut_edges(g))).number(),
        "the number of edges whose loss splits a component").or(&["bridges"]),
    word("pendant_vertices", count(ANY_ORDER, |g| Some(invariants::pendant_vertices(g))).number(),
        "the number of vertices of degree 1").or(&["leaves"]),
    word("wiener_index", count(2000, invariants::wiener_index)
        .closed(|g| closed_forms::wiener_index(g).into()).unless(NOT_CONNECTED).number(),
        "the sum of the distances of all pairs")
        .of_graph(&["W"]),
    formula("mean_distance", "wiener_index/C(n, 2)").or(&["average_distance"]),
    formula("proximity", "min_vertices(transmission)/(n - 1)"),
    formula("remoteness", "max_vertices(transmission)/(n - 1)"),
    formula("randic_index", "sum_edges(1/sqrt(du*dv))").of_graph(&["R"]),
    formula("harmonic_index", "sum_edges(2/(du + dv))"),

    formula("q", "eigenvalue(Q, 1)"),
    formula("algebraic_connectivity", "eigenvalue(L, n - 1)").of_graph(&["a"]),
    formula("positive_eigenvalues", "sum_eigenvalues(A, 1, x > 0)").or(&["n⁺"]),
    formula("negative_eigenvalues", "sum_eigenvalues(A, 1, x < 0)").or(&["n⁻"]),
    formula("nullity", "sum_eigenvalues(A, 1, x == 0)").or(&["η", "n₀"]),
    formula("s_plus", "sum_eigenvalues(A, x^2, x > 0)").or(&["s⁺"]).shown("s⁺(G)", "s^{+}(G)"),
    formula("s_minus", "sum_eigenvalues(A, x^2, x < 0)").or(&["s⁻"]).shown("s⁻(G)", "s^{-}(G)"),
    function("eigenvalue", Function::Eigenvalue,
        "`eigenvalue(M, i)` is the i-th largest of the matrix M, and `eigenvalue(i)` that of the \
         job's matrix"),
    function("energy", Function::Energy,
        "`energy(M)` sums the distances of the eigenvalues from their mean; alone, it is that of \
         A").or(&["ℰ"]).of_graph(&["E"]),
    formula("laplacian_energy", "energy(L)").of_graph(&["LE"]),
    function("degree", Function::Degree, "`degree(i)` is the i-th largest degree").or(&["deg"]),

    word("connected", count(ANY_ORDER, |g| Some(g.is_connected().into())).closed(|_| 1).class(),
        "a condition"),
    word("tree", count(ANY_ORDER, |g| Some(invariants::is_tree(g).into()))
        .closed(|g| (g.cell().excess() == 0).into()).gives(classes::tree).class(), "a condition"),
    word("bipartite", count(ANY_ORDER, |g| Some(invariants::sides(g).is_some().into()))
        .closed(|g| (g.cell().excess() == 0).into()).gives(classes::bipartite).class(),
        "a condition"),
    word("regular",
        count(
            ANY_ORDER, |g| Some((invariants::min_degree(g) == invariants::max_degree(g)).into())
        ).closed(|g| (g.blocks().len() == 1).into()).gives(classes::regular).class(),
        "a condition"),
    word("planar", count(2000, |g| Some(planar::is_planar(g).into())).gives(classes::planar)
        .class(), "a condition"),
    word("outerplanar", count(2000, |g| Some(planar::is_outerplanar(g).into()))
        .gives(classes::outerplanar).class(), "a condition"),
    word("hamiltonian", count(100, |g| paths::is_hamiltonian(g).ok().map(u64::from)).class(),
        "the condition that a cycle goes through every vertex, of which there are at least 3")
        .grows(),
    word("traceable", count(100, |g| paths::is_traceable(g).ok().map(u64::from)).class(),
        "the condition that a path goes through every vertex").grows(),
    word("hamilton_connected", count(100, |g| paths::is_hamilton_connected(g).ok().map(u64::from))
        .class(), "the condition that any two vertices are the ends of such a path").grows(),
    word("unicyclic", Meaning::Condition("connected and m == n"), ""),
    word("perfect_matching", count(2000, |g| Some(factors::has_perfect_matching(g).into())).class(),
        "a condition").or(&["has_perfect_matching"])
        .grows().cut("odd_components > removed", Some("Tutte's theorem on perfect matchings")),
    call("factor_critical", [1, 1], 300, |g, j| Ok(factors::is_factor_critical(g, j[0])?.into()),
        "`factor_critical(j)` is the condition that n ≥ j, and that the loss of any j vertices \
         leaves a perfect matching")
        .grows().cut("n < # or removed >= # and odd_components > removed - #",
            Some("Tutte's theorem on perfect matchings")),
    call("extendable", [1, 1], 300, |g, j| Ok(factors::is_extendable(g, j[0])?.into()),
        "`extendable(j)`: n ≥ 2j + 2, there is a perfect matching, and any matching of j edges is \
         part of one")
        .fails_with_a_cut("n < 2*# + 2 or removed >= 2*# and odd_components > removed - 2*#",
            Some("Tutte's theorem on perfect matchings")),
    call("has_factor", [1, 2], 300,
        |g, ends| Ok(factors::has_factor(g, ends[0], ends[ends.len() - 1])?.into()),
        "`has_factor(j)`: some subgraph on all the vertices has all degrees j; \
         `has_factor(a, b)`: from a to b").grows(),
    call("has_spanning_tree", [1, 1], 250, |g, j| Ok(spanning::has_tree_within(g, j[0])?.into()),
        "`has_spanning_tree(j)`: some spanning tree has no degree above j").grows(),
    word("complete",
        count(
            ANY_ORDER, |g| Some((g.size() == crate::graph::pairs(g.order() as u32)).into())
        ).closed(|g| (g.blocks().len() == 1).into()).class(),
        "a condition; `complete(a)` is a graph"),
    word("triangle_free", count(2000, |g| Some(invariants::is_triangle_free(g).into()))
        .isolated(ChangeNothing).closed(|g| (g.cell().excess() == 0).into())
        .gives(classes::triangle_free).class(), "a condition"),
    function("contains", Function::Relates(Kinship::Contains),
        "`contains(H)` is the condition that the graph H, of at most 64 vertices, is a subgraph"),
    function("induces", Function::Relates(Kinship::Induces),
        "`induces(H)`: the same for an induced subgraph"),
    function("has_minor", Function::Relates(Kinship::HasMinor),
        "`has_minor(H)`: the same for a minor (n ≤ 300)"),
    function("is", Function::Relates(Kinship::Is),
        "`is(H)` is the condition that the graph is isomorphic to H, and is false where there is \
         no H"),
    function("of", Function::Of,
        "`of(H, EXPR)` is a number or a condition for the graph H; `rho(H)` and its like are \
         short for it"),

    aggregate("sum_vertices", Sum, Vertices,
        "`sum_vertices(TERM)`, or `sum_vertices(TERM, CONDITION)` for those that meet a condition"),
    aggregate("min_vertices", Min, Vertices, "likewise"),
    aggregate("max_vertices", Max, Vertices, "likewise"),
    local("d", Local::Degree(Vertex), "at a vertex: its degree"),
    local("md", Local::MeanDegree(Vertex), "at a vertex: the mean degree of its neighbours"),
    local("eccentricity", Local::Eccentricity, "at a vertex: its largest distance to another")
        .or(&["ecc"]),
    local("transmission", Local::Transmission, "at a vertex: the sum of its distances").or(&["Tr"]),
    function("without", Function::Without,
        "at a vertex: `without(EXPR)` is EXPR for the graph less that vertex"),
    aggregate("sum_edges", Sum, Edges,
        "as for vertices. The end u has the larger degree, or else the larger `md`"),
    aggregate("min_edges", Min, Edges, "likewise"),
    aggregate("max_edges", Max, Edges, "likewise"),
    local("du", Local::Degree(LargerEnd), "at an edge: `d` of u"),
    local("dv", Local::Degree(SmallerEnd), "at an edge: `d` of v"),
    local("mdu", Local::MeanDegree(LargerEnd), "at an edge: `md` of u"),
    local("mdv", Local::MeanDegree(SmallerEnd), "at an edge: `md` of v"),
    aggregate("sum_eigenvalues", Sum, Eigenvalues,
        "`sum_eigenvalues(M, TERM)` or `sum_eigenvalues(M, TERM, CONDITION)`, with multiplicities"),
    aggregate("min_eigenvalues", Min, Eigenvalues, "likewise"),
    aggregate("max_eigenvalues", Max, Eigenvalues, "likewise"),
    local("x", Local::Eigenvalue, "at an eigenvalue: its value"),
    local("place", Local::Place, "at an eigenvalue or a place: its rank, from 1"),
    aggregate("sum_places", Sum, Places,
        "over `place` from 1 to n, as in `sum_places(degree(place), place <= 3)`"),
    aggregate("min_places", Min, Places, "likewise"),
    aggregate("max_places", Max, Places, "likewise"),
    function("some_cut", Function::SomeCut,
        "`some_cut(CONDITION)` is the condition that some [cut](#cuts) meets it"),
    aggregate("min_cuts", Min, Cuts,
        "`min_cuts(TERM)`, or `min_cuts(TERM, CONDITION)` for the cuts that meet a condition"),
    aggregate("max_cuts", Max, Cuts, "likewise"),
    at_a_cut("removed", Measure::Removed, "at a cut S: its number of vertices"),
    at_a_cut("components", Measure::Components, "at a cut: the components of G − S"),
    at_a_cut("odd_components", Measure::OddComponents, "at a cut: those of odd order"),
    at_a_cut("isolated", Measure::Isolated, "at a cut: those of one vertex"),
    at_a_cut("largest_component", Measure::LargestComponent, "at a cut: the order of the largest"),
    at_a_cut("smallest_component", Measure::SmallestComponent, "at a cut: that of the smallest"),
    function("complement", Function::Complement,
        "`complement(EXPR)` is a number or a condition for the complement"),

    function("C", Function::Binary(Binary::Choose), "`C(a, b)` is the binomial coefficient")
        .or(&["binomial", "binom", "choose", "comb"]),
    function("sqrt", Function::Unary(Unary::Sqrt), "the square root"),
    function("floor", Function::Unary(Unary::Floor), "rounds down"),
    function("ceil", Function::Unary(Unary::Ceil), "rounds up").or(&["ceiling"]),
    function("abs", Function::Unary(Unary::Abs), "the absolute value"),
    function("min", Function::Binary(Binary::Min), "of two or more numbers"),
    function("max", Function::Binary(Binary::Max), "of two or more numbers"),
    function("log", Function::Binary(Binary::Log),
        "`log(a)` is the natural logarithm, and `log(a, b)` that to the base b").or(&["ln"]),
    function("exp", Function::Unary(Unary::Exp), "Euler's number to a power"),
    function("cos", Function::Unary(Unary::Cos),
        "the cosine; that of a rational multiple of `pi` is exact"),
    function("sin", Function::Unary(Unary::Sin), "the sine, likewise"),
    word("pi", Meaning::Pi, "3.14…; π is read inside `cos` and `sin` alone"),
    function("log2", Function::LogTo(2), "to the base 2"),
    function("log10", Function::LogTo(10), "to the base 10"),
];

/// Each matrix with its names, the plain one first, and its line in the manual.
#[rustfmt::skip]
pub static MATRICES: &[(GraphMatrix, &[&str], &str)] = &[
    (GraphMatrix::A, &["A"], "the adjacency matrix"),
    (GraphMatrix::Laplacian, &["L"], "the Laplacian Deg − A"),
    (GraphMatrix::Q, &["Q"], "the signless Laplacian Deg + A"),
    (GraphMatrix::NormalisedLaplacian, &["NL", "ℒ"],
        "the normalised Laplacian, with a row of zeros for an isolated vertex"),
    (GraphMatrix::Distance, &["Dist", "𝒟"], "the distance matrix"),
    (GraphMatrix::DistanceLaplacian, &["DL"],
        "the distance Laplacian: the transmissions on the diagonal, less Dist"),
    (GraphMatrix::DistanceSignless, &["DQ"], "the distance signless Laplacian: the same plus Dist"),
    (GraphMatrix::Seidel, &["Seidel"], "J − I − 2A"),
    (GraphMatrix::Randic, &["Randic"], "I − NL"),
    (GraphMatrix::Eccentricity, &["Ecc"],
        "Dist, kept only where it is the smaller eccentricity of the two vertices"),
];

/// Letters whose subscript is a place among the eigenvalues. Those with no matrix follow the job's.
pub static EIGENVALUE_LETTERS: &[(&[&str], Option<GraphMatrix>)] = &[
    (&["λ", "ρ", "lambda", "varrho", "rho"], None),
    (&["μ", "mu"], Some(GraphMatrix::Laplacian)),
    (&["q"], Some(GraphMatrix::Q)),
    (&["∂"], Some(GraphMatrix::Distance)),
];

/// Letters that papers use for two things, with the plain words for each.
#[rustfmt::skip]
pub static AMBIGUOUS: &[(&[&str], &str)] = &[
    (&["μ", "mu"], "`eigenvalue(L, 1)`, `eigenvalue(A, 1)` or `matching_number`"),
    (&["β", "beta"], "`matching_number`, `independence_number`, or the vertex cover number `n - \
         independence_number`"),
    (&["π", "pi"], "`proximity`, or the number `pi`"),
    (&["D"], "`diameter`, or the matrix `Dist`"),
    (&["H"], "`harmonic_index`, or the Harary index, which formulas do not have"),
    (&["d"], "`diameter` or `average_degree`"),
    (&["r"], "`radius`, or the rank `n - nullity`"),
    (&["t"], "`triangles`, or `toughness`"),
    (&["k"], "`vertex_connectivity` or `chromatic_number`"),
    (&["s"], "the spread `eigenvalue(A, 1) - eigenvalue(A, n)`, or the irregularity \
         `sum_vertices(abs(d - 2*m/n))`"),
];

const fn word(name: &'static str, meaning: Meaning, manual: &'static str) -> Word {
    Word {
        name,
        synonyms: &[],
        letters: &[],
        symbol: None,
        meaning,
        manual,
        trend: Trend::Unknown,
        by_cuts: None,
    }
}

const fn variable(name: &'static str, variable: Variable, manual: &'static str) -> Word {
    word(name, Meaning::Variable(variable), manual)
}

/// The formula is its own line in the manual.
const fn formula(name: &'static str, formula: &'static str) -> Word {
    word(name, Meaning::Formula(formula), formula)
}

const fn local(name: &'static str, local: Local, manual: &'static str) -> Word {
    word(name, Meaning::Local(local), manual)
}

const fn at_a_cut(name: &'static str, measure: Measure, manual: &'static str) -> Word {
    local(name, Local::Cut(measure), manual)
}

const fn call(
    name: &'static str,
    arguments: [usize; 2],
    max_order: u32,
    of_graph: fn(&Graph, &[usize]) -> Result<IBig, Halt>,
    manual: &'static str,
) -> Word {
    word(name, Meaning::Call(Call { arguments, max_order, of_graph }), manual)
}

const fn function(name: &'static str, function: Function, manual: &'static str) -> Word {
    word(name, Meaning::Function(function), manual)
}

const fn aggregate(name: &'static str, fold: Fold, domain: Domain, manual: &'static str) -> Word {
    function(name, Function::Aggregate(fold, domain), manual)
}

const fn count(max_order: u32, of_graph: fn(&Graph) -> Option<u64>) -> Count {
    Count {
        of_graph,
        bounds: None,
        max_order,
        of_threshold: None,
        undefined: "",
        may_be_infinite: false,
        isolated: Isolated::Unknown,
        denominator: 1,
        class: classes::none,
    }
}

/// Both the clique number and the chromatic number lie between these.
fn clique_to_colours(graph: &Graph) -> [u32; 2] {
    [cliques::greedy_clique(graph), colouring::greedy_colours(graph)]
}

fn up_to_least_degree(graph: &Graph) -> [u32; 2] {
    if graph.order() > 1 && graph.is_connected() {
        [1, invariants::min_degree(graph)]
    } else {
        [0, 0]
    }
}

impl Word {
    const fn or(self, synonyms: &'static [&'static str]) -> Self {
        Self { synonyms, ..self }
    }

    const fn grows(self) -> Self {
        Self { trend: Trend::NeverFalls, ..self }
    }

    const fn falls(self) -> Self {
        Self { trend: Trend::NeverRises, ..self }
    }

    const fn cut(self, text: &'static str, theorem: Option<&'static str>) -> Self {
        Self { by_cuts: Some(ByCuts { text, is_exact: true, theorem }), ..self }
    }

    /// A graph with such a cut may meet the condition all the same.
    const fn fails_with_a_cut(self, text: &'static str, theorem: Option<&'static str>) -> Self {
        Self { by_cuts: Some(ByCuts { text, is_exact: false, theorem }), ..self }
    }

    const fn of_graph(self, letters: &'static [&'static str]) -> Self {
        Self { letters, ..self }
    }

    const fn shown(self, unicode: &'static str, tex: &'static str) -> Self {
        Self { symbol: Some([unicode, tex]), ..self }
    }
}

impl Count {
    const fn closed(self, of_threshold: fn(&ThresholdGraph) -> u128) -> Self {
        Self { of_threshold: Some(of_threshold), ..self }
    }

    /// For a count of distances, which a graph that is not connected lacks.
    const fn unless(self, undefined: &'static str) -> Self {
        Self { undefined, isolated: LeaveNoValue, ..self }
    }

    const fn or_infinite(self, undefined: &'static str) -> Self {
        Self { undefined, may_be_infinite: true, ..self }
    }

    const fn within(self, bounds: fn(&Graph) -> [u32; 2]) -> Self {
        Self { bounds: Some(bounds), ..self }
    }

    const fn isolated(self, isolated: Isolated) -> Self {
        Self { isolated, ..self }
    }

    const fn gives(self, class: fn(Allowed) -> Class) -> Self {
        Self { class, ..self }
    }

    const fn over(self, denominator: u64) -> Self {
        Self { denominator, ..self }
    }

    const fn number(self) -> Meaning {
        Meaning::Count(self)
    }

    const fn class(self) -> Meaning {
        Meaning::Class(self)
    }
}
