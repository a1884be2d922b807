"""Sides and layers: from the forms in which Python holds them to the library's constructor."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from . import _abi as abi
from ._calls import Call
from ._edges import Numbering, Rows, is_instance, is_missing, is_sparse, listed, objects
from ._frame import as_text
from ._ids import Built, named, names_of, numbered
from ._keywords import encode
from ._matrix import entries, from_labelled, from_matrix
from .errors import ArgumentError, InputError, Message

MARKS = "L", "R"
SWITCHES = {"bipartite": "bipartite", "signed": "signed", "use_direction": "directed"}
"""The kind of graph that each option asks for."""


def is_matrix(edges: Any, bipartite: bool) -> bool:
    """Whether a layer, or a graph of a special kind, is a matrix rather than rows of edges."""
    if isinstance(edges, np.ndarray) and edges.ndim == 2:
        is_symmetric = edges.shape == (3, 3) and np.array_equal(edges, edges.T)
        return edges.shape[1] not in (2, 3) or is_symmetric
    if not is_instance(edges, "pandas", "DataFrame"):
        return is_sparse(edges)
    is_wide, has_labels = edges.shape[1] > 3, edges.index.dtype.kind not in "iu"
    is_crosstab = edges.columns.name is not None or (is_wide and has_labels)
    is_square = (is_wide or has_labels) and list(edges.index) == list(edges.columns)
    are_numbers = all(kind.kind in "biuf" for kind in edges.dtypes)
    return are_numbers and (is_square or (bipartite and is_crosstab))


def distinct_ids(ids: Iterable[Hashable], size: int, name: str) -> list[Any]:
    given = listed(ids)
    if len(given) != size or len(set(given)) != size or any(map(is_missing, given)):
        raise ArgumentError(f"{name}: the matrix needs {size} distinct ids, with none missing")
    return given


def two_sided(rows: Rows, left: Iterable[Any], right: Iterable[Any]) -> Rows:
    """From rows whose sources are positions in `left`, and whose targets are in `right`."""
    ids = [(MARKS[0], node) for node in left]
    targets = rows.targets.astype(np.int64) + len(ids)
    ids += [(MARKS[1], node) for node in right]
    return rows._replace(targets=targets, ids=ids, has_sides=True)


def from_incidence(matrix: Any, down: Any = None, across: Any = None) -> Rows:
    (height, width), rows = entries(matrix)
    if down is None:
        down = matrix.index if is_instance(matrix, "pandas", "DataFrame") else range(height)
    if across is None:
        across = getattr(matrix, "columns", range(width))
    left, right = distinct_ids(down, height, "rows"), distinct_ids(across, width, "columns")
    return two_sided(rows, left, right)


def from_any_matrix(matrix: Any, bipartite: bool, renamed: bool = False) -> Rows:
    """As in a file, a two-mode matrix is one of incidence unless it is plainly one of adjacency."""
    if bipartite:
        rows = from_incidence(matrix)
        ids = [node for _, node in rows.pairs]
        size = len(ids) // 2
        u, v = rows.sources.astype(np.int64), rows.targets - size
        is_square = np.shape(matrix) == (size, size) and ids[:size] == ids[size:]
        is_hollow = is_square and len(u) > 0 and (u != v).all()
        if not (is_hollow and np.array_equal(np.unique(u * size + v), np.unique(v * size + u))):
            if renamed:
                raise ArgumentError("ids: to name rows and columns, use Graph.from_incidence")
            return rows
    return from_labelled(matrix, renamed) if hasattr(matrix, "columns") else from_matrix(matrix)


def with_sides(rows: Rows, nodes: list[Any]) -> tuple[Rows, list[Any]]:
    """Makes sides of two columns of ids. A further node that is in neither is on the left."""
    has_order = rows.ids is not None
    if not has_order:
        left, right = (numbered(Rows(it, it, None), [], must_list=True)[0] for it in rows[:2])
        rows = rows._replace(sources=left.sources, targets=right.sources)
        rows = two_sided(rows, left.ids or (), right.ids or ())
    if not (rows.has_sides and nodes):
        return rows, nodes
    known, ids = set(rows.pairs), objects(rows.pairs)

    def sided(node: Any) -> list[Any]:
        if isinstance(node, tuple) and len(node) == 2 and node[0] in MARKS:
            return [node]
        return [(mark, node) for mark in MARKS if (mark, node) in known] or [(MARKS[0], node)]

    if not has_order:
        rows = rows._replace(sources=ids[rows.sources], targets=ids[rows.targets], ids=None)
    return rows, [pair for node in nodes for pair in sided(node)]


def both_ways(rows: Rows) -> Rows:
    """An edge without a direction is two arcs."""
    back = rows.sources != rows.targets
    sources, targets = np.append(rows[:2], (rows.targets[back], rows.sources[back]), axis=1)
    more = (it if it is None else np.append(it, it[back]) for it in (rows.weights, rows.layers))
    return rows._replace(sources=sources, targets=targets, weights=next(more), layers=next(more))


def joined(layers: Mapping[Any, Any], nodes: list[Any], use_direction: bool) -> Rows:
    """The rows of some Graphs, each as a layer. Their nodes are matched by id, and by side."""
    graphs, index, parts = list(layers.values()), Numbering(), []
    has_sides = any(graph.sides is not None for graph in graphs)
    if not has_sides and all(graph._order is None for graph in graphs):
        index.update((node, at) for at, node in enumerate(dict.fromkeys(nodes)))
    for position, (name, graph) in enumerate(layers.items()):
        if graph.layers or has_sides != (graph.sides is not None):
            problem = "has layers of its own" if graph.layers else "has no sides, as others do"
            raise InputError(f"the layer {name!r} {problem}")
        ids = graph._given.tolist()
        if has_sides:
            ids = [(side[0].upper(), node) for side, node in zip(graph.sides, ids, strict=True)]
        places = np.empty(len(ids), dtype=np.uint32)
        for node in range(len(ids)) if graph._order is None else graph._order.tolist():
            places[node] = index[ids[node]]
        sources, targets, weights, own = abi.coterie_graph_edges(graph)
        rows = Rows(places[sources], places[targets], weights, layers=own + position)
        if use_direction and not graph.directed:
            rows = both_ways(rows)
        parts.append((*rows[:3], rows.layers))
    sources, targets, weights, own = map(np.concatenate, zip(*parts, strict=True))
    directed = any(abi.coterie_graph_unused_direction(graph) for graph in graphs)
    rows = Rows(sources, targets, weights, list(index), directed, has_sides=has_sides)
    return rows._replace(layers=own, layer_names=list(map(as_text, layers)))


def layer_amounts(given: Any, names: list[str]) -> Any:
    if given is None:
        return None
    if not names:
        raise ArgumentError("layer_weights: needs layer_column, or a list of graphs")
    if hasattr(given, "items"):
        by_name = {as_text(name): weight for name, weight in given.items()}
        for name in sorted(by_name.keys() - set(names)):
            text = f"layer_weights: there is no layer {name!r} among {names}"
            raise InputError(Message(text, "missing_layer", ["layer_weights"]))
        given = [by_name.get(name, 1) for name in names]
    amounts = [encode("layer_weights", "float", weight) for weight in given]
    if len(amounts) != len(names):
        raise ArgumentError(f"layer_weights: must have one for each of the layers {names}")
    return np.array(amounts)


def build_declared(rows: Rows, ordered: int, layer_weights: Any, call: Call) -> Built:
    """`build` for a graph with sides or layers. Where the sides share ids, a node is a pair."""
    pairs = rows.pairs
    ids = [node for _, node in pairs] if rows.has_sides else list(rows.ids or ())
    distinct = list(dict.fromkeys(ids))
    texts, is_plain = names_of(distinct)
    names = list(map(dict(zip(distinct, texts, strict=True)).__getitem__, ids))
    sides = np.array([mark == MARKS[1] for mark, _ in pairs]) if rows.has_sides else None
    titles = list(rows.layer_names)
    layers = rows.layers, len(titles), titles, layer_amounts(layer_weights, titles)
    nodes, edges = (len(ids), names, sides), (len(rows.sources), *rows[:3])
    handle = call(abi.coterie_graph_from_declared, *nodes, *edges, *layers)
    if len(distinct) < len(ids):
        ids, names = pairs, [pair[0] + name for pair, name in zip(pairs, names, strict=True)]
    return named(handle, ids, names, ordered, is_plain)


def unmarked(texts: list[str]) -> Any:
    """The ids of a file whose sides share some, as pairs of a mark and the id that was given."""
    given: list[Any] = [text[1:] for text in texts]
    if all(it.removeprefix("-").isdecimal() and str(int(it)) == it for it in given):
        given = list(map(int, given))
    return objects((text[0], node) for text, node in zip(texts, given, strict=True))
