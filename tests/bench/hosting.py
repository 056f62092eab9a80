"""What a host meets: waits, memory, shifts and the nightly run."""

from __future__ import annotations

from collections import defaultdict
from statistics import mean

from model import Json, jobs_moved
from pages import table
from runs import cost, generate, mean_cost, peak_megabytes, scratch_file, solve, timings
from sets import Data

# By seconds: what each night's runs start from.
NIGHTLY_RUNS = {0.1: ["cold", "plan", "order"], 1: ["cold", "plan", "order"], 3: ["cold"], 5: ["cold"],
                10: ["cold", "plan"]}


def own_attributes(problem: Json) -> Json:
    jobs = [job | {"attributes": {"reel": f"R{index}"}} for index, job in enumerate(problem["jobs"])]
    return problem | {"jobs": jobs, "changeovers": [*problem["changeovers"], {"by": "reel", "default": {"time": 5}}]}


def scale(_: Data) -> str:
    """Time and memory on large generated plants."""
    def plant(jobs: int, lines: int) -> tuple[str, Json]:
        return f"{jobs:,} jobs, {lines} lines", generate("make_plant.py", "--jobs", jobs, "--lines", lines)

    label, base = plant(10000, 40)
    rows = []
    for label, problem in (plant(5000, 20), plant(50000, 200), plant(20000, 13), (label + ", each its own attribute",
                                                                                  own_attributes(base))):
        [first] = timings(problem, "first_plan")
        megabytes, _seconds = peak_megabytes("solve", scratch_file("problem.json", problem), "--time", 3)
        solution = solve(problem, "--time", 10)
        step = 1000 * solution["stats"]["seconds"] / solution["stats"]["iterations"]
        rows.append([
            label, f"{first['real_time']:,.0f} ms", f"{megabytes:.0f} MB", f"{step:.2f} ms",
            cost(problem, "--iterations", 0),
            float(solution["cost"])])
    return table(["plant", "load and first plan", "peak memory", "an iteration", "first cost", "cost at 10 s"], rows)


def waits(data: Data) -> str:
    """How long a host waits on plant-3000."""
    results = timings(data.plant(3000), "past_budget|after_cancel|first_plan|rush_order|^quote|checkpoints|open_store")
    routed = {each.name: each for each in data.instances("routed")}
    for name in ("route-3000", "crew-3000"):
        results += [result | {"name": name} for result in timings(routed[name].problem(), "routed_quote")]

    def worst(name: str, field: str = "real_time", unit: str = " ms") -> str:
        return f"{max(result[field] for result in results if result['name'].startswith(name)):.1f}{unit}"

    return table(["plant-3000", "measured"], [
        ["loading, and the first plan", worst("first_plan")],
        ["past the budget, at worst", worst("past_budget", "worst_ms")],
        ["after a cancel, at worst", worst("after_cancel", "worst_ms")],
        ["a rush order, until the repaired plan is in hand", worst("rush_order")],
        ["a quote, without a search", worst("quote")],
        ["the same for an order of three steps, on route-3000", worst("route-3000")],
        ["the same on crew-3000", worst("crew-3000")],
        ["checkpoints, as a share of a run of 20 s", worst("checkpoints", "percent_of_run", "%")],
        ["resuming a plant of 100 jobs from a store of 10 runs", worst("open_store/runs:10/")],
        ["the same from 1,000 runs", worst("open_store/runs:1000/")]])


def shifts(data: Data) -> str:
    """What calendars cost."""
    kinds: list[list[str]] = [[], ["--calendars"]]
    speeds = [f"{timings(generate('make_plant.py', *options), 'moves_priced')[0]['items_per_second'] / 1e6:.1f} million"
              for options in kinds]
    problem = data.plant(297)
    shut = problem | {"lines": [line | {"closed": [{"from": 1000, "to": 1001}]} for line in problem["lines"]]}
    costs = [mean_cost(each, data.seeds, "--time", 5) for each in (problem, shut)]
    return table(["297 jobs", "without", "with"], [["moves priced a second, and weekly shifts", *speeds],
                                                   ["cost at 5 s, and every line shut for one minute", *costs]])


def next_night(problem: Json, plan: Json, seed: int) -> Json:
    return generate("next_night.py", scratch_file("last.json", problem), scratch_file("plan.json", plan), "--seed",
                    seed)


def ten_nights(problem: Json) -> list[list[float | str]]:
    """Each night goes on from the warm second of the night before, and the first from 10 s."""
    plan = solve(problem, "--time", 10)
    costs: dict[tuple[float, str], list[float]] = defaultdict(list)
    moved: dict[tuple[float, str], list[float]] = defaultdict(list)
    for night in range(1, 11):
        problem, old = next_night(problem, plan, night), plan
        starts: dict[str, list[object]] = {
            "cold": [], "plan": ["--from", scratch_file("old.json", old)],
            "order": ["--from", scratch_file("order.json", {"priorities": old["priorities"]})]}
        for seconds, kinds in NIGHTLY_RUNS.items():
            for kind in kinds:
                result = solve(problem, "--time", seconds, *starts[kind])
                costs[seconds, kind].append(result["cost"])
                moved[seconds, kind].append(jobs_moved(old, result))
                plan = result if (seconds, kind) == (1, "plan") else plan

    def cells(figures: dict[tuple[float, str], list[float]], seconds: float, *kinds: str) -> list[float | str]:
        return [float(mean(figures[seconds, kind])) if figures[seconds, kind] else "" for kind in kinds]

    return [[f"{seconds} s", *cells(costs, seconds, "cold", "plan", "order"), *cells(moved, seconds, "cold", "plan")]
            for seconds in NIGHTLY_RUNS]


def nights(data: Data) -> str:
    """Ten nights from plant-1000 and from route-3000: warm against cold."""
    rows = [[name, *row] for kind, name in (("plant", "plant-1000"), ("routed", "route-3000"))
            for row in ten_nights(data.named(kind, name))]
    return table(["plant", "budget", "cold", "from the last plan", "from priorities alone",
                  "jobs on another line, cold", "from the last plan"], rows)


def stability(data: Data) -> str:
    """One night from plant-1000: cost against jobs moved."""
    old = solve(data.plant(1000), "--time", 10)
    problem, rows = next_night(data.plant(1000), old, 1), []
    for weight in (0, 30, 100, 300, 1000, 10000):
        weighted = problem | {"objective": problem["objective"] | {"line_change": weight}}
        plan = solve(weighted, "--time", 2, "--from", scratch_file("old.json", old))
        rows.append([
            float(weight),
            float(plan["cost"] - weight * plan["terms"]["line_change"]), plan["terms"]["line_change"]])
    return table(["`line_change`", "cost without that term", "jobs on another line"], rows)
