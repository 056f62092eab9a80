"""The command as a person or a script meets it."""

import json
import os
import pty
import resource
import shutil
import signal
from pathlib import Path

from harness import EXAMPLE, CommandTest, wait_until
from model import load

SMALL = {"lines": [{"id": "L"}], "jobs": [{"id": "Größe", "duration": 10, "due": 4}]}


class Command(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("small.json", SMALL)

    def test_by_default_there_is_a_summary_and_no_file(self):
        done = self.swo("solve", "small.json")
        self.assertIn("Feasible plan, cost 6\n", done.stdout)
        self.assertIn("proved optimal", done.stdout)
        self.assertEqual(os.listdir(self.folder), ["small.json"])

    def test_the_default_thread_count_keeps_to_a_cpu_quota(self):
        cores, spy = len(os.sched_getaffinity(0)), self.spy()
        old = {"own": "3:cpuset:/x\n2:cpu,cpuacct:/docker/one\n", "cpu/cpu.cfs_period_us": "100000\n"}
        for files, threads in (
                ({}, cores),
                ({"own": "0::/\n", "cpu.max": "max 100000\n"}, cores),
                ({"own": "0::/\n", "cpu.max": "50000 100000\n"}, 1),
                ({"own": "0::/\n", "cpu.max": "200000 100000\n"}, min(2, cores)),
                ({"own": "0::/pod/job\n", "pod/cpu.max": "150000 100000\n", "pod/job/cpu.max": "max 100000\n"}, 1),
                (old | {"cpu/cpu.cfs_quota_us": "-1\n"}, cores),
                (old | {"cpu/cpu.cfs_quota_us": "100000\n"}, 1)):
            with self.subTest(files=files):
                shutil.rmtree(self.folder / "groups", ignore_errors=True)
                for name, text in files.items():
                    path = self.folder / "groups" / name
                    path.parent.mkdir(parents=True, exist_ok=True)
                    path.write_text(text)
                done = self.swo("solve", "-", "--out", "-", stdin=json.dumps(SMALL), env=spy)
                self.assertEqual(json.loads(done.stdout)["stats"]["threads"], threads)

    def test_standard_output_holds_only_the_plan(self):
        done = self.swo("solve", "-", "--out", "-", stdin=json.dumps(SMALL))
        self.assertEqual(json.loads(done.stdout)["cost"], 6)
        self.assertIn("cost 6", done.stderr)
        self.assertNotIn("\r", done.stderr)
        self.assertEqual(self.swo("solve", "small.json", "--out", "plan.json", "--quiet").stderr, "")

    def test_files_from_windows_are_read(self):
        for encoding in ("utf-8-sig", "utf-16", "utf-32"):
            (self.folder / "w.json").write_bytes(
                json.dumps(SMALL, ensure_ascii=False, indent=1).replace("\n", "\r\n").encode(encoding))
            self.assertEqual(json.loads(self.swo("solve", "w.json", "--out", "-").stdout)["priorities"], ["Größe"])

    def test_bad_input_and_usage_give_status_2_and_lose_nothing(self):
        self.write("plan.json", "old")
        self.write("bad.json", {"lines": [], "jobs": [{"id": "A", "duration": -1}]})
        self.assert_fails(2, 'bad.json: jobs[0] "A" duration', "solve", "bad.json", "--out", "plan.json")
        self.assert_fails(2, "No such file", "solve", "none.json")
        self.assert_fails(2, "jobs.csv: this file is missing", "solve", ".")
        self.assert_fails(2, '"time" must be', "solve", "small.json", "--time", "soon")
        self.assert_fails(2, "--tim", "solve", "small.json", "--tim", 1)
        self.assert_fails(2, ".json", "solve", "small.json", "--out", "plan.txt")
        self.assert_fails(2, "would replace", "solve", "small.json", "--out", "./small.json")
        self.assert_fails(2, "--name", "solve", "small.json", "--store", "s.db")
        self.assert_fails(2, "empty", "solve", "small.json", "--store", "", "--name", "p")
        self.assert_fails(2, "Usage")
        self.assertEqual((self.read("plan.json"), self.read("small.json")), ("old", SMALL))

    def test_an_output_that_cannot_be_written_is_found_before_the_search(self):
        self.assert_fails(1, "cannot write", "solve", EXAMPLE, "--time", "none", "--out", "nowhere/plan.json")

    def test_missing_zone_data_says_what_to_install(self):
        self.assert_fails(1, "install the package tzdata", "solve", EXAMPLE, env={"TZDIR": str(self.folder)})

    def test_an_output_is_replaced_whole_and_keeps_its_mode_and_links(self):
        target = self.folder / self.write("target.json", "old")
        target.chmod(0o640)
        (self.folder / "plan.json").symlink_to("target.json")
        with target.open() as reader:
            self.swo("solve", "small.json", "--out", "plan.json")
            self.assertEqual(reader.read(), '"old"')
        self.assertEqual((self.read("target.json")["cost"], target.stat().st_mode & 0o777), (6, 0o640))

    def test_an_output_is_synced_and_then_its_folder(self):
        done = self.swo("solve", "small.json", "--out", "plan.json", "--quiet", env=self.spy())
        self.assertEqual(done.stderr, "[sync file][rename][sync folder]")

    def test_a_fifo_is_written_into(self):
        os.mkfifo(self.folder / "plan.json")
        process = self.start("solve", "small.json", "--out", "plan.json")
        self.assertEqual((self.read("plan.json")["cost"], process.wait()), (6, 0))
        self.assertTrue((self.folder / "plan.json").is_fifo())

    def test_a_write_that_fails_leaves_the_old_file_and_no_other(self):
        self.write("plan.json", "old")
        self.assert_fails(1, "cannot write", "solve", EXAMPLE, "--iterations", 0, "--out", "plan.json",
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((self.read("plan.json"), sorted(os.listdir(self.folder))),
                         ("old", ["plan.json", "small.json"]))

    def test_ctrl_c_and_sigterm_write_the_best_plan(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start("solve", EXAMPLE, "--time", "none", "--threads", 2, "--out", "plan.json")
            wait_until(lambda: len(list(Path(f"/proc/{process.pid}/task").iterdir())) > 1)
            process.send_signal(number)
            self.assertEqual(process.wait(), 0)
            self.assertEqual(self.read("plan.json")["stats"]["stopped_by"], "cancel")
            self.assert_sound(load(EXAMPLE), self.read("plan.json"))

    def test_a_terminal_gets_a_progress_bar(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.swo("solve", EXAMPLE, "--iterations", 20, stderr=terminal, env={"TERM": "xterm"})
        self.assertRegex(os.read(screen, 4096).decode(), r"\[[#-]+\] \d+%  best cost \d+")

    def test_check_prices_an_edited_plan_and_tells_wrong_from_unreadable(self):
        plan = {"jobs": [{"id": "Größe", "line": "L", "start": 5}]}
        self.assertIn("cost 11", self.swo("check", "small.json", self.write("plan.json", plan)).stdout)
        self.assert_fails(1, "cost: is 11, not 6", "check", "small.json", self.write("plan.json", plan | {"cost": 6}),
                          "--out", "plan.json")
        self.swo("check", "small.json", "plan.json")
        self.assert_fails(1, "in neither", "check", "small.json", self.write("plan.json", {"jobs": []}))
        self.assert_fails(2, 'plan.json: jobs[0] "A" line', "check", "small.json",
                          self.write("plan.json", {"jobs": [{"id": "A"}]}))

    def test_diff_lists_changes_for_people_and_for_programs(self):
        for name, start in (("a.json", 0), ("b.json", 5)):
            self.write(name, {"jobs": [{"id": "A", "line": "L", "start": start, "end": start + 1}]})
        self.assertRegex(self.swo("diff", "a.json", "b.json").stdout, r"A +retimed +L 0\.\.1 +L 5\.\.6 +\+5\n")
        self.assertEqual(
            json.loads(self.swo("diff", "a.json", "b.json", "--out", "-").stdout)["changes"][0]["after"]["start"], 5)
        self.assertRegex(self.swo("diff", "a.json", "a.json").stdout, r"\nNo changes\n\Z")
