"""The representative-node method, one part at a time."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi as abi
from . import _types as t
from ._calls import Call, Kept, run
from ._detect import Detection
from ._edges import is_sparse
from ._graph import Graph, GraphLike, as_graph
from ._keywords import choice, encode
from ._methods import as_labels
from ._native import Handle, Table, warn
from .errors import ArgumentError
from .options import RepresentativeOptions

COUNTS = "overlapping_nodes", "overlapping_memberships"


@dataclass(frozen=True, eq=False)
class Selection:
    """The threshold that the method's rule chooses."""

    decision: str
    """The step of the rule that decided."""
    row: int | None
    """The chosen row of `candidates`, unless there is none."""
    threshold: float
    """That of the chosen row, or NaN."""
    candidates: Table = field(repr=False)
    """Their statistics, and the columns quality, sound, shortlisted and selected."""
    _kept: Kept = field(repr=False)


class Similarities:
    """How like each node is to each community of a base partition.

    Its methods are the later parts. They use the options that it was made with.
    """

    def __init__(self, handle: Handle, graph: Graph, options: RepresentativeOptions) -> None:
        self._kept, self._options = Kept(handle, graph), options
        self.ids: NDArray[Any] = graph.ids
        """Every node of the graph, in the library's order."""
        self.mode: str = t.CHOICES["mode"][abi.coterie_similarities_mode(handle)]
        """It is "sparse" or "dense"."""
        self.partition: NDArray[np.uint32] = abi.coterie_similarities_partition(handle)
        """The community of each of `ids`."""
        nodes = abi.coterie_similarities_representatives(handle)
        self.representatives: list[Any] = graph.ids[nodes].tolist()
        """The id that stands for each community."""
        self.connections: dict[str, Any] = self._rows(*abi.coterie_similarities_connections(handle))
        """The columns node, community and value: the weight between the two."""
        self.values: dict[str, Any] = self._rows(*abi.coterie_similarities_values(handle))
        """The same columns for the similarities. A pair that is left out has 0."""

    def _rows(self, offsets: Any, communities: Any, values: Any) -> dict[str, Any]:
        nodes = np.repeat(self.ids, np.diff(offsets))
        return {"node": nodes, "community": communities, "value": values}

    def with_values(self, matrix: Any) -> "Similarities":
        """A copy with your own similarities: a matrix, dense or sparse, of `ids` by communities."""
        (handle, graph), shape = self._kept.need("change"), np.shape(matrix)
        if shape != (wanted := (len(self.ids), len(self.representatives))):
            raise ArgumentError(f"matrix: must have the shape {wanted}, not {shape}")
        if is_sparse(matrix):
            rows = matrix.tocoo().tocsr()
            inputs = shape[0], rows.indptr, rows.indices, rows.data
            copy = abi.coterie_similarities_with_rows(handle, *inputs)
        else:
            copy = abi.coterie_similarities_with_matrix(handle, *shape, np.asarray(matrix))
        return Similarities(copy, graph, self._options)

    def scan(self) -> Table:
        """The statistics of each threshold at which some node overlaps."""
        found = run(abi.coterie_representative_scan, self._kept.need("scan")[0], **self._options)
        return dict(abi.coterie_candidates_table(found))

    def select(self, candidates: Mapping[str, ArrayLike] | None = None) -> Selection:
        """Chooses among `candidates` with the columns of `scan`, by default those of the scan."""
        table = self.scan() if candidates is None else candidates
        names = ["threshold", *COUNTS, "membership", "stability"]
        if self.mode == "dense" or "separation" in table:
            names.append("separation")
        columns = [column(table, name) for name in names]
        given = abi.coterie_candidates_new(
            choice("mode", self.mode), len(columns[0]), *[*columns, None][:6]
        )
        handle = run(abi.coterie_representative_select, given, **self._options)
        code, row, threshold = abi.coterie_selection_choice(handle)
        row = None if code == t.COTERIE_DECISION_NO_CANDIDATE else row
        rows = abi.coterie_selection_table(handle)
        return Selection(t.CHOICES["decision"][code], row, threshold, rows, Kept(handle))

    def cover(self, threshold: float | Selection) -> Detection:
        """The communities at a threshold. With a Selection, they are those that `detect` finds."""
        handle, graph = self._kept.need("take a cover from")
        if isinstance(threshold, Selection):
            function, (chosen,) = abi.coterie_representative_finish, threshold._kept.need("use")
        else:
            function, chosen = (
                abi.coterie_representative_cover,
                encode("threshold", "float", threshold),
            )
        return finished(run(function, handle, chosen, **self._options), graph, self._options)


def column(table: Mapping[str, ArrayLike], name: str) -> NDArray[np.float64]:
    if name not in table:
        raise ArgumentError(f"candidates: they lack the column {name!r}")
    values = np.asarray(table[name], dtype=np.float64)
    if values.shape != (np.size(table["threshold"]),):
        raise ArgumentError(f"candidates: {name!r} must have a number for each threshold")
    if name in COUNTS and not ((values >= 0) & (values < 2**53) & (values == values.round())).all():
        raise ArgumentError(f"candidates: {name!r} must hold counts")
    return values


def finished(result: Handle, graph: Graph, options: RepresentativeOptions) -> Detection:
    found = Detection(result, graph, options.get("variant") or "representative")
    warn(found.warnings)
    return found


def representative_base(graph: GraphLike, **options: Unpack[RepresentativeOptions]) -> Detection:
    """The partition that the representative-node method starts from, with its `candidates`."""
    call, built = Call(options, t.coterie_representative_options), as_graph(graph, options)
    return finished(call(abi.coterie_representative_base, built), built, options)


def representative_similarities(
    graph: GraphLike,
    partition: Mapping[Any, Hashable] | None = None,
    **options: Unpack[RepresentativeOptions],
) -> Similarities:
    """Compares each node with the communities of `partition`, which maps every id to a label.

    By default it is that of `representative_base`. Your own communities are numbered in the order
    of their first members in `ids`.
    """
    call, built = Call(options, t.coterie_representative_options), as_graph(graph, options)
    if partition is None:
        labels = representative_base(built, **options).base_partition
    else:
        labels = as_labels(built, partition, "partition")
    handle = call(abi.coterie_representative_similarities, built, len(labels), labels)
    return Similarities(handle, built, options)
