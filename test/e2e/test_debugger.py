"""Expressions, points with conditions and commands, history, backtrace and profile."""
import os
import re
import select

from terminal import TerminalCase
from test_disks import VFC, DiskCase
from test_serial import SerialCase

COUNT = ["asm 1000 \"LD SP,2000\" \"INC A\" \"LD (1800),A\" \"JR 1003\"", "set pc 1000", "set a 0"]

# What each prefix named in the first release.
RELEASED = ("break continue delete dis disk finish help in info load mem next nmi nstep out pause pio poke quit regs "
            "reset run save screen sd set snapshot source speed step symbols tape trace type wait watch").split()


class DebuggerCase(DiskCase):
    def program(self, source):
        """Assemble it, with its symbols, and return the commands that make it ready to run."""
        self.file("p.asm", f" org 1000h\n{source}\n")
        self.assertEqual(os.system(f"cd {self.dir} && pasmo --bin p.asm p.bin p.sym"), 0)
        return ["run 0.1", "load p.bin 1000", "symbols p.sym", "set pc 1000"]

    def both(self, *commands, args=()):
        done = self.nascom("--batch", *args, *(word for command in commands for word in ("-e", command)))
        return done.stdout, done.stderr


class Expressions(DebuggerCase):
    def test_values(self):
        start = ["set hl 1234", "set af' 5600", "set a 7", "poke 1234 1 2", f"symbols {self.file('s', 'FACE EQU 3')}"]
        for text, shown in [
                ("10", "0010 16"), ("#10", "000A 10"), ("A", "0007 7"), ("0A + $A + 0xA + Ah", "0028 40"),
                ("de", "0000 0"), ("FACE", "0003 3"), ("CAFE", "CAFE 51966"), ("AF'>>8", "0056 86"),
                ("[HL]+{hl}", "0202 514"), ("[HL+1]", "0002 2"), ("1+2*3-4/2%3", "0005 5"), ("1<<4|3&~1^1", "0013 19"),
                ("1<2==1 && !0 || 1/0", "0001 1"), ("0 ? 1/0 : 1 ? 2 : 3", "0002 2"), ("7-2-1", "0004 4"),
                ("-1", "FFFF -1"), ("-7/2", "FFFD -3"), ("FFFF+1", "10000 65536"), ("T", "0000 0"),
                ("#5000000000", "12A05F200 5000000000"), ("'A'", "0041 65"), ("CURSOR", "0C29 3113"),
                ("(1<<#63)/-1 < 0", "0001 1")]:
            self.assertEqual(self.batch(*start, f"print {text}"), shown + "\n", text)

    def test_a_fault_is_shown_in_its_place(self):
        for text, cause, column in [
                ("1 + * 2", "expected a value", 5), ("(1", "expected )", 3), ("[1)", "expected ]", 3),
                ("1 2", "expected an operator", 3), ("A = 1", "such as ==", 3), ("1+nonsense", "no number", 3),
                ("8 / (A-A)", "division by zero", 5), ("1%0", "division by zero", 3), ("1<<40", "a shift", 4),
                ("#1A", "no number", 1), ("1" * 17, "no number", 1)]:
            self.assertRegex(self.batch(f"print {text}", status=1),
                             rf"{re.escape(cause)}.*column {column}:\n  {re.escape(text)}\n {{{column + 1}}}\^\n")
        for text, cause in ("(" * 9999, "too deeply"), ("-" * 9999, "too deeply"), ("1+" * 9999, "too long"):
            self.assertIn(cause, self.batch(f"print {text}1", status=1))

    def test_assert_shows_the_values(self):
        self.assertEqual(self.batch("set b 2", "assert B == 2"), "")
        self.assertEqual(self.batch("set hl 2000", "assert [HL]+1 == 5", status=1),
                         "nascom: assertion failed: [HL]+1 == 5\n  HL is 2000 8192\n  [HL] is 0000 0\n"
                         "  [HL]+1 is 0001 1\n")

    def test_released_prefixes_keep_their_commands(self):
        prefixes = {name[:n]: name for name in RELEASED for n in range(1, len(name) + 1)
                    if name[:n] == name or sum(other.startswith(name[:n]) for other in RELEASED) == 1}
        prefixes.update(b="break", c="continue", d="dis", i="info", m="mem", n="next", s="step")
        text = self.batch(*(command for prefix in prefixes for command in (f"help {prefix}", "print 0")))
        self.assertEqual([part.split()[0] for part in text.split("0000 0\n")[:-1]], list(prefixes.values()))
        self.nascom("--batch", "--g", "ascii")


