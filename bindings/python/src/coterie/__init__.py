"""Finds communities in networks, above all overlapping ones.

>>> import coterie
>>> edges = [("a", "b"), ("b", "c"), ("c", "a"), ("x", "y"), ("y", "z"), ("z", "x"), ("c", "x")]
>>> coterie.detect(edges, "leiden").communities
[['a', 'b', 'c'], ['x', 'y', 'z']]
"""

# What is imported here is public. scripts/generate tells type checkers so in __init__.pyi.
# ruff: noqa: F401
from . import _native, options
from ._anndata import cluster_anndata
from ._batch import Batch, OracleBatch, batch, oracle_batch
from ._calls import stop_threads
from ._consensus import consensus
from ._cover import Cover, read_cover
from ._detect import Detection, detect, detect_many
from ._estimator import CommunityDetector
from ._evaluate import Oracle, community_quality, evaluate, oracle
from ._generate import Planted, generate_lfr
from ._graph import Graph, read_graph
from ._guided import (
    AlphaChoice,
    Propagation,
    Summary,
    Validation,
    choose_alpha,
    propagate,
    read_labels,
    validate,
)
from ._info import Info, info
from ._local import Candidate, Cluster, local_cluster, local_clusters
from ._methods import methods
from ._picture import Picture, plot, plot_levels
from ._report import Report, report
from ._staged import Selection, Similarities, representative_base, representative_similarities
from ._track import Series, Track, read_series, track
from .errors import (
    ArgumentError,
    CoterieError,
    CoterieWarning,
    FileError,
    InputError,
    InputNote,
    LimitError,
    Message,
    OutOfMemoryError,
)

__version__: str = _native.library.coterie_version().decode()
__all__ = [name for name in dir() if not name.startswith("_") and name != "errors"]
