#!/usr/bin/env bash
# The installed command, and programs in C and C++ with either library, find the same communities.
set -euo pipefail

[[ $(coterie --version) == "coterie $PKG_VERSION" ]] || exit 1
[[ $(repnode --version) == "repnode $PKG_VERSION" ]] || exit 1
coterie detect samples/karate.edges --method representative --quiet -o expected
test -s expected
for static in ON OFF; do
    cmake -S cpp_tests/consumer -B "static-$static" -G Ninja "-DCMAKE_PREFIX_PATH=$PREFIX" \
        "-DCOTERIE_STATIC=$static"
    cmake --build "static-$static"
    for program in from_c from_cpp; do
        "static-$static/$program" samples/karate.edges "found-$static-$program"
        cmp expected "found-$static-$program"
    done
done
