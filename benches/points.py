"""Times the search for neighbours beside pynndescent and hnswlib, and clustering beside scanpy.

Each search must reach a recall of 0.95 at 15 neighbours, so a peer's effort rises until it does,
and only that run counts. The peers are compiled first, and get the points in memory.
Our times are those of the whole command, from a .npy file, less that of writing the result.
"""

import os
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from common import Measurement, arguments, best, measure, print_table
from numpy.typing import NDArray

NEIGHBORS, DIMENSIONS, RECALL, SAMPLE = 15, 50, 0.95, 1000
Array = NDArray[Any]


def mixture(shape: str, count: int) -> tuple[Array, Array]:
    """Points from 30 normal clouds of unequal size, and the cloud of each.

    In "cells" a cloud's spread falls from axis to axis, as that of principal components does. In
    "round" it is the same along all 50, which is the hardest case for every search.
    """
    rng, ranks = np.random.default_rng(0), np.arange(1, DIMENSIONS + 1)
    shares = rng.dirichlet(np.full(30, 2.0))
    centres = 3 * rng.normal(size=(30, DIMENSIONS)) / ranks**0.5
    axes = [np.linalg.qr(rng.normal(size=(DIMENSIONS, DIMENSIONS)))[0] for _ in centres]
    spread = 2 / ranks**0.7 if shape == "cells" else np.full(DIMENSIONS, 0.4)
    labels = rng.choice(30, count, p=shares)
    points = rng.standard_normal((count, DIMENSIONS), np.float32)
    for label, (centre, turn) in enumerate(zip(centres, axes, strict=True)):
        points[labels == label] = centre + (points[labels == label] * spread) @ turn
    return points, labels


def true_neighbors(points: Array) -> Array:
    """Those of the first points, which are a random sample."""
    lengths, rows = (points**2).sum(1), []
    for first in range(0, SAMPLE, 50):
        distances = lengths - 2 * points[first : first + 50] @ points.T
        distances[range(50), range(first, first + 50)] = np.inf
        rows.append(np.argpartition(distances, NEIGHBORS)[:, :NEIGHBORS].copy())
    return np.concatenate(rows)


def recall(found: Array, truth: Array) -> float:
    return float((found[:SAMPLE, :, None] == truth[:, None, :]).sum() / truth.size)


def timed(job: Callable[[], Array]) -> tuple[float, Array]:
    start = time.perf_counter()
    found = job()
    return time.perf_counter() - start, found


def pynndescent(points: Array, truth: Array, threads: int) -> tuple[str, float, float]:
    from pynndescent import NNDescent

    def search(points: Array, width: int) -> Array:
        graph = NNDescent(points, n_neighbors=width, n_jobs=threads).neighbor_graph
        return np.asarray(graph[0][:, : NEIGHBORS + 1])

    search(points[:5000], NEIGHBORS + 1)
    for width in (16, 20, 25, 30, 40, 50, 60):
        seconds, found = timed(partial(search, points, width))
        if recall(found, truth) >= RECALL:
            break
    return f"pynndescent, n_neighbors {width}", seconds, recall(found, truth)


def hnswlib(points: Array, truth: Array, threads: int) -> Iterator[tuple[str, float, float]]:
    from hnswlib import Index

    for links, effort in (8, 40), (16, 40):
        index = Index("l2", DIMENSIONS)
        index.init_index(len(points), links, effort)
        index.set_num_threads(threads)
        building, _ = timed(partial(index.add_items, points))
        for width in (16, 20, 25, 32, 40, 50, 64, 80, 100, 128, 160, 200, 256):
            index.set_ef(width)
            if recall(index.knn_query(points[:SAMPLE], NEIGHBORS + 1)[0], truth) >= RECALL:
                break
        querying, found = timed(partial(index.knn_query, points, NEIGHBORS + 1))
        name = f"hnswlib, M {links}, ef_construction {effort}, ef {width}"
        yield name, building + querying, recall(found[0], truth)


def scanpy(points: Array, threads: int) -> tuple[float, Array]:
    import scanpy as sc
    from pynndescent import PyNNDescentTransformer as Search
    from scipy.sparse import csr_matrix

    # scanpy 1.11 needs a sparse matrix where pynndescent 0.8 returns a sparse array.
    search = Search.fit_transform
    Search.fit_transform = lambda self, points: csr_matrix(search(self, points))

    def cluster(points: Array) -> Array:
        cells = sc.AnnData(points)
        sc.pp.neighbors(cells, n_neighbors=NEIGHBORS + 1, use_rep="X")
        sc.tl.leiden(cells, flavor="igraph", n_iterations=2, directed=False)
        return np.asarray(cells.obs["leiden"].cat.codes)

    sc.settings.n_jobs = threads
    # With fewer points it would take an exact search, and leave the other to be compiled.
    cluster(points[:10_000])
    return timed(partial(cluster, points))


def seconds(run: Measurement) -> float:
    return run.wall_s - run.timing("write_s")


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--shape", choices=["cells", "round"], default="cells")
    parser.add_argument("--points", type=int, default=200_000)
    parser.add_argument("--parts", nargs="+", default=["search", "clusters", "growth"])
    args = parser.parse_args()
    os.environ["NUMBA_NUM_THREADS"] = str(args.threads)
    from sklearn.metrics import adjusted_rand_score

    with tempfile.TemporaryDirectory() as folder:
        table, output = Path(folder, "points.npy"), Path(folder, "output")
        common = [table, "--threads", args.threads, "--timings", "-o", output]
        neighbors = [args.coterie, "neighbors", *common]
        detect = [args.coterie, "detect", *common, "--points", "--format", "membership"]

        def own_search(points: Array, truth: Array, repeats: int) -> tuple[Measurement, float]:
            np.save(table, points)
            measure([*neighbors, "--directed"])
            arcs = np.loadtxt(output, int, usecols=1, max_rows=SAMPLE * NEIGHBORS)
            found = recall(arcs.reshape(SAMPLE, NEIGHBORS), truth)
            return best(neighbors, repeats, "compute_s"), found

        points, labels = mixture(args.shape, args.points)
        truth = true_neighbors(points)
        search, found = own_search(points, truth, args.repeats)
        rows = [("coterie neighbors", seconds(search), found)]
        if "search" in args.parts:
            rows += [
                pynndescent(points, truth, args.threads),
                *hnswlib(points, truth, args.threads),
            ]
        header = ["search", "seconds", "recall", "over ours"]
        print_table(header, [[*row, row[1] / rows[0][1]] for row in rows])

        whole = best(detect, args.repeats, "compute_s")
        own = np.array([line.split()[1] for line in output.read_text().splitlines()])
        clusterings = [("coterie detect --points", seconds(whole), own)]
        if "clusters" in args.parts:
            clusterings.append(("scanpy", *scanpy(points, args.threads)))
        print_table(
            ["points to clusters", "seconds", "adjusted Rand index", "over ours"],
            [
                [name, took, adjusted_rand_score(labels, found_labels), took / seconds(whole)]
                for name, took, found_labels in clusterings
            ],
        )

        if "growth" in args.parts:
            points = mixture(args.shape, 10 * args.points)[0]
            large, found = own_search(points, true_neighbors(points), 1)
            runs = [("neighbors", search, large), ("detect --points", whole, measure(detect))]
            print_table(
                ["ten times the points", "seconds", "times as long", "peak MB", "recall"],
                [
                    [name, seconds(big), seconds(big) / seconds(small), big.peak_mb, found]
                    for name, small, big in runs
                ],
            )


if __name__ == "__main__":
    main()
