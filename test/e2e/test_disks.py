"""Floppy and card images, snapshots, and the safety of users' files."""
import gzip
import os
import random
import resource
import signal
import subprocess
import time

from harness import NASCOM, ROOT, Case
from test_serial import SerialCase

VFC = ["--card", "vfc"]
GEOMETRIES = {"polydos2-fm": (35, 2, 10, 256, 0), "polydos2": (35, 2, 18, 256, 0), "polydos3": (80, 1, 18, 256, 0),
              "nasdos-ss": (80, 1, 16, 256, 1), "nasdos": (80, 2, 16, 256, 1), "map80-48": (35, 2, 10, 512, 0),
              "map80": (80, 2, 10, 512, 0), "cpm-ss": (77, 1, 10, 512, 1), "cpm": (77, 2, 10, 512, 1)}

# transfer: run the command in A between the controller and 2000. Out: A = its status.
DRIVER = """
transfer: ld hl,2000h
    ld c,0E3h
    out (0E0h),a
    and 20h
    ld e,a
poll: in a,({pins})
    or a
    jr z,poll
    jp p,done
    bit 5,e
    jr nz,put
    ini
    jr poll
put: outi
    jr poll
done: in a,(0E0h)
    ret
"""


class DiskCase(Case):
    def access(self, command, track=0, sector=0, latch=1, pins=0xE4):
        """Monitor commands that have the guest move one sector, and show the status."""
        program = self.assemble(f" ld sp,4000h\n ld a,{command}\n call transfer\n ld (3000h),a\n halt"
                                + DRIVER.format(pins=pins))
        return [program, "reset", f"out E4 {latch:X}", "out E0 0", "run 0.01", f"out E3 {track:X}", "out E0 10",
                "run 0.01", f"out E2 {sector:X}", "set pc 1000", "run 0.1", "mem 3000 1"]

    def disk(self, name="d", size=819200):
        return self.file(name, random.Random(size).randbytes(size))

    def contents(self, name="d"):
        return (self.dir / name).read_bytes()


class Floppies(DiskCase):
    def test_every_geometry_is_known_by_its_size_on_both_controllers(self):
        for name, (cylinders, sides, sectors, size, first) in GEOMETRIES.items():
            self.batch(f"disk new {name} {name}")
            blank = self.contents(name)
            self.assertEqual(len(blank), cylinders * sides * sectors * size)
            single, side = name.endswith("fm"), sides - 1
            place = dict(track=cylinders - 1, sector=first + sectors - 1)
            fill = "poke 2000" + " 5A" * size
            self.assertIn("3000: 00", self.batch(
                fill, *self.access(0xA8 | 2 * side, latch=1 | 0x10 * single, **place), args=[*VFC, name]))
            self.assertEqual(self.contents(name)[-size - 1:], blank[-1:] + b"\x5a" * size)
            self.assertRegex(self.batch(
                *self.access(0x80, latch=0x24 | 0x10 * side | 0x40 * single, pins=0xE5, **place), "mem 20FF 1", "in E4",
                args=["--card", "lucas-fdc", "--disk", f"2:{name}"]), "3000: 00.*\n20FF: 5A.*\nE4: .4")

    def test_a_config_gives_the_layout_and_finds_its_image(self):
        self.disk("disks/odd.img", 5 * 2 * 8 * 512)
        for layout, track in [("interleaved", 3), ("sequential", 6), ("sequential, reverse-side1", 8),
                              ("sides-swapped", 2)]:
            self.file("disks/x.cfg", "# mine\r\nimagefilename=disks/odd.img\r\ncyls = 5\r\nheads=2\r\nsecs = 8\r\n"
                      f"bps = 512\r\nid=3\r\nmode=mfm\r\niam = no\r\nfile-layout = {layout}\r\n")
            self.batch(*self.access(0x8A, track=1, sector=4), "save got.bin 2000 2200", args=[*VFC, "disks/x.cfg"])
            self.assertEqual(self.contents("got.bin"), self.contents("disks/odd.img")[(track * 8 + 1) * 512:][:512])
        os.rename(self.dir / "disks/x.cfg", self.dir / "disks/odd.config")
        self.assertIn("5x2x8x512", self.batch("disk", args=[*VFC, "--disk", "disks/odd.img"]))

    def test_a_bad_config_is_refused_by_line(self):
        good = f"imagefilename={self.disk()}\ncyls=80\nheads=2\nsecs=10\nbps=512\n"
        for text, cause in [(good.replace("2\ns", "3\ns"), "c:3: heads: expected 1 to 2"),
                            (good + "file-layout=zigzag", "c:6: file-layout"), (good[:-8], "c: it does not give bps"),
                            (good.replace("80", "79"), "c: it describes 808960 bytes, but d has 819200"),
                            (good.replace("=d", "=e"), "c: e: No such file")]:
            self.assertIn(cause, self.batch(args=[*VFC, self.file("c", text)], status=1))

    def test_nothing_is_guessed_or_replaced(self):
        for args in ["d"], ["--disk", "d"]:
            self.disk(size=81408)
            self.assertIn("81408 bytes", self.batch(args=[*VFC, *args], status=1))
        self.assertIn("d: File exists", self.batch("disk new d map80", status=1))
        self.assertIn("needs a controller", self.batch(args=[self.disk()], status=1))
        self.assertIn("d: that image is in use", self.batch("snapshot save d", args=[*VFC, "d"], status=1))

    def test_write_protection_reaches_the_guest_and_the_user(self):
        before = self.contents(self.disk())
        self.file("c", "imagefilename=d\ncyls=80\nheads=2\nsecs=10\nbps=512\nwrite-protect=Y\n")
        for args, mode in (["--read-only", "d"], 0o644), (["c"], 0o644), (["d"], 0o444):
            os.chmod(self.dir / "d", mode)
            done = self.nascom("--batch", *VFC, *args, *(w for c in self.access(0xA8) for w in ("-e", c)))
            self.assertIn("3000: 40", done.stdout)
            self.assertIn("the guest's write was not made: it is write-protected", done.stderr)
        self.assertEqual(self.contents(), before)

    def test_a_host_write_error_reaches_both(self):
        commands = [word for command in self.access(0xA8, track=9) for word in ("-e", command)]
        done = self.nascom("--batch", *VFC, self.disk(), *commands,
                           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1024, 1024)))
        self.assertIn("3000: 28", done.stdout)
        self.assertIn("d: writing at byte 92160: File too large", done.stderr)

    def test_the_built_in_rom_boots_a_floppy_or_says_why_not(self):
        self.assemble(" defb '80'\n ld a,81h\n out (0ECh),a\n ld a,'!'\n ld (8807h),a\n halt", origin=0xC00)
        self.file("boots", self.contents("guest.bin").ljust(358400, b"\0"))
        boot = ["--card", "vfc-boot"]
        self.batch('wait "BOOTING!"', args=[*boot, "boots"])
        self.batch('wait "DISK ??"', f"disk 0 {self.disk()}", 'wait "SYSTEM?"', f"disk 0 {self.disk('fm', 179200)}",
                   'wait "ERROR ?"', "disk 0 boots", 'wait "!"', args=boot)


