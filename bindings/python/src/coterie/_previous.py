"""Earlier results, as the library takes them for an update."""

from numbers import Integral
from typing import Any

import numpy as np

from . import _abi as abi
from ._calls import Call
from ._cover import (
    Cover,
    as_lists,
    each_label,
    graph_of,
    is_labelling,
    numbers_and_labels,
    unframed,
)
from ._graph import Graph, is_path
from ._native import note


def as_previous(previous: Any, graph: Graph, call: Call, method: str) -> Any:
    """The handle of any earlier result, whose ids are to be matched with those of `graph`."""
    if previous is None:
        return None
    if is_path(previous):
        graph._need_plain_ids("previous")
        handle = call(abi.coterie_previous_read, previous, graph)
        note(abi.coterie_previous_messages(handle))
        return handle
    kept = previous._result.items if hasattr(previous, "_result") else ()
    if kept and kept[1]._has_plain_ids and graph._has_plain_ids:
        return abi.coterie_previous_from_result(kept[1], kept[0])
    previous = unframed(previous, "previous")
    pairs, labels = memberships_of(previous), labels_of(previous)
    if method == "tree" and (branches := getattr(previous, "branches", None)):
        each = zip(branches["number"].tolist(), branches["members"], strict=True)
        pairs = [(node, number) for number, members in each for node in members]
    ids, numbers = graph._texts(node for node, _ in pairs), [int(number) for _, number in pairs]
    unused = int(getattr(previous, "figures", {}).get("next_number", 0))
    if labels:
        texts = [labels.get(number, "") for number in numbers]
        handle = abi.coterie_previous_with_labels(len(ids), ids, np.array(numbers), texts, unused)
    else:
        handle = abi.coterie_previous_new(len(ids), ids, np.array(numbers), unused)
    # What read_cover gives knows its graph, from which this one may have been edited.
    earlier = None if kept else graph_of(previous)
    return handle if earlier is None else abi.coterie_previous_with_graph(handle, earlier)


def labels_of(previous: Any) -> dict[int, str]:
    """The text label of each number that `memberships_of` gives."""
    if isinstance(previous, Cover):
        return dict(zip(previous.numbers.tolist(), previous.text_labels, strict=False))
    if not is_labelling(previous) or all(
        isinstance(label, Integral) for _, label in each_label(previous.items())
    ):
        return {}
    return dict(zip(*numbers_and_labels(previous), strict=True))


def memberships_of(previous: Any) -> list[tuple[Any, Any]]:
    """The id and the number of each membership. Labels that are integers from 0 up are numbers."""
    if is_labelling(previous):
        pairs = each_label(previous.items())
        if all(isinstance(label, Integral) for _, label in pairs):
            # As in `labels`, -1 stands for no community.
            return [pair for pair in pairs if pair[1] != -1]
    communities = as_lists(previous, "previous")
    numbers = previous.numbers.tolist() if isinstance(previous, Cover) else range(len(communities))
    return [
        (node, it) for it, members in zip(numbers, communities, strict=True) for node in members
    ]
