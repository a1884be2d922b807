"""Every kind of edges gives the same graph, and its own ids back."""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import coterie
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse
from coterie import ArgumentError, Graph, InputError

ROWS = [(0, 1, 2.5), (1, 2, 1.0), (2, 0, 1.0), (3, 4, 1.0), (4, 5, 3.0), (5, 3, 1.0), (2, 3, 0.5)]
U, V, W = map(list, zip(*ROWS, strict=True))
MATRIX = scipy.sparse.coo_array((W, (U, V)), shape=(6, 6))


def rows(graph: Graph) -> list[tuple[Any, ...]]:
    return list(zip(*(column.tolist() for column in graph.edges()), strict=True))


@pytest.mark.parametrize(
    "edges",
    [
        ROWS,
        [list(row) for row in reversed(ROWS)],
        (row for row in ROWS),
        np.array(ROWS),
        np.asfortranarray(ROWS, dtype=np.float32),
        np.array(ROWS, dtype=object),
        np.array(ROWS, dtype=[("u", ">i2"), ("v", "u8"), ("w", "f4")]),
        pd.DataFrame({"Weight": W, "target": V, "note": "x", "source": U}),
        pd.DataFrame({"a": U, "b": V, "weight": W}).convert_dtypes(),
        pd.DataFrame({"a": pd.Categorical(U), "b": pd.Categorical(V), "weight": W}),
        pl.DataFrame({"from": U, "to": V, "weight": W}),
        MATRIX,
        scipy.sparse.csr_matrix(MATRIX + MATRIX.T),
        MATRIX.todok(),
        nx.Graph([(u, v, {"weight": w}) for u, v, w in ROWS]),
        nx.MultiGraph([(u, v, {"weight": w / 2}) for u, v, w in ROWS * 2]),
    ],
    ids=lambda edges: type(edges).__name__,
)
def test_every_container_gives_the_same_graph(edges: Any) -> None:
    graph = Graph(edges)
    assert rows(graph) == sorted((min(u, v), max(u, v), w) for u, v, w in ROWS)
    communities = coterie.detect(graph, "leiden").communities
    assert communities == [[0, 1, 2], [3, 4, 5]]
    assert type(communities[0][0]) is int


@pytest.mark.parametrize(
    "ids",
    [
        ["a", "b c", "é", "", '"', "日本"],
        ["1", "2", "3", "4", "5", "10"],
        ["7", "7.0", "007", "1e+05", "100000", "8"],
        [1, "1", 2, "2", 3, "3"],
        [-(2**63), 2**63 - 1, 0, -1, 2**53 + 1, 2**53],
        [2**64, 2**63, 1, 2, 3, 4],
        [0.5, 1.5, 2.5, 3.5, 4.5, float("inf")],
        [(0, 0), (0, 1), (1, 0), (1, 1), (2, "a"), ()],
        [frozenset({n}) for n in range(6)],
        [object() for _ in range(6)],
        ["a\0b", "a\0c", "\udc80", b"x", "y", "z"],
    ],
)
@pytest.mark.parametrize("container", [list, nx.Graph, lambda e: pd.DataFrame(e, dtype=object)])
def test_ids_come_back_as_they_went_in(ids: list[Any], container: Callable[[Any], Any]) -> None:
    graph = Graph(container([(ids[u], ids[v]) for u, v, _ in ROWS]))
    found = coterie.detect(graph, "leiden")
    assert set(map(frozenset, found)) == {frozenset(ids[:3]), frozenset(ids[3:])}
    assert {(type(node), node) for c in found for node in c} == {(type(n), n) for n in ids}
    assert set(coterie.local_cluster(graph, ids[:2], modifier=1.2).members) == set(ids[:3])
    spread = coterie.propagate(graph, {ids[0]: "left", ids[5]: "right"})
    assert dict(zip(spread.ids, spread.dominant, strict=True))[ids[4]] == "right"


def test_typed_columns_keep_their_ids() -> None:
    assert Graph(np.array([["b", "a"]])).ids.tolist() == ["a", "b"]
    assert Graph(np.array([[2**64 - 1, 1]], dtype=np.uint64)).ids.tolist() == [1, 2**64 - 1]
    assert Graph(pl.DataFrame({"u": ["b"], "v": ["a"]})).ids.tolist() == ["a", "b"]
    assert rows(Graph(pd.DataFrame({"u": [2**53 + 1], "v": [0], "weight": [0.5]}))) == [
        (0, 2**53 + 1, 0.5)
    ]
    days = pd.to_datetime(["2020-01-01", "2020-01-02"])
    assert Graph(pd.DataFrame({"u": days[:1], "v": days[1:]})).ids.tolist() == list(days)


def test_isolated_nodes_are_kept() -> None:
    graph = nx.Graph([("a", "b")])
    graph.add_node("alone")
    assert coterie.detect(graph, "leiden").communities == [["a", "b"], ["alone"]]
    assert Graph([(1, 2)], nodes=range(4)).ids.tolist() == [0, 1, 2, 3]
    assert Graph(scipy.sparse.csr_array((3, 3))).node_count == 3


@pytest.mark.parametrize("edges", [[], np.array([]), np.empty((0, 2)), nx.Graph()])
def test_no_edges(edges: Any) -> None:
    found = coterie.detect(edges)
    assert (found.communities, found.memberships, found.overlapping) == ([], {}, [])


