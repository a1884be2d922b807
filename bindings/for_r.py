"""The generated parts of the R package.

R code calls the function coterie_NAME as `.Call(C_NAME, ...)`. Unless a file in src/ defines
r_NAME, that entry point is written here from the signature, by these rules:

- The arguments are the inputs. A count that precedes its arrays is left out, `control` is the
  number of threads, a struct of options is a named list, and `offsets` are given as sizes.
- Nodes, labels and positions count from 1.
- One output is the value, and several are a named list, again without counts and with `sizes`.
  Tables and messages arrive as data, and other handles as external pointers.
"""

import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

from header import NOTICE, Function, Header, Option, Variable

PACKAGE = Path(__file__).resolve().parent / "r"

FIELDS = {"bool": "FLAG", "float": "NUMBER", "str": "TEXT", "size_t": "SIZE", "uint64_t": "SEED"}
ARRAYS = {"char": "texts", "double": "doubles", "int64_t": "wholes", "size_t": "counts"}
ARRAYS |= {"uint8_t": "flags", "uint32_t": "indices"}
LENGTHS = {
    "clusters_levels.coefficients": "out_level_count",
    "columns_choose.cells": "count_from_r(row_count) * count_from_r(column_count)",
    "columns_choose.names": "count_from_r(column_count)",
    "graph_adjacency.offsets": "node_count_of(graph)",
    "graph_with_attributes.numbers": "id_count * number_count",
    "graph_with_attributes.texts": "id_count * text_count",
    "graph_from_points.coordinates": "count_from_r(point_count) * count_from_r(dimension_count)",
    "graph_from_points.ids": "count_from_r(point_count)",
    "plot_cluster.positions": "2 * node_count_of(graph)",
    "plot_levels.names": "(size_t)Rf_xlength(names)",
    "plot_levels.positions": "2 * node_count_of(graph)",
    "plot_propagation.positions": "2 * node_count_of(graph)",
    "report_new.stability": "community_count_of(cover)",
    "similarities_with_matrix.values": "count_from_r(node_count) * count_from_r(community_count)",
}
"""The arrays whose length is not the count or the offsets before them."""


def source(pattern: str) -> str:
    paths = [path for path in sorted(PACKAGE.glob(pattern)) if path.stem != "calls"]
    return "".join(path.read_text(encoding="utf-8") for path in paths)


def by_hand() -> dict[str, int]:
    """The entry points in src/, with their numbers of arguments."""
    found = re.findall(r"^SEXP r_(\w+)\((.*?)\)", source("src/*.c"), re.M | re.S)
    return {name: listed.count("SEXP") for name, listed in found}


def short(name: str) -> str:
    return name.removeprefix("coterie_")


def called(header: Header) -> list[Function]:
    names = set(re.findall(r"\bC_(\w+)", source("R/*.R")))
    names |= set(re.findall(r"\bcoterie_(\w+)\(", source("src/*.c")))
    return [function for function in header.functions if short(function.name) in names]


