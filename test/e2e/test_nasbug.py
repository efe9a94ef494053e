"""bug4 as a part of the emulator. Its commands' screens are among test_firmware's transcripts."""
import re

from harness import ROOT, Case
from test_firmware import ROMS


class Nasbug(Case):
    def on_nasbug(self, *commands):
        return self.batch('wait "NASBUG 4"', "run 0.1", *commands, args=["-m", "nascom1", "--rom", ROMS["4"]])

    def test_the_scan_and_the_delays_take_the_originals_time(self):
        for address, a, states in (0x35, 0, 14857), (0x38, 1, 42), (0x38, 0x55, 4914), (0x69, 0, 2391):
            shown = self.on_nasbug(self.assemble(f" call {address}"), "set pc 1000", "set sp 3000", f"set a {a:X}",
                                   "print T", "break 1003", "continue", "print T")
            before, after = re.findall(r"(?m)^[0-9A-F]+ (\d+)$", shown)
            self.assertEqual(int(after) - int(before), 17 + states)

    def test_a_program_may_bring_its_own_commands_and_output(self):
        """As ZEAP 1.1 does: its output routine changes A, and it finds the usual table at 0130."""
        source = """
            ld hl,table
            ld (0C45h),hl
            ld hl,output
            ld (0C4Bh),hl
            call 1DEh
            jp 289h
            output: call 13Bh
            xor a
            ret
            table: defb 0
            defw other
            other: ld hl,(130h)
            ld (0C45h),hl
            ret"""
        shown = self.on_nasbug(self.assemble(source), r'type "E1000\r:Y12 34\rA\r"', "run 0.1", "screen")
        self.assertIn(":Y12 34\n>A\n0046 0022 20\n", shown)

    def test_tasc_takes_and_gives_ascii(self):
        source = " call 7B4h\n call 3Eh\n ld (2000h),a\n rst 28h\n defb 'A',13,10,'BC',8,0\n call 7C0h\n rst 8"
        shown = self.on_nasbug(self.assemble(source), r'type "E1000\r\r"', "run 0.1", "screen",
                               "assert [2000] == 0D && {C4B} == 13B && {C4E} == 4F2")
        self.assertIn("A\nB\n>", shown)

    def test_nstep_goes_by_its_registers(self):
        shown = self.on_nasbug("poke 1000 3E 41 3C 3C", "break 1002", r'type "E1000\r"', "nstep", "run 0.1", "screen")
        self.assertIn("PC=1003", shown)
        self.assertIn("1000 1003 4200 ", shown)

    def test_it_stands_for_t4(self):
        shown = self.batch("info memory", args=["--rom", "nasbugt4"])
        self.assertIn("0000-07FF ROM: Built-in monitor, as NASBUG T4", shown)

    def test_the_built_in_card_offers_it(self):
        shown = self.batch('wait "I: NASBUG"', 'type "I"', 'wait "NASBUG 4c"', r'type "A1 2\r"', "run 0.1", "screen",
                           args=["-m", "nascom4"])
        self.assertIn(">A1 2\n0003 0001 FF\n", shown)

    def test_the_manual_lists_the_entries_where_they_are(self):
        entries = re.findall(r"(?m)^\.It (0[0-7]\w\w) Ta (\w+) Ta", (ROOT / "man" / "nasbug.7").read_text())
        self.assertGreater(len(entries), 40)
        self.batch(*(f"assert {name} == {address}" for address, name in entries), args=["--rom", "bug4"])
