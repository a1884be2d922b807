"""Tries the installed Python package on each part that a build could have left out."""

import tempfile
import zipfile
from pathlib import Path

import coterie

planted = coterie.generate_lfr(mixing=0.1)
found = coterie.detect(planted.graph)
assert coterie.evaluate(found, planted.truth)["nmi_max"] > 0.9
assert coterie.plot(planted.graph, found).encode("png").startswith(b"\x89PNG")
assert coterie.plot(planted.graph, found).encode("pdf").startswith(b"%PDF")
with tempfile.TemporaryDirectory() as folder:
    packed = Path(folder) / "edges.zip"
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("edges.txt", "1 2\n2 3\n")
    assert coterie.read_graph(packed).edge_count == 2
