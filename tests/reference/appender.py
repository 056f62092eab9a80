"""A plain way to plan, for the plants of make_works.py: it only ever appends."""

from __future__ import annotations

from collections import defaultdict
from copy import copy
from dataclasses import dataclass

from model import Json, OpenTime, Problem, in_mode, value
from verify import MOMENTS, LineState


@dataclass(frozen=True)
class Offer:
    row: Json
    needs: Json
    state: LineState  # of the line afterwards


class Appender:
    """Puts each load behind all that its line and its resources have so far, where it ends soonest."""

    def __init__(self, problem: Problem, horizon: int) -> None:
        self.problem, self.horizon = problem, horizon
        self.rows: dict[str, Json] = {}
        self.free: dict[str, int] = defaultdict(int)  # of lines and resources
        self.states = {name: LineState(problem, name) for name in problem.lines}
        self.mounted_on: dict[str, str] = {}
        self.known_hours: dict[tuple[str, ...], OpenTime] = {}

    def hours(self, line: str, needs: Json) -> OpenTime:
        if (line, *needs) not in self.known_hours:
            open_time = self.problem.open_time(line, self.horizon)
            self.known_hours[line, *needs] = self.problem.staffed(open_time, needs, self.horizon)
        return self.known_hours[line, *needs]

    def ready(self, load: list[Json]) -> float:
        ends = [(link, self.rows[link["job"]]["end"]) for job in load for link in self.problem.links(job)]
        return max((self.problem.lag_ends(link, end, end) for link, end in ends), default=0)

    def offer(self, load: list[Json], line: str, ready: float, mode: str | None) -> Offer | None:
        state, mould, needs = copy(self.states[line]), value(load[0], "mould"), load[0].get("needs", {})
        if mould and value(state.before, "mould") == mould and self.mounted_on[mould] != line:
            return None
        work = max(self.problem.durations(job)[line] for job in load)
        change, _ = state.make(load[0] | {"work": work})
        setup_start = setup_end = float(max(self.free[line], self.free[mould or line]))
        if change.time:
            setters = self.problem.lines[line].get("setup_needs", {})
            setup_start = self.hours(line, setters).next_open(max([setup_start, *map(self.free.__getitem__, setters)]))
            setup_end = self.hours(line, setters).finish(setup_start, change.time)
        hours = self.hours(line, needs)
        start = hours.next_open(max(setup_end, ready, *(self.free[name] for name in needs)))
        end = hours.finish(start, work)
        moments = (setup_start, setup_end, start, end) if change.time else (start, start, start, end)
        row: Json = {"line": line, "stretches": hours.stretches(start, end)} | ({"mode": mode} if mode else {})
        return Offer(row | dict(zip(MOMENTS, map(int, moments))), needs, state)

    def best_offer(self, load: list[Json]) -> Offer:
        ways = [(mode["id"], [in_mode(load[0], mode["id"])]) for mode in load[0].get("modes", [])] or [(None, load)]
        ready = self.ready(load)
        offers = [offer for mode, jobs in ways for line in self.problem.durations(jobs[0])
                  if (offer := self.offer(jobs, line, ready, mode))]
        return min(offers, key=lambda offer: (offer.row["end"] + offer.row["setup_end"] - offer.row["setup_start"],
                                              -self.free[offer.row["line"]]))

    def add(self, load: list[Json]) -> None:
        offer = self.best_offer(load)
        row, line = offer.row, offer.row["line"]
        for resource in offer.needs:
            self.free[resource] = row["end"]
        if row["setup_end"] > row["setup_start"]:
            for setter in self.problem.lines[line].get("setup_needs", {}):
                self.free[setter] = row["setup_end"]
        if not self.problem.lines[line].get("unlimited"):
            self.free[line], self.states[line] = row["end"], offer.state
        if mould := value(load[0], "mould"):
            self.free[mould], self.mounted_on[mould] = row["end"], line
        for job in load:
            dates = {f"{moment}_at": self.problem.clock.moment(row[moment]).isoformat() for moment in MOMENTS}
            self.rows[job["id"]] = {"id": job["id"]} | row | dates
            for link in (link for link in self.problem.links(job) if link.get("hold")):
                held = self.rows[link["job"]]
                held["leave"] = self.free[held["line"]] = max(held.get("leave", held["end"]), row[link["hold"]])
