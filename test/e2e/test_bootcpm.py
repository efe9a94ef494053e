"""The boot ROM of NASCOM CP/M, entry by entry, under a BIOS of a few lines.

CPMBOOT names a dump of the original, to run the tests on that instead.
"""
import os
import unittest

from disks import ToolCase

ROM = os.environ.get("CPMBOOT", "bootcpm")
only_ours = unittest.skipIf("CPMBOOT" in os.environ, "the built-in ROM's own")

READ_SECTOR, WRITE_SECTOR, SCAN, REPEAT, SHOW, RESET_DRIVE, SERIAL_OUT, SERIAL_IN, BOOT, PRINT_SCREEN, \
    READ_ONCE, WRITE_ONCE, READ, WRITE, PRINTER_INIT, PRINT = range(0xF003, 0xF033, 3)
TO_DIRECTORY, TO_NEW_BLOCK = 1, 2

LOADER = """
        defb "NCB"
        ld a,0C3h
        ld (0),a
        ld hl,table
        ld (1),hl
        ld hl,800h
        ld (0FC50h),hl
        ld hl,0C0h
        ld (0FC52h),hl
        ld a,1
        ld (0FC56h),a
        ld hl,4000h
        ld (0FC82h),hl
        call 0F02Dh
        ld c,0Ch
        call conout
        ld hl,greeting
        jr say
table:  jp warm
        jp $
        jp conin
        jp conout
        ld a,c
        jp 0F030h
warm:   ld hl,goodbye
say:    ld c,(hl)
        inc hl
        push hl
        call conout
        pop hl
        ld a,(hl)
        or a
        jr nz,say
        ld hl,5000h
keep:   push hl
        call conin
        pop hl
        ld (hl),a
        inc hl
        jr keep
conin:  call 0F00Ch
        jr nc,conin
        ret
conout: ld a,c
        jp 0F00Fh
greeting: defb "UP",0
goodbye: defb "WARM",0
"""


def call(entry, a=0, c=0):
    return [f'asm 2000 "LD SP,3000H" "LD A,0{a:X}H" "LD C,0{c:X}H" "CALL 0{entry:X}H" "JR 200AH"', "set pc 2000",
            "run 0.3"]


def record(entry, drive, track, number, kind=0):
    return [f"poke FC71 {drive:X} {track:X} {number:X}", *call(entry, c=kind)]


def write(byte, *where):
    return [f"fill 4000 4080 {byte:X}", *record(WRITE, *where)]


def answer(key):
    return [f'type "{key}"', "run 0.3"]


def returns(a):
    return f"assert PC == 200A && A == 0{a:X}"


def shown(text):
    """Commands that send the bytes to SHOW."""
    return ["poke 2100 " + text.hex(" "),
            f'asm 2000 "LD SP,3000H" "LD HL,2100H" "LD A,(HL)" "PUSH HL" "CALL 0F00FH" "POP HL" "INC HL" "LD A,L" '
            f'"CP 0{len(text):X}H" "JR NZ,2006H" "JR 2012H"', "set pc 2000", "run 0.5"]


def at(row, column):
    return bytes([0x1B, ord("="), 32 + row, 32 + column])


def place(track, number, sides=1):
    """Of a record in an image."""
    return (track * sides if track < 77 else (153 - track) * 2 + 1) * 5120 + number * 128


class BootCase(ToolCase):
    def setUp(self):
        super().setUp()
        for name, kind in ("a", "cpm-ss"), ("b", "cpm-ss"), ("c", "cpm"):
            self.tool("new", name, kind)
        self.assemble(LOADER, 0x100)
        self.patch("a", 0, self.contents("guest.bin"))
        self.machine = ["--card", "lucas-fdc", "--rom", ROM]

    def patch(self, name, offset, data):
        image = self.contents(name)
        self.file(name, image[:offset] + data + image[offset + len(data):])

    def booted(self, *commands, args=()):
        return self.batch('wait "UP"', *commands, args=[*self.machine, "a", "b", "c", *args])

    def screen(self, *commands, args=()):
        return self.booted(*commands, "screen", args=args).rstrip("\n").split("\n")