class Points(DebuggerCase):
    def test_conditions(self):
        self.assertRegex(self.batch(*COUNT, "break 1004 if A == 5", "continue", "print A", "break"),
                         r"PC=1004.*\n0005 5\nBreakpoint 1 at 1004 if A == 5; hit 1 time\n")
        self.assertIn("write 09 to 1800 (was 08), by 1004: LD (1800H),A\nPC=1007",
                      self.batch(*COUNT, "watch 1800 w if [1800] > 8", "continue"))
        output, errors = self.both(*COUNT, "break 1004 if 1/(A-1)*0", "continue")
        self.assertIn("PC=1004", output)
        self.assertIn("division by zero", errors)

    def test_commands_and_log_points(self):
        text = self.batch(*COUNT, 'break 1004 do "print A" "c"',
                          'watch 1800 if A==3 do "mem 1800 1" "poke 1801 \\"x\\""',
                          "continue", "mem 1801 1")
        self.assertRegex(text, r"\n0001 1\n0002 2\n0003 3\nWatchpoint 2.*\nPC=1007.*\n1800: 03.*\n1801: 78")
        self.assertIn("assertion failed: A < 4",
                      self.batch(*COUNT, 'break 1004 do "assert A < 4" "c"', "run 1", status=1))
        self.assertIn("0002 2\nPC=1007", self.batch(*COUNT, 'break 1004 do "print A" "c"', "step 6"))
        self.batch(*COUNT, 'break 1004 do "delete" "step 9" "continue"', "run 0.01")
        for clause, cause in [("do", "usage"), ("if", "expected a value"), ('do "c" "regs"', "last command"),
                              ('do "nonsense"', "unknown command"), ("1", "usage")]:
            self.assertIn(cause, self.batch(f"break 1000 {clause}", status=1))

    def test_a_watchpoint_names_the_place_and_the_culprit(self):
        start = self.program("main: ld sp,top\n ld hl,table+2\n ld (hl),1\nidle: jr idle\ntable: defs 8\ntop:")
        self.assertIn("(was 00) at table+2, by 1006 main+6: LD (HL),01H\n", self.batch(*start, "watch table 4", "c"))
        self.assertIn("by an interrupt at 1008 idle\n", self.batch(*start, "step 4", "watch top-1", "nmi", "c"))

    def test_find_and_fill(self):
        self.assertEqual(self.batch('fill FFF8 10000 1 "ab"', 'find 0FFF0 10000 "b" 1', "find FFF8 FFFA 61 62",
                                    "mem FFF7 9")[:42], "FFFA\nFFFD\nFFF7: 00 01 61 62 01 61 62 01 61")
        for command, cause in ("fill 2 1 0", "after FROM"), ("fill 7FF 900 0", "no RAM"), ('asm 900 "NOP" "X"', "X: "):
            self.assertIn(cause, self.batch(command, status=1))


