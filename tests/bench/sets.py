"""The folder of benchmark sets."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from pathlib import Path

from formats import READERS
from model import Json, load


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    best: float
    row: dict[str, str]

    def problem(self) -> Json:
        return load(self.path) if ".json" in self.path.suffixes else READERS[self.path.parent.name](self.path)

    def gap(self, cost: float) -> float:
        """In percent. To miss a best value of 0 counts as 100."""
        return 100 * (cost - self.best) / self.best if self.best else 100.0 * (cost > 0)

    def stop_at_optimum(self) -> list[object]:
        """Options that shorten a run, and cannot change its result."""
        return ["--target", self.best] if self.row.get("status") == "optimal" else []


@dataclass(frozen=True)
class Data:
    folder: Path
    seeds: range

    def instances(self, name: str) -> list[Instance]:
        found = []
        for row in csv.DictReader((self.folder / name / "best.csv").read_text().splitlines()):
            stem = self.folder / name / row["instance"]
            path = stem if stem.exists() else min(stem.parent.glob(stem.name + ".*"))
            found.append(Instance(row["instance"], path, float(row["value"]), row))
        return found

    def spread(self, name: str, count: int) -> list[Instance]:
        """The instances in the middle of each of so many equal parts of a set."""
        instances = self.instances(name)
        return [instances[(2 * part + 1) * len(instances) // (2 * count)] for part in range(count)]

    def instance(self, name: str, instance: str) -> Instance:
        return next(each for each in self.instances(name) if each.name == instance)

    def named(self, name: str, instance: str) -> Json:
        return self.instance(name, instance).problem()

    def plant(self, jobs: int) -> Json:
        return self.named("plant", f"plant-{jobs}")
