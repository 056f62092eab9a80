"""A plain integer program, not the paper's: an arc for each pair of jobs on a line, big-M times, and CBC."""

from __future__ import annotations

import subprocess

from flat import flatten, timetable
from model import Json
from runs import checked_cost, scratch_file


def write_model(flat: Json) -> str:
    """Job j starts at s_j, ends at e_j and is late by t_j; x_l_i_j says that it follows i on line l. S is the start."""
    jobs, lines = flat["jobs"], flat["lines"]
    horizon = max(job["release"] for job in jobs) + 3 * sum(sum(line["durations"]) for line in lines) // len(lines)
    costs = [f"{flat['tardiness'] * job['weight']} t_{j}" for j, job in enumerate(jobs)]
    rules, arcs = [], []
    entering: list[list[tuple[str, int]]] = [[] for _ in jobs]
    for number, line in enumerate(lines):
        names = [*line["jobs"], "S"]
        here = [(f"x_{number}_{i}_{j}", i, j, setup, duration) for i, row in zip(names, line["setups"])
                for j, setup, duration in zip(line["jobs"], row, line["durations"]) if i != j and setup >= 0]
        for arc, i, j, setup, duration in here:
            arcs.append(arc)
            costs.append(f"{flat['setup_time'] * setup} {arc}")
            entering[j].append((arc, duration))
            rules.append(f"s_{j} - {setup} {arc} >= 0" if i ==
                         "S" else f"s_{j} - e_{i} - {horizon + setup} {arc} >= {-horizon}")
        for name in names:
            flow = "".join(f" + {arc}" if i == name else f" - {arc}" for arc, i, j, _, _ in here if name in (i, j))
            rules += [f"{flow} <= {int(name == 'S')}"] if flow else []
    for j, job in enumerate(jobs):
        rules += [
            " + ".join(arc for arc, _ in entering[j]) + " = 1", f"s_{j} >= {job['release']}",
            f"e_{j} - t_{j} <= {job['due']}",
            f"e_{j} - s_{j}" + "".join(f" - {duration} {arc}" for arc, duration in entering[j]) + " = 0"]
    return "\n".join(["Minimize", "\n + ".join(costs), "Subject To", *rules, "Binary", *arcs, "End", ""])


def solve_by_cbc(problem: Json, seconds: float) -> float | None:
    flat = flatten(problem)
    result = scratch_file("result.txt", b"")
    command = [
        "cbc",
        str(scratch_file("model.lp",
                         write_model(flat).encode())), "sec",
        str(seconds), "solve", "solu",
        str(result)]
    try:
        subprocess.run(command, check=True, capture_output=True, timeout=1.5 * seconds)
    except subprocess.TimeoutExpired:  # CBC does not look at the clock while it solves a relaxation
        return None
    status, *rows = result.read_text().splitlines() or ["no integer solution"]
    if "no integer solution" in status or "nfeasible" in status:
        return None
    chosen = [
        words[1].split("_") for words in map(str.split, rows) if words[1].startswith("x_") and float(words[2]) > 0.5]
    following = {(int(line), before): job for _, line, before, job in chosen}
    sequences: list[list[int]] = [[] for _ in flat["lines"]]
    for line, sequence in enumerate(sequences):
        job = "S"
        while job := following.get((line, job), ""):
            sequence.append(int(job))
    return checked_cost(problem, timetable(flat, sequences))
