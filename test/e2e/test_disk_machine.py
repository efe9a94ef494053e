"""A disk brings its machine; its files at the prompt; and the nascom_sdcard board."""
import os
import shutil
import struct

from disks import ToolCase, cpm_entry, map80_48, nasdos, nasdos_side, polydos
from test_disks import VFC, DiskCase

SYSTEM = (b"Exec    OV", 1, bytes(256))


class Booting(ToolCase):
    def rom(self):
        """In place of a disk system's: it starts NAS-SYS, and then shows the keys that it is given."""
        self.assemble(" jp start\nstart: ld sp,1000h\n call 0Dh\n rst 28h\n defb 'Keys:',0\n"
                      "key: rst 18h\n defb 7Bh\n rst 30h\n jr key", origin=0xD000)
        return ["--rom", "guest.bin@D000"]

    def test_each_system_gets_its_controller_and_its_keys(self):
        boots = nasdos_side()
        boots[0] = 0
        for disk, drive, chip, keys in [
                (polydos(SYSTEM), 0, "WD2797", "0"), (polydos(SYSTEM), 2, "WD2797", "2"),
                (polydos(SYSTEM, size=179200), 0, "WD2797", "4"), (polydos(SYSTEM, size=368640), 0, "WD1793", "0"),
                (polydos((b"Exec    OV", 0, b"PolyDos 4".ljust(256)), size=368640), 0, "WD2797", "0"),
                (nasdos_side(), 0, "WD1793", ""), (nasdos(boots, boots), 0, "WD1793", "]U")]:
            text = self.batch("run 1", "screen", "info disk",
                              args=[*self.rom(), "--run", "--disk", f"{drive}:{self.file('d', disk)}"])
            self.assertRegex(text, rf"Keys:{keys}_?\n(?s:.*){chip}")
        self.assertNotIn("Keys", self.batch("run 1", "screen", args=[*self.rom(), "--boot", "0", "d"]))
        self.batch('wait "12345"', "info disk", args=[*self.rom(), "d", "--run", "hello"])

    def test_map80_cpm_needs_no_rom(self):
        self.assemble(" defb '80'\n ld a,81h\n out (0ECh),a\n ld a,'!'\n ld (8807h),a\n halt", origin=0xC00)
        disk = map80_48()
        disk[:512] = self.contents("guest.bin").ljust(512)
        for args in [], ["--run"], ["--card", "ctc"]:
            self.batch('wait "BOOTING!"', args=[*args, self.file("d", disk)])
        self.batch('wait "NAS-SYS"', args=[*VFC, "d"])
        self.batch('wait "Press"', args=["-m", "nascom4", "d"])
        self.assertIn("from its menu", self.batch(args=["-m", "nascom4", "--run", "d"], status=1))

    def test_a_disk_that_cannot_boot_says_why(self):
        for disk, cause in [(map80_48(), "no system on it"), (b"GG" + map80_48()[2:], "a Gemini's"),
                            (polydos(), "no Exec.OV")]:
            args = [*self.rom(), self.file("d", disk)]
            self.assertIn(cause, self.nascom("--batch", *args).stderr)
            self.assertIn(cause, self.batch(args=["--run", *args], status=1))

    def test_polydos_says_what_ram_it_lacks(self):
        args = [*self.rom(), self.file("d", polydos(SYSTEM))]
        self.assertIn("which is --ram 48", self.batch(args=["--ram", "32", "--run", *args], status=1))
        self.assertRegex(self.nascom("--batch", "--ram", "32", *args).stderr, "will not boot.*--ram 48\n")
        self.batch('wait "Keys:0"', args=["--ram", "48", "--run", *args])

    def test_nascom_cpm_in_the_wrong_drive(self):
        for kind, right, wrong in ("cpm", 2, 1), ("cpm-ss", 1, 3):
            self.tool("new", kind, kind)
            self.tool("put", kind, self.file("f", "x" * 9000))
            for drive in right, wrong:
                errors = self.nascom("--batch", "--card", "lucas-fdc", "-e", f"disk {drive} {kind}").stderr
                self.assertEqual("would miss some of its files" in errors, drive == wrong)


