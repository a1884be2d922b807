"""Attributes in each of Python's forms, as evidence and as markers."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import coterie
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse, stats

pytestmark = pytest.mark.filterwarnings("ignore::coterie.InputNote")

RING = [(node, node // 30 * 30 + (node + 1) % 30) for node in range(60)]
TEAMS = ["north"] * 30 + ["south"] * 30 + ["north", "south"]
HALVES = [[*range(30), 60], [*range(30, 60), 61]]


@pytest.mark.parametrize(
    "attributes",
    [
        pd.DataFrame({"team": TEAMS}),
        pd.DataFrame({"age": [7] * 62, "node": range(62), "team": pd.Categorical(TEAMS)})[
            ::-1
        ].reset_index(drop=True),
        pd.Series(TEAMS),
        pl.DataFrame({"id": range(62), "tags": [[team, "staff"] for team in TEAMS]}),
        pl.DataFrame({"id": range(62), "word": TEAMS, "count": [2] * 62}),
        dict(enumerate(TEAMS)),
        {node: {"team": team, "age": None} for node, team in enumerate(TEAMS)},
        {node: {team: 1, f"own {node}": 2} for node, team in enumerate(TEAMS)},
    ],
)
def test_each_form_places_the_nodes_without_edges(attributes: Any) -> None:
    found = coterie.detect(RING, attributes=attributes, communities=2)
    assert found.communities == HALVES
    assert found.figures["attribute_trust"] > 0.9


def test_the_rows_of_a_matrix_follow_the_order_of_the_nodes() -> None:
    graph = coterie.Graph(RING, nodes=range(61, -1, -1))
    matrix = np.array([[team == "north", team == "south"] for team in TEAMS[::-1]])
    for given in matrix, sparse.csr_array(matrix):
        attributed = graph.with_attributes(given, names=["north", "south"])
        assert attributed.nodes.tolist() == graph.nodes.tolist()
        assert coterie.report(attributed, HALVES).communities["name"] == ["north", "south"]
    with pytest.raises(coterie.InputError, match="a row for each of the 62 nodes"):
        graph.with_attributes(matrix[1:])
    with pytest.raises(coterie.InputError, match="infinite"):
        graph.with_attributes(np.full((62, 1), np.inf))


def test_a_graph_object_gives_its_own_attributes_and_keeps_its_ids() -> None:
    graph = nx.relabel_nodes(nx.Graph(RING), lambda node: (node, "x"))
    graph.add_nodes_from(((node, "x"), {"team": team}) for node, team in enumerate(TEAMS))
    expected = {frozenset((node, "x") for node in half) for half in HALVES}
    for edges in graph, igraph.Graph.from_networkx(graph):
        for attributes in True, ["team"]:
            found = coterie.detect(edges, "leiden", attributes=attributes, communities=2)
            assert set(map(frozenset, found)) == expected
    with pytest.raises(coterie.ArgumentError, match="no node has the attribute 'age'"):
        coterie.detect(graph, attributes=["age"])
    extended = coterie.Graph(graph).with_attributes({(0, "x"): "a", (99, "y"): "a"})
    assert extended.nodes.tolist() == [*graph, (99, "y")]


def test_a_frame_a_file_and_the_command_agree(root: Path, command: Callable[..., str]) -> None:
    edges, staff = root / "samples/office/messages.csv", root / "samples/office/staff.csv"
    expected = json.loads(command("detect", edges, "--attributes", staff, "--format", "json"))
    for attributes in staff, pd.read_csv(staff), pl.read_csv(staff):
        found = coterie.detect(edges, attributes=attributes)
        assert found.communities == expected["communities"]
        assert found.figures == pytest.approx(expected["figures"])
    graph = coterie.read_graph(edges).with_attributes(staff, label_column="team")
    assert b"team=Sales" in coterie.plot(graph, found).encode()
    with pytest.raises(coterie.InputError, match="louvain cannot use .*`attributes`"):
        coterie.detect(graph, "louvain")


def test_the_rank_test_is_that_of_scipy() -> None:
    rng = np.random.default_rng(1)
    values = (rng.normal(size=(60, 8)) + np.outer(np.arange(60) < 30, np.arange(8) / 2)).round(1)
    values[rng.random(values.shape) < 0.1] = np.nan
    with pytest.warns(coterie.CoterieWarning, match="optimistic"):
        described = coterie.report(RING, [range(30)], attributes=values, max_q=1)
    markers = pd.DataFrame(described.markers).sort_values("attribute")
    test = stats.mannwhitneyu(values[:30], values[30:], nan_policy="omit", method="asymptotic")
    assert markers.p_value.tolist() == pytest.approx(test.pvalue, rel=1e-9, abs=0)
    corrected = stats.false_discovery_control(test.pvalue)
    assert markers.q_value.tolist() == pytest.approx(corrected, rel=1e-9, abs=0)
