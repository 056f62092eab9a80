"""How good the plans are."""

from __future__ import annotations

from functools import reduce
from statistics import mean

from harmless import changed
from pages import plot, table
from runs import cost, curve_of, generate, mean_cost, solve
from sets import Data, Instance

# A set, its seconds, and harmless changes to each of its instances.
BUDGETS: list[tuple[str, int, list[str]]] = [
    ("wtsds", 1, []), ("wtsds", 1, ["deadline", "stoppage"]), ("wtsds", 10, []), ("pwt", 1, []), ("vallada", 10, []),
    ("dposp", 10, []), ("fjsp", 10, []), ("galvanizing", 1, [])]

SWITCHES: dict[str, list[str]] = {
    "as it is": [], "without blame": ["--blame", "off"],
    "without the price on time": ["--time-price", "off"]}


def gap_of(instance: Instance, changes: list[str], *options: object) -> float:
    """In percent. A plan with a violation counts as 100."""
    plan = solve(reduce(changed, changes, instance.problem()), *options, *instance.stop_at_optimum(), may_violate=True)
    return 100 if plan["violations"] else instance.gap(plan["cost"])


def sets(data: Data) -> str:
    """The public sets against their best known values."""
    rows = []
    for name, seconds, changes in BUDGETS:
        instances, seeds = data.instances(name), data.seeds if seconds == 1 else data.seeds[:1]
        gaps = [gap_of(each, changes, "--time", seconds, "--seed", seed) for each in instances for seed in seeds]
        reached, beaten = (round(sum(gap < edge for gap in gaps) / len(seeds), 1) for edge in (1e-7, -1e-7))
        rows.append([
            f"`{name}`" + (f", with a {' and a '.join(changes)}" if changes else ""), f"{seconds} s",
            len(seeds), f"{mean(gaps):+.2f}%", f"{reached:g} of {len(instances)}", f"{beaten:g}"])
    return table(["set", "budget", "seeds", "mean gap", "best known reached", "beaten"], rows)


def solved(data: Data) -> str:
    """Generated problems whose optimum is known, or that are known to have a plan without violations."""
    rows = []
    for kind in ("late-jobs", "optional-jobs", "optional-orders"):
        problems = [generate("make_solved.py", kind, "--jobs", 360, "--seed", seed) for seed in data.seeds]
        gap = mean(100 * (cost(problem, "--time", 3) / problem["meta"]["optimum"] - 1) for problem in problems)
        rows.append([f"`{kind}`", 360, len(problems), f"{gap:+.1f}% above the optimum"])
    for kind in ("deadlines-and-bans", "deadlines-and-pins", "deadlines-and-crew"):
        plans = [solve(generate("make_solved.py", kind, "--seed", seed), "--time", 3, may_violate=True)
                 for seed in range(1, 11)]
        feasible = sum(not plan["violations"] for plan in plans)
        rows.append([f"`{kind}`", 150, len(plans), f"{feasible} without violations"])
    return table(["kind", "jobs", "problems", "after 3 s"], rows)


def against_best_known(instances: list[Instance], seeds: range) -> str:
    """Plants have no published values. The best known is the folder's, unless one of these runs reaches it."""
    rows = []
    for each in instances:
        problem = each.problem()
        runs = [[f"--time {seconds} --seed {seed}" for seed in seeds] for seconds in (1, 3, 10)]
        runs.append(["--time 60 --threads 2"])
        costs = {options: cost(problem, *options.split()) for column in runs for options in column}
        source, best = min([*costs.items(), ("best.csv", each.best)], key=lambda pair: pair[1])
        means = [mean(costs[options] for options in column) for column in runs]
        rows.append([each.name, *means, best, f"`{source}`", f"{100 * (means[2] / best - 1):+.1f}%"])
    return table(["plant", "1 s", "3 s", "10 s", "two threads, 60 s", "best known", "from", "gap at 10 s"], rows)


def plants(data: Data) -> str:
    """The cable plants after 1, 3 and 10 s."""
    return against_best_known(data.instances("plant"), data.seeds)


def blame(data: Data) -> str:
    """What the order of priority, blame and the price on time contribute, each with all else left on."""
    switches = SWITCHES | {"in random order": ["--sort", "random"]}
    rows = [[f"plant-{jobs}", f"`{algorithm}`",
             *(mean_cost(data.plant(jobs), data.seeds, "--time", 1, "--algorithm", algorithm, *options)
               for options in switches.values())]
            for jobs, algorithm in ((297, "classic"), (297, "auto"), (1000, "auto"), (3000, "auto"))]
    return table(["plant, 1 s", "algorithm", *switches], rows)


def threads(data: Data) -> str:
    """Two threads against one by the clock, and more by counting work."""
    plants = {"plant-3000": data.plant(3000), "10,000 jobs": generate("make_plant.py", "--jobs", 10000, "--lines", 60),
              **{name: data.named("routed", name) for name in ("route-3000", "route-9000")}}
    timed = [[name, *(mean_cost(problem, data.seeds, "--threads", count, "--time", seconds)
                      for count, seconds in ((1, 3), (2, 3), (1, 5)))] for name, problem in plants.items()]
    counted = [[name, *(mean_cost(plants[name], data.seeds, "--threads", count, "--iterations", count * each)
                        for count in (1, 2, 8, 16)), mean_cost(plants[name], data.seeds, "--iterations", 4 * each)]
               for name, each in (("plant-3000", 6000), ("route-3000", 2500))]
    curves = {
        label: curve_of(solve(data.plant(3000), "--time", 10, "--threads", count))
        for label, count in (("one thread", 1), ("two threads", 2))}
    return (table(["plant", "one thread, 3 s", "two, 3 s", "one, 5 s"], timed) + "\n\n"
            + table(["equal work for each thread", "one", "two", "8", "16", "one, four times the work"], counted)
            + "\n\n" + plot("threads", "plant-3000: best cost during a run of 10 s", curves, 10))
