"""Each call gives what C and the command give."""

import json
import os
import pickle
import re
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import coterie
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from coterie._methods import METHODS

Command = Callable[..., str]
TRIANGLES = [(1, 2), (2, 3), (3, 1), (4, 5), (5, 6), (6, 4), (3, 4)]
C_PROGRAM = """
#include "example.h"
int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    coterie_auto_options options;
    coterie_result *result;
    check(coterie_auto_options_init(&options, sizeof options));
    options.seed = 7;
    check(coterie_auto(graph, &options, NULL, &result));
    print_communities(graph, result);
}
"""


def cover(text: str) -> list[list[int]]:
    return [list(map(int, line.split())) for line in text.splitlines()]


def flags(options: dict[str, Any]) -> list[str]:
    return [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]


def test_c_the_command_and_python_agree(
    root: Path, network: Path, command: Command, tmp_path: Path
) -> None:
    (library,) = Path(coterie.__file__).parent.glob("libcoterie.*")
    for name in "libcoterie.so.0", "libcoterie.0.dylib":
        (tmp_path / name).symlink_to(library)
    (tmp_path / "main.c").write_text(C_PROGRAM)
    build = [os.environ.get("CC", "cc"), f"-I{root}/include", f"-I{root}/examples_c", "main.c"]
    subprocess.run([*build, library, f"-Wl,-rpath,{tmp_path}"], cwd=tmp_path, check=True)
    from_c = cover(subprocess.check_output([tmp_path / "a.out", network], text=True))
    assert len(from_c) > 1
    assert from_c == cover(command("detect", network, "--seed=7"))
    assert from_c == coterie.detect(np.loadtxt(network), seed=7).communities


@pytest.mark.parametrize(
    "options",
    [
        *({"method": method} for method in METHODS),
        {"method": "louvain", "partitions": 3, "resolution": 4},
        {"method": "representative", "criterion": "code-length", "top": 0.4},
        {"method": "glod", "seeds": "all", "alpha": 1.1},
    ],
    ids=str,
)
def test_detect(options: dict[str, Any], network: Path, command: Command, tmp_path: Path) -> None:
    options = {**options, "seed": 7}
    found = coterie.detect(np.loadtxt(network), **options)
    assert found.communities == cover(command("detect", network, *flags(options)))
    found.write(tmp_path / "found", "csv")
    assert (tmp_path / "found").read_text() == command(
        "detect", network, *flags(options), "--format=csv"
    )
    written, table = pd.read_csv(tmp_path / "found"), pd.DataFrame(found.to_table())
    if found.branches:
        assert (
            written.fillna(-1).to_numpy().tolist()
            == pd.DataFrame(found.level_table()).to_numpy().tolist()
        )
        return
    assert written.groupby("node").strength.sum().to_dict() == pytest.approx(
        table.groupby("node").strength.sum().to_dict(), abs=1e-3
    )


def test_every_method_of_the_command_is_offered(command: Command, capfd: Any) -> None:
    with pytest.raises(subprocess.CalledProcessError):
        command("detect", "-", "--method=nonesuch")
    (listed,) = re.findall(r"possible values: (.*)\]", capfd.readouterr().err)
    assert set(listed.split(", ")) == set(METHODS)


def test_text_ids_give_the_commands_result(network: Path, command: Command, tmp_path: Path) -> None:
    edges = [(f"n{u:.0f}", f"n{v:.0f}") for u, v in np.loadtxt(network)]
    (tmp_path / "edges").write_text("".join(f"{u} {v}\n" for u, v in edges))
    wanted = [
        line.split() for line in command("detect", tmp_path / "edges", "--method=lpa").splitlines()
    ]
    for given in edges[::-1], tmp_path / "edges":
        assert coterie.detect(given, "lpa").communities == wanted


