"""An ERP's exports, maps, workbooks and edited dispatch lists, through the command."""

import json
import zipfile
from xml.etree import ElementTree

from harness import ROOT, CommandTest

EXPORTS = sorted((ROOT / "docs/examples/exports").iterdir())
STAGES = ROOT / "docs/examples/stages"
ORIGIN = ("--set", "time.origin=2026-03-02T06:00")
QUICK = ("--iterations", 5, "--threads", 1)


class Import(CommandTest):
    def test_the_examples_give_what_the_manual_shows(self):
        page = (ROOT / "docs/import.md").read_text()
        self.assertIn("Imported 6 jobs on 3 lines", self.swo("import", *EXPORTS, *ORIGIN, "--out", "p.json").stderr)
        self.assertEqual([(job["id"], job["durations"], job.get("due")) for job in self.read("p.json")["jobs"][:2]],
                         [("0041/10", {"Mixer 1": 135, "Mixer 2": 165}, None),
                          ("0041/20", {"Filler": 80}, "2026-03-03")])
        self.solve(self.read("p.json"))
        self.assertIn((STAGES / "map.csv").read_text(), page)
        self.swo("import", STAGES / "week-10.csv", "--map", STAGES / "map.csv", *ORIGIN, "--strict", "--out", "p.json")
        self.assertEqual([job["id"] for job in self.read("p.json")["jobs"]],
                         ["row 2/Cut", "row 2/Weld", "row 2/Paint", "row 3/Cut", "row 3/Paint"])

    def test_a_map_is_written_even_if_the_import_fails_and_is_never_replaced(self):
        (self.folder / "x.csv").write_text("Order,Machine,Run time (min),Machine time (min)\n1,A,5,6\n")
        command = ("import", "x.csv", "--out", "p.json")
        self.assert_fails(2, "It is in p.map.csv", *command)
        self.assert_fails(2, "could both be", *command, "--write-map", "map.csv")
        self.assert_fails(2, '"?" must be replaced', *command, "--map", "map.csv")
        self.assertFalse((self.folder / "p.json").exists())
        draft = self.folder / "map.csv"
        draft.write_text(draft.read_text().replace("?", "fixed_time"))
        self.assert_fails(2, "exists already", *command, "--write-map", "map.csv")
        self.swo(*command, "--map", "map.csv")
        self.assertEqual(self.read("p.json")["jobs"][0]["durations"], {"A": 11})

    def test_a_stopped_import_leaves_a_draft_that_replaces_no_edits_and_is_no_export(self):
        (self.folder / "x.csv").write_text("Order,Machine,Hours,Drying (h)\n1,A,5,6\n")
        command = ("import", "x.csv", "--out", "p.json")
        for _ in range(2):
            self.assert_fails(2, "It is in p.map.csv", *command)
        draft = self.folder / "p.map.csv"
        draft.write_text(draft.read_text().replace("unused", "fixed_time"))
        self.assert_fails(2, "It is in p.map-2.csv", *command, "p.map.csv")
        self.swo(*command, "p.map.csv", "p.map-2.csv", "--map", "p.map.csv")
        self.assertEqual(self.read("p.json")["jobs"][0]["durations"], {"A": 660})

    def test_a_bad_cell_leaves_no_draft(self):
        (self.folder / "x.csv").write_text("Order,Machine,Hours\n1,A,soon\n")
        self.assert_fails(2, "x.csv row 2, column Hours", "import", "x.csv", "--out", "p.json")
        self.assertEqual([file.name for file in self.folder.iterdir()], ["x.csv"])

    def test_warnings_are_printed_for_json_too_and_strict_refuses_them(self):
        self.write("p.json", {"lines": [], "jobs": [], "resources": [{"id": "crew", "capacity": 1}]})
        self.assertIn("swo: warning: resources[0]", self.swo("solve", "p.json", *QUICK, "--quiet").stderr)
        self.assert_fails(2, "is needed by no job", "solve", "p.json", "--strict")


class Workbooks(CommandTest):
    def setUp(self):
        super().setUp()
        self.swo("import", *EXPORTS, *ORIGIN, "--out", "p.json")

    def test_a_converted_workbook_gives_the_same_plan_also_with_64_bit_sizes(self):
        self.swo("convert", "p.json", "p.xlsx")
        self.assert_fails(2, "exists already", "convert", "p.json", "p.xlsx")
        self.addCleanup(setattr, zipfile, "ZIP64_LIMIT", zipfile.ZIP64_LIMIT)
        zipfile.ZIP64_LIMIT = 0
        with zipfile.ZipFile(self.folder / "p.xlsx") as ours, zipfile.ZipFile(self.folder / "q.xlsx", "w") as wide:
            for name in ours.namelist():
                ElementTree.fromstring(ours.read(name))
                wide.writestr(name, ours.read(name), zipfile.ZIP_DEFLATED)
        first, *others = (json.loads(self.swo("solve", name, *QUICK, "--out", "-").stdout)["jobs"]
                          for name in ("p.json", "p.xlsx", "q.xlsx"))
        self.assertEqual(others, [first, first])

    def test_a_dispatch_list_is_taken_back_in_either_form_and_after_an_edit(self):
        self.swo("solve", "p.json", *QUICK, "--out", "list.xlsx")
        self.swo("report", "p.json", "list.xlsx", "--out", "list.csv", "--separator", "semicolon")
        rows = [row.split(";") for row in (self.folder / "list.csv").read_text().splitlines()]
        next(row for row in rows if row[2] == "0042/20")[6] = "13.03.2026 08:00"
        (self.folder / "list.csv").write_text("".join(";".join(row) + "\n" for row in rows))
        self.assertIn("1 late", self.swo("check", "p.json", "list.csv").stdout)
        self.assertIn("0042/20", self.swo("explain", "p.json", "list.csv").stdout)
        self.assert_fails(2, "must be a .json file", "quote", "p.json", "list.csv", "--order", "list.csv")
        self.assert_fails(2, "comma, semicolon or tab", "solve", "p.json", "--separator", "x")
