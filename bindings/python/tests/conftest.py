"""The tests take the command and the C header from the checkout, and the package as installed."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import coterie
import networkx as nx
import pytest


@pytest.fixture(scope="session")
def root() -> Path:
    return Path(os.environ.get("COTERIE_ROOT") or Path(__file__).resolve().parents[3])


@pytest.fixture(scope="session")
def command(root: Path) -> Callable[..., str]:
    program = os.environ.get("COTERIE_COMMAND", root / "target/release/coterie")

    def run(*arguments: object) -> str:
        words = [program, *map(str, arguments), "--quiet"]
        return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout

    return run


@pytest.fixture(scope="session")
def network(root: Path) -> Path:
    return root / "samples/lfr/mixed/network.dat"


@pytest.fixture(scope="session")
def planted() -> coterie.Planted:
    return coterie.generate_lfr(nodes=300, mixing=0.1, overlapping_nodes=20, max_size=60)


@pytest.fixture(scope="session")
def layered(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A graph with communities at several scales."""
    path = tmp_path_factory.mktemp("layered") / "edges"
    nx.write_edgelist(
        nx.convert_node_labels_to_integers(nx.les_miserables_graph()), path, data=False
    )
    return path
