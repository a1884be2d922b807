"""Tables and pictures, read back by other programs and checked against SciPy and NetworkX."""

import csv
import io
import json
import subprocess

import networkx as nx
import numpy as np
import openpyxl
import pytest
from scipy import stats


def write(path, rows, separator=" "):
    path.write_text("".join(separator.join(map(str, row)) + "\n" for row in rows), "utf-8")


@pytest.mark.parametrize("background", ["graph", "annotated"])
def test_enrichment_agrees_with_scipy(coterie, tmp_path, background):
    rng, count = np.random.default_rng(1), 3000

    def some(size):
        start = rng.integers(count - size)
        near = start + rng.choice(size, size // 2, replace=False)
        return {*near.tolist(), *rng.choice(count, size // 4).tolist()}

    communities = [some(size) for size in rng.integers(4, 900, 25)]
    terms = {f"term {i}": some(size) for i, size in enumerate(rng.integers(4, 400, 30))}
    write(tmp_path / "graph", [(node, node + 1) for node in range(count - 1)])
    write(tmp_path / "found", communities)
    write(tmp_path / "terms.gmt", [(term, "na", *nodes) for term, nodes in terms.items()], "\t")
    line = "report graph found --found-layout cover --annotations terms.gmt --max-q 1"
    report = json.loads(coterie(*line.split(), "--background", background, "--format=json").stdout)

    drawn_from = set(range(count)) if background == "graph" else set().union(*terms.values())
    pairs = [(c, term) for c in range(len(communities)) for term in terms]
    shared = np.array([len(communities[c] & terms[term]) for c, term in pairs])
    marked = [len(terms[term]) for _, term in pairs]
    drawn = [len(communities[c] & drawn_from) for c, _ in pairs]
    p = stats.hypergeom.sf(shared - 1, len(drawn_from), marked, drawn)
    expected = dict(zip(pairs, zip(p, stats.false_discovery_control(p), strict=True), strict=True))
    assert len(report["enrichment"]) == np.count_nonzero(shared)
    assert p.min() < 1e-20
    for row in report["enrichment"]:
        wanted = pytest.approx(expected[row["community"], row["term"]], rel=1e-9, abs=0)
        assert (row["p_value"], row["q_value"]) == wanted


@pytest.mark.parametrize("directed", [False, True])
def test_segregation_is_assortativity(coterie, tmp_path, directed):
    graph = nx.planted_partition_graph(3, 30, 0.3, 0.03, seed=1, directed=directed)
    write(tmp_path / "graph", graph.edges)
    write(tmp_path / "seeds", [(node, "abc"[node // 30]) for node in range(0, 90, 6)])
    flags = ["--directed", "--direction", "out"] if directed else []
    table = coterie("propagate", "graph", "seeds", "--summary", "summary.json", *flags).stdout
    for row in csv.DictReader(io.StringIO(table)):
        graph.nodes[int(row["node_id"])]["label"] = row["dominant_label"]
    figures = json.loads((tmp_path / "summary.json").read_text())["figures"][0]
    expected = nx.attribute_assortativity_coefficient(graph, "label")
    assert figures["segregation"] == pytest.approx(expected)


def test_a_workbook_keeps_text_as_text(coterie, tmp_path):
    ids = ["=1+1", "007", "SEPT2", "1E5", "<a&b>", "北京"]
    many = [f"node{number}" for number in range(5000)]
    write(tmp_path / "graph", zip(ids + many, (ids + many)[1:], strict=False))
    write(tmp_path / "found", [ids, many])
    coterie("report", "graph", "found", "--found-layout", "cover", "-o", "report.xlsx")
    book = openpyxl.load_workbook(tmp_path / "report.xlsx")
    cells = {cell.value: cell.data_type for cell in book["nodes"]["A"]}
    assert [cells[text] for text in ids] == ["s"] * len(ids)
    header, _, large = book["communities"].values
    row = dict(zip(header, large, strict=True))
    assert row["size"] == 5000
    assert len(row["members"]) <= 32767
    assert row["members"].endswith(" more)")


def test_a_pdf_is_sound_and_has_its_fonts(coterie, tmp_path):
    write(tmp_path / "graph", [("Zoë", "北京"), ("北京", "Москва"), ("Москва", "Zoë")])
    write(tmp_path / "found", [("Zoë", "北京", "Москва")])
    line = "plot graph found --found-layout cover --width 640 --height 480 -o a.pdf"
    assert "warning" not in coterie(*line.split()).stderr

    def tool(*words):
        done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, check=True)
        assert not done.stderr
        return done.stdout

    tool("qpdf", "--check", "a.pdf")
    assert "480 x 360 pts" in tool("pdfinfo", "a.pdf")
    assert {"Zoë", "北京", "Москва"} <= set(tool("pdftotext", "a.pdf", "-").split())
    fonts = tool("pdffonts", "a.pdf").splitlines()[2:]
    assert len(fonts) == 2
    assert all("yes yes yes" in font for font in fonts)
