"""One cover from many."""

from collections.abc import Iterable, Mapping
from typing import Unpack

from . import _abi as abi
from . import _types as t
from ._calls import Call
from ._cover import CoverLike, as_handle, on_shared_nodes
from ._detect import Detection
from ._graph import GraphLike, as_graph, is_path
from .errors import ArgumentError
from .options import ConsensusOptions


def consensus(
    results: Iterable[CoverLike],
    graph: GraphLike | None = None,
    **options: Unpack[ConsensusOptions],
) -> Detection:
    """The communities on which `results` over the same nodes agree. They may overlap.

    The `strengths` are each membership's support: the share of the results that have it. The nodes
    are those of `graph`, which files need, or else all that any result knows of.
    """
    call = Call(options, t.coterie_consensus_options)
    if is_path(results):
        raise TypeError("results: must be a collection of results")
    each = results.values() if isinstance(results, Mapping) else results
    covers = {f"results[{place}]": cover for place, cover in enumerate(each)}
    if graph is not None:
        nodes = as_graph(graph, options)
        handles = [as_handle(cover, nodes, name) for name, cover in covers.items()]
    elif not covers:
        raise ArgumentError("results: there must be at least one")
    elif any(map(is_path, covers.values())):
        raise ArgumentError("graph: is needed to read results from files")
    else:
        nodes, handles = on_shared_nodes(covers)
    return Detection(call(abi.coterie_consensus, len(handles), handles), nodes, "consensus")
