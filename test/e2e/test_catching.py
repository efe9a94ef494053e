"""Finding where a program goes wrong: catch, break if, recent jumps, next, and flags in expressions."""
import re

from test_debugger import DebuggerCase

JUMP = ['asm 2000 "LD SP,3000" "NOP" "JP 5000"', "set pc 2000"]
WRITE_NOP = ['asm 2000 "LD HL,C900" "LD (5000),HL" "LD SP,3000" "JR $"', "set pc 2000", "run 0.001"]
PUSHES = ['asm 2000 "LD SP,3000" "PUSH HL" "JR 2003"', "set pc 2000", "step"]
TIMER = ['asm 2000 "LD SP,3000" "IM 2" "LD A,21" "LD I,A" "XOR A" "OUT (8),A" "LD A,A7" "OUT (8),A" "XOR A" '
         '"OUT (8),A" "EI" "HALT" "INC B" "JR $"', "poke 2100 00 22", 'asm 2200 "INC C" "EI" "RETI"', "set bc 0",
         "set pc 2000", "step 11"]
HALT = 0x2014


class Catch(DebuggerCase):
    def caught(self, *commands, args=()):
        return self.batch(*commands, args=args, status=1)

    def test_a_jump_into_nothing_fails_the_running_command(self):
        for command in ("run 1", "continue", 'wait "x"', "step 9", 'type "x"'):
            self.assertIn("Caught at 5000, which nothing has loaded or written; reached from 2004: JP 5000H",
                          self.caught("catch on", *JUMP, command))
        self.batch("catch on", "catch off", *JUMP, "run 0.01")

    def test_running_off_the_end_and_out_of_memory(self):
        self.assertRegex(self.caught('asm 2000 "NOP" "INC A"', 'asm 2004 "JR $"', "set pc 2000", "catch on", "run 1"),
                         "Caught at 2002, .* from 2001: INC A")
        self.assertIn("5000, where there is no memory", self.caught("catch on", *JUMP, "run 1", args=["--ram", "8"]))
        self.assertRegex(self.caught("catch on", "run 0.1", "set pc 5000", "run 1"), r"(?m)or written$")

    def test_zeros_that_were_loaded_or_written_are_run(self):
        self.file("z.bin", bytes(100) + b"\xc9")
        self.assertEqual(self.batch("run 0.1", "load z.bin 5000", "catch on", "call 5000"), "T=410\n")
        self.assertEqual(self.batch("catch on", *WRITE_NOP, "call 5000"), "T=14\n")
        self.assertEqual(self.batch(*WRITE_NOP, "catch on", "call 5000"), "T=14\n")
        self.assertIn("at 5002", self.caught(*WRITE_NOP, "catch on", "call 5002"))
        self.assertIn("at 4FFF", self.caught("catch on", *WRITE_NOP, "call 4FFF"))
        pushed = ['asm 2000 "LD SP,5002" "LD HL,0" "PUSH HL" "JP 5000"', "set pc 2000"]
        self.assertIn("at 5002", self.caught("catch on", *pushed, "run 1"))

    def test_a_snapshot_keeps_its_nops_and_its_blanks(self):
        self.batch(*JUMP, "snapshot save s.snap")
        self.assertIn("at 5000", self.caught("poke 5000 0", "catch on", "run 0.01", "snapshot load s.snap", "run 1"))

    def test_each_page_of_ram_has_its_own_blanks(self):
        start = ['asm C80 "LD SP,1000" "CALL 5000" "LD A,2" "OUT (FE),A" "CALL 5000" "HALT"', "poke 5000 0 C9",
                 "set pc C80"]
        self.assertIn("Caught at 5000, which nothing has loaded or written; reached from 0C8A",
                      self.caught("catch on", *start, "run 1", args=["--card", "map80-ram"]))

    def test_sound_programs_are_not_caught(self):
        for sample in ("hello", "snake", "dahlia"):
            self.batch("catch on", "run 3", args=["--run", sample])

    def test_going_back_finds_where_a_crash_began(self):
        text = self.batch("run 0.1", "reverse on", *JUMP, "run 0.01", "catch on", "reverse continue", "reverse step")
        self.assertEqual(re.findall(r"Caught at \w+|PC=\w+", text), ["Caught at 5000", "PC=5000", "PC=2004"])

    def test_a_replay_knows_what_was_blank_then(self):
        self.assertIn("at 5000", self.caught("run 0.1", "reverse on", *JUMP, "run 0.001", "fill 5000 6000 0",
                                             "catch on", "run 0.001", "reverse run 0.002", "run 1"))


