"""Keys that come before the guest wants them, and far more of them than it can take."""
import os
import re
import select
import subprocess

from harness import NASCOM, PATIENCE, Case
from test_wire import WireCase

LIMIT = 256 * 1024
SLACK = 128 * 1024  # for what a pty or a pipe holds
DEAF = ["-e", "poke 1000 18 FE", "-e", "set pc 1000"]


class RunningBasic(Case):
    def play(self, program, *commands):
        program = "5 IF INP(0)<>255 THEN 5\n" + program  # until RUN's own ENTER is up
        return self.batch(*commands, args=["--rom", "basic8k", "--run", self.file("game.bas", program)])

    def test_a_program_that_polls_the_first_line_gets_its_keys(self):
        for poll, key in [("IF INP(0)<>253 THEN 20", r"\r"), ("WAIT 0,2,255", r"\r"),
                          ("OUT 0,2:OUT 0,0:IF INP(0) AND 4 THEN 20", "-"),
                          ("FOR I=1 TO 200:NEXT:IF INP(0)=255 THEN 20", r"\b")]:
            with self.subTest(poll):
                screen = self.play(f'10 PRINT "PRESS"\n20 {poll}\n30 INPUT A$:PRINT "GOT <";A$;">"\n',
                                   'wait "PRESS"', "run 1", f'type "{key}"', 'wait "?"', r'type "AB\r"',
                                   'wait "GOT"', "run 0.1", "screen")
                self.assertIn("GOT <AB>", screen)

    def test_the_key_is_still_down_for_a_second_look(self):
        self.play('10 PRINT "PRESS"\n20 IF INP(0)<>253 AND INP(0)<>239 THEN 20\n'
                  '30 IF INP(0)=253 THEN PRINT "AGAIN"\n',
                  'wait "PRESS"', "run 1", r'type "\r"', 'wait "AGAIN"')

    def test_type_ahead_waits_for_input(self):
        for work, keys, wanted in ("A=I", r"-5\r", "-5"), ("A=I", r"\r", ""), ("A=INP(0)", r"A-\r", "A-"):
            with self.subTest(work=work, keys=keys):
                self.play(f'10 PRINT "BUSY":FOR I=1 TO 2000:{work}:NEXT\n20 INPUT A$:PRINT "GOT <";A$;">"\n',
                          'wait "BUSY"', f'type "{keys}"', f'wait "GOT <{wanted}>"')


class TypeAhead(WireCase):
    def send(self, data, until=lambda: False):
        """Write it all, or as much as is taken before until() is true. Return how much that was."""
        os.set_blocking(self.fd, False)
        done = 0

        def step():
            nonlocal done
            self.drain(0)
            while done < len(data) and select.select([], [self.fd], [], 0)[1] and not until():
                done += os.write(self.fd, data[done:done + 1024])
                self.drain(0)
            return done == len(data) or until()

        self.until(step)
        return done

    def is_full(self):
        return b"full" in self.sent

    def test_nothing_is_lost_and_the_paste_stays_a_paste(self):
        summer = self.assemble("ld hl,0\n ld d,h\nnext: rst 8\n cp '.'\n jr z,done\n ld e,a\n add hl,de\n jr next\n"
                               "done: rst 18h\n defb 66h\n rst 28h\n defb 'summed',0\n halt")
        self.start("--speed", "max", "-e", summer, "-e", 'type "E1000\\r"')
        self.expect(b"E1000")
        text = b"some text\r" * ((LIMIT + 20000) // 10)
        self.send(b"\x1b[200~" + text + b".\x1b[201~")
        self.expect(b"summed")
        self.assertIn(b"%04X" % (sum(text) % 65536), self.sent)

    def test_the_way_out_is_open_behind_a_guest_that_reads_no_key(self):
        self.start("--state", "state", *DEAF)
        self.expect(b"NASCOM 2")
        text = b"some text\r" * (LIMIT // 2)
        taken = self.send(text, until=self.is_full)
        self.assertTrue(LIMIT < taken < LIMIT + SLACK, taken)
        self.send(text[taken:] + b"\x1cq")
        self.expect(b"\x1b[?2004l")
        self.assertEqual(self.child.wait(PATIENCE), 0)
        kept = int(re.search(r"(\d+) strokes", self.batch("info keyboard", args=["state"]))[1])
        self.assertTrue(LIMIT < kept <= LIMIT + 4096, kept)

    def test_keys_behind_a_command_count_and_ctrl_c_gets_past_them(self):
        self.start("--paused")
        self.expect(b"nascom>")
        self.send(b"run 1000\r")
        self.expect(b"interrupts")
        text = b"regs\r" * LIMIT
        taken = self.send(text, until=self.is_full)
        self.assertLess(taken, LIMIT + SLACK)
        self.send(text[taken:] + b"\x03")
        self.expect(b"dropped")
        self.send(b"quit 7\r")
        self.expect(b"\x1b[?2004l")
        self.assertEqual(self.child.wait(PATIENCE), 7)

    def test_a_stream_and_the_plain_prompt_read_only_a_little_ahead(self):
        for args, line in ([*DEAF, "-e", "run 60", "-e", "quit"], b"A1 2\n"), (["--display", "none"], b"quit\n"):
            with open(self.dir / self.file("input", b"run 60\n" + line * LIMIT), "rb") as stdin:
                subprocess.run([NASCOM, "--speed", "max", *args], stdin=stdin, stdout=subprocess.DEVNULL,
                               env=self.env, timeout=PATIENCE, check=True)
                self.assertLessEqual(os.lseek(stdin.fileno(), 0, os.SEEK_CUR), 8192)