class Booting(BootCase):
    def test_a_disk_boots_with_no_rom_to_find(self):
        self.assertIn("NASCOM CP/M", self.batch('wait "UP"', "info", "info memory", args=["--run", "a"]))
        self.batch('wait "UP"', args=["--card", "lucas-fdc", "--rom", "cpmboot", "a"])
        self.assertEqual(self.nascom("--run", "a").stdout.split()[-1], "UP")

    @only_ours
    def test_it_is_listed_and_has_symbols(self):
        self.assertIn("bootcpm", self.nascom("--list-roms").stdout)
        self.assertIn("read_record", self.booted("dis F027 1"))

    def test_the_loader_starts_with_its_stack_below_it(self):
        self.batch("break 103", "continue", "assert SP == 100 && {FC74} == 0 && [FC76] == 0", args=[*self.machine, "a"])

    def test_it_waits_for_a_disk(self):
        self.batch("run 2", 'wait "Insert disk"', "disk 0 a", 'wait "UP"', args=self.machine)

    def test_what_stops_it(self):
        self.batch('wait "Hardware fault"', args=["--rom", ROM])
        self.batch('wait "Not a system disk"', args=[*self.machine, "b"])
        self.tool("new", "fm", "polydos2-fm")
        self.batch('wait "Bad read"', args=[*self.machine, "fm"])

    def test_booting_again(self):
        self.assertEqual(self.screen(*shown(b"\x0cGONE"), *call(BOOT)), ["UP"])


class Screen(BootCase):
    def test_each_control_code(self):
        for text, rows in [(b"AB\x08\x00C", ["AC"]), (b"AB\rC\nD", ["CB", " D"]), (b"ABC\x1c\x1c\x12", ["A"]),
                           (b"AB\r\nCD\x1e\x1c\x13", ["A"]), (b"ABC\r\x16", ["BC"]), (b"ABC\r\x1d\x17", ["A BC"]),
                           (b"A\r\nBC\x18D\x19E", ["E", "D"]), (b"\x1f\x1fA\x1e\x1e\x1eB", [" B", "", "A"]),
                           (at(1, 47) + b"AB\x08\x08C", ["", " " * 47 + "C"]), (b"\x1c\x08A\x1bXB", ["AB"]),
                           (at(1, 1) + at(16, 3) + b"A" + at(0, 48) + b"B", ["    B", "   A"]),
                           (b"x" * 48 + b"\x19\x17\x16", ["x" * 47])]:
            with self.subTest(text):
                self.assertEqual(self.screen(*shown(b"\x0c" + text)), rows)

    def test_all_sixteen_rows_scroll(self):
        text = b"\x0c" + b"\r\n".join(b"%d" % n for n in range(18)) + b"\x1f"
        self.assertEqual(self.screen(*shown(text)), [str(n) for n in range(2, 18)])

    def test_a_stream_follows_the_scrolling(self):
        lines = [f"LINE {n}" for n in range(40)]
        self.assemble('defb "NCB"\nnext: call 0F00Ch\njr nc,next\ncall 0F00Fh\ncp 13\nld a,10\ncall z,0F00Fh\njr next',
                      0x100)
        self.patch("a", 0, self.contents("guest.bin"))
        output = self.nascom(*self.machine, "a", stdin="\n".join(lines) + "\n").stdout
        self.assertEqual([line for line in output.splitlines() if "LINE" in line], lines)

    def test_the_cursor_and_the_margin(self):
        self.booted(*shown(at(2, 3)), "assert {FC0D} == F84D && {FC0F} == 0203", "poke FC59 4", *shown(b"\x19"),
                    *call(SHOW, a=0xC1), returns(0xC1), "assert [FBC4] == 0C1 && {FC0D} == FBC5")


