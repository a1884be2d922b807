"""Checks keywords, and turns them into the library's structs of options."""

import ctypes as c
import numbers
import os
import sys
from collections.abc import Collection, Iterable, Mapping
from typing import Any, Literal

from . import _abi as abi
from . import _types as t
from ._native import FilePath, argument
from .errors import ArgumentError

Kind = str | list[str]
"""The name of a type, or the values of a choice."""
TableFormat = Literal["table", "csv", "csv-raw", "json", "xlsx", "parquet"]
"""How a report or a summary is written."""


def check_names(keywords: Iterable[str], known: Collection[str]) -> None:
    for name in keywords:
        if name not in known:
            hint = f"there are: {', '.join(known)}"
            if name in ("weight", "weights"):
                hint = "Graph(edges, weight_column=...) names the weights, and 'none' ignores them"
            elif name in ("negative_weights", *t.KEYWORDS[t.coterie_graph_options]):
                hint = "Graph and read_graph take it"
            elif name in t.KEYWORDS[t.coterie_points_options]:
                hint = "Graph.from_points and read_graph take it"
            elif name in t.KEYWORDS[t.coterie_read_options]:
                hint = "read_graph takes it"
            raise TypeError(f"there is no option {name!r} here; {hint}")


def fill(struct: type[c.Structure], keywords: Mapping[str, object]) -> Any:
    """The library's defaults, changed by each keyword that the struct has and that is not None."""
    filled, kinds = struct(), t.KEYWORDS[struct]
    getattr(abi, f"{struct.__name__}_init")(filled, c.sizeof(filled))
    for name, value in keywords.items():
        if name in kinds and value is not None:
            setattr(filled, name, encode(name, kinds[name], value))
    return filled


def encode(name: str, kind: Kind, value: Any) -> Any:
    if isinstance(kind, list):
        if not isinstance(value, str) or value not in kind:
            listed = ", ".join(map(repr, kind))
            raise ArgumentError(f"{name}: must be one of {listed}, not {value!r}")
        return kind.index(value)
    if kind == "bool" and value in (0, 1):
        return int(value)
    if kind == "int" and isinstance(value, numbers.Integral):
        if not 0 <= int(value) <= 2 * sys.maxsize + 1:
            raise ArgumentError(f"{name}: {value} is {'negative' if value < 0 else 'too large'}")
        return int(value)
    if kind == "float" and isinstance(value, numbers.Real):
        return float(value)
    if name == "layer_weights" and kind == "str" and hasattr(value, "items"):
        value = ",".join(f"{key}={encode(name, 'float', it)!r}" for key, it in value.items())
    if kind == "str" and isinstance(value, str):
        return argument(value, c.c_char_p)
    raise TypeError(f"{name}: must be of type {kind}, not {value!r}")


def choice(enum: str, value: object, name: str = "format") -> int:
    """The constant of `enum` for the argument `name`."""
    return int(encode(name, t.CHOICES[enum], value))


def format_of(path: FilePath, format: str | None, enum: str, otherwise: str = "table") -> int:
    """The constant for `format`, or else for the one that `path` ends in."""
    suffix = os.path.splitext(os.fsdecode(path))[1][1:].lower()
    if enum == "report_format":
        suffix = {"md": "markdown", "tex": "latex"}.get(suffix, suffix)
    known = t.CHOICES["table_format"] + t.CHOICES[enum]
    return choice(enum, (suffix if suffix in known else otherwise) if format is None else format)


def result_format(path: FilePath, format: str | None, otherwise: str = "cover") -> int:
    """The same for a result, where only the ending .parquet counts, as in the command."""
    implied = "parquet" if os.fsdecode(path).lower().endswith(".parquet") else otherwise
    return choice("format", implied if format is None else format)
