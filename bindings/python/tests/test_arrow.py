"""Arrow tables and streams come in, and frames of the caller's kind go out."""

import datetime
import decimal
import gc
import pickle
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any

import coterie
import duckdb
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from coterie import Graph, InputError

PAIRS = [*combinations(range(5), 2), *combinations(range(5, 10), 2), (0, 5)]
NAMES = [f"é{node}" * (1 + node % 2 * 9) for node in range(10)]
EDGES = {
    "source": [NAMES[u] for u, _ in PAIRS],
    "target": [NAMES[v] for _, v in PAIRS],
    "weight": [1.5 + row % 3 for row in range(len(PAIRS))],
}


class OnlyArray:
    def __arrow_c_array__(self, requested_schema: object = None) -> Any:
        return pa.record_batch(EDGES).__arrow_c_array__()


class OnlyStream:
    def __arrow_c_stream__(self, requested_schema: object = None) -> Any:
        return pl.DataFrame(EDGES).__arrow_c_stream__()


def edges(graph: Graph) -> set[tuple[Any, ...]]:
    rows = zip(*(column.tolist() for column in graph.edges()), strict=True)
    return {(frozenset(ends), weight) for *ends, weight in rows}


def rows(frame: Any) -> list[dict[str, Any]]:
    table = pa.table(frame.collect() if isinstance(frame, pl.LazyFrame) else frame)
    return list(table.to_pylist())


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (lambda: pd.DataFrame(EDGES), pd.DataFrame),
        (lambda: pl.DataFrame(EDGES), pl.DataFrame),
        (lambda: pl.LazyFrame(EDGES), pl.LazyFrame),
        (lambda: pa.table(EDGES), pa.Table),
        (lambda: pa.table(EDGES).to_reader(max_chunksize=4), pa.Table),
        (lambda: duckdb.connect().from_arrow(pa.table(EDGES)), duckdb.DuckDBPyRelation),
        (OnlyArray, pd.DataFrame),
        (OnlyStream, pd.DataFrame),
    ],
)
def test_results_come_back_as_the_callers_kind(make: Callable[[], Any], kind: type) -> None:
    graph = Graph(make())
    assert edges(graph) == edges(Graph(zip(*EDGES.values(), strict=True)))
    found = coterie.detect(graph, "leiden")
    wanted = pa.table(found.to_table()).to_pylist()
    for frame in found.to_frame(), pickle.loads(pickle.dumps(found)).to_frame():
        assert isinstance(frame, kind) and rows(frame) == wanted
    assert rows(found.to_frame("polars")) == wanted

    communities = coterie.report(graph, found).to_frame()
    assert [row["members"] for row in rows(communities)] == found.communities
    spread = coterie.propagate(graph, {NAMES[1]: "x", NAMES[6]: "y"}).to_frame()
    labels = {row["node_id"]: row["dominant_label"] for row in rows(spread)}
    assert labels == {name: "xy"[node // 5] for node, name in enumerate(NAMES)}
    track = coterie.track([graph, graph.edited(added=combinations("abcd", 2))], "leiden")
    assert [(row["event"], row["after"]) for row in rows(track.to_frame())] == [("birth", [2])]
    for frame in communities, spread, track.to_frame("memberships"):
        assert isinstance(frame, kind)


def test_a_relation_joins_with_those_of_its_connection() -> None:
    relation = duckdb.connect().from_arrow(pa.table(EDGES))
    found = coterie.detect(relation, "leiden").to_frame()
    other = coterie.detect(relation, "leiden", max_size=3).to_frame()
    gc.collect()
    assert len(relation.join(found, "source = node").fetchall()) == len(PAIRS)
    assert found.max("community").fetchall() == [(1,)] != other.max("community").fetchall()


@pytest.mark.parametrize(
    ("kind", "value"),
    [
        (pa.int8(), lambda node: node - 5),
        (pa.uint64(), lambda node: 2**63 + node),
        (pa.large_string(), NAMES.__getitem__),
        (pa.string_view(), NAMES.__getitem__),
        (pa.dictionary(pa.int8(), pa.string()), NAMES.__getitem__),
        (pa.binary(), lambda node: bytes([node] * node)),
        (pa.binary(2), lambda node: bytes([node, 0])),
        (pa.decimal128(38, 0), lambda node: -(10**30) * node),
        (pa.date32(), lambda node: datetime.date(2024, 1, 1 + node)),
        (
            pa.timestamp("ms", "UTC"),
            lambda node: datetime.datetime.fromtimestamp(node, datetime.UTC),
        ),
    ],
    ids=lambda it: str(it) if isinstance(it, pa.DataType) else "",
)
def test_ids_of_every_type_in_sliced_chunks(kind: Any, value: Callable[[int], Any]) -> None:
    ends = [[value(pair[end]) for pair in PAIRS] for end in (0, 1)]
    weights = [decimal.Decimal(row + 1) / 4 for row in range(len(PAIRS))]
    columns = [pa.array([None] * 11 + it, kind) for it in ends] + [pa.array([None] * 11 + weights)]
    whole = pa.table(columns, ["source", "target", "weight"])
    table = pa.concat_tables([whole.slice(11, 7), whole.slice(0, 0), whole.slice(18)])
    assert edges(Graph(table)) == edges(Graph(zip(*ends, weights, strict=True)))
    with pytest.raises(InputError, match=r"edge 3 .* missing id"):
        Graph(pa.concat_tables([table.slice(0, 3), whole.slice(10)]), weight_column="none")


def test_other_columns_may_have_any_type() -> None:
    table = pa.table({**EDGES, "more": [{"a": [1]}] * len(PAIRS), "ids": [["x"]] * len(PAIRS)})
    assert edges(Graph(table)) == edges(Graph(pa.table(EDGES)))
    with pytest.raises(InputError, match="the column 'more' has the Arrow type"):
        Graph(table, source_column="more", target_column="target")
    with pytest.raises(TypeError, match="one column, not a table"):
        Graph(table["source"])
    with pytest.raises(TypeError, match="several graphs"):
        coterie.track(table)


def test_a_stream_is_released_and_its_failure_is_told() -> None:
    def failing() -> Iterator[Any]:
        yield pa.record_batch(EDGES)
        raise OSError("the disk is gone")

    schema, before = pa.table(EDGES).schema, pa.total_allocated_bytes()
    graph = Graph(pa.table(EDGES))
    gc.collect()
    assert graph.edge_count == len(PAIRS) and pa.total_allocated_bytes() <= before
    with pytest.raises(InputError, match="the disk is gone"):
        Graph(pa.RecordBatchReader.from_batches(schema, failing()))


def test_seeds_annotations_and_results_may_be_tables() -> None:
    graph = Graph(pa.table(EDGES))
    seeds = pa.table({"node": [NAMES[1], NAMES[6]], "label": ["x", "y"]})
    assert coterie.propagate(graph, seeds).labels == ["x", "y"]
    table = pa.table({"community": [7] * 5 + [3] * 5, "node": NAMES})
    found = coterie.detect(graph, "leiden", previous=table)
    assert found.memberships[NAMES[0]] == [7]
    assert coterie.evaluate(found, found.to_frame())["nmi_max"] == 1
    terms = pa.table({"node": NAMES, "terms": [["a", "b"]] * 5 + [[]] * 5})
    assert coterie.report(graph, found, terms).enrichment["term"] == ["a", "b"]
    marked = graph.with_attributes(pa.table({"node": NAMES, "team": list("aaaaabbbbb")}))
    assert coterie.report(marked, found).to_frame("markers").num_rows == 2