class Keys(BootCase):
    def received(self, codes, *first):
        text = "".join(f"\\x{code:02X}" for code in codes)
        self.booted(*first, f'type "{text}"', "run 0.1", f"save got.bin 5000 {0x5000 + len(codes):X}")
        return self.contents("got.bin")

    def test_characters_arrive_as_typed_whatever_shift_does(self):
        codes = bytes(code for code in range(256) if not 0x11 <= code & 0x7F <= 0x17)
        for option in 0, 1:
            self.assertEqual(self.received(codes, f"poke FC56 {option}"), codes)

    def test_the_cursor_keys(self):
        self.assertEqual(self.received(range(0x11, 0x18)), b"\x1c\x1d\x1e\x1f\x16\x17\x19")

    def test_a_terminal_s_control_characters_are_not_cursor_keys(self):
        text = "Aa\x11\x12\x13\x14\x15\x16\x17\r"
        self.nascom(*self.machine, "a", "--case", "keep", "--state", "s", stdin=text)
        self.batch("save got.bin 5000 500A", args=["s"])
        self.assertEqual(self.contents("got.bin"), text.encode())

    def test_one_entry_counts_the_scans_to_a_repeat(self):
        self.booted("poke FC11 2 0", *call(SCAN), "assert {FC11} == 2 && !(F & 1)", *call(REPEAT), "assert {FC11} == 1",
                    *call(REPEAT), "assert {FC11} == 0 && !(F & 1)", "set pc 103",
                    "run 0.1", "poke FC50 0 F0", 'type "x"', "assert [FC12] == 0EF")


class Ports(BootCase):
    def test_the_printer(self):
        self.booted(*call(PRINTER_INIT), *[line for code in b"\x02A\xfd" for line in call(PRINT, a=code)],
                    args=["--printer", "paper"])
        self.assertEqual(self.contents("paper"), b"\x02A\xfd")

    def test_printing_the_screen(self):
        self.booted(*shown(b"\r\n\n A\x01\xc1B "), *call(PRINT_SCREEN), args=["--printer", "paper"])
        self.assertEqual(self.contents("paper"), b"\r\nUP\r\n\r\n A..B" + b"\r\n" * 15)

    def test_the_serial_port(self):
        self.booted(*call(SERIAL_OUT, a=0xC3), returns(0xC3), *call(SERIAL_IN), "assert !(F & 1)",
                    f"tape load {self.file('in.cas', bytes([0xC5]) * 9)}", "tape play", "run 0.1", *call(SERIAL_IN),
                    returns(0xC5), "assert F & 1", args=["--record", "out"])
        self.assertEqual(self.contents("out"), b"\xc3")


