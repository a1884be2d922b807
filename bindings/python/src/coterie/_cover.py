"""Communities, whether found, read or given."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import chain
from numbers import Integral
from typing import Any, Unpack, overload

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _types as t
from ._calls import Call, Kept, Part, part
from ._display import cover_html
from ._edges import as_frame, is_instance, is_missing, is_table, listed, objects
from ._graph import Graph, GraphLike, as_graph, is_path
from ._ids import Order
from ._keywords import result_format
from ._libraries import vertex_ids
from ._native import FilePath, Handle, join, note, split
from ._tables import Caller, FrameKind
from .errors import ArgumentError, InputError
from .options import CoverReadOptions

CoverLike = Iterable[Any] | Mapping[Any, Any] | FilePath
"""A Cover, collections of ids, a mapping from id to a label or a list of labels, a label for each
node in order, a frame with the columns node and community, a clustering of igraph or CDlib, or a
file. A community of edges is their ends."""


class Cover:
    """Communities that may overlap and need not hold every node. Each item is a list of ids."""

    # Also the value in a pickle that has none.
    _order: Order = None
    _caller = Caller()
    _given: NDArray[Any]
    sides: NDArray[np.str_] | None = None
    """In a two-mode graph, "left" or "right" for each of `ids`."""
    _shares: NDArray[np.float64] = part(lambda self: abi.coterie_cover_shares(self._kept.items[0]))
    _largest: NDArray[np.uint32] = part(lambda self: abi.coterie_cover_labels(self._kept.items[0]))
    given_numbers: NDArray[np.int64] = part(
        lambda self: abi.coterie_cover_numbers(self._kept.items[0]).astype(np.int64)
    )
    """The number of each community in the file or the result that it is from."""
    text_labels: list[str] = part(lambda self: abi.coterie_cover_text_labels(self._kept.items[0]))
    """The text, such as "Sales", that each had there or in `previous`. Empty if none had any."""

    def __init__(self, handle: Handle, graph: Graph) -> None:
        offsets, members, self._strengths = abi.coterie_cover_communities(handle)
        self._kept = Kept(handle, graph)
        self.ids: NDArray[Any] = graph.ids
        """Every node of the graph, in the library's order."""
        self._order, self._caller = graph._order, graph._caller
        self.sides, self._given = graph.sides, graph._given
        self.offsets: NDArray[np.int64] = offsets
        """Community c is `ids[members[offsets[c] : offsets[c + 1]]]`."""
        self.members: NDArray[np.uint32] = members
        """The positions in `ids` of the members of all communities, one after the other."""

    def __getstate__(self) -> dict[str, Any]:
        parts = (it for it in dir(type(self)) if isinstance(getattr(type(self), it, None), Part))
        return {name: getattr(self, name) for name in parts} | vars(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        vars(self).setdefault("given_numbers", self.numbers)
        vars(self).setdefault("text_labels", [])
        if "_shares" not in state:
            # A pickle of an earlier release has only strengths, and shares in proportion to them.
            _, communities, strengths = self._entries()
            self._shares = strengths / np.bincount(self.members, strengths)[self.members]
            ranked = np.lexsort((communities, -strengths))
            nodes, first = np.unique(self.members[ranked], return_index=True)
            self._largest = np.full(len(self.ids), t.COTERIE_NO_LABEL, dtype=np.uint32)
            self._largest[nodes] = communities[ranked[first]]

    @cached_property
    def communities(self) -> list[list[Any]]:
        """The ids in each community."""
        return split(self.offsets, self.ids[self.members])

    @cached_property
    def strengths(self) -> list[list[float]]:
        """How strongly each member of each community belongs: above 0, and at most 1."""
        return split(self.offsets, self._entries()[2])

    @cached_property
    def shares(self) -> list[list[float]]:
        """How much of its node each membership holds. A node's shares add up to 1.

        From "auto" and "hierarchy" they divide the weight of its edges, and so rank memberships
        that are equally sure. Otherwise they are in proportion to the strengths.
        """
        return split(self.offsets, self._shares)

    @property
    def nodes(self) -> NDArray[Any]:
        """The ids in your order: that of the graph object, the matrix's rows or `Graph(nodes=)`.

        Plain edges have no order, and then this is `ids`.
        """
        return self.ids if self._order is None else self.ids[self._order]

    @property
    def numbers(self) -> NDArray[np.int64]:
        """The number of each community, which here is its position."""
        return np.arange(len(self), dtype=np.int64)

    @cached_property
    def labels(self) -> NDArray[np.int64]:
        """For each of `nodes`, the community of its largest share (the first of equals), or -1."""
        return np.append(self.numbers, -1)[self._positions()]

    def _positions(self) -> NDArray[np.int64]:
        """`labels`, as positions."""
        largest = self._largest if self._order is None else self._largest[self._order]
        return np.where(largest == t.COTERIE_NO_LABEL, -1, largest.astype(np.int64))

    def _entries(self) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float64]]:
        """For each membership: its node's position in `nodes`, its community and its strength."""
        rows = self.members if self._order is None else np.argsort(self._order)[self.members]
        communities = np.repeat(np.arange(len(self)), np.diff(self.offsets))
        strengths = np.ones(len(rows)) if self._strengths is None else self._strengths
        return rows.astype(np.int64), communities, strengths

    @cached_property
    def memberships(self) -> dict[Any, list[int]]:
        """For every id, the `numbers` of its communities."""
        found: dict[Any, list[int]] = {node: [] for node in self.ids.tolist()}
        for number, community in zip(self.numbers.tolist(), self.communities, strict=True):
            for node in community:
                found[node].append(number)
        return found

    @property
    def overlapping(self) -> list[Any]:
        """The ids that are in several communities."""
        return listed(self.ids[np.bincount(self.members, minlength=len(self.ids)) > 1])

    def to_table(self, *, shares: bool = False) -> dict[str, NDArray[Any]]:
        """The columns node, community, strength, any label and, with `shares`, share.

        A two-mode graph adds side. Where the sides share ids, node has the id as it was given.
        """
        _, positions, strengths = self._entries()
        numbers = self.numbers[positions]
        columns = {"node": self.ids[self.members], "community": numbers, "strength": strengths}
        if self.sides is not None:
            columns |= {"node": self._given[self.members], "side": self.sides[self.members]}
        if self.text_labels:
            columns["label"] = objects(self.text_labels)[positions]
        return columns | {"share": self._shares.copy()} if shares else columns

    def to_frame(self, kind: FrameKind | None = None, *, shares: bool = False) -> Any:
        """`to_table` as a frame, by default of the kind that the edges came in."""
        return self._caller.frame(self.to_table(shares=shares), kind)

    def to_sparse(self, *, shares: bool = False) -> Any:
        """The strengths, or the `shares`, as a SciPy csr_array with a row for each of `nodes`."""
        from scipy.sparse import csr_array

        rows, communities, strengths = self._entries()
        values = self._shares if shares else strengths
        return csr_array((values, (rows, communities)), shape=(len(self.ids), len(self)))

    def to_vertex_cover(self, graph: Any) -> Any:
        """An igraph.VertexCover of `graph`, whose vertex names, or else indices, are the ids."""
        from igraph import VertexCover

        vertex = self._vertices(graph)
        return VertexCover(graph, [sorted(map(vertex.__getitem__, ids)) for ids in self])

    def to_vertex_clustering(self, graph: Any) -> Any:
        """`labels` as an igraph.VertexClustering. A node without one gets a cluster of its own."""
        from igraph import VertexClustering

        vertex = self._vertices(graph)
        membership = np.full(len(vertex), -1)
        membership[[vertex[node] for node in self.nodes.tolist()]] = self._positions()
        alone = membership < 0
        membership[alone] = len(self) + np.arange(alone.sum())
        weights = {"weights": "weight"} if "weight" in graph.es.attributes() else {}
        return VertexClustering(graph, membership.tolist(), modularity_params=weights)

    def _vertices(self, graph: Any) -> dict[Any, int]:
        if not is_instance(graph, "igraph", "Graph"):
            raise TypeError(f"graph: must be an igraph.Graph, not {type(graph).__name__}")
        vertex = {node: index for index, node in enumerate(vertex_ids(graph))}
        for node in self.ids.tolist():
            if node not in vertex:
                raise ArgumentError(f"graph: it has no vertex {node!r}")
        return vertex

    def to_cdlib(self, graph: Any = None) -> Any:
        """A cdlib.NodeClustering, which sorts them by size. Its own scores need the `graph`."""
        from cdlib import NodeClustering

        name = f"coterie {getattr(self, 'method', '')}".strip()
        communities = [list(ids) for ids in self]
        return NodeClustering(communities, graph, name, {}, overlap=bool(self.overlapping))

    def write(self, path: FilePath, format: str | None = None) -> None:
        """Writes a file in one of the command's formats, whole or not at all.

        The default is "parquet" for a `path` that ends so, and else "cover".
        """
        abi.coterie_cover_write(*self._kept.need("write"), result_format(path, format), path)

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __iter__(self) -> Iterator[list[Any]]:
        return iter(self.communities)

    @overload
    def __getitem__(self, position: int) -> list[Any]: ...
    @overload
    def __getitem__(self, position: slice) -> list[list[Any]]: ...
    def __getitem__(self, position: int | slice) -> list[Any]:
        return self.communities[position]

    def __repr__(self) -> str:
        counts = f"{len(self.ids)} nodes, {len(self.overlapping)} overlapping"
        return f"<{type(self).__name__} of {len(self)} communities: {counts}>"

    def _repr_html_(self) -> str:
        return cover_html(self)


