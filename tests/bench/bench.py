"""Runs benchmarks, and writes their figures into README.md, docs/performance.md and docs/paper.md."""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable
from pathlib import Path

import cpsat
import hosting
import paper
import plants
import public
import simulated
from pages import write_section
from runs import BIN, output
from sets import Data

BENCHMARKS: list[Callable[[Data], str]] = [
    simulated.floor, simulated.chances, plants.budgets, plants.works, plants.nights, hosting.waits, plants.scale,
    public.sets, cpsat.cpsat,
    paper.scheduling, paper.restarts, paper.colouring, paper.ideas, paper.blame,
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
    version = output(BIN / "swo", "--version").split()[-1]
    for name in arguments.names or by_name:
        start = time.monotonic()
        text = by_name[name](Data(arguments.data, range(1, arguments.seeds + 1)))
        print(f"{name}, in {time.monotonic() - start:.0f} s:\n\n{text}\n", flush=True)
        write_section(name, f"{text}\n\nMeasured on {version}.")


if __name__ == "__main__":
    main()
