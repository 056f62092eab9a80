"""Runs the built programs for the benchmarks, and verifies every plan that they are given."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from model import Json, Problem
from verify import verify

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = tempfile.TemporaryDirectory()


def scratch_file(name: str, document: Json) -> Path:
    path = Path(SCRATCH.name, name)
    path.write_text(json.dumps(document))
    return path


def generate(script: str, *arguments: object) -> Json:
    command = [sys.executable, "-B", str(ROOT / "tests/reference" / script), *map(str, arguments)]
    document: Json = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return document


def solve(problem: Json, *options: object) -> Json:
    """On one thread unless the options say otherwise. A plan that is unsound or has violations ends the run."""
    threads = [] if "--threads" in options else ["--threads", "1"]
    command = [ROOT / "build/bin/swo", "solve", scratch_file("problem.json", problem), "--quiet", "--out", "-", *threads, *options]
    solution: Json = json.loads(subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE).stdout)
    if errors := verify(Problem(problem), solution).errors:
        sys.exit(f"unsound plan: {errors[0]}")
    return solution


def timings(problem: Json, names: str) -> None:
    command = [ROOT / "build/bin/swo_timings", scratch_file("problem.json", problem), f"--benchmark_filter={names}"]
    subprocess.run(list(map(str, command)), check=True)


def row(*cells: object) -> None:
    print(" | ".join(f"{cell:,.0f}" if isinstance(cell, float) else str(cell) for cell in cells), flush=True)
