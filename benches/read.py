"""Reading an edge list: time against igraph's Read_Edgelist, and peak memory per edge.

Each graph is a clean list of integer pairs. It is also read with weights, text ids, huge ids and
gzip; igraph reads the same file, by Read_Ncol where Read_Edgelist cannot. With --baseline,
another build of the command is the peer.
"""

import gzip
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import igraph
import numpy as np
from common import arguments, best, measure, print_table

Spelling = Callable[[int, int], str]
SPELLINGS: dict[str, Spelling] = {
    "weighted": lambda u, v: f"{u} {v} {(u + v) % 997 / 1000 + 0.001:.3f}\n",
    "text": lambda u, v: f"n{u} n{v}\n",
    "long-text": lambda u, v: f"ENSP{u:011} ENSP{v:011}\n",
    "huge": lambda u, v: f"{u * 7919 + 4_000_000_000} {v * 7919 + 4_000_000_000}\n",
}


def spelled(graph: Path, kind: str, folder: Path) -> Path:
    """The graph as a file of this kind."""
    if kind == "clean":
        return graph
    path = folder / f"{graph.name}.{kind}"
    if kind == "gzip":
        path.write_bytes(gzip.compress(graph.read_bytes(), 6))
    else:
        pairs = (map(int, line.split()) for line in graph.read_text().splitlines())
        path.write_text("".join(SPELLINGS[kind](*pair) for pair in pairs))
    return path


def igraph_seconds(path: Path, kind: str) -> float:
    """One read by igraph. It has no gzip, so it is given the plain file for that."""
    read = igraph.Graph.Read_Ncol if kind in SPELLINGS else igraph.Graph.Read_Edgelist
    start = time.perf_counter()
    read(str(path), directed=False)
    return time.perf_counter() - start


def write_both_ways(path: Path, edges: int, first_id: int) -> None:
    """Random edges at a mean degree of 20, each listed in both directions."""
    random = np.random.default_rng(1)
    with path.open("w") as file:
        for start in range(0, edges, 100_000):
            size = (min(100_000, edges - start), 2)
            pairs = (random.integers(edges // 10, size=size) + first_id).tolist()
            file.write("".join(f"{u} {v}\n{v} {u}\n" for u, v in pairs))


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("graphs", type=Path, nargs="*")
    parser.add_argument("--kinds", nargs="+", default=["clean", "gzip", *SPELLINGS])
    parser.add_argument("--memory-edges", type=int, default=0, help="such as 10000000")
    parser.add_argument("--baseline", type=Path, help="another build, in place of igraph")
    options = parser.parse_args()

    def reading(path: Path, source: str) -> list[object]:
        # A local query does next to nothing once the graph is read.
        flags = ["--source", source, "--max-size", 2, "--threads", options.threads, "--timings"]
        return [options.coterie, "local", path, *flags]

    with tempfile.TemporaryDirectory() as folder:
        rows: list[list[object]] = []
        for graph, kind in ((graph, kind) for graph in options.graphs for kind in options.kinds):
            path = spelled(graph, kind, Path(folder))
            plain = graph if kind == "gzip" else path
            command = reading(path, plain.read_text().split(maxsplit=1)[0])
            ours = best(command, options.repeats, "read_s").timing("read_s")
            if options.baseline:
                earlier = [options.baseline, *command[1:]]
                theirs = best(earlier, options.repeats, "read_s").timing("read_s")
            else:
                theirs = min(igraph_seconds(plain, kind) for _ in range(options.repeats))
            rows.append([graph.name, kind, ours, theirs, theirs / ours])
        if rows:
            peer = "baseline_s" if options.baseline else "igraph_s"
            print_table(["graph", "file", "read_s", peer, "ratio"], rows)

        rows = []
        for first_id in [0, 4_000_000_000] if options.memory_edges else []:
            path = Path(folder) / "both-ways.txt"
            write_both_ways(path, options.memory_edges, first_id)
            peak = measure(reading(path, str(first_id))).peak_mb
            rows.append([first_id, peak, peak * 1e6 / options.memory_edges])
        if rows:
            print_table(["first id", "peak MB", "bytes per edge"], rows)


if __name__ == "__main__":
    main()