def read_cover(path: FilePath, graph: GraphLike, **options: Unpack[CoverReadOptions]) -> Cover:
    """Reads communities of the nodes of `graph`, such as a ground truth, from a file."""
    call, built = Call(options, t.coterie_cover_read_options), as_graph(graph, options)
    handle = call(abi.coterie_cover_read, path, built)
    note(abi.coterie_cover_messages(handle))
    return Cover(handle, built)


def graph_of(cover: object) -> Graph | None:
    return cover._kept.items[1] if isinstance(cover, Cover) and cover._kept.items else None


def as_lists(cover: Any, name: str, known: Graph | Cover | None = None) -> list[list[Any]]:
    """The ids in each community. `known` has the nodes, if anything does."""
    if isinstance(cover, Cover):
        return cover.communities
    if is_instance(cover, "cdlib", "NodeClustering"):
        return [listed(community) for community in cover.communities]
    if is_instance(cover, "cdlib", "EdgeClustering"):
        ends = ((node for edge in edges for node in edge[:2]) for edges in cover.communities)
        return [list(dict.fromkeys(nodes)) for nodes in ends]
    if is_instance(cover, "igraph", "VertexClustering", "VertexCover"):
        ids = vertex_ids(cover.graph)
        if known is not None and set(ids).isdisjoint(known.ids.tolist()):
            ids = range(len(ids))
        return [[ids[vertex] for vertex in community] for community in cover]
    if is_labelling(cover := unframed(cover, name, known)):
        return grouped(cover.items(), name)
    items = listed(cover)
    flat = [isinstance(item, str | bytes) or not isinstance(item, Iterable) for item in items]
    if any(flat):
        # Text ids of plain edges have an order that the caller cannot be assumed to know.
        ordered = known is not None and (known._order is not None or known.ids.dtype.kind == "i")
        if known is None or not ordered or not all(flat) or len(items) != len(known.ids):
            raise TypeError(
                f"{name}: give collections of ids, or a mapping from id to label; a plain list of "
                "labels needs a graph whose nodes have an order, and one label for each"
            )
        pairs = zip(known.nodes.tolist(), items, strict=True)
        return grouped(((node, it) for node, it in pairs if is_missing(it) or it != -1), name)
    communities = [listed(community) for community in items]
    if are_labels(communities, None if known is None else len(known.ids)):
        raise InputError(
            f"{name}: these {len(items)} lists look like the labels of each node, not like "
            "communities; give dict(zip(nodes, labels))"
        )
    return communities


