#!/usr/bin/env python3
"""Writes what C++, Python, R and Julia derive from include/coterie.h. scripts/generate runs it."""

import sys
from pathlib import Path

import for_cpp
import for_julia
import for_python
import for_r
import python_reference
from header import Header, parse

BINDINGS = Path(__file__).resolve().parent
ROOT = BINDINGS.parent
HEADER = ROOT / "include/coterie.h"

WRITERS = for_cpp.WRITERS | for_julia.WRITERS | for_python.WRITERS | for_r.WRITERS
"""Each derived file, from the root, and the function that yields its lines from the header."""
REFERENCE = ROOT / "docs/python-reference.md"


def ffi_source() -> str:
    files = sorted((ROOT / "src/ffi").rglob("*.rs"))
    return "".join(path.read_text(encoding="utf-8") for path in files)


def read_header() -> Header:
    return parse(HEADER.read_text(encoding="utf-8"), ffi_source())


def generated(header: Header) -> dict[Path, str]:
    """The contents that each derived file should have."""
    files = {ROOT / path: "\n".join(write(header)) + "\n" for path, write in WRITERS.items()}
    modules = sorted(for_python.PACKAGE.glob("*.py"))
    package = {path.stem: files.get(path) or path.read_text(encoding="utf-8") for path in modules}
    package["__init__"] = files[for_python.PACKAGE / "__init__.pyi"]
    return files | {REFERENCE: "\n".join(python_reference.page(package))}


def stale(header: Header) -> dict[Path, str]:
    return {
        path: wanted
        for path, wanted in generated(header).items()
        if not path.exists() or path.read_text(encoding="utf-8") != wanted
    }


if __name__ == "__main__":
    try:
        changed = stale(read_header())
    except ValueError as error:
        sys.exit(f"error: {error}")
    for path, contents in changed.items():
        path.write_text(contents, encoding="utf-8", newline="\n")
        print("wrote", path.relative_to(ROOT))
