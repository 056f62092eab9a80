"""The store learns each line's pace from the jobs that say where and when they were made."""

import datetime

from harness import CommandTest
from hosts import select

STORE = ("--store", "plant.db", "--name", "plant")
ORIGIN = datetime.datetime(2026, 3, 2, 6)


def made(number, takes=125, line="L", dated=True):
    start = 200 * number
    times = [(ORIGIN + datetime.timedelta(minutes=time)).isoformat() if dated else time
             for time in (start, start + takes)]
    return {"id": f"old{number}", "duration": 100, "done": {"line": line, "start": times[0], "end": times[1]}}


def plant(history, **line):
    return {"time": {"origin": ORIGIN.isoformat()}, "now": "2026-04-01T06:00",
            "lines": [{"id": "L"} | line, {"id": "M"}],
            "jobs": [*history, {"id": "next", "durations": {"L": 1000}}]}


HISTORY = [made(number) for number in range(40)]


class Learning(CommandTest):
    def sql(self, statement):
        return select(self.folder / "plant.db", statement, "ro")

    def takes(self, problem, *options):
        [job] = self.solve(problem, *STORE, *options)["jobs"]
        return job["end"] - job["start"]

    def observations(self):
        return self.sql("SELECT count(*) FROM observations")[0][0]

    def test_tonights_plan_and_all_later_ones_use_what_was_reported(self):
        self.assertAlmostEqual(self.takes(plant(HISTORY)), 1250, delta=10)
        self.swo("store", "prune", "plant.db", "--keep", 0)
        self.assertAlmostEqual(self.takes(plant([])), 1250, delta=10)
        self.swo("store", "prune", "plant.db", "--keep", 0)
        [(line, efficiency, jobs)] = self.sql("SELECT line, efficiency, jobs FROM learned")
        self.assertEqual((line, jobs), ("L", 40))
        self.assertRegex(self.swo("store", "learned", "plant.db", "--name", "plant").stdout,
                         rf"\nL +{efficiency} +0 +40 +40")
        self.assertIn("durations follow the learned efficiency of 1 line: L 80",
                      self.swo("solve", "problem.json", *STORE).stdout)

    def test_the_plan_can_be_checked_alone_in_every_format(self):
        self.takes(plant(HISTORY))
        self.write("problem.json", plant([]))
        for out in ("plan.json", "plan.csv", "plan.xlsx"):
            self.swo("solve", "problem.json", *STORE, "--out", out)
            self.swo("check", "problem.json", out, "--out", "checked.json")
            self.assertEqual(self.read("checked.json")["jobs"][0]["end"], self.read("plan.json")["jobs"][0]["end"])
        self.assertEqual(list(self.read("plan.json")["learned"]), ["L"])
        self.swo("check", *STORE)

    def test_a_plant_that_reports_nothing_keeps_its_standards(self):
        plan = self.solve(plant([job | {"done": {"end": job["done"]["end"]}} for job in HISTORY]), *STORE)
        self.assertEqual((plan["jobs"][0]["end"] - plan["jobs"][0]["start"], "learned" in plan), (1000, False))
        self.assertIn("Nothing is learned", self.swo("store", "learned", "plant.db", "--name", "plant").stdout)

    def test_a_value_that_the_problem_states_wins(self):
        self.assertEqual(self.takes(plant(HISTORY, efficiency=1)), 1000)
        self.assertEqual(list(self.solve(plant([]) | {"variability": 0}, *STORE)["learned"]["L"]), ["efficiency"])

    def test_a_job_counts_once_whatever_the_origin_and_the_unit(self):
        self.takes(plant(HISTORY))
        self.takes(plant(HISTORY) | {"time": {"origin": "2026-03-20T07:00", "zone": "UTC"}})
        in_seconds = [job | {"duration": 6000} for job in HISTORY]
        self.solve(plant(in_seconds) | {"time": {"origin": "2026-03-25", "unit": "second"}}, *STORE)
        self.assertEqual(self.observations(), 40)

    def test_a_job_counts_once_where_the_host_begins_at_0_each_night(self):
        for shift in (10_000, 11_440):
            history = [made(number, dated=False) for number in range(5)]
            for job in history:
                job["done"] |= {key: job["done"][key] - shift for key in ("start", "end")}
            self.takes({key: plant(history)[key] for key in ("lines", "jobs")})
        self.assertEqual(self.observations(), 5)

    def test_a_corrected_booking_replaces_the_first_and_an_id_may_be_used_again(self):
        self.takes(plant([made(0, 1250)]))
        self.takes(plant([made(0)]))
        self.assertEqual(self.sql("SELECT actual FROM observations"), [(125 * 60,)])
        self.takes(plant([made(1) | {"id": "old0"}]))
        self.assertEqual(self.observations(), 2)

    def test_a_stoppage_that_a_later_export_has_forgotten_still_counts(self):
        self.takes(plant([made(0, 160)], closed=[{"from": 10, "to": 70}]))
        self.takes(plant([made(0, 160)]))
        self.assertEqual(self.sql("SELECT actual FROM observations"), [(100 * 60,)])

    def test_a_run_teaches_the_store_only_once_it_is_published(self):
        self.assertGreater(self.takes(plant(HISTORY), "--what-if"), 1200)
        self.assertEqual(self.takes(plant([])), 1000)
        self.swo("store", "publish", "plant.db", "--name", "plant", "--run", 1)
        self.assertGreater(self.takes(plant([])), 1200)

    def test_sheets_take_percentages_and_actual_times(self):
        (self.folder / "plant").mkdir()
        for name, text in (("lines", "id;efficiency;variability\nL;80 %;0,2\nM;1,125;\n"),
                           ("settings", "name;value\nvariability;10%\n"),
                           ("jobs", "id;duration;done.line;done.start;done.end\nA;5;L;-9;-1\n")):
            (self.folder / f"plant/{name}.csv").write_text(text)
        self.swo("convert", "plant", "plant.json")
        self.assertEqual(self.read("plant.json"), {
            "format": "swo-problem/1", "variability": 0.1,
            "lines": [{"id": "L", "efficiency": 0.8, "variability": 0.2}, {"id": "M", "efficiency": 1.125}],
            "jobs": [{"id": "A", "duration": 5, "done": {"line": "L", "start": -9, "end": -1}}]})
        for copy in ("again", "again.xlsx"):
            self.swo("convert", "plant.json", copy)
            self.assertEqual(self.swo("convert", copy, "-").stdout, (self.folder / "plant.json").read_text())
        (self.folder / "plant/lines.csv").write_text("id,efficiency\nL,80\n")
        self.assert_fails(2, "could be a percentage", "convert", "plant", "-")
