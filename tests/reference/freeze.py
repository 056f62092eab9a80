"""What a plan should keep from before: the frozen jobs, and the locks."""

from __future__ import annotations

import math
from collections import Counter
from typing import NamedTuple

from model import Json, Problem


class Turn(NamedTuple):
    line: str
    start: float
    end: float


def is_ruled_out(p: Problem, job: Json) -> bool:
    """Whether another route of its order is forced."""
    return "route" in job and any(
        other.get("order") == job["order"] and other.get("route", job["route"]) != job["route"]
        and any(other.get(key) for key in ("running", "done", "pin")) for other in p.spec["jobs"])


def can_go_on(p: Problem, job: Json, line: str) -> bool:
    return "running" not in job and line in p.durations(job) and job.get("pin", {}).get("line", line) == line


def locked_lines(p: Problem) -> dict[str, str]:
    """Of the locks that some plan could keep."""
    return {name: job["lock"]["line"] for name, job in p.jobs.items()
            if "lock" in job and can_go_on(p, job, job["lock"]["line"]) and not is_ruled_out(p, job)}


def locked_orders(p: Problem) -> list[tuple[str, str, str]]:
    """The owner of each, the earlier job and the later one."""
    orders = []
    for name, line in locked_lines(p).items():
        lock = p.jobs[name]["lock"]
        pairs = [(name, other) for other in lock.get("before", [])] + [(other, name) for other in lock.get("after", [])]
        orders += [(name, a, b) for a, b in pairs if not p.lines[line].get("unlimited") and all(
            key in p.jobs and can_go_on(p, p.jobs[key], line) and not is_ruled_out(p, p.jobs[key]) for key in (a, b))]
    return orders


def broken_locks(p: Problem, rows: list[Json]) -> set[str]:
    lines = {row["id"]: row["line"] for row in rows}
    turns = {row["id"]: position if row["line"] in p.plain_lines else row["start"] for position, row in enumerate(rows)}
    moved = {name for name, job in p.jobs.items()
             if "lock" in job and "running" not in job and lines.get(name) != job["lock"]["line"]}
    return moved | {owner for owner, a, b in locked_orders(p)
                    if a in lines and lines[a] == lines.get(b) and turns[a] > turns[b]}


def freeze_end(p: Problem) -> float:
    return p.clock.read(p.spec["frozen_until"]) if "frozen_until" in p.spec else -math.inf


def frozen_jobs(p: Problem) -> dict[str, Turn]:
    """The jobs that are frozen unless they thaw."""
    frozen, locked = {}, locked_lines(p)
    for name, job in p.jobs.items():
        planned = job.get("planned", {})
        start, end = (p.clock.read(planned.get(key, p.now)) for key in ("start", "end"))
        if "setting_up" in job:
            turn = Turn(job["setting_up"]["line"], -math.inf, end)
        elif planned and max(start, p.clock.read(job.get("release", start))) < freeze_end(p):
            turn = Turn(planned["line"], start, end)
        else:
            continue
        is_free_to = "start" not in job.get("pin", {}) and locked.get(name, turn.line) == turn.line
        if is_free_to and can_go_on(p, job, turn.line):
            frozen[name] = turn
    return frozen


def settled_by_their_lines(p: Problem, candidates: dict[str, Turn]) -> set[str]:
    """The running jobs and the candidates that are not stopped."""
    ends, ahead = {}, Counter[str]()
    for name, job in p.jobs.items():
        if "running" in job:
            line = job["running"]["line"]
            ahead[line] = job["running"]["remaining"]
            ends[name] = (line, p.now + ahead[line])
    for name, (line, _, end) in sorted(candidates.items(), key=lambda item: item[1]):
        ahead[line] = p.durations(p.jobs[name])[line] + (ahead[line] if line in p.plain_lines else 0)
        ends[name] = (line, max(int(end), p.now + ahead[line]))
    until = int(max(freeze_end(p), p.now))
    return {name for name, (line, end) in ends.items() if not p.is_stopped(line, max(p.now, end - 1), until)}


def thawed_jobs(p: Problem, candidates: dict[str, Turn]) -> set[str]:
    """Those that are stopped, that wait for work which may move, or that a lock goes against."""
    if not candidates:
        return set()
    pinned = {name for name, job in p.jobs.items() if "start" in job.get("pin", {}) and "running" not in job}
    unused = {name for name, job in p.jobs.items() if "route" in job and not job.keys() & {"planned", "running"}}
    settled = settled_by_their_lines(p, candidates) | pinned | p.ended.keys()
    locked, orders = locked_lines(p), locked_orders(p)

    def waits(name: str) -> bool:
        job = p.jobs[name]
        return "setting_up" not in job and any(
            link["job"] not in settled and link["job"] not in unused for link in p.links(job))

    def is_overtaken(name: str) -> bool:
        line = candidates[name].line
        return any(later == name and locked[owner] == line and earlier not in pinned and (
            earlier not in settled or (candidates[earlier].line == line and candidates[name] < candidates[earlier]))
            for owner, earlier, later in orders)

    while True:
        frozen = [name for name in sorted(candidates, key=candidates.__getitem__) if name in settled]
        thawing = {name for name in frozen if waits(name)}
        for position, name in enumerate([] if thawing else frozen):
            if is_overtaken(name):
                thawing |= {other for other in frozen[position:] if candidates[other].line == candidates[name].line}
        if not thawing:
            return candidates.keys() - settled
        settled -= thawing


def keeps_frozen(p: Problem, line: Json, loads: list[list[Json]], frozen: dict[str, Turn]) -> bool:
    head: list[Turn | None] = []
    for load in loads:
        jobs = [p.jobs[row["id"]] for row in load]
        head += sorted(frozen[job["id"]] for job in jobs if job["id"] in frozen)
        may_go_between = any(job["id"] in frozen or "running" in job or "start" in job.get("pin", {}) for job in jobs)
        head += [] if may_go_between or line.get("unlimited") else [None]
    kept = sorted(filter(None, head)) if line.get("unlimited") else head[:len(frozen)]
    return kept == sorted(frozen.values())
