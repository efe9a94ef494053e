"""Unsaved work is in the state folder as soon as it is typed, however the run then ends."""
import os
import random
import signal
import subprocess
import threading

from disks import TOOL
from formats import nas
from harness import NASCOM, PATIENCE, Case

PROGRAM = "10 REM PRECIOUS\n20 PRINT 5\n"


def typing(text):
    return 'type "' + text.replace('"', '\\"').replace("\n", "\\r") + '"'


class AutosaveCase(Case):
    def open(self, *commands, args=(), **options):
        """Start a window on a pty of its own, and run the commands in it."""
        self.env["TERM"] = "xterm"
        self.terminal, slave = os.openpty()
        self.shown = bytearray()
        self.file("script", "\n".join(commands) + "\n")
        self.child = subprocess.Popen([NASCOM, "--speed", "max", *args, "-s", self.dir / "script"], env=self.env,
                                      stdin=slave, stdout=slave, stderr=slave, **{"cwd": self.dir, **options})
        os.close(slave)
        self.reader = threading.Thread(target=self.read, args=(self.terminal, self.shown))
        self.reader.start()
        for cleanup in lambda fd=self.terminal: os.close(fd), self.reader.join, self.child.wait, self.child.kill:
            self.addCleanup(cleanup)

    @staticmethod
    def read(terminal, shown):
        try:
            while data := os.read(terminal, 4096):
                shown += data
        except OSError:
            pass

    def window(self, *commands, status=0, **options):
        """Run one to its end, and return what it left on the terminal."""
        self.open(*commands, "quit", **options)
        self.child.wait(PATIENCE)
        self.reader.join()
        text = self.shown.decode(errors="replace").rpartition("\x1b[?1049l")[2]
        self.assertEqual(self.child.returncode, status, text)
        return text

    def kept(self):
        try:
            return sorted(path.read_text() for path in self.dir.glob(".local/state/nascom/unsaved/*.bas"))
        except FileNotFoundError:
            return self.kept()

    def forget(self):
        for path in self.dir.glob(".local/state/nascom/unsaved/*"):
            path.unlink()


class Autosave(AutosaveCase):
    START = typing("J\n\n" + PROGRAM)

    def setUp(self):
        super().setUp()
        self.batch("load " + self.file("other.bas", "10 PRINT 1\n"), typing('CSAVE "A"\n'), "run 9",
                   "tape save other.cas", "snapshot save other.snap")

    def test_only_a_file_of_a_disk_or_card_is_a_copy(self):
        def tool(*words):
            subprocess.run([TOOL, *words], cwd=self.dir, check=True)

        line = "10 REM PRECIOUS\n"
        self.file("p.bas", line)
        for kind, volume, name, keys in [("nasdos", [], "P", []), ("polydos2", [], "P.BS", []),
                                         ("sd", ["--volume", "polydos3"], "P.BS", ["run 1", typing("A"), "run 1"])]:
            with self.subTest(kind):
                args = [kind] if volume else ["--card", "vfc", kind]
                commands = [*keys, "load other.bas", typing("NEW\n" + line), "run 1"]
                tool("new", kind, kind)
                tool("put", kind, *volume, "--text", "p.bas", name)
                self.window(*commands, args=args)
                self.assertEqual(self.kept(), [])
                tool("rm", kind, *volume, name)
                self.window(*commands, args=args)
                self.assertEqual(self.kept(), [line])
                self.forget()

    def test_a_save_to_nas_dos_counts(self):
        subprocess.run([TOOL, "new", "d", "nasdos"], cwd=self.dir, check=True)
        self.window(self.START, typing("]B:P:\n"), 'wait "Ok."', args=["--run", "--read-only", "d"], status=1)
        self.assertEqual(self.kept(), [PROGRAM])
        self.forget()
        self.window(self.START, typing("]B:P:\n"), 'wait "Ok."', args=["--run", "d"])
        self.assertEqual(self.kept(), [])

    def test_whatever_comes_over_a_program_at_once_it_is_kept(self):
        self.file("code.nas", nas(0x1000, bytes(range(256)) * 2))
        for after in (["tape load other.cas", typing("CLOAD\n"), "run 5"], ["load other.bas"], ["load code.nas"],
                      ["snapshot load other.snap"], ["reverse run 60"], [typing("NEW\n")], ["fill 1000 2000 00"],
                      ["reset", "run 1", typing("J\n\n")], ["reverse run 0.1", "poke 3000 01", "run 1"],
                      ["poke 1101 58", typing("\n")], [typing("FOR I=4352 TO 4400:POKE I,0:NEXT\n"), "run 1"]):
            with self.subTest(after):
                self.assertIn("had not been saved, and is now in", self.window(self.START, *after))
                self.assertIn(PROGRAM, self.kept())
                self.forget()

    def test_a_renumbered_program_is_unsaved_work(self):
        self.assertIn("had not been saved", self.window("load other.bas", "renumber 5"))
        self.assertEqual(self.kept(), ["5 PRINT 1\n"])

    def test_a_paste_that_ends_in_new(self):
        self.open()
        os.write(self.terminal, ("J\n\n" + PROGRAM + "NEW\n").replace("\n", "\r").encode())
        self.until(lambda: self.kept() == [PROGRAM], self.kept)

    def test_at_the_nascom_4s_menu(self):
        self.window("load other.bas", typing(PROGRAM), "reset cold", "run 2", args=["-m", "nascom4"])
        self.assertIn(PROGRAM, self.kept())

    def test_a_state_file_is_a_copy_only_of_what_it_holds_at_the_end(self):
        self.window(self.START, args=["--state", "s"])
        self.assertEqual(self.kept(), [])
        self.window("snapshot save s", "load other.bas", args=["--state", "s"])
        self.assertEqual(self.kept(), [PROGRAM])

    def test_after_a_kill_the_next_window_says_where(self):
        self.open(self.START, typing("30 GOTO 30\nRUN\n"))
        self.until(lambda: self.kept() == [PROGRAM + "30 GOTO 30\n"], self.kept)
        self.until(lambda: list(self.dir.glob(".local/state/nascom/news-*")))
        self.child.kill()
        self.child.wait()
        self.open()
        self.until(lambda: b"When an earlier run was cut off" in self.shown)
        self.assertEqual(list(self.dir.glob(".local/state/nascom/news*")), [])

    def test_five_versions_are_kept_and_a_save_removes_them_all(self):
        edits = [typing(f"20 PRINT {n}\n") for n in range(10, 20)]
        self.assertIn("4 earlier versions", self.window(self.START, *edits))
        self.assertEqual(self.kept(), [f"10 REM PRECIOUS\n20 PRINT {n}\n" for n in range(15, 20)])
        self.forget()
        self.assertNotIn("saved", self.window(self.START, *edits, "save a.bas"))
        self.assertEqual([path for path in self.dir.glob(".local/state/**/*") if path.is_file()], [])

    def test_the_edits_and_the_saving_of_another_program_leave_it(self):
        self.window(self.START, typing("NEW\n"), *[typing(f"10 PRINT {n}\n") for n in range(9)], "save a.bas")
        self.assertEqual(self.kept(), [PROGRAM])

    def test_the_file_goes_as_soon_as_the_guest_has_recorded_the_program(self):
        self.open(self.START, args=["--record", "r.cas"])
        self.until(self.kept)
        os.write(self.terminal, b'CSAVE "A"\r')
        self.until(lambda: not self.kept())

    def test_with_no_state_folder_it_goes_in_the_current_one(self):
        self.file(".local", "")
        self.assertIn(f"is now in {self.dir}/nascom-", self.window(self.START))
        self.assertEqual([path.read_text() for path in self.dir.glob("nascom-*.bas")], [PROGRAM])

    def test_with_no_folder_at_all_it_is_listed_and_the_status_is_1(self):
        self.file(".local", "")
        os.mkdir(self.dir / "gone")
        text = self.window(self.START, status=1, cwd=self.dir / "gone", preexec_fn=lambda: os.rmdir(os.getcwd()))
        self.assertRegex(text, "(?s)could not be: .*10 REM PRECIOUS.*20 PRINT 5")

    def test_the_prompt_alone_keeps_it_too_but_a_batch_does_not(self):
        self.batch(self.START)
        self.assertEqual(self.kept(), [])
        self.window(self.START, args=["--display", "none"])
        self.assertEqual(self.kept(), [PROGRAM])