class EntryPoint:
    """The C function through which R calls one of the library's."""

    def __init__(self, function: Function, header: Header) -> None:
        self.name, self.header = short(function.name), header
        self.parameters: list[str] = []
        self.locals: list[str] = []
        self.arguments: list[str] = []
        self.values: dict[str, str] = {}
        self.owned: Variable | None = None
        self.take(function.inputs)
        self.give(function.outputs)

    def is_array(self, item: Variable, stars: int) -> bool:
        """`stars` is 1 for an output, which has one more."""
        is_pointer = item.base == "char" or item.base in self.header.handles
        return item.pointers - stars > is_pointer and item.base not in self.header.types

    def is_count(self, items: list[Variable], at: int, stars: int) -> bool:
        """Whether it is the length of the next item."""
        if not items[at].name.endswith("count") or at + 1 == len(items):
            return False
        following = items[at + 1]
        return self.is_array(following, stars) and f"{self.name}.{following.name}" not in LENGTHS

    def length(self, item: Variable, usual: str) -> str:
        place = f"{self.name}.{item.name}"
        if not LENGTHS.get(place, usual):
            raise ValueError(f"add the length of {place} to LENGTHS in bindings/for_r.py")
        return LENGTHS.get(place, usual)

    def take(self, inputs: list[Variable]) -> None:
        count = ""
        for at, item in enumerate(inputs):
            name = item.name
            if self.is_count(inputs, at, 0):
                self.locals.append(f"size_t {name} = (size_t)Rf_xlength({inputs[at + 1].name});")
                self.arguments.append(count := name)
                continue
            self.parameters.append(name)
            if name == "offsets":
                self.locals.append(f"const size_t *starts = offsets_from_r({name});")
                self.arguments.append("starts")
                count = f"starts[{count}]"
            elif item.base in ARRAYS and self.is_array(item, 0):
                convert = f"{ARRAYS[item.base]}_from_r"
                self.arguments.append(f"{convert}({name}, {self.length(item, count)})")
            else:
                self.arguments.append(self.argument(item))

    def argument(self, item: Variable) -> str:
        name, base = item.name, item.base
        if base == "coterie_control":
            return "&call.control"
        if base in self.header.options:
            return f'options_from_r("{short(base).removesuffix("_options")}", {name})'
        if base in self.header.handles:
            return f'{"addresses_of" if item.pointers > 1 else "address_of"}({name}, "{base}")'
        if base == "size_t":
            return f"count_from_r({name})" + ("" if name.endswith("count") else " - 1")
        return f"text_from_r({name})" if base == "char" else f"({base})Rf_asReal({name})"

    def give(self, outputs: list[Variable]) -> None:
        count, start = "", ""
        for at, item in enumerate(outputs):
            local = f"out_{item.name}"
            stars = ["", "*", "*const *"][item.pointers - 1]
            self.locals.append(f"{'const ' * item.const}{item.base} {stars}{local} = 0;")
            self.arguments.append(f"&{local}")
            if self.is_count(outputs, at, 1):
                count = local
            elif item.name == "offsets":
                rows = self.length(item, count)
                self.values["sizes"] = f"sizes_to_r({rows}, {local})"
                count, start = f"{local}[{rows}] - {local}[0]", f"{local}[0]"
            elif self.is_array(item, 1):
                length = self.length(item, count)
                first = f"{local} ? {local} + {start} : 0" if start and length == count else local
                self.values[item.name] = f"{ARRAYS[item.base]}_to_r({length}, {first})"
            else:
                self.values[item.name] = self.value(item, local)

    def value(self, item: Variable, local: str) -> str:
        if item.base not in self.header.handles:
            convert = {"char": "texts", "double": "doubles"}.get(item.base)
            return f"{convert}_to_r(1, &{local})" if convert else f"Rf_ScalarReal((double){local})"
        is_data = item.base in ("coterie_table", "coterie_messages")
        if not item.const:
            self.owned = item
            return f"consume_{short(item.base)}(call.handle)" if is_data else "call.handle"
        if is_data:
            return f"{short(item.base)}_to_r({local})"
        return f'borrowed_handle("{item.base}", {local}, {self.parameters[0]})'

    def lines(self) -> Iterator[str]:
        listed = ", ".join(f"SEXP {name}" for name in self.parameters) or "void"
        yield f"static SEXP r_{self.name}({listed}) {{"
        yield from (f"  {line}" for line in self.locals)
        call = f"coterie_{self.name}({', '.join(self.arguments)})"
        if self.owned:
            threads = "control" if "control" in self.parameters else "R_NilValue"
            yield f'  long_call call;\n  start_call(&call, "{self.owned.base}", {threads});'
            yield f"  coterie_status status = {call};"
            yield f"  PROTECT(finish_call(&call, status, out_{self.owned.name}));"
        else:
            yield f"  check({call});"
        if len(self.values) > 1:
            yield f"  SEXP value = PROTECT(record({len(self.values)}));"
            yield from (f'  put(value, "{name}", {it});' for name, it in self.values.items())
        else:
            yield f"  SEXP value = {next(iter(self.values.values()), 'R_NilValue')};"
        if protected := bool(self.owned) + (len(self.values) > 1):
            yield f"  UNPROTECT({protected});"
        yield "  return value;\n}\n"


def calls(header: Header) -> Iterator[str]:
    yield f"/* The entry points, by the rules in bindings/for_r.py.\n * {NOTICE} */"
    yield '#include "binding.h"\n'
    counts, functions = by_hand(), called(header)
    for name, count in counts.items():
        yield f"SEXP r_{name}({', '.join(['SEXP'] * count) or 'void'});"
    yield ""
    named = set(re.findall(r"\bC_(\w+)", source("R/*.R"))) - set(counts)
    for function in functions:
        if short(function.name) in named:
            entry = EntryPoint(function, header)
            counts[entry.name] = len(entry.parameters)
            yield from entry.lines()
    yield "const R_CallMethodDef entry_points[] = {"
    for name, count in counts.items():
        yield f'  {{"{name}", (DL_FUNC)(void (*)(void))r_{name}, {count}}},'
    yield "  {NULL, NULL, 0},\n};\n\nvoid free_address(const char *kind, void *address) {"
    made = {item.base for function in functions for item in function.outputs if not item.const}
    for handle in sorted(made & set(header.handles)):
        yield f'  if (!strcmp(kind, "{handle}")) {handle}_free(address);'
    yield "}\n\nconst char *status_name(coterie_status status) {"
    for name in header.constants:
        if name.startswith("COTERIE_ERROR_"):
            yield f'  if (status == {name}) return "{name.removeprefix("COTERIE_ERROR_").lower()}";'
    yield '  return "unknown";\n}\n'
    yield from candidate(header)


