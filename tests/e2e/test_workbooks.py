"""Workbooks as other programs write and read them, and what `convert` leaves behind."""

import json
import resource
import zipfile
from xml.etree import ElementTree

from harness import EXAMPLE, ROOT, CommandTest

WORKBOOKS = ROOT / "tests/workbooks"
IMPORT = ("--set", "time.origin=2026-03-02T06:00", "--set", "duration_unit=minutes", "--out", "-")


class Workbooks(CommandTest):
    def imported(self, name, *options):
        jobs = json.loads(self.swo("import", WORKBOOKS / name, *IMPORT, *options).stdout)["jobs"]
        return {job["id"]: job.get("duration") or job["durations"]["M1"] for job in jobs}

    def test_names_in_the_archive_may_have_backslashes(self):
        self.assertEqual(list(self.imported("backslash.xlsx", "--set", "hidden_rows=read")), ["A", "B", "C"])

    def test_a_setting_says_whether_filtered_rows_count(self):
        self.assert_fails(2, "row 3: this row is filtered out", "import", WORKBOOKS / "filter.xlsx", *IMPORT)
        self.assertEqual(list(self.imported("filter.xlsx", "--set", "hidden_rows=read")), ["A", "B", "C"])
        self.assertEqual(list(self.imported("filter.xlsx", "--set", "hidden_rows=skip")), ["A", "C"])

    def test_formulas_that_were_never_calculated_are_refused(self):
        self.assert_fails(2, "never calculated", "import", WORKBOOKS / "formula0.xlsx", *IMPORT)
        self.assert_fails(2, "row 2, column duration: its formula was never", "solve", WORKBOOKS / "formula0own.xlsx")

    def test_strict_times_are_rounded_to_the_second(self):
        self.assertEqual(self.imported("strict-duration.xlsx"), {"A": 660, "B": 94, "C": 1590})
        done = self.swo("solve", WORKBOOKS / "strict-date.xlsx", "--iterations", 1, "--out", "-")
        job = json.loads(done.stdout)["jobs"][0]
        self.assertEqual((job["start_at"][11:16], job["end_at"][11:16]), ("11:00", "16:00"))

    def test_a_unit_in_the_number_format_counts(self):
        self.assertEqual(self.imported("unitfmt.xlsx"), {"A": 480, "B": 90, "C": 120})

    def test_what_we_write_needs_only_an_xml_parser(self):
        meta = {"note": "line 1\nline 2", "sscc": 3400123450000017, "count": 7}
        self.write("p.json", {"lines": [{"id": "L"}], "jobs": [{"id": "a\uffff", "duration": 5, "meta": meta}]})
        self.swo("solve", "p.json", "--iterations", 1, "--out", "plan.xlsx")
        with zipfile.ZipFile(self.folder / "plan.xlsx") as archive:
            parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
        self.assertIsNotNone(parts["xl/workbook.xml"].find("{*}bookViews/{*}workbookView"))
        texts = {text.text for text in parts["xl/worksheets/sheet1.xml"].iterfind(".//{*}t")}
        self.assertLessEqual({"a_xFFFF_", "line 1\nline 2", "3400123450000017"}, texts)
        self.assertNotIn("7", texts)
        self.swo("check", "p.json", "plan.xlsx")


class Folders(CommandTest):
    def test_a_full_disk_leaves_no_part_of_a_folder(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

        (self.folder / "kept").mkdir()
        (self.folder / "kept/notes.txt").touch()
        for out in ("new/plant/", "kept"):
            self.swo("convert", EXAMPLE, out, status=(1,), preexec_fn=limit)
        self.assertEqual(sorted(path.name for path in self.folder.rglob("*")), ["kept", "notes.txt"])

    def test_a_sheet_that_was_saved_as_a_workbook_is_not_passed_over(self):
        self.swo("convert", EXAMPLE, "plant")
        (self.folder / "plant/links.xlsx").touch()
        self.assert_fails(2, "links.xlsx: this file is not read; save it as links.csv", "convert", "plant", "-")
        self.swo("convert", "plant", "-", "--set", "ignore=links")
