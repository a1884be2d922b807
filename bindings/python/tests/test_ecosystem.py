"""Other libraries' graphs and clusterings go in, and results come back in the caller's order."""

import pickle
from html.parser import HTMLParser
from io import StringIO
from typing import Any

import coterie
import igraph as ig
import networkit as nk
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
from cdlib import NodeClustering
from coterie import ArgumentError, CommunityDetector, Graph, InputError, InputNote
from sklearn.base import clone, is_clusterer
from sklearn.datasets import make_blobs
from sklearn.metrics import adjusted_rand_score
from sklearn.neighbors import KNeighborsTransformer
from sklearn.pipeline import make_pipeline

# Its nodes are not in the order of their names.
NOVEL = nx.les_miserables_graph()
NOVEL.add_node("Nobody")
NAMES = list(NOVEL)
NUMBERED = nx.convert_node_labels_to_integers(NOVEL)


def in_igraph(named: bool = True) -> Any:
    graph = ig.Graph.from_networkx(NOVEL, vertex_attr_hashable="name")
    if not named:
        del graph.vs["name"]
    return graph


def edges_of(graph: Graph) -> set[tuple[Any, ...]]:
    return set(zip(*(column.tolist() for column in graph.edges()), strict=True))


@pytest.mark.parametrize(
    "graph",
    [
        NOVEL,
        in_igraph(),
        in_igraph(named=False),
        ig.Graph.from_networkx(NOVEL),
        nk.nxadapter.nx2nk(NOVEL, weightAttr="weight"),
        rx.networkx_converter(NOVEL),
        nx.to_scipy_sparse_array(NOVEL),
        Graph.from_adjacency(nx.to_pandas_adjacency(NOVEL)),
        Graph.from_adjacency(nx.to_numpy_array(NOVEL), NAMES),
        Graph(nx.to_pandas_edgelist(NOVEL), nodes=NAMES),
    ],
    ids=lambda graph: type(graph).__module__,
)
def test_labels_fit_the_callers_graph(graph: Any) -> None:
    found = coterie.detect(graph, "leiden")
    assert found.nodes.tolist() in (NAMES, list(NUMBERED))
    modularity = in_igraph().modularity(found.labels.tolist(), "weight")
    assert modularity == pytest.approx(found.figures["modularity"]) and modularity > 0.55
    assert coterie.evaluate(found.labels, found)["nmi_max"] == pytest.approx(1)
    assert coterie.evaluate(found.labels, graph=graph)["modularity"] == pytest.approx(modularity)
    assert pickle.loads(pickle.dumps(found)).nodes.tolist() == found.nodes.tolist()


def test_removed_nodes_directions_and_weights() -> None:
    kit = nk.Graph(4, weighted=True, directed=True)
    kit.addEdge(3, 0, 2.5)
    kit.removeNode(1)
    worx = rx.PyDiGraph()
    worx.add_nodes_from([[], [], [], []])
    worx.add_edge(3, 0, 2.5)
    worx.remove_node(1)
    plain = ig.Graph(4, [(3, 0)], directed=True, edge_attrs={"weight": [2.5]})
    for graph, ids in (kit, [0, 2, 3]), (worx, [0, 2, 3]), (plain, [0, 1, 2, 3]):
        built = Graph(graph)
        assert (built.nodes.tolist(), edges_of(built)) == (ids, {(0, 3, 2.5)})
        assert coterie.propagate(built, {3: "a"}).dominant[0] is None
        assert coterie.propagate(built, {0: "a"}).dominant[-1] == "a"
        assert edges_of(Graph(graph, weight_column="none")) == {(0, 3, 1)}
        assert Graph(graph, nodes=[-1, 0]).nodes.tolist() == [*ids, -1]
        with pytest.raises(ArgumentError, match="weight_column"):
            Graph(graph, weight_column="nonesuch")
    for empty in ig.Graph(), nk.Graph(), rx.PyGraph():
        assert coterie.detect(empty, "leiden").labels.tolist() == []
    with pytest.warns(InputNote, match="names repeat"):
        assert Graph(ig.Graph(2, vertex_attrs={"name": "aa"})).ids.tolist() == [0, 1]


@pytest.mark.parametrize("method", ["auto", "representative", "glod"])
def test_the_matrix_and_the_labels_agree(method: str) -> None:
    found = coterie.detect(NOVEL, method)
    matrix = found.to_sparse().toarray()
    wanted = np.zeros((len(NAMES), len(found)))
    for position, strengths in enumerate(found.strengths):
        wanted[[NAMES.index(node) for node in found[position]], position] = strengths
    assert (matrix == wanted).all()
    shares = found.to_sparse(shares=True).toarray()
    assert (found.labels == np.where(wanted.any(axis=1), shares.argmax(axis=1), -1)).all()
    assert found[-1] == list(found)[-1] and found[:2] == found.communities[:2]


def test_to_and_from_igraph() -> None:
    graph, found = in_igraph(), coterie.detect(NOVEL, "glod")
    assert found.overlapping and found.labels[-1] == -1
    cover = found.to_vertex_cover(graph)
    assert [set(graph.vs[ids]["name"]) for ids in cover] == list(map(set, found))
    assert coterie.evaluate(cover, found)["nmi_max"] == pytest.approx(1)
    assert found.to_vertex_clustering(graph).membership[-1] >= len(found)
    found = coterie.detect(NOVEL, "leiden")
    clustering = found.to_vertex_clustering(graph)
    assert clustering.modularity == pytest.approx(found.figures["modularity"])
    for same in graph, NUMBERED:
        scores = coterie.evaluate(clustering, graph=same)
        assert scores["modularity"] == pytest.approx(clustering.modularity)
    with pytest.raises(ArgumentError, match="no vertex"):
        found.to_vertex_cover(ig.Graph(3))


