"""What the benchmarks share: running a program for its time and memory, and reporting ratios."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Measurement:
    """One run of a program."""

    wall_s: float
    peak_mb: float
    stdout: str
    stderr: str

    def timing(self, name: str) -> float:
        """A value from the JSON line that `--timings` ends standard error with."""
        return float(json.loads(self.stderr.splitlines()[-1])[name])


def arguments(description: str | None) -> argparse.ArgumentParser:
    """A parser with the flags that every benchmark takes."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--coterie", type=Path, default=ROOT / "target/release/coterie")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=3, help="runs of each command")
    return parser


def measure(command: Sequence[object]) -> Measurement:
    """Run a program that must succeed.

    GNU time takes the peak: a direct child would inherit this process's own high-water mark.
    """
    words = [str(word) for word in command]
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        run = subprocess.run(
            ["time", "-f", "%M", "-o", peak.name, *words], capture_output=True, text=True
        )
        wall_s = time.perf_counter() - start
        if run.returncode:
            sys.exit(f"{' '.join(words)} failed:\n{run.stderr}")
        return Measurement(wall_s, int(peak.read()) * 1024 / 1e6, run.stdout, run.stderr)


def best(command: Sequence[object], repeats: int, timing: str | None = None) -> Measurement:
    """The fastest of several runs, by one of `--timings`' values or else by the clock."""
    runs = [measure(command) for _ in range(repeats)]
    return min(runs, key=lambda run: run.timing(timing) if timing else run.wall_s)


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Print a Markdown table."""
    for row in [header, ["---"] * len(header), *rows]:
        cells = (f"{cell:.4g}" if isinstance(cell, float) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)
