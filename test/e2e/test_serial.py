"""The UART's pty, and the plain prompt, with expect and picocom."""
import os
import random
import select
import stat
import subprocess
import threading
import time

from harness import NASCOM, PATIENCE, Case
from terminal import TerminalCase

COUNTER = """
    ld de,0
    ld b,{pages}
again: ld a,e
    out (1),a
    dec de
    ld a,d
    or e
    jr nz,again
    djnz again
    halt"""


class SerialCase(Case):
    def start(self, *args):
        """Run the program behind its plain prompt, with the pty at `link`."""
        self.child = subprocess.Popen([NASCOM, "--display", "none", "--serial", "link", *args],
                                      stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
                                      stderr=subprocess.STDOUT,
                                      cwd=self.dir, env=self.env)
        self.addCleanup(self.child.__exit__, None, None, None)
        self.addCleanup(self.child.kill)
        self.ask(None)

    def ask(self, command):
        if command:
            self.child.stdin.write(command.encode() + b"\n")
        return self.read(self.child.stdout.fileno(), lambda got: got.endswith(b"nascom> ")).decode()

    def attach(self):
        fd = os.open(self.dir / "link", os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, fd)
        return fd

    def read(self, fd, is_enough):
        got = b""
        while not is_enough(got):
            self.assertTrue(select.select([fd], [], [], PATIENCE)[0], f"only {got[-200:]}")
            more = os.read(fd, 65536)
            self.assertTrue(more, got[-200:])
            got += more
        return got


class Pty(SerialCase):
    def test_200_kilobytes_come_back_unchanged(self):
        self.start("--speed", "max", "--run", "echo")
        fd, data = self.attach(), random.Random(1).randbytes(200_000)
        writer = threading.Thread(target=lambda: open(fd, "wb", closefd=False).write(data), daemon=True)
        writer.start()
        self.assertEqual(self.read(fd, lambda got: len(got) >= len(data)), data)

    def test_output_waits_for_a_client_and_past_the_bound_nothing_freezes(self):
        self.start("--speed", "max", "-e", self.assemble(COUNTER.format(pages=8)), "-e", "set pc 1000")
        self.until(lambda: "halted" in self.ask("regs"))
        held = 256 * 1024
        got = self.read(self.attach(), lambda got: len(got) >= held)
        self.assertEqual(got[:held], bytes(-n & 255 for n in range(held)))

    def test_a_client_that_does_not_read_loses_nothing_and_the_prompt_lives(self):
        self.start("--speed", "max", "--paused", "-e", self.assemble(COUNTER.format(pages=16)))
        fd = self.attach()
        self.ask("set pc 1000")
        self.ask("continue")
        self.until(lambda: self.ask("regs") == self.ask("regs"))
        self.assertNotIn("halted", self.ask("regs"))
        got = self.read(fd, lambda got: len(got) >= 1 << 20)
        self.assertEqual(got, bytes(-n & 255 for n in range(1 << 20)))

    def test_parity_is_stripped_on_request(self):
        for args, answer in ([], b"003\xa0"), (["--serial-7bit"], b"003 "):
            self.start("-e", 'type "X0\\r"', *args)
            fd = self.attach()
            os.write(fd, b"A1 2\r")
            self.assertIn(answer, self.read(fd, lambda got: got.count(b"\n") >= 2))
            self.child.stdin.close()
            self.assertEqual(self.child.wait(), 0)

    def test_baud_paces_the_line_in_guest_time(self):
        send = "poke 1000 DF 6F 23 18 FB"
        regs = self.batch("run 0.1", send, "set pc 1000", "set hl 0", "run 2", "regs",
                          args=["--baud", "1200"])
        self.assertRegex(regs, "HL=00F[01]")

    def test_only_the_user_can_open_it_and_the_link_goes_at_exit(self):
        self.start()
        self.assertEqual(stat.S_IMODE((self.dir / "link").stat().st_mode), 0o600)
        self.assertIn(os.readlink(self.dir / "link"), self.ask("info serial"))
        self.assertIn("link: it is in use", self.batch(args=["--serial", "link"], status=1))
        self.child.stdin.write(b"quit\n")
        self.child.wait()
        self.assertFalse(os.path.lexists(self.dir / "link"))

    def test_a_stale_link_is_replaced_even_if_its_pty_has_been_reused(self):
        self.start()
        self.child.kill()
        self.child.wait()
        time.sleep(0.05)  # file times are coarse
        for fd in os.openpty():
            self.addCleanup(os.close, fd)
        self.batch(args=["--serial", "link"])
        os.symlink("nowhere", self.dir / "link")
        self.batch(args=["--serial", "link"])

    def test_any_other_file_is_left_alone(self):
        os.symlink(self.file("precious", "x"), self.dir / "link")
        for name in "precious", "link":
            self.assertIn(f"nascom: {name}: ", self.batch(args=["--serial", name], status=1))
        self.assertEqual((self.dir / "link").read_text(), "x")


