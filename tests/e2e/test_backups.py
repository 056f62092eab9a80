"""Whatever fails, one sound copy of the store remains."""

import os
import resource
import shutil

from harness import ROOT
from store_harness import NIGHT, StoreTest

BACKUP = ("store", "backup", "plant.db", "copy.db")
RESTORE = ("store", "restore", "plant.db", "--from", "copy.db")


class Backups(StoreTest):
    def assert_not_replaced(self, words, source, target):
        before = (self.folder / target).read_bytes()
        self.assert_fails(1, words, "store", "backup", source, target)
        self.assertEqual((self.folder / target).read_bytes(), before)
        self.assertEqual(list(self.folder.glob("*draft*")), [])

    def test_another_store_is_not_replaced_even_if_its_plant_has_the_same_name_and_age(self):
        for store, name in (("plant.db", "plant"), ("twin.db", "plant"), ("other.db", "other")):
            self.swo(*NIGHT[:4], "--store", store, "--name", name)
        self.swo(*NIGHT)
        self.swo("store", "prune", "plant.db", "--keep", 1)
        self.sql(f"UPDATE plants SET created_at = '{self.sql('SELECT created_at FROM plants')[0][0]}'", "twin.db")
        self.assert_not_replaced("that of another store", "plant.db", "twin.db")
        self.assert_not_replaced("which this store lacks", "plant.db", "other.db")

    def test_a_store_with_newer_runs_is_not_replaced_even_if_they_are_in_its_log(self):
        self.swo(*NIGHT)
        self.swo(*BACKUP)
        with self.connect() as report:
            report.execute("BEGIN")
            report.execute("SELECT * FROM plants").fetchall()
            self.swo(*NIGHT)
            self.assert_not_replaced("newer runs", "copy.db", "plant.db")
        self.assert_whole(2)

    def test_the_runs_that_a_restore_has_dropped_are_not_replaced_in_a_later_backup(self):
        self.swo(*NIGHT)
        self.swo(*BACKUP)
        self.swo(*NIGHT)
        self.swo("store", "backup", "plant.db", "later.db")
        self.swo(*RESTORE)
        for _ in range(2):
            self.swo(*NIGHT)
        self.assert_not_replaced("its run 2", "plant.db", "later.db")
        self.swo(*BACKUP)

    def test_a_backup_follows_its_store_through_upgrades_and_pruning(self):
        for fixture in sorted((ROOT / "tests/fixtures").glob("store-format-*.db")):
            for file in self.folder.iterdir():
                file.unlink()
            shutil.copy(fixture, self.folder / "plant.db")
            self.swo(*BACKUP)
            self.swo(*NIGHT, "--publish")
            self.swo("store", "prune", "plant.db", "--keep", 0)
            self.swo(*BACKUP)
            self.assertEqual(self.sql("SELECT * FROM runs", "copy.db"), self.sql("SELECT * FROM runs"))

    def test_a_flipped_bit_in_an_index_does_not_reach_the_backup(self):
        self.swo(*NIGHT)
        self.swo(*BACKUP)
        [(page,)] = self.sql("SELECT rootpage FROM sqlite_master WHERE name = 'sqlite_autoindex_plants_1'")
        contents = bytearray((self.folder / "plant.db").read_bytes())
        contents[contents.index(b"plant", (page - 1) * 4096)] ^= 1
        (self.folder / "plant.db").write_bytes(contents)
        self.assert_not_replaced("damaged", "plant.db", "copy.db")
        self.swo(*RESTORE)
        self.assert_whole(1)

    def test_a_restore_takes_no_damaged_backup_and_replaces_no_foreign_file(self):
        self.swo(*NIGHT)
        self.swo(*BACKUP)
        self.write("notes.db", "mine")
        self.assert_refused_untouched("not a libswo store", "store", "restore", "notes.db", "--from", "copy.db")
        os.truncate(self.folder / "copy.db", 50_000)
        self.assert_refused_untouched("damaged", *RESTORE)

    def test_backup_follows_backup_on_an_smb_share(self):
        spy = self.spy()
        (self.folder / "share").mkdir()
        for runs in (1, 2, 3):
            self.swo(*NIGHT)
            self.swo("store", "backup", "plant.db", "share/smb.db", env=spy)
            self.assertEqual(self.sql("SELECT count(*) FROM runs", "share/smb.db"), [(runs,)])
        self.assertEqual(os.listdir(self.folder / "share"), ["smb.db"])

    def test_the_draft_stays_if_a_failed_rename_has_removed_the_earlier_backup(self):
        self.swo(*NIGHT)
        backup = ("store", "backup", "plant.db", "doomed.db")
        self.swo(*backup)
        message = self.swo(*backup, status=(1,), env=self.spy()).stderr
        [draft] = self.folder.glob("doomed.db*")
        self.assertIn(draft.name, message)
        os.utime(draft, (0, 0))
        self.swo(*backup, status=(1,), preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40000, 40000)))
        self.assertEqual(self.sql("SELECT count(*) FROM runs", draft.name), [(1,)])

    def test_a_damaged_store_is_reported_and_does_not_replace_its_backup(self):
        self.swo(*NIGHT)
        self.swo("store", "backup", "plant.db", "copy.db")
        whole = (self.folder / "plant.db").read_bytes()
        for contents in (whole[:len(whole) // 2], whole[:4096] + b"\xff" * (len(whole) - 4096)):
            (self.folder / "plant.db").write_bytes(contents)
            self.assert_fails(1, "damaged", *NIGHT)
            self.assertEqual((self.folder / "plant.db").read_bytes(), contents)
            self.assert_fails(1, "damaged", "store", "backup", "plant.db", "copy.db")
        self.assertEqual(self.sql("SELECT count(*) FROM runs", "copy.db"), [(1,)])

    def test_a_damaged_backup_is_replaced(self):
        self.swo(*NIGHT)
        self.swo("store", "backup", "plant.db", "copy.db")
        whole = (self.folder / "copy.db").read_bytes()
        for contents in (whole[:len(whole) // 2], whole[:100] + b"\xff" * (len(whole) - 100), b""):
            (self.folder / "copy.db").write_bytes(contents)
            (self.folder / "copy.db-wal").write_bytes(b"stale" * 100)
            self.swo("store", "backup", "plant.db", "copy.db")
            self.assertEqual([file.read_bytes() == whole for file in self.folder.glob("copy.db*")], [True])

    def test_a_backup_that_fails_leaves_the_earlier_one_and_clears_abandoned_drafts(self):
        self.swo(*NIGHT)
        self.swo("store", "backup", "plant.db", "copy.db")
        earlier = (self.folder / "copy.db").read_bytes()
        self.swo(*NIGHT)
        os.utime(self.folder / self.write("copy.db.swo-draft-1", "abandoned"), (0, 0))
        self.write("copy.db.swo-draft-2", "in progress")
        self.assert_fails(1, "File too large", "store", "backup", "plant.db", "copy.db",
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40000, 40000)))
        self.assertEqual((self.folder / "copy.db").read_bytes(), earlier)
        self.assertEqual(sorted(file.name for file in self.folder.glob("copy.db*")), ["copy.db", "copy.db.swo-draft-2"])

    def test_a_backup_replaces_neither_the_log_nor_a_fifo(self):
        self.swo(*NIGHT)
        self.assert_fails(1, "onto itself", "store", "backup", "plant.db", "plant.db-wal")
        os.mkfifo(self.folder / "pipe")
        self.assert_fails(1, "not a regular file", "store", "backup", "plant.db", "pipe")

    def test_a_store_is_restored_by_its_command_and_not_by_copying_it_beside_a_log(self):
        self.swo(*NIGHT)
        self.swo("store", "backup", "plant.db", "copy.db")
        with self.connect() as report:
            report.execute("BEGIN")
            report.execute("SELECT * FROM plants").fetchall()
            self.swo(*NIGHT)
            log = (self.folder / "plant.db-wal").read_bytes()
        shutil.copy(self.folder / "copy.db", self.folder / "plant.db")
        (self.folder / "plant.db-wal").write_bytes(log)
        self.assert_refused_untouched("delete that log", *NIGHT)
        self.swo("store", "restore", "plant.db", "--from", "copy.db")
        self.assertIn("as run 2", self.swo(*NIGHT).stdout)
        self.assert_whole(2)

    def test_a_backup_is_synced_and_may_be_on_a_network_share_but_a_live_store_may_not(self):
        spy = self.spy()
        (self.folder / "share").mkdir()
        self.swo(*NIGHT)
        self.assertIn("[sync file][rename][sync folder]",
                      self.swo("store", "backup", "plant.db", "share/copy.db", env=spy).stderr)
        self.assertIn("feasible", self.swo("store", "list", "share/copy.db", env=spy).stdout)
        on_share = (*NIGHT[:4], "--store", "share/plant.db", "--name", "plant")
        self.assert_fails(1, 'share/plant.db": it is on a network share', *on_share, env=spy)
        self.assertEqual(os.listdir(self.folder / "share"), ["copy.db"])
        self.swo(*on_share)
        self.assert_fails(1, "network share", "store", "list", "share/plant.db", env=spy)
        shutil.copy(ROOT / "tests/fixtures/store-format-1.db", self.folder / "share/old.db")
        self.swo("store", "backup", "share/old.db", "moved.db", env=spy)
        self.assertEqual(self.sql("SELECT count(*) FROM runs", "moved.db"), [(6,)])
