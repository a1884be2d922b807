# shellcheck shell=bash
# Sourced by the checks that use Coterie as its users do, from a scratch folder outside the checkout.
source scripts/common.sh

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r cpp_tests/consumer samples/karate.edges "$scratch"
jobs=$(getconf _NPROCESSORS_ONLN)

fail() {
    echo "error: $*" >&2
    exit 1
}

# Runs a command, and shows its output only if it fails.
silently() {
    "$@" >"$scratch/log" 2>&1 || {
        cat "$scratch/log" >&2
        fail "$* failed"
    }
}

# The main job as the given `coterie` command does it.
detect_with() {
    "$1" detect "$scratch/karate.edges" --method representative --quiet
}

# Takes what every consumer must write from the given `coterie` command.
expect_as() {
    detect_with "$1" >"$scratch/expected"
    [[ -s $scratch/expected ]] || fail "$1 found no communities"
}

# check_program shared|static PROGRAM: it is linked that way, without spare code, and does the job.
check_program() {
    local linked=static
    [[ $(readelf --dynamic "$2") != *'[libcoterie.so.'* ]] || linked=shared
    [[ $linked == "$1" ]] || fail "$2 has the $linked library, not the $1 one"
    [[ $(nm --defined-only "$2") != *coterie_lfr* ]] || fail "$2 holds code that it never calls"
    rm -f "$scratch/found"
    (cd "$scratch" && "$2" karate.edges found)
    diff "$scratch/expected" "$scratch/found" || fail "$2 found other communities"
}

# consume_with_cmake NAME shared|static CMAKE_OPTION...
consume_with_cmake() {
    local build=$scratch/build-$1 program
    silently cmake -S "$scratch/consumer" -B "$build" "${@:3}"
    silently cmake --build "$build" --parallel "$jobs"
    for program in "$build"/from_*; do
        check_program "$2" "$program"
    done
    echo "ok: $1, $2, by CMake"
}

# consume_with_pkg_config NAME shared|static PREFIX PACKAGE COMPILER...
consume_with_pkg_config() {
    local flags
    read -ra flags < <(PKG_CONFIG_LIBDIR=$3/lib/pkgconfig pkg-config --cflags --libs "$4")
    (cd "$scratch/consumer" && silently "${@:5}" "${flags[@]}" -o ../program)
    LD_LIBRARY_PATH=$3/lib check_program "$2" "$scratch/program"
    echo "ok: $1, $2, by pkg-config and $5"
}
