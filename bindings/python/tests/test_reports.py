"""Reports, summaries and pictures are the command's."""

import json
import pickle
from collections.abc import Callable
from io import StringIO
from pathlib import Path
from typing import Any

import coterie
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy.stats import hypergeom

Command = Callable[..., str]
CLUB = nx.karate_club_graph()
SIDES = dict(CLUB.nodes(data="club"))


@pytest.fixture
def karate(root: Path) -> Path:
    return root / "samples/karate.edges"


def test_report(karate: Path, command: Command, tmp_path: Path) -> None:
    found = coterie.detect(karate, "glod", alpha=1.2)
    found.write(path := tmp_path / "found")
    described = coterie.report(karate, found, central=2)
    printed = command("report", karate, path, "--central=2", "--format=json")
    described.write(tmp_path / "report.json")
    assert (tmp_path / "report.json").read_text() == printed
    wanted = json.loads(printed)
    for name in "members", "overlapping", "central":
        rows = [list(map(int, row[name])) for row in wanted["communities"]]
        assert described.communities[name] == rows and any(rows)
    for table, name in ("communities", "node_cut"), ("nodes", "participation"):
        for kind in pd.DataFrame, pl.DataFrame:
            values = kind(getattr(described, table))[name].to_list()
            assert values == pytest.approx([row[name] for row in wanted[table]])
    assert described.nodes["communities"] == [row["communities"] for row in wanted["nodes"]]
    assert described.enrichment == {} and "name" not in described.communities
    described.write(tmp_path / "nodes.CSV", table="nodes")
    assert len(pd.read_csv(tmp_path / "nodes.CSV")) == 34


def test_a_report_keeps_the_stability(karate: Path) -> None:
    found = coterie.detect(karate, "leiden", stability=True, resamples=3)
    assert found.stability is not None and len(set(found.stability)) > 1
    for given in found, pickle.loads(pickle.dumps(found)):
        assert list(coterie.report(karate, given).communities["stability"]) == list(found.stability)


def test_annotations(tmp_path: Path) -> None:
    found = coterie.detect(CLUB, "leiden", communities=2)
    frame = pd.DataFrame({"node": list(SIDES), "term": list(SIDES.values())})
    frame.to_csv(tmp_path / "terms.csv", index=False)
    groups = frame.astype(str).groupby("term").node.agg("\t".join)
    (tmp_path / "terms.gmt").write_text("".join(f"{a}\t\t{b}\n" for a, b in groups.items()))
    lists = {node: [side, None] for node, side in SIDES.items()}
    forms: list[Any] = [SIDES, lists, list(SIDES.items()), frame, *tmp_path.iterdir()]
    for form in forms:
        described = coterie.report(CLUB, found, form)
        assert described.communities["name"] == ["Mr. Hi", "Officer"]
        rows = described.enrichment
        assert rows["term"] == ["Mr. Hi", "Officer"] and rows["community"].tolist() == [0, 1]
        assert rows["p_value"] == pytest.approx(
            hypergeom.sf(rows["count"] - 1, 34, 17, rows["size"]), rel=1e-6, abs=0
        )
    with pytest.warns(coterie.InputNote):
        coterie.report(CLUB, found, {**SIDES, "stranger": "Officer"})
    with pytest.raises(coterie.InputError, match="annotations"):
        coterie.report(CLUB, found, ["Officer"])


def test_pictures_are_the_commands(karate: Path, command: Command, tmp_path: Path) -> None:
    found, path = coterie.detect(karate, "leiden"), tmp_path / "found"
    found.write(path)
    picture = coterie.plot(karate, found, width=400, seed=3)
    assert picture.encode().decode() == command(
        "plot", karate, path, "--width=400", "--seed=3", "-o-"
    )
    assert picture.encode("pdf").startswith(b"%PDF")


def test_pictures_of_a_hierarchy(layered: Path, command: Command, tmp_path: Path) -> None:
    nested, path = coterie.detect(layered, "hierarchy"), tmp_path / "found"
    nested.write(path, "json")
    assert coterie.plot(layered, nested).encode().decode() == command("plot", layered, path, "-o-")
    for one in (
        coterie.plot(layered, nested, level=0),
        coterie.plot_levels(layered, nested.hierarchy, level=0),
    ):
        assert one.encode().decode() == command("plot", layered, path, "--level=0", "-o-")


def test_positions_and_names() -> None:
    graph = coterie.Graph(CLUB.edges, nodes=np.roll(range(34), 5).tolist())
    found, layout = coterie.detect(graph, "leiden", communities=2), nx.circular_layout(CLUB)
    rows = [layout[node] for node in graph.nodes]
    wanted = coterie.plot(CLUB.edges, found, positions=list(layout.values())).encode()
    forms: list[Any] = [layout, rows, pd.DataFrame(layout).T.iloc[::-1]]
    for form in forms:
        assert coterie.plot(graph, found, positions=form).encode() == wanted
    assert coterie.plot(graph, found).encode() != wanted
    assert b"second camp" in coterie.plot(graph, found, names=["", "second camp"]).encode()
    refused: list[dict[str, Any]] = [
        {"positions": rows[1:]},
        {"positions": {0: (0, 0)}},
        {"positions": [(0, np.nan)] * 34},
        {"positions": layout, "truth": SIDES},
        {"names": ["one"]},
        {"level": 1, "names": []},
    ]
    for options in refused:
        with pytest.raises(ValueError, match=next(iter(options))):
            coterie.plot(graph, found, **options)


