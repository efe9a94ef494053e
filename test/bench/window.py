"""What the benchmarks that watch the program from outside share. They need Linux's /proc."""
import fcntl
import os
import select
import struct
import subprocess
import sys
import termios
import time
from pathlib import Path

NASCOM = os.path.abspath(sys.argv[1])
CLOCK = 4e6


def environment(home):
    return {"HOME": home, "TERM": "xterm", "LC_ALL": "C.UTF-8", "NASCOM_ROMPATH": ""}


class Window:
    """The program on a pty. Its size is rows and columns, and then width and height in pixels."""

    def __init__(self, env, *args, size=(24, 80, 0, 0)):
        self.fd, slave = os.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", *size))
        self.child = subprocess.Popen([NASCOM, *args], stdin=slave, stdout=slave, env=env)
        os.close(slave)

    def read(self, seconds, until=None):
        data, end = b"", time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0 and not (until and until in data):
            if select.select([self.fd], [], [], left)[0]:
                data += os.read(self.fd, 65536)
        return data

    def proc(self, name):
        return Path(f"/proc/{self.child.pid}/{name}").read_text()

    def status(self, field):
        return int(self.proc("status").split(f"\n{field}:")[1].split()[0])

    def cpu_seconds(self):
        return int(self.proc("schedstat").split()[0]) / 1e9

    def pause(self):
        """Open the prompt. Return when that was, and the T-states that its panel shows."""
        os.write(self.fd, b"\x1d")
        when = time.monotonic()
        shown = self.read(0.3).split(b"T=")[1]
        return when, int(shown[:len(shown) - len(shown.lstrip(b"0123456789"))])


def report(what, figure):
    print(f"{what:<44}{figure}", flush=True)
