"""Plans must not get worse unnoticed. A work budget gives the same plan on every machine, so no time is measured."""

from harmless import changed
from harness import CommandTest, reference

ITERATIONS = 1000
CREWED = "--jobs 300 --lines 12 --load 0.7 --routings --calendars --crew 4"

# Each ceiling is a little above the worst of four seeds, so that their mean passes whatever the random numbers.
CEILINGS = [
    ("make_plant.py", "--jobs 600 --lines 12", 228_000),
    ("make_plant.py", "--jobs 600 --lines 18 --routings", 258_000),
    ("make_plant.py", "--jobs 600 --lines 18 --load 0.85 --routings --calendars --crew 4", 226_000),
    ("make_plant.py", f"{CREWED} --rota --overlap --max-lag 4500 --materials", 39_500),
    ("make_plant.py", "--jobs 300 --lines 12 --load 0.7 --routings --max-lag 120", 39_500),
    ("make_plant.py", "--jobs 300 --lines 8 --load 0.6 --just-in-time", 24_000),
    ("make_shop.py", "--orders 80 --parallel 2 --setup 20", 23_500),
    ("make_shop.py", "--orders 30 --load 3", 29_500),
    ("make_shop.py", "--orders 150 --steps 10 --centres 10 --load 3", 655_000),
    ("make_shop.py", "--orders 20 --steps 14 --centres 15 --makespan", 1510),
    ("make_shop.py", "--orders 30 --centres 12 --operators 7 --makespan", 1708),
    ("make_plant.py", "--jobs 6000 --lines 6", 19_000_000),
]


class Quality(CommandTest):
    def test_mid_sized_problems_stay_under_their_ceilings(self):
        for script, arguments, ceiling in CEILINGS:
            with self.subTest(script=script, arguments=arguments):
                problem = reference(script, *arguments.split())
                self.assertLessEqual(self.mean_cost(problem, seeds=3, iterations=ITERATIONS), ceiling)

    def test_plants_with_tanks_operators_or_moulds_beat_the_plan_that_they_are_built_around(self):
        for kind in ("paint", "shop", "moulding"):
            with self.subTest(kind=kind):
                problem = reference("make_works.py", kind, "--orders", 100)
                self.assertLessEqual(self.mean_cost(problem, seeds=2, iterations=3 * ITERATIONS),
                                     problem["meta"]["planted_cost"])

    def test_new_orders_are_worked_into_a_routed_plan_without_wrecking_it(self):
        script, arguments, ceiling = CEILINGS[2]
        problem = reference(script, *arguments.split())
        old = self.solve(problem | {"jobs": problem["jobs"][:-30]}, iterations=ITERATIONS)
        self.assertLessEqual(
            self.solve(problem, "--from", self.write("old.json", old), iterations=0)["cost"], 2.5 * ceiling)

    def test_a_harmless_change_leaves_a_plant_under_its_ceiling(self):
        for (script, arguments, ceiling), changes in ((CEILINGS[0], ("link", "packing", "crew", "straggler")),
                                                      (CEILINGS[1], ("rework", "crew", "deadline"))):
            problem = reference(script, *arguments.split())
            for change in changes:
                with self.subTest(arguments=arguments, change=change):
                    plan = self.solve(changed(problem, change), iterations=ITERATIONS)
                    self.assertEqual(plan["violations"], [])
                    self.assertLessEqual(plan["cost"], ceiling)

    def test_jobs_and_orders_are_given_up_as_the_textbook_rules_would(self):
        for kind in ("late-jobs", "optional-jobs", "optional-orders"):
            with self.subTest(kind=kind):
                problem = reference("make_solved.py", kind, "--jobs", 180)
                self.assertLessEqual(self.solve(problem, iterations=500)["cost"], 1.03 * problem["meta"]["optimum"])

    def test_each_product_runs_once_where_only_a_wash_may_part_two(self):
        products = 100
        jobs = [{"id": f"J{k}", "family": f"P{k % products}", "duration": 10 + k % 89} for k in range(10 * products)]
        jobs += [{"id": f"W{k}", "family": "wash", "duration": 30, "skip_cost": 0} for k in range(2 * products)]
        rules = [{"from": "*", "to": "wash", "time": 1}, {"from": "wash", "to": "*", "time": 0}]
        plan = self.solve({"lines": [{"id": "L", "initial_family": "P0"}], "jobs": jobs,
                           "changeovers": [{"default": {"forbidden": True}, "rules": rules}]}, iterations=500)
        self.assertEqual(plan["violations"], [])
        self.assertLessEqual(plan["terms"]["setup_time"], products + 1)

    def test_deadlines_that_few_plans_meet_are_met(self):
        for kind in ("deadlines-and-bans", "deadlines-and-pins", "deadlines-and-crew"):
            with self.subTest(kind=kind):
                problem = reference("make_solved.py", kind, "--jobs", 100)
                self.assertEqual(self.solve(problem, iterations=4000)["violations"], [])

    def test_a_harmless_link_does_not_switch_off_the_search_for_deadlines(self):
        problem = reference("make_solved.py", "deadlines-and-bans", "--jobs", 100)
        by_deadline = sorted(problem["jobs"], key=lambda job: job["deadline"])
        by_deadline[-1]["after"] = [by_deadline[0]["id"]]
        self.assertEqual(self.solve(problem, iterations=4000)["violations"], [])

    def test_deadlines_on_a_routed_plant_are_met_at_little_cost(self):
        script, arguments, ceiling = CEILINGS[1]
        problem = reference(script, *arguments.split())
        for job in [job for job in problem["jobs"] if "due" in job][::5]:
            job["deadline"] = job["due"] + 600
        plan = self.solve(problem, iterations=3 * ITERATIONS)
        self.assertEqual(plan["violations"], [])
        self.assertLessEqual(plan["cost"], 1.1 * ceiling)

    def test_a_deadline_that_cannot_be_met_leaves_a_plant_near_its_ceiling(self):
        script, arguments, ceiling = CEILINGS[0]
        problem = reference(script, *arguments.split())
        for name in ("first", "second"):
            problem["jobs"].append(problem["jobs"][0] | {
                "id": name, "release": 0, "deadline": 1, "pin": {"line": min(problem["jobs"][0]["durations"])}})
        plan = self.solve(problem, iterations=2 * ITERATIONS)
        self.assertEqual({violation["job"] for violation in plan["violations"]}, {"first", "second"})
        self.assertLessEqual(plan["cost"], 1.1 * ceiling)
