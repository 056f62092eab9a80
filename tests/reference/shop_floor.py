"""A simulated shop floor, for the plants of make_plant.py without a crew.

Each night it exports what the plant's systems would know, and then follows the plan's dispatch lists for a day. Work
takes longer or shorter than its standard, lines break down, and orders arrive.
"""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from model import Json, Problem

DAY = 1440
SOON = 2 * DAY
MOST_NIGHTS = 400


@dataclass(frozen=True)
class World:
    drift: float = 0.25  # each line's mean of actual over standard work is drawn from 1 - drift to 1 + drift
    spread: float = 0.2  # the standard deviation of the logarithm of a job's work
    uptime: float = 20  # mean days between a line's breakdowns, which last 2 to 12 hours; 0 for none
    notice: int = 7  # days before its due date that an order is known
    rush: float = 0.1  # the share of orders that are known only from the night before their release


class Made(NamedTuple):
    line: str
    start: int
    end: int


@dataclass
class Outcome:
    cost: float = 0
    counts: Counter[str] = field(default_factory=Counter)
    forecasts: list[tuple[float, bool]] = field(default_factory=list)  # of orders due soon: chance, and on time

    def __add__(self, other: Outcome) -> Outcome:
        return Outcome(self.cost + other.cost, self.counts + other.counts, self.forecasts + other.forecasts)

    def percent(self, part: str, whole: str) -> float:
        """on_time of orders; kept of promised, which the plan had on time when they were begun; moved of soon."""
        return 100 * self.counts[part] / max(1, self.counts[whole])


