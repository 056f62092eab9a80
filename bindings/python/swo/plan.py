"""Plans, and the difference between two."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import timedelta
from functools import cached_property
from typing import TYPE_CHECKING, Any, Union, overload

from . import _api
from ._plan_frame import clock_of, frame_of
from ._sheets import Sheets
from ._values import FilePath, Id, JsonWriter, Seconds, deliver, is_json, is_pandas, name_of, read_file, seconds_of
from ._waiting import with_callback
from .advice import Explanation, Quote
from .results import CostTerm, LearnedLine, ScheduledJob, Summary, UnscheduledJob, Violation

if TYPE_CHECKING:
    import pandas

PlanSource = Union["Plan", Mapping[str, Any], FilePath, bytes, "pandas.DataFrame"]

# A notebook keeps what it shows in its file, and writes that at each save.
_LARGEST_PAGE_SHOWN = 10 ** 7


class Plan:
    """A plan with its cost and violations. It never changes. A notebook shows it as the report."""

    def __init__(self, handle: _api.SolutionHandle) -> None:
        self._handle = handle

    @cached_property
    def summary(self) -> Summary:
        return _api.solution_summary(self._handle)

    @property
    def cost(self) -> float:
        """The weighted sum of its terms."""
        return self.summary.cost

    @property
    def feasible(self) -> bool:
        """Whether it has no violations."""
        return self.summary.feasible

    @cached_property
    def jobs(self) -> list[ScheduledJob]:
        """The scheduled jobs, line by line in running order."""
        return _api.solution_job(self._handle, _api.solution_job_count(self._handle)).rows()

    def job(self, id: Id) -> ScheduledJob:
        """KeyError if the plan has no place for it."""
        return self._jobs_by_id[name_of(id)]

    @cached_property
    def _jobs_by_id(self) -> dict[str, ScheduledJob]:
        return {job.id: job for job in self.jobs}

    @property
    def unscheduled(self) -> list[UnscheduledJob]:
        """The jobs that are left out, and why."""
        return _api.solution_unscheduled(self._handle, _api.solution_unscheduled_count(self._handle)).rows()

    @property
    def violations(self) -> list[Violation]:
        """What it could not meet."""
        return _api.solution_violation(self._handle, _api.solution_violation_count(self._handle)).rows()

    @property
    def terms(self) -> dict[str, CostTerm]:
        """The parts of its cost, by name."""
        terms = _api.solution_cost_term(self._handle, _api.solution_cost_term_count(self._handle)).rows()
        return {term.name: term for term in terms}

    @property
    def learned(self) -> list[LearnedLine]:
        """The lines that are planned with what a store has learned of them."""
        return _api.solution_learned(self._handle, _api.solution_learned_count(self._handle)).rows()

    @property
    def released(self) -> list[str]:
        """The frozen jobs that it lets go."""
        return [_api.solution_released(self._handle, i) for i in range(_api.solution_released_count(self._handle))]

    @property
    def thawed(self) -> list[str]:
        """Jobs that would be frozen, but a stoppage has hit them, or what they wait for may move."""
        return [_api.solution_thawed(self._handle, i) for i in range(_api.solution_thawed_count(self._handle))]

    @property
    def broken_locks(self) -> list[str]:
        """The jobs whose locks it could not keep."""
        count = _api.solution_broken_lock_count(self._handle)
        return [_api.solution_broken_lock(self._handle, i) for i in range(count)]

    @property
    def not_chosen(self) -> list[str]:
        """The jobs of routes that are not chosen. They are neither scheduled nor left out."""
        return [_api.solution_not_chosen(self._handle, i) for i in range(_api.solution_not_chosen_count(self._handle))]

    @property
    def priorities(self) -> list[str]:
        """The jobs' ids, highest priority first."""
        return [_api.solution_priority(self._handle, i) for i in range(_api.solution_priority_count(self._handle))]

    def explain(self, job: Id | None = None) -> Explanation:
        """Why one job ends when it does, or else all that are late or left out."""
        handle = _api.solution_explain(self._handle, None if job is None else name_of(job))
        return Explanation(handle, self.summary.seconds_per_unit)

    def explain_plant(self, time: Seconds) -> Explanation:
        """Explains all jobs, and searches for about this long to measure what more capacity would save."""
        seconds = seconds_of(time)
        handle = with_callback(lambda stop: _api.solution_explain_plant(self._handle, seconds, stop, None))
        return Explanation(handle, self.summary.seconds_per_unit)

    def quote(self, order: Any, time: Seconds = 0) -> Quote:
        """When a new order could be ready: a job as a dict, or a list or a DataFrame of jobs. It changes nothing.

        With a time of 0 the other jobs keep their lines and their sequence.
        """
        jobs = order.encode() if isinstance(order, str) else JsonWriter(lambda: clock_of(self._handle)).write(order)
        seconds = seconds_of(time)
        handle = with_callback(lambda stop: _api.solution_quote_with_progress(self._handle, jobs, seconds, stop, None))
        return Quote(handle, Plan)

    def to_timedelta(self, units: int) -> timedelta:
        """A number of the problem's units, such as a lateness. ValueError if the problem has no `time`."""
        if not self.summary.seconds_per_unit:
            raise ValueError("the problem is in plain units")
        return timedelta(seconds=int(units) * self.summary.seconds_per_unit)

    def to_frame(self) -> pandas.DataFrame:
        """A row for each job, line by line, and then one for each that is left out, with its `reason`.

        The columns are id, line, family, setup_start, start, end, due and lateness, whichever other fields of the jobs
        are in use, plan_id, and the fields of their meta. Times are timestamps in the problem's zone, and naive if it
        names none. Without dates they are units.
        """
        return frame_of(self._handle)

    def to_dict(self) -> dict[str, Any]:
        return dict(json.loads(self.to_json()))

    @overload
    def to_json(self) -> str: ...
    @overload
    def to_json(self, path: FilePath) -> None: ...

    def to_json(self, path: FilePath | None = None) -> str | None:
        """Like the writers below, it writes a file, or without a path returns what would be in it."""
        return deliver(_api.solution_json(self._handle), path)

    @overload
    def to_csv(self, *, separator: str = ",") -> bytes: ...
    @overload
    def to_csv(self, path: FilePath, *, separator: str = ",") -> None: ...

    def to_csv(self, path: FilePath | None = None, *, separator: str = ",") -> bytes | None:
        """The dispatch list, parted by commas, semicolons or tabs."""
        return deliver(_api.solution_to_csv(self._handle, separator), path)

    @overload
    def to_xlsx(self) -> bytes: ...
    @overload
    def to_xlsx(self, path: FilePath) -> None: ...

    def to_xlsx(self, path: FilePath | None = None) -> bytes | None:
        """The dispatch list as a workbook."""
        return deliver(_api.solution_to_xlsx(self._handle), path)

    @overload
    def to_html(self, *, previous: Plan | None = None, relief: Seconds = 0) -> str: ...
    @overload
    def to_html(self, path: FilePath, *, previous: Plan | None = None, relief: Seconds = 0) -> None: ...

    def to_html(self, path: FilePath | None = None, *, previous: Plan | None = None, relief: Seconds = 0) -> str | None:
        """The report, with the changes since a plan. `relief` is a time to search as in explain_plant()."""
        before = None if previous is None else previous.to_json().encode()
        if seconds := seconds_of(relief):
            return deliver(_api.solution_to_html_with_relief(self._handle, before, seconds).decode(), path)
        return deliver(_api.solution_to_html(self._handle, before).decode(), path)

    def _repr_html_(self) -> str:
        page = self.to_html()
        if len(page) > _LARGEST_PAGE_SHOWN:
            return (f"<p><code>{html.escape(repr(self))}</code> Its report has {len(page) // 10 ** 6} MB, which is too "
                    "much for a notebook. Write it with <code>to_html(path)</code>, and open that file.</p>")
        # In a frame of its own, the page's styles and scripts cannot touch the notebook's.
        page = page.replace("&", "&amp;").replace("'", "&#39;").replace("<", "&lt;")
        return ('<div style="height: 720px; resize: vertical; overflow: hidden">'
                '<iframe title="Production plan" sandbox="allow-scripts allow-modals" '
                f"style=\"width: 100%; height: 100%; border: 0\" srcdoc='{page}'></iframe></div>")

    def __repr__(self) -> str:
        return (f"<Plan: cost {self.cost:.12g}, {_api.solution_job_count(self._handle)} jobs, "
                f"{self.summary.late_count} late, {_api.solution_unscheduled_count(self._handle)} left out, "
                f"{'feasible' if self.feasible else 'infeasible'}>")


