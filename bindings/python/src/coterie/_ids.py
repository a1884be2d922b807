"""Builds the library's graph from rows, and finds where it has put each of the caller's ids."""

import numbers
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from ._calls import Call
from ._edges import Numbering, Rows, as_integers, is_missing, listed, objects
from ._native import Handle
from .errors import InputError, Message

Order = NDArray[np.uint32] | None
"""The library's index of each of the caller's nodes, where the caller has an order."""


class Built(NamedTuple):
    handle: Handle
    ids: NDArray[Any] | None = None
    """In the library's order. Without them, they are the library's own."""
    order: Order = None
    has_plain_ids: bool = True
    """Whether the library knows the nodes by their own text, as it would in another graph."""
    notes: list[Message] | None = None
    """Without them, they are the library's own."""


def numbered(rows: Rows, nodes: list[Any], must_list: bool) -> tuple[Rows, int]:
    """The rows with numbers as ends, and how many of their `ids` have the caller's order.

    `nodes` are further ids. Integer ends stay as they are, without `ids`, unless `must_list`.
    """
    sources, targets, ids = rows.sources, rows.targets, rows.ids
    if isinstance(ids, range) and not nodes:
        return rows, len(ids)
    if ids is None and not nodes:
        first, second = as_integers(sources), as_integers(targets)
        if first is not None and second is not None:
            if must_list:
                distinct, ends = np.unique(np.concatenate([first, second]), return_inverse=True)
                ids, (first, second) = distinct.tolist(), ends.reshape(2, -1)
            return rows._replace(sources=first, targets=second, ids=ids), 0
    index = Numbering((node, at) for at, node in enumerate(dict.fromkeys(chain(ids or (), nodes))))
    ordered, given = len(index), [] if ids is not None else [listed(sources), listed(targets)]
    if given:
        sources, targets = (np.fromiter(map(index.__getitem__, it), np.uint32) for it in given)
    if any(map(is_missing, index)):
        for position, pair in enumerate(zip(*given, strict=True)):
            if any(map(is_missing, pair)):
                raise InputError(f"edge {position} (counting from 0) has a missing id: {pair}")
        raise InputError("a node has a missing id")
    return rows._replace(sources=sources, targets=targets, ids=list(index)), ordered


def build(rows: Rows, ordered: int, call: Call) -> Built:
    """Builds a graph from what `numbered` gives.

    The library orders nodes by their text, which makes the result that of the same graph in a
    file. Where text would not tell the ids apart, or may differ between runs, they keep the order
    of their first appearance.
    """
    ids, edges = rows.ids, (len(rows.sources), *rows[:3])
    if ids is None:
        return Built(call(abi.coterie_graph_from_integer_ids, *edges))
    if isinstance(ids, range):
        handle = call(abi.coterie_graph_from_edges, len(ids), *edges)
        return Built(handle, None, np.arange(len(ids), dtype=np.uint32))
    names, is_plain = names_of(ids)
    # A number is the same id however a file spells it, but a string is only itself.
    are_numbers = all(map(is_exact_number, ids))
    function = (
        abi.coterie_graph_from_text_ids if are_numbers else abi.coterie_graph_from_literal_ids
    )
    return named(call(function, len(ids), names, *edges), ids, names, ordered, is_plain)


def names_of(ids: list[Any]) -> tuple[list[str], bool]:
    """Distinct text for each id, and whether it is the id's own."""
    plain, width = texts_of(ids), len(str(len(ids)))
    names = plain or [f"{position:0{width}}:{node!r}" for position, node in enumerate(ids)]
    return names, plain is not None


def named(handle: Handle, ids: list[Any], names: list[str], ordered: int, is_plain: bool) -> Built:
    """The graph that was built with these `names` for the caller's `ids`."""
    nodes, placed = find_nodes(handle, names), np.empty(len(ids), dtype=object)
    placed[nodes] = objects(ids)
    integers = as_integers(placed)
    nodes[ordered:].sort()
    found = placed if integers is None else integers
    return Built(handle, found, nodes if ordered else None, is_plain)


def is_exact_number(node: Any) -> bool:
    if isinstance(node, int | np.integer):
        return -(2**63) <= int(node) < 2**63
    return isinstance(node, float | np.floating) and abs(float(node)) < 2**53


def find_nodes(graph: Handle, names: list[str]) -> NDArray[np.uint32]:
    nodes = np.empty(len(names), dtype=np.uint32)
    abi.coterie_graph_find_nodes(graph, len(names), names, nodes)
    return nodes


def texts_of(ids: list[Any]) -> list[str] | None:
    """The text of each id, if C can hold them all and no two are the same."""
    if not are_plain(ids):
        return None
    names = list(map(str, ids))
    whole = "".join(names)
    is_valid = "\0" not in whole and whole.encode(errors="ignore").decode() == whole
    return names if is_valid and len(set(names)) == len(names) else None


def are_plain(ids: list[Any]) -> bool:
    """Whether they are strings, numbers and tuples of those."""
    kinds = set(map(type, ids))
    if not all(issubclass(kind, str | numbers.Number | tuple) for kind in kinds):
        return False
    if not any(issubclass(kind, tuple) for kind in kinds):
        return True
    return are_plain(list(chain.from_iterable(node for node in ids if isinstance(node, tuple))))
