"""The solver: its runs, threads, signals and edits, and the store."""

import gc
import itertools
import math
import signal
import threading
import time
import weakref
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta

import swo
from plants import CABLE_PLANT, EXAMPLES, PackageTest, small_plant

ENDLESS_QUERY = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n"


def once_running(solver, action):
    def wait_and_act():
        while not solver.progress.running:
            time.sleep(0.01)
        action()

    thread = threading.Thread(target=wait_and_act)
    thread.start()
    return thread


def press_ctrl_c():
    signal.raise_signal(signal.SIGINT)


class Runs(PackageTest):
    def setUp(self):
        super().setUp()
        # A background job of a shell inherits a Ctrl-C that is ignored.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))

    def assert_runs_again(self, solver):
        self.assertFalse(solver.progress.running)
        solver.set_options(iterations=3)
        self.assertEqual(solver.solve().summary.stopped_by, "iterations")

    def test_ctrl_c_ends_a_search_and_keeps_its_plan(self):
        solver = swo.Solver(CABLE_PLANT)
        thread = once_running(solver, press_ctrl_c)
        self.assertRaises(KeyboardInterrupt, solver.solve, math.inf)
        thread.join()
        self.assertEqual((solver.best().summary.stopped_by, len(solver.best().jobs)), ("cancel", 297))
        self.assert_runs_again(solver)

    def test_ctrl_c_ends_the_other_long_calls(self):
        plan = swo.solve(CABLE_PLANT, iterations=0)
        with swo.Store(self.folder / "plant.db") as store:
            for call in (lambda: store.query(ENDLESS_QUERY), lambda: plan.explain_plant(1e6)):
                timer = threading.Timer(0.2, press_ctrl_c)
                with self.assertRaises(KeyboardInterrupt):
                    timer.start()
                    call()
                timer.join()

    def test_another_thread_edits_and_cancels_a_search(self):
        solver = swo.Solver(CABLE_PLANT)
        with ThreadPoolExecutor(1) as pool:
            search = pool.submit(solver.solve, math.inf)
            once_running(solver, lambda: solver.patch([{"op": "remove", "job": "WO00001"}])).join()
            try:
                self.assertRaisesRegex(swo.SwoError, "searching already", solver.solve)
            finally:
                solver.cancel()
        self.assertEqual(len(search.result().jobs), 296)
        self.assert_runs_again(solver)

    def test_closing_a_solver_ends_its_search(self):
        solver = swo.Solver(CABLE_PLANT)
        thread = once_running(solver, solver.close)
        self.assertEqual(solver.solve(math.inf).summary.stopped_by, "cancel")
        thread.join()
        self.assertRaisesRegex(swo.SwoError, "closed", solver.best)

    def test_progress_is_told_and_may_end_the_search(self):
        solver, states = swo.Solver(CABLE_PLANT, iterations=5), []
        plan = solver.solve(progress=states.append)
        self.assertEqual((states[-1].running, states[-1].cost), (False, plan.cost))
        solver.set_options(iterations=None)
        self.assertEqual(solver.solve(math.inf, lambda state: solver.cancel()).summary.stopped_by, "cancel")
        self.assertRaises(ZeroDivisionError, solver.solve, math.inf, lambda state: 1 / 0)
        self.assert_runs_again(solver)

    def test_leaving_the_loop_over_better_plans_ends_the_search(self):
        solver = swo.Solver(CABLE_PLANT)
        first, better = itertools.islice(solver.improve(math.inf), 2)
        self.assertLess(better.cost, first.cost)
        self.assert_runs_again(solver)
        self.assertEqual(list(solver.improve())[-1].summary.stopped_by, "iterations")

    def test_objects_are_freed_at_once_and_in_any_order(self):
        gc.disable()
        self.addCleanup(gc.enable)
        for order in itertools.permutations(range(4)):
            problem = swo.Problem(small_plant())
            solver = swo.Solver(problem)
            plan = solver.solve()
            quote = plan.quote({"id": "C", "family": "a", "duration": 5})
            uses = {0: problem.to_json, 1: solver.best, 2: plan.to_csv, 3: lambda quote=quote: quote.plan("best")}
            handles = [weakref.ref(owner._handle) for owner in (problem, solver, plan, quote)]
            del problem, solver, plan, quote
            for number in order:
                del uses[number]
                self.assertIsNone(handles[number]())
                self.assertTrue(all([use() for use in uses.values()]))


