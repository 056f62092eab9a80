"""Frames, and the values of pandas and NumPy, mean what their users mean."""

import os
import re
import shutil
from datetime import date

import numpy as np
import pandas as pd

import swo
from plants import BERLIN, CABLE_PLANT, EXAMPLES, FIXTURES, ROOT, PackageTest, load, small_plant

LINES = [{"id": "L1"}, {"id": "L2"}]


def problem_of(jobs, **others):
    return swo.Problem({"time": BERLIN, "lines": LINES, "jobs": jobs, **others})


def field_of(name, column, **others):
    """What the library makes of one column of the jobs."""
    ids = [f"J{number}" for number in range(len(column))]
    jobs = pd.DataFrame({"id": ids, "duration": 1}).assign(**{name: column})
    return [job.get(name) for job in problem_of(jobs, **others).to_dict()["jobs"]]


def first_plan(problem):
    return [(job.id, job.line, job.start, job.end, job.due) for job in swo.solve(problem, iterations=0).jobs]


class Input(PackageTest):
    def test_sheets_that_pandas_has_read_give_the_plan_of_their_folder(self):
        for folder in (EXAMPLES / "cable-plant", EXAMPLES / "sheets"):
            frames = {path.stem: pd.read_csv(path) for path in folder.iterdir()}
            self.assertEqual(first_plan(frames), first_plan(folder))
            self.assertEqual(first_plan({name: frame.convert_dtypes() for name, frame in frames.items()}),
                             first_plan(folder))

    def test_any_list_of_a_problem_may_be_a_frame(self):
        for path, names in ((CABLE_PLANT, ["jobs"]), (EXAMPLES / "routed-plant.json", ["jobs", "resources"]),
                            (FIXTURES / "whole-format.json", ["jobs"]), (EXAMPLES / "service/plant.json", ["lines"])):
            problem = load(path)
            frames = {name: pd.DataFrame(problem[name]) for name in names}
            self.assertEqual(first_plan({**problem, **frames}), first_plan(problem), path)
            records = {name: frame.to_dict("records") for name, frame in frames.items()}
            self.assertEqual(first_plan({**problem, **records}), first_plan(problem), path)

    def test_ids_are_text(self):
        for column in ([7.0, np.nan], pd.array([7, None], "Int64"), pd.Categorical([7.0, None]), [np.int8(7), pd.NA],
                       pd.array(["7", None], "string"), np.array([7, np.nan], "float32")):
            self.assertEqual(field_of("family", column), ["7", None])
        self.assertEqual(field_of("id", [2 ** 62 + 1, 7]), [str(2 ** 62 + 1), "7"])
        self.assertEqual(field_of("family", ['a,"b"\nc', "007", "größe"]), ['a,"b"\nc', "007", "größe"])
        self.assertIn("rounded", str(self.refusal(field_of, "id", [float(2 ** 62)])))
        self.assertEqual(field_of("after", [np.nan, "J0", ["J0", "J1"], np.array([]), [{"job": "J0", "lag": 5}, "J1"]]),
                         [None, ["J0"], ["J0", "J1"], None, [{"job": "J0", "lag": 5}, "J1"]])

    def test_numbers_and_flags(self):
        self.assertEqual(field_of("weight", [1.125, 1e-7, np.nan]), [1.125, 1e-7, None])
        self.assertEqual(field_of("weight", [1.125, "2,5"]), [1.125, 2.5])
        self.assertEqual(field_of("weight", [1.125], settings={"decimal": "comma", "separator": ";"}), [1.125])
        self.assertEqual(field_of("weight", np.array([0.1], "float32")), [0.1])
        self.assertEqual(field_of("uninterrupted", pd.array([True, False, None], "boolean")), [True, None, None])

    def test_timedeltas(self):
        self.assertEqual(field_of("duration", pd.to_timedelta([1.1, 49], unit="h")), [66, 2940])
        self.assertEqual(field_of("due", pd.to_timedelta(["2h", None, "-1h"])), [120, None, -60])
        negative = pd.to_timedelta([1, 1, -1], unit="h")
        self.assertRegex(str(self.refusal(field_of, "duration", negative)), "row 2.*negative")
        self.assertEqual(field_of("duration", [np.timedelta64(2, "h"), 5]), [120, 5])
        self.assertEqual(field_of("duration", pd.to_timedelta([90.5], unit="s"), round_up=True), [2])
        self.assertRegex(str(self.refusal(field_of, "duration", pd.to_timedelta([90], unit="s"))), "whole.*round_up")

    def test_timestamps(self):
        def dues(column):
            jobs = pd.DataFrame({"id": range(len(column)), "duration": 1, "due": column})
            plan = swo.solve(problem_of(jobs), iterations=0)
            return [plan.job(number).due for number in jobs.id]

        naive = pd.to_datetime(["2026-03-02 07:00", "2026-03-03 00:00", None])
        for column in (naive, naive.tz_localize("Europe/Berlin"), naive.astype(object), pd.Categorical(naive),
                       naive.tz_localize("Europe/Berlin").tz_convert("Asia/Tokyo"), list(naive.to_numpy())):
            self.assertEqual(dues(column), [60, 1080, None])
        days = pd.to_datetime(["2026-03-02", None])
        for column in (days, days.astype(object), days.to_period("D"), [date(2026, 3, 2), None]):
            self.assertEqual(dues(column), [1080, None])
        self.assertEqual(dues(days.tz_localize("Europe/Berlin")), [-360, None])
        twice = pd.date_range("2026-10-25 00:30", periods=2, freq="60min", tz="UTC").tz_convert("Europe/Berlin")
        self.assertEqual(np.diff(dues(twice)), [60])

    def test_a_period_that_ends_at_midnight(self):
        def closed(start, end):
            periods = pd.DataFrame({"line": ["L1"], "from": pd.to_datetime([start]), "to": pd.to_datetime([end])})
            return problem_of([], closed=periods).to_dict()["lines"][0]["closed"][0]["to"]

        self.assertEqual(closed("2026-03-03 14:00", "2026-03-04"), "2026-03-04T00:00:00")
        self.assertEqual(closed("2026-03-03", "2026-03-03"), "2026-03-03")
        self.assertEqual(self.refusal(closed, "2026-03-03", "2026-03-04").place, 'frame "closed", column to')

    def test_a_zoned_origin_gives_the_zone_and_a_naive_one_takes_no_zoned_times(self):
        origin = pd.Timestamp("2026-03-02 06:00", tz="Europe/Berlin")
        jobs = pd.DataFrame({"id": ["A"], "duration": 1, "due": pd.Timestamp("2026-04-02 06:00")})
        for given in (jobs, jobs.to_dict("records")):
            self.assertEqual(swo.solve(problem_of(given, time={"origin": origin})).jobs[0].due, 31 * 1440 - 60)
        failure = self.refusal(problem_of, jobs.assign(due=origin), time={"origin": origin.tz_localize(None)})
        self.assertRegex(str(failure), 'frame "jobs", row 0, column due: .*time.zone')

    def test_numpy_in_a_dict(self):
        job = {"id": np.float64(7), "durations": pd.Series({"L1": 5, "L2": np.nan}), "weight": np.float32(0.1),
               "due": np.datetime64("2026-03-03"), "release": np.datetime64("2026-03-02T07:00", "ns"),
               "deadline": pd.NaT, "uninterrupted": np.True_, "order": pd.NA, "family": np.str_("a")}
        times = np.array([[0, 1], [2, 0]]).astype("m8[h]").astype("m8[ns]")
        problem = problem_of([job], changeovers=[{"matrix": {"values": pd.Index(["a", "b"]), "time": times}}])
        self.assertEqual(problem.job(np.int64(7)), {
            "id": "7", "durations": {"L1": 5}, "weight": 0.1, "due": "2026-03-03", "release": "2026-03-02T07:00:00",
            "uninterrupted": True, "family": "a"})
        self.assertEqual(problem.to_dict()["changeovers"][0]["matrix"]["time"], [[0, 60], [120, 0]])

    def test_a_time_limit_may_be_a_timedelta(self):
        for limit in (pd.Timedelta("10ms"), np.timedelta64(10 ** 7, "ns"), np.float32(0.01)):
            self.assertEqual(swo.solve(CABLE_PLANT, time=limit).summary.stopped_by, "time")
            self.assertEqual(swo.Solver(CABLE_PLANT, time=limit).solve().summary.stopped_by, "time")
        for limit in (pd.NaT, BERLIN):
            self.assertEqual(self.refusal(swo.solve, CABLE_PLANT, time=limit).place, "time")

    def test_an_index_is_read_if_it_holds_data(self):
        jobs = pd.DataFrame({"id": ["A", "B"], "family": [1, 0], "duration": 5, "due": [5, 50], "lines": "L1"})
        matrix = pd.DataFrame([[0, 10], [20, 0]])
        rules = pd.DataFrame({"from": [0, 1], "to": [1, 0], "time": [10, 20]})
        for given in (jobs[::-1], jobs.set_index("id"), jobs.set_index("id", drop=False),
                      jobs.set_index("id").rename_axis(None), jobs.set_index(["family", "id"])):
            for changeovers in (matrix, rules, rules.pivot(index="from", columns="to", values="time")):
                self.assertEqual(first_plan(problem_of(given, changeovers=changeovers)),
                                 [("A", "L1", 0, 5, 5), ("B", "L1", 25, 30, 50)])
        durations = pd.DataFrame({"L1": [3, np.nan], "L2": [np.nan, 4]}, index=["A", "B"])
        self.assertEqual(problem_of(jobs[["id"]], durations=durations).job("B")["durations"], {"L2": 4})

    def test_an_error_names_the_frame_the_row_and_the_column(self):
        jobs = pd.DataFrame({"id": ["A", None, "B", "C"], "duration": [1, None, -1, 2.5]}, index=[40, 30, 20, 10])
        failure = self.refusal(problem_of, jobs)
        self.assertEqual(sorted(line.split(":")[0] for line in str(failure).splitlines()),
                         ['frame "jobs", row 10, column duration', 'frame "jobs", row 20, column duration'])
        self.assertTrue(str(failure).startswith(failure.place + ":"))
        twice = pd.concat([jobs[:1], jobs[:1]])
        self.assertRegex(str(self.refusal(problem_of, twice)), r"row 40 \(position 1\), column id: .*repeated")
        self.assertRegex(str(self.refusal(problem_of, jobs[:1].assign(deadlin=5))), '^frame "jobs", column deadlin')
        lines = pd.DataFrame([{"id": "L1", "closed": [{"from": 0, "to": 5}]}])
        self.assertEqual(self.refusal(problem_of, [], lines=lines).place, 'frame "lines", row 0, column closed')
        self.assertIn('did you mean "objective', str(self.refusal(problem_of, jobs[:1], objectve={"makespan": 1})))
        self.assertRaisesRegex(TypeError, "by name", swo.solve, jobs)

    def test_doubts_are_not_lost_between_lists_and_frames(self):
        jobs, calendars = pd.DataFrame({"id": ["A"], "duration": 1}), [{"id": "c", "open": [{"from": 0, "to": 9}]}]
        self.assertIn("unused_calendars", str(self.refusal(problem_of, jobs, calendars=calendars)))
        problem = problem_of(jobs, calendars=calendars, accept=["unused_calendars"])
        self.assertEqual(problem.to_dict()["accept"], ["unused_calendars"])

    def test_frames_are_imported_as_their_files_are(self):
        paths, settings = sorted((EXAMPLES / "exports").iterdir()), {"time.origin": pd.Timestamp("2026-03-02 06:00")}
        frames = {path.stem: pd.read_csv(path, dtype={"Order No.": str}, skiprows=2 * (path.stem == "orders"))
                  for path in paths}
        frames["orders"]["Delivery Date"] = pd.to_datetime(frames["orders"]["Delivery Date"])
        self.assertEqual(first_plan(swo.Exports(frames, settings).to_problem()),
                         first_plan(swo.Exports(paths, settings).to_problem()))


