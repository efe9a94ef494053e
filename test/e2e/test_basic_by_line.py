"""Debugging BASIC by its lines and variables.

With BASIC_ROM set to a dump of ROM BASIC 4.7, as by make debug-basic, they run on that.
"""
import os
import random
import re

from harness import ROOT, Case
from terminal import TerminalCase

ROM = ["--rom", os.environ["BASIC_ROM"] + "@E000"] if "BASIC_ROM" in os.environ else []
TRIALS = int(os.environ.get("TRIALS", 6))

PROGRAM = """\
10 DIM A(3),N$(1,2)
20 FOR I=1 TO 2
30 IF I>0 THEN GOSUB 100:T=T+1
40 NEXT
50 N$(1,2)="X"+CHR$(27):STOP
60 GOSUB 200
70 END
100 A(I)=I/3
110 B$=B$+"Z":RETURN
200 FOR J=1 TO 5:K=1/(3-J):NEXT
"""


def stops(output):
    return [int(line) for line in re.findall(r"^basic:(\d+): ", output, re.M)]


def news(output):
    return re.findall(r"^Watchpoint \d+: (.*)", output, re.M)


class ByLine(Case):
    def run_program(self, *commands, program=PROGRAM, status=0):
        words = [word for command in ("reverse on", *commands) for word in ("-e", command)]
        return self.nascom("--batch", *ROM, "--run", self.file("p.bas", program), *words, status=status)

    def debug(self, *commands, **how):
        return self.run_program(*commands, **how).stdout

    def last(self, *commands, **how):
        """What the last command says."""
        return self.debug(*commands[:-1], 'echo "=="', commands[-1], **how).partition("==\n")[2]


class Stepping(ByLine):
    INTO = [10, 20, 30, 100, 110, 40, 30, 100, 110, 40, 50]
    OVER = [line for line in INTO if line < 100]

    def test_list(self):
        self.assertEqual(self.debug("list basic:45 2"), '50\tN$(1,2)="X"+CHR$(27):STOP\n60\tGOSUB 200\n')
        self.assertEqual(self.debug("list basic:0 99").replace("\t", " "), PROGRAM)

    def test_into_and_over_a_gosub_both_ways(self):
        for word, lines in ("step", self.INTO), ("next", self.OVER):
            output = self.debug(*[f"{word} line", "print T"] * len(lines),
                                *[f"reverse {word} line", "print T"] * (len(lines) - 1))
            self.assertEqual(stops(output), lines + lines[-2::-1])
            times = re.findall(r"^[0-9A-F]+ (\d+)$", output, re.M)
            self.assertEqual(times, times[::-1])

    def test_where_has_the_gosubs_and_fors_even_in_mid_statement(self):
        frames = "#0 basic:100\n#1 basic:30 GOSUB\n#2 basic:20 FOR I\n"
        self.assertEqual(self.last("until basic:100", "where"), frames)
        self.assertEqual(self.debug("until basic:100", *["step 37", "where"] * 20).count(frames), 20)

    def test_where_under_a_direct_command(self):
        self.assertEqual(self.last("run 1", "break basic:110", 'type "GOSUB 100\\r"', "run 0", "where"),
                         "#0 basic:110\n#1 a direct command GOSUB\n")

    def test_a_step_stops_with_a_word_where_no_line_will_come(self):
        for line, word in (("END", "has ended"), ("IF 1 THEN STOP", "has come to a STOP"),
                           ("NEXT", "?NF Error in basic:10"), ("INPUT A", "is waiting for a key")):
            for command in "step line", "next line 5", "until basic:20":
                output = self.last("step line", command, program=f"10 {line}\n20 REM\n")
                self.assertIn(word + ".\n", output)
                self.assertEqual(stops(output), [10])
        self.assertIn("has ended.\n", self.debug("step line 2", program="10 A=1\n"))
        self.assertIn("No BASIC program is running.\n", self.debug("run 1", "step line"))

    def test_a_line_that_polls_for_a_key_is_waiting_but_a_slow_one_is_not(self):
        program = ("10 FOR A=3200 TO 3209:READ B:POKE A,B:NEXT:DOKE 4100,3200\n"
                   "20 FOR I=1 TO 400:PRINT SIN(I);:NEXT\n30 IF USR(0)=0 THEN 30\n"
                   "40 DATA 223,98,56,1,175,71,175,195,242,240\n")
        output = self.debug("step line 3", "step line", program=program)
        self.assertEqual(stops(output), [30, 30])
        self.assertEqual(output.count("is waiting for a key"), 1)

    def test_lines_out_of_order(self):
        self.assertEqual(self.debug("poke {10FA}+2 1 0", "list basic:10 2", program="10 A=1\n20 B=2\n30 C=3\n"),
                         "10\tA=1\n1\tB=2\n")


