"""OR-Tools CP-SAT on the same problems."""

from __future__ import annotations

import hashlib
import json

from flat import flatten
from model import Json
from pages import Curve, plot, table
from runs import ROOT, checked_cost, curve_of, output, scratch_file, solve
from sets import Data, Instance

BUDGETS = (1, 10, 60)
WORKERS = 8  # with fewer, CP-SAT leaves out some of its searches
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
    """CP-SAT after 1, 10 and 60 s, beside our 1 and 10 s. It needs the .NET SDK."""
    output("dotnet", "build", SOURCES, "--configuration", "Release", "--output", PROGRAM, "--disable-build-servers")
    instances = [each for name in ("plant", "routed") for each in data.instances(name)
                 if each.name in ("plant-40", "plant-148", "plant-297", "route-600")]
    instances += [each for name, count in (("wtsds", 2), ("dposp", 2), ("fjsp", 2), ("essafi", 2), ("demirkol", 2),
                                           ("dauzere", 1), ("hfs", 1)) for each in data.spread(name, count)]
    rows, picture = [], ""
    for each in instances:
        problem = each.problem()
        first_plan = solve(problem, "--iterations", 0)
        theirs = run_cpsat(each, problem, first_plan)
        ours = [solve(problem, "--time", seconds, "--threads", 2, *each.stop_at_optimum()) for seconds in BUDGETS[:2]]
        rows.append([
            each.name, float(first_plan["cost"]),
            *(min((cost for at, cost in theirs if at <= seconds), default=None) for seconds in BUDGETS),
            *(float(plan["cost"]) for plan in ours)])
        if each.name == "plant-148":
            picture = plot("cpsat", "plant-148: best cost against time",
                           {"libswo, 10 s": curve_of(ours[1]), "CP-SAT": theirs}, BUDGETS[-1])
    return table(["problem", "the hint", "CP-SAT, 1 s", "10 s", "60 s", "libswo, 1 s", "10 s"], rows) + "\n\n" + picture