class Edits(PackageTest):
    def test_a_batch_applies_whole_or_not_at_all(self):
        solver = swo.Solver(small_plant())
        with solver.edit() as edit:
            job = {"family": "a", "duration": timedelta(hours=1)}
            for job["id"] in (7.0, 8):
                edit.add(job=job)
            edit.change(job={"id": "B", "due": None})
            edit.remove(job="A")
        self.assertEqual(sorted(solver.best().priorities), ["7", "8", "B"])
        self.assertEqual((solver.problem.job(7)["duration"], solver.best().job("B").due), (60, None))
        with self.assertRaisesRegex(swo.InputError, '"Z"'), solver.edit() as edit:
            edit.remove(job="B")
            edit.remove(job="Z")
        with self.assertRaises(ZeroDivisionError), solver.edit() as edit:
            edit.remove(job="B")
            raise ZeroDivisionError
        self.assertEqual(solver.problem.job_count, 3)

    def test_an_edit_follows_the_time_of_the_problem(self):
        solver = swo.Solver(small_plant())
        change = [{"op": "change", "job": {"id": "A", "duration": timedelta(hours=2)}}]
        solver.patch(change)
        solver.patch([{"op": "change", "problem": {"time": {"origin": "2026-03-02T06:00", "unit": "hour"}}}])
        solver.patch(change)
        self.assertEqual(solver.problem.job("A")["duration"], 2)
        zoned = datetime.fromisoformat("2026-03-02T08:00+01:00")
        self.assertEqual(self.refusal(solver.patch, [{"op": "advance", "at": zoned}]).place, "[0].at")

    def test_events_from_the_floor(self):
        solver = swo.Solver(small_plant())

        def report(event, *arguments, **named):
            with solver.edit() as edit:
                getattr(edit, f"report_{event}")(*arguments, **named)
            return solver.best()

        self.assertEqual(report("start", "A", "L1", at=datetime(2026, 3, 2, 6, 10)).job("A").end, 130)
        self.assertEqual(report("progress", "A", 0.5, at=20).job("A").end, 80)
        self.assertEqual(report("remaining", "A", timedelta(minutes=5)).job("A").end, 25)
        self.assertEqual(report("finish", "A", at=30).priorities, ["B"])
        self.assertEqual(report("line_down", "L1", until=100).job("B").start, 110)
        self.assertEqual(report("line_up", "L1", at=50).job("B").start, 60)
        report("set_up", "B", "L1")
        self.assertEqual(solver.problem.job("B")["setting_up"], {"line": "L1", "remaining": 10})
        report("advance", 90)
        self.assertEqual(report("take_off", "B").job("B").end, 120)

    def test_a_planner_moves_accepts_and_undoes(self):
        solver = swo.Solver(small_plant())
        plan = solver.solve()
        moved = solver.move("A", "L1", before="B")
        self.assertEqual((moved.summary.added_cost, moved.job("A").locked), (130, True))
        self.assertEqual(solver.undo().cost, plan.cost)
        rush = {"id": "rush", "family": "b", "duration": timedelta(minutes=20), "due": 20, "weight": 9}
        quote = plan.quote(rush, 0.05)
        self.assertEqual((quote.harmless.end, quote.best.end), (80, 20))
        self.assertEqual([(job.job, job.added_lateness) for job in quote.displaced("best")], [("B", 20)])
        self.assertEqual(solver.accept(quote, "best").job("rush").end, 20)
        self.refusal(solver.accept, quote, "cheapest")

    def test_a_search_starts_from_a_plan_or_from_priorities(self):
        plan = swo.solve(CABLE_PLANT, iterations=20)
        solver = swo.Solver(CABLE_PLANT)
        solver.warm_start(plan)
        self.assertEqual((solver.best().cost, solver.best().summary.warm_kept), (plan.cost, 297))
        solver = swo.Solver({"lines": [{"id": 1}], "jobs": [{"id": n, "duration": 1, "due": 1} for n in (1, 2)]})
        for order in (["1", "2"], ["2", "1"]):
            solver.set_priorities(map(float, order))
            self.assertEqual(solver.best().priorities, order)


class Stores(PackageTest):
    def save(self, store, problem, label=None):
        with swo.Solver(problem, iterations=5) as solver:
            solver.attach_store(store, "plant")
            solver.set_label(label)
            solver.solve()
            return solver.save()

    def test_runs_are_saved_listed_and_read_again(self):
        with swo.Store(self.folder / "Größe.db") as store:
            run = self.save(store, small_plant(), "first")
            [row] = store.runs("plant")
            self.assertEqual((row.run, row.cost, row.published, row.what_if, row.label, row.target),
                             (run, 40, True, False, "first", None))
            self.assertEqual((row, store.plants()[0].published_run), (store.run("plant", "latest"), run))
            self.assertLess(abs(row.saved_at.timestamp() - time.time()), 3600)
            self.assertEqual([(job.job, job.job_end_at, job.meta) for job in store.schedule("plant")],
                             [(job.id, job.end_at, job.meta) for job in store.plan("plant").jobs])
            self.assertEqual(store.progress("plant")[-1].cost, 40)
            self.assertEqual((store.problem("plant", run).job_count, store.learned("plant")), (2, []))
            self.assertEqual(store.query("SELECT ? AS a, ? AS b, ? AS c, ? AS d", 2 ** 62 + 1, 0.5, "7", None),
                             [{"a": 2 ** 62 + 1, "b": 0.5, "c": "7", "d": None}])
            with self.assertRaises(swo.SwoError) as caught:
                store.runs("other")
            self.assertEqual(caught.exception.status, swo.Status.NOT_FOUND)
            self.refusal(store.runs, "plant\0other")
            store.backup(self.folder / "copy.db")
            self.assertRaises(swo.SwoError, store.query, "DELETE FROM runs")
            handle = weakref.ref(store._handle)
        self.assertIsNone(handle())
        with swo.Store(self.folder / "copy.db", "read_only") as backup:
            backup.restore_to(self.folder / "restored.db")
        with swo.Store(self.folder / "restored.db", "existing") as store:
            self.assertEqual(store.plan("plant").cost, 40)

    def test_a_planner_publishes_a_list(self):
        with swo.Store(self.folder / "plant.db") as store:
            first = self.save(store, small_plant())
            store.publish_list("plant", b"job,line\nA,L1\nB,L1\n")
            self.assertEqual((store.plan("plant").cost, len(store.locks("plant"))), (170, 1))
            self.assertEqual((store.lift_all_locks("plant"), store.locks("plant")), (1, []))
            store.publish("plant", first)
            self.assertEqual(store.plan("plant").cost, 40)

    def test_a_bad_export_is_held_back(self):
        with swo.Store(self.folder / "plant.db") as store:
            first = self.save(store, EXAMPLES / "service/plant.json")
            with self.assertRaises(swo.HeldBack) as caught:
                self.save(store, {**small_plant(), "jobs": []})
            self.assertEqual((caught.exception.run, store.run("plant").run), (first + 1, first))
