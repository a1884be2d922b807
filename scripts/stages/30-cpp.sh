#!/usr/bin/env bash
# The C++ layer, parity with the reference, repnode, memory checks, and the installed library.
# What must build the crate again is in scripts/check-packaging.
source scripts/consume.sh
need_packages build-essential cmake doctest-dev libeigen3-dev pkg-config valgrind

packaging/check-version
build_release
prebuilt=(-DCOTERIE_PREBUILT_DIR="$target/release" -DCMAKE_INSTALL_LIBDIR=lib)
build=$target/cmake
silently cmake -S . -B "$build" "${prebuilt[@]}" -DCOTERIE_BUILD_TESTS=ON
silently cmake --build "$build" --parallel "$jobs"
[[ -n ${COTERIE_DATA:-} ]] || echo "note: no COTERIE_DATA, so parity skips the reference data"
ctest --test-dir "$build" --parallel "$jobs" --output-on-failure --no-tests=error

# Moving the tree shows that nothing in it holds the prefix.
prefix=$scratch/prefix
silently cmake --install "$build" --prefix "$scratch/before-the-move"
mv "$scratch/before-the-move" "$prefix"
expect_as "$prefix/bin/coterie"
"$prefix/bin/repnode" --version
for file in "$prefix"/bin/* "$prefix/lib/libcoterie.so"; do
    [[ $(readelf --sections "$file") != *.symtab* ]] || fail "$file is not stripped"
done

declared=$(cc -E -P "$prefix/include/coterie.h" | grep -oE '\bcoterie_\w+\(' | tr -d '(' | sort -u)
exported() { nm --defined-only "$@" | awk 'NF == 3 { print $3 }' | sort; }
diff <(echo "$declared") <(exported --dynamic "$prefix/lib/libcoterie.so")
diff <(echo "$declared") <(exported --extern-only "$prefix/lib/libcoterie.a")
echo "ok: both libraries export the header's $(wc -l <<<"$declared") functions and nothing else"

strict=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)
consume_with_cmake installed shared -DCMAKE_PREFIX_PATH="$prefix"
consume_with_cmake installed-c static -DCMAKE_PREFIX_PATH="$prefix" -DCOTERIE_STATIC=ON -DC_ONLY=ON
consume_with_pkg_config installed shared "$prefix" coterie cc -std=c99 "${strict[@]}" main.c
consume_with_pkg_config installed static "$prefix" coterie-static \
    c++ -std=c++20 "${strict[@]}" main.cpp

# The readers, the pictures and the other methods must stay out of a program that only runs Leiden.
read -ra flags < <(PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig pkg-config --cflags --libs coterie-static)
cc -s "$scratch/consumer/leiden.c" "${flags[@]}" -o "$scratch/leiden"
"$scratch/leiden"
size=$(wc -c <"$scratch/leiden")
((size <= 1600000)) || fail "a static program that runs Leiden has $size bytes"
echo "ok: a static program that runs Leiden has $size bytes"

(cd "$scratch/consumer" && silently cc main.c "-I$prefix/include" "-L$target/release" -lcoterie \
    "-Wl,-rpath,$target/release" -o ../plain)
check_program shared "$scratch/plain"
echo "ok: linked against cargo's own output"

# A program may already have another Rust library, with its own copy of the standard library.
echo '#[no_mangle] extern "C" fn other() -> bool { std::panic::catch_unwind(|| {}).is_ok() }' |
    rustc - --edition 2021 --crate-type staticlib -o "$scratch/libother.a"
consume_with_pkg_config beside-other-rust static "$prefix" coterie-static \
    cc main.c -Wl,--undefined=other "$scratch/libother.a"

silently scripts/release-archive "$scratch/dist" "${prebuilt[@]}"
(cd "$scratch/dist" && sha256sum --check --quiet ./*.sha256 && tar -xzf ./*.tar.gz)
unpacked=("$scratch"/dist/coterie-*/)
diff "$scratch/expected" <(detect_with "${unpacked[0]}/bin/coterie")
consume_with_cmake archive static -DCMAKE_PREFIX_PATH="${unpacked[0]}" -DCOTERIE_STATIC=ON
consume_with_pkg_config archive shared "${unpacked[0]}" coterie cc main.c
