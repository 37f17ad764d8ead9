//! The commands. Help, man page and completions come from here.

use clap::{Parser, Subcommand};

use super::global::Global;
use super::{
    build, check, compare, experiment, explore, export, extremal, inspect, merge, mine, optimise,
    prove, refute, report, show, solve, verify,
};

macro_rules! examples {
    ($($line:literal),+) => {
        concat!("Examples:" $(, "\n  ", $line)+)
    };
}

/// The commands by the user's question. Those that most people need come first.
const GROUPS: [(&str, &[&str]); 6] = [
    ("Which graphs are extremal?", &["extremal", "build"]),
    ("Is this statement true?", &["check", "refute"]),
    ("What is the pattern, and how do I write it up?", &["mine", "compare", "report"]),
    (
        "What is in my table, and can I trust it?",
        &["status", "show", "explore", "verify", "export", "merge"],
    ),
    (
        "Single graphs and cells, and special jobs",
        &["inspect", "solve", "optimise", "prove", "experiment"],
    ),
    ("The tool itself", &["completions", "man"]),
];

fn grouped_help() -> String {
    let commands = Command::augment_subcommands(clap::Command::new("perron"));
    let mut text = "{about}\n\n{usage-heading} {usage}\n".to_owned();
    for (question, names) in GROUPS {
        text += &format!("\n{question}\n");
        for command in names.iter().filter_map(|name| commands.find_subcommand(name)) {
            text += &format!(
                "  {:<12} {}\n",
                command.get_name(),
                command.get_about().unwrap_or_default()
            );
        }
    }
    text + "\nUse `extremal` for the best graphs of a class. `optimise` is for the best among \
     graphs that you\n\
            have already: those of a file, the maximisers of a table, or the threshold graphs.\n\n\
            Options:\n{options}{after-help}"
}

/// Find and prove the extremal graphs of spectral graph theory, and hunt for counterexamples
#[derive(Parser)]
#[command(name = "perron", version, max_term_width = 100, arg_required_else_help = true)]
#[command(help_template = grouped_help())]
#[command(after_help = concat!(
    examples!(
        "perron extremal --maximise rho --where 'not contains(C5)' --max-m 100",
        "perron refute --holds 'energy <= 2n - 2'",
        "perron build --max-n 100",
        "perron help extremal"
    ),
    "\n\nExit status: 0 success, 1 a negative finding (check, refute, verify), 2 an error."
))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub global: Global,
}

