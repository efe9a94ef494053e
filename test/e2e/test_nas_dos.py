"""The built-in dos: each command and call, on disks that are made here. With NASDOS set to a dump of the
original (CRC D5322006: others word things differently), all but a few run on that instead."""
import os
import re
import struct
import unittest

from disks import ToolCase, nasdos, nasdos_side
from harness import ROOT
from test_autosave import AutosaveCase
from test_sector_containers import imd, tracks_of

ORIGINAL = os.environ.get("NASDOS")
only_ours = unittest.skipIf(ORIGINAL, "the original does otherwise")

SAYS_HI = bytes.fromhex("000000 EF 48 49 0D 00 DF 7B 18 FC").ljust(256, b"\0")  # from 1003
TEXT = b"ONE\r\r\rTW\xffO\r\xff".ljust(256, b"?")


def keys(*lines, end="\\r"):
    """The commands that type each line and give it time."""
    return "\n".join(f'type "{line}{end}"\nrun 3' for line in (line.replace('"', '\\"') for line in lines))


def key(text):
    return keys(text, end="")


def entry(name, exec_address, load, track, sector, size):
    return name.ljust(8) + struct.pack("<HHBBH", exec_address, load, track, sector, size)


class DosCase(ToolCase):
    def setUp(self):
        super().setUp()
        self.disk()

    def disk(self, *files):
        self.file("d", nasdos(nasdos_side(*((name.ljust(8), *rest) for name, *rest in files)), nasdos_side()))

    def session(self, *commands, args=(), image="d"):
        """Boot, run the commands, and return their output and the screen. The disk has to stay sound."""
        self.file("script", "\n".join(["run 2", key("\\f"), *commands, "screen"]))
        done = self.nascom("--batch", *["--rom", ORIGINAL] * bool(ORIGINAL), *args, "--run", image, "-s", "script")
        self.warnings = done.stderr
        self.tool("check", "d")
        return re.sub(r"-- NAS-SYS 3c --|NAS-SYS 1c", "MONITOR", done.stdout)

    def sector(self, track, sector, side=0):
        return self.contents("d")[(track * 32 + side * 16 + sector - 1) * 256:][:256]

    def entries(self):
        return [self.sector(0, 3)[at:at + 16] for at in range(0, 256, 16) if self.sector(0, 3)[at] != 0xFF]

    def calls(self, *steps, name="DATA", drive=0):
        """The commands that run a program. A number is a call, which prints its carry as 00 or FF."""
        code = "\n".join(f" call 0D800h\n defb {step}\n sbc a,a\n rst 18h\n defb 68h" if isinstance(step, int)
                         else " " + step.replace(";", "\n ") for step in steps)
        return "\n".join([self.assemble(f"{code}\n rst 28h\n defb '.',13,0\n rst 18h\n defb 5Bh", 0x7000),
                          f'poke 6000 "{name:8}"', f"poke 0D20 {drive} 00 60", keys("E7000"), "run 2"])


