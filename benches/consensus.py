"""The consensus of noisy copies of a planted graph, against the best single run.

Each copy has a share of its edges replaced by random ones, and is searched with a seed of its own.
"""

import json
import random
import tempfile
from pathlib import Path

from common import arguments, measure, print_table
from update import read_edges


def main() -> None:
    """Print a row for each method and share of noise."""
    parser = arguments(__doc__)
    parser.add_argument("--copies", type=int, default=20)
    parser.add_argument("--noise", type=float, nargs="+", default=[0.2, 0.4, 0.5])
    parser.add_argument("--methods", nargs="+", default=["auto", "leiden"])
    given = parser.parse_args()
    coterie, rows = given.coterie, list[list[object]]()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        planted = ["--nodes", 1000, "--mixing", 0.3, "--overlapping-nodes", 100]
        measure([coterie, "generate", "lfr", *planted, "-o", folder])
        edges = read_edges(folder / "network.dat")
        nodes = sorted({node for edge in edges for node in edge})

        def nmi(found: Path) -> float:
            command = [coterie, "evaluate", found, folder / "community.dat", "--format", "json"]
            return float(json.loads(measure(command).stdout)["nmi_max"])

        for method in given.methods:
            for noise in given.noise:
                results = [folder / f"{seed}.json" for seed in range(given.copies)]
                for seed, result in enumerate(results):
                    rng, copy = random.Random(seed), folder / "copy"
                    noisy = (rng.sample(nodes, 2) if rng.random() < noise else it for it in edges)
                    copy.write_text("".join(f"{u} {v}\n" for u, v in noisy))
                    options = ["--method", method, "--seed", seed, "--format", "json"]
                    measure([coterie, "detect", copy, *options, "-o", result])
                measure([coterie, "consensus", *results, "-o", folder / "consensus.json"])
                each = [nmi(result) for result in results]
                together = nmi(folder / "consensus.json")
                rows.append([method, noise, sum(each) / len(each), max(each), together])
    print_table(["method", "noise", "mean NMI", "best NMI", "consensus NMI"], rows)


if __name__ == "__main__":
    main()
