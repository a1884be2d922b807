"""Time the network view of a planted graph, from files to file, against igraph's layout alone."""

import tempfile
import time
from pathlib import Path

import igraph
from common import arguments, best, measure, print_table


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--nodes", type=int, default=10_000, help="with ten edges for each")
    given = parser.parse_args()
    coterie = [given.coterie, "--threads", given.threads]
    with tempfile.TemporaryDirectory() as folder:
        flags = ["-N", given.nodes, "-k", 20, "--on", given.nodes // 10]
        measure([*coterie, "generate", "lfr", *flags, "-o", folder])
        network, truth = Path(folder, "network.dat"), Path(folder, "community.dat")
        graph = igraph.Graph.Read_Ncol(str(network), directed=False).simplify()
        start = time.perf_counter()
        graph.layout_fruchterman_reingold()
        peer_s = time.perf_counter() - start
        rows = []
        for ending in ["svg", "png", "pdf", "html"]:
            picture = Path(folder, f"network.{ending}")
            plot = [*coterie, "plot", network, truth, "--view", "network", "-o", picture]
            run = best(plot, given.repeats)
            megabytes = picture.stat().st_size / 1e6
            rows.append([ending, run.wall_s, run.wall_s / peer_s, run.peak_mb, megabytes])
    print(f"{graph.vcount()} nodes, {graph.ecount()} edges; igraph's layout: {peer_s:.2f} s\n")
    print_table(["format", "s", "over igraph's layout", "peak, MB", "file, MB"], rows)


if __name__ == "__main__":
    main()
