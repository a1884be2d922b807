"""Update a result after a share of a graph's edges changed, against finding it afresh.

That share is removed and as many are added, of which half close a triangle and half join two nodes
at random. One update has only the previous result and the new graph. The other has the changes.
"""

import gzip
import json
import random
import tempfile
from pathlib import Path

from common import arguments, best, measure, print_table

Edge = tuple[str, str]


def read_edges(path: Path) -> list[Edge]:
    """The distinct edges of a plain or gzipped edge list, without their weights."""
    data = path.read_bytes()
    lines = (gzip.decompress(data) if path.suffix == ".gz" else data).decode().splitlines()
    rows = (line.split() for line in lines if line.strip() and line[0] not in "#%")
    return sorted({(min(row[:2]), max(row[:2])) for row in rows})


def changed(edges: list[Edge], share: float, seed: int) -> list[Edge]:
    """As many edges, of which `share` are new and take the place of others."""
    rng, count = random.Random(seed), round(share * len(edges))
    neighbors: dict[str, list[str]] = {}
    for u, v in edges:
        neighbors.setdefault(u, []).append(v)
        neighbors.setdefault(v, []).append(u)
    nodes, present = list(neighbors), set(edges)
    added: list[Edge] = []
    while len(added) < count:
        u = rng.choice(nodes)
        v = rng.choice(neighbors[rng.choice(neighbors[u])] if len(added) % 2 else nodes)
        edge = (min(u, v), max(u, v))
        if u != v and edge not in present:
            present.add(edge)
            added.append(edge)
    return rng.sample(edges, len(edges) - count) + added


def pairs(path: Path) -> set[tuple[str, int]]:
    """The (node, number) pairs of a result in JSON."""
    result = json.loads(path.read_text())
    numbers = result.get("number", range(len(result["communities"])))
    numbered = zip(numbers, result["communities"], strict=True)
    return {(node, number) for number, members in numbered for node in members}


def main() -> None:
    """Print a row for each share and method."""
    parser = arguments(__doc__)
    parser.add_argument("graph", type=Path, help="an edge list, such as SNAP's DBLP")
    parser.add_argument(
        "--share", type=float, nargs="+", default=[0.001, 0.01], help="of the edges to replace"
    )
    parser.add_argument("--methods", nargs="+", default=["auto", "cohesive", "leiden", "louvain"])
    given = parser.parse_args()
    edges = read_edges(given.graph)
    rows: list[list[object]] = []
    with tempfile.TemporaryDirectory() as name:
        files = ["old", "new", "added", "removed", "before", "after"]
        old, new, added, removed, before, after = (Path(name) / file for file in files)
        for share in given.share:
            then, now = set(edges), set(changed(edges, share, 1))
            for path, listed in (old, then), (new, now), (added, now - then), (removed, then - now):
                path.write_text("".join(f"{u} {v}\n" for u, v in listed))
            for method in given.methods:
                common = ["--method", method, "--threads", given.threads, "--format", "json"]
                detect = [given.coterie, "detect", *common, "--timings", "-o"]
                measure([*detect, before, old])
                known, row = pairs(before), [f"{share:.1%}", method]
                fresh = best([*detect, after, new], given.repeats, "compute_s").timing("compute_s")
                figures = [fresh]
                for graph in [new], [old, "--added", added, "--removed", removed]:
                    update = [*detect, after, *graph, "--previous", before]
                    seconds = best(update, given.repeats, "compute_s").timing("compute_s")
                    figures += [seconds / fresh, len(known & pairs(after)) / len(known)]
                rows.append([*row, *figures])
    header = ["changed", "method", "fresh s", "ratio", "kept", "ratio, given", "kept, given"]
    print_table(header, rows)


if __name__ == "__main__":
    main()
