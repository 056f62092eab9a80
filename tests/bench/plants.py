"""Generated plants: what more time buys, the further rules, the largest sizes, and warm starts."""

from __future__ import annotations

from collections import defaultdict
from statistics import mean

from model import Json, jobs_moved
from pages import table, write_section
from runs import cost, generate, mean_cost, peak_megabytes, scratch_file, solve, two_at_a_time
from sets import Data

PLANTS = [("plant", "plant-297"), ("plant", "plant-1000"), ("plant", "plant-3000"), ("routed", "route-600"),
          ("routed", "route-3000"), ("routed", "crew-3000")]
LARGE_PLANTS = {
    "5,000 jobs, 20 lines": "--jobs 5000 --lines 20",
    "50,000 jobs, 200 lines": "--jobs 50000 --lines 200",
    "99,999 jobs, 300 lines, routings, shifts, a crew":
        "--jobs 99999 --lines 300 --load 0.85 --routings --calendars --crew 50"}


def first_plan_seconds(problem: Json) -> float:
    """From the command's start to its exit, so with reading the file."""
    return peak_megabytes("solve", scratch_file("problem.json", problem), "--time", 0)[1]


def budgets(data: Data) -> str:
    """How much time should a run get?"""
    problems = {name: data.named(folder, name) for folder, name in PLANTS}

    def on_one_thread(problem: Json) -> list[float]:
        timed = [mean_cost(problem, data.seeds, "--time", seconds) for seconds in (1, 3, 10)]
        return [cost(problem, "--iterations", 0), *timed]

    costs = dict(zip(problems, two_at_a_time(on_one_thread, problems.values())))
    first, after_one, _, after_ten = costs["crew-3000"]
    write_section("headline-budgets", (
        f"**How soon.** For 3,000 jobs with routings, shifts and a setup crew, the first plan takes "
        f"{first_plan_seconds(problems['crew-3000']):.2f} s. One second of search lowers its cost by "
        f"{1 - after_one / first:.0%}, and ten seconds by a further {1 - after_ten / after_one:.0%}."))
    return table(["plant", "first plan", "1 s", "3 s", "10 s", "3 s, two threads"], [
        [name, *costs[name], mean_cost(problem, data.seeds, "--time", 3, "--threads", 2)]
        for name, problem in problems.items()])


def works(data: Data) -> str:
    """How well are tanks, furnaces and moulds planned?"""
    def row(plant: tuple[str, int]) -> list[object]:
        kind, orders = plant
        problem = generate("make_works.py", kind, "--orders", orders)
        plans = [solve(problem, "--time", 3, "--seed", seed, may_violate=True) for seed in data.seeds]
        dated = [job for job in problem["jobs"] if "due" in job]

        def late_orders(plan: Json) -> int:
            ends = {job["id"]: job["end"] for job in plan["jobs"]}
            left_out = {job["id"] for job in plan["unscheduled"]}
            return len({job.get("order", job["id"]) for job in dated
                        if job["id"] in left_out or ends.get(job["id"], 0) > job["due"]})

        return [kind, f"{orders:,}", f"{first_plan_seconds(problem):.2f} s", f"{mean(map(late_orders, plans)):.1f}",
                f"{mean(plan['cost'] for plan in plans) / problem['meta']['planted_cost']:.2f}"]

    plants = [(kind, orders) for kind in ("paint", "shop", "moulding") for orders in (200, 1200)]
    return table(["plant", "orders", "first plan", "orders late after 3 s", "cost ÷ known plan's"],
                 two_at_a_time(row, plants))


def scale(_: Data) -> str:
    """How large may a plant be?"""
    rows = []
    for name, options in LARGE_PLANTS.items():
        problem = generate("make_plant.py", *options.split())
        megabytes, _seconds = peak_megabytes("solve", scratch_file("problem.json", problem), "--time", 3)
        rows.append([name, f"{first_plan_seconds(problem):.2f} s", f"{megabytes:.0f} MB"])
    return table(["plant", "first plan", "peak memory"], rows)


def ten_nights(problem: Json) -> list[list[object]]:
    """Each night goes on from the warm second of the night before, and the first from 10 s."""
    budgets, plan = (0.1, 1), solve(problem, "--time", 10)
    costs: dict[tuple[float, str], list[float]] = defaultdict(list)
    moved: dict[tuple[float, str], list[float]] = defaultdict(list)
    for night in range(1, 11):
        old, old_file = plan, scratch_file("old.json", plan)
        problem = generate("next_night.py", scratch_file("last.json", problem), old_file, "--seed", night)
        starts: dict[str, list[object]] = {
            "cold": [], "plan": ["--from", old_file],
            "order": ["--from", scratch_file("order.json", {"priorities": old["priorities"]})]}
        plans = {(seconds, start): solve(problem, "--time", seconds, *options)
                 for seconds in budgets for start, options in starts.items()}
        for run, result in plans.items():
            costs[run].append(result["cost"])
            moved[run].append(jobs_moved(old, result))
        plan = plans[1, "plan"]
    return [[f"{seconds} s", *(float(mean(costs[seconds, start])) for start in ("cold", "plan", "order")),
             *(float(mean(moved[seconds, start])) for start in ("cold", "plan"))] for seconds in budgets]


def nights(data: Data) -> str:
    """What is a warm start worth?"""
    problems = {"plant-1000": data.plant(1000), "route-3000": data.named("routed", "route-3000")}
    rows = [[name, *row] for name, own in zip(problems, two_at_a_time(ten_nights, problems.values())) for row in own]
    return table(["plant", "time", "cost, cold", "warm", "from priorities alone", "jobs moved, cold", "warm"], rows)
