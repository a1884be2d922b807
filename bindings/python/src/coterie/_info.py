"""What a graph is like, and how its file was read."""

from dataclasses import dataclass
from typing import Any, Unpack

from . import _abi as abi
from ._calls import run, running
from ._graph import Graph, GraphLike, is_path
from ._native import row
from .errors import ArgumentError, Message
from .options import ReadOptions


@dataclass(frozen=True, repr=False)
class Info:
    """A description of a graph. It prints as `coterie info` does."""

    figures: dict[str, float]
    """The numbers of nodes, edges and components, and the range of degrees and weights."""
    facts: dict[str, str]
    """For a file: its format, its encoding, the columns that were taken, and so on."""
    first_edges: list[tuple[str, str, float]]
    """For a file: its first few edges, before repeats were merged."""
    notes: list[Message]
    """What was done to the input that its owner may not expect."""
    text: str
    """All of it, as it prints."""

    def __repr__(self) -> str:
        return self.text


def info(graph: GraphLike, **options: Unpack[ReadOptions]) -> Info:
    """Describes a graph. `options` are those of `read_graph` for a file, and else of `Graph`."""
    given: dict[str, Any] = dict(options)
    if is_path(graph):
        handle = run(abi.coterie_graph_read_info, graph, **given)
    elif isinstance(graph, Graph) and (unfit := given.keys() - running(given).keys()):
        raise ArgumentError(f"{min(unfit)}: this Graph is already built")
    else:
        built = graph if isinstance(graph, Graph) else Graph(graph, **given)
        handle = run(abi.coterie_graph_info, built, **running(given))
    sources, targets, weights = abi.coterie_info_first_edges(handle)
    text, notes = abi.coterie_info_text(handle)[0].decode(), abi.coterie_info_messages(handle)
    for with_flags, note in zip(abi.coterie_info_notes(handle), notes, strict=True):
        text = text.replace(with_flags, note)
    return Info(
        figures=row(abi.coterie_info_figures(handle)),
        facts=dict(zip(*abi.coterie_info_facts(handle), strict=True)),
        first_edges=list(zip(sources, targets, weights.tolist(), strict=True)),
        notes=notes,
        text=text.rstrip(),
    )
