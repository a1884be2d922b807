# shellcheck shell=bash
# Sourced by the checks that build for another system.
source scripts/consume.sh

# use_target TRIPLE: sets `for_target` to the arguments with which cargo builds for it. Where rustup
# has not installed that target, Debian's compiler builds the standard library from its sources.
use_target() {
    for_target=(--locked --target "$1")
    export CARGO_TARGET_DIR=$target/cross CARGO_INCREMENTAL=0
    [[ ! -d $(rustc --print target-libdir --target "$1") ]] || return 0
    need_packages cargo-web rustc-web rust-web-src
    export PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1
    for_target+=(-Zbuild-std)
}

# Sets `native` to this machine's command, which COTERIE_COMMAND may name in place of building it,
# and `methods` to all that it offers.
# shellcheck disable=SC2034  # The caller reads them.
use_native() {
    native=${COTERIE_COMMAND:-$target/release/coterie}
    [[ -n ${COTERIE_COMMAND:-} ]] || build_release
    read -ra methods < <("$native" detect --help | tr -s ', \n' ' ' |
        sed -n 's/.*--method <METHOD>[^]]*] \[possible values: \([^]]*\)].*/\1\n/p') ||
        fail "the help of $native lists no methods"
}
