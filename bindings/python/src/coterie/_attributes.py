"""Takes the attributes of nodes out of frames, matrices, mappings and other libraries' graphs."""

import numbers
import re
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._edges import (
    Column,
    Numbering,
    as_frame,
    is_instance,
    is_missing,
    is_sparse,
    is_table,
    listed,
    objects,
)
from ._frame import clean, from_series
from ._libraries import vertex_ids
from .errors import ArgumentError, InputError

AttributesLike = Any
"""What `Graph.with_attributes` takes. Beside a NetworkX or igraph graph, also True for all the
attributes of its nodes, or a list of their names."""

ID_NAME = re.compile(r"node|vertex|name|(\w*[_ ])?id", re.I)
LONG_NAME = re.compile(r"attribute|feature|variable|key|word|token|term|tag|keyword", re.I)
COLLECTIONS = list, tuple, Set, np.ndarray


class Columns(NamedTuple):
    """A table with a row for each id."""

    ids: list[Any]
    numbers: dict[str, NDArray[np.float64]]
    texts: dict[str, list[str]]


class Entries(NamedTuple):
    """A sparse matrix with a row for each id."""

    ids: list[Any]
    names: list[str]
    rows: Column
    columns: Column
    values: Column


def own_attributes(edges: Any, attributes: AttributesLike) -> AttributesLike:
    """Turns True, or a list of names, into those attributes of the nodes of `edges`."""
    is_names = isinstance(attributes, list | tuple) and all(type(it) is str for it in attributes)
    if attributes is not True and not is_names:
        return attributes
    records = records_of(edges)
    if records is None:
        raise ArgumentError("attributes: True and names are for a NetworkX or igraph graph")
    if attributes is True:
        return records
    for name in attributes:
        if not any(name in record for record in records.values()):
            raise ArgumentError(f"attributes: no node has the attribute {name!r}")
    return {node: {name: it.get(name) for name in attributes} for node, it in records.items()}


def records_of(graph: Any) -> dict[Any, Mapping[Any, Any]] | None:
    if is_instance(graph, "networkx", "Graph"):
        return dict(graph.nodes(data=True))
    if not is_instance(graph, "igraph", "Graph"):
        return None
    names = [name for name in graph.vs.attributes() if name not in ("name", "_nx_name")]
    rows = ({name: vertex[name] for name in names} for vertex in graph.vs)
    return dict(zip(vertex_ids(graph), rows, strict=True))


def as_table(
    given: Any, nodes: list[Any], names: Iterable[Any] | None, node_column: Hashable
) -> Columns | Entries:
    """`nodes` are the graph's ids, in the order of the rows of a matrix."""
    if is_sparse(given) or isinstance(given, np.ndarray):
        return from_matrix(given, nodes, names)
    if names is not None:
        raise ArgumentError("names: are for the columns of a matrix")
    if is_instance(given, "pandas", "Series"):
        return from_columns(listed(given.index), {given.name or "": from_series(given)})
    if is_table(given):
        return from_frame(as_frame(given), nodes, node_column)
    given = records_of(given) or given
    if not isinstance(given, Mapping):
        kind = type(given).__name__
        raise TypeError(f"attributes: must be a frame, a matrix, a mapping or a path, not {kind}")
    records = [it if isinstance(it, Mapping) else {"": it} for it in given.values()]
    keys = dict.fromkeys(key for record in records for key in record)
    if len(keys) * len(records) > 4 * sum(map(len, records)):
        pairs = zip(given, records, strict=True)
        return from_triples((node, *it) for node, own in pairs for it in own.items())
    return from_columns(list(given), {key: objects(it.get(key) for it in records) for key in keys})


