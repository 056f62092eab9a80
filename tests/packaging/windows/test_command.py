"""What is particular to the command on Windows. The harness's `swo` is a script that starts it under Wine."""

import fcntl
import json
import os
import pty
import re
import select
import signal
import struct
import subprocess
import termios
from pathlib import Path

from harness import BIN, EXAMPLE, CommandTest, wait_until

# No code page has all of these, and the last takes two units in UTF-16.
NAME = "Größe-计划-𝄞"
SMALL = {"lines": [{"id": "L"}], "jobs": [{"id": NAME, "duration": 5, "due": 1}]}
SHARE = Path(os.environ["WINEPREFIX"], "dosdevices/unc/server/share")


class Console:
    """The command in a terminal, for which Wine makes a console."""

    def __init__(self, test, *arguments):
        self.screen, terminal = pty.openpty()
        test.addCleanup(os.close, self.screen)
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 50, 120, 0, 0))
        modes = termios.tcgetattr(terminal)
        modes[-1][termios.VSUSP] = b"\0"  # Ctrl-Z is for the console
        termios.tcsetattr(terminal, termios.TCSANOW, modes)
        self.process = test.start(*arguments, stdin=terminal, stdout=terminal, stderr=terminal, start_new_session=True,
                                  preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        test.addCleanup(os.close, terminal)
        self.shown = b""

    def type(self, text):
        os.write(self.screen, text.encode())

    def shows(self, pattern):
        while select.select([self.screen], [], [], 0)[0]:
            self.shown += os.read(self.screen, 65536)
        return re.search(pattern, re.sub(r"\x1b\[[\d;?]*[a-zA-Z]", " ", self.shown.decode(errors="replace")))


class Command(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("small.json", SMALL)

    def hold_open(self, name):
        holder = subprocess.Popen(["wine", BIN / "hold_open.exe", name], cwd=self.folder, stdin=subprocess.PIPE,
                                  stdout=subprocess.PIPE)
        self.addCleanup(holder.__exit__, None, None, None)
        self.assertIn(b"open", holder.stdout.readline())
        return holder

    def start_endless_search(self, *options):
        process = self.start("solve", EXAMPLE, "--time", "none", "--threads", 1, "--store", "plant.db", "--name", "p",
                             *options)
        wait_until((self.folder / "plant.db").exists)
        return process

    def test_arguments_paths_and_messages_may_have_any_character(self):
        self.swo("convert", self.write(f"{NAME}.json", SMALL), f"{NAME}\\sheets")
        self.swo("solve", f"{NAME}\\sheets\\", "--out", f"{NAME}\\{NAME}.json", "--store", f"{NAME}.db", "--name", NAME)
        self.assert_sound(SMALL, self.read(f"{NAME}/{NAME}.json"))
        self.assertIn(NAME, self.swo("store", "list", f"{NAME}.db").stdout)
        self.assert_fails(2, f"cannot read {NAME}.txt: ", "solve", f"{NAME}.txt")
        self.assert_fails(2, "would replace an input", "solve", f"{NAME}.json", "--out", f".\\{NAME}.json")

    def test_a_path_may_start_with_a_slash_or_be_on_a_share(self):
        self.swo("convert", self.folder / "small.json", r"\\server\share\new\sheets")
        self.swo("solve", r"\\server\share\new\sheets", "--out", r"\\server\share\plan.json")
        self.assert_sound(SMALL, json.loads((SHARE / "plan.json").read_text()))
        self.assert_fails(1, "network share", "solve", "small.json", "--store", r"\\server\share\a.db", "--name", "p")

    def test_the_standard_streams_pass_bytes_as_they_are(self):
        def run(*arguments, given=b""):
            return subprocess.run([BIN / "swo", *arguments], cwd=self.folder, input=given, capture_output=True)

        self.swo("convert", "small.json", "copy.json")
        written = (self.folder / "copy.json").read_bytes()
        self.assertEqual(run("convert", "-", "-", given=written).stdout, written)
        self.assertNotIn(b"\r", written + run("solve", "small.json").stdout)
        # Text mode would take Ctrl-Z for the end.
        self.assertIn(b"not valid JSON", run("convert", "-", "-", given=written + b"\x1a").stderr)

    def test_an_output_is_replaced_whole_and_keeps_its_permissions(self):
        target = self.folder / self.write("plan.json", "old")
        target.chmod(0o600)
        with target.open() as reader:
            self.swo("solve", "small.json", "--out", "plan.json")
            self.assertEqual(reader.read(), '"old"')
        self.assertEqual((self.read("plan.json")["cost"], target.stat().st_mode & 0o007), (4, 0))
        self.assertEqual(sorted(os.listdir(self.folder)), ["plan.json", "small.json"])

    def test_an_output_that_cannot_be_written_is_found_before_the_search(self):
        (self.folder / "folder.json").mkdir()
        (self.folder / self.write("fixed.json", "old")).chmod(0o444)
        self.hold_open("open.csv")
        for name, cause in (("folder.json", "it is a folder"), ("fixed.json", "it is read-only"),
                            ("open.csv", "another program has it open"), ("missing\\plan.json", "Path not found")):
            self.assert_fails(1, f"cannot write {name}: {cause}", "solve", EXAMPLE, "--time", "none", "--out", name)
        self.assert_fails(2, "would replace an input", "solve", "small.json", "--out", "SMALL.JSON")
        self.assertEqual(sorted(os.listdir(self.folder)), ["fixed.json", "folder.json", "open.csv", "small.json"])

    def test_a_plan_is_kept_if_its_file_is_opened_during_the_search(self):
        process = self.start_endless_search("--out", self.write("plan.json", "old"))
        self.hold_open("plan.json")
        process.send_signal(signal.SIGINT)
        kept = re.search(r"has it open; the new contents are in (.*)", process.communicate()[1])[1]
        self.assertEqual((process.returncode, self.read("plan.json")), (1, "old"))
        self.assert_sound(json.loads(EXAMPLE.read_text()), self.read(kept))

    def test_a_backup_waits_for_a_program_that_has_the_earlier_one_open(self):
        night = ("solve", "small.json", "--store", "plant.db", "--name", "p")
        self.swo(*night)
        self.swo("store", "backup", "plant.db", "copy.db")
        self.swo(*night)
        holder = self.hold_open("copy.db")
        backup = self.start("store", "backup", "plant.db", "copy.db")
        with self.assertRaises(subprocess.TimeoutExpired):
            backup.wait(1)
        holder.stdin.close()
        self.assertEqual(backup.wait(), 0)
        self.swo("store", "show", "copy.db", "--name", "p", "--run", 2)

    def test_a_console_shows_progress_and_ctrl_c_writes_the_best_plan(self):
        console = Console(self, "solve", EXAMPLE, "--time", "none", "--threads", 2, "--out", "plan.json")
        wait_until(lambda: console.shows(r"\[[#-]+\] +\d+% +best +cost +\d+"))
        console.type("\x03")
        wait_until(lambda: console.shows("interrupted"))
        self.assertEqual((console.process.wait(), self.read("plan.json")["stats"]["stopped_by"]), (0, "cancel"))

    def test_a_console_takes_and_shows_characters_whatever_its_code_page(self):
        console = Console(self, "solve", "-")
        console.type('{"lines": [], "jobs": [], "Größe计划": 1}\r\x1a')
        wait_until(lambda: console.shows("swo: .*Größe计划"))
        self.assertEqual(console.process.wait(), 2)

    def test_ctrl_c_ends_a_wait_for_standard_input(self):
        process = self.start("solve", "-")
        # More than a pipe holds, so the command is reading by the time that this returns.
        process.stdin.write(" " * 200_000)
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        self.assertEqual((process.wait(), process.stderr.read()), (1, "swo: interrupted while reading -\n"))

    def test_wildcards_are_expanded(self):
        (self.folder / "Aufträge.csv").write_text("Order,Machine,Duration (min)\nA,M1,5\n")
        (self.folder / "machines.csv").write_text("Machine\nM1\nM2\n")
        done = self.swo("import", "*.csv", "--set", "time.origin=2026-03-02", "--out", "-")
        self.assertEqual([line["id"] for line in json.loads(done.stdout)["lines"]], ["M1", "M2"])