def test_the_parts_of_a_result(planted: coterie.Planted) -> None:
    found = coterie.detect(planted.graph, "representative")
    assert (
        found.overlapping == [node for node, at in found.memberships.items() if len(at) > 1] != []
    )
    assert all(node in c for node, c in zip(found.representatives, found, strict=True))
    assert found.figures["threshold"] in found.candidates["threshold"]
    assert list(map(len, found.strengths)) == list(map(len, found))
    base = dict(zip(found.ids.tolist(), found.base_partition.tolist(), strict=True))
    again = coterie.detect(planted.graph, "representative", base_partition=base)
    assert again.communities == found.communities and "partitioner" not in again.figures
    assert coterie.detect(TRIANGLES, "louvain").levels[-1].tolist() == [0, 0, 0, 1, 1, 1]


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"method": "nonesuch"}, ValueError, "one of auto"),
        ({"iterations": 1}, TypeError, "no option 'iterations'.*effort"),
        ({"effort": "much"}, TypeError, "effort"),
        ({"effort": float("nan")}, coterie.ArgumentError, "effort"),
        ({"seed": -1}, coterie.ArgumentError, "seed: -1 is negative"),
        ({"seed": 2**64}, coterie.ArgumentError, "seed: .* too large"),
        ({"threads": 1.5}, TypeError, "threads"),
        ({"method": "centroid", "mode": "Dense"}, coterie.ArgumentError, "'sparse', 'dense'"),
        ({"method": "centroid", "adaptive": "no"}, TypeError, "adaptive"),
        ({"method": "centroid", "base_partition": {1: 0}}, coterie.InputError, "node 2"),
    ],
)
def test_bad_options(options: dict[str, Any], error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        coterie.detect(TRIANGLES, **options)


def test_warnings_point_at_the_caller() -> None:
    with pytest.warns(coterie.CoterieWarning) as caught:
        found = coterie.detect(nx.complete_graph(9), "representative")
    assert [(str(w.message), w.filename) for w in caught] == [(w, __file__) for w in found.warnings]


def test_reading(tmp_path: Path) -> None:
    path = tmp_path / "é.csv"
    with pytest.raises(OSError, match="é.csv"):
        coterie.read_graph(path)
    path.write_bytes("n;a;b\n2;é;x\n".encode("cp1252"))
    graph = coterie.read_graph(
        path, encoding="windows-1252", source_column="a", target_column="b", weight_column="n"
    )
    assert [column.tolist() for column in graph.edges()] == [["x"], ["é"], [2]]
    with pytest.raises(coterie.ArgumentError, match="NUL"):
        coterie.read_graph(f"{path}\0")


def test_scores(network: Path, command: Command, tmp_path: Path) -> None:
    graph, truth_file = coterie.read_graph(network), network.with_name("community.dat")
    found, truth = coterie.detect(graph, "leiden"), coterie.read_cover(truth_file, graph)
    found.write(path := tmp_path / "found")
    wanted = json.loads(command("evaluate", path, truth_file, "--graph", network, "--format=json"))
    scores = coterie.evaluate(found, truth, graph)
    assert {"nmi_max", "modularity"} <= scores.keys()
    assert scores == pytest.approx(
        {name: np.nan if wanted[name] is None else wanted[name] for name in scores}, nan_ok=True
    )
    forms: list[Any] = [found, found.communities, found.memberships, path]
    for form in forms:
        for other in truth, truth.communities, truth_file:
            assert coterie.evaluate(form, other)["nmi_max"] == pytest.approx(scores["nmi_max"])
    assert coterie.community_quality(found, graph)["size"].tolist() == list(map(len, found))
    with pytest.raises(coterie.InputError, match="truth: the graph has no node 'x'"):
        coterie.evaluate(found, [["x"]], graph)


def test_oracle(network: Path, command: Command, tmp_path: Path) -> None:
    truth = network.with_name("community.dat")
    gap = coterie.oracle(network, truth, step=0.02, low_nmi=1)
    wanted = json.loads(command("oracle", network, truth, "--step=0.02", "--format=json"))
    assert (
        gap.figures["nmi_oracle"] == pytest.approx(wanted["nmi_oracle"]) and gap.verdict != "good"
    )
    best = gap.cover(int(gap.candidates["best"].argmax()))
    assert coterie.evaluate(best, truth)["nmi_max"] == pytest.approx(wanted["nmi_oracle"])
    gap.export(tmp_path)
    assert len(pd.read_csv(tmp_path / "index.csv")) == len(gap.candidates["best"])
    assert b"<svg" in gap.plot().encode()


def test_pictures(planted: coterie.Planted, tmp_path: Path) -> None:
    found = coterie.detect(planted.graph, "lpa")
    picture = coterie.plot(planted.graph, found, planted.truth, title="a < b")
    assert "a < b" in "".join(ElementTree.fromstring(picture._repr_svg_()).itertext())
    picture.write(tmp_path / "picture.png")
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")


def test_generator(command: Command, tmp_path: Path) -> None:
    options: dict[str, Any] = {"nodes": 400, "mixing": 0.2, "overlapping_nodes": 10, "seed": 3}
    planted = coterie.generate_lfr(**options)
    assert len(planted.truth.overlapping) == 10
    planted.write(tmp_path / "python")
    command("generate", "lfr", *flags(options), "-o", tmp_path)
    for name in "network.dat", "community.dat":
        assert (tmp_path / name).read_bytes() == (tmp_path / "python" / name).read_bytes()


def test_local_queries(network: Path, command: Command) -> None:
    graph = coterie.read_graph(network)
    many = coterie.local_clusters(graph, [1, [2, 3]], engine="hierarchical", detail="history")
    wanted = command("local", network, "--source=2", "--source=3", "--engine=hierarchical")
    assert [many[1].members] == cover(wanted)
    assert many[0].members == coterie.local_cluster(graph, 1, engine="hierarchical").members
    assert many[0].figures["size"] == len(many[0].members) and many[0].coefficients[0] == 1
    assert set(many[0].history["node"][many[0].history["action"] == "added"]) >= set(
        many[0].members
    ) - {1}
    assert set(many[0].ranks) >= set(many[0].members)
    assert coterie.local_cluster(graph, 1, detail="members").ranks == {}
    assert coterie.local_clusters(graph, []) == []


def test_neighbour_functions() -> None:
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: ("member", node))
    asked = []

    def weighted(node: Any) -> dict[Any, float]:
        asked.append(node)
        return {other: data["weight"] for other, data in graph[node].items()}

    source = ("member", 5)
    for function, weight in (weighted, None), (graph.neighbors, "none"):
        wanted = coterie.local_cluster(coterie.Graph(graph, weight_column=weight), source)
        assert coterie.local_cluster(function, source).ranks == pytest.approx(wanted.ranks)
    assert len(set(asked)) == len(asked) > 1