class History(DebuggerCase):
    def test_it_lands_on_the_instruction_that_wrote(self):
        text = self.batch(*COUNT, "reverse on", "step 9", "poke 1007 76", "run 3", "watch 1800", "reverse continue",
                          "print [1800]", "reverse continue", "print A", "delete", "break 1003", "reverse continue",
                          "print A", "reverse step 2", "recent 2")
        self.assertRegex(text, r"write 03 to 1800.*\nPC=1004 .*\n0002 2\n.*write 02.*\nPC=1004.*\n0002 2\n.*\n"
                               r"Breakpoint 2 at 1003\nPC=1003.*\n0001 1\nPC=1004.*\n1000: .* T=0\n1003: .* T=10\n$")

    def test_recent_is_the_trace(self):
        output = self.batch("reverse on", "trace t", 'type "A1 2\\r"', "nmi", "run 0.01", "trace off", "recent 30000")
        self.assertTrue(output.splitlines() == self.contents("t").decode().splitlines()[-30000:])

    def test_both_ends_say_why(self):
        output, errors = self.both(*COUNT, "reverse on", "step 3", "reverse step 9", "step 5")
        self.assertRegex(output, "PC=1007.*\nPC=1000.*\nPC=1004")
        self.assertRegex(errors, "History starts here: the machine was switched on.\n.*History ends here")
        self.assertIn('"reverse on" starts it', self.batch("reverse step", status=1))
        self.assertIn("snapshot was loaded",
                      self.both("snapshot save s", "reverse on", "run 1", "load s", "reverse c")[1])

    def test_only_a_change_drops_the_future(self):
        self.file("p", "tape")
        start = [*COUNT, "reverse on", "run 0.1", "poke 1900 7", "run 0.1", "reverse run 0.15"]
        looks = ["regs", "info", "screen", "pio a", "in 1", "backtrace", "save m.bin 0 10", "snapshot save s", "next"]
        self.assertTrue(self.batch(*start, *looks, "run 0.1", "print [1900]").endswith("0007 7\n"))
        for change in "poke 1901 1", "set b 1", "out 5 1", "pio a 1", "nmi", "tape load p", 'asm 1A00 "NOP"', "reset":
            output, errors = self.both(*start, change, "run 0.1", "print [1900]")
            self.assertTrue(output.endswith("0000 0\n") and "dropped" in errors, change)

    def test_it_stops_at_a_write_to_a_disk_and_goes_through_a_read(self):
        self.disk()
        for command, cause in (0xA8, "image was written"), (0x88, "switched on"):
            output, errors = self.both("reverse on", *self.access(command), "snapshot save a", "print T",
                                       "reverse run 9", "mem 3000 1", "break 1000 if 0", "run 0.1", args=[*VFC, "d"])
            self.assertIn(cause, errors)
        self.assertEqual(self.contents()[:512], bytes(512))

    def test_nothing_is_recorded_or_printed_twice(self):
        send = self.assemble(" ld a,0Fh\n out (6),a\n out (7),a\n ld b,9\nnext: ld a,b\n out (1),a\n out (4),a\n"
                             " ld a,2\n out (5),a\n xor a\n out (5),a\n djnz next\n halt")
        self.batch(send, "set pc 1000", "reverse on", "step 40", "reverse step 30", "recent", "step 10",
                   "reverse continue", "run 1", args=["--record", "r", "--printer", "p"])
        self.assertEqual([self.contents("r"), self.contents("p")], [bytes(range(9, 0, -1))] * 2)

    def test_a_stream_prints_nothing_twice(self):
        self.assertEqual(self.nascom("-e", "reverse on", "-e", 'type "A1 2\\r"', "-e", "run 1", "-e", "reverse run 9",
                                     "-e", "continue", stdin="A3 4\n").stdout.replace("PC=0000",
                                                                                      "\n").count("0003 0001"), 1)

    def test_basic_is_fitted_again_in_a_replay(self):
        for model, first in ("nascom2", []), ("nascom4", ['wait "Press"', "type A", "run 0.5", 'type "\\e"']):
            text = self.batch("reverse on", *first, 'type "J\\r\\rPRINT 6*7\\r"', "run 1", "print T", "reverse run 99",
                              "print [FFFA]", "wait 42", "run 0.1", "reverse step 9", "print [FFFA]",
                              args=["-m", model])
            self.assertRegex(text, r"\n0000 0\n.*\n00C3 195\n$")

    def test_the_tape_goes_back_with_its_name(self):
        self.file("a", "a" * 9), self.file("b", "b")
        self.assertIn("a: at byte 0 of 9", self.batch("reverse on", "tape load a", "run 1", "tape load b", "run 1",
                                                      "reverse run 1.5", "info tape"))


