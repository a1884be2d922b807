"""Finds communities in networks, above all overlapping ones.

>>> import coterie
>>> edges = [("a", "b"), ("b", "c"), ("c", "a"), ("x", "y"), ("y", "z"), ("z", "x"), ("c", "x")]
>>> coterie.detect(edges, "leiden").communities
[['a', 'b', 'c'], ['x', 'y', 'z']]
"""

# Generated from include/coterie.h. To update: scripts/generate
# fmt: off
# ruff: noqa: E501
# ruff: noqa: I001

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, Unpack, overload

from . import options
from ._cover import CoverLike
from ._graph import GraphLike

from ._anndata import cluster_anndata
from ._batch import Batch, OracleBatch, batch, oracle_batch
from ._calls import stop_threads
from ._consensus import consensus
from ._cover import Cover, read_cover
from ._detect import Detection, detect_many
from ._estimator import CommunityDetector
from ._evaluate import Oracle, community_quality, evaluate, oracle
from ._generate import Planted, generate_lfr
from ._graph import Graph, read_graph
from ._guided import AlphaChoice, Propagation, Summary, Validation, choose_alpha, propagate, read_labels, validate
from ._info import Info, info
from ._local import Candidate, Cluster, local_cluster, local_clusters
from ._methods import methods
from ._picture import Picture, plot, plot_levels
from ._report import Report, report
from ._staged import Selection, Similarities, representative_base, representative_similarities
from ._track import Series, Track, read_series, track
from .errors import ArgumentError, CoterieError, CoterieWarning, FileError, InputError, InputNote, LimitError, Message, OutOfMemoryError

__version__: str
__all__ = ['AlphaChoice', 'ArgumentError', 'Batch', 'Candidate', 'Cluster', 'CommunityDetector', 'CoterieError', 'CoterieWarning', 'Cover', 'Detection', 'FileError', 'Graph', 'Info', 'InputError', 'InputNote', 'LimitError', 'Message', 'Oracle', 'OracleBatch', 'OutOfMemoryError', 'Picture', 'Planted', 'Propagation', 'Report', 'Selection', 'Series', 'Similarities', 'Summary', 'Track', 'Validation', 'batch', 'choose_alpha', 'cluster_anndata', 'community_quality', 'consensus', 'detect', 'detect_many', 'evaluate', 'generate_lfr', 'info', 'local_cluster', 'local_clusters', 'methods', 'options', 'oracle', 'oracle_batch', 'plot', 'plot_levels', 'propagate', 'read_cover', 'read_graph', 'read_labels', 'read_series', 'report', 'representative_base', 'representative_similarities', 'stop_threads', 'track', 'validate']

@overload
def detect(
    edges: GraphLike,
    method: Literal['auto'] = 'auto',
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    attributes: Any | None = None,
    **keywords: Unpack[options.AutoOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['cohesive'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.CohesiveOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['hierarchy'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.HierarchyOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['tree'],
    *,
    min_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.TreeOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['louvain'],
    *,
    partitions: int | None = None,
    aggregators: int | None = None,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.LouvainOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['leiden'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    attributes: Any | None = None,
    **keywords: Unpack[options.LeidenOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['lpa'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.LpaOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['mapeq'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.MapeqOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['representative', 'centroid'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    base_partition: Mapping[Any, Hashable] | None = None,
    **keywords: Unpack[options.RepresentativeOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['glod'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    seed: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.GlodOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['percolation'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    seed: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.PercolationOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['links'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    seed: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.LinksOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['slpa'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.SlpaOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['egosplit'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.EgosplitOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: Literal['bigclam'],
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    **keywords: Unpack[options.BigclamOptions],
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
@overload
def detect(
    edges: GraphLike,
    method: str,
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    stability: bool | None = None,
    resamples: int | None = None,
    seed: int | None = None,
    previous: CoverLike | None = None,
    fixed: Iterable[Hashable] | None = None,
    bipartite: bool | None = None,
    signed: bool | None = None,
    use_direction: bool | None = None,
    layer_column: Hashable | None = None,
    layer_weights: Mapping[Any, float] | Iterable[float] | None = None,
    within: CoverLike | None = None,
    community: int | str | None = None,
    attributes: Any | None = None,
    resolution: Iterable[float] | None = None,
    **keywords: Unpack[options.RunOptions],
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
