"""For tests of `swo import`: exports are given as text, and jobs are compared as text."""

import json
import textwrap

from harness import CommandTest

MAP_HEADER = "sheet,column,meaning,unit,lines,values\n"


def job_text(job):
    """`id line=duration <predecessor done:line,start,end @due`"""
    durations = [f"{line}={time}" for line, time in job.get("durations", {}).items()]
    links = [f"<{link if isinstance(link, str) else link['job']}" for link in job.get("after", [])]
    if "done" in job:
        done = job["done"]
        links.append(f"done:{done['line']},{done.get('start', '')[11:16]},{done['end'][11:16]}")
    return " ".join([job["id"], *durations, *links, *([f"@{job['due']}"] if "due" in job else [])])


class ExportTest(CommandTest):
    def given(self, orders=None, origin="2026-03-02T06:00", **sheets):
        """Each sheet becomes a CSV file of that name."""
        for old in self.folder.iterdir():
            old.unlink()
        sheets = ({} if orders is None else {"orders": orders}) | sheets
        for name, text in sheets.items():
            (self.folder / f"{name}.csv").write_text(textwrap.dedent(text).strip("\n") + "\n", encoding="utf-8")
        self.command = ["import", *(f"{name}.csv" for name in sheets), "--out", "p.json"]
        self.command += ["--set", f"time.origin={origin}"] if origin else []
        return self

    def run_import(self, rows, settings, status):
        options = [word for setting in settings for word in ("--set", setting)]
        if rows:
            (self.folder / "map.csv").write_text(MAP_HEADER + "\n".join(rows), encoding="utf-8")
            options += ["--map", "map.csv"]
        return self.swo(*self.command, *options, status=(status,)).stderr

    def gives(self, *jobs, rows=(), settings=()):
        """Also checks that the draft map reads the exports in the same way. Returns the problem."""
        self.run_import(rows, settings, 0)
        problem = self.read("p.json")
        self.assertEqual([job_text(job) for job in problem["jobs"]], list(jobs))
        options = [word for setting in settings for word in ("--set", setting)]
        (self.folder / "draft.csv").unlink(missing_ok=True)
        self.swo(*self.command, *options, *(("--map", "map.csv") if rows else ()), "--write-map", "draft.csv")
        self.swo(*self.command, *options, "--map", "draft.csv")
        self.assertEqual(json.dumps(self.read("p.json")), json.dumps(problem))
        return problem

    def stops(self, *words, rows=(), settings=()):
        message = self.run_import(rows, settings, 2)
        for word in words:
            self.assertIn(word, message)
        return self

    def asks(self, place, *rows):
        """The import stops at this place, and offers these rows of a map."""
        self.advice = rows
        return self.stops(place, *(f"`{row}`" for row in rows))

    def then_gives(self, *jobs):
        """With the rows that it has just offered."""
        return self.gives(*jobs, rows=self.advice)