def test_adjacency_matrices() -> None:
    assert rows(Graph.from_adjacency(MATRIX.toarray())) == rows(Graph(ROWS))
    frame = pd.DataFrame(MATRIX.toarray(), index=list("fedcba"), columns=list("fedcba"))
    assert ("e", "f", 2.5) in rows(Graph.from_adjacency(frame))
    for square in frame, frame.to_numpy():
        with pytest.raises(InputError, match="from_adjacency"):
            Graph(square)
    with pytest.raises(ArgumentError, match="6 distinct"):
        Graph.from_adjacency(MATRIX, "aabcde")


def test_choosing_columns() -> None:
    frame = pd.DataFrame({"year": [1999], "a": ["x"], "b": ["y"], "n": [4]})
    named = Graph(frame, source_column="a", target_column="b", weight_column="n")
    assert rows(named) == [("x", "y", 4)]
    with pytest.warns(coterie.InputNote, match='took "n" for the weights') as caught:
        assert rows(Graph(frame[["a", "b", "n"]])) == [("x", "y", 4)]
    assert caught[0].filename == __file__
    for edges in ROWS, np.array(ROWS), MATRIX, pd.DataFrame(ROWS), nx.Graph(MATRIX):
        assert set(Graph(edges, weight_column="none").edges()[2]) == {1}
    for edges in frame, nx.Graph([(1, 2)]), ROWS:
        with pytest.raises(ArgumentError, match="weight_column"):
            Graph(edges, weight_column="nonesuch")


def test_directions_follow_networkx() -> None:
    graph = nx.DiGraph([("a", "seed"), ("seed", "b")])
    assert coterie.propagate(graph, {"seed": 1}).dominant == [1, None, 1]
    assert coterie.propagate(graph, {"seed": 1}, direction="in").dominant == [None, 1, 1]
    assert not Graph(graph, directed=False).directed


@pytest.mark.parametrize(
    "edges",
    [
        [(1, 2), (None, 3)],
        [(1, 2, 1), (2, 3, None)],
        np.array([[1, 2], [np.nan, 3]]),
        np.array([[1, 2, 1], [2, 3, np.nan]]),
        pd.DataFrame({"u": ["a", None], "v": ["b", "c"]}),
        pd.DataFrame({"u": ["a", None], "v": ["b", "c"]}, dtype="string"),
        pd.DataFrame({"u": ["a", None], "v": ["b", "c"]}, dtype="category"),
        pd.DataFrame({"u": [1, None], "v": [2, 3]}, dtype="Int64"),
        pd.DataFrame({"u": [1, 2], "v": [2, 3], "weight": [1, pd.NA]}),
        pd.DataFrame({"u": pd.to_datetime(["2020-01-01", None]), "v": [2, 3]}),
        pl.DataFrame({"u": [1, None], "v": [2, 3]}),
        pl.DataFrame({"u": ["a", "b"], "v": ["b", None]}),
        pl.DataFrame({"u": [1, 2], "v": [2, 3], "weight": [1.0, None]}),
    ],
)
def test_a_missing_value_is_named(edges: Any) -> None:
    with pytest.raises(InputError, match="edge 1 .* missing"):
        Graph(edges)


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([(1, 2), (1, 2, 3)], "must all be"),
        ([1, 2], "must all be"),
        (["ab", "cd"], "must all be"),
        ([{"u": 1, "v": 2}], "must all be"),
        ([(1, 2, "heavy")], "real numbers"),
        ([(1, 2, -1)], "negative"),
        (np.ma.masked_equal([[1, 2]], 2), "masked"),
        (scipy.sparse.csr_array((2, 3)), "square"),
        (pd.DataFrame({"u": [1]}), "a source and a target"),
        (nx.MultiGraph([(1, 2)]).edges, "a key"),
        ({1: [2]}, "cannot take edges"),
    ],
)
def test_bad_edges(edges: Any, message: str) -> None:
    with pytest.raises((InputError, TypeError), match=message):
        Graph(edges)


def test_only_numpy_is_imported() -> None:
    code = "import sys, coterie; coterie.detect([(1, 2)], 'lpa'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    others = "cdlib igraph networkit networkx pandas polars rustworkx scipy sklearn".split()
    assert "numpy" in loaded and set(others).isdisjoint(loaded)


@pytest.mark.parametrize("ids", [["250", "250.0", "401", "428"], ["1e+05", "7.0", "8", "9"]])
def test_text_ids_are_written_unaltered(ids: list[str], tmp_path: Path) -> None:
    graph = Graph([ids[:2], ids[2:]])
    found = coterie.detect(graph, "leiden")
    found.write(path := tmp_path / "found")
    assert path.read_text().split() == ids
    assert coterie.read_cover(path, graph).communities == [ids[:2], ids[2:]]
    later = graph.edited(added=[(ids[3], "500.0")])
    for previous in found, found.communities:
        numbers = coterie.detect(later, "leiden", previous=previous).memberships
        assert [numbers[node] for node in [*ids, "500.0"]] == [[0], [0], [1], [1], [1]]


def test_a_number_matches_any_spelling_of_it(tmp_path: Path) -> None:
    (tmp_path / "truth").write_text("1e+05 7.0 8\n")
    found = coterie.read_cover(tmp_path / "truth", nx.path_graph([7, 8, 100000]), layout="cover")
    assert found.communities == [[7, 8, 100000]]


def test_na_can_be_a_label(tmp_path: Path) -> None:
    (path := tmp_path / "truth.csv").write_text("node,community\n0,NA\n1,NA\n2,EU\n3,EU\n")
    assert coterie.read_cover(path, ROWS).communities == [[2, 3]]
    assert sorted(coterie.read_cover(path, ROWS, keep_na=True)) == [[0, 1], [2, 3]]
