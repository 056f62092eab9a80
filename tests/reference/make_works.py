"""Writes a plant with the further rules to standard output. It is built around a plan in which no order is late.

That plan only ever appends, so its cost, which is `planted_cost` in `meta`, can be beaten.

  paint     mixers and tanks that stay full, fillers with shifts and periodic cleaning, large orders that may be split
  shop      operators with skills, furnaces, a subcontractor, queue times in working hours, an alternative route
  moulding  presses of different efficiency, moulds that are mounted, setters by day
"""

from __future__ import annotations

import argparse
import json
import math
import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from appender import Appender
from model import Json, Problem
from verify import verify

WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]
BASE: Json = {
    "time": {"origin": "2026-03-23T06:00", "zone": "Europe/Berlin"}, "objective": {"tardiness": 1, "setup_time": 1},
    "calendars": [{"id": "two-shift", "weekly": [{"days": WEEKDAYS, "from": "06:00", "to": "22:00"}]}]}
ORDERS_PER_SIZE = 300


@dataclass
class Works:
    plant: Json
    loads: list[list[Json]] = field(default_factory=list)  # in the planted order; off a furnace each is one job
    not_chosen: list[Json] = field(default_factory=list)


def named(kind: str, count: int) -> list[str]:
    return [f"{kind} {k + 1}" for k in range(count)]


def people(names: list[str]) -> list[Json]:
    return [{"id": name, "shifts": [{"calendar": "two-shift", "capacity": 1}]} for name in names]


def campaigns(rng: random.Random, families: list[str]) -> Iterator[str]:
    while True:
        yield from [rng.choice(families)] * rng.randint(1, 3)


