# shellcheck shell=bash
# Sourced by the scripts, which run in the repository's root.
set -euo pipefail

target=${CARGO_TARGET_DIR:-$PWD/target}

# The scripts optimise only the release build, which most stages share.
export CARGO_PROFILE_DEV_OPT_LEVEL=0

# Builds the library and the command in $target/release. Naming the integration tests too gives the
# dependencies the features that `cargo test` gives them, so that nothing is built twice.
build_release() {
    cargo build --release --locked --features header --lib --bins --test '*'
}

# Runs a command while no other stage runs one under the same lock.
one_at_a_time() {
    mkdir -p "$target"
    (
        ! command -v flock >/dev/null || flock 9
        "${@:2}" 9>&-
    ) 9>"$target/$1.lock"
}

# Installs the Debian packages that are missing, or names them where it may not.
need_packages() {
    local missing=() package sudo=()
    if ! command -v dpkg-query >/dev/null; then
        echo "note: this needs your system's equivalents of the Debian packages $*" >&2
        return
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        sudo=(sudo -n)
        if ! sudo -n true 2>/dev/null; then
            echo "error: first run: sudo apt-get install ${missing[*]}" >&2
            exit 1
        fi
    fi
    one_at_a_time apt "${sudo[@]}" apt-get update -qq
    one_at_a_time apt "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# Installs Python packages into the project's own environment, and puts that on the PATH.
need_python() {
    local environment=${COTERIE_VENV:-$target/venv}
    one_at_a_time pip make_environment "$environment"
    PATH=$environment/bin:$PATH
    one_at_a_time pip pip install --quiet --disable-pip-version-check "$@"
}

make_environment() {
    [[ ! -x $1/bin/pip ]] || return 0
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3 python3-venv
    python3 -m venv "$1"
}

# Lists the project's files that match the patterns, in a checkout or in an unpacked archive.
project_files() {
    local pattern
    for pattern in "$@"; do
        find . \( -name target -o -name build -o -name .git \) -prune -o -type f -name "$pattern" -print
    done
}
