"""Plants with routings and crews, and the public sets of shops."""

from __future__ import annotations

from statistics import mean, median

from harmless import changed
from pages import table
from quality import SWITCHES, against_best_known
from runs import cost, generate, mean_cost, peak_megabytes, scratch_file
from sets import Data

SHOPS = ["essafi", "sdd", "hfs", "dacol", "demirkol", "dauzere", "j120", "operators"]


def routed(data: Data) -> str:
    """The routed plants after 1, 3 and 10 s."""
    return against_best_known(data.instances("routed"), data.seeds)


def shops(data: Data) -> str:
    """The public sets of shops and projects against their best known values."""
    rows = []
    for name in SHOPS:
        gaps = [each.gap(cost(each.problem(), "--time", 10, *each.stop_at_optimum())) for each in data.instances(name)]
        rows.append([f"`{name}`", len(gaps), f"{mean(gaps):+.1f}%", f"{min(gaps):+.1f}%", f"{max(gaps):+.1f}%"])
    return table(["set", "instances", "mean gap", "least", "greatest"], rows)


def harmless(data: Data) -> str:
    """What a change that cannot matter does to the cost found."""
    changes = ["link", "packing", "crew", "straggler", "rework"]
    plants = [(f"plant-{jobs}", data.plant(jobs), changes[:4]) for jobs in (297, 1000, 3000)]
    rows = []
    for name, problem, own in [*plants, ("route-3000", data.named("routed", "route-3000"), ["crew", "rework"])]:
        plain = mean_cost(problem, data.seeds, "--time", 3)
        ratios = {change: mean_cost(changed(problem, change), data.seeds, "--time", 3) / plain for change in own}
        rows.append([name, plain, *(f"{ratios[change]:.2f}" if change in own else "" for change in changes)])
    return table(["plant, 3 s", "as it is", *changes], rows)


def orders(data: Data) -> str:
    """What blame and the price on time contribute where lines are coupled, each with all else left on."""
    problems = [("routed", "route-3000"), ("routed", "crew-3000"), ("sdd", "sjs_200_20_1+dd90"),
                ("sdd", "sjs_200_50_1+dd90")]
    rows = [[name, *(mean_cost(data.named(folder, name), data.seeds, "--time", 3, *options)
                     for options in SWITCHES.values())] for folder, name in problems]
    return table(["problem, 3 s", *SWITCHES], rows)


def steadiness(_: Data) -> str:
    """The spread between seeds, and the largest routed plant."""
    plant = changed(generate("make_plant.py", "--jobs", 1500, "--lines", 30, "--load", 0.95, "--routings"), "rework")
    costs = [cost(plant, "--time", 10, "--seed", seed) for seed in range(1, 11)]
    huge = scratch_file("huge.json", generate("make_plant.py", "--jobs", 99999, "--lines", 300, "--load", 0.85,
                                              "--routings", "--calendars", "--crew", 50))
    (_megabytes, first), (megabytes, whole) = (peak_megabytes("solve", huge, "--time", seconds) for seconds in (0, 10))
    return table(["plant", "measure", "result"], [
        ["1,500 jobs, 30 lines, one order that runs backwards", "the worst of ten seeds at 10 s, against their median",
         f"{100 * (max(costs) / median(costs) - 1):+.1f}%"],
        ["99,999 jobs, 300 lines, shifts, a crew of 50", "the command with `--time 0`", f"{first:.1f} s"],
        ["the same", "with `--time 10`", f"{whole:.1f} s, {megabytes:.0f} MB"]])
