"""mypy checks this against the installed wheel. An ignore that is not needed is an error, so those lines must fail."""

from __future__ import annotations

from datetime import datetime, timedelta
from pathlib import Path

import swo


def last_end(path: Path) -> datetime | None:
    with swo.Solver(path, seed=7) as solver:
        with solver.edit() as edit:
            edit.report_line_down("L1", at=datetime.now())
        plan = solver.solve(timedelta(seconds=5), progress=lambda state: print(state.cost + 1))
        solver.accept(plan.quote({"id": 7, "duration": 1}), "cheapest")  # type: ignore[arg-type]
    print(plan.jobs[0].due + 1)  # type: ignore[operator]
    print(plan.summary.stopped_by == "timeout")  # type: ignore[comparison-overlap]
    return plan.jobs[-1].end_at
