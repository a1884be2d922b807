"""Scores and times `auto` on large planted graphs of kinds that LFR cannot make.

Each community joins each pair of its members with a chance of its own, a node may be in many or in
none, and random edges come on top. NMI_max is on the nodes that are in a community.
"""

import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from common import arguments, measure, print_table
from numpy.typing import NDArray

Nodes = NDArray[np.int64]


@dataclass(frozen=True)
class Layer:
    """Communities of like size and density, and how many of them a node is in on average."""

    memberships: float
    sizes: tuple[int, int]
    densities: tuple[float, float]


def small(memberships: float) -> Layer:
    return Layer(memberships, (6, 20), (0.6, 0.9))


def large(memberships: float) -> Layer:
    return Layer(memberships, (30, 80), (0.25, 0.45))


# The nodes, the mean number of random edges at a node, and the communities.
KINDS: dict[str, tuple[int, float, list[Layer]]] = {
    "small, 2 a node": (60_000, 1, [small(2)]),
    "small, 3 a node": (20_000, 1, [small(3)]),
    "small, 5 a node": (10_000, 1, [small(5)]),
    "small, 7 a node": (8_000, 1, [small(7)]),
    "large, 2 a node": (20_000, 2, [large(2)]),
    "large, 3 a node": (10_000, 2, [large(3)]),
    "large, 5 a node": (4_000, 2, [large(5)]),
    "large and sparse": (10_000, 2, [Layer(2, (150, 300), (0.08, 0.12))]),
    "cliques": (20_000, 0, [Layer(3, (4, 8), (1, 1))]),
    "much background": (40_000, 6, [small(0.5)]),
    "mixed sizes": (10_000, 1, [small(1), Layer(1, (60, 150), (0.5, 0.7))]),
}


def planted(nodes: int, noise: float, layers: list[Layer], seed: int) -> tuple[Nodes, list[Nodes]]:
    """The edges, each once, and the communities."""
    draw = np.random.default_rng(seed)
    groups: list[Nodes] = []
    pairs = [draw.integers(nodes, size=(int(noise * nodes / 2), 2))]
    for layer in layers:
        count = int(2 * nodes * layer.memberships / sum(layer.sizes))
        for size in draw.integers(*layer.sizes, size=count, endpoint=True):
            groups.append(draw.choice(nodes, size, replace=False))
            inside = groups[-1][np.transpose(np.triu_indices(size, 1))]
            pairs.append(inside[draw.random(len(inside)) < draw.uniform(*layer.densities)])
    edges = np.unique(np.sort(np.concatenate(pairs)), axis=0)
    return edges[edges[:, 0] != edges[:, 1]], groups


def write_case(folder: Path, kind: str, seed: int) -> int:
    """Write network.dat and truth.cover, and return the number of edges."""
    edges, groups = planted(*KINDS[kind], seed)
    folder.mkdir(parents=True)
    np.savetxt(folder / "network.dat", edges, "%d")
    (folder / "truth.cover").write_text("".join(" ".join(map(str, it)) + "\n" for it in groups))
    return len(edges)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--seed", type=int, default=1001, help="of the graphs")
    args = parser.parse_args()
    rows: list[list[object]] = []
    for kind, (nodes, _, _) in KINDS.items():
        with tempfile.TemporaryDirectory() as scratch:
            case = Path(scratch, "case")
            edges, found = write_case(case, kind, args.seed), case / "found.cover"
            flags = ["--threads", args.threads, "--timings", "-o", found]
            run = measure([args.coterie, "detect", case / "network.dat", *flags])
            layouts = "--found-layout cover --truth-layout cover --truth-unknown-nodes skip"
            scoring = f"{layouts} --labelled-only --omega never --format json".split()
            scores = measure([args.coterie, "evaluate", found, case / "truth.cover", *scoring])
            nmi = json.loads(scores.stdout)["nmi_max"]
            rows.append([kind, nodes, edges, nmi, run.timing("compute_s")])
    print_table(["communities", "nodes", "edges", "NMI", "seconds"], rows)


if __name__ == "__main__":
    main()
