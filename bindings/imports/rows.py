"""The typed rows of the store's lists. A field is named after its column, and a `?` marks one that can be NULL."""

from __future__ import annotations

from header import Field, Struct


def row(name: str, doc: str, *columns: tuple[str, str, str]) -> Struct:
    return Struct(name, doc, [Field(type_, column, None, text) for type_, column, text in columns], 0)


KIND = ("text", "kind", 'Of its problem: "schedule", "coloring" or "custom".')
UNPLACED_WEIGHT = ("double?", "unplaced_weight", "Of its unplaced jobs that have a date; null for a run of 1.0.")
ROWS = [
    row("plant_row", "A plant in a store.",
        ("text", "plant", "Its name."),
        KIND,
        ("int64_t", "runs", "How many runs it has."),
        ("int64_t?", "latest_run", "The id of its newest run, or null."),
        ("int64_t?", "published_run", "The id of its published run, or null."),
        ("date", "published_at", "When that was published, or null."),
        ("text?", "status", 'Of that run: "feasible" or "infeasible"; or null.'),
        ("double?", "cost", "Of that run, or null.")),
    row("run_row", "A run in a store.",
        ("text", "plant", "Its plant."),
        KIND,
        ("int64_t", "run", "Its id."),
        ("int64_t", "problem_version", "Counts the plant's different problems, from 1."),
        ("instant", "started_at", "When it began."),
        ("instant", "saved_at", "When it was last written."),
        ("flag", "finished", "False for a checkpoint of a run that is going on, or was killed."),
        ("flag", "what_if", "True if it was saved as a what-if."),
        ("flag", "published", "True if it is the plant's published run."),
        ("text", "status", '"feasible" or "infeasible".'),
        ("double", "cost", "Of its plan."),
        ("int64_t?", "scheduled", "Jobs that have a place; null unless it is a schedule."),
        ("int64_t?", "unscheduled", "Jobs that are left out; null unless it is a schedule."),
        ("int64_t?", "violations", "How many it has; null unless it is a schedule."),
        ("double", "seconds", "Searched."),
        ("int64_t", "iterations", "Done."),
        ("text", "stopped_by", "What ended the search."),
        ("text", "algorithm", '"auto" or "classic".'),
        ("text", "seed", "Of the random numbers, in digits."),
        ("int64_t", "threads", "That searched."),
        ("double?", "time_limit", "In seconds, or null."),
        ("int64_t?", "iteration_limit", "The work budget, or null."),
        ("double?", "target", "The cost to stop at, or null."),
        ("date", "origin", "Time 0 of its problem; null if that is in plain units."),
        ("text?", "unit", '"second", "minute" or "hour"; or null.'),
        ("text?", "zone", "The name of its problem's zone, or null."),
        UNPLACED_WEIGHT,
        ("text?", "held_back", "Why saving did not publish it, or null.")),
    row("schedule_row", "A job of a stored plan. Times are units since the origin.",
        ("text", "plant", "Its plant."),
        ("int64_t", "run", "The id of its run."),
        ("text", "line", "Its line."),
        ("int64_t", "position", "On that line, from 1."),
        ("text", "job", "Its id."),
        ("text?", "family", "Its family, or null."),
        ("int64_t", "setup_start", "When its changeover begins."),
        ("int64_t", "setup_end", "When its changeover is complete."),
        ("int64_t", "job_start", "When work on it begins."),
        ("int64_t", "job_end", "When it is complete."),
        *[("date", f"{time}_at", "The same as a date, or null if the problem is in plain units.")
          for time in ("setup_start", "setup_end", "job_start", "job_end")],
        ("int64_t?", "due", "Its due date, or null."),
        ("int64_t?", "tardiness", "Units past that, and at least 0; null without a due date."),
        ("flag", "released", "True if it was frozen, and the plan lets it go."),
        ("text?", "meta", "Its meta as JSON, or null."),
        ("text?", "job_order", "The order that it is a step of, or null."),
        ("flag", "thawed", "True if it would have been frozen, but has thawed.")),
    row("progress_row", "The best plan of a stored run at one moment.",
        ("int64_t", "run_id", "The id of the run."),
        ("int64_t", "point", "Its place in the list."),
        ("double", "seconds", "Searched until then."),
        ("int64_t", "iterations", "Done until then."),
        ("int64_t", "unplaced", "Required jobs that it leaves out."),
        ("int64_t", "released", "Frozen jobs that it lets go."),
        ("int64_t", "missed_by", "Units by which it misses deadlines, pins and longest lags."),
        ("double", "cost", "Its cost."),
        UNPLACED_WEIGHT),
]
