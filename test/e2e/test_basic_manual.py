"""nascom-basic(7) names the whole language, and its examples run as they stand.

The first program is followed in a terminal. A comment there says what the next display is: lines to
"type", what the screen then "shows", commands for the "prompt", or shell commands that use what was
"kept". A comment can also give "keys" to press, or text that the reader "sees".

After that, each display is piped into a fresh BASIC. What follows "> ", or INPUT's "? ", is typed,
and then any "key" that a comment names. The display must be all that is printed, but for Ok, empty
lines and pictures. The displays of the "hunt" for a bug are shell commands.
"""
import re

from harness import ROOT
from terminal import TerminalCase
from test_manual import OnThePath, displays

PAGE = "nascom-basic.7"
TEXT = (ROOT / "man" / PAGE).read_text()

KEYWORDS = """END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP OUT ON NULL WAIT
    DEF POKE DOKE SCREEN LINES CLS WIDTH MONITOR SET RESET PRINT CONT LIST CLEAR CLOAD CSAVE NEW
    TAB TO FN SPC THEN NOT STEP + \\- * / \\(ha AND OR > = < SGN INT ABS USR FRE INP POS SQR RND LOG EXP
    COS SIN TAN ATN PEEK DEEK POINT LEN STR$ VAL ASC CHR$ LEFT$ RIGHT$ MID$""".split()
ERRORS = "NF SN RG OD FC OV OM UL BS DD /0 ID TM OS LS ST CN UF MO".split()
NOT_SHOWN = "Ok|[ \U0001FB00-\U0001FB3B]*"


class BasicManual(OnThePath, TerminalCase):
    def commands(self, body):
        for command, output in re.findall(r"^\$ (.*<<'EOF'\n(?s:.*?)^EOF|.*)\n((?:(?!\$ ).*\n)*)", body, re.M):
            self.assertEqual(self.sh(command), output)

    def shows(self, body):
        """Wait until these are the starts of lines that follow one another."""
        lines = ".*\n.*".join("│" + re.escape(line) for line in body.splitlines())
        self.until(lambda: re.search(lines, self.screen()), self.screen)

    def test_the_first_program(self):
        section = re.search(r"^\.Sh A FIRST PROGRAM\n(.*?)^\.Sh", TEXT, re.M | re.S)[1]
        steps = re.findall(r'^\.\\" (\w+) ?(.*)\n(?:\.Bd .*\n((?s:.*?))^\.Ed)?', section, re.M)
        self.assertEqual(sum(bool(body) for _, _, body in steps), section.count(".Bd "))
        self.start()
        for kind, words, body in steps:
            if kind == "type":
                self.keys("-l", "--", body.replace("\n", "\r"))
            elif kind == "keys":
                for name, _, times in (word.partition("*") for word in words.split()):
                    self.keys(*[name] * int(times or 1))
            elif kind == "sees":
                self.miss("NEXT I")
                self.see(words)
            elif kind == "shows":
                self.shows(body)
            elif kind == "prompt":
                self.keys("C-]")
                self.keys("-l", "--", body.replace("\n", "\r"))
                self.assertEqual(self.ended(), 0)
            else:
                self.assertEqual(kind, "kept")
                self.commands(body)

    def test_the_typed_examples(self):
        examples = [(kind, body) for kind, body in displays(PAGE) if body.startswith("> ")]
        self.assertGreater(len(examples), 50)
        for kind, body in examples:
            with self.subTest(body):
                typed = re.findall(r"^(?:>|.*?\?) (.*\n)", body, re.M)
                printed = self.nascom("--speed", "max", stdin="J\n\n" + "".join(typed) + kind.removeprefix("key "))
                lines = printed.stdout.replace("↑", "^").splitlines()
                self.assertEqual([line for line in lines[lines.index("Ok"):] if not re.fullmatch(NOT_SHOWN, line)],
                                 [line.removeprefix("> ") for line in body.splitlines()])

    def test_the_tape_example(self):
        [body] = [body for kind, body in displays(PAGE) if not kind and not body.startswith("> ")]
        self.assertIn("CSAVE", body)
        self.commands(body)

    def test_the_hunt_for_a_bug(self):
        first, second = [body for kind, body in displays(PAGE) if kind == "hunt"]
        self.commands(first + second)

    def test_every_keyword_has_an_entry(self):
        headings = " ".join(re.findall(r"^\.It (?:Oo )?Ic (.*)", TEXT, re.M)).split()
        self.assertEqual([word for word in KEYWORDS if word not in headings], [])

    def test_every_error_has_an_entry_with_an_example(self):
        entries = re.findall(r"^\.It Er (..)\n(?:(?!\.It ).*\n)*?\?\1 Error", TEXT, re.M)
        self.assertCountEqual(entries, ERRORS)
