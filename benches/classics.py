"""The five classic methods against NetworkX, CDlib and SNAP: results, accuracy and speed.

Each flag adds a table. SNAP's programs are examples/cliques and examples/bigclam of
https://github.com/snap-stanford/snap, built with its own flags.
"""

import argparse
import contextlib
import json
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from common import Measurement, arguments, best, measure, print_table

Communities = Iterable[Iterable[Any]]

METHODS = ["percolation", "links", "slpa", "egosplit", "bigclam"]

# The size of a planted graph on which the Python peer takes seconds, and our flags for its work.
SAME_WORK = {
    "percolation": (20_000, "--clique-size 4"),
    "links": (4000, ""),
    "slpa": (1000, "--iterations 21"),
    "egosplit": (1000, "--ego-partitioner louvain"),
    "bigclam": (1000, "--communities 25"),
}


def peers() -> dict[str, Callable[[Any], Communities]]:
    """NetworkX's clique percolation and CDlib's other methods, at their defaults."""
    import networkx as nx

    with contextlib.redirect_stdout(sys.stderr):
        from cdlib import algorithms

    def links(graph: Any) -> Communities:
        clusters = algorithms.hierarchical_link_community(graph).communities
        return [{end for edge in edges for end in edge} for edges in clusters if len(edges) > 1]

    return {
        "percolation": lambda graph: list(nx.community.k_clique_communities(graph, 4)),
        "links": links,
        "slpa": lambda graph: algorithms.slpa(graph).communities,
        "egosplit": lambda graph: algorithms.egonet_splitter(graph).communities,
        "bigclam": lambda graph: (
            algorithms.big_clam(graph, 25, affiliation_method="threshold").communities
        ),
    }


def read(path: Path) -> Any:
    """Without weights and self-loops."""
    import networkx as nx

    graph = nx.read_edgelist(path, nodetype=int, data=False)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return graph


def canonical(communities: Communities) -> list[list[int]]:
    return sorted(sorted(map(int, members)) for members in communities)


def lines_of(text: str) -> list[list[int]]:
    return canonical(line.split() for line in text.splitlines() if not line.startswith("#"))