def test_a_picture_warns_of_missing_characters(tmp_path: Path) -> None:
    picture = coterie.plot([(1, 2)], [[1, 2]], title="\U000e1234", width=200)
    with pytest.warns(coterie.CoterieWarning, match="font"):
        picture.write(tmp_path / "picture.png")


def test_top(karate: Path, command: Command) -> None:
    wanted = pd.read_csv(
        StringIO(command("local", karate, "--source=4", "--top=9", "--format=csv"))
    )
    _, cluster = coterie.local_clusters(karate, [33, 4])
    best = cluster.top(9)
    assert best["node"].tolist() == wanted["node"].tolist()
    assert best["member"].tolist() == [node in cluster.members for node in best["node"]]
    assert len(cluster.top(2**70)["node"]) == 33
    assert b"near four" in cluster.plot(title="near four").encode()
    with pytest.raises(coterie.ArgumentError, match="negative"):
        cluster.top(-1)
    with pytest.raises(coterie.ArgumentError, match="function"):
        coterie.local_cluster(CLUB.neighbors, 4).top()
    with pytest.warns(coterie.CoterieWarning, match="`coefficient`"):
        assert coterie.local_cluster(nx.complete_graph(12), 0, coefficient=50).warnings


def test_summary(tmp_path: Path) -> None:
    graph = nx.Graph(CLUB.edges)
    spread = coterie.propagate(graph, {0: "left", 33: "right"})
    assert spread.ids[spread.is_seed].tolist() == [0, 33]
    nx.set_node_attributes(graph, dict(zip(spread.ids, spread.dominant, strict=True)), "side")
    summary = spread.summary()
    wanted = nx.attribute_assortativity_coefficient(graph, "side")
    assert summary.figures["segregation"] == pytest.approx(wanted)
    assert summary.labels["nodes"].tolist() == list(map(spread.dominant.count, spread.labels))
    pairs = pd.DataFrame(summary.pairs).set_index(["from", "to"])
    assert pairs.share["left", "right"] == pytest.approx(summary.figures["between"])
    summary.write(tmp_path / "summary.csv")
    assert pd.read_csv(tmp_path / "summary.csv").label.tolist() == summary.labels["label"]
    assert b"right" in spread.plot().encode()


def test_choose_alpha(karate: Path, command: Command, tmp_path: Path) -> None:
    seeds = karate.with_suffix(".seeds.csv")
    choice = coterie.choose_alpha(karate, seeds)
    assert choice.candidates["alpha"][choice.candidates["chosen"] == 1].tolist() == [choice.alpha]
    coterie.propagate(karate, seeds, alpha=choice.alpha, iterations=300).write(tmp_path / "spread")
    assert (tmp_path / "spread").read_text() == command("propagate", karate, seeds, "--alpha=auto")


def test_oracle_batch(planted: coterie.Planted, tmp_path: Path) -> None:
    for name in "broken", "whole":
        planted.write(tmp_path / name)
    (tmp_path / "broken/network.dat").write_text("1 2 -1\n")
    with pytest.warns(coterie.CoterieWarning, match="broken failed"):
        batch = coterie.oracle_batch(tmp_path, step=0.05)
    alone = coterie.oracle(planted.graph, planted.truth, step=0.05)
    assert batch.cases["case"] == ["broken", "whole"]
    assert batch.cases["verdict"] == [None, alone.verdict]
    assert "negative_weights" in batch.cases["error"][0] and batch.cases["error"][1] is None
    assert batch.means["nmi_oracle"] == pytest.approx(alone.figures["nmi_oracle"])
    batch.write(tmp_path / "gaps.csv")
    assert "whole" in set(pd.read_csv(tmp_path / "gaps.csv")["case"])


def test_batch(planted: coterie.Planted, tmp_path: Path) -> None:
    for name in "first", "second":
        planted.write(tmp_path / name)
    scores = coterie.batch(tmp_path, ["lpa", "leiden"], seed=3)
    assert scores.cases["case"] == ["first", "first", "second", "second"]
    assert scores.cases["method"] == ["lpa", "leiden"] * 2 and scores.cases["error"] == [None] * 4
    alone = coterie.evaluate(coterie.detect(planted.graph, "leiden", seed=3), planted.truth)
    means = pd.DataFrame(scores.means).set_index("method")
    assert means.nmi_max["leiden"] == pytest.approx(alone["nmi_max"])
    with pytest.raises(coterie.ArgumentError, match="methods: must be one of"):
        coterie.batch(tmp_path, "nonesuch")
