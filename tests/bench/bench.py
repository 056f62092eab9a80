"""The benchmarks behind docs/performance.md. A PATH may be compressed with xz."""

from __future__ import annotations

import argparse
import csv
import re
from pathlib import Path
from statistics import mean

from model import Json, load
from runs import generate, row, scratch_file, solve, timings


def score(arguments: argparse.Namespace) -> None:
    """Each problem in the folder PATH against its value in best.csv (columns instance, value)."""
    gaps = []
    for entry in csv.DictReader((arguments.path / "best.csv").read_text().splitlines()):
        name, best = entry["instance"], float(entry["value"])
        if not re.search(arguments.only, name):
            continue
        [file] = arguments.path.glob(name + ".json*")
        cost = mean(float(solve(load(file), "--time", arguments.time, "--seed", seed)["cost"]) for seed in arguments.seeds)
        gaps.append(100 * (cost - best) / best if best else 100.0 * (cost > 0))
        row(name, cost, best, f"{gaps[-1]:+.2f}%")
    print(f"mean gap {mean(gaps):+.2f}%, best reached on {sum(gap < 1e-7 for gap in gaps)} of {len(gaps)}")


def waits(arguments: argparse.Namespace) -> None:
    """How long a host waits on the problem PATH: past a budget, after a cancel, for an edit, for the store."""
    timings(load(arguments.path), "past_budget|after_cancel|first_plan|rush_order|checkpoints|open_store")


def shifts(arguments: argparse.Namespace) -> None:
    """Moves priced a second with and without shifts, and the cost of PATH with each line shut for one unit."""
    variants: list[list[str]] = [[], ["--calendars"]]
    for options in variants:
        print("plant of 297 jobs", *options, flush=True)
        timings(generate("make_plant.py", *options), "moves_priced")
    problem = load(arguments.path)
    shut = problem | {"lines": [line | {"closed": [{"from": 1000, "to": 1001}]} for line in problem["lines"]]}
    costs = [[float(solve(each, "--time", arguments.time, "--seed", seed)["cost"]) for each in (problem, shut)] for seed in arguments.seeds]
    row("open", mean(pair[0] for pair in costs), "shut for one unit", mean(pair[1] for pair in costs))


def next_night(problem: Json, plan: Json, seed: int) -> Json:
    return generate("next_night.py", scratch_file("last.json", problem), scratch_file("plan.json", plan), "--seed", seed)


def first_cost(problem: Json, priorities: list[str]) -> float:
    return float(solve(problem, "--iterations", 0, "--from", scratch_file("order.json", {"priorities": priorities}))["cost"])


def nights(arguments: argparse.Namespace) -> None:
    """Ten nights from the plant PATH: warm against cold, and first plans with and without the old priorities."""
    problem = load(arguments.path)
    plan, table = solve(problem, "--time", arguments.time), []
    row("night", "warm, a tenth of the time", "cold", "first plan cold", "its own order as priorities", "old priorities")
    for night in range(1, 11):
        problem, old = next_night(problem, plan, night), plan
        plan = solve(problem, "--time", arguments.time / 10, "--from", scratch_file("old.json", old))
        quick = solve(problem, "--iterations", 0)
        table.append([float(plan["cost"]), float(solve(problem, "--time", arguments.time)["cost"]), float(quick["cost"]),
                      first_cost(problem, quick["priorities"]), first_cost(problem, old["priorities"])])
        row(night, *table[-1])
    row("mean", *map(mean, zip(*table)))


def stability(arguments: argparse.Namespace) -> None:
    """One night from the plant PATH: cost against jobs moved, for several weights of line_change."""
    problem = load(arguments.path)
    old = solve(problem, "--time", arguments.time)
    problem = next_night(problem, old, 1)
    row("line_change", "cost without that term", "jobs moved")
    for weight in (0, 30, 100, 300, 1000, 10000):
        weighted = problem | {"objective": problem["objective"] | {"line_change": weight}}
        plan = solve(weighted, "--time", arguments.time / 5, "--from", scratch_file("old.json", old))
        row(weight, float(plan["cost"] - weight * plan["terms"]["line_change"]), plan["terms"]["line_change"])


def crews(arguments: argparse.Namespace) -> None:
    """Generated plants with shifts, routings and a setup crew."""
    def plant(jobs: int, lines: int, crew: int) -> Json:
        return generate("make_plant.py", "--jobs", jobs, "--lines", lines, "--load", 0.85, "--calendars", "--routings", "--crew", crew)

    for algorithm in ("auto", "classic"):
        row("600 jobs, crew of 3", algorithm, float(solve(plant(600, 18, 3), "--time", arguments.time, "--algorithm", algorithm)["cost"]))
    for crew in (18, 0):
        row("600 jobs, 2000 iterations, crew of", crew or "none", float(solve(plant(600, 18, crew), "--iterations", 2000)["cost"]))
    large = plant(10000, 60, 10)
    row("10,000 jobs, crew of 10", float(solve(large, "--iterations", 0)["cost"]), float(solve(large, "--time", arguments.time)["cost"]))
    timings(large, "first_plan|past_budget/classic:./threads:1")


def main() -> None:
    parser = argparse.ArgumentParser(prog="tests/bench/run", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="BENCHMARK")
    for benchmark in (score, waits, shifts, nights, stability, crews):
        command = commands.add_parser(benchmark.__name__, help=benchmark.__doc__)
        command.set_defaults(run=benchmark)
        if benchmark is not crews:
            command.add_argument("path", type=Path, metavar="PATH")
        if benchmark is not waits:
            command.add_argument("--time", type=float, default=10)
        if benchmark in (score, shifts):
            command.add_argument("--seeds", type=int, nargs="+", default=[1])
        if benchmark is score:
            command.add_argument("--only", default="", help="a regular expression on instance names")
    arguments = parser.parse_args()
    arguments.run(arguments)


if __name__ == "__main__":
    main()
