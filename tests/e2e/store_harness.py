"""What the tests of the store and of its backups share."""

import contextlib
import sqlite3

from harness import EXAMPLE, CommandTest

STORE = ("--store", "plant.db", "--name", "plant")
NIGHT = ("solve", EXAMPLE, "--iterations", 0, *STORE)


class StoreTest(CommandTest):
    def connect(self, name="plant.db"):
        return contextlib.closing(sqlite3.connect(self.folder / name, isolation_level=None, timeout=60))

    def sql(self, statement, name="plant.db"):
        with self.connect(name) as database:
            return database.execute(statement).fetchall()

    def assert_whole(self, least_runs):
        self.assertEqual(self.sql("PRAGMA integrity_check"), [("ok",)])
        runs = self.sql("SELECT scheduled, (SELECT count(*) FROM run_jobs WHERE run_id = id), "
                        "(SELECT count(*) FROM run_priorities WHERE run_id = id) FROM runs")
        self.assertGreaterEqual(len(runs), least_runs)
        self.assertEqual(set(runs), {(297, 297, 297)})

    def assert_refused_untouched(self, words, *arguments):
        before = {file.name: file.read_bytes() for file in self.folder.iterdir()}
        self.assert_fails(1, words, *arguments)
        self.assertEqual({file.name: file.read_bytes() for file in self.folder.iterdir()}, before)
