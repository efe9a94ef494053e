"""What is guessed from an image's contents does not move when they change."""
import os
import pty
import random
import subprocess

from disks import TOOL, ToolCase, cpm_entry, map80_48, nasdos, nasdos_side, side_0_first
from test_disks import VFC, DiskCase

EPROM = b"code" * 128 + b"\xff" * 3584
DIRECTORY = bytes(nasdos_side((b"FAKE    ", 16, bytes(256)))[:4096])
FILLER = random.Random(1).randbytes(39 * 4096)  # the next file is where side 0 first has its second directory
UNFORMATTED = b"\xe5" * 80 * 4096


class Layout(ToolCase, DiskCase):
    def test_a_file_is_not_taken_for_a_directory(self):
        for fake in EPROM, DIRECTORY:
            late = nasdos_side((b"OLD     ", 16, FILLER), (b"FAKE    ", 640, fake))
            early = nasdos_side((b"FAKE    ", 16, fake), (b"OLD     ", 32, FILLER))
            for image in nasdos(late, UNFORMATTED), nasdos(late, nasdos_side()), early + nasdos_side():
                self.assertTrue(self.get(self.file("d", image), "OLD") == FILLER)

        fake = b"".join(cpm_entry(0, b"FAKE%04d   " % n, 16, 2 + n) for n in range(64))
        image = map80_48(cpm_entry(0, b"REAL       ", 64, 4, 5, 6, 7))
        image[4 * 5120:4 * 5120 + len(fake)] = fake
        self.assertEqual(self.names(self.file("d", side_0_first(image, 70))), ["REAL"])

    def test_a_file_is_not_taken_for_a_cards_profile(self):
        self.tool("new", "card", "sd")
        self.tool("convert", "card", "volume", "--volume", "polydos0")
        self.tool("new", "floppy", "polydos2")
        for image in "floppy", "volume":
            self.tool("put", image, self.file("f", bytes(3072) + b"G1000=1000 "), "F.DA")
            self.assertEqual(self.names(image), ["F.DA"])

    def test_no_series_of_changes_moves_a_file(self):
        fake = b"".join(cpm_entry(0, b"FAKE%04d   " % n, 16, 2 + n) for n in range(16)) * 24
        for seed, kind in enumerate(["nasdos", "map80-48", "map80", "cpm"] * 2):
            chance, image, files = random.Random(seed), f"{seed}.dsk", {}
            self.tool("new", f"new{seed}", kind)
            self.tool("put", f"new{seed}", self.file("f", FILLER[:4096]), "FIRST")
            self.tool("convert", f"new{seed}", image, "--layout", "sequential" if seed < 4 else "interleaved")
            self.tool("rm", image, "FIRST")
            for step in range(14):
                if len(files) > 3:
                    self.tool("rm", image, name := chance.choice(sorted(files)))
                    del files[name]
                files[f"F{step}"] = chance.choice([EPROM, DIRECTORY, fake, fake, bytes(20480), FILLER[:53248]])
                self.tool("put", image, "--raw", self.file("f", files[f"F{step}"]), f"F{step}")
                self.tool("get", image, "--all", f"out{seed}-{step}")
                self.assertTrue(self.folder(f"out{seed}-{step}") == files, (seed, step))

    def fragile(self, name):
        """Side 0 is first, and its one file holds what will pass for a directory once that is deleted."""
        image = map80_48(cpm_entry(0, b"REAL       ", 64, 4, 5, 6, 7))
        image[4 * 5120:4 * 5120 + 4096] = (cpm_entry(0, b"FAKE       ", 16, 2) * 2).ljust(4096, b"\xe5")
        return self.file(name, side_0_first(image, 70))

    def test_the_tool_pins_a_guess_that_would_move(self):
        self.tool("rm", self.fragile("a.img"), "REAL")
        self.assertIn("a.config gives it; keep the two together", self.errors)
        self.tool("rm", self.fragile("a.dsk"), "REAL")
        self.assertIn("a.dsk.config gives it", self.errors)
        for image in "a.img", "a.dsk":
            self.assertEqual((self.names(image), self.errors), ([], ""))
        self.assertIn("would need a .config", self.refused("rm", self.fragile("b #2.dsk"), "REAL"))

    def test_the_guest_pins_a_guess_that_would_move(self):
        wipe_directory = ["fill 2000 2200 E5", *self.access(0xA8, track=1)]
        self.batch(*self.access(0xA8, track=9), args=[*VFC, self.fragile("a.dsk")])
        self.assertFalse((self.dir / "a.config").exists())
        self.assertIn("3000: 00", self.batch(*wipe_directory, args=[*VFC, "a.dsk"]))
        self.assertEqual(self.names("a.dsk"), [])
        self.assertIn("file-layout = sequential", self.contents("a.config").decode())

        self.assertNotIn("3000: 00", self.batch(*wipe_directory, args=[*VFC, self.fragile("b #2.dsk")]))
        self.assertEqual(self.names("b #2.dsk"), ["REAL"])

    def test_ls_on_a_terminal_says_what_was_assumed(self):
        def shown(image):
            ours, theirs = pty.openpty()
            subprocess.run([TOOL, "ls", image], cwd=self.dir, stdout=theirs, check=True)
            text = os.read(ours, 4096).decode()
            os.close(ours)
            os.close(theirs)
            return text

        self.assertIn("Assumed, with no .config: 35x2x10x512, interleaved", shown(self.file("a", map80_48())))
        self.assertIn("35x2x10x512, sequential", shown(self.fragile("b")))
        self.tool("rm", "b", "REAL")
        self.assertNotIn("Assumed", shown("b"))


