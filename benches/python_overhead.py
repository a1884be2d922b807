"""What the Python package adds to the library's time, from an array of edges to `.communities`.

The library's time is that inside its two long calls (building the graph, and the method) in the
same run. The command's compute_s, which leaves out building the graph, is there to compare with.
Install the package first.
"""

import time
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import coterie
import numpy as np
from common import arguments, best, print_table
from coterie import _abi

spent: list[float] = []


def timed(function: Callable[..., Any]) -> Callable[..., Any]:
    def call(*values: Any) -> Any:
        start = time.perf_counter()
        status = function(*values)
        spent.append(time.perf_counter() - start)
        return status

    return wraps(function, updated=())(call)


def once(edges: Any, method: str, threads: int) -> tuple[float, float]:
    spent.clear()
    start = time.perf_counter()
    communities = coterie.detect(edges, method, threads=threads).communities
    whole = time.perf_counter() - start
    assert communities
    return whole, sum(spent)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("graph", type=Path, help="an edge list of integers")
    parser.add_argument(
        "--methods", nargs="+", default=["auto", "representative", "louvain", "lpa"]
    )
    parser.add_argument("--ids", choices=["integers", "strings"], default="integers")
    given = parser.parse_args()
    edges = np.loadtxt(given.graph, dtype=np.int64, usecols=(0, 1))
    if given.ids == "strings":
        edges = edges.astype(str).astype(object)
    for function in vars(_abi).values():
        if any("coterie_control" in kind.__name__ for kind in getattr(function, "inputs", [])):
            function.function = timed(function.function)
    rows = []
    for method in given.methods:
        whole, library = min(once(edges, method, given.threads) for _ in range(given.repeats))
        command = [given.coterie, "detect", given.graph, f"--method={method}", "--timings"]
        run = best([*command, f"--threads={given.threads}"], given.repeats, "compute_s")
        rows.append([method, whole, library, f"{whole / library - 1:.1%}", run.timing("compute_s")])
    print_table(["method", "Python s", "library s", "added", "command's compute_s"], rows)


if __name__ == "__main__":
    main()
