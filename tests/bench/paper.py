"""The experiments of Joslin and Clements, redone."""

from __future__ import annotations

import json
from statistics import mean, quantiles

from flat import flatten, timetable
from integer_program import solve_by_cbc
from model import Json, read_bytes
from pages import Curve, plot, table
from runs import (BIN, checked_cost, colours, cost, curve_of, generate, mean_cost, output, scratch_file, solve,
                  two_at_a_time)
from sets import Data, Instance

CLASSIC = ("--algorithm", "classic")
# By the start of a graph's name; the first that fits counts.
KINDS_OF_GRAPH = {"random": ("DSJC",), "geometric": ("DSJR", "r"), "flat": ("flat",), "Leighton": ("le",),
                  "others": ("",)}


def tabu(problem: Json, seconds: float) -> tuple[float | None, Curve]:
    result = json.loads(output(BIN / "swo_rivals", "tabu", scratch_file("problem.json", problem), seconds))
    return checked_cost(problem, timetable(flatten(problem), result["sequences"])), result["progress"]


def scheduling(data: Data) -> str:
    """The paper's table 1, and cost against time."""
    seconds = 3
    curves: dict[int, dict[str, Curve]] = {}

    def row(jobs: int) -> list[object]:
        problem = data.plant(jobs)
        classic, hybrid, auto = (solve(problem, "--time", seconds, *options)
                                 for options in (CLASSIC, (*CLASSIC, "--recombine", "on"), ()))
        tabu_cost, tabu_curve = tabu(problem, seconds)
        curves[jobs] = {
            "auto": curve_of(auto), "classic": curve_of(classic), "hybrid": curve_of(hybrid), "tabu search": tabu_curve}
        return [jobs, float(classic["cost"]), tabu_cost, solve_by_cbc(problem, 4 * seconds), float(hybrid["cost"]),
                float(auto["cost"])]

    rows = two_at_a_time(row, (40, 70, 148, 297))
    return (table(["jobs", "`classic`", "tabu search", "integer program", "hybrid", "`auto`"], rows)
            + "\n\n" + plot("methods", "plant-297: best cost against time", curves[297], seconds))


def restarts(data: Data) -> str:
    """The paper's table 2."""
    problem, budget = data.plant(297), 4000

    def costs_of(length: int) -> list[float]:
        options = (*CLASSIC, "--restart", "none", "--iterations", length)
        return two_at_a_time(lambda seed: cost(problem, *options, "--seed", seed), range(budget // length))

    passes = {length: costs_of(length) for length in (20, 100, 500)}
    edges = [quantiles(passes[100], n=10)[tenth] for tenth in (4, 0)]
    rows = []
    for length, costs in passes.items():
        wins = [sum(each <= edge for each in costs) for edge in edges]
        rows.append([length, mean(costs), *(budget / won if won else None for won in wins)])
    return table(["iterations a pass", "mean cost", *(f"iterations to reach {edge:,.0f}" for edge in edges)], rows)


def colours_by_method(graph: Instance) -> list[float]:
    file = scratch_file("rival.col", read_bytes(graph.path))
    rivals = [int(output(BIN / "swo_rivals", name, file, 1, graph.best)) for name in ("greedy", "impasse", "tabucol")]
    return [float(graph.row["paper_swo"]), colours(graph.path, *CLASSIC, "--iterations", 1000), *rivals,
            colours(graph.path, "--time", 10, "--target", graph.best), graph.best]


def colouring(data: Data) -> str:
    """The paper's table 3, by kind of graph."""
    graphs = data.instances("dimacs")
    kinds: dict[str, list[list[float]]] = {kind: [] for kind in KINDS_OF_GRAPH}
    for graph, counts in zip(graphs, two_at_a_time(colours_by_method, graphs)):
        kinds[next(kind for kind, starts in KINDS_OF_GRAPH.items() if graph.name.startswith(starts))].append(counts)
    header = ["graphs", "the paper's SWO", "`classic`", "Iterated Greedy", "IMPASSE", "tabu", "`auto`", "best known"]
    return table(header, [[f"{len(own)} {kind}", *(f"{mean(column):.1f}" for column in zip(*own))]
                          for kind, own in kinds.items()])


def ideas(data: Data) -> str:
    """What do discounting and recombining gain?"""
    def row(run: tuple[str, int]) -> list[object]:
        algorithm, jobs = run
        return [f"plant-{jobs}", f"`{algorithm}`",
                *(mean_cost(data.plant(jobs), data.seeds, "--time", 1, "--algorithm", algorithm, *variant)
                  for variant in ((), ("--discount", "on"), ("--recombine", "on")))]

    runs = [(algorithm, jobs) for algorithm in ("classic", "auto") for jobs in (70, 297)]
    return table(["plant, 1 s", "algorithm", "as it is", "`--discount on`", "`--recombine on`"],
                 two_at_a_time(row, runs))


def blame(data: Data) -> str:
    """What are blame and the price on time worth to the default search?"""
    def row(run: tuple[str, Json, int]) -> list[object]:
        name, problem, seconds = run
        return [f"{name}, {seconds} s", *(mean_cost(problem, data.seeds, "--time", seconds, *variant)
                                          for variant in ((), ("--blame", "off"), ("--time-price", "off")))]

    runs = [("plant-3000", data.plant(3000), 1), ("route-3000", data.named("routed", "route-3000"), 3),
            ("a busy paint plant", generate("make_works.py", "paint", "--squeeze", 0.6), 3),
            ("a job shop of `sdd`", data.named("sdd", "sjs_200_50_1+dd90"), 3)]
    return table(["problem", "as it is", "`--blame off`", "`--time-price off`"], two_at_a_time(row, runs))
