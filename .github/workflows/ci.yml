# The tests on three systems and, for a tag, the files of a release. See docs/releasing.md.
name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  # The linters fail on any warning, and each new compiler has new ones.
  RUSTUP_TOOLCHAIN: "1.95.0"

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: julia-actions/setup-julia@v2
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile default
      - run: scripts/test
        env:
          COTERIE_KEEP_GOING: "1"

  # The stages of scripts/test need Debian's packages, so these systems run what is portable.
  portable:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-14, windows-2022]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Unit tests
        run: |
          cargo test --locked --workspace --features sprs --lib --bins
          cargo test --locked --workspace --features sprs --doc
      - name: The suite, which needs Unix
        if: runner.os != 'Windows'
        run: cargo test --locked --test suite
      - name: Install with CMake
        run: |
          cmake -S . -B build -DCOTERIE_CARGO_TARGET_DIR=target
          cmake --build build --config Release
          cmake --install build --config Release --prefix "$PWD/build/prefix"
      - name: C and C++ programs find what the command finds
        run: |
          PATH=$PWD/build/prefix/bin:$PATH
          coterie detect samples/karate.edges --method representative --quiet -o build/expected
          for static in ON OFF; do
            folder=$PWD/build/static-$static
            cmake -S cpp_tests/consumer -B "$folder" "-DCMAKE_PREFIX_PATH=$PWD/build/prefix" \
              -DCMAKE_BUILD_TYPE=Release "-DCMAKE_RUNTIME_OUTPUT_DIRECTORY_RELEASE=$folder" \
              "-DCOTERIE_STATIC=$static"
            cmake --build "$folder" --config Release
            for program in from_c from_cpp; do
              "$folder/$program" samples/karate.edges "$folder/$program.txt"
              cmp build/expected "$folder/$program.txt"
            done
          done
      - name: The Python package
        env:
          LIBRARY: ${{ runner.os == 'Windows' && 'coterie.dll' || 'libcoterie.dylib' }}
        run: |
          COTERIE_LIBRARY=$PWD/target/release/$LIBRARY pip install ./bindings/python
          python packaging/try_wheel.py

  version:
    if: github.ref_type == 'tag'
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: packaging/check-version "${GITHUB_REF_NAME#v}"

  binaries:
    needs: version
    strategy:
      matrix:
        # An archive needs a C library as new as its builder's, so Linux is the oldest on offer.
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-14, windows-2022]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: scripts/release-archive
      - run: scripts/build-wheel
      - run: |
          pip install target/dist/*.whl
          python packaging/try_wheel.py
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: target/dist
          if-no-files-found: error

  sources:
    needs: version
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: scripts/build-r-package
      - run: pipx run build --sdist --outdir target/dist bindings/python
      - uses: actions/upload-artifact@v4
        with:
          name: sources
          path: target/dist
          if-no-files-found: error

  release:
    needs: [linux, portable, binaries, sources]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --generate-notes
