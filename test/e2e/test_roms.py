"""ROMs, fonts and the ROM path. The originals' places are taken by other bytes with their CRCs."""
import random
import struct
import zlib

from formats import cas, ihex_record, nas, with_crc
from harness import Case

ORIGINALS = [("nasbugt1", 0, 1024, 0x8EA07054), ("nasbugt2", 0, 1024, 0x39697B00),
             ("nasbugt2", 0, 1024, 0xE371B58A), ("nasbugt4", 0, 2048, 0xF391DF68),
             ("bbug", 0, 2048, 0x1B1A340D), ("nassys1", 0, 2048, 0xB6300716),
             ("nassys3", 0, 2048, 0x6804E675), ("nassys3", 0, 2048, 0x3DA17373),
             ("basic", 0xE000, 8192, 0x5CB5197B), ("zeap", 0xD000, 4096, 0x87CE8F68),
             ("debug", 0xC000, 4096, 0xB0DCE113), ("naspen", 0xB800, 2048, 0x279A100D),
             ("polydos2", 0xD000, 2048, 0x1334712E), ("polydos3", 0xD000, 1720, 0xDF9E04CE),
             ("polydos3", 0xD000, 2048, 0xBB0CDF2A), ("polydos4", 0xD000, 2048, 0x8D71F42F),
             ("nasdos", 0xD000, 4096, 0xD5322006), ("nasdos", 0xD000, 4096, 0x5D452E37),
             ("cpmboot", 0xF000, 2048, 0x724F03BA)]


def dump(size, crc):
    return with_crc(random.Random(crc).randbytes(size), crc)


def dots(png):
    """The rows of a one-bit PNG that uses no filters."""
    width, height = struct.unpack(">II", png[16:24])
    size, = struct.unpack(">I", png[png.index(b"IDAT") - 4:][:4])
    data = zlib.decompress(png[png.index(b"IDAT") + 4:][:size])
    return [data[y * (width // 8 + 1) + 1:][:width // 8] for y in range(height)]


class Roms(Case):
    def holds(self, address, data, *args, commands=()):
        self.batch(*commands, f"save got.bin {address:X} {address + len(data):X}", args=args)
        self.assertEqual((self.dir / "got.bin").read_bytes(), data)

    def test_each_original_is_known_by_its_crc(self):
        for number, (name, address, size, crc) in enumerate(ORIGINALS):
            self.env["NASCOM_ROMPATH"] = str(number)
            self.holds(address, dump(size, crc), self.file(f"{number}/any", dump(size, crc)))
            self.holds(address, dump(size, crc), "--rom", name)

    def test_the_cards_roms_go_to_their_sockets(self):
        self.holds(0, dump(2048, 0xF9D38269), "--card", "vfc-boot", self.file("a", dump(2048, 0xF9D38269)))
        self.holds(0x1000, dump(1024, 0x323B2EFC), "-m", "nascom4", self.file("b", dump(1024, 0x323B2EFC)))
        self.assertIn("needs --card vfc", self.batch(args=["a"], status=1))

    def test_the_path_fills_the_sockets_from_any_format(self):
        monitor, basic = dump(2048, 0x6804E675), dump(8192, 0x5CB5197B)
        del self.env["NASCOM_ROMPATH"]
        self.env["XDG_DATA_DIRS"] = str(self.dir / "none")
        self.file(".local/share/nascom/roms/deep/m", monitor)
        for form in (nas(0x1000, basic), cas(0xE000, basic),
                     "".join(ihex_record(at, 0, basic[at:at + 32]) for at in range(0, 8192, 32))):
            self.file(".local/share/nascom/roms/b.txt", form)
            self.holds(0, monitor)
            self.holds(0xE000, basic)
        self.holds(0, b"\x31", "--rom", "sys3")
        self.holds(0xF000, b"\1\2", self.file("high", "F000 01 02\n"))

        self.file(".local/share/nascom/roms/junk", "junk")
        listing = self.nascom("--list-roms").stdout
        for line in r"sys3 ", r"basic .*/b.txt", r"zeap .*missing", r"none/nascom/roms: No such", r"original:\n.*junk":
            self.assertRegex(listing, line)

    def test_a_relative_xdg_folder_is_ignored(self):
        self.file("near/nascom/roms/m", dump(2048, 0x6804E675))
        del self.env["NASCOM_ROMPATH"]
        self.env.update(XDG_DATA_HOME="near", XDG_DATA_DIRS=f"near:./near:{self.dir}/far")
        listing = self.nascom("--list-roms").stdout
        self.assertNotIn("near/", listing)
        self.assertIn(f"{self.dir}/far/nascom/roms", listing)

    def test_an_unknown_rom_goes_where_it_says_or_is_told(self):
        self.holds(0xB000, b"\1\2\xff", "--rom", self.file("a", "B000 01 02\n"), commands=["run 0.1"])
        self.holds(0x9000, b"\1\2\xff", "--rom", "a@9000")
        self.holds(0, b"\xf3\x76", "--rom", self.file("b", b"\xf3\x76"))
        self.assertIn("no RAM", self.batch("poke B000 0", args=["--rom", "a"], status=1))
        self.assertIn("zeap: no dump of it is on the ROM path", self.batch(args=["-r", "zeap"], status=1))

    def test_the_cpm_boot_rom_brings_its_memory_map(self):
        text = self.batch("info memory", "regs", args=[self.file("a", dump(2048, 0x724F03BA))])
        self.assertRegex(text, "0000-EFFF RAM\nF000-F7FF ROM.*\nF800-FBFF video.*\nFC00-FFFF work.*\nPC=F000")


class Fonts(Case):
    def picture(self, *commands, args=()):
        self.batch('wait "3c"', *commands, "screen png x.png", args=args)
        return dots((self.dir / "x.png").read_bytes())

    def test_png_has_the_dots_of_the_font_that_is_fitted(self):
        font = random.Random(1).randbytes(4096)
        for name in self.file("raw", font), self.file("text", nas(0, font)):
            rows = self.picture("poke BCB C5", args=["--font", name])
            self.assertEqual((len(rows), len(rows[0])), (256, 48))
            self.assertEqual(bytes(row[1] for row in rows[:16]), font[0xC50:0xC60])
        self.assertIn("a font has 2048 or 4096", self.batch(args=["--font", self.file("x", "abc")], status=1))

    def test_an_original_font_is_known_and_its_text_reads_as_text(self):
        font = dump(2048, 0x33E92A04)
        self.assertEqual(bytes(row[3] for row in self.picture(args=[self.file("f", font)])[16:32]), font[0x4E0:0x4F0])
        self.assertIn("-- NAS-SYS 3c", self.batch('wait "3c"', "screen", args=["f"]))

    def test_sargons_men_are_letters(self):
        font = self.file("f", dump(4096, 0x74A168BD))
        self.assertRegex(self.batch("poke BCA C6 C7 92 93 8A 8B D0 D1", "screen", args=[font]), "^r n K P ")

    def test_the_pcg_card_takes_writes_under_the_monitor(self):
        letter = bytes(row[3] for row in self.picture()[16:32])
        define = f"poke 10 {letter.hex(' ')}", "poke BCA 81 82"
        self.assertEqual(bytes(row[0] for row in self.picture(*define, args=["--card", "pcg"])[:16]), letter)
        self.assertTrue(self.batch('wait "3c"', *define, "screen", args=["--card", "pcg"]).startswith("N\n-- NAS"))