class Breakpoints(ByLine):
    def test_a_line_is_hit_however_it_is_reached(self):
        program = "10 GOTO 30\n20 END\n30 GOSUB 60:IF 1 THEN 40\n40 ON 1 GOTO 50\n50 REM\n55 RUN 20\n60 RETURN\n"
        breaks = [f"break basic:{line}" for line in (10, 20, 30, 40, 50, 55, 60)]
        self.assertEqual(stops(self.debug(*breaks, *["run 1"] * 9, program=program)), [10, 30, 60, 40, 50, 55, 20])

    def test_coming_back_into_a_line_is_no_hit(self):
        output = self.debug("break basic:20", "break basic:30", "break basic:50", *["run 1"] * 5,
                            'type "CONT\\r"', 'type "PRINT 20\\r"', "run 1")
        self.assertEqual(stops(output), [20, 30, 30, 50])

    def test_one_set_before_basic_is_fitted_lasts_through_edits(self):
        output = self.batch("break basic:20", 'type "J\\r"', 'wait "size"', 'type "\\r"', 'wait "Ok"',
                            'type "20 A=1\\rRUN\\r"', "run 1", "run 1", 'type "10 A=2\\r20 A=3\\rRUN\\r"', "run 1",
                            args=ROM)
        self.assertEqual(re.findall(r"^basic:.*", output, re.M), ["basic:20: A=1", "basic:20: A=3"])

    def test_one_lasts_through_a_reload(self):
        self.assertEqual(stops(self.debug("break basic:50", "run 1", "reload", "run 0.1")), [50, 50])

    def test_a_missing_line_stands_for_the_next(self):
        self.assertEqual(self.debug("break basic:41"), "Breakpoint 1 at basic:50\n")
        self.assertIn("no code at that line", self.run_program("break basic:201", status=1).stderr)

    def test_the_guest_cannot_tell(self):
        program = "10 A=A+1:GOTO 10\n20 END\n"
        watching = ["break basic:20", "watch basic:B", "catch on", "profile on"]
        self.assertEqual(self.last(*watching, "run 1", "regs", program=program),
                         self.last("list basic:10", "run 1", "regs", program=program))

    def test_a_snapshot_of_release_1_1(self):
        old = [ROOT / "test" / "snapshots" / "release-1.1-basic.gz"]
        output = self.batch("break basic:100", 'type "RUN\\r"', "run 0", "where", "delete", "watch basic:A()", "run 1",
                            "delete", "until basic:50", "step line", "catch on", 'type "CONT\\r"', "run 1",
                            args=old, status=1)
        self.assertIn("Caught ?/0 Error in basic:200", output)
        output = self.batch("watch basic:A()", 'type "RUN\\r"', "run 0.2", "where", args=old)
        self.assertIn("A(1) = .333333 (was 0), by basic:100", output)
        self.assertIn("#1 basic:30 GOSUB\n#2 basic:20 FOR I\n", output)