class RandomSessions(AutosaveCase):
    """Typing, loading, resets, history and kills, in any order."""

    def mishap(self, rng):
        """Commands that may lose the program, and then leave BASIC empty and waiting."""
        return rng.choice([
            ["load other.bas"], ["load code.nas"], ["snapshot load other.snap"], ["reset cold"], [typing("NEW\n")],
            ["tape load other.cas", typing("CLOAD\n"), "run 4"], [f"reverse run {rng.uniform(0.001, 3):.3f}"],
            [f"fill {rng.randrange(0x1000, 0x1120):X} 1130 {rng.randrange(256):02X}"]])

    def test_the_last_typed_program_is_never_lost(self):
        self.batch("load " + self.file("other.bas", "10 PRINT 1\n"), typing('CSAVE "A"\n'), "run 9",
                   "tape save other.cas", "snapshot save other.snap")
        self.file("code.nas", nas(0x10F0, bytes(range(64))))
        for seed in range(int(os.environ.get("SEEDS", 12))):
            rng = random.Random(seed)
            commands, programs = [], []
            for _ in range(rng.randint(1, 4)):
                commands += ["reset cold", "run 1", typing("\x1bJ\n\n")]
                lines = {0: f"0 REM {seed} {len(programs)}\n"}
                commands.append(typing(lines[0]))
                for _ in range(rng.randint(1, 9)):
                    number = rng.randint(1, 5)
                    lines[number] = rng.choice([f"{number} PRINT {rng.random()}\n"] * 3 + [""])
                    commands.append(typing(lines[number] or f"{number}\n"))
                programs.append("".join(lines[number] for number in sorted(lines)))
                commands += self.mishap(rng)

            args = rng.choice([[], ["--state", f"state{seed}"]])
            ending = rng.choice([signal.SIGKILL, signal.SIGSEGV, signal.SIGHUP, signal.SIGTERM])
            with self.subTest(seed=seed):
                self.open(*commands, "reset cold", "run 1", typing("\x1bJ\n\n"), "run 1", "pause",
                          f"save done{seed}.bin 0 1", args=args)
                self.until((self.dir / f"done{seed}.bin").exists, lambda: self.shown[-2000:])
                if ending in (signal.SIGKILL, signal.SIGSEGV):
                    self.until(lambda: set(programs) <= set(self.kept()), self.kept)
                self.child.send_signal(ending)
                self.child.wait(PATIENCE)
                self.assertLessEqual(set(programs), set(self.kept()))
                self.forget()
