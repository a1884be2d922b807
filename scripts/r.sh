# shellcheck shell=bash
# Sourced by the checks of the R package.
source scripts/consume.sh
need_packages build-essential pkg-config r-base-core r-cran-igraph r-cran-knitr r-cran-markdown \
    r-cran-matrix r-cran-purrr r-cran-testthat r-cran-tidygraph

export NOT_CRAN=true

# Builds the source package of a folder into the scratch folder, and names it in `package`.
build_package() {
    (cd "$scratch" && silently R CMD build "$1")
    package=$(echo "$scratch"/coterie_*.tar.gz)
}

# Installs it into $scratch/coterie.Rcheck, and runs its examples and tests. A warning fails.
check_package() {
    local report=$scratch/coterie.Rcheck/00check.log
    # An empty repository keeps the check off the network.
    mkdir -p "$scratch/repository/src/contrib"
    touch "$scratch/repository/src/contrib/PACKAGES"
    echo "options(repos = c(CRAN = 'file://$scratch/repository'))" >"$scratch/profile.R"
    (
        cd "$scratch" || exit
        R_PROFILE_USER=$scratch/profile.R _R_CHECK_TESTS_NLINES_=0 \
            silently R CMD check --no-manual "$@" "$package"
    )
    if grep -qE '^Status:.*(WARNING|ERROR)' "$report"; then
        cat "$report" >&2
        fail "R CMD check has complaints"
    fi
    awk '/^\* |^Status/ { shown = /NOTE$|Note_to|^Status/ } shown' "$report"
    grep -F '[ FAIL' "$scratch/coterie.Rcheck/tests/testthat.Rout" | tail -n 1
}
