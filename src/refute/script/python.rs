//! A formula as an expression of Python. The graph is `G`, and every number is an `mpf`.

use crate::formats::notation::graph6;
use crate::formula::eval::point::Point;
use crate::formula::syntax::tree::{
    Aggregate, Condition, Derived, GraphTerm, Number, Parameters, WhichMatrix,
};
use crate::formula::words::{self, At, Binary, Domain, Fold, Kinship, Local, Unary, Variable};
use crate::graph::Matrix;
use crate::graph::expression::Maker;
use crate::spectral::matrices::GraphMatrix;
use crate::text::joined;

pub struct Python {
    pub matrix: Matrix,
    /// Those of the counterexample.
    pub order_and_size: (u32, u64),
    /// Their values take their places.
    pub parameters: Vec<i64>,
}

pub fn bytes(graph6: &str) -> String {
    format!("b\"{}\"", graph6.replace('\\', r"\\"))
}

fn vertex(at: At) -> &'static str {
    match at {
        At::Vertex => "w",
        At::LargerEnd => "u",
        At::SmallerEnd => "v",
    }
}

impl Python {
    pub fn condition(&self, condition: &Condition) -> String {
        let all = |parts: &[Condition], settling: &str| {
            let parts = parts.iter().map(|part| format!("lambda: {}", self.condition(part)));
            format!("settled({settling}, [{}])", joined(parts, ", "))
        };
        match condition {
            Condition::Compare(left, own, right) => format!(
                "compare({}, {}) {} 0",
                self.number(left),
                self.number(right),
                own.in_ascii()
            ),
            Condition::Is(class, wanted) => {
                format!("{} == {}", self.number(class), u8::from(*wanted))
            }
            Condition::All(parts) => all(parts, "False"),
            Condition::Any(parts) => all(parts, "True"),
        }
    }

    pub fn number(&self, number: &Number) -> String {
        match number {
            Number::Constant(value, _) if value.is_int() => format!("mp.mpf({value})"),
            Number::Constant(value, _) => {
                format!("(mp.mpf({}) / {})", value.numerator(), value.denominator())
            }
            Number::Variable(variable) => self.variable(*variable),
            Number::Parameter(index) => format!("mp.mpf({})", self.parameters[*index]),
            Number::Local(Local::Degree(at)) => format!("deg(G, {})", vertex(*at)),
            Number::Local(Local::MeanDegree(at)) => format!("mean_deg(G, {})", vertex(*at)),
            Number::Local(Local::Eccentricity) => "ecc_of(G, w)".into(),
            Number::Local(Local::Transmission) => "transmission_of(G, w)".into(),
            Number::Local(local @ Local::Cut(_)) => {
                format!("mp.mpf(cut[\"{}\"])", local.word().name)
            }
            Number::Local(Local::Eigenvalue) => "x".into(),
            Number::Local(Local::Place) => "mp.mpf(place)".into(),
            Number::Index => format!("spectrum(G, {})[0]", self.matrix(None)),
            Number::Maximisers => unreachable!("a claim about maximisers is not hunted"),
            Number::Pi => "mp.pi".into(),
            Number::Count(word) => format!("mp.mpf({}(G))", word.name),
            Number::Call(word, arguments) => {
                let arguments =
                    arguments.iter().map(|argument| format!(", whole({})", self.number(argument)));
                format!("mp.mpf({}(G{}))", word.name, joined(arguments, ""))
            }
            Number::Named(_, formula) => self.number(formula),
            Number::Relates(related) => {
                let name = match related.kinship {
                    Kinship::Contains => "contains",
                    Kinship::Induces => "induces",
                    Kinship::HasMinor => "has_minor",
                    Kinship::Is => {
                        return format!("is_graph(G, lambda: {})", self.graph(&related.graph));
                    }
                };
                format!("{name}(G, nonempty({}))", self.graph(&related.graph))
            }
            Number::Indicator(condition) => format!("int({})", self.condition(condition)),
            Number::At(other) => format!(
                "(lambda G: {})(nonempty({}))",
                self.number(&other.number),
                self.graph(&other.graph)
            ),
            Number::Degree(place) => format!("degree_at(G, {})", self.number(place)),
            Number::Eigenvalue(matrix, place) => {
                format!("at_place(spectrum(G, {}), {})", self.matrix(*matrix), self.number(place))
            }
            Number::Energy(matrix) => format!("energy_of(G, {})", self.matrix(Some(*matrix))),
            Number::Aggregate(aggregate) => self.aggregate(aggregate),
            Number::Of(Derived::Complement, inner) => {
                format!("(lambda G: {})(nx.complement(G))", self.number(inner))
            }
            Number::Of(Derived::Without, inner) => {
                format!("(lambda G: {})(nx.restricted_view(G, [w], []))", self.number(inner))
            }
            Number::Unary(operator, inner) => unary(*operator, &self.number(inner)),
            Number::Binary(operator, parts) => {
                binary(*operator, &self.number(&parts[0]), &self.number(&parts[1]))
            }
        }
    }