def from_matrix(matrix: Any, nodes: list[Any], names: Iterable[Any] | None) -> Columns | Entries:
    if matrix.ndim == 1:
        matrix = matrix.reshape(-1, 1)
    if matrix.ndim != 2 or matrix.shape[0] != len(nodes):
        problem = f"must have a row for each of the {len(nodes)} nodes"
        raise InputError(f"attributes: a matrix {problem}, not the shape {matrix.shape}")
    titles = list(map(as_text, range(matrix.shape[1]) if names is None else names))
    if len(titles) != matrix.shape[1] or len(set(titles)) < len(titles):
        raise ArgumentError(f"names: the matrix needs {matrix.shape[1]} distinct names")
    if not is_sparse(matrix):
        return from_columns(nodes, dict(zip(titles, np.asarray(matrix).T, strict=True)))
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"attributes: must be real numbers, not {matrix.dtype}")
    entries = matrix.tocoo()
    return Entries(nodes, titles, entries.row, entries.col, entries.data)


def from_frame(frame: Any, nodes: list[Any], node_column: Hashable) -> Columns | Entries:
    names = list(frame.columns)
    if len(set(map(str, names))) < len(names):
        raise InputError(f"attributes: the frame repeats the name of a column: {names}")
    if node_column is not None and node_column not in names:
        raise ArgumentError(f"node_column: there is no column {node_column!r} among {names}")
    columns = {name: from_series(frame[name]) for name in names}
    index = getattr(frame, "index", None)
    is_counted = index is None or index.name is None and listed(index) == list(range(len(frame)))
    if node_column is None and is_counted:
        node_column = column_of_ids(columns, nodes)
    if node_column is None and index is None:
        raise InputError("attributes: no column holds the nodes; `node_column` names it")
    ids = listed(index if node_column is None else columns.pop(node_column))
    repeats = len(set(ids)) < len(ids)
    if len(columns) in (1, 2) and (repeats or LONG_NAME.fullmatch(str(next(iter(columns))))):
        keys, *values = map(listed, columns.values())
        if not values:
            return from_columns(ids, {"": objects(map(as_text, keys))})
        return from_triples(zip(ids, keys, values[0], strict=True))
    if repeats:
        raise InputError("attributes: a node has several rows, and the frame more than 3 columns")
    return from_columns(ids, columns)


def column_of_ids(columns: Mapping[Any, Column], nodes: list[Any]) -> Any:
    """The first that mostly holds nodes and is text or named as ids are. Measurements can pass for
    integer ids, so any other must come first, and be distinct or head a long table."""
    known = set(nodes)

    def has_nodes(values: Column) -> bool:
        sample = [it for it in listed(values[:200]) if isinstance(it, Hashable)]
        return 2 * sum(it in known for it in sample) > len(sample)

    for name, values in columns.items():
        if (values.dtype.kind not in "biuf" or ID_NAME.fullmatch(str(name))) and has_nodes(values):
            return name
    for name, values in list(columns.items())[:1]:
        may_be_long = len(columns) <= 3 and len(values) != len(nodes)
        if values.dtype.kind in "iu" and has_nodes(values):
            return name if may_be_long or len(np.unique(values)) == len(values) else None
    return None


def from_triples(triples: Iterable[Any]) -> Entries:
    ids, names, cells = Numbering(), Numbering(), []
    for node, key, value in triples:
        if is_missing(key):
            continue
        if is_number(value):
            cells.append((ids[node], names[as_text(key)], float(value)))
            continue
        prefix = f"{as_text(key)}=" if key != "" else ""
        tags = map(as_text, value if isinstance(value, COLLECTIONS) else [value])
        cells += [(ids[node], names[prefix + tag], 1.0) for tag in tags if tag]
    return Entries(list(ids), list(names), *np.array(cells, dtype=np.float64).reshape(-1, 3).T)


def from_columns(ids: list[Any], columns: Mapping[Any, Column]) -> Columns:
    table = Columns(ids, {}, {})
    for name, values in columns.items():
        title = as_text(name)
        if values.dtype.kind in "biuf":
            table.numbers[title or "value"] = values.astype(np.float64)
        elif all(is_number(it) or as_text(it) == "" for it in values):
            known = (it if is_number(it) else np.nan for it in values)
            table.numbers[title or "value"] = np.fromiter(known, np.float64)
        else:
            table.texts[title] = list(map(as_text, values))
    return table


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | np.bool_)


def as_text(value: Any) -> str:
    if isinstance(value, COLLECTIONS):
        return "".join(f"{tag};" for tag in map(as_text, value) if tag)
    return "" if is_missing(value) else clean(str(value))
