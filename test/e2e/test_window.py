"""The ncurses window, through tmux."""
import os
import signal

from terminal import TerminalCase

EVERY_CODE = [f"poke {0x80A + 64 * row:X} " + bytes(range(32 * row, 32 * row + 32)).hex(" ")
              for row in range(8)]


class Window(TerminalCase):
    def test_sign_on_typing_and_the_way_out(self):
        self.start()
        self.line("a23 35")
        lines = self.see("│A23 35", "│0058 0012 10").splitlines()
        self.assertEqual([len(lines), lines[0][0], lines[17][0]], [24, "┌", "└"])
        self.assertRegex(lines[23], r"○ DRIVE ○ HALT +/dev/\S+ +Ctrl-\] prompt +Ctrl-\\ q quit")
        self.keys("C-\\", "q")
        self.assertEqual(self.ended(), 0)

    def test_the_top_line_is_on_top_and_the_lamps_light(self):
        self.start("-e", 'wait "3c"', "-e", 'poke BCA "TITLE"', "-e", "poke C80 DF 5F 76")
        self.line("EC80")
        self.assertIn("TITLE", self.see("● DRIVE ● HALT").splitlines()[1])

    def test_arrows_insert_and_delete_edit_the_screen(self):
        self.start()
        self.line("A123 1")
        self.see("0124 FEDE")
        self.keys("Up", "Up", "Right", "DC", "Right", "IC", "7", "End", "Enter")
        self.see("│A273 1", "0274 FD8E")

    def test_ctrl_c_and_graph_reach_the_guest(self):
        self.start()
        self.keys("C-c", "C-\\", "g", "9", "F2", "<", "F2", "<", "C-\\", "C-]", "C-\\", "c", "z")
        self.see("│⌋●♠<◱z")

    def test_a_paste_keeps_its_case_and_loses_nothing(self):
        self.start("--speed", "max", "-e", "poke 1000 21 00 20 CF 77 23 FE 2E 20 F9 DF 5B",
                   "-e", 'type "E1000\\r"')
        text = "".join(f"Line {n} of a Paste, aabb\n" for n in range(200)) + "."
        self.tmux("load-buffer", self.file("paste", text))
        self.tmux("paste-buffer", "-p")
        self.until(lambda: self.screen().count("NAS-SYS") == 2, self.screen)
        self.keys("C-]")
        self.line(f"save got.bin 2000 {0x2000 + len(text):X}")
        self.line("quit")
        self.ended()
        self.assertEqual((self.dir / "got.bin").read_bytes().decode(), text.replace("\n", "\r"))

    def every_code(self, *args, before=""):
        commands = [word for command in ['wait "3c"', "run 0.1", *EVERY_CODE, "pause"]
                    for word in ("-e", command)]
        self.start(*args, *commands, before=before, sign_on="nascom>")
        rows = self.screen().splitlines()[:18]
        self.assertEqual({row[49] for row in rows[1:17]}, {rows[1][0]}, "a glyph is not one column")
        return "".join(row[1:33] for row in rows[2:10])

    def test_sextants(self):
        self.assertEqual(self.every_code()[0xC1:0xC4] + self.screen()[0], "🬀🬃🬄┌")

    def test_braille(self):
        self.assertEqual(self.every_code("--glyphs", "braille")[0xC1:0xC4], "⠁⠂⠃")

    def test_plain_ascii_in_the_c_locale(self):
        self.assertRegex(self.every_code(before="env LC_ALL=C"), "^[ -~]{256}$")
        self.assertTrue(self.screen().isascii())

    def test_plain_ascii_on_a_vt100(self):
        self.assertRegex(self.every_code(before="env TERM=vt100"), "^[ -~]{256}$")

    def test_help_lists_the_keys_and_any_key_closes_it(self):
        self.start()
        self.keys("F1")
        self.see("GRAPH lock")
        self.keys("x")
        self.assertNotIn("│X", self.see("NAS-SYS"))

    def test_j_starts_basic(self):
        self.start()
        self.line("J")
        self.see("Memory size?")

    def test_ctrl_c_is_not_kept_for_a_guest_that_looks_only_for_esc(self):
        watcher = self.assemble(" rst 28h\n defb 'going',13,0\nagain: ld a,2\n call 45h\n in a,(0)\n"
                                " and 12h\n jr nz,again\n rst 18h\n defb 5Bh")
        self.start("-e", watcher, "-e", 'type "E1000\\r"', "-e", "run 0.5", "-e", "regs", sign_on="T=")
        self.keys("C-c")
        self.see("looks only for Esc")
        self.keys("Escape")
        self.until(lambda: self.screen().count("NAS-SYS") == 2, self.screen)
        self.line("A1 2")
        self.see("0003 0001")

    def test_a_warning_from_before_the_window_is_shown_in_it(self):
        self.start(self.file("odd.nas", "A title\n1000 00 00\n"))
        self.see("odd.nas:1: skipped text")

    def test_resizing_down_to_nothing_and_back(self):
        self.start()
        self.resize(48, 17)
        self.assertNotIn("│", self.see("\n-- NAS-SYS", "q quit"))
        self.resize(30, 6)
        self.see("Window too small", "q quit")
        self.resize(1, 1)
        self.resize(120, 40)
        self.assertIn("q quit", self.see("│-- NAS-SYS").splitlines()[39])

    def test_suspend_gives_the_terminal_back(self):
        self.start()
        self.keys("C-\\", "z")
        self.ended()
        self.line("fg")
        self.line("A1 2")
        self.see("│0003 0001")

    def test_the_vfcs_screen_follows_its_last_line(self):
        self.start("--card", "vfc", "-e", "out EC 81", "-e", "out EE 0", "-e", 'poke 8800 "FIRST"',
                   "-e", "out EA A", "-e", "out EB 20",
                   sign_on="FIRST")
        self.keys("C-]")
        self.line(f'poke {0x8800 + 24 * 80 + 76:X} "LAST"')
        self.line("continue")
        self.assertNotIn("FIRST", self.see("LAST\n", "Ctrl-] prompt"))

    def test_a_terminal_that_will_not_do_is_refused(self):
        self.start(before="env TERM=dumb", sign_on="cannot move its cursor")
        self.assertEqual(self.ended(), 1)


