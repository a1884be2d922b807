"""Two-mode, signed, directed and layered graphs."""

import json
import pickle
import warnings
from collections.abc import Callable
from itertools import combinations, product
from pathlib import Path
from typing import Any

import coterie
import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from coterie import Graph
from scipy import sparse

HALVES = [[0, 1, 2, 3], [4, 5, 6, 7]]
CLIQUES = [pair for half in HALVES for pair in combinations(half, 2)]
# Every pair is joined, so only the signs show the halves.
SIGNS = np.kron([[1, -1], [-1, 1]], np.full((4, 4), 0.5)) + np.eye(8) / 2
BLOCKS = np.kron(np.eye(2), np.ones((2, 3)))
USERS, TAGS = list("abcd"), list("uvwxyz")


def groups(edges: Any, **options: Any) -> list[list[Any]]:
    return sorted(map(sorted, coterie.detect(edges, "leiden", **options)))


def test_every_form_keeps_its_signs() -> None:
    rows = [(u, v, SIGNS[u, v]) for u, v in combinations(range(8), 2)]
    network = nx.Graph([(u, v, {"weight": weight}) for u, v, weight in rows])
    frame = pd.DataFrame(rows, columns=["from", "to", "r"])
    apart = frame.assign(weight=frame.r.abs(), sign=np.where(frame.r < 0, "-", "+")).drop(
        columns="r"
    )
    forms = [rows, np.array(rows), frame, apart, network, ig.Graph.from_networkx(network)]
    for edges in [*forms, SIGNS, sparse.csr_array(SIGNS), pd.DataFrame(SIGNS)]:
        graph = Graph(edges, signed=True)
        assert graph.kinds == ["signed"] and list(zip(*graph.edges(), strict=True)) == rows
        assert groups(edges, signed=True) == HALVES
    assert coterie.CommunityDetector("leiden", signed=True).fit(SIGNS).n_communities_ == 2
    with pytest.raises(coterie.InputError, match="signed=True"):
        Graph(rows)
    with pytest.raises(coterie.ArgumentError, match="negative_weights"):
        Graph(rows, signed=True, negative_weights="drop")


def test_two_sides_come_from_columns_matrices_and_attributes() -> None:
    pairs = [(USERS[u], TAGS[v]) for u, v in zip(*BLOCKS.nonzero(), strict=True)]
    frame = pd.DataFrame(pairs, columns=["user", "tag"])
    network = nx.Graph([(tag, user) for user, tag in pairs])
    nx.set_node_attributes(network, {node: int(node in TAGS) for node in network}, "bipartite")
    typed = ig.Graph.Biadjacency(BLOCKS.tolist())
    typed.vs["name"] = USERS + TAGS
    forms = [pairs, frame, pl.DataFrame(pairs, orient="row"), pd.crosstab(frame.user, frame.tag)]
    forms += [network, typed, nx.Graph(pairs)]
    forms += [Graph.from_incidence(it, USERS, TAGS) for it in (BLOCKS, sparse.csc_array(BLOCKS))]
    for edges in forms:
        found = coterie.detect(edges, "leiden", bipartite=True)
        assert found.communities == [list("abuvw"), list("cdxyz")]
        assert found.to_table()["side"].tolist() == (["left"] * 2 + ["right"] * 3) * 2
    assert Graph(pairs, nodes=["z", "q"], bipartite=True).nodes.tolist()[:2] == ["z", "q"]
    network.add_edge("a", "b")
    with pytest.raises(coterie.InputError, match="inside one side"):
        Graph(network, bipartite=True)


def test_ids_on_both_sides_stay_your_own(tmp_path: Path) -> None:
    pairs, path = np.argwhere(BLOCKS), tmp_path / "edges"
    np.savetxt(path, pairs, "%d")
    for edges in pairs, BLOCKS, sparse.coo_array(BLOCKS), path:
        found = pickle.loads(pickle.dumps(coterie.detect(edges, "leiden", bipartite=True)))
        assert found[0] == [("L", 0), ("L", 1), ("R", 0), ("R", 1), ("R", 2)]
        assert found.to_table()["node"].tolist() == [0, 1, 0, 1, 2, 2, 3, 3, 4, 5]
        assert found.labels.tolist() == [0, 0, 1, 1, 0, 0, 0, 1, 1, 1]
        nodes = coterie.report(edges, found, bipartite=True).nodes
        assert (nodes["node"][4], nodes["side"][4]) == (0, "right")
        scores = coterie.evaluate(found.to_frame(), graph=edges, bipartite=True)
        assert scores["modularity"] == pytest.approx(0.5)
        assert b"<svg" in coterie.plot(edges, found, bipartite=True).encode()


