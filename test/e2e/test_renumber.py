"""The renumber command."""
import random

from harness import Case


def typing(text):
    return 'type "' + text.replace('"', '\\"').replace("\n", "\\r") + '"'


class RenumberCase(Case):
    def load(self, text):
        return f"load {self.file('in.bas', text)}"

    def saved(self):
        return (self.dir / "out.bas").read_text("utf-8")

    def renumbered(self, text, command="renumber"):
        """The new listing, and the warnings."""
        done = self.nascom("--batch", "-e", self.load(text), "-e", command, "-e", "save out.bas")
        return self.saved(), done.stderr.replace("nascom: ", "").splitlines()

    def refusal(self, *commands, command="renumber"):
        """The cause. No byte of memory may have changed."""
        lines = [*commands, "save before.bin 800 C000", command, "save after.bin 800 C000"]
        self.file("script", "\n".join(lines[:-2]) + "\n")
        done = self.nascom("--display", "none", "--paused", "-s", "script", stdin="\n".join(lines[-2:]) + "\n")
        self.assertEqual((self.dir / "before.bin").read_bytes(), (self.dir / "after.bin").read_bytes())
        return done.stderr + done.stdout


class References(RenumberCase):
    def test_each_kind(self):
        for old, new in [
                ("GOTO 7", "GOTO 30"), ("GO TO7", "GOTO30"), ("GOSUB 0:GOSUB 123", "GOSUB 10:GOSUB 40"),
                ("IF A THEN 7", "IF A THEN 30"), ("IF A GOTO 7", "IF A GOTO 30"), ("IF A THEN B=7", None),
                ("IF A THEN IF B THEN RESTORE 7", "IF A THEN IF B THEN RESTORE 30"), ("RESTORE:RUN:LIST", None),
                ("ON A(1,7) GOTO 7, 123 ,0:POKE 7,7", "ON A(1,7) GOTO 30, 40 ,10:POKE 7,7"),
                ("ON A GOSUB 7,,7,", "ON A GOSUB 30,10,30,10"), ("ON A GOTO 7:GOTO 7,7", "ON A GOTO 30:GOTO 30,7"),
                ("RUN 7", "RUN 30"), ("LIST 7:LIST 8:LIST 999", "LIST 30:LIST 40:LIST 50"),
                ("GOTO 1 2 3 :END", "GOTO 40 :END"), ("GOTO 007", "GOTO 30"), ("GOSUB:GOTO", "GOSUB10:GOTO10"),
                ("SETERR 7:SET ERR7:SETERR", "SETERR 30:SET ERR30:SETERR"), ("SET PEN 7", None),
                ('PRINT "‹88›7":GOTO 7', 'PRINT "‹88›7":GOTO 30'), ("REM :‹88›7", None),
                ('DATA ‹88›7,":‹88›7":GOTO 7', 'DATA ‹88›7,":‹88›7":GOTO 30')]:
            with self.subTest(old):
                self.batch(self.load(f"10 END\n20 {new or old}\n30 END\n40 END\n"), "save out.bas")
                expected = self.saved()
                self.assertEqual(self.renumbered(f"0 END\n5 {old}\n7 END\n123 END\n")[0], expected)

    def test_first_and_step_are_decimal(self):
        self.assertEqual(self.renumbered("1 GOTO 2\n2 END\n", "renumber 100"), ("100 GOTO 110\n110 END\n", []))
        self.assertEqual(self.renumbered("1 GOTO 2\n2 END\n", "renumber 0 65529")[0], "0 GOTO 65529\n65529 END\n")

    def test_lines_out_of_order_are_found_as_basic_finds_them(self):
        self.assertEqual(self.renumbered("‹unsorted›\n2 GOTO 2\n1 GOTO 2\n2 RESTORE 2\n")[0],
                         "10 GOTO 10\n20 GOTO 30\n30 RESTORE 10\n")


class Refusals(RenumberCase):
    def test_each_reference_with_no_line_is_named(self):
        self.assertIn("there is no line for GOTO 5 in 1, GOSUB with no number in 2, THEN 70000 in 2",
                      self.refusal(self.load("1 ON A GOTO 2,5\n2 GOSUB:IF A THEN 70000\n")))

    def test_numbers(self):
        for command, cause in [("renumber 65520", "would run out: 2 lines from 65520 in steps of 10 pass 65529"),
                               ("renumber 1 0", "1 or more"), ("renumber 1A", 'found "1A"')]:
            self.assertIn(cause, self.refusal(self.load("1 END\n2 END\n"), command=command))

    def test_memory(self):
        start = [typing("J\n5000\n"), "run 1", self.load("1 ON A GOTO " + "1," * 150 + "1\n")]
        self.assertIn("would take 918 bytes, and BASIC has room for 474",
                      self.refusal(*start, command="renumber 10000"))

    def test_no_program(self):
        self.assertIn("no BASIC program", self.refusal("run 1"))
        self.assertIn("no BASIC program", self.refusal(typing("J\n\n"), "run 3"))

    def test_basic_has_to_be_waiting(self):
        for statement, cause in ("GOTO 1", "is running"), ("INPUT A", "is running"), ("MONITOR", "Z goes back"):
            self.assertIn(cause, self.refusal(self.load(f"1 {statement}\n"), typing("RUN\n"), "run 1"))

    def test_so_a_program_at_a_breakpoint_is_refused(self):
        self.assertIn("is running",
                      self.refusal(self.load("1 A=1\n2 END\n"), "break basic:1", typing("RUN\n")))

    def test_damage(self):
        for poke, cause in [("poke 10FA FA 10", "line 1, at 10FA, is not linked"),
                            ("poke 1105 41 41 41", "no 00 00 follows line 1"), ("poke 10D6 03 11", "no 00 00"),
                            ("poke 105A 00 00", "room for 0")]:
            self.assertIn(cause, self.refusal(self.load("1 END\n2 END\n" if "105A" not in poke else "1 RUN1\n"), poke))


