"""How long a host waits."""

from __future__ import annotations

from pages import table
from runs import timings
from sets import Data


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
