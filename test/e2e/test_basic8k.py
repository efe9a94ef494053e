"""The built-in BASIC: against recorded sessions, against the host's arithmetic, and under abuse."""
import math
import operator
import re
import sys
from fractions import Fraction
from random import Random

from harness import ROOT, Case

sys.path.append(str(ROOT / "test" / "basic"))
import generate  # noqa: E402
from compare import first_difference  # noqa: E402

CASES = ROOT / "test" / "basic" / "cases"
ARRAY_MARKS = b"\xd2" * 4


def pack(value):
    """The four bytes of a number, cut to 24 bits."""
    if value == 0:
        return bytes(4)
    mantissa, exponent = math.frexp(abs(value))
    return (int(mantissa * 2 ** 24) & 0x7FFFFF | (value < 0) << 23 | (exponent + 128) << 24).to_bytes(4, "little")


def unpack(data):
    bits = int.from_bytes(data, "little")
    size = math.ldexp(bits & 0x7FFFFF | 0x800000, data[3] - 128 - 24) if data[3] else 0.0
    return -size if bits & 0x800000 else size


def array_tape(values):
    data = b"".join(map(pack, values))
    return ARRAY_MARKS + data + (sum(data) & 0xFFFF).to_bytes(2, "little")


def last_bits_out(got, want):
    """The error, in units of the last of the true result's 24 bits."""
    if want == 0:
        return math.inf if got else 0
    return abs(Fraction(got) - Fraction(want)) / Fraction(2) ** (math.frexp(want)[1] - 24)


def numbers(random, count, low, high, signs=(1, -1)):
    """Numbers from 2 ** low to 2 ** high, many of them with long runs of like bits."""
    def mantissa():
        run = 1 << random.randrange(23)
        return random.choice([random.getrandbits(23), random.getrandbits(23), run - 1, 2 ** 23 - run]) / 2 ** 23 + 1

    return [random.choice(signs) * math.ldexp(mantissa(), random.randrange(low, high)) for _ in range(count)]


def keys(*lines):
    """The monitor command that types these lines."""
    return 'type "' + "".join(line.replace('"', '\\"') + "\\r" for line in lines) + '"'


class Basic(Case):
    def session(self, lines, *args, size="32767"):
        """Start BASIC, type the lines, and return what it shows after its first Ok."""
        shown = self.nascom("--rom", "basic8k", "--speed", "max", *args,
                            stdin="\n".join(["J", size, *lines, ""])).stdout.splitlines()
        return shown[shown.index("Ok") + 1:]

    def script(self, *commands, args=()):
        """Start BASIC, and run monitor commands."""
        return self.batch(keys("J", "32767"), 'wait "Ok"', *commands, args=["--rom", "basic8k", *args])


class RecordedSessions(Basic):
    """Each NAME.out is what ROM BASIC showed for NAME.bas."""

    def check(self, name, *args):
        shown, deck = [], []
        for part, typed in enumerate((CASES / f"{name}.bas").read_text("utf-8").split("REM REWIND\n")):
            tape = f"{name}{part}.cas"
            shown += self.session(typed.splitlines(), *args, *deck, "--record", tape)
            deck = ["--tape", tape]
        shown = [re.sub(r"^(-- )?NAS-SYS.*", "NAS-SYS", line) for line in shown]
        want = (CASES / f"{name}.out").read_text("utf-8").splitlines()
        if first_difference(want, shown) is not None:
            self.assertEqual(shown, want, name)

    def test_every_case(self):
        names = sorted(path.stem for path in CASES.glob("*.bas"))
        self.assertEqual(len(names), 43)
        for name in names:
            self.check(name)

    def test_on_sys1(self):
        for name in "input", "screen", "stop-cont", "tape-arrays", "tape-program":
            self.check(name, "--rom", "sys1")

    def test_on_a_nascom_1(self):
        for name in "branches", "screen", "tape-program":
            self.check(name, "--model", "nascom1", "--ram", "32")


