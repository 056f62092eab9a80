"""Problems: reading, importing and writing them, and checking plans against them."""

from __future__ import annotations

import json
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Union, overload

from . import _api
from ._frames import FrameWriter
from ._sheets import Sheets, flatten, is_sheet, sheets_of
from ._values import FilePath, Id, deliver, is_json, is_pandas, name_of, path_of, problem_json, read_file
from .errors import InputWarning, refusal
from .plan import Plan, PlanSource, plan_document
from .results import Fault

if TYPE_CHECKING:
    import pandas

ProblemSource = Union["Problem", Mapping[str, Any], FilePath, bytes]
Sheet = Union[FilePath, bytes, "pandas.DataFrame"]


class Verdict(NamedTuple):
    """What is wrong with a plan from elsewhere. `plan` is priced afresh, and is None if it breaks a rule."""

    faults: list[Fault]
    plan: Plan | None


class Problem:
    """A checked problem. It never changes, and any number of solvers may share it.

    The source is a dict in the problem format, JSON, or the path of a JSON file, a folder of sheets or a workbook. In
    the dict, any sheet may be a DataFrame: {"lines": [...], "jobs": frame, "changeovers": matrix}. `settings` are those
    of sheets, such as {"round_up": True}.

    Wrong input raises InputError, and each of `warnings` is also an InputWarning.
    """

    _handle: _api.ProblemHandle
    warnings: list[str]
    """Input that is planned as it stands, but may not be what was meant."""
    import_report: str
    """For people: what each sheet and column of its Exports was taken for. Otherwise empty."""

    def __init__(self, source: ProblemSource, settings: Mapping[str, Any] | None = None) -> None:
        if isinstance(source, Problem) and not settings:
            vars(self).update(vars(source))
            return
        read = _read(source, flatten(settings))
        if isinstance(read, Sheets):
            with read.rewording():
                self._take(_api.problem_from_csv(read.handle), read)
        elif settings:
            raise refusal("settings", "they are for sheets and frames; this problem has its own fields")
        else:
            self._take(_api.problem_from_json(read))
        self._warn()

    @classmethod
    def _of(cls, handle: _api.ProblemHandle, sheets: Sheets | None = None) -> Problem:
        problem = cls.__new__(cls)
        problem._take(handle, sheets)
        return problem

    def _take(self, handle: _api.ProblemHandle, sheets: Sheets | None = None) -> None:
        texts = [_api.problem_warning(handle, index) for index in range(_api.problem_warning_count(handle))]
        self._handle = handle
        self.warnings = list(map(sheets.reword, texts)) if sheets else texts
        self.import_report = _api.problem_import_report(handle)

    def _warn(self) -> None:
        """Warns at the caller's line, however deep in this package the problem was made."""
        level = 1
        while sys._getframe(level).f_back and sys._getframe(level - 1).f_globals.get("__package__") == __package__:
            level += 1
        for text in self.warnings:
            warnings.warn(text, InputWarning, stacklevel=level)

    @property
    def job_count(self) -> int:
        """Finished ones included."""
        return _api.problem_job_count(self._handle)

    @property
    def line_count(self) -> int:
        return _api.problem_line_count(self._handle)

    def job(self, id: Id) -> dict[str, Any]:
        """One job, in the problem format. KeyError if there is none of that id."""
        if not (text := _api.problem_job_to_json(self._handle, name_of(id))):
            raise KeyError(id)
        return dict(json.loads(text))

    def check(self, plan: PlanSource) -> Verdict:
        """Verifies and prices a plan that was made or edited elsewhere, such as an edited `to_frame()`."""
        with plan_document(plan) as document:
            verdict = _api.problem_check(self._handle, document)
        faults = _api.verdict_fault(verdict, _api.verdict_fault_count(verdict)).rows()
        breaks_a_rule = any(fault.kind == "rule" for fault in faults)
        return Verdict(faults, None if breaks_a_rule else Plan(_api.verdict_solution(verdict)))

    def to_dict(self) -> dict[str, Any]:
        return dict(json.loads(self.to_json()))

    @overload
    def to_json(self) -> str: ...
    @overload
    def to_json(self, path: FilePath) -> None: ...

    def to_json(self, path: FilePath | None = None) -> str | None:
        """It writes a file, or without a path returns what would be in it."""
        return deliver(_api.problem_to_json(self._handle).decode(), path)

    def to_csv(self) -> dict[str, bytes]:
        """Its sheets, by their file names. Problem() reads such a dict."""
        files = _api.problem_to_csv(self._handle)
        return {file.name: file.data for file in _api.csv_file(files, _api.csv_file_count(files)).rows()}

    @overload
    def to_xlsx(self) -> bytes: ...
    @overload
    def to_xlsx(self, path: FilePath) -> None: ...

    def to_xlsx(self, path: FilePath | None = None) -> bytes | None:
        return deliver(_api.problem_to_xlsx(self._handle), path)

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem, (self.to_json(),)

    def __repr__(self) -> str:
        return f"<Problem: {self.job_count} jobs on {self.line_count} lines>"


