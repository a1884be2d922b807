"""The graphs of NetworkX, igraph, NetworKit and rustworkx, as rows. It imports none of them."""

import numbers
from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any

import numpy as np

from ._edges import Column, Rows, from_columns, from_tuples, is_instance, is_missing, objects
from ._native import note
from .errors import ArgumentError, InputError, Message


def is_library_graph(value: object) -> bool:
    modules = "networkx", "igraph", "networkit", "rustworkx"
    return any(is_instance(value, it, "Graph", "PyGraph", "PyDiGraph") for it in modules)


def from_library(graph: Any, weight: Any) -> Rows | None:
    if is_instance(graph, "networkx", "Graph"):
        return from_networkx(graph, weight)
    if is_instance(graph, "igraph", "Graph"):
        return from_igraph(graph, weight)
    if is_instance(graph, "networkit", "Graph"):
        return from_networkit(graph, weight)
    if is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        return from_rustworkx(graph, weight)
    return None


def edge_labels(graph: Any, name: Any) -> list[Any]:
    """The attribute `name` of each of the rows of `from_library`, or None where one lacks it."""
    if is_instance(graph, "networkx", "Graph"):
        return [label for *_, label in graph.edges(data=name)]
    if is_instance(graph, "igraph", "Graph") and name in graph.es.attributes():
        return list(graph.es[name])
    if is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        return [it.get(name) if isinstance(it, Mapping) else None for it in graph.edges()]
    raise ArgumentError(f"layer_column: no edge has the attribute {name!r}")


def with_own_sides(graph: Any, rows: Rows) -> Rows:
    """Takes the sides from NetworkX's attribute "bipartite" or igraph's "type", if there is one."""
    sides: list[Any] = []
    if is_instance(graph, "networkx", "Graph"):
        sides = [side for _, side in graph.nodes(data="bipartite")]
    elif is_instance(graph, "igraph", "Graph") and "type" in graph.vs.attributes():
        sides = graph.vs["type"]
    if all(map(is_missing, sides)):
        return rows
    if any(map(is_missing, sides)) or len(set(sides)) > 2:
        raise InputError("the graph declares sides, but does not put every node on one of two")
    left = 0 if set(sides) <= {0, 1} else sides[0]
    pairs = zip(sides, rows.ids or (), strict=True)
    return rows._replace(ids=[("L" if it == left else "R", v) for it, v in pairs], has_sides=True)


def attribute(weight: Any, exists: Callable[[], bool]) -> Any:
    """The name of the edges' weights. One that the caller gave must exist."""
    if weight not in (None, "none") and not exists():
        raise ArgumentError(f"weight_column: no edge has the attribute {weight!r}")
    return "weight" if weight is None else weight


def from_networkx(graph: Any, weight: Any) -> Rows:
    name = attribute(weight, lambda: any(weight in data for *_, data in graph.edges(data=True)))
    rows = from_tuples(iter(graph.edges(data=name, default=1)), weighted=weight != "none")
    index = {node: position for position, node in enumerate(graph)}
    sources, targets = (np.fromiter(map(index.__getitem__, it), np.uint32) for it in rows[:2])
    return Rows(sources, targets, rows.weights, list(index), graph.is_directed())


def vertex_ids(graph: Any) -> list[Any] | range:
    """The names of an igraph graph's vertices, or those that it kept from NetworkX."""
    for attribute in "name", "_nx_name":
        if attribute in graph.vs.attributes():
            names: list[Any] = graph.vs[attribute]
            if len(set(names)) == len(names) and not any(map(is_missing, names)):
                return names
            text = "some vertex names repeat or are missing, so the ids are indices"
            note([Message(text, "unnamed_nodes")])
            break
    return range(graph.vcount())


def ends_of(pairs: Any) -> Column:
    return np.fromiter(chain.from_iterable(pairs), np.int64).reshape(-1, 2).T


def from_igraph(graph: Any, weight: Any) -> Rows:
    name = attribute(weight, lambda: weight in graph.es.attributes())
    is_weighted = weight != "none" and name in graph.es.attributes()
    sources, targets = ends_of(graph.get_edgelist())
    rows = from_columns(sources, targets, objects(graph.es[name]) if is_weighted else None)
    return rows._replace(ids=vertex_ids(graph), directed=graph.is_directed())


def from_networkit(graph: Any, weight: Any) -> Rows:
    if weight not in (None, "none"):
        raise ArgumentError("weight_column: for a NetworKit graph it can only be 'none'")
    weights = None
    if weight is None and graph.isWeighted():
        weights = np.fromiter((row[2] for row in graph.iterEdgesWeights()), np.float64)
    ends = ends_of(graph.iterEdges())
    return from_indices(list(graph.iterNodes()), ends, weights, graph.isDirected())


def from_rustworkx(graph: Any, weight: Any) -> Rows:
    """An edge's payload is its weight if it is a number, and may hold one if it is a mapping."""
    edges = graph.edges()
    name = attribute(weight, lambda: any(isinstance(it, Mapping) and weight in it for it in edges))

    def weight_of(payload: Any) -> Any:
        if isinstance(payload, Mapping):
            return payload.get(name, 1)
        return payload if isinstance(payload, numbers.Number) else getattr(payload, "weight", 1)

    weights = None if weight == "none" else objects(map(weight_of, edges))
    directed = is_instance(graph, "rustworkx", "PyDiGraph")
    return from_indices(list(graph.node_indices()), ends_of(graph.edge_list()), weights, directed)


def from_indices(ids: list[int], ends: Column, weights: Column | None, directed: bool) -> Rows:
    """The indices ascend, with gaps where nodes were removed."""
    gaps = bool(ids) and ids[-1] != len(ids) - 1
    sources, targets = np.searchsorted(ids, ends) if gaps else ends
    rows = from_columns(sources, targets, weights)
    return rows._replace(ids=ids if gaps else range(len(ids)), directed=directed)
