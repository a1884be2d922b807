"""What the R package adds to the library's time, from an edge data frame to `$communities`.

The library's time is the command's time for the method alone, so building the graph counts against
R. Each graph is an unweighted edge list of integer ids. The package must be installed.

With --small it compares the processor time to build each graph and run Leiden with that of the R
package igraph.
"""

from pathlib import Path
from statistics import median

from common import arguments, best, measure, print_table

RUNS_PER_TURN = 2
SCRIPT = Path(__file__).with_suffix(".R")


def beside_igraph(graphs: list[Path], repeats: int) -> None:
    table = []
    for graph in graphs:
        for line in measure(["Rscript", SCRIPT, "small", graph, repeats]).stdout.splitlines():
            name, *seconds = line.split()
            own, many, peer = (1000 * float(it) for it in seconds)
            table.append([graph.name, name, own, many, peer, own / peer])
    print_table(["graph", "input", "detect ms", "detect_many ms", "igraph ms", "ratio"], table)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("graphs", type=Path, nargs="+")
    parser.add_argument("--methods", nargs="+", default=["auto"])
    parser.add_argument("--ids", default="integer,double,character,factor")
    parser.add_argument("--small", action="store_true")
    options = parser.parse_args()
    if options.small:
        beside_igraph(options.graphs, options.repeats)
        return
    table = []
    for graph in options.graphs:
        for method in options.methods:
            flags = ["--method", method, "--threads", options.threads, "--timings"]
            command = [options.coterie, "detect", graph, *flags]
            in_r = ["Rscript", SCRIPT, "ids", graph, method, options.threads, RUNS_PER_TURN]
            in_r.append(options.ids)
            # They take turns, so that a noisy spell hits all alike.
            library: list[float] = []
            by_ids: dict[str, list[float]] = {}
            for _ in range(options.repeats):
                library.append(best(command, RUNS_PER_TURN, "compute_s").timing("compute_s"))
                for ids, seconds in map(str.split, measure(in_r).stdout.splitlines()):
                    by_ids.setdefault(ids, []).append(float(seconds))
            for ids, times in by_ids.items():
                own, alone = median(times), median(library)
                table.append([graph.name, method, ids, alone, own, own / alone])
    print_table(["graph", "method", "ids", "library s", "R s", "ratio"], table)


if __name__ == "__main__":
    main()