def _read(source: object, settings: Mapping[str, Any]) -> Sheets | bytes:
    if isinstance(source, Problem):
        return b""
    if isinstance(source, Mapping):
        return sheets_of(source, settings) if any(map(is_sheet, source.values())) else problem_json(source)
    if isinstance(source, str) and is_json(source):
        return source.encode()
    if isinstance(source, bytes):
        name, data = "workbook", source
    elif not isinstance(source, (str, os.PathLike)):
        advice = 'give frames by name, as in {"jobs": frame, "lines": lines}, or an ERP\'s export to swo.Exports'
        raise TypeError(f"a problem is a dict, a path or JSON, not a {type(source).__name__}; {advice}")
    elif os.path.isdir(path_of(source)):
        return Sheets(settings, _api.csv_from_folder(path_of(source)))
    else:
        name, data = Path(source).name, read_file(source)
    if name.lower().endswith(".csv"):
        raise refusal(name, "give the folder that holds jobs.csv and lines.csv, or import it with swo.Exports")
    is_workbook = data.startswith(b"PK\3\4") or Path(name).suffix.lower().startswith((".xls", ".ods"))
    return sheets_of({name: data}, settings) if is_workbook else data


class Exports:
    """An ERP's exports as they come, which are read by their headings.

    Give the paths of CSV files and workbooks, or a dict of names with paths, bytes or DataFrames. `settings` are those
    of sheets, such as {"time.origin": "2026-03-02 06:00"}.
    """

    def __init__(self, files: FilePath | Iterable[FilePath] | Mapping[str, Sheet],
                 settings: Mapping[str, Any] | None = None) -> None:
        if is_pandas(files, "DataFrame"):
            raise TypeError('give a frame with its name, as in {"orders": frame}')
        self._sheets = Sheets(flatten(settings))
        if isinstance(files, (str, os.PathLike)):
            files = [files]
        named = files.items() if isinstance(files, Mapping) else [(Path(path).name, path) for path in files]
        for name, file in named:
            self._sheets.add(name, read_file(file) if isinstance(file, (str, os.PathLike)) else file)

    def to_problem(self, map: Sheet | None = None) -> Problem:
        """Makes the problem. Where the headings allow two readings, InputError says what a map must settle."""
        with self._sheets.rewording():
            problem = Problem._of(_api.problem_from_exports(self._sheets.handle, self._map(map)), self._sheets)
        problem._warn()
        return problem

    def draft_map(self, map: Sheet | None = None) -> bytes:
        """What each sheet and column is taken for, as CSV for a planner to correct. It may start from another map."""
        with self._sheets.rewording():
            return _api.csv_draft_map(self._sheets.handle, self._map(map))

    @staticmethod
    def _map(source: Any) -> bytes | None:
        if is_pandas(source, "DataFrame"):
            return FrameWriter({}).write("map", source)
        return source if source is None or isinstance(source, bytes) else read_file(source)
