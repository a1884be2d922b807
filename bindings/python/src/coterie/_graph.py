"""Graphs, and the passage between their ids and the library's node indices."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, Literal, NoReturn, TypeGuard, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _edges, _kinds
from . import _types as t
from ._attributes import AttributesLike, Columns, as_table, own_attributes
from ._calls import Call, run, running
from ._edges import Rows, is_missing, listed, objects
from ._frame import as_text, from_frame, in_layers
from ._ids import Built, build, find_nodes, numbered
from ._keywords import choice
from ._libraries import edge_labels, from_library, is_library_graph, with_own_sides
from ._native import HELD_NOTES, FilePath, Handle, copied, note
from ._points import from_points
from ._tables import Caller
from ._weights import settle_diagonal, settle_negatives
from .errors import ArgumentError, InputError, Message
from .options import (
    GraphOptions,
    KindOptions,
    LabelReadOptions,
    PointsOptions,
    ReadOptions,
    RunOptions,
)

GraphLike = Any
"""A Graph, the path of a graph file, or any edges that Graph takes."""
LAYER_OPTIONS = "layer_column", "layer_weights"


class BuildOptions(GraphOptions, KindOptions, total=False):
    negative_weights: Literal["error", "drop", "absolute"] | None
    """By default they are an error."""
    diagonal: Literal["auto", "keep", "drop"] | None
    """Of an adjacency matrix. "auto" drops it if it is all ones, as for a file. By default it is
    kept, with a note if it is all ones; but a signed or layered graph has "auto"."""


class Graph:
    """An immutable weighted graph. Build one to use the same edges in several calls.

    `edges` is any of these:

    - rows of (source, target) or (source, target, weight): a NumPy array or any iterable;
    - a pandas or Polars frame, lazy or not, or any Arrow table or stream, such as those of PyArrow
      and DuckDB. The three `_column` arguments can name its columns;
    - a NetworkX, igraph or rustworkx graph, where `weight_column` names the edge attribute;
    - a NetworKit graph;
    - a SciPy sparse adjacency matrix;
    - a list or a dict of graphs, frames or matrices, each a layer, whose nodes are matched by id.

    An id is anything hashable. `nodes` adds ids that may have no edge, and gives the order of a
    result's `labels` where `edges` has none. A `weight_column` of "none" ignores the weights, and
    `min_weight` drops the edges that weigh less.

    `bipartite` makes two sides of the two columns, of a matrix's rows and columns, or of a graph
    object's nodes, by NetworkX's attribute "bipartite" or igraph's "type" if it has that. Where the
    sides share ids, a node is ("L", id) or ("R", id). `signed` keeps negative weights, and with
    `use_direction` communities follow the arcs. With any of these, `edges` may be a dense matrix.
    `layer_column` names the column or edge attribute that has each edge's layer, and
    `layer_weights` maps layers to how much they count.
    """

    _caller = Caller()

    def __init__(
        self,
        edges: Any,
        *,
        nodes: Iterable[Hashable] = (),
        source_column: Hashable = None,
        target_column: Hashable = None,
        weight_column: Hashable = None,
        **options: Unpack[BuildOptions],
    ) -> None:
        extra, self._caller = listed(nodes), Caller(edges)
        if extra and _edges.is_sparse(edges):
            raise ArgumentError("nodes: to name the rows of a matrix, use Graph.from_adjacency")
        columns: dict[str, Any] = {"source_column": source_column, "target_column": target_column}
        if layers := as_layers(edges):

            def one(layer: Any, **given: Any) -> Graph:
                if is_path(layer):
                    return read_graph(layer, **columns, **given)
                if _kinds.is_matrix(layer, bool(options.get("bipartite"))) and not is_named:
                    return Graph.from_adjacency(layer, **{"diagonal": "auto", **given})
                return Graph(layer, **columns, **given)

            is_named = any(name is not None for name in columns.values())
            self._adopt(from_layers(layers, one, extra, weight_column, options))
        else:
            rows = as_rows(edges, source_column, target_column, weight_column, options)
            self._adopt(from_rows(rows, extra, weight_column, options))

    @staticmethod
    def from_adjacency(
        matrix: Any,
        ids: Iterable[Hashable] | None = None,
        *,
        weight_column: Literal["none"] | None = None,
        **options: Unpack[BuildOptions],
    ) -> "Graph":
        """The graph of a square matrix, dense or sparse, whose rows have these `ids`.

        Without them, the ids are a frame's labels, or else the positions from 0. The rows and
        columns of a pandas frame are matched by label, so it may be a crosstab of any shape.
        A `weight_column` of "none" takes each entry that is not 0 for an edge of weight 1.
        Several matrices, in a list, a dict or along the first axis of an array, are layers.
        """
        check_unnamed(weight_column)
        given = None if ids is None else listed(ids)
        if layers := as_layers(matrix):

            def one(layer: Any, **own: Any) -> Graph:
                return Graph.from_adjacency(layer, given, **{"diagonal": "auto", **own})

            return adopt(from_layers(layers, one, [], weight_column, options))
        rows = _kinds.from_any_matrix(matrix, bool(options.get("bipartite")), given is not None)
        if given is not None:
            rows = rows._replace(ids=_kinds.distinct_ids(given, len(rows.ids or ()), "ids"))
        return adopt(from_rows(rows, [], weight_column, options))

    @staticmethod
    def from_incidence(
        matrix: Any,
        rows: Iterable[Hashable] | None = None,
        columns: Iterable[Hashable] | None = None,
        **options: Unpack[BuildOptions],
    ) -> "Graph":
        """The two-mode graph of a dense or sparse matrix, with ids for its `rows` and `columns`.

        Without them, the ids are a frame's labels, or else the positions from 0. A result's
        `labels` has the rows first, and then the columns.
        """
        options["bipartite"] = True
        return adopt(from_rows(_kinds.from_incidence(matrix, rows, columns), [], None, options))

    @staticmethod
    def from_points(
        points: Any, ids: Iterable[Hashable] | None = None, **options: Unpack[PointsOptions]
    ) -> "Graph":
        """The graph that joins each row of an array or a frame to its nearest `neighbors`.

        Without `ids`, they are a pandas frame's index, or else the positions from 0. A result's
        `labels` have the order of the rows. A frame's columns of text are left out, with a note.
        An array of float32 or float64 is read where it is, in the order of C or of Fortran.
        """
        return adopt(from_points(points, ids, options))

    def _adopt(self, built: Built) -> None:
        handle, ids, self._order, self._has_plain_ids, notes = built
        self._handle, self._as_parameter_ = handle, handle._as_parameter_
        directed, integers = abi.coterie_graph_kind(handle)
        is_marked, sides = abi.coterie_graph_sides(handle)
        if ids is None and is_marked:
            ids = _kinds.unmarked(self._names)
        elif ids is None:
            ids = abi.coterie_graph_integer_ids(handle) if integers else objects(self._names)
        ids.flags.writeable = False
        node_count, edge_count = abi.coterie_graph_size(handle)
        self.ids: NDArray[Any] = ids
        """The id of each node, in the library's order, which every array but `labels` has."""
        self.node_count: int = node_count
        """The number of nodes."""
        self.edge_count: int = edge_count
        """The number of undirected edges, without self-loops."""
        self.directed: bool = bool(directed)
        """Whether it keeps the direction of its edges as well."""
        self.kinds: list[str] = abi.coterie_graph_kinds(handle)
        """It is "undirected", or else any of "bipartite", "signed", "directed" and "layered"."""
        self.sides: NDArray[np.str_] | None = (
            np.array(t.CHOICES["side"])[sides] if "bipartite" in self.kinds else None
        )
        """In a two-mode graph, "left" or "right" for each of `ids`."""
        names, amounts = abi.coterie_graph_layers(handle)
        self.layers: dict[str, float] = dict(zip(names, amounts.tolist(), strict=True))
        """The name of each layer, if it has any, and how much that counts."""
        self._given = objects(node for _, node in ids) if is_marked else ids
        if is_marked and (whole := _edges.as_integers(self._given)) is not None:
            self._given = whole
        self.notes: list[Message] = note(
            abi.coterie_graph_messages(handle) if notes is None else notes
        )
        """What was done to the input that its owner may not expect."""

    @property
    def nodes(self) -> NDArray[Any]:
        """The ids in the order that the input had, or else that of `ids`."""
        return self.ids if self._order is None else self.ids[self._order]

    def edges(
        self, layer: Hashable = None
    ) -> tuple[NDArray[Any], NDArray[Any], NDArray[np.float64]]:
        """The sources, targets and weights of the undirected edges, without self-loops.

        A graph of another kind gives all its edges or arcs, with their signs, and from the left.
        One that has `layers` gives those of one `layer`.
        """
        if (self.layers or layer is not None) and as_text(layer) not in self.layers:
            raise ArgumentError(f"layer: must be one of {list(self.layers)}, not {layer!r}")
        if not {"bipartite", "signed", "directed", "layered"}.isdisjoint(self.kinds):
            sources, targets, weights, layers = abi.coterie_graph_edges(self)
            own = layers == (list(self.layers).index(as_text(layer)) if self.layers else 0)
            return self.ids[sources[own]], self.ids[targets[own]], weights[own]
        offsets, targets, weights = abi.coterie_graph_adjacency(self)
        degrees = np.diff(copied(self.node_count + 1, offsets)).astype(np.int64)
        sources = np.repeat(np.arange(self.node_count), degrees)
        targets = copied(len(sources), targets)
        weights = copied(len(sources), weights) if weights else np.ones(len(sources))
        once = sources < targets
        return self.ids[sources[once]], self.ids[targets[once]], weights[once]

    def edited(
        self, added: GraphLike = None, removed: GraphLike = None, **options: Unpack[RunOptions]
    ) -> "Graph":
        """This graph without the edges `removed`, and then with those `added`.

        An added edge that is there already gets the new weight, and one to be removed must be
        there. A node stays when its last edge goes. The new graph knows its changes, so that
        `detect(previous=)` with a result of this one works only near them.
        """
        self._need_plain_ids("edited")
        parts = {"added": added, "removed": removed}
        for name, edges in parts.items():
            if not (edges is None or isinstance(edges, Graph) or is_path(edges)):
                edges = Graph(edges, directed=self.directed, **options)
            if edges is not None:
                parts[name] = as_graph(edges, options)
                parts[name]._need_plain_ids(name)
        handle = run(abi.coterie_graph_edit, self, *parts.values(), **options)
        sources = [part for part in (parts["added"], self) if part is not None]
        ids = None
        if any(source.ids.dtype == object for source in sources):
            ids = np.empty(abi.coterie_graph_size(handle)[0], dtype=object)
            for source in sources:
                ids[find_nodes(handle, source._names)] = objects(source.ids.tolist())
        return self._derived(Built(handle, ids))

    def _derived(self, built: Built) -> "Graph":
        graph = adopt(built)
        graph._caller = self._caller
        return graph

    def with_attributes(
        self,
        attributes: AttributesLike,
        *,
        names: Iterable[Any] | None = None,
        attributes_layout: Literal["auto", "long", "wide", "lists"] = "auto",
        **options: Unpack[LabelReadOptions],
    ) -> "Graph":
        """A copy of this graph whose nodes have words, categories or numbers.

        "auto" and "leiden" take them as evidence, `report` lists each community's markers, and
        pictures name communities by those. `attributes` is any of these:

        - a pandas or Polars frame with a row for each node, or of node, attribute and perhaps a
          value. The nodes are its index, or a column that `node_column` can name;
        - a dense or sparse matrix with a row for each of `nodes`, and `names` for its columns;
        - a mapping from id to a value, to a list of tags, or to a mapping of names and values;
        - a NetworkX or igraph graph, for the attributes of its nodes;
        - the path of a file, which the other options are for.

        None and NaN are missing values. Ids that have attributes but no edge become nodes.
        """
        given: list[Any] = []
        if is_path(attributes):
            layout = choice("attributes_layout", attributes_layout, "attributes_layout")
            handle = run(abi.coterie_attributes_read, attributes, self, layout, **options)
        else:
            table = as_table(
                attributes, listed(self.nodes), names, options.pop("node_column", None)
            )
            if any(map(is_missing, given := table.ids)):
                raise InputError("attributes: a node id is missing")
            rows = self, len(given), self._texts(given)
            if isinstance(table, Columns):
                texts = [text for column in table.texts.values() for text in column]
                numbers = np.array([*table.numbers.values()], dtype=np.float64)
                first = len(table.numbers), list(table.numbers), numbers
                second = len(table.texts), list(table.texts), texts
                handle = Call(options)(abi.coterie_graph_with_attributes, *rows, *first, *second)
            else:
                entries = len(table.names), table.names, len(table.rows), *table[2:]
                handle = Call(options)(abi.coterie_graph_with_sparse_attributes, *rows, *entries)
        return self._derived(self._extended(handle, given))

    def _extended(self, handle: Handle, given: list[Any]) -> Built:
        """The caller's ids and order for a graph that has these nodes, and perhaps more."""
        count = abi.coterie_graph_size(handle)[0]
        if count == self.node_count:
            return Built(handle, self.ids, self._order, self._has_plain_ids)
        is_numbered = abi.coterie_graph_kind(handle)[1] and self.ids.dtype != object
        fetch = abi.coterie_graph_integer_ids if is_numbered else abi.coterie_graph_ids
        ids, own = objects(listed(fetch(handle))), find_nodes(handle, self._names)
        ids[find_nodes(handle, self._texts(given))] = objects(given)
        ids[own] = objects(self.ids.tolist())
        first = own if self._order is None else own[self._order]
        order = np.concatenate([first, np.setdiff1d(np.arange(count), own)]).astype(np.uint32)
        integers = _edges.as_integers(ids)
        return Built(handle, ids if integers is None else integers, order, self._has_plain_ids)

    def _need_plain_ids(self, name: str) -> None:
        if not self._has_plain_ids:
            raise ArgumentError(
                f"{name}: to be matched across graphs, ids must be strings, numbers or tuples of "
                "those, and differ as text"
            )

    @cached_property
    def _names(self) -> Any:
        """The library's text for each node."""
        return abi.coterie_graph_ids(self)

    @cached_property
    def _index(self) -> dict[Any, int]:
        return {node: index for index, node in enumerate(self.ids.tolist())}

    def _find(self, ids: Sequence[Any], name: str) -> NDArray[np.uint32]:
        try:
            return np.fromiter(map(self._index.__getitem__, ids), np.uint32, len(ids))
        except KeyError as error:
            raise InputError(f"{name}: the graph has no node {error.args[0]!r}") from None

    def _texts(self, ids: Iterable[Any]) -> list[str]:
        """The library's text for each id. What becomes of an unknown one is for it to say."""
        return [self._names[self._index[node]] if node in self else str(node) for node in ids]

    def __contains__(self, node: object) -> bool:
        return node in self._index

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Graph cannot be pickled; send its edges or its path to the worker")

    def __copy__(self) -> "Graph":
        return self

    def __deepcopy__(self, memo: object) -> "Graph":
        return self

    def __repr__(self) -> str:
        return f"<Graph of {self.node_count} nodes and {self.edge_count} edges>"


