"""The user's files: the wrong disk is never written, no guard is dropped, and no output lands on another."""
import os
import resource
import select
import shutil
import signal
import struct
import subprocess
import termios
import unittest
import zlib
from pathlib import Path

from formats import cas, nas
from harness import NASCOM, PATIENCE, Case
from test_limits import SANITIZED

VFC = ["--card", "vfc"]
BLANK = b"\xe5" * 819200

# The guest fills the first sector of drive 0 with 55.
WRITE = ["poke 2000 3E 01 D3 E4 AF D3 E2 3E A8 D3 E0 DB E4 B7 28 FB F2 19 20 3E 55 D3 E3 18 F2 76", "set PC 2000",
         "run 0.5"]


def config(image, cylinders=80):
    return f"imagefilename = {image}\ncyls = {cylinders}\nheads = 2\nsecs = 10\nbps = 512\n"


class SafetyCase(Case):
    def blank(self, *names):
        for name in names:
            self.file(name, BLANK)

    def notices(self, *args, commands=(), status=0):
        words = [word for command in commands for word in ("-e", command)]
        return self.nascom("--batch", *VFC, *args, *words, status=status).stderr

    def write(self, *args, status=0):
        return self.notices(*args, commands=WRITE, status=status)

    def written(self):
        """The images that the guest has written, which are then blank again."""
        names = sorted(str(path.relative_to(self.dir)) for path in self.dir.rglob("*.img")
                       if path.read_bytes()[:1] == b"\x55")
        self.blank(*names)
        return names

    def copy(self, old, new):
        shutil.copytree(self.dir / old, self.dir / new)

    def as_first_release(self, name):
        """Take out the block that the first release did not write."""
        data = (self.dir / name).read_bytes()
        data = data[:data.rindex(b"PATH")] + b"END \4\0\0\0"
        self.file(name, data + struct.pack("<I", zlib.crc32(data)))


class Configs(SafetyCase):
    def test_a_copy_uses_the_image_beside_it_however_it_is_named(self):
        self.blank("disks/a.img", "disks/sub/b.img")
        for number, (named, used) in enumerate([("disks/a.img", "a.img"), ("../disks/a.img", "a.img"),
                                                (self.dir / "disks/a.img", "a.img"), ("disks/sub/b.img", "sub/b.img")]):
            self.file("disks/x.config", config(named))
            self.copy("disks", f"copy{number}")
            self.assertEqual(self.write(f"copy{number}/x.config"), "")
            self.assertEqual(self.written(), [f"copy{number}/{used}"])

    def test_and_one_in_a_folder_beside_its_own(self):
        self.blank("old/img/a.img")
        self.file("old/cfg/a.config", config(self.dir / "old/img/a.img"))
        self.batch("snapshot save old/cfg/s", args=[*VFC, "old/img/a.img"])
        self.as_first_release("old/cfg/s")
        self.copy("old", "new")
        for name in "new/cfg/a.config", "new/cfg/s":
            self.write(name)
            self.assertEqual(self.written(), ["new/img/a.img"])

    def test_a_link_to_an_image_is_protected_as_the_image_is(self):
        self.blank("a.img")
        self.file("a.config", config("a.img") + "write-protect = y")
        os.symlink("a.img", self.dir / "link")
        self.assertIn("its .config says so", self.write("link"))

    def test_an_image_elsewhere_is_announced(self):
        self.blank("disks/a.img")
        self.assertRegex(self.write(self.file("configs/x.config", config("disks/a.img"))),
                         "^nascom: configs/x.config: its image is outside its folder: /.*/disks/a.img\n$")
        self.assertEqual(self.written(), ["disks/a.img"])

    def test_protection_in_other_words_is_obeyed(self):
        self.blank("a.img")
        for words in ("write-protect = true", "Write_Protect=1", "readonly = on", "write protect = yes",
                      "write-protect = y\nwrite-protect = n"):
            self.file("a.config", config("a.img") + words)
            self.assertIn("its .config says so", self.write("a.img"))
            self.assertEqual(self.written(), [])

    def test_a_faulty_one_beside_an_image_is_refused(self):
        self.blank("a.img")
        for text, cause in [(config("a.img") + "write-protect = please", "a.config:6: write-protect: expected y or n"),
                            (config("a.img") + "protected = y", 'a.config:6: unknown key "protected"'),
                            ("My disk\n" + config("a.img"), "a.config:1: expected KEY = VALUE"),
                            ("write-protect = y\n", "a.config: it does not give imagefilename"),
                            (config("old.img"), "a.config: it stands beside a.img, but its imagefilename is old.img")]:
            self.file("a.config", text)
            self.assertIn(cause, self.write("a.img", status=1))

    def test_one_that_is_about_something_else_is_passed_over(self):
        self.blank("a.img", "b.img")
        self.file("a.config", "colour = green\n")
        self.assertEqual(self.write("a.img"), "")
        self.file("a.config", config("b.img") + "nonsense")
        self.assertIn("a.config: not used for a.img, as it describes b.img", self.write("a.img"))
        self.assertEqual(self.notices(self.file("a.nas", nas(0x1000, b"12345678"))), "")

    def test_an_odd_image_is_known_by_the_config_beside_it(self):
        self.file("a.img", cas(0x1000, b"looks like a tape").ljust(102400, b"\0"))
        for name in "a.config", "a.img.config":
            self.file(name, config("a.img", 10))
            for how in dict(args=[*VFC, "a.img"]), dict(args=[*VFC, "-e", "load a.img"]):
                self.assertIn("a.img, 10x2x10x512", self.batch("disk", **how))
            os.remove(self.dir / name)


