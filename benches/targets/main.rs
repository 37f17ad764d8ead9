//! The figures of `docs/performance.md`, each beside its target.
//!
//! `cargo bench` runs every group, and `cargo bench -- sweep prove` the named ones. The two sides
//! of a ratio are timed in turns, so that a noisy machine slows both.

mod commands;
mod kernels;
mod measure;
mod readers;

use std::process::ExitCode;

const GROUPS: [(&str, fn()); 17] = [
    ("enumerator", kernels::enumerator),
    ("sweep", kernels::sweep),
    ("cell", kernels::cell),
    ("evaluation", kernels::evaluation),
    ("solve", commands::solve),
    ("threads", commands::threads),
    ("build", commands::build),
    ("prove", commands::prove),
    ("analysis", commands::analysis),
    ("large", commands::large),
    ("alpha-sweep", kernels::alpha_sweep),
    ("alpha-build", commands::alpha_build),
    ("alpha-solve", commands::alpha_solve),
    ("phases", commands::phases),
    ("cliffs", commands::cliffs),
    ("merge", commands::merge),
    ("readers", readers::formats),
];

fn main() -> ExitCode {
    if measure::is_child() {
        return measure::run_as_child();
    }
    let (flags, chosen): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with('-'));
    // `cargo test --all-targets` runs this program too, unoptimised and without this flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    let names = GROUPS.map(|group| group.0);
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no group {unknown}; the groups are {}", names.join(", "));
        return ExitCode::FAILURE;
    }
    for (name, run) in GROUPS {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            println!("{name}");
            run();
        }
    }
    ExitCode::SUCCESS
}
