//! Finds the commit that is being built, for the provenance of stored runs.

use std::path::Path;
use std::process::Command;

/// Whatever goes into the library. A change to any of these makes a build "dirty".
const COMPILED_IN: &[&str] = &[
    "src",
    "checker",
    "build.rs",
    "Cargo.toml",
    "Cargo.lock",
    "schema.sql",
    "data/claims.toml",
    "data/problems.toml",
    "data/conjectures.toml",
];

fn git(arguments: &[&str]) -> Option<String> {
    let output = Command::new("git").arg("--no-optional-locks").args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

fn from_checkout() -> Option<String> {
    // Without this test, an unpacked package would take the commit of a repository around it.
    Path::new(".git").exists().then_some(())?;
    for moving in ["HEAD", "logs/HEAD"] {
        let path =
            git(&["rev-parse", "--git-path", moving]).filter(|path| Path::new(path).exists());
        path.into_iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
    }
    let changes = git(&[&["status", "--porcelain", "--"], COMPILED_IN].concat())?;
    Some(git(&["rev-parse", "HEAD"])? + if changes.is_empty() { "" } else { "-dirty" })
}

fn from_package() -> Option<String> {
    let info = std::fs::read_to_string(".cargo_vcs_info.json").ok()?;
    let commit = info.split("\"sha1\"").nth(1)?.split('"').nth(1)?;
    Some(commit.to_owned() + if info.contains("\"dirty\": true") { "-dirty" } else { "" })
}

/// An sdist has the commit in a file, which `scripts/sdist.sh` writes.
fn from_sdist() -> Option<String> {
    Some(std::fs::read_to_string("COMMIT").ok()?.trim().to_owned())
}

fn main() {
    // A package of perron does not hold the checker.
    for path in COMPILED_IN.iter().filter(|path| Path::new(path).exists()) {
        println!("cargo::rerun-if-changed={path}");
    }
    let commit = from_checkout()
        .or_else(from_package)
        .or_else(from_sdist)
        .unwrap_or_else(|| "unknown".into());
    println!("cargo::rustc-env=PERRON_COMMIT={commit}");
}
