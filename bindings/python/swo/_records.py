"""Reads the library's structs and the store's rows into tuples.

A list of structs is read into one buffer, and then field by field. Slices of that buffer do in C what would else be
a step of Python for each field of each item.
"""

from __future__ import annotations

import ctypes
import json
import re
from array import array
from collections.abc import Callable, Iterable, Mapping
from ctypes import c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32, c_void_p
from dataclasses import dataclass
from datetime import datetime
from itertools import repeat
from typing import Any, Generic, NamedTuple, TypeVar

from ._native import Function, call

Item = TypeVar("Item")


def read_date(text: str) -> datetime | None:
    if "." in text:  # before 3.11, Python reads only 3 or 6 decimals
        text = re.sub(r"\.\d+", lambda fraction: fraction[0].ljust(7, "0")[:7], text)
    try:
        return datetime.fromisoformat(text.replace("Z", "+00:00"))
    except ValueError:
        return None  # Python has only the years 1 to 9999


def _dates(texts: list[Any]) -> list[datetime | None]:
    parse = datetime.fromisoformat
    try:
        return [text and parse(text.decode()) for text in texts]
    except ValueError:
        return [text and read_date(text.decode()) for text in texts]


_NUMBERS: dict[str, Any] = {"int32_t": c_int32, "uint32_t": c_uint32, "int64_t": c_int64, "size_t": c_size_t,
                            "double": c_double}
_FROM_TEXT: dict[str, Callable[[str], Any]] = {
    "text": str, "date": read_date, "instant": read_date, "json": json.loads, "double": float, "int64_t": int,
    "flag": lambda text: text != "0"}


class Field(NamedTuple):
    type: str
    offset: int
    given_at: int | None = None  # the offset of a flag without which the field is None
    count_at: int = 0  # for a pointer to several items, the offset of their count
    items: int = 1  # to a count


@dataclass(frozen=True)
class Layout(Generic[Item]):
    item: type[Item]
    size: int
    fields: dict[str, Field]

    def read_one(self, function: Function, arguments: list[Any]) -> Item:
        records = Records(self, 1, arguments)
        call(function, *arguments, records.address)
        return records.rows()[0]

    def read_all(self, function: Function, arguments: list[Any], count: int) -> Records[Item]:
        records = Records(self, count, arguments)
        places = range(records.address, records.address + count * self.size, self.size)
        if any(map(function, *map(repeat, arguments), range(count), places, repeat(None))):
            for index, place in enumerate(places):
                call(function, *arguments, index, place)  # this time with its message
        return records


class Records(Generic[Item]):
    def __init__(self, layout: Layout[Item], count: int, owners: list[Any]) -> None:
        self.layout = layout
        self._buffer = array("B", layout.size.to_bytes(layout.size, "little")) * count  # struct_size comes first
        self.address = self._buffer.buffer_info()[0]
        self._owners = owners  # the handles that the texts belong to

    def rows(self) -> list[Item]:
        columns = map(self.column, self.layout.fields)
        make: Any = tuple.__new__
        return list(map(make, repeat(self.layout.item), zip(*columns)))

    def column(self, name: str) -> list[Any]:
        field = self.layout.fields[name]
        if field.type in _NUMBERS:
            numbers = self._slice(_NUMBERS[field.type], field.offset)
            if field.given_at is None:
                return numbers
            return [number if given else None for number, given in zip(numbers, self._slice(c_int32, field.given_at))]
        if field.type == "flag":
            return list(map(bool, self._slice(c_int32, field.offset)))
        if field.count_at:
            return self._arrays(field)
        texts = self._slice(c_char_p, field.offset)
        if field.type == "date":
            return _dates(texts)
        if field.type == "json":
            return list(json.loads(b"[%b]" % b",".join([text or b"null" for text in texts])))
        return [None if text is None else text.decode() for text in texts]

    def _slice(self, kind: Any, offset: int) -> list[Any]:
        width = ctypes.sizeof(kind)
        items = ctypes.cast(self.address, ctypes.POINTER(kind))
        return list(items[offset // width:len(self._buffer) // width:self.layout.size // width])

    def _arrays(self, field: Field) -> list[Any]:
        arrays = zip(self._slice(c_void_p, field.offset), self._slice(c_uint32, field.count_at))
        if field.type == "const void*":
            return [ctypes.string_at(first, count) for first, count in arrays]
        return [tuple(memoryview(ctypes.string_at(first, 8 * count * field.items)).cast("q")) if count else ()
                for first, count in arrays]


@dataclass(frozen=True)
class RowLayout(Generic[Item]):
    item: type[Item]
    types: dict[str, str]

    def read(self, columns: Mapping[str, list[str | None]]) -> list[Item]:
        """A store of an older format, opened read-only, lacks some columns."""
        def read_column(name: str, kind: str) -> Iterable[Any]:
            read, empty = _FROM_TEXT[kind.rstrip("?")], False if kind == "flag" else None
            if name not in columns:
                return repeat(empty)
            return [empty if text is None else read(text) for text in columns[name]]

        make: Any = tuple.__new__
        return list(map(make, repeat(self.item), zip(*map(read_column, self.types, self.types.values()))))