class Commands(DosCase):
    def test_a_file_is_saved_listed_verified_loaded_and_run(self):
        for monitor in "sys3", "sys1":
            self.disk()
            shown = self.session("poke 2000 " + SAYS_HI[:12].hex(" "), keys("]O:MY PROG:2000 2101 2003", "]V:MY PROG"),
                                 "fill 2000 2100 0", keys("]L:MY PROG:"), "mem 2003 3", "fill 2000 2100 0",
                                 keys("]D", "]E:MY PROG:"), "mem 0C0B 3", args=["--rom", monitor])
            self.assertIn("2003: EF 48 49", shown)
            self.assertIn("0C0B: 01 03 20", shown)
            self.assertIn("]V:MY PROG\nOk.\n]L:MY PROG:\nOk.\n]D\n Id:LABEL\n    File name Exec Load Size Tr Sc\n"
                          "  0:MY PROG   2003 2000 0002 01 01\n04BE sctrs\nOk.\n]E:MY PROG:\nHI\n", shown)
            self.assertEqual(self.entries(), [entry(b"MY PROG", 0x2003, 0x2000, 1, 1, 2)])

    def test_a_listed_line_can_be_run(self):
        self.disk((b"EIGHT.CH", 16, SAYS_HI))
        self.assertIn("\nHI\n", self.session(keys("]E0:EIGHT.CH  1003 1000 0001 01 01")))

    def test_the_directory_comes_a_page_at_a_time(self):
        self.disk(*((b"F%d" % n, 16 + n, SAYS_HI) for n in range(20)))
        self.assertRegex(self.session(keys("]D"), key("\\e")), r"0:F11 .*\nOk.\n")
        self.assertRegex(self.session(keys("]D"), key(" ")), r"0:F11 .*\n\n\n.*File name(?s:.*)0:F19 .*\n04AC sctrs")

    def test_bad_commands_change_nothing(self):
        before = self.contents("d")
        for line in "]A", "]L", "]L:NONE:", "]E:NONE:", "]V:NONE:", "]O:A:1000 2000", "]O:A:X 1 2", "]R1 2 3 4", "]F":
            self.assertIn(f"{line}\nError\n", self.session(keys(line)))
        self.assertEqual(self.contents("d"), before)

    def test_harm_needs_a_y(self):
        self.disk((b"A", 16, SAYS_HI))
        before = self.contents("d")
        for line in "]S:A:", "]C", "]F:NEW:":
            self.assertIn("Sure?\nN\nError\n", self.session(keys(line), key("N")))
        self.assertIn("Delete?\nNASDOS", self.session(keys("]O:A:1000 1100 0"), key("N")))
        self.assertEqual(self.contents("d"), before)

    def test_space_is_free_at_once_and_entries_after_a_clean(self):
        self.disk((b"A", 16, SAYS_HI), (b"B", 17, SAYS_HI * 2), (b"C", 19, SAYS_HI))
        self.session(keys("]S:A:"), key("Y"), keys("]O:BIG:1000 1200 0", "]O:B:1000 1300 0"), key("Y"))
        self.assertEqual([e[0] for e in self.entries()], [0xFE, 0xFE, *b"CBB"])
        self.session(keys("]C"), key("Y"))
        self.assertEqual(self.entries(), [entry(b"C", 0x1003, 0x1000, 1, 4, 1), entry(b"BIG", 0, 0x1000, 1, 5, 2),
                                          entry(b"B", 0, 0x1000, 1, 1, 3)])

    def test_sectors_are_written_read_and_booted(self):
        shown = self.session("fill 2000 2200 5A", keys("]W2000 2101 4 10 1", "]R3000 2 4 10 1"), "mem 31FF 2",
                             "poke 2000 " + SAYS_HI[:12].hex(" "), keys("]W2000 2100 0 1 1", "]U1"))
        self.assertIn("31FF: 5A 00", shown)
        self.assertIn("]U1\nHI\n", shown)
        self.assertEqual([self.sector(4, 16, 1), self.sector(5, 1, 1), self.sector(5, 1)],
                         [b"Z" * 256, b"Z" * 256, b"@" * 256])

    def test_one_side_is_formatted(self):
        self.file("d", nasdos(nasdos_side((b"A       ", 16, SAYS_HI)), nasdos_side((b"B       ", 1200, SAYS_HI))))
        shown = self.session(keys("]F1:NEW:"), key("Y"), key("9"), key("3"), "run 50")
        self.assertIn("4C-184A\nCreating Directory\nOk.\n", shown)
        self.assertEqual((self.names("d"), self.names("d", "--volume", "1")), (["A"], []))
        self.assertEqual((self.sector(0, 2, 1)[:8], self.sector(75, 1, 1)), (b"NEW     ", b"@" * 256))

    def test_the_editors_texts_are_saved_by_the_names_in_them(self):
        shown = self.session("poke 101A 01 13", 'poke 1020 "A :PEN:" 0D', "poke 0F00 00 30",
                             'poke 3000 00 05 0 0 0 10 0 "; :ZEAP:" 0', keys("]P", "]Z", "]Z:OTHER:"),
                             "poke 3007 20", keys("]Z"))
        self.assertIn("]Z\nError\n", shown)
        self.assertEqual(self.entries(), [entry(b"PEN", 0xB806, 0x1000, 1, 1, 4),
                                          entry(b"ZEAP", 0x1003, 0x3000, 1, 5, 5),
                                          entry(b"OTHER", 0x1003, 0x3000, 1, 10, 5)])

    def test_a_disk_with_one_side(self):
        self.file("d", nasdos_side())
        self.assertIn("Err.10 @ 0E00 00/02/01\n", self.session(keys("]O:A:1000 3000 0", "]D1")))
        self.assertEqual(len(self.get("d", "A")), 0x2000)

    def test_two_units_keep_their_own_tracks(self):
        self.disk((b"A", 600, SAYS_HI))
        self.file("e", nasdos_side((b"OLD     ", 16, SAYS_HI * 200)))
        self.session(keys("]L:A:", "]O2:B:1000 1100 0", "]L:A:", "]O2:C:1000 1100 0"), args=["--disk", "1:e"])
        self.assertEqual((self.get("e", "B"), self.get("e", "C")), (SAYS_HI, SAYS_HI))

    def test_programs_can_change_the_start_and_the_commands(self):
        shown = self.session("poke 3000 EF 41 0D 00 C3 03 D4", "poke 0D00 C3 00 30", keys("ED000"), "screen",
                             keys("ED000"), "poke 0D06 2A 00 31", "poke 3100 00 32", "poke 3200 EF 42 00 AF C9",
                             keys("*A"))
        self.assertEqual(len(re.findall(r"(?m)^A$", shown)), 1)
        self.assertIn("*A\nBOk.\n", shown)


