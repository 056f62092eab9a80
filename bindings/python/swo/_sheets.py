"""Gathers files, frames and settings for the library's reader, and words its messages in terms of the frames."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from . import _api
from ._frames import FIRST_ROW, FrameWriter, place_in
from ._values import JsonWriter, Unwritable, completed_clock, is_pandas, plain, problem_json
from .errors import InputError, refusal

_SEPARATORS = {"semicolon": ";", ";": ";", "tab": "\t", "bar": "|"}
# The problem's lists, each with the least that one of its items needs beside an id.
_LISTS: dict[str, dict[str, int]] = {"jobs": {}, "lines": {}, "changeovers": {}, "calendars": {}, "materials": {},
                                     "resources": {"capacity": 10 ** 12}}


def is_sheet(value: object) -> bool:
    return isinstance(value, bytes) or is_pandas(value, "DataFrame")


def flatten(settings: Any) -> dict[str, Any]:
    """{"time": {"zone": "UTC"}} is the setting time.zone. A frame has a row for each setting."""
    if is_pandas(settings, "DataFrame"):
        settings = dict(settings.reset_index(drop=settings.shape[1] > 1).iloc[:, :2].itertuples(index=False))
    flat = {}
    for name, value in ({} if settings is None else settings).items():
        if isinstance(plain(value), Mapping):
            flat.update({f"{name}.{key}": item for key, item in plain(value).items()})
        else:
            flat[str(name)] = value
    return flat


class Sheets:
    def __init__(self, settings: Mapping[str, Any], files: _api.CsvHandle | None = None) -> None:
        self.handle = _api.csv_create() if files is None else files
        self._indexes: dict[str, Any] = {}
        self._lists: set[str] = set()
        self._clock = completed_clock({name: settings.get(f"time.{name}", settings.get(name))
                                       for name in ("origin", "unit", "zone")})
        self._settings = {**settings, "time.zone": self._clock["zone"]} if self._clock["zone"] else settings
        self._separator = _SEPARATORS.get(str(settings.get("separator")).lower(), ",")
        has_comma = str(settings.get("decimal")).lower() in ("comma", ",")
        self._writer = FrameWriter(self._clock, "," if has_comma else ".")
        for name, value in self._settings.items():
            try:
                _api.csv_set_setting(self.handle, name, self._writer.cell(value, name))
            except Unwritable as failure:
                raise refusal(f"the setting {name}", failure.cause) from None

    def add(self, name: str, sheet: Any) -> None:
        _api.csv_add_file(self.handle, name, sheet if isinstance(sheet, bytes) else self.write(name, sheet))

    def write(self, name: str, frame: Any) -> bytes:
        self._indexes[name] = frame.index
        return self._writer.write(name, frame, self._separator)

    def add_lists(self, lists: Mapping[str, Any], frames: Mapping[str, Any]) -> None:
        """Lists that stand beside frames are in the shape of JSON, and the library writes them as sheets.

        It checks them first, so what they may refer to in the frames is there by its id.
        """
        stand_ins: dict[str, Any] = {name: [] for name in _LISTS if name not in lists}
        for name in stand_ins.keys() & frames.keys() - {"jobs", "changeovers"}:
            stand_ins[name] = [{"id": id_, **_LISTS[name]} for id_ in self._writer.ids(name, frames[name])]
        accepted = {*re.findall(r"\w+", self._writer.cell(self._settings.get("accept"))), "unused_calendars"}
        clock = self._clock if self._clock["origin"] is not None else None
        part = {**stand_ins, **lists, "time": clock, "accept": accepted}
        written = _api.problem_to_csv(_api.problem_from_json(problem_json(part)))
        for file in _api.csv_file(written, _api.csv_file_count(written)).rows():
            if file.name.removesuffix(".csv") not in stand_ins:
                self._lists.add(file.name)
                self.add(file.name, file.data)
        if "accept" not in self._settings:
            _api.csv_set_setting(self.handle, "accept", "")

    def reword(self, message: str) -> str:
        """The name of a sheet is a place before a row, and at the start of a line."""
        for name in sorted(self._indexes.keys() | self._lists, key=len, reverse=True):
            pattern = rf"(?<![\w\"]){re.escape(name)} row (\d+)|(?:^|(?<=^warning: )){re.escape(name)}(?=[:,])"
            message = re.sub(pattern, lambda row: self._place(name, int(row[1] or 0) - FIRST_ROW), message, flags=re.M)
        return message

    def _place(self, name: str, position: int) -> str:
        if name in self._lists:
            name = name.removesuffix(".csv")
            return f"{name}[{position}]" if name in ("jobs", "lines") and position >= 0 else name
        index = self._indexes[name]
        return place_in(name, index, position) if 0 <= position < len(index) else f'frame "{name}"'

    @contextmanager
    def rewording(self) -> Iterator[None]:
        try:
            yield
        except InputError as failure:
            failure.args, failure.place = (self.reword(str(failure)),), self.reword(failure.place + ":")[:-1]
            raise


def sheets_of(problem: Mapping[str, Any], settings: Mapping[str, Any]) -> Sheets:
    """A problem of which some parts are frames or files."""
    sheets = {name: value for name, value in problem.items()
              if isinstance(value, bytes) or (is_sheet(value) and name != "settings")}
    lists = {name: value for name, value in problem.items()
             if name in _LISTS and name not in sheets and value is not None}
    others = {name: value for name, value in problem.items()
              if name not in (*sheets, *_LISTS, "settings", "format") and value is not None}
    if not isinstance(others.get("time", {}), Mapping):
        raise refusal("time", 'must be a dict such as {"origin": "2026-03-02 06:00"}; a time limit goes to solve()')
    if "meta" in others:
        others["meta"] = JsonWriter().write(others["meta"]).decode()
    if not any(isinstance(value, bytes) for value in sheets.values()):
        for name in ("jobs", "lines"):
            if name not in lists and name not in map(str.lower, sheets):
                raise refusal(name, "this is required, but missing; give a frame or a list with an id for each")
    gathered = Sheets({**flatten(problem.get("settings")), **flatten(others), **settings})
    for name, sheet in sheets.items():
        gathered.add(name, sheet)
    if lists:
        gathered.add_lists(lists, sheets)
    return gathered