class Output(PackageTest):
    def test_a_frame_has_the_times_of_the_jobs(self):
        plan = swo.solve(CABLE_PLANT, iterations=0)
        frame = plan.to_frame()
        self.assertEqual(list(frame), ["id", "line", "family", "setup_start", "start", "end", "due", "lateness",
                                       "plan_id"])
        self.assertEqual(str(frame.end.dt.tz), "Europe/Berlin")
        self.assertEqual([(*row[:3], *(moment.isoformat() for moment in row[3:7]), row[7]) for row in frame.values],
                         [(job.id, job.line, job.family, job.setup_start_at.isoformat(), job.start_at.isoformat(),
                           job.end_at.isoformat(), job.due_at.isoformat(), plan.to_timedelta(job.lateness))
                          for job in plan.jobs])

    def test_the_zone_of_a_frame(self):
        for clock, end in (({}, "07:00:00"), ({"zone": "UTC+2"}, "07:00:00+02:00"),
                           ({"zone": "+05:30"}, "07:00:00+05:30"),
                           ({"zone": "W. Europe Standard Time"}, "07:00:00+01:00"),
                           ({"origin": "2026-03-02T06:00+01:00"}, "06:00:00+00:00")):
            frame = swo.solve({**small_plant(), "time": {"origin": "2026-03-02T06:00", **clock}}).to_frame()
            self.assertEqual(frame.end[0].isoformat(), "2026-03-02T" + end)

    def test_jobs_that_are_left_out_and_further_columns(self):
        jobs = pd.DataFrame({"id": ["A", "B", "C"], "duration": 5, "lines": [["L1"], ["L1"], []], "due": [5, None, 1],
                             "customer": ["x", "y", "z"], "note": "n"})
        frame = swo.solve(problem_of(jobs, time=None)).to_frame().set_index("id")
        self.assertEqual(frame[["start", "due", "customer", "meta.note"]].astype(object).fillna("").values.tolist(),
                         [[0, 5, "x", "n"], [5, "", "y", "n"], ["", "", "z", "n"]])
        self.assertEqual(list(frame.reason.notna()), [False, False, True])
        frame = swo.solve(problem_of(jobs.assign(due=["9999-12-31", None, None]))).to_frame()
        self.assertEqual((list(frame.end.isna()), frame.due.count()), ([False, False, True], 0))
        self.assertEqual(swo.solve(problem_of(jobs[:0])).to_frame().shape, (0, 9))

    def test_an_edited_frame_is_checked_published_and_started_from(self):
        solver = swo.Solver(small_plant())
        frame = solver.solve().to_frame()
        self.assertEqual(solver.problem.check(frame.set_index("id")).plan.cost, 40)
        frame.loc[0, "start"] += pd.Timedelta(hours=4)
        self.assertEqual(solver.problem.check(frame).plan.cost, 280)
        frame.loc[1, "start"] = pd.NaT
        self.assertIn("row 1, column start", str(self.refusal(solver.warm_start, frame)))
        with swo.Store(self.folder / "plant.db") as store, solver:
            solver.attach_store(store, "plant")
            solver.save()
            store.publish_list("plant", frame[::-1])
            self.assertEqual(list(pd.DataFrame(store.runs("plant")).cost), [40, 170])

    def test_a_frame_of_a_plan_that_is_no_longer_published_is_refused(self):
        with swo.Store(self.folder / "plant.db") as store, swo.Solver(small_plant()) as solver:
            solver.attach_store(store, "plant")
            old = solver.solve().to_frame()
            solver.save()
            run = store.publish_list("plant", old[::-1])
            for stale in (old, old.set_index("id")):
                self.assertRegex(str(self.refusal(store.publish_list, "plant", stale)), "plan_id: .* another plan")
            self.assertEqual(len(store.runs("plant")), 2)
            store.publish_list("plant", store.plan("plant", run).to_frame())
            store.publish_list("plant", old.drop(columns="plan_id"))
            self.assertEqual(list(pd.DataFrame(store.runs("plant")).cost), [40, 170, 170, 40])

    def test_a_frame_is_quoted_and_a_row_is_added(self):
        solver = swo.Solver(small_plant())
        order = pd.DataFrame({"id": [1, 2], "family": "a", "duration": pd.Timedelta("5min"), "after": [None, [1.0]]})
        self.assertEqual(solver.best().quote(order).harmless.end, 80)
        with solver.edit() as edit:
            edit.add(job=order.iloc[0])
        self.assertEqual(solver.problem.job(1)["duration"], 5)


class Manual(PackageTest):
    def test_the_snippets_run(self):
        shutil.copytree(EXAMPLES, self.folder / "docs/examples")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        for page in (ROOT / "docs/python.md", ROOT / "README.md", ROOT / "bindings/python/METADATA"):
            names = {"print": lambda *values: None}
            for snippet in re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S):
                exec(re.sub(r"\btime=\d+", "time=0.05", snippet), names)
            if page.name == "python.md":
                self.assertEqual(names["store"].run("plant").scheduled, 3)