class Calls(DosCase):
    def test_a_file_is_saved_found_loaded_and_scratched(self):
        shown = self.session("fill 2000 2200 77", self.calls(
            1, 6, "ld hl,2000h;ld de,2200h;ld bc,1234h", 34, "ld (5000h),hl;ld (5002h),de;ld (5004h),bc;ld (hl),0",
            6, "ld (5006h),ix", 24, 5, 5, 24, 3), "mem 5000 8", "mem 2000 1", "mem 0D23 2")
        for part in "\n00FF00000000FFFFFF.", "5000: 00 20 00 22 34 12 00 0E", "2000: 77", "0D23: 34 12":
            self.assertIn(part, shown)

    def test_chain(self):
        self.disk((b"DATA", 16, SAYS_HI))
        self.assertIn("E7000\nHI\n", self.session(self.calls(3)))

    def test_entries_and_the_label_are_edited_in_the_buffer(self):
        self.disk((b"\xfeONE", 16, SAYS_HI), (b"OLD", 17, SAYS_HI))
        shown = self.session("poke 0D23 34 12", self.calls(
            "ld hl,4000h;ld de,0203h;ld bc,5", 4, 4, 10, 21, "ld (ix),'B'", 31, 21, 21, 25, "ld (ix+4),'S'", 35))
        self.assertIn("\n00FF00000000FF0000.", shown)
        self.assertEqual(self.entries()[1:], [entry(b"BLD", 0x1003, 0x1000, 1, 2, 1),
                                              entry(b"DATA", 0x1234, 0x4000, 2, 3, 5)])
        self.assertEqual(self.sector(0, 2)[:8], b"LABES   ")

    def test_sectors_and_the_drivers_entries(self):
        shown = self.session("fill 2000 2200 33", self.calls(
            "ld hl,2000h;ld de,0310h;ld bc,2;ld a,1", 30, "ld h,30h;ld a,1", 20,
            "call 0D006h;ld hl,3100h;ld de,0901h;xor a;call 0D012h;ld (5000h),a;ld (5001h),hl",
            "ld hl,4000h;xor a;call 0D00Ch;ld (5003h),a;ld e,17;call 0D00Ch;ld (5004h),a",
            "ld d,77;xor a;call 0D00Ch;ld (5005h),a"), "mem 5000 6", "mem 40FF 2")
        self.assertIn("5000: 00 00 32 00 10 FE", shown)
        self.assertIn("40FF: 33 00", shown)
        self.assertEqual((self.sector(4, 1, 1), self.sector(9, 1)), (b"3" * 256, b"3" * 256))

    def test_a_verify_leaves_the_directory_in_its_buffer(self):
        self.disk((b"A", 16, SAYS_HI))
        self.session(keys("]V:A:"), self.calls(31))
        self.assertEqual(self.get("d", "A"), SAYS_HI)

    def test_a_format_can_keep_the_label(self):
        self.disk((b"A", 16, SAYS_HI))
        self.session(self.calls("ld a,1", 2), key("1"), "run 50")
        self.assertEqual((self.names("d"), self.sector(0, 2, 1)), (["A"], b"\xff" * 256))
        self.assertIn("Directory\n0000.", self.session(self.calls(25, "xor a", 2, 35), key("1"), "run 50"))
        self.assertEqual(self.sector(0, 2)[:8], b"LABEL   ")
        self.assertEqual((self.sector(0, 3), self.sector(1, 1)), (b"\xff" * 256, b"@" * 256))

    def test_records_are_read(self):
        self.disk((b"DATA", 16, TEXT))
        shown = self.session("fill 5000 5200 AA", self.calls(
            11, "ld hl,5000h;ld bc,2", 22, "ld l,3;ld c,3", 22, "ld l,7;ld c,6", 22, "ld l,14;ld c,2", 22,
            "ld hl,5100h;ld bc,0", 23, 40, 22), "mem 5000 10", "mem 5100 5")
        self.assertIn("5000: 4F 4E AA 45 0D 00 AA 54 57 FF 4F 0D 00 AA 00 00", shown)
        self.assertIn("5100: 4F 4E 45 0D 00", shown)
        self.assertIn("\n00000000FF000002 Error\n", shown)

    def test_records_are_written_and_added_and_the_file_grows(self):
        shown = self.session("fill 5000 5200 41", self.calls(
            12, 13, "ld hl,5000h;ld bc,3", 32, 41, 13, 12, "ld bc,300", 32, 41, 41, drive=1))
        self.assertIn("\nFF000000FF00000000.", shown)
        data = self.get("d", "--volume", "1", "DATA")
        self.assertEqual((len(data), data[:306]), (512, b"AAA\r" + b"A" * 300 + b"\r\xff"))

    def test_sectors_are_written_at_random(self):
        shown = self.session("fill 5000 5100 41", "poke 0D27 3 0",
                             self.calls(13, "ld hl,5000h;ld bc,1", 33, "ld c,4", 33))
        self.assertIn("\n000003 Error\n", shown)
        self.assertEqual(self.get("d", "DATA"), b"@" * 256 + b"A" * 255 + b"\r" + b"@" * 256)

    def test_a_new_file_takes_the_longest_gap_if_none_is_enough(self):
        self.disk((b"A", 18, bytes(256 * 600)), (b"B", 623, bytes(256 * 606)))
        self.session("poke 0D27 8 0", self.calls(13), "run 20")
        self.assertEqual(self.entries()[2], entry(b"DATA", 0, 0, 38, 11, 5))

    def test_a_call_that_there_is_not(self):
        self.assertIn("\n00 Error\nMONITOR", self.session(self.calls(7)))


