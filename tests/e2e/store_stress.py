"""Several users save, read with their own SQLite and back up one store, and are killed at random.

Every save that was acknowledged must be there in the end, every read must be whole and up to date, and every backup
sound. As root, from this folder:

    SWO_BUILD=../../build PYTHONPATH=../reference python3 -B store_stress.py --seconds 600
"""

import argparse
import collections
import hashlib
import json
import multiprocessing
import os
import random
import re
import signal
import sqlite3
import sys
import tempfile
import time
import traceback
from pathlib import Path

from hosts import COLLEAGUE, ERP, PLANNER, STAFF, VIEWER, WRITERS, Installation, become, connect, select, small_problem

# The newest run of the plant, and how many of its last runs lack jobs or priorities.
CHECK_NEWEST = """SELECT max(run), total(scheduled <> (SELECT count(*) FROM schedule s WHERE s.run = o.run) OR
                                         scheduled <> (SELECT count(*) FROM run_priorities WHERE run_id = o.run))
                  FROM (SELECT * FROM run_overview WHERE plant = 'plant' ORDER BY run DESC LIMIT 20) o"""


def digest(plan):
    return hashlib.sha256(plan.encode()).hexdigest()


class Stress:
    def __init__(self, folder, installed, seed):
        self.folder, self.installed, self.random = folder, installed, random.Random(seed)
        self.store = folder / "plant.db"
        self.libraries = [installed.load(), installed.load()]
        self.acknowledged = multiprocessing.RawValue("q", 0)  # a recent run, which every later read must see
        self.events = os.open(folder / "events", os.O_WRONLY | os.O_CREAT | os.O_APPEND)
        # The planner and a colleague write. The viewer may write the folder alone, and the ERP nothing.
        os.chown(folder, PLANNER, STAFF)
        folder.chmod(0o775)
        for user in (PLANNER, ERP):
            (folder / f"backups-{user}").mkdir()
            os.chown(folder / f"backups-{user}", user, user)
        self.save_with_command(PLANNER)
        os.chown(self.store, PLANNER, WRITERS)
        self.store.chmod(0o664)

    def note(self, *event):
        os.write(self.events, (json.dumps(event) + "\n").encode())

    def swo(self, *arguments, user=None, **options):
        done = self.installed.run(user, *arguments, **options)
        assert done.returncode == 0, done.stderr
        return done

    def problem(self):
        return small_problem(self.random.randint(1, 30))

    def acknowledge(self, run, plan):
        self.note("saves", run, digest(plan))
        self.acknowledged.value = run

    def check(self, database, least):
        [(newest, incomplete)] = database.execute(CHECK_NEWEST).fetchall()
        assert newest >= least and not incomplete, f"run {newest} for {least}, with {incomplete} incomplete runs"

    def check_backup(self, backup, least):
        with connect(backup, "ro") as database:
            assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            self.check(database, least)

    def save_with_command(self, user=None):
        done = self.swo("solve", "-", "--iterations", 0, "--store", self.store, "--name", "plant", "--out", "-",
                        "--publish", user=user, input=json.dumps(self.problem()))
        self.acknowledge(int(re.search(r"as run (\d+)", done.stderr)[1]), done.stdout)

    def host(self):
        """Two copies of the library and a third SQLite, in one process."""
        stores = [library.open(self.store) for library in self.libraries]
        with connect(self.store) as own:
            for _ in range(self.random.randint(1, 6)):
                index = self.random.randrange(2)
                library = self.libraries[index]
                self.acknowledge(*library.save(stores[index], self.problem()))
                self.check(own, self.acknowledged.value)
                self.note("reads with SQL")
                if self.random.random() < 0.3:
                    library.close(stores[index])
                    stores[index] = library.open(self.store)
        for library, store in zip(self.libraries, stores):
            library.close(store)

    def save_and_prune(self):
        library = self.libraries[0]
        store = library.open(self.store)
        library.save(store, self.problem(), "pruned")
        library.close(store)
        self.swo("store", "prune", self.store, "--name", "pruned", "--keep", 2)
        self.note("prunes")

    def read_with_sql(self):
        least = self.acknowledged.value
        try:
            with connect(self.store) as database:
                database.execute("BEGIN")
                self.check(database, least)
                time.sleep(self.random.random() / 20)
                self.check(database, least)
            self.note("reads with SQL")
        except sqlite3.OperationalError as error:
            # SQLite refuses a user who cannot make the log, once a client that may write has deleted it.
            if os.getuid() == PLANNER or not re.search("readonly|unable to open", str(error)):
                raise
            self.note("reads that SQLite refused")

    def read_with_command(self):
        least = self.acknowledged.value
        shown = self.swo("store", "show", self.store, "--name", "plant").stdout
        run, jobs = (int(re.search(rf"^{name} +(\d+)", shown, re.M)[1]) for name in ("run", "scheduled"))
        assert run >= least and len(re.findall(r"^L ", shown, re.M)) == jobs, shown
        self.note("reads with swo")

    def back_up(self):
        backup, least = self.folder / f"backups-{os.getuid()}/copy.db", self.acknowledged.value
        self.swo("store", "backup", self.store, backup)
        self.check_backup(backup, least)
        self.note("backups")

    def start(self, user, action):
        """A process that repeats the action, in a group of its own so that its commands are killed with it."""
        seed = self.random.random()
        process = os.fork()
        if process != 0:
            os.setpgid(process, process)
            return process
        try:
            os.setpgid(0, 0)
            become(user)
            self.random.seed(seed)
            while os.getppid() != 1:
                action()
                time.sleep(self.random.expovariate(8))
        except BaseException:
            self.note("failures", f"{action.__name__} as {user}: {traceback.format_exc()}")
        finally:
            os._exit(1)

    def kill(self, process, user, action):
        os.killpg(process, signal.SIGKILL)
        os.waitpid(process, 0)
        backups = self.folder / f"backups-{user}"
        if action == self.back_up:
            for draft in backups.glob("*draft*"):
                draft.unlink(missing_ok=True)
            if (backups / "copy.db").exists():
                self.check_backup(backups / "copy.db", 1)

    def run(self, is_over):
        """Returns how often each thing happened, and what went wrong."""
        roles = [(PLANNER, self.save_with_command), (COLLEAGUE, self.save_with_command), (PLANNER, self.host),
                 (COLLEAGUE, self.save_and_prune), (PLANNER, self.read_with_sql), (VIEWER, self.read_with_sql),
                 (ERP, self.read_with_sql), (VIEWER, self.read_with_command), (ERP, self.read_with_command),
                 (PLANNER, self.back_up), (ERP, self.back_up)]
        processes = {role: self.start(*role) for role in roles}
        try:
            while not is_over(self.acknowledged.value):
                time.sleep(self.random.expovariate(6))
                role = self.random.choice(roles)
                self.kill(processes.pop(role), *role)
                self.note("kills")
                processes[role] = self.start(*role)
        finally:
            for process in processes.values():
                os.killpg(process, signal.SIGKILL)
                os.waitpid(process, 0)
            os.close(self.events)
        return self.verdict([json.loads(line) for line in (self.folder / "events").read_text().splitlines()])

    def verdict(self, events):
        failures = [event[1] for event in events if event[0] == "failures"]
        stored = {run: digest(plan) for run, plan in select(self.store, "SELECT run_id, json FROM run_solutions")}
        failures += [f"run {event[1]} is lost" for event in events
                     if event[0] == "saves" and stored.get(event[1]) != event[2]]
        failures += [str(row) for row in select(self.store, "PRAGMA integrity_check") if row != ("ok",)]
        failures += [str(row) for row in select(self.store, "PRAGMA foreign_key_check")]
        return collections.Counter(event[0] for event in events), failures


def stress(is_over, seed=1):
    installed = Installation()
    with installed.scratch, tempfile.TemporaryDirectory() as folder:
        return Stress(Path(folder), installed, seed).run(is_over)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    end = time.monotonic() + args.seconds
    counts, wrong = stress(lambda run: time.monotonic() > end, args.seed)
    print(*wrong[:20], *(f"{count} {name}" for name, count in sorted(counts.items())), f"{len(wrong)} wrong", sep="\n")
    sys.exit(1 if wrong else 0)
