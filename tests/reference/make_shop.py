"""Writes a synthetic machine shop, whose routings cross, skip work centres and return, to standard output."""

from __future__ import annotations

import argparse
import json
import random

from model import Json


def modes(rng: random.Random, durations: dict[str, int], workers: int) -> list[Json]:
    """Half of the workers can do a step, each at a pace of their own."""
    return [{"id": f"W{worker + 1}", "needs": {f"W{worker + 1}": 1},
             "durations": {line: round(time * rng.uniform(0.8, 1.2)) for line, time in durations.items()}}
            for worker in rng.sample(range(workers), (workers + 1) // 2)]


def shop(args: argparse.Namespace) -> Json:
    rng = random.Random(args.seed)
    centres = [[f"C{centre + 1}-{k + 1}" for k in range(args.parallel)] for centre in range(args.centres)]
    families = [f"F{k + 1}" for k in range(12)]
    span = args.orders * args.steps * (50 + args.setup / 2) / (args.centres * args.parallel) / args.load
    jobs: list[Json] = []
    for order in range(args.orders):
        family, release, work = rng.choice(families), 0 if args.makespan else round(rng.uniform(0, span)), 0
        for step in range(args.centres if args.flow else rng.randint(args.steps // 2, args.steps * 3 // 2)):
            size = rng.randint(1, 99)
            work += size
            job: Json = {"id": f"WO{order + 1}-{step + 1}", "family": family, "release": release}
            durations = {line: round(size * rng.uniform(0.9, 1.1))
                         for line in (centres[step] if args.flow else rng.choice(centres))}
            if args.workers:
                job["modes"] = modes(rng, durations, args.workers)
            else:
                job["durations"] = durations
            if step:
                holds = args.hold and rng.random() < args.hold
                job["after"] = [{"job": jobs[-1]["id"], "hold": "start"} if holds else jobs[-1]["id"]]
            jobs.append(job | ({"needs": {"operators": 1}} if args.operators else {}))
        if not args.makespan:
            jobs[-1] |= {"due": release + round(1.5 * work), "weight": rng.choice([1, 2, 2, 4])}
    problem = {"objective": {"makespan": 1} if args.makespan else {"tardiness": 1},
               "lines": [{"id": line} for centre in centres for line in centre], "jobs": jobs}
    if args.setup:
        times = [[0 if a == b else rng.randint(args.setup // 4, args.setup * 2) for b in families] for a in families]
        problem["changeovers"] = [{"matrix": {"values": families, "time": times}}]
    resources = [{"id": f"W{worker + 1}", "capacity": 1} for worker in range(args.workers)]
    resources += [{"id": "operators", "capacity": args.operators}] if args.operators else []
    return problem | ({"resources": resources} if resources else {})


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--orders", type=int, default=30)
parser.add_argument("--steps", type=int, default=8, help="the mean length of a routing")
parser.add_argument("--centres", type=int, default=8)
parser.add_argument("--parallel", type=int, default=1, help="lines in each work centre")
parser.add_argument("--setup", type=int, default=0, help="about the mean changeover; a step takes 50")
parser.add_argument("--operators", type=int, help="each step needs one of this many")
parser.add_argument("--workers", type=int, default=0, help="each step has a mode for some of this many")
parser.add_argument("--hold", type=float, default=0, help="the share of links that keep the earlier step's line")
parser.add_argument("--flow", action="store_true", help="every order visits all centres in turn")
parser.add_argument("--load", type=float, default=1.0, help="work against capacity while orders are released")
parser.add_argument("--makespan", action="store_true", help="all is released at once, and only the makespan counts")
parser.add_argument("--seed", type=int, default=1)
print(json.dumps(shop(parser.parse_args())))
