"""The parts of the representative-node method add up to the whole."""

from typing import Any

import coterie
import numpy as np
import pandas as pd
import pytest
import scipy.sparse


@pytest.mark.parametrize(
    "options", [{}, {"variant": "centroid", "step": 0.05}, {"mode": "dense", "threads": 1}], ids=str
)
def test_the_parts_give_the_whole(options: Any, planted: coterie.Planted) -> None:
    whole = coterie.detect(planted.graph, "representative", **options)
    base = coterie.representative_base(planted.graph, **options)
    assert base.base_partition.tolist() == whole.base_partition.tolist()
    part = coterie.representative_similarities(planted.graph, **options)
    chosen = part.select()
    assert part.scan()["threshold"].tolist() == whole.candidates["threshold"].tolist()
    assert chosen.threshold == whole.figures["threshold"]
    assert np.flatnonzero(chosen.candidates["selected"]).tolist() == [chosen.row]
    for found in part.cover(chosen), part.cover(chosen.threshold):
        assert (found.method, found.communities) == (whole.method, whole.communities)


def test_your_own_parts() -> None:
    edges = ["ab", "bc", "ca", "xy", "yz", "zx", "cx"]
    sides = dict(zip("abcxyz", "LLLRRR", strict=True))
    part = coterie.representative_similarities(map(tuple, edges), sides, mode="sparse")
    assert (part.mode, part.partition.tolist()) == ("sparse", [0, 0, 0, 1, 1, 1])
    assert pd.DataFrame(part.connections).set_index("node").value["c"].tolist() == [2, 1]
    matrix = np.array([[1, 0], [1, 0], [1, 0.75], [0.25, 1], [0, 1], [0, 1]])
    for given in matrix, scipy.sparse.csc_array(matrix):
        assert part.with_values(given).cover(0.5).overlapping == ["c"]
    with pytest.raises(coterie.ArgumentError, match=r"shape \(6, 2\)"):
        part.with_values(matrix.T)

    table: Any = {"threshold": [0.3, 0.4], "membership": [0.1, 0.4], "stability": [0.2, 0.9]}
    table |= {"overlapping_nodes": [2, 2], "overlapping_memberships": [4, 4]}
    assert part.select(table).threshold == 0.4
    assert part.select(dict.fromkeys(table, [])).row is None
    for name, bad in ("stability", [1]), ("overlapping_nodes", [-1, 2]):
        with pytest.raises(coterie.ArgumentError, match=name):
            part.select(table | {name: bad})
