"""The manual's problems, queries and links work."""

import contextlib
import json
import re
import sqlite3

from harness import EXAMPLE, ROOT, CommandTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [block for page in PAGES for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)]


class Manual(CommandTest):
    def test_the_problem_shown_has_the_solution_shown(self):
        documents = [json.loads(block) for block in blocks("json")]
        [problem] = [document for document in documents if "lines" in document]
        [shown] = [document for document in documents if "status" in document]
        self.assert_sound(problem, shown)
        self.assertEqual(self.solve(problem)["jobs"], shown["jobs"])

    def test_the_queries_return_rows(self):
        self.swo("solve", EXAMPLE, "--iterations", 0, "--store", "plant.db", "--name", "plant")
        self.assertTrue(blocks("sql"))
        with contextlib.closing(sqlite3.connect(self.folder / "plant.db")) as database:
            for query in blocks("sql"):
                self.assertTrue(database.execute(query).fetchall(), query)

    def test_every_flag_of_solve_is_described(self):
        page = (ROOT / "docs/command.md").read_text()
        for flag in set(re.findall(r"--[a-z-]+", self.swo("solve", "--help").stdout)):
            self.assertIn(flag, page)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
