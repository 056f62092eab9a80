"""A planner publishes her own list, and compares what-ifs."""

from harness import CommandTest

STORE = ("--store", "s.db", "--name", "p")
PROBLEM = {
    "time": {"origin": "2026-03-02T06:00", "zone": "Europe/Berlin"},
    "frozen_until": 3000,
    "lines": [{"id": "L"}],
    "jobs": [{"id": "A", "order": "O-1", "duration": 60, "release": 2880, "due": 2940},
             {"id": "B", "duration": 60, "release": 2880, "due": 9000}],
}


class Publish(CommandTest):
    def order_tonight(self, *options):
        self.swo("solve", self.write("p.json", PROBLEM), "--iterations", 50, "--out", "plan.json", *STORE, *options)
        self.swo("check", "p.json", "plan.json")
        return [job["id"] for job in self.read("plan.json")["jobs"]]

    def publish_swapped(self):
        self.assertEqual(self.order_tonight("--label", "night"), ["A", "B"])
        self.swo("report", *STORE, "--out", "list.csv")
        header, first, second = (self.folder / "list.csv").read_text().splitlines()
        (self.folder / "list.csv").write_text("\n".join([header, second, first]))
        return self.swo("publish", "list.csv", *STORE).stdout

    def test_swapped_rows_are_retimed_and_last_until_they_are_unlocked(self):
        self.assertRegex(self.publish_swapped(), r'Now late: O-1 \(by 1 h\)\nLocked . on L, \w+ "."\n')
        self.assertEqual(self.order_tonight(), ["B", "A"])
        self.assertRegex(self.swo("store", "locks", "s.db", "--name", "p").stdout, r"\nL +[AB] +0 ")
        self.assert_fails(2, "has no lock", "store", "unlock", "s.db", "--name", "p", "A", "B")
        self.assertIn("Lifted 1 lock", self.swo("store", "unlock", "s.db", "--name", "p", "--all").stderr)
        self.assertEqual(self.swo("store", "locks", "s.db", "--name", "p").stdout, "Nothing is locked.\n")

    def test_diff_takes_runs_by_their_labels_and_prints_dates(self):
        self.publish_swapped()
        text = self.swo("diff", "night", "published", *STORE).stdout
        self.assertRegex(text, r"orders on time +2 of 2 +1 of 2 +-1\ncost +0 +60 +\+60\n +tardiness +0 +60 +\+60\n")
        self.assertRegex(text, r"L 2026-03-04 06:00 to 07:00 +L 2026-03-04 07:00 to 08:00 +\+1 h\n")
        self.assert_fails(2, "number or label", "diff", "nihgt", "published", *STORE)
        self.assert_fails(2, "taken for another run", "solve", "p.json", *STORE, "--label", "7")

    def test_a_list_of_an_older_plan_is_refused_while_it_names_that_plan(self):
        self.order_tonight()
        self.swo("report", *STORE, "--out", "old.xlsx")
        self.swo("report", *STORE, "--out", "old.csv")
        self.swo("publish", "old.xlsx", *STORE)
        self.publish_swapped()
        for old in ("old.xlsx", "old.csv"):
            self.assert_fails(2, "made from another plan", "publish", old, *STORE)
        self.assertEqual(self.order_tonight(), ["B", "A"])
        (self.folder / "old.csv").write_text((self.folder / "old.csv").read_text().replace("plan_id", "remark"))
        self.swo("publish", "old.csv", *STORE)
        self.assertEqual(self.order_tonight(), ["A", "B"])

    def test_a_bad_list_names_its_row(self):
        self.order_tonight()
        (self.folder / "list.csv").write_text("line,job\nL,B\nK,A\n")
        self.assert_fails(2, 'row 3: line "K" does not exist', "publish", "list.csv", *STORE)
