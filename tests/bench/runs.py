"""Runs the built programs for the benchmarks, and verifies every answer that they give."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from operator import itemgetter
from pathlib import Path
from statistics import mean
from typing import TypeVar

from model import Json, Problem, read_bytes
from pages import Curve
from verify import verify

ROOT = Path(__file__).resolve().parents[2]
BIN = ROOT / "build/bench/bin"
SCRATCH = tempfile.TemporaryDirectory()
HAS_VIOLATIONS = 3  # the command's exit status

Item = TypeVar("Item")
Result = TypeVar("Result")


def two_at_a_time(measure: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """For runs on one thread, so that each has a core of its own."""
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(measure, items))


def output(*command: object, may_violate: bool = False) -> str:
    done = subprocess.run(list(map(str, command)), check=False, stdout=subprocess.PIPE, text=True)
    if not (may_violate and done.returncode == HAS_VIOLATIONS):
        done.check_returncode()
    return done.stdout


def scratch_file(name: str, content: Json | bytes) -> Path:
    """Each thread has its own."""
    path = Path(SCRATCH.name, f"{threading.get_ident()}-{name}")
    path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    return path


def generate(script: str, *arguments: object) -> Json:
    document: Json = json.loads(output(sys.executable, "-B", ROOT / "tests/reference" / script, *arguments))
    return document


def search(command: str, path: Path, *options: object, may_violate: bool = False) -> Json:
    """On one thread unless the options say otherwise. A violation that is not expected ends the benchmark."""
    threads = [] if "--threads" in options else ["--threads", 1]
    result: Json = json.loads(output(BIN / "swo", command, path, "--quiet", "--out", "-", *threads, *options,
                                     may_violate=may_violate))
    return result


def solve(problem: Json, *options: object, may_violate: bool = False) -> Json:
    solution = search("solve", scratch_file("problem.json", problem), *options, may_violate=may_violate)
    if errors := verify(Problem(problem), solution).errors:
        sys.exit(f"unsound plan: {errors[0]}")
    return solution


def cost(problem: Json, *options: object) -> float:
    return float(solve(problem, *options)["cost"])


def mean_cost(problem: Json, seeds: range, *options: object) -> float:
    return mean(cost(problem, "--seed", seed, *options) for seed in seeds)


def curve_of(solution: Json) -> Curve:
    return [(seconds, best) for seconds, best in solution["stats"]["progress"]]


def colours(graph: Path, *options: object) -> int:
    text = read_bytes(graph)
    given = search("color", scratch_file("graph.col", text), *options)["assignment"]
    for words in (line.split() for line in text.decode("latin-1").splitlines() if line.startswith("e ")):
        if words[1] != words[2] and given[words[1]] == given[words[2]]:
            sys.exit(f"{graph.name}: nodes {words[1]} and {words[2]} share a colour")
    return len(set(given.values()))


def checked_cost(problem: Json, jobs: list[Json]) -> float | None:
    """The cost of another solver's plan, as `swo check` has it; None if it has violations."""
    placed = {job["id"] for job in jobs}
    plan = {
        "jobs": sorted(jobs, key=itemgetter("start")), "unscheduled":
        [{"id": job["id"]} for job in problem["jobs"] if job["id"] not in placed]}
    try:
        return float(json.loads(output(BIN / "swo", "check", scratch_file("problem.json", problem),
                                       scratch_file("plan.json", plan), "--quiet", "--out", "-"))["cost"])
    except subprocess.CalledProcessError as failure:
        if failure.returncode == HAS_VIOLATIONS:
            return None
        raise


def peak_megabytes(*arguments: object) -> tuple[float, float]:
    """The command's peak memory, and its seconds from start to exit."""
    report = scratch_file("usage", b"")
    output("/usr/bin/time", "--quiet", "--format", "%M %e", "--output", report, BIN / "swo", *arguments,
           "--threads", 1, "--quiet", may_violate=True)
    kilobytes, seconds = report.read_text().split()
    return int(kilobytes) / 1024, float(seconds)


def timings(problem: Json, names: str) -> list[Json]:
    results: list[Json] = json.loads(output(BIN / "swo_timings", scratch_file("problem.json", problem),
                                            f"--benchmark_filter={names}", "--benchmark_format=json"))["benchmarks"]
    for result in results:
        if result.get("error_occurred"):
            sys.exit(f"{result['name']}: {result['error_message']}")
    return results