def read_graph(path: FilePath, **options: Unpack[ReadOptions]) -> Graph:
    """Reads a graph file, as the command does. Ids are integers if they all are, else strings."""
    return adopt(Built(run(abi.coterie_graph_read, path, **options)))


def adopt(built: Built) -> Graph:
    graph = Graph.__new__(Graph)
    graph._adopt(built)
    return graph


def is_path(value: object) -> TypeGuard[FilePath]:
    return isinstance(value, str | os.PathLike)


def as_graph(edges: GraphLike, options: Mapping[str, Any]) -> Graph:
    """Of the `options`, it takes only those that every long call has."""
    if isinstance(edges, Graph):
        return edges
    return (read_graph if is_path(edges) else Graph)(edges, **running(options))


def as_attributed(
    edges: GraphLike, attributes: AttributesLike, options: Mapping[str, Any]
) -> Graph:
    graph = as_graph(edges, options)
    if attributes is None:
        return graph
    return graph.with_attributes(own_attributes(edges, attributes), **running(options))


def take_kinds(options: Any) -> dict[str, Any]:
    """Takes the options that say what kind of graph some edges are out of those of a call."""
    given = {name: options.pop(name, None) for name in (*_kinds.SWITCHES, *LAYER_OPTIONS)}
    return {name: value for name, value in given.items() if value is not None}