def paint(rng: random.Random, orders: int, size: int) -> Works:
    mixers, tanks, fillers = named("mixer", 3 * size), named("tank", 7 * size), named("filler", 4 * size)
    colours = named("colour", 12)
    matrix = [[0 if a == b else 15 if a < b else 30 + 5 * (a - b) for b in range(12)] for a in range(12)]
    cleaning = {"every": 1200, "time": 80}
    works = Works({
        "lines": [*({"id": name} for name in mixers + tanks),
                  *({"id": name, "calendar": "two-shift", "cleaning": cleaning | {"worked": rng.randrange(1200)}}
                    for name in fillers)],
        "changeovers": [{"matrix": {"values": colours, "time": matrix}}]})

    def step(name: str, work: int, lines: list[str], **more: object) -> Json:
        return {"id": f"{order}/{name}", "order": order, "family": colour, "duration": work, "lines": lines} | more

    for order, colour in zip((f"P{k + 1}" for k in range(orders)), campaigns(rng, colours)):
        fill, emptied = rng.randint(60, 420), [{"job": f"{order}/rest", "hold": "end"}]
        ways = [[step("fill", fill, rng.sample(fillers, 3), after=emptied)]]
        if fill > 330:
            halves = [step(f"fill {half}", fill // 2, fillers, route="halves", weight=0.5, after=emptied)
                      for half in "ab"]
            ways = [[ways[0][0] | {"route": "whole"}], halves]
            rng.shuffle(ways)
        mix = step("mix", rng.randint(60, 180), rng.sample(mixers, 2))
        rest = step("rest", 60, tanks[:len(tanks) // 2] if fill > 300 else tanks,
                    after=[{"job": mix["id"], "hold": "start"}])
        works.loads += [[job] for job in (mix, rest, *ways[0])]
        works.not_chosen += [job for way in ways[1:] for job in way]
    return works


def shop(rng: random.Random, orders: int, size: int) -> Works:
    lathes, grinders, furnaces = named("lathe", 4 * size), named("grinder", 3 * size), named("furnace", size)
    operators = named("operator", 6 * size)
    works = Works({
        "lines": [*({"id": name, "calendar": "two-shift"} for name in lathes + grinders),
                  *({"id": name, "batch_capacity": 100, "cost_per_unit": 0.2} for name in furnaces),
                  {"id": "plater", "unlimited": True, "calendar": "two-shift"}],
        "resources": people(operators), "changeovers": [{"lines": lathes + furnaces, "default": {"time": 30}}]})

    def step(order: str, name: str, *before: str, **more: object) -> Json:
        links = [{"job": f"{order}/{earlier}", "lag": 60, "calendar": "two-shift"} for earlier in before]
        return {"id": f"{order}/{name}", "order": order, "family": steel, "after": links} | more

    def manned(skilled: list[str], lines: list[str]) -> list[Json]:
        work = rng.randint(60, 300)
        return [{"id": who, "duration": round(work * rng.uniform(0.9, 1.2)), "lines": lines, "needs": {who: 1}}
                for who in rng.sample(skilled, 3)]

    count = 0
    while count < orders:
        steel = rng.choice(named("steel", 5))
        together = [f"S{k + 1}" for k in range(count, min(orders, count + rng.randint(2, 4)))]
        count += len(together)
        works.loads += [[step(order, "turn", modes=manned(operators[:4 * size], rng.sample(lathes, 3)))]
                        for order in together]
        works.loads.append([step(order, "harden", "turn", duration=rng.randint(200, 240), lines=furnaces,
                                 size=rng.randint(10, 100 // len(together))) for order in together])
        for order in together:
            may_be_bought = rng.random() < 0.3
            grind = step(order, "grind", "harden", modes=manned(operators[3 * size:], grinders))
            if may_be_bought:
                vendor = {"id": "vendor", "duration": 960, "lines": ["plater"], "cost": 50}
                works.loads.append([grind | {"route": "in house"}])
                works.not_chosen.append(step(order, "buy grinding", "harden", route="outside", modes=[vendor]))
            else:
                works.loads += [[grind], [step(order, "plate", "grind", duration=1920, lines=["plater"])]]
    return works


def moulding(rng: random.Random, orders: int, size: int) -> Works:
    presses, moulds, setters = named("press", 8 * size), named("mould", 20 * size), named("setter", 2 * size)
    fits = {mould: rng.sample(presses, 4) for mould in moulds}
    jobs: list[Json] = [{"id": f"M{k + 1}", "attributes": {"mould": mould, "colour": rng.choice(named("colour", 4))},
                         "duration": rng.randint(120, 900), "lines": fits[mould]}
                        for k, mould in zip(range(orders), campaigns(rng, moulds))]
    used = sorted({job["attributes"]["mould"] for job in jobs})
    plant = {
        "lines": [{"id": name, "efficiency": rng.choice([0.8, 0.9, 1]), "setup_needs": {setters[k % len(setters)]: 1}}
                  for k, name in enumerate(presses)],
        "resources": [*({"id": name, "capacity": 1, "mounted_as": "mould"} for name in used), *people(setters)],
        "changeovers": [{"by": "mould", "default": {"time": 75}}, {"by": "colour", "default": {"time": 20}}]}
    return Works(plant, [[job] for job in jobs])


KINDS = {kind.__name__: kind for kind in (paint, shop, moulding)}


def give_dates(jobs: list[Json], rows: dict[str, Json], rng: random.Random, squeeze: float) -> None:
    """Each order is released up to two days before its planted start, and due up to a shift after its end."""
    awaited = {link["job"] for job in jobs for link in job.get("after", [])}
    orders: dict[str, list[Json]] = defaultdict(list)
    for job in jobs:
        orders[job.get("order", job["id"])].append(job)
    for steps in orders.values():
        planted = [rows[job["id"]] for job in steps if job["id"] in rows]
        due = max(row["end"] for row in planted) + rng.randint(0, 480)
        release = max(0, min(row["start"] for row in planted) - rng.randint(0, 2880))
        for job in steps:
            job |= {} if job["id"] in awaited else {"due": round(due * squeeze)}
            job |= {} if job.get("after") else {"release": int(release * squeeze)}


def around_a_plan(args: argparse.Namespace) -> Json:
    rng, size = random.Random(args.seed), math.ceil(args.orders / ORDERS_PER_SIZE)
    works = KINDS[args.kind](rng, args.orders, size)
    jobs = [job for load in works.loads for job in load] + works.not_chosen
    problem = {"name": f"{args.kind}-{args.orders}-{args.seed}"} | BASE | works.plant | {"jobs": jobs}
    appender = Appender(Problem(problem), 1440 * (30 + args.orders // size))
    for load in works.loads:
        appender.add(load)
    give_dates(jobs, appender.rows, rng, args.squeeze)
    rng.shuffle(jobs)
    plan = {"status": "feasible", "cost": 0, "not_chosen": [{"id": job["id"]} for job in works.not_chosen],
            "jobs": sorted(appender.rows.values(), key=lambda row: (row["line"], row["start"]))}
    return problem | {"meta": {"planted_cost": round(verify(Problem(problem), plan).cost, 6)}}


parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("kind", choices=KINDS)
parser.add_argument("--orders", type=int, default=200)
parser.add_argument("--squeeze", type=float, default=1, help="multiplies all dates; at 0.6 the planted plan is late")
parser.add_argument("--seed", type=int, default=1)
print(json.dumps(around_a_plan(parser.parse_args())))
