#!/usr/bin/env bash
# Linters. C and C++ are compiled with -Wall -Wextra -Werror where they are tested.
source scripts/common.sh
need_packages build-essential libclang-dev shellcheck
need_python ruff mypy numpy

cargo fmt --all --check
cargo clippy --locked --workspace --features sprs,header --all-targets -- -D warnings
RUSTDOCFLAGS='-D warnings' cargo doc --locked --workspace --features sprs,header --no-deps --lib
ruff check .
ruff format --check .
mypy --strict --ignore-missing-imports benches
mapfile -t scripts < <(project_files '*.sh')
mapfile -t commands < <(grep -rlE '^#!.*\b(ba)?sh$' .ci bindings cluster cpp_tests fuzz scripts --exclude-dir=target)
shellcheck --external-sources "${commands[@]}" "${scripts[@]}"
