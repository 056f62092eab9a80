"""Turns the values of Python, NumPy and pandas into those of JSON. It imports neither of those two."""

from __future__ import annotations

import json
import math
import os
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from enum import Enum
from functools import cached_property
from typing import Any, SupportsFloat, TypeVar, Union
from uuid import UUID

from .errors import InputError, refusal

Id = Union[str, SupportsFloat]
Moment = Union[date, str, SupportsFloat]
Duration = Union[timedelta, SupportsFloat]
Seconds = Union[timedelta, float]
FilePath = Union[str, "os.PathLike[str]"]
Content = TypeVar("Content", str, bytes)

# A float above this may not be the whole number that it was made from.
LARGEST_EXACT = 2 ** 53
_SECONDS_IN = {"second": 1, "minute": 60, "hour": 3600}
# These map names to values, and have no null: a line that cannot make a job is not named.
_MAPS = {"durations", "needs", "uses", "makes", "attributes", "initial_attributes", "setup_needs", "objective"}


def is_pandas(value: object, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def plain(value: Any) -> Any:
    """The value as one of Python's own types. What is missing is None, and a whole float is an int."""
    if value is None or type(value) in (str, int, bool, list, dict):
        return value
    if type(value) is float:
        if value.is_integer() and abs(value) <= LARGEST_EXACT:
            return int(value)
        return None if value != value else value
    if isinstance(value, (date, timedelta)):
        return None if value != value else value  # NaT is a datetime
    if isinstance(value, Enum):
        return plain(value.value)
    package = type(value).__module__.partition(".")[0]
    if package == "numpy" and hasattr(value, "dtype"):
        if value.ndim > 0:
            return list(value)
        if value.dtype.kind in "mM" and not value.dtype.name.endswith("[D]"):
            return value.astype(f"{value.dtype.kind}8[us]").item()  # nanoseconds would come as an int
        # The text of a float32 has only the digits that were meant.
        return plain(float(str(value)) if value.dtype.kind == "f" else value.item())
    if package == "pandas":
        if value is sys.modules["pandas"].NA:
            return None
        if is_pandas(value, "DataFrame"):
            return (value.reset_index() if any(value.index.names) else value).to_dict("records")
        if is_pandas(value, "Series") and any(isinstance(label, str) for label in value.index):
            return value.to_dict()
        if is_pandas(value, "Period") and value.freqstr == "D":
            return value.to_timestamp().date()
    if isinstance(value, Decimal) and value.is_finite() and value == value.to_integral_value():
        return int(value)
    if isinstance(value, (float, Decimal)):
        return plain(float(value))
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=str)  # so that a seed gives the same plan in each process
    if isinstance(value, Mapping):
        return value
    if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
        return list(value)
    return str(value) if isinstance(value, UUID) else value


def name_of(value: object) -> str:
    """An id as the library has it: 7 and 7.0 are "7"."""
    name = plain(value)
    if not isinstance(name, (str, int)) or isinstance(name, bool):
        raise InputError(f"{value!r} is no id; give text or a whole number")
    return str(name)


def seconds_of(length: object) -> float:
    value = plain(length)
    if not isinstance(value, (timedelta, int, float)):
        raise refusal("time", f"must be seconds or a timedelta, not {length!r}")
    return value.total_seconds() if isinstance(value, timedelta) else float(value)


def zone_of(moment: object) -> str | None:
    """The name of a timestamp's zone, as zoneinfo or pytz has it, or else its offset."""
    if not isinstance(moment, datetime) or moment.tzinfo is None:
        return None
    name = getattr(moment.tzinfo, "key", None) or getattr(moment.tzinfo, "zone", None)
    if not name and moment.tzinfo.utcoffset(None) is None:
        raise refusal("time.origin", 'its time zone has no name, so its summer time is not known; give "time.zone"')
    return name or moment.isoformat()[-6:]


def lacks_zone(clock: Mapping[str, Any]) -> bool:
    """Whether a problem's `time` is a wall clock's, at no stated place."""
    origin = clock.get("origin")
    return origin is not None and not clock.get("zone") and not re.search(r":.*[Z+\[-]", str(origin))


def completed_clock(clock: object) -> dict[str, Any]:
    """A problem's `time`. An origin that is a zoned timestamp also gives the zone."""
    fields = {name: plain(value) for name, value in clock.items()} if isinstance(clock, Mapping) else {}
    return {**fields, "zone": fields.get("zone") or zone_of(fields.get("origin"))} if fields else {}


