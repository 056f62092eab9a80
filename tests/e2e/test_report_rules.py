"""The report and the explanations of stated plans with holds, cleanings, loads, modes, routes and locks."""

import json
from typing import Any

from browser import Browser
from harness import CommandTest
from report_harness import ReportTest, place


def job(name: str, line: str, duration: int, **fields: Any) -> dict[str, Any]:
    return {"id": name, "durations": {line: duration}} | fields


def stated(*rows: tuple[Any, ...], **fields: Any) -> dict[str, Any]:
    """Each row is an id, a line, a start and perhaps a mode."""
    return {"jobs": [dict(zip(("id", "line", "start", "mode"), row)) for row in rows]} | fields


# The tank is full until A is filled out, so B stays in the mixer, and C cannot be mixed.
PAINT = {"lines": [{"id": "mixer"}, {"id": "tank"}, {"id": "filler", "cleaning": {"every": 100, "time": 20}}], "jobs": [
    job("A-mix", "mixer", 10), job("A-tank", "tank", 10, after=[{"job": "A-mix", "hold": "start"}]),
    job("A-fill", "filler", 100, after=[{"job": "A-tank", "hold": "end"}], lock={"line": "filler"}),
    job("B-mix", "mixer", 10), job("B-tank", "tank", 10, after=[{"job": "B-mix", "hold": "start"}]),
    job("B-fill", "filler", 10, after=[{"job": "B-tank", "hold": "end"}], due=145,
        lock={"line": "filler", "before": ["A-fill"]}),
    job("C-mix", "mixer", 10, due=40)]}
PAINT_PLAN = stated(("A-mix", "mixer", 0), ("B-mix", "mixer", 10), ("C-mix", "mixer", 120), ("A-tank", "tank", 10),
                    ("B-tank", "tank", 120), ("A-fill", "filler", 20), ("B-fill", "filler", 140))

WELDERS = [{"id": name, "durations": {"booth": time}, "needs": {name: 1}} for name, time in (("Ann", 10), ("Ben", 20))]
SHOP = {"resources": [{"id": "Ann", "capacity": 1}, {"id": "Ben", "capacity": 1}],
        "lines": [{"id": "booth"}, {"id": "oven", "batch_capacity": 10}, {"id": "outside", "unlimited": True}],
        "jobs": [{"id": "weld", "modes": WELDERS, "due": 10}, job("big", "oven", 30, size=5),
                 job("small", "oven", 20, size=3, due=20), job("plate", "outside", 50),
                 job("buy", "outside", 10, order="X", route="bought", due=25),
                 job("make", "booth", 5, order="X", route="made", due=25)]}
SHOP_PLAN = stated(("weld", "booth", 0, "Ben"), ("big", "oven", 0), ("small", "oven", 0), ("plate", "outside", 0),
                   ("buy", "outside", 20), not_chosen=[{"id": "make"}])


class Explanations(CommandTest):
    def explain(self, problem: Any, plan: Any, *options: Any) -> Any:
        files = self.write("problem.json", problem), self.write("plan.json", plan)
        return json.loads(self.swo("explain", *files, "--time", 0, "--out", "-", *options).stdout)

    def parts(self, problem: Any, plan: Any) -> Any:
        return {late["id"]: [(part["kind"], part.get("subject"), part["amount"]) for part in late["parts"]]
                for late in self.explain(problem, plan)["jobs"]}

    def test_lateness_is_put_down_to_the_full_tank_and_not_to_the_mixer_that_waits_for_it(self) -> None:
        self.assertEqual(self.parts(PAINT, PAINT_PLAN),
                         {"C-mix": [("hold", "tank", 90)], "B-fill": [("cleaning", "filler", 5)]})
        first = self.explain(PAINT, PAINT_PLAN)["bottlenecks"][0]
        self.assertEqual((first["text"], first["amount"]), ('waits for room on line "tank"', 90))

    def test_a_slow_mode_a_long_load_and_a_gap_outside_are_named(self) -> None:
        self.assertEqual(self.parts(SHOP, SHOP_PLAN), {
            "weld": [("slow_line", "booth", 10)], "small": [("load", "oven", 10)], "buy": [("idle", None, 5)]})

    def test_a_job_of_another_route_is_not_left_out(self) -> None:
        self.assertEqual(self.explain(SHOP, SHOP_PLAN, "--job", "make")["jobs"][0]["state"], "not_chosen")

    def test_a_mould_in_another_press_is_named(self) -> None:
        problem = {"resources": [{"id": "cap", "capacity": 1, "mounted_as": "family"}],
                   "lines": [{"id": "P"}, {"id": "Q"}],
                   "jobs": [job("A", "P", 30, family="cap"), job("B", "Q", 10, family="cap", due=10)]}
        self.assertEqual(self.parts(problem, stated(("A", "P", 0), ("B", "Q", 30))), {"B": [("resource", "cap", 30)]})

    def test_a_queue_in_working_time_is_a_wait_for_the_earlier_step(self) -> None:
        problem = {"calendars": [{"id": "c", "closed": [{"from": 25, "to": 100}]}], "lines": [{"id": "P"}, {"id": "Q"}],
                   "jobs": [job("X", "P", 10), job("A", "P", 10),
                            job("B", "Q", 10, due=40, after=[{"job": "A", "lag": 10, "calendar": "c"}])]}
        plan = stated(("X", "P", 0), ("A", "P", 10), ("B", "Q", 105))
        self.assertEqual(self.parts(problem, plan), {"B": [("predecessor", "A", 75)]})
        self.assertEqual([(found["kind"], found["amount"]) for found in self.explain(problem, plan)["bottlenecks"]],
                         [("line", 75)])


