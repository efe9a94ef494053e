"""Tests of Z80 code: call, serial, echo, and the profile by line."""
import re
import subprocess

from test_debugger import DebuggerCase

ROUTINES = ["run 0.1", 'asm 2000 "LD B,3" "DJNZ $" "INC A" "RET"', 'asm 2010 "JR $"']
SOURCE = """ org 2000h
twice: macro
 inc a
 inc a
 endm
copy: ld bc,3
 ldir
 ld b,2
again: twice
 djnz again
 ret
 defb 1,2
unused: ret
"""


class Call(DebuggerCase):
    def test_it_gives_the_t_states_and_puts_pc_and_sp_back(self):
        before, took, after = self.batch(*ROUTINES, "set a 1", "print PC << 10 | SP", "call 2000", "assert A == 2",
                                         "print PC << 10 | SP").splitlines()
        self.assertEqual((took, after), (f"T={7 + 13 + 13 + 8 + 4 + 10}", before))

    def test_a_halted_cpu_is_halted_again(self):
        self.batch(*ROUTINES, "poke 2020 F3 76", "set pc 2020", "step 2", "call 2000", "run 0.1", "assert PC == 2022")

    def test_failures(self):
        self.assertIn("did not return in 60 seconds; PC=2010", self.batch(*ROUTINES, "call 2010", status=1))
        self.assertIn("stopped first, at PC=2000", self.batch(*ROUTINES, "break 2000", "call 2000", status=1))
        self.assertIn("no RAM below", self.batch(*ROUTINES, "set sp 100", "call 2000", status=1))

    def test_the_profile_counts_it_as_a_call(self):
        self.assertEqual(self.batch(*ROUTINES, "profile on", "call 2000", "call 2000", "profile show").split()[2:],
                         ["110", "100.0%", "2", "2000"])


class Serial(DebuggerCase):
    def talk(self, *commands, status=0):
        return self.batch(*commands, args=["--run", "echo"], status=status)

    def test_each_wait_takes_what_it_finds(self):
        start = ['serial send "one two\\r"', "run 1", 'serial wait "one" 0', 'serial wait "two" 0']
        self.talk(*start)
        self.assertIn('"two" did not come in 1 second. The guest sent "\\r',
                      self.talk(*start, 'serial wait "two" 1', status=1))

    def test_the_monitor_answers_with_parity(self):
        self.batch('type "X0\\r"', 'serial send "A23 35\\r"', 'serial wait "0058 0012 10"')

    def test_a_replay_is_heard_again_at_the_same_time(self):
        wait = ['serial wait "abc"', "print T"]
        text = self.talk("reverse on", 'serial send "abc"', *wait, "run 1", "reverse run 9", *wait)
        first, second = re.findall(r"(?m)^[0-9A-F]+ \d+$", text)
        self.assertEqual(first, second)

    def test_a_future_that_is_dropped_was_never_heard(self):
        self.assertIn('The guest sent "x"', self.talk("reverse on", "run 0.1", 'serial send "abc"', "run 0.1",
                                                      "reverse run 0.15", 'serial send "x"', "run 1",
                                                      'serial wait "abc" 1', status=1))

    def test_echo(self):
        self.assertEqual(self.batch('echo "a  \\"b\\"" c', "echo"), 'a  "b" c\n\n')


class ByLine(DebuggerCase):
    def profiled(self, *commands, status=0):
        self.file("p.asm", SOURCE)
        listing = subprocess.run(["pasmo", "-d", "--bin", "p.asm", "p.bin"], cwd=self.dir, capture_output=True,
                                 check=True)
        self.file("p.lst", listing.stdout)
        return self.batch("run 0.1", "load p.bin 2000", "symbols p.lst", "set de 3000", "profile on", "call 2000",
                          *commands, status=status)

    def test_the_costliest_lines(self):
        rows = [row.split() for row in self.profiled("profile lines 3").splitlines()[1:]]
        self.assertEqual(rows, [["58", "47.5%", "1", "p.asm:7"], ["21", "17.2%", "2", "p.asm:10"],
                                ["16", "13.1%", "2", "p.asm:9"]])

    def test_coverage_has_code_and_no_data(self):
        self.profiled("coverage p.info")
        self.assertEqual((self.dir / "p.info").read_text().split(),
                         ["TN:", "SF:p.asm", "DA:6,1", "DA:7,1", "DA:8,1", "DA:9,2", "DA:10,2", "DA:11,1", "DA:13,0",
                          "LF:7", "LH:6", "end_of_record"])

    def test_genhtml_accepts_it(self):
        self.profiled("coverage p.info")
        done = subprocess.run(["genhtml", "-o", "html", "p.info"], cwd=self.dir, capture_output=True, text=True)
        self.assertIn("(6 of 7 lines)", done.stdout, done.stderr)

    def test_refusals(self):
        self.assertIn("no profile", self.batch("coverage c", status=1))
        self.assertIn("no lines", self.batch("profile on", "coverage c", status=1))
        self.assertFalse((self.dir / "c").exists())
        self.assertIn("p.asm: it is one of the program's sources", self.profiled("coverage p.asm", status=1))
