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
from .errors import InputError

Order = NDArray[np.uint32] | None
"""The library's index of each of the caller's nodes, where the caller has an order."""


class Built(NamedTuple):
    handle: Handle
    ids: NDArray[Any] | None = None
    """In the library's order. Without them, they are the library's own."""
    order: Order = None
    has_plain_ids: bool = True
    """Whether the library knows the nodes by their own text, as it would in another graph."""


def build(rows: Rows, nodes: list[Any], call: Call) -> Built:
    """`nodes` are further ids, which follow any that `rows` lists."""
    count, (sources, targets, weights, ids, _) = len(rows.sources), rows
    if isinstance(ids, range) and not nodes:
        handle = call(abi.coterie_graph_from_edges, len(ids), count, sources, targets, weights)
        return Built(handle, None, np.arange(len(ids), dtype=np.uint32))
    if ids is None and not nodes:
        ends = as_integers(sources), as_integers(targets)
        if ends[0] is not None and ends[1] is not None:
            return Built(call(abi.coterie_graph_from_integer_ids, count, *ends, weights))
    index = Numbering((node, at) for at, node in enumerate(dict.fromkeys(chain(ids or (), nodes))))
    ordered = len(index)
    if ids is None:
        given = listed(sources), listed(targets)
        sources, targets = (np.fromiter(map(index.__getitem__, it), np.uint32) for it in given)
    if any(map(is_missing, index)):
        for position, pair in enumerate(zip(*given, strict=True) if ids is None else ()):
            if any(map(is_missing, pair)):
                raise InputError(f"edge {position} (counting from 0) has a missing id: {pair}")
        raise InputError("a node has a missing id")
    return from_ids(list(index), ordered, (count, sources, targets, weights), call)


def from_ids(ids: list[Any], ordered: int, edges: tuple[Any, ...], call: Call) -> Built:
    """Builds a graph from edges between positions in `ids`, of which the caller `ordered` some.

    The library orders nodes by their text, which makes the result that of the same graph in a
    file. Where text would not tell the ids apart, or may differ between runs, they keep the order
    of their first appearance.
    """
    plain, width = texts_of(ids), len(str(len(ids)))
    names = plain or [f"{position:0{width}}:{node!r}" for position, node in enumerate(ids)]
    # A number is the same id however a file spells it, but a string is only itself.
    are_numbers = all(isinstance(node, numbers.Real) and abs(node) < 2**53 for node in ids)
    function = (
        abi.coterie_graph_from_text_ids if are_numbers else abi.coterie_graph_from_literal_ids
    )
    handle = call(function, len(ids), names, *edges)
    nodes, placed = find_nodes(handle, names), np.empty(len(ids), dtype=object)
    placed[nodes] = objects(ids)
    integers = as_integers(placed)
    nodes[ordered:].sort()
    found = placed if integers is None else integers
    return Built(handle, found, nodes if ordered else None, plain is not None)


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
