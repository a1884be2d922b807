#!/usr/bin/env bash
set -euo pipefail

# The compilers' packages set CMAKE_ARGS, and CARGO_BUILD_TARGET, which CMakeLists.txt reads.
read -ra toolchain <<<"${CMAKE_ARGS:-}"
cmake -S . -B conda-build -G Ninja "${toolchain[@]}" "-DCMAKE_INSTALL_PREFIX=$PREFIX" \
    -DCMAKE_INSTALL_LIBDIR=lib "-DCOTERIE_PREBUILT_DIR=${COTERIE_PREBUILT_DIR:-}"
cmake --build conda-build
cmake --install conda-build
