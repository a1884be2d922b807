"""Finding the communities of a whole graph."""

import ctypes as c
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _types as t
from ._attributes import AttributesLike
from ._calls import Kept, part
from ._cover import Cover, CoverLike, as_handle
from ._edges import listed
from ._graph import Graph, GraphLike, as_attributed, as_graph, check_several, of_kind, take_kinds
from ._keywords import encode, result_format
from ._methods import Settings
from ._native import FilePath, Function, Handle, Table, note, reworded, row, warn, with_integers
from ._previous import as_previous
from .errors import ArgumentError, Message


def fetched(function: Function) -> Any:
    return part(lambda found: found._get(function))


def typed_levels(rows: Table) -> dict[str, Any]:
    rows = {name: np.nan_to_num(column, nan=-1) for name, column in rows.items()}
    flags = {name: rows[name] == 1 for name in ("leaf", "changed") if name in rows}
    return with_integers(rows, "node", "number", "level", "community", "parent", "size") | flags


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
    branches: dict[str, Any] = part(lambda self: self._branches())
    """A row for each branch of a tree: its number, its level from 0 for the top, its parent or -1,
    its size, whether it is a leaf, after an update whether it has changed, and its members."""

    edges: dict[str, NDArray[Any]] = part(lambda self: self._edges())
    """From "links", the columns source, target and community, which is -1 for none."""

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

    def _edges(self) -> dict[str, NDArray[Any]]:
        sources, targets, labels = self._get(abi.coterie_result_edges)
        communities = np.where(labels == t.COTERIE_NO_LABEL, -1, labels.astype(np.int64))
        columns = {"source": self.ids[sources], "target": self.ids[targets]}
        return columns | {"community": communities} if len(labels) else {}

    def _hierarchy(self) -> list[Cover]:
        covers = self._each(abi.coterie_result_hierarchy_size, abi.coterie_result_hierarchy_cover)
        return [Cover(cover, self._result.items[1]) for cover in covers]

    def _parents(self) -> list[list[list[int]]]:
        parents = abi.coterie_result_hierarchy_parents
        return [
            [self._get(parents, level, community).tolist() for community in range(len(cover))]
            for level, cover in enumerate(self.hierarchy)
        ]

    def _branches(self) -> dict[str, Any]:
        handle, rows = self._get(abi.coterie_result_branches)
        members = Cover(handle, self._result.items[1]).communities
        return typed_levels(rows) | {"members": members} if rows else {}

    def at_level(self, level: int) -> "Detection":
        """One level of a tree, from 0 for the top, or of a hierarchy, from 0 for the finest."""
        handle, graph = self._kept.need("take a level from")
        own = abi.coterie_cover_level(handle, encode("level", "int", level))
        return Detection(abi.coterie_result_from_cover(own), graph, self.method)

    def level_table(self) -> dict[str, NDArray[Any]]:
        """Every level as the columns node, level, community and parent, which is -1 at the top.

        An update of a tree adds changed. Any other result adds strength, and any resolution.
        """
        rows = typed_levels(abi.coterie_result_level_table(self._result.need("list levels of")[0]))
        return rows | {"node": self.ids[rows["node"]]}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle of an earlier release lacks these.
        super().__setstate__(
            {"columns": {}, "hierarchy": [], "parents": [], "edges": {}, "branches": {}} | state
        )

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

    def to_table(self, *, shares: bool = False) -> dict[str, NDArray[Any]]:
        """The columns of `Cover.to_table`, and any stability."""
        columns = super().to_table(shares=shares)
        if self.stability is not None:
            columns["stability"] = np.repeat(self.stability, np.diff(self.offsets))
        return columns

    def write(self, path: FilePath, format: str | None = None) -> None:
        """Writes a file in one of the command's formats, whole or not at all.

        The default is "parquet" for a `path` that ends so, and else "cover".
        """
        abi.coterie_result_write(*self._result.need("write"), result_format(path, format), path)


