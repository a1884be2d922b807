"""coterie-mpi and the C functions on real MPI. `scripts/test mpi` builds them and runs this."""

import gzip
import json
import os
import random
import signal
import subprocess
import time
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
COTERIE = Path(os.environ["COTERIE"])
BUILD = Path(os.environ["COTERIE_MPI_BUILD"])
PROGRAM = BUILD / "coterie-mpi"
PATIENCE_S = 120

Finished = subprocess.CompletedProcess[str]


def mpirun(ranks: int, *words: object) -> list[str]:
    """A command that runs on this machine alone, with more ranks than cores."""
    settings = {"pml": "ob1", "btl": "self,vader", "oob_tcp_if_include": "lo"}
    settings |= {"mpi_yield_when_idle": "1", "odls_base_sigkill_timeout": "0"}
    command = ["mpirun", "-n", str(ranks), "--oversubscribe", "--timeout", str(PATIENCE_S)]
    command += ["--allow-run-as-root"] if os.geteuid() == 0 else []
    command += [word for setting in settings.items() for word in ("--mca", *setting)]
    return command + [str(word) for word in words]


def run(*words: object, code: int = 0) -> Finished:
    done = subprocess.run(
        [str(word) for word in words], stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    assert done.returncode == code, done.stderr
    return done


def on_ranks(ranks: int, *words: object, code: int = 0) -> Finished:
    return run(*mpirun(ranks, PROGRAM, *words), code=code)


def on_threads(*words: object, code: int = 0) -> Finished:
    return run(COTERIE, "detect", "--method", "louvain", "--partitions", 3, *words, code=code)


def said(done: Finished, kind: str) -> list[str]:
    return sorted(line for line in done.stderr.splitlines() if line.startswith(f"{kind}: "))


def planted(nodes: int) -> list[str]:
    """Rows of a graph with groups of 50 nodes, some of which repeat."""
    rng = random.Random(1)
    ends = ((u, rng.random() < 0.3) for u in range(nodes) for _ in range(6))
    return [
        f"{u} {rng.randrange(nodes) if far else u - u % 50 + rng.randrange(50)}" for u, far in ends
    ]


def written(path: Path, rows: list[str]) -> Path:
    path.write_text("\n".join(rows) + "\n")
    return path


def reference_rows(name: str) -> list[str]:
    if not (data := os.environ.get("COTERIE_DATA")):
        pytest.skip(f"{name} needs COTERIE_DATA")
    path = next(Path(data, "large").glob(f"{name}*"))
    raw = path.read_bytes()
    return (gzip.decompress(raw) if path.suffix == ".gz" else raw).decode().splitlines()


def modularity(edges: set[tuple[str, ...]], cover: str) -> float:
    community = {node: c for c, line in enumerate(cover.splitlines()) for node in line.split()}
    totals = Counter(community[node] for edge in edges for node in edge)
    inside = sum(community[u] == community[v] for u, v in edges)
    return inside / len(edges) - sum((total / 2 / len(edges)) ** 2 for total in totals.values())


@pytest.mark.parametrize("name", ["planted", "dblp.edges.gz", "lfr100k/network.dat"])
def test_any_number_of_ranks_matches_one_machine(name: str, tmp_path: Path) -> None:
    if name == "planted":
        rows = planted(5000)
    else:
        rows = reference_rows(name)
    graph, report = written(tmp_path / "graph", rows), tmp_path / "traffic.json"
    flags = [graph, "--repeats", "once"]
    found = [on_ranks(ranks, *flags, "--traffic", report) for ranks in (1, 2, 4, 8)]
    if name == "planted":
        found.append(on_ranks(8, *flags))
    assert len({done.stdout for done in found}) == 1

    edges = {tuple(sorted(row.split())) for row in rows}
    score = modularity(edges, found[0].stdout)
    single = run(COTERIE, "detect", "--method", "louvain", *flags)
    assert score > 0.99 * modularity(edges, single.stdout)
    assert f"modularity {score:.4f}" in found[0].stderr

    levels = json.loads(report.read_text())["levels"]
    # Among so many, the coordinator's rank takes no share of the input.
    assert levels[0]["most_arcs"] < 1.1 * 2 * levels[0]["edges"] / 7
    assert (levels[0]["partitions"], levels[-1]["partitions"]) == (8, 1)


def one_machine(method: str, graph: Path, base: Path) -> str:
    flags = ["--method", method, "--base-partition", base, "--format", "json"]
    return run(COTERIE, "detect", graph, *flags).stdout


def covers(path: Path, found: dict[str, list[list[int]]], key: str) -> Path:
    return written(path, [" ".join(map(str, members)) for members in found[key]])


@pytest.mark.parametrize(
    ("name", "method", "sizes"),
    [
        ("sample", "representative", (1, 3)),
        ("sample", "centroid", (2, 8)),
        ("lfr100k", "representative", (1, 2, 4, 8)),
    ],
)
def test_the_overlap_is_one_machines_at_any_number_of_ranks(
    name: str, method: str, sizes: tuple[int, ...], tmp_path: Path
) -> None:
    graph, truth = (ROOT / f"samples/lfr/clear/{part}.dat" for part in ("network", "community"))
    if name != "sample":
        graph, truth = (
            written(tmp_path / path.name, reference_rows(f"{name}/{path.name}"))
            for path in (graph, truth)
        )
    flags = [graph, "--method", method, "--format", "json"]
    [text] = {on_ranks(ranks, *flags).stdout for ranks in sizes}
    found = json.loads(text)
    assert sum(map(len, found["communities"])) > 1.05 * found["node_count"]
    cover = covers(tmp_path / "cover", found, "communities")
    scores = json.loads(run(COTERIE, "evaluate", cover, truth, "--format", "json").stdout)
    assert scores["nmi_max"] >= (0.95 if name == "sample" else 0.99)

    base = covers(tmp_path / "base", found, "base_partition")
    expected = one_machine(method, graph, base)
    assert on_ranks(3, *flags, "--base-partition", base).stdout == expected
    del found["figures"]["partitioner"]
    assert found == json.loads(expected)


def test_a_dense_graph_gets_sparse_mode_and_a_warning(tmp_path: Path) -> None:
    flags = [written(tmp_path / "graph", ["a b", "b c", "c a"]), "--method", "centroid"]
    for more, warnings in [([], 1), (["--mode", "sparse"], 0)]:
        done = on_ranks(2, *flags, *more)
        assert (done.stdout, done.stderr.count("only sparse mode")) == ("a b c\n", warnings)


def untidy() -> str:
    """Repeats, both directions, loops, zero weights, comments and spellings, far apart."""
    rng = random.Random(2)
    rows = []
    for row in planted(500):
        u, v = (int(end) * 10**10 - 7 * 10**11 for end in row.split())
        weight = rng.choice(["", " 0", " 2", " 0.5", "\t3e0"])
        rows += [f"{u}{rng.choice(['', '.0'])} {v}{weight}", f"{v} {u} 2"]
    rows += ["# a comment", "", "% another", "1e+05 100000", "100000 1e+05 4", "-3 5 0"] * 9
    rng.shuffle(rows)
    return "\n".join(["# exported", "1 2 1"] * 30 + rows)


def ending_in(*rows: str, ids: str = "{}") -> bytes:
    """These rows, which only the last rank gets, after many whose ids are spelled as `ids`."""
    many = [" ".join(map(ids.format, row.split())) for row in planted(200)]
    return "\n".join([*many, *rows]).encode()


FILES = {
    "words": ending_in('"New York" zoë', "NA N7", ids="n{}"),
    "one word": b"7.0 1e+02\n" + ending_in("Total 7"),
    "leading zeros": b"7.0 1e+02\n" + ending_in("007 18446744073709551616"),
    "unknown header": b"tic tac\n" + ending_in("#n1 n2", ids="n{}"),
    "light edges": untidy().encode(),
    "light arcs": untidy().encode(),
    "untidy": untidy().encode(),
    "untidy.gz": gzip.compress(untidy().encode()),
    "utf-16": untidy().encode("utf-16"),
    "returns": "\r".join(planted(200)).encode(),
    "excel.csv": "\r\n".join(
        ["\ufeffWeight;Source;Target", *(f"1,5;{row.replace(' ', ';')}" for row in planted(200))]
    ).encode(),
    "two nodes": b"4000000000 4",
    "header only": b"source,target\n",
    "empty": b"",
}


@pytest.mark.parametrize("name", FILES)
def test_files_are_read_as_the_command_reads_them(name: str, tmp_path: Path) -> None:
    graph = tmp_path / name
    graph.write_bytes(FILES[name])
    flags = [graph, "--format", "json", "--seed", 7, "--resolution", 1.5, "--aggregators", 7]
    flags += ["--min-weight", 2.5] * name.startswith("light")
    flags += ["--directed", "--repeats", "sum"] * name.endswith("arcs")
    found, expected = on_ranks(5, *flags), on_threads(*flags)
    assert found.stdout == expected.stdout
    notes = [note for note in said(found, "note") if "cannot be split" not in note]
    # A distributed job has no flag that uses direction, so it does not advise one.
    assert notes == [note for note in said(expected, "note") if "--use-direction" not in note]
    assert (notes != said(found, "note")) == (name in ("untidy.gz", "utf-16"))


@pytest.mark.parametrize(
    ("row", "line", "problem"),
    [
        ("1 2 -1", 5000, "negative"),
        ("1 2 nan", 2900, "not finite"),
        ("17", 6001, "expected node ids"),
    ],
)
def test_a_bad_row_ends_the_job(row: str, line: int, problem: str, tmp_path: Path) -> None:
    # The last rank has a bad row too, and the first in the file is the one to report.
    rows = ["# a comment", *planted(1000), "1 2 -5"]
    rows[line - 1] = row
    graph = written(tmp_path / "graph", rows)
    output = written(tmp_path / "found", ["as it was"])
    [error] = said(on_ranks(4, graph, "-o", output, code=1), "error")
    assert error.startswith(f"error: {graph}:{line}: ") and problem in error
    assert output.read_text() == "as it was\n" and len(list(tmp_path.iterdir())) == 2


def test_a_doubtful_comment_is_refused_as_the_command_refuses_it(tmp_path: Path) -> None:
    # The id that makes the line look like an edge is in another rank's part.
    graph = tmp_path / "graph"
    graph.write_bytes(b"rust n1\n" + ending_in("#tag rust", "n1 n2", ids="n{}"))
    [error] = said(on_ranks(3, graph, code=1), "error")
    assert [error] == said(on_threads(graph, code=1), "error") and ":1202: " in error


def test_copies_that_differ_anywhere_are_refused(tmp_path: Path) -> None:
    rows = ["# " + "." * 1000] * 2500 + planted(200)
    graph, copy = written(tmp_path / "graph", rows), tmp_path / "copy"

    def with_copy(changed: list[str], *flags: str, code: int) -> Finished:
        written(copy, changed)
        return on_ranks(2, graph, *flags, ":", "-n", 1, PROGRAM, copy, *flags, code=code)

    assert with_copy(rows, code=0).stdout == on_threads(graph).stdout
    # The rank that has the copy would never have parsed its start.
    at_the_start = [rows[0].replace(".", ",", 1), *rows[1:]]
    for changed, how in [(at_the_start, "content"), (rows[:-1], "size")]:
        [error] = said(with_copy(changed, code=1), "error")
        assert "not the same on every machine" in error and error.endswith(how)
    with_copy(at_the_start, "--same-file", code=0)


def test_what_cannot_be_done_is_refused_once(tmp_path: Path) -> None:
    karate = ROOT / "samples/karate.edges"
    rows = planted(200)
    sized = written(tmp_path / "sized", [f"199 {len(rows)}", *rows])
    matrix = ["%%MatrixMarket matrix coordinate pattern symmetric", "3 3 2", "2 1", "3 2"]
    overlapping = [karate, "--method", "centroid"]
    cases: list[tuple[list[object], int, str]] = [
        ([tmp_path / "missing"], 1, "No such file"),
        (["-"], 1, "a regular file"),
        ([sized], 1, "numbers of nodes and edges"),
        ([written(tmp_path / "matrix", matrix)], 1, "only an edge list"),
        ([karate, "-o", tmp_path / "missing/found"], 1, "missing/found"),
        ([karate, "--resolution", -1], 2, "--resolution"),
        ([karate, "--partitions", 2], 2, "--partitions"),
        ([karate, "--adaptive"], 2, "--adaptive: needs --method representative"),
        ([*overlapping, "--mode", "dense"], 2, "--mode: must be auto or sparse"),
        ([*overlapping, "--base-partition", written(tmp_path / "base", ["1 2 3"])], 1, "in 0 comm"),
    ]
    for words, code, problem in cases:
        [error] = said(on_ranks(2, *words, code=code), "error")
        assert problem in error


def ranks_of(launcher: int) -> list[Path]:
    """The /proc folders of a launcher's children."""
    children = []
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            if f"\nPPid:\t{launcher}\n" in (folder / "status").read_text():
                children.append(folder)
        except OSError:
            continue
    return children


def is_running(process: Path) -> bool:
    try:
        return "\nState:\tZ" not in (process / "status").read_text()
    except OSError:
        return False


def test_a_killed_rank_ends_the_job(tmp_path: Path) -> None:
    graph = written(tmp_path / "graph", planted(100_000))
    command = mpirun(3, PROGRAM, graph, "--method", "representative", "-o", tmp_path / "found")
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as job:
        # A rank names its first thread once MPI has started and the work begins.
        def at_work(rank: Path) -> bool:
            return any("coterie-0" in name.read_text() for name in rank.glob("task/*/comm"))

        while len(ranks := ranks_of(job.pid)) < 3 or not all(map(at_work, ranks)):
            assert job.poll() is None
            time.sleep(0.005)
        time.sleep(0.1)
        os.kill(int(ranks[-1].name), signal.SIGKILL)
        _, message = job.communicate(timeout=30)
    assert job.returncode != 0 and "signal 9" in message
    assert list(tmp_path.iterdir()) == [graph]
    assert not any(map(is_running, ranks))


def test_three_network_namespaces_over_tcp(tmp_path: Path) -> None:
    graph, found = written(tmp_path / "graph", planted(20_000)), tmp_path / "found"
    report = tmp_path / "traffic.json"
    script = Path(__file__).with_name("namespaces.sh")
    command: list[str | Path] = [script, PROGRAM, graph, "-o", found, "--traffic", report]
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE_S)
    if done.returncode == 77:
        pytest.skip(f"network namespaces cannot be made here: {done.stderr.strip()}")
    assert done.returncode == 0, done.stderr
    assert found.read_text() == on_threads(graph).stdout

    traffic = json.loads(report.read_text())
    counted = sum(traffic[stage]["bytes"] for stage in ("loading", "moving", "reducing"))
    on_wires = [int(line) for line in done.stdout.split()]
    assert min(on_wires) > counted / 10 and counted < sum(on_wires) < 2 * counted


def compiled(source: str, folder: Path) -> Path:
    (folder / "libcoterie.so.0").symlink_to(BUILD / "libcoterie.so")
    strict = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", f"-I{ROOT}/include"]
    linking = [folder / "libcoterie.so.0", f"-Wl,-rpath,{folder}"]
    run("mpicc", *strict, ROOT / source, *linking, "-o", folder / "program")
    return folder / "program"


@pytest.mark.parametrize("name", ["louvain", "representative"])
def test_the_c_example_prints_its_output(name: str, tmp_path: Path) -> None:
    printed = run(*mpirun(3, compiled(f"examples_c/mpi/{name}.c", tmp_path))).stdout
    assert printed == (ROOT / f"examples_c/mpi/{name}.out").read_text()


def test_the_c_function_gives_every_rank_a_status(tmp_path: Path) -> None:
    run(*mpirun(3, compiled("tests/mpi/statuses.c", tmp_path)))
