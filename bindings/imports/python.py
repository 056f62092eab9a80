"""Writes the Python calls, handles, result tuples and keywords."""

from __future__ import annotations

import keyword

from header import LENGTHS, Field, Function, Header, Struct, Value, pascal, result_of
from kinds import KINDS, typed_fields
from rows import ROWS

NOTICE = "# From swo.h, by bindings/imports/generate.py. Do not edit.\n"
SCALARS = {"int32_t": "c_int32", "uint32_t": "c_uint32", "int64_t": "c_int64", "size_t": "c_size_t",
           "double": "c_double"}
FIELDS = {"flag": "bool", "text": "str", "text?": "str | None", "date": "datetime | None", "instant": "datetime",
          "json": "Any", "double": "float", "double?": "float | None", "int64_t?": "int | None", "int32_t": "int",
          "uint32_t": "int", "int64_t": "int", "size_t": "int", "const int64_t*": "tuple[int, ...]",
          "const void*": "bytes"}
# Problems and edits cross as JSON, since one call is far quicker than one for each field. Only schedules are solved.
UNUSED_HANDLES = {"swo_builder", "swo_graph", "swo_coloring"}
# _native.py and _records.py read these.
OWN_HANDLES = {"swo_error", "swo_text"}


def is_wanted(function: Function) -> bool:
    kinds = {value.kind for value in function.parameters}
    types = {value.type for value in function.parameters}
    takes_own = any(value.kind == "handle" and value.type in OWN_HANDLES for value in function.parameters)
    return not (kinds & {"time", "array"} or types & {*UNUSED_HANDLES, "swo_domain"} or takes_own
                or function.name.endswith("_free"))


def identifier(name: str) -> str:
    return name + "_" * keyword.iskeyword(name)


def number_type(scalar: str) -> str:
    return "float" if scalar == "double" else "int"


def crossing(value: Value) -> tuple[str, str, str]:
    """The types for ctypes, the parameter of the wrapper, and the argument that the wrapper passes."""
    name = identifier(value.name)
    return {
        "scalar": (SCALARS.get(value.type, ""), f"{name}: {number_type(value.type)}", name),
        "pointer": ("c_void_p", f"{name}: object", name),
        "bytes": ("c_char_p, c_size_t", f"{name}: bytes | None", f'{name}, len({name} or b"")'),
        "text": ("c_char_p", f"{name}: str | None", f"encode({name})"),
        "texts": ("c_void_p", f"{name}: Sequence[str]", f"encode_all({name})"),
        "handle": ("c_void_p", f"{name}: {pascal(value.type)}Handle", name),
    }.get(value.kind, ("c_void_p", "", "byref(out)"))


def write_function(function: Function) -> str:
    """A call that fills in the item at an index gets a count instead, and reads that many."""
    name, parts = function.name.removeprefix("swo_"), [crossing(value) for value in function.parameters]
    names = {value.name for value in function.parameters}
    returns = {"nothing": "None", "text": "c_char_p"}.get(function.returned.kind) or SCALARS[function.returned.type]
    types = ", ".join([part[0] for part in parts] + ["c_void_p"] * function.can_fail)
    is_quick = bool(names & {"index", "row"})
    parameters = [part[1] for part in parts if part[1]]
    arguments = ", ".join(part[2] for part in parts)
    result = result_of(function)
    if result and result.kind == "filled":
        layout = result.type.removeprefix("swo_").upper()
        given = ", ".join(part[2] for part in parts if part[1] and part[2] != "index")
        if "index" in names:
            parameters = [parameter.replace("index: int", "count: int") if parameter.startswith("index") else parameter
                          for parameter in parameters]
            returned, body = f"Records[{pascal(result.type)}]", [f"return {layout}.read_all(_{name}, [{given}], count)"]
        else:
            returned, body = pascal(result.type), [f"return {layout}.read_one(_{name}, [{given}])"]
    elif result:
        made, returned, value = pascal(result.type) + "Handle", pascal(result.type) + "Handle", "out"
        if result.kind == "stored":
            made, returned, value = SCALARS[result.type], number_type(result.type), "out.value"
        elif result.type == "swo_text":
            returned, value = "bytes", "out.read()"
        body = [f"out = {made}()", f"call(_{name}, {arguments})", f"return {value}"]
    elif function.can_fail:
        returned, body = "None", [f"call(_{name}, {arguments})"]
    elif function.returned.kind == "nothing":
        returned, body = "None", [f"_{name}({arguments})"]
    elif function.returned.kind == "text" and "row" in names:
        returned, body = "str | None", [f"text = _{name}({arguments})", "return None if text is None else decode(text)"]
    elif function.returned.kind == "text":
        returned, body = "str", [f"return decode(_{name}({arguments}))"]
    else:
        returned = number_type(function.returned.type)
        body = [f"return {returned}(_{name}({arguments}))"]
    return (f'_{name} = declare("{function.name}", {returns}, [{types}], is_quick={is_quick})\n\n\n'
            f"def {name}({', '.join(parameters)}) -> {returned}:\n" + "".join(f"    {line}\n" for line in body))


