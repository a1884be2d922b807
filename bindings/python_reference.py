"""The Python package's reference page, from its source, so that it needs no built library."""

import ast
import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping

PREFACE = """\
# Python reference

<!-- Generated from the docstrings in bindings/python. To update: scripts/generate -->

Every public name of the package `coterie`. [python.md](python.md) shows them in use.
"""

Named = dict[str, tuple[ast.stmt, str]]
"""Definitions and assignments by name, each with its docstring."""


def documented(body: list[ast.stmt]) -> Named:
    """What a block defines. An overloaded function is its last definition."""
    found: Named = {}
    for place, node in enumerate(body):
        match node:
            case ast.FunctionDef() | ast.ClassDef():
                found[node.name] = node, ast.get_docstring(node) or ""
            case ast.AnnAssign(target) | ast.Assign([target]):
                # The docstring of an assignment is the string that follows it.
                text = ast.get_docstring(ast.Module(body[place + 1 :], [])) or ""
                found[code(target).removeprefix("self.")] = node, text
    return found


def code(node: ast.AST) -> str:
    return ast.unparse(node).replace("'", '"')


def parameters(arguments: ast.arguments) -> Iterator[str]:
    def one(parameter: ast.arg, default: ast.expr | None) -> str:
        return code(parameter) + (f" = {code(default)}" if default else "")

    leading = [it for it in arguments.posonlyargs + arguments.args if it.arg != "self"]
    required: list[ast.expr | None] = [None] * (len(leading) - len(arguments.defaults))
    yield from map(one, leading, required + [*arguments.defaults])
    if arguments.vararg or arguments.kwonlyargs:
        yield "*" + (code(arguments.vararg) if arguments.vararg else "")
    yield from map(one, arguments.kwonlyargs, arguments.kw_defaults)
    if arguments.kwarg:
        yield "**" + code(arguments.kwarg)


