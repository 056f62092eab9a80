"""A public member of the C# or Java classes that can throw says so in its comment, which is the editor's help."""

from __future__ import annotations

import re
import sys
import unittest
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "bindings/imports"))
from header import Header, pascal  # noqa: E402

# The bindings give these only what they accept, so they fail only for want of memory.
NEVER_REFUSED = """
    builder_create builder_from_problem builder_set_frozen_until builder_set_name builder_set_now builder_set_time
    csv_file graph_to_json option_describe problem_to_json quote_displacement quote_offer quote_violation
    solution_job solution_summary solution_term solution_unscheduled solution_violation solver_best
    solver_best_coloring solver_best_order solver_create solver_create_coloring solver_problem solver_progress
    builder_set_variability solution_learned solver_trace verdict_fault zone_data_version
    solution_cost_term diff_comparison diff_term diff_order problem_job_to_json
"""
# These leave out the argument that can fail.
CANNOT_HAPPEN = {"Solution.java toHtml: SwoException", "Solution.java explain: SwoException",
                 "Store.cs Query: OperationCanceledException"}
# Its members only describe a call, which a builder makes.
DEFERRED = "FloorEvent.java"
# The manual names these once for all calls.
GENERAL = {"ObjectDisposedException", "ArgumentNullException", "OutOfMemoryException", "OutOfMemoryError"}


@dataclass(frozen=True)
class Member:
    comment: str
    code: str

    @property
    def name(self) -> str:
        found = re.search(r"(\w+)(?:<\w+>)?\s*(?:\(|=>|\{|=|;)", self.code)
        return found[1] if found else ""

    @property
    def is_public(self) -> bool:
        return re.match(r"\s*(@\w+\s+|\[.*\]\s+)*public ", self.code) is not None


def members_of(source: str) -> list[Member]:
    """By the formatters' layout: an empty line before a line that is indented at most once begins a member."""
    source = re.sub(r"^(\S.*\{|\{)\n", "\\1\n\n", source, flags=re.M)
    comment = r"^\s*(?:///|/\*\*|\*).*\n"
    return [Member("".join(re.findall(comment, text, re.M)), re.sub(comment, "", text, flags=re.M))
            for text in re.split(r"\n\n(?= {0,4}\S)", source)]


def thrown_by(member: Member, members: list[Member], refusable: set[str]) -> set[str]:
    """Follows calls within the file. Of overloads, any may be meant."""
    reached = [member]
    for caller in reached:
        called = re.findall(r"(?<![.\w])(?<!new )(\w+)\(", caller.code.partition(caller.name)[2])
        reached += [other for other in members if other.name in called and other not in reached]
    code = "".join(other.code for other in reached)
    thrown = set(re.findall(r"throw new (\w+)", code)) - GENERAL
    thrown.update(*(documented_by(other, members) for other in reached if not other.is_public))
    if any(call.lower() in refusable for call in re.findall(r"\bApi(?:\.|::)(\w+)", code)):
        thrown.add("SwoException")
    return thrown


def documented_by(member: Member, members: list[Member]) -> set[str]:
    inherited = re.findall(r'<inheritdoc cref="(\w+)', member.comment)
    comments = member.comment + "".join(other.comment for other in members if other.name in inherited)
    return set(re.findall(r'(?:<exception cref="|@throws )(\w+)', comments))


def undocumented(source: str) -> list[str]:
    members = members_of(source)
    return [f"{member.name}: {exception}" for member in members if member.is_public
            for exception in sorted(thrown_by(member, members, REFUSABLE) - documented_by(member, members))]


REFUSABLE = {pascal(function.name).lower() for function in Header(ROOT / "include/swo/swo.h").functions
             if function.can_fail and function.name.removeprefix("swo_") not in NEVER_REFUSED.split()}


class DocumentedExceptions(unittest.TestCase):
    def test_every_public_member_names_what_it_throws(self) -> None:
        files = [*ROOT.glob("bindings/dotnet/Swo.Scheduling/*.cs"), *ROOT.glob("bindings/java/src/swo/*.java")]
        missing = {f"{file.name} {item}" for file in files if file.name != DEFERRED
                   for item in undocumented(file.read_text())}
        self.assertEqual(missing - CANNOT_HAPPEN, set())

    def test_it_notices_when_the_comments_lose_their_exceptions(self) -> None:
        for path, expected in (("dotnet/Swo.Scheduling/Problem.cs", "FromXlsx: SwoException"),
                               ("java/src/swo/Problem.java", "fromXlsx: SwoException")):
            source = re.sub("<exception|@throws", "", (ROOT / "bindings" / path).read_text())
            self.assertIn(expected, undocumented(source))