def detect(
    edges: GraphLike,
    method: str = "auto",
    *,
    attributes: AttributesLike = None,
    previous: CoverLike | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **options: Any,
) -> Detection:
    """Finds the communities of a Graph, a graph file, or any edges that Graph takes.

    `method` is one of the command's. The default finds overlapping communities and needs to be told
    nothing; "leiden" finds a partition. The same graph and `seed` give the same result at any
    number of `threads`. coterie.options lists each method's options. Besides those,
    "representative" and "centroid" take a `base_partition`, which maps every id to a label.

    With any method, `min_size` and `max_size` limit the size of a community, and `stability=True`
    scores each by how well it comes back in `resamples` reruns without a tenth of the edges.

    "auto" and "leiden" take the `attributes` of the nodes as evidence, in any form that
    `Graph.with_attributes` takes. For a NetworkX or igraph graph they may also be a list of the
    names of its own, or True for all. The figure "attribute_trust" says how far they counted.

    `bipartite`, `signed`, `use_direction`, `layer_column` and `layer_weights` are those of `Graph`.
    A method that would have to flatten such a graph refuses it.

    "auto", "cohesive", "leiden", "louvain" and "tree" can update a `previous` result of an earlier
    graph: a Detection, a file, or communities in any other form. Those that continue keep their
    `numbers`, and the `fixed` ids keep just the communities that they had. On a graph from
    `Graph.edited`, all but "tree" work only near the changes.

    With `within`, the method divides the `community` of that cover which has this number or text
    label, and keeps the others. A list as `resolution` gives a level of `hierarchy` for each.
    """
    if (within is None) != (community is None):
        raise ArgumentError("within and community: each needs the other")
    several = None
    if isinstance(given := options.get("resolution"), Iterable) and not isinstance(given, str):
        several = np.array([encode("resolution", "float", it) for it in listed(given)])
        options["resolution"] = None
    if sum(it is not None for it in (previous, within, several)) > 1:
        raise ArgumentError("give only one of previous, within and a list as resolution")
    kinds = take_kinds(options)
    settings = Settings(method, options, updating=previous is not None)
    if previous is None and "fixed" in settings.lists:
        raise ArgumentError("fixed: needs previous, which has their memberships")
    edges = of_kind(edges, kinds, options)
    graph = as_attributed(edges, attributes, options)
    start, call = as_previous(previous, graph, settings.call, method), settings.call
    named = method, settings.on(graph)
    if within is not None:
        cover = as_handle(within, graph, "within")
        number = number_of(community, Cover(cover, graph))
        result = call(abi.coterie_detect_within, graph, cover, number, *named)
    elif several is not None:
        result = call(abi.coterie_detect_resolutions, graph, *named, len(several), several)
    else:
        result = call(abi.coterie_detect, graph, *named, start)
    note(abi.coterie_graph_unused_direction(graph))
    found = Detection(result, graph, settings.method)
    warn(found.warnings)
    return found


def number_of(community: object, cover: Cover) -> int:
    if not isinstance(community, str):
        return int(encode("community", "int", community))
    if community not in cover.text_labels:
        raise ArgumentError(f"community: there is none with the label {community!r}")
    return int(cover.given_numbers[cover.text_labels.index(community)])


def detect_many(
    graphs: Iterable[GraphLike], method: str = "auto", **options: Any
) -> list[Detection]:
    """`detect` for each of `graphs`, which are spread over the threads.

    It is the fast way to cluster many small graphs, and gives the results of a call for each. The
    options are those of `detect` that name no nodes. If one graph fails, so does the call.
    """
    check_several(graphs)
    kinds = take_kinds(options)
    settings, built = Settings(method, options), []
    for name in settings.lists:
        raise ArgumentError(f"{name}: names the nodes of one graph, so it needs detect")
    for position, edges in enumerate(graphs.values() if isinstance(graphs, Mapping) else graphs):
        try:
            built.append(as_graph(of_kind(edges, kinds, options), options))
        except Exception as error:
            error.add_note(f"in graph {position} (counting from 0)")
            raise
    pointers = (c.POINTER(t.coterie_result) * len(built))()
    try:
        settings.call(abi.coterie_detect_many, len(built), built, method, settings.handle, pointers)
    finally:
        # A signal may end the call after the library has filled them.
        results = [Handle(pointer) for pointer in pointers if pointer]
    note(dict.fromkeys(it for graph in built for it in abi.coterie_graph_unused_direction(graph)))
    found = [
        Detection(it, graph, settings.method) for it, graph in zip(results, built, strict=True)
    ]
    warn([reworded(it, f"graph {at}: {it}") for at, one in enumerate(found) for it in one.warnings])
    return found
