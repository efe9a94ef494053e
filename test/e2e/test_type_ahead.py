"""Far more input than the guest can take: the writer is held back, and the user can get out."""
import os
import re
import select
import subprocess

from harness import NASCOM, PATIENCE
from test_wire import WireCase

LIMIT = 256 * 1024
SLACK = 128 * 1024  # for what a pty or a pipe holds
DEAF = ["-e", "poke 1000 18 FE", "-e", "set pc 1000"]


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
