"""The loop of edit, assemble and run: source as a program, reload and --watch."""
import os
import re
import shutil
import subprocess
import time

from harness import NASCOM, PATIENCE, ROOT, Case
from terminal import TerminalCase

SOURCE = """\
\tinclude "nas-sys.asm"
message:\tdefb "{text}"
start:\trst PRS
\tdefb "{text}",CR,0
done:\tscal MRET
\tend start
"""

WRITER = """\
\tinclude "nas-sys.asm"
\tld a,31h
\tout (0E4h),a
\tld c,6
\tcall write
\trst PRS
\tdefb "BEGUN",CR,0
more:\tld b,90
delay:\txor a
\trst RDEL
\tdjnz delay
\tcall write
\tdec c
\tjr nz,more
\trst PRS
\tdefb "DONE",CR,0
\tscal MRET
write:\tld a,1
\tout (0E2h),a
\tld a,0A0h
\tout (0E0h),a
byte:\tout (0E3h),a
\tin a,(0E0h)
\trrca
\tjr c,byte
\tret
"""


def printing(text):
    return SOURCE.format(text=text)


def hex_of(*data, end=":00000001FF\n"):
    record = bytes([len(data), 0x10, 0, 0, *data])
    return f":{record.hex().upper()}{-sum(record) & 0xFF:02X}\n{end}"


class Source(Case):
    def fake_pasmo(self, script):
        self.file("bin/pasmo", f"#!/bin/sh\n{script}\n")
        (self.dir / "bin/pasmo").chmod(0o755)
        self.env["PATH"] = f"{self.dir}/bin:{self.env['PATH']}"

    def test_it_starts_at_the_entry_that_end_gives_and_leaves_no_file(self):
        self.env["TMPDIR"] = str(self.dir)
        done = self.nascom("--run", self.file("p.asm", printing("HELLO")))
        self.assertIn("E1005\nHELLO\n", done.stdout)
        self.assertEqual(done.stderr, "")
        self.assertEqual(os.listdir(self.dir), ["p.asm"])

    def test_its_names_come_with_it_however_it_is_given(self):
        self.file("p.asm", printing("HI"))
        checks = ["assert start == 1002", "assert [start] == EF"]
        self.batch(*checks, args=["p.asm"])
        self.batch("load p.asm", *checks)

    def test_includes_are_beside_the_source_and_no_name_is_an_option_or_a_command(self):
        name = self.file("-src dir/-$(touch x);.asm", ' org 2000h\n include "sub/i.asm"\n incbin "d.bin"\n')
        self.file("-src dir/sub/i.asm", " defb 5\n")
        self.file("-src dir/d.bin", [6])
        self.nascom("--batch", "-e", "assert {2000} == 0605", "--", name)
        self.assertEqual(os.listdir(self.dir), ["-src dir"])

    def test_a_library_beside_the_source_comes_before_the_installed_one(self):
        self.file("nas-sys.asm", " org 3000h\n")
        self.batch("assert here == 3000", args=[self.file("p.asm", ' include "nas-sys.asm"\nhere: nop\n')])

    def test_a_mistake_is_told_by_file_and_line(self):
        self.file("src/p.asm", ' org 1000h\n nop\n include "i.asm"\n')
        for text, message in [(" nop\n ld q,3\n", "src/i.asm:2: Invalid operand"),
                              ("go macro\n jp away\n endm\n go\n",
                               "src/i.asm:2: Symbol 'away' is undefined, in the macro at src/i.asm:4"),
                              (' include "gone.asm"\n', "src/i.asm:1: File 'gone.asm' not found")]:
            self.file("src/i.asm", text)
            self.assertEqual(self.batch(args=["src/p.asm"], status=1), f"nascom: {message}\n")

    def test_code_up_to_the_top_of_memory(self):
        self.batch("assert {FFFE} == 0201", args=[self.file("p.asm", " org 0FFFEh\n defb 1,2\n")])

    def test_equates_are_symbols_unless_there_is_more(self):
        equates = "one equ 1\ntwo equ 2\n"
        self.file("code.inc", " org 1000h\n defb two\n")
        self.batch("assert two == 2", args=[self.file("p.asm", equates)])
        self.batch("assert [1000] == 2", args=[self.file("p.asm", equates + ' include "code.inc"\n')])

    def test_a_warning_is_told_once(self):
        done = self.nascom("--batch", self.file("p.asm", " org 1000h\n nop\n .warning mind\n"))
        self.assertEqual(done.stderr, "nascom: p.asm:3: mind\n")

    def test_a_source_needs_an_origin(self):
        self.assertIn("p.asm: it has no ORG", self.batch(args=[self.file("p.asm", " nop\n ret\n")], status=1))

    def test_a_missing_pasmo_is_named(self):
        self.env["PATH"] = str(self.dir)
        self.assertIn("p.asm: it is assembler source; install pasmo",
                      self.batch(args=[self.file("p.asm", printing("A"))], status=1))

    def test_a_pasmo_that_misbehaves(self):
        self.file("p.asm", printing("A"))
        for script, message in [(r"printf '\033]0;title\007\033[2Jodd' >&2; exit 1", "odd"),
                                ("exit 0", "pasmo made no code"), ("kill -SEGV $$", "pasmo was ended by a signal"),
                                ("yes", "pasmo wrote more than"), ("sleep 100", "pasmo had not ended")]:
            self.fake_pasmo(script)
            self.assertRegex(self.batch(args=["p.asm"], status=1), rf"\Anascom: p.asm: [^\0-\x1f]*{message}.*\n\Z")

    def test_a_program_that_crashes_is_told_of_and_not_started_elsewhere(self):
        done = self.nascom("--batch", "--run", self.file("p.asm", " org 1000h\n jp 5000h\n jr $\n"), "-e", "run 1")
        self.assertRegex(done.stderr, r"\Anascom: The program has crashed: at 1000 it went to 5000")


