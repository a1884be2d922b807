"""Finds communities in networks, above all overlapping ones.

>>> import coterie
>>> edges = [("a", "b"), ("b", "c"), ("c", "a"), ("x", "y"), ("y", "z"), ("z", "x"), ("c", "x")]
>>> coterie.detect(edges, "leiden").communities
[['a', 'b', 'c'], ['x', 'y', 'z']]
"""

from . import _native, options
from ._cover import Cover, read_cover
from ._detect import Detection, detect
from ._estimator import CommunityDetector
from ._evaluate import Oracle, community_quality, evaluate, oracle
from ._generate import Planted, generate_lfr
from ._graph import Graph, read_graph
from ._guided import Propagation, Validation, propagate, read_labels, validate
from ._local import Candidate, Cluster, local_cluster, local_clusters
from ._picture import Picture, plot
from .errors import (
    ArgumentError,
    CoterieError,
    CoterieWarning,
    FileError,
    InputError,
    InputNote,
    LimitError,
    OutOfMemoryError,
)

__version__: str = _native.library.coterie_version().decode()
__all__ = [
    "ArgumentError",
    "Candidate",
    "Cluster",
    "CommunityDetector",
    "CoterieError",
    "CoterieWarning",
    "Cover",
    "Detection",
    "FileError",
    "Graph",
    "InputError",
    "InputNote",
    "LimitError",
    "Oracle",
    "OutOfMemoryError",
    "Picture",
    "Planted",
    "Propagation",
    "Validation",
    "community_quality",
    "detect",
    "evaluate",
    "generate_lfr",
    "local_cluster",
    "local_clusters",
    "options",
    "oracle",
    "plot",
    "propagate",
    "read_cover",
    "read_graph",
    "read_labels",
    "validate",
]