class Variables(ByLine):
    def test_all_and_by_name(self):
        self.assertEqual(self.last("until basic:50", "step line", "vars"),
                         'I = 3\nB$ = "ZZ"\nT = 2\nA() = {0, .333333, .666667, 0}\n'
                         'N$() = {"", "", "", "", "", "X‹1B›"}\n')
        self.assertEqual(self.last("run 1", "vars total n$(1,2) A(1) t"),
                         'TO = 0\nN$(1,2) = "X‹1B›"\nA(1) = .333333\nT = 2\n')
        self.assertEqual(self.last("run 1", "vars A"), "A(0) = 0\nA(1) = .333333\nA(2) = .666667\nA(3) = 0\n")

    def test_refusals(self):
        for name, cause in (("A(4)", "the last is A(3)"), ("N$(1)", "the last is N$(1,2)"), ("Z(1)", "no such array"),
                            ("1A", "expected a variable"), ("A(1", "expected a variable")):
            self.assertIn(cause, self.run_program("run 1", f"vars {name}", status=1).stderr)

    def test_vars_agrees_with_print_at_every_stop(self):
        for seed in range(TRIALS):
            self.compare_with_print(random.Random(seed))

    def compare_with_print(self, pick):
        def number():
            return pick.choice([f"{pick.uniform(-9, 9):.7f}E{pick.randint(-30, 30)}", f"{pick.randint(0, 999999)}.5",
                                f"{pick.choice(numbers)}/{pick.randint(1, 99)}", str(pick.randint(-99, 99)),
                                f"SIN({pick.randint(1, 99)})", f"1/{2 ** pick.randint(1, 12)}"])

        def string():
            return pick.choice([f'"{pick.randint(0, 999)}"', f'RIGHT$({pick.choice(strings)}+"XY",9)',
                                f"STR$({pick.randint(-99, 99)})", '""', pick.choice(strings)])

        numbers, strings = ["A", "B1", "ZZ", "A(2)", "M(1,0)", "M(0,2)"], ["A$", "Q9$", "S$(0)", "S$(7)"]
        lines = ["1 CLEAR 70:DIM M(1,2):DEF FNA(X)=X:A=0:A(0)=0:S$(0)=\"\""]
        commands = ["step line"]
        for step in range(1, 31):
            name = pick.choice(numbers + strings)
            shown = [name, *pick.sample(numbers + strings, 3)]
            lines += [f"{step}0 {name}={string() if '$' in name else number()}",
                      f"{step}1 CLS:PRINT:" + ":".join(f'PRINT "<";{each};">"' for each in shown[:2]),
                      f"{step}2 " + ":".join(f'PRINT "<";{each};">"' for each in shown[2:]), f"{step}3 REM"]
            commands += [f"until basic:{step}3", "vars " + " ".join(shown), "screen"]
        output = self.debug(*commands, program="\n".join(lines) + "\n")
        told = [value[1:-1] if "$" in name else f"{value} " if value[0] == "-" else f" {value} "
                for name, value in re.findall(r"^(\S+) = (.*)", output, re.M)]
        self.assertEqual(len(told), 120)
        self.assertEqual(told, re.findall(r"^<(.*)>$", output, re.M))


class Watching(ByLine):
    def changes(self, name, program, count=9):
        return news(self.debug(f"watch basic:{name}", *["run 2"] * count, program=program))

    def test_a_variable_that_is_made_moved_and_cleared(self):
        program = "10 DIM A(2):A(1)=5\n20 X=0:B=1:C=2:A(1)=5\n30 X=7:A(2)=1:A(1)=6\n40 CLEAR\n"
        self.assertEqual(self.changes("X", program), ["X = 7 (was 0), by basic:30", "X = 0 (was 7), by basic:40"])
        self.assertEqual(self.changes("A(1)", program), [
            "A(1) = 5 (was 0), by basic:10", "A(1) = 6 (was 5), by basic:30", "A(1) = 0 (was 6), by basic:40"])
        self.assertEqual(self.changes("A()", program)[1:], [
            "A(2) = 1 (was 0), by basic:30", "A(1) = 6 (was 5), by basic:30",
            "A(1) = 0 (was 6) and 1 more, by basic:40"])

    def test_next_and_a_direct_command_are_named(self):
        self.assertEqual(self.changes("I", "10 FOR I=1 TO 1\n20 NEXT\n"),
                         ["I = 1 (was 0), by basic:10", "I = 2 (was 1), by basic:20"])
        self.assertEqual(news(self.debug("run 1", "watch basic:T", 'type "RUN\\r"', "run 0.01")),
                         ["T = 0 (was 2), by a direct command"])

    def test_garbage_collection_is_no_change(self):
        program = ('10 G$="A"+"B":A$="C"+"D":S$(1)=A$+"E"\n20 FOR I=1 TO 99:G$=STR$(I):NEXT\n'
                   '30 A$=LEFT$(A$,1)+"D":A$="CE"\n')
        self.assertEqual(self.changes("A$", program),
                         ['A$ = "CD" (was ""), by basic:10', 'A$ = "CE" (was "CD"), by basic:30'])
        self.assertEqual(self.changes("S$()", program), ['S$(1) = "CDE" (was ""), by basic:10'])

    def test_one_set_at_an_input(self):
        output = self.debug("run 1", "watch basic:A", 'type "5\\r"', "run 1", "run 1", "reverse continue",
                            program="10 INPUT A\n")
        self.assertEqual(news(output), ["A = 5 (was 0), by basic:10"] * 2)

    def test_going_back_finds_every_change_that_going_forward_did(self):
        """The statement is slow, so that history has checkpoints in the middle of some."""
        program = "10 FOR I=1 TO 60:A=I+0*SIN(1)^2*SIN(2)^3*TAN(3)^2*ATN(4)^.5:NEXT\n"
        found = news(self.debug("watch basic:A", *["run 20"] * 61, *["reverse continue"] * 61, program=program))
        self.assertEqual(len(found), 120)
        self.assertEqual(found, found[::-1])


