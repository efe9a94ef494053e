"""HFE, the order of a disk's sides, and the volumes and menu of an SD card."""
import os
import random

from disks import ToolCase, cpm_entry, hfe, map80_48, nasdos, nasdos_side, polydos, side_0_first
from test_disks import GEOMETRIES, VFC, DiskCase

DISK = map80_48(cpm_entry(0, b"GOOD       ", 16, 2), cpm_entry(0, b"BAD        ", 16, 3),
                cpm_entry(0, b"LOST       ", 16, 4))


class Hfe(ToolCase, DiskCase):
    def test_it_decodes_to_the_image(self):
        image = random.Random(1).randbytes(358400)
        for step in 1, 2:
            self.tool("convert", self.file("d", hfe(image, 35, step=step)), "out", "--force")
            self.assertTrue(self.contents("out") == image)

    def test_bad_sectors_stay_bad(self):
        self.file("d", hfe(DISK, 35, bad=[33], missing=[36]))
        self.assertIn("2 bad sectors, the first at cylinder 1, side 1, sector 3", self.refused("convert", "d", "e.hfe"))
        for name in "d", "e.hfe":
            errors = self.refused("get", name, "--all", f"{name}.out")
            self.assertIn("BAD: it has a bad sector, at cylinder 1, side 1, sector 3", errors)
            self.assertIn("LOST: it has a bad sector", errors)
            self.assertEqual(self.folder(f"{name}.out"), {"GOOD": b"\2" * 2048})
            self.refused("check", name)
        self.refused("get", "d", "LOST", "--force")
        self.assertEqual(self.contents("LOST"), bytes(512) + b"\4" * 1536)
        self.assertIn("not changed in place", self.refused("rm", "d", "GOOD"))
        for command, sector, shown in (0x8A, 2, "3000: 00.*\n2000: 03"), (0x8A, 3, "3000: 08"), (0xAA, 2, "3000: 40"):
            self.assertRegex(self.batch(*self.access(command, track=1, sector=sector), "mem 2000 1", args=[*VFC, "d"]),
                             shown)

    def test_every_double_density_format_goes_there_and_back(self):
        for name, (cylinders, sides, sectors, size, _) in GEOMETRIES.items():
            self.disk(size=cylinders * sides * sectors * size)
            if name.endswith("fm"):
                self.assertIn("single density", self.refused("convert", "d", "fm.hfe"))
                continue
            self.tool("convert", "d", f"{name}.hfe")
            self.tool("convert", f"{name}.hfe", name)
            self.assertTrue(self.contents(name) == self.contents("d"), name)

    def test_a_faulty_file_says_why(self):
        good = hfe(DISK, 35)
        for file, cause in [(good[:100], "cut short within its header"), (b"HXCHFEV3" + good[8:], "later version"),
                            (good[:10] + b"\7" + good[11:], "7 sides"), (good[:1024] + bytes(10 ** 6), "no sector"),
                            (good[:500000], "cut short, at cylinder 19")]:
            self.assertRegex(self.refused("check", self.file("d", file)), f"^nascom-disk: d: .*{cause}")


class Sides(ToolCase, DiskCase):
    def test_side_0_first_is_told_by_the_contents(self):
        data = random.Random(1).randbytes(300032)
        self.file("f", data)
        for kind in "map80", "map80-48", "cpm", "nasdos":
            self.tool("new", kind, kind)
            self.tool("put", kind, "f", "--raw")
            self.tool("convert", kind, "d", "--layout", "sequential", "--force")
            self.assertTrue(self.contents("d") == side_0_first(self.contents(kind), 2 * GEOMETRIES[kind][0]))
            self.assertEqual(self.errors, "")
            for image in kind, "d":
                self.tool("rm", image, "F")
                self.tool("put", image, "f", "G", "--raw")
            self.assertTrue(self.contents("d") == side_0_first(self.contents(kind), 2 * GEOMETRIES[kind][0]))

    def test_the_guest_has_each_track_in_its_place(self):
        self.file("d", side_0_first(DISK, 70))
        self.assertIn("2000: 03", self.batch(*self.access(0x8A, track=1, sector=2), "mem 2000 1", args=[*VFC, "d"]))

    def test_a_system_disk_with_no_files(self):
        self.file("d", (b"80" + bytes(range(256)) * 39).ljust(819200, b"\xe5"))
        self.assertIn("2000: FE", self.batch(*self.access(0x88, track=1), "mem 2000 1", args=[*VFC, "d"]))

    def test_what_cannot_be_told_gets_a_config(self):
        self.file("d", polydos((b"A       GO", 0, bytes(range(256)) * 90)))
        self.tool("convert", "d", "e.img", "--layout", "sequential")
        self.assertIn("e.config gives its shape", self.errors)
        self.assertEqual(self.get("e.img", "A.GO"), bytes(range(256)) * 90)
        self.tool("convert", "d", "e.img", "--force")
        self.assertEqual(self.get("e.img", "A.GO"), bytes(range(256)) * 90)


