"""list, where, until, stepping by line both ways, and breakpoints that follow their lines."""
import re
import subprocess

from harness import NASCOM, Case

MAIN = """\
\torg 1000h
twice\tmacro
\tinc c
\tinc c
\tendm

start:\tld sp,3000h
\tld b,3
spin:\tdjnz spin
\ttwice
\tcall outer
\trst 28h
\tdefb "HI",0
\tld hl,2000h
\tld de,2001h
\tld bc,9
\tldir
done:\tjr done
\tinclude "lib.asm"
"""

LIBRARY = """\
outer:\tpush bc
\tcall inner
\tpop bc
\tret
inner:\tinc d ; \x1b[31m
\tret
"""


class ByLine(Case):
    def setUp(self):
        super().setUp()
        self.build(MAIN)

    def build(self, source):
        self.file("main.asm", source)
        self.file("lib.asm", LIBRARY)
        listing = subprocess.run(["pasmo", "-d", "--hex", "main.asm", "main.hex"], cwd=self.dir, check=True,
                                 capture_output=True).stdout
        self.file("main.lst", listing)

    def debug(self, *commands, status=0):
        return self.batch("reverse on", *commands, args=["--run", "main.hex", "main.lst"], status=status)

    def stops(self, *commands):
        return re.findall(r"^(\w+\.asm:\d+): ", self.debug(*commands), re.M)


class Stepping(ByLine):
    INTO = ["main.asm:8", "main.asm:9", "main.asm:10", "main.asm:11", "lib.asm:1", "lib.asm:2", "lib.asm:5",
            "lib.asm:6", "lib.asm:3", "lib.asm:4", "main.asm:12", "main.asm:14"]
    OVER = [place for place in INTO if place.startswith("main")]

    def test_a_stop_shows_its_line(self):
        self.assertEqual(self.debug("step line"), "PC=1003  LD B,03H\nmain.asm:8: \tld b,3\n")

    def test_a_listing_beside_the_program_serves_from_the_first_command(self):
        self.assertIn("main.asm:8: \tld b,3", self.batch("step line", args=["--run", "main.hex"]))

    def test_into_and_over_calls(self):
        self.assertEqual(self.stops(*["step line"] * len(self.INTO)), self.INTO)
        self.assertEqual(self.stops(*["next line"] * len(self.OVER)), self.OVER)
        self.assertEqual(self.stops("step line 7", "next line 3"), ["lib.asm:5", "lib.asm:4"])

    def test_going_back_stops_at_the_very_moments_that_going_forward_did(self):
        for word, count in ("step", len(self.INTO)), ("next", len(self.OVER)):
            there = [f"{word} line", "print T"] * count
            back = [f"reverse {word} line", "print T"] * (count - 1)
            times = re.findall(r"^[0-9A-F]+ (\d+)$", self.debug(*there, *back), re.M)
            self.assertEqual(times, times[::-1])

    def test_reverse_next_goes_over_a_call_inline_text_and_a_repeat(self):
        self.assertEqual(self.stops("until done", *["reverse next"] * 6)[1:],
                         [f"main.asm:{line}" for line in (17, 16, 15, 14, 12, 11)])
        self.debug("until done", "reverse next", "assert BC == 9")

    def test_a_routine_that_pops_its_return_address_is_still_gone_over(self):
        self.build(" org 1000h\n ld sp,3000h\n call say\n defb 1,2,0\n ld hl,done\n jp (hl)\ndone: jr done\n"
                   "say: pop hl\nmore: call put\n inc hl\n or a\n jr nz,more\n jp (hl)\nput: ld a,(hl)\n ret\n")
        for back in "reverse next line", "reverse next":
            self.assertEqual(self.stops(*["next line"] * 4, *[back] * 3),
                             [f"main.asm:{line}" for line in (3, 5, 6, 7, 6, 5, 3)])

    def test_reverse_finish_goes_to_the_call(self):
        self.assertEqual(self.stops("until inner", "reverse finish", "reverse finish"),
                         ["lib.asm:5", "lib.asm:2", "main.asm:11"])
        self.assertIn("nothing has called", self.debug("step", "reverse finish", status=1))

    def test_until_ends_with_the_routine(self):
        self.assertEqual(self.stops("until lib.asm:5", "until done"), ["lib.asm:5", "lib.asm:3"])

    def test_until_ends_with_a_routine_that_returns_past_its_text(self):
        for stack in "3000h", "0":
            self.build(f" org 1000h\n ld sp,{stack}\n call skip\n defb 1\n call plain\ndone: jr done\n"
                       "skip: ex (sp),hl\n inc hl\n ex (sp),hl\nplain: ret\nnever: ret\n")
            self.assertEqual(self.stops("step 2", "until never", "step", "until never"),
                             [f"main.asm:{line}" for line in (7, 5, 10, 6)])

    def test_a_line_that_never_ends_fails(self):
        self.assertIn("no other line was reached", self.debug("until done", "step line", status=1))

    def test_with_no_lines_it_says_so(self):
        for command in "step line", "list", "break main.asm:3":
            self.assertIn("no lines are known", self.batch(command, status=1))


