"""A production scheduler: it assigns jobs to lines and orders them.

    plan = swo.solve({"lines": [{"id": "L1"}], "jobs": [{"id": "A", "duration": 60, "due": 90}]}, time=5)
    plan.cost, plan.jobs, plan.to_frame()

A Problem is checked input, a Solver is a search that can be edited and continued, and a Store keeps its runs. The
tuples that they return are in swo.results.
"""

from . import _api, results
from .advice import Explanation, Quote
from .edit import Edit
from .errors import HeldBack, InputError, InputWarning, SwoError
from .plan import Diff, Plan
from .problem import Exports, Problem, Verdict
from .results import Status
from .solver import Solver, solve
from .store import Store

__all__ = ["Diff", "Edit", "Explanation", "Exports", "HeldBack", "InputError", "InputWarning", "Plan", "Problem",
           "Quote", "Solver", "Status", "Store", "SwoError", "Verdict", "options", "results", "solve",
           "zone_data_version"]
__version__ = _api.version()


def options() -> list[results.Option]:
    """The options that solve() and a Solver take. Write a `-` in a name as `_`."""
    return [option for option in _api.option_describe(_api.option_count()).rows() if option.applies_to & 1]


def zone_data_version() -> str:
    """The release of the library's time-zone data, such as "2026f"."""
    return _api.zone_data_version().decode()