class Arithmetic(Basic):
    """Operands and results go by tape, as arrays, so that no decimal conversion comes between."""

    COUNT = 400

    def setUp(self):
        super().setUp()
        self.random = Random(1)

    def numbers(self, low, high, **options):
        return numbers(self.random, self.COUNT, low, high, **options)

    def work_out(self, expression, xs, ys=None):
        """The values of an expression in X and Y."""
        self.file("in.cas", array_tape(xs) + array_tape(ys or xs))
        (self.dir / "out.cas").unlink(missing_ok=True)
        shown = self.session([f"10 N={len(xs) - 1}:DIM X(N),Y(N):CLOAD*X:CLOAD*Y", "20 FOR I=0 TO N:X=X(I):Y=Y(I)",
                              f"30 X(I)={expression}", "40 NEXT:CSAVE*X", "RUN"],
                             "--tape", "in.cas", "--record", "out.cas")
        self.assertEqual(shown[-2:], ["RUN", "Ok"])
        data = (self.dir / "out.cas").read_bytes()[len(ARRAY_MARKS):-2]
        self.assertEqual(len(data), 4 * len(xs))
        return [unpack(data[at:at + 4]) for at in range(0, len(data), 4)]

    def within(self, bound, expression, function, xs, ys=None):
        """Check that no result is more than so many units of its last bit out."""
        operands = zip(xs, ys) if ys else zip(xs)
        error, where = max((last_bits_out(got, function(*each)), each)
                           for got, each in zip(self.work_out(expression, xs, ys), operands))
        self.assertLessEqual(float(error), bound, f"{expression} of {where}")

    def test_operators(self):
        for sign, function in ("+", operator.add), ("-", operator.sub), ("*", operator.mul), ("/", operator.truediv):
            for spread in 2, 16, 60:
                self.within(0.51, f"X{sign}Y", lambda x, y: function(Fraction(x), Fraction(y)),
                            self.numbers(-spread, spread), self.numbers(-spread, spread))

    def test_relations_and_int_are_exact(self):
        xs = self.numbers(-3, 40) + [0, 0, 0, 1e38, 3]
        ys = [self.random.choice([x, -x, y]) for x, y in zip(xs, self.numbers(-3, 40))] + [0, 1, -1, -1e38, 0]
        self.assertEqual(self.work_out("(X<Y)-(X>Y)", xs, ys), [(x > y) - (x < y) for x, y in zip(xs, ys)])
        self.within(0, "INT(X)", math.floor, self.numbers(-5, 40))

    def test_functions(self):
        positive = {"signs": [1]}
        self.within(1, "SQR(X)", math.sqrt, self.numbers(-127, 127, **positive))
        self.within(1, "LOG(X)", math.log, self.numbers(-2, 2, **positive) + self.numbers(-127, 127, **positive))
        self.within(1, "EXP(X)", math.exp, self.numbers(-10, 4))
        self.within(1.5, "EXP(X)", math.exp, [x for x in self.numbers(4, 7) if abs(x) < 87])
        self.within(1, "ATN(X)", math.atan, self.numbers(-3, 3) + self.numbers(-100, 100))
        for name, function in ("SIN", math.sin), ("COS", math.cos), ("TAN", math.tan):
            self.within(1, f"{name}(X)", function, self.numbers(-8, 10))
        self.within(1.5, "X^Y", math.pow, self.numbers(-7, 7, **positive), self.numbers(-4, 4))

    def test_whole_powers_and_roots_are_exact(self):
        pairs = [(x, y) for x in range(-60, 61) for y in range(1, 24) if abs(x) > 1 and abs(x ** y) <= 2 ** 24]
        self.within(0, "X^Y", pow, *zip(*pairs))
        self.within(0, "SQR(X)", math.isqrt, [n * n for n in self.random.sample(range(4097), self.COUNT)])

    def test_printing_gives_the_nearest_six_figures(self):
        xs = self.numbers(-120, 120) + self.numbers(-8, 22)
        self.file("in.cas", array_tape(xs))
        shown = self.session([f"N={len(xs) - 1}:DIM X(N):CLOAD*X", "FOR I=0 TO N:?X(I):NEXT"], "--tape", "in.cas")
        self.assertEqual(len(shown[3:-1]), len(xs))
        for x, text in zip(xs, shown[3:-1]):
            self.assertLessEqual(abs(float(text) - x), 0.52 * 10 ** (math.floor(math.log10(abs(x))) - 5), text)


