"""Scores `auto` and `hierarchy` on real networks whose truth is partial, averaged over seeds.

Each FOLDER has a folder for each family, and in that a folder for each case, with truth.cover, and
network.dat.gz or points.csv.gz. Scores are average F1 / NMI_max on the labelled nodes.
"""

import json
import tempfile
from pathlib import Path
from statistics import mean

from common import arguments, measure, print_table

Scores = tuple[float, float]


def evaluate(coterie: Path, communities: list[list[object]], truth: Path) -> Scores:
    with tempfile.NamedTemporaryFile("w") as found:
        json.dump(communities, found)
        found.flush()
        flags = "--labelled-only --truth-layout cover --truth-unknown-nodes skip --omega never"
        run = measure([coterie, "evaluate", found.name, truth, *flags.split(), "--format", "json"])
    scores = json.loads(run.stdout)
    return scores["average_f1"], scores["nmi_max"]


def score(coterie: Path, case: Path, seed: int, threads: int) -> dict[str, Scores]:
    truth = next(case.glob("truth.cover*"))

    def detect(*flags: object) -> str:
        common = ["--seed", seed, "--threads", threads, "--format", "json"]
        points = case / "points.csv.gz"
        graph = [points, "--points"] if points.exists() else [case / "network.dat.gz"]
        return measure([coterie, "detect", *graph, *common, *flags]).stdout

    # The cover of a hierarchy is that of `auto`.
    found = json.loads(detect("--method", "hierarchy"))
    scores = {
        "auto": evaluate(coterie, found["communities"], truth),
        "the best of the three scales": max(
            evaluate(coterie, json.loads(detect("--scale", scale))["communities"], truth)
            for scale in ("fine", "medium", "coarse")
        ),
        "hierarchy, best level": max(
            (evaluate(coterie, it, truth) for it in found["levels"]), default=(0.0, 0.0)
        ),
    }
    if case.parent.name in ("labels", "points"):
        counted = json.loads(detect("--communities", len(truth.read_text().splitlines())))
        scores["auto, told the count"] = evaluate(coterie, counted["communities"], truth)
    return scores


def cases_in(folder: Path) -> list[Path]:
    return [truth.parent for truth in folder.rglob("truth.cover*")]


def average(scores: list[Scores]) -> Scores:
    return mean(it[0] for it in scores), mean(it[1] for it in scores)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    args = parser.parse_args()
    cases = sorted(case for folder in args.folders for case in cases_in(folder))
    families = sorted({case.parent.name for case in cases})
    results: dict[str, dict[str, list[Scores]]] = {}
    for case in cases:
        for seed in range(1, args.repeats + 1):
            for method, scores in score(args.coterie, case, seed, args.threads).items():
                results.setdefault(method, {}).setdefault(case.parent.name, []).append(scores)
    rows = []
    for method, by_family in results.items():
        means = {family: average(scores) for family, scores in by_family.items()}
        cells = [*map(means.get, families), average([*means.values()])]
        rows.append([method, *(f"{it[0]:.3f} / {it[1]:.3f}" if it else "" for it in cells)])
    print_table(["method", *families, "mean"], rows)


if __name__ == "__main__":
    main()
