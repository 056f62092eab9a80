"""The manual's snippets and links work."""

import contextlib
import csv
import json
import os
import re
import shutil
import sqlite3
import subprocess
import sys

from harness import BIN, EXAMPLE, ROOT, CommandTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language, pages=PAGES):
    return [block for page in pages for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)]


class Manual(CommandTest):
    def test_the_problem_shown_has_the_solution_shown(self):
        documents = [json.loads(block) for block in blocks("json")]
        [problem] = [document for document in documents if "lines" in document and "jobs" in document]
        [shown] = [document for document in documents if "status" in document]
        self.assert_sound(problem, shown)
        self.assertEqual(self.solve(problem)["jobs"], shown["jobs"])

    def test_the_queries_return_rows(self):
        self.swo("solve", EXAMPLE, "--iterations", 0, "--store", "plant.db", "--name", "plant")
        self.assertTrue(blocks("sql"))
        with contextlib.closing(sqlite3.connect(self.folder / "plant.db")) as database:
            for query in blocks("sql"):
                self.assertTrue(database.execute(query).fetchall(), query)

    def test_the_commands_shown_work(self):
        shutil.copytree(ROOT / "docs/examples", self.folder / "docs/examples")
        shutil.copy(EXAMPLE, self.folder / "tonight.json")
        commands = [line for block in blocks("sh") for line in block.splitlines() if line.startswith("swo ")]
        self.assertTrue(commands)
        for command in commands:
            brief = re.sub(r"^(swo solve \S+)( --time \d+)?", r"\1 --iterations 20", command)
            done = subprocess.run(brief, shell=True, cwd=self.folder, capture_output=True,
                                  env={"PATH": f"{BIN}:{os.environ['PATH']}"})
            self.assertEqual(done.returncode, 0, (command, done.stderr))

    def test_the_tutorial_prints_what_it_shows(self):
        shutil.copytree(ROOT / "docs/examples/tutorial", self.folder, dirs_exist_ok=True)
        session = "".join(blocks("console", [ROOT / "docs/tutorial.md"])).replace("\\\n", "")
        steps = [step.split("\n", 1) for step in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]]
        self.assertTrue(steps)
        for command, shown in steps:
            # A work budget replaces the time limit, so that a slow machine finds the same plans.
            untimed = command.replace("swo solve", "swo solve --iterations 1000")
            done = subprocess.run(untimed, shell=True, cwd=self.folder, stdout=subprocess.PIPE, text=True,
                                  stderr=subprocess.STDOUT, env={"PATH": f"{BIN}:{os.environ['PATH']}"})
            self.assertEqual(done.returncode, 0, (command, done.stdout))
            self.assertRegex(done.stdout, r"(?s)\A" + ".*".join(map(re.escape, shown.split("..."))) + r"\Z", command)

    def test_the_data_shown_is_from_the_examples(self):
        sheets = [file.read_text() for file in (ROOT / "docs/examples").rglob("*.csv")]
        for block in blocks("csv"):
            self.assertIn(block, sheets)
        recipes = " ".join(" ".join(file.read_text().split()) for file in (ROOT / "docs/examples/recipes").iterdir())
        for block in blocks("json", [ROOT / "docs/recipes.md"]):
            self.assertIn(" ".join(block.split()), recipes)

    def test_the_sheets_shown_have_the_dispatch_list_shown(self):
        self.swo("solve", ROOT / "docs/examples/sheets", "--iterations", 100, "--strict", "--out", "dispatch.csv")
        heading, *rows = [f"| {' | '.join(row)} |".replace("  ", " ")
                          for row in csv.reader((self.folder / "dispatch.csv").read_text("utf-8-sig").splitlines())]
        self.assertIn("\n".join([heading, "|---" * (heading.count(" | ") + 1) + "|", *rows]),
                      (ROOT / "docs/spreadsheets.md").read_text())

    def test_the_code_shown_is_from_tested_examples(self):
        for language, file in (("csharp", "dotnet/Program.cs"), ("java", "java/Nightly.java"), ("c", "solve.c")):
            self.assertTrue(blocks(language))
            for block in blocks(language):
                self.assertIn(" ".join(block.split()), " ".join((ROOT / "docs/examples" / file).read_text().split()))
        self.assertIn((ROOT / "docs/examples/exams.json").read_text(), blocks("json"))

    def test_every_flag_of_the_searches_is_described(self):
        page = (ROOT / "docs/command.md").read_text() + (ROOT / "docs/paper.md").read_text()
        for flag in set(
                re.findall(r"--[a-z-]+",
                           self.swo("solve", "--help").stdout + self.swo("color", "--help").stdout)):
            self.assertIn(flag, page)

    def test_the_generated_files_are_current(self):
        done = subprocess.run([sys.executable, "-B", ROOT / "tests/support/generate.py", "--check"],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