class Running(Case):
    """With the plain prompt, which is given one command at a time."""

    def start(self, *args):
        self.log = self.dir / "log"
        with open(self.log, "w") as log:
            self.process = subprocess.Popen([NASCOM, *args], cwd=self.dir, env=self.env, stdin=subprocess.PIPE,
                                            stdout=log, stderr=log, text=True, bufsize=1)
        self.addCleanup(self.process.wait, PATIENCE)
        self.addCleanup(self.process.stdin.close)
        self.taken = 0

    def prompt(self, *args):
        self.start("--display", "none", "--speed", "max", *args)
        self.hear("nascom> ")

    def hear(self, text):
        """Wait for that text, and return all that has come since the last."""
        self.until(lambda: text in self.log.read_text()[self.taken:], self.log.read_text)
        before, self.taken = self.taken, self.log.read_text().index(text, self.taken) + len(text)
        return self.log.read_text()[before:self.taken]

    def ask(self, *commands):
        self.process.stdin.write("".join(f"{command}\n" for command in [*commands, "over"]))
        return self.hear('"over"')

    def do(self, *commands):
        said = self.ask(*commands)
        self.assertNotRegex(said, r'nascom: (?!Reloaded|.*"over")')
        return said


class Reload(Running):
    def test_it_starts_as_it_did_whatever_the_program_has_done(self):
        self.file("p.asm", " org 1000h\n di\n ld hl,0C00h\nwipe: ld (hl),h\n inc hl\n bit 4,h\n jr z,wipe\n halt\n")
        first = self.batch("regs", "mem C00 400", args=["--run", "p.asm"])
        again = self.batch("run 1", "poke 5000 1", "reload", "assert [5000] == 0", "regs", "mem C00 400",
                           args=["--run", "p.asm"])
        self.assertEqual(again, first)

    def test_labels_that_are_gone_are_forgotten(self):
        self.prompt("--paused", "--run", self.file("p.asm", " org 1000h\nold: jr old\n"))
        self.file("p.asm", " org 2000h\nnew: jr new\n")
        self.do("reload", "assert PC == new", "assert new == 2000", "assert [1000] == 0")
        self.assertIn('"old"', self.ask("break old"))

    def test_breakpoints_follow_their_lines_and_labels(self):
        lines = [" org 1000h", " inc a", " inc b", "last: inc c", " jr $"]
        self.prompt("--paused", "--run", self.file("p.asm", "\n".join(lines)))
        self.do("break p.asm:3", "break last")
        self.file("p.asm", "\n".join([lines[0], " nop", " nop", *lines[1:]]))
        self.do("reload", "run 1", "assert PC == 1003", "run 1", "assert PC == 1004")
        self.file("p.asm", "\n".join([*lines[:3], lines[4]]))
        self.assertIn("Breakpoint 2 has lost its place", self.ask("reload"))

    def test_a_bad_file_leaves_the_old_program(self):
        self.file("p.sym", "here EQU 01000H\n")
        self.prompt("--paused", "--run", self.file("p.hex", hex_of(0x18, 0xFE)), "p.sym")
        self.do("poke 5000 1")
        for text, cause in [(hex_of(0, 0x18, 0xFD, end=""), "cut short"), ("", "empty"), (":0110000000\n", "p.hex:1"),
                            (":01000000AA55\n:00000001FF\n", "monitor ROM")]:
            self.file("p.hex", text)
            self.assertIn(cause, self.ask("reload"))
            self.do("assert [5000] == 1", "assert [here] == 18")

    def test_a_file_that_never_had_an_end_record_is_taken(self):
        self.batch("reload", "assert PC == 1000", args=["--run", self.file("p.hex", hex_of(0x18, 0xFE, end=""))])

    def test_a_breakpoint_at_the_entry_stops_it_and_one_in_the_monitor_does_not(self):
        self.file("p.asm", printing("A"))
        self.batch("break start", "break 30", "watch C29", "reload", "assert PC == start", "delete 3", "continue",
                   "assert PC == start", args=["--run", "p.asm"])

    def test_the_profile_and_history_start_afresh(self):
        self.file("p.asm", " org 1000h\nspin: jr spin\n")
        once = self.batch("profile on", "run 0.1", "profile show", args=["--run", "p.asm"])
        again = self.batch("profile on", "run 1", "reload", "run 0.1", "profile show", args=["--run", "p.asm"])
        self.assertEqual(again, once)
        done = self.nascom("--batch", "--run", "p.asm", "-s", "-",
                           stdin="reverse on\nrun 1\nreload\nstep\nreverse continue\nassert PC == 1000\n")
        self.assertIn("the program was reloaded", done.stdout + done.stderr)

    def test_catch_stays_on_and_knows_nothing_of_the_old_program(self):
        self.prompt("--paused", "--run", self.file("p.asm", " org 1000h\n jp 1004h\n defs 9\n jr $\n"))
        self.do("catch on", "run 0.1", "assert PC == 100C")
        self.file("p.asm", " org 1000h\n jp 1004h\n")
        self.assertIn("Caught at 1004", self.ask("reload", "run 0.1"))

    def test_a_basic_listing_and_its_tape(self):
        self.file("p.bas", '10 POKE 20480,PEEK(20480)+1\n20 INPUT A\n')
        self.nascom("p.bas", "--record", "p.cas", stdin='CSAVE "A"\n')
        for name in "p.bas", "p.cas":
            self.batch("run 1", "poke 5000 7", "reload", "run 1", "assert [5000] == 1", args=["--run", name])

    def test_load_starts_the_new_text_only_if_the_old_was_running(self):
        self.file("new.bas", "10 POKE 20480,2\n")
        for old, value in [("10 INPUT A", 2), ("10 GOTO 10", 2), ('10 A$=A$+"":PRINT 1:GOTO 10', 2), ("10 END", 0)]:
            self.batch("run 1", "load new.bas", "run 1", f"assert [5000] == {value}",
                       args=["--run", self.file("old.bas", old + "\n")])

    def test_a_disk_stays_in_its_drive(self):
        self.file("p.asm", printing("A"))
        self.batch("disk new a.dsk nasdos")
        args = ["--card", "lucas-fdc", "--run", "p.asm"]
        self.assertEqual(self.batch("load a.dsk", "reload", "info disk", args=args),
                         self.batch("load a.dsk", "info disk", args=args))

    def test_a_disk_is_written_after_a_reload_unless_a_snapshot_remembers_it_otherwise(self):
        self.batch("disk new a.dsk nasdos")
        blank = (self.dir / "a.dsk").read_bytes()
        args = ["--card", "lucas-fdc", "--run", self.file("p.asm", WRITER), "a.dsk"]
        self.batch("reload", "run 3", args=args)
        self.assertNotEqual((self.dir / "a.dsk").read_bytes(), blank)
        self.file("a.dsk", blank)
        self.batch("reset", "run 1", "snapshot save s.snap", args=args)
        done = self.nascom("--batch", "--run", "s.snap", "p.asm", "-e", "run 3", "-e", "reload")
        self.assertIn("a.dsk: it has changed since the snapshot, and is write-protected", done.stderr)

    def test_after_a_snapshot_or_a_resumed_state(self):
        self.file("p.asm", printing("A"))
        self.batch("run 1", "poke 5000 9", "snapshot save s.snap")
        self.batch("run 1", "poke 5000 1", "reload", "assert [5000] == 9", "assert PC == start",
                   args=["--run", "s.snap", "p.asm"])
        self.batch("run 1", args=["--state", "state", "--run", "p.asm"])
        self.file("p.asm", printing("LONGER"))
        self.batch("reload", "assert PC == 1006", args=["--state", "state", "--run", "p.asm"])

    def test_what_cannot_be_read_again(self):
        self.assertIn("no program", self.batch("reload", status=1))
        self.assertIn("/dev/stdin: it is no plain file",
                      self.nascom("--batch", "/dev/stdin", "-e", "reload", stdin=hex_of(0), status=1).stderr)