class Cards(ToolCase):
    def setUp(self):
        super().setUp()
        self.tool("new", "card", "sd")

    def boot(self, letter, *commands):
        return self.batch('wait "A: NAS-SYS"', f"type {letter}", *commands, args=["-m", "nascom4", "card"])

    def test_volumes_go_in_and_out(self):
        disk = polydos((b"A       GO", 0, b"a" * 256))
        self.tool("convert", self.file("p", disk), "card", "--volume", "polydos3")
        self.tool("convert", self.file("c", DISK), "card", "--volume", "CPMF")
        card = self.contents("card")
        self.assertEqual(len(card), 34078720)
        self.assertEqual(card[(1024 + 3 * 2048 + 4) * 512:][:512], b"a" * 256 + bytes(256))
        self.assertRegex(self.tool("ls", "card"), r"^A: NAS-SYS\npolydos0\t0\t(?s:.*)polydos3\t1\t523008\tA DISK\n")
        self.tool("convert", "card", "p2", "--volume", "polydos3")
        self.assertTrue(self.contents("p2") == disk.ljust(524288, b"\xe5"))
        self.tool("convert", "card", "c2", "--volume", "cpmF")
        self.assertTrue(self.contents("c2") == card[-2 ** 20:])
        self.assertEqual(self.cpmtools("cpmls", "-f", "lsd", "c2").split(), ["0:", "bad", "good", "lost"])
        self.assertEqual(self.get("p2", "A.GO"), b"a" * 256)
        self.assertEqual(self.tool("check", "card").count("\n"), 32)
        for source, volume, cause in [("p", "polydos3", "not empty"), ("p", "cpm0", "it is for CP/M"),
                                      (self.file("n", nasdos(nasdos_side(), nasdos_side())), "polydos0", "NAS-DOS"),
                                      ("p", "polydos10", "no volume polydos10")]:
            self.assertIn(cause, self.tool("convert", source, "card", "--volume", volume, status=1))
        self.assertIn("needs --volume", self.tool("put", "card", "p", status=1))
        self.assertTrue(self.contents("card") == card)

    def test_the_rest_of_a_large_card_is_kept(self):
        with open(self.dir / "card", "r+b") as card:
            card.seek(2 ** 26)
            card.write(b"x" * 512 + bytes(2 ** 20))
        self.tool("put", "card", "hello", "--volume", "polydos0")
        self.assertEqual(self.contents("card")[2 ** 26 - 1:], b"\0" + b"x" * 512 + bytes(2 ** 20))

    def test_menu_entries_run(self):
        self.tool("menu", "card", "h", "Hello", "hello")
        self.tool("menu", "card", "B", "Two parts", self.file("data", "hi") + "@FF00",
                  self.file("code", b"\0\x2a\x00\xff\x22\xca\x0b\x76") + "@2000", "--exec", "2001")
        self.boot("H", 'wait "12345"')
        self.assertRegex(self.boot("B", "run 1", "screen"), "^hi")
        self.boot("Z", "run 1", "type H", 'wait "12345"')
        for _ in range(3):
            self.tool("menu", "card", "B", "Snake", "snake")
        self.boot("B", 'wait "Space"')
        self.assertTrue(self.tool("ls", "card").startswith("A: NAS-SYS\nH: Hello\nB: Snake\npolydos0"))
        self.assertTrue(self.contents("card")[9 * 512:].startswith(b"I23 L1000="))
        for args, cause in [(["x" * 45, "hello"], "at most 44"), (["t", "data"], "need an address"),
                            (["t", "hello", "snake"], "overlaps"), (["t", "swift"], "only machine code")]:
            self.assertIn(cause, self.refused("menu", "card", "C", *args))

    def test_a_menu_keeps_its_other_entries_and_unlisted_roms(self):
        with open(self.dir / "card", "r+b") as card:
            card.write(b"A: ONE  B: TWO    C: THREE\r")
            card.seek(0x90 * 512)
            card.write(b"a ROM")
        self.tool("menu", "card", "B", "Hello", "hello")
        self.tool("menu", "card", "A", "Too long", "hello")
        self.assertTrue(self.tool("ls", "card").startswith("        B: Hello  C: THREE\nA: Too long\n"))
        self.assertTrue(self.contents("card")[9 * 512:].startswith(b"I91 L1000=1 "))
        os.truncate(self.dir / "card", 0x92 * 512)
        self.assertIn("entry A loads block 92, which is past the end", self.refused("check", "card"))
