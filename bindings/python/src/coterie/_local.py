"""The cluster around a few nodes, found without looking at the rest of the graph."""

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field, fields
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _types as t
from ._calls import Call, Kept, run
from ._edges import as_weights, listed, objects
from ._graph import Graph, GraphLike, as_graph
from ._native import Handle, argument, copied, join, split, warn, with_integers
from ._picture import Picture, Positions, as_positions
from .errors import ArgumentError, Message
from .options import LocalOptions, PlotOptions


@dataclass(frozen=True)
class Candidate:
    """A node that a definition is to judge, and the cluster that it is judged against."""

    node: Any
    """Its id."""
    members: list[Any]
    """They include a node that is up for removal."""
    is_member: bool
    """Whether it is up for removal, and not for addition."""
    degree: int
    """The number of its neighbours."""
    strength: float
    """The weight of its edges."""
    inner_degree: int
    """The number of the node's neighbours in the cluster."""
    inner_strength: float
    """The weight of its edges into the cluster."""
    cluster_degree: int
    """The sum of the members' degrees."""
    cluster_strength: float
    """The sum of the members' strengths."""
    cluster_inner_strength: float
    """Each inner edge counts twice."""
    coefficient: float
    """That of the current level, which relaxing raises."""


MEASURES = [item.name for item in fields(Candidate)][3:]
Judge = Callable[[Candidate], bool | tuple[bool, float, float]]
"""Says whether the node moves. Ranks and relaxing also need its quality and its threshold."""
Relax = Callable[[float, float], float]
"""Takes the coefficient and a suggestion for the next. Returns the next, or 0 to stop."""


class QueryOptions(LocalOptions, total=False):
    should_add: Judge | None
    """With `should_remove`, a definition of your own: whether a neighbour joins."""
    should_remove: Judge | None
    """Whether a member leaves."""
    relax: Relax | None
    """Gives the coefficient of each further level."""


@dataclass(frozen=True, eq=False)
class Cluster:
    """The outcome of one query."""

    members: list[Any]
    """The ids in the cluster."""
    figures: dict[str, float]
    """They are "size", "iterations", "conductance", and "truncated": 1 if `max_size` ended it."""
    ranks: dict[Any, float] = field(repr=False)
    """Of the members and neighbours that were judged last. Empty under detail="members"."""
    levels: list[list[Any]] = field(repr=False)
    """The cluster at each level. Only the hierarchical engine has several."""
    coefficients: list[float] = field(repr=False)
    """The coefficient of each level."""
    history: dict[str, NDArray[Any]] = field(repr=False)
    """Every judgement, under detail="history"."""
    warnings: Sequence[Message] = field(default=(), repr=False)
    """Those of the whole call, which may have had other queries too."""
    _kept: Kept = field(default=Kept(), repr=False)

    def top(self, count: int = 10) -> dict[str, NDArray[Any]]:
        """The best nodes near the sources, best first: the columns node, rank and member.

        The sources are left out. If the cluster is too small, its neighbours follow.
        """
        handle, graph, query = self._in_graph("take the top of")
        if operator.index(count) < 0:
            raise ArgumentError(f"count: {count} is negative")
        count = min(operator.index(count), graph.node_count)
        best = with_integers(abi.coterie_clusters_top(handle, graph, query, count), "node")
        return best | {"node": graph.ids[best["node"]], "member": best["member"].astype(bool)}

    def plot(
        self, *, positions: Positions | None = None, **options: Unpack[PlotOptions]
    ) -> Picture:
        """Draws the cluster among its neighbours. Sources have a ring, and sizes follow ranks."""
        handle, graph, query = self._in_graph("plot")
        points = as_positions(positions, graph)
        return Picture(run(abi.coterie_plot_cluster, graph, handle, query, points, **options))

    def _in_graph(self, action: str) -> tuple[Handle, Graph, int]:
        handle, graph, query = self._kept.need(action)
        if graph is None:
            raise ArgumentError(f"cannot {action} a cluster whose graph is a function")
        return handle, graph, query


def local_cluster(graph: GraphLike, sources: Any, **options: Unpack[QueryOptions]) -> Cluster:
    """The cluster around `sources`, which is one id, or a list, set or array of ids.

    `graph` may be a function from an id to its neighbours, or to a mapping from those to weights.
    It is asked at most once for each node, and must list each edge from both ends. `should_add`
    and `should_remove` together make a definition of your own. All run on the calling thread.
    """
    return local_clusters(graph, [sources], **options)[0]


