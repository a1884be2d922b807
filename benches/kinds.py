"""Times two-mode, signed, directed and layered graphs against the plain methods and leidenalg.

GRAPH is an edge list of whole numbers. It gets sides, signs, directions or layers at random.
With --real, it scores the default method on a folder of cases for each kind instead.
"""

import gzip
import json
import tempfile
import time
from pathlib import Path
from statistics import mean

import igraph
import leidenalg
import numpy as np
from common import arguments, best, measure, print_table
from numpy.typing import NDArray
from real import evaluate

FLAGS = {
    "bipartite": ["--bipartite"],
    "signed": ["--signed"],
    "directed": ["--use-direction"],
    "layers": ["--layer-column", "4"],
}
Rows = NDArray[np.int64]


def with_kind(edges: Rows, kind: str, layers: int) -> Rows:
    """Rows of source, target, weight and layer. One edge in ten of a signed graph is negative."""
    rng = np.random.default_rng(1)
    ends = np.where(rng.random((len(edges), 1)) < 0.5, edges, edges[:, ::-1])
    ends = 2 * ends + [0, 1] if kind == "bipartite" else ends
    signs = np.where(rng.random(len(ends)) < (0.1 if kind == "signed" else 0), -1, 1)
    return np.column_stack([ends, signs, rng.integers(layers, size=len(ends))])


def time_leidenalg(rows: Rows, kind: str) -> float:
    """Two passes, as ours makes by default."""

    def partition(own: Rows) -> leidenalg.ModularityVertexPartition:
        is_directed = kind in ("directed", "bipartite")
        graph = igraph.Graph(int(rows[:, :2].max()) + 1, own[:, :2], directed=is_directed)
        return leidenalg.ModularityVertexPartition(graph)

    column = rows[:, 2] if kind == "signed" else rows[:, 3]
    parts = [rows[column == value] for value in np.unique(column)]
    weights = [int(own[0, 2]) * len(own) / len(rows) for own in parts]
    partitions = [partition(own) for own in parts]
    start = time.perf_counter()
    leidenalg.Optimiser().optimise_partition_multiplex(partitions, weights, n_iterations=2)
    return time.perf_counter() - start


def speed(detect: list[object], graph: Path, repeats: int, has_peer: bool) -> None:
    edges = np.loadtxt(graph, dtype=np.int64, usecols=(0, 1))
    edges = np.unique(np.unique(edges, return_inverse=True)[1].reshape(-1, 2), axis=0)
    edges, table = np.unique(np.sort(edges), axis=0), []
    cases = [(kind, 1) for kind in FLAGS if kind != "layers"]
    for kind, layers in [*cases, ("layers", 3), ("layers", 200)]:
        rows = with_kind(edges, kind, layers)
        with tempfile.TemporaryDirectory() as folder:
            own, flat = Path(folder, "own.txt"), Path(folder, "flat.txt")
            np.savetxt(own, rows[:, : {"layers": 4, "signed": 3}.get(kind, 2)], "%d")
            np.savetxt(flat, rows[:, :2], "%d")
            for method in ["auto", "leiden", *(["mapeq"] if kind == "directed" else [])]:
                command = [*detect, "--method", method, "--timings"]
                ours = best([*command, own, *FLAGS[kind]], repeats, "compute_s")
                plain = best([*command, flat], repeats, "compute_s")
                seconds = ours.timing("compute_s")
                is_compared = has_peer and method == "leiden" and layers < 10
                table.append(
                    [
                        f"{layers} layers" if kind == "layers" else kind,
                        method,
                        seconds,
                        seconds / plain.timing("compute_s"),
                        ours.peak_mb * 1e6 / len(rows),
                        time_leidenalg(rows, kind) / seconds if is_compared else "",
                    ]
                )
    header = ["kind", "method", "seconds", "of the plain time", "bytes an edge", "times as fast"]
    print_table(header, table)


def accuracy(detect: list[object], folder: Path, seeds: int) -> None:
    table = []
    for kind, flags in FLAGS.items():
        scores: list[list[float]] = [[], []]
        for truth in sorted((folder / kind).glob("*/truth.cover*")):
            text = (
                gzip.decompress(truth.read_bytes()) if truth.suffix == ".gz" else truth.read_bytes()
            )
            command = [*detect, truth.with_name("network.dat.gz"), *flags, "--format", "json"]
            for seed in range(1, seeds + 1):
                for own, told in zip(
                    scores, [[], ["--communities", len(text.splitlines())]], strict=True
                ):
                    found = json.loads(measure([*command, "--seed", seed, *told]).stdout)
                    own.append(evaluate(Path(str(detect[0])), found["communities"], truth)[0])
        table.append([kind, *(f"{mean(own):.3f}" for own in scores)])
    print_table(["kind", "F1", "F1, told the count"], table)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("graph", type=Path)
    parser.add_argument("--real", action="store_true", help="GRAPH is that folder")
    parser.add_argument("--no-peer", action="store_true", help="leave out leidenalg")
    args = parser.parse_args()
    detect = [args.coterie, "detect", "--threads", args.threads]
    if args.real:
        accuracy(detect, args.graph, args.repeats)
    else:
        speed(detect, args.graph, args.repeats, not args.no_peer)


if __name__ == "__main__":
    main()
