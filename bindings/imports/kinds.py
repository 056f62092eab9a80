"""The enums for fields that C gives as words. C# numbers their members, so add new ones at the end."""

from __future__ import annotations

import re
from dataclasses import dataclass

from header import Field, Struct


@dataclass(frozen=True)
class Kind:
    name: str
    doc: str
    fields: list[str]  # as struct.field
    words: dict[str, str]


UNKNOWN = "A value of a newer native library, which this package has no name for."
KINDS = [
    Kind("stop_reason", "What ended a search.",
         ["swo_summary.stopped_by", "swo_progress.stopped_by", "run_row.stopped_by"], {
             "none": "No search has ended yet.",
             "time": "The time was up.",
             "iterations": "The work budget was spent.",
             "target": "A plan reached the target cost.",
             "optimal": "No better plan exists.",
             "cancel": "It was cancelled.",
         }),
    Kind("violation_kind", "What a plan could not meet.", ["swo_violation.kind"], {
        "unplaced": "A required job is left out.",
        "deadline": "A job ends after its deadline.",
        "pin": "A job starts after its pinned start.",
        "max_lag": "A job starts later after its predecessors than its links allow.",
    }),
    Kind("unscheduled_cause", "Why a job is left out.", ["swo_unscheduled_job.code"], {
        "no_line": "No line can make it.",
        "closed": "Its lines are shut before it could be finished.",
        "no_stretch": "It must not be interrupted, and no open stretch is long enough.",
        "predecessor": "A job that it waits for is left out.",
        "forbidden": "Every place found needs a forbidden changeover.",
        "no_room": "No place was found in the open time of its lines.",
        "deadline": "It is optional, and cannot meet its deadline.",
        "skipped": "It is optional, and no place was found that beats its skip cost.",
        "stated": "A plan from elsewhere leaves it out.",
        "crew": "The shifts never give it the people that it needs.",
        "material": "A material does not suffice for it.",
        "hold": "A hold on a line is in its way.",
    }),
    Kind("fault_kind", "What is wrong with a plan from elsewhere.", ["swo_fault.kind"], {
        "rule": "It cannot be carried out.",
        "claim": "It misstates a figure.",
    }),
    Kind("change_kind", "How a job differs between two plans.", ["swo_change.kind"], {
        "added": "It is new.",
        "removed": "It is gone.",
        "scheduled": "It was left out, and now has a place.",
        "unscheduled": "It had a place, and is now left out.",
        "moved": "It is on another line.",
        "reordered": "It has another place in its line's order.",
        "retimed": "Only its times differ.",
        "chosen": "Its route was not chosen, and now is.",
        "not_chosen": "Its route was chosen, and no longer is.",
        "new_mode": "It is made in another mode.",
    }),
    Kind("job_state", "How a job fares in a plan.", ["swo_explained_job.state"], {
        "late": "It ends too late.",
        "in_time": "It ends in time.",
        "unscheduled": "It is left out.",
        "done": "It is finished.",
        "not_chosen": "Its order takes another route.",
    }),
    Kind("delay_kind", "What a share of a job's lateness comes from.", ["swo_delay_part.kind"], {
        "unavoidable": "No plan could avoid it.",
        "slow_line": "Its line is slower than another that could make it.",
        "job": "Another job goes first.",
        "freeze": "A frozen job goes first.",
        "changeover": "Changeovers.",
        "closed": "Its line is closed.",
        "release": "A wait for a release.",
        "predecessor": "A wait for an earlier step.",
        "resource": "A wait for a resource.",
        "pin": "A pinned start.",
        "idle": "Its line stands idle.",
        "material": "A wait for a material.",
        "shifts": "Too few people are on shift.",
        "max_lag": "Work is held back, so as not to wait too long for its next step.",
        "just_in_time": "A job ahead is held back, so as not to be early.",
        "hold": "A line is full, since a job keeps it until its next step.",
        "cleaning": "Periodic cleanings.",
        "load": "Its load has a job that takes longer.",
    }),
    Kind("bottleneck_kind", "What the late jobs of a plan lose time to.", ["swo_bottleneck.kind"], {
        "line": "Other work, changeovers and gaps on a line.",
        "resource": "A resource that is in use elsewhere.",
        "shifts": "A resource whose shifts have too few people.",
        "material": "A material that is not there.",
        "closed": "A period in which some lines are closed.",
        "release": "Releases.",
        "pin": "A job's pinned start.",
        "unavoidable": "The work itself, which takes too long even without a wait.",
    }),
]


def typed_fields(struct: Struct) -> list[tuple[Field, Kind]]:
    """The fields of a struct that have an enum. It fails if the header names a word which that enum lacks."""
    pairs = [(field, kind) for field in struct.fields for kind in KINDS if f"{struct.name}.{field.name}" in kind.fields]
    for field, kind in pairs:
        for word in set(re.findall(r'"(\w+)"', field.doc)) - kind.words.keys():
            raise SystemExit(f'{struct.name}.{field.name} can be "{word}"; add that to {kind.name} in {__file__}')
    return pairs