class Basic(DosCase):
    FILES = ["1 CLEAR 900:DOKE 4100,-10234:A=USR(1)", '2 F$="NUMBERS ":A=USR(13),F$:PRINT A;',
             "3 FOR I=1 TO 99:S$=STR$(I)", "4 A=USR(32),S$,F$:NEXT:A=USR(41)", '5 A=USR(11),F$:T$=F$+F$',
             "6 A=USR(22),T$", "7 IF A=0 THEN N=N+VAL(LEFT$(T$,3)):GOTO 6", "8 A=USR(40):PRINT N"]

    def test_a_program_is_saved_and_runs_on_a_machine_that_has_not_started_basic(self):
        shown = self.session(keys("J", "", "10 REM :SUM:", "20 PRINT 6*7", "]B", '20 PRINT "]E:SUM:"',
                                  "POKE 4096,0", "]B:MENU:"))
        self.assertIn("]B\nOk.\n20", shown)
        self.assertEqual(self.entries()[0], entry(b"SUM", 0xD7FD, 0x1000, 1, 1, 2))
        self.assertIn("]E:MENU:\n]E:SUM:\n 42\nOk\n", self.session(keys("]E:MENU:")))
        self.assertEqual(self.warnings, "")

    def test_a_data_file(self):
        self.assertIn("RUN\n 0  4950\nOk\n", self.session(keys("J", "50000", *self.FILES, "RUN"), "run 10"))
        self.assertEqual(self.get("d", "NUMBERS").partition(b"\xff")[0],
                         b"".join(b" %dNUMBERS \r" % n for n in range(1, 100)))

    @only_ours
    def test_a_data_file_when_basic_has_all_the_memory(self):
        self.disk((b"HI", 16, SAYS_HI))
        shown = self.session(keys("J", "", *self.FILES, "RUN"), "run 10", keys("]E:HI:"), "mem 0D4A 4")
        self.assertIn("RUN\n 0  4950\nOk\n", shown)
        self.assertIn("0D4A: 00 CE 00 CF", shown)

    def test_random_access_adding_scratching_and_chaining(self):
        self.disk((b"HI", 16, SAYS_HI), (b"OLD", 17, TEXT))
        shown = self.session(keys(
            "J", "50000", "DOKE 4100,-10234", 'F$="RANDOM  ":G$="OLD     ":T$="A"+"BC"', "A=USR(13),F$:DOKE 3365,2",
            "A=USR(33),G$:A=USR(41):A=USR(12),F$", "A=USR(32),F$:A=USR(41):A=USR(11),F$", "\\fA=USR(23),T$:PRINT A;T$",
            "A=USR(5),G$:B=USR(5),G$:C=USR(3),G$:?A;B;C", "A=USR(11),T$", "A=USR(6)", 'F$="HI      ":A=USR(3),F$'))
        self.assertRegex(shown, r" 0 OLD\n(?s:.*) 0  1  1\n(?s:.*)T\$\n\?FC Error(?s:.*)6\)\n\?FC Error(?s:.*)\nHI\n")
        self.assertEqual(self.get("d", "RANDOM")[768:778], b"RANDOM  \r\xff")

    @only_ours
    def test_a_program_with_no_workspace_says_what_it_needs(self):
        self.tool("put", "d", self.file("sum.bas", "10 PRINT 6*7\n"), "--text")
        self.assertIn("]E:SUM:\nStart BASIC first, with J\n", self.session(keys("]E:SUM:")))
        self.assertIn("]E:SUM:\n 42\n", self.session(keys("J", "", "]E:SUM:")))