class MovedSnapshots(SafetyCase):
    def test_a_copy_uses_its_own_images(self):
        for number, (snapshot, image) in enumerate([("s", "a.img"), ("s", "disks/a.img"), ("saves/s", "disks/a.img")]):
            self.blank(f"old{number}/{image}")
            self.file(f"old{number}/{snapshot}", "")
            self.batch(f"snapshot save old{number}/{snapshot}", args=[*VFC, f"old{number}/{image}"])
            self.copy(f"old{number}", f"new{number}")
            for args in [f"new{number}/{snapshot}"], ["--state", f"new{number}/{snapshot}"]:
                self.write(*args)
                self.assertEqual(self.written(), [f"new{number}/{image}"])

    def test_a_copy_that_has_changed_is_still_the_one(self):
        self.blank("old/a.img")
        self.batch("snapshot save old/s", args=[*VFC, "old/a.img"])
        self.copy("old", "new")
        self.file("new/a.img", BLANK[:-1] + b"?")
        self.assertIn("new/a.img: it has changed since the snapshot", self.write("new/s"))
        self.assertEqual(self.written(), [])

    def test_the_first_releases_go_by_name_and_crc(self):
        self.blank("old/a.img")
        self.batch("snapshot save old/s", args=[*VFC, "old/a.img"])
        self.as_first_release("old/s")
        self.copy("old", "new")
        self.assertEqual(self.write("new/s"), "")
        self.assertRegex(self.write("new/s"), "outside its folder: .*old/a.img\n.*write-protected until a reset")
        self.assertEqual(self.written(), ["new/a.img"])

    def test_an_image_elsewhere_is_announced_unless_it_is_named(self):
        self.blank("mine/a.img", "gift/a.img")
        self.batch("snapshot save gift/s", args=[*VFC, "mine/a.img"])
        self.assertRegex(self.write("gift/s"),
                         "^nascom: gift/s: it opens an image outside its folder: /.*/mine/a.img\n$")
        self.assertEqual(self.written(), ["mine/a.img"])
        self.assertEqual(self.write("gift/s", "mine/a.img"), "")