class Abuse(Basic):
    def test_the_heap_survives_churn(self):
        """The program and this model make the same changes, in a heap that is always nearly full."""
        for seed in 1, 2, 3:
            state, strings, held = seed, [""] * 12, ""

            def draw(limit):
                nonlocal state
                state = (state * 75 + 74) % 65537
                return state % limit

            for _ in range(250):
                i, j, k, way = draw(12), draw(12), draw(9), draw(5)
                strings[i] = [strings[j], strings[j][k:] + chr(65 + i) + held[:k], "TEXT",
                              f" {k}" + (strings[j] + strings[i])[-k - 1:], ""][way][:14]
                if way == 1:
                    held = strings[i]
            shown = self.session([
                f"1 CLEAR 260:DIM A$(3,2),N(3),B$(1):S={seed}:GOTO 10", "2 S=S*75+74:S=S-INT(S/65537)*65537",
                "3 R=S-INT(S/L)*L:RETURN", "10 DEF FNM(X)=INT(X/4):FOR N=1 TO 250",
                "11 L=12:GOSUB 2:I=R:GOSUB 2:J=R", "12 L=9:GOSUB 2:K=R:L=5:GOSUB 2",
                "13 B$(1)=A$(J AND 3,FNM(J))", "14 ON R+1 GOSUB 30,40,50,60,70",
                "15 A$(I AND 3,FNM(I))=LEFT$(T$,14)", "16 IF R=1 THEN H$=LEFT$(T$,14)",
                '17 T$="":B$(1)="":NEXT:FOR I=0 TO 11', '18 ?"["A$(I AND 3,FNM(I))"]":NEXT', '19 ?FRE(""):END',
                "30 T$=B$(1):RETURN", "40 T$=MID$(B$(1),K+1)+(CHR$(65+I)+LEFT$(H$,K))", "41 RETURN",
                '50 T$="TEXT":RETURN', "60 T$=A$(I AND 3,FNM(I))", "61 T$=STR$(K)+RIGHT$(B$(1)+T$,K+1):RETURN",
                '70 T$="":RETURN', "RUN"])
            self.assertEqual(shown[shown.index("RUN") + 1:],
                             [*(f"[{text}]" for text in strings), f" {260 - len(''.join(strings) + held)}", "Ok"])

    def test_random_lines_leave_it_working(self):
        random = Random(1)
        lines = [line for _ in range(8) for line in generate.nonsense(random, generate.UNSAFE)]
        lines += ["".join(chr(random.randrange(32, 127)) for _ in range(random.randrange(47))) for _ in range(150)]
        for size in "32767", "4700":
            shown = self.session([*lines, "NEW", "CLEAR 20", '10 A$="AL"+"IVE":?A$;6*7', "RUN"], size=size)
            self.assertEqual(shown[-2:], ["ALIVE 42", "Ok"])
            self.assertGreater(shown.count("?SN Error"), 100)

    def test_random_programs_leave_it_working(self):
        lines = [line for seed in range(8) for line in generate.program(Random(seed))]
        shown = self.session([*lines, "?6*7"])
        self.assertEqual(shown[-2:], [" 42", "Ok"])
        self.assertEqual(shown.count("RUN"), 8)

    def test_a_line_that_does_not_fit_leaves_the_program_whole(self):
        lines = [f"{number} REM {'X' * 30}" for number in range(1, 9)]
        shown = self.session([*lines, "1 REM " + "Y" * 40, "2", "LINES 99", "LIST"], size="4700")
        kept = [line for at, line in enumerate(lines) if shown[shown.index(line) + 1] != "?OM Error" and at != 1]
        self.assertIn(len(kept), range(3, 7))
        self.assertEqual(shown[shown.index("LIST") + 2:], [*kept, "Ok"])

    def test_the_stack_never_reaches_the_arrays(self):
        """The deepest statements run at every depth up to the last, with a terminal's drivers on top."""
        for size, statement in enumerate(["?1E9;", "?-TAN(1)^2;", "A$=STR$(1)", "FOR I=1 TO 2", "?"]):
            shown = self.session(["MONITOR", "X0", "Z", "1 DIM A(0):A(0)=1/3:WIDTH 3", f"2 {statement}:GOSUB 2", "RUN",
                                  "WIDTH 47:?A(0)=1/3"], "--rom", "sys1", size=str(4600 + size))
            self.assertIn("?OMErrorin2", "".join(shown).replace(" ", ""))
            self.assertEqual(shown[-2:], ["-1", "Ok"])

    def test_deep_brackets_run_out_of_memory_safely(self):
        shown = self.session(["A=7", "?" + "(" * 22 + "1" + ")" * 22, "?A"], size="4540")
        self.assertEqual(shown[3:], ["?OM Error", "Ok", "?A", " 7", "Ok"])


