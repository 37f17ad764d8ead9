//! The report on a table for a range of α. It has the parts of that for one matrix.

use super::figures::{self, Figure};
use super::headlines::{self, Headline};
use super::listing::{Listing, MAX_ROWS};
use super::model::{self, Document};
use super::{Format, plots, prose};
use crate::claims::Finding;
use crate::mine::Mined;
use crate::solve::phases::Phases;
use crate::store::Run;
use crate::store::phases::OrderCounts;
use crate::text::{counted, grouped, joined};

/// A larger order has more sizes than the diagram has room for.
pub const MAX_DRAWN_ORDER: u32 = 30;

pub struct PhaseStudy {
    pub findings: Vec<Finding>,
    pub mined: Mined,
    pub orders: Vec<OrderCounts>,
    pub runs: Vec<Run>,
    /// The cells of the order that is drawn.
    pub drawn: Vec<Phases>,
}

impl Document {
    pub fn of_phases(study: &PhaseStudy, command: &str, format: Format) -> Self {
        let PhaseStudy { findings, mined, orders, runs, drawn } = study;
        let total = |count: fn(&OrderCounts) -> u64| orders.iter().map(count).sum::<u64>();
        let proved = format!(
            "The table records proofs of the maximisers of {}, for every real $alpha$ of its \
             range. They have {} in all, and no cell has more than {}.",
            counted(total(|order| order.proved), "cell"),
            counted(total(|order| order.phases), "phase"),
            orders.iter().map(|order| order.most_phases).max().unwrap_or(0)
        );
        let mut headlines = vec![Headline { label: "Proved", markup: format.with_math(&proved) }];
        headlines.extend(headlines::of_claims(findings, mined, format));

        let mut figures = Vec::from_iter(drawn.first().map(|first| Figure {
            name: "phases",
            section: "findings",
            caption: format!(
                "The phase diagram for $n = {}$: the family of the maximiser for each size and \
                 each $alpha$.",
                first.n
            ),
            drawing: plots::phases(drawn),
        }));
        figures.extend(figures::families(mined));
        let ties = drawn.iter().flat_map(|phases| {
            let row = |point: crate::solve::phases::Breakpoint<'_>| {
                vec![
                    format!("({},{})", phases.n, phases.m),
                    point.0.at.to_string(),
                    joined(point.maximisers(), " and "),
                ]
            };
            phases.breakpoints().map(row).collect::<Vec<_>>()
        });
        let order = |order: &OrderCounts| {
            [order.n.into(), order.proved, order.phases, order.most_phases].map(grouped).into()
        };

        Self {
            headlines,
            coverage: vec![prose::PHASES.into()],
            stretches: Listing::new(
                "lrrr",
                &["$n$", "proved", "phases", "most in a cell"],
                orders.iter().rev().map(order),
                MAX_ROWS / 4,
            ),
            ties: Listing::new("lll", &["$(n, m)$", "$alpha$", "maximisers"], ties, MAX_ROWS),
            figures,
            ..model::common(findings, mined, runs.clone(), command, format)
        }
    }
}