def of_kind(edges: GraphLike, kinds: Mapping[str, Any], options: Mapping[str, Any]) -> GraphLike:
    """The graph that `kinds` ask for. Without any, the edges stay as they are."""
    if not kinds:
        return edges
    if edges is None:
        raise ArgumentError(f"{min(kinds)}: needs a graph")
    if not isinstance(edges, Graph):
        return (read_graph if is_path(edges) else Graph)(edges, **kinds, **running(options))
    for name, value in kinds.items():
        if name in LAYER_OPTIONS or value != (_kinds.SWITCHES[name] in edges.kinds):
            raise ArgumentError(f"{name}: this Graph is already built")
    return edges


def as_layers(edges: Any) -> dict[Any, Any] | None:
    """The layers by name, if `edges` is several graphs."""

    def is_layer(item: Any) -> bool:
        if isinstance(item, list) and isinstance(edges, dict):
            return all(isinstance(row, tuple | list) for row in item[:1])
        is_table = _edges.is_table(item) or _edges.is_sparse(item) or getattr(item, "ndim", 0) == 2
        return is_table or isinstance(item, Graph | os.PathLike) or is_library_graph(item)

    if isinstance(edges, dict):
        return edges if all(map(is_layer, edges.values())) else None
    is_several = isinstance(edges, list | tuple) or getattr(edges, "ndim", 0) == 3
    return dict(enumerate(edges)) if is_several and all(map(is_layer, edges)) else None


