"""Takes the edges out of a data frame, from the columns that the library chooses."""

import datetime
import numbers
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from . import _abi as abi
from . import _types as t
from ._edges import Column, Numbering, Rows, as_weights, from_columns, is_missing, listed, objects
from ._keywords import fill
from ._native import note, reworded
from .errors import ArgumentError, InputError, Message

SAMPLED_ROWS = 200
SIGNS = {"+": 1, "pos": 1, "positive": 1, "-": -1, "\u2212": -1, "neg": -1, "negative": -1}


class Choice(NamedTuple):
    """Columns by their labels."""

    ends: list[Any]
    weight: Any
    notes: list[Message]


def from_frame(
    frame: Any, source: Any, target: Any, weight: Any, layer: Any, kind: Mapping[str, bool]
) -> Rows:
    """`kind` says if the graph is "bipartite" or "signed", and if weights may be "negative"."""
    names = list(frame.columns)
    if len(names) > 3 and len(frame) == len(names) and list(getattr(frame, "index", ())) == names:
        raise InputError("this frame is a square matrix; use Graph.from_adjacency")
    if len(set(names)) < len(names):
        raise InputError(f"the frame repeats the name of a column: {names}")
    is_signed = kind["signed"] and weight != "none"
    signs = [it for it in names if is_signed and str(it).lower() == "sign" and it != layer][:1]
    unweighted = weight == "none" or weight in signs
    given = {"source": source, "target": target, "weight": None if unweighted else weight}
    if layer is not None and layer in given.values():
        raise ArgumentError("layer_column: must be another column than the ends and the weights")
    for role, name in (given | {"layer": layer}).items():
        if name is not None and name not in names:
            raise ArgumentError(f"{role}_column: there is no column {name!r} among {names}")
    names = [name for name in names if (layer is None or name != layer) and name not in signs]
    free = {str(name).lower(): name for name in names if name not in given.values()}
    if given["weight"] is None:
        weight = free.pop("weight", None)
    if len(free) < [source, target].count(None):
        raise InputError(f"a frame of edges needs a source and a target among its columns {names}")
    if weight is None and not unweighted:
        ends, weight, notes = guess(frame, names, source, target, kind)
    elif source is None or target is None:
        others = [name for name in names if name != weight or name in (source, target)]
        ends, _, notes = choose(frame, others, source, target, kind, weighted=False)
    else:
        ends, notes = [source, target], []
    note(notes)
    chosen = ends if unweighted or weight is None else [*ends, weight]
    rows = from_columns(*(from_series(frame[name]) for name in chosen))
    for name in signs:
        words = (SIGNS.get(str(it).strip().lower(), it) for it in frame[name].to_list())
        values = as_weights(objects(words))
        weights = values if rows.weights is None else np.abs(rows.weights) * np.sign(values)
        rows = rows._replace(weights=weights)
    return rows if layer is None else in_layers(rows, listed(from_series(frame[layer])))


def in_layers(rows: Rows, labels: list[Any]) -> Rows:
    """The layers are in the order of their labels, as those of a file are."""
    index = Numbering()
    codes = np.fromiter(map(index.__getitem__, labels), np.uint32, len(labels))
    texts = list(map(as_text, index))
    if "" in texts:
        text = f"edge {(codes == texts.index('')).argmax()} (counting from 0) has no layer"
        raise InputError(Message(text, "missing_layer", ["layer_column"]))
    are_numbers = all(text.removeprefix("-").isdecimal() for text in texts)
    names = sorted(set(texts), key=int if are_numbers else str)
    place = {name: position for position, name in enumerate(names)}
    return rows._replace(layers=np.array([place[it] for it in texts])[codes], layer_names=names)


def guess(
    frame: Any, names: list[Any], source: Any, target: Any, kind: Mapping[str, bool]
) -> Choice:
    """Where the ends are clear and no other column will do as weights, there are none."""
    has_several = len(names) > 3
    try:
        choice = choose(frame, names, source, target, kind, weighted=True)
    except InputError:
        if not has_several:
            raise
    else:
        if choice.weight is None or are_weights(
            values := from_series(frame[choice.weight]), kind["negative"]
        ):
            return choice
        if not has_several and is_numeric(values):
            return choice  # Building the graph names the edge whose weight is at fault.
    ends, _, notes = choose(frame, names, source, target, kind, weighted=False)
    spare = [name for name in names if name not in ends]
    text = f"the columns {spare} are ignored, so every edge weighs 1; "
    text += "`weight_column` names the weights, or is 'none'"
    return Choice(ends, None, [*notes, Message(text, "no_weights", ["weight_column"])])


def choose(
    frame: Any, names: list[Any], source: Any, target: Any, kind: Mapping[str, bool], weighted: bool
) -> Choice:
    """What the library takes from a file with the columns `names` of the frame."""
    given = {"source_column": source, "target_column": target}
    options = {key: str(names.index(name) + 1) for key, name in given.items() if name is not None}
    if not weighted:
        options["weight_column"] = "none"
    unnamed = all(isinstance(name, numbers.Integral) for name in names)
    header = None if unnamed else [clean(str(name)) for name in names]
    head = frame.head(SAMPLED_ROWS)
    columns = [map(as_text, listed(from_series(head[name]))) for name in names]
    cells = [cell for row in zip(*columns, strict=True) for cell in row]

    def by_label(message: Message) -> Message:
        """The library's advice numbers the columns, but a frame's are given by label."""
        advice = r'(`\w+_column=)"(\d+)"'
        text = re.sub(advice, lambda it: it[1] + repr(names[int(it[2]) - 1]), message)
        return reworded(message, text)

    filled = fill(t.coterie_read_options, {**options, "bipartite": kind["bipartite"]})
    try:
        handle = abi.coterie_columns_choose(len(names), header, len(head), cells, filled)
    except InputError as error:
        raise InputError(by_label(*error.args)) from None
    first, second, has_weights, weight = abi.coterie_columns_taken(handle)
    notes = list(map(by_label, abi.coterie_columns_messages(handle)))
    if unnamed and has_weights:
        text = f"the column {names[weight]!r} is taken as the weights; "
        text += "`weight_column` names another, or is 'none'"
        notes.append(Message(text, "weight_guess", ["weight_column"]))
    return Choice([names[first], names[second]], names[weight] if has_weights else None, notes)


def as_text(value: Any) -> str:
    """A cell as a file would have it. An object, such as a tuple, is one word: it is one id."""
    if not isinstance(value, str | np.ndarray | list) and is_missing(value):
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, str | numbers.Number | datetime.date | datetime.time):
        return clean(str(value))
    return "_" + re.sub(r"\W", "_", repr(value))


def clean(text: str) -> str:
    return text.replace("\0", "?").encode(errors="replace").decode()


def from_series(series: Any) -> Column:
    """Dates are taken one by one, so that they come back as the frame's own kind of date."""
    values: Column = series.to_numpy()
    return objects(series) if values.dtype.kind in "mM" else values


def are_weights(values: Column, signed: bool) -> bool:
    try:
        weights = as_weights(values)
    except ValueError:
        return False
    return bool((np.isfinite(weights) & (signed | (weights >= 0))).all())


def is_numeric(values: Column) -> bool:
    if values.dtype.kind != "O":
        return values.dtype.kind in "iuf"
    return all(isinstance(value, numbers.Number) or as_text(value) == "" for value in values)
