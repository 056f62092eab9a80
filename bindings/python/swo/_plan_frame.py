"""A plan as a pandas DataFrame. It is made column by column, without a tuple or a datetime for each job."""

from __future__ import annotations

import io
import json
from datetime import datetime, timedelta, timezone
from typing import Any

from . import _api
from ._records import Records
from ._values import lacks_zone
from .results import ScheduledJob

_ALWAYS = ("id", "line", "family", "setup_start", "start", "end", "due", "lateness")
_WHERE_USED = ("order", "route", "mode", "load", "cleaned", "locked")
_TIMES = ("setup_start", "start", "end", "due", "leave")
# A column of meta with one of these names would hide one of ours, or be read back as one of a dispatch list.
_RESERVED = {*_ALWAYS, *_WHERE_USED, *_TIMES, "on_time_chance", "reason", "job", "note", "released", "plan_id"}
# Keys that differ from job to job would make the frame as wide as it is long.
_MOST_META_COLUMNS = 200
# In nanoseconds, a timestamp reaches to the year 2262. A due date beyond that stands for none.
_MOST_SECONDS = 2 ** 63 // 10 ** 9


def frame_of(plan: _api.SolutionHandle) -> Any:
    try:
        import pandas
    except ImportError as failure:
        raise ImportError("to_frame() needs pandas; `jobs` has the same without it") from failure

    jobs = _api.solution_job(plan, _api.solution_job_count(plan))
    left_out = _api.solution_unscheduled(plan, _api.solution_unscheduled_count(plan))
    columns = _columns(jobs)
    if reasons := left_out.column("reason"):
        ids = columns["id"]
        columns = {name: values + [False if name in ("cleaned", "locked") else None] * len(reasons)
                   for name, values in columns.items()}
        columns.update(id=ids + left_out.column("id"), reason=[None] * len(ids) + reasons)
    if seconds_per_unit := _api.solution_summary(plan).seconds_per_unit:
        columns.update(_dates(plan, columns, seconds_per_unit))
    for name in ("lateness", "load", *_TIMES):
        if isinstance(values := columns.get(name), list):
            columns[name] = pandas.Series(values, dtype="Int64" if None in values else "int64")
    columns["plan_id"] = _plan_ids(plan) * len(columns["id"])
    return pandas.DataFrame({**columns, **_meta_columns(jobs.column("meta") + left_out.column("meta"))})


def clock_of(plan: _api.SolutionHandle) -> dict[str, Any]:
    """The problem's `time`. Only the plan's JSON has it, near its start."""
    if not _api.solution_summary(plan).seconds_per_unit:
        return {}
    document = _api.solution_json(plan)
    return dict(json.JSONDecoder().raw_decode(document, document.index("{", document.index('"time"')))[0])


def _columns(jobs: Records[ScheduledJob]) -> dict[str, Any]:
    columns = {name: jobs.column(name) for name in _ALWAYS}
    columns.update({name: values for name in _WHERE_USED if any(values := jobs.column(name))})
    if (leaves := jobs.column("leave")) != columns["end"]:
        columns["leave"] = leaves
    if not set(chances := jobs.column("on_time_chance")) <= {0, 1}:
        columns["on_time_chance"] = chances
    return columns


def _plan_ids(plan: _api.SolutionHandle) -> list[str]:
    """The one that a store knows a stale list by, or none without jobs. Only the dispatch list has it."""
    import pandas

    return list(pandas.read_csv(io.BytesIO(_api.solution_to_csv(plan, ",")), usecols=["plan_id"], nrows=1).plan_id)


def _meta_columns(metas: list[Any]) -> dict[str, list[Any]]:
    """What came in as a further column of the jobs goes out as one."""
    records = [meta if isinstance(meta, dict) else {} if meta is None else {"meta": meta} for meta in metas]
    keys = dict.fromkeys(key for record in records for key in record)
    if len(keys) > _MOST_META_COLUMNS:
        return {"meta": metas}
    return {f"meta.{key}" if key in _RESERVED else key: [record.get(key) for record in records] for key in keys}


def _dates(plan: _api.SolutionHandle, columns: dict[str, Any], seconds_per_unit: int) -> dict[str, Any]:
    import numpy
    import pandas

    clock = clock_of(plan)
    first = next(iter(_api.solution_job(plan, min(1, _api.solution_job_count(plan))).rows()), None)
    sample = first.start_at if first and first.start_at else datetime.now(timezone.utc)
    origin = sample - timedelta(seconds=first.start * seconds_per_unit if first else 0)
    zone = None if lacks_zone(clock) else _zone_for_pandas(clock.get("zone", "UTC"), sample)

    dates = {}
    for name in columns.keys() & {*_TIMES, "lateness"}:
        seconds = numpy.array(columns[name], float) * seconds_per_unit
        seconds[numpy.maximum(abs(seconds), abs(seconds + origin.timestamp())) >= _MOST_SECONDS] = numpy.nan
        dates[name] = pandas.Series(seconds.astype("m8[s]").astype("m8[ns]"))
        if name != "lateness":
            dates[name] = (dates[name] + pandas.Timestamp(origin)).dt.tz_convert(zone)
    return dates


def _zone_for_pandas(name: str, sample: datetime) -> Any:
    """pandas does not know Windows ids such as "W. Europe Standard Time". The instants are right at any offset."""
    import pandas

    try:
        return pandas.Timestamp(sample).tz_convert(name).tzinfo
    except (KeyError, ValueError, OSError):
        return sample.tzinfo
