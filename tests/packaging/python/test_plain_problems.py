"""Problems in, and plans out."""

import copy
import html
import pickle
import re
import sys
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal

import swo
from plants import BERLIN, CABLE_PLANT, EXAMPLES, FIXTURES, PackageTest, load, small_plant

WINTER = timezone(timedelta(hours=1))


class Problems(PackageTest):
    def test_a_seed_and_a_work_budget_give_the_plan_of_the_command(self):
        expected = load(FIXTURES / "plan.json")
        plan = swo.solve(load(CABLE_PLANT), seed=7, threads=2, iterations=1000)
        self.assertEqual(plan.cost, expected["cost"])
        self.assertEqual([(job.id, job.line, job.start, job.end_at.isoformat()) for job in plan.jobs],
                         [(job["id"], job["line"], job["start"], job["end_at"]) for job in expected["jobs"]])
        self.assertEqual([job.stretches for job in plan.jobs],
                         [tuple(sum(job.get("stretches", []), [])) for job in expected["jobs"]])
        self.assertEqual(plan.priorities, expected["priorities"])
        self.assertEqual({name: term.value for name, term in plan.terms.items()}, expected["terms"])

    def test_every_source_gives_the_same_problem(self):
        problem = swo.Problem(EXAMPLES / "sheets")
        problem.to_xlsx(self.folder / "Größe.xlsx")
        (self.folder / "plant.json").write_text(problem.to_json(), "utf-16")
        for source in (problem.to_dict(), problem.to_json(), problem.to_json().encode(), problem.to_csv(),
                       problem.to_xlsx(), self.folder / "Größe.xlsx", str(self.folder / "plant.json"),
                       pickle.loads(pickle.dumps(problem)), copy.deepcopy(problem)):
            self.assertEqual(swo.Problem(source).to_dict(), problem.to_dict())
        self.assertEqual(repr(problem), "<Problem: 3 jobs on 2 lines>")
        self.assertEqual(swo.Problem(EXAMPLES / "sheets", {"name": "x"}).to_dict()["name"], "x")

    def test_a_dict_passes_every_field_on(self):
        for name in ("whole-format", "odd-forms", "further-rules"):
            path = FIXTURES / f"{name}.json"
            self.assertEqual(swo.Problem(load(path)).to_dict(), swo.Problem(path).to_dict())

    def test_python_values_mean_what_they_say(self):
        problem = swo.Problem({
            "time": {"origin": datetime(2026, 3, 2, 6, tzinfo=WINTER), "unit": "hour"},
            "calendars": [{"id": "c", "weekly": [{"days": ("mon",), "from": time(6), "to": time(22)}]}],
            "lines": ({"id": line, "calendar": "c"} for line in (1.0, 2)),
            "jobs": [{"id": 7.0, "durations": {1.0: timedelta(hours=2), 2: float("nan")}, "due": date(2026, 3, 3),
                      "release": datetime(2026, 3, 2, 8), "deadline": float("nan"), "weight": Decimal("1.5")}]})
        self.assertEqual(problem.job(7), {"id": "7", "durations": {"1": 2}, "due": "2026-03-03", "weight": 1.5,
                                          "release": "2026-03-02T08:00:00"})
        self.assertEqual(swo.solve(problem).job(7.0).end_at, datetime(2026, 3, 2, 10, tzinfo=WINTER))

    def test_what_is_refused_has_its_place(self):
        def job(clock=None, **fields):
            return {"time": clock, "lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 1, **fields}]}

        for problem, place, cause in [
            (job(lines=["M"]), "jobs[0].lines", '"M" does not exist'),
            (job(duration=timedelta(hours=1)), "jobs[0].duration", '"time"'),
            (job(BERLIN, duration=timedelta(seconds=90)), "jobs[0].duration", "0:01:30 is not a whole number"),
            (job(due=float("inf")), "jobs[0].due", "infinite"),
            (job(id=1e17), "jobs[0].id", "text or an integer"),
            (job(meta={"x": [object()]}), "jobs[0].meta.x[0]", "object"),
            (job({"origin": "2026-03-02"}, due=datetime(2026, 3, 3, tzinfo=WINTER)), "jobs[0].due", "time.zone"),
        ]:
            failure = self.refusal(swo.solve, problem)
            self.assertTrue(failure.place.startswith(place), failure.place)
            self.assertIn(cause, str(failure))
        copied = pickle.loads(pickle.dumps(failure))
        self.assertEqual((str(copied), copied.place, copied.status), (str(failure), place, swo.Status.INPUT))
        self.assertIn("swo.Exports", str(self.refusal(swo.solve, EXAMPLES / "sheets/jobs.csv")))
        self.assertIn('"threads"', str(self.refusal(swo.solve, job(), thread=2)))
        self.assertEqual(self.refusal(swo.solve, job(), time=-1).status, swo.Status.ARGUMENT)
        self.refusal(swo.solve, job(), settings={"round_up": True})
        self.assertRaises(FileNotFoundError, swo.solve, self.folder / "none.json")
        self.assertRaises(TypeError, swo.solve, None)

    def test_odd_input_warns_once_at_the_line_of_the_caller(self):
        with self.assertWarnsRegex(swo.InputWarning, "needed by no job") as caught:
            swo.solve({**small_plant(), "resources": [{"id": "crane", "capacity": 1}]})
        self.assertEqual([warning.filename for warning in caught.warnings], [__file__])

    def test_exports_are_imported(self):
        exports = swo.Exports([EXAMPLES / "stages/week-10.csv"], {"time": {"origin": date(2026, 3, 2)}})
        self.refusal(exports.to_problem)
        problem = exports.to_problem(exports.draft_map(EXAMPLES / "stages/map.csv"))
        self.assertEqual(problem.job("row 2/Weld")["after"], ["row 2/Cut"])
        self.assertIn("Paint (h)", problem.import_report)


class Plans(PackageTest):
    def test_a_plan_has_its_jobs(self):
        plant = small_plant()
        plant["jobs"].append({"id": "C", "family": "a", "durations": {}})
        plan = swo.solve(plant, time=timedelta(seconds=30))
        self.assertEqual(repr(plan), "<Plan: cost 40, 2 jobs, 1 late, 1 left out, infeasible>")
        first, second = plan.jobs
        self.assertEqual((first.id, first.due, first.meta, first.order), ("B", 30, None, None))
        self.assertEqual((second.due, second.due_at, second.meta), (None, None, {"für": [1, None]}))
        self.assertEqual(plan.to_timedelta(first.lateness), timedelta(minutes=30))
        self.assertEqual([(job.id, job.code) for job in plan.unscheduled], [("C", "no_line")])
        self.assertEqual(plan.violations, [("C", "unplaced", 1)])
        self.assertRaises(KeyError, plan.job, "C")
        self.assertIn(b"L1;1;B;", plan.to_csv(separator=";"))
        self.assertIsNone(plan.to_csv(self.folder / "plan.csv"))
        self.assertEqual((self.folder / "plan.csv").read_bytes(), plan.to_csv())
        self.assertRaisesRegex(TypeError, "to_json", pickle.dumps, plan)

    def test_an_origin_may_have_a_fraction_of_a_second(self):
        plan = swo.solve({**small_plant(), "time": {"origin": datetime(2026, 3, 2, 6, 0, 0, 500000, WINTER)}})
        self.assertEqual(plan.jobs[0].end_at, datetime(2026, 3, 2, 7, 0, 0, 500000, WINTER))

    def test_the_fields_of_the_further_rules_come_back(self):
        faults, plan = swo.Problem(FIXTURES / "further-rules.json").check(FIXTURES / "further-rules-plan.json")
        a, b, d = map(plan.job, "ABD")
        self.assertEqual((faults, plan.not_chosen, plan.broken_locks), ([], ["C"], []))
        self.assertEqual((a.cleaned, a.locked, a.leave, b.load, b.route, d.mode), (True, True, 45, 1, "in", "x"))

    def test_a_notebook_gets_the_report_in_a_frame(self):
        plan = swo.solve({**small_plant(), "name": "it's <b> &amp;"})
        [page] = re.findall(r"<iframe [^>]*srcdoc='([^']*)'></iframe></div>$", plan._repr_html_())
        self.assertEqual(html.unescape(page), plan.to_html())
        large = swo.solve({**small_plant(), "name": "x" * 10 ** 7})
        self.assertRegex(large._repr_html_(), "^<p>.*2 jobs.*too much for a notebook.*</p>$")

    def test_a_plan_is_checked_and_compared(self):
        problem = swo.Problem(small_plant())
        plan = swo.solve(problem)
        for source in (plan, plan.to_dict(), plan.to_json(), plan.to_csv(), plan.to_xlsx()):
            self.assertEqual(problem.check(source).plan.cost, 40)
        rows = [{"id": "A", "line": "L1", "start": 0}, {"id": "B", "line": "L1", "start": 130}]
        other = problem.check({"jobs": rows}).plan
        diff = swo.Diff(other, plan)
        self.assertEqual((diff.comparison.old_cost, diff.comparison.new_cost), (170, 40))
        self.assertEqual(swo.Diff(other.to_dict(), plan).changes, diff.changes)
        self.assertEqual(sorted(change.kind for change in diff.changes), ["reordered", "retimed"])
        rows[1]["start"] = 100
        faults, broken = problem.check({"jobs": rows})
        self.assertEqual(([fault.kind for fault in faults], broken), (["rule"], None))

    def test_lateness_is_explained(self):
        plant = small_plant()
        plant["jobs"][1]["after"] = ["A"]
        plan = swo.solve(plant, iterations=5)
        explanation = plan.explain()
        [job] = explanation.jobs
        self.assertEqual((job.id, job.state, job.lateness), ("B", "late", 160))
        self.assertEqual(sum(part.amount for part in explanation.parts("B")), 160)
        for part in explanation.parts("B"):
            self.assertIn(sum(cause.amount for cause in explanation.causes("B", part)), (0, part.amount))
        self.assertRegex(str(explanation), r"^B ends at .*\n  \d:\d\d:00  ")
        self.assertEqual(plan.explain("A").jobs[0].id, "A")
        self.assertEqual(sum(bottleneck.amount for bottleneck in plan.explain_plant(0.01).bottlenecks), 160)

    def test_nothing_needs_pandas(self):
        swo.solve(small_plant()).jobs
        if "pandas" not in sys.modules:
            self.assertNotIn("numpy", sys.modules)
        self.assertIn("threads", [option.name for option in swo.options()])
