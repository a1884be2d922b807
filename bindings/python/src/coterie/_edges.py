"""Turns the ways in which Python holds edges into three columns. It imports none of them."""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrow import ArrowFrame, Batches, is_arrow
from .errors import InputError, Message

Column = NDArray[Any]


class Rows(NamedTuple):
    sources: Column
    targets: Column
    weights: NDArray[np.float64] | None
    ids: list[Any] | range | None = None
    """The nodes in the caller's order, if there is one. The ends are then positions in it."""
    directed: bool = False
    is_matrix: bool = False
    has_sides: bool = False
    """Whether each id is a pair of "L" or "R" and the caller's own id."""
    layers: Column | None = None
    """The position of each row's layer among `layer_names`."""
    layer_names: Sequence[str] = ()

    @property
    def pairs(self) -> list[Any]:
        """The ids, if they have sides."""
        return list(self.ids or ()) if self.has_sides else []


class WeightTypeError(InputError, TypeError):
    """A weight is no number at all."""


class Numbering(dict[Any, int]):
    """Numbers its keys in the order in which they are first looked up."""

    def __missing__(self, key: Hashable) -> int:
        number = self[key] = len(self)
        return number


def is_instance(value: object, module: str, *names: str) -> bool:
    """Nobody can hold an instance from a module that was never imported."""
    return any(isinstance(value, getattr(sys.modules.get(module), name, ())) for name in names)


def is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def is_frame(value: object) -> bool:
    return is_instance(value, "pandas", "DataFrame") or is_instance(value, "polars", "DataFrame")


def is_table(value: object) -> bool:
    """Whether `as_frame` takes it. A Series has Arrow's interface too, but is no table."""
    if is_instance(value, "pandas", "Series") or is_instance(value, "polars", "Series"):
        return False
    return is_frame(value) or is_instance(value, "polars", "LazyFrame") or is_arrow(value)


def as_frame(table: Any) -> Any:
    """Runs a lazy frame, and reads a stream to its end."""
    if is_instance(table, "polars", "LazyFrame"):
        return table.collect()
    return table if is_frame(table) else ArrowFrame(Batches(table))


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
            code = "complex_weight" if values.dtype.kind == "c" else "bad_weight"
            kind = WeightTypeError if isinstance(error, TypeError) else InputError
            raise kind(Message(f"weights must be real numbers: {error}", code)) from None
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
            "for a square matrix use Graph.from_adjacency, and for points Graph.from_points"
        )
    if are_coordinates(*columns[:2]):
        text = "the array looks like real numbers, not like edges; for points use Graph.from_points"
        raise InputError(Message(text, "point_table"))
    return from_columns(*columns[: 2 + weighted])


def are_coordinates(*ends: Column) -> bool:
    """Whether most of them have a fraction, and they repeat less than the ids of edges do."""
    if len(ends[0]) < 3 or any(end.dtype.kind != "f" for end in ends):
        return False
    has_fractions = all(
        2 * np.sum(end[:200] != np.round(end[:200])) > len(end[:200]) for end in ends
    )
    return has_fractions and len(np.unique(ends)) > len(ends[0]) + 1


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


def as_pairs(labelled: Any) -> list[Any]:
    """The rows of a frame, the items of a mapping, or what is given."""
    if is_table(labelled):
        frame = as_frame(labelled)
        return list(zip(*(frame[name].to_list() for name in frame.columns), strict=True))
    return listed(labelled.items() if hasattr(labelled, "items") else labelled)