class Disks(BootCase):
    def test_sectors_on_both_sides(self):
        before = self.contents("c")
        for track, read, write_ in (3, READ_SECTOR, WRITE_SECTOR), (77, READ_SECTOR, WRITE_SECTOR), \
                (153, READ_ONCE, WRITE_ONCE):
            self.booted(f"poke FC74 2 {track:X} 9", "fill FD0A FF0A 5A", f"poke FF09 {track:X}", *call(write_),
                        returns(0), "fill FD0A FF0B 0", *call(read), returns(0),
                        f"assert [FF09] == 0{track:X} && [FF0A] == 0")
            offset = place(track, 36, sides=2)
            before = before[:offset] + b"\x5a" * 511 + bytes([track]) + before[offset + 512:]
        self.assertEqual(self.contents("c"), before)

    def test_a_sector_s_errors(self):
        for where, code in ("0 5 A", 0x11), ("0 A0 0", 0x1F), ("2 A0 0", 0x11), ("4 0 0", 0x1F):
            self.booted(f"poke FC74 {where}", *call(READ_SECTOR), returns(code), "assert !(F & 40)")
        self.booted(*call(WRITE_SECTOR), returns(0x41), args=["--read-only"])

    def test_resetting_the_drive(self):
        self.assertIn("track 00", self.booted(*record(READ, 0, 9, 0), *call(RESET_DRIVE), "info fdc"))

    def test_a_record_waits_in_the_buffer_until_another_sector_is_wanted(self):
        self.patch("b", place(5, 4), b"1" * 128 + b"2" * 128 + b"3" * 128 + b"4" * 128)
        before = self.contents("b")
        self.booted(*write(0x58, 1, 5, 6), returns(0), *record(READ, 1, 5, 7), "assert [407F] == 34 && [FC79]")
        self.assertEqual(self.contents("b"), before)
        for other in (1, 5, 8), (1, 6, 6), (2, 5, 6):
            self.file("b", before)
            self.booted(*write(0x58, 1, 5, 6), *record(READ, *other), returns(0), "assert [4000] == 0E5 && ![FC79]")
            self.assertEqual(self.contents("b"), before.replace(b"3" * 128, b"X" * 128))

    def test_the_directory_is_written_at_once(self):
        self.booted(*write(0x58, 1, 2, 1, TO_DIRECTORY), returns(0))
        self.assertEqual(self.contents("b")[place(2, 0):place(2, 4)], b"\xe5" * 128 + b"X" * 128 + b"\xe5" * 256)

    def test_a_new_block_is_not_read_first_and_the_next_is(self):
        self.patch("b", place(5, 32), b"o" * 128 * 20)
        places = [divmod(5 * 40 + 32 + n, 40) for n in range(17)]
        writes = [line for n, where in enumerate(places) for line in write(n, 1, *where, TO_NEW_BLOCK * (n == 0))]
        self.booted(*writes[:9 * 5], "assert [FD8A] == 5", *writes[9 * 5:], *record(READ, 0, 0, 0))
        self.assertEqual(self.contents("b")[place(5, 32):place(6, 12)],
                         b"".join(bytes([n]) * 128 for n in range(17)) + b"o" * 384)

    def test_the_bios_can_drop_the_buffer(self):
        before = self.contents("b")
        self.booted(*write(0x58, 1, 5, 6), "poke FC78 0", *record(READ, 1, 5, 6), "assert [4000] == 0E5",
                    *record(READ, 0, 0, 0))
        self.assertEqual(self.contents("b"), before)

    def test_an_empty_drive_is_waited_for(self):
        self.booted("disk 1 eject", *record(READ, 1, 5, 0), "assert PC != 200A", "disk 1 b", "run 0.3", returns(0))


class Errors(BootCase):
    REPORT = ["Disk write error", "Code Driv Trak Sect  (in Hex)", " 40   01   1A   02", "Try again (Y/N/↑C) ?"]

    def test_the_three_answers(self):
        def after(*commands):
            return self.screen(*write(0x58, 1, 26, 9, TO_DIRECTORY), *commands, args=["--read-only"])[1:]

        self.assertEqual(after(*answer("y")), self.REPORT * 2)
        self.assertEqual(after(*answer("?"), *answer("N"), returns(1)), [*self.REPORT, self.REPORT[-1]])
        self.assertEqual(after(*answer("\\x03"), "assert ![FC79]")[-1], self.REPORT[-1] + " WARM")

    def test_trying_again_on_a_good_disk_writes_the_record(self):
        self.tool("new", "fm", "polydos2-fm")
        self.booted(*write(0x58, 1, 5, 6), "disk 1 fm", *record(READ, 0, 0, 0), 'wait "Disk write error"', "disk 1 b",
                    *answer("Y"), returns(0))
        self.assertEqual(self.contents("b")[place(5, 6):place(5, 7)], b"X" * 128)

    def test_a_bad_sector_is_reported_once(self):
        rows = self.screen(*record(READ, 1, 5, 40), *answer("N"), returns(1), *record(READ, 1, 5, 41), returns(0))
        self.assertEqual(rows[1:4:2], ["Disk read error", " 10   01   05   0A"])

    @only_ours
    def test_a_sector_that_was_not_read_is_not_written(self):
        self.tool("new", "fm", "polydos2-fm")
        self.patch("b", place(5, 4), b"o" * 512)
        before = self.contents("b")
        unread = ["disk 1 fm", *write(0x58, 1, 5, 6, TO_DIRECTORY), *answer("N"), returns(1), "disk 1 b"]
        self.booted(*unread, *record(READ, 0, 0, 0))
        self.assertEqual(self.contents("b"), before)
        self.booted(*unread, *write(0x58, 1, 5, 7, TO_DIRECTORY), returns(0))
        self.assertEqual(self.contents("b")[place(5, 4):place(5, 8)], b"o" * 384 + b"X" * 128)
