"""A screening design: each run sets every constant low or high at random, and least squares tells the effects apart.

Every run counts for every constant, so n runs measure all of them as well as n runs would measure one.
"""

from __future__ import annotations

import math
import random
from dataclasses import dataclass

FACTOR = 1.4


@dataclass(frozen=True)
class Effect:
    percent: float  # in the cost, from the low value to the high one
    error: float


def levels_of(value: float, is_whole: bool) -> tuple[float, float]:
    """A share or a factor near 1 moves by its distance from 1, so that it keeps its meaning."""
    if is_whole:
        return max(1, round(value / FACTOR)), max(value + 1, round(value * FACTOR))
    if 0.6 < value < 1.2 and value != 1:
        low, high = sorted(1 + (value - 1) * factor for factor in (1 / FACTOR, FACTOR))
        return low, high
    return value / FACTOR, value * FACTOR


def draw_signs(runs: int, constants: int, rng: random.Random) -> list[list[int]]:
    """By constant, then run: -1 for low and 1 for high, equally often."""
    return [rng.sample([-1, 1] * ((runs + 1) // 2), runs) for _ in range(constants)]


def fit(signs: list[list[int]], problems: list[int], costs: list[float]) -> list[Effect]:
    """`problems` and `costs` are by run. Each problem has its own mean. It solves by coordinate descent."""
    columns = [[int(own == problem) for own in problems] for problem in set(problems)] + signs
    residuals = [100 * math.log(1 + cost) for cost in costs]
    weights = [0.0] * len(columns)
    for _ in range(60):
        for index, column in enumerate(columns):
            step = sum(x * r for x, r in zip(column, residuals)) / sum(x * x for x in column)
            weights[index] += step
            residuals = [r - step * x for x, r in zip(column, residuals)]
    freedom = len(costs) - len(columns)
    error = 2 * math.sqrt(sum(r * r for r in residuals)) / freedom
    return [Effect(2 * weight, error) for weight in weights[-len(signs):]]
