"""OR-Tools CP-SAT on the same problems."""

from __future__ import annotations

import hashlib
import json

from flat import flatten
from model import Json
from pages import Curve, table
from runs import ROOT, checked_cost, output, scratch_file, solve
from sets import Data, Instance

BUDGETS = (10, 60)
WORKERS = 8  # with fewer, CP-SAT leaves out some of its searches
PROBLEMS = [("plant", "plant-148"), ("wtsds", "wt_sds_91"), ("fjsp", "mk12"), ("essafi", "la24+wt1.5"),
            ("demirkol", "dmu66")]
SOURCES = ROOT / "tests/bench/cpsat"
PROGRAM = ROOT / "build/bench/cpsat"


def run_cpsat(instance: Instance, problem: Json, first_plan: Json) -> Curve:
    """Its plans take long, so they are kept in the build folder, under a digest of all that it is given."""
    hint = [{key: job[key] for key in ("id", "line", "start")} for job in first_plan["jobs"]]
    given = scratch_file("flat.json", flatten(problem) | {"hint": hint})
    limits = (BUDGETS[-1], WORKERS)
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in (given, *sorted(SOURCES.glob("*.cs*")))))
    digest.update(repr(limits).encode())
    kept = PROGRAM / f"{instance.name}.{digest.hexdigest()[:16]}.plans"
    if not kept.exists():
        kept.write_text(output("dotnet", PROGRAM / "CpSat.dll", given, *limits))
    found = [json.loads(line) for line in kept.read_text().splitlines()]
    for seconds in BUDGETS:
        for plan in [plan for plan in found if plan["seconds"] <= seconds][-1:]:
            checked = checked_cost(problem, plan["jobs"])
            assert checked is not None and checked <= plan["cost"], f"{instance.name}: the model is wrong"
            plan["cost"] = checked
    return [(plan["seconds"], float(plan["cost"])) for plan in found]


def cpsat(data: Data) -> str:
    """How does it compare with CP-SAT? This needs the .NET SDK."""
    output("dotnet", "build", SOURCES, "--configuration", "Release", "--output", PROGRAM, "--disable-build-servers")
    rows = []
    for folder, name in PROBLEMS:
        instance = data.instance(folder, name)
        problem = instance.problem()
        first_plan = solve(problem, "--iterations", 0)
        theirs = run_cpsat(instance, problem, first_plan)
        ours = [solve(problem, "--time", seconds, "--threads", 2, *instance.stop_at_optimum()) for seconds in (1, 10)]
        rows.append([
            name, float(first_plan["cost"]),
            *(min((cost for at, cost in theirs if at <= seconds), default=None) for seconds in BUDGETS),
            *(float(plan["cost"]) for plan in ours)])
    return table(["problem", "the hint", "CP-SAT, 10 s", "60 s", "libswo, 1 s", "10 s"], rows)
