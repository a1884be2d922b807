"""Louvain and Leiden beside GVE-Louvain and GVE-Leiden (Sahu), which you build yourself.

Build each with OpenMP, and with MAX_THREADS defined as --threads. They give the mean time of five
runs in one process, so ours is taken in the same way, through the C library beside --coterie. The
time of one run of the command, in a new process, is shown too.
"""

import ctypes
import re
import tempfile
import time
from pathlib import Path
from statistics import mean, median

import numpy as np
from common import arguments, measure, print_table
from compare import Bench

RUNS_IN_A_PROCESS = 5


class Control(ctypes.Structure):
    """`coterie_control`."""

    _fields_ = (
        ("struct_size", ctypes.c_size_t),
        ("threads", ctypes.c_size_t),
        ("progress", ctypes.c_void_p),
        ("user_data", ctypes.c_void_p),
    )


def warm_seconds(library: Path, edge_list: Path, method: str, seed: int, threads: int) -> float:
    """The mean time of several calls in this process."""
    functions, size = ctypes.CDLL(str(library)), ctypes.c_size_t

    def call(name: str, *values: object) -> None:
        if getattr(functions, f"coterie_{name}")(*values) != 0:
            raise SystemExit(f"coterie_{name} failed")

    ends = np.loadtxt(edge_list, dtype=np.uint32).T.copy()
    edges = (size(int(ends.max()) + 1), size(ends.shape[1]), ends[0].ctypes, ends[1].ctypes)
    control = ctypes.byref(Control(ctypes.sizeof(Control), threads))
    graph, settings, result = (ctypes.c_void_p() for _ in range(3))
    call("graph_from_edges", *edges, None, None, control, ctypes.byref(graph))
    call("settings_new", ctypes.byref(settings))
    call("settings_set_integer", settings, b"seed", ctypes.c_uint64(seed))
    start = time.perf_counter()
    for _ in range(RUNS_IN_A_PROCESS):
        call("detect", graph, method.encode(), settings, None, control, ctypes.byref(result))
        functions.coterie_result_free(result)
    seconds = (time.perf_counter() - start) / RUNS_IN_A_PROCESS
    functions.coterie_settings_free(settings)
    functions.coterie_graph_free(graph)
    return seconds


def as_matrix_market(edge_list: Path) -> Path:
    """An edge list over ids from 0 as the lower triangle of a matrix."""
    edges = np.loadtxt(edge_list, dtype=np.int64)[:, ::-1] + 1
    header = "%%MatrixMarket matrix coordinate pattern symmetric\n"
    sizes = f"{edges.max()} {edges.max()} {len(edges)}"
    path = edge_list.with_suffix(".mtx")
    np.savetxt(path, edges, fmt="%d", header=header + sizes, comments="")
    return path


def run_gve(program: Path, matrix: Path, method: str) -> tuple[float, float]:
    """Seconds and modularity."""
    lines = measure([program, matrix, 0, 0]).stdout.splitlines()
    line = next(line for line in lines if line.endswith(f"{method}StaticOmp"))
    milliseconds, modularity = (
        re.findall(rf"([\d.]+){it}", line)[0] for it in ("ms", " modularity")
    )
    return float(milliseconds) / 1000, float(modularity)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("graphs", nargs="+", type=Path, metavar="GRAPH")
    parser.add_argument("--gve-louvain", type=Path, required=True, metavar="PROGRAM")
    parser.add_argument("--gve-leiden", type=Path, required=True, metavar="PROGRAM")
    options = parser.parse_args()
    library = options.coterie.with_name("libcoterie.so")
    rows: list[list[object]] = []
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options, Path(folder))
        for given in options.graphs:
            graph, _ = bench.clean(given)
            matrix = as_matrix_market(graph)
            for method, peer in [("louvain", options.gve_louvain), ("leiden", options.gve_leiden)]:
                ours, theirs, cold = [], [], []
                for seed in range(1, options.repeats + 1):
                    run = measure([*bench.detect(graph, method), "--seed", seed])
                    modularity = float(re.findall(r"modularity (-?[\d.]+)", run.stderr)[0])
                    cold.append(run.timing("compute_s"))
                    seconds = warm_seconds(library, graph, method, seed, options.threads)
                    ours.append((seconds, modularity))
                    theirs.append(run_gve(peer, matrix, method))
                times = [median(run[0] for run in runs) for runs in (ours, theirs)]
                qualities = [mean(run[1] for run in runs) for runs in (ours, theirs)]
                ratios = [times[1] / seconds for seconds in (times[0], median(cold))]
                rows.append([given.name, method, *times, *ratios, *qualities])
    header = ["seconds", "GVE's", "times as fast", "in a new process", "mean modularity", "GVE's"]
    print_table(["graph", "method", *header], rows)


if __name__ == "__main__":
    main()
