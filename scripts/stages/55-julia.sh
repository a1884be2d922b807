#!/usr/bin/env bash
# The Julia package: its source against the header, its own tests and its page.
source scripts/consume.sh
need_packages build-essential
need_python hatchling mypy pytest tree-sitter tree-sitter-julia

pytest --quiet bindings/tests -k 'julia or fresh'
mypy --strict bindings/*.py bindings/tests bindings/r/tools

# Debian has no Julia.
if ! command -v julia >/dev/null; then
    if ! command -v micromamba >/dev/null; then
        echo "skipped: the package's own tests need julia on the PATH, or micromamba to install it"
        exit
    fi
    [[ -x $target/julia/bin/julia ]] ||
        micromamba create --quiet --yes --prefix "$target/julia" --override-channels -c conda-forge julia
    PATH=$target/julia/bin:$PATH
    export JULIA_DEPOT_PATH=$target/julia/depot:
fi
build_release
# Julia adds the platform's suffix.
export COTERIE_LIBRARY=$target/release/libcoterie
julia=(julia --project="$PWD/bindings/julia" --startup-file=no -O0)
# Pkg.test would need Julia's registry, for Graphs.jl and Tables.jl.
"${julia[@]}" --threads=2 bindings/julia/test/runtests.jl

awk '/^```/ { inside = $0 == "```julia"; next } inside' docs/julia.md >"$scratch/page.jl"
cp -r samples "$scratch"
(cd "$scratch" && silently "${julia[@]}" page.jl && [[ -s found.svg ]])
