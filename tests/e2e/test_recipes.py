"""The plan of each recipe is as docs/recipes.md describes it."""

import json
from itertools import pairwise

from harness import ROOT, CommandTest

DAY = 24 * 60


def recipe(name):
    return json.loads((ROOT / f"docs/examples/recipes/{name}.json").read_text())


class Recipes(CommandTest):
    def plan_on_time(self, problem):
        """The jobs by id, line by line in running order."""
        solution = self.solve(problem, "--strict", iterations=100)
        self.assertEqual((solution["status"], solution["terms"]["tardiness"]), ("feasible", 0))
        return {job["id"]: job for job in solution["jobs"]}

    def test_moulds_are_not_shared_and_changeovers_wait_for_the_setter(self):
        problem = recipe("moulding")
        jobs = self.plan_on_time(problem)
        for mould in ("caps", "lids", "tubs"):
            first, second = sorted((jobs[f"{colour} {mould}"] for colour in ("white", "black")),
                                   key=lambda job: job["start"])
            self.assertLessEqual(first["end"], second["setup_start"])
        setups = sorted((job["setup_start"], job["setup_end"]) for job in jobs.values()
                        if job["setup_end"] > job["setup_start"])
        self.assertEqual(sum(end - start >= 90 for start, end in setups), 1)
        for start, end in setups:
            self.assertLessEqual(start % DAY + end - start, 8 * 60)
        for (_, end), (start, _) in pairwise(setups):
            self.assertLessEqual(end, start)
        self.assertTrue(any(before["line"] == after["line"] and 8 * 60 < before["end"] < DAY <= after["setup_start"]
                            for before, after in pairwise(jobs.values())))

    def test_allergens_come_last_and_dough_does_not_stand(self):
        def waits(jobs):
            return [job["start"] - jobs[name.replace("bake", "mix")]["end"]
                    for name, job in jobs.items() if job["line"] == "Oven"]

        problem = recipe("bakery")
        jobs = self.plan_on_time(problem)
        families = {job["id"]: job.get("family") for job in problem["jobs"]}
        mixed = [job for job in jobs.values() if job["line"] == "Mixer"]
        self.assertEqual([families[job["id"]] for job in mixed], ["plain", "plain", "sesame", "nut"])
        self.assertTrue(any(before["end"] < after["setup_start"] for before, after in pairwise(mixed)))
        self.assertEqual([30 <= wait <= 45 for wait in waits(jobs)], [True] * 4)

        for job in problem["jobs"]:
            for link in job.get("after", []):
                del link["max_lag"]
        self.assertGreater(max(waits(self.plan_on_time(problem))), 45)

    def test_a_tank_stays_full_until_it_is_filled_out_and_the_filler_is_cleaned_once(self):
        jobs = self.plan_on_time(recipe("paint"))
        for colour in ("white", "cream", "grey", "black"):
            mix, test, fill = (jobs[f"{colour}/{step}"] for step in ("mix", "test", "fill"))
            self.assertEqual((mix.get("leave", mix["end"]), test["leave"]), (test["start"], fill["end"]))
        fills = [job for job in jobs.values() if job["line"] == "Filler"]
        self.assertEqual([job.get("cleaned", False) for job in fills], [False, False, True, False])
        self.assertEqual([job["end"] for job in fills[:-1]], [job["setup_start"] for job in fills[1:]])

    def test_the_gearbox_gets_the_new_lathe_and_a_night_does_not_use_up_a_queue(self):
        jobs = self.plan_on_time(recipe("machine-shop"))
        self.assertEqual((jobs["gearbox/turn"]["line"], jobs["flange/turn"]["line"]), ("New lathe", "Old lathe"))
        self.assertLess(jobs["gearbox/harden"]["start"], jobs["shaft/harden"]["end"])
        self.assertLess(jobs["shaft/harden"]["end"], DAY)
        self.assertEqual(jobs["shaft/straighten"]["start_at"][:16], "2026-03-03T08:00")

    def test_the_furnace_runs_two_full_loads_and_both_welders_fill_the_first(self):
        problem = recipe("heat-treatment")
        jobs = self.plan_on_time(problem)
        loads = {}
        for job in problem["jobs"]:
            if "size" in job:
                loads.setdefault(jobs[job["id"]]["load"], []).append(job)
        self.assertEqual([sum(job["size"] for job in load) for load in loads.values()], [500, 500])
        self.assertEqual({jobs[job["after"][0]]["mode"] for job in loads[1]}, {"Ann", "Ben"})

    def test_only_the_order_that_would_be_late_is_split(self):
        self.assertEqual(sorted(self.plan_on_time(recipe("splitting"))),
                         ["bolts", "pins 1 of 3", "pins 2 of 3", "pins 3 of 3"])

    def test_batches_end_just_before_the_trucks_that_need_them(self):
        problem = recipe("make-to-stock")
        jobs = self.plan_on_time(problem)
        tuesday, friday = jobs["Tuesday's truck"]["start"], jobs["Friday's truck"]["start"]
        self.assertEqual([job["end"] for job in jobs.values() if job["line"] == "Press"],
                         [tuesday, friday - 10, friday])

        del problem["objective"]["earliness"]
        self.assertEqual(min(job["start"] for job in self.plan_on_time(problem).values() if job["line"] == "Press"), 0)
