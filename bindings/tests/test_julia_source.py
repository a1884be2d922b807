"""Checks of the Julia source that also reach the lines which its tests do not run."""

import re
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

import pytest
import tree_sitter_julia
from for_julia import parameters, returned, takes_call
from generate import BINDINGS, read_header
from tree_sitter import Language, Node, Parser

PARSER = Parser(Language(tree_sitter_julia.language()))
FILES = sorted((BINDINGS / "julia").glob("*/*.jl"))
WRITTEN = [path for path in FILES if path.parent.name == "src" and path.name != "abi.jl"]
DECLARED = read_header()
FUNCTIONS = {function.name: function for function in DECLARED.functions}


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from walk(child)


def text(node: Node) -> str:
    return (node.text or b"").decode()


def syntax_errors(source: bytes) -> list[int]:
    nodes = walk(PARSER.parse(source).root_node)
    return [node.start_point[0] + 1 for node in nodes if node.is_error or node.is_missing]


def misuses(source: bytes) -> Iterator[str]:
    """Names that the header lacks, and calls with the wrong number of inputs or outputs."""
    known = {*FUNCTIONS, *DECLARED.types, *DECLARED.handles, *DECLARED.constants}
    known |= {"COTERIE_LIBRARY"}
    for node in walk(PARSER.parse(source).root_node):
        if node.type == "identifier" and re.match("(?i)coterie_", text(node)):
            if text(node) not in known:
                yield text(node)
        if node.type != "call_expression" or node.named_children[1].type != "argument_list":
            continue
        name, listed = node.named_children[:2]
        if text(name) not in FUNCTIONS:
            continue
        wanted, outputs = FUNCTIONS[text(name)], None
        given = takewhile(lambda child: child.type != ";", listed.children)
        inputs = [text(child) for child in given if child.is_named]
        if (parent := node.parent) and parent.type == "assignment":
            if (left := parent.named_children[0]).type == "open_tuple":
                outputs = left.named_child_count
        if outputs not in (None, len(returned(DECLARED, wanted))):
            yield text(node)
        extra = len(inputs) - len(parameters(DECLARED, wanted))
        is_open = any(item.endswith("...") for item in inputs)
        if not is_open and extra not in (0, int(takes_call(DECLARED, wanted))):
            yield text(node)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_it_parses(path: Path) -> None:
    assert syntax_errors(path.read_bytes()) == []


@pytest.mark.parametrize("path", WRITTEN, ids=lambda path: path.name)
def test_it_calls_the_library_as_declared(path: Path) -> None:
    assert list(misuses(path.read_bytes())) == []


def test_every_file_is_included() -> None:
    included = re.findall(r'include\("(.*)"\)', (BINDINGS / "julia/src/Coterie.jl").read_text())
    assert {*included, "Coterie.jl"} == {path.name for path in FILES if path.parent.name == "src"}


def test_these_checks_can_fail() -> None:
    assert syntax_errors(b"function f(x\n")
    for source in [
        b"coterie_nonesuch(graph)",
        b"coterie_graph_size(graph, more)",
        b"a, b, c = coterie_graph_size(graph)",
        b"coterie_quality(graph; options...)",
        b"a, b = coterie_cover_communities(cover)",
    ]:
        assert list(misuses(source + b"\n")), source
