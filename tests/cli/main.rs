//! End-to-end tests: each runs the binary in a fresh folder, as a user would.

mod bad_files;
mod build;
mod check;
mod explore;
mod export;
mod expressions;
mod extremal;
mod folder;
mod format;
mod formulas;
mod graphs;
mod heuristics;
mod inspect;
mod matrices;
mod mine;
mod optimise;
#[cfg(unix)]
mod phases;
mod processes;
mod refute;
mod report;
mod shards;
mod solve;
mod verify;
