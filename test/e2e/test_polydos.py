"""The built-in PolyDos ROM, on disks that have a little Exec.OV and Emsg.OV of our own."""
import re
import struct

from disks import ToolCase, polydos
from test_sector_containers import imd, tracks_of

# It shows a prompt and echoes keys, but for !, which reports error 30.
EXEC = """
    defb 'Exec'
    ld hl,settings
    ld de,0C200h
    ld bc,6
    ldir
    rst 28h
    defb '$',0
    key: rst 18h
    defb 7Bh
    rst 30h
    cp '!'
    jr nz,key
    ld a,30h
    rst 18h
    defb 8Ah
    settings: defb '_',0C0h
    defw 200h,80h"""
EMSG = " defb 'Emsg'\n push af\n rst 28h\n defb 'Oops ',0\n pop af\n rst 18h\n defb 68h\n ret"
ADDS = " defb 'Adds'\n inc a\n inc bc\n inc de\n inc hl\n scf\n ret"

DATA = bytes(n * 7 % 251 for n in range(40 * 256))
DATA_SECTOR, FREE_SECTOR, FILES = 10, 50, 7
SIZES = {"poly2": 322560, "poly3": 368640, "poly4": 368640}


def entry(index):
    return 0xC418 + 20 * index


class PolyCase(ToolCase):
    def overlay(self, source):
        self.assemble(source, origin=0xC800)
        return self.contents("guest.bin").ljust(256, b"\0")

    def setUp(self):
        super().setUp()
        self.files = [(b"Exec    OV", 1, self.overlay(EXEC)), (b"Emsg    OV", 1, self.overlay(EMSG)),
                      (b"Adds    OV", 0, self.overlay(ADDS)), (b"GONE    GO", 2, bytes(256)),
                      (b"KEYS    TX", 0, b"AB\0C".ljust(256, b"\0") + b"D".ljust(256, b"\0")),
                      (b"DATA    GO", 0, DATA), (b"EMPTY   GO", 0, b"")]
        self.use("poly2")

    def use(self, rom, size=None):
        self.disk = polydos(*self.files, size=size or SIZES[rom])
        self.args = ["--rom", rom, "--run", self.file("d", self.disk)]

    def booted(self, *commands):
        return self.batch('wait "$"', "run 0.1", *commands, args=self.args)

    def call(self, number, a=0x55, bc=0x1122, de=0x3344, hl=0x5566, inline=""):
        """The commands that make a call, and wait for it to return."""
        words = struct.pack("<BHBHBHBB", 0x01, bc, 0x11, de, 0x21, hl, 0x3E, a).hex(" ")
        return [f"poke 2000 31 00 10 {words} DF {number:X} {inline} C3 00 21", "poke 2100 18 FE", "set pc 2000",
                "run 4", "assert PC == 2100"]

    def gives(self, error, number, **registers):
        return [*self.call(number, **registers), f"assert A == ${error:X} && (F & 40) == {0 if error else 40}"]

    def memory(self, start, end, *commands):
        (self.dir / "memory.bin").unlink(missing_ok=True)
        self.booted(*commands, f"save memory.bin {start:X} {end:X}")
        return self.contents("memory.bin")


class Booting(PolyCase):
    def test_a_disk_boots_with_the_build_that_suits_it(self):
        title = (b"Title   TX", 0, b"PolyDos 4".ljust(256))
        for size, more, version in (322560, [], 2), (179200, [], 2), (368640, [], 3), (368640, [title], 4):
            for rom in [], ["--rom", "poly"], ["--rom", f"polydos{version}"], ["--rom", "sys1"]:
                self.args = [*rom, "--run", self.file("d", polydos(*self.files, *more, size=size))]
                self.assertRegex(self.booted('type "HI"', "screen", "info memory"),
                                 rf"Boot which drive\? [04]\$HI(?s:.*)Built-in disk ROM, as PolyDos {version}")

    def test_poly_follows_the_machine(self):
        for args, title in [(["--card", "lucas-fdc"], "as PolyDos 3"), (["--card", "vfc"], "as PolyDos 2"),
                            (["--card", "vfc", self.file("e", polydos(size=368640))], "as PolyDos 4")]:
            self.assertIn(title, self.batch("info memory", args=["--rom", "poly", *args]))

    def test_a_disk_may_have_the_name_of_its_rom(self):
        self.batch('wait "$"', args=["--run", self.file("polydos2", self.disk)])

    def test_a_failure_is_shown_by_its_number(self):
        for disk, key, error in (self.disk, "91", 27), (self.disk, "4", 23), (polydos(), "0", 30):
            self.batch('wait "drive?"', f'type "{key}"', f'wait "(Error {error})"', 'wait "NAS-SYS"',
                       args=[self.file("d", disk)])

    def test_the_built_in_card_boots_a_floppy(self):
        self.batch('wait "J: PolyDos"', 'type "J"', 'wait "drive?"', 'type "0"', 'wait "$"', "assert [FFFA] == C3",
                   args=["-m", "nascom4", "d"])


