"""Living in a Python process: signals, forks, threads, pickles and the garbage collector."""

import copy
import gc
import multiprocessing
import pickle
import signal
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import coterie
import pytest

# Uninterrupted, each of these calls would run for minutes.
INTERRUPTED = """
import signal, sys, threading, time, coterie
graph = coterie.generate_lfr(nodes=20000).graph
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGTERM, lambda *_: sys.exit("terminated"))
threading.Timer(0.3, lambda: print("running", flush=True)).start()
try:
    {}
except KeyboardInterrupt:
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    print(coterie.detect([(1, 2)], "lpa").communities)
"""
ENDLESS = "coterie.propagate(graph, {1: 'a', 2: 'b'}, tolerance=0, iterations=10**6)"


def signalled(call: str, number: int) -> tuple[str, str]:
    words = [sys.executable, "-c", INTERRUPTED.format(call)]
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as child:
        try:
            assert child.stdout and child.stdout.readline() == "running\n"
            child.send_signal(number)
            return child.communicate(timeout=60)
        finally:
            child.kill()


@pytest.mark.parametrize(
    "call",
    [
        ENDLESS,
        "coterie.local_cluster(lambda node: time.sleep(1000), 1)",
        "coterie.local_cluster(lambda node: [node - 1, node + 1], 0, max_size=10**9, "
        "should_add=lambda _: True, should_remove=lambda _: False)",
        f"coterie.detect(graph, progress=lambda *_: {ENDLESS})",
        f"import polars; {ENDLESS}",
    ],
    ids=["in the library", "in a waiting callback", "among quick callbacks", "nested", "Polars"],
)
def test_ctrl_c_stops_a_call(call: str) -> None:
    assert signalled(call, signal.SIGINT) == ("[[1, 2]]\n", "")


def test_other_handlers_can_raise_too() -> None:
    assert signalled(ENDLESS, signal.SIGTERM) == ("", "terminated\n")


# Polars puts a C-level handler in front of Python's on import, and faulthandler when asked.
FOREIGN = """
import ctypes, faulthandler, os, signal, coterie, polars
signal.signal(signal.SIGUSR1, lambda *_: None)
faulthandler.register(signal.SIGUSR1)
handler = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int)(("PyOS_getsig", ctypes.pythonapi))
signal.signal(signal.SIGUSR2, lambda *_: None)
seen = [handler(signal.SIGINT)]
assert seen != [handler(signal.SIGUSR2)]
coterie.detect([(1, 2)], "lpa", progress=lambda *_: seen.append(handler(signal.SIGINT)))
assert len(seen) > 1 and set(seen) == {handler(signal.SIGINT)}
os.kill(os.getpid(), signal.SIGUSR1)
"""


def test_other_libraries_keep_their_handlers() -> None:
    # A shell's background job starts with SIGINT ignored.
    start = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    child = subprocess.run([sys.executable, "-c", start + FOREIGN], capture_output=True, text=True)
    assert child.returncode == 0, child.stderr
    assert "most recent call first" in child.stderr


def test_progress_reports_and_cancels(planted: coterie.Planted) -> None:
    stages = []

    def progress(stage: str, done: int, total: int) -> None:
        stages.append(stage)
        raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        coterie.detect(planted.graph, progress=progress)
    assert len(stages) == 1 and isinstance(stages[0], str)


def work(seed: int) -> coterie.Detection:
    return coterie.detect(coterie.generate_lfr(nodes=300, seed=seed).graph, "leiden", threads=2)


def test_workers_after_use_in_the_parent() -> None:
    wanted = [work(seed).communities for seed in range(3)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert [found.communities for found in pool.map_async(work, range(3)).get(120)] == wanted
    with ThreadPoolExecutor(2) as threads:
        assert [found.communities for found in threads.map(work, range(3))] == wanted


def test_results_can_be_pickled(planted: coterie.Planted, tmp_path: Path) -> None:
    graph, seeds = planted.graph, {1: "a", 2: "a", 3: "b", 4: "b"}
    found = coterie.detect(graph, "centroid")
    back = pickle.loads(pickle.dumps(found))
    assert (back.communities, back.strengths) == (found.communities, found.strengths)
    wanted = pytest.approx(coterie.evaluate(found, planted.truth, graph), nan_ok=True)
    assert coterie.evaluate(back, planted.truth, graph) == wanted
    assert coterie.evaluate(back, found)["nmi_max"] == pytest.approx(1)
    results: list[coterie.Cluster | coterie.Propagation | coterie.Validation | coterie.Oracle] = [
        coterie.local_cluster(graph, 1),
        coterie.propagate(graph, seeds),
        coterie.validate(graph, seeds),
        coterie.oracle(graph, planted.truth),
    ]
    for result in results:
        assert pickle.loads(pickle.dumps(result)).figures == result.figures
    assert pickle.loads(pickle.dumps(planted)).truth.communities == planted.truth.communities
    copy.deepcopy(found).write(tmp_path / "copied")
    with pytest.raises(coterie.CoterieError, match="pickled"):
        back.write(tmp_path / "pickled")
    with pytest.raises(TypeError, match="edges or its path"):
        pickle.dumps(graph)


def test_handles_live_as_long_as_their_parts(monkeypatch: pytest.MonkeyPatch) -> None:
    finalizers = []
    finalize = weakref.finalize

    def record(*arguments):  # type: ignore[no-untyped-def]
        finalizers.append(finalize(*arguments))
        return finalizers[-1]

    monkeypatch.setattr(weakref, "finalize", record)
    found = coterie.detect(coterie.generate_lfr(nodes=300).graph, "lpa")
    gc.collect()
    # They are those of the planted graph, the settings and the result.
    assert [finalizer.alive for finalizer in finalizers] == [True, False, True]
    del found
    assert not any(finalizer.alive for finalizer in finalizers)