class Locks(SerialCase, DiskCase):
    def test_an_image_that_is_open_for_writing_is_locked(self):
        self.start(*VFC, self.disk())
        for args in [], ["--read-only"]:
            self.assertIn("d: it is locked", self.batch(args=[*VFC, *args, "d"], status=1))
        self.assertNotIn("locked", self.ask("disk 0 d") + self.ask("disk 0 eject"))
        self.batch(args=[*VFC, "d"])
        self.assertIn("locked", self.batch(args=[*VFC, "d", "d"], status=1))

    def test_nothing_is_written_over_a_file_that_is_in_use(self):
        self.start(*VFC, self.disk("d.bin"), "--record", "r.cas", "-e", "trace t.bin", "--paused")
        before = self.contents("d.bin")
        for name in "d.bin", "r.cas", "t.bin":
            for command in f"save {name} 0 10", f"trace {name}", f"snapshot save {name}":
                self.assertIn(f"{name}: it is locked", self.batch(command, status=1))
        self.assertIn("d.bin: it is locked", self.batch("tape record d.bin", status=1))
        for command in "trace d.bin", "save d.bin 0 10", "save r.cas 0 10", "out 1 41", "step":
            self.ask(command)
        self.assertEqual((self.contents("d.bin"), self.contents("r.cas")), (before, b"A"))
        self.assertEqual(self.contents("t.bin").count(b"\n"), 1)

    def test_a_state_file_serves_one_run_at_a_time(self):
        self.start("--state", "state", "-e", "poke 2000 5A")
        self.assertIn(f'state: another nascom is running from it; "kill {self.child.pid}"',
                      self.batch(args=["--state", "state"], status=1))
        self.child.terminate()
        self.assertIn("2000: 5A", self.batch("mem 2000 1", args=["--state", "state"]))
        self.assertEqual([path.name for path in self.dir.glob("*state*")], ["state"])


