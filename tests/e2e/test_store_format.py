"""The store's formats: older ones open whole, and the compact one gives back what was saved."""

import json
import shutil
import subprocess

from harness import BIN, ROOT, CommandTest, reference
from hosts import connect, select
from model import load

STORE = ("--store", "plant.db", "--name", "plant")
FIXTURES = sorted((ROOT / "tests/fixtures").glob("store-format-*.db"))
SCHEMA = "SELECT type, name, sql FROM sqlite_master ORDER BY name"
TIMES = ("setup_start", "setup_end", "start", "end")


def contents(path):
    """The columns and the rows of each table and view."""
    with connect(path) as database:
        names = [name for name, in database.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")]
        cursors = {name: database.execute(f"SELECT * FROM {name}") for name in names}
        return {name: ([column[0] for column in cursor.description], sorted(cursor, key=repr))
                for name, cursor in cursors.items()}


class Format(CommandTest):
    def setUp(self):
        super().setUp()
        self.store = self.folder / "plant.db"

    def fresh_copy(self, fixture):
        for file in self.folder.glob("plant.db*"):
            file.unlink()
        shutil.copy(fixture, self.store)

    def export(self, *options):
        return self.swo("store", "export", "plant.db", "--name", "plant", *options).stdout

    def upgrade(self):
        self.swo("store", "prune", "plant.db", "--keep", 1000)

    def test_each_kept_store_is_read_as_it_is_and_the_next_night_builds_on_it(self):
        for fixture in FIXTURES:
            self.fresh_copy(fixture)
            problem, old = json.loads(self.export("--problem")), json.loads(self.export())
            self.assert_sound(problem, old)
            self.swo("store", "backup", "plant.db", "copy.db")
            self.assertEqual([file.read_bytes() for file in self.folder.glob("plant.db*")], [fixture.read_bytes()])
            self.assertEqual(contents(self.folder / "copy.db"), contents(self.store))
            self.assertEqual(select(self.store, "SELECT plant FROM plant_overview ORDER BY 1"),
                             [("bins",), ("plain",), ("plant",), ("slots",)])
            plan = self.solve(problem, *STORE, iterations=0)
            self.assertEqual((plan["warm_start"]["kept"], plan["priorities"]),
                             (len(old["priorities"]), old["priorities"]))

    def test_an_upgrade_keeps_every_table_and_view_with_its_columns_and_rows(self):
        for fixture in FIXTURES:
            self.fresh_copy(fixture)
            select(self.store, "CREATE VIEW hosts_own AS SELECT job, job_end_at FROM run_jobs")
            before = contents(self.store)
            self.upgrade()
            after = contents(self.store)
            self.assertEqual(select(self.store, "PRAGMA user_version"), [(len(FIXTURES),)])
            for name, (columns, rows) in before.items():
                self.assertEqual(after[name][0][:len(columns)], columns, name)
                self.assertCountEqual([row[:len(columns)] for row in after[name][1]], rows, name)
            self.solve(json.loads(self.export("--problem")), *STORE)
            self.assertEqual(select(self.store, "SELECT count(*) FROM hosts_own WHERE job_end_at IS NULL"),
                             [(sum(row[1] is None for row in before["hosts_own"][1]),)])
            self.swo("store", "prune", "plant.db", "--keep", 0)
            self.assertEqual(select(self.store, "PRAGMA foreign_key_check"), [])
            self.assertEqual(select(self.store, "SELECT count(*) FROM run_solutions"), [(4,)])

    def test_the_newest_kept_store_has_the_present_schema(self):
        """If this fails before a release, run tests/fixtures/make-store."""
        self.solve({"lines": [], "jobs": []}, *STORE)
        self.assertEqual(select(FIXTURES[-1], SCHEMA, "ro"), select(self.store, SCHEMA))

    def test_runs_that_a_killed_release_1_0_left_in_its_log_are_kept(self):
        self.fresh_copy(FIXTURES[0])
        with connect(self.store) as database:
            database.execute("UPDATE plants SET name = 'renamed' WHERE name = 'plain'")
            left = {name: (self.folder / name).read_bytes() for name in ("plant.db", "plant.db-wal")}
        for open_it in (lambda: None, self.upgrade):
            for name, bytes_ in left.items():
                (self.folder / name).write_bytes(bytes_)
            open_it()
            self.assertIn("renamed", self.swo("store", "list", "plant.db").stdout)

    def assert_given_back(self, problem, compact=True):
        name = self.write("problem.json", problem)
        text = self.swo("solve", name, "--iterations", 0, "--out", "-", *STORE, "--publish", status=(0, 3)).stdout
        run = "(SELECT max(id) FROM runs)"
        self.assertEqual(select(self.store, f"SELECT json FROM run_solutions WHERE run_id = {run}"), [(text,)])
        self.assertEqual(self.export("--problem"), self.swo("convert", name, "-").stdout)
        jobs = json.loads(text)["jobs"]
        rows = select(self.store, "SELECT job, line, setup_start, setup_end, job_start, job_end, setup_start_at, "
                                  f"setup_end_at, job_start_at, job_end_at FROM run_jobs WHERE run_id = {run}")
        self.assertCountEqual(rows, [(job["id"], job["line"], *(job[time] for time in TIMES),
                                      *(job.get(time + "_at") for time in TIMES)) for job in jobs])
        is_compact = f"SELECT before_jobs IS NOT NULL FROM stored_solutions WHERE run_id = {run}"
        self.assertEqual(select(self.store, is_compact), [(compact and bool(jobs),)])

    def test_every_field_is_given_back_from_the_compact_form(self):
        """If the last assertion fails, the view run_solutions no longer writes a job as the solution does."""
        problems = [load(ROOT / "tests/packaging/whole-format.json")]
        for seed in range(6):
            features = ["calendars", "dates", "replanning", "coupling"][:seed]
            command = [BIN / "print_random_problem", str(seed), "12", "3", *features]
            problems.append(json.loads(subprocess.run(command, check=True, capture_output=True).stdout))
        for problem in problems:
            self.assert_given_back(problem)
            self.assert_given_back(problem)

    def test_the_views_show_orders_waiting_and_missed_lags(self):
        self.solve({"lines": [{"id": "L"}], "jobs": [
            {"id": "A", "running": {"line": "L", "remaining": 2}},
            {"id": "B", "order": "O-1", "duration": 1, "release": 9, "after": [{"job": "A", "max_lag": 3}]},
            {"id": "C", "order": "O-2", "durations": {}, "skip_cost": 1}]}, *STORE)
        for query, rows in (("job, job_order FROM published_schedule", [("A", None), ("B", "O-1")]),
                            ("job, job_order FROM published_unscheduled", [("C", "O-2")]),
                            ("job, kind, amount FROM published_violations", [("B", "max_lag", 4)]),
                            ("value FROM run_terms WHERE term = 'waiting'", [(7,)])):
            self.assertCountEqual(select(self.store, "SELECT " + query), rows)

    def test_odd_names_and_dates_are_given_back(self):
        def problem(name, origin="2026-03-02", zone="UTC", unit="minute"):
            meta = {"a": 1, "end": '", "meta": }', "planned": [name]}
            jobs = [{"id": name + str(n), "duration": 70, "meta": meta} for n in range(3)]
            return {"time": {"origin": origin, "zone": zone, "unit": unit}, "lines": [{"id": name}], "jobs": jobs}

        for name in ('1/2" pipe\\', 'a", "end": 1, "planned": {', "工場 %s"):
            self.assert_given_back(problem(name))
            self.assert_given_back(problem(name))
        for clock in (("2026-03-29T00:30", "Europe/Berlin"), ("2026-10-31", "America/St_Johns", "hour"),
                      ("2026-03-02T06:00:00.25", "Asia/Kathmandu", "second"), ("0001-01-01", "Europe/Paris")):
            self.assert_given_back(problem("L", *clock))
        self.assert_given_back(problem("two\nlines"), compact=False)
        self.assert_given_back({"lines": [], "jobs": []})

    def test_night_follows_night_with_an_origin_in_local_mean_time(self):
        for zone, release in (("Europe/Paris", 10), ("Europe/Paris", 66_000_000), ("America/Caracas", 66_000_000)):
            problem = {"time": {"origin": "1900-01-01", "zone": zone}, "lines": [{"id": "L"}],
                       "jobs": [{"id": "A", "duration": 5, "release": release}]}
            self.assert_given_back(problem)
            plan = self.solve(problem, *STORE)
            self.assertEqual(plan["jobs"][0]["planned"], {"line": "L", "start": release, "end": release + 5})
            self.swo("check", "problem.json", self.write("plan.json", plan))
        self.assertEqual(select(self.store, "SELECT origin FROM run_overview WHERE run = 1"),
                         [("1900-01-01T00:00:00+00:09:21",)])

    def test_a_night_of_3000_jobs_adds_at_most_700_kb_even_if_every_time_changes(self):
        problem = reference("make_plant.py", "--jobs", 3000, "--lines", 30, "--calendars")
        sizes = []
        for _ in range(3):
            for job in problem["jobs"]:
                job["due"] += 1441
            self.swo("solve", self.write("problem.json", problem), "--iterations", 0, *STORE, status=(0, 3))
            sizes.append(self.store.stat().st_size)
        self.assertLess(sizes[2] - sizes[0], 2 * 700_000)
        self.swo("store", "prune", "plant.db", "--keep", 1)
        self.assertEqual(select(self.store, "SELECT count(*) FROM stored_texts"),
                         select(self.store, "SELECT count(DISTINCT text_id) FROM stored_problem_pieces"))
        self.assertEqual(self.export("--problem"), self.swo("convert", "problem.json", "-").stdout)
