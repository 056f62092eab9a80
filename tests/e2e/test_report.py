"""The report, used in a browser as a planner would use it."""

import json
import re
from typing import Any

from browser import Browser
from harness import EXAMPLE, ROOT, reference
from report_harness import ReportTest, place

QUICK = ("--iterations", 5, "--threads", 1)
HOSTILE = '</script><img src=x onerror="document.title=1">/* script */'
MONDAY = "2026-03-02 "


def step(name: str, line: str, start: int, hours: int, **fields: Any) -> dict[str, Any]:
    return {"id": name, "durations": {line: hours}, "pin": {"line": line, "start": start}, "family": "red"} | fields


# Hours from Monday's midnight. The pins leave one plan. Neither the mould nor the resin can ever run short.
PLANT = {
    "time": {"origin": "2026-03-02T00:00", "unit": "hour"},
    "objective": {"tardiness": 1, "late_jobs": 10, "setup_time": 2},
    "calendars": [{"id": "days", "weekly": [{"days": ["mon", "tue"], "from": "06:00", "to": "18:00"}]}],
    "resources": [{"id": "crew", "shifts": [{"calendar": "days", "capacity": 3}]}, {"id": "mould", "capacity": 5}],
    "materials": [{"id": "resin", "stock": 10, "deliveries": [{"at": -5, "amount": 1}, {"at": 9, "amount": 0.5}]}],
    "lines": [{"id": "cut"}, {"id": "pack", "setup_needs": {"crew": 2}}, {"id": "spare"}],
    "changeovers": [{"default": {"time": 3}}],
    "jobs": [
        step("A-cut", "cut", 6, 4, order="A", uses={"resin": 4}, attributes={"width": "wide"}),
        step("A-pack", "pack", 13, 4, order="A", due=15, weight=7, after=[{"job": "A-cut", "lag": 1, "max_lag": 2}],
             makes={"resin": 2}, meta={"customer": {"name": "Acme"}, "tags": ["rush", "export"]}),
        step("B-cut", "cut", 16, 4, needs={"crew": 1, "mould": 1}),
        step("B-pack", "pack", 32, 2, family="blue", due=29, after=[{"job": "B-cut", "from": "start"}]),
        {"id": "C", "family": "red", "running": {"line": "spare", "remaining": 2}, "durations": {"spare": 9}, "due": 9,
         "uses": {"resin": 3}, "makes": {"resin": 0.25}},
        step("D-cut", "cut", 32, 2, order="D"),
        {"id": "D-pack", "order": "D", "durations": {}, "due": 90, "after": ["D-cut"]}]}


