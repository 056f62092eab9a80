"""What the tests of the Python package share. Those named test_plain need nothing but the wheel."""

import json
import os
import tempfile
import unittest
import warnings
from pathlib import Path

import swo

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "docs/examples"
CABLE_PLANT = EXAMPLES / "cable-plant.json"
FIXTURES = Path(os.environ["SWO_FIXTURES"])
BERLIN = {"origin": "2026-03-02T06:00", "zone": "Europe/Berlin"}


def load(path):
    return json.loads(path.read_text("utf-8"))


def small_plant():
    """B is best made first, and ends 30 minutes late even so."""
    return {"time": dict(BERLIN), "lines": [{"id": "L1"}], "changeovers": [{"default": {"time": 10}}],
            "jobs": [{"id": "A", "family": "a", "duration": 120, "meta": {"für": [1, None]}},
                     {"id": "B", "family": "b", "duration": 60, "due": 30}]}


class PackageTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", swo.InputWarning)

    def refusal(self, call, *arguments, **named):
        with self.assertRaises(swo.InputError) as caught:
            call(*arguments, **named)
        return caught.exception
