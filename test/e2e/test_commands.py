"""The command line, batches, and the monitor's commands."""
import re
import subprocess

from harness import NASCOM, Case


class CommandLine(Case):
    def test_wrong_usage_is_status_2_and_says_what(self):
        for args, cause in [(["--nonsense"], "unknown option --nonsense"), (["--rom"], "needs an argument"),
                            (["-m", "zx81"], "nascom1, nascom2 or nascom4"), (["--speed", "0"], "speed"),
                            (["--ram", "65"], "kilobytes"), (["--boot", "10000"], "address"),
                            (["--run"], "--run needs a file"), (["--batch", "--paused"], "--paused"),
                            (["--card", "vfc", "--card", "lucas-fdc"], "both use ports"),
                            (["-m", "nascom4", "--card", "pcg"], "takes no pcg")]:
            self.assertIn(cause, self.nascom(*args, status=2).stderr)

    def test_help_and_version(self):
        self.assertIn("--serial-7bit", self.nascom("--help").stdout)
        self.assertRegex(self.nascom("--version").stdout, r"^nascom \d")

    def test_a_file_that_cannot_be_read_is_status_1(self):
        for option in [], ["--rom"], ["--tape"], ["--script"], ["--font"]:
            self.assertEqual(self.nascom(*option, "absent", status=1).stderr,
                             "nascom: absent: No such file or directory\n")

    def test_the_window_needs_a_terminal(self):
        self.assertIn("needs a terminal", self.nascom("--display", "curses", status=1).stderr)


class Batch(Case):
    def test_time_passes_only_in_commands_and_always_alike(self):
        self.assertIn("T=0 ", self.batch("regs"))
        commands = 'type "T0 100\\r"', "run 0.37", "regs", "screen"
        self.assertEqual(self.batch(*commands), self.batch(*commands))
        self.assertRegex(self.batch("run 1", "regs", args=["--clock", "2.5"]), r"T=25000[012]\d ")

    def test_it_stops_at_the_first_failure_and_names_the_line(self):
        self.file("inner", "# a comment\nin 80\n\npoke 0 1\nin 81\n")
        done = self.nascom("--batch", "-s", self.file("outer", "source inner\n"), "-e", "regs", status=1)
        self.assertEqual((done.stdout, done.stderr), (
            "80: FF\n", "nascom: inner:4: there is no RAM at 0000; nothing was changed\n"))

    def test_quit_gives_the_status(self):
        self.nascom("--batch", "-e", "quit 42", "-e", "nonsense", status=42)

    def test_regs_and_set(self):
        text = self.batch("set hl 1234", "set h AB", "set AF' $FE", "set ixl 0x7", "set im 2", "regs")
        words = dict(word.split("=") for word in text.split() if "=" in word)
        self.assertEqual(list(words), "PC SP AF BC DE HL IX IY AF' BC' DE' HL' WZ I R IM IFF1 IFF2 T".split())
        self.assertEqual([words[name] for name in ("HL", "AF'", "IX", "IM")], ["AB34", "00FE", "0007", "2"])
        self.batch("set t 0", status=1)

    def test_mem_and_poke(self):
        self.assertEqual(self.batch('poke C80h 0 76 "Hi"', "mem 0C80 12"),
                         "0C80: 00 76 48 69" + " 00" * 12 + "  .vHi............\n0C90: 00 00  ..\n")

    def test_screen_is_16_lines_with_the_top_line_first(self):
        lines = self.batch('wait "NAS"', 'poke BCA "top"', "screen").split("\n")
        self.assertEqual((len(lines), lines[0], lines[1][:6]), (17, "top", "-- NAS"))

    def test_wait_and_type_fail_after_ten_seconds(self):
        self.assertRegex(self.batch('wait "never"', status=1), r"(?s)in 10 seconds.*NAS-SYS")
        self.assertIn("no key for 10 seconds", self.batch("poke 1000 18 FE", "set pc 1000", "type A", status=1))
        self.assertIn("60 seconds", self.batch("continue", status=1))

    def test_prefixes_and_help_for_every_command(self):
        self.assertEqual(self.batch("sp 3", "spe"), "3\n")
        self.assertRegex(self.batch("re", status=1), "regs.*reset|reset.*regs")
        for name in re.findall(r"^  (\w+)", self.batch("help"), re.M):
            text = self.batch(f"help {name}")
            self.assertTrue(text.startswith(name) and max(map(len, text.splitlines())) < 80, text)

    def test_the_reset_jump_and_the_buttons(self):
        self.assertIn("PC=D000", self.batch("run 0.1", "reset", "regs", args=["--boot", "D000"]))
        self.assertIn("1000 0000   0C82", self.batch("poke C80 0 76", 'type "EC80\\r"', "run 0.1", "nmi",
                                                     "run 0.1", "screen"))