def test_direction_is_used_or_noted() -> None:
    network = nx.DiGraph([*CLIQUES, (3, 4)])
    with pytest.warns(coterie.InputNote, match="use_direction=True"):
        coterie.detect(network)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        scores = coterie.evaluate(HALVES, graph=network, use_direction=True)
        assert groups(network, use_direction=True) == HALVES
    assert scores["modularity"] == pytest.approx(nx.community.modularity(network, HALVES))
    assert len(Graph(nx.path_graph(3), use_direction=True).edges()[0]) == 4


def test_layers_come_from_a_column_or_a_list(command: Callable[..., str], tmp_path: Path) -> None:
    across = list(product([0, 1], [4, 5]))
    rows = [("work", *pair) for pair in CLIQUES] + [("lunch", *pair) for pair in across]
    frame, path = pd.DataFrame(rows, columns=["kind", "from", "to"]), tmp_path / "edges.csv"
    frame.to_csv(path, index=False)
    network = nx.MultiGraph([(u, v, {"kind": kind}) for kind, u, v in rows])
    flags = "--layer-column", "kind", "--layer-weights", "work=3", "--format", "json"
    wanted = json.loads(command("detect", path, "--method", "leiden", *flags))["figures"]
    matrix = nx.to_pandas_adjacency(nx.Graph(across))
    several = [{"work": CLIQUES, "lunch": across}, {"work": Graph(CLIQUES), "lunch": matrix}]
    for edges in frame, path, network, ig.Graph.from_networkx(network), *several:
        column = None if isinstance(edges, dict) else "kind"
        found = coterie.detect(edges, "leiden", layer_column=column, layer_weights={"work": 3})
        assert found.figures["modularity"] == pytest.approx(wanted["modularity"])
    graph = Graph(frame, layer_column="kind", layer_weights={"work": 3})
    assert graph.layers == {"lunch": 1, "work": 3} and len(graph.edges("lunch")[0]) == 4
    with pytest.raises(coterie.InputError, match="no layer 'play'"):
        Graph(frame, layer_column="kind", layer_weights={"play": 1})
    frame.loc[2, "kind"] = None
    with pytest.raises(coterie.InputError, match="edge 2 .* no layer"):
        Graph(frame, layer_column="kind")


def test_matrices_of_subjects_are_layers() -> None:
    graph = Graph.from_adjacency(np.stack([SIGNS] * 2), "hgfedcba", signed=True)
    assert graph.kinds == ["signed", "layered"] and graph.nodes.tolist() == list("hgfedcba")
    assert len(graph.edges(1)[0]) == 28 and [it.code for it in graph.notes] == ["unit_diagonal"]
    assert groups([SIGNS, sparse.csr_array(SIGNS)], signed=True, layer_weights=[1, 2]) == HALVES
    both = Graph([BLOCKS, BLOCKS[:2]], bipartite=True)
    assert both.kinds == ["bipartite", "layered"] and both.node_count == 10
    mixed = Graph([Graph([(0, 1)]), nx.DiGraph([(1, 2)])], use_direction=True)
    assert [len(mixed.edges(layer)[0]) for layer in (0, 1)] == [2, 1]


def test_nothing_flattens_in_silence() -> None:
    graph = Graph([SIGNS, SIGNS], signed=True)
    attempts: list[Callable[[], object]] = [
        graph.edges,
        lambda: graph.edited(added=[(0, 9)]),
        lambda: coterie.detect(graph, "lpa"),
        lambda: coterie.detect(graph, signed=False),
        lambda: coterie.detect(CLIQUES, layer_column="kind"),
        lambda: coterie.detect(CLIQUES, layer_weights=[1]),
        lambda: Graph([graph, graph]),
        lambda: Graph([nx.Graph([(0, 1), (1, 2)]), nx.Graph([(1, 2)])], bipartite=True),
    ]
    for attempt in attempts:
        with pytest.raises(coterie.CoterieError):
            attempt()