def write_handle(name: str) -> str:
    return f'class {pascal(name)}Handle(Handle):\n    free = declare("{name}_free", None, [c_void_p])\n'


def fields_of(struct: Struct) -> list[Field]:
    """Where C has a field and a flag `has_FIELD`, Python has the field or None."""
    return [Field("json" if field.name == "meta" else field.type, field.name, field.offset, field.doc)
            for field in struct.shown() if field not in [presence_of(struct, other) for other in struct.fields]]


def presence_of(struct: Struct, field: Field) -> Field | None:
    return next((other for other in struct.fields if other.name == f"has_{field.name}"), None)


def write_tuple(struct: Struct) -> str:
    keywords = {field.name: pascal(kind.name) for field, kind in typed_fields(struct)}
    docs = members = ""
    for field in fields_of(struct):
        doc = field.doc.replace("null", "None").replace(" as JSON, or", ", or")
        annotation = keywords.get(field.name) or FIELDS[field.type]
        if presence_of(struct, field):
            annotation, doc = annotation + " | None", f"Its {field.name} date, or None."
        docs += f"    {identifier(field.name)}: {doc}\n"
        members += f"    {identifier(field.name)}: {annotation}\n"
    return f'class {pascal(struct.name)}(NamedTuple):\n    """{struct.doc}\n\n{docs}    """\n\n{members}'


def write_layout(struct: Struct) -> str:
    name, offsets = struct.name.removeprefix("swo_").upper(), {field.name: field.offset for field in struct.fields}
    if struct.is_row:
        return f"{name} = RowLayout({pascal(struct.name)}, {({f.name: f.type for f in fields_of(struct)})!r})\n"
    fields = ""
    for field in fields_of(struct):
        more = f", given_at={flag.offset}" if (flag := presence_of(struct, field)) else ""
        if field.name in LENGTHS:
            counter, items = LENGTHS[field.name]
            more = f", count_at={offsets[counter]}, items={items}"
        fields += f'    "{field.name}": Field("{field.type}", {field.offset}{more}),\n'
    return f"{name} = Layout({pascal(struct.name)}, {struct.size}, {{\n{fields}}})\n"


def files(header: Header) -> dict[str, str]:
    structs = header.structs + ROWS
    keywords = [f"{pascal(kind.name)} = Literal{list(kind.words)!r}\n" for kind in KINDS]
    statuses = "".join(f"    {name} = {number}\n" for name, number in header.statuses)
    results = [
        NOTICE + '"""What the library reports. A list of these tuples can be given to pandas.DataFrame."""\n\n'
        "from __future__ import annotations\n\nfrom datetime import datetime\nfrom enum import IntEnum\n"
        "from typing import Any, Literal, NamedTuple\n\n" + f"HEADER_VERSION = {header.version}\n" + "".join(keywords),
        f'class Status(IntEnum):\n    """Why a call has failed."""\n\n{statuses}', *map(write_tuple, structs)]
    api = [
        NOTICE + "from __future__ import annotations\n\nfrom collections.abc import Sequence\n"
        f"from ctypes import byref, c_char_p, c_void_p, {', '.join(SCALARS.values())}\n\n"
        "from ._native import Handle, TextHandle, call, declare, decode, encode, encode_all\n"
        "from ._records import Field, Layout, Records, RowLayout\n"
        f"from .results import {', '.join(pascal(struct.name) for struct in structs)}\n\n"
        + "".join(map(write_layout, structs)),
        *(write_handle(name) for name in header.handles if name not in UNUSED_HANDLES | OWN_HANDLES),
        *map(write_function, filter(is_wanted, header.functions))]
    return {"results.py": "\n\n".join(results), "_api.py": "\n\n".join(api)}
