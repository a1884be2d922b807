"""The generated parts of the Python package."""

import re
import textwrap
from collections.abc import Iterator

from header import NOTICE, Function, Header, Option, Variable, options_type

PREAMBLE = f"# {NOTICE}\n# fmt: off\n# ruff: noqa: E501\n"
SCALARS = {
    "coterie_status": "c.c_int32",
    "double": "c.c_double",
    "int32_t": "c.c_int32",
    "int64_t": "c.c_int64",
    "size_t": "c.c_size_t",
    "uint8_t": "c.c_uint8",
    "uint32_t": "c.c_uint32",
    "uint64_t": "c.c_uint64",
}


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
    for name in header.handles:
        yield f"\nclass {name}(c.Structure):\n    pass"
    for name, item in header.types.items():
        if isinstance(item, Function):
            yield f"\n{name} = c.CFUNCTYPE({', '.join(map(ctype, [item.result, *item.inputs]))})"
        else:
            yield f"\nclass {name}(c.Structure):\n    _fields_ = ["
            yield from (f"        ({field.name!r}, {ctype(field)})," for field in item)
            yield "    ]"
    yield "\nKEYWORDS: dict[type[c.Structure], dict[str, str]] = {"
    for name, fields in header.options.items():
        yield f"    {name}: { ({option.field.name: option.kind for option in fields}) },"
    yield "}"


def functions(header: Header) -> Iterator[str]:
    yield f'"""The functions of the C ABI that return a status."""\n\n{PREAMBLE}'
    yield "import ctypes as c\n\nfrom . import _types as t\nfrom ._native import Function\n"
    for function in header.functions:
        if function.fallible:
            inputs = ", ".join(ctype(item, "t.") for item in function.inputs)
            outputs = ", ".join(ctype(item, "t.", less=1) for item in function.outputs)
            handles = [item for item in function.outputs if item.base in header.handles]
            (kind,) = {"borrowed" if item.const else "owned" for item in handles} or {""}
            rest = f", handles={kind!r}" if kind else ""
            yield f"{function.name} = Function({function.name!r}, [{inputs}], [{outputs}]{rest})"
    yield "\nMETHODS: dict[str, tuple[Function, type[c.Structure]]] = {"
    for method, name in header.methods.items():
        yield f"    {method!r}: (coterie_{name}, t.coterie_{name}_options),"
    yield "}"


def options(header: Header) -> Iterator[str]:
    yield f'"""The keywords of each call, for type checkers and editors."""\n\n{PREAMBLE}'
    yield "from typing import Literal, TypedDict\n"
    for name, fields in header.keywords.items():
        yield f"\nclass {options_type(name)}(TypedDict, total=False):"
        yield f'    """See coterie_{name}_options in coterie.h."""\n'
        for option in fields:
            values = header.choices.get(option.kind)
            yield f"    {option.field.name}: {f'Literal{values}' if values else option.kind}"
            doc = in_python(option, header)
            yield textwrap.indent(textwrap.fill(f'"""{doc} """', 96), "    ")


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
    doc = re.sub(r"\b(SIZE_MAX|COTERIE_THRESHOLD_BY_MODE)\b", "None", doc)
    doc = doc.replace("COTERIE_SAME_MIXING", "`mixing`").removeprefix("Optional: ")
    doc = re.sub(r"\bcoterie_(\w+)_options\b", lambda m: options_type(m[1]), doc)
    doc = re.sub(r"\bcoterie_(?:\w+_)?(\w+)", r"`\1`", doc)
    return doc[:1].upper() + doc[1:]


def overloads(header: Header) -> Iterator[str]:
    """The signatures of `detect`, so that a type checker knows the options of each method."""
    for name in dict.fromkeys(header.methods.values()):
        methods = ", ".join(f'"{key}"' for key, value in header.methods.items() if value == name)
        own = {option.field.name: option.kind for option in header.keywords[name]}
        further = header.keywords.get(f"distributed_{name}", []) + header.keywords["postprocess"]
        extras = {"seed": "int"} | {option.field.name: option.kind for option in further}
        if name == "representative":
            extras["base_partition"] = "Mapping[Any, Hashable]"
        if name in ("auto", "leiden", "louvain"):
            extras |= {"previous": "CoverLike", "fixed": "Iterable[Hashable]"}
        yield "@overload\ndef detect(\n    edges: GraphLike,"
        yield f"    method: Literal[{methods}]" + (' = "auto",' if name == "auto" else ",")
        yield "    *,"
        for key, kind in extras.items():
            if key not in own:
                yield f"    {key}: {'str' if kind in header.choices else kind} | None = None,"
        yield "    threads: int | None = None,\n    progress: Progress | None = None,"
        yield f"    **options: Unpack[keywords.{options_type(name)}],\n) -> Detection: ..."


WRITERS = {
    "bindings/python/src/coterie/_abi.py": functions,
    "bindings/python/src/coterie/_types.py": types,
    "bindings/python/src/coterie/options.py": options,
}
