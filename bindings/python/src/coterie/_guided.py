"""Spreading the labels of a few nodes to all, and testing how well that works."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _types as t
from ._calls import Call, Kept, run
from ._edges import as_pairs, is_missing, objects
from ._graph import Graph, GraphLike, as_graph, is_path
from ._keywords import TableFormat, fill, format_of, result_format
from ._native import FilePath, Handle, Table, note, row, warn, with_integers
from ._picture import Picture, Positions, as_positions
from ._tables import Caller, FrameKind
from .errors import InputError, Message
from .options import LabelReadOptions, PlotOptions, PropagateOptions, RunOptions, ValidationOptions

SeedsLike = Mapping[Any, Any] | Iterable[Any] | FilePath
"""A mapping from id to label, (id, label) pairs, a frame of those two columns, or a file."""


@dataclass(frozen=True, eq=False)
class Summary:
    """The size of each label of a propagation, and how much the labels mix."""

    figures: dict[str, float]
    """Among them "between", the share of the weight that joins two labels, and "segregation"."""
    labels: dict[str, Any] = field(repr=False)
    """The columns label, nodes, share, seeds, mean_confidence and within."""
    pairs: dict[str, Any] = field(repr=False)
    """A row for each two labels that an edge joins: from, to, and their share of the weight."""
    _kept: Kept = field(repr=False)

    def write(self, path: FilePath, format: TableFormat | None = None) -> None:
        """Writes the tables, or as CSV the labels. By default `path` gives the format."""
        code = format_of(path, format, "table_format")
        abi.coterie_summary_write(*self._kept.need("write"), code, path)


@dataclass(frozen=True, eq=False)
class AlphaChoice:
    """The alpha that best predicts the seeds from one another."""

    alpha: float
    """The value to give to `propagate`."""
    candidates: Table = field(repr=False)
    """The columns alpha, accuracy, macro_f1 and chosen."""


@dataclass(frozen=True, eq=False)
class Propagation:
    """Every node's affinity to every label. Arrays have a row for each of `ids`."""

    labels: list[Any]
    """The distinct labels of the seeds."""
    figures: dict[str, float]
    """The number of iterations, the last change, and so on."""
    ids: NDArray[Any] = field(repr=False)
    """The nodes; under `bipartite`, those of the seeds' side."""
    probabilities: NDArray[np.float64] = field(repr=False)
    """A column for each of `labels`."""
    dominant: list[Any] = field(repr=False)
    """The likeliest label, or None where no seed's influence arrived or under `min_confidence`."""
    confidence: NDArray[np.float64] = field(repr=False)
    """The largest probability."""
    reachable: NDArray[np.bool_] = field(repr=False)
    """Whether the node has a path to a seed."""
    history: Table = field(repr=False)
    """A row for each iteration."""
    warnings: list[Message] = field(repr=False)
    """What to know before trusting the result."""
    _kept: Kept = field(repr=False)
    is_seed: NDArray[np.bool_] | None = field(default=None, repr=False)
    """Whether the node is a seed. It is None only in a pickle of a release that lacked it."""
    _caller: Caller = field(default=Caller(), repr=False)

    def to_frame(self, kind: FrameKind | None = None) -> Any:
        """The command's table as a frame, by default of the kind that the edges came in."""
        scores = {f"{it}_prob": self.probabilities[:, at] for at, it in enumerate(self.labels)}
        best = {"dominant_label": self.dominant, "confidence": self.confidence}
        table = {"node_id": self.ids, **scores, **best, "reachable": self.reachable}
        return self._caller.frame(table, kind)

    def summary(self, **options: Unpack[RunOptions]) -> Summary:
        """The nodes and the confidence of each label, and the edges between labels."""
        spread, graph = self._kept.need("sum up")
        handle = run(abi.coterie_summary_new, graph, spread, **options)
        sizes = with_integers(abi.coterie_summary_labels(handle), "nodes", "seeds")
        pairs = with_integers(abi.coterie_summary_pairs(handle), "from", "to")
        pairs |= {end: named(self.labels, pairs[end]).tolist() for end in ("from", "to")}
        figures = row(abi.coterie_summary_figures(handle))
        return Summary(figures, {"label": list(self.labels), **sizes}, pairs, Kept(handle))

    def plot(
        self, *, positions: Positions | None = None, **options: Unpack[PlotOptions]
    ) -> Picture:
        """Draws each node in its label's colour, the paler the less sure. Seeds have a ring."""
        handle, graph = self._kept.need("plot")
        points = as_positions(positions, graph)
        return Picture(run(abi.coterie_plot_propagation, graph, handle, points, **options))

    def write(self, path: FilePath, format: str | None = None) -> None:
        """Writes "csv", "csv-raw" or "parquet". The last is the default for its ending."""
        code = result_format(path, format, "csv")
        abi.coterie_propagation_write(*self._kept.need("write"), code, path)


@dataclass(frozen=True, eq=False)
class Validation:
    """How well propagation predicts labels that it was not given."""

    labels: list[Any]
    """The distinct labels of the seeds."""
    figures: dict[str, float]
    """Scores over all predictions, such as "accuracy"."""
    per_label: Table = field(repr=False)
    """The precision, recall and F1 of each of `labels`."""
    per_fold: Table = field(repr=False)
    """The scores of each fold."""
    confusion: NDArray[np.int64] = field(repr=False)
    """A row for each true label; a column for each predicted label, and one for none."""
    predictions: dict[str, NDArray[Any]] = field(repr=False)
    """The columns node, fold, truth and predicted."""
    warnings: list[Message] = field(repr=False)
    """What to know before trusting the result."""