class Showing(ByLine):
    def test_list(self):
        self.assertEqual(self.debug("list main.asm:6 2"), "6\t\n7\tstart:\tld sp,3000h\n")
        self.assertEqual([line.split("\t")[0] for line in self.debug("list").splitlines()],
                         [str(number) for number in range(2, 12)])
        self.assertIn("the file ends", self.debug("list main.asm:99", status=1))

    def test_source_steers_no_terminal(self):
        self.assertEqual(self.debug("list inner 1"), "5\tinner:\tinc d ; ?[31m\n")

    def test_where(self):
        self.assertEqual(self.debug("until inner", "where").splitlines()[2:],
                         ["#0 lib.asm:5 inner", "#1 lib.asm:2 outer+1", "#2 main.asm:11 spin+4"])

    def test_where_names_a_line_by_no_label_that_comes_after_it(self):
        self.build(" org 1000h\nstart: ld sp,3000h\n call rest\nloop: jr loop\nrest: halt\ncount: defb 0\n")
        self.assertEqual(self.debug("run 0.1", "where"), "#0 main.asm:5 rest\n#1 main.asm:3 start+3\n")

    def test_a_file_goes_by_any_end_of_its_path_that_is_its_alone(self):
        self.assertEqual(self.debug("list b.asm:1 1"), "1\touter:\tpush bc\n")
        self.assertIn("could be any of", self.debug("list asm:1", status=1))
        self.assertIn("only of main.asm, lib.asm", self.debug("list other.asm:1", status=1))

    def test_lines_and_expressions_are_addresses(self):
        self.assertIn("1003: 06", self.debug("mem main.asm:8 1"))
        self.assertIn("100C: EF", self.debug("until outer", "mem {SP} 1", "assert PC == lib.asm:1"))

    def test_a_line_may_stand_anywhere_in_an_expression(self):
        self.debug("assert [main.asm:8]==6&&main.asm:9-main.asm:8==2", "assert (1 ? main.asm:8 : lib.asm:1) == 1003",
                   "assert (0?2:3) == 3 && (1 ? A:3) == A && (1?spin:3) == spin")
        self.assertIn("1004: 03", self.debug("mem main.asm:8+1 1"))
        self.assertIn("lib.asm:9: there is no code", self.debug("break if PC == lib.asm:9", status=1))

    def test_a_file_goes_by_any_other_path_to_it(self):
        for path in "./lib.asm", self.dir / "lib.asm":
            self.assertEqual(self.debug(f"list {path}:1 1"), "1\touter:\tpush bc\n")
        self.assertIn("there is no such line", self.debug("list lib.asm:99999999999", status=1))


