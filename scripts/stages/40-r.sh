#!/usr/bin/env bash
# The R package against the built library. scripts/check-r-package has it build the library itself.
source scripts/r.sh

build_release
export COTERIE_LIB_DIR=$target/release COTERIE_COMMAND=$target/release/coterie
echo 'CFLAGS += -Wall -Wextra -Wpedantic -Werror' >"$scratch/Makevars"
export R_MAKEVARS_USER=$scratch/Makevars

build_package "$PWD/bindings/r"
check_package --no-stop-on-test-error

export R_LIBS=$scratch/coterie.Rcheck
cp -r samples "$scratch"
for page in docs/r.md docs/tutorial.md; do
    # shellcheck disable=SC2016  # The backticks are Markdown's.
    sed -n '/^```r$/,/^```$/{/^```/!p}' "$page" >"$scratch/page.R"
    [[ -s $scratch/page.R ]] || fail "$page has no examples in R"
    (cd "$scratch" && silently Rscript page.R)
    echo "ok: the examples of $page run"
done

mkdir "$scratch/shared-only" "$scratch/library"
cp "$target/release/libcoterie.so" "$scratch/shared-only"
COTERIE_LIB_DIR=$scratch/shared-only \
    silently R CMD INSTALL --no-docs --no-byte-compile --library="$scratch/library" "$package"
echo "ok: it installs and loads from a folder that has only libcoterie.so"
