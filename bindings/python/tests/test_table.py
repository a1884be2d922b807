"""Methods and options come from the library's table, and messages come as data."""

import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import coterie
import networkx as nx
import pytest
from coterie import ArgumentError

CLUB = nx.karate_club_graph()
detect: Any = coterie.detect


def test_the_table() -> None:
    table = coterie.methods()
    leiden = table["leiden"]
    assert next(iter(table)) == "auto" and not table["glod"]["can_update"]
    assert leiden["is_disjoint"] and leiden["can_update"] and "undirected" in leiden["graphs"]
    defaults = {name: option["default"] for name, option in leiden["options"].items()}
    assert [defaults[name] for name in ("objective", "seed", "fixed")] == ["modularity", 42, None]
    assert defaults["stability"] is False and leiden["options"]["iterations"]["lowest"] == 1
    del defaults["resamples"]
    assert detect(CLUB, "leiden", **defaults).communities == detect(CLUB, "leiden").communities


def test_a_variant_cannot_contradict_its_method() -> None:
    with pytest.raises(ArgumentError, match="variant: contradicts the method centroid"):
        detect(CLUB, "centroid", variant="representative")
    found = detect(CLUB, "representative", variant="centroid")
    assert (found.method, found.communities) == ("centroid", detect(CLUB, "centroid").communities)


def test_options_are_checked_before_the_graph_is_read() -> None:
    with pytest.raises(ArgumentError, match="iterations: must be from 1"):
        detect("no such file", "leiden", iterations=0)
    with pytest.raises(TypeError, match="no option 'alfa'"):
        coterie.propagate("no such file", {}, alfa=1)  # type: ignore[call-arg]


def test_an_update_passes_over_the_defaults_of_other_methods() -> None:
    first = detect(CLUB, "leiden")
    again = detect(CLUB, "leiden", previous=first, effort=1, drop_background=False)
    assert again.communities == detect(CLUB, "leiden", previous=first).communities
    with pytest.raises(TypeError, match="effort"):
        detect(CLUB, "leiden", previous=first, effort=2)


def test_messages_have_codes(tmp_path: Path) -> None:
    with pytest.warns(coterie.CoterieWarning) as caught:
        found = detect(nx.complete_graph(12), "leiden")
    (warning,) = pickle.loads(pickle.dumps(found)).warnings
    assert warning.code == "giant_community" and "resolution" in warning.options
    assert [getattr(it.message, "code", None) for it in caught] == [warning.code]
    (tmp_path / "edges").write_text("1 2 -1\n")
    for name, code in ("edges", "negative_weight"), ("none", "io"):
        with pytest.raises(coterie.CoterieError) as raised:
            coterie.read_graph(tmp_path / name)
        assert raised.value.code == pickle.loads(pickle.dumps(raised.value)).code == code
    assert ArgumentError("from Python").code == "argument"


def test_many_graphs_in_one_call() -> None:
    graphs = [nx.connected_caveman_graph(count, 5) for count in range(2, 9)]
    wanted = [detect(graph, "leiden", seed=3, max_size=4).communities for graph in graphs]
    for threads in 1, 2:
        found = coterie.detect_many(iter(graphs), "leiden", seed=3, max_size=4, threads=threads)
        assert [one.communities for one in found] == wanted
    assert coterie.detect_many([]) == []
    with pytest.warns(coterie.CoterieWarning, match="^graph 1: "):
        coterie.detect_many([CLUB, nx.complete_graph(12)], "leiden")
    with pytest.raises(ArgumentError, match=r"communities: .*\(graph 1\)"):
        coterie.detect_many([CLUB, [(1, 2)]], "leiden", communities=5)
    with pytest.raises(coterie.InputError, match="in graph 1"):
        coterie.detect_many([CLUB, [(1, None)]])
    with pytest.raises(ArgumentError, match="base_partition"):
        coterie.detect_many([CLUB], "centroid", base_partition={})
    with pytest.raises(TypeError, match="several graphs"):
        coterie.detect_many("edges.txt")


THREADS = """
import os, time, coterie
def count(): return len(os.listdir("/proc/self/task"))
def find(threads): return coterie.detect(graph, "leiden", threads=threads).communities
before = count()
graph = coterie.generate_lfr(nodes=300, threads=1).graph
alone = find(1)
assert count() == before
assert find(3) == alone and count() > before
coterie.stop_threads()
while count() > before:  # The kernel lists a thread for a moment after it was joined.
    time.sleep(0.01)
assert find(3) == alone
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
def test_threads_can_be_stopped() -> None:
    subprocess.run([sys.executable, "-c", THREADS], check=True, timeout=120)
