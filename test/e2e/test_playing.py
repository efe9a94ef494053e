"""What goes wrong only once a program is used: false alarms, and code beside BASIC."""
from disks import ToolCase
from formats import cas, cas_blocks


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