class Points(ByLine):
    def test_a_line_that_is_included_twice_stops_at_both(self):
        self.file("once.asm", " inc a\n inc b\n")
        self.build(' org 1000h\n include "once.asm"\n include "once.asm"\n halt\n')
        self.assertEqual(re.findall(r"at (\w+), once.asm:2", self.debug("break once.asm:2", "continue", "continue")),
                         ["1001", "1001", "1003"])

    def test_a_line_with_no_code_stands_for_the_next(self):
        self.assertEqual(self.debug("break main.asm:6"), "Breakpoint 1 at 1000 start, main.asm:7\n")
        self.assertIn("no code at that line", self.debug("break lib.asm:7", status=1))

    def test_disable_and_enable(self):
        self.assertEqual(self.stops("break inner", "break done", "disable 1", "continue", "enable 1",
                                    "reverse continue"), ["main.asm:18", "lib.asm:5"])
        self.assertIn("; disabled", self.debug("watch 2001", "disable", "break", "run 1", "assert PC == done"))
        self.assertIn("nothing has the number 4", self.debug("enable 4", status=1))

    def after_edit(self, source, *points):
        """Set the points, have the program rebuilt from other source, and return what is then said."""
        prompt = self.prompt("main.lst", *[word for point in points for word in ("-e", point)])
        self.build(source)
        return prompt.communicate("symbols main.lst\nbreak\n", timeout=60)[0]

    def prompt(self, *args):
        prompt = subprocess.Popen([NASCOM, "--display", "none", "--paused", *args, "-e", "save ready.bin 0 1"],
                                  cwd=self.dir, env=self.env, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT, encoding="utf-8")
        self.until((self.dir / "ready.bin").exists)
        return prompt

    def test_points_follow_their_labels_and_lines(self):
        said = self.after_edit(MAIN.replace("\tld b,3\n", "\tnop\n\tnop\n\tld b,3\n").replace("ld bc,9", "ld bc,8"),
                               "break main.asm:11", "break main.asm:16", "break spin+2", "break 1003")
        for expected in "1 at 100B, main.asm:13", "2 at 1018, main.asm:18", "3 at 1009", "4 at 1003":
            self.assertIn("Breakpoint " + expected, said)

    def test_a_watchpoint_follows_its_line(self):
        said = self.after_edit(MAIN.replace("\tld b,3\n", "\tnop\n\tld b,3\n"), "watch main.asm:13 2 r")
        self.assertIn("Watchpoint 1 on 100E-100F, main.asm:14, read", said)
        self.assertEqual(self.stops("watch main.asm:8", "run 0.1"), [])

    def test_conditions_follow_their_lines(self):
        said = self.after_edit("; new\n" + MAIN.replace("\tld b,3\n", "\tnop\n\tld b,3\n").replace("\tldir\n", ""),
                               "break if (PC==main.asm:11)||PC==main.asm:7", "break done if PC != main.asm:17")
        self.assertIn("Breakpoint 1 if (PC==main.asm:13)||PC==main.asm:8\n", said)
        self.assertIn("Breakpoint 2 has lost its place: a line or a name in its condition is gone.", said)

    def test_a_point_comes_back_with_the_name_in_its_condition(self):
        prompt = self.prompt("main.lst", "-e", "break 1003 if HL == spin")
        self.build(MAIN.replace("spin", "turn"))
        self.file("name.sym", "spin EQU 01005H\n")
        said = prompt.communicate("symbols main.lst\nsymbols main.lst\nsymbols name.sym\nbreak\n", timeout=60)[0]
        self.assertEqual(said.count("has lost its place"), 1)
        self.assertEqual(said.count("Breakpoint 1 at 1003 if HL == spin"), 2)

    def test_a_point_that_is_set_again_by_its_label_follows_that(self):
        said = self.after_edit(MAIN.replace("\tld b,3\n", "\tnop\n\tld b,3\n"), "break 1005", "break spin")
        self.assertIn("Breakpoint 1 at 1006 spin", said)

    def test_a_line_is_not_mistaken_for_one_like_it(self):
        self.build(" org 1000h\n ld a,1\n inc hl\n ld a,2\n ld a,3\n inc hl\n ld a,4\n ld a,5\n")
        said = self.after_edit(" org 1000h\n nop\n ld a,1\n inc de\n ld a,2\n ld a,3\n inc hl\n ld a,4\n ret\n",
                               "break main.asm:3")
        self.assertIn("Breakpoint 1 at 1003, main.asm:4", said)

    def test_a_line_that_has_become_a_comment_is_gone(self):
        said = self.after_edit(MAIN.replace("\tld b,3", ";\tld b,3"), "break main.asm:8")
        self.assertIn("Breakpoint 1 has lost its place: main.asm:8 is gone.", said)

    def test_a_point_that_has_lost_its_place_says_so(self):
        said = self.after_edit(MAIN.replace("\tcall outer\n", "").replace("spin", "turn"),
                               "break main.asm:11", "break spin")
        self.assertIn("Breakpoint 1 has lost its place: main.asm:11 is gone.", said)
        self.assertIn("Breakpoint 2 has lost its place: spin is gone.", said)
