"""The graphs of igraph, NetworKit and rustworkx, as rows of positions. It imports none of them."""

import numbers
from collections.abc import Mapping
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ._edges import Column, Rows, from_columns, is_instance, is_missing, objects
from ._native import warn
from .errors import ArgumentError, InputNote


class Numbered(NamedTuple):
    ids: list[Any] | range
    """In the library's own order."""
    rows: Rows
    """Their ends are positions in `ids`."""
    directed: bool


def from_library(graph: Any, weight: Any) -> Numbered | None:
    if is_instance(graph, "igraph", "Graph"):
        return from_igraph(graph, weight)
    if is_instance(graph, "networkit", "Graph"):
        return from_networkit(graph, weight)
    if is_instance(graph, "rustworkx", "PyGraph") or is_instance(graph, "rustworkx", "PyDiGraph"):
        return from_rustworkx(graph, weight)
    return None


def vertex_ids(graph: Any) -> list[Any] | range:
    """The names of an igraph graph's vertices, or those that it kept from NetworkX."""
    for attribute in "name", "_nx_name":
        if attribute in graph.vs.attributes():
            names: list[Any] = graph.vs[attribute]
            if len(set(names)) == len(names) and not any(map(is_missing, names)):
                return names
            warn(["some vertex names repeat or are missing, so the ids are indices"], InputNote)
            break
    return range(graph.vcount())


def ends_of(pairs: Any) -> Column:
    return np.fromiter(chain.from_iterable(pairs), np.int64).reshape(-1, 2).T


def from_igraph(graph: Any, weight: Any) -> Numbered:
    name = "weight" if weight is None else weight
    weights = None
    if weight != "none" and name in graph.es.attributes():
        weights = objects(graph.es[name])
    elif weight not in (None, "none"):
        raise ArgumentError(f"weight_column: no edge has the attribute {weight!r}")
    sources, targets = ends_of(graph.get_edgelist())
    return Numbered(vertex_ids(graph), from_columns(sources, targets, weights), graph.is_directed())


def from_networkit(graph: Any, weight: Any) -> Numbered:
    if weight not in (None, "none"):
        raise ArgumentError("weight_column: for a NetworKit graph it can only be 'none'")
    weights = None
    if weight is None and graph.isWeighted():
        weights = np.fromiter((row[2] for row in graph.iterEdgesWeights()), np.float64)
    ends = ends_of(graph.iterEdges())
    return from_indices(list(graph.iterNodes()), ends, weights, graph.isDirected())


def from_rustworkx(graph: Any, weight: Any) -> Numbered:
    """An edge's payload is its weight if it is a number, and may hold one if it is a mapping."""
    name, payloads = "weight" if weight is None else weight, graph.edges()
    if weight not in (None, "none") and not any(
        isinstance(payload, Mapping) and name in payload for payload in payloads
    ):
        raise ArgumentError(f"weight_column: no edge has the attribute {weight!r}")

    def weight_of(payload: Any) -> Any:
        if isinstance(payload, Mapping):
            return payload.get(name, 1)
        return payload if isinstance(payload, numbers.Number) else getattr(payload, "weight", 1)

    weights = None if weight == "none" else objects(map(weight_of, payloads))
    directed = is_instance(graph, "rustworkx", "PyDiGraph")
    return from_indices(list(graph.node_indices()), ends_of(graph.edge_list()), weights, directed)


def from_indices(ids: list[int], ends: Column, weights: Column | None, directed: bool) -> Numbered:
    """The indices ascend, with gaps where nodes were removed."""
    gaps = bool(ids) and ids[-1] != len(ids) - 1
    sources, targets = np.searchsorted(ids, ends) if gaps else ends
    rows = from_columns(sources, targets, weights)
    return Numbered(ids if gaps else range(len(ids)), rows, directed)
