"""The library's table of methods, and the keywords of one method as its settings."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _abi as abi
from . import _types as t
from ._calls import Call, running
from ._edges import Numbering, is_missing, listed
from ._graph import Graph, is_path
from ._keywords import Kind, check_names, encode, fill
from ._native import Handle
from .errors import ArgumentError, InputError

TYPES = {"number": "float", "integer": "int", "switch": "bool"}


def methods() -> dict[str, dict[str, Any]]:
    """The methods of `detect` by name, with the default first.

    Each has its "help", whether it "is_disjoint" and "can_update", the "graphs" that it takes, and
    its "options" by name, each with "help", "kind", "default", "lowest", "highest" and "choices".
    """
    table, found = abi.coterie_methods_new(), {}
    for method, name in enumerate(abi.coterie_methods_names(table)):
        text, is_disjoint, can_update = abi.coterie_methods_describe(table, method)
        options = enumerate(abi.coterie_methods_options(table, method))
        found[name] = {
            "help": text.decode(),
            "is_disjoint": bool(is_disjoint),
            "can_update": bool(can_update),
            "graphs": abi.coterie_methods_graphs(table, method),
            "options": {key: described(table, method, option) for option, key in options},
        }
    return found


def described(*option: Handle | int) -> dict[str, Any]:
    text, code, number, lowest, highest = abi.coterie_methods_describe_option(*option)
    kind, choices = t.CHOICES["option_kind"][code], abi.coterie_methods_choices(*option)
    if is_missing(default := number):
        default = None
    elif kind != "number":
        default = choices[int(number)] if choices else (bool if kind == "switch" else int)(number)
    limits = {"lowest": lowest, "highest": highest, "choices": choices}
    return {"help": text.decode(), "kind": kind, "default": default, **limits}


METHODS: dict[str, dict[str, Kind]] = {
    name: {
        key: it["choices"] or TYPES.get(it["kind"], it["kind"])
        for key, it in about["options"].items()
    }
    for name, about in methods().items()
}
OPTIONS = {name: kind for kinds in METHODS.values() for name, kind in kinds.items()}


class Settings:
    """A method with its options, which are checked before any graph is read."""

    def __init__(self, method: str, options: Mapping[str, Any], updating: bool = False) -> None:
        if method not in METHODS:
            raise ArgumentError(f"method: must be one of {', '.join(METHODS)}, not {method!r}")
        self.call, self.handle = Call(running(options)), abi.coterie_settings_new()
        self.method, self.kinds = str(options.get("variant") or method), METHODS[method]
        given = {key: it for key, it in options.items() if not self.is_idle(key, it, updating)}
        check_names(given, self.kinds)
        if "resamples" in given and "stability" not in given:
            raise ArgumentError("resamples: needs stability=True")
        self.lists = {
            key: it for key, it in given.items() if self.kinds[key] in ("nodes", "labels")
        }
        for name, value in given.items():
            if name in self.lists:
                self.lists[name] = as_ids(value, name) if self.kinds[name] == "nodes" else value
            elif not isinstance(number := encode(name, self.kinds[name], value), float):
                abi.coterie_settings_set_integer(self.handle, name, number)
            elif is_missing(number):
                raise ArgumentError(f"{name}: must be a number, not NaN")
            else:
                abi.coterie_settings_set_number(self.handle, name, number)
        abi.coterie_detect_check(method, self.handle)

    def is_idle(self, name: str, value: object, updating: bool) -> bool:
        """None leaves out an option of any method, so that a loop over methods can give them all.

        In an update, so does the default of another method's option.
        """
        if name in self.call.running or (value is None and name in OPTIONS):
            return True
        if not updating or name in self.kinds or name not in t.KEYWORDS[t.coterie_update_options]:
            return False
        usual = getattr(fill(t.coterie_update_options, {}), name)
        return bool(encode(name, OPTIONS[name], value) == usual)

    def on(self, graph: Graph, **replaced: Any) -> Any:
        """The handle, with the options that name nodes as those of `graph`."""
        for name, value in (self.lists | replaced).items():
            items = (Graph._find if self.kinds[name] == "nodes" else as_labels)(graph, value, name)
            abi.coterie_settings_set_list(self.handle, name, len(items), items)
        return self.handle


def as_ids(ids: Any, name: str) -> list[Any]:
    if is_path(ids) or isinstance(ids, bytes):
        raise TypeError(f"{name}: must be a collection of ids")
    return listed(ids)


def as_labels(graph: Graph, partition: Any, name: str) -> Any:
    if not hasattr(partition, "get"):
        raise TypeError(f"{name}: must map every id to a label")
    numbering, labels = Numbering(), []
    for node in graph.ids.tolist():
        if is_missing(label := partition.get(node)):
            raise InputError(f"{name}: node {node!r} has no label")
        labels.append(numbering[label])
    return np.array(labels, dtype=np.uint32)