def test_a_definition_of_your_own() -> None:
    seen, relaxed = [], []

    def should_add(candidate: coterie.Candidate) -> tuple[bool, float, float]:
        seen.append(candidate)
        return candidate.node <= 2 * candidate.coefficient, 2, candidate.node

    def relax(coefficient: float, suggested: float) -> float:
        relaxed.append(suggested)
        return 2 if coefficient < 2 else 0

    found = coterie.local_cluster(
        TRIANGLES,
        1,
        should_add=should_add,
        should_remove=lambda _: False,
        relax=relax,
        engine="hierarchical",
    )
    assert found.levels == [[1, 2], [1, 2, 3, 4]] and relaxed[0] == pytest.approx(1.5)
    assert seen[1] == coterie.Candidate(3, [1], False, 3, 3, 1, 1, 2, 2, 0, 1)
    silent: Any = lambda _: None  # noqa: E731
    with pytest.raises(TypeError, match="returns a bool"):
        coterie.local_cluster(TRIANGLES, 1, should_add=silent, should_remove=silent)
    with pytest.raises(KeyError, match="2"):
        coterie.local_cluster({1: [2]}.__getitem__, 1)


def test_propagation(root: Path, command: Command, tmp_path: Path) -> None:
    graph, seeds = root / "samples/karate.edges", root / "samples/karate.seeds.csv"
    frame = pd.read_csv(seeds)
    wanted = command("propagate", graph, seeds, "--alpha=0.7")
    for given in seeds, frame, frame.set_index("node_id").label, dict(frame.to_numpy()):
        spread = coterie.propagate(graph, given, alpha=0.7)
        spread.write(tmp_path / "spread")
        assert (tmp_path / "spread").read_text() == wanted
    assert spread.dominant == [spread.labels[at] for at in spread.probabilities.argmax(axis=1)]
    assert coterie.propagate(TRIANGLES, {1: 10, 6: 9}).labels == [9, 10]
    with pytest.raises(coterie.InputError, match="99"):
        coterie.propagate(TRIANGLES, {1: "a", 99: "a"})
    with pytest.raises(coterie.InputError, match="missing"):
        coterie.propagate(TRIANGLES, {1: None})


def test_validation(root: Path) -> None:
    checked = coterie.validate(TRIANGLES, {1: "a", 6: "b"}, external={2: "a", 4: "a", 5: "b"})
    assert checked.confusion.tolist() == [[1, 1, 0], [0, 1, 0]]
    assert checked.predictions["node"].tolist() == [2, 4, 5]
    assert checked.predictions["predicted"].tolist() == ["a", "b", "b"]
    files = root / "samples/karate.edges", root / "samples/karate.seeds.csv"
    folded = coterie.validate(*files, folds=2, iterations=3)
    assert folded.per_fold["iterations"].tolist() == [3, 3]


@pytest.mark.parametrize("page", ["docs/python.md", "docs/tutorial.md"])
def test_the_manual(page: str, root: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "samples").symlink_to(root / "samples")
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.S)
    assert examples
    exec("\n".join(examples), {})


@pytest.mark.parametrize("method", ["auto", "representative"])
def test_shares(method: str, planted: coterie.Planted, tmp_path: Path) -> None:
    found = coterie.detect(planted.graph, method)
    table = pd.DataFrame(found.to_table(shares=True))
    assert found.overlapping and table.share.tolist() == sum(found.shares, [])
    assert table.groupby("node").share.sum().tolist() == pytest.approx([1] * table.node.nunique())
    found.write(tmp_path / "found", "csv-shares")
    written = pd.read_csv(tmp_path / "found").sort_values(["community", "node"])
    assert written.share.tolist() == pytest.approx(table.share.tolist(), abs=1e-3)
    back = pickle.loads(pickle.dumps(coterie.detect(planted.graph, method)))
    assert (back.shares, back.labels.tolist()) == (found.shares, found.labels.tolist())
