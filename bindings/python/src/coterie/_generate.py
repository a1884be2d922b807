"""Benchmark graphs with known communities."""

from typing import Any, Unpack

from . import _abi as abi
from ._calls import run
from ._cover import Cover
from ._display import Progress
from ._graph import Graph, adopt
from ._ids import Built
from ._native import FilePath, warn
from .errors import Message
from .options import LfrOptions


class Planted:
    """A graph and the communities that it was built around."""

    def __init__(
        self, options: LfrOptions, threads: int | None = None, progress: Progress | None = None
    ) -> None:
        self._options = options
        self._handle = run(abi.coterie_lfr, **{"threads": threads, "progress": progress, **options})
        self.graph: Graph = adopt(Built(abi.coterie_planted_graph(self._handle)))
        """Its ids run from 1."""
        self.truth: Cover = Cover(abi.coterie_planted_truth(self._handle), self.graph)
        """The planted communities."""
        self.warnings: list[Message] = abi.coterie_planted_messages(self._handle)
        """Where the graph falls short of what was asked."""

    def write(self, folder: FilePath) -> None:
        """Writes network.dat and community.dat, laid out as the original program does."""
        abi.coterie_planted_write(self._handle, folder)

    def __reduce__(self) -> tuple[Any, ...]:
        # The same options give the same graph.
        return Planted, (self._options,)

    def __repr__(self) -> str:
        return f"<Planted: {self.graph}, {self.truth}>"


def generate_lfr(**options: Unpack[LfrOptions]) -> Planted:
    """The LFR benchmark: power-law degrees and sizes, with overlap and weights if asked."""
    threads, progress = options.pop("threads", None), options.pop("progress", None)
    planted = Planted(options, threads, progress)
    warn(planted.warnings)
    return planted
