#!/usr/bin/env bash
# Builds the sdist of the last commit into the given folder. An sdist has no repository, so the
# commit goes into a file, from which build.rs takes it. Needs maturin on the PATH.
set -euo pipefail

out=$(realpath -m "${1:?give the folder for the sdist}")
cd "$(dirname "$0")/.."
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT

git archive HEAD | tar -x -C "$copy"
git rev-parse HEAD >"$copy/COMMIT"
cd "$copy"
maturin sdist --out "$out"
