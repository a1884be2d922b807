"""Trees, levels, consensus, and communities that keep their numbers and labels."""

import pickle
from itertools import combinations
from pathlib import Path

import coterie
import pytest

GRAPH = coterie.generate_lfr(nodes=300).graph
CLIQUES = [pair for start in (0, 5, 10) for pair in combinations(range(start, start + 5), 2)]
CLIQUES += [(4, 5), (9, 10)]


def test_a_tree_nests_and_an_update_of_its_pickle_changes_nothing(tmp_path: Path) -> None:
    found = coterie.detect(GRAPH, "tree", max_size=6)
    rows = found.branches
    members = dict(zip(rows["number"], map(set, rows["members"]), strict=True))
    assert max(map(len, found)) <= 6 and len(found) == rows["leaf"].sum()
    for number, parent in zip(rows["number"], rows["parent"], strict=True):
        assert parent == -1 or members[number] < members[parent]
    assert len(found.level_table()["node"]) == rows["size"].sum()
    top = rows["number"][rows["level"] == 0].tolist()
    assert found.at_level(0).numbers.tolist() == top
    found.write(tmp_path / "tree.csv", "csv")
    for given in found, pickle.loads(pickle.dumps(found)), tmp_path / "tree.csv":
        again = coterie.detect(GRAPH, "tree", max_size=6, previous=given)
        assert again.branches["members"] == rows["members"] and not again.branches["changed"].any()
    for given in found, tmp_path / "tree.csv":
        assert coterie.report(GRAPH, given, level=0).communities["number"].tolist() == top
    assert f"community {top[-1]}".encode() in coterie.plot(GRAPH, found, level=0).encode()
    with pytest.raises(coterie.ArgumentError, match="only levels"):
        found.at_level(9)


def test_numbers_and_labels_last() -> None:
    numbered = {node: 2 * (node // 5) + 1 for node in range(15)}
    assert coterie.report(CLIQUES, numbered).communities["number"].tolist() == [1, 3, 5]
    after = coterie.detect(
        CLIQUES, "leiden", previous={node: "xyz"[node // 5] for node in range(15)}
    )
    assert after.to_table()["label"].tolist() == list("xxxxxyyyyyzzzzz")
    assert coterie.report(CLIQUES, after).communities["label"] == ["x", "y", "z"]


def test_one_community_is_divided_and_several_resolutions_are_levels() -> None:
    halves = {node: "ab"[node // 10] for node in range(15)}
    divided = coterie.detect(CLIQUES, "leiden", within=halves, community="a")
    assert divided.labels.tolist() == [0] * 5 + [2] * 5 + [1] * 5
    assert divided.text_labels == ["a", "b", ""]
    with pytest.raises(coterie.ArgumentError, match="none with the number 7"):
        coterie.detect(CLIQUES, "leiden", within=halves, community=7)
    several = coterie.detect(GRAPH, "leiden", resolution=[0.5, 3])
    alone = coterie.detect(GRAPH, "leiden", resolution=3)
    assert several.hierarchy[0].communities == alone.communities
    assert set(several.level_table()["resolution"]) == {0.5, 3}


def test_the_consensus_has_each_membership_s_support() -> None:
    usual, odd = [["a", "b", "c"], ["d", "e"]], [["a", "b"], ["c", "d", "e"]]
    found = coterie.consensus([usual, odd, usual, usual])
    assert (found.communities, found.strengths) == (usual, [[1, 1, 0.75], [1, 1]])
    assert coterie.consensus([usual, odd, usual], min_support=1).communities[0] == ["a", "b"]
