"""What a warm start and more threads are worth. Work budgets give the same plans on every machine."""

from statistics import mean

from harness import CommandTest, reference
from model import jobs_moved

PLANT = "--jobs 600 --lines 12"
ROUTED = "--jobs 600 --lines 18 --load 0.9 --routings"
COLD_AND_WARM = ([], ["--from", "old.json"])


class Nights(CommandTest):
    def next_night(self, arguments, iterations, seed=1):
        problem = reference("make_plant.py", *arguments.split())
        plan = self.solve(problem, "--seed", seed, iterations=iterations)
        self.write("problem.json", problem | {"jobs": problem["jobs"][::-1]})  # steps may stand in any order
        self.write("old.json", plan)
        return plan, reference("next_night.py", self.folder / "problem.json", self.folder / "old.json")

    def test_orders_that_are_under_way_stay_in_the_next_nights(self):
        _, problem = self.next_night(ROUTED, 0)
        self.write("old.json", self.solve(problem, iterations=0))
        later = reference("next_night.py", self.folder / "problem.json", self.folder / "old.json")
        self.assertGreaterEqual(len(later["jobs"]), 0.99 * len(problem["jobs"]))

    def test_a_step_that_slips_past_a_stoppage_does_not_block_the_next_stage(self):
        packing = [{"id": f"pack{number}", "durations": {"B": 50}, "due": 150 + 50 * number} for number in range(9)]
        packing[0]["after"] = [{"job": "mix"}]
        for job in packing[1:]:
            job["release"] = 100
        lines = [{"id": "A", "closed": [{"from": 100, "to": 3000}]}, {"id": "B"}]
        old = self.solve({"lines": lines, "jobs": [{"id": "mix", "durations": {"A": 100}}, *packing]})
        self.assertEqual(old["cost"], 0)
        repaired = self.solve({"lines": lines, "jobs": [{"id": "mix", "durations": {"A": 110}}, *packing]},
                              "--from", self.write("old.json", old), iterations=0)
        self.assertEqual(repaired["terms"]["tardiness"], 3010 + 50 - 150)

    def test_a_short_warm_start_beats_a_cold_one_and_moves_fewer_jobs(self):
        for arguments in (PLANT, ROUTED):
            with self.subTest(arguments=arguments):
                ratios, moved = [], []
                for night in (1, 2, 3):  # what an old plan is worth varies by 10%
                    old, problem = self.next_night(arguments, 3000, night)
                    cold, warm = (self.plans_by_seed(problem, *start, iterations=200) for start in COLD_AND_WARM)
                    ratios.append(mean(plan["cost"] for plan in warm) / mean(plan["cost"] for plan in cold))
                    moved += [jobs_moved(old, one) / jobs_moved(old, other) for one, other in zip(warm, cold)]
                self.assertLess(mean(ratios), 0.97)
                self.assertLess(mean(moved), 0.5)

    def test_priorities_alone_put_nearly_every_job_back_on_its_line(self):
        for arguments in (PLANT, ROUTED):
            with self.subTest(arguments=arguments):
                old, problem = self.next_night(arguments, 1000)
                self.write("order.json", {"priorities": old["priorities"]})
                self.assertLess(jobs_moved(old, self.solve(problem, "--from", "order.json", iterations=0)), 30)

    def test_a_late_step_does_not_block_a_plan_that_is_recovered_from_priorities(self):
        old, problem = self.next_night(ROUTED + " --calendars", 500)
        self.write("order.json", {"priorities": old["priorities"]})
        from_order, from_plan = (self.solve(problem, "--from", start, iterations=0)["cost"]
                                 for start in ("order.json", "old.json"))
        self.assertLess(from_order, 1.6 * from_plan)

    def test_a_long_warm_start_moves_fewer_jobs_than_a_cold_one(self):
        for arguments, share_moved in ((PLANT, 0.6), (ROUTED, 0.75)):
            with self.subTest(arguments=arguments):
                old, problem = self.next_night(arguments, 2000)
                cold, warm = (self.solve(problem, *start, iterations=2000) for start in COLD_AND_WARM)
                self.assertLess(warm["cost"], 1.05 * cold["cost"])
                self.assertLess(jobs_moved(old, warm), share_moved * jobs_moved(old, cold))

    def test_a_poor_plan_does_not_hold_back_a_long_run(self):
        for arguments in (PLANT, ROUTED):
            with self.subTest(arguments=arguments):
                _, problem = self.next_night(arguments, 0)
                cold, warm = (self.mean_cost(problem, *start, seeds=8, iterations=2000) for start in COLD_AND_WARM)
                self.assertLess(warm, 1.035 * cold)


class Threads(CommandTest):
    def solve_on(self, threads, problem, *options, each):
        return self.solve(problem, *options, threads=threads, iterations=threads * each)

    def test_shared_plans_are_sound_and_repeat_exactly(self):
        problem = reference("make_plant.py", *PLANT.split(), "--calendars")
        for job in problem["jobs"][::30]:
            job["skip_cost"] = 300
        self.write("old.json", self.solve(problem | {"jobs": problem["jobs"][:-30]}, iterations=200))
        problem["frozen_until"] = 600
        for threads, start in ((2, []), (4, ["--from", "old.json"])):
            with self.subTest(threads=threads):
                first, second = (self.solve_on(threads, problem, *start, each=700) for _ in range(2))
                self.assertEqual(first["violations"], [])
                self.assertEqual(first["jobs"], second["jobs"])

    def test_two_threads_do_as_well_as_one_with_more_work(self):
        for arguments in ("--jobs 1500 --lines 20", "--jobs 1500 --lines 30 --load 0.95 --routings"):
            with self.subTest(arguments=arguments):
                problem = reference("make_plant.py", *arguments.split())
                # The two are about level on the first plant, and each mean is uncertain by 0.7%.
                self.assertLess(self.mean_cost(problem, seeds=8, threads=2, iterations=2 * 500),
                                1.02 * self.mean_cost(problem, seeds=8, iterations=600))

    def test_eight_threads_beat_the_best_of_several_single_ones(self):
        problem = reference("make_plant.py", "--jobs", 1500, "--lines", 15)
        single = min(self.solve_on(1, problem, "--seed", seed, each=1000)["cost"] for seed in range(1, 5))
        self.assertLess(self.solve_on(8, problem, each=1000)["cost"], single)
