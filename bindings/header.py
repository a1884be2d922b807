"""Reads the declarations of coterie.h, which cbindgen writes in a small and regular subset of C.

C's types leave two things open: whether a uint32_t option is a flag or a choice, and whether a
writable pointer is one output or an array. The code of src/ffi settles both, by the function of
boundary.rs that it hands them to. Comments are carried along as text, and decide nothing.
"""

import os
import re
from dataclasses import dataclass

DECLARATION = re.compile(r"(const )?(?:struct )?(\w+) ((?:\*(?:const )?)*)(\w+)")
COMMENT = r"/\*\*((?:(?!\*/).)*)\*/\s*"

NOTICE = "Generated from include/coterie.h. To update: scripts/generate"

KINDS: dict[str, str] = {}
"""Options that `kind_of` cannot tell, as "coterie_x_options.field": "bool" or an enum."""


@dataclass(frozen=True)
class Variable:
    """A field or a parameter."""

    name: str
    base: str
    pointers: int
    const: bool
    """Whether the base type is."""
    writable: bool
    """Whether it points to something that the callee may change."""
    doc: str

    @property
    def keyword(self) -> str:
        """Its name in Python, R and Julia, which do not reserve the word signed."""
        return "signed" if self.name == "signed_weights" else self.name


@dataclass(frozen=True)
class Function:
    """A function or a type of callback."""

    name: str
    result: Variable | None
    inputs: list[Variable]
    outputs: list[Variable]
    doc: str = ""

    @property
    def fallible(self) -> bool:
        return self.result is not None and self.result.base == "coterie_status"


@dataclass(frozen=True)
class Option:
    """A field that users set by keyword."""

    field: Variable
    kind: str
    """It is "bool", "int", "float", "str", or the name of an enum."""


@dataclass(frozen=True)
class Header:
    constants: dict[str, str]
    choices: dict[str, list[str]]
    """The values of each enum, in order and spelled as on the command line."""
    handles: list[str]
    types: dict[str, list[Variable] | Function]
    """Structs and callbacks, each after those that it uses."""
    functions: list[Function]
    options: dict[str, list[Option]]
    """The structs that have an _init function."""

    @property
    def keywords(self) -> dict[str, list[Option]]:
        """The options of each struct coterie_NAME_options, by NAME."""
        named = ((re.fullmatch(r"coterie_(\w+)_options", s), o) for s, o in self.options.items())
        return {match[1]: options for match, options in named if match}

    @property
    def detectors(self) -> dict[str, Function]:
        """The functions coterie_NAME(graph, coterie_NAME_options, control, &result), by NAME."""
        return {
            function.name.removeprefix("coterie_"): function
            for function in self.functions
            if [item.base for item in function.inputs + function.outputs]
            == ["coterie_graph", f"{function.name}_options", "coterie_control", "coterie_result"]
        }

    @property
    def methods(self) -> dict[str, str]:
        """The detector behind each `--method`. Options choose variants and distributed forms."""
        methods = {name: name for name in self.detectors if not name.startswith("distributed_")}
        methods |= dict.fromkeys(self.choices["variant"], "representative")
        return {name.replace("_", "-"): detector for name, detector in methods.items()}


def parse(text: str, rust: str) -> Header:
    """Takes the header, and the source of src/ffi."""
    rust = re.sub(r"^\s*//.*", "", rust, flags=re.M)
    constants = dict(re.findall(r"^#define (COTERIE_\w+) (\S+)$", text, re.M))
    types: dict[str, list[Variable] | Function] = {}
    pattern = r"^typedef (?:struct (\w+) \{(.*?)^\}|(\w+) \(\*(\w+)\)\((.*?)\);)"
    for struct, body, result, callback, listed in re.findall(pattern, text, re.M | re.S):
        if struct:
            fields = re.findall(rf"(?:{COMMENT})?(\w[^;]*);", body, re.S)
            types[struct] = [variable(field, doc) for doc, field in fields]
        else:
            types[callback] = Function(callback, variable(f"{result} _"), parameters(listed), [])
    pattern = rf"(?:{COMMENT})?^(\w[\w *]*coterie_\w+)\(([^)]*)\);"
    functions = [function(rust, *found) for found in re.findall(pattern, text, re.M | re.S)]
    declared = re.findall(r"\b(coterie_\w+)\(", re.sub(COMMENT, "", text, flags=re.S))
    if missed := set(declared) - {found.name for found in functions}:
        raise ValueError(f"cannot read the declarations of {sorted(missed)}")
    handles = re.findall(r"^typedef struct (\w+) \1;", text, re.M)
    enums = choices(constants)
    options = {
        name: [
            Option(field, kind_of(name, field, enums, rust))
            for field in fields
            if not re.fullmatch(r"struct_size|reserved\w*|user_data", field.name)
            and field.base not in types
        ]
        for name, fields in types.items()
        if isinstance(fields, list) and f"{name}_init" in declared
    }
    return Header(constants, enums, handles, types, functions, options)