#[derive(Subcommand)]
pub enum Command {
    /// Prove the graphs of largest spectral radius for every order n and size m
    #[command(
        after_help = examples!(
            "perron build --max-n 100",
            "perron build --max-n 100 --signless-laplacian",
            "perron build --max-n 40 --alpha 0..1",
            "perron build --max-n 40 --method search --db guesses.db",
            "perron build --max-n 500 --shard 0/4"
        )
    )]
    Build(build::Args),
    /// Solve one cell; the result is stored only if --db is given
    #[command(
        after_help = examples!(
            "perron solve 8 15 --top 3",
            "perron solve 20 50 --alpha 1/4",
            "perron solve 20 51 --alpha 0..1",
            "perron solve 8 17 --disconnected",
            "perron solve 50 500 --digits 40 --polynomial",
            "perron solve 5000 6000000 --method gvns"
        )
    )]
    Solve(solve::Args),
    /// Show what the database holds for a cell, an order or a claim, with provenance
    #[command(
        after_help = examples!(
            "perron show 60 69",
            "perron show 8",
            "perron show 8 15 --format tikz"
        )
    )]
    Show(show::Args),
    /// Tell which cells are proved, candidate or missing, and by which runs
    #[command(after_help = examples!("perron status"))]
    Status,
    /// Run the heuristics repeatedly against the proved optimum
    #[command(
        after_help = examples!(
            "perron experiment --preset paper",
            "perron experiment --cell 25,28 --cell 50,61 --evaluations 2000",
            "perron experiment --order 100 --runs 1"
        )
    )]
    Experiment(experiment::Args),
    /// Test published claims, or your own, against the table or other graphs
    #[command(
        after_help = examples!(
            "perron check",
            "perron check --claims mine.toml",
            "perron check --holds 'rho >= 2*m/n' --where 'n >= 10'",
            "perron check --holds 'rho >= sqrt(max_degree)' --threshold-graphs 20",
            "perron check --all-graphs 8 --id laplacian-3",
            "geng -c 8 | perron check --graphs - --holds 'rho >= 2m/n'"
        )
    )]
    Check(check::Args),
    /// Hunt for a counterexample to a claim among all connected graphs
    #[command(
        after_help = examples!(
            "perron refute --holds 'eigenvalue(L, 1) <= max_vertices(2*md^2/d)'",
            "perron refute --id graffiti-137 --script confirm.py",
            "perron refute --claims mine.toml --seconds 600 --shard 0/4"
        )
    )]
    Refute(refute::Args),
    /// Prove, or search for, the best graphs of any class for each order or size
    #[command(
        after_help = examples!(
            "perron extremal --maximise rho --where 'not contains(C7)' --max-n 60",
            "perron extremal --minimise algebraic_connectivity --where 'regular and max_degree == \
             3' --max-n 16",
            "perron extremal --id planar --seconds 600"
        )
    )]
    Extremal(extremal::Args),
    /// Find the best of given graphs, of the maximisers, or of the threshold graphs
    #[command(
        alias = "optimize",
        after_help = examples!(
            "perron optimise --maximise 'rho - 2*m/n' --max-n 50",
            "perron optimise --minimise 'rho - sqrt(max_degree)' --where 'm >= n' --over \
             threshold --max-n 30",
            "geng -c 8 | perron optimise --minimise rho --graphs -"
        )
    )]
    Optimise(optimise::Args),
    /// Find families, regions, crossovers, ties and bounds in the table
    #[command(
        after_help = examples!(
            "perron mine",
            "perron mine --out conjectures.toml",
            "perron mine --alpha 0..1 --attack 120"
        )
    )]
    Mine(mine::Args),
    /// Write coverage, verdicts, conjectures and pictures as one document
    #[command(
        after_help = examples!(
            "perron report --format html --out report.html",
            "perron report --format tex --out report.tex --claims mine.toml"
        )
    )]
    Report(report::Args),
    /// See the table, its cells and your claims in a browser
    #[command(
        after_help = examples!(
            "perron explore",
            "perron explore --alpha 0..1",
            "perron explore --db perron-claims.db --port 9000 --no-open"
        )
    )]
    Explore(explore::Args),
    /// Settle each excess m - n + 1 up to a limit, for every n (adjacency matrix only)
    #[command(
        after_help = examples!("perron prove --max-excess 1000", "perron show 1000000 1000499")
    )]
    Prove(prove::Args),
    /// Re-check stored results in integer arithmetic, with no code of the solvers
    #[command(
        after_help = examples!(
            "perron verify",
            "perron verify 60 69",
            "perron verify --sample 1000 --seed 7",
            "perron verify --min-excess 100 --max-excess 130",
            "perron verify --join verify-*-of-8.json"
        )
    )]
    Verify(verify::Args),
    /// Join databases into the one named by --db
    #[command(after_help = examples!("perron merge perron-*-of-4.db --db perron.db"))]
    Merge(merge::Args),
    /// Describe your own graphs, and tell whether they are maximisers
    #[command(
        after_help = examples!(
            "perron inspect 'G(2,1,2,2,1)'",
            "perron inspect 'join(complete(2), empty(n - 2))'",
            "perron inspect --notation degrees 3,2,2,1",
            "geng -c 8 | perron inspect --file - --brief"
        )
    )]
    Inspect(inspect::Args),
    /// Prove which of two families of graphs has the larger eigenvalue, for every n
    #[command(
        after_help = examples!(
            "perron compare 'turan(n, 2)' 'join(complete(3), empty(n - 3))'",
            "perron compare 'star(n)' 'multipartite(2, n - 2)' --of 'eigenvalue(Dist, 1)'"
        )
    )]
    Compare(compare::Args),
    /// Write the table as CSV, JSON Lines or graph6
    #[command(
        after_help = examples!(
            "perron export --format csv --out table.csv",
            "perron export --format graph6 --min-n 9 --max-n 9 --status proved"
        )
    )]
    Export(export::Args),
    /// Print a completion script for a shell
    #[command(after_help = examples!("source <(perron completions bash)"))]
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = examples!("perron man | man -l -"))]
    Man,
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_command_is_in_one_group_of_the_help() {
        let help = Cli::command().render_help().to_string();
        for command in Cli::command().get_subcommands() {
            assert_eq!(
                help.matches(&format!("\n  {:<12} ", command.get_name())).count(),
                1,
                "{help}"
            );
        }
    }

    #[test]
    fn every_command_has_an_example_that_parses() {
        for command in Cli::command().get_subcommands() {
            let examples = command.get_after_help().unwrap().to_string();
            assert!(examples.contains(&format!("perron {}", command.get_name())));
            for line in examples.lines().skip(1).filter(|line| !line.contains('\'')) {
                let call = line[line.find("perron ").unwrap()..].split(['|', ')']).next().unwrap();
                assert!(Cli::try_parse_from(call.split_whitespace()).is_ok(), "{line}");
            }
        }
    }
}
