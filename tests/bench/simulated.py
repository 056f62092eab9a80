"""What the plans are worth on a simulated floor that does not follow them."""

from __future__ import annotations

import itertools
import tempfile
from enum import Enum
from pathlib import Path

from model import Json
from pages import table, write_section
from runs import generate, solve, two_at_a_time
from sets import Data
from shop_floor import Outcome, ShopFloor, World

PLANTS = {"one stage": "--jobs 1100 --lines 13 --families 60 --load 0.9",
          "routed": "--jobs 1200 --lines 18 --families 40 --load 0.7 --routings --calendars"}
ITERATIONS = 1500  # a work budget, so that the figures repeat exactly


class Planning(Enum):
    BY_DUE_DATE = "by due date"  # the first plan, made anew each night
    SEARCH = "search"
    LEARNING = "search and learning"


def month(plant: str, world: World, seeds: range, planning: Planning) -> Outcome:
    total = Outcome()
    for seed in seeds:
        with tempfile.TemporaryDirectory() as folder:
            def tonight(problem: Json) -> Json:
                if planning == Planning.BY_DUE_DATE:
                    return solve(problem, "--iterations", 0)
                return solve(problem, "--iterations", ITERATIONS, "--store", Path(folder, "plant.db"), "--name", "p")

            problem = generate("make_plant.py", *PLANTS[plant].split(), "--seed", seed)
            total += ShopFloor(problem, world, seed, planning == Planning.LEARNING).live(tonight)
    return total


def floor(data: Data) -> str:
    """What does a plant gain?"""
    runs = list(itertools.product(PLANTS, Planning))
    outcomes = dict(zip(runs, two_at_a_time(lambda run: month(run[0], World(), data.seeds, run[1]), runs)))

    def gain(plant: str) -> str:
        before, after = outcomes[plant, Planning.BY_DUE_DATE], outcomes[plant, Planning.LEARNING]
        return (f"from {before.percent('on_time', 'orders'):.0f}% to {after.percent('on_time', 'orders'):.0f}%, "
                f"at {after.cost / before.cost:.2f} times the cost")

    write_section("headline-floor", (
        "**On the floor.** In a simulated month, against planning by due date, the orders on time go "
        f"{gain('one stage')} of lateness and changeovers. With routings and shifts they go {gain('routed')}."))
    shares = [("on_time", "orders"), ("kept", "promised"), ("moved", "soon")]
    return table(["plant", "planning", "actual cost", "orders on time", "promises kept", "jobs moved"], [
        [plant, planning.value, float(outcome.cost), *(f"{outcome.percent(*share):.0f}%" for share in shares)]
        for (plant, planning), outcome in outcomes.items()])


def chances(data: Data) -> str:
    """Can the chances be trusted?"""
    outcomes = two_at_a_time(lambda plant: month(plant, World(uptime=0), data.seeds, Planning.LEARNING), PLANTS)

    def cell(outcome: Outcome, low: int, high: int) -> str:
        results = [is_on_time for chance, is_on_time in outcome.forecasts if low <= min(100 * chance, 99) < high]
        return f"{100 * sum(results) / max(1, len(results)):.0f}% of {len(results):,}"

    return table(["chance given", *PLANTS], [[f"{low} to {high}%", *(cell(each, low, high) for each in outcomes)]
                                             for low, high in itertools.pairwise((0, 20, 50, 80, 90, 100))])