class Snapshots(DiskCase):
    def test_state_resumes_and_does_not_start_the_program_again(self):
        args = ["--state", "state", "--card", "ctc", "--run", "clock"]
        self.batch("run 5.5", args=args)
        self.batch("run 5", "nonsense", args=args, status=1)
        self.assertIn("12:00:10", self.batch("screen", args=["--state", "state"]))

    def test_a_snapshot_is_known_by_its_contents_and_brings_its_model(self):
        self.batch('wait "Press"', "snapshot save x.nas", args=["-m", "nascom4"])
        self.batch("type C", 'wait "12345"', args=["x.nas"])
        self.batch("load x.nas", "type C", 'wait "12345"')

    def test_one_that_cannot_be_read_is_refused_and_never_overwritten(self):
        self.batch("snapshot save good")
        good = self.contents("good")
        for bad, cause in [(good[:5000], "cut short"), (good[:-20] + b"x" + good[-19:], "CRC is wrong"),
                           (good[:8] + b"\2" + good[9:], "version 2, which needs a newer"),
                           (b"my notes", "not a snapshot"), (b"", "not a snapshot")]:
            self.assertRegex(self.batch(args=["--state", self.file("s", bad)], status=1), f"^nascom: s: .*{cause}")
            self.assertEqual(self.contents("s"), bad)
            done = self.nascom("--display", "none", "--paused", stdin="poke 2000 7\nsnapshot load s\nmem 2000 1\n")
            self.assertIn("2000: 07", done.stdout)
        self.assertIn("no/s: No such file", self.batch(args=["--state", "no/s"], status=1))

    def test_version_1_still_opens(self):
        for model in "nascom1", "nascom4":
            name = self.file(model, gzip.decompress((ROOT / f"test/snapshots/version-1-{model}.gz").read_bytes()))
            self.assertIn("0058 0012 10", self.batch("run 5", "screen", args=[name]))

    def test_disks_come_back_in_the_middle_of_a_sector(self):
        *start, _, show = self.access(0xA8)
        self.batch("poke 21FF 77", *start, "run 0.003", "snapshot save s", args=[*VFC, self.disk()])
        self.assertNotEqual(self.contents()[511], 0x77)
        self.assertIn("3000: 00", self.batch("run 0.1", show, args=["s"]))
        self.assertEqual(self.contents()[511], 0x77)

    def test_a_disk_that_has_changed_since_is_protected_until_a_reset(self):
        *start, _, show = self.access(0xA8)
        self.batch(*start, "run 0.003", args=[*VFC, "--state", "s", self.disk()])
        changed = self.contents(self.file("d", self.contents()[:-1] + b"?"))
        for args in [], ["d"]:
            done = self.nascom("--batch", "--state", "s", *args, "-e", "run 0.1", "-e", show)
            self.assertIn("3000: 40", done.stdout)
            self.assertIn("d: it has changed since the snapshot", done.stderr)
            self.assertEqual(self.contents(), changed)
        self.assertIn("3000: 00", self.batch(*self.access(0xA8), args=["s"]))

    def test_a_disk_that_has_gone_leaves_the_drive_empty(self):
        self.batch("snapshot save s", args=[*VFC, self.disk()])
        os.remove(self.dir / "d")
        done = self.nascom("--batch", "s", "-e", "disk")
        self.assertIn("Drive 0: empty", done.stdout)
        self.assertIn("the snapshot goes on without it", done.stderr)


class Kills(DiskCase):
    """The program is killed at random moments."""

    def kill_once(self, args, has_started, chance):
        with subprocess.Popen([NASCOM, "--batch", *args], cwd=self.dir, env=self.env) as child:
            self.until(has_started)
            time.sleep(chance.random() * 0.03)
            child.send_signal(signal.SIGKILL)

    def test_every_sector_that_the_guest_was_told_of_is_in_the_image(self):
        """The guest fills the first sector with a count, and when told it is done sends the count."""
        floppy = " ld a,1\n out (0E4h),a\n xor a\n out (0E2h),a\n ld a,0A8h\n call transfer"
        card = " ld a,1\n out (11h),a\n ld hl,2000h\n ld bc,10h\n otir\n otir\nbusy: in a,(11h)\n cp 80h\n jr nz,busy"
        chance = random.Random(1)
        for write, args in [(floppy, [*VFC, "d"]), (card, ["-m", "nascom4", "--sd", "d"])] * 5:
            program = self.assemble(f"""
                ld sp,4000h
            next: inc ix
                ld (2000h),ix
                ld hl,2000h
                ld de,2002h
                ld bc,510
                ldir\n{write}
                ld a,(2000h)
                out (1),a
                jr next""" + DRIVER.format(pins=0xE4), origin=0x5000)
            told = self.dir / self.file("told", "")
            self.file("d", bytes(819200))
            self.kill_once([*args, "--record", "told", "-e", program, "-e", "set pc 5000", "-e", "run 9999"],
                           lambda: told.stat().st_size, chance)
            sector = self.contents()[:512]
            self.assertEqual(sector, sector[:2] * 256)
            self.assertGreaterEqual(int.from_bytes(sector[:2], "little"), told.stat().st_size)

    def test_a_state_file_is_the_old_one_or_the_new(self):
        chance = random.Random(2)
        self.file("saves", "run 0.001\nsnapshot save s\n" * 2000)
        for _ in range(10):
            (self.dir / "s").unlink(missing_ok=True)
            self.kill_once(["-m", "nascom4", "--state", "s", "-s", "saves"], (self.dir / "s").exists, chance)
            self.assertIn("NASCOM 4", self.batch("info machine", args=["--state", "s"]))
