"""Community detection with scikit-learn's conventions, without depending on it."""

from inspect import Parameter, signature
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from . import _types as t
from ._detect import Detection, detect
from ._edges import is_frame, is_sparse
from ._graph import Graph, is_path, read_graph
from ._matrix import entries
from ._methods import OPTIONS
from .errors import ArgumentError, InputError, Message

BUILDING = ["negative_weights", "diagonal", *t.KEYWORDS[t.coterie_graph_options]]
SEARCHING = [name for name in t.KEYWORDS[t.coterie_points_options] if name not in BUILDING]
PARAMETERS = list(
    dict.fromkeys(["method", "seed", "threads", *OPTIONS, *BUILDING, "affinity", *SEARCHING])
)
PHRASES = {
    "negative_weight": "Negative values in data",
    "complex_weight": "Complex data not supported",
}
"""The words by which scikit-learn knows these errors."""


class CommunityDetector:
    """A clusterer whose samples are points, or the nodes of a graph.

    With affinity="nearest_neighbors", or any of `neighbors`, `metric` and `exact`, `fit` takes a
    row of features for each sample, as `Graph.from_points` does.

    Otherwise it takes a square matrix of affinities, dense, sparse or in a frame, as scikit-learn's
    clusterers do with affinity="precomputed"; or a Graph, or another library's graph. The
    parameters are those of `detect`, and the options of `Graph`. A diagonal of ones is left out,
    unless `diagonal` is "keep".
    """

    result_: Detection
    """All that the method found, overlap included."""
    labels_: NDArray[np.int64]
    """The community with each sample's largest share, or -1."""
    n_communities_: int
    """The number of communities."""
    n_features_in_: int
    """The number of features, or of nodes, which is that of a square matrix's columns."""

    def __init__(
        self,
        method: str = "auto",
        *,
        seed: int | None = None,
        threads: int | None = None,
        **options: Any,
    ) -> None:
        self.method, self.seed, self.threads = method, seed, threads
        self.set_params(**options)

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """The method, the seed, the threads, and the options that have been set."""
        return {name: value for name, value in vars(self).items() if name in PARAMETERS}

    def set_params(self, **params: Any) -> Self:
        """Sets any of those, or further options."""
        for name, value in params.items():
            if name not in PARAMETERS:
                raise ValueError(f"no method has the option {name!r}")
            setattr(self, name, value)
        return self

    def fit(self, X: Any, y: object = None) -> Self:
        """Finds the communities. `y` is ignored."""
        options = self.get_params()
        options.pop("affinity", None)
        names = BUILDING + SEARCHING
        building = {key: it for key in names if (it := options.pop(key, None)) is not None}
        takes_features = self._takes_features()
        try:
            if takes_features:
                # The samples go by position, since a frame's index may repeat.
                ids = range(len(X)) if is_frame(X) else None
                graph = Graph.from_points(X, ids, threads=self.threads, **building)
            else:
                graph = graph_of(X, building, self.threads)
            self.result_ = detect(graph, **options)
        except InputError as error:
            if error.code in PHRASES:
                error.args = (Message(f"{PHRASES[error.code]}: {error}", error.code),)
            raise
        self.n_features_in_ = np.shape(X)[1] if takes_features else len(self.result_.ids)
        self.labels_, self.n_communities_ = self.result_.labels, len(self.result_)
        return self

    def _takes_features(self) -> bool:
        affinity = vars(self).get("affinity")
        given = [name for name in SEARCHING if vars(self).get(name) is not None]
        if affinity not in (None, "precomputed", "nearest_neighbors"):
            raise ArgumentError("affinity: must be 'precomputed' or 'nearest_neighbors'")
        if affinity == "precomputed" and given:
            raise ArgumentError(f"{given[0]}: has no use with affinity='precomputed'")
        return affinity == "nearest_neighbors" or bool(given)

    def fit_predict(self, X: Any, y: object = None) -> NDArray[np.int64]:
        """Fits, and returns `labels_`."""
        return self.fit(X).labels_

    def fit_transform(self, X: Any, y: object = None) -> Any:
        """Fits, and returns the strengths as a sparse matrix of samples by communities."""
        return self.fit(X).result_.to_sparse()

    def __sklearn_tags__(self) -> Any:
        from sklearn.utils import InputTags, Tags, TargetTags

        given = vars(self)
        signed = given.get("signed") or given.get("negative_weights") in ("drop", "absolute")
        inputs = InputTags(sparse=True, pairwise=True, positive_only=not signed)
        inputs = InputTags() if self._takes_features() else inputs
        return Tags("clusterer", TargetTags(required=False), input_tags=inputs)

    def __repr__(self) -> str:
        given = [
            f"{key}={value!r}" for key, value in self.get_params().items() if value is not None
        ]
        return f"{type(self).__name__}({', '.join(given)})"


def graph_of(X: Any, options: dict[str, Any], threads: int | None) -> Graph:
    if isinstance(X, Graph):
        for name in options:
            raise ArgumentError(f"{name}: this Graph is already built")
        return X
    if not (isinstance(X, list) or hasattr(X, "__array__") or is_sparse(X) or is_frame(X)):
        return (read_graph if is_path(X) else Graph)(X, threads=threads, **options)
    matrix = X if is_sparse(X) or is_frame(X) else np.asanyarray(X)
    if matrix.shape[1:] == (0,) and matrix.shape[0]:
        raise InputError(
            f"X has 0 feature(s) (shape={matrix.shape}) while a minimum of 1 is required."
        )
    if not is_frame(X) and matrix.ndim == 2 and matrix.shape[0] != matrix.shape[1]:
        # What else is wrong with it comes first, as scikit-learn expects.
        entries(matrix)
        raise InputError(
            f"a matrix of affinities is square, not of the shape {matrix.shape}; "
            "affinity='nearest_neighbors' takes features"
        )
    return Graph.from_adjacency(matrix, threads=threads, **{"diagonal": "auto", **options})


def name_parameters(init: Any) -> None:
    """scikit-learn reads them from the signature, and the library's table has most of them."""
    *named, _ = signature(init).parameters.values()
    more = [Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in PARAMETERS[3:]]
    init.__signature__ = signature(init).replace(parameters=named + more)


name_parameters(CommunityDetector.__init__)
