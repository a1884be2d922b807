"""Turns the ways in which Python holds edges into three columns. It imports none of them."""

import numbers
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._native import warn
from .errors import ArgumentError, InputError, InputNote

Column = NDArray[Any]
END_NAMES = [("source", "target"), ("from", "to"), ("src", "dst")]


class Rows(NamedTuple):
    sources: Column
    targets: Column
    weights: NDArray[np.float64] | None


def is_instance(value: object, module: str, name: str) -> bool:
    """Nobody can hold an instance from a module that was never imported."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def is_frame(value: object) -> bool:
    return is_instance(value, "pandas", "DataFrame") or is_instance(value, "polars", "DataFrame")


def is_missing(value: Any) -> bool:
    # pandas.NA is not even unequal to itself.
    return value is None or type(value).__name__ == "NAType" or bool(value != value)


def objects(values: Iterable[Any]) -> Column:
    """Unlike numpy.array, this leaves tuples whole and converts nothing."""
    return np.fromiter(values, dtype=object)


def listed(values: Any) -> list[Any]:
    if isinstance(values, np.ndarray):
        # tolist would turn a time in nanoseconds into an integer.
        return list(values if values.dtype.kind in "mM" else values.tolist())
    return list(values)


def as_integers(ids: Column) -> NDArray[np.int64] | None:
    """The ids as int64 if that loses nothing. Beside weights in an array, integers are floats."""
    kind = ids.dtype.kind
    if kind == "O" and all(set(map(type, some)) <= {int} for some in (ids[:1], ids)):
        try:
            return ids.astype(np.int64)
        except OverflowError:
            return None
    if kind == "i" or (kind == "u" and int(ids.max(initial=0)) < 2**63):
        return ids.astype(np.int64, copy=False)
    if kind == "f" and float(np.abs(ids).max(initial=0)) <= 2**53:
        integers = ids.astype(np.int64)
        return integers if (integers == ids).all() else None
    return None


def as_weights(values: Column) -> NDArray[np.float64]:
    try:
        if values.dtype.kind in "cmM":
            raise TypeError(f"they are {values.dtype}")
        weights = np.ascontiguousarray(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        if not any(map(is_missing, values)):
            raise InputError(f"weights must be real numbers: {error}") from None
        missing = np.fromiter(map(is_missing, values), dtype=bool)
    else:
        missing = np.isnan(weights)
    if missing.any():
        raise InputError(f"edge {missing.argmax()} (counting from 0) has a missing weight")
    return weights


def from_columns(sources: Column, targets: Column, weights: Column | None = None) -> Rows:
    return Rows(sources, targets, None if weights is None else as_weights(weights))


def from_array(edges: Column, weighted: bool) -> Rows:
    if np.ma.is_masked(edges):
        raise InputError("the edges have missing (masked) values")
    edges = np.asarray(edges)
    if edges.dtype.names and edges.ndim == 1 and len(edges.dtype.names) in (2, 3):
        columns = [edges[name] for name in edges.dtype.names]
    elif edges.ndim == 2 and edges.shape[1] in (2, 3):
        columns = list(edges.T)
    elif edges.shape == (0,):
        columns = [edges, edges]
    else:
        raise InputError(
            f"an array of edges has 2 or 3 columns, not the shape {edges.shape}; "
            "for a square matrix use Graph.from_adjacency"
        )
    return from_columns(*columns[: 2 + weighted])


def from_tuples(edges: Iterable[Any], weighted: bool) -> Rows:
    if is_instance(edges, "networkx.classes.reportviews", "OutMultiEdgeView"):
        raise TypeError(
            "the third item of these edges is a key, not a weight; give the graph itself"
        )
    if isinstance(edges, str | bytes | dict):
        raise TypeError(f"cannot take edges from a {type(edges).__name__}; read_graph reads files")
    rows = list(edges)
    unfit = any(issubclass(kind, str | bytes | Mapping | Set) for kind in set(map(type, rows)))
    try:
        widths = set(map(len, rows))
    except TypeError:
        widths = {1}
    if unfit or not (widths <= {2} or widths == {3}):
        raise InputError("the edges must all be (source, target) or all (source, target, weight)")
    width = 3 if weighted and widths == {3} else 2
    return from_columns(*(objects([row[i] for row in rows]) for i in range(width)))


def from_networkx(graph: Any, weight: Any) -> Rows:
    if weight == "none":
        return from_tuples(graph.edges(), weighted=False)
    if weight is not None and not any(weight in data for _, _, data in graph.edges(data=True)):
        raise ArgumentError(f"weight_column: no edge has the attribute {weight!r}")
    name = "weight" if weight is None else weight
    return from_tuples(iter(graph.edges(data=name, default=1)), weighted=True)


def from_frame(frame: Any, source: Any, target: Any, weight: Any) -> Rows:
    names = list(frame.columns)
    if len(names) > 3 and len(frame) == len(names) and list(getattr(frame, "index", ())) == names:
        raise InputError("this frame is a square matrix; use Graph.from_adjacency")
    if len(set(names)) < len(names):
        raise InputError(f"the frame repeats the name of a column: {names}")
    unweighted = weight == "none"
    given = {"source": source, "target": target, "weight": None if unweighted else weight}
    for role, name in given.items():
        if name is not None and name not in names:
            raise ArgumentError(f"{role}_column: there is no column {name!r} among {names}")
    free = {str(name).lower(): name for name in names if name not in given.values()}
    if given["weight"] is None:
        weight = free.pop("weight", None)
    usual = next((list(pair) for pair in END_NAMES if set(pair) <= set(free)), list(free))
    if len(usual) < [source, target].count(None):
        raise InputError(f"a frame of edges needs a source and a target among its columns {names}")
    ends = [free.pop(usual.pop(0)) if name is None else name for name in (source, target)]
    if weight is None and not unweighted and free:
        spare = list(free.values())
        if len(spare) == 1 and is_numeric(frame[spare[0]]):
            weight, note = spare[0], f"the column {spare[0]!r} is taken as the weights"
        else:
            note = f"the columns {spare} are ignored, so every edge weighs 1"
        warn([f"{note}; weight_column names the weights, or is 'none'"], InputNote)
    chosen = ends if unweighted or weight is None else [*ends, weight]
    return from_columns(*(from_series(frame[name]) for name in chosen))


def from_series(series: Any) -> Column:
    """Dates are taken one by one, so that they come back as the frame's own kind of date."""
    values: Column = series.to_numpy()
    return objects(series) if values.dtype.kind in "mM" else values


def is_numeric(series: Any) -> bool:
    values = series.to_numpy()
    if values.dtype.kind != "O":
        return values.dtype.kind in "iuf"
    return all(isinstance(value, numbers.Number) or is_missing(value) for value in values)
