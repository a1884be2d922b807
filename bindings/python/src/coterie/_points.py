"""Tables of points, as the library's graph of nearest neighbours."""

import ctypes as c
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _types as t
from ._calls import Call
from ._edges import is_frame, is_instance, is_missing, is_sparse, listed
from ._ids import Built, named, names_of
from .errors import ArgumentError, InputError, Message


def from_points(points: Any, ids: Iterable[Hashable] | None, options: Mapping[str, Any]) -> Built:
    call = Call(options, t.coterie_points_options)
    notes: list[Message] = []
    if is_frame(points):
        if ids is None and is_instance(points, "pandas", "DataFrame"):
            ids = points.index
        points = numeric_columns(points, notes)
    table = as_table(points)
    count, given = len(table), None if ids is None else listed(ids)
    if given is not None and (
        len(given) != count or len(set(given)) != count or any(map(is_missing, given))
    ):
        raise ArgumentError(f"ids: the points need {count} distinct ids, with none missing")
    names, is_plain = (None, True) if given is None else names_of(given)

    is_single = table.dtype == np.float32
    function = abi.coterie_graph_from_float_points if is_single else abi.coterie_graph_from_points
    # An array would be copied into the order of C. The pointer keeps it alive.
    values = table.ctypes.data_as(c.POINTER(c.c_float if is_single else c.c_double))
    order = t.COTERIE_ORDER_ROWS if table.flags.c_contiguous else t.COTERIE_ORDER_COLUMNS
    handle = call(function, *table.shape, values, order, names)
    if given is None or names is None:
        built = Built(handle, None, np.arange(count, dtype=np.uint32))
    else:
        built = named(handle, given, names, count, is_plain)
    return built._replace(notes=[*notes, *abi.coterie_graph_messages(handle)])


def numeric_columns(frame: Any, notes: list[Message]) -> NDArray[Any]:
    if is_instance(frame, "pandas", "DataFrame"):
        kept = [getattr(dtype, "kind", "O") in "fiub" for dtype in frame.dtypes]
        numbers = frame if all(kept) else frame.loc[:, kept]
        is_single = all(dtype == np.float32 for dtype in numbers.dtypes)
        is_plain = all(isinstance(dtype, np.dtype) for dtype in numbers.dtypes)
        missing = {} if is_plain else {"na_value": np.nan}
        table = numbers.to_numpy(np.float32 if is_single else np.float64, **missing)
    else:
        kept = [dtype.is_numeric() or dtype.to_python() is bool for dtype in frame.dtypes]
        table = frame[:, kept].to_numpy()
    if others := [name for name, is_kept in zip(frame.columns, kept, strict=True) if not is_kept]:
        listing = ", ".join(map(repr, others[:20]))
        if not any(kept):
            raise InputError(f"no column holds coordinates; the columns are {listing}")
        notes.append(Message(f"columns of text were left out: {listing}", "text_columns"))
    return np.asarray(table)


def as_table(points: Any) -> NDArray[Any]:
    """The points themselves, if they are floats that lie by rows or by columns."""
    if is_sparse(points):
        raise InputError(
            "sparse points are not supported; reduce them first, as with PCA or TruncatedSVD"
        )
    if np.ma.is_masked(points):
        raise InputError("the points have missing (masked) values")
    try:
        table = np.asarray(points)
        if table.dtype.kind in "cmM":
            raise ValueError(f"they are {table.dtype}")
        if table.dtype not in (np.float32, np.float64):
            is_small = table.dtype.kind in "fiub" and table.itemsize <= 2
            table = table.astype(np.float32 if is_small else np.float64)
    except ValueError as error:
        raise InputError(f"coordinates must be real numbers: {error}") from None
    if table.ndim != 2 or not table.shape[1]:
        raise InputError(
            f"points have a row each and at least one column, not the shape {table.shape}"
        )
    return table if table.flags.forc and table.flags.aligned else table.copy()
