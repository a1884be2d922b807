"""The time of each way to choose the scale against Leiden's, and on a large hub."""

import sys
import tempfile
from pathlib import Path

from common import arguments, best, print_table

VARIANTS: dict[str, list[str]] = {
    "auto": [],
    "hierarchy": ["--method", "hierarchy"],
    "cohesive": ["--method", "cohesive"],
    "cpm": ["--method", "leiden", "--objective", "cpm", "--resolution", "0.05"],
    "20 communities": ["--method", "leiden", "--communities", "20"],
    "sizes 5 to 100": ["--method", "leiden", "--min-size", "5", "--max-size", "100"],
}


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("graphs", type=Path, nargs="*", help="edge lists")
    parser.add_argument(
        "--hubs", type=int, nargs="+", default=[], metavar="SIZE", help="triangles around one node"
    )
    args = parser.parse_args()
    if not (args.graphs or args.hubs):
        sys.exit("name a graph, or give --hubs")

    def seconds(graph: Path, flags: list[str]) -> float:
        command = [args.coterie, "detect", graph, *flags, "--threads", args.threads, "--timings"]
        return best(command, args.repeats, "compute_s").timing("compute_s")

    def row(graph: Path) -> list[object]:
        leiden = seconds(graph, ["--method", "leiden"])
        return [graph.name, leiden, *(seconds(graph, it) / leiden for it in VARIANTS.values())]

    rows = [row(graph) for graph in args.graphs]
    with tempfile.TemporaryDirectory() as folder:
        for size in args.hubs:
            graph = Path(folder, f"hub of {size}")
            triangles = (f"0 {v}\n0 {v + 1}\n{v} {v + 1}\n" for v in range(1, size, 2))
            graph.write_text("".join(triangles))
            rows.append(row(graph))
    print_table(["graph", "Leiden, s", *(f"{name} / Leiden" for name in VARIANTS)], rows)


if __name__ == "__main__":
    main()
