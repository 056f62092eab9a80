"""Hosts and users for the tests of the store: the library inside this process, and the command as someone else."""

import contextlib
import ctypes
import json
import os
import re
import shutil
import sqlite3
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import BIN

PUBLISH_ANYWAY = 2  # hosts that overlap would else hold each other back
STAFF, WRITERS, OUTSIDERS = 61007, 61008, 61009
PLANNER, COLLEAGUE, VIEWER, ERP = 61001, 61002, 61003, 61004
GROUPS = {PLANNER: [STAFF, WRITERS], COLLEAGUE: [STAFF, WRITERS], VIEWER: [STAFF], ERP: [OUTSIDERS]}

needs_root = unittest.skipUnless(os.geteuid() == 0, "only root can act as other users")


def as_user(user):
    """Options for subprocess. Each user's first group is their own, as on Debian."""
    return {"user": user, "group": user, "extra_groups": GROUPS[user], "umask": 0o022}


def become(user):
    os.setgroups(GROUPS[user])
    os.setgid(user)
    os.setuid(user)
    os.umask(0o022)


def small_problem(jobs=3):
    return {"lines": [{"id": "L"}], "jobs": [{"id": f"J{n}", "duration": 5 + n, "due": 9} for n in range(jobs)]}


class Installation:
    """The command and the library in a folder that every user may enter, and in which programs may run."""

    def __init__(self):
        self.scratch = tempfile.TemporaryDirectory(dir="/tmp")
        self.folder = Path(self.scratch.name)
        self.folder.chmod(0o755)
        shutil.copy(BIN / "swo", self.folder)
        shutil.copy(BIN.parent / "lib/libswo.so.1", self.folder)
        self.command, self.environment = self.folder / "swo", {"LD_LIBRARY_PATH": str(self.folder)}
        self.copies = 0

    def run(self, user, *arguments, **options):
        return subprocess.run([self.command, *map(str, arguments)], env=self.environment, capture_output=True,
                              text=True, timeout=120, **(as_user(user) if user else {}), **options)

    def load(self, own_sqlite=True):
        """Loads one more copy of the library. With a SQLite of its own, it is like the self-contained one."""
        self.copies += 1
        usual, private = b"libsqlite3.so.0", f"libsqlite{self.copies:06}".encode()
        contents = (self.folder / "libswo.so.1").read_bytes()
        if own_sqlite and usual in contents:
            system = re.search(r"/\S*libsqlite3\.so\S*", Path("/proc/self/maps").read_text())[0]
            (self.folder / private.decode()).write_bytes(Path(system).read_bytes().replace(usual, private))
            ctypes.CDLL(str(self.folder / private.decode()))
            contents = contents.replace(usual, private)
        copy = self.folder / f"libswo-{self.copies}.so"
        copy.write_bytes(contents)
        return Library(copy)


class StoreError(Exception):
    pass


class Library:
    def __init__(self, path):
        self.calls = ctypes.CDLL(str(path))
        for name in ("swo_error_message", "swo_text_data", "swo_solution_json"):
            getattr(self.calls, name).restype = ctypes.c_char_p

    def call(self, name, *arguments):
        error = ctypes.c_void_p()
        if getattr(self.calls, name)(*arguments, ctypes.byref(error)) != 0:
            raise StoreError(self.calls.swo_error_message(error).decode())

    def make(self, name, *arguments, kind=ctypes.c_void_p):
        result = kind()
        self.call(name, *arguments, ctypes.byref(result))
        return result

    def open(self, path, read_only=False):
        return self.make("swo_store_open", bytes(path), 2 if read_only else 0)

    def close(self, store):
        self.calls.swo_store_free(store)

    def save(self, store, problem=None, plant="plant"):
        """Returns the run's id, and its plan as text."""
        text = json.dumps(problem or small_problem()).encode()
        with contextlib.ExitStack() as handles:
            def owned(kind, name, *arguments):
                handle = self.make(name, *arguments)
                handles.callback(getattr(self.calls, f"swo_{kind}_free"), handle)
                return handle

            checked = owned("problem", "swo_problem_from_json", text, ctypes.c_size_t(len(text)))
            solver = owned("solver", "swo_solver_create", checked)
            self.call("swo_solver_attach_store", solver, store, plant.encode(), PUBLISH_ANYWAY)
            plan = self.calls.swo_solution_json(owned("solution", "swo_solver_best", solver)).decode()
            return self.make("swo_solver_save", solver, kind=ctypes.c_int64).value, plan

    def published_plan(self, store):
        text = self.make("swo_store_export_solution", store, b"plant", ctypes.c_int64(0))
        plan = json.loads(self.calls.swo_text_data(text))
        self.calls.swo_text_free(text)
        return plan


def connect(path, mode="rw"):
    """This process's own SQLite. Closing the last connection that may write deletes the store's log."""
    return contextlib.closing(sqlite3.connect(f"file:{path}?mode={mode}", uri=True, isolation_level=None, timeout=60))


def select(path, query, mode="rw"):
    with connect(path, mode) as database:
        return database.execute(query).fetchall()
