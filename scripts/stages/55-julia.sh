#!/usr/bin/env bash
# The Julia package: what can be checked without Julia, and its own tests where there is one.
source scripts/common.sh
need_packages build-essential
need_python hatchling mypy pytest tree-sitter tree-sitter-julia

pytest --quiet bindings/tests -k 'julia or fresh'
mypy --strict bindings/*.py bindings/tests bindings/r/tools

if ! command -v julia >/dev/null; then
    echo "skipped: there is no julia on the PATH, so the package's own tests did not run"
    exit
fi
build_release
# Julia adds the platform's suffix.
COTERIE_LIBRARY=$target/release/libcoterie \
    julia --project=bindings/julia --startup-file=no -e 'import Pkg; Pkg.test()'
