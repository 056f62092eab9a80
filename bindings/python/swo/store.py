"""The store of plants, runs and plans."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, Literal, Union

from . import _api
from ._values import FilePath, Id, name_of, path_of, plain
from ._waiting import interruptible
from .errors import SwoError, refusal
from .plan import Plan, plan_document
from .problem import Problem
from .results import LearnedRow, LockRow, PlantRow, ProgressRow, RunRow, ScheduleRow, Status

if TYPE_CHECKING:
    import pandas

Run = Union[int, Literal["published", "latest"]]

_MODES = ("create", "existing", "read_only")


class Store:
    """A SQLite database on a local disk. Other processes may share it, and any program may read it with SQL.

    A run is its id, "published" or "latest". A plant or a run that does not exist raises SwoError, whose status is
    NOT_FOUND.
    """

    def __init__(self, path: FilePath, mode: Literal["create", "existing", "read_only"] = "create") -> None:
        if mode not in _MODES:
            raise refusal("mode", f"must be one of {', '.join(_MODES)}, not {mode!r}")
        self._open: _api.StoreHandle | None = _api.store_open(path_of(path), _MODES.index(mode))

    @property
    def _handle(self) -> _api.StoreHandle:
        if (handle := self._open) is None:
            raise SwoError("the store is closed", Status.STATE)
        return handle

    def plants(self) -> list[PlantRow]:
        return _api.PLANT_ROW.read(_columns(_api.store_plants(self._handle)))

    def runs(self, plant: str) -> list[RunRow]:
        """Oldest first."""
        return _api.RUN_ROW.read(_columns(_api.store_runs(self._handle, plant)))

    def run(self, plant: str, run: Run = "published") -> RunRow:
        return _api.RUN_ROW.read(_columns(_api.store_run(self._handle, plant, _id_of(run))))[0]

    def schedule(self, plant: str, run: Run = "published") -> list[ScheduleRow]:
        """A run's jobs, line by line in running order."""
        return _api.SCHEDULE_ROW.read(_columns(_api.store_schedule(self._handle, plant, _id_of(run))))

    def progress(self, plant: str, run: Run = "published") -> list[ProgressRow]:
        """How a run's best plan improved over time."""
        return _api.PROGRESS_ROW.read(_columns(_api.store_progress(self._handle, plant, _id_of(run))))

    def learned(self, plant: str) -> list[LearnedRow]:
        """What the plant's finished jobs have shown of each line."""
        return _api.LEARNED_ROW.read(_columns(_api.store_learned(self._handle, plant)))

    def locks(self, plant: str) -> list[LockRow]:
        """What planners have locked."""
        return _api.LOCK_ROW.read(_columns(_api.store_locks(self._handle, plant)))

    def lift_lock(self, plant: str, job: Id) -> None:
        """Lets later runs move the job."""
        _api.store_lift_locks(self._handle, plant, name_of(job))

    def lift_all_locks(self, plant: str) -> int:
        """Returns how many there were."""
        return _api.store_lift_locks(self._handle, plant, None)

    def plan(self, plant: str, run: Run = "published") -> Plan:
        """A run's plan, to read, compare, explain or quote from like any other."""
        return Plan(_api.store_solution(self._handle, plant, _id_of(run)))

    def problem(self, plant: str, run: Run = "published") -> Problem:
        return Problem._of(_api.problem_from_json(_api.store_export_problem(self._handle, plant, _id_of(run))))

    def query(self, sql: str, *parameters: object) -> list[dict[str, Any]]:
        """Runs one statement that only reads, with a value for each `?`. A cell is text, a number or None."""
        query = _api.query_create(self._handle, sql)
        for number, value in enumerate(map(plain, parameters), 1):
            if value is None or isinstance(value, str):
                _api.query_set_text(query, number, value)
            elif isinstance(value, int) and abs(value) < 2 ** 63:
                _api.query_set_integer(query, number, value)
            elif isinstance(value, (int, float)):
                _api.query_set_number(query, number, value)
            else:
                raise TypeError(f"parameter {number} is a {type(value).__name__}; give text, a number or None")
        table = interruptible(lambda: _api.query_run(query), lambda: _api.query_interrupt(query))
        names = [_api.table_column_name(table, column) for column in range(_api.table_column_count(table))]
        return [{name: _cell(table, row, column) for column, name in enumerate(names)}
                for row in range(_api.table_row_count(table))]

    def publish(self, plant: str, run: Run) -> None:
        """Makes a run's plan the baseline of later runs."""
        _api.store_publish(self._handle, plant, _id_of(run))

    def publish_list(self, plant: str, dispatch_list: FilePath | bytes | pandas.DataFrame,
                     label: str | None = None) -> int:
        """Retimes a planner's edit of the published plan, locks what she has changed, and publishes it as a new run.

        Each line takes its jobs in the order of their rows. It returns the run's id. A list or a frame is refused
        if its `plan_id` shows that another plan has been published since.
        """
        with plan_document(dispatch_list) as document:
            return _api.store_publish_list(self._handle, plant, document, label)

    def prune(self, plant: str | None, keep: int) -> int:
        """Deletes all but the newest runs of a plant, or with None of each, and returns how many went."""
        return _api.store_prune(self._handle, plant, keep)

    def backup(self, path: FilePath) -> None:
        """Writes a consistent copy, even while others write."""
        _api.store_backup(self._handle, path_of(path))

    def restore_to(self, path: FilePath) -> None:
        """Makes the store at that path a copy of this one, which is its backup. Its newer runs are lost."""
        _api.store_restore(self._handle, path_of(path))

    def close(self) -> None:
        """The file closes once no solver uses it. A store that is dropped does the same."""
        self._open = None

    def __enter__(self) -> Store:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()


def _id_of(run: Run) -> int:
    number = {"published": 0, "latest": -1}.get(run) if isinstance(run, str) else plain(run)
    if not isinstance(number, int):
        raise refusal("run", f'must be an id, "published" or "latest", not {run!r}')
    return number


def _columns(table: _api.TableHandle) -> dict[str, list[str | None]]:
    rows = range(_api.table_row_count(table))
    return {_api.table_column_name(table, column): [_api.table_text(table, row, column) for row in rows]
            for column in range(_api.table_column_count(table))}


def _cell(table: _api.TableHandle, row: int, column: int) -> str | float | None:
    text, number = _api.table_text(table, row, column), _api.table_number(table, row, column)
    if text is None or math.isnan(number):
        return text
    return int(text) if text.lstrip("-").isdigit() else number