def wrapped(items: Iterable[str], indent: str = "") -> str:
    """A list whose lines break only between its items."""
    text = ", ".join(item.replace(" ", "\0") for item in items)
    lines = textwrap.wrap(
        text, 96, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    return "\n".join(lines).replace("\0", " ")


def signature(function: ast.FunctionDef, name: str) -> str:
    items = list(parameters(function.args)) or [""]
    items[0] = f"{name}({items[0]}"
    result = None if function.name == "__init__" else function.returns
    items[-1] += f") -> {code(result)}" if result else ")"
    return f"```python\n{wrapped(items, '    ')}\n```\n"


def table(heading: str, rows: Iterable[tuple[str, str, str]]) -> Iterator[str]:
    if listed := list(rows):
        yield f"| {heading} | type | meaning |\n| --- | --- | --- |"
        for name, kind, text in listed:
            cells = [f"`{name}`", f"`{kind}`" if kind else "", " ".join(text.split())]
            yield "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"
        yield ""


def links(names: Iterable[str], prefix: str = "") -> str:
    return wrapped(f"[{name}](#{prefix}{name.lower()})" for name in names)


def call(function: ast.FunctionDef, name: str, keywords: list[str] | None = None) -> Iterator[str]:
    yield signature(function, name)
    if text := ast.get_docstring(function):
        yield text + "\n"
    if keywords := keywords or unpacked([function]):
        yield f"Options: {links(keywords)}.\n"


def unpacked(functions: Iterable[ast.FunctionDef]) -> list[str]:
    """The typed dictionaries that stand for the keywords of these functions."""
    text = " ".join(code(function.args) for function in functions)
    return list(dict.fromkeys(re.findall(r"Unpack\[(?:\w+\.)?(\w+)\]", text)))


def attributes(members: Named) -> Iterator[tuple[str, str, str]]:
    for name, (node, text) in members.items():
        if name.isidentifier() and not name.startswith("_"):
            if isinstance(node, ast.AnnAssign | ast.Assign):
                yield name, code(node.annotation) if isinstance(node, ast.AnnAssign) else "", text
            elif isinstance(node, ast.FunctionDef) and node.returns and is_property(node):
                yield name, code(node.returns), text


def is_property(function: ast.FunctionDef) -> bool:
    return any(code(decorator).endswith("property") for decorator in function.decorator_list)


def a_class(node: ast.ClassDef) -> Iterator[str]:
    yield f"### class {node.name}\n"
    members = documented(node.body)
    constructor = members.get("__init__", (None, ""))[0]
    bases = " and ".join(f"`{code(base)}`" for base in node.bases)
    yield (ast.get_docstring(node) or "") + (f" It derives from {bases}.\n" if bases else "\n")
    # A result is made by the package, from a handle that users never have.
    if isinstance(constructor, ast.FunctionDef) and "Handle" not in code(constructor.args):
        yield from call(constructor, node.name)
    methods = [method for method, _ in members.values() if isinstance(method, ast.FunctionDef)]
    fields: Named = {}
    for method in methods:
        own = [it for it in method.body if isinstance(it, ast.Expr) or code(it).startswith("self.")]
        fields |= documented(own) if method.name.startswith("_") else {}
    yield from table("attribute", attributes(fields | members))
    for method in methods:
        if not method.name.startswith("_") and not is_property(method):
            yield f"#### {node.name}.{method.name}\n"
            yield from call(method, method.name)


def page(sources: Mapping[str, str]) -> Iterator[str]:
    """Takes the text of each module of the package, by name. That of __init__ is its stub."""
    modules = {name: ast.parse(text).body for name, text in sorted(sources.items())}
    defined = {name: documented(body) for name, body in modules.items()}
    exported = ast.literal_eval(code(defined["__init__"]["__all__"][0]).split("=", 1)[1].strip())
    homes = {
        alias.name: node.module
        for node in modules["__init__"]
        if isinstance(node, ast.ImportFrom) and node.module
        for alias in node.names
    } | {"detect": "_detect"}
    public = {name: defined[homes[name]][name][0] for name in exported if name != "options"}
    functions = {name: it for name, it in public.items() if isinstance(it, ast.FunctionDef)}
    classes = {name: it for name, it in public.items() if isinstance(it, ast.ClassDef)}

    lines = [PREFACE, "## Functions\n", links(functions) + "\n"]
    for name, function in functions.items():
        typed = (it for it in modules["__init__"] if isinstance(it, ast.FunctionDef))
        overloads = [it for it in typed if it.name == name]
        lines += [f"### {name}\n", *call(function, name, unpacked(overloads))]
    lines += ["## Classes\n", links(classes, "class-") + "\n"]
    lines += [line for node in classes.values() for line in a_class(node)]
    yield from lines

    mentioned = set(re.findall(r"\b[A-Z][a-z]\w+", "\n".join(lines))) - set(public)
    mentioned.add("Progress")
    others = {name: it for names in defined.values() for name, it in names.items()}
    others = dict(sorted(others.items()))
    yield "## Types in the signatures\n"
    aliases = (
        (name, code(node.value), text)
        for name, (node, text) in others.items()
        if name in mentioned and isinstance(node, ast.Assign)
    )
    yield from table("name", aliases)

    yield "## Options\n\nEach is a keyword of the calls that link here. `None` gives its default."
    yield f"Every set also has the {links(['RunOptions'])}, `threads` and `progress`.\n"
    sets = {name: it for name, (it, _) in others.items() if isinstance(it, ast.ClassDef)}
    for name in sorted(name for name in sets if name in mentioned and name.endswith("Options")):
        yield f"### {name}\n"
        parts = [
            sets[it] for it in map(code, sets[name].bases) if it in sets.keys() - {"RunOptions"}
        ]
        fields = [row for it in [*parts, sets[name]] for row in attributes(documented(it.body))]
        yield from table("keyword", fields)