class Guards(SafetyCase):
    def change(self):
        self.file("a.img", BLANK[:-1] + b"?")

    def test_a_look_with_read_only_lifts_none_and_sets_none(self):
        self.blank("a.img")
        self.notices("--state", "s", "a.img")
        self.notices("--state", "s", "--read-only", "a.img")
        self.write("--state", "s", "a.img")
        self.assertEqual(self.written(), ["a.img"])
        self.notices("--state", "s", "--read-only", "a.img")
        self.assertIn("write-protected until a reset", self.write("--state", "s", "a.img"))
        self.assertEqual(self.written(), [])

    def test_a_disk_that_was_named_read_only_stays_so_until_it_is_named_again(self):
        self.blank("a.img")
        self.notices("--state", "s", "--read-only", "a.img")
        for _ in range(2):
            self.assertIn("write-protected, as it was given with --read-only", self.write("--state", "s"))
        self.assertEqual(self.written(), [])
        self.notices("--state", "s", "a.img")
        self.notices("--state", "s", "--read-only")
        self.write("--state", "s")
        self.assertEqual(self.written(), ["a.img"])

    def test_the_first_releases_state_knows_its_disk_in_a_copy(self):
        self.blank("old/img/a.img")
        self.notices("--state", "old/s", "old/img/a.img")
        self.as_first_release("old/s")
        self.copy("old", "new")
        self.assertEqual(self.write("--state", "new/s", "new/img/a.img"), "")

    def test_a_disk_that_was_away_comes_back_guarded(self):
        self.blank("a.img")
        self.notices("--state", "s", "a.img")
        os.remove(self.dir / "a.img")
        self.assertIn("goes on without it", self.notices("--state", "s"))
        self.change()
        self.assertIn("a.img: it has changed since", self.write("--state", "s"))
        self.assertEqual(self.written(), [])

    def test_a_change_anywhere_on_a_card_is_seen(self):
        for size, place in (70 << 20, 69 << 20), (2 << 30, 3 << 29):
            args = ["-m", "nascom4", "--state", f"s{size}", "--sd", "card"]
            os.truncate(self.dir / self.file("card", ""), size)
            self.notices(*args)
            self.assertEqual(self.notices(*args), "")
            with open(self.dir / "card", "r+b") as card:
                card.seek(place)
                card.write(b"x")
            self.assertIn("card: it has changed since", self.notices(*args))

    def test_the_same_command_resumes_with_the_disk_that_was_in_the_drive(self):
        self.blank("a.img", "b.img", "c.img")
        self.notices("--state", "s", "a.img", commands=["disk 0 b.img"])
        self.notices("--state", "s")
        self.assertRegex(self.write("--state", "s", "a.img"), "s: it was saved with .*b.img in place of a.img")
        self.assertEqual(self.written(), ["b.img"])
        self.notices("--state", "s", "a.img", commands=["disk 0 eject"])
        self.assertIn("Drive 0: empty", self.batch("disk", args=["--state", "s", "a.img"]))
        self.write("--state", "s", "c.img")
        self.assertEqual(self.written(), ["c.img"])

    def test_the_first_releases_state_cannot_say_so_and_neither_disk_is_written(self):
        self.blank("a.img", "b.img")
        self.notices("--state", "s", "a.img", commands=["disk 0 b.img"])
        self.as_first_release("s")
        self.assertIn("a.img: it is not the image that the state was saved with", self.write("--state", "s", "a.img"))
        self.assertEqual(self.written(), [])

    def test_other_choices_are_heeded_or_spoken_of(self):
        self.blank("a.img", "b.img")
        self.assertIn("b.img: it takes the place of a.img", self.notices("--disk", "0:a.img", "--disk", "0:b.img"))
        self.batch(args=["-m", "nascom4", "--state", "s"])
        self.assertIn("Card: empty", self.batch("info sd", args=["--state", "s", "--sd", "none"]))
        self.assertIn("t: the deck is as the state left it", self.notices("--state", "s", "--tape", self.file("t",
                                                                                                              "x")))


