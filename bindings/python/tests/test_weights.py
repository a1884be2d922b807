"""Edges in memory follow the reader's rules for weights, and so does the estimator."""

from pathlib import Path
from typing import Any

import coterie
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from coterie import ArgumentError, CommunityDetector, Graph, InputError, InputNote
from sklearn.base import clone
from sklearn.utils.estimator_checks import check_estimator

SIGNED = [(0, 1, 2.0), (1, 2, -3.0), (0, 2, 1.0), (2, 3, -1.0)]
U, V, W = zip(*SIGNED, strict=True)
MATRIX = scipy.sparse.coo_array((W, (U, V)), shape=(4, 4))
SECTORS = np.repeat([0, 1, 2], 20)
RANDOM = np.random.default_rng(0)
CORRELATIONS = np.corrcoef(RANDOM.normal(size=(3, 900))[SECTORS] + RANDOM.normal(size=(60, 900)))
# As in a co-expression network, a high power leaves the diagonal far above the rest.
POWERED = np.abs(CORRELATIONS) ** 8


def state(graph: Graph) -> list[Any]:
    return [graph.ids.tolist(), *(column.tolist() for column in graph.edges())]


def codes(graph: Graph) -> list[str]:
    return [note.code for note in graph.notes]


@pytest.mark.parametrize(
    ("make", "edges"),
    [
        (Graph, SIGNED),
        (Graph, np.array(SIGNED)),
        (Graph, pd.DataFrame({"source": U, "target": V, "kind": "x", "score": W})),
        (Graph, nx.Graph([(u, v, {"weight": w}) for u, v, w in SIGNED])),
        (Graph, MATRIX),
        (Graph.from_adjacency, MATRIX.toarray()),
        (Graph.from_adjacency, pd.DataFrame(MATRIX.toarray())),
    ],
)
@pytest.mark.parametrize("rule", ["drop", "absolute"])
def test_negative_weights(make: Any, edges: Any, rule: Any, tmp_path: Path) -> None:
    np.savetxt(tmp_path / "edges", SIGNED, "%g")
    wanted = coterie.read_graph(tmp_path / "edges", negative_weights=rule)
    graph = make(edges, negative_weights=rule)
    assert state(graph) == state(wanted) and graph.node_count == 4
    assert wanted.notes[0].endswith(graph.notes[-1]) and codes(graph)[-1] == wanted.notes[0].code


def test_what_is_refused() -> None:
    with pytest.raises(InputError, match='edge 1 .* -3; `negative_weights="drop"`'):
        Graph(SIGNED)
    with pytest.raises(InputError, match="row 1, column 2 .* negative"):
        Graph.from_adjacency(MATRIX)
    with pytest.raises(InputError, match="inf"):
        Graph([(0, 1, -np.inf)], negative_weights="drop")
    refused: list[Any] = [{"negative_weights": "keep"}, {"diagonal": "drop"}, {"diagonal": True}]
    for options in refused:
        with pytest.raises(ArgumentError, match=next(iter(options))):
            Graph([(0, 1)], **options)
    assert set(Graph.from_adjacency(MATRIX, weight_column="none").edges()[2]) == {1}


def test_a_diagonal_of_ones(tmp_path: Path) -> None:
    np.savetxt(tmp_path / "matrix.csv", POWERED, delimiter=",")
    wanted = coterie.detect(tmp_path / "matrix.csv", "leiden").labels.tolist()
    assert wanted == SECTORS.tolist()
    for make, matrix in (Graph.from_adjacency, POWERED), (Graph, scipy.sparse.csr_array(POWERED)):
        with pytest.warns(InputNote, match='diagonal is all ones.*`diagonal="drop"`'):
            assert len(coterie.detect(make(matrix), "leiden")) > 3
        assert make(matrix, diagonal="keep").notes == []
        assert coterie.detect(make(matrix, diagonal="drop"), "leiden").labels.tolist() == wanted
        assert CommunityDetector("leiden").fit_predict(matrix).tolist() == wanted
    assert CommunityDetector("leiden", diagonal="keep").fit(POWERED).n_communities_ > 3
    other = Graph.from_adjacency(2 * POWERED, diagonal="auto")
    assert other.notes == [] and coterie.info(other).figures["self_loops"] == 60


def test_rounding_is_no_disagreement() -> None:
    matrix = np.abs(CORRELATIONS)
    matrix[5, 9] = np.nextafter(matrix[9, 5], 1)
    for last, wanted in (matrix[7, 3], []), (1.001 * matrix[7, 3], ["directions_disagree"]):
        matrix[3, 7] = last
        assert codes(Graph.from_adjacency(matrix, diagonal="drop")) == wanted
        assert (
            codes(Graph([(f"n{u}", f"n{v}", w) for (u, v), w in np.ndenumerate(matrix)])) == wanted
        )


@pytest.mark.filterwarnings("ignore:Estimator .* does not inherit")
@pytest.mark.parametrize(
    "detector",
    [CommunityDetector(), CommunityDetector("leiden", resolution=0.5, negative_weights="drop")],
    ids=repr,
)
def test_the_checks_of_scikit_learn(detector: CommunityDetector) -> None:
    results = check_estimator(detector, on_fail=None, on_skip=None)
    assert [(it["check_name"], it["exception"]) for it in results if it["status"] == "failed"] == []
    assert sum(it["status"] == "passed" for it in results) > 30


def test_parameters_set_after_construction() -> None:
    detector: Any = CommunityDetector("leiden")
    detector.communities, detector.negative_weights = 2, "drop"
    assert detector.fit(CORRELATIONS).n_communities_ == 2
    assert clone(detector).fit(CORRELATIONS).n_communities_ == 2
    assert detector.set_params(communities=None).fit(CORRELATIONS).n_communities_ == 3
    assert detector.fit(tuple(SIGNED)).n_features_in_ == 4
