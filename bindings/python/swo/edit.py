"""A batch of edits and events from the floor."""

from __future__ import annotations

import copy
from typing import Any

from ._values import Duration, Id, Moment


class Edit:
    """Gathers a patch for Solver.edit().

    add(), change() and remove() name what they take, in the problem format: job, line, calendar, resource, material,
    stoppage or delivery. change() also takes problem.

    An event's `at` is when it happened, and by default the problem's `now`. A later time moves `now` there.
    """

    def __init__(self) -> None:
        self.patch: list[dict[str, Any]] = []

    def add(self, **items: Any) -> None:
        """As in add(job={"id": "rush", "duration": 60})."""
        self._edit("add", items)

    def change(self, **items: Any) -> None:
        """As in change(job={"id": "A-1", "due": None}). It replaces each field that it names, and None removes one."""
        self._edit("change", items)

    def remove(self, **items: Any) -> None:
        """As in remove(job="A-1")."""
        self._edit("remove", items)

    def report_set_up(self, job: Id, line: Id, at: Moment | None = None, mode: Id | None = None) -> None:
        """The changeover for a job has begun."""
        self._report("set_up", job=job, line=line, at=at, mode=mode)

    def report_start(self, job: Id, line: Id | None = None, at: Moment | None = None, mode: Id | None = None) -> None:
        """Work on a job has begun. It needs no line after its changeover was reported."""
        self._report("start", job=job, line=line, at=at, mode=mode)

    def report_progress(self, job: Id, share: float, at: Moment | None = None) -> None:
        """This share of a running job, from 0 to 1, is done."""
        self._report("progress", job=job, share=share, at=at)

    def report_remaining(self, job: Id, remaining: Duration, at: Moment | None = None) -> None:
        """So much work is left of a running job, or of its changeover."""
        self._report("progress", job=job, remaining=remaining, at=at)

    def report_finish(self, job: Id, at: Moment | None = None, line: Id | None = None, mode: Id | None = None) -> None:
        """A job is finished. It needs a line only if its start was not reported."""
        self._report("finish", job=job, at=at, line=line, mode=mode)

    def report_take_off(self, job: Id, at: Moment | None = None) -> None:
        """A job is taken off its line, and what is left of it waits again."""
        self._report("take_off", job=job, at=at)

    def report_line_down(self, line: Id, at: Moment | None = None, until: Moment | None = None) -> None:
        """A line has broken down. Without `until` it is not expected back."""
        self._report("line_down", line=line, at=at, until=until)

    def report_line_up(self, line: Id, at: Moment | None = None) -> None:
        """A line works again."""
        self._report("line_up", line=line, at=at)

    def report_advance(self, at: Moment) -> None:
        """Time has passed as planned."""
        self._report("advance", at=at)

    def _edit(self, op: str, items: dict[str, Any]) -> None:
        # A copy, since a loop may fill the same dict again.
        self.patch += [{"op": op, kind: copy.deepcopy(item)} for kind, item in items.items()]

    def _report(self, op: str, **fields: Any) -> None:
        self.patch.append({"op": op, **fields})
