#!/usr/bin/env bash
# Builds the wheel, and tests it in a fresh environment outside the checkout. Then installs the last
# commit from its sdist and from a git URL. Needs maturin on the PATH.
set -euo pipefail

project=$(realpath "$(dirname "$(realpath "$0")")/..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$project/target}
cd "$work"

# Takes a name and what pip is to install. The package must work with no other.
install_alone() {
    python3 -m venv "$1"
    "$1/bin/pip" install --quiet --no-deps "$2"
    "$1/bin/python" -c 'import perron; assert perron.solve(8, 15).status == "proved"'
    "$1/bin/perron" solve 8 15 | grep 'G(2,1,2,2,1)'
}

(cd "$project" && maturin build --quiet --release --locked --out "$work/dist")
install_alone wheel dist/perron-*-abi3-*.whl
wheel/bin/pip install --quiet --requirement "$project/python/tests/requirements.txt"
cp -r "$project/python/tests" "$project/docs/example.ipynb" .
wheel/bin/python -m pytest --quiet tests
wheel/bin/python -m mypy.stubtest perron._native
PATH=$work/wheel/bin:$PATH jupyter execute example.ipynb

# From here on what is tested is the packaging, for which unoptimised code will do.
export CARGO_TARGET_DIR=$CARGO_TARGET_DIR/install
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0
git init --quiet clone
git -C clone pull --quiet --update-shallow "$project" HEAD
install_alone from-git "git+file://$work/clone"
clone/scripts/sdist.sh dist
install_alone from-sdist dist/perron-*.tar.gz
from-sdist/bin/perron build --max-n 3
from-sdist/bin/perron show 3 2 | grep "commit $(git -C clone rev-parse HEAD)"