class Outputs(SafetyCase):
    def test_no_output_lands_on_a_file_in_use(self):
        self.blank("a.img")
        self.file("a.config", config("a.img"))
        self.batch("snapshot save s.bin")
        kept = {"s.bin": "it is the state file", "a.img": "that image is in use", "a.config": "that image is in use",
                self.file("t.cas", cas(0x1000, b"x")): "that tape is in use",
                self.file("r", "r"): "it is being recorded to",
                self.file("p", "p"): "it is the printer's file", self.file("script", "#"): "it was given to be read"}
        self.batch("snapshot save s.bin", args=[*VFC, "a.img"])
        for name, cause in kept.items():
            before = (self.dir / name).read_bytes()
            os.symlink(name, self.dir / f"{name}.link")
            for command in f"trace {name}", f"screen png {name}.link":
                self.assertIn(cause, self.notices("--state", "s.bin", "a.img", "--record", "r", "--printer", "p", "-s",
                                                  "script", commands=["tape load t.cas", command], status=1))
            if name != "s.bin":
                self.assertEqual((self.dir / name).read_bytes(), before)

    def test_what_was_read_is_saved_over_only_by_its_like(self):
        self.file("t.cas", cas(0x1000, b"x") * 2)
        self.batch("snapshot save s")
        self.notices("s", self.file("a.nas", nas(0x1000, b"x")), commands=["snapshot save s", "save a.nas 1000 1001"])
        for name, command, cause in [("a.nas", "snapshot save a.nas", "it was given to be read"),
                                     ("t.cas#2", "tape save t.cas", "that tape is in use"),
                                     ("t.cas", "save t.cas 0 1", "that tape is in use"),
                                     ("t.cas", "tape record t.cas#1", "one file of a tape or an archive cannot")]:
            self.assertIn(cause, self.notices(name, commands=[command], status=1))

    def test_nor_on_one_that_is_yet_to_be_made(self):
        for option in "--record", "--printer", "--serial":
            self.assertIn("./s: it is the state file", self.notices("--state", "s", option, "./s", status=1))
        self.assertIn("it is the printer's file", self.notices("--printer", "p", "--record", "p", status=1))
        self.assertIn("it is the state file", self.notices("--state", "s", commands=["disk new s map80"], status=1))
        self.assertEqual(self.notices("--state", "s", commands=["snapshot save s"]), "")

    def test_nothing_is_added_to_what_it_would_spoil(self):
        self.batch("snapshot save s", "save a.wav 1000 1010")
        self.assertIn("s: it is a snapshot, which added bytes would spoil", self.notices("--record", "s", status=1))
        self.assertIn("a.wav: it is a sound file", self.notices("--printer", "a.wav", status=1))
        self.assertIn("a.nas: it was given to be read",
                      self.notices(self.file("a.nas", nas(0x1000, b"x")), "--record", "a.nas", status=1))

    def test_a_link_stays_and_what_it_leads_to_is_made(self):
        os.mkdir(self.dir / "kept")
        os.symlink("kept/x.bin", self.dir / "one.bin")
        os.symlink("one.bin", self.dir / "two.bin")
        self.batch("poke 1000 41", "save two.bin 1000 1001")
        self.assertEqual((self.dir / "kept/x.bin").read_bytes(), b"A")
        self.assertTrue((self.dir / "two.bin").is_symlink() and (self.dir / "one.bin").is_symlink())

    def test_a_replaced_file_keeps_its_owner_and_mode(self):
        path = self.dir / self.file("x.bin", "old")
        owner = (12345, 54321) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
        os.chown(path, *owner)
        os.chmod(path, 0o640)
        self.batch("save x.bin 1000 1001")
        self.assertEqual((path.stat().st_uid, path.stat().st_gid, path.stat().st_mode & 0o777), (*owner, 0o640))

    def test_our_own_descriptors_are_written_where_they_stand(self):
        script = f"""exec >log 3>>other; echo first; echo kept >&3
            '{NASCOM}' --batch --record /dev/stdout -e 'mem 0 1' -e 'out 1 41' -e 'run 0.01' \\
                -e 'screen png /dev/stdout' -e 'screen png /dev/fd/3' -e 'mem 1 1'"""
        subprocess.run(["sh", "-c", script], cwd=self.dir, env=self.env, check=True)
        self.assertRegex((self.dir / "log").read_bytes(), b"(?s)^first\n0000: .*\nA\x89PNG.*IEND....0001: 00  .\n$")
        self.assertEqual((self.dir / "other").read_bytes()[:9], b"kept\n\x89PNG")

    def test_standard_input_is_read_from_where_it_stands(self):
        for args in ["-s", "-"], ["-e", "source /dev/stdin"]:
            with open(self.dir / self.file("in", "header\nquit 7\n"), "rb", buffering=0) as script:
                script.read(7)
                self.assertEqual(subprocess.run([NASCOM, "--batch", *args], env=self.env, stdin=script).returncode, 7)

    def test_a_name_cannot_steer_the_terminal(self):
        name = "a\x1b[2J\x9b\r"
        self.blank(name)
        self.file(f"roms/{name}", cas(0x1000, b"x") * 2)
        self.env["NASCOM_ROMPATH"] = "roms"
        for args in (["--batch", *VFC, "--read-only", name, f"roms/{name}", "-e", "info", "-e", "snapshot save s"],
                     ["--batch", "s", "-e", "info"], ["--list-roms"], ["--batch", "--run", f"roms/{name}"]):
            done = self.nascom(*args)
            self.assertIn("a?[2J???", done.stdout + done.stderr)
            self.assertNotRegex(done.stdout + done.stderr, "[\x1b\x9b]")


