"""Size limits, stability and hierarchies are the command's."""

import json
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import coterie
import networkx as nx
import pytest
from coterie._methods import METHODS


def integers(communities: list[list[Any]]) -> list[list[int]]:
    return [list(map(int, members)) for members in communities]


@pytest.mark.parametrize("method", METHODS)
def test_limits_and_stability(
    method: str, root: Path, command: Callable[..., str], tmp_path: Path
) -> None:
    path = root / "samples/karate.edges"
    found = coterie.detect(
        path, method, min_size=4, max_size=9, stability=True, resamples=3, seed=5
    )
    assert len(found) > 0 and all(4 <= len(members) <= 9 for members in found)
    assert found.stability is not None and len(found.stability) == len(found)
    assert set(found.to_table()["stability"]) == set(found.stability)
    found.write(tmp_path / "found", "csv")
    flags = "--min-size=4 --max-size=9 --stability --resamples=3 --seed=5 --format=csv".split()
    assert (tmp_path / "found").read_text() == command("detect", path, "--method", method, *flags)
    if method == "hierarchy":
        assert found.level is not None
        assert found.hierarchy[found.level].communities == found.communities


def test_limits_on_the_variants_of_a_method(planted: coterie.Planted) -> None:
    graph, halves = planted.graph, {node: node % 2 for node in range(1, 301)}
    for found in [
        coterie.detect(graph, "louvain", partitions=2, max_size=20),
        coterie.detect(graph, "centroid", base_partition=halves, max_size=20),
        coterie.CommunityDetector("leiden", max_size=20).fit(graph).result_,
    ]:
        assert max(map(len, found)) <= 20 and found.stability is None


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ({"min_size": 5, "max_size": 4}, "m.._size"),
        ({"min_size": -1}, "min_size"),
        ({"resamples": 3}, "resamples"),
        ({"stability": True, "resamples": 0}, "resamples"),
        ({"method": "hierarchy", "level": 9}, "level"),
        ({"communities": 99}, "communities"),
    ],
)
def test_impossible_requests(options: dict[str, Any], name: str) -> None:
    with pytest.raises(coterie.ArgumentError, match=name):
        coterie.detect(nx.karate_club_graph(), **options)


def test_hierarchy(layered: Path, command: Callable[..., str]) -> None:
    path = layered
    wanted = json.loads(command("detect", path, "--method=hierarchy", "--format=json"))
    found = pickle.loads(pickle.dumps(coterie.detect(path, "hierarchy")))
    assert len(found.hierarchy) > 1 and found.parents == wanted["parents"]
    assert [cover.communities for cover in found.hierarchy] == list(map(integers, wanted["levels"]))
    assert found.hierarchy[found.level].communities == found.communities
    assert coterie.detect(path, "hierarchy", level=0).communities == found.hierarchy[0].communities
    flat = coterie.detect(path, "cohesive")
    assert (flat.hierarchy, flat.parents, flat.level) == ([], [], None)
    assert len(flat.columns["cohesiveness"]) == len(flat) > 0


def test_pickles_without_the_later_attributes(planted: coterie.Planted) -> None:
    whole = found = coterie.detect(planted.graph, "representative")
    cluster = coterie.local_cluster(planted.graph, 1)
    spread = coterie.propagate(planted.graph, {1: "a"})
    state, found = found.__getstate__(), object.__new__(coterie.Detection)
    del state["columns"], state["hierarchy"], state["parents"], state["_shares"], state["_largest"]
    found.__setstate__(state)
    del vars(cluster)["warnings"], vars(cluster)["_kept"], vars(spread)["is_seed"]
    found, cluster, spread = pickle.loads(pickle.dumps((found, cluster, spread)))
    assert list(found.to_table()) == ["node", "community", "strength"] and found.level is None
    assert found.labels.tolist() == whole.labels.tolist()
    assert sum(found.shares, []) == pytest.approx(sum(whole.shares, []))
    assert not cluster.warnings and spread.is_seed is None
    with pytest.raises(coterie.CoterieError, match="pickled"):
        cluster.top()