def from_layers(
    layers: dict[Any, Any], one: Callable[..., Graph], nodes: list[Any], weight: Any, options: Any
) -> Built:
    """Builds each layer by `one`, unless it is a Graph, and then the graph of them all."""
    if options.pop("layer_column", None) is not None:
        raise ArgumentError("layer_column: each of these graphs is a layer already")
    amounts, graphs = options.pop("layer_weights", None), {}
    held: list[Message] = []
    for name, it in layers.items():
        token = HELD_NOTES.set(held)
        try:
            graphs[name] = it if isinstance(it, Graph) else one(it, weight_column=weight, **options)
        except Exception as error:
            error.add_note(f"in the layer {name!r}")
            raise
        finally:
            HELD_NOTES.reset(token)
    for name, kind in _kinds.SWITCHES.items():
        options[name] = options.get(name) or any(kind in it.kinds for it in graphs.values())
    rows = _kinds.joined(graphs, nodes, options["use_direction"])
    if rows.has_sides and any(map(is_library_graph, layers.values())):
        if len({node for _, node in rows.pairs}) < len(rows.pairs):
            raise InputError("the layers put a node on different sides; declare the sides in each")
    options |= {"layer_weights": amounts, "diagonal": None, "negative_weights": None}
    built = from_rows(rows, nodes, None, options)
    # These two are for the whole graph to give.
    held = [it for it in held if it.code not in ("no_negative_edges", "sides_marked")]
    return built._replace(notes=list(dict.fromkeys([*held, *(built.notes or ())])))


