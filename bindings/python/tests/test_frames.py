"""A frame gives the graph that the same table in a file gives, and messages speak Python."""

import json
import re
import warnings
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import coterie
import numpy as np
import pandas as pd
import polars as pl
import pytest
from coterie import Graph, InputError, InputNote

U, V = list("aabcddef"), list("bccdeffa")
W = [2, 5, 3, 2, 7, 4, 2, 6]
PLAIN = {(*sorted(ends), 1) for ends in zip(U, V, strict=True)}
WEIGHTED: set[tuple[Any, ...]] = {
    (*sorted(ends), weight) for *ends, weight in zip(U, V, W, strict=True)
}
TIMES = [1_700_000_001 + 37 * row for row in range(8)]
KINDS = pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame], ids=["pandas", "polars"])


def edges(graph: Graph) -> set[tuple[Any, ...]]:
    return set(zip(*(column.tolist() for column in graph.edges()), strict=True))


@KINDS
@pytest.mark.parametrize(
    ("columns", "wanted"),
    [
        ({"id": range(8), "source": U, "target": V}, PLAIN),
        ({"id": range(8), "node1": U, "node2": V, "score": W}, WEIGHTED),
        ({"Unnamed: 0": range(8), "a": U, "b": V}, PLAIN),
        ({"source": U, "target": V, "time": TIMES}, PLAIN),
        ({"weight": W, "a": U, "b": V}, WEIGHTED),
        ({"a": U, "b": V, "n": W}, WEIGHTED),
        ({"src": U, "kind": ["x"] * 8, "dst": V, "weight": W, "n": TIMES}, WEIGHTED),
    ],
)
def test_one_rule(kind: Any, columns: dict[str, Any], wanted: Any, tmp_path: Path) -> None:
    pd.DataFrame(columns).to_csv(tmp_path / "edges.csv", index=False)
    assert (
        edges(Graph(kind(columns)))
        == edges(coterie.read_graph(tmp_path / "edges.csv", header="yes"))
        == wanted
    )


@KINDS
@pytest.mark.parametrize(
    "more",
    [
        {"calls": W, "letters": W[::-1]},
        {"kind": ["x"] * 8, "score": [-1, *W[1:]]},
        {"kind": ["x"] * 8, "score": [*W[1:], None]},
    ],
)
def test_clear_ends_need_no_weights(kind: Any, more: dict[str, Any]) -> None:
    with pytest.warns(InputNote, match="every edge weighs 1"):
        assert edges(Graph(kind({"source": U, "target": V, **more}))) == PLAIN


def test_columns_without_names() -> None:
    with pytest.warns(InputNote, match="column 2 is taken as the weights"):
        assert edges(Graph(pd.DataFrame({0: U, 1: V, 2: W}))) == WEIGHTED
    assert edges(Graph(pd.DataFrame({0: U, 1: V, 2: "knows"}))) == PLAIN
    assert edges(Graph(pd.DataFrame({0: W, 1: U, 2: V}), weight_column=0)) == WEIGHTED
    numbers = np.array([[1, 2, 5], [2, 3, 4], [3, 1, 7]])
    assert edges(Graph(pl.DataFrame(numbers, orient="row"))) == edges(Graph(numbers))
    assert Graph(pd.DataFrame({"source": [], "target": []})).node_count == 0


@pytest.mark.parametrize("labels", [[0, 1, 2], ["3", "2", "1"], ["x", "y", "z"]])
def test_advice_can_be_followed(labels: list[Any]) -> None:
    frame = pd.DataFrame(dict(zip(labels, [U, ["knows"] * 8, V], strict=True)))
    with pytest.raises(InputError, match="link between two nodes") as caught:
        Graph(frame)
    advice = ", ".join(re.findall(r"`(\w+=.*?)`", str(caught.value)))
    assert edges(Graph(frame, **eval(f"dict({advice})"))) == PLAIN


def test_arguments_win() -> None:
    frame = pd.DataFrame({"source": W, "target": TIMES, "1": V, "2": U})
    assert edges(Graph(frame, source_column="2", target_column="1", weight_column="none")) == PLAIN
    named = Graph(frame, source_column="2", target_column="1", weight_column="source")
    assert edges(named) == WEIGHTED


def test_light_edges_are_dropped(tmp_path: Path) -> None:
    frame = pd.DataFrame({"source": U, "target": V, "weight": W})
    with zipfile.ZipFile(tmp_path / "edges.zip", "w") as archive:
        archive.writestr("edges.csv", frame.to_csv(index=False))
    pl.DataFrame(frame.to_dict("list")).write_parquet(tmp_path / "edges.parquet")
    graphs = [coterie.read_graph(path, min_weight=5) for path in tmp_path.iterdir()]
    for graph in *graphs, Graph(frame, min_weight=5):
        assert edges(graph) == {edge for edge in WEIGHTED if edge[2] >= 5}
        assert graph.node_count == 6


def test_messages_name_keywords(tmp_path: Path) -> None:
    path = tmp_path / "edges.csv"
    path.write_text("source,target,a,b\nx,y,2,3\n")
    with pytest.raises(InputError, match="name one with `weight_column`"):
        coterie.read_graph(path)
    path.write_text("source,target,n\n--x,y,2\n")
    with warnings.catch_warnings(record=True, action="always") as caught:
        graph = coterie.read_graph(path)
    assert [str(note.message) for note in caught] == graph.notes == coterie.info(path).notes
    assert "`weight_column`" in graph.notes[0] and graph.notes[0] in str(coterie.info(path))
    assert graph.ids.tolist() == ["--x", "y"]


def test_info(tmp_path: Path, command: Callable[..., str]) -> None:
    frame, path = pd.DataFrame({"source": U, "target": V, "weight": W}), tmp_path / "edges.csv"
    frame.to_csv(path, index=False)
    described = coterie.info(path)
    assert str(described) == command("info", path).rstrip()
    assert described.facts["weight_column"] == "weight"
    assert described.first_edges[:2] == [("a", "b", 2), ("a", "c", 5)]
    assert described.figures["edges"] == json.loads(command("info", path, "--format=json"))["edges"]
    assert coterie.info(frame).figures == described.figures and coterie.info(frame).facts == {}
    assert coterie.info(frame, min_weight=5).figures["edges"] == 3
    with pytest.raises(coterie.ArgumentError, match="min_weight"):
        coterie.info(Graph(frame), min_weight=5)
