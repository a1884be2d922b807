#!/usr/bin/env bash
# The library, the command, the header and the C examples.
source scripts/common.sh
need_packages build-essential libclang-dev locales

build_release
cargo test --release --locked --features header --test '*'
# Unoptimised, with the checks for overflow.
cargo test --locked --workspace --features sprs --lib --bins
cargo test --locked --workspace --features sprs --doc