class Report(ReportTest):
    def open_report(self, problem: Any, *options: Any) -> Browser:
        self.summary = self.swo("solve", self.write("problem.json", problem), *(options or QUICK), "--out", "plan.html",
                                status=(0, 3))
        return self.open_plan()

    def drawn_texts(self) -> Any:
        return self.browser.value("""(() => {
            const texts = [];
            const pen = Object.assign(gantt.canvas.getContext("2d"), {fillText: (text) => texts.push(text)});
            gantt.draw();
            delete pen.fillText;
            return texts;
        })()""")

    def test_the_late_orders_come_first_and_the_search_last(self) -> None:
        self.swo("solve", EXAMPLE, *QUICK, "--out", "old.json")
        self.swo("solve", EXAMPLE, "--iterations", 200, "--from", "old.json", "--out", "plan.html")
        page = self.open_plan()
        parts = ["Late orders, and why", "Where the lateness comes from", "Schedule", "Load by line and day",
                 "Load by line", "Cost by term", "Dispatch lists", "Changes since the last plan"]
        self.assertEqual(page.texts("h2"), parts)
        page.click("summary")
        self.assertEqual(page.texts("h2"), [*parts, "Cost over time", "Priorities of the most blamed jobs"])
        self.assertGreater(page.value("""gantt.canvas.getContext("2d").getImageData(0, 0, gantt.width, gantt.height)
            .data.filter((byte, i) => i % 4 === 3 && byte > 0).length / (gantt.width * gantt.height)"""), 0.4)
        in_view = page.value("placedJobs.filter((job) => job.end > gantt.from && job.start < gantt.to).length")
        self.assertGreater(sum(text.startswith(("WO", "…")) for text in self.drawn_texts()), in_view / 2)
        page.type("#search", "wo00043")
        self.assertEqual(page.texts("#matches, #details h3:first-child"), ["1 found", "WO00043"])
        self.assertIn("no plan could end it before 2026-03-30 08:43", page.texts("#details")[0])

    def test_late_orders_sort_and_lead_to_their_routes(self) -> None:
        page = self.open_report(PLANT)
        self.assertEqual(page.texts("#on-time"), [
            "1 of 4 orders with a date are on time (25%); 1 more left out, in whole or in part"])
        self.assertEqual([(row[0], *row[4:6]) for row in page.rows("#late")],
                         [("A", "2 h", "7"), ("B-pack", "5 h", "1")])
        for expected in (["A", "B-pack"], ["B-pack", "A"]):
            page.click("#late th:nth-child(5) button")
            self.assertEqual(page.texts("#late td:first-child"), expected)
        page.click("#late td button")
        self.assertEqual([(row[0], row[5]) for row in page.rows("#details")],
                         [("B-cut", ""), ("B-pack", "16 h after B-cut starts")])

    def test_a_wait_for_a_predecessor_shows_its_causes_and_the_plant_its_bottlenecks(self) -> None:
        problem = self.write("problem.json", {"lines": [{"id": "saw"}, {"id": "booth"}], "jobs": [
            {"id": "big", "durations": {"saw": 60}, "deadline": 60}, {"id": "cut", "durations": {"saw": 5}},
            {"id": "paint", "durations": {"booth": 5}, "after": ["cut"], "due": 10}]})
        self.swo("solve", problem, "--iterations", 50, "--threads", 1, "--out", "plan.json")
        self.swo("report", problem, "plan.json", "--time", 60, "--out", "plan.html")
        page = self.browser
        page.open(self.folder / "plan.html")
        cause = '60: job "big" runs ahead of "cut" on line "saw"'
        self.assertEqual(page.rows("#late")[0][6], cause)
        self.assertEqual([row[:4] for row in page.rows("#bottlenecks")],
                         [['other work, changeovers and gaps on line "saw"', "1", "60", "100%"]])
        self.assertEqual(page.texts("#bottlenecks li"),
                         ['one more line like "saw": 60 less lateness, and a cost that is 60 lower'])
        page.click("#late td button")
        self.assertEqual(page.texts("#details li li"), [cause])

    def test_a_click_on_a_bar_shows_its_route_and_waits(self) -> None:
        page = self.open_report(PLANT)
        page.click("#gantt canvas", place("gantt", 0, 8))
        self.assertEqual(page.rows("#details"), [
            ["A-cut", "cut", MONDAY + "06:00", MONDAY + "10:00", "", ""],
            ["A-pack", "pack", MONDAY + "13:00", MONDAY + "17:00", MONDAY + "15:00",
             "3 h after A-cut ends (at least 1 h, at most 2 h)"]])
        self.assertIn("3 h", self.drawn_texts())
        page.click("#gantt canvas", place("gantt", 0, 33))
        self.assertIn("Left out: ", page.rows("#details")[1][5])
        page.click("#gantt canvas", place("gantt", 2, 20))
        self.assertEqual(page.texts("#details"), [])

    def test_rows_by_order_and_colours_with_their_key(self) -> None:
        page = self.open_report(PLANT)
        page.choose_next("#rows")
        self.assertEqual(page.value("gantt.rows.map(({id}) => id)"), ["B-pack", "A", "C", "D"])
        page.click("#gantt canvas", place("gantt", 1, 14))
        self.assertEqual(page.texts("#details h3"), ["A-pack", "Route of A", "Late by 2 h"])
        for key, label in (
                (["red", "blue"], "red"),
                (["late", "step of a late order", "on time", "step of an order with a step left out"],
                 "step of a late order"),
                (["(no width)", "wide"], "wide")):
            self.assertEqual(page.texts("#key span"), key)
            painted = page.value(f"""gantt.canvas.getContext("2d")
                .getImageData(...{place("gantt", 1, 9.7)}, 1, 1).data.slice(0, 3).join(", ")""")
            self.assertEqual(f"rgb({painted})", page.value(
                f"getComputedStyle(document.querySelectorAll('#key i')[{key.index(label)}]).backgroundColor"))
            page.choose_next("#color")

    def test_meta_shows_as_fields_and_is_searched(self) -> None:
        page = self.open_report(PLANT)
        for words, found in (("red", 5), ("nobody", 0), ("width: wide", 1), ("ACME", 1)):
            page.type("#search", words)
            self.assertEqual(page.texts("#matches"), [f"{found} found"])
        self.assertEqual(page.texts("#details dl div")[-2:], ["customer.name\nAcme", "tags\nrush, export"])

    def test_crews_stock_and_load_over_time(self) -> None:
        page = self.open_report(PLANT)
        # People go home while B-cut and the changeover to B-pack pause overnight. The mould stays held.
        self.assertEqual(page.value("data.resources.map(({used}) => used)"), [
            [[0, 0], [16, 1], [17, 3], [18, 0], [30, 3], [32, 0]], [[0, 0], [16, 1], [32, 0]]])
        self.assertEqual(page.value("data.materials[0].stock"), [[0, 11], [2, 11.25], [6, 7.25], [9, 7.75], [17, 9.75]])
        self.assertEqual([self.tip("resources", "levelCharts.resources", 0, time) for time in (16.5, 20.5)],
                         [f"crew, {MONDAY}16:00: 1 of 3 in use", f"crew, {MONDAY}20:00: 0 of 0 in use"])
        self.assertEqual(self.tip("materials", "levelCharts.materials", 0, 7.5), f"resin, {MONDAY}07:00: 7.25 in stock")
        self.assertEqual([self.tip("daily-load", "loadChart", 0, time) for time in (12, 30)], [
            "cut, from Mon 02 Mar: busy for 6 h of 1 d", "cut, from Tue 03 Mar: busy for 4 h of 10 h"])
        page.click("#zoom-in")
        before = page.value("gantt.timeWindow.from")
        page.click("#materials canvas", drag=-100)
        self.assertGreater(page.value("gantt.timeWindow.from"), before)

    def test_the_cost_by_term_says_what_is_weighted(self) -> None:
        page = self.open_report(PLANT)
        self.assertEqual([row[:5] for row in page.rows("#cost")], [
            ["late_jobs (weighted; 2 late)", "8", "× 10", "80", "76%"],
            ["tardiness (weighted)", "19", "× 1", "19", "18%"], ["setup_time", "3", "× 2", "6", "6%"]])
        self.assertIn("late_jobs 8 (weighted)", self.summary.stdout + self.summary.stderr)

    def test_dispatch_lists_print_one_to_a_page(self) -> None:
        page = self.open_report(PLANT)
        page.choose_next("#dispatch-line")
        self.assertEqual(page.texts("#dispatch td:first-child"), ["A-pack", "B-pack"])
        page.value("void (window.print = () => {})")  # the dialog, in whose place pdf() prints
        for button, lines in (("#print-lines", ["cut", "pack", "spare"]), ("#print-line", ["pack"])):
            page.click(button)
            self.assertEqual(page.value("[...document.querySelectorAll('#sheets h1')].map((h) => h.textContent)"),
                             [f"Dispatch list: {line}" for line in lines])
            self.assertEqual(len(re.findall(rb"/Type /Page\b", page.pdf())), len(lines))
            self.assertEqual(page.value("document.body.className"), "")

    def test_users_text_stays_text(self) -> None:
        page = self.open_report({
            "name": HOSTILE, "lines": [{"id": HOSTILE}], "materials": [{"id": HOSTILE}], "jobs": [
                {"id": HOSTILE, "order": HOSTILE, "duration": 5, "due": 1, "meta": {HOSTILE: HOSTILE},
                 "attributes": {HOSTILE: HOSTILE}}, {"id": "<!--<script>", "durations": {}}]})
        page.click("#late td button")
        page.choose_next("#color")
        self.assertEqual(page.value("[document.images.length, document.title]"), [0, "Production plan: " + HOSTILE])
        self.assertEqual(page.texts("#unscheduled td:first-child, #key span"), ["<!--<script>", HOSTILE])

    def test_orders_that_are_on_time_only_on_paper_are_listed(self) -> None:
        page = self.open_report({"variability": 0.2, "lines": [{"id": "L"}, {"id": "M"}], "jobs": [
            {"id": "tight", "durations": {"L": 100}, "due": 100}, {"id": "safe", "durations": {"M": 100}, "due": 900}]})
        [(order, *_, chance)] = page.rows("#at-risk")
        self.assertEqual(order, "tight")
        self.assertRegex(chance, r"^5\d")

    def test_thawed_jobs_are_listed(self) -> None:
        page = self.open_report(json.loads((ROOT / "tests/cases/thaw-after-a-breakdown.json").read_text()))
        self.assertEqual([(job, why.split(":")[0]) for job, why in page.rows("#unfrozen")],
                         [("a/mill", "thawed"), ("a/qa", "thawed")])

    def test_a_plan_without_jobs(self) -> None:
        page = self.open_report({"lines": [{"id": "L"}], "jobs": []})
        page.choose_next("#rows")
        self.assertEqual(page.texts("h2"), ["Schedule", "Load by line and period", "Load by line", "Cost by term"])

    def test_a_large_plan_lays_out_only_what_is_in_view(self) -> None:
        page = self.open_report(reference("make_plant.py", "--jobs", 10000, "--lines", 60), "--iterations", 0)
        page.choose_next("#rows")
        page.click("#late th button")
        self.assertEqual(page.value("gantt.rows.length"), 10000)
        self.assertLess(len(self.drawn_texts()), 100)
        self.assertLess(page.value("document.querySelectorAll('*').length"), 3000)
