"""Reads swo.h into the little that a binding has to know about each call and struct."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

SCALARS = {"int32_t", "uint32_t", "int64_t", "size_t", "double"}
CLASS_NAMES = {"swo_progress": "SolveProgress", "swo_file": "CsvFile"}
FILLED_BY_HOSTS = {"swo_time", "swo_domain"}
# Fields that point to several items: the field that counts them, and the items to a count.
LENGTHS = {"stretches": ("stretch_count", 2), "data": ("size", 1)}


@dataclass(frozen=True)
class Value:
    """A parameter or a result. `kind` says how it crosses the border, and `type` what it holds."""

    kind: str
    type: str
    name: str = "result"


@dataclass(frozen=True)
class Function:
    name: str
    returned: Value
    parameters: list[Value]
    can_fail: bool


@dataclass(frozen=True)
class Field:
    type: str
    name: str
    offset: int | None  # None for a column of the store
    doc: str


@dataclass(frozen=True)
class Struct:
    name: str
    doc: str
    fields: list[Field]
    size: int

    def shown(self) -> list[Field]:
        hidden = {"struct_size"} | {LENGTHS[field.name][0] for field in self.fields if field.name in LENGTHS}
        return [field for field in self.fields if field.name not in hidden]

    @property
    def is_row(self) -> bool:
        return self.fields[0].offset is None

    def reading_arguments(self, field: Field, read_int: str) -> str:
        """What a binding's reader needs to find a field in `raw`."""
        if self.is_row:
            return f'raw, "{field.name}"'
        if field.name not in LENGTHS:
            return f"raw, {field.offset}"
        counter, items = LENGTHS[field.name]
        counter_offset = next(other.offset for other in self.fields if other.name == counter)
        return f"raw, {field.offset}, {items} * {read_int}(raw, {counter_offset})"


def pascal(name: str) -> str:
    return CLASS_NAMES.get(name) or "".join(word.capitalize() for word in name.removeprefix("swo_").split("_"))


def camel(name: str) -> str:
    return pascal(name)[0].lower() + pascal(name)[1:]


def prose(comment: str) -> str:
    """A comment of the header, for readers who do not see C."""
    text = " ".join(word for word in comment.split() if word != "*").replace("`", "").replace("NULL", "null")
    text = text.replace("As in ::swo_progress.", 'What ended the search, such as "time" or "optimal".')
    text = text.replace("SWO_FOR_ values, combined with |.",
                        "The sum of 1 for schedules, 2 for colourings and 4 for custom problems.")
    return re.sub(r"^1 (?=if|during)", "True ", text.replace("swo_solver_set_option()", "a solver"))


def read_struct(doc: str, name: str, body: str) -> Struct:
    fields, offset = [], 0
    declaration = r"(?:/\*\*\s(.*?)\*/\s*)?([\w][\w *]*?) (\w+);(?: +/\*\*<(.*?)\*/)?"
    for before, type_, field, after in re.findall(declaration, body, re.S):
        size = 4 if type_ in ("int32_t", "uint32_t") else 8
        offset += -offset % size
        text = prose(before or after)
        if text.startswith("True "):
            type_ = "flag"
        elif type_ == "const char*":
            type_ = "date" if field.endswith("_at") else "text?" if "null" in text else "text"
        fields.append(Field(type_, field, offset, text))
        offset += size
    return Struct(name, prose(doc), fields, offset + -offset % 8)


class Header:
    def __init__(self, path: Path) -> None:
        text = path.read_text()
        major, minor, patch = map(int, re.findall(r"#define SWO_VERSION_[A-Z]+ (\d+) ", text))
        self.version = major * 1000000 + minor * 1000 + patch
        self.statuses = re.findall(r"#define SWO_(?:ERROR_|(?=HELD_BACK))(\w+) (\d+) ", text)
        self.handles = re.findall(r"typedef struct (\w+) \1;", text)
        structs = re.findall(r"/\*\*((?:(?!\*/).)*)\*/\s*typedef struct (\w+) \{(.*?)\} \2;", text, re.S)
        self.structs = [read_struct(*parts) for parts in structs if parts[1] not in FILLED_BY_HOSTS]
        calls = re.findall(r"^SWO_API ([\w *]+?)\s(swo_\w+)\((.*?)\);", text, re.S | re.M)
        self.functions = [self.read_function(*parts) for parts in calls]

    def read_function(self, returned: str, name: str, parameter_list: str) -> Function:
        declared = [" ".join(part.split()).rsplit(" ", 1) for part in parameter_list.split(",") if part != "void"]
        can_fail = bool(declared) and declared[-1][0] == "swo_error**"
        parameters: list[Value] = []
        for type_, parameter in declared[:-1] if can_fail else declared:
            if type_ == "size_t" and parameter.endswith("size") and parameters[-1].kind == "text":
                parameters[-1] = Value("bytes", "", parameters[-1].name)
            else:
                parameters.append(self.classify(type_, parameter))
        plain = {"void": "nothing", "const char*": "text"}.get(returned, "scalar")
        return Function(name, Value(plain, "int32_t" if returned == "swo_status" else returned), parameters, can_fail)

    def classify(self, type_: str, name: str) -> Value:
        bare = type_.removeprefix("const ").rstrip("*")
        fixed = {"const char*": "text", "const char* const*": "texts", "const swo_time*": "time", "void*": "pointer",
                 "const swo_domain*": "pointer", "swo_progress_callback": "pointer"}
        if type_ in fixed:
            return Value(fixed[type_], bare, name)
        if bare in self.handles:
            return Value("made" if type_.endswith("**") else "handle", bare, name)
        if bare not in SCALARS:
            return Value("filled", bare, name)
        if type_ == bare:
            return Value("scalar", bare, name)
        return Value("array" if type_.startswith("const ") or name == "order" else "stored", bare, name)


def result_of(function: Function) -> Value | None:
    """The out-parameter that a wrapper returns."""
    return next((value for value in function.parameters if value.kind in ("made", "filled", "stored")), None)
