"""The search."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from datetime import timedelta
from typing import Any

from . import _api
from ._plan_frame import clock_of
from ._values import Id, JsonWriter, Seconds, name_of, plain, seconds_of
from ._waiting import SECONDS_BETWEEN_LOOKS
from .advice import OfferKind, Quote, offer_number
from .edit import Edit
from .errors import SwoError
from .plan import Plan, PlanSource, plan_document
from .problem import Problem, ProblemSource
from .results import SolveProgress, Status
from .store import Store

Progress = Callable[[SolveProgress], object]

_DEFAULT_SECONDS = 10


def solve(problem: ProblemSource, time: Seconds | None = None, *, progress: Progress | None = None,
          settings: Mapping[str, Any] | None = None, **options: object) -> Plan:
    """Searches for `time` seconds, or until the plan is proved optimal, and returns the best plan.

    The problem is anything that Problem() takes. The options are those of Solver(), such as threads=4 or seed=7.
    Without `time` or `iterations` it searches for 10 seconds.
    """
    return Solver(Problem(problem, settings), **options).solve(time, progress)


def _rank(state: SolveProgress) -> tuple[float, ...]:
    return state.unplaced, state.released, state.unplaced_weight, state.missed_by, state.cost


class Solver:
    """A search that can be run, stopped, edited, continued and stored, from any thread.

    It holds a quick, complete plan from the start. The options are the command's flags, which swo.options() lists:
    threads (default 1), seed, iterations, target and so on.
    """

    def __init__(self, problem: ProblemSource, **options: object) -> None:
        self._open: _api.SolverHandle | None = _api.solver_create(Problem(problem)._handle)
        self._searching = threading.Lock()
        self._limits: set[str] = set()
        self._clock: Mapping[str, Any] | None = None
        self.set_options(**options)

    @property
    def _handle(self) -> _api.SolverHandle:
        if (handle := self._open) is None:
            raise SwoError("the solver is closed", Status.STATE)
        return handle

    def set_options(self, **options: object) -> None:
        """None removes a limit. SwoError during a search."""
        for name, value in options.items():
            value = seconds_of(value) if isinstance(plain(value), timedelta) else plain(value)
            text = "on" if value is True else "off" if value is False else "none" if value is None else str(value)
            _api.solver_set_option(self._handle, name.replace("_", "-"), text)
            if name in ("time", "iterations"):
                (self._limits.discard if text == "none" else self._limits.add)(name)

    @property
    def problem(self) -> Problem:
        """The problem as it stands, after any edits."""
        return Problem._of(_api.solver_problem(self._handle))

    @property
    def progress(self) -> SolveProgress:
        """The present state, without waiting."""
        return _api.solver_progress(self._handle)

    def best(self) -> Plan:
        """The best plan so far. There always is one, also after Ctrl-C."""
        return Plan(_api.solver_best(self._handle))

    def solve(self, time: Seconds | None = None, progress: Progress | None = None) -> Plan:
        """Searches, and returns the best plan. Another call goes on from there.

        `progress` is called ten times a second and at the end, on this thread. What it raises ends the search, as
        Ctrl-C does, and is raised again. Without `time` or a limit among the options it searches for 10 seconds.
        """
        handle = self._handle
        with closing(self._search(handle, time)) as states:
            for state in states:
                if progress:
                    progress(state)
        return Plan(_api.solver_best(handle))

    def improve(self, time: Seconds | None = None) -> Generator[Plan, None, None]:
        """Searches, and yields the plan that it starts from, then better ones, and last the final one.

        A slow reader gets the newest, and does not hold up the search. Leaving the loop ends the search.
        """
        handle = self._handle
        shown = _rank(_api.solver_progress(handle))
        yield Plan(_api.solver_best(handle))
        with closing(self._search(handle, time)) as states:
            for state in states:
                if state.running and _rank(state) != shown:
                    shown = _rank(state)
                    yield Plan(_api.solver_best(handle))
        yield Plan(_api.solver_best(handle))

    def _search(self, handle: _api.SolverHandle, time: Seconds | None) -> Generator[SolveProgress, None, None]:
        """The library searches on a thread of its own, so that this one can take a signal between two waits."""
        seconds = seconds_of(time) if time is not None else math.inf if self._limits else _DEFAULT_SECONDS
        if not self._searching.acquire(blocking=False):
            raise SwoError("the solver is searching already; cancel that search, or wait for it to end", Status.STATE)
        try:
            _api.solver_start(handle, seconds)
            while not _api.solver_wait(handle, SECONDS_BETWEEN_LOOKS):
                yield _api.solver_progress(handle)
            yield _api.solver_progress(handle)
        finally:
            try:
                _api.solver_cancel(handle)
                _api.solver_wait(handle, math.inf)
            finally:
                _api.solver_clear_cancel(handle)
                self._searching.release()

    def cancel(self) -> None:
        """Ends the search, which returns its best plan. If none is going on, it ends the next."""
        _api.solver_cancel(self._handle)

    def warm_start(self, plan: PlanSource) -> None:
        """Starts again from an earlier plan, which is repaired and also fills in the jobs' `planned`."""
        with plan_document(plan) as document:
            _api.solver_warm_start(self._handle, document)

    def set_priorities(self, ids: Iterable[Id]) -> None:
        """Starts again from these ids, highest priority first. Ids that are gone are passed over."""
        names = list(map(name_of, ids))
        _api.solver_set_priorities(self._handle, names, len(names))

    @contextmanager
    def edit(self) -> Iterator[Edit]:
        """Gathers edits and events in a `with` block, and applies them at its end as patch() does."""
        batch = Edit()
        yield batch
        self.patch(batch.patch)

    def patch(self, patch: Iterable[Mapping[str, Any]] | str) -> None:
        """Applies edits and events, whole or not at all, also during a search. The plan is repaired at once."""
        document = patch.encode() if isinstance(patch, str) else JsonWriter(self._read_clock).write(patch)
        _api.solver_patch(self._handle, document)
        if b'"problem"' in document:
            self._clock = None

    def _read_clock(self) -> Mapping[str, Any]:
        """It is kept, since a large plan takes as long to write as an event does to apply."""
        if (clock := self._clock) is None:
            clock = self._clock = clock_of(_api.solver_best(self._handle))
        return clock

    def move(self, job: Id, line: Id, before: Id | None = None) -> Plan:
        """Puts a job on a line, before another job or else last, and locks it there.

        It returns the retimed plan, whose summary has the `added_cost`. InputError names a rule that forbids the move.
        """
        next_job = None if before is None else name_of(before)
        return Plan(_api.solver_move(self._handle, name_of(job), name_of(line), next_job))

    def accept(self, quote: Quote, offer: OfferKind) -> Plan:
        """Adds a quoted order, with the plan of one offer, and locks its jobs. SwoError if that no longer holds."""
        return Plan(_api.solver_accept(self._handle, quote._handle, offer_number(offer)))

    def undo(self) -> Plan:
        """Takes back the last move or accepted offer, with its locks. Later edits and events stay."""
        return Plan(_api.solver_undo(self._handle))

    def attach_store(self, store: Store, plant: str, what_if: bool = False) -> None:
        """Starts again from a plant's last run, and writes checkpoints there. A what-if run is not published."""
        _api.solver_attach_store(self._handle, store._handle, plant, int(what_if))

    def set_label(self, label: str | None) -> None:
        """Gives the runs that it saves from now on a label."""
        _api.solver_set_label(self._handle, label)

    def save(self) -> int:
        """Stores the problem and the best plan, and returns the run's id. HeldBack if it is not published."""
        return _api.solver_save(self._handle)

    def hold_reason(self) -> str | None:
        """Why a save would be held back now. It only reads the store."""
        return _api.solver_hold_reason(self._handle).decode() or None

    def trace(self) -> str:
        """How the priorities moved, as CSV. It needs the option trace_iterations."""
        return _api.solver_trace(self._handle).decode()

    def close(self) -> None:
        """Ends any search, and lets go of the store. A solver that is dropped does the same."""
        handle, self._open = self._open, None
        if handle is not None:
            _api.solver_cancel(handle)

    def __repr__(self) -> str:
        if self._open is None:
            return "<Solver: closed>"
        state = self.progress
        activity = "searching" if state.running else "idle"
        return f"<Solver: {activity}, cost {state.cost:.12g} after {state.seconds:.1f} s>"

    def __enter__(self) -> Solver:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()