class Debugger(Case):
    PROGRAM = ["run 0.1", 'poke C80 EF "Hi" 0D 0 DF 66 D7 02 18 FE 3A 00 20 32 01 20 DB 04 D3 05 C9',
               "set pc C80", "set sp 1000"]

    def debug(self, *commands, **options):
        return self.batch(*self.PROGRAM, *commands, **options)

    def pcs(self, *commands):
        return re.findall(r"^PC=(\w+)", self.debug(*commands), re.M)

    def test_dis_shows_nas_sys_calls_whole(self):
        self.assertEqual([line[19:] for line in self.debug("dis C80 3").splitlines()],
                         ['PRS "Hi\\r"', "SCAL TBCD3", "RCAL 0C8BH"])
        self.assertIn("LD HL,(CURSOR)", self.debug("poke 2000 2A 29 0C", "dis 2000 1"))

    def test_next_steps_over_inline_bytes_and_finish_returns(self):
        self.assertEqual(self.pcs("next", "next", "next"), ["0C85", "0C87", "0C89"])
        self.assertEqual(self.pcs("step", "finish"), ["0028", "0C85"])

    def test_breakpoints_work_in_rom_and_change_no_memory(self):
        self.assertEqual(self.pcs("break ROUT", "continue", "continue", "delete", "break C8E", "run 5"),
                         ["0030", "0030", "0C8E"])
        self.assertIn("0C8E: 32", self.debug("break C8E", "mem C8E 1"))

    def test_watchpoints_on_memory_and_ports(self):
        self.assertEqual(self.pcs("watch 2000 2 w", "watch port 5", "continue", "continue"), ["0C91", "0C95"])
        self.assertEqual(self.pcs("watch 2000 2 r", "continue"), ["0C8E"])

    def test_symbols_as_each_assembler_writes_them(self):
        for text in "COUNT\t\tEQU 00C8BH\n", "COUNT:\tequ $0c8b\n", "COUNT = $0C8B ; addr, local, , x\n":
            self.assertIn("RCAL COUNT", self.debug(f"symbols {self.file('a.sym', text)}", "dis count-4 1"))

    def test_trace_has_a_line_for_each_instruction(self):
        self.debug("set pc C8B", "trace out", "step 3", "trace off", "step")
        self.assertEqual([line[:4] for line in (self.dir / "out").read_text().splitlines()],
                         ["0C8B", "0C8E", "0C91"])

    def test_a_trace_can_join_the_replies_and_one_that_fails_is_status_1(self):
        with open(self.dir / self.file("log", "old\n"), "a") as log:
            subprocess.run([NASCOM, "--batch", "-e", "trace /dev/stdout", "-e", "step"], stdout=log, env=self.env)
        self.assertRegex((self.dir / "log").read_text(), r"^old\n0000: .* T=0\nPC=")
        for command in "step", "run 1":
            self.assertIn("No space left", self.batch("trace /dev/full", command, status=1))

    def test_a_register_that_looks_like_a_number_needs_brackets(self):
        done = self.nascom("--batch", "-s", "-", stdin="set de C80\nmem (DE)+1 1\nmem DE 1\nmem 0DE 1\n")
        self.assertEqual([line[:4] for line in done.stdout.splitlines()], ["0C81", "00DE", "00DE"])
        self.assertEqual(done.stderr, "nascom: DE is taken as the number 00DE; (DE) is the register\n")

    def test_looking_never_changes_the_machine(self):
        looks = ["regs", "mem 0 10000", "dis 0 2000", "info", "screen", "symbols", "disk", "pio a"]
        looks += [f"in {port:X}" for port in range(256)]
        self.file("tape", "abc")
        self.batch("type A", "run 0.1", "tape load tape", "tape play", "out 11 0", "run 0.0005",
                   "snapshot save before", *looks, "snapshot save after", args=["-m", "nascom4"])
        self.assertEqual((self.dir / "before").read_bytes(), (self.dir / "after").read_bytes())


class NmiStep(Case):
    def test_a_running_program_and_then_a_trapped_one(self):
        for rom in "sys3", "sys1":
            text = self.batch("poke C80 3C 3C 18 FC", 'type "EC80\\r"', "break C81", "continue", "delete",
                              "nstep", "nstep 2", "screen", args=["-r", rom])
            self.assertEqual(re.findall(r"^PC=(\w+)", text, re.M)[-2:], ["0C82", "0C81"])
            self.assertEqual(re.findall(r"^1000 (?:0000   )?(0C8.)", text, re.M), ["0C82", "0C80", "0C81"])

    def test_it_says_why_it_cannot(self):
        self.assertIn("no user program", self.batch("run 0.1", "nstep", status=1))
        self.assertIn("taken over", self.batch("poke C80 18 FE", 'type "EC80\\r"', "run 0.1",
                                               "poke C7E 00 20", "nstep", status=1))
