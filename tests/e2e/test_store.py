"""The nightly run, and what can go wrong with its file."""

import datetime
import json
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import time
import zoneinfo

from harness import BIN, EXAMPLE, ROOT, reference, wait_until
from model import load
from store_harness import NIGHT, STORE, StoreTest


class Store(StoreTest):
    def test_night_follows_night_while_orders_and_lines_come_and_go(self):
        problem = reference("make_plant.py", "--jobs", 120, "--lines", 4, "--calendars")
        problem["objective"]["line_change"] = 50
        plan = self.solve(problem, *STORE)
        for night in range(3):
            problem = reference("next_night.py", self.folder / "problem.json",
                                self.folder / self.write("plan.json", plan))
            problem["frozen_until"] = problem["now"] + 480
            problem["lines"].append({"id": f"new-{night}"})
            before, plan = {job["id"]: job for job in plan["jobs"]}, self.solve(problem, *STORE)
            report, ids = plan["warm_start"], {job["id"] for job in problem["jobs"]}
            self.assertEqual((report["new"], report["dropped"]), (len(ids - before.keys()), len(before.keys() - ids)))
            self.assertGreater(report["kept"], 80)
            for job in (job for job in plan["jobs"] if job["id"] in before):
                self.assertEqual(job["planned"], {key: before[job["id"]][key] for key in ("line", "start", "end")})
        self.assertEqual(sorted(self.sql("SELECT job, line, job_start_at FROM published_schedule")),
                         sorted((job["id"], job["line"], job["start_at"]) for job in plan["jobs"]))

    def test_the_origin_and_the_unit_may_change_between_nights(self):
        problem = {
            "time": {"origin": "2026-03-28T06:00", "unit": "hour", "zone": "Europe/Berlin"}, "lines": [{"id": "L"}],
            "jobs": [{"id": "A", "duration": 2, "release": "2026-03-29T12:00"}]}
        self.solve(problem, *STORE)
        problem["time"] |= {"origin": "2026-03-29T06:00", "unit": "minute"}
        self.assertEqual(self.solve(problem, *STORE)["jobs"][0]["planned"], {"line": "L", "start": 360, "end": 480})

    def test_the_commands_list_show_export_publish_prune_and_back_up(self):
        plan = self.solve(load(EXAMPLE), *STORE)
        self.assertIn("not published", self.swo(*NIGHT, "--what-if").stdout)
        plant = ("plant.db", "--name", "plant")
        self.assertRegex(self.swo("store", "list", "plant.db").stdout, r"\nplant +schedule +2 +2 +1 ")
        self.assertEqual(len(self.swo("store", "list", *plant).stdout.splitlines()), 3)
        self.assertIn(plan["jobs"][0]["end_at"], self.swo("store", "show", *plant).stdout)
        self.assertEqual(json.loads(self.swo("store", "export", *plant).stdout), plan)
        self.swo("store", "export", *plant, "--problem", "--out", "exported.json")
        self.assert_sound(self.read("exported.json"), plan)
        self.swo("store", "publish", *plant, "--run", "latest")
        self.assertIn("Removed 1 run", self.swo("store", "prune", "plant.db", "--keep", 0).stderr)
        self.swo("store", "backup", "plant.db", "copy.db")
        self.assertEqual(self.sql("SELECT run, published FROM run_overview", "copy.db"), [(2, 1)])
        self.assert_fails(2, "no run 1", "store", "show", *plant, "--run", 1)

    def test_the_example_job_runs_twice(self):
        shutil.copy(EXAMPLE, self.folder / "tonight.json")
        for _ in range(2):
            subprocess.run([ROOT / "docs/examples/nightly/plan-tonight", self.folder, "--iterations", "20"], check=True,
                           env={"PATH": f"{BIN}:{os.environ['PATH']}"})
        self.assertIn("change", (self.folder / "changes.txt").read_text())
        self.assertEqual(self.sql("SELECT count(*) FROM runs", "backup.db"), [(2,)])

    def test_the_example_job_saves_and_backs_up_when_systemd_stops_it(self):
        shutil.copy(EXAMPLE, self.folder / "tonight.json")
        self.swo(*NIGHT)
        command = [ROOT / "docs/examples/nightly/plan-tonight", self.folder, "--time", "100", "--threads", "1"]
        job = subprocess.Popen(command, env={"PATH": f"{BIN}:{os.environ['PATH']}"}, start_new_session=True)
        wait_until(lambda: self.sql("SELECT 1 FROM runs WHERE NOT finished"))
        os.killpg(job.pid, signal.SIGTERM)
        self.assertEqual(job.wait(), 0)
        self.assertEqual(self.sql("SELECT stopped_by FROM run_overview WHERE published", "backup.db"), [("cancel",)])

    def test_the_example_timer_has_a_time_that_occurs_once_every_night_everywhere(self):
        timer = (ROOT / "docs/examples/nightly/swo-plan@.timer").read_text()
        hour, minute = map(int, re.search(r"OnCalendar=\S+ (\d+):(\d+)", timer).groups())
        self.assertIn(f"{minute} {hour} * * * plan-tonight", (ROOT / "docs/nightly.md").read_text())
        nights = [datetime.datetime(2026, 1, 1, hour, minute) + datetime.timedelta(days) for days in range(365)]
        for zone in map(zoneinfo.ZoneInfo, zoneinfo.available_timezones()):
            odd = [night for night in nights if zone.utcoffset(night) != zone.utcoffset(night.replace(fold=1))]
            self.assertEqual(odd, [], zone)

    def test_a_kill_at_any_moment_loses_nothing_that_was_saved(self):
        began = time.monotonic()
        self.swo("solve", EXAMPLE, "--iterations", 0, "--store", "timing.db", "--name", "plant")
        length, rng, saved = time.monotonic() - began, random.Random(1), 0
        for attempt in range(60):
            if attempt < 30:
                for file in self.folder.glob("plant.db*"):
                    file.unlink()
                saved = 0
            process = self.start(*NIGHT)
            time.sleep(rng.uniform(0, length * 1.1))
            process.kill()
            saved += process.wait() == 0
            self.swo(*NIGHT)
            saved += 1
            self.assert_whole(saved)

    def test_a_killed_run_is_resumed_from_its_checkpoint_but_not_published(self):
        self.swo(*NIGHT)
        process = self.start("solve", EXAMPLE, "--time", "none", *STORE)
        wait_until(lambda: self.sql("SELECT 1 FROM runs WHERE NOT finished"))
        process.kill()
        process.wait()
        [(cost, published)] = self.sql("SELECT cost, published FROM run_overview WHERE NOT finished")
        self.assertEqual((self.solve(load(EXAMPLE), *STORE, iterations=0)["cost"], published), (cost, 0))

    def test_a_run_is_saved_before_its_plan_waits_in_a_fifo(self):
        self.swo(*NIGHT)
        os.mkfifo(self.folder / "plan.json")
        process = self.start(*NIGHT, "--out", "plan.json")
        wait_until(lambda: self.sql("SELECT count(*) FROM runs") == [(2,)])
        self.assertEqual((self.read("plan.json")["status"], process.wait()), ("feasible", 0))

    def test_with_no_room_to_save_the_plan_still_arrives(self):
        self.swo(*NIGHT)
        done = self.swo(*NIGHT, "--out", "-", status=(1, ),
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40000, 40000)))
        self.assertIn("what was saved before is safe", done.stderr)
        self.assert_sound(load(EXAMPLE), json.loads(done.stdout))
        self.assert_whole(1)

    def test_a_read_only_folder_can_be_read_and_the_plan_still_arrives(self):
        self.swo(*NIGHT)
        shutil.copy(EXAMPLE, self.folder)
        (self.folder / "plant.db").chmod(0o666)
        self.sql("SELECT * FROM plants")  # which deletes the log, so that a save would have to make one
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o700)
        # Root is held to the folder's mode only once it has given up its capabilities.
        limits = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if os.geteuid() == 0 else []

        def swo(*arguments):
            return subprocess.run([*limits, BIN / "swo", *map(str, arguments)], cwd=self.folder, capture_output=True,
                                  text=True)

        self.assertIn("feasible", swo("store", "list", "plant.db").stdout)
        done = swo("solve", EXAMPLE.name, "--iterations", 0, *STORE, "--out", "-")
        self.assertEqual((done.returncode, json.loads(done.stdout)["warm_start"]["kept"]), (1, 297))
        self.assertIn("read-only", done.stderr)

    def test_processes_share_a_store_from_its_first_moment(self):
        processes = [
            self.start("solve", EXAMPLE, "--iterations", 0, "--store", "plant.db", "--name", n % 3) for n in range(8)]
        self.assertEqual([(process.communicate()[1], process.returncode) for process in processes], [("", 0)] * 8)
        self.assert_whole(8)

    def test_a_report_that_is_reading_does_not_hold_up_the_run(self):
        self.swo(*NIGHT)
        with self.connect() as report:
            report.execute("BEGIN")
            report.execute("SELECT * FROM published_schedule").fetchone()
            self.swo(*NIGHT)
        self.assert_whole(2)

    def test_a_file_that_is_not_ours_is_not_touched(self):
        self.swo("solve", EXAMPLE, "--iterations", 0, "--store", "ours.db", "--name", "plant")
        self.sql("PRAGMA journal_mode = WAL")
        self.sql("CREATE TABLE theirs (x)")
        for contents in ((self.folder / "plant.db").read_bytes(), b"order;due\n", b"\n", b"\0", b"\0" * 5000):
            (self.folder / "plant.db").write_bytes(contents)
            self.assert_refused_untouched("not a libswo store", *NIGHT)
            self.assert_fails(1, "not a libswo store", "store", "backup", "ours.db", "plant.db")
            self.assertEqual((self.folder / "plant.db").read_bytes(), contents)

    def test_the_logs_index_ends_with_a_page_of_memory_so_that_read_only_clients_can_map_it(self):
        self.swo(*NIGHT)
        spy = self.spy() | {"SPY_PAGE_SIZE": "65536"}
        for _ in ("as it was left", "made anew"):
            self.swo(*NIGHT, env=spy)
            self.assertEqual((self.folder / "plant.db-shm").stat().st_size, 65536)
            (self.folder / "plant.db-shm").unlink()

    def test_a_store_from_a_newer_version_is_not_touched(self):
        self.swo(*NIGHT)
        self.sql("PRAGMA user_version = 99")
        self.assert_refused_untouched("newer version", *NIGHT)
