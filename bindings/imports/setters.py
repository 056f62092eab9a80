"""Finds the builder's calls that set a field of a job, a line or a resource, by their names and parameters."""

from __future__ import annotations

import re
from dataclasses import dataclass

from header import Function, Header

CLEARABLE_OWNERS = ("job", "line")


@dataclass(frozen=True)
class Setter:
    owner: str
    field: str  # as in JSON
    function: Function
    sets_entry: bool  # of a field that maps names to values

    @property
    def is_plain(self) -> bool:
        """A binding can call it without knowing the field."""
        return "_set_" in self.function.name and (self.sets_entry or len(self.function.parameters) == 3)

    @property
    def value_type(self) -> str:
        value = self.function.parameters[-1]
        return value.type if value.kind == "scalar" else value.kind


def setters(header: Header) -> list[Setter]:
    found = []
    for function in header.functions:
        if match := re.fullmatch(r"swo_builder_(set|add)_(job|line|resource|material)_(\w+)", function.name):
            verb, owner, name = match.groups()
            given = function.parameters[2:]
            sets_entry = verb == "set" and len(given) == 2 and given[0].kind == "text" and given[0].name != "line"
            found.append(Setter(owner, name.removesuffix("s") + "s" if sets_entry else name, function, sets_entry))
    return found


def clearable_fields(header: Header, owner: str) -> list[str]:
    names = [setter.field for setter in setters(header) if setter.owner == owner]
    # done_on sets parts of the field done.
    return [name for name in dict.fromkeys(names) if not name.startswith(("duration", "done_on"))]
