"""The kinds of data frame: reading any of them, and giving a table back as the caller's kind."""

import importlib
import importlib.util
from collections.abc import Mapping
from typing import Any, Literal, get_args

import numpy as np

from ._calls import Kept
from ._edges import is_instance
from .errors import ArgumentError

FrameKind = Literal["pandas", "polars", "polars-lazy", "pyarrow", "duckdb"]
"""A kind of data frame."""


class Caller:
    """The kind of frame that edges came in, if they did."""

    def __init__(self, edges: object = None) -> None:
        self.kind: FrameKind | None = None
        # A relation can be joined only with those of its own connection.
        self.relation = Kept()
        if is_instance(edges, "pandas", "DataFrame"):
            self.kind = "pandas"
        elif is_instance(edges, "polars", "DataFrame"):
            self.kind = "polars"
        elif is_instance(edges, "polars", "LazyFrame"):
            self.kind = "polars-lazy"
        elif is_instance(edges, "pyarrow", "Table", "RecordBatch", "RecordBatchReader"):
            self.kind = "pyarrow"
        elif is_instance(edges, "duckdb", "DuckDBPyRelation"):
            self.kind, self.relation = "duckdb", Kept(edges)

    def frame(self, table: Mapping[str, Any], kind: FrameKind | None) -> Any:
        """`table` as a frame of `kind`, or else of the caller's, or else of an installed one."""
        chosen = kind or self.kind or installed("pandas", "polars", "pyarrow")
        if chosen not in get_args(FrameKind):
            raise ArgumentError(f"kind: must be one of {get_args(FrameKind)}, not {kind!r}")
        # From a list, each library finds the type of the objects.
        columns = {
            name: it.tolist() if isinstance(it, np.ndarray) and it.dtype == object else it
            for name, it in table.items()
        }
        if chosen == "duckdb":
            return self.as_relation(as_kind(columns, installed("pyarrow", "pandas")))
        return as_kind(columns, chosen)

    def as_relation(self, coterie_result: Any) -> Any:
        # DuckDB finds the table by the name of this variable.
        query = "select * from coterie_result"
        if self.relation.items:
            return self.relation.items[0].query("coterie_edges", query).set_alias("result")
        return importlib.import_module("duckdb").sql(query)


def as_kind(columns: dict[str, Any], kind: str) -> Any:
    library = importlib.import_module(kind.removesuffix("-lazy"))
    if kind == "pyarrow":
        return library.table(columns)
    return (library.LazyFrame if kind == "polars-lazy" else library.DataFrame)(columns)


def installed(*names: str) -> str:
    for name in names:
        if importlib.util.find_spec(name):
            return name
    raise ImportError(f"a frame needs one of these packages: {', '.join(names)}")