class Picocom(TerminalCase, SerialCase):
    def test_it_attaches_works_detaches_and_attaches_again(self):
        SerialCase.start(self, "--serial-7bit", "-e", 'type "X0\\r"')
        self.shell()
        for n in 1, 2:
            self.line("picocom link")
            self.see("Terminal ready")
            self.line(f"A{n} 10")
            self.see(f"001{n} 000")
            self.keys("C-a", "C-x")
            self.see("Thanks for using picocom\n$")
            self.line("clear")
            self.miss("Terminal ready")


class Expect(Case):
    def expect(self, script, status=0):
        self.file("script", f"set timeout {PATIENCE}\n"
                  "proc see {want} {expect -ex $want {} default {exit 99}}\n"
                  "proc step {line want} {send -- $line\\r; see $want}\n" + script)
        done = subprocess.run(["expect", "-f", "script", NASCOM], cwd=self.dir, env=self.env,
                              capture_output=True, timeout=2 * PATIENCE)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)

    def test_a_whole_debugging_session(self):
        self.file("count.nas", "0C80 3E 41 3C 3C F7 18 FB\n")
        self.expect(r"""
            spawn [lindex $argv 0] --display none
            expect "nascom> "
            proc ask {line want} {step $line $want; see "nascom> "}
            ask {load count.nas} "\n"
            ask {break C83} "Breakpoint 1"
            ask {type "EC80\r"} "PC=0C83"
            ask {regs} "AF=42"
            ask {mem C80 2} "0C80: 3E 41"
            ask {nstep} "PC=0C84"
            ask {screen} "0C84 18F7"
            ask {delete} "\n"
            ask {continue} "\n"
            ask {type "E\r"} "\n"
            ask {wait "CEGIK"} "\n"
            send "quit 7\r"
            expect eof
            exit [lindex [wait] 3]""", status=7)

    def test_ctrl_c_interrupts_a_command(self):
        self.file("long", "in 80\nrun 1000\n")
        self.expect(r"""
            spawn [lindex $argv 0] --display none
            step {source long} "80: FF"
            send \003
            see "interrupted"
            step {in 81} "81: FF"
            """)

    def test_talking_to_nas_sys_over_the_pty(self):
        self.expect(r"""
            spawn [lindex $argv 0] --display none --serial link --serial-7bit
            expect "nascom> "
            spawn -open [open link r+]
            send "X0\r"
            step "A23 35" "0058 0012 10"
            step "M2000" "2000 00"
            step "AB CD." "\n"
            step "T2000 2002" "2000 AB CD"
            """)


class PlainPrompt(Case):
    def test_a_mistake_is_reported_and_the_end_of_input_ends_it(self):
        done = self.nascom("--display", "none", stdin="poke 2000 5\r\nnonsense\rmem 2000 1")
        self.assertIn("nascom> 2000: 05", done.stdout)
        self.assertIn('nascom: unknown command "nonsense"', done.stderr)

    def test_an_endless_line_is_refused_and_the_next_is_obeyed(self):
        done = self.nascom("--display", "none", stdin="x" * 3_000_000 + "\nquit 3\n", status=3)
        self.assertIn("longer than the limit", done.stderr)
