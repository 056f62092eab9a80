"""Runs benchmarks, and writes their tables and plots into docs/performance.md and docs/paper.md."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from pathlib import Path

import coupled
import cpsat
import hosting
import paper
import quality
import rules
import simulated
from pages import write_section
from sets import Data

BENCHMARKS: list[Callable[[Data], str]] = [
    quality.sets, quality.solved, quality.plants, cpsat.cpsat, quality.blame, quality.threads,
    coupled.routed, coupled.shops, coupled.harmless, coupled.orders, coupled.steadiness,
    rules.rules, rules.idle,
    hosting.scale, hosting.waits, hosting.shifts, hosting.nights, hosting.stability,
    simulated.learning, simulated.chances,
    paper.scheduling, paper.restarts, paper.colouring, paper.ideas,
]


def main() -> None:
    by_name = {benchmark.__name__: benchmark for benchmark in BENCHMARKS}
    parser = argparse.ArgumentParser(
        prog="tests/bench/run", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="\n".join(f"{name:12}{benchmark.__doc__}" for name, benchmark in by_name.items()))
    parser.add_argument("data", type=Path, metavar="FOLDER", help="has a folder for each set; see docs/performance.md")
    parser.add_argument("names", nargs="*", metavar="BENCHMARK", help="default: all")
    parser.add_argument("--seeds", type=int, default=3, help="how many seeds to average over")
    arguments = parser.parse_intermixed_args()
    for name in set(arguments.names) - set(by_name):
        parser.error(f"there is no benchmark {name}")
    for name in arguments.names or by_name:
        text = by_name[name](Data(arguments.data, range(1, arguments.seeds + 1)))
        print(text, end="\n\n", flush=True)
        write_section(name, text)


if __name__ == "__main__":
    main()
