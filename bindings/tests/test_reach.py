"""Each binding calls every function of the header, or says why not in unbound/LANGUAGE.txt.

A line there is `name: reason`, and a `*` in the name stands for any text. A declaration that is
generated for every function is no call. It counts only once the package's own code uses it.
"""

import ast
import re
from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase

import pytest
from generate import BINDINGS, ROOT, WRITERS, read_header

HEADER = read_header()
FUNCTIONS = {function.name: function for function in HEADER.functions}
NAME = r"\bcoterie_\w+"

# Comments and strings, in which a name is no call.
C_PROSE = r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'"""
R_PROSE = r"""#[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
JULIA_PROSE = r"""#=.*?=#|#[^\n]*|"{3}.*?"{3}|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'"""


def source(*patterns: str, generated: bool = False) -> str:
    paths = [path for pattern in patterns for path in sorted(ROOT.glob(pattern))]
    kept = [it for it in paths if generated or it.relative_to(ROOT).as_posix() not in WRITERS]
    assert kept, f"there is no {patterns}"
    return "\n".join(path.read_text(encoding="utf-8") for path in kept)


def in_code(pattern: str, text: str, prose: str) -> set[str]:
    return set(re.findall(pattern, re.sub(prose, " ", text, flags=re.S)))


def with_upkeep(names: set[str]) -> set[str]:
    """Python, R and Julia fill each struct that they use, and free each handle that they get."""
    functions = [FUNCTIONS[name] for name in names & FUNCTIONS.keys()]
    structs = names | {item.base for function in functions for item in function.inputs}
    handles = {item.base for function in functions for item in function.outputs if not item.const}
    return names | {f"{name}_init" for name in structs} | {f"{name}_free" for name in handles}


def cpp() -> set[str]:
    """What is generated for C++ is its public wrappers."""
    return in_code(NAME, source("include/coterie/*.hpp", generated=True), C_PROSE)


def python() -> set[str]:
    paths = sorted((BINDINGS / "python/src/coterie").glob("*.py"))
    written = [path for path in paths if path.relative_to(ROOT).as_posix() not in WRITERS]
    nodes = (node for path in written for node in ast.walk(ast.parse(path.read_bytes())))
    return with_upkeep({node.attr for node in nodes if isinstance(node, ast.Attribute)})


def r() -> set[str]:
    """`C_NAME` is the generated entry point of coterie_NAME, unless src/ has its own."""
    in_c = source("bindings/r/src/*.[ch]")
    entries = in_code(r"\bC_(\w+)", source("bindings/r/R/*.R"), R_PROSE)
    generated = entries - in_code(r"\bSEXP r_(\w+)\(", in_c, C_PROSE)
    names = in_code(NAME, in_c, C_PROSE) | {f"coterie_{name}" for name in generated}
    return with_upkeep(names | in_code(NAME, source("bindings/r/src/*.h", generated=True), C_PROSE))


def julia() -> set[str]:
    """A generated wrapper may call others, as for the messages of a new handle."""
    names = in_code(NAME, source("bindings/julia/src/*.jl", "bindings/julia/ext/*.jl"), JULIA_PROSE)
    wrappers = source("bindings/julia/src/abi.jl", generated=True)
    for name, body in re.findall(r"^function (\w+)\((.*?)^end", wrappers, re.M | re.S):
        if name in names:
            names |= in_code(NAME, body, JULIA_PROSE)
    return with_upkeep(names)


CALLS: dict[str, Callable[[], set[str]]] = {"cpp": cpp, "julia": julia, "python": python, "r": r}


def faults(uncalled: set[str], lines: Iterable[str]) -> list[str]:
    found, excused = [], set()
    for line in filter(str.strip, lines):
        pattern, _, reason = line.partition(":")
        matches = {name for name in uncalled if fnmatchcase(name, pattern)}
        if not reason.strip():
            found.append(f"{pattern} has no reason")
        if not matches:
            found.append(f"{pattern} is listed, but is called or is not in the header")
        excused |= matches
    return found + [f"{name} is neither called nor listed" for name in sorted(uncalled - excused)]


@pytest.mark.parametrize("language", CALLS)
def test_each_function_is_called_or_excused(language: str) -> None:
    listed = (BINDINGS / f"tests/unbound/{language}.txt").read_text(encoding="utf-8")
    found = faults(FUNCTIONS.keys() - CALLS[language](), listed.splitlines())
    assert not found, "\n".join([f"in bindings/tests/unbound/{language}.txt:", *found])


def test_each_kind_of_fault_is_found() -> None:
    assert faults({"a_x", "a_y", "b"}, ["a_*: why", "", "b: why"]) == []
    assert faults({"a", "ab"}, ["a:", "c: why", "d*: why"]) == [
        "a has no reason",
        "c is listed, but is called or is not in the header",
        "d* is listed, but is called or is not in the header",
        "ab is neither called nor listed",
    ]


@pytest.mark.parametrize(
    ("prose", "text"),
    [
        (C_PROSE, '/* coterie_a\n */ f(\'"\', "// coterie_b", coterie_c); // coterie_d'),
        (R_PROSE, "# coterie_a's\nf('coterie_b', \"#\", coterie_c)"),
        (JULIA_PROSE, '"""\n"coterie_a"\n"""\n#= \ncoterie_b =# f("#", coterie_c) # coterie_d'),
    ],
    ids=["c", "r", "jl"],
)
def test_comments_and_strings_are_no_calls(prose: str, text: str) -> None:
    assert in_code(NAME, text, prose) == {"coterie_c"}