class Bench:
    def __init__(self, args: argparse.Namespace, scratch: Path) -> None:
        self.args, self.scratch = args, scratch

    def detect(self, graph: Path, method: str, flags: str = "", repeats: int = 0) -> Measurement:
        command = [self.args.coterie, "detect", graph, "--method", method, *flags.split()]
        command += ["--threads", self.args.threads, "--timings"]
        return best(command, repeats or self.args.repeats, "compute_s")

    def planted(self, nodes: int) -> Path:
        folder = self.scratch / f"lfr{nodes}"
        flags = ["-N", nodes, "--on", nodes // 10, "-o", folder]
        measure([self.args.coterie, "generate", "lfr", *flags])
        return folder / "network.dat"

    def snap_bigclam(self, graph: Path, count: int) -> tuple[Measurement, str]:
        flags = [f"-i:{graph}", f"-c:{count}", f"-nt:{self.args.threads}", f"-o:{self.scratch}/"]
        run = measure([self.args.snap_bigclam, *flags])
        return run, (self.scratch / "cmtyvv.txt").read_text()

    def exact(self, graphs: list[Path]) -> None:
        import networkx as nx

        rows = []
        for path in graphs:
            graph, plain = read(path), self.scratch / "plain.edges"
            nx.write_edgelist(graph, plain, data=False)
            agree = [
                lines_of(self.detect(plain, "percolation", f"--clique-size {size}", 1).stdout)
                == canonical(nx.community.k_clique_communities(graph, size))
                for size in range(3, 7)
            ]
            links = lines_of(self.detect(plain, "links", repeats=1).stdout)
            rows.append([path, all(agree), links == canonical(peers()["links"](graph))])
        print_table(["graph", "percolation of 3 to 6 is NetworkX's", "links is CDlib's"], rows)

    def accuracy(self, folder: Path) -> None:
        covers, jobs = self.scratch / "covers", peers()
        for case in sorted(path.parent for path in folder.glob("*/network.dat")):
            graph, texts = read(case / "network.dat"), {}
            for method in "slpa", "egosplit":
                texts[f"CDlib {method}"] = json.dumps(canonical(jobs[method](graph)))
            if self.args.snap_bigclam:
                rows = (case / "community.dat").read_text().splitlines()
                count = len({label for row in rows for label in row.split()[1:]})
                texts["SNAP bigclam, told"] = self.snap_bigclam(case / "network.dat", count)[1]
            for program, text in texts.items():
                (covers / program).mkdir(parents=True, exist_ok=True)
                (covers / program / case.name).write_text(text)
        batch = [
            self.args.coterie,
            "batch",
            folder,
            "--format",
            "json",
            "--runs",
            self.args.repeats,
        ]
        told = [
            "--method",
            "bigclam",
            "--tell-count",
            "--covers",
            covers,
            "--found-layout",
            "cover",
        ]
        means = json.loads(measure([*batch, "--method", ",".join(METHODS)]).stdout)["means"]
        means += json.loads(measure([*batch, *told]).stdout)["means"]
        means[len(METHODS)]["method"] = "bigclam, told"
        columns = ["method", "nmi_max", "nmi_max_sd", "f_score"]
        print_table(columns, [[row[name] for name in columns] for row in means])

    def python(self) -> None:
        rows = []
        for method, peer in peers().items():
            nodes, flags = SAME_WORK[method]
            graph = read(path := self.planted(nodes))
            start = time.perf_counter()
            peer(graph)
            theirs = time.perf_counter() - start
            ours = self.detect(path, method, flags).timing("compute_s")
            rows.append([f"{method} {flags}", nodes, ours, theirs, theirs / ours])
        print_table(["method", "nodes", "seconds", "Python's", "times as fast"], rows)

    def snap(self) -> None:
        """From file to file, since SNAP's programs time nothing else."""
        rows = []
        if self.args.snap_cliques:
            graph = self.planted(5000)
            # It writes to the current folder, and takes the overlap of two cliques for their size.
            with contextlib.chdir(self.scratch):
                theirs = measure([self.args.snap_cliques, f"-i:{graph}", "-k:3", "-o:found"])
            ours = self.detect(graph, "percolation")
            if lines_of(ours.stdout) != lines_of((self.scratch / "cpm-found.txt").read_text()):
                sys.exit("SNAP's clique percolation differs")
            rows.append(["percolation", ours.wall_s, theirs.wall_s, theirs.wall_s / ours.wall_s])
        if self.args.snap_bigclam:
            graph = self.planted(5000)
            theirs = self.snap_bigclam(graph, 100)[0]
            ours = self.detect(graph, "bigclam", "--communities 100")
            rows.append(["bigclam", ours.wall_s, theirs.wall_s, theirs.wall_s / ours.wall_s])
        print_table(["method", "seconds", "SNAP's", "times as fast"], rows)

    def large(self, graph: Path) -> None:
        runs = {method: self.detect(graph, method, repeats=1) for method in METHODS}
        rows = [[method, run.wall_s, run.peak_mb] for method, run in runs.items()]
        print_table([graph.name, "seconds, file to file", "peak MB"], rows)


def main() -> None:
    parser = arguments(__doc__)

    def path(text: str) -> Path:
        return Path(text).resolve()

    parser.add_argument("--exact", type=Path, nargs="+", help="small edge lists with integer ids")
    parser.add_argument("--accuracy", type=path, help="a folder of LFR cases")
    parser.add_argument("--python", action="store_true", help="time NetworkX and CDlib")
    parser.add_argument("--snap", action="store_true", help="time SNAP's programs")
    parser.add_argument("--large", type=path, help="a graph on which to time all five")
    parser.add_argument("--snap-cliques", type=path, metavar="PROGRAM")
    parser.add_argument("--snap-bigclam", type=path, metavar="PROGRAM")
    args = parser.parse_args()
    if not (args.exact or args.accuracy or args.python or args.snap or args.large):
        parser.error("ask for at least one table")
    if args.snap and not (args.snap_cliques or args.snap_bigclam):
        parser.error("--snap needs --snap-cliques or --snap-bigclam")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(args, Path(scratch))
        if args.exact:
            bench.exact(args.exact)
        if args.accuracy:
            bench.accuracy(args.accuracy)
        if args.python:
            bench.python()
        if args.snap:
            bench.snap()
        if args.large:
            bench.large(args.large)


if __name__ == "__main__":
    main()
