"""Scores, and the gap between the representative-node method's choice and the best one."""

from dataclasses import dataclass, field
from itertools import chain
from typing import Any, Unpack

from . import _abi as abi
from . import _types as t
from ._batch import OracleBatch as OracleBatch  # Earlier pickles look for it here.
from ._calls import Call, Kept, run
from ._cover import Cover, CoverLike, as_handle, on_shared_nodes
from ._graph import GraphLike, as_graph, is_path, of_kind, take_kinds
from ._native import FilePath, Table, note, row
from ._picture import Picture
from .errors import ArgumentError
from .options import EvaluateOptions, KindOptions, OracleRunOptions


def evaluate(
    found: CoverLike,
    truth: CoverLike | None = None,
    graph: GraphLike | None = None,
    **options: Unpack[EvaluateOptions],
) -> dict[str, float]:
    """Scores `found` against a `truth` (nmi_max, ...), on a `graph` (modularity, ...), or both.

    Without a graph, the nodes are all that either cover knows of. A score that does not apply is
    NaN.
    """
    graph = of_kind(graph, take_kinds(options), options)
    call = Call(options, t.coterie_compare_options, t.coterie_quality_options)
    if graph is None:
        if truth is None:
            raise ArgumentError("give a truth, a graph or both")
        return row(call(abi.coterie_compare, *as_pair(found, truth, call)))
    built, scores = as_graph(graph, options), {}
    cover = as_handle(found, built, "found")
    if truth is not None:
        scores = call(abi.coterie_compare, cover, as_handle(truth, built, "truth"))
    return row(scores | call(abi.coterie_quality, built, cover))


def as_pair(found: Any, truth: Any, call: Call) -> list[Any]:
    if not (is_path(found) and is_path(truth)):
        return on_shared_nodes({"found": found, "truth": truth})[1]
    _, *read = call(abi.coterie_cover_read_pair, found, truth)
    note(chain.from_iterable(map(abi.coterie_cover_messages, read)))
    return list(read)


def community_quality(found: CoverLike, graph: GraphLike, **options: Unpack[KindOptions]) -> Table:
    """The size, conductance and density of each community."""
    graph = of_kind(graph, take_kinds(options), options)
    call, built = Call(options), as_graph(graph, options)
    return dict(call(abi.coterie_community_quality, built, as_handle(found, built, "found")))


@dataclass(frozen=True, eq=False)
class Oracle:
    """Every candidate of a threshold scan, scored against a truth."""

    verdict: str
    """It is "good", or what to blame: "selection" or "candidates"."""
    figures: dict[str, float]
    """Among them "nmi_oracle", "nmi_selected", "gap" and "gap_ratio"."""
    candidates: Table = field(repr=False)
    """A row for each threshold, with its statistics and scores."""
    _kept: Kept = field(repr=False)

    def cover(self, candidate: int) -> Cover:
        """The communities of one row of `candidates`."""
        handle, graph = self._kept.need("take a cover from")
        position = range(len(self.candidates.get("threshold", ())))[candidate]
        return Cover(run(abi.coterie_oracle_cover, handle, position), graph)

    def export(self, folder: FilePath) -> None:
        """Writes every candidate, and index.csv, which lists them."""
        run(abi.coterie_oracle_export, *self._kept.need("export"), folder)

    def plot(self) -> Picture:
        """Draws the scores against the threshold."""
        return Picture(abi.coterie_oracle_picture(self._kept.need("plot")[0]))


def oracle(graph: GraphLike, truth: CoverLike, **options: Unpack[OracleRunOptions]) -> Oracle:
    """How much better the representative-node method would do with the best threshold."""
    call = Call(options, t.coterie_representative_options, t.coterie_oracle_options)
    built = as_graph(graph, options)
    handle = call(abi.coterie_oracle_run, built, as_handle(truth, built, "truth"))
    return Oracle(
        verdict=t.CHOICES["verdict"][abi.coterie_oracle_verdict(handle)],
        figures=row(abi.coterie_oracle_figures(handle)),
        candidates=abi.coterie_oracle_candidates(handle),
        _kept=Kept(handle, built),
    )