class BreakIf(DebuggerCase):
    def test_it_stops_after_the_instruction_that_makes_it_hold(self):
        self.assertEqual(self.batch(*PUSHES, "break if SP < 2FF0", "continue", "print SP").splitlines()[1:],
                         ["Breakpoint 1 if SP < 2FF0", "Breakpoint 1: SP < 2FF0, by 2003: PUSH HL",
                          "PC=2004  JR 2003H", "2FEE 12270"])

    def test_it_stops_again_only_when_it_has_ceased_to_hold(self):
        self.batch(*PUSHES, "break if (SP & F0) == 80", "c", "assert SP == 2F8E", "c", "assert SP == 2E8E")
        self.assertIn("holds already", self.both(*PUSHES, "break if SP > 0")[1])

    def test_it_sees_every_register_and_a_summed_delay(self):
        start = ['asm 2000 "LD B,0" "DJNZ $" "LD A,R" "HALT"', "set pc 2000", "set r 0"]
        self.batch(*start, "break if B == 37 && R > 0", "c", "assert B == 37", "run 0.01", "assert A == 3")
        self.batch(*start, "break if T > #9000", "c", "assert T <= #9004")

    def test_it_sees_memory_through_a_pointer_and_through_paging(self):
        self.batch('asm 2000 "LD HL,3000" "INC HL" "JR 2003"', "set pc 2000", "step", "poke 3006 34 12",
                   "break if {HL} == 1234", "c", "assert HL == 3006")
        self.batch('asm C80 "LD A,2" "OUT (FE),A" "HALT"', "set pc C80", "poke 5000 1", "break if ![5000]", "c",
                   "assert PC == C84", args=["--card", "map80-ram"])

    def test_logging_disabling_and_going_back(self):
        self.assertEqual(self.batch(*PUSHES, 'break if !(SP & FF) do "print SP" "continue"', "run 0.002")
                         .splitlines()[2:], ["2F00 12032", "2E00 11776"])
        self.batch(*PUSHES, "break if SP == 2F00", "disable 1", "run 0.01", "assert SP < 2F00")
        self.batch(*PUSHES, "reverse on", "run 0.002", "break if !(SP & FF)", "reverse continue", "assert SP == 2E00",
                   "reverse continue", "assert SP == 2F00", "c", "assert SP == 2E00")

    def test_faults(self):
        self.assertIn("division by zero", self.both(*PUSHES, "break if 1 / (SP - 2F00) > 9", "c")[1])
        for command in ("break if", 'break if do "regs"', 'break do "regs"'):
            self.batch(command, status=1)


class Next(DebuggerCase):
    def test_inline_text(self):
        for routine in ('"EX (SP),HL" "LD A,(HL)" "INC HL" "OR A" "JR NZ,2001" "EX (SP),HL" "RET"',
                        '"POP HL" "CALL 2010" "LD A,(HL)" "INC HL" "OR A" "JR NZ,2001" "JP (HL)"'):
            self.batch(f"asm 2000 {routine}", "asm 2010 RET", 'asm 1F00 "LD SP,3000" "CALL 2000" "DEFB 48,49,0" "NOP"',
                       "set pc 1F00", "step", "next", "assert PC == 1F09")

    def test_halt_waits_for_the_interrupt_and_its_return(self):
        for halted in ([], ["step"]):
            self.batch(*TIMER, *halted, "next", f"assert PC == {HALT + 1:X} && BC == 1", args=["--card", "ctc"])
        self.batch("poke 2000 F3 76", "set pc 2000", "next", "next", "next", "assert T == #12")

    def test_a_pending_interrupt_is_stepped_over_too(self):
        self.batch(*TIMER, "set iff1 0", "run 0.1", f"set pc {HALT + 1:X}", "set iff1 1", "next",
                   f"assert PC == {HALT + 2:X} && BC == 101", args=["--card", "ctc"])


class Inspecting(DebuggerCase):
    def test_recent_jumps_are_those_that_were_taken(self):
        start = ['asm 2000 "LD SP,3000" "LD B,2" "DJNZ $" "XOR A" "JR NZ,$" "JP PO,0" "CALL Z,2020" "HALT"',
                 'asm 2020 "RET C" "RET P"', "set pc 2000", "reverse on", "run 0.01"]
        self.assertEqual(re.findall(r"(?m)^(\w+):", self.batch(*start, "recent jumps")), ["2005", "200D", "2021"])
        self.assertEqual(re.findall(r"(?m)^(\w+):", self.batch(*start, "recent j 1")), ["2021"])
        self.assertIn("usage", self.batch(*start, "recent 1 2", status=1))

    def test_flags(self):
        for name, bit in {"F.S": 0x80, "f.z": 0x40, "F.H": 0x10, "F.PV": 4, "F.P": 4, "F.V": 4, "F.N": 2,
                          "F.C": 1}.items():
            self.batch(f"set f {bit:X}", f"assert {name} == 1", f"set f {bit ^ 0xFF:X}", f"assert !{name}")
        self.assertEqual(self.batch(f"symbols {self.file('s', 'F.Z EQU 7')}", "print F.Z + CF"), "00D6 214\n")
