"""What no program writes over, and what is left when a write fails or is killed."""
import fcntl
import os
import resource
import signal
import subprocess

from formats import nas
from harness import NASCOM, PATIENCE, Case


def small_disk():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2048, 2048))


class Outputs(Case):
    def tool(self, *args, status=0, **options):
        done = subprocess.run([NASCOM + "-disk", *args], cwd=self.dir, env=self.env, capture_output=True,
                              encoding="utf-8", timeout=PATIENCE, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr

    def setUp(self):
        super().setUp()
        self.tool("new", "from.img", "map80")
        self.tool("put", "from.img", self.file("big", bytes(30000)), "A.BIN")

    def refuse_all(self, name, cause):
        before = (self.dir / name).read_bytes()
        for command in f"trace {name}", f"screen png {name}", f"snapshot save {name}", f"disk get 0 A.BIN {name}":
            self.assertIn(cause, self.batch(command, args=["--card", "vfc", "from.img"], status=1))
        self.assertIn(cause, self.batch(args=["--sound", name], status=1))
        self.assertIn(cause, self.tool("get", "from.img", "A.BIN", name, status=1))
        os.renames(self.dir / name, self.dir / "out/A.BIN")
        self.assertIn(cause, self.tool("get", "from.img", "--all", "out", "--force", status=1))
        os.rename(self.dir / "out/A.BIN", self.dir / name)
        self.assertIn("added bytes would spoil", self.batch(args=["--printer", name], status=1))
        self.assertEqual((self.dir / name).read_bytes(), before)

    def test_only_an_image_is_written_over_an_image(self):
        for form, cause in ("nasdos", "it is a disk image"), ("sd", "it is a card image"):
            self.tool("new", f"{form}.wav", form)
            self.refuse_all(f"{form}.wav", cause)
        self.tool("convert", "from.img", "nasdos.wav", "--force")

    def test_only_a_tape_is_written_over_the_recording_of_one(self):
        self.file("text", nas(0x1000, bytes(range(48))))
        for baud in "nascom1", "300":
            self.batch(f"tape save t.wav {baud}", args=["--tape", "text"])
            self.refuse_all("t.wav", "it is a recording of a tape")
        self.batch("save t.wav 1000 1010")

    def test_other_sound_is_replaced(self):
        for seconds in 2, 1:
            self.batch(f"run {seconds}", args=["--sound", "s.wav", "--run", "tune"])
            self.assertEqual((self.dir / "s.wav").stat().st_size // (2 * 44100), seconds)

    def test_a_forced_get_that_meets_a_full_disk_leaves_the_old_file(self):
        self.file("out/A.BIN", "precious")
        self.assertIn("the old file is unchanged",
                      self.tool("get", "from.img", "--all", "out", "--force", status=1, preexec_fn=small_disk))
        self.assertEqual({path.name: path.read_text() for path in (self.dir / "out").iterdir()}, {"A.BIN": "precious"})

    def test_the_next_write_removes_a_killed_writers_temporary_file_but_not_a_live_ones(self):
        self.file(".nascom-Ab12Cd", "half")
        with open(self.dir / self.file(".nascom-000000", "busy")) as live:
            fcntl.flock(live, fcntl.LOCK_EX)
            self.batch("save a.bin 1000 1001")
        self.assertEqual([path.read_text() for path in self.dir.glob(".nascom-*")], ["busy"])

    def test_a_recording_that_meets_a_full_disk_can_be_written_elsewhere(self):
        self.batch("fill 1000 1100 41", "run 0.5", 'type "W1000 1100\\r"', "run 9", args=["--record", "want.cas"])
        for rescue, status in ("tape save got.cas", 1), ("tape record got.cas", 0):
            self.file("full.cas", bytes(1900))
            done = self.nascom("--display", "none", "--paused", "--speed", "max", "--record", "full.cas",
                               stdin=f'fill 1000 1100 41\nrun 0.5\ntype "W1000 1100\\r"\nrun 9\n{rescue}\nquit\n',
                               preexec_fn=small_disk, status=status)
            self.assertIn('"tape save FILE"', done.stdout + done.stderr)
            self.assertEqual((self.dir / "got.cas").read_bytes(), (self.dir / "want.cas").read_bytes())
            os.remove(self.dir / "got.cas")
