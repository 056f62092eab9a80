"""Measures what other values of the tuning constants do to the cost, at a fixed work budget.

Each row is the mean change against the present value, with its standard error, over the problems on which the
constant changes anything. A work budget does not show a change in speed, so the change in processor time stands
beside it. With --screen, all the constants are varied together, which takes far fewer runs.
"""

from __future__ import annotations

import argparse
import json
import math
import os
import random
import re
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, stdev

import screen
from model import Json
from runs import ROOT, scratch_file
from sets import Data

# For each table: the sets that it is measured on, and how many instances of each.
SETS = {
    "lines": {"plant": 4, "wtsds": 2, "pwt": 2, "vallada": 2, "dposp": 2},
    "engine": {"plant": 4, "routed": 3},
    "technique": {"plant": 4, "routed": 4, "wtsds": 1, "pwt": 1, "vallada": 1, "essafi": 1, "j120": 1},
    "network": {"routed": 5, "essafi": 2, "sdd": 1, "dauzere": 2, "j120": 2},
    "shop": {"blocking-jobs": 4, "blocking-flow": 3, "workers": 4},
}


@dataclass(frozen=True)
class Result:
    value: float
    seconds: float


def declarations(table: str) -> list[tuple[str, str, str]]:
    """The type, name and value of each constant. A technique is one that is 1, and off at 0."""
    if table == "technique":
        text = (ROOT / "src/schedule/model/techniques.cpp").read_text()
        return [("Index", name, "1") for name in re.findall(r'Technique::\w+,\s*"(\w+)"', text)]
    text = (ROOT / "src/schedule" / table / "tuning.hpp").read_text()
    return re.findall(r"SWO_TUNABLE\((\w+),\s*(\w+),\s*([\d.e-]+)F?\)", text)


def measured(solution: Json, measure: str) -> float:
    if measure == "violations":
        return float(sum(violation["amount"] for violation in solution["violations"]))
    if measure == "ends":
        return float(sum(job["end"] for job in solution["jobs"]))
    return float(solution["cost"] if measure == "cost" else solution["terms"].get(measure, 0))


@dataclass(frozen=True)
class Experiment:
    """What all the runs of a measurement have in common."""

    iterations: int
    options: list[str]
    measure: str

    def run(self, problem: Path, seed: int, setting: dict[str, str]) -> Result:
        threads = [] if "--threads" in self.options else ["--threads", 1]
        command = [ROOT / "build/vary/bin/swo", "solve", problem, "--quiet", "--out", "-", *threads,
                   "--iterations", self.iterations, "--seed", seed, *self.options]
        with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, env=os.environ | setting) as process:
            assert process.stdout is not None
            text = process.stdout.read()
            seconds = os.wait4(process.pid, 0)[2].ru_utime
        if not text:
            raise SystemExit(f"the command failed on {problem.name} with {setting}")
        return Result(measured(json.loads(text), self.measure), seconds)


class Trial:
    """Some problems and seeds, and their results with the present values."""

    def __init__(self, problems: list[Path], experiment: Experiment, seeds: range) -> None:
        self.experiment, self.seeds = experiment, seeds
        self.present = {problem: self.results(problem, seeds, {}) for problem in problems}

    def results(self, problem: Path, seeds: range, setting: dict[str, str]) -> list[Result]:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return list(pool.map(lambda seed: self.experiment.run(problem, seed, setting), seeds))

    def compare(self, setting: dict[str, str]) -> str:
        pairs: list[tuple[Result, Result]] = []
        for problem, present in self.present.items():
            first = self.results(problem, self.seeds[:2], setting)
            if any(new.value != old.value for new, old in zip(first, present)):
                pairs += zip(first + self.results(problem, self.seeds[2:], setting), present)
        if len(pairs) < 2:
            return "changes nothing"
        changes = [100 * math.log((1 + new.value) / (1 + old.value)) for new, old in pairs]
        slower = 100 * (sum(new.seconds for new, _ in pairs) / sum(old.seconds for _, old in pairs) - 1)
        return (f"{self.experiment.measure} {mean(changes):+.2f}% ± {stdev(changes) / math.sqrt(len(changes)):.2f}, "
                f"time {slower:+.0f}%, on {len(pairs) // len(self.seeds)} problems")