class Endings(SafetyCase):
    def spawn(self, *args, **options):
        child = subprocess.Popen([NASCOM, *args], cwd=self.dir, env=self.env, **options)
        self.addCleanup(child.wait)
        self.addCleanup(child.kill)
        return child

    def fifo(self):
        """Make a pipe called "out", and return its reading end, and a test of whether it is full."""
        os.mkfifo(self.dir / "out")
        reader = os.open(self.dir / "out", os.O_RDONLY | os.O_NONBLOCK)
        writer = os.open(self.dir / "out", os.O_WRONLY)
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        return reader, writer, lambda: not select.select([], [writer], [], 0)[1]

    def test_an_output_that_nobody_reads_does_not_keep_the_state_from_being_saved(self):
        reader, writer, full = self.fifo()
        sends = ["-e", "poke 1000 D3 01 18 FC", "-e", "set pc 1000"]
        for args in ["-e", "mem 0 10000"], ["-e", "trace out"], ["--record", "out", *sends]:
            child = self.spawn("--batch", "--state", "s", "-e", "poke 2000 5A", *args, "-e", "run 9999", stdout=writer)
            self.until(full)
            child.terminate()
            self.assertEqual(child.wait(PATIENCE), -signal.SIGTERM)
            self.assertIn("2000: 5A", self.batch("mem 2000 1", args=["--state", "s"]))
            os.remove(self.dir / "s")
            os.read(reader, 1 << 20)

    def test_a_resize_loses_nothing_that_waits_for_a_slow_reader(self):
        self.batch("trace want", "run 0.02")
        want, got = (self.dir / "want").read_bytes(), b""
        reader, _, full = self.fifo()
        child = self.spawn("--batch", "-e", "trace out", "-e", "run 0.02")
        self.until(full)
        while len(got) < len(want):
            child.send_signal(signal.SIGWINCH)
            child.send_signal(signal.SIGCONT)
            self.until(lambda: select.select([reader], [], [], 0)[0])
            got += os.read(reader, 4096)
        self.assertEqual((got, child.wait(PATIENCE)), (want, 0))

    @unittest.skipIf(SANITIZED, "its shadow memory would not fit in the limit")
    def test_running_out_of_memory_restores_the_terminal_and_saves_the_state(self):
        os.truncate(self.dir / self.file("big", ""), 15 << 20)
        master, slave = os.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, slave)
        modes = termios.tcgetattr(slave)
        self.env["TERM"] = "xterm"
        child = self.spawn("--paused", "--state", "s", "-e", "poke 2000 5A", stdin=slave, stdout=slave,
                           stderr=subprocess.PIPE)
        shown = bytearray()
        self.until(lambda: shown.extend(os.read(master, 4096)) or b"nascom>" in shown)
        used = int(Path(f"/proc/{child.pid}/statm").read_text().split()[0]) * resource.getpagesize()
        resource.prlimit(child.pid, resource.RLIMIT_AS, (used, used))
        os.write(master, b"tape load big\r")
        self.assertEqual((child.communicate(timeout=PATIENCE)[1], child.returncode), (b"nascom: out of memory\n", 1))
        self.assertEqual(termios.tcgetattr(slave), modes)
        self.assertIn("2000: 5A", self.batch("mem 2000 1", args=["--state", "s"]))
