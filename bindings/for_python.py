"""The generated parts of the Python package."""

import ast
import re
import textwrap
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from header import NOTICE, Function, Header, Option, Variable, options_type

PREAMBLE = f"# {NOTICE}\n# fmt: off\n# ruff: noqa: E501\n"
SCALARS = {
    "coterie_status": "c.c_int32",
    "double": "c.c_double",
    "float": "c.c_float",
    "int32_t": "c.c_int32",
    "int64_t": "c.c_int64",
    "size_t": "c.c_size_t",
    "uint8_t": "c.c_uint8",
    "uint32_t": "c.c_uint32",
    "uint64_t": "c.c_uint64",
}
PACKAGE = Path(__file__).resolve().parent / "python/src/coterie"
BESIDE_ENTRIES = {"strengths", "values", "weights"}
"""The outputs that have an item for each entry of compressed rows, and not for each row."""
JOINT_OPTIONS = {
    "EvaluateOptions": ["compare", "quality", "kind"],
    "OracleRunOptions": ["representative", "oracle"],
    "PlotRunOptions": ["plot", "kind"],
    "ReportRunOptions": ["report", "label_read", "kind"],
    "ValidationOptions": ["propagate", "validate"],
}
"""The keywords of the calls that fill several structs."""
KINDS = {
    "bipartite": "bool",
    "signed": "bool",
    "use_direction": "bool",
    "layer_column": "Hashable",
    "layer_weights": "Mapping[Any, float] | Iterable[float]",
}
"""The keywords that say what kind of graph some edges are, with their types."""
RUN_OPTIONS = '''\
class RunOptions(TypedDict, total=False):
    """What every long call takes. Neither changes a result."""

    threads: int | None
    """By default, one for each core."""
    progress: Progress | None
    """True shows a line on standard error. A function takes the stage, the steps done, and their
    total or 0, and cancels the call by raising."""'''
STUB_IMPORTS = """\
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, Unpack, overload

from . import options
from ._cover import CoverLike
from ._graph import GraphLike
"""


def ctype(variable: Variable | None, module: str = "", less: int = 0) -> str:
    if variable is None:
        return "None"
    base, pointers = variable.base, variable.pointers - less
    if base in ("char", "void"):
        name, pointers = f"c.c_{base}_p", pointers - 1
    else:
        name = SCALARS.get(base, module + base)
    return "c.POINTER(" * pointers + name + ")" * pointers


def types(header: Header) -> Iterator[str]:
    yield f'"""The constants and types of the C ABI."""\n\n{PREAMBLE}'
    yield "import ctypes as c\n"
    yield from (f"{name} = {value}" for name, value in header.constants.items())
    yield "\nCHOICES: dict[str, list[str]] = {"
    yield from (f"    {name!r}: {values}," for name, values in header.choices.items())
    yield "}"
    yield '\nclass path(c.c_char_p):\n    """Text that names a file or a folder."""'
    for name in header.handles:
        yield f"\nclass {name}(c.Structure):\n    pass"
    for name, item in header.types.items():
        if isinstance(item, Function):
            yield f"\n{name} = c.CFUNCTYPE({', '.join(map(ctype, [item.result, *item.inputs]))})"
        else:
            yield f"\nclass {name}(c.Structure):\n    _fields_ = ["
            yield from (f"        ({field.keyword!r}, {ctype(field)})," for field in item)
            yield "    ]"
    yield "\nKEYWORDS: dict[type[c.Structure], dict[str, str | list[str]]] = {"
    for name, fields in header.options.items():
        kinds = {it.field.keyword: header.choices.get(it.kind, it.kind) for it in fields}
        yield f"    {name}: {kinds},"
    yield "}"


def functions(header: Header) -> Iterator[str]:
    yield f'"""The functions of the C ABI that return a status."""\n\n{PREAMBLE}'
    yield "import ctypes as c\n\nfrom . import _types as t\nfrom ._native import Function\n"
    for function in header.functions:
        if function.fallible:
            inputs = ", ".join(
                "t.path" if re.search(r"(path|folder)$", item.name) else ctype(item, "t.")
                for item in function.inputs
            )
            outputs = ", ".join(
                f"({ctype(item, 't.', less=1)}, {role!r})"
                for item, role in zip(function.outputs, roles(function, header), strict=True)
            )
            yield f"{function.name} = Function({function.name!r}, [{inputs}], [{outputs}])"


def roles(function: Function, header: Header) -> Iterator[str]:
    """What Python makes of each output. `Function` in _native.py explains the roles."""
    role = "value"
    for item, following in zip_longest(function.outputs, function.outputs[1:]):
        is_counted = role in ("count", "rows", "offsets", "entries")
        if item.base in header.handles:
            role = "borrowed" if item.const else "owned"
        elif item.name.endswith("count") and following and following.pointers > 1:
            role = "count"
        elif not is_counted or item.pointers == 1:
            role = "value"
        elif item.name == "offsets":
            role = "offsets"
        elif role == "offsets" or (role == "entries" and item.name in BESIDE_ENTRIES):
            role = "entries"
        else:
            role = "rows"
        yield role