class Summary(CommandTest):
    def summary(self, problem: Any, plan: Any) -> list[str]:
        done = self.swo("check", self.write("problem.json", problem), self.write("plan.json", plan))
        return [line.strip() for line in (done.stdout + done.stderr).splitlines() if line.startswith("  ")]

    def test_it_has_the_terms_that_count_and_what_the_further_rules_came_to(self) -> None:
        self.assertEqual(self.summary(PAINT, PAINT_PLAN), [
            "tardiness 95, setup_time 20", "7 jobs on 3 lines, 2 late, 0 left out", "1 cleaning",
            "B-fill was locked, and its lock is broken"])
        self.assertEqual(self.summary(SHOP, SHOP_PLAN), [
            "tardiness 25", "5 jobs on 3 lines, 3 late, 0 left out",
            "2 jobs in 1 load, 1 job of other routes not needed"])


class Page(ReportTest):
    def open_report(self, problem: Any, plan: Any) -> Browser:
        self.swo("report", self.write("problem.json", problem), self.write("plan.json", plan), "--time", 0,
                 "--out", "plan.html")
        return self.open_plan()

    def gantt_tip(self, row: int, time: float) -> Any:
        return self.tip("gantt", "gantt", row, time)

    def keys(self) -> Any:
        return self.browser.value("[...document.querySelectorAll('[id^=key-]:not([hidden])')].map(({id}) => id)")

    def test_held_time_cleanings_and_locks_are_shown(self) -> None:
        page = self.open_report(PAINT, PAINT_PLAN)
        self.assertEqual(self.keys(), ["key-cleaning", "key-hold", "key-lock"])
        self.assertEqual(self.gantt_tip(0, 70), "B-mix · line mixer · held")
        self.assertEqual(self.gantt_tip(2, 130), "B-fill · line filler · cleaning")
        self.assertEqual(page.rows("#load")[0][3], "20%, and held for 67%")
        self.assertEqual(page.texts("#unfrozen td:first-child"), ["B-fill"])
        page.choose_next("#dispatch-line")
        page.choose_next("#dispatch-line")
        self.assertEqual([row[-1] for row in page.rows("#dispatch")], ["locked", "lock broken; clean first; late"])

    def test_loads_people_routes_and_an_unlimited_line_are_shown(self) -> None:
        page = self.open_report(SHOP, SHOP_PLAN)
        self.assertEqual(self.keys(), ["key-load", "key-unlimited"])
        self.assertEqual(self.gantt_tip(0, 5), "weld · line booth · Ben")
        self.assertEqual(self.gantt_tip(1, 5), "big, small · line oven · load 1: 8 of 10 (80%)")
        self.assertEqual(self.gantt_tip(2, 25), "outside: plate, buy")
        self.assertEqual([row[1] for row in page.rows("#load")], ["1", "2 in 1 load, 80% full", "2"])
        self.assertEqual(page.rows("#routes"), [["X", "bought", "made"]])
        self.assertNotIn("Left out", page.texts("h2"))
        self.assertEqual(page.value("[...document.getElementById('dispatch-line').options].map(({text}) => text)"),
                         ["booth", "oven", "outside", "Ben"])
        for expected in ("big", "small"):
            page.click("#gantt canvas", place("gantt", 1, 5))
            self.assertEqual(page.texts("#details h3:first-child"), [expected])
