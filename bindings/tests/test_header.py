"""The packages against the header: nothing is stale, and nothing is laid out otherwise."""

import ctypes
import os
import re
import runpy
import subprocess
from pathlib import Path
from typing import Any

import pytest
from generate import BINDINGS, HEADER, ROOT, ffi_source, generated, read_header, stale
from header import COMMENT, Header, options_type, parse

TEXT = HEADER.read_text(encoding="utf-8")
RUST = ffi_source()
PYTHON, JULIA = BINDINGS / "python/src/coterie", BINDINGS / "julia/src"

NEW_METHOD = """
#define COTERIE_TEXTURE_ROUND 0
#define COTERIE_TEXTURE_VERY_FLAT 1
typedef struct coterie_novel_options {
  size_t struct_size;
  uint32_t texture;
  uint32_t eager;
} coterie_novel_options;
coterie_status coterie_novel_options_init(struct coterie_novel_options *options, size_t size);
coterie_status coterie_novel(const struct coterie_graph *graph,
                             const struct coterie_novel_options *options,
                             const struct coterie_control *control,
                             struct coterie_result **result);
coterie_status coterie_survey(const struct coterie_control *control, double *values);
"""
NEW_RUST = """
fn coterie_novel_options_init() {
}
fn coterie_novel() {
    (choose(given.texture, "texture")?, flag(given.eager, "eager")?)
}
fn coterie_survey() {
    fill(values, &found, "values")
}
"""

# Written apart from the generator's table, so that a fault in one is not repeated in the other.
JULIA_SCALARS: dict[str, Any] = {
    "Cvoid": None,
    "Cstring": ctypes.c_char_p,
    "Csize_t": ctypes.c_size_t,
    "Float32": ctypes.c_float,
    "Float64": ctypes.c_double,
    "Int32": ctypes.c_int32,
    "Int64": ctypes.c_int64,
    "UInt8": ctypes.c_uint8,
    "UInt32": ctypes.c_uint32,
    "UInt64": ctypes.c_uint64,
}
C_SCALARS = {"B": "unsigned char", "i": "int", "I": "unsigned", "l": "long", "L": "unsigned long"}
C_SCALARS |= {"q": "long long", "Q": "unsigned long long", "d": "double", "z": "char *"}
C_SCALARS |= {"P": "void *", "f": "float"}


def extended(rust: str = NEW_RUST) -> Header:
    return parse(TEXT + NEW_METHOD, RUST + rust)


def test_the_generated_files_are_fresh() -> None:
    assert not list(stale(read_header())), "run: scripts/generate"


def test_a_new_method_reaches_every_language() -> None:
    written = {path.name: text for path, text in stale(extended()).items()}
    for name, wanted in {
        "methods.hpp": "inline Result novel(const Graph &graph, const NovelOptions &options",
        "options.hpp": "using NovelOptions",
        "_abi.py": "coterie_novel = Function(",
        "__init__.pyi": "Literal['novel']",
        "_types.py": "{'texture': ['round', 'very-flat'], 'eager': 'bool'}",
        "options.py": "texture: Literal['round', 'very-flat']",
        "python-reference.md": '| `texture` | `Literal["round", "very-flat"]` |',
        "choices.R": '"round", "very-flat"',
        "coterie_options.Rd": 'One of "round", "very-flat"',
        "abi.jl": '"novel" => (coterie_novel, coterie_novel_options)',
    }.items():
        assert wanted in written[name], name
    assert extended().functions[-1].outputs == []


def test_comments_decide_nothing() -> None:
    bare = generated(parse(re.sub(COMMENT, "", TEXT, flags=re.S), RUST))
    for path, wanted in generated(read_header()).items():
        if path.name not in ("options.py", "methods.hpp") and path.suffix not in (".Rd", ".md"):
            assert bare[path] == wanted, path.name


@pytest.mark.parametrize(
    ("old", "new"),
    [('flag(given.eager, "eager")?', "given.eager"), ("flag(given.eager", "choose(given.eager")],
)
def test_an_option_of_unknown_kind_is_named(old: str, new: str) -> None:
    with pytest.raises(ValueError, match="coterie_novel_options.eager is a flag or a choice"):
        extended(NEW_RUST.replace(old, new))


def test_every_enum_of_c_is_tied_to_one_of_rust() -> None:
    """`choice!` has a unit test compare its values with the constants of the same name."""
    files = [*ROOT.glob("src/**/*.rs"), *ROOT.glob("coterie-core/src/**/*.rs")]
    source = "".join(path.read_text("utf-8") for path in files)
    tested = re.findall(r'\benum (\w+) \{(?:\s*(?:///|#\[).*)*\s*\w+ = "', source)
    for name, values in read_header().choices.items():
        title = {"decision": "DecidingStep"}.get(name, options_type(name).removesuffix("Options"))
        if title not in tested:
            bodies = re.findall(rf"\benum {title} \{{(.*?)\}}", source, re.S)
            wanted = [(value.title().replace("-", ""), str(n)) for n, value in enumerate(values)]
            numbered = [re.findall(r"(\w+) = (\d+),", body) for body in bodies]
            assert wanted in numbered, f"COTERIE_{name.upper()}_* needs a choice! enum {title}"


