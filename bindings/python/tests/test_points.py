"""Points as input: arrays, frames, the estimator and AnnData."""

import copy
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import Any

import coterie
import numpy as np
import pandas as pd
import polars as pl
import pytest
from coterie import ArgumentError, CommunityDetector, Graph, InputError, InputNote
from scipy import sparse
from sklearn.base import clone
from sklearn.datasets import make_blobs
from sklearn.metrics import adjusted_rand_score
from sklearn.neighbors import kneighbors_graph
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils import get_tags

POINTS, BLOBS = make_blobs(150, 12, centers=3, random_state=0)


def pairs(graph: Graph) -> set[frozenset[Any]]:
    return set(map(frozenset, zip(*graph.edges()[:2], strict=True)))


@pytest.mark.parametrize("metric", ["euclidean", "cosine", "correlation"])
def test_the_neighbours_are_those_of_scikit_learn(metric: Any) -> None:
    expected = zip(*kneighbors_graph(POINTS, 7, metric=metric).nonzero(), strict=True)
    graph = Graph.from_points(POINTS, neighbors=7, metric=metric)
    assert pairs(graph) == set(map(frozenset, expected))


def test_every_layout_gives_the_graph_of_the_command(
    command: Callable[..., str], tmp_path: Path
) -> None:
    whole = np.round(POINTS * 100)
    np.save(tmp_path / "points.npy", whole)
    rows = np.loadtxt(command("neighbors", tmp_path / "points.npy").splitlines())
    wide = np.repeat(whole, 2, axis=1)
    forms = [np.asfortranarray(whole, "f4"), whole.astype(">f8"), whole.astype("i2"), wide[:, ::2]]
    for form in [whole, whole.tolist(), pl.DataFrame(whole), pd.DataFrame(whole), *forms]:
        assert (np.column_stack(Graph.from_points(form).edges()) == rows).all()
    for form in forms:
        np.save(tmp_path / "form.npy", form)
        graph = coterie.read_graph(tmp_path / "form.npy", points=True)
        assert (np.column_stack(graph.edges()) == rows).all()


@pytest.mark.parametrize("dtype", ["f4", "f8"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_floats_are_not_copied(dtype: str, order: Any) -> None:
    points = np.asarray(np.random.default_rng(0).random((50, 20_000)), dtype, order)
    tracemalloc.start()
    Graph.from_points(points)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < points.nbytes / 10


def test_a_frame_has_ids_and_may_have_text() -> None:
    frame = pd.DataFrame(POINTS, index=[f"cell{150 - at}" for at in range(150)]).assign(kind="a")
    with pytest.warns(InputNote, match="left out: 'kind'"):
        found = coterie.detect(Graph.from_points(frame))
    assert list(found.nodes) == list(frame.index)
    assert adjusted_rand_score(BLOBS, found.labels) == 1


def test_bad_points_are_refused() -> None:
    holed = POINTS.copy()
    holed[4, 2] = np.nan
    for points, words in [
        (holed, "row 4, column 2"),
        (pd.DataFrame(holed).astype("Float64"), "row 4, column 2"),
        (POINTS[0], "shape"),
        (POINTS * 1j, "real numbers"),
        ([["a", "b"]], "real numbers"),
        (sparse.csr_array(POINTS), "sparse"),
    ]:
        with pytest.raises(InputError, match=words):
            Graph.from_points(points)
    with pytest.raises(ArgumentError, match="distinct"):
        Graph.from_points(POINTS, ids=BLOBS)
    with pytest.raises(ArgumentError, match="points"):
        coterie.read_graph("unread", neighbors=5)
    for edges in (POINTS, POINTS[:, :2]):
        with pytest.raises(InputError, match="from_points"):
            coterie.detect(edges)


def test_the_estimator_takes_features() -> None:
    detector = CommunityDetector(affinity="nearest_neighbors")
    steps = clone(make_pipeline(StandardScaler(), detector))
    assert adjusted_rand_score(BLOBS, steps.fit_predict(POINTS)) == 1
    assert steps[-1].n_features_in_ == 12 and not get_tags(detector).input_tags.pairwise
    assert CommunityDetector(neighbors=1).fit(POINTS).n_communities_ > 3
    with pytest.raises(InputError, match="nearest_neighbors"):
        CommunityDetector().fit(POINTS)
    with pytest.raises(ArgumentError, match="neighbors"):
        CommunityDetector(affinity="precomputed", neighbors=3).fit(np.eye(3))


class Annotated:
    """The parts of an AnnData that are read and written."""

    def __init__(self, X: Any) -> None:
        self.X, self.obs = X, pd.DataFrame(index=["cell"] * X.shape[0])
        self.obsm: dict[str, Any] = {}
        self.obsp: dict[str, Any] = {}
        self.uns: dict[str, Any] = {}

    def copy(self) -> "Annotated":
        return copy.deepcopy(self)


def test_an_anndata_gets_labels_and_shares(root: Path) -> None:
    cells = pd.read_csv(root / "samples/cells.csv", index_col=0)
    adata = Annotated(sparse.csr_matrix((len(cells), 2000)))
    with pytest.raises(ArgumentError, match="pca"):
        coterie.cluster_anndata(adata)
    adata.obsm["X_pca"] = cells.drop(columns="type").to_numpy()
    assert coterie.cluster_anndata(adata, communities=3, neighbors=20) is None
    labels, shares = adata.obs["coterie"], adata.obsm["coterie_shares"].toarray()
    assert list(labels.cat.categories) == ["0", "1", "2"]
    assert (labels.cat.codes == shares.argmax(1)).all() and np.allclose(shares.sum(1), 1)
    is_shared = adata.obs["coterie_share"].to_numpy() < 1
    assert is_shared.any() and (cells["type"][is_shared] == "between").mean() > 0.8
    assert adata.uns["coterie"]["params"]["neighbors"] == 20

    adata.obsp["graph"] = kneighbors_graph(adata.obsm["X_pca"], 15)
    other = coterie.cluster_anndata(adata, "leiden", obsp="graph", key_added="other", copy=True)
    assert "other" in other.obs and "other" not in adata.obs
    with pytest.raises(ArgumentError, match="X_umap"):
        coterie.cluster_anndata(adata, use_rep="X_umap")
