"""The time of `auto` over Leiden's on ordinary graphs of very different shapes, and on others."""

import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from common import arguments, print_table
from compare import race
from numpy.typing import NDArray
from planted import Layer, planted
from scipy.spatial import KDTree

Pairs = NDArray[np.int64]
draw = np.random.default_rng(1)


def popular(nodes: int, count: int, exponent: float) -> Pairs:
    """Nodes that are drawn so that their degrees follow a power law."""
    bounds = np.cumsum(np.arange(1, nodes + 1) ** (1 / (1 - exponent)))
    return np.searchsorted(bounds, draw.uniform(0, bounds[-1], count))


def clouds(edges: int) -> Pairs:
    """Ten clouds of points in five dimensions, each point joined to its 15 nearest."""
    count = edges // 10
    points = draw.normal(np.resize(draw.normal(0, 6, (10, 5)), (count, 5)))
    nearest = KDTree(points).query(points, 16)[1]
    return np.column_stack([np.repeat(nearest[:, 0], 15), nearest[:, 1:].ravel()])


def roads(edges: int) -> Pairs:
    """A square lattice without a third of its edges."""
    side = int((0.75 * edges) ** 0.5)
    nodes = np.arange(side * side)
    starts = {1: nodes[nodes % side > 0], side: nodes[side:]}
    pairs = np.concatenate([np.column_stack([ends - step, ends]) for step, ends in starts.items()])
    return draw.permutation(pairs)[:edges]


def tree(edges: int) -> Pairs:
    children = np.arange(1, edges + 1)
    return np.column_stack([draw.integers(children), children])


SHAPES: dict[str, Callable[[int], Pairs]] = {
    "hubs": lambda m: np.column_stack([popular(50, m, 2.2), np.arange(100, 100 + m) // 2]),
    "neighbours": clouds,
    "overlap": lambda m: planted(m // 23, 0, [Layer(4, (40, 40), (0.3, 0.3))], 1)[0],
    "power law": lambda m: popular(m // 5, 2 * m, 2.1).reshape(m, 2),
    "random": lambda m: draw.integers(m // 5, size=(m, 2)),
    "roads": roads,
    "tree": tree,
}


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("graphs", type=Path, nargs="*", metavar="GRAPH")
    parser.add_argument("--edges", type=int, default=500_000, help="of each shape, or 0 for none")
    args = parser.parse_args()
    rows: list[list[object]] = []
    with tempfile.TemporaryDirectory() as folder:
        shapes = [Path(folder, name) for name in SHAPES if args.edges]
        for path in shapes:
            pairs = np.unique(np.sort(SHAPES[path.name](args.edges)), axis=0)
            np.savetxt(path, pairs[pairs[:, 0] != pairs[:, 1]], "%d")
        for graph in shapes + args.graphs:
            detect = [args.coterie, "detect", graph, "--threads", args.threads, "--timings", "-m"]
            runs = race([[*detect, "leiden"], [*detect, "auto"]], args.repeats, "compute_s")
            leiden, auto = (run.timing("compute_s") for run in runs)
            rows.append([graph.name, leiden, auto, auto / leiden])
    print_table(["graph", "Leiden, s", "auto, s", "auto / Leiden"], rows)


if __name__ == "__main__":
    main()