class MachineCode(RenumberCase):
    def test_what_moves_is_warned_of(self):
        self.assertEqual(self.renumbered("1 GOTO3\n2 REM‹C9›\n3 DOKE 4100,4358:POKE 3200,4358\n‹tail› 00 00 C9\n")[1], [
            "the REM in line 20 may hold machine code, and has moved from 1106 to 1107",
            "what follows the last line may be machine code, and has moved from 1126 to 1127",
            "line 30 uses the address 4358, where the program has moved"])

    def test_what_stays_is_not(self):
        self.assertEqual(self.renumbered("1 REM‹C9›\n2 DOKE 4100,4351:GOTO 3\n3 REM TEXT\n")[1], [])


class Afterwards(RenumberCase):
    def screen(self, text, before, after):
        return self.batch(self.load(text), typing(before), "run 1", "renumber 1000", typing(after), "run 1", "screen")

    def test_nothing_points_into_the_old_text(self):
        self.assertIn("?CN Error", self.screen("1 GOTO 2\n2 STOP:END\n", "RUN\n", "CONT\n"))
        self.assertIn("?RG Error", self.screen("1 GOSUB 2\n2 STOP\n", "RUN\n", "RETURN\n"))
        self.assertIn("<> 0  5", self.screen('1 GOTO 2\n2 A$="X":READ A,A:DATA 5,6\n', "RUN\n",
                                             'READ B:?"<";A$;">";A;B\n'))
        listed = self.screen("".join(f"{n} GOTO 1\n" for n in range(1, 9)), "LIST\n", "?6*7\n")
        self.assertIn(" 42", listed)
        self.assertNotIn("GOTO 1000", listed)

    def test_a_program_that_has_not_run_leaves_the_screen_alone(self):
        self.assertEqual(self.batch(self.load("1 END\n"), "renumber", "screen"), self.batch("load in.bas", "screen"))

    def test_breakpoints_follow_their_lines(self):
        self.assertIn("basic:20: B=2", self.batch(self.load("1 A=1\n5 B=2\n20 C=3\n"), "break basic:5", "renumber",
                                                  typing("RUN\n"), "run 1"))

    def test_a_watched_variable_does_not_stop_it(self):
        said = self.batch(self.load("1 A=1\n"), typing("RUN\n"), "run 1", "watch basic:A", "renumber", "run 1",
                          "save out.bas")
        self.assertEqual((said.count("Watchpoint"), self.saved()), (1, "10 A=1\n"))

    def test_history_undoes_it(self):
        self.batch("reverse on", self.load("1 GOTO 1\n"), "run 1", "renumber", "run 1", "reverse run 1.5",
                   "save out.bas")
        self.assertEqual(self.saved(), "1 GOTO 1\n")


def random_program(rng):
    """A program of `{N}` for the number of each line, and numbers for them. It prints its path, and ends."""
    count = rng.randrange(3, 30)
    routine, data = count + 1, count + 2

    def statement(i):
        later = [f"{{{rng.randrange(i + 1, count + 1)}}}" for _ in range(3)]
        return rng.choice([f"GOTO {later[0]}", f"IF S AND 1 THEN{later[0]}", f"IF S AND 2 GOTO {later[0]}",
                           f"ON S AND 3 GOTO{','.join(later)}", f"GOSUB {{{routine}}}", "REM GOTO 1",
                           f"ON S AND 1 GOSUB {{{routine}}} , {{{routine}}}", f'S=S+LEN("GOTO {i}")',
                           f"RESTORE {{{data + rng.randrange(2)}}}:READ A:S=S+A",
                           f"N=N+1:IF N<9 THEN {{{rng.randrange(i + 1)}}}"])

    lines = [f"S=(S*3+{i}) AND 4095:{statement(i)}" for i in range(count)]
    lines += ['PRINT "SUM";S:END', "S=S+7:RETURN", "DATA 11", "DATA 23"]
    return "".join(f"{{{i}}} {line}\n" for i, line in enumerate(lines)), len(lines)


class RandomPrograms(RenumberCase):
    def test_they_get_the_expected_text_and_print_the_same(self):
        run = [typing("CLS:RUN\n"), "run 4", "screen"]
        for seed in range(25):
            with self.subTest(seed):
                rng = random.Random(seed)
                pattern, count = random_program(rng)
                old = sorted(rng.sample(range(rng.choice([40, 1000, 65530])), count))
                first, step = rng.choice([0, 7, 990, 60000]), rng.choice([1, 10, 150])
                before = self.batch(self.load(pattern.format(*old)), *run)
                self.assertIn("SUM", before)
                self.assertEqual(self.batch("load in.bas", f"renumber {first} {step}", "save out.bas", *run), before)
                self.assertEqual(self.saved(), pattern.format(*range(first, first + count * step, step)))
