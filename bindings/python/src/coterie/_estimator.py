"""Community detection with scikit-learn's conventions, without depending on it."""

from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ._detect import Detection, detect
from ._edges import is_frame, is_sparse
from ._graph import Graph
from ._methods import OPTIONS


class CommunityDetector:
    """A clusterer whose samples are the nodes of a graph.

    `fit` takes a square matrix of affinities, dense, sparse or in a frame, as scikit-learn's
    clusterers do with affinity="precomputed"; or a Graph, or another library's graph. The
    parameters are those of `detect`.
    """

    result_: Detection
    """All that the method found, overlap included."""
    labels_: NDArray[np.int64]
    """Each sample's strongest community, or -1."""
    n_communities_: int
    """The number of communities."""

    def __init__(
        self,
        method: str = "auto",
        *,
        seed: int | None = None,
        threads: int | None = None,
        **options: Any,
    ) -> None:
        self.method, self.seed, self.threads = method, seed, threads
        self._options: list[str] = []
        self.set_params(**options)

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """The method, the seed, the threads, and the options that have been set."""
        return {name: getattr(self, name) for name in ["method", "seed", "threads", *self._options]}

    def set_params(self, **params: Any) -> Self:
        """Sets any of those, or further options."""
        for name, value in params.items():
            if name not in self.get_params():
                if name not in OPTIONS:
                    raise ValueError(f"no method has the option {name!r}")
                self._options.append(name)
            setattr(self, name, value)
        return self

    def fit(self, X: Any, y: object = None) -> Self:
        """Finds the communities. `y` is ignored."""
        matrix = isinstance(X, np.ndarray | list) or is_sparse(X) or is_frame(X)
        graph = Graph.from_adjacency(X, threads=self.threads) if matrix else X
        self.result_ = detect(graph, **self.get_params())
        self.labels_, self.n_communities_ = self.result_.labels, len(self.result_)
        return self

    def fit_predict(self, X: Any, y: object = None) -> NDArray[np.int64]:
        """Fits, and returns `labels_`."""
        return self.fit(X).labels_

    def fit_transform(self, X: Any, y: object = None) -> Any:
        """Fits, and returns the strengths as a sparse matrix of samples by communities."""
        return self.fit(X).result_.to_sparse()

    def __sklearn_tags__(self) -> Any:
        from sklearn.utils import InputTags, Tags, TargetTags

        inputs = InputTags(sparse=True, pairwise=True, positive_only=True)
        return Tags("clusterer", TargetTags(required=False), input_tags=inputs)

    def __repr__(self) -> str:
        given = [
            f"{key}={value!r}" for key, value in self.get_params().items() if value is not None
        ]
        return f"{type(self).__name__}({', '.join(given)})"
