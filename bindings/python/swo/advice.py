"""Why a job is late, and when a new one can ship."""

from __future__ import annotations

from collections.abc import Callable
from datetime import timedelta
from typing import TYPE_CHECKING, Literal

from . import _api
from ._values import Id, name_of
from .errors import refusal
from .results import DelayPart, Displacement, Violation

if TYPE_CHECKING:
    from .plan import Plan

OfferKind = Literal["harmless", "best"]


def offer_number(kind: OfferKind) -> int:
    if kind not in ("harmless", "best"):
        raise refusal("offer", f'must be "harmless" or "best", not {kind!r}')
    return int(kind == "best")


class Explanation:
    """Why some jobs of a plan end when they do. Printed, it is text for people."""

    def __init__(self, handle: _api.ExplanationHandle, seconds_per_unit: int) -> None:
        self._handle, self._seconds_per_unit = handle, seconds_per_unit
        self.jobs = _api.explanation_job(handle, _api.explanation_job_count(handle)).rows()
        """The jobs that it explains, the worst first."""
        self.bottlenecks = _api.explanation_bottleneck(handle, _api.explanation_bottleneck_count(handle)).rows()
        """What the late jobs together lose time to, the largest first. Empty if only one job is explained."""
        self.lower_bound = _api.explanation_lower_bound(handle)
        """A cost that no plan of the problem beats."""
        self._indices = {job.id: index for index, job in enumerate(self.jobs)}

    def parts(self, job: Id) -> list[DelayPart]:
        """The shares of one of those jobs' lateness, which add up to all of it."""
        index = self._indices[name_of(job)]
        return _api.explanation_part(self._handle, index, self.jobs[index].part_count).rows()

    def causes(self, job: Id, part: DelayPart) -> list[DelayPart]:
        """What lies behind one of those shares, such as a wait for a predecessor. Any causes add up to it."""
        part_index = self.parts(job).index(part)
        return _api.explanation_cause(self._handle, self._indices[name_of(job)], part_index, part.cause_count).rows()

    def to_json(self) -> str:
        return _api.explanation_json(self._handle)

    def __str__(self) -> str:
        return self._text(None)

    def __repr__(self) -> str:
        return self._text(5)

    def _text(self, most: int | None) -> str:
        lines = []
        for job in self.jobs[:most]:
            lines.append(f"{job.id} {job.text}")
            for part in self.parts(job.id):
                lines.append(self._share(part.amount, part.text))
                lines += ["  " + self._share(cause.amount, cause.text) for cause in self.causes(job.id, part)]
        if most is not None and len(self.jobs) > most:
            lines.append(f"and {len(self.jobs) - most} more, which print() shows")
        if self.bottlenecks:
            lines.append("The late jobs together lose time to:")
        for bottleneck in self.bottlenecks[:most]:
            lines.append(self._share(bottleneck.amount, bottleneck.text))
            if bottleneck.relief:
                lines.append(f"    {bottleneck.relief} saves {bottleneck.cost_saved:.12g} of the cost")
        return "\n".join(lines) or "No job is late or left out."

    def _share(self, units: int, text: str) -> str:
        return f"  {timedelta(seconds=units * self._seconds_per_unit) if self._seconds_per_unit else units}  {text}"


class Quote:
    """What taking a new order into a plan would mean."""

    def __init__(self, handle: _api.QuoteHandle, make_plan: Callable[[_api.SolutionHandle], Plan]) -> None:
        self._handle, self._make_plan = handle, make_plan
        self.harmless = _api.quote_offer(handle, offer_number("harmless"))
        """The earliest end at which no other job becomes late, or later if it was late."""
        self.best = _api.quote_offer(handle, offer_number("best"))
        """The cheapest plan found that ends the order no later, if others may move."""

    def displaced(self, offer: OfferKind) -> list[Displacement]:
        """The jobs that an offer makes later than they may be, the worst first."""
        return _api.quote_displacement(self._handle, offer_number(offer), getattr(self, offer).displaced_count).rows()

    def violations(self, offer: OfferKind) -> list[Violation]:
        """The violations that an offer adds, each by how much it exceeds that of the present plan."""
        return _api.quote_violation(self._handle, offer_number(offer), getattr(self, offer).violation_count).rows()

    def plan(self, offer: OfferKind) -> Plan:
        """The whole plan of an offer. SwoError if the offer is not possible."""
        return self._make_plan(_api.quote_solution(self._handle, offer_number(offer)))

    def to_json(self) -> str:
        return _api.quote_json(self._handle)

    def __repr__(self) -> str:
        return "\n".join(
            f"{kind}: ends at {offer.end_at or offer.end} on {offer.line}, adds {offer.added_cost:.12g} to the cost, "
            f"and displaces {offer.displaced_count} jobs" if offer.possible else f"{kind}: {offer.reason}"
            for kind, offer in (("harmless", self.harmless), ("best", self.best)))