class Unwritable(Exception):
    """A value that the format has no form for. Each level above it adds to its place."""

    def __init__(self, cause: str) -> None:
        self.cause, self.place = cause, ""


class JsonWriter:
    """`clock` gives the problem's `time`. It is asked only for a timedelta or a zoned timestamp."""

    def __init__(self, clock: Callable[[], Mapping[str, Any]] = dict) -> None:
        self._clock = clock

    @cached_property
    def is_zone_lacking(self) -> bool:
        return lacks_zone(self._clock())

    @cached_property
    def _seconds_per_unit(self) -> int:
        if not any((clock := self._clock()).values()):
            raise Unwritable('a timedelta needs the problem\'s "time", which gives the unit')
        # The library reports a unit that is wrong.
        return _SECONDS_IN.get(str(clock.get("unit") or "minute").lower().removesuffix("s"), 1)

    def require_zone(self, moment: datetime) -> None:
        # The origin would count as UTC, and every such time would be off by its offset.
        if moment.utcoffset() and self.is_zone_lacking:
            raise Unwritable(f'{moment} has a time zone, but "time.origin" has none; give "time.zone"')

    def write(self, value: object) -> bytes:
        try:
            return json.dumps(self._convert(value), check_circular=False, separators=(",", ":")).encode()
        except Unwritable as failure:
            raise refusal(failure.place.lstrip("."), failure.cause) from None

    def _convert(self, value: Any) -> Any:
        if type(value) is not dict and type(value) is not list:
            value = plain(value)
            if value is None or isinstance(value, (str, int)):
                return value
            if not isinstance(value, (list, Mapping)):
                return self._convert_scalar(value)
        return self._convert_list(value) if type(value) is list else self._convert_fields(value)

    def _convert_list(self, values: list[Any]) -> list[Any]:
        items = list(values)
        for index, item in enumerate(values):
            if type(item) is not str and type(item) is not int:
                try:
                    items[index] = self._convert(item)
                except Unwritable as failure:
                    failure.place = f"[{index}]{failure.place}"
                    raise
        return items

    def _convert_fields(self, values: Mapping[Any, Any]) -> dict[str, Any]:
        fields = {}
        for name, value in values.items():
            if type(name) is not str:
                name = str(plain(name))
            if type(value) is not str and type(value) is not int:
                try:
                    value = self._convert(value)
                except Unwritable as failure:
                    failure.place = f".{name}{failure.place}"
                    raise
                if name in _MAPS and type(value) is dict and None in value.values():
                    value = {key: item for key, item in value.items() if item is not None}
            fields[name] = value
        return fields

    def _convert_scalar(self, value: object) -> object:
        if isinstance(value, float):
            if math.isinf(value):
                raise Unwritable("it is infinite; give None to leave it out")
            return value
        if isinstance(value, datetime):
            self.require_zone(value)
        if isinstance(value, (date, time)):
            return value.isoformat()
        if isinstance(value, timedelta):
            return self.units_in(value)
        raise Unwritable(f"a {type(value).__name__} cannot be written as JSON")

    def units_in(self, length: timedelta) -> int:
        # What to_timedelta() makes of a float may be a few nanoseconds off.
        units, rest = divmod(round(length.total_seconds(), 3), self._seconds_per_unit)
        if rest:
            raise Unwritable(f'{length} is not a whole number of units; round it, or make "time.unit" finer')
        return int(units)


def problem_json(problem: Mapping[str, Any]) -> bytes:
    clock = completed_clock(problem.get("time"))
    return JsonWriter(lambda: clock).write({**problem, "time": clock} if clock else problem)


def path_of(path: FilePath) -> str:
    return os.path.expanduser(os.fspath(path))


def read_file(path: FilePath) -> bytes:
    with open(path_of(path), "rb") as file:
        return file.read()


def deliver(content: Content, path: FilePath | None) -> Content | None:
    """As the writers of pandas do: it writes the file, or without a path returns what would be in it."""
    if path is None:
        return content
    data: str | bytes = content
    with open(path_of(path), "wb") as file:
        file.write(data.encode() if isinstance(data, str) else data)
    return None


def is_json(source: object) -> bool:
    """Text is a path, unless it is a JSON object."""
    return isinstance(source, str) and source.lstrip("\ufeff \t\r\n").startswith("{")