class Calls(DebuggerCase):
    def frames(self, *commands, args=()):
        return re.findall(r"^#\d+ \w{4} ?(.*)", self.batch(*commands, "backtrace", args=args), re.M)

    def test_calls_restarts_and_data(self):
        start = self.program("""
            main: ld sp,2000h\n call done\nold: ld hl,old\n push hl\n call one\nback1: halt
            one: push hl\n dec sp\n rst 10h\n defb two-$-1\nback2: ret
            two: call skip\n call drop\nlost: nop
            drop: pop hl\n ld hl,main\n push hl\n call args\n defb 1\nback3: nop
            skip: pop hl\n jp (hl)
            args: ex (sp),hl\n inc hl\n ex (sp),hl\n rst 18h\n defb 6Ah\nback4: ret
            done: ret""")
        self.assertEqual(self.frames(*start, "break CRLF", "continue"), ["CRLF", "back4", "back3", "back2", "back1"])
        self.batch(*start, "break args", "continue", "snapshot save s")
        self.assertEqual(len(self.frames(args=["s"])), 4)

    def test_interrupts(self):
        start = self.program("""
            main: ld sp,2000h\n ld a,11h\n ld i,a\n im 2\n ld a,0A7h\n out (8),a\n out (8),a\n ei\n call wait\nback: nop
            wait: jr wait
            handler: push af\n call inner\nback2: pop af\n ei\n reti
            inner: ret\n org 1100h\n defw handler""")
        self.assertEqual(self.frames(*start, "run 0.1", "break inner", "c", args=["--card", "ctc"]),
                         ["inner", "back2", "wait (interrupted)", "back"])

    def test_backtrace_keeps_the_caller_while_prs_prints(self):
        for commands in ["step 2"], ["break 30", "continue", "continue"]:
            self.assertRegex(self.batch(*commands, "bt", args=["--run", "hello"]), r"#\d 101A")

    def test_profile_counts_no_replay_and_follows_a_new_stack(self):
        shown = self.batch("run 1", 'asm 2000 "LD SP,3000" "CALL 2020" "JR 2003"', "asm 2020 RET", "set pc 2000",
                           "reverse on", "profile on", "run 0.1", "profile show 1", "reverse step 1000", "step 1000",
                           "profile show 1")
        first, second = (line for line in shown.splitlines() if "%" in line)
        self.assertEqual((first.split()[-1], second), ("2000", first))

    def test_profile(self):
        start = self.program("""
            main: ld sp,2000h\n ld c,3\nagain: call slow\n rst 10h\n defb fast-$-1\n dec c\n jr nz,again\nstop: halt
            slow: ld b,100\nspin: djnz spin\n call fast\n ret
            fast: ret""")
        text = self.batch(*start, "step", "print T", "profile on", "break stop", "c", "print T", "profile off",
                          "step 9",
                          "profile show")
        rows = {row[3]: row[:3] for row in re.findall(r"^ *(\d+) +([\d.]+)% +(\d+) \w{4} (.*)", text, re.M)}
        first, last = map(int, re.findall(r"^[0-9A-F]+ (\d+)$", text, re.M))
        self.assertEqual(list(rows), ["slow", "fast", "main+3"])
        self.assertEqual([rows["slow"][0], rows["slow"][2], rows["fast"][2]], [str(3 * (7 + 1295 + 17 + 10)), "3", "6"])
        self.assertEqual(sum(int(row[0]) for row in rows.values()), last - first)
        self.assertIn("no profile", self.batch("profile show", status=1))


class OnTheLine(SerialCase):
    def test_the_pty_hears_nothing_twice_and_waits_for_the_present(self):
        self.start("--paused", "--run", "echo")
        line = self.attach()
        os.write(line, b"one")
        self.until(lambda: self.ask("run 0.05") and select.select([line], [], [], 0)[0])
        self.ask("reverse run 0.04")
        self.ask("reverse run 9")
        os.write(line, b"two")
        self.assertNotIn("dropped", self.ask("speed max") + self.ask("run 9") + self.ask("continue"))
        self.assertEqual(self.read(line, lambda got: len(got) >= 6), b"onetwo")


class InTheWindow(TerminalCase):
    def test_history_is_on_and_typing_is_replayed(self):
        self.start()
        self.line("A23 35")
        self.see("0058 0012 10")
        self.keys("C-]")
        self.line("reverse run 999")
        self.see("History starts here", "s back")
        self.miss("0058 0012 10")
        self.line("continue")
        self.see("0058 0012 10", "History ends here")

    def test_after_nstep_the_panel_is_the_programs(self):
        self.start("--paused", "--run", "hello", "-e", "next", sign_on="nascom>")
        self.line("nstep")
        self.see("PC=101C SP=1000", "The program, trapped:", ">101C")
        self.line("continue")
        self.see("Type E and Enter")
        self.line("E")
        self.see("12345")
