"""Adjacency matrices as rows of positions, with a frame's rows and columns matched by label."""

from typing import Any

import numpy as np

from ._edges import Rows, from_columns, is_instance, is_missing, is_sparse
from ._native import note
from .errors import InputError, Message


def from_matrix(matrix: Any) -> Rows:
    shape, rows = entries(matrix)
    if shape[0] != shape[1]:
        raise InputError(f"an adjacency matrix is square, not of the shape {shape}")
    return rows._replace(ids=range(shape[0]))


def entries(matrix: Any) -> tuple[tuple[int, int], Rows]:
    if np.ma.is_masked(matrix):
        raise InputError("the matrix has missing (masked) values")
    sparse = is_sparse(matrix)
    matrix = matrix.tocoo() if sparse else np.asarray(matrix)
    if matrix.ndim != 2:
        raise InputError(f"an adjacency matrix is square, not of the shape {matrix.shape}")
    if sparse:
        rows, columns, values = matrix.row, matrix.col, matrix.data
    else:
        rows, columns = np.nonzero(matrix != 0)
        values = matrix[rows, columns]
    if values.dtype.kind == "f" and (unfit := ~np.isfinite(values)).any():
        at = unfit.argmax()
        value = "a missing value (NaN)" if np.isnan(values[at]) else "an infinite value"
        raise InputError(f"the matrix has {value} in row {rows[at]}, column {columns[at]}")
    return matrix.shape, from_columns(rows, columns, values)._replace(is_matrix=True)


def from_labelled(frame: Any, renamed: bool) -> Rows:
    """The entries of a frame. The ids are its labels, those of its rows first.

    Where the caller has `renamed` the rows, labels count only if both axes have the same ones.
    """
    if not is_instance(frame, "pandas", "DataFrame"):
        return from_matrix(frame)._replace(ids=list(frame.columns))
    down, across = labels_of(frame)
    distinct = all(len(set(labels)) == len(labels) for labels in (down, across))
    if renamed and not (distinct and set(down) == set(across)):
        return from_matrix(frame)
    if not distinct or any(map(is_missing, [*down, *across])):
        raise InputError("the labels of the matrix's rows or columns repeat, or one is missing")
    place = {node: position for position, node in enumerate(dict.fromkeys([*down, *across]))}
    if len(down) == len(across) > 0 and len(place) == 2 * len(down):
        text = "no row has the label of a column, so each row and column is a node"
        note([Message(text, "two_mode_matrix")])
    _, rows = entries(frame)
    columns = np.array([place[node] for node in across], dtype=np.int64)
    return rows._replace(targets=columns[rows.targets], ids=list(place))


def labels_of(frame: Any) -> tuple[list[Any], list[Any]]:
    # From a CSV file, the same ids come as numbers down the side and as text across the top.
    across = list(frame.columns)
    spelled = {str(node): node for node in across}
    known = set(across)
    down = [node if node in known else spelled.get(str(node), node) for node in frame.index]
    if len(down) != len(across) or set(down) == known:
        return down, across
    # An axis that was never labelled holds positions, perhaps shuffled since.
    positions = set(range(len(down)))
    if frame.index.name is None and set(frame.index) == positions:
        return [across[position] for position in frame.index], across
    if frame.columns.name is None and known == positions:
        return down, [down[position] for position in across]
    return down, across
