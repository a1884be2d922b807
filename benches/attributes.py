"""Measures `auto` with attributes: its accuracy, what it makes of shuffled ones, and its cost.

FOLDER has a folder for each family, and in that a folder for each case, with network.dat.gz,
attributes.tsv.gz and truth.cover. The cost is measured on planted graphs of a million edges, and on
each --graph. Their nodes get 50 words each, of which a fifth belong to the node's community.
"""

import gzip
import json
import tempfile
from pathlib import Path
from statistics import mean

import numpy as np
from common import arguments, best, measure, print_table
from real import evaluate

WORDS, OWN_WORDS, TOPIC, VOCABULARY = 50, 10, 25, 20_000


def communities(command: list[object]) -> list[list[object]]:
    found: list[list[object]] = json.loads(measure([*command, "--format", "json"]).stdout)[
        "communities"
    ]
    return found


def accuracy(coterie: Path, cases: list[Path], seeds: int, threads: int) -> None:
    families = sorted({case.parent.name for case in cases})
    rows = []
    for is_told in False, True:
        for has_attributes in False, True:
            scores: dict[Path, list[float]] = {case: [] for case in cases}
            for case in cases:
                truth = next(case.glob("truth.cover*"))
                command = [coterie, "detect", case / "network.dat.gz", "--threads", threads]
                command += ["--communities", len(truth.read_text().splitlines())] * is_told
                command += ["--attributes", case / "attributes.tsv.gz"] * has_attributes
                for seed in range(1, seeds + 1):
                    found = communities([*command, "--seed", seed])
                    scores[case].append(evaluate(coterie, found, truth)[0])
            groups = [[it for it in cases if it.parent.name == family] for family in families]
            means = [mean(mean(scores[case]) for case in group) for group in [*groups, cases]]
            name = "with attributes" if has_attributes else "edges alone"
            rows.append([name + ", told the count" * is_told, *(f"{it:.3f}" for it in means)])
    print_table(["average F1", *families, "all cases"], rows)


def shuffled(coterie: Path, cases: list[Path], runs: int, folder: Path) -> None:
    """Each run gives every node the attributes of another."""
    same, path = 0, folder / "shuffled.tsv"
    for place, case in enumerate(cases):
        command = [coterie, "detect", case / "network.dat.gz", "--threads", 1]
        alone, by_node = measure(command).stdout, dict[str, list[str]]()
        for row in gzip.decompress((case / "attributes.tsv.gz").read_bytes()).decode().splitlines():
            node, rest = row.split("\t", 1)
            by_node.setdefault(node, []).append(rest)
        for seed in range(place, runs, len(cases)):
            pairs = zip(
                np.random.default_rng(seed).permutation([*by_node]), by_node.values(), strict=True
            )
            path.write_text("".join(f"{to}\t" + f"\n{to}\t".join(own) + "\n" for to, own in pairs))
            same += measure([*command, "--attributes", path]).stdout == alone
    print(
        f"\nWith shuffled attributes, {same} of {runs} runs gave the result of the edges alone.\n"
    )


def write_words(memberships: str, path: Path) -> None:
    """Takes rows of a node and its communities. The other words follow Zipf's law."""
    rows = [row.split() for row in memberships.splitlines()]
    rng, labels = np.random.default_rng(1), np.array([int(row[1]) for row in rows])
    topics = rng.integers(VOCABULARY, size=(labels.max() + 1, TOPIC))
    own = topics[labels[:, None], rng.integers(TOPIC, size=(len(rows), OWN_WORDS))]
    others = VOCABULARY ** rng.random((len(rows), WORDS - OWN_WORDS))
    with path.open("w") as file:
        for (node, *_), words in zip(rows, np.c_[own, others.astype(int)].tolist(), strict=True):
            file.write(f"{node}\tw" + f"\n{node}\tw".join(map(str, words)) + "\n")


def cost(
    coterie: Path, graphs: list[Path], flags: list[object], repeats: int, folder: Path
) -> None:
    cases: dict[str, tuple[Path, str]] = {}
    for mixing in 0.3, 0.75:
        shape = f"-N 100000 -k 20 --maxk 50 --minc 50 --maxc 500 --mu {mixing}".split()
        measure([coterie, "generate", "lfr", *shape, "-o", (place := folder / str(mixing))])
        cases[f"LFR, mixing {mixing}"] = (
            place / "network.dat",
            (place / "community.dat").read_text(),
        )
    for graph in graphs:
        command = [coterie, "detect", graph, "--method", "leiden", "--format", "membership"]
        cases[graph.name] = graph, measure(command).stdout
    rows = []
    for name, (graph, memberships) in cases.items():
        write_words(memberships, words := folder / "words.tsv")
        command = [coterie, "detect", graph, *flags, "--timings", "-o", folder / "found"]
        runs = [
            best(command + more, repeats, "compute_s") for more in ([], ["--attributes", words])
        ]
        alone, both = (run.timing("compute_s") for run in runs)
        walls = runs[1].wall_s / runs[0].wall_s
        rows.append([name, alone, both, both / alone, walls, *(round(it.peak_mb) for it in runs)])
    header = "graph", "edges alone, s", "with attributes, s", "ratio", "ratio, file to file"
    print_table([*header, "MB alone", "MB with"], rows)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--graph", type=Path, action="append", default=[])
    parser.add_argument("--shuffles", type=int, default=100)
    parser.add_argument("--skip-cost", action="store_true")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        if args.folder:
            cases = sorted(args.folder.glob("*/*"))
            accuracy(args.coterie, cases, args.repeats, args.threads)
            shuffled(args.coterie, cases, args.shuffles, Path(name))
        if not args.skip_cost:
            cost(args.coterie, args.graph, ["--threads", args.threads], args.repeats, Path(name))


if __name__ == "__main__":
    main()
