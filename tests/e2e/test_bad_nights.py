"""A bad night is saved but held back, and an ordinary one never is."""

import json
import os
import resource
import signal
import subprocess

from harness import BIN, ROOT, CommandTest, reference, wait_until
from hosts import select

STORE = ("--store", "plant.db", "--name", "plant")


def plant(ids, now=None, dated=True):
    """One line, on which each job takes an hour."""
    problem = {"lines": [{"id": "L"}], "jobs": [{"id": name, "duration": 60} for name in ids]}
    return problem | ({"time": {"origin": "2026-03-02T06:00"}} if dated else {}) | ({"now": now} if now else {})


class Nights(CommandTest):
    def sql(self, statement):
        return select(self.folder / "plant.db", statement, "ro")

    def night(self, problem, *options, status=0, **more):
        return self.swo("solve", self.write("tonight.json", problem), "--iterations", 5, "--threads", 1, *STORE,
                        "--out", "plan.csv", *options, status=(status,), **more)

    def outputs(self):
        return self.sql("SELECT * FROM published_schedule"), (self.folder / "plan.csv").read_bytes()

    def assert_held(self, problem, words):
        before = self.outputs()
        message = self.night(problem, "--quiet", status=4).stderr
        [(run, reason)] = self.sql("SELECT max(run), held_back FROM run_overview")
        self.assertIn(words, reason)
        for part in (reason, "--publish", f'swo store publish "plant.db" --name "plant" --run {run}'):
            self.assertIn(part, message)
        self.assertEqual(self.outputs(), before)


class BadNights(Nights):
    def test_an_export_without_jobs_or_lines(self):
        for dated in (True, False):
            self.night(plant("ABCD", dated=dated), "--publish")
            self.assert_held(plant("", dated=dated), "places no job")
            self.assert_held(plant("", dated=not dated), "places no job")
            self.assert_held(plant("ABCD", 900, dated) | {"lines": []}, "places no job")

    def test_another_plants_file(self):
        self.night(plant("ABCD"))
        self.assert_held(plant("WXYZ"), "lacks 4 of the 4 jobs")
        self.assert_held(plant("WXYZ", dated=False), "lacks 4 of the 4 jobs")
        self.night(plant("ABCD", dated=False), "--publish")
        self.assert_held(plant("WXYZ", 30, dated=False), "lacks 4 of the 4 jobs")

    def test_more_than_half_of_the_work_ahead_is_gone(self):
        self.night(plant("ABCDEF"))
        turns = [job for job, in self.sql("SELECT job FROM published_schedule ORDER BY position")]
        self.assert_held(plant(turns[:3], 120), "lacks 3 of the 4 jobs")
        self.night(plant(turns[2:4], 120))

    def test_yesterdays_file(self):
        berlin = {"origin": "2026-03-03T06:00", "zone": "Europe/Berlin", "unit": "hour"}
        self.night(plant("ABCD", "2026-03-03T08:00") | {"time": berlin})
        self.assert_held(plant("ABCD", "2026-03-03T06:59Z"), "is already 2026-03-03 07:00")
        self.night(plant("ABCD", "2026-03-03T07:00Z"))
        self.night(plant("ABCD", 100, dated=False))
        self.assert_held(plant("ABCD", 99, dated=False), 'its "now" is 99')

    def long_run(self, problem):
        """It has attached once it has written a checkpoint."""
        process = self.start("solve", self.write("long.json", problem), "--time", "none", "--threads", 1, *STORE,
                             "--out", "plan.csv")
        wait_until(lambda: self.sql("SELECT 1 FROM runs WHERE NOT finished"))
        return process

    def stop_and_assert_held(self, process, words):
        before = self.outputs()
        process.send_signal(signal.SIGTERM)
        self.assertIn(words, process.communicate()[1])
        self.assertEqual((process.returncode, self.outputs()), (4, before))

    def test_the_older_of_two_overlapping_runs(self):
        problem = reference("make_plant.py", "--jobs", 100, "--lines", 4)
        self.night(problem)
        older = self.long_run(problem)
        self.night(problem | {"jobs": problem["jobs"][1:]})
        self.stop_and_assert_held(older, "on newer data")

    def test_a_run_that_is_stopped_while_it_has_violations(self):
        problem = reference("make_plant.py", "--jobs", 100, "--lines", 4)
        self.night(problem)
        problem["jobs"][0]["deadline"] = 0
        self.stop_and_assert_held(self.long_run(problem), "cancelled")
        self.night(problem, status=3)

    def test_no_run_builds_on_it_nor_on_its_checkpoint(self):
        problem = reference("make_plant.py", "--jobs", 100, "--lines", 4) | {"now": 10}
        self.night(problem)
        self.assert_held(problem | {"jobs": []}, "places no job")
        stale = self.long_run(problem | {"now": 0, "jobs": problem["jobs"][:80]})
        stale.kill()
        stale.wait()
        self.swo("store", "prune", "plant.db", "--keep", 1)
        self.assertEqual(self.solve(problem, *STORE)["warm_start"]["kept"], 100)

    def test_it_can_be_published_all_the_same(self):
        self.night(plant("ABCD"))
        self.assert_held(plant("XY"), "lacks")
        self.assertIn("lacks 4", self.swo("store", "list", "plant.db", "--name", "plant").stdout)
        self.swo("store", "publish", "plant.db", "--name", "plant", "--run", 2)
        self.assertEqual(self.solve(plant("XY"), *STORE)["warm_start"]["kept"], 2)
        self.night(plant(""), "--publish")
        self.assertEqual(self.sql("SELECT count(*) FROM published_schedule"), [(0,)])
        self.assertEqual(len((self.folder / "plan.csv").read_text().splitlines()), 1)

    def test_a_what_if_is_written_whatever_it_holds(self):
        self.night(plant("ABCD"))
        self.night(plant("X"), "--what-if")
        self.assertIn("L,1,X", (self.folder / "plan.csv").read_text())

    def test_a_store_that_cannot_be_written_does_not_let_it_through(self):
        self.night(plant("ABCD"))
        before = self.outputs()
        done = self.night(plant(""), status=1,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (33000, 33000)))
        self.assertIn("places no job", done.stderr)
        self.assertEqual(self.outputs(), before)


