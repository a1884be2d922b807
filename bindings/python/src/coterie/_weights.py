"""The reader's rules for weights, for edges that come from memory."""

from typing import Any

import numpy as np

from ._edges import Rows
from ._keywords import choice, encode
from .errors import ArgumentError, InputError, Message

ROUNDING = 1e-6
"""How far a number may be from 1 and still count as that."""


def without(rows: Rows, dropped: Any) -> Rows:
    sources, targets, weights = (column[~dropped] for column in map(np.asarray, rows[:3]))
    layers = None if rows.layers is None else rows.layers[~dropped]
    return rows._replace(sources=sources, targets=targets, weights=weights, layers=layers)


def settle_negatives(rows: Rows, rule: str | None, notes: list[Message]) -> Rows:
    choice("negative_weights", "error" if rule is None else rule, "negative_weights")
    if rows.weights is None or not (negative := rows.weights < 0).any():
        return rows
    if rule in (None, "error"):
        at = negative.argmax()
        height = sum(mark == "L" for mark, _ in rows.pairs)
        place = f"row {rows.sources[at]}, column {int(rows.targets[at]) - height}"
        text = f"{place if rows.is_matrix else f'edge {at}'} (counting from 0) has the negative "
        text += f'weight {rows.weights[at]:g}; `negative_weights="drop"` or '
        text += '`negative_weights="absolute"` accepts it, and `signed=True` keeps it'
        raise InputError(Message(text, "negative_weight", ["negative_weights", "signed"]))
    fate = "dropped" if rule == "drop" else "made positive"
    notes.append(Message(f"negative weights were {fate} ({negative.sum()})", "negative_weights"))
    # Minus infinity stays, to be refused.
    dropped = negative & np.isfinite(rows.weights) & (rule == "drop")
    return without(rows._replace(weights=np.abs(rows.weights)), dropped)


def settle_diagonal(rows: Rows, rule: str | None, notes: list[Message]) -> Rows:
    if rule is not None:
        encode("diagonal", ["auto", "keep", "drop"], rule)
        if not rows.is_matrix:
            raise ArgumentError("diagonal: these edges are no adjacency matrix")
    if not rows.is_matrix or rows.weights is None or rule == "keep":
        return rows
    loops, size = (rows.sources == rows.targets) & (rows.weights != 0), len(rows.ids or ())
    if rule == "drop":
        return without(rows, loops)
    # A constant variable has no correlation, not even with itself.
    if size < 2 or 2 * loops.sum() <= size or (abs(rows.weights[loops] - 1) >= ROUNDING).any():
        return rows
    text = "the diagonal is all ones, as in a correlation matrix, and was "
    if rule == "auto":
        text += 'left out; `diagonal="keep"` keeps it'
    else:
        text += 'kept as self-loops, which can split communities; `diagonal="drop"` leaves it out'
    notes.append(Message(text, "unit_diagonal", ["diagonal"]))
    return without(rows, loops) if rule == "auto" else rows
