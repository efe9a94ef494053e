"""C by line, and its variables: from a sample's .cdb, and from whichever sdcc is installed."""
import re
import shutil
import subprocess
import unittest

from harness import ROOT, Case

SAMPLE = ROOT / "test" / "samples" / "c"

GLOBALS = r"""own = 1
tiny = -5
byte = 200
small = -30000
wide = 60000
big = -2000000000
bigger = 4000000000
biggest = -5000000000
truth = 1
ratio = 0.1
grid = {{1, 2, 3}, {4, 5, -6}}
text = "A\"B\n"
blank = {0 <40 times>}
flags = {a = 5, b = -3, c = 1000}
word = {whole = 16909060, bytes = {4, 3, 2, 1}}
nodes = {{next = (nodes+A), name = "ADA", score = 30}, {next = 0, name = "BOB", score = 10}}
greeting = () "HELLO"
action = (calls)"""


def place(file, text):
    lines = (SAMPLE / file).read_text().splitlines()
    return f"{file}:{1 + next(i for i, line in enumerate(lines) if text in line)}"


class Program(Case):
    def setUp(self):
        super().setUp()
        for name in "crt0.s", "types.c", "calls.c", "types.ihx", "types.cdb":
            shutil.copyfile(SAMPLE / name, self.dir / name)

    def debug(self, *commands, status=0):
        return self.batch(*commands, args=["--run=1000", "types.ihx"], status=status)

    def values(self, *commands):
        return re.findall(r"^\S+ = .*", self.debug(*commands), re.M)

    def check_globals(self):
        shown = "\n".join(self.values("until main", "vars"))
        for decimal, digits in re.findall(r"(\d+) \((\w{4})", shown):
            self.assertEqual(int(decimal), int(digits, 16))
        self.assertEqual(re.sub(r"\d+ \(\w{4} ?", "(", shown), GLOBALS)

    def check_locals(self):
        """Each value that is shown as sure is the one that the program prints, and over half are."""
        screen = self.debug("run 0.5", "screen").replace("\n", "")
        printed = [int(word, 16) for word in re.findall(r"\b[0-9A-F]{4}\b", screen.split("E1000")[1])]
        self.assertEqual(len(printed), 22)
        lines = (SAMPLE / "calls.c").read_text().splitlines()
        breaks = [f"break calls.c:{i + 1}" for i, line in enumerate(lines) if re.match(r" +show\(", line)]
        stops = self.debug(*breaks, *["continue", "vars"] * len(printed)).split("PC=")[1:]
        sure = 0
        for stop, value in zip(stops, printed):
            name = re.search(r"show\((\w+)", stop)  # sdcc loses a line now and then, and the stop is at the next
            shown = re.search(rf"^{name[1]} = (.*)", stop, re.M)[1] if name else "<lost>"
            if "<" not in shown:
                self.assertEqual(shown, str(value), stop)
                sure += 1
        self.assertGreaterEqual(sure, 12)