class OrdinaryNights(Nights):
    def test_a_month_of_them(self):
        problem = reference("make_plant.py", "--jobs", 80, "--lines", 4, "--calendars")
        for _ in range(31):
            self.write("plan.json", self.solve(problem, *STORE, iterations=5))
            problem = reference("next_night.py", self.folder / "problem.json", self.folder / "plan.json")
            problem["frozen_until"] = problem["now"] + 480
        self.assertEqual(self.sql("SELECT count(*), count(held_back) FROM run_overview"), [(31, 0)])

    def test_a_small_plant_that_finishes_everything_each_day(self):
        days = ("AB", "CDE", "", "F", "GH")
        for day, ids in enumerate(days):
            self.night(plant(ids, 1440 * day))
        for day, ids in enumerate(days):
            self.night(plant(ids) | {"time": {"origin": f"2026-04-0{day + 1}T06:00"}})
        for day, ids in enumerate(days):
            self.night(plant(ids, 1440 * day, dated=False), *(["--publish"] if day == 0 else []))

    def test_a_host_without_dates_that_begins_at_0_each_night(self):
        for ids in ("AB", "CD", "DEF"):
            self.night(plant(ids, dated=False))

    def test_work_that_was_finished_early_and_is_marked_so(self):
        self.night(plant("ABCD"))
        self.night(plant("", 60) | {"jobs": [{"id": name, "done": True} for name in "ABCD"]})

    def test_a_monday_after_a_holiday(self):
        """The plant has worked on Thursday alone, and most of the published plan is gone."""
        calendar = {"id": "days", "closed": [{"from": "2026-04-03", "to": "2026-04-03"}],
                    "weekly": [{"days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "22:00"}]}
        works = {"calendars": [calendar], "lines": [{"id": "L", "calendar": "days"}]}
        self.night(plant(range(20), "2026-04-02T04:30") | works)
        left = [job for job, in self.sql("SELECT job FROM published_schedule WHERE job_end_at > '2026-04-06'")]
        self.assertEqual(len(left), 4)
        self.night(plant([*left, "new"], "2026-04-06T04:30") | works)


class ExampleJob(Nights):
    def job(self, problem):
        self.write("tonight.json", problem)
        return subprocess.run([ROOT / "docs/examples/nightly/plan-tonight", self.folder, "--iterations", "1"],
                              env={"PATH": f"{BIN}:{os.environ['PATH']}"}, capture_output=True, text=True)

    def files(self, *names):
        return [(self.folder / name).read_bytes() for name in names]

    def test_it_fails_on_a_bad_night(self):
        self.job(plant("ABCD"))
        before = self.files("plan.json", "backup.db")
        self.assertEqual(self.job(plant("")).returncode, 4)
        self.assertEqual(self.files("plan.json", "backup.db"), before)
        self.assertIn("\nSuccessExitStatus=3\n", (ROOT / "docs/examples/nightly/swo-plan@.service").read_text())

    def test_it_stops_if_its_store_is_gone_and_goes_on_after_a_restore(self):
        self.job(plant("ABCD"))
        store = self.folder / "plant.db"
        for lose in (lambda: store.write_bytes(b""), store.unlink):
            before = self.files("plan.json", "backup.db")
            lose()
            done = self.job(plant("ABCD"))
            self.assertEqual((done.returncode, self.files("plan.json", "backup.db")), (1, before))
            self.assertIn("swo store restore plant.db --from backup.db", done.stderr)
            self.swo("store", "restore", "plant.db", "--from", "backup.db")
            self.assertEqual(self.job(plant("ABCD")).returncode, 0)
        self.assertEqual(self.sql("SELECT count(*) FROM runs"), [(3,)])


class Thaw(Nights):
    def test_thawed_jobs_are_listed_in_the_summary_the_plan_and_the_store(self):
        problem = json.loads((ROOT / "tests/cases/thaw-after-a-breakdown.json").read_text())
        self.assertIn("2 frozen jobs thawed: a/mill, a/qa", self.night(problem).stderr)
        self.assertEqual(self.solve(problem)["thawed"], ["a/mill", "a/qa"])
        self.assertEqual(self.sql("SELECT job FROM published_schedule WHERE thawed ORDER BY job"),
                         [("a/mill",), ("a/qa",)])
