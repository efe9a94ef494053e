"""What is taken for a BASIC listing, and what the user is told of the text that is left out."""
import subprocess

from formats import nas
from harness import NASCOM, Case

ASSEMBLERS = {
    "pasmo": "\t\tORG 1000\n1000:\t\tlabel start\n1000:3E01\tLD A, 01\n1002:C9\t\tRET\n",
    "zmac": "   1:\t\t\t; sample\n   2:     -\t1000\t\torg 1000h\n   3:    0+10\t1000  C9\tret\n   4:\t\tend\n",
}

OTHER_TEXT = {
    "numbered directives": "1 section code\n2 defc COUNT = 3\n3 public main\n4 endm\n5 main: defb 1\n",
    "steps": "1 Only use short tapes\n2 Read the manual\n3 Run the program\n4 Stop when it is done\n",
    "log": "10:15:01 started\n10:15:02 speed=4\n",
    "menu": "Home \u203a Games \u203a Chess\n",
}

STATEMENTS = ["rem x", "?1", "PRINT A AND B", "END", ":CLS", "GO TO 10", "gosub10", "A$(1,2) = B$", "LET AB=1",
              "FORI=1TO2", "NEXT", "NEXT J,I", "IF A THEN 10", "ON A GOSUB 10", 'INPUT "N";A', "READ A$", "DIM A(3)",
              "DATA 1", "POKE 3200,1", "OUT 4,0", "SET(1,1)", "DEF FNA(X)=X", "CLEAR 500", "WIDTH W",
              "SET COLOUR 7", "RESTORE"]


class Listings(Case):
    def reload(self, text):
        """The listing that is saved after loading this one, from a file whose name says nothing."""
        self.batch(f"load {self.file('x', text)}", "save got.bas", args=["--rom", "basic8k"])
        return (self.dir / "got.bas").read_text("utf-8")

    def test_other_numbered_text_is_refused(self):
        for name, text in OTHER_TEXT.items():
            with self.subTest(name):
                self.assertRegex(self.batch(f"load {self.file('x', text)}", status=1),
                                 "x: (not a format that is known|it is assembler source)")

    def test_an_assemblers_listing_is_no_basic(self):
        for name, text in ASSEMBLERS.items():
            with self.subTest(name):
                self.assertRegex(self.batch(f"load {self.file('x', text)}", "save x.bas", status=1),
                                 "no BASIC program|x: it lists no symbols or lines")

    def test_any_one_statement_makes_a_listing(self):
        loads = [f"load {self.file(f'x{n}', f'{n} {text}')}" for n, text in enumerate(STATEMENTS)]
        self.batch(*loads, "save got.bas", args=["--rom", "basic8k"])
        self.assertEqual((self.dir / "got.bas").read_text(), f"{len(STATEMENTS) - 1} RESTORE\n")

    def test_some_of_its_lines_may_be_no_basic_of_ours(self):
        text = "10 PLOT 1,2\n20 PRINT 1\n30 PRIMT 2\n40 END\n"
        self.assertEqual(self.reload(text), text)

    def test_control_codes_in_strings_are_kept_and_saved_as_marks(self):
        self.assertEqual(self.reload('10 PRINT "\f' + "\a" * 9 + '\x1b":DATA \a\n20 REM \a\n'),
                         '10 PRINT "‹0C›' + "‹07›" * 9 + '‹1B›":DATA ‹07›\n20 REM ‹07›\n')

    def test_a_bell_among_the_statements_is_refused(self):
        self.file("x", '10 PRINT "A"\a\n')
        self.assertIn("x:1: the control code 07", self.batch("load x", status=1))


class SkippedLines(Case):
    def warnings(self, text):
        return self.nascom("--batch", self.file("x", text)).stderr.replace("nascom: ", "").splitlines()

    def test_a_listing_names_them_all(self):
        self.assertEqual(self.warnings("TITLE\n10 END\nl20 END\n\n30 END\nRUN\n40 END\n"),
                         ["x:1: skipped text that has no line number",
                          "x: skipped text on 3 lines of the file in all: 1, 3, 6",
                          'x:3: "l20" seems to be a line number with a letter for a digit'])

    def test_many_are_counted(self):
        self.assertEqual(self.warnings("10 END\nX\n" * 12)[1],
                         "x: skipped text on 12 lines of the file in all: 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, ...")

    def test_so_do_the_hex_formats(self):
        for data in nas(0x1000, b"12345678"), ":01100000C926\n:00000001FF\n":
            self.assertEqual(self.warnings("My game\nwritten by me\n" + data),
                             ["x:1: skipped text that is not data",
                              "x: skipped text on 2 lines of the file in all: 1, 2"])