class AtThePrompt(ToolCase, DiskCase):
    def test_files_go_in_and_out(self):
        self.file("a.txt", "hi\n")
        text = self.batch("disk new d nasdos", "disk 1 d", "disk put 1 hello", "disk put 1 a.txt --text --volume 1",
                          'disk put 1 a.txt "A B" --load 2000', "disk dir 1", "disk get 1 a b.txt --text --volume 1",
                          "disk get 1 HELLO", args=VFC)
        self.assertRegex(text, r"NAS-DOS: BLANK\n.*\nHELLO +256  1000  1000\nA B +256  2000  2000\n2 files")
        self.assertEqual((self.contents("b.txt"), self.contents("HELLO")), (b"hi\n", self.get("d", "HELLO")))
        before = self.contents("d")
        for command, cause in [("disk dir 1", "drive 1 is empty"), ("disk get 0 HELLO", "there already"),
                               ("disk get 0 HELLO d", "that image is in use"), ("disk get 0", "usage"),
                               ("disk put 0 hello", "has a file of that name"), ("disk get 0 X", "no such file")]:
            self.assertIn(cause, self.batch(command, args=[*VFC, "d"], status=1))
        self.assertIn("write-protected", self.batch("disk put 0 snake", args=[*VFC, "--read-only", "d"], status=1))
        self.assertTrue(self.contents("d") == before)

    def test_a_guest_cannot_write_until_it_has_read_the_new_directory(self):
        def transfer(*args, **place):
            return [command for command in self.access(*args, **place) if command != "reset"]

        self.file("d", map80_48(cpm_entry(0, b"A          ", 0)))
        text = self.batch(*transfer(0x88), "disk put 0 hello", *transfer(0xA8, track=9),
                          *transfer(0x88, track=1, sector=7),
                          "poke 2000 77", *transfer(0xA8, track=9), args=[*VFC, "d"])
        self.assertEqual([line[6:8] for line in text.splitlines()], ["00", "40", "00", "00"])
        self.assertEqual((self.names("d"), self.contents("d")[9 * 10240]), (["A", "HELLO.NAS"], 0x77))

        for swap in ["disk put 0 snake", "disk 0 d"], ["disk 0 eject", "disk 0 d", "disk put 0 echo"]:
            text = self.batch(*transfer(0x88), *swap, *transfer(0xA8, track=9), args=[*VFC, "d"])
            self.assertEqual([line[6:8] for line in text.splitlines()], ["00", "40"])

    def test_polydos_is_to_be_told_of_another_disk(self):
        def notices(*commands):
            words = [word for command in commands for word in ("-e", command)]
            return self.nascom("--batch", "--run", self.file("a", polydos(SYSTEM)), *words).stderr

        self.file("b", polydos(SYSTEM, (b"MORE    TX", 0, bytes(256))))
        for commands in ["disk 0 b"], ["disk 0 eject", "disk 0 b"]:
            self.assertIn("b: type NEW before you save", notices("run 1", *commands))
        for commands in ["disk 1 b"], ["disk 0 eject", "disk 0 a"], ["reset", "disk 0 b"]:
            self.assertNotIn("type NEW", notices("run 1", *commands))

    def test_and_of_another_card(self):
        for card in "a", "b":
            self.tool("new", card, "sd")
        self.tool("menu", "a", "P", "PolyDos", "polysd")
        menu, change = ["--batch", "a", "-e", "run 1"], ["-e", "sd b"]
        self.assertNotIn("type NEW", self.nascom(*menu, *change).stderr)
        self.assertIn("b: type NEW", self.nascom(*menu, "-e", 'type "P0"', "-e", "run 1", *change).stderr)


class Board:
    """Builds the prompt commands that work the board's handshake."""

    def __init__(self):
        self.commands, self.h = ["out 5 0", "out 7 CF", "out 7 1"], 0

    def turn(self, is_command=0):
        self.h ^= 2
        self.commands.append(f"out 5 {self.h | 4 * is_command}")

    def ask(self, command, arguments=b"", replies=1):
        self.commands += ["out 6 CF", "out 6 0"]
        for n, byte in enumerate([command, *arguments]):
            self.commands.append(f"out 4 {byte:X}")
            self.turn(n == 0)
        self.commands += ["out 6 CF", "out 6 FF"]
        for n in range(replies + (replies > 0)):
            self.turn()
            self.commands += ["in 4"] * (n < replies)
        return self


def number(value):
    return struct.pack("<I", value)