def options(header: Header) -> Iterator[str]:
    yield f'"""The keywords of each call, for type checkers and editors."""\n\n{PREAMBLE}'
    yield "from collections.abc import Hashable, Iterable, Mapping"
    yield "from typing import Any, Literal, TypedDict\n\nfrom ._display import Progress\n\n"
    yield RUN_OPTIONS
    yield "\nclass KindOptions(RunOptions, total=False):"
    yield '    """What kind of graph the edges are. `Graph` explains them."""\n'
    yield from (f"    {name}: {kind}" for name, kind in KINDS.items())
    for name, fields in header.keywords.items():
        yield f"\nclass {options_type(name)}(RunOptions, total=False):"
        yield f'    """See coterie_{name}_options in coterie.h."""\n'
        for option in fields:
            values = header.choices.get(option.kind)
            kind = f"Literal{values}" if values else option.kind
            yield f"    {option.field.keyword}: {KINDS.get(option.field.keyword, kind)}"
            doc = in_python(option, header)
            yield textwrap.indent(textwrap.fill(f'"""{doc} """', 96), "    ")
    for name, parts in JOINT_OPTIONS.items():
        yield f"\nclass {name}({', '.join(map(options_type, parts))}):\n    pass"


def in_python(option: Option, header: Header) -> str:
    """The header's comment on an option, with Python's words for those of C."""
    doc = option.field.doc
    if option.kind == "bool":
        doc = re.sub(r"^1\b|(?<=efault )1\b|\b1(?= \(the default)", "True", doc)
        doc = re.sub(r"(?<=efault )0\b|(?<=, )0(?= \w)", "False", doc)
    doc = re.sub(r"^A COTERIE_\w+_ value\.$", "One of these values.", doc)
    doc = re.sub(r"^A COTERIE_\w+_ value(?:[.:]|, which|,) ?(.?)", lambda m: m[1].upper(), doc)
    for enum, values in header.choices.items():
        for value in values:
            constant = f"COTERIE_{enum}_{value}".replace("-", "_").upper()
            doc = re.sub(rf"\b{constant}\b", f'"{value}"', doc)
    doc = re.sub(r"\b(SIZE_MAX|COTERIE_THRESHOLD_BY_MODE|COTERIE_CUT_BY_DENSITY)\b", "None", doc)
    doc = doc.replace("COTERIE_SAME_MIXING", "`mixing`").removeprefix("Optional: ")
    doc = re.sub(r"\bcoterie_(\w+)_options\b", lambda m: options_type(m[1]), doc)
    doc = re.sub(r"\bcoterie_(?:\w+_)?(\w+)", r"`\1`", doc)
    return doc[:1].upper() + doc[1:]


def module(name: str) -> ast.Module:
    return ast.parse((PACKAGE / f"{name}.py").read_text(encoding="utf-8"))


def stub(header: Header) -> Iterator[str]:
    """The public names, which are those that __init__.py imports."""
    source = module("__init__")
    yield f'"""{ast.get_docstring(source)}\n"""\n\n{PREAMBLE}# ruff: noqa: I001\n\n{STUB_IMPORTS}'
    names = ["options"]
    for node in source.body:
        if isinstance(node, ast.ImportFrom) and node.module:
            names += (own := [alias.name for alias in node.names])
            yield f"from .{node.module} import {', '.join(it for it in own if it != 'detect')}"
    yield f"\n__version__: str\n__all__ = {sorted(names)}\n"
    yield from overloads(header)


def overloads(header: Header) -> Iterator[str]:
    """The signatures of `detect`, so that a type checker knows the options of each method."""
    defined = module("_detect").body
    (detect,) = (it for it in defined if isinstance(it, ast.FunctionDef) and it.name == "detect")
    doc = textwrap.indent(f'"""{ast.get_docstring(detect)}\n"""', "    ")
    common = {option.field.name: option.kind for option in header.keywords["postprocess"]}
    common |= {"previous": "CoverLike", "fixed": "Iterable[Hashable]"} | KINDS
    common |= {"within": "CoverLike", "community": "int | str"}

    def overload(method: str, extras: dict[str, str], rest: str) -> Iterator[str]:
        yield f"@overload\ndef detect(\n    edges: GraphLike,\n    method: {method},\n    *,"
        for key, kind in extras.items():
            yield f"    {key}: {'str' if kind in header.choices else kind} | None = None,"
        yield f"    **keywords: Unpack[options.{rest}],\n) -> Detection:\n{doc}"

    for name in dict.fromkeys(header.methods.values()):
        methods = [key for key, value in header.methods.items() if value == name]
        further = header.keywords.get(f"distributed_{name}", [])
        extras = {option.field.name: option.kind for option in further} | common
        if any(it.name == f"coterie_{name}_from_partition" for it in header.functions):
            extras["base_partition"] = "Mapping[Any, Hashable]"
        if name in ("auto", "leiden"):
            extras["attributes"] = "Any"
        for option in header.keywords[name]:
            extras.pop(option.field.name, None)
        default = " = 'auto'" if name == "auto" else ""
        yield from overload(f"Literal{methods}{default}", extras, options_type(name))
    yield from overload(
        "str", common | {"attributes": "Any", "resolution": "Iterable[float]"}, "RunOptions"
    )


WRITERS = {
    "bindings/python/src/coterie/__init__.pyi": stub,
    "bindings/python/src/coterie/_abi.py": functions,
    "bindings/python/src/coterie/_types.py": types,
    "bindings/python/src/coterie/options.py": options,
}
