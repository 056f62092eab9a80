"""What a planner does: spreadsheets in, lists out, explanations and quotes."""

import csv
import json

import jsonschema
from harness import EXAMPLE, ROOT, CommandTest, reference
from model import load

SHEETS = ROOT / "docs/examples/cable-plant"
QUICK = ("--iterations", 5, "--threads", 1)


def resaved(rows, separator):
    return "Export of 23 March\r\n\r\n" + "".join(separator.join(row) + "\r\n" for row in rows) + separator + "\r\n"


class Spreadsheets(CommandTest):
    def plan_of(self, folder):
        return json.loads(self.swo("solve", folder, *QUICK, "--out", "-").stdout)["jobs"]

    def test_the_example_saved_in_other_ways_gives_the_same_plan(self):
        expected = self.plan_of(EXAMPLE)
        for separator, encoding in ((";", "cp1252"), ("\t", "utf-16"), (",", "utf-8-sig")):
            for file in SHEETS.iterdir():
                header, *rows = csv.reader(file.read_text().splitlines())
                text = resaved([[name.upper() for name in header], *rows], separator)
                (self.folder / file.name.upper()).write_bytes(text.encode(encoding))
            self.assertEqual(self.plan_of("."), expected, encoding)

    def test_convert_goes_both_ways_and_replaces_no_sheet(self):
        self.swo("convert", EXAMPLE, "sheets")
        self.swo("convert", "sheets", "back.json")
        self.assertEqual(self.plan_of("back.json"), self.plan_of(EXAMPLE))
        self.assert_fails(2, "holds CSV files already", "convert", EXAMPLE, "sheets")
        self.assert_fails(2, "replace an input", "solve", "sheets", "--out", "sheets/jobs.csv")
        self.assert_fails(2, 'did you mean "date_order"', "solve", "sheets", "--set", "date_oder=dmy")

    def test_the_dispatch_list_has_each_job_in_its_turn(self):
        self.swo("solve", SHEETS, *QUICK, "--out", "list.csv")
        rows = csv.DictReader((self.folder / "list.csv").read_text().splitlines())
        self.assertEqual([(row["line"], row["job"], row["end"]) for row in rows], [
            (job["line"], job["id"], job["end_at"][:16].replace("T", " ")) for job in self.plan_of(SHEETS)])

    def test_explain_and_quote_read_a_store_and_change_nothing_in_it(self):
        store = ("--store", "plant.db", "--name", "plant")
        self.swo("solve", SHEETS, *QUICK, *store)
        before = (self.folder / "plant.db").read_bytes()
        self.assertIn("runs ahead of it", self.swo("explain", *store, "--time", 0.1).stdout)
        order = '{"id": "rush", "family": "C001", "duration": 300, "due": "2026-03-24"}'
        self.assertIn("Delaying nobody: ends at 2026-", self.swo("quote", *store, "--order", order, "--time", 0).stdout)
        self.assertEqual((self.folder / "plant.db").read_bytes(), before)


class RoutedPlant(CommandTest):
    def advice(self, kind, command, *options):
        document = json.loads(self.swo(command, "problem.json", "plan.json", *options, "--out", "-").stdout)
        jsonschema.validate(document, load(ROOT / f"docs/schemas/{kind}.schema.json"))
        return document

    def setUp(self):
        super().setUp()
        self.plant = reference("make_plant.py", "--jobs", 300, "--lines", 12, "--routings", "--crew", 2, "--load", 0.85)
        self.swo("solve", self.write("problem.json", self.plant), *QUICK, "--out", "plan.json")

    def test_a_quote_is_no_later_than_the_end_of_its_own_line(self):
        plan = load(self.folder / "plan.json")
        families = {job["id"]: job["family"] for job in self.plant["jobs"]}
        for line, last in list({job["line"]: job for job in plan["jobs"]}.items())[:3]:
            order = {"id": "N", "family": families[last["id"]], "durations": {line: 60}, "deadline": 0}
            quote = self.advice("quote", "quote", "--order", json.dumps(order), "--time", 0)
            end = quote["harmless"]["end"]
            self.assertLessEqual(end, last["end"] + 60)
            self.assertLessEqual(quote["best"]["end"], end)
            self.assertEqual(quote["harmless"]["violations"], [{"job": "N", "kind": "deadline", "amount": end}])
            self.assertEqual(quote["cost_before"], plan["cost"])

    def test_more_time_never_gives_a_worse_quote(self):
        steps = [{"id": f"N{index}", "family": "C001", "duration": 200} for index in range(3)]
        steps[1]["after"], steps[2]["after"], steps[2]["due"] = ["N0"], ["N1"], 0
        quick, patient = (self.advice("quote", "quote", "--order", json.dumps(steps), "--time", seconds)
                          for seconds in (0, 0.1))
        self.assertLessEqual((patient["harmless"]["end"], patient["best"]["cost"]),
                             (quick["harmless"]["end"], quick["best"]["cost"]))

    def test_a_wrong_time_is_refused_by_its_name(self):
        for seconds, command in ((-1, ["explain"]), ("nan", ["report", "--out", "plan.html"]),
                                 ("inf", ["quote", "--order", "[]"])):
            self.assert_fails(2, "--time: must be a number", *command, "problem.json", "plan.json", "--time", seconds)

    def test_the_bottlenecks_add_up_to_the_lateness(self):
        why = self.advice("explanation", "explain", "--time", 0)
        lateness = sum(job["lateness"] for job in why["jobs"])
        self.assertEqual(sum(each["amount"] for each in why["bottlenecks"]), lateness)

    def test_the_first_few_bottlenecks_have_relief(self):
        jobs = [{"id": line + name, "durations": {line: 5}, "due": 5} for line in "ABCDE" for name in "12"]
        self.write("plan.json", self.solve({"lines": [{"id": line} for line in "ABCDE"], "jobs": jobs}))
        why = self.advice("explanation", "explain", "--time", 600)  # its iterations end it
        self.assertEqual(["relief" in each for each in why["bottlenecks"]], [True] * 4 + [False])