class Details(ToolCase):
    def test_nasdos_formats_77_tracks(self):
        for first, status in (16, 0), (78 * 16, 1):
            self.file("d", nasdos(nasdos_side((b"A       ", first, b"a" * 256)), nasdos_side()))
            self.tool("convert", "d", "d.hfe", "--force")
            for cylinders, expected in (77, status), (76, 1):
                hfe = bytearray(self.contents("d.hfe"))
                hfe[9] = cylinders
                self.tool("check", self.file("short.hfe", hfe), status=expected)
            self.tool("check", self.file("short", self.contents("d")[:77 * 8192]), status=status)
        self.file("short", nasdos_side()[:77 * 4096])
        self.tool("put", "short", "hello")
        self.assertIn("77x1x16x256", self.batch("disk", args=[*VFC, "short"]))

    def test_a_new_file_inherits_no_dates_and_no_password(self):
        self.file("d", map80_48(cpm_entry(0x20, b"LABEL      ", 0), cpm_entry(0, b"OLD        ", 0), b"\xe5" * 32,
                                b"\x21" + b"\x12" * 31, cpm_entry(16, b"OLD        ", 0),
                                cpm_entry(16, b"OTHER      ", 0)))
        self.tool("put", "d", "hello")
        self.tool("rm", "d", "OLD")
        directory = self.contents("d")[0x2800:]
        self.assertEqual(directory[96:128], b"\x21" + b"\x12" * 20 + bytes(10) + b"\x12")
        self.assertEqual((directory[128], directory[160]), (0xE5, 16))

    def test_put_says_when_its_name_is_a_file_too(self):
        self.tool("new", "d", "cpm")
        self.tool("put", "d", self.file("a.txt", "a"), self.file("b.txt", "b"))
        self.assertIn("b.txt is also a file here", self.errors)
        for name in "a.txt", "c.txt":
            self.tool("put", "d", "a.txt", name)
            self.assertEqual(self.errors, "")

    def test_a_sparse_card_keeps_its_holes_and_its_data(self):
        self.tool("new", "card", "sd")
        with open(self.dir / "card", "r+b") as card:
            card.seek((1 << 30) + 12345)
            card.write(b"far")
            card.truncate(2 << 30)
        self.tool("put", "card", "hello", "--volume", "cpm0")
        with open(self.dir / "card", "rb") as card:
            card.seek((1 << 30) + 12344)
            self.assertEqual((card.read(5), card.seek(0, os.SEEK_END)), (b"\0far\0", 2 << 30))
        self.assertLess((self.dir / "card").stat().st_blocks * 512, 64 << 20)
