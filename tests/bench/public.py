"""The public sets against their best known values."""

from __future__ import annotations

from dataclasses import dataclass
from statistics import mean, median

from pages import table, write_section
from runs import solve, two_at_a_time
from sets import Data, Instance


@dataclass(frozen=True)
class PublicSet:
    folder: str
    problem: str
    authors: str
    seconds: int = 10


# A comment names the instances that the manual's figures are of. The folder's best.csv decides which are run.
SETS = [
    # The odd numbers. Optima by Tanaka and Araki.
    PublicSet("wtsds", "one line, setups, tardiness", "Cicirello", 1),
    # 17 to 107 coils. Optima proved with CP-SAT.
    PublicSet("galvanizing", "a real steel line, forbidden changeovers", "Alvarez-Gil", 1),
    # 50 to 1,000 jobs. The values are OR-Library's old upper bounds, not today's records.
    PublicSet("common-due", "one line, earliness", "Biskup and Feldmann", 3),
    # 100 jobs on 4 lines: 1, 6 and so on to 121. Optima by Pessoa et al., and by Oliveira and Pessoa.
    PublicSet("pwt", "identical lines, tardiness", "OR-Library", 1),
    # Two of each size from 50 to 250 jobs.
    PublicSet("vallada", "unrelated lines, setups", "Vallada and Ruiz"),
    # Test cases 1 to 7.
    PublicSet("dposp", "deadlines, optional orders", "HeurAgenix"),
    # uc1-047, -085, uc2-065, -089, -105, uc3-075, -097 and -113. Our rules are a little looser than the set's.
    PublicSet("oven", "batch lines", "Lackner et al.", 5),
    # 1, 251, 376, 627, 752, 1002, 1127 and 1377.
    PublicSet("hfs", "hybrid flow shops", "Pan et al."),
    # 1, 23, 44, 88 and 109.
    PublicSet("no-wait", "flow shops without waits", "Taillard"),
    # 11, 31, 51, 71 and 91.
    PublicSet("blocking-flow", "flow shops with holds", "Taillard"),
    # la06, 16, 21, 26, 31 and 36, ta11 and ta51.
    PublicSet("blocking-jobs", "job shops with holds", "Lawrence, Taillard"),
    # dmu02, 10, 26, 34, 42, 50, 66 and 74.
    PublicSet("demirkol", "job shops", "Demirkol et al."),
    # Three with long routings and three with short ones.
    PublicSet("dacol", "job shops of 10,000 steps", "Da Col and Teppan"),
    # mk01 to mk15. Bounds collected by ScheduleOpt.
    PublicSet("fjsp", "flexible job shops", "Brandimarte"),
    # 01a, 05a, 07a, 11a, 13a and 17a.
    PublicSet("dauzere", "flexible job shops", "Dauzère-Pérès and Paulli"),
    # abz7, swv13, ta20 and three cscmax shops, each with ten operators.
    PublicSet("operators", "job shops with a crew", "ScheduleOpt"),
    # Behnke46, BrandimarteMk12, ChambersBarnes10, DPpaulli15, Fattahi20, Hurink's rdata28, sdata40 and vdata30.
    PublicSet("workers", "job shops with skills", "Hutter et al."),
    # 1_3, 12_7, 17_3, 31_4, 33_7, 46_6, 51_8 and 57_8.
    PublicSet("j120", "projects with resources", "PSPLIB"),
    # Lawrence's la01, 21, 24, 30, 31, 33, 36 and 38, each with one factor for the due dates.
    PublicSet("essafi", "job shops, tardiness", "Essafi et al."),
    # 100 to 500 orders, from Marci172/schweminOPT-schedules.
    PublicSet("sdd", "the same, up to 15,000 steps", "schweminOPT"),
]


def gap_of(instance: Instance, seconds: int) -> float:
    """In percent. A plan with a violation counts as 100."""
    plan = solve(instance.problem(), "--time", seconds, *instance.stop_at_optimum(), may_violate=True)
    return 100 if plan["violations"] else instance.gap(plan["cost"])


def sets(data: Data) -> str:
    """How close are the plans to the best known?"""
    runs = [(each, instance) for each in SETS for instance in data.instances(each.folder)]
    found = two_at_a_time(lambda run: gap_of(run[1], run[0].seconds), runs)
    gaps = {each: [gap for (own, _), gap in zip(runs, found) if own == each] for each in SETS}
    means = {each: mean(gaps[each]) for each in SETS}
    write_section("headline-sets", (
        f"**How good.** After 1 to 10 s on {len(SETS)} public benchmark sets, the median set is "
        f"{median(means.values()):+.1f}% from the best known plans, and the worst {max(means.values()):+.1f}%."))
    return table(["set", "problem and authors", "instances", "time", "mean gap", "worst"], [
        [f"`{each.folder}`", f"{each.problem} ({each.authors})", len(gaps[each]), f"{each.seconds} s",
         f"{means[each]:+.1f}%", f"{max(gaps[each]):+.1f}%"] for each in SETS])