def in_c(kind: Any) -> str:
    if kind is None:
        return "void"
    if issubclass(kind, ctypes.Structure):
        return f"struct {kind.__name__}"
    if hasattr(kind, "_argtypes_"):
        return function_pointer(kind._restype_, kind._argtypes_)
    return C_SCALARS[kind._type_] if isinstance(kind._type_, str) else f"{in_c(kind._type_)} *"


def function_pointer(result: Any, parameters: Any) -> str:
    return f"__typeof__({in_c(result)} (*)({', '.join(map(in_c, parameters)) or 'void'}))"


def same_type(expression: str, kind: str) -> str:
    return f"__builtin_types_compatible_p(__typeof__({expression}), {kind})"


def layout_claims(struct: Any) -> list[str]:
    name = struct.__name__
    claims = [f"sizeof({name}) == {ctypes.sizeof(struct)}"]
    for field, kind in struct._fields_:
        member = "signed_weights" if field == "signed" else field
        claims.append(f"offsetof({name}, {member}) == {getattr(struct, field).offset}")
        claims.append(same_type(f"(({name} *)0)->{member}", in_c(kind)))
    return claims


def refuted(claims: list[str], header: str = TEXT) -> str:
    """What the C compiler objects to. Neither language has const, so it is defined away."""
    lines = ["#include <stddef.h>", "#include <stdint.h>", "#define const", header]
    lines += [f'_Static_assert({claim}, "{claim}");' for claim in claims]
    command = [os.environ.get("CC", "cc"), "-std=c11", "-fsyntax-only", "-xc", "-"]
    run = subprocess.run(command, input="\n".join(lines), capture_output=True, text=True)
    return run.stderr if run.returncode else ""


def python_claims() -> list[str]:
    types = runpy.run_path(str(PYTHON / "_types.py"))
    claims = [
        c for kind in types.values() if hasattr(kind, "_fields_") for c in layout_claims(kind)
    ]

    def declare(name: str, inputs: list[Any], outputs: list[tuple[Any, str]]) -> None:
        parameters = [*inputs, *(ctypes.POINTER(kind) for kind, _ in outputs)]
        claims.append(same_type(f"&{name}", function_pointer(ctypes.c_int32, parameters)))

    source = re.sub(r"^from \..*", "", (PYTHON / "_abi.py").read_text(), flags=re.M)
    exec(source, {"t": type("types", (), types), "Function": declare})
    return claims


def julia_claims() -> list[str]:
    """Julia lays out a struct of plain fields as C does, so ctypes can stand in for it."""
    source = (JULIA / "abi.jl").read_text()
    known = dict(JULIA_SCALARS)

    def kind(name: str) -> Any:
        if name.startswith("Ptr{"):
            return ctypes.c_void_p if name == "Ptr{Cvoid}" else ctypes.POINTER(kind(name[4:-1]))
        return known[name]

    claims = []
    for name in re.findall(r"^abstract type (\w+) end", source, re.M):
        known[name] = type(name, (ctypes.Structure,), {})
    for name, body in re.findall(r"^struct (\w+)(.*?)^end", source, re.M | re.S):
        fields = [(field, kind(of)) for field, of in re.findall(r"(\w+)::(\S+)", body)]
        known[name] = type(name, (ctypes.Structure,), {"_fields_": fields})
        claims += layout_claims(known[name])
    signature = r", (\w+), \((.*?),?\)"
    calls = re.findall(rf"ccall\(entry\(:(\w+)\){signature}", source)
    callbacks = re.findall(rf"(\w+)\(\) = @cfunction\(\w+{signature}", source)
    for prefix, found in ("&{}", calls), ("*(real_{} *)0", callbacks):
        for name, result, listed in found:
            parameters = [kind(item) for item in listed.split(", ") if item]
            claims.append(
                same_type(prefix.format(name), function_pointer(kind(result), parameters))
            )
    return claims


# Julia passes a callback as Ptr{Cvoid}; its real type is checked where it is made.
UNTYPED_CALLBACKS = re.sub(
    r"typedef (\w+) \(\*(\w+)\)", r"typedef void *\2; typedef \1 (*real_\2)", TEXT
)


@pytest.mark.parametrize(
    ("claim", "header"),
    [(python_claims, TEXT), (julia_claims, UNTYPED_CALLBACKS)],
    ids=["python", "julia"],
)
def test_layouts_and_signatures_are_the_compilers(claim: Any, header: str) -> None:
    claims = claim()
    assert sum("(&coterie_" in c for c in claims) >= len(
        re.findall(r"^coterie_status ", TEXT, re.M)
    )
    assert refuted(claims, header) == ""
    assert "effort" in refuted(claims, header.replace("double effort;", "float effort;"))
    assert "coterie_result_level" in refuted(claims, header.replace("size_t level,", "int level,"))


def test_the_julia_package_has_the_crates_version() -> None:
    def version(path: Path) -> str:
        return str(re.findall(r'^version = "(.*)"', path.read_text(), re.M)[0])

    assert version(JULIA.parent / "Project.toml") == version(ROOT / "Cargo.toml")
