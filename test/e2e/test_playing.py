"""What goes wrong only once a program is used: false alarms, and code beside BASIC."""
import struct

from disks import ToolCase
from formats import cas, cas_blocks, with_crc

DRIVE = 0x0526A155
DATA_FILES_DEMO = 0x64B75D78


def remark_with_crc(crc):
    """A BASIC tape of one REM line, whose number, tokens and closing 00 have that CRC-32."""
    state = crc ^ 0xFFFFFFFF
    for _ in range(8):
        state = (state ^ 0xEDB88320) << 1 | 1 if state & 0x80000000 else state << 1
    line = with_crc(b"\x0a\0\x8e four", state ^ 0xFFFFFFFF) + b"\0"
    link = 0x10FA + 2 + len(line)
    saved = struct.pack("<H", link + 2).ljust(0x10FA - 0x10D6, b"\0") + struct.pack("<H", link) + line + bytes(2)
    return b"\xd3\xd3\xd3A" + cas(0x10D6, saved)


class Playing(ToolCase):
    def test_basic_may_aim_a_little_short_of_the_code_that_it_poked(self):
        for aim, notices in (3548, 0), (3200, 1):
            self.file("p.bas", f'10 POKE 3584,201:DOKE 4100,{aim}:A=USR(0):PRINT "IT";"RUNS"\n')
            done = self.nascom("--batch", "--run", "p.bas", "-e", 'wait "ITRUNS"')
            self.assertEqual(done.stderr.count("crashed"), notices, aim)

    def test_basic_that_polydos_saved_with_its_code_runs_as_basic(self):
        self.file("p.bas", '10 DOKE 4100,3200:A=USR(0):PRINT "IT";"RUNS"\n')
        self.batch("poke C80 C9", "save GAME.BS.bin C80 1200", args=["p.bas"])
        self.tool("new", "disk", "polydos2")
        self.tool("put", "--load", "C80", "--exec", "C80", "disk", "GAME.BS.bin", "GAME.BS")
        self.batch('wait "ITRUNS"', args=["--run", "disk#GAME"])

    def test_a_program_that_tape_basic_saved_is_not_taken_for_a_damaged_one(self):
        def warnings(tape):
            return self.nascom("--batch", "-e", f"tape load {self.file('t.cas', tape)}").stderr

        label = b"\xd3\xd3\xd3A"
        self.assertEqual(warnings(label + cas(0x30D6, b"\x06\x32".ljust(0x130, b"x"))), "")
        last_blocks = cas_blocks(0x10D6, b"\x06\x32".ljust(0x2130, b"x"))[0x20:]
        self.assertIn("missing", warnings(label + bytes(256) + b"".join(last_blocks)))

    def test_a_known_basic_program_gets_its_monitor_unless_one_is_named(self):
        def shown(crc, *args):
            tape = self.file("p.cas", remark_with_crc(crc))
            return self.nascom("--batch", "--run", tape, *args, "-e", "info program", "-e", "screen").stdout

        self.assertRegex(shown(DRIVE), "(?s)Title: Drive\n.*Needs: BASIC and the monitor sys1\n.*NAS-SYS 1")
        self.assertRegex(shown(DRIVE, "--rom", "sys3"), "(?s)Title: Drive\n.*NAS-SYS 3")
        self.assertRegex(shown(DRIVE + 1), "(?s)Title: not known\n.*Needs: BASIC\n.*NAS-SYS 3")

    def test_a_known_basic_program_that_needs_its_disk_is_refused(self):
        tape = self.file("p.cas", remark_with_crc(DATA_FILES_DEMO))
        self.assertIn("runs under NAS-DOS", self.nascom("--batch", "--run", tape, status=1).stderr)

    def test_basic_off_a_disk_is_told_of_the_add_on_that_it_lacks(self):
        def notices(name, text):
            self.file(f"{name}.bas", text)
            self.tool("put", "disk", f"{name}.bas", f"{name}.BS")
            return self.nascom("--batch", "--run", f"disk#{name}", "-e", "run 1").stderr

        self.tool("new", "disk", "polydos2")
        self.assertIn("Line 20 has a SET statement of an add-on", notices("A", "10 PRINT 1\n20 PRINT 2:SET MODE\n"))
        self.assertEqual(notices("B", '10 SET (1,1):PRINT "SET A":REM SET B\n'), "")
        self.assertNotIn("add-on", self.nascom("--batch", "--run", "A.bas", "-e", "run 1").stderr)

    def test_a_directory_that_is_another_disks_is_noticed_by_its_overlays(self):
        self.tool("new", "disk", "polydos2")
        self.tool("put", "--load", "1000", "--exec", "1000", "disk", self.file("p.bin", b"\x18\xfe"), "GAME.GO")
        for name, start, warnings in ("Exec", b"Exec", 0), ("Dfun", b"text", 0), ("Emsg", b"text", 1):
            self.tool("put", "--load", "C800", "disk", self.file("o.bin", start + b"\xc9"), f"{name}.OV")
            done = self.nascom("--batch", "--run", "disk#GAME", "-e", "run 1")
            self.assertEqual(done.stderr.count("the directory does not fit the disk"), warnings, name)