class NothingIsLost(DosCase):
    def refuses(self, message, *commands, **how):
        before = self.contents("d")
        self.assertIn(message, self.session(*commands, **how))
        self.assertTrue(self.contents("d") == before)

    def test_a_full_disk(self):
        self.disk((b"A", 17, bytes(256 * 1214)))
        self.refuses("\n04 Error\nMONITOR", keys("]O:B:1000 1101 0"))

    def test_a_full_directory(self):
        self.disk(*((b"F%d" % n, 16 + n, SAYS_HI) for n in range(224)))
        self.refuses("\n01 Error\nMONITOR", keys("]O:B:1000 1100 0"))
        self.session(keys("]S:F7:"), key("Y"), keys("]C"), key("Y"), keys("]O:B:1000 1100 0"))
        self.assertEqual(self.names("d")[-2:], ["F223", "B"])

    def test_a_locked_file(self):
        self.disk((b"\xc4ATA", 16, SAYS_HI))
        self.refuses("Y\nError\n", keys("]S:DATA:"), key("Y"))
        self.refuses("Y\n05 Error\n", keys("]O:DATA:1000 1100 0"), key("Y"))
        self.refuses("\nFF00.", self.calls(12, 11))
        self.refuses("  0:DATA  ", keys("]D"))

    def test_a_protected_or_missing_disk(self):
        self.refuses("\nErr.40 @ 0E00 00/03/00\nMONITOR", keys("]O:A:1000 1100 0"), args=["--read-only"])
        self.refuses("Directory-Error\n", keys("]F:A:"), key("Y"), key("1"), "run 9", args=["--read-only"])
        self.refuses("1\n\nErr.1F @ 0E00 00/02/02\n", keys("]F2:A:"), key("Y"), key("1"), "run 9")
        self.refuses("\nErr.1F @ 0E00 00/03/02\nMONITOR", keys("]O2:A:1000 1100 0"), "run 9")

    def test_a_bad_sector_and_a_programs_own_handler(self):
        self.disk((b"A", 16, SAYS_HI * 3))
        self.file("d.imd", imd(tracks_of(self.contents("d"), 80, 2, 16, 256, 1, {33: "bad"})))
        self.assertIn("\nErr.08 @ 1100 01/02/00\n", self.session(keys("]L:A:"), image="d.imd"))
        self.assertIn("5000: 08 02 01", self.session("poke 4000 32 00 50 ED 53 01 50 DF 5B", "poke 0D2A 00 40",
                                                     keys("]V:A:"), "mem 5000 3", image="d.imd"))

    def test_a_data_file_does_not_grow_over_the_next(self):
        self.disk((b"DATA", 16, b"\xff" * 256), (b"NEXT", 17, SAYS_HI))
        self.assertIn("\n0004 Error\n", self.session(self.calls(12, "ld hl,5000h;ld bc,600", 32, 41)))
        self.assertEqual(self.get("d", "NEXT"), SAYS_HI)

    @only_ours
    def test_nor_is_the_sector_after_its_last_written_at_random(self):
        self.disk((b"DATA", 16, b"\xff" * 256), (b"NEXT", 17, SAYS_HI))
        self.refuses("\n0004 Error\n", self.calls(12, "ld hl,5000h;ld bc,1", 33))

    def test_the_host_can_add_a_file_while_one_is_open(self):
        self.session("poke 0D27 1 0", self.calls(13), f"disk put 0 {self.file('host.bin', SAYS_HI)} --load 1000",
                     self.calls("ld hl,6000h;ld bc,4", 32, 41), keys("]O:LAST:1000 1100 0"))
        self.assertEqual((self.names("d"), self.get("d", "HOST")), (["DATA", "HOST", "LAST"], SAYS_HI))
        self.assertEqual(self.get("d", "DATA")[:6], b"DATA\r\xff")


class Autosave(AutosaveCase):
    def test_a_program_that_is_on_the_disk_leaves_no_file(self):
        self.file("d", nasdos_side())
        self.window("run 1", keys("J", "", "10 PRINT 1", "]B:A:"), args=["--run", "d"])
        self.assertEqual(self.kept(), [])
        self.window("run 1", keys("]E:A:", "20 PRINT 2"), args=["--run", "d"])
        self.assertEqual(self.kept(), ["10 PRINT 1\n20 PRINT 2\n"])


class Manual(unittest.TestCase):
    def test_it_has_every_call_and_entry(self):
        page = (ROOT / "man" / "nas-dos.7").read_text()
        calls = re.findall(r"row +(\d+),", (ROOT / "roms" / "dos" / "calls.asm").read_text())
        self.assertEqual(re.findall(r"(?m)^\.It (\d+) Ta [A-Z]+ Ta", page), calls)
        entries = re.search(r'\{"dos",\s*\{(.*?)\}', (ROOT / "src" / "guest" / "entries.c").read_text(), re.S)[1]
        self.assertEqual(re.findall(r"(?m)^\.It (D\w{3}) Ta", page), re.findall(r"0x(\w+)", entries))