def kind_of(struct: str, field: Variable, enums: dict[str, list[str]], rust: str) -> str:
    if (place := f"{struct}.{field.name}") in KINDS:
        return KINDS[place]
    if (field.base, field.pointers) == ("char", 1):
        return "str"
    if field.pointers or field.base not in ("double", "size_t", "uint32_t", "uint64_t"):
        raise ValueError(f"no keyword can stand for {place}; pass it as a function's argument")
    if field.base != "uint32_t":
        return "float" if field.base == "double" else "int"
    decoders = set(re.findall(rf'\b(flag|choose)(?:::<\w+>)?\([^,]+,\s*"{field.name}"', rust))
    owner = struct.removeprefix("coterie_").removesuffix("_options")
    named = [name for name in (f"{owner}_{field.name}", field.name) if name in enums]
    if decoders == {"flag"}:
        return "bool"
    if decoders == {"choose"} and named:
        return named[0]
    raise ValueError(
        f"cannot tell whether {place} is a flag or a choice. In src/ffi, decode it with "
        f'flag(_, "{field.name}"), or with choose(_, "{field.name}") and constants called '
        f"COTERIE_{field.name.upper()}_*; or add it to KINDS in bindings/header.py"
    )


def variable(declaration: str, doc: str = "") -> Variable:
    match = DECLARATION.fullmatch(declaration.strip())
    if not match:
        raise ValueError(f"cannot read the declaration {declaration!r}")
    const, base, stars, name = match.groups()
    levels = [const or "", *stars.split("*")[1:]]
    writable = len(levels) > 1 and not levels[-2] and base != "void"
    return Variable(name, base, len(levels) - 1, bool(const), writable, plain(doc))


def parameters(listed: str) -> list[Variable]:
    return [] if listed == "void" else [variable(item) for item in listed.split(",")]


def function(rust: str, doc: str, start: str, listed: str) -> Function:
    result, inputs = variable(start), parameters(listed)
    outputs: list[Variable] = []
    # Outputs come last. An array that the caller provides is passed in like any other.
    while result.base == "coterie_status" and inputs and inputs[-1].writable:
        if is_array(rust, result.name, inputs[-1].name):
            break
        outputs.insert(0, inputs.pop())
    returned = None if result.base == "void" else result
    return Function(result.name, returned, inputs, outputs, plain(doc))


def is_array(rust: str, function: str, parameter: str) -> bool:
    """Whether the function writes past the first item: by `fill`, a slice or an offset."""
    body = re.search(rf"\bfn {function}\(.*?^\}}", rust, re.M | re.S)
    if not body:
        raise ValueError(f"src/ffi has no {function}, so the header is stale; run scripts/generate")
    writes = rf"\b(fill|from_raw_parts_mut)\(\s*{parameter}\b|\b{parameter}\.(wrapping_)?add\("
    return bool(re.search(writes, body[0]))


def plain(comment: str) -> str:
    return " ".join(re.sub(r"^\s*\*", "", comment, flags=re.M).split())


def choices(constants: dict[str, str]) -> dict[str, list[str]]:
    """An enum is a run of constants that count from 0, and its name is the words they share."""
    runs: list[list[list[str]]] = [[]]
    for name, value in constants.items():
        if value == "0":
            runs.append([])
        if value == str(len(runs[-1])):
            runs[-1].append(name.lower().split("_")[1:])
    found = {}
    for run in filter(None, runs):
        if shared := os.path.commonprefix([words[:-1] for words in run]):
            found["_".join(shared)] = ["-".join(words[len(shared) :]) for words in run]
    return found


def options_type(name: str) -> str:
    """What Python and C++ call coterie_NAME_options."""
    return name.title().replace("_", "") + "Options"
