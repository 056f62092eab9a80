"""What the end-to-end tests share: a scratch folder, the built command, and the independent verifier."""

import json
import os
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

from model import Problem
from verify import verify

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ["SWO_BUILD"], "bin")
EXAMPLE = ROOT / "docs/examples/cable-plant.json"


def reference(script, *arguments):
    command = [sys.executable, "-B", ROOT / "tests/reference" / script, *map(str, arguments)]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def wait_until(condition):
    """The limit only keeps a broken test from hanging."""
    give_up = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < give_up, "it never happened"
        time.sleep(0.01)


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, document):
        (self.folder / name).write_text(json.dumps(document))
        return name

    def read(self, name):
        return json.loads((self.folder / name).read_text())

    def spy(self):
        """An environment in which the command has file_system_spy.c preloaded."""
        scratch = tempfile.TemporaryDirectory(dir=BIN)
        self.addCleanup(scratch.cleanup)
        library = Path(scratch.name, "spy.so")
        subprocess.run(["cc", "-shared", "-fPIC", ROOT / "tests/e2e/file_system_spy.c", "-o", library], check=True)
        return os.environ | {"LD_PRELOAD": str(library)}

    def start(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "stdin": subprocess.PIPE} | options
        process = subprocess.Popen([BIN / "swo", *map(str, arguments)], cwd=self.folder, text=True, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def swo(self, *arguments, status=(0,), stdin=None, **options):
        process = self.start(*arguments, **options)
        out, err = process.communicate(stdin)
        self.assertIn(process.returncode, status, err)
        return subprocess.CompletedProcess(arguments, process.returncode, out, err)

    def assert_fails(self, status, words, *arguments, **options):
        self.assertIn(words, self.swo(*arguments, status=(status,), **options).stderr)

    def assert_sound(self, problem, solution):
        self.assertEqual(verify(Problem(problem), solution).errors, [])

    def solve(self, problem, *options, iterations=30, threads=1):
        """Solves, verifies independently, and checks the exit status."""
        done = self.swo("solve", self.write("problem.json", problem), "--iterations", iterations,
                        "--threads", threads, "--out", "-", *options, status=(0, 3))
        solution = json.loads(done.stdout)
        self.assert_sound(problem, solution)
        self.assertEqual(done.returncode, 3 if solution["violations"] else 0)
        return solution

    def plans_by_seed(self, problem, *options, seeds=4, **budget):
        """None may have a violation."""
        plans = [self.solve(problem, *options, "--seed", seed, **budget) for seed in range(1, seeds + 1)]
        self.assertEqual([violation for plan in plans for violation in plan["violations"]], [])
        return plans

    def mean_cost(self, problem, *options, **budget):
        """One seed's cost swings by a few percent."""
        plans = self.plans_by_seed(problem, *options, **budget)
        return sum(plan["cost"] for plan in plans) / len(plans)