class ShopFloor:
    def __init__(self, plant: Json, world: World, seed: int, reports_actuals: bool = True) -> None:
        rng = random.Random(seed)
        self.plant, self.reports_actuals = plant, reports_actuals
        self.orders: dict[str, list[Json]] = {}
        for job in plant["jobs"]:
            self.orders.setdefault(self.order_of(job["id"]), []).append(job)
        self.known_from = {
            name: steps[0]["release"] - DAY + 1 if rng.random() < world.rush else steps[-1]["due"] - world.notice * DAY
            for name, steps in self.orders.items()}
        self.luck = {job["id"]: rng.lognormvariate(-world.spread**2 / 2, world.spread) for job in plant["jobs"]}
        self.slowness = {line["id"]: 1 + rng.uniform(-world.drift, world.drift) for line in plant["lines"]}
        horizon = 3 * max(job.get("due", 0) for job in plant["jobs"]) + 30 * DAY
        self.breakdowns = {line["id"]: self.draw_breakdowns(rng, world.uptime, horizon) for line in plant["lines"]}
        lines = [line | {"closed": self.breakdowns[line["id"]]} for line in plant["lines"]]
        self.truth = Problem(plant | {"lines": lines})
        self.hours = {name: self.truth.open_time(name, horizon) for name in self.truth.lines}

        self.now = 0
        self.family = {name: line["initial_family"] for name, line in self.truth.lines.items()}
        self.free = dict.fromkeys(self.truth.lines, 0)
        self.begun: dict[str, Made] = {}
        self.promised: set[str] = set()
        self.chances: list[tuple[str, float]] = []
        self.outcome = Outcome()

    @staticmethod
    def order_of(job: str) -> str:
        return job.split("-")[0]

    @staticmethod
    def draw_breakdowns(rng: random.Random, uptime: float, horizon: int) -> list[Json]:
        stops: list[Json] = []
        moment = 0
        while uptime and (moment := moment + 1 + round(rng.expovariate(1 / (uptime * DAY)))) < horizon:
            stops.append({"from": moment, "to": (moment := moment + rng.randint(120, 720))})
        return stops

    def exported(self, job: Json) -> Json:
        made = self.begun.get(job["id"])
        if made is None:
            return job
        if made.end <= self.now:
            return job | {"done": made._asdict() if self.reports_actuals else {"end": made.end}}
        left = sum(to - since for since, to in self.hours[made.line].stretches(self.now, made.end))
        return job | {"running": {"line": made.line, "remaining": math.ceil(left / self.luck[job["id"]])}}

    def export(self) -> Json:
        """A finished order is in it for one more night, and a breakdown from when it begins."""
        def is_listed(name: str, last_step: str) -> bool:
            is_old = last_step in self.begun and self.begun[last_step].end <= self.now - DAY
            return self.known_from[name] <= self.now and not is_old

        jobs = [self.exported(job) for name, steps in self.orders.items() if is_listed(name, steps[-1]["id"])
                for job in steps]
        busy = {job["running"]["line"] for job in jobs if "running" in job}
        lines = [self.truth.lines[name] | {
            "initial_family": self.family[name],
            "available_from": self.now if name in busy else max(self.now, self.free[name]),
            "closed": [stop for stop in stops if stop["from"] <= self.now < stop["to"] + 3 * DAY],
        } for name, stops in self.breakdowns.items()]
        return self.plant | {"now": self.now, "lines": lines, "jobs": jobs}

    def occupy(self, line: str, ready: float, work: int) -> Made | None:
        """Nothing if the work would begin tomorrow."""
        start = self.hours[line].next_open(max(self.now, self.free[line], ready))
        if start >= self.now + DAY:
            return None
        self.free[line] = int(self.hours[line].finish(start, work))
        return Made(line, int(start), self.free[line])

    def change_over(self, line: str, job: Json) -> bool:
        time = self.truth.changeover(line, {"family": self.family[line]}, job).time
        if self.occupy(line, job["release"] - time, time) is None:
            return False
        self.family[line] = job["family"]
        self.outcome.cost += self.truth.objective["setup_time"] * time
        return True

    def make(self, line: str, job: Json) -> bool:
        waits = [self.begun[link["job"]].end + link["lag"] if link["job"] in self.begun else math.inf
                 for link in self.truth.links(job)]
        work = max(1, round(job["durations"][line] * self.luck[job["id"]] * self.slowness[line]))
        made = self.occupy(line, max([job["release"], *waits]), work)
        if made is not None:
            self.begun[job["id"]] = made
        return made is not None

    def work_a_day(self, plan: Json) -> None:
        """Each line takes its jobs in the plan's order, as soon as it can."""
        ends = {row["id"]: row["end"] for row in plan["jobs"]}
        finished_lines = set()
        for row in sorted(plan["jobs"], key=lambda row: int(row["start"])):
            line, job = row["line"], self.truth.jobs[row["id"]]
            if row["id"] in self.begun or line in finished_lines:
                continue
            last = self.orders[self.order_of(job["id"])][-1]
            if not (self.change_over(line, job) and self.make(line, job)):
                finished_lines.add(line)
            elif "after" not in job and ends[last["id"]] <= last["due"]:
                self.promised.add(last["id"])
        self.now += DAY

    def note(self, before: Json, plan: Json) -> None:
        lines = {row["id"]: row["line"] for row in plan["jobs"]}
        for row in before["jobs"]:
            if row["id"] not in self.begun and row["start"] < self.now + SOON:
                self.outcome.counts.update(soon=1, moved=lines.get(row["id"]) != row["line"])
        self.chances += [(row["id"], row["on_time_chance"]) for row in plan["jobs"]
                         if "on_time_chance" in row and self.truth.jobs[row["id"]]["due"] < self.now + SOON]

    def live(self, solve: Callable[[Json], Json]) -> Outcome:
        """Plans and works, night after night, until every order has been made."""
        before: Json = {"jobs": []}
        while len(self.begun) < len(self.luck):
            if self.now > MOST_NIGHTS * DAY:
                raise ValueError("some orders are never made")
            plan = solve(self.export())
            self.note(before, plan)
            self.work_a_day(plan)
            before = plan
        lateness = {}
        for *_, last in self.orders.values():
            late = lateness[last["id"]] = max(0, self.begun[last["id"]].end - last["due"])
            is_promised = last["id"] in self.promised
            self.outcome.cost += self.truth.objective["tardiness"] * last["weight"] * late
            self.outcome.counts.update(orders=1, on_time=not late, promised=is_promised, kept=is_promised and not late)
        self.outcome.forecasts = [(chance, lateness[name] == 0) for name, chance in self.chances]
        return self.outcome