    fn graph(&self, graph: &GraphTerm) -> String {
        let sizes = graph.sizes.iter().map(|size| format!("whole({})", self.number(size)));
        let arguments = joined(sizes.chain(graph.parts.iter().map(|part| self.graph(part))), ", ");
        match &graph.maker {
            Maker::Itself => "G".into(),
            Maker::Literal(graph, _) => format!("nx.from_graph6_bytes({})", bytes(&graph6(graph))),
            // A graph of the catalogue is given by its edges, and so is one that needs our numbers.
            Maker::Named(_) | Maker::Attach
                if !graph.has(&Number::is_of_graph)
                    && !graph.any(&|part| part.maker == Maker::Itself) =>
            {
                let built = Point::new(
                    self.matrix,
                    self.order_and_size.0,
                    self.order_and_size.1,
                    &self.all_parameters(),
                )
                .graph(graph);
                built.map_or("None".into(), |built| {
                    format!("nx.from_graph6_bytes({})", bytes(&graph6(&built)))
                })
            }
            maker => format!("graph_{}({arguments})", maker.word()),
        }
    }

    fn all_parameters(&self) -> Parameters {
        std::array::from_fn(|index| self.parameters.get(index).copied().unwrap_or(0))
    }

    fn variable(&self, variable: Variable) -> String {
        let value = match variable {
            Variable::N => "len(G)",
            Variable::M => "G.size()",
            Variable::E => "G.size() - len(G) + 1",
            Variable::K => "k_and_t(G)[0]",
            Variable::T => "k_and_t(G)[1]",
            Variable::R => "r_and_s(G)[0]",
            Variable::S => "r_and_s(G)[1]",
            Variable::Alpha => {
                let (numerator, denominator) = self.matrix.alpha_parts();
                return format!("(mp.mpf({numerator}) / {denominator})");
            }
        };
        format!("mp.mpf({value})")
    }

    fn matrix(&self, matrix: WhichMatrix) -> String {
        match matrix.unwrap_or(GraphMatrix::Weighted(self.matrix)) {
            matrix @ GraphMatrix::Weighted(_)
                if ![GraphMatrix::A, GraphMatrix::Q].contains(&matrix) =>
            {
                format!("matrix_alpha({})", self.variable(Variable::Alpha))
            }
            matrix => format!("matrix_{}", words::matrix_name(matrix)),
        }
    }

    fn aggregate(
        &self,
        Aggregate { fold, domain, matrix, term, filter, .. }: &Aggregate,
    ) -> String {
        let range = match domain {
            Domain::Vertices => "w in G".into(),
            Domain::Edges => "u, v in edges_of(G)".into(),
            Domain::Cuts => "cut in cuts_of(G)".into(),
            Domain::Eigenvalues => {
                format!("place, x in enumerate(spectrum(G, {}), 1)", self.matrix(*matrix))
            }
            Domain::Places => "place in range(1, len(G) + 1)".into(),
        };
        let function = match fold {
            Fold::Sum => "mp.fsum",
            Fold::Min => "min",
            Fold::Max => "max",
        };
        let filter = filter
            .as_ref()
            .map(|filter| format!(" if {}", self.condition(filter)))
            .unwrap_or_default();
        let terms = format!("{} for {range}{filter}", self.number(term));
        match (domain, fold) {
            (Domain::Cuts, Fold::Min) => format!("min(({terms}), default=mp.inf)"),
            (Domain::Cuts, _) => format!("max(({terms}), default=-mp.inf)"),
            _ => format!("{function}({terms})"),
        }
    }
}

fn unary(operator: Unary, a: &str) -> String {
    match operator {
        Unary::Negate => format!("(-{a})"),
        Unary::Sqrt => format!("root({a})"),
        Unary::Floor => format!("floor({a})"),
        Unary::Ceil => format!("(-floor(-{a}))"),
        Unary::Abs => format!("abs({a})"),
        Unary::Ln => format!("log({a})"),
        Unary::Exp => format!("mp.exp({a})"),
        Unary::Cos => format!("mp.cos({a})"),
        Unary::Sin => format!("mp.sin({a})"),
    }
}

fn binary(operator: Binary, a: &str, b: &str) -> String {
    match operator {
        Binary::Add => format!("({a} + {b})"),
        Binary::Subtract => format!("({a} - {b})"),
        Binary::Multiply => format!("({a} * {b})"),
        Binary::Divide => format!("divide({a}, {b})"),
        Binary::Remainder => format!("({a} - floor(divide({a}, {b})) * {b})"),
        Binary::Power => format!("power({a}, {b})"),
        Binary::Choose => format!("mp.binomial({a}, {b})"),
        Binary::Min => format!("min({a}, {b})"),
        Binary::Max => format!("max({a}, {b})"),
        Binary::Log => format!("divide(log({a}), log({b}))"),
    }
}
