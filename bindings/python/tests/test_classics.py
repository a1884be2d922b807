"""The classic methods agree with NetworkX and CDlib, and batches score other programs."""

import pickle
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import coterie
import networkx as nx
import pytest


def canonical(communities: Iterable[Iterable[Any]]) -> list[list[Any]]:
    return sorted(map(sorted, communities))


@pytest.mark.parametrize("size", [2, 3, 4, 5, 6])
def test_percolation_is_that_of_networkx(size: int) -> None:
    random = [nx.gnp_random_graph(40, density, seed=1) for density in (0.1, 0.25, 0.4)]
    for graph in nx.les_miserables_graph(), *random:
        expected = canonical(nx.community.k_clique_communities(graph, size))
        if expected:
            assert canonical(coterie.detect(graph, "percolation", clique_size=size)) == expected
        else:
            with pytest.warns(coterie.errors.CoterieWarning, match="lower `clique_size`"):
                assert len(coterie.detect(graph, "percolation", clique_size=size)) == 0


def test_links_and_edge_clusterings_are_those_of_cdlib(tmp_path: Path) -> None:
    from cdlib import algorithms, readwrite

    graph = nx.Graph(nx.les_miserables_graph().edges())
    theirs = algorithms.hierarchical_link_community(graph)
    found = coterie.detect(graph, "links")
    clusters: dict[int, list[tuple[str, str]]] = {}
    for source, target, community in zip(*found.edges.values(), strict=True):
        clusters.setdefault(community, []).append((source, target))
    alone = [[edge] for edge in clusters.pop(-1)]
    assert canonical([*clusters.values(), *alone]) == canonical(theirs.communities)
    assert list(pickle.loads(pickle.dumps(found)).edges) == ["source", "target", "community"]
    assert coterie.detect(graph, "slpa").edges == {}

    truth = [*found, *(edge for (edge,) in alone)]
    assert coterie.evaluate(theirs, truth, graph)["nmi_max"] == pytest.approx(1)
    for write in readwrite.write_community_csv, readwrite.write_community_json:
        write(theirs, str(tmp_path / "found"))
        assert coterie.evaluate(tmp_path / "found", truth, graph)["nmi_max"] == pytest.approx(1)


def test_a_batch_scores_covers_beside_several_runs(root: Path, tmp_path: Path) -> None:
    cases, covers = root / "samples/lfr", tmp_path / "theirs"
    covers.mkdir()
    for case in cases.iterdir():
        (covers / f"{case.name}.dat").write_bytes((case / "community.dat").read_bytes())
    scored = coterie.batch(cases, "slpa", runs=3, covers=str(covers))
    assert scored.means["method"] == ["slpa", "theirs"] == scored.cases["method"][:2]
    assert scored.means["nmi_max"][1] == 1 and scored.means["nmi_max_sd"][0] > 0
    scored.write(tmp_path / "table.tex")
    assert (tmp_path / "table.tex").read_text().startswith("\\begin{tabular}")
    scored.plot("overlap").write(tmp_path / "curve.svg")
    assert "NMI against overlap" in (tmp_path / "curve.svg").read_text()
    assert coterie.batch(cases, [], covers=str(covers)).means["method"] == ["theirs"]