def signal_test(number):
    def test(self):
        self.start("--serial", "link", before="prlimit --core=0")
        os.kill(self.pid(), number)
        self.assertIn(self.ended(), (128 + number, 1))
        self.assertFalse(os.path.lexists(self.dir / "link"))
    return test


for name in "SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT", "SIGABRT":
    setattr(Window, f"test_{name}_leaves_the_terminal_as_it_was", signal_test(getattr(signal, name)))


class Prompt(TerminalCase):
    def test_it_opens_and_closes_between_resizes_with_history_and_completion(self):
        self.start()
        for n in range(20):
            self.resize(80 + n % 3 * 11, 24 + n % 4 * 5)
            self.keys("C-]")
            self.see("nascom>", "NAS-SYS 3c", "PC=", "Ctrl-] resume")
            self.keys("pok", "Tab", f"{0x2000 + n:X} {n:X}", "Enter")
            self.see(f"nascom> poke {0x2000 + n:X} {n:X}\n")
            self.keys("C-]")
            self.miss("nascom>")
        self.keys("C-]", "Up", "Up", "C-a", "C-d", "C-d", "C-d", "C-d", "mem", "Enter")
        self.see("2012: 12 13 00")
        self.line("quit 7")
        self.assertEqual(self.ended(), 7)

    def test_history_is_kept_between_runs(self):
        self.file(".local/state/nascom/history", "".join(f"mem {n} 1\n" for n in range(5000)))
        self.start("--paused", sign_on="nascom>")
        self.keys("Up", "Enter")
        self.see("4999: 00")
        self.keys("C-d")
        self.ended()
        lines = (self.dir / ".local/state/nascom/history").read_text().splitlines()
        self.assertEqual((len(lines), lines[-1]), (1001, "mem 4999 1"))

    def test_ctrl_r_finds_the_text_anywhere_and_takes_it_literally(self):
        self.file(".local/state/nascom/history", "mem 1\nload a.b\nmem 2\ntape load a.b\nload axb\nmem 3\n")
        self.start("--paused", sign_on="nascom>")
        for keys, line in [(["a.b", "C-r"], "tape load a.b"), (["C-r"], "load a.b"), (["C-r", "Down"], "mem 2"),
                           (["Up", "Up", "Up", "Down"], "load a.b"), (["C-c", "^m.*", "C-r", "!"], "^m.*!"),
                           (["C-c", "C-r"], "mem 3")]:
            self.keys(*keys)
            self.see(f"nascom> {line}\n")

    def test_completion_of_registers_symbols_and_files(self):
        self.file("some folder/a.sym", "VICTORY EQU 1234H\n")
        self.start("--paused", sign_on="nascom>")
        self.keys("sym", "Tab", "som", "Tab", "Tab", "Enter", "set i", "Tab")
        self.see("IFF1", "IX")
        self.keys("x ", "vic", "Tab", "Enter")
        self.see("IX=1234")

    def test_enter_repeats_a_step_and_a_mistake_changes_nothing(self):
        self.start("--paused", "-e", "set pc 1000", sign_on="nascom>")
        self.keys("ste", "Enter", "Enter", "Enter", "re", "Enter", "set pc zzz", "Enter")
        self.see(">1003 NOP", 'found "zzz"')

    def test_a_long_reply_is_paged_from_its_start(self):
        self.start("--paused", sign_on="nascom>")
        self.line("mem 1000 400")
        self.assertTrue(self.see("--More--").startswith("1000:"))
        self.keys("Space", "Space")
        self.see("13F0:", "nascom>")
        self.line("in 80")
        self.see("80: FF", "NASCOM 2")

    def test_ctrl_c_ends_a_long_command_and_not_the_script_that_started_us(self):
        self.start("--paused", sign_on="nascom>")
        self.line("run 1000")
        self.see("Ctrl-C interrupts", "NAS-SYS")
        self.keys("C-c")
        self.see("interrupted")
        self.keys("abc", "C-c")
        self.see("abc^C")
        self.line("quit")
        self.assertEqual(self.ended(), 0)

    def test_a_breakpoint_opens_it(self):
        self.start("-e", "break 1002")
        self.line("E1000")
        self.see("nascom>", ">1002*NOP")