def read_labels(
    path: FilePath, graph: Graph | None = None, **options: Unpack[LabelReadOptions]
) -> list[tuple[str, str]]:
    """Reads (id, label) pairs, as text. The ids of `graph` help to tell a header from a row."""
    known = None if graph is None else as_graph(graph, options)
    handle = run(abi.coterie_labels_read, path, known, **options)
    note(abi.coterie_labels_messages(handle))
    ids, labels, _lines = abi.coterie_labels_rows(handle)
    return list(zip(ids, labels, strict=True))


def propagate(
    graph: GraphLike, seeds: SeedsLike, **options: Unpack[PropagateOptions]
) -> Propagation:
    """Spreads the labels of `seeds`. It follows the edges of a Graph built with directed=True."""
    call, built = Call(options, t.coterie_propagate_options), as_graph(graph, options)
    given, labels = as_seeds(seeds, built, "seeds")
    handle = call(abi.coterie_propagate, built, given)
    ids = built.ids[abi.coterie_propagation_nodes(handle)]
    return Propagation(
        labels=labels,
        figures=row(abi.coterie_propagation_figures(handle)),
        ids=ids,
        probabilities=abi.coterie_propagation_probabilities(handle).reshape(len(ids), len(labels)),
        dominant=named(labels, abi.coterie_propagation_dominant(handle)).tolist(),
        confidence=abi.coterie_propagation_confidence(handle),
        reachable=abi.coterie_propagation_reachable(handle).astype(bool),
        history=abi.coterie_propagation_history(handle),
        warnings=warn(abi.coterie_propagation_messages(handle)),
        _kept=Kept(handle, built),
        is_seed=abi.coterie_propagation_is_seed(handle).astype(bool),
        _caller=built._caller,
    )


def validate(
    graph: GraphLike,
    seeds: SeedsLike,
    *,
    external: SeedsLike | None = None,
    **options: Unpack[ValidationOptions],
) -> Validation:
    """Scores `propagate` on a `holdout` share of the seeds, in `folds`, or on `external` labels."""
    call = Call(options, t.coterie_propagate_options, t.coterie_validate_options)
    built = as_graph(graph, options)
    given, labels = as_seeds(seeds, built, "seeds")
    tested = None if external is None else as_seeds(external, built, "external")[0]
    handle = call(abi.coterie_validate, built, given, tested)
    nodes, folds, truth, predicted = abi.coterie_validation_predictions(handle)
    both = {"truth": named(labels, truth), "predicted": named(labels, predicted)}
    confusion = abi.coterie_validation_confusion(handle).astype(np.int64)
    return Validation(
        labels=labels,
        figures=row(abi.coterie_validation_figures(handle)),
        per_label=abi.coterie_validation_per_label(handle),
        per_fold=abi.coterie_validation_per_fold(handle),
        confusion=confusion.reshape(len(labels), len(labels) + 1),
        predictions={"node": built.ids[nodes], "fold": folds, **both},
        warnings=warn(abi.coterie_validation_messages(handle)),
    )


def choose_alpha(
    graph: GraphLike,
    seeds: SeedsLike,
    *,
    seed: int | None = None,
    **options: Unpack[PropagateOptions],
) -> AlphaChoice:
    """Tests six values of `alpha` on five folds of the seeds. Each label needs two seeds.

    Of equally accurate values, the nearest to the `alpha` in `options` wins. The largest needs
    about 300 `iterations`, so that is the default here.
    """
    if options.get("iterations") is None:
        options["iterations"] = 300
    call, built = Call(options, t.coterie_propagate_options), as_graph(graph, options)
    call.filled[t.coterie_validate_options] = fill(t.coterie_validate_options, {"seed": seed})
    return AlphaChoice(*call(abi.coterie_choose_alpha, built, as_seeds(seeds, built, "seeds")[0]))


def named(labels: list[Any], positions: NDArray[np.uint32]) -> NDArray[Any]:
    return objects([*labels, None])[np.minimum(positions, len(labels))]


def as_seeds(seeds: SeedsLike, graph: Graph, name: str) -> tuple[Handle, list[Any]]:
    """The library's seeds, and the labels in the order of its columns."""
    pairs = read_labels(seeds, graph) if is_path(seeds) else as_pairs(seeds)
    for pair in pairs:
        if not isinstance(pair, tuple | list) or len(pair) != 2 or any(map(is_missing, pair)):
            raise InputError(f"{name}: {pair!r} is not an id and a label, with neither missing")
    labels = in_command_order(dict.fromkeys(label for _, label in pairs))
    columns = {label: column for column, label in enumerate(labels)}
    ids = graph._texts(node for node, _ in pairs)
    positions = np.array([columns[label] for _, label in pairs], dtype=np.uint32)
    names = list(map(str, labels))
    return abi.coterie_seeds_from_text_ids(len(names), names, len(ids), ids, positions), labels


def in_command_order(labels: Iterable[Any]) -> list[Any]:
    """By value if all are whole numbers, else by text. The order settles ties."""
    try:
        return sorted(labels, key=lambda label: (int(str(label)), str(label)))
    except ValueError:
        return sorted(labels, key=str)
