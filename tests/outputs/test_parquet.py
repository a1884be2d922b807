"""Parquet output, read back by pandas, Polars and DuckDB, against the same table as CSV."""

import csv
import io
import itertools

import duckdb
import pandas as pd
import polars as pl
import pytest

IDS = {
    "integers": [2**62 + 7 * node for node in range(18)],
    "text": ["007", "7", "=1+1", 'a "b"', "é", *(f"n{node}" for node in range(13))],
    "digits": [str(node) for node in range(18)],
}
WHOLE = "community number size step size_before size_after degree memberships count term_size"
WHOLE += " background"
TEXTS = "name label event term dominant_label"


def cliques(*groups):
    return [pair for group in groups for pair in itertools.combinations(group, 2)]


def read_all(path):
    """The columns that each program reads, as plain values with None for a missing one."""

    def plain(value):
        return value.tolist() if hasattr(value, "tolist") else None if value != value else value

    relation = duckdb.read_parquet(str(path))
    rows = relation.fetchall()
    yield {name: [row[at] for row in rows] for at, name in enumerate(relation.columns)}
    yield pl.read_parquet(path).to_dict(as_series=False)
    yield {name: list(map(plain, it)) for name, it in pd.read_parquet(path).items()}


@pytest.fixture(params=IDS)
def ids(request, tmp_path):
    ids = IDS[request.param]
    first, second, third = ids[:6], ids[6:12], ids[12:]
    graphs = {
        "before": [*cliques(first, second), (first[0], second[0])],
        "after": cliques(first + second, third),
    }
    for name, edges in graphs.items():
        frame = pl.DataFrame(edges, schema=["source", "target"], orient="row")
        frame.write_parquet(tmp_path / f"{name}.parquet")
    with open(tmp_path / "labels.csv", "w", newline="", encoding="utf-8") as file:
        rows = [(node, "x" if node in first else "y") for node in first + second]
        csv.writer(file).writerows([("node", "label"), *rows])
    return ids


@pytest.mark.parametrize(
    "line",
    [
        "detect before.parquet",
        "detect before.parquet --stability --resamples 2",
        "report before.parquet labels.csv",
        "report before.parquet labels.csv --table nodes",
        "report before.parquet labels.csv --annotations labels.csv --table enrichment",
        "track before.parquet after.parquet",
        "track before.parquet after.parquet --table memberships",
        "propagate before.parquet labels.csv",
        "local before.parquet --source {}",
    ],
)
def test_it_is_the_table_of_the_csv_with_types(coterie, tmp_path, ids, line):
    words = line.format(ids[7]).split()
    coterie(*words, "-o", "out.parquet")
    header, *rows = csv.reader(io.StringIO(coterie(*words, "--format", "csv-raw").stdout))
    assert rows

    def typed(name, cell):
        items = next(csv.reader([cell], delimiter=" "), [])
        if name in ("members", "overlapping", "central"):
            return list(map(type(ids[0]), items))
        if name in ("communities", "numbers", "before", "after"):
            return list(map(int, items))
        if name == "reachable":
            return cell == "true"
        kinds = dict.fromkeys(WHOLE.split(), int) | dict.fromkeys(TEXTS.split(), str)
        kind = type(ids[0]) if name in ("node", "node_id") else kinds.get(name, float)
        return kind(cell) if cell or name == "name" else None

    expected = {name: [typed(name, row[at]) for row in rows] for at, name in enumerate(header)}
    for columns in read_all(tmp_path / "out.parquet"):
        # As text, 1 is not 1.0.
        assert repr(columns) == repr(expected)


def test_a_table_without_rows_keeps_its_types(coterie, tmp_path, ids):
    coterie("track", "before.parquet", "before.parquet", "--events", "none.parquet")
    coterie("track", "before.parquet", "after.parquet", "--events", "some.parquet")
    none, some = (pl.read_parquet(tmp_path / f"{name}.parquet") for name in ("none", "some"))
    assert (none.height, none.schema) == (0, some.schema)
    assert all(not any(columns.values()) for columns in read_all(tmp_path / "none.parquet"))


def test_a_result_is_read_back_as_a_previous_one(coterie, ids):
    coterie("detect", "before.parquet", "-o", "found.parquet")
    again = coterie("detect", "before.parquet", "--previous", "found.parquet")
    assert again.stdout == coterie("detect", "before.parquet").stdout