class Surroundings(Basic):
    """What the emulator, the monitor and other software rely on."""

    def test_the_workspace_says_what_it_is_doing(self):
        shown = self.script("mem 1000 3", "mem 105C 2", keys("300 GOTO 300", "RUN"), "run 0.5", "mem 105C 2")
        self.assertRegex(shown, r"1000: C3 AE E0 .*\n105C: FF FF .*\n105C: 2C 01 ")

    def test_a_reset_jump_starts_the_monitor_too(self):
        shown = self.batch('wait "size"', keys("", "?6*7"), 'wait " 42"', "screen",
                           args=["--rom", "basic8k", "--boot", "E000"])
        self.assertIn("52931 Bytes free", shown)

    def test_a_warm_start_with_no_workspace_is_a_cold_one(self):
        self.assertIn("Memory size?", self.batch(keys("Z"), "run 0.5", "screen", args=["--rom", "basic8k"]))

    def test_a_bad_size_is_asked_for_again(self):
        shown = self.session(["4400", "60000", "70000", "20000", "?FRE(0)"], size="X")
        self.assertEqual(shown, ["?FRE(0)", " 15586", "Ok"])

    def test_memory_below_the_workspace_is_left_alone(self):
        mark = self.file("mark.bin", b"\xa5" * 0x380)
        self.batch('wait "NAS-SYS"', f"load {mark} C80", keys("J", "", '10 A$=STR$(SIN(1))+"X":?A$', "RUN", "?1/0"),
                   'wait "/0 Error"', "save after.bin C80 1000", args=["--rom", "basic8k"])
        self.assertEqual((self.dir / "after.bin").read_bytes(), b"\xa5" * 0x380)

    def test_a_long_line_put_in_memory_runs_and_lists(self):
        tokens = b"A\xb4A\xac1:" * 60 + b"\x9eA\0"
        end = 0x10FA + 4 + len(tokens)
        self.file("line.bin", end.to_bytes(2, "little") + b"\x0a\0" + tokens + b"\0\0")
        shown = self.script("load line.bin 10FA", "poke 10D6 " + ((end + 2).to_bytes(2, "little") * 3).hex(" "),
                            keys("5 A=100", "RUN", "LIST 10"), "run 1", "screen")
        self.assertIn("RUN 160OkLIST 1010 " + "A=A+1:" * 60 + "PRINTAOk", shown.replace("\n", ""))

    def test_escape_pauses_and_a_second_breaks(self):
        shown = self.script(keys("10 I=I+1:DOKE 3200,I:GOTO 10", "RUN"), "run 0.5", r'type "\e"', "run 0.5",
                            "mem C80 2", "run 0.5", "mem C80 2", 'type "A"', "run 0.5", "mem C80 2",
                            r'type "\e\e"', 'wait "Break in 10"', keys("CONT"), "run 0.5", "mem 105C 2").splitlines()
        self.assertEqual(shown[0], shown[1])
        self.assertNotEqual(shown[1], shown[2])
        self.assertRegex(shown[3], "^105C: 0A 00")

    def test_the_nmi_button_pauses_too(self):
        self.assertIn("Break in 10", self.script(keys("10 GOTO 10", "RUN"), "run 0.5", "nmi", "run 0.5",
                                                 r'type "\e"', "run 0.5", "screen"))

    def test_escape_breaks_off_input_and_cont_asks_again(self):
        shown = self.session(['10 INPUT "N";A:?A', "RUN", "12\x1bCONT", "45\b6_7@89"])
        self.assertEqual(shown[2:], ["N? 12", "Break in 10", "Ok", "CONT", "N? 46_7@", "89", " 89", "Ok"])

    def test_escape_breaks_off_a_search_of_the_tape(self):
        shown = self.script(keys("CLOAD"), "run 0.5", "mem C00 1", r'type "\e\e"', 'wait "Break"', "mem C00 1")
        self.assertRegex(shown, r"0C00: 10 .*\n0C00: 00 ")

    def test_a_listed_line_can_be_edited_on_the_screen(self):
        self.assertIn("RUN\n 15\n", self.script(keys("10 PRINT 12", "LIST", r"\x13\x13" + r"\x12" * 10 + "5",
                                                     r"\fRUN"), "run 0.5", "screen"))

    def test_graphics_between_quotes_are_listed_as_themselves(self):
        self.assertEqual(self.session(['10 ?"\U0001FB00\u2588"', "LIST"])[3], '10 PRINT"\U0001FB00\u2588"')

    def test_a_terminal_may_send_72_characters(self):
        text = "ABCDEFGHI" * 7
        shown = self.script(keys("MONITOR", "X0", "Z", f'10 A$="{text}YZ..', "RUN", "?LEN(A$);RIGHT$(A$,3)"),
                            "run 0.5", "screen")
        self.assertIn(" 65 IYZ\n", shown)

    def test_a_disk_system_can_run_a_program_over_any_workspace(self):
        """As NAS-DOS does, with the bytes that have no agreed meaning scrambled."""
        scrambled = "poke 1006 " + Random(1).randbytes(0x3B).hex(" ")
        run = self.assemble("ld hl,line\n jp 0E411h\nline: defb 0,89h,0", 0xC80)
        shown = self.script(keys("10 A=SQR(49):?A;RND(1)<1", "MONITOR"), scrambled, run, keys("EC80"), "run 0.5",
                            "screen")
        self.assertIn("EC80\n 7 -1\nOk", shown)

    def test_input_and_rnd_work_over_a_workspace_that_has_zeros_for_them(self):
        """Release 1.1 left those, and NAS-DOS keeps them with a program."""
        shown = self.script("poke 1006 0 0 0 0", "poke 104E 0 0 0", keys("10 INPUT A:?A;RND(1)>.01", "RUN", "7"),
                            "run 0.5", "screen")
        self.assertIn("? 7\n 7 -1\n", shown)

    def test_the_first_random_numbers_are_like_any_others(self):
        shown = self.session(["FOR I=1 TO 60:?INT(RND(1)*6):NEXT"])
        throws = [int(line) for line in shown[1:-1]]
        self.assertGreater(len(set(throws[:4])), 2)
        self.assertTrue(all(4 <= throws.count(face) <= 17 for face in range(6)), throws)

    def test_a_seed_gives_the_sequence_that_it_did_in_release_1_1(self):
        self.assertEqual(self.session(["?RND(-7);RND(1);RND(1)"])[1], " .542907  .0698154  .0824717")

    def test_a_driver_finds_its_registers_as_it_left_them(self):
        """This one counts in IY the characters that are printed, and USR reads the count."""
        code = self.assemble("inc iy\n ret\n push iy\n pop bc\n ld a,b\n ld b,c\n jp 0F0F2h", 0xC80)
        shown = self.script(code, "poke C78 80 0C", keys("MONITOR", "U", "Z", "DOKE 4100,3203",
                                                         'A=USR(0):?"ABCDE";:?USR(0)-A'), "run 0.5", "screen")
        self.assertIn("ABCDE 5\n", shown)

    def test_a_usr_routine_can_read_on_in_the_statement(self):
        """As NAS-DOS does. This one steps over a comma, and returns the character after it."""
        routine = self.assemble("pop de\n pop hl\n inc hl\n ld b,(hl)\n inc hl\n push hl\n push de\n"
                                "ld iy,0\n xor a\n jp 0F0F2h", 0xC80)
        self.assertIn(" 81  5\n", self.script(routine, keys("DOKE 4100,3200:A=USR(0) ,Q:?A;5"), "run 0.5", "screen"))