class Testing(ByLine):
    def test_an_error_fails_a_batch(self):
        done = self.run_program("catch on", "run 1", 'type "CONT\\r"', "run 1", status=1)
        self.assertIn("Caught ?/0 Error in basic:200", done.stderr)
        self.assertEqual(stops(done.stdout), [200])
        self.assertIn("Caught ?SN", self.run_program("catch on", "step line 2", program="10 A=)\n", status=1).stderr)

    def test_the_variables_and_the_stack_are_still_there(self):
        output = self.debug("run 1", 'type "CONT\\r"', "run 1", "catch on", "reverse continue", "where", "vars J K")
        self.assertIn("#0 basic:200\n#1 basic:200 FOR J\n#2 basic:60 GOSUB\nJ = 3\nK = 1\n", output)

    def test_profile_and_coverage(self):
        program = "10 FOR I=1 TO 20:GOSUB 40:A=SIN(I):NEXT:END\n20 A=1\n30 REM\n35 DATA 1\n40 RETURN\n"
        output = self.debug("profile on", "run 1", "reverse run 9", "run 1", "profile lines", "coverage c.info",
                            program=program)
        rows = re.findall(r"^ *(\d+) +\S+% +(\d+) (\S+)$", output, re.M)
        self.assertEqual([row[1:] for row in rows], [("1", "basic:10"), ("20", "basic:40")])
        self.assertGreater(int(rows[0][0]), 5 * int(rows[1][0]))
        self.assertIn("SF:basic\nDA:10,1\nDA:20,0\nDA:40,20\nLF:3\nLH:2\n", (self.dir / "c.info").read_text())


class Damage(ByLine):
    def test_each_kind_has_its_message(self):
        self.assertIn("damaged after line 10", self.run_program("poke {10FA} FA 10", "list basic:0").stderr)
        self.assertIn("make no sense", self.run_program("run 1", "poke 10D8 0 0", "vars", status=1).stderr)
        self.assertIn("workspace at 1000 is overwritten",
                      self.run_program("run 1", "fill 1000 1100 0", "list basic:10", status=1).stderr)
        self.assertEqual(news(self.debug("watch basic:A", "run 0.1", program="10 B=1\n20 DOKE 4312,0\n")),
                         ["BASIC's variables have been damaged, by basic:20"])

    def test_random_damage_neither_hangs_nor_lets_a_control_code_out(self):
        commands = ["list basic:0 999", "vars", "vars N$() B$ A(1)", "where", "profile lines", "step", "run 0.02",
                    "break basic:30", "reverse next line"]
        for seed in range(TRIALS):
            pick = random.Random(seed)
            script = ["reverse on", "profile on", "until basic:110", "watch basic:N$()", "snapshot save good.snap"]
            for _ in range(30):
                script.append("load good.snap")
                for _ in range(pick.choice([1, 3, 20])):
                    at = pick.choice(["105A+1", "105C", "105E", f"10D6+{pick.randrange(6)}",
                                      f"10FA+{pick.randrange(0x120):X}", f"{{10D6}}+{pick.randrange(0x48):X}",
                                      f"SP+{pick.randrange(0x18):X}", f"1000+{pick.randrange(0xFA):X}"])
                    script.append(f"poke {at} {pick.choice([0, 0x1B, 0x9B, 0xFF, 0x11, pick.randrange(256)]):02X}")
                script += commands
            done = self.nascom("--display", "none", "--paused", *ROM, "--run", self.file("p.bas", PROGRAM),
                               stdin="\n".join(script) + "\n")
            self.assertGreater(done.stdout.count("GOSUB 200"), 5)
            self.assertNotRegex(done.stdout + done.stderr, "[\0-\x08\x0b-\x1f\x7f-\x9f]")


class Window(TerminalCase):
    def stop_in_subroutine(self, **size):
        self.start(*ROM, "--run", self.file("p.bas", PROGRAM), "-e", "break basic:110", sign_on="", **size)

    def test_the_panel_has_the_lines_and_the_variables_or_the_z80(self):
        self.stop_in_subroutine()
        self.see('>110*B$=B$+"Z":RETURN', " 100 A(I)=I/3", "I = 1", "A() = {0, .333333, 0, 0}", "F3: the Z80")
        self.keys("F3")
        self.see("HL=006E")
        self.miss("I = 1")
        self.keys("C-\\", "p")
        self.see("I = 1")

    def test_a_tall_window_has_the_lines_under_the_screen(self):
        self.stop_in_subroutine(columns=100, rows=44)
        self.see(" 200 FOR J=1 TO 5:K=1/(3-J):NEXT", "I = 1")
