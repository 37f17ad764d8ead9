//! `mine`: conjectures from the table.

use std::path::PathBuf;

use super::context::Context;
use crate::error::Result;
use crate::jobs::mine::Mine;
use crate::mine::ATTACK_SECONDS;

#[derive(clap::Args)]
pub struct Args {
    /// Also write the conjectures as a claims file for `perron check --claims`
    #[arg(long, visible_alias = "claims", value_name = "FILE")]
    out: Option<PathBuf>,
    /// Take the maximisers among all graphs, connected or not
    #[arg(long)]
    disconnected: bool,
    #[command(flatten)]
    attack: AttackFlags,
}

/// For `mine` and `report`.
#[derive(clap::Args)]
pub struct AttackFlags {
    /// Try the conjectures on larger cells for about so long on two cores; the cells do not depend
    /// on the machine
    #[arg(long, value_name = "SECONDS", default_value_t = ATTACK_SECONDS)]
    attack: f64,
    /// Look at no cell beyond the table
    #[arg(long, conflicts_with = "attack")]
    no_attack: bool,
}

impl AttackFlags {
    pub fn seconds(&self) -> f64 {
        if self.no_attack { 0.0 } else { self.attack }
    }
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let job = Mine {
        db: context.table_or_extrema()?,
        out: args.out.clone(),
        attack: args.attack.seconds(),
        alphas: context.alphas,
        disconnected: args.disconnected,
    };
    let mined = context.watch(|control| job.run_on_any(control))?;
    context.print(&mined)
}