class Sectors(PolyCase):
    def test_runs_cross_sides_and_cylinders_both_ways(self):
        for rom, size, drive in [*((rom, size, 0) for rom, size in SIZES.items()), ("poly2", 179200, 4)]:
            self.use(rom, size)
            last = size // 256 - 40
            read = self.memory(
                0x4000, 0x6800, *self.gives(0, 0x80, bc=drive), f"assert HL == #{size // 256}", "set ix 1234",
                *self.gives(0, 0x81, bc=0x2800 + drive, de=DATA_SECTOR, hl=0x4000),
                f"assert BC == 280{drive} && DE == #{DATA_SECTOR} && HL == 4000 && IX == 1234",
                *self.gives(0, 0x82, bc=0x2800 + drive, de=last, hl=0x4000))
            self.assertEqual(read, DATA)
            self.assertEqual(self.contents("d"), self.disk[:last * 256] + DATA)

    def test_each_drive_keeps_its_own_head(self):
        self.args.append(self.file("e", polydos()))
        self.booted(*self.gives(0, 0x81, bc=0x100, de=DATA_SECTOR + 30, hl=0x4000),
                    *self.gives(0, 0x82, bc=0x101, de=1000, hl=0x4000),
                    *self.gives(0, 0x82, bc=0x100, de=500, hl=0x4000))
        for image, sector in ("e", 1000), ("d", 500):
            self.assertEqual(self.contents(image)[sector * 256:][:256], DATA[30 * 256:][:256])

    def test_what_cannot_be_done_leaves_the_image_alone(self):
        for rom, size in SIZES.items():
            self.use(rom)
            self.booted(*self.gives(0x26, 0x82, bc=0x100, de=size // 256), *self.gives(0x28, 0x82, bc=0x108, de=4),
                        *self.gives(0x28, 0x80, bc=8), *self.gives(0x27, 0x82, bc=0x101, de=4),
                        *self.gives(0x27 if rom == "poly2" else 0x28, 0x82, bc=0x104, de=4),
                        *self.gives(0x29, 0x81, bc=0x200, de=size // 256 - 1), *self.gives(0, 0x81, bc=0x100, de=4),
                        "disk 0 eject", *self.gives(0x27, 0x82, bc=0x100, de=4))
            self.args.append("--read-only")
            self.booted(*self.gives(0x21, 0x82, bc=0x100, de=4), *self.gives(0x21, 0x84))
            self.assertEqual(self.contents("d"), self.disk)

    def test_a_bad_sector_stops_the_run(self):
        self.file("d", imd(tracks_of(self.disk, count=18, size=256, states={20: "bad"})))
        self.booted(*self.gives(0x24, 0x81, bc=0x300, de=19, hl=0x4000), f"assert [4000] == #{DATA[9 * 256]}",
                    "assert [4201] == 0", *self.gives(0, 0x81, bc=0x100, de=21, hl=0x4000))

    def test_a_read_over_the_stack_writes_nothing(self):
        self.booted("poke 2000 31 00 10 01 00 08 11 0A 00 21 F0 0F DF 81", "set pc 2000", "run 0.05")
        self.assertEqual(self.contents("d"), self.disk)

    def test_the_volumes_of_a_card(self):
        self.tool("new", "card", "sd")
        self.tool("convert", "d", "card", "--volume", "polydos0")
        self.tool("menu", "card", "P", "PolyDos", "polysd", "basic8k")
        self.batch('wait "P: PolyDos"', 'type "P"', 'wait "drive?"', 'type "0"', 'wait "$"', "assert [FFFA] == C3",
                   *self.gives(0, 0x80, bc=3), "assert HL == 800", *self.gives(0x28, 0x80, bc=4),
                   *self.gives(0, 0x81, bc=0x200, de=DATA_SECTOR, hl=0x4000), "poke C07E 0E",
                   *self.gives(0x29, 0x82, bc=0x201, de=0x7FF, hl=0x4000), *self.gives(0x26, 0x82, bc=0x101, de=0x800),
                   "sd eject", *self.gives(0x27, 0x81, bc=0x100, de=4), args=["card"])
        end = (0x400 + 15 * 0x800) * 512
        card = self.contents("card")
        self.assertEqual(card[end - 512:end], DATA[:256] + bytes(256))
        self.tool("check", "card")
        self.assertNotEqual(card[end:end + 256], DATA[256:512])


class Files(PolyCase):
    def test_names_are_parsed(self):
        for text, allowed, error, name, bc, taken in [
                ("A.GO:1  X", 0, 0, "A       GO", 0x001, 8), ("ABCDEFGH.:1,", 4, 0, "ABCDEFGH:1", 0x400, 11),
                ("a;", 7, 0, "a       xx", 0x600, 1), (".GO", 7, 0, "xxxxxxxxGO", 0x500, 3),
                (":7", 3, 0, "xxxxxxxxxx", 0x307, 2), ("A\\x01", 7, 0x10, "Axxxxxxxxx", 0x600, 1),
                ("A.G", 7, 0x10, "A       Gx", 0x600, 4), ("ABCDEFGHI", 7, 0x11, "ABCDEFGHxx", 0x600, 8),
                ("A:8", 7, 0x12, "A       xx", 0x600, 3), (" ", 6, 0x13, "xxxxxxxxxx", 0x1300, 1),
                ("A:1", 5, 0x14, "A       xx", 0x1401, 3), ("A.GO", 3, 0x15, "A       GO", 0x1500, 4)]:
            with self.subTest(text):
                self.assertEqual(name.encode() + b"x", self.memory(
                    0x3100, 0x310B, 'fill 3100 3114 "x"', f'poke 3000 "{text}" 0',
                    *self.gives(error, 0x85, bc=allowed << 8, de=0x3000, hl=0x3100),
                    f"assert BC == ${bc:X} && DE == 3000 + #{taken} && HL == 3100"))

    def test_files_are_found(self):
        commands = []
        for name, b, after, index in [
                ("DATA    GO", 0, 0, 5), ("DATA    TX", 0, 0, None), ("DATA    TX", 2, 0, 5), ("X       GO", 1, 0, 5),
                ("X       GO", 0x81, 5, 6), ("X       GO", 0x81, 6, None), ("Exec    OV", 0, 0, None),
                ("Exec    OV", 0x20, 0, 0), ("GONE    GO", 0x20, 0, None), ("GONE    GO", 0x40, 0, 3)]:
            commands += [f'poke 3100 "{name}"', *self.gives(0x30 if index is None else 0, 0x86, bc=b << 8,
                                                            de=entry(after), hl=0x3100),
                         f"assert DE == ${entry(FILES if index is None else index):X} && B == ${b | 0x80:X}"]
        self.assertEqual(self.disk[24 + 2 * 20:][:20],
                         self.memory(0x3100, 0x3114, *commands, *self.gives(0, 0x86, bc=0x1300, hl=0x3100)))

    def add(self, name, error):
        return [f'poke 3100 "{name}" 0 0 {FREE_SECTOR:X} 0 2 0 0 10 3 10', *self.gives(error, 0x87, hl=0x3100)]

    def test_a_file_is_added(self):
        self.booted('fill 4000 4200 "n"', *self.gives(0, 0x82, bc=0x200, de=FREE_SECTOR, hl=0x4000),
                    *self.add("Exec    OV", 0x31), "assert DE == C418", *self.add("GONE    GO", 0))
        self.assertEqual(self.contents("d"), polydos(*self.files, (b"GONE    GO", 0, b"n" * 512)))

    def test_a_full_directory_is_left_alone(self):
        self.files += [(b"OLD     GO", 2, b"")] * (50 - FILES)
        self.use("poly2")
        self.booted(*self.add("NEW     GO", 0x32))
        self.assertEqual(self.contents("d"), self.disk)

    def test_a_directory_is_read_once_and_written_to_its_own_drive(self):
        self.args.append(self.file("e", polydos()))
        self.booted(*self.gives(0, 0x83, bc=1), 'poke C400 "B"', *self.gives(0, 0x83, bc=1), *self.gives(0, 0x84),
                    *self.gives(0x27, 0x83, bc=2), "assert [C001] == FF", *self.gives(0x28, 0x84))
        self.assertEqual((self.contents("d"), self.contents("e")), (self.disk, b"B" + polydos()[1:]))

    def test_disk_put_holds_writes_until_the_directory_is_read_again(self):
        self.booted("disk put 0 hello", *self.gives(0x21, 0x84), "poke C001 FF", *self.gives(0, 0x83, bc=0),
                    *self.gives(0, 0x84))
        self.assertIn("HELLO.GO", self.names("d"))


class Calls(PolyCase):
    def test_overlays_pass_registers_both_ways(self):
        for number, left in (0x88, b"Adds"), (0x89, b"Exec"):
            self.assertEqual(left, self.memory(0xC800, 0xC804, *self.call(number, inline='"Adds"'),
                                               "assert A == 56 && F & 1 && BC == 1123 && DE == 3345 && HL == 5567",
                                               "assert SP == 1000"))

    def test_errors_are_reported_by_an_overlay(self):
        self.assertIn("$!Oops 30\n$Oops 30\n$", self.booted(
            *self.call(0x8A, a=0), "set pc C804", "poke C29 4A 08", 'type "!"', "run 1", 'poke 2000 DF 88 "None"',
            "set pc 2000", "run 1", "screen").replace("_", ""))
        self.booted('poke C42C "X"', 'type "!"', 'wait "(Error 30)"')

    def test_the_table_is_changed_and_jumps_are_chosen(self):
        self.booted("poke 3000 04 C9", "poke C12C 34 12", *self.call(0x8D, hl=0x3000, inline="57"),
                    "assert HL == 1234 && {C12C} == 3000", *self.call(0x7F, de=0x57), "assert B == 12",
                    *self.call(0x8E, a=1, inline="0 0 0 21"), "assert A == 1 && DE == 3344 && HL == 5566 && SP == 1000")

    def test_a_command_file_gives_the_keys(self):
        self.assertRegex(self.booted("poke C00B 1 0 8 0 2 0", 'type "X"', "run 1", 'type "Y"', "screen",
                                     "assert [C00B] == 0"), r"\$XABCDY")
        self.assertRegex(self.booted("poke C00B 1 0 0 7 1 0", 'type "X"', "run 1", "screen"),
                         r"XOops 26\n\(Cmdf abort\)\n\$")

    def test_a_break_takes_the_cursor_away(self):
        self.booted("poke C006 0 21", "poke 2100 18 FE", 'wait "_"', "break 2100", r'type "\x00"', "run 0.1",
                    "assert PC == 2100 && [{C29}] == 20")
        self.booted("poke C006 0 21", "poke 2100 18 FE", "poke 2000 DF 8B 18 FC", "set pc 2000", "break 2100",
                    "run 0.1", "assert PC != 2100", r'type "\x00"', "run 0.1", "assert PC == 2100")

    def test_a_held_key_repeats(self):
        """The stand-in for KBD finds A whenever KMAP does not have it."""
        keys = self.assemble(" ld hl,0C05h\n xor a\n bit 4,(hl)\n ret nz\n set 4,(hl)\n ld a,'A'\n scf\n ret", 0x3000)
        loop = self.assemble(" ld hl,4000h\nscan: push hl\n rst 18h\n defb 7Dh\n pop hl\n ld (hl),a\n inc l\n"
                             " jr nz,scan\n jr $", 0x2000)
        self.assertEqual(b"A....A.A.A.A", self.memory(0x4000, 0x400C, keys, loop, "poke C011 0 30", "poke C202 5 0 2 0",
                                                      "set pc 2000", "run 1").replace(b"\0", b"."))

    def test_the_screen_has_tabs(self):
        for monitor in "sys3", "sys1":
            self.args += ["--rom", monitor]
            shown = self.booted(rf'type "\fA\tB\r{"x" * 44}\t{"y" * 50}"', *self.call(0x7E), *self.call(0x65, a=0x5A),
                                "screen")
            self.assertRegex(shown, "A {7}B\nx{44}\ny{48}\nyy  Z\n")

    def test_the_printer_has_margins_tabs_and_pages(self):
        printer = self.assemble(" ld hl,(3FFEh)\n ld (hl),a\n inc hl\n ld (3FFEh),hl\n ret", 0xC240)
        sent = self.memory(0x4000, 0x4080, printer, "poke 3FFE 0 40", "poke C210 6 2 0E 3", *self.call(ord("U")),
                           "set pc C804", r'type "\tB\tC1234567890XY\rD\fE"', "run 0.1")
        self.assertEqual(re.sub("\r\n", "|", sent.rstrip(b"\0").decode()),
                         "   $       B  |   C1234567890|   XY|   D|||   E")