def as_rows(edges: Any, source: Hashable, target: Hashable, weight: Hashable, options: Any) -> Rows:
    layer, bipartite = options.pop("layer_column", None), bool(options.get("bipartite"))
    is_special = any(map(options.get, _kinds.SWITCHES)) and (source, target, layer) == (None,) * 3
    is_matrix = is_special and weight in (None, "none") and _kinds.is_matrix(edges, bipartite)
    if _edges.is_table(edges) and not is_matrix:
        kind = {"bipartite": bipartite, "signed": bool(options.get("signed"))}
        kind["negative"] = kind["signed"] or options.get("negative_weights") in ("drop", "absolute")
        return from_frame(_edges.as_frame(edges), source, target, weight, layer, kind)
    if source is not None or target is not None:
        raise ArgumentError("source_column and target_column are for data frames")
    if rows := from_library(edges, weight):
        rows = rows if layer is None else in_layers(rows, edge_labels(edges, layer))
        rows = with_own_sides(edges, rows) if bipartite else rows
        return (
            _kinds.both_ways(rows) if options.get("use_direction") and not rows.directed else rows
        )
    if layer is not None:
        raise ArgumentError("layer_column: is for files, data frames and graph objects")
    check_unnamed(weight)
    if is_matrix or _edges.is_sparse(edges):
        return _kinds.from_any_matrix(edges, bipartite)
    if isinstance(edges, np.ndarray):
        return _edges.from_array(edges, weight is None)
    return _edges.from_tuples(edges, weight is None)