def test_to_and_from_cdlib() -> None:
    found = coterie.detect(NOVEL, "leiden")
    clustering = found.to_cdlib(NOVEL)
    assert not clustering.overlap and coterie.detect(NOVEL, "glod").to_cdlib().overlap
    assert clustering.newman_girvan_modularity().score == pytest.approx(found.figures["modularity"])
    theirs = NodeClustering([*map(list, nx.community.label_propagation_communities(NOVEL))], NOVEL)
    wanted = coterie.evaluate(found, theirs.communities)["nmi_max"]
    assert 0 < coterie.evaluate(clustering, theirs)["nmi_max"] == pytest.approx(wanted)


def test_the_estimator() -> None:
    points, blobs = make_blobs(90, centers=[[0, 0], [30, 0], [0, 30]], random_state=0)
    detector = CommunityDetector("leiden", seed=1, resolution=0.2)
    steps = make_pipeline(KNeighborsTransformer(mode="connectivity", n_neighbors=15), detector)
    assert adjusted_rand_score(blobs, steps.fit_predict(points)) == 1
    assert is_clusterer(detector) and detector.n_communities_ == 3
    finer = clone(steps).set_params(communitydetector__resolution=5)
    assert finer.fit_transform(points).shape[1] > 3
    assert clone(detector).get_params() == detector.get_params()
    assert (detector.fit(NOVEL).result_.nodes == NAMES).all()
    with pytest.raises(InputError, match="square"):
        detector.fit(points)
    with pytest.raises(ValueError, match="nonesuch"):
        detector.set_params(nonesuch=1)


def test_a_frame_is_aligned_by_label() -> None:
    frame = nx.to_pandas_adjacency(NOVEL)
    shuffled = frame.sample(frac=1, random_state=0)
    unlabelled = frame.reset_index(drop=True)
    for same in shuffled, shuffled.T, unlabelled, unlabelled.sample(frac=1), unlabelled.T:
        assert edges_of(Graph.from_adjacency(same)) == edges_of(Graph(NOVEL))
    assert Graph.from_adjacency(shuffled).nodes.tolist() == list(shuffled.index)
    assert edges_of(Graph.from_adjacency(shuffled, shuffled.index)) == edges_of(Graph(NOVEL))
    for graph in NOVEL, nx.path_graph(5):
        rows = nx.to_pandas_edgelist(graph)
        crossed = Graph.from_adjacency(pd.crosstab(rows.source, rows.target))
        assert edges_of(crossed) == edges_of(Graph(rows, weight_column="none"))
    from_csv = pd.read_csv(StringIO(",5,6,7\n7,1,0,0\n5,0,0,1\n6,0,0,0\n"), index_col=0)
    assert edges_of(Graph.from_adjacency(from_csv)) == {("5", "7", 1)}
    with pytest.raises(InputError, match="repeat"):
        Graph.from_adjacency(frame.rename(index={"Myriel": "Napoleon"}))


def test_an_unknown_keyword_is_an_error_even_if_none() -> None:
    detect: Any = coterie.detect
    with pytest.raises(TypeError, match="weight_column"):
        detect(NOVEL, weight=None)
    with pytest.raises(TypeError, match="nonesuch"):
        detect(NOVEL, nonesuch=None)
    assert len(detect(NOVEL, "louvain", resolution=None, effort=None, partitions=None)) > 1


def test_the_labels_of_each_node_are_not_taken_for_communities() -> None:
    found = coterie.detect(NUMBERED, "leiden")
    labels = list(found.memberships.values())
    for arguments in (labels, found), (found, labels), (labels, labels), (labels, None, NUMBERED):
        with pytest.raises(InputError, match="labels of each node"):
            coterie.evaluate(*arguments)
    assert coterie.evaluate(dict(enumerate(labels)), found)["nmi_max"] == pytest.approx(1)
    around_each = [[node, *NUMBERED[node]] for node in NUMBERED]
    assert 0 < coterie.evaluate(around_each, found, NUMBERED)["nmi_max"] < 1
    with pytest.raises(TypeError, match="nodes have an order"):
        coterie.evaluate([0, 1], graph=[("b", "a")])


def test_progress_can_be_shown(capsys: pytest.CaptureFixture[str]) -> None:
    coterie.detect(NOVEL, "leiden", progress=False)
    assert capsys.readouterr() == ("", "")
    coterie.detect(NOVEL, "leiden", progress=True)
    printed, shown = capsys.readouterr()
    assert not printed and shown.strip() and shown.endswith(" \r")


def test_a_notebook_shows_ids_as_text() -> None:
    tags, texts = set(), []

    class Reader(HTMLParser):
        def handle_starttag(self, tag: str, attrs: object) -> None:
            tags.add(tag)

        def handle_data(self, data: str) -> None:
            texts.append(data)

    edges = [(f"<i>{n}</i>", f"a&amp;{n}") for n in range(12)]
    Reader().feed(coterie.detect(edges, "leiden")._repr_html_())
    assert "i" not in tags and "<i>0</i>, a&amp;0" in texts
    assert "These are the 10 largest of 12." in texts
