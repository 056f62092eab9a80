"""What the plans are worth on a simulated floor that does not follow them."""

from __future__ import annotations

import itertools
import tempfile
from pathlib import Path

from model import Json
from pages import table
from runs import generate, solve
from sets import Data
from shop_floor import Outcome, ShopFloor, World

PLANTS = {"flat": "--jobs 1100 --lines 13 --families 60 --load 0.9",
          "routed": "--jobs 1200 --lines 18 --families 40 --load 0.7 --routings --calendars"}
SECONDS = 0.3


def month(plant: str, world: World, seeds: range, reports_actuals: bool = True) -> Outcome:
    total = Outcome()
    for seed in seeds:
        with tempfile.TemporaryDirectory() as folder:
            def tonight(problem: Json) -> Json:
                return solve(problem, "--time", SECONDS, "--store", Path(folder, "plant.db"), "--name", "plant")

            problem = generate("make_plant.py", *PLANTS[plant].split(), "--seed", seed)
            total += ShopFloor(problem, world, seed, reports_actuals).live(tonight)
    return total


def learning(data: Data) -> str:
    """A month of nights, with and without the actual times of finished work."""
    rows = []
    for plant, reports_actuals in itertools.product(PLANTS, (False, True)):
        outcome = month(plant, World(), data.seeds, reports_actuals)
        shares = (outcome.percent(*pair) for pair in (("on_time", "orders"), ("kept", "promised"), ("moved", "soon")))
        rows.append([plant, "yes" if reports_actuals else "no", float(outcome.cost), *(f"{x:.0f}%" for x in shares)])
    return table(["plant", "actual times reported", "actual cost", "orders on time", "promises kept",
                  "jobs of the next two days moved each night"], rows)


def chances(data: Data) -> str:
    """How often the orders of the next two days are on time, by the chance that they were given."""
    forecasts = {plant: month(plant, World(uptime=0), data.seeds).forecasts for plant in PLANTS}

    def cell(plant: str, low: int, high: int) -> str:
        results = [is_on_time for chance, is_on_time in forecasts[plant] if low <= min(100 * chance, 99) < high]
        return f"{100 * sum(results) / max(1, len(results)):.0f}% of {len(results):,}"

    return table(["chance", *PLANTS], [[f"{low} to {high}%", *(cell(plant, low, high) for plant in PLANTS)]
                                       for low, high in itertools.pairwise((0, 20, 50, 80, 90, 100))])
