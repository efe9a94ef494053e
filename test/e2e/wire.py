"""The program on a bare pty, with the test as its terminal."""
import fcntl
import os
import select
import struct
import subprocess
import termios
import time

from harness import NASCOM, Case


class WireCase(Case):
    def start(self, *args, term="xterm", size=(24, 80, 0, 0), **options):
        self.fd, slave = os.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", *size))
        self.child = subprocess.Popen([NASCOM, *args], stdin=slave, stdout=slave, cwd=self.dir,
                                      env={**self.env, "TERM": term}, **options)
        os.close(slave)
        self.addCleanup(self.child.wait)
        self.addCleanup(self.child.kill)
        self.sent = b""

    def drain(self, seconds=0.01):
        end = time.monotonic() + seconds
        while select.select([self.fd], [], [], max(end - time.monotonic(), 0))[0]:
            try:
                self.sent += os.read(self.fd, 65536)
            except OSError:  # the program has ended
                return

    def expect(self, text):
        self.until(lambda: self.drain() or text in self.sent, lambda: repr(self.sent[-2000:]))