class SdcardBoard(ToolCase):
    def replies(self, board, args=("--sd-folder", "sd")):
        done = self.nascom("--batch", *args, "-s", self.file("script", "\n".join(board.commands)))
        self.errors = done.stderr
        return bytes(int(line[4:], 16) for line in done.stdout.splitlines())

    def setUp(self):
        super().setUp()
        self.file("sd/Polydos0.dsk", b"".join(bytes([n]) * 256 for n in range(40)))

    def test_sectors_are_read_and_written(self):
        board = Board().ask(0x80, replies=0).ask(0x81).ask(0x28, b"\1\2").ask(0x30, replies=257)
        board.ask(0x40, b"w" * 256).ask(0x40, b"x" * 256).ask(0x20, number(10497)).ask(0x85).ask(0x31, replies=257)
        board.ask(0x38, number(2), 3).ask(0x58, replies=5).ask(0x83, b"\x0f").ask(0x2F, replies=0).ask(0x70,
                                                                                                       replies=257)
        self.assertEqual(self.replies(board), b"\0\1" + b"\x26" * 256 + b"\1\1\1\0\0" + bytes(257) + b"\xff\xff\1"
                         + number(10496) + b"\0\xf0" + bytes(256) + b"\1")
        self.assertEqual(self.contents("sd/Polydos0.dsk")[39 * 256:], b"w" * 256 + b"x" * 256)

    def test_files_are_made_listed_and_closed(self):
        names = b"NAS000.BIN            600 bytes\r\nPOLYDOS0.DSK        10240 bytes\r\n\0"
        files = b"0: -\r\n1: -\r\n2: NAS000.BIN\r\n3: -\r\n4: -\r\n\0"
        board = Board().ask(0x14, b"\0").ask(0x4C, number(600) + b"n" * 600).ask(0x1A, b"nas000.bin\0")
        board.ask(0x6C, replies=0).ask(0x62, replies=605).ask(0x4A, number(1) + b"r").ask(0x84, replies=len(names))
        board.ask(0x86, replies=len(files)).ask(0x87, replies=0).ask(0x83, b"\xff")
        self.assertEqual(self.replies(board), b"\1\1\1" + number(600) + b"n" * 600 + b"\1\0" + names + files + b"\xff")

    def test_only_plain_files_in_the_folder_are_reached(self):
        self.file("OUT.TXT", "mine")
        self.file("sd/SUB/IN.TXT", "mine")
        os.symlink("../OUT.TXT", self.dir / "sd/LINK.TXT")
        os.symlink("../NEW.TXT", self.dir / "sd/DANGLES")
        os.mkfifo(self.dir / "sd/PIPE")
        before, board = set(self.dir.rglob("*")), Board()
        names = ["../OUT.TXT", "SUB/IN.TXT", "SUB", "LINK.TXT", "DANGLES", "PIPE", "..", ".A", "A" * 600,
                 f"{self.dir}/OUT.TXT"]
        for name in names:
            board.ask(0x10, name.encode() + b"\0").ask(0x48, number(1) + b"!")
        self.assertEqual(self.replies(board), bytes(2 * len(names)))
        self.assertEqual((set(self.dir.rglob("*")) - before, self.contents("OUT.TXT")),
                         ({self.dir / "script"}, b"mine"))

    def test_protected_files_are_not_written(self):
        before = self.folder("sd")
        board = Board().ask(0x81).ask(0x40, bytes(256)).ask(0x11, b"NEW\0")
        self.assertEqual(self.replies(board, ["--sd-folder", "sd", "--read-only"]), bytes(3))
        self.assertIn("write was not made", self.errors)
        self.assertEqual(self.replies(Board().ask(0x10, b"LOG\0").ask(0x40, bytes(256)),
                                      ["--sd-folder", "sd", "--record", "sd/LOG"]), b"\1\0")
        self.assertEqual(self.folder("sd"), {**before, "LOG": b""})
        self.nascom("--sd-folder", "sd", "--printer", "p", status=2)
        self.assertIn("none: No such file", self.batch(args=["--sd-folder", "none"], status=1))

    def test_a_snapshot_carries_on_in_the_middle_of_a_sector(self):
        board = Board().ask(0x81).ask(0x20, number(256)).ask(0x40, b"w" * 256)
        rest = board.commands[-200:]
        board.commands[-200:] = ["snapshot save s"]
        self.replies(board)
        board.commands = rest
        shutil.copytree(self.dir, self.dir / "copy", ignore=shutil.ignore_patterns("copy"))
        self.assertEqual(self.replies(board, ["copy/s"]), b"\1")
        self.assertEqual([self.contents(f"{folder}/Polydos0.dsk")[256] for folder in ("copy/sd", "sd")], [0x77, 1])
        self.assertEqual(self.replies(board, ["copy/s"]), b"\0")
        self.assertIn("changed since the snapshot", self.errors)
        self.batch("snapshot save copy/far", args=["--sd-folder", "sd"])
        self.assertIn("to plug it in, give --sd-folder", self.nascom("--batch", "copy/far").stderr)
