"""The tree beside graspologic-native's hierarchical Leiden, and its update after edges changed.

Both results are scored here, in the same way. graspologic divides a community that has reached its
`max_cluster_size`, so it is given one more than the size of a leaf. It keeps what it cannot divide,
which the column "too large" counts. Its time is that of the call, from a list of edges in memory.
The edges change as in update.py.
"""

import csv
import tempfile
import time
from collections import Counter
from pathlib import Path

import graspologic_native
from common import arguments, best, print_table
from update import Edge, changed, read_edges

Labels = dict[str, int]


def scores(edges: list[Edge], top: Labels, leaf: Labels, max_size: int) -> list[object]:
    """The modularity of the top, the share of the edges inside a leaf, and the leaves too large."""
    volumes = Counter(top[node] for edge in edges for node in edge)
    expected = sum((volume / 2 / len(edges)) ** 2 for volume in volumes.values())
    modularity = sum(top[u] == top[v] for u, v in edges) / len(edges) - expected
    inside = sum(leaf[u] == leaf[v] for u, v in edges) / len(edges)
    return [modularity, inside, sum(size > max_size for size in Counter(leaf.values()).values())]


def read_tree(path: Path) -> tuple[Labels, Labels]:
    """The top and the leaf of each node, from a table whose levels ascend."""
    with path.open(newline="") as file:
        rows = [(it["node"], it["level"], int(it["community"])) for it in csv.DictReader(file)]
    top = {node: number for node, level, number in rows if level == "0"}
    return top, {node: number for node, _, number in rows}


def numbered(leaf: Labels) -> set[tuple[int, frozenset[str]]]:
    """Each leaf's number with its members."""
    members: dict[int, list[str]] = {}
    for node, number in leaf.items():
        members.setdefault(number, []).append(node)
    return {(number, frozenset(nodes)) for number, nodes in members.items()}


def main() -> None:
    """Print a table of fresh trees, and one of updates."""
    parser = arguments(__doc__)
    parser.add_argument("graphs", type=Path, nargs="+", help="edge lists, such as DBLP and Cora")
    parser.add_argument("--max-size", type=int, default=10)
    parser.add_argument("--share", type=float, default=0.01, help="of the edges to replace")
    given = parser.parse_args()
    fresh: list[list[object]] = []
    updates: list[list[object]] = []
    for graph in given.graphs:
        edges = [(u, v) for u, v in read_edges(graph) if u != v]
        weighted, peer_s = [(u, v, 1.0) for u, v in edges], float("inf")
        for _ in range(given.repeats):
            start = time.perf_counter()
            rows = graspologic_native.hierarchical_leiden(
                weighted, max_cluster_size=given.max_size + 1, seed=42
            )
            peer_s = min(peer_s, time.perf_counter() - start)
        top = {row.node: row.cluster for row in rows if row.level == 0}
        leaf = {row.node: row.cluster for row in rows if row.is_final_cluster}
        fresh.append([graph.name, "graspologic", peer_s, 1.0])
        fresh[-1] += scores(edges, top, leaf, given.max_size)

        with tempfile.TemporaryDirectory() as name:
            old, new, before, after = (Path(name) / it for it in ["old", "new", "before", "after"])
            for path, listed in [(old, edges), (new, changed(edges, given.share, 1))]:
                path.write_text("".join(f"{u} {v}\n" for u, v in listed))
            detect = [given.coterie, "detect", "--method", "tree", "--max-size", given.max_size]
            detect += ["--threads", given.threads, "--format", "csv", "--timings"]
            own_s = best([*detect, old, "-o", before], given.repeats, "compute_s").timing(
                "compute_s"
            )
            top, leaf = read_tree(before)
            fresh.append([graph.name, "coterie", own_s, peer_s / own_s])
            fresh[-1] += scores(edges, top, leaf, given.max_size)
            known = numbered(leaf)
            updates.append([graph.name])
            for path in [old, new]:
                update = best([*detect, path, "--previous", before, "-o", after], 1)
                updates[-1].append(len(known & numbered(read_tree(after)[1])) / len(known))
            updates[-1].append(update.timing("compute_s"))
    header = ["graph", "by", "s", "speed", "top modularity", "inside leaves", "too large"]
    print_table(header, fresh)
    print()
    print_table(["graph", "leaves kept, unchanged", "leaves kept, changed", "update s"], updates)


if __name__ == "__main__":
    main()