class Slips(Case):
    def warnings(self, text):
        lines = self.nascom("--batch", self.file("x.bas", text), "-e", "save got.bas").stderr.splitlines()
        return [line.removeprefix("nascom: x.bas:") for line in lines if "skipped text" not in line]

    def test_a_letter_for_a_digit(self):
        for line, word, number in [("2O PRINT", "2O", 2), ("2OPRINT", "2O", 2),
                                   ("1l0 A=1", "1l0", 1), ("3I\t?", "3I", 3)]:
            self.assertEqual(self.warnings(f"10 END\n{line}\n"),
                             [f'2: "{word}" seems to have a letter for a digit, and became line {number}'])
        for word in "l0", "I00", "lO":
            self.assertEqual(self.warnings(f"5 END\n{word} END\n"),
                             [f'2: "{word}" seems to be a line number with a letter for a digit'])
        for statement, word in [("GOTO 1O", "GOTO 1O"), ("IF A THEN l0", "THEN L0"),
                                ("ON A GOSUB 10,I0,10", "GOSUB I0")]:
            self.assertEqual(self.warnings(f"10 {statement}\n"), [f"1: {word} seems to have a letter for a digit"])

    def test_a_title(self):
        for title, number in ("3D PLOT", 3), ("4 IN A ROW", 4), ("1982, BY ME", 1982), ("3-D MAZE", 3):
            self.assertEqual(self.warnings(f"{title}\n\n10 END\n"),
                             [f"1: this seems to be a title and no statement, but became line {number}"])

    def test_a_repeated_number(self):
        self.assertEqual(self.warnings("10 GOTO 5\n20 END\n10 END\n20\n"),
                         ["3: the number 10 is repeated, so this replaces line 1 of the file",
                          "4: the number 20 is repeated, so this deletes line 2 of the file"])
        self.assertEqual((self.dir / "got.bas").read_text(), "10 END\n")

    def test_a_jump_to_no_line(self):
        self.assertEqual(self.warnings("10 ON A GOTO 20,30\n20 RESTORE 99999:GOSUB\n"),
                         ["1: there is no line for GOTO 30", "2: there is no line for RESTORE 99999",
                          "2: GOSUB has no line number"])

    def test_a_wrapped_line(self):
        for text, fate in [('PRINT "A LONG\nTALE"', ""), ("A=B+\nC", ""), ("A=1:" * 11 + "PRI\nNT", ""),
                           ("DATA 1,\n55,6", ", but became line 55"), ('PRINT "ALL\n5 SHIPS"', ", but became line 5"),
                           ("IF A THEN\n500", ", but deletes any line 500")]:
            self.assertEqual(self.warnings(f"10 {text}\n90 END\n"),
                             [f"2: this seems to be the wrapped end of line 10{fate}"])

    def test_a_sound_listing_has_none(self):
        self.assertEqual(self.warnings('10I=1\n20O1 =2\n30IF I THEN I=0\n40ON I GOTO 10\n50B$(1)="GOTO 7\n60OUT 4,0\n'
                                       '70 REM GOTO 7,\n5 LIST 7\n80 PLOT 1,2\n90S=SIN(1):PRINT 1,\n95 :\n96SL=1\n'
                                       "97IFI THEN L1=2\n98I=I OR B\n"), [])

    def test_a_flood_is_cut_short(self):
        warnings = self.warnings("".join(f"{n} GOTO 999\n" for n in range(50)))
        self.assertEqual(warnings[19:], ["20: there is no line for GOTO 999", " there are 50 such warnings in all"])

    def test_the_disk_tool_gives_them_too(self):
        self.batch("disk new d.dsk polydos3")
        done = subprocess.run([f"{NASCOM}-disk", "put", "--text", "d.dsk", self.file("x.bas", "10 GOTO 2O\n")],
                              cwd=self.dir, env=self.env, capture_output=True, text=True, check=True)
        self.assertIn("x.bas:1: GOTO 2O seems to have a letter for a digit", done.stderr)
