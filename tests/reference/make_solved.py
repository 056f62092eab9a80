"""Prints a problem whose answer is known. Its least cost, where a textbook rule gives one, is in its `meta`."""

from __future__ import annotations

import argparse
import heapq
import json
import random
from collections.abc import Callable
from operator import itemgetter

from model import Json

LONGEST_SLACK = 600


def late_jobs(rng: random.Random, count: int) -> Json:
    """The fewest late jobs on one line, by Moore and Hodgson's rule."""
    jobs: list[Json] = [{"id": f"J{k}", "duration": rng.randint(10, 100), "due": rng.randint(50, count * 35)}
                        for k in range(count)]
    in_time: list[int] = []
    now = 0
    for job in sorted(jobs, key=itemgetter("due")):
        heapq.heappush(in_time, -job["duration"])
        now += job["duration"]
        if now > job["due"]:
            now += heapq.heappop(in_time)
    return {"objective": {"late_jobs": 1}, "lines": [{"id": "L0"}], "jobs": jobs,
            "meta": {"optimum": count - len(in_time)}}


def optional_jobs(rng: random.Random, count: int) -> Json:
    """The same, as optional jobs with deadlines."""
    problem = late_jobs(rng, count)
    for job in problem["jobs"]:
        job |= {"deadline": job.pop("due"), "skip_cost": 1}
    return problem


def optional_orders(rng: random.Random, count: int) -> Json:
    """Optional orders of three steps with one deadline, priced on the last step: a knapsack."""
    orders = [([rng.randint(10, 100) for _ in range(3)], rng.randint(100, 1000)) for _ in range(count // 3)]
    room = sum(sum(steps) for steps, _ in orders) // 2
    jobs = [{"id": f"O{k}-{step}", "duration": duration, "deadline": room, "skip_cost": price if step == 2 else 0,
             "after": [f"O{k}-{step - 1}"] if step else []}
            for k, (steps, price) in enumerate(orders) for step, duration in enumerate(steps)]
    gains = [0] * (room + 1)
    for steps, price in orders:
        gains[sum(steps):] = [max(without, rest + price) for without, rest in zip(gains[sum(steps):], gains)]
    return {"lines": [{"id": "L0"}], "jobs": jobs, "meta": {"optimum": sum(price for _, price in orders) - gains[room]}}


def planted(rng: random.Random, count: int, rule: str) -> Json:
    """Each deadline is a little after the job's end in a plan drawn at random, whose lines wait only for a crew."""
    families = [f"F{k}" for k in range(max(5, count // 6))]
    setups = {(a, b): 0 if a == b else rng.randint(10, 60) for a in families for b in families}
    first = {f"L{k}": rng.choice(families) for k in range(max(2, count // 15))}
    last, free, used, jobs = dict(first), dict.fromkeys(first, 0), set(), []
    setters = [0] * (max(1, len(first) // 5) if rule == "crew" else len(first))  # when each is free
    for k in range(count):
        line = min(free, key=free.__getitem__)
        family = last[line] if rng.random() < 0.3 else rng.choice(families)
        start, duration = free[line], rng.randint(60, 400)
        if family != last[line]:
            start = max(start, setters[0]) + setups[last[line], family]
            heapq.heapreplace(setters, start)
        others = {other: round(duration * rng.uniform(0.9, 1.3)) for other in rng.sample(list(first), 2)}
        job: Json = {"id": f"J{k}", "family": family, "durations": dict(sorted((others | {line: duration}).items())),
                     "deadline": start + duration + rng.randint(0, LONGEST_SLACK)}
        if rule == "pins":
            job["release"] = max(0, start - rng.randint(0, LONGEST_SLACK))
            job |= {"pin": {"line": line, "start": start}} if rng.random() < 0.1 else {}
        jobs.append(job)
        used.add((last[line], family))
        last[line], free[line] = family, start + duration
    rng.shuffle(jobs)
    times = [["x" if rule == "bans" and a != b and (a, b) not in used and rng.random() < 0.7 else setups[a, b]
              for b in families] for a in families]
    needs = {"setup_needs": {"setters": 1}} if rule == "crew" else {}
    return {"lines": [{"id": line, "initial_family": family, **needs} for line, family in first.items()],
            "resources": [{"id": "setters", "capacity": len(setters)}] if needs else [],
            "changeovers": [{"matrix": {"values": families, "time": times}}], "jobs": jobs}


KINDS: dict[str, Callable[[random.Random, int], Json]] = {
    "late-jobs": late_jobs,
    "optional-jobs": optional_jobs,
    "optional-orders": optional_orders,
    "deadlines-and-bans": lambda rng, count: planted(rng, count, "bans"),
    "deadlines-and-pins": lambda rng, count: planted(rng, count, "pins"),
    "deadlines-and-crew": lambda rng, count: planted(rng, count, "crew"),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("--jobs", type=int, default=150)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    print(json.dumps(KINDS[arguments.kind](random.Random(arguments.seed), arguments.jobs)))
