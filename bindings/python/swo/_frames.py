"""Writes a pandas DataFrame as a sheet, for the library to read."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time, timedelta
from typing import Any

from ._values import LARGEST_EXACT, JsonWriter, Unwritable, is_pandas, plain
from .errors import InputError, refusal

# A sheet's row 1 is its header.
FIRST_ROW = 2
# Here a timedelta is the time since the origin.
_TIMES = {"release", "due", "deadline", "available_from", "at", "now", "frozen_until"}


def place_in(name: str, index: Any, position: int) -> str:
    """A row is known by its label, as in `frame.loc`."""
    label = plain(index[position])
    return f'frame "{name}", row {label!r}' + ("" if index.is_unique else f" (position {position})")


class FrameWriter:
    def __init__(self, clock: Mapping[str, Any], decimal: str = ".") -> None:
        self._json = JsonWriter(lambda: clock)
        self._decimal = decimal

    def ids(self, name: str, frame: Any) -> list[str]:
        columns = [column for heading, column in _columns_of(name, frame) if heading.strip().lower() == "id"]
        return list(dict.fromkeys(filter(None, (self.cell(id_).strip() for column in columns for id_ in column))))

    def write(self, name: str, frame: Any, separator: str = ",") -> bytes:
        columns = [part for heading, column in _columns_of(name, frame) for part in _spread(heading, column)]
        days = _columns_of_days(name, columns)
        cells = [self._cells(name, frame.index, heading, column, heading in days) for heading, column in columns]
        text = io.StringIO()
        writer = csv.writer(text, delimiter=separator)
        writer.writerow(heading for heading, _ in columns)
        writer.writerows(zip(*cells))
        # The byte-order mark overrides the setting "encoding", which is for files.
        return text.getvalue().encode("utf-8-sig")

    def _cells(self, name: str, index: Any, heading: str, column: Any, has_days: bool) -> list[Any]:
        if _holds_timestamps(column) and not (self._json.is_zone_lacking and column.dt.tz):
            return _timestamp_cells(column, has_days)
        # Each different number or duration is written once. A missing one has the code -1.
        codes, distinct = column.factorize() if column.dtype.kind in "fmb" else (None, column)
        is_float32 = column.dtype.kind == "f" and column.dtype.itemsize < 8
        values: list[Any] = list(distinct.to_numpy("float32")) if is_float32 else distinct.tolist()
        for at, value in enumerate(values):
            if type(value) is not str and type(value) is not int:
                try:
                    values[at] = self.cell(value, heading, has_days)
                except (Unwritable, InputError) as failure:
                    place = place_in(name, index, at if codes is None else codes.tolist().index(at))
                    cause = failure.cause if isinstance(failure, Unwritable) else str(failure)
                    raise refusal(f"{place}, column {heading}", cause) from None
        return values if codes is None else list(map([*values, ""].__getitem__, codes.tolist()))

    def cell(self, value: Any, heading: str = "", has_days: bool = False) -> str:
        value = plain(value)
        if value is None:
            return ""
        if isinstance(value, (str, int)):
            return str(value)
        if isinstance(value, float):
            return self._fraction(value)
        if isinstance(value, timedelta):
            return str(self._json.units_in(value)) if heading in _TIMES else self._duration(value)
        if isinstance(value, datetime):
            self._json.require_zone(value)
            return (value.date() if has_days else value).isoformat()
        if isinstance(value, (date, time)):
            return value.isoformat()
        if isinstance(value, (list, Mapping)):
            is_meta = heading.partition(".")[0] == "meta" or isinstance(value, Mapping)
            return self._json.write(value).decode() if is_meta else self._list(value, heading)
        return str(value)

    def _fraction(self, number: float) -> str:
        if LARGEST_EXACT < abs(number) < math.inf:
            return f"{number:.15E}"  # the library knows this for a rounded id
        # 1.125 could have thousands, and 1.1250 cannot.
        return re.sub(r"^-?[1-9]\d{0,2}\.\d{3}$", r"\g<0>0", repr(number)).replace(".", self._decimal)

    def _duration(self, length: timedelta) -> str:
        seconds = round(length.total_seconds(), 3)
        if seconds < 0:
            raise Unwritable(f"{length} is negative")
        if not seconds.is_integer():
            return f"{seconds:.4f}s".replace(".", self._decimal)
        minutes, rest = divmod(int(seconds), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"

    def _list(self, values: Any, heading: str) -> str:
        items = [item for item in map(plain, values) if item is not None]
        if any(isinstance(item, Mapping) for item in items):
            if heading != "after":
                raise Unwritable("a cell cannot hold these records; give them a frame of their own")
            return self._json.write([item if isinstance(item, Mapping) else {"job": item} for item in items]).decode()
        names = [self.cell(item) for item in items]
        return "|".join(names) if names and not re.search("[|;,]", "".join(names)) else self._json.write(names).decode()


def _heading(label: object) -> str:
    parts = label if isinstance(label, tuple) else (label,)
    return ".".join(str(part) for part in map(plain, parts) if part not in (None, ""))


def _columns_of(name: str, frame: Any) -> Iterator[tuple[str, Any]]:
    """Its columns, after its index if that holds data and not only the numbers of rows."""
    headings = [_heading(label) for label in frame.columns]
    lowered = {heading.lower() for heading in headings}
    index = frame.index
    if name.startswith("changeovers") and index.nlevels == 1 and index.isin(frame.columns).any():
        yield "", index.to_series()
    elif any(index.names):
        for level, label in enumerate(index.names):
            if label is not None and _heading(label).lower() not in lowered:
                yield _heading(label), index.get_level_values(level).to_series()
    elif index.dtype.kind not in "iu" and index.nlevels == 1 and not lowered & {"id", "job"}:
        if name in ("jobs", "lines", "resources", "materials", "durations"):
            yield "job" if name == "durations" else "id", index.to_series()
    for position, heading in enumerate(headings):
        yield heading, frame.iloc[:, position]


def _spread(heading: str, column: Any) -> Iterator[tuple[str, Any]]:
    """Cells such as {"L1": 30} in the column `durations` become the column `durations.L1`."""
    values = column.tolist() if column.dtype == object and heading != "meta" else []
    if not any(issubclass(kind, Mapping) for kind in set(map(type, values))):
        yield heading, column
        return
    series = type(column)
    others = series([None if isinstance(value, Mapping) else value for value in values], dtype=object)
    if others.notna().any():
        yield heading, others
    records = [value if isinstance(value, Mapping) else {} for value in values]
    for key in dict.fromkeys(key for record in records for key in record):
        yield f"{heading}.{_heading(key)}", series([record.get(key) for record in records], dtype=object)


def _holds_timestamps(column: Any) -> bool:
    return column.dtype.kind == "M" and not is_pandas(column.dtype, "ArrowDtype")


def _is_at_midnight(column: Any) -> bool:
    """Whether it has timestamps, and all are naive and at midnight. pandas shows those as days."""
    if _holds_timestamps(column):
        moments = column.dropna()
        return column.dt.tz is None and len(moments) > 0 and bool((moments == moments.dt.normalize()).all())
    values = column.tolist() if column.dtype.kind in "OM" else []
    if not any(issubclass(kind, datetime) for kind in set(map(type, values))):
        return False
    moments = [value for value in values if isinstance(value, datetime) and plain(value) is not None]
    return len(moments) > 0 and all(moment.tzinfo is None and moment.time() == time() for moment in moments)


def _columns_of_days(name: str, columns: list[tuple[str, Any]]) -> set[str]:
    """A day in `due`, `deadline` or `to` means its end, and midnight its start."""
    days = {heading for heading, column in columns if _is_at_midnight(column)}
    ends = {heading.lower(): (heading, column) for heading, column in columns if heading.lower() in ("from", "to")}
    if len(ends) < 2 or ends["to"][0] not in days:
        return days
    (first, starts), (last, stops) = ends["from"], ends["to"]
    if first not in days:
        return days - {last}
    if any(isinstance(plain(stop), datetime) and start != stop for start, stop in zip(starts, stops)):
        raise refusal(f'frame "{name}", column {last}', "its timestamps are all at midnight, so a period may or may "
                      'not include its last day; give .dt.date if it does, or else .dt.strftime("%Y-%m-%d %H:%M")')
    return days


def _timestamp_cells(column: Any, has_days: bool) -> list[str]:
    import numpy

    is_zoned = column.dt.tz is not None
    moments = (column.dt.tz_convert(None) if is_zoned else column).to_numpy()
    unit: Any = "D" if has_days else "s" if (column.dt.microsecond.fillna(0) == 0).all() else "us"
    texts = numpy.datetime_as_string(moments, unit, "UTC" if is_zoned else "naive").tolist()
    return ["" if text == "NaT" else text for text in texts]
