"""Tables and plots, and their places in the manual."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"]
Curve = list[tuple[float, float]]


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    def cell(value: object) -> str:
        return f"{value:,.0f}" if isinstance(value, float) else "none" if value is None else str(value)

    lines = ["| " + " | ".join(map(cell, row)) + " |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def write_section(name: str, text: str) -> None:
    """Replaces what stands between <!-- name --> and <!-- /name -->."""
    for page in (DOCS.parent / "README.md", *DOCS.glob("*.md")):
        head, opening, rest = page.read_text().partition(f"<!-- {name} -->")
        _, closing, tail = rest.partition(f"<!-- /{name} -->")
        if closing:
            page.write_text(f"{head}{opening}\n\n{text}\n\n{closing}{tail}")


def plot(name: str, title: str, curves: dict[str, Curve], seconds: float) -> str:
    """Draws best cost against time, both on log scales, and returns the Markdown that shows it."""
    start = 0.01
    costs = [cost for curve in curves.values() for _, cost in curve]
    low, high = 0.9 * min(costs), 1.1 * max(costs)

    def x(time: float) -> str:
        return f"{80 + 420 * math.log(min(max(time, start), seconds) / start) / math.log(seconds / start):.0f}"

    def y(cost: float) -> str:
        return f"{260 - 225 * math.log(cost / low) / math.log(high / low):.0f}"

    parts = ['<rect width="640" height="290" fill="white"/>', f'<text x="80" y="20" font-weight="bold">{title}</text>']
    for time in (10.0**power for power in range(-2, 3) if 10.0**power <= seconds):
        parts.append(
            f'<path d="M{x(time)} 35V260" stroke="#ddd"/>'
            f'<text x="{x(time)}" y="278" text-anchor="middle">{time:g} s</text>'
        )
    for cost in (digit * 10**power for power in range(12) for digit in (1, 2, 3, 5)
                 if low <= digit * 10**power <= high):
        parts.append(
            f'<path d="M80 {y(cost)}H500" stroke="#ddd"/>'
            f'<text x="74" y="{y(cost)}" dy="4" text-anchor="end">{cost:,}</text>'
        )
    for place, ((label, curve), colour) in enumerate(zip(curves.items(), COLOURS)):
        steps = "".join(f"H{x(time)}V{y(cost)}" for time, cost in curve[1:])
        if curve:
            parts.append(
                f'<path d="M{x(curve[0][0])} {y(curve[0][1])}{steps}H500" '
                f'fill="none" stroke="{colour}" stroke-width="2"/>'
            )
        parts.append(f'<text x="510" y="{50 + 20 * place}" fill="{colour}">{label}</text>')
    (DOCS / "plots").mkdir(exist_ok=True)
    (DOCS / "plots" / f"{name}.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="640" height="290" font-family="sans-serif" font-size="13">\n'
        + "\n".join(parts) + "\n</svg>\n")
    return f"![{title}](plots/{name}.svg)"