class Watch(Running):
    def test_the_option_takes_no_prefix_and_needs_a_file_and_time(self):
        for prefix in "--w", "--wa":
            self.assertEqual(self.batch("run 0.1", "regs", args=[prefix]),
                             self.batch("run 0.1", "regs", args=["--wait-states"]))
        self.nascom("--watch", status=2)
        self.nascom("--watch", "--batch", self.file("p.hex", hex_of(0)), status=2)

    def test_a_stream_follows_each_way_of_saving(self):
        self.start("--watch", "--run", self.file("p.asm", printing("FIRST")))
        self.hear("FIRST")
        self.file("p.asm", printing("AGAIN"))
        self.hear("AGAIN")
        (self.dir / self.file("new", printing("MOVED"))).replace(self.dir / "p.asm")
        self.hear("MOVED")
        (self.dir / "p.asm").unlink()
        self.hear("p.asm: No such file")
        self.file("p.asm", printing("BACK"))
        self.hear("BACK")

    def test_includes_are_watched_even_if_missing_or_wrong_from_the_start(self):
        self.prompt("--watch", "--paused", "--run", self.file("p.asm", ' org 1000h\n include "i.asm"\n'))
        self.file("i.asm", ' incbin "d.bin"\n')
        self.hear("'d.bin' not found")
        for value in 1, 2:
            self.file("d.bin", [value])
            self.hear("Reloaded p.asm")
            self.do(f"assert [1000] == {value}", "assert PC == 1000")
        self.file("i.asm", " ld q,3\n")
        self.hear("i.asm:1: Invalid operand")
        self.do("assert [1000] == 2")

    def test_a_half_written_file_is_not_loaded(self):
        self.prompt("--watch", "--paused", self.file("p.hex", hex_of(1)))
        self.file("p.hex", hex_of(2, end=""))
        self.hear("cut short")
        self.do("assert [1000] == 1")
        self.file("p.hex", hex_of(2))
        self.hear("Reloaded")
        self.do("assert [1000] == 2")

    def test_a_change_during_assembly_is_not_missed(self):
        self.file("p.asm", " org 1000h\n defb 1\n")
        self.file("bin/pasmo", f'#!/bin/sh\n{shutil.which("pasmo")} "$@" && if test -f next; then mv next p.asm; fi\n')
        (self.dir / "bin/pasmo").chmod(0o755)
        self.env["PATH"] = f"{self.dir}/bin:{self.env['PATH']}"
        self.prompt("--watch", "--paused", "p.asm")
        self.file("next", " org 1000h\n defb 3\n")
        self.file("p.asm", " org 1000h\n defb 2\n")
        self.hear("Reloaded")
        self.do("assert [1000] == 3")

    def test_a_guest_that_is_writing_to_a_disk_is_let_finish(self):
        """It writes a sector four times a second, and prints when it has done so six times."""
        self.batch("disk new a.dsk nasdos")
        self.start("--watch", "--card", "lucas-fdc", "--run", self.file("p.asm", WRITER), "a.dsk")
        self.hear("BEGUN")
        self.file("p.asm", printing("AGAIN"))
        self.assertIn("DONE", self.hear("AGAIN"))

    def test_a_listing_that_comes_after_its_program_is_waited_for(self):
        def build(source, pause):
            listing = subprocess.run(["pasmo", "-d", "--hex", self.file("p.asm", source), "p.hex"], cwd=self.dir,
                                     check=True, capture_output=True).stdout
            time.sleep(pause)
            self.file("p.lst", listing)

        build(" org 1000h\nhere: inc a\n", 0)
        self.prompt("--watch", "--paused", "p.hex")
        build(" org 1000h\n inc b\nhere: inc a\n", 0.4)
        self.hear("Reloaded")
        self.until(lambda: "assert" not in self.ask("assert here == 1001"))


