"""Clustering the cells of an AnnData as scanpy's tools do, without depending on either."""

from typing import Any

import numpy as np

from . import _types as t
from ._calls import running
from ._detect import detect
from ._edges import is_sparse
from ._graph import Graph
from .errors import ArgumentError

MAX_SPARSE_COLUMNS = 200
"""Up to this many columns, such as the markers of cytometry, are made dense."""


def cluster_anndata(
    adata: Any,
    method: str = "auto",
    *,
    use_rep: str | None = None,
    n_pcs: int | None = None,
    obsp: str | None = None,
    key_added: str = "coterie",
    copy: bool = False,
    **options: Any,
) -> Any:
    """Clusters the observations of an AnnData, and writes the result to it.

    The points are `obsm[use_rep]`, or `X` for "X". By default they are `obsm["X_pca"]`, or `X`
    without that. `n_pcs` takes only their first columns. `obsp` names a graph to take in their
    place, such as scanpy's "connectivities". The options are those of `Graph.from_points` and of
    `detect`. With the default `key_added`, it writes:

    - `obs["coterie"]`: the community with each cell's largest share, as a category;
    - `obs["coterie_share"]`: that share, which is below 1 for a cell between communities;
    - `obsm["coterie_shares"]`: all shares, as a sparse matrix with a column for each category;
    - `uns["coterie"]`: the parameters.

    It returns None. With `copy`, it leaves `adata` as it is, and returns a copy with the result.
    """
    if not all(hasattr(adata, part) for part in ("obs", "obsm", "uns")):
        raise TypeError(f"adata: must be an AnnData, not {type(adata).__name__}")
    from pandas import Categorical
    from scipy.sparse import csr_matrix

    given = {name: it for name, it in options.items() if isinstance(it, str | int | float)}
    building = {
        key: options.pop(key) for key in t.KEYWORDS[t.coterie_points_options] & options.keys()
    }
    if obsp is None:
        use_rep = use_rep or ("X_pca" if "X_pca" in adata.obsm else "X")
        graph = Graph.from_points(points_of(adata, use_rep, n_pcs), **building, **running(options))
    elif use_rep or n_pcs or building:
        raise ArgumentError("obsp: is a graph already, so the options for points have no use")
    else:
        graph = Graph.from_adjacency(entry(adata, "obsp", "obsp", obsp), **running(options))
    found = detect(graph, method, **options)

    adata = adata.copy() if copy else adata
    shares = csr_matrix(found.to_sparse(shares=True))
    names = [str(number) for number in found.numbers]
    adata.obs[key_added] = Categorical.from_codes(found._positions(), names)
    largest = shares.max(axis=1).toarray().ravel() if names else np.zeros(graph.node_count)
    adata.obs[f"{key_added}_share"] = largest
    adata.obsm[f"{key_added}_shares"] = shares
    source = {"use_rep": use_rep, "n_pcs": n_pcs, "obsp": obsp}
    source = {name: it for name, it in source.items() if it is not None}
    adata.uns[key_added] = {"params": {"method": method, **source, **given}}
    # The colours of an earlier run may be too few.
    adata.uns.pop(f"{key_added}_colors", None)
    return adata if copy else None


def entry(adata: Any, part: str, argument: str, key: str) -> Any:
    entries = getattr(adata, part)
    if key not in entries:
        raise ArgumentError(f"{argument}: {part} has no {key!r}, only {list(entries)}")
    return entries[key]


def points_of(adata: Any, use_rep: str, n_pcs: int | None) -> Any:
    points = adata.X if use_rep == "X" else entry(adata, "obsm", "use_rep", use_rep)
    if points is None or (is_sparse(points) and points.shape[1] > MAX_SPARSE_COLUMNS):
        raise ArgumentError(
            f"use_rep: {use_rep} is missing, or sparse and wide; run scanpy.pp.pca first"
        )
    # The rows go by position, since the names of observations may repeat.
    points = points.toarray() if is_sparse(points) else np.asarray(points)
    if n_pcs is not None and not 1 <= n_pcs <= points.shape[1]:
        raise ArgumentError(f"n_pcs: must be from 1 to {points.shape[1]}, not {n_pcs}")
    return points[:, :n_pcs]
