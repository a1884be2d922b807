"""Finding the communities of a whole graph."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from ._calls import Kept, part
from ._cover import Cover, CoverLike
from ._graph import Graph, GraphLike, as_graph
from ._keywords import choice
from ._methods import Settings
from ._native import FilePath, Function, Handle, Table, row, warn
from ._previous import as_previous
from .errors import ArgumentError, Message


def fetched(function: Function) -> Any:
    return part(lambda found: found._get(function))


class Detection(Cover):
    """What a method found. The parts that a method lacks are empty."""

    representatives: list[Any] = part(
        lambda self: self.ids[self._get(abi.coterie_result_representatives)].tolist()
    )
    """The id that stands for each community."""
    base_partition: NDArray[np.uint32] = fetched(abi.coterie_result_base_partition)
    """A label for each of `ids`, in the partition that an overlapping method started from."""
    levels: list[NDArray[np.uint32]] = part(
        lambda self: self._each(abi.coterie_result_level_count, abi.coterie_result_level)
    )
    """A label for each of `ids` at each level of a multi-level method, finest first."""
    figures: dict[str, float] = part(lambda self: row(self._get(abi.coterie_result_figures)))
    """The method's scores and estimates."""
    candidates: Table = fetched(abi.coterie_result_candidates)
    """The thresholds that a scan chose among."""
    columns: Table = fetched(abi.coterie_result_columns)
    """A row for each community: the method's own figures, and any stability."""
    hierarchy: list[Cover] = part(lambda self: self._hierarchy())
    """The communities at each level of the method "hierarchy", finest first."""
    parents: list[list[list[int]]] = part(lambda self: self._parents())
    """For each level and community, those of the next level that it lies in, main one first."""

    def __init__(self, result: Handle, graph: Graph, method: str) -> None:
        super().__init__(abi.coterie_result_cover(result), graph)
        self._result = Kept(result, graph)
        self.method: str = method
        """The method's name."""
        self.warnings: list[Message] = abi.coterie_result_messages(result)
        """What to know before trusting the result."""

    def _get(self, function: Function, *inputs: int) -> Any:
        return function(self._result.items[0], *inputs)

    def _each(self, count: Function, item: Function) -> list[Any]:
        return [self._get(item, level) for level in range(self._get(count))]

    def _hierarchy(self) -> list[Cover]:
        covers = self._each(abi.coterie_result_hierarchy_size, abi.coterie_result_hierarchy_cover)
        return [Cover(cover, self._result.items[1]) for cover in covers]

    def _parents(self) -> list[list[list[int]]]:
        parents = abi.coterie_result_hierarchy_parents
        return [
            [self._get(parents, level, community).tolist() for community in range(len(cover))]
            for level, cover in enumerate(self.hierarchy)
        ]

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle of an earlier release lacks these.
        vars(self).update({"columns": {}, "hierarchy": [], "parents": []}, **state)

    @property
    def numbers(self) -> NDArray[np.int64]:
        """The number of each community: its position, unless there was a `previous` result."""
        numbers = self.columns.get("number")
        return super().numbers if numbers is None else numbers.astype(np.int64)

    @property
    def stability(self) -> NDArray[np.float64] | None:
        """Under `stability=True`, how well each community comes back in reruns, from 0 to 1."""
        return self.columns.get("stability")

    @property
    def level(self) -> int | None:
        """The position of these communities in `hierarchy`, if there is one."""
        return int(self.figures["level"]) if self.hierarchy else None

    def to_table(self) -> dict[str, NDArray[Any]]:
        """The columns node, community, strength and any stability, for a data frame."""
        columns = super().to_table()
        if self.stability is not None:
            columns["stability"] = np.repeat(self.stability, np.diff(self.offsets))
        return columns

    def write(self, path: FilePath, format: str = "cover") -> None:
        """Writes a file in one of the command's formats, whole or not at all."""
        abi.coterie_result_write(*self._result.need("write"), choice("format", format), path)


def detect(
    edges: GraphLike, method: str = "auto", *, previous: CoverLike | None = None, **options: Any
) -> Detection:
    """Finds the communities of a Graph, a graph file, or any edges that Graph takes.

    `method` is one of the command's. The default finds overlapping communities and needs to be told
    nothing; "leiden" finds a partition. The same graph and `seed` give the same result at any
    number of `threads`. coterie.options lists each method's options. Besides those,
    "representative" and "centroid" take a `base_partition`, which maps every id to a label.

    With any method, `min_size` and `max_size` limit the size of a community, and `stability=True`
    scores each by how well it comes back in `resamples` reruns without a tenth of the edges.

    "auto", "leiden" and "louvain" can update a `previous` result of an earlier graph: a Detection,
    a file, or communities in any other form. Those that continue keep their `numbers`, and the
    `fixed` ids keep just the communities that they had.
    """
    settings = Settings(method, options, updating=previous is not None)
    if previous is None and "fixed" in settings.lists:
        raise ArgumentError("fixed: needs previous, which has their memberships")
    graph = as_graph(edges, options)
    start = as_previous(previous, graph, settings.call)
    result = settings.call(abi.coterie_detect, graph, method, settings.on(graph), start)
    found = Detection(result, graph, settings.method)
    warn(found.warnings)
    return found