class Window(TerminalCase):
    def test_the_manuals_example(self):
        page = (ROOT / "man" / "nas-sys.7").read_text()
        source = re.search(r"alphabet.asm <<'EOF'\n(.*?)^EOF", page, re.S | re.M)[1]
        self.file("alphabet.asm", source)
        self.start(*re.search(r'" watch\n.*\n\$ nascom (.*)', page)[1].split(), sign_on="WXYZ")
        self.file("alphabet.asm", source.replace("inc ", "ink "))
        self.see("alphabet.asm:4: ", "WXYZ")
        self.file("alphabet.asm", source.replace("'Z'", "'M'"))
        self.see("│ABCDEFGHIJKLM ", "Reloaded")
        self.miss("WXYZ")
        self.miss("alphabet.asm:4: ")

    def test_a_lost_breakpoint_is_still_shown_when_the_prompt_has_closed(self):
        self.start("--watch", "--run", self.file("p.asm", printing("A")), "-e", "break done", sign_on="PC=")
        self.file("p.asm", printing("AGAIN").replace("done:", ""))
        self.see("AGAIN", "Ctrl-] prompt", "Breakpoint 1 has lost its place")

    def test_typed_basic_is_kept_when_the_file_takes_its_place(self):
        self.start("--watch", "--run", self.file("p.bas", '10 PRINT "FIRST"\n'), sign_on="FIRST")
        self.line('20 PRINT "TYPED"')
        self.line("RUN")
        self.see("FIRST", "TYPED", "Ok")
        self.until(lambda: list(self.dir.glob(".local/state/nascom/unsaved/*.bas")))
        self.file("p.bas", '10 PRINT "SECOND"\n')
        self.see("SECOND", "Reloaded p.bas")
        kept = list(self.dir.glob(".local/state/nascom/unsaved/*.bas"))
        self.assertEqual([path.read_text() for path in kept], ['10 PRINT "FIRST"\n20 PRINT "TYPED"\n'])
