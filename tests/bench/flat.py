"""A problem in plain units as bare arrays, for the models of other solvers."""

from __future__ import annotations

from model import Json, Problem


def flatten(document: Json) -> Json:
    """A line's `setups` go from its jobs, and last from its initial state, to its jobs; -1 is forbidden."""
    problem = Problem(document)
    jobs = list(problem.jobs.values())
    index = {job["id"]: place for place, job in enumerate(jobs)}
    lines = []
    for name in problem.lines:
        made = [job for job in jobs if name in problem.durations(job)]
        changes = [[problem.changeover(name, before, job) for job in made]
                   for before in (*made, problem.initial_state(name))]
        lines.append({
            "id": name, "jobs": [index[job["id"]] for job in made],
            "durations": [problem.durations(job)[name] for job in made],
            "setups": [[-1 if change.forbidden else change.time for change in row] for row in changes]})
    defaults = {"id": None, "release": 0, "due": None, "weight": 1, "deadline": None, "skip_cost": None}
    return {
        "lines": lines,
        **{term: problem.objective.get(term, 0) for term in ("tardiness", "setup_time", "makespan")},
        "jobs": [{field: job.get(field, default) for field, default in defaults.items()}
                 | {"after": [{"job": index[link["job"]], "lag": link["lag"]} for link in problem.links(job)]}
                 for job in jobs]}


def timetable(flat: Json, sequences: list[list[int]]) -> list[Json]:
    """Starts each job of independent lines as early as it can."""
    rows = []
    for line, sequence in zip(flat["lines"], sequences):
        free, before = 0, -1
        for job in sequence:
            place = line["jobs"].index(job)
            start = max(free + line["setups"][before][place], flat["jobs"][job]["release"])
            rows.append({"id": flat["jobs"][job]["id"], "line": line["id"], "start": start})
            free, before = start + line["durations"][place], place
    return rows
