"""Checks guided propagation's scores with scikit-learn, and its files with Polars.

Takes edge lists. Beside each NAME.edges is NAME.labels.csv, a table of node and label.
"""

import csv
import json
import random
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl
from common import arguments, measure, print_table
from numpy.testing import assert_allclose, assert_array_equal
from polars.testing import assert_frame_equal
from sklearn import metrics

NO_LABEL = "(none)"
SCORES = ["precision", "recall", "f1"]


def check_scores(report: dict[str, Any]) -> None:
    """Fail unless scikit-learn gets every reported score from the reported predictions."""
    labels, predictions = report["labels"], report["predictions"]
    truth, folds = np.array(predictions["truth"]), np.array(predictions["fold"])
    predicted = np.array([label or NO_LABEL for label in predictions["predicted"]])

    def scores(part: Any) -> dict[str, Any]:
        *per_label, _ = metrics.precision_recall_fscore_support(
            truth[part], predicted[part], labels=labels, zero_division=0
        )
        named = dict(zip(SCORES, per_label, strict=True))
        macro = {f"macro_{name}": values.mean() for name, values in named.items()}
        return named | macro | {"accuracy": metrics.accuracy_score(truth[part], predicted[part])}

    by_fold = [scores(folds == fold) for fold in np.unique(folds)]
    for name, pooled in scores(slice(None)).items():
        across = np.array([fold[name] for fold in by_fold])
        for end, value in {"": pooled, "_mean": across.mean(0), "_std": across.std(0)}.items():
            holders = [report["per_label"][x] for x in labels] if name in SCORES else [report]
            reported = [holder[name + end] for holder in holders]
            assert_allclose(reported, value, rtol=0, atol=1e-12, err_msg=name + end)
    confusion = metrics.confusion_matrix(truth, predicted, labels=[*labels, NO_LABEL])
    assert_array_equal(report["confusion"], confusion[:-1])


def check_files(coterie: Path, folder: Path) -> None:
    """Fail unless Polars reads the same typed table from the CSV and from the Parquet file."""
    odd = 'a,"b"'
    for prefix, id_type in [("", pl.Int64), ("n", pl.String)]:
        ids = [f"{prefix}{node}" for node in range(5)]
        graph, seeds = folder / "graph.txt", folder / "seeds.csv"
        graph.write_text("".join(f"{ids[u]} {ids[v]}\n" for u, v in [(0, 1), (1, 2), (3, 4)]))
        pl.DataFrame({"node": [ids[0], ids[2]], "label": [odd, "c"]}).write_csv(seeds)
        for name in ["result.csv", "result.parquet"]:
            measure([coterie, "propagate", graph, seeds, "-o", folder / name])
        table = pl.read_parquet(folder / "result.parquet")
        assert dict(table.schema) == {
            "node_id": id_type,
            f"{odd}_prob": pl.Float64,
            "c_prob": pl.Float64,
            "dominant_label": pl.String,
            "confidence": pl.Float64,
            "reachable": pl.Boolean,
        }
        assert table["dominant_label"].to_list() == [odd, odd, "c", None, None]
        # Polars leaves the quotes of a CSV heading doubled, so the csv module reads that line.
        header = next(csv.reader((folder / "result.csv").read_text().splitlines()))
        from_csv = pl.read_csv(folder / "result.csv", new_columns=header)
        assert_frame_equal(table, from_csv, check_exact=True)


def few_seeds(coterie: Path, graph: Path, folder: Path) -> list[object]:
    """Over 20 draws of two seeds a label: the accuracy without and with class-mass normalisation,
    how many draws got the warning, and the plain accuracy in those and in the others."""
    rows = list(csv.reader(graph.with_suffix(".labels.csv").read_text().splitlines()))[1:]
    truth, nodes, outcomes = {row[0]: row[1] for row in rows}, set(graph.read_text().split()), []
    for draw in range(20):
        rng, seeds = random.Random(draw), folder / "few.csv"
        camps = (
            [v for v in sorted(nodes) if truth.get(v) == it] for it in sorted({*truth.values()})
        )
        chosen = [node for camp in camps for node in rng.sample(camp, 2)]
        seeds.write_text("node,label\n" + "".join(f"{node},{truth[node]}\n" for node in chosen))
        runs = [measure([coterie, "propagate", graph, seeds, *it]) for it in ([], ["--class-mass"])]
        tables = [list(csv.DictReader(run.stdout.splitlines())) for run in runs]
        right = [
            np.mean([truth[it["node_id"]] == it["dominant_label"] for it in t]) for t in tables
        ]
        outcomes.append([*right, "--class-mass" in runs[0].stderr])
    plain, scaled, warned = np.array(outcomes).T
    parts = [plain[warned == it].mean() if it in warned else "-" for it in (1, 0)]
    return [graph.stem, plain.mean(), scaled.mean(), int(warned.sum()), *parts]


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("graphs", type=Path, nargs="*")
    parser.add_argument("--directed", type=Path, action="append", default=[], metavar="GRAPH")
    options = parser.parse_args()
    runs: list[tuple[Path, list[str]]] = [(graph, []) for graph in options.graphs]
    for graph in options.directed:
        runs += [(graph, ["--directed", "--direction", way]) for way in ["out", "in"]]
    columns, table = ["accuracy_mean", "accuracy_std", "macro_f1", "unlabelled"], []
    for graph, flags in runs:
        command = [options.coterie, "validate", graph, graph.with_suffix(".labels.csv"), *flags]
        report = json.loads(measure([*command, "--folds", 5, "--format", "json"]).stdout)
        check_scores(report)
        table.append([graph.stem, flags[-1] if flags else "none", *(report[c] for c in columns)])
    print_table(["graph", "direction", *columns], table)
    with tempfile.TemporaryDirectory() as folder:
        check_files(options.coterie, Path(folder))
        few = [few_seeds(options.coterie, graph, Path(folder)) for graph in options.graphs]
    print()
    print_table(["two seeds a label", "plain", "class mass", "warned", "if warned", "if not"], few)
    print("\nscikit-learn agrees with every score, and Polars reads both formats alike.")


if __name__ == "__main__":
    main()