def local_clusters(
    graph: GraphLike, queries: Iterable[Any], **options: Unpack[QueryOptions]
) -> list[Cluster]:
    """`local_cluster` for the sources in each query: in parallel, unless it has to call Python."""
    add, remove = options.pop("should_add", None), options.pop("should_remove", None)
    relax, call = options.pop("relax", None), Call(options, t.coterie_local_options)
    offsets, sources = join([as_sources(query) for query in listed(queries)])
    filled, built = call.filled[t.coterie_local_options], None
    leading: tuple[Any, ...]
    # A view of NetworkX edges can be called too, but it is not a function of neighbours.
    if callable(graph) and not isinstance(graph, Iterable):
        explored = Explored(graph)
        name, nodes = explored.name, explored.number(sources)
        answer = call.callback(t.coterie_neighbors_callback, explored.answer)
        leading = abi.coterie_local_lazy, answer, None
    else:
        built = as_graph(graph, options)
        ids, leading = built.ids, (abi.coterie_local_many, built)
        name, nodes = (lambda nodes: listed(ids[nodes])), built._find(sources, "sources")
    for role, judge in ("should_add", add), ("should_remove", remove):
        if judge is not None:
            setattr(filled, role, call.callback(t.coterie_judge_callback, judging(judge, name)))
    if relax is not None:
        filled.relax = call.callback(t.coterie_relax_callback, relaxing(relax))
    handle = call(*leading, len(offsets) - 1, offsets, nodes)
    figures = {key: it.tolist() for key, it in abi.coterie_clusters_figures(handle).items()}
    warnings, found = warn(abi.coterie_clusters_messages(handle)), []
    for query in range(len(offsets) - 1):
        own = {key: column[query] for key, column in figures.items()}
        found.append(cluster(Kept(handle, built, query), own, warnings, filled.detail, name))
    return found


Naming = Callable[[NDArray[Any]], list[Any]]


def as_sources(query: Any) -> list[Any]:
    """What can be an id, such as a tuple, is one."""
    many = isinstance(query, range) or not isinstance(query, Hashable)
    return in_order(query) if many else [query]


def in_order(nodes: Iterable[Any]) -> list[Any]:
    """The order of a set of strings differs between runs, and must not reach a result."""
    return sorted(nodes, key=repr) if isinstance(nodes, Set) else listed(nodes)


class Explored:
    """The part of a graph that a function of neighbours has shown so far."""

    def __init__(self, neighbors: Callable[[Any], Any]) -> None:
        self.neighbors = neighbors
        self.ids: list[Any] = []
        self.index: dict[Any, int] = {}

    def number(self, ids: list[Any]) -> NDArray[np.uint32]:
        for node in ids:
            if self.index.setdefault(node, len(self.ids)) == len(self.ids):
                self.ids.append(node)
        return np.array([self.index[node] for node in ids], dtype=np.uint32)

    def name(self, nodes: NDArray[Any]) -> list[Any]:
        return [self.ids[node] for node in nodes.tolist()]

    def answer(self, node: int, count: Any, neighbors: Any, weights: Any) -> None:
        found = self.neighbors(self.ids[node])
        nodes = self.number(in_order(found))
        # The library copies the arrays only once this has returned.
        self.lent = [argument(nodes, neighbors._type_)]
        count[0], neighbors[0] = len(nodes), self.lent[0]
        if isinstance(found, Mapping):
            self.lent.append(argument(as_weights(objects(found.values())), weights._type_))
            weights[0] = self.lent[1]


def judging(judge: Judge, name: Naming) -> Callable[..., None]:
    def answer(pointer: Any, moves: Any, quality: Any, threshold: Any) -> None:
        given = pointer[0]
        (node,) = name(np.array([given.node]))
        members = name(copied(given.member_count, given.members))
        measures = [getattr(given, measure) for measure in MEASURES]
        verdict: Any = judge(Candidate(node, members, bool(given.is_member), *measures))
        if isinstance(verdict, tuple):
            verdict, quality[0], threshold[0] = verdict
        if not isinstance(verdict, bool | np.bool_):
            raise TypeError(
                f"a definition returns a bool or (bool, quality, threshold), not {verdict!r}"
            )
        moves[0] = int(verdict)

    return answer


def relaxing(relax: Relax) -> Callable[..., None]:
    def answer(coefficient: float, following: Any) -> None:
        following[0] = relax(coefficient, following[0])

    return answer


def cluster(
    kept: Kept, figures: dict[str, float], warnings: list[Message], detail: int, name: Naming
) -> Cluster:
    handle, _, query = kept.items
    offsets, members, coefficients = abi.coterie_clusters_levels(handle, query)
    levels = split(offsets, name(members))
    ranks: dict[Any, float] = {}
    history: dict[str, NDArray[Any]] = {}
    if detail != t.COTERIE_DETAIL_MEMBERS:
        nodes, values = abi.coterie_clusters_ranks(handle, query)
        ranks = dict(zip(name(nodes), values.tolist(), strict=True))
    if detail == t.COTERIE_DETAIL_HISTORY:
        counts = "level", "iteration", "step", "node", "action"
        history = with_integers(abi.coterie_clusters_history(handle, query), *counts)
        history["node"] = objects(name(history["node"]))
        history["action"] = np.array(t.CHOICES["action"])[history["action"]]
    members = list(levels[-1])
    return Cluster(members, figures, ranks, levels, coefficients.tolist(), history, warnings, kept)
