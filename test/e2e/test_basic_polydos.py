"""BASIC under PolyDos. The disk's own Exec and Disk BASIC are stood in for by the least that acts as they do."""
import struct

from disks import ToolCase
from test_basic8k import keys

# Take a command. Hook line input as Disk BASIC does, and call BASIC: W is a warm start, B a cold one.
EXEC = """
 defb "Exec"
 ld a,'_'
 ld (0C200h),a
 rst 28h
 defb 0Dh,"$",0
 defb 0DFh,63h
 ex de,hl
 inc hl
 ld de,0C01Bh
 ld bc,40
 ldir
 ld hl,0B000h
 ld (hl),76h
 ld (0C144h),hl
 ld a,(0E2DFh)
 ld a,(0C01Bh)
 cp 'W'
 jp z,0FFFDh
 sub 'B'
 sub 1
 sbc a,a
 call 0E4D7h
"""
EMSG = ' defb "Emsg"\n push af\n rst 28h\n defb "Error ",0\n pop af\n defb 0DFh,68h\n ret'
SECTORS = 1260
NEXT_SECTOR = 0x14
USED = 7 * 256  # the directory, and three files


class UnderPolyDos(ToolCase):
    def setUp(self):
        super().setUp()
        self.tool("new", "a.dsk", "polydos2")
        for name, source in ("Exec.OV", EXEC), ("Emsg.OV", EMSG):
            self.assemble(source, 0xC800)
            self.tool("put", "a.dsk", "guest.bin", name, "--load", "C800")
        self.put("GAME.BS", '10 PRINT 6*7\n20 REM SET UP\n30 DATA SET:A$="SET X"\n')

    def put(self, name, listing):
        self.tool("put", "--text", "a.dsk", self.file("p.bas", listing), name)

    def listing(self, name, disk="a.dsk"):
        self.tool("get", "--text", disk, name, "out.bas")
        return (self.dir / "out.bas").read_text()

    def shown(self, *lines, args=(), notice=""):
        """Boot, type the lines, and return the answers."""
        steps = ['wait "$"', "run 0.5", *(step for line in lines for step in (keys(line), "run 2")), "screen"]
        done = self.nascom("--batch", "--run", "a.dsk", *args, *(word for step in steps for word in ("-e", step)))
        self.assertIn(notice, done.stderr) if notice else self.assertEqual(done.stderr, "")
        screen = [line.strip() for line in done.stdout.splitlines()]
        return [line for line in screen if line not in ("", "Ok", "_", *lines) and not line.startswith(("$", "Boot"))]

    def patch(self, offset, data):
        image = bytearray(self.contents("a.dsk"))
        image[offset:offset + len(data)] = data
        self.file("a.dsk", image)

    def test_a_name_fits_basic_and_runs_the_program(self):
        for args in [], ["--rom", "basic8k"], ["--rom", "sys1"]:
            self.assertEqual(self.shown("GAME", "?PEEK(4162);DEEK(4271)", args=args), ["42", f"255 {0xA8FF - 65536}"])

    def test_a_program_is_saved_and_replaced(self):
        self.shown("BASIC", "10 ?1", 'SAVE "NEW"', "20 ?2", 'save"NEW')
        self.assertEqual(self.listing("NEW.BS"), "10 PRINT1\n20 PRINT2\n")
        self.tool("check", "a.dsk")
        self.assertEqual(self.shown("GAME", 'LOAD "NEW"', "RUN"), ["42", "1", "2"])

    def test_a_program_that_just_fills_its_sectors(self):
        for spare in 0, 1:
            text = f"10 REM{'X' * (256 - 0x24 - 8 + spare)}\n"
            self.put(f"P{spare}.BS", text)
            self.shown(f"P{spare}", f'SAVE "Q{spare}"')
            self.assertEqual(self.listing(f"Q{spare}.BS"), text)
            self.assertEqual(len(self.get("a.dsk", f"Q{spare}.BS")), 256 + 256 * spare)

    def test_another_drive(self):
        self.tool("new", "b.dsk", "polydos2")
        self.shown("GAME", 'SAVE "COPY:1"', args=["b.dsk"])
        self.assertEqual(self.listing("COPY.BS", "b.dsk"), self.listing("GAME.BS"))
        self.assertEqual(self.shown("COPY:1", args=["b.dsk"]), ["42"])

    def test_a_warm_start_keeps_the_program(self):
        self.assertEqual(self.shown("GAME", "MONITOR", "W", "RUN"), ["42", "42"])

    def test_a_save_that_fails_loses_nothing(self):
        sound = self.contents("a.dsk")
        third_entry, last_entry = 0x18 + 2 * 20, 0xC800
        for error, offset, data in [("33", third_entry + 10, b"\1"), ("26", NEXT_SECTOR, struct.pack("<H", SECTORS)),
                                    ("32", NEXT_SECTOR + 2, struct.pack("<H", last_entry))]:
            self.file("a.dsk", sound)
            self.patch(offset, data)
            before = self.contents("a.dsk")
            self.assertEqual(self.shown("GAME", "10 ?5", 'SAVE "GAME"', "RUN", 'LOAD "GAME"', "RUN"),
                             ["42", f"Error {error}", "5", "42"])
            self.assertEqual(self.contents("a.dsk")[:USED], before[:USED])

    def test_a_protected_disk_says_so(self):
        self.assertEqual(self.shown("GAME", 'SAVE "X"', "RUN", args=["--read-only"], notice="write-protected"),
                         ["42", "Error 21", "42"])

    def test_a_load_that_fails(self):
        self.tool("put", "a.dsk", self.file("junk", b"\xee" * 512), "JUNK.BS", "--load", "10D6")
        self.tool("put", "a.dsk", self.file("big", bytes(40000)), "HUGE.BS", "--load", "10D6")
        self.assertEqual(self.shown("GAME", 'LOAD "NONE"', 'LOAD "HUGE"', "RUN"), ["42", "Error 30", "?OM Error", "42"])
        self.assertEqual(self.shown("JUNK", "LIST", "?7"), ["Error 03", "7"])

    def test_the_words_are_still_names(self):
        self.assertEqual(self.shown("GAME", "SAVE=3:LOAD=4:?SA*LO"), ["42", "12"])

    def test_a_statement_of_disk_basic_is_spoken_of(self):
        self.put("LIST.BS", "10 SET (1,1):CLS\n20 SETPRON\n")
        self.assertEqual(self.shown("LIST", notice="Line 20 has one of PolyDos Disk BASIC's"), ["?SN Error in 20"])
