"""Updates, edited graphs and tracks."""

import pickle
from collections.abc import Callable
from io import StringIO
from itertools import combinations
from pathlib import Path
from typing import Any

import coterie
import pandas as pd
import polars as pl
import pytest


def cliques(*names: str) -> list[tuple[Any, Any]]:
    return [pair for name in names for pair in combinations([(name, n) for n in range(5)], 2)]


def test_numbers_carry_over_from_any_kind_of_previous() -> None:
    first = coterie.detect(cliques("b", "c", "d"), "leiden")
    second = coterie.detect(cliques("b", "c"), "leiden", previous=first)
    graph = coterie.Graph(cliques("b", "c")).edited(added=cliques("a"), removed=cliques("b")[:1])
    assert graph.edge_count == 29 and ("a", 0) in graph
    for previous in [second, pickle.loads(pickle.dumps(second))]:
        found = coterie.detect(graph, previous=previous)
        assert found.numbers.tolist() == [0, 1, 3]
        assert found.memberships["a", 0] == [3] and found.labels[0] == 3
        assert set(found.to_table()["community"]) == {0, 1, 3}
    labels = {("b", n): 7 for n in range(5)}
    assert coterie.detect(graph, "louvain", previous=labels).numbers.tolist() == [7, 8, 9]


def test_fixed_nodes_stay_and_bad_starts_are_refused() -> None:
    edges, start = cliques("a", "b"), [[*(("a", n) for n in range(5)), ("b", 0)]]
    start.append([("b", n) for n in range(1, 5)])
    assert coterie.detect(edges, "leiden", previous=start).memberships["b", 0] == [1]
    held = coterie.detect(edges, "leiden", previous=start, fixed=[("b", 0)], stability=True)
    assert held.memberships["b", 0] == [0] and held.stability is not None
    with pytest.raises(coterie.InputError, match="fixed: the graph has no node"):
        coterie.detect(edges, previous=start, fixed=["z"])
    with pytest.raises(coterie.InputError, match="unrelated graph"):
        coterie.detect(cliques("x", "y"), previous=start)
    with pytest.raises(coterie.ArgumentError, match="needs previous"):
        coterie.detect(edges, fixed=[("b", 0)])


def test_a_track_is_the_commands(root: Path, command: Callable[..., str], tmp_path: Path) -> None:
    path = root / "samples/meetings.csv"
    found = coterie.track(coterie.read_series(path, "date", window="1month"))
    wanted = command(
        "track", path, "--time-column", "date", "--window", "1month", "--format", "csv"
    )
    events = pd.DataFrame(found.events)
    assert events["event"].tolist() == pd.read_csv(StringIO(wanted))["event"].tolist() != []
    found.write(tmp_path / "events.csv")
    assert (tmp_path / "events.csv").read_text() == wanted
    assert b"2024-03" in found.plot().encode()

    frame = pd.read_csv(path)
    grouped = coterie.track(frame[["source", "target"]].groupby(frame["date"].str[:7]))
    assert pd.DataFrame(grouped.memberships).equals(pd.DataFrame(found.memberships))
    found.steps[-2].write(tmp_path / "last.json", "json")
    last = coterie.read_series(path, "date", window="1month")[found.names[-1]]
    resumed = coterie.track([last], previous=tmp_path / "last.json")
    assert resumed.steps[0].memberships == found.steps[-1].memberships


def test_times_can_be_explained(tmp_path: Path) -> None:
    path = tmp_path / "edges.csv"
    path.write_text("source,target,time\na,b,01/02/2024\nb,c,01/03/2024\n")
    with pytest.raises(coterie.InputError, match="`time_format"):
        coterie.read_series(path, window="1month")
    assert len(coterie.read_series(path, window="1month", time_format="dmy")) == 2
    assert len(coterie.read_series(path, window="1month", time_format="mdy")) == 1
    path.write_text("source,target,time\na,b,19737\nb,c,19768\n")
    months = coterie.read_series(path, window="1month", time_unit="days")
    assert [name[:7] for name in months] == ["2024-01", "2024-02"]


def test_polars_groups_come_in_the_order_of_their_keys() -> None:
    days = [(u, v, day) for day in range(12) for u, v in combinations(range(4 + day), 2)]
    frame = pl.DataFrame(days[::-1], schema=["a", "b", "n"], orient="row")
    found = coterie.track(frame.group_by("n"), "leiden")
    assert found.names == list(map(str, range(12)))
    assert [len(step[0]) for step in found.steps] == list(range(4, 16))
    assert coterie.track(frame.group_by("n", maintain_order=True), "leiden").names[0] == "11"


def test_an_empty_period_ends_no_community() -> None:
    rows = [
        (str(u), str(v), day) for day in ("2024-01-01", "2024-01-03") for u, v in cliques(*"ab")
    ]
    frame = pd.DataFrame(rows, columns=["source", "target", "time"]).astype({"time": "M8[s]"})
    with pytest.warns(coterie.CoterieWarning, match="2024-01-02.*there are no edges"):
        found = coterie.track(frame.groupby(pd.Grouper(key="time", freq="D")))
    assert [step.numbers.tolist() for step in found.steps] == [[0, 1], [], [0, 1]]
    assert len(found.events["step"]) == 0 and len(found.memberships["node"]) == 20
    assert found.plot().encode()
