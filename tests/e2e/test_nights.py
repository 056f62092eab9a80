"""What a warm start and more threads are worth. Work budgets give the same plans on every machine."""

from harness import CommandTest, reference

PLANT = "--jobs 600 --lines 12"
ROUTED = "--jobs 600 --lines 18 --load 0.9 --routings"


def moved(old, new):
    lines = {job["id"]: job["line"] for job in old["jobs"]}
    return sum(lines.get(job["id"], job["line"]) != job["line"] for job in new["jobs"])


class Nights(CommandTest):
    def next_night(self, arguments, iterations):
        problem = reference("make_plant.py", *arguments.split())
        plan = self.solve(problem, iterations=iterations)
        self.write("problem.json", problem | {"jobs": problem["jobs"][::-1]})  # steps may stand in any order
        self.write("old.json", plan)
        return plan, reference("next_night.py", self.folder / "problem.json", self.folder / "old.json")

    def test_a_short_warm_start_beats_a_cold_one_and_moves_fewer_jobs(self):
        for arguments, share_moved in ((PLANT, 0.7), (ROUTED, 0.9)):
            with self.subTest(arguments=arguments):
                old, problem = self.next_night(arguments, 3000)
                cold, warm = (self.solve(problem, *start, iterations=200) for start in ([], ["--from", "old.json"]))
                self.assertLess(warm["cost"], 0.97 * cold["cost"])
                self.assertLess(moved(old, warm), share_moved * moved(old, cold))

    def test_priorities_alone_put_nearly_every_job_back_on_its_line(self):
        for arguments in (PLANT, ROUTED):
            with self.subTest(arguments=arguments):
                old, problem = self.next_night(arguments, 1000)
                self.write("order.json", {"priorities": old["priorities"]})
                self.assertLess(moved(old, self.solve(problem, "--from", "order.json", iterations=0)), 30)

    def test_a_poor_plan_does_not_hold_back_a_long_run(self):
        _, problem = self.next_night(PLANT, 0)
        cold, warm = (sum(self.solve(problem, *start, "--seed", seed, iterations=2000)["cost"] for seed in range(1, 5))
                      for start in ([], ["--from", "old.json"]))
        self.assertLess(warm, 1.035 * cold)


class Threads(CommandTest):
    def solve_on(self, threads, problem, *options, each):
        return self.solve(problem, *options, threads=threads, iterations=threads * each)

    def test_races_are_sound_and_repeat_exactly(self):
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

    def test_eight_threads_beat_the_best_of_several_single_ones(self):
        problem = reference("make_plant.py", "--jobs", 1500, "--lines", 15)
        single = min(self.solve_on(1, problem, "--seed", seed, each=1000)["cost"] for seed in range(1, 5))
        self.assertLess(self.solve_on(8, problem, each=1000)["cost"], single)