def check_unnamed(weight: Hashable) -> None:
    if weight not in (None, "none"):
        raise ArgumentError("weight_column: these edges have no names, so it can only be 'none'")


def check_several(graphs: object, advice: str = "") -> None:
    if is_path(graphs) or isinstance(graphs, Graph) or _edges.is_table(graphs):
        raise TypeError(f"graphs: must be several graphs{advice}")


def from_rows(rows: Rows, nodes: list[Any], weight: Hashable, options: BuildOptions) -> Built:
    negative, diagonal = options.pop("negative_weights", None), options.pop("diagonal", None)
    amounts = options.pop("layer_weights", None)
    if options.pop("layer_column", None) is not None:
        raise ArgumentError("layer_column: a matrix has none; give a list of matrices")
    call = Call({"directed": rows.directed, **options}, t.coterie_graph_options)
    if weight == "none" and rows.weights is not None:
        rows = rows._replace(weights=np.abs(np.sign(rows.weights)))
    if options.get("bipartite"):
        rows, nodes = _kinds.with_sides(rows, nodes)
    is_declared = bool(options.get("bipartite") or rows.layer_names or amounts is not None)
    # A node stays when its edges are dropped.
    rows, ordered = numbered(rows, nodes, must_list=is_declared or negative == "drop")
    notes: list[Message] = []
    if not options.get("signed"):
        rows = settle_negatives(rows, negative, notes)
    elif negative not in (None, "error"):
        raise ArgumentError("negative_weights: cannot be used with `signed=True`")
    elif rows.is_matrix:
        diagonal = diagonal or "auto"
    rows = settle_diagonal(rows, diagonal, notes)
    if is_declared:
        built = _kinds.build_declared(rows, ordered, amounts, call)
    else:
        built = build(rows, ordered, call)
    return built._replace(notes=[*notes, *abi.coterie_graph_messages(built.handle)])