class Sample(Program):
    def test_a_global_of_each_type(self):
        self.check_globals()

    def test_locals_are_what_the_program_prints(self):
        self.check_locals()

    def test_parts_and_statics_by_name(self):
        self.assertEqual(self.values("until main", "vars *greeting nodes[0].next->name grid[1][2] calls:own calls"),
                         ["*greeting = 72", 'nodes[0].next->name = "BOB"', "grid[1][2] = -6", "calls:own = 7",
                          "calls = 40"])

    def test_names_that_mean_nothing_are_refused(self):
        for name, cause in (("nobody", "no variable of that name"), ("depth", "local of some other function"),
                            ("grid[2]", "last element is 1"), ("tiny.x", "neither a struct"),
                            ("*tiny", "neither an array"), ("flags.z", "no member called z"),
                            ("grid[1", "expected .MEMBER")):
            self.assertRegex(self.debug("until main", f"vars {name}", status=1), f"{re.escape(name)}: .*{cause}")
        self.assertIn("it could be types:own or calls:own", self.debug("vars own", status=1))
        self.assertIn("load the .cdb", self.batch("vars", status=1))

    def test_a_function_s_name_means_its_first_statement(self):
        self.assertIn(place("calls.c", "sum = a + b") + ":", self.debug("break deep", "continue"))
        self.assertIn(place("calls.c", "int deep(") + ":", self.debug("break deep+0", "continue"))

    def test_parameters_from_the_first_instruction_and_locals_once_there_is_room(self):
        for steps in range(5):
            shown = self.values("until deep+0", *["step"] * steps, "vars a b depth")
            self.assertEqual(shown, ["a = 1", "b = 2", "depth = 2"])
        self.assertIn("no room for it", self.values("until deep+0", "vars sum")[0])

    def test_nothing_wrong_is_shown_on_the_way_out(self):
        shown = self.values("until " + place("calls.c", "show(last)"), "next line", *["vars last", "step"] * 5)
        self.assertEqual(set(shown), {"last = 8", "last = <not known: the function is returning>"})

    def test_a_call_that_returned_by_a_jump_is_over(self):
        calls = re.findall(r"^#\d \S+ _?(?:\w+\.)?([a-z]+)", self.debug("until roomy", "where"), re.M)
        self.assertEqual(calls, ["roomy", "calls", "main"])

    def test_every_way_out_of_a_function_that_returns_by_a_jump_ends_in_its_caller(self):
        for way, text in (("finish", "show(own)"), ("until 0", "show(own)"), ("next line 4", "show(own)"),
                          ("reverse finish", "roomy(1234")):
            stops = re.findall(r"^(calls.c:\d+): ", self.debug("reverse on", "until roomy", way), re.M)
            self.assertEqual(stops[-1], place("calls.c", text), way)

    def test_going_back_over_such_a_function(self):
        stops = self.debug("reverse on", "until " + place("calls.c", "show(own)"), "reverse next line")
        self.assertIn(place("calls.c", "roomy(1234") + ":", stops.splitlines()[-1])
        stops = self.debug("reverse on", "until " + place("calls.c", "show(own)"), "reverse next")
        self.assertIn("CALL", stops.splitlines()[-2])

    def test_a_watchpoint_covers_the_whole_of_a_variable(self):
        self.assertRegex(self.debug("until main", "watch nodes[1].score", "continue"), "write 01 to .* .was 00")
        start, end = re.search(r"on (\w+)-(\w+)", self.debug("watch grid")).groups()
        self.assertEqual(int(end, 16) - int(start, 16), 11)

    def test_a_damaged_declaration_is_refused_by_its_row(self):
        rows = (SAMPLE / "types.cdb").read_text().splitlines()
        for damaged, cause in (("S:G$x$0_0$0({99999}SI:S),E,0,0", "a size"),
                               ("S:G$x$0_0$0({2}SI:S),R,0,0,[q]", "one of the Z80's"),
                               ("S:G$x$0_0$0({2}" + "DG," * 13 + "SI:S),E,0,0", "a type of at most 12"),
                               ("T:Fm$s[({0}S:S$a$0_0$0({1}SB9$1:U),Z,0,0)]", "a bit field")):
            self.file("bad.cdb", "\n".join(rows[:5] + [damaged] + rows[5:]))
            self.assertIn(f"bad.cdb:6: expected {cause}", self.batch("load bad.cdb", status=1))


@unittest.skipUnless(shutil.which("sdcc"), "sdcc is not installed")
class Compiled(Program):
    def test_with_each_option(self):
        for options in [], ["--fomit-frame-pointer"], ["--opt-code-size"], ["--no-peep", "--reserve-regs-iy"]:
            with self.subTest(options):
                subprocess.run([SAMPLE / "build.sh", *options], cwd=self.dir, check=True)
                self.check_globals()
                self.check_locals()

    def test_parameters_on_the_stack_with_no_frame_and_one_that_is_assigned(self):
        self.file("calls.c", """int sink = 1;
            int plain(int v) __sdcccall(0) {
                sink += v;
                return v * 3;
            }
            void changed(int v) __sdcccall(0) {
                v = plain(9);
                sink += v;
            }
            void calls(void) { changed(44); }
            """)
        subprocess.run([SAMPLE / "build.sh"], cwd=self.dir, check=True)
        shown = self.values("until plain", *["vars v", "step"] * 12)
        self.assertEqual({value for value in shown if "<" not in value}, {"v = 9"})
        self.assertRegex(self.values("break calls.c:8", "continue", "vars v")[0], "^v = (27$|.*<)")

    def test_a_function_on_one_line_stops_before_its_statement(self):
        self.file("one.c", "int total;\nvoid other(void)\n{\n}\nvoid mark(void) { total = 7; }\n"
                           "void main(void)\n{\n mark();\n for (;;);\n}\n")
        subprocess.run("sdcc -mz80 --debug --no-std-crt0 --code-loc 0x1000 --data-loc 0x2000 one.c".split(),
                       cwd=self.dir, check=True, capture_output=True)
        self.assertIn("total = 0\n", self.batch("until mark", "vars total", args=["--run=main", "one.ihx"]))
