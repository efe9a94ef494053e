"""The window at any size that a terminal can claim."""
import fcntl
import os
import re
import signal
import struct
import termios

from harness import PATIENCE
from wire import WireCase

SIZES = [(1, 1), (1, 65535), (65535, 1), (2, 3), (17, 48), (0, 0), (401, 401), (30000, 30000), (32768, 80),
         (24, 32768), (65535, 65535)]


class Sizes(WireCase):
    def resize(self, rows, columns):
        self.sent = b""
        fcntl.ioctl(self.fd, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 65535, 65535))
        self.child.send_signal(signal.SIGWINCH)
        self.expect(b"\x1b[2J")

    def finish(self):
        self.resize(24, 80)
        self.expect(b"quit")
        os.write(self.fd, b"\x1cq")
        self.expect(b"\x1b[?2004l")
        self.assertEqual(self.child.wait(PATIENCE), 0)

    def peak_megabytes(self):
        with open(f"/proc/{self.child.pid}/status") as status:
            return int(re.search(r"VmHWM:\s*(\d+)", status.read())[1]) // 1024

    def test_it_starts_at_any_size(self):
        for size in SIZES:
            with self.subTest(size):
                self.start(size=(*size, 0, 0))
                self.expect(b"\x1b[5n")
                if os.path.exists("/proc/self/status"):
                    self.assertLess(self.peak_megabytes(), 500)
                self.finish()

    def test_terminfo_need_not_give_a_size(self):
        self.start(term="linux", size=(30, 100, 0, 0))
        self.expect(b"quit")

    def test_it_follows_any_resize(self):
        for args in [], ["--paused"], ["--paused", "--card", "avc", "--run", "colour"]:
            with self.subTest(args):
                self.start(*args)
                self.expect(b"quit")
                for size in SIZES:
                    self.resize(*size)
                self.finish()
