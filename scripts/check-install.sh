#!/usr/bin/env bash
# Installs the last commit from a git URL and from its package, and uses each in an empty folder.
set -euo pipefail

project=$(dirname "$(realpath "$0")")/..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
commit=$(git -C "$project" rev-parse HEAD)
# The two installs share the compiled dependencies.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$project/target}/install
# What is tested is the packaging, for which unoptimised code will do.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0

# Takes a name and the source for `cargo install`.
check() {
    local root=$work/$1
    shift
    # Cargo would take perron itself from an earlier install, even one of another commit.
    cargo clean --quiet --release --package perron --manifest-path "$project/Cargo.toml"
    cargo install --quiet --root "$root" "$@"
    mkdir "$root/empty"
    (
        cd "$root/empty"
        ../bin/perron build --max-n 40
        ../bin/perron check | tail -n 1
        ../bin/perron report --no-attack --format html --out report.html
        test -s report.html
        ../bin/perron show 8 15 | grep "commit $commit"
    )
}

git init --quiet "$work/clone"
git -C "$work/clone" pull --quiet --update-shallow "$project" HEAD
check from-git --locked perron --git "file://$work/clone"

(cd "$work/clone" && cargo package --quiet --locked --no-verify --target-dir "$work/target")
for crate in "$work"/target/package/*.crate; do tar -xzf "$crate" -C "$work"; done
rm -rf "$work/clone"
checker=$(echo "$work"/perron-checker-*/)
# The lock file of a package expects the checker from a registry.
rm "$work"/perron-[0-9]*/Cargo.lock
cp "$project/Cargo.lock" "$work"/perron-[0-9]*/
check from-package --path "$work"/perron-[0-9]*/ \
    --config "patch.crates-io.perron-checker.path='$checker'"