def screen_constants(table: str, wanted: dict[str, str], problems: list[Path], experiment: Experiment,
                     runs: int) -> None:
    """`wanted` has the two values of each constant, or nothing for the usual ones."""
    levels = {name: tuple(map(float, wanted[name].split(","))) if wanted[name] else
              screen.levels_of(float(value), kind == "Index")
              for kind, name, value in declarations(table) if name in wanted}
    if any(len(pair) != 2 for pair in levels.values()) or runs < len(levels) + len(problems) + 10:
        raise SystemExit("a screen needs two values for each constant, and ten more runs than constants and problems")
    signs = screen.draw_signs(runs, len(levels), random.Random(1))

    def value_of(index: int) -> float:
        setting = {f"{table}_{name}": f"{pair[own[index] > 0]:g}" for (name, pair), own in zip(levels.items(), signs)}
        return experiment.run(problems[index % len(problems)], index + 1, setting).value

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        values = list(pool.map(value_of, range(runs)))
    effects = screen.fit(signs, [index % len(problems) for index in range(runs)], values)
    for (name, (low, high)), effect in sorted(zip(levels.items(), effects), key=lambda row: -abs(row[1].percent)):
        print(f"{name} {low:.3g} -> {high:.3g}: {experiment.measure} {effect.percent:+.2f}% ± {effect.error:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="tests/bench/vary", description=__doc__)
    parser.add_argument("data", type=Path, metavar="FOLDER", help="has a folder for each set; see docs/performance.md")
    parser.add_argument("table", choices=SETS)
    parser.add_argument("constants", nargs="*", metavar="NAME[=VALUE,...]",
                        help="default: all, each at half and at twice its value")
    parser.add_argument("--problem", type=Path, action="append", help="measure on these files in place of the sets")
    parser.add_argument("--iterations", type=int, default=3000)
    parser.add_argument("--options", type=shlex.split, default=[], help='for each run: "--threads 2 --from old.json"')
    parser.add_argument("--measure", default="cost",
                        help="cost (the default), a term of it, violations (their summed amount), or ends (of all "
                             "jobs, summed, which breaks ties)")
    parser.add_argument("--seeds", type=int, default=4)
    parser.add_argument("--screen", type=int, metavar="RUNS",
                        help="vary them together in so many runs, each between two values; default: 1.4 times less "
                             "and more")
    arguments = parser.parse_intermixed_args()

    present = {name: float(value) for _, name, value in declarations(arguments.table)}
    wanted = [text.partition("=") for text in arguments.constants or present]
    for name in {name for name, _, _ in wanted} - set(present):
        parser.error(f"the table {arguments.table} has no constant {name}")
    data = Data(arguments.data, range(1, arguments.seeds + 1))
    problems = arguments.problem or [scratch_file(f"{each.name}.json", each.problem())
                                     for name, count in SETS[arguments.table].items()
                                     for each in data.spread(name, count)]
    experiment = Experiment(arguments.iterations, arguments.options, arguments.measure)
    if arguments.screen:
        screen_constants(arguments.table, {name: values for name, _, values in wanted}, problems, experiment,
                         arguments.screen)
        return
    trial = Trial(problems, experiment, data.seeds)
    for name, _, values in wanted:
        for value in values.split(",") if values else [f"{present[name] * factor:g}" for factor in (0.5, 2)]:
            outcome = trial.compare({f"{arguments.table}_{name}": value})
            print(f"{name} {present[name]:g} -> {value}: {outcome}", flush=True)


if __name__ == "__main__":
    main()