@contextmanager
def plan_document(plan: Any) -> Iterator[bytes]:
    """A plan as JSON or as a dispatch list. Errors within it name the rows of a frame."""
    if is_pandas(plan, "DataFrame"):
        if "job" not in (*plan.columns, plan.index.name):
            plan = plan.rename(columns={"id": "job"}).rename_axis([{"id": "job"}.get(n, n) for n in plan.index.names])
        sheets = Sheets({})
        with sheets.rewording():
            yield sheets.write("the dispatch list", plan)
    elif isinstance(plan, (Plan, Mapping)):
        yield plan.to_json().encode() if isinstance(plan, Plan) else JsonWriter().write(plan)
    elif isinstance(plan, (str, bytes, os.PathLike)):
        yield plan if isinstance(plan, bytes) else str(plan).encode() if is_json(plan) else read_file(plan)
    else:
        raise TypeError(f"a plan is a Plan, a dict, a DataFrame, a path or JSON, not a {type(plan).__name__}")


class Diff:
    """What changed from one plan to another. Plans in the solution format say nothing of orders and weights."""

    def __init__(self, before: Plan | Mapping[str, Any] | FilePath, after: Plan | Mapping[str, Any] | FilePath) -> None:
        if isinstance(before, Plan) and isinstance(after, Plan):
            handle = _api.diff_create(before._handle, after._handle)
        else:
            with plan_document(before) as old, plan_document(after) as new:
                handle = _api.diff_from_json(old, new)
        self._handle = handle
        self.comparison = _api.diff_comparison(handle)
        """The two costs, and the orders on time."""
        self.terms = _api.diff_term(handle, self.comparison.term_count).rows()
        """The cost by term."""
        self.orders = _api.diff_order(handle, self.comparison.order_count).rows()
        """The orders that have become late or on time, the latest first."""
        self.changes = _api.diff_change(handle, _api.diff_change_count(handle)).rows()
        """The jobs that differ."""

    def to_json(self) -> str:
        return _api.diff_json(self._handle)

    def __repr__(self) -> str:
        return (f"<Diff: cost {self.comparison.old_cost:.12g} to {self.comparison.new_cost:.12g}, "
                f"{len(self.changes)} jobs changed>")
