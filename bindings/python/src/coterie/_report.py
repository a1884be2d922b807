"""Tables that describe communities, and name them by their members' annotations."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _types as t
from ._attributes import AttributesLike
from ._calls import Call, Kept
from ._cover import Cover, CoverLike, as_handle
from ._detect import Detection
from ._edges import as_pairs, is_missing, objects
from ._graph import Graph, GraphLike, as_attributed, is_path, of_kind, take_kinds
from ._keywords import TableFormat, choice, encode, format_of
from ._native import FilePath, Handle, note, split, warn, with_integers
from ._tables import Caller, FrameKind
from .errors import ArgumentError, InputError, Message
from .options import ReportRunOptions

AnnotationsLike = Mapping[Any, Any] | Iterable[Any] | FilePath
"""A mapping from id to a term or to a list of terms, (id, term) pairs, a frame of those two
columns, or a file: GMT, GAF, or a table of node and term."""


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """Tables, as pandas.DataFrame and polars.DataFrame take them. See docs/report.md."""

    communities: dict[str, Any]
    """A row for each community."""
    nodes: dict[str, Any]
    """A row for each node."""
    enrichment: dict[str, Any]
    """A row for each enriched term of each community. It is empty without annotations."""
    warnings: list[Message]
    """What to know before trusting the result."""
    _kept: Kept = field(repr=False)
    markers: dict[str, Any] = field(default_factory=dict)
    """A row for each attribute that marks each community. It is empty without attributes."""
    layers: dict[str, Any] = field(default_factory=dict)
    """A row for each community and each layer with an edge inside it, if there are layers."""
    _caller: Caller = field(default=Caller(), repr=False)

    def to_frame(self, table: str = "communities", kind: FrameKind | None = None) -> Any:
        """One of the tables as a frame, by default of the kind that the edges came in."""
        if not isinstance(columns := vars(self).get(table), dict):
            raise ArgumentError(f"table: a report has no table {table!r}")
        return self._caller.frame(columns, kind)

    def write(
        self,
        path: FilePath,
        format: TableFormat | None = None,
        table: Literal["auto", "communities", "nodes", "enrichment", "markers", "layers"] = "auto",
    ) -> None:
        """Writes a file, whole or not at all. By default the end of `path` gives the format.

        The "auto" table is all of them in JSON and xlsx, and otherwise the communities.
        """
        codes = choice("report_table", table, "table"), format_of(path, format, "table_format")
        abi.coterie_report_write(*self._kept.need("write"), *codes, path)

    def __repr__(self) -> str:
        counts = f"{len(self.communities['size'])} communities, {len(self.nodes['node'])} nodes"
        return f"<Report of {counts}, {len(self.enrichment.get('term', ()))} enriched terms>"


def report(
    graph: GraphLike,
    found: CoverLike,
    annotations: AnnotationsLike | None = None,
    *,
    attributes: AttributesLike = None,
    level: int | None = None,
    annotations_format: Literal["auto", "gmt", "table", "gaf"] = "auto",
    **options: Unpack[ReportRunOptions],
) -> Report:
    """Describes each community and each node, with the stability if `found` has it.

    With `annotations`, each community is named by its most enriched terms. With `attributes`, as
    `detect` takes them, or a graph that has some, the report has each community's markers.

    `level` takes that level of a tree or a hierarchy. The column community is a position, and
    number is the community's own.
    """
    graph = of_kind(graph, take_kinds(options), options)
    call = Call(options, t.coterie_report_options, t.coterie_label_read_options)
    built = as_attributed(graph, attributes, options)
    if level is not None and isinstance(found, Detection):
        found, level = found.at_level(level), None
    given, terms = as_handle(found, built, "found"), None
    if level is not None:
        given = abi.coterie_cover_level(given, encode("level", "int", level))
    if is_path(annotations):
        code = choice("annotation_format", annotations_format, "annotations_format")
        terms = call(abi.coterie_annotations_read, annotations, built, code)
    elif annotations is not None:
        terms = as_annotations(annotations, built)
    if terms is not None:
        note(abi.coterie_annotations_messages(terms))
    cover = Cover(given, built)
    handle = call(abi.coterie_report_new, built, given, stability_of(found, cover), terms)
    nodes = with_integers(abi.coterie_report_nodes(handle), "degree", "memberships")
    nodes |= {} if built.sides is None else {"side": built.sides}
    markers = marker_rows(handle)
    own = cover.given_numbers.tolist()
    nodes["numbers"] = [[own[place] for place in it] for it in cover.memberships.values()]
    return Report(
        communities=community_rows(handle, cover, named=terms is not None or bool(markers)),
        markers=markers,
        nodes={"node": built._given, "communities": list(cover.memberships.values()), **nodes},
        enrichment=enrichment_rows(handle),
        warnings=warn(abi.coterie_report_messages(handle)),
        layers=layer_rows(handle),
        _kept=Kept(handle, built),
        _caller=built._caller,
    )


def stability_of(found: object, cover: Cover) -> NDArray[np.float64] | None:
    """In the order of `cover`, which holds the same communities."""
    if not isinstance(found, Detection) or found.stability is None:
        return None
    values = dict(zip(map(frozenset, found), found.stability.tolist(), strict=True))
    return np.array([values[frozenset(members)] for members in cover], dtype=np.float64)


def as_annotations(annotations: Any, graph: Graph) -> Any:
    ids, terms = [], []
    for pair in as_pairs(annotations):
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(f"annotations: {pair!r} is not an id and a term")
        node, given = pair
        for term in given if isinstance(given, list | tuple | Set | np.ndarray) else [given]:
            if not is_missing(term):
                ids.append(node)
                terms.append(str(term))
    return abi.coterie_annotations_new(graph, len(ids), graph._texts(ids), terms)


def community_rows(handle: Handle, cover: Cover, named: bool) -> dict[str, Any]:
    def ids(offsets: Any, members: Any) -> list[list[Any]]:
        return split(offsets, cover.ids[members])

    figures = with_integers(
        abi.coterie_report_communities(handle), "size", "left", "right", "number"
    )
    return {
        "community": np.arange(len(cover)),
        "size": figures.pop("size"),
        "members": cover.communities,
        "overlapping": ids(*abi.coterie_report_overlapping(handle)),
        "central": ids(*abi.coterie_report_central(handle)),
        **({"name": abi.coterie_report_names(handle)} if named else {}),
        **figures,
        **({"label": cover.text_labels} if cover.text_labels else {}),
    }


def layer_rows(handle: Handle) -> dict[str, Any]:
    rows = with_integers(abi.coterie_report_layers(handle), "community", "layer")
    if rows:
        rows["layer"] = objects(abi.coterie_report_layer_names(handle))[rows["layer"]].tolist()
    return rows


def enrichment_rows(handle: Handle) -> dict[str, Any]:
    counts = "community", "term", "count", "size", "term_size", "background", "number"
    rows = with_integers(abi.coterie_report_enrichment(handle), *counts)
    if rows:
        rows["term"] = objects(abi.coterie_report_terms(handle))[rows["term"]].tolist()
    return rows


def marker_rows(handle: Handle) -> dict[str, Any]:
    rows = with_integers(abi.coterie_report_markers(handle), "community", "number", "attribute")
    if rows:
        names = objects(abi.coterie_report_attributes(handle))
        rows["attribute"] = names[rows["attribute"]].tolist()
    return rows
