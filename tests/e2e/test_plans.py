"""Plans of known and of random problems, held against a verifier that shares no code with the library."""

import json
import math
import os
import subprocess

import jsonschema
from harness import BIN, EXAMPLE, ROOT, CommandTest
from model import Problem, load
from verify import rank

SCALE = math.ceil(float(os.environ.get("SWO_TEST_SCALE", 1)))
SCHEMAS = {name: jsonschema.Draft202012Validator(load(ROOT / f"docs/schemas/{name}.schema.json"))
           for name in ("problem", "solution")}


def random_problem(seed, jobs, *features):
    command = [BIN / "print_random_problem", str(seed), str(jobs), str(1 + seed % 3), *features]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


class Plans(CommandTest):
    def test_a_duration_of_0_needs_no_confirmation_in_json_and_gets_one_in_sheets(self):
        problem = {"lines": [{"id": "L"}, {"id": "M"}], "jobs": [{"id": "A", "durations": {"L": 0, "M": 5}}]}
        self.solve(problem)
        self.swo("convert", "problem.json", "sheets")
        self.assertIn("accept,zero_durations", (self.folder / "sheets/settings.csv").read_text())
        self.assertEqual(json.loads(self.swo("convert", "sheets", "-").stdout)["jobs"], problem["jobs"])

    def test_each_case_reaches_its_known_best(self):
        files = sorted((ROOT / "tests/cases").glob("*.json"))
        self.assertGreater(len(files), 20)
        for file in files:
            with self.subTest(file.stem):
                problem = load(file)
                SCHEMAS["problem"].validate(problem)
                found = rank(Problem(problem), self.solve(problem, iterations=100))
                self.assertEqual(found, found | problem["meta"]["best"])

    def test_random_problems_get_sound_plans_that_pass_check_and_the_schemas(self):
        for features in ([], ["calendars"], ["calendars", "dates", "replanning"],
                         ["calendars", "dates", "replanning", "coupling"],
                         ["calendars", "dates", "replanning", "coupling", "timing_rules"],
                         ["calendars", "replanning", "paces"],
                         ["calendars", "dates", "replanning", "coupling", "timing_rules", "paces"],
                         ["calendars", "dates", "replanning", "coupling", "timing_rules", "further"]):
            for seed in range(25 * SCALE):
                with self.subTest(features=features, seed=seed):
                    problem = random_problem(seed, 16, *features)
                    plan = self.solve(problem, "--algorithm", "classic" if seed % 5 == 0 else "auto", iterations=15)
                    SCHEMAS["problem"].validate(problem)
                    SCHEMAS["solution"].validate(plan)
                    checked = self.swo("check", "problem.json", self.write("plan.json", plan), "--out", "-",
                                       status=(3 if plan["violations"] else 0,))
                    self.assertEqual(json.loads(checked.stdout)["jobs"], plan["jobs"])

    def test_the_plan_of_an_unrelated_problem_is_repaired_into_a_sound_one(self):
        for seed in range(25 * SCALE):
            with self.subTest(seed=seed):
                features = ["calendars", "dates"] + ["coupling", "timing_rules"][:seed % 3]
                old = self.solve(random_problem(seed + 1000, 14, *features), iterations=5)
                problem = random_problem(seed, 16, "replanning", *features)
                plan = self.solve(problem, "--from", self.write("old.json", old), iterations=seed % 3)
                self.swo("check", "problem.json", self.write("plan.json", plan), status=(0, 3))

    def test_plants_with_shifts_routings_and_a_crew_are_fully_planned(self):
        for problem in (load(EXAMPLE), load(EXAMPLE.with_name("routed-plant.json"))):
            plan = self.solve(problem)
            self.assertEqual(len(plan["jobs"]), len(problem["jobs"]))
            self.assertTrue(any("stretches" in job for job in plan["jobs"]))

    def test_the_schema_refuses_what_the_library_refuses(self):
        for job in ({"duration": -1}, {"duration": 1.5}, {"duration": 1, "deu": 1}, {"duration": 1, "durations":
                                                                                     {}}, {}):
            problem = {"lines": [], "jobs": [{"id": "A"} | job]}
            self.assertFalse(SCHEMAS["problem"].is_valid(problem), job)
            self.assert_fails(2, 'jobs[0] "A"', "solve", self.write("bad.json", problem))
        shifts = [{"calendar": "c", "capacity": 1}]
        for field, record in (("resources", {}), ("resources", {"capacity": 1, "shifts": shifts}),
                              ("materials", {"stock": 10**9 + 1})):
            problem = {"lines": [], "jobs": [], "calendars": [{"id": "c"}], field: [{"id": "A"} | record]}
            self.assertFalse(SCHEMAS["problem"].is_valid(problem), record)
            self.assert_fails(2, f'{field}[0] "A"', "solve", self.write("bad.json", problem))
