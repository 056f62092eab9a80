"""Colouring, a host's own domain, and the options for studying the method."""

import csv
import json
import subprocess

from harness import BIN, CommandTest, reference


class Study(CommandTest):
    def test_named_nodes_are_coloured_and_resumed(self):
        graph = {"nodes": ["maths", "physics", "art"], "edges": [["maths", "physics"], ["art", "art"]]}
        done = self.swo("color", self.write("exams.json", graph), "--out", "slots.json")
        slots = self.read("slots.json")
        self.assertIn("self-loop", done.stderr)
        self.assertEqual((slots["colors"], slots["assignment"]["maths"] + slots["assignment"]["physics"]), (2, 1))
        again = json.loads(
            self.swo("color", "exams.json", "--from", "slots.json", "--store", "s.db", "--name", "exams", "--out",
                     "-").stdout)
        self.assertEqual(again["assignment"], slots["assignment"])
        self.assertIn("coloring", self.swo("store", "show", "s.db", "--name", "exams").stdout)

    def test_the_bin_packing_example_beats_its_first_order_and_remembers(self):
        def pack():
            return subprocess.run([BIN / "bin_packing", self.folder / "bins.db"], check=True, capture_output=True,
                                  text=True).stdout

        self.assertRegex(pack(), r"^From 10 bins to 9\n")
        self.assertRegex(pack(), r"^From 9 bins to 9\n")

    def test_the_trace_has_each_job_in_each_iteration(self):
        self.solve(reference("make_plant.py", "--jobs", 30, "--lines", 3), "--algorithm", "classic", "--trace",
                   "trace.csv", iterations=7)
        rows = list(csv.DictReader((self.folder / "trace.csv").read_text().splitlines()))
        self.assertEqual([(int(row["iteration"]), int(row["place"])) for row in rows],
                         [(i + 1, j + 1) for i in range(7) for j in range(30)])

    def test_priorities_move_while_threads_share_a_plan(self):
        self.solve(reference("make_plant.py", "--jobs", 400, "--lines", 40), "--trace", "trace.csv", threads=2,
                   iterations=600)
        orders = {}
        for row in csv.DictReader((self.folder / "trace.csv").read_text().splitlines()):
            orders.setdefault(row["iteration"], []).append(row["id"])
        *_, earlier, last = orders.values()
        self.assertNotEqual(earlier, last)

    def test_recombining_beats_the_plans_that_it_draws_on(self):
        problem = reference("make_plant.py", "--jobs", 40)
        plain, hybrid = (self.solve(problem, "--algorithm", "classic", "--recombine", switch, iterations=200)
                         for switch in ("off", "on"))
        self.assertLess(hybrid["cost"], plain["cost"])

    def test_blame_off_leaves_the_price_on_time_on(self):
        for shape in ([], ["--routings"]):
            problem = reference("make_plant.py", "--jobs", 240, "--lines", 6, *shape)
            plans = {(blame, price): self.solve(problem, "--blame", blame, "--time-price", price,
                                                iterations=150)["jobs"] for blame in ("on", "off")
                     for price in ("on", "off", "auto")}
            for blame in ("on", "off"):
                self.assertEqual(plans[blame, "auto"], plans[blame, "on"])
                self.assertNotEqual(plans[blame, "on"], plans[blame, "off"])

    def test_each_variant_takes_its_own_way_to_a_sound_plan(self):
        problem = reference("make_plant.py", "--jobs", 80, "--lines", 4)
        for algorithm in ("auto", "classic"):
            variants = ([], ["--blame", "off"], ["--sort", "plain"], ["--sort", "random"], ["--discount", "on"])
            traces = set()
            for variant in variants:
                self.solve(problem, "--algorithm", algorithm, "--trace", "trace.csv", *variant)
                traces.add((self.folder / "trace.csv").read_text())
            self.assertEqual(len(traces), len(variants), algorithm)