def unframed(cover: Any, name: str, known: Graph | Cover | None = None) -> Any:
    """A frame of memberships as a mapping from id to labels, and anything else as it is."""
    if not is_table(cover) or is_instance(cover, "pyarrow", "Array", "ChunkedArray"):
        return cover
    frame, labels = as_frame(cover), defaultdict(list)
    if not {"node", "community"} <= set(frame.columns):
        raise InputError(f"{name}: a frame needs the columns node and community")
    nodes = frame["node"].to_list()
    is_marked = known is not None and known.sides is not None and known._given is not known.ids
    if is_marked and "side" in frame.columns:
        nodes = list(zip((side[0].upper() for side in frame["side"].to_list()), nodes, strict=True))
    for node, label in zip(nodes, frame["community"].to_list(), strict=True):
        labels[node].append(label)
    return labels


def is_labelling(cover: object) -> bool:
    return isinstance(cover, Mapping) or is_instance(cover, "pandas", "Series")


def each_label(labelled: Iterable[tuple[Any, Any]]) -> list[tuple[Any, Any]]:
    many = list, set, frozenset
    return [(node, one) for node, it in labelled for one in (it if isinstance(it, many) else [it])]


def grouped(labelled: Iterable[tuple[Any, Any]], name: str) -> list[list[Any]]:
    groups: dict[Any, list[Any]] = {}
    for node, label in each_label(labelled):
        if is_missing(label):
            raise InputError(f"{name}: node {node!r} has a missing label")
        groups.setdefault(label, []).append(node)
    return list(groups.values())


