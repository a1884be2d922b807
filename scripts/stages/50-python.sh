#!/usr/bin/env bash
# The Python package: its types, and its wheel, installed and tested outside the checkout.
source scripts/consume.sh
need_packages build-essential
need_python --no-compile cdlib duckdb hatchling igraph mypy networkit networkx numpy pandas polars \
    pyarrow pytest rustworkx scikit-learn scipy
build_release

for library in "$target"/release/libcoterie.{so,dylib}; do
    [[ ! -e $library ]] || export COTERIE_LIBRARY=$library
done
silently pip wheel --no-deps --no-build-isolation --wheel-dir "$scratch" bindings/python
wheel=("$scratch"/coterie-*.whl)
[[ ${wheel[0]} != *-any.whl ]] || fail "the wheel holds a library, but is tagged for any platform"
silently pip install --no-deps --no-index --target "$scratch/site" "${wheel[0]}"
[[ -e $scratch/site/coterie/py.typed && -e $scratch/site/coterie/__init__.pyi ]] ||
    fail "the wheel lacks its types"
"$scratch/site/bin/coterie" --version || fail "the wheel lacks the command"
cp -r bindings/python/{tests,pyproject.toml} "$scratch"

export COTERIE_ROOT=$PWD COTERIE_COMMAND=$target/release/coterie
(cd "$scratch" && PYTHONPATH=site pytest --quiet tests)
pytest --quiet bindings/tests --ignore bindings/tests/test_julia_source.py -k 'not julia'
mypy --strict --ignore-missing-imports bindings/*.py bindings/python/{hatch_build.py,src/coterie,tests}