def candidate(header: Header) -> Iterator[str]:
    """What a definition of a local cluster in R is told."""
    fields = header.types["coterie_local_candidate"]
    assert isinstance(fields, list)
    facts = {
        "node": "indices_to_r(1, &candidate->node)",
        "members": "indices_to_r(candidate->member_count, candidate->members)",
        "is_member": "Rf_ScalarLogical((int)candidate->is_member)",
    }
    for name in (field.name for field in fields if field.name != "member_count"):
        facts.setdefault(name, f"Rf_ScalarReal((double)candidate->{name})")
    yield "SEXP candidate_to_r(const coterie_local_candidate *candidate) {"
    yield f"  SEXP facts = PROTECT(record({len(facts)}));"
    yield from (f'  put(facts, "{name}", {value});' for name, value in facts.items())
    yield "  UNPROTECT(1);\n  return facts;\n}"


def structs(header: Header) -> dict[str, list[Option]]:
    """Those that R passes, and that of updates, whose defaults it accepts."""
    used = {item.base for function in called(header) for item in function.inputs}
    used.add("coterie_update_options")
    return {name: it for name, it in header.keywords.items() if f"coterie_{name}_options" in used}


def tables(header: Header) -> Iterator[str]:
    yield f"/* The structs of options, for options.c.\n * {NOTICE} */\n"
    rows = [f"X({name}, coterie_{name}_options_init)" for name in structs(header)]
    yield " \\\n  ".join(["#define STRUCTS(X)", *rows])
    yield "\nstatic const field fields[] = {"
    for owner, options in structs(header).items():
        for option in options:
            name, kind = option.field.keyword, option.kind
            if kind in header.choices:
                rest = f'CHOICE, "{kind}"'
            else:
                rest = f'{FIELDS[option.field.base if kind == "int" else kind]}, ""'
            offset = f"offsetof(coterie_{owner}_options, {option.field.name})"
            yield f'  {{"{owner}", "{name}", {offset}, {rest}}},'
    yield "};"


def choices(header: Header) -> Iterator[str]:
    yield f"# {NOTICE}\n\n# The names of each family of constants, whose values count from 0."
    rows = []
    for enum, values in header.choices.items():
        listed = ", ".join(f'"{value}"' for value in values)
        wrapped = textwrap.wrap(f"{enum} = c({listed})", 96, break_on_hyphens=False)
        rows.append("  " + "\n    ".join(wrapped))
    yield "choices <- list(\n" + ",\n".join(rows) + "\n)"


def rd(text: str) -> str:
    return textwrap.fill(re.sub(r"[\\%{}]", r"\\\g<0>", text), 96, break_on_hyphens=False)


def manual(header: Header) -> Iterator[str]:
    yield f"% {NOTICE}\n\\name{{coterie_options}}\n\\alias{{coterie_options}}"
    yield "\\title{Every Option of the Library}\n\\description{"
    yield "The options in the words of the library's C header, where 1 and 0 stand for \\code{TRUE}"
    yield "and \\code{FALSE}. \\code{\\link{coterie_defaults}} lists those of each call. In R, a"
    yield "\\code{level} counts from 1, and its default is \\code{NULL}.\n}"
    for owner, options in header.keywords.items():
        yield f"\\section{{{owner}}}{{\\describe{{"
        for option in options:
            values = ", ".join(f'"{value}"' for value in header.choices.get(option.kind, []))
            text = option.field.doc + (f" One of {values}." if values else "")
            yield f"\\item{{\\code{{{option.field.keyword}}}}}{{{rd(text)}}}"
        yield "}}"


WRITERS = {
    "bindings/r/R/choices.R": choices,
    "bindings/r/man/coterie_options.Rd": manual,
    "bindings/r/src/calls.c": calls,
    "bindings/r/src/tables.h": tables,
}