def are_labels(rows: list[list[Any]], node_count: int | None) -> bool:
    """Lists of labels outnumber the values in them, and repeat. Real communities do not do both."""
    if len(rows) <= len(set().union(*rows)) or not any(rows):
        return False
    distinct = len(set(map(frozenset, rows)))
    if len(rows) == node_count:
        return distinct < len(rows)
    filled = sum(map(bool, rows))
    return filled > 3 and 2 * distinct <= filled


def as_handle(cover: CoverLike, graph: Graph, name: str) -> Any:
    """The cover on the nodes of `graph`."""
    if is_path(cover):
        cover = read_cover(cover, graph)
    if isinstance(cover, Cover) and graph_of(cover) is graph:
        return cover._kept.items[0]
    cover = unframed(cover, name, graph)
    offsets, ids = join(as_lists(cover, name, graph))
    members = graph._find(ids, name)
    handle = abi.coterie_cover_new(graph.node_count, len(offsets) - 1, offsets, members)
    if not (isinstance(cover, Cover) or is_labelling(cover)):
        return handle
    numbers, labels = numbers_and_labels(cover)
    unused = int(getattr(cover, "figures", {}).get("next_number", 0))
    if not (labels or unused) and numbers == list(range(len(numbers))):
        return handle
    return abi.coterie_cover_numbered(
        handle, len(numbers), np.array(numbers), labels or None, unused
    )


def numbers_and_labels(cover: Any) -> tuple[list[int], list[str]]:
    """What the communities of a Cover or a mapping are known by, in the order of `as_lists`."""
    if isinstance(cover, Cover):
        return cover.given_numbers.tolist(), cover.text_labels
    labels = list(dict.fromkeys(label for _, label in each_label(cover.items())))
    if all(isinstance(label, Integral) and 0 <= int(label) < 2**31 - 2 for label in labels):
        return list(map(int, labels)), []
    return list(range(len(labels))), list(map(str, labels))


def on_shared_nodes(covers: dict[str, Any]) -> tuple[Graph, list[Any]]:
    """The nodes that the covers in memory know of, and the handle of each cover on those."""
    given = {name: cover for name, cover in covers.items() if not is_path(cover)}
    graphs = {graph_of(cover) for cover in given.values()}
    nodes = graphs.pop()
    if graphs or nodes is None:
        ids: list[Any] = []
        known = next((cover for cover in given.values() if isinstance(cover, Cover)), None)
        for name, cover in given.items():
            if isinstance(cover, Cover):
                ids += cover.ids.tolist()
            else:
                covers[name] = as_lists(cover, name, known)
                ids += chain.from_iterable(covers[name])
        nodes = Graph([], nodes=ids)
    return nodes, [as_handle(cover, nodes, name) for name, cover in covers.items()]
