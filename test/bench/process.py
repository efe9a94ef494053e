"""usage: process.py NASCOM [SECONDS]: measure the running program from outside, by Linux's /proc."""
import fcntl
import os
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from pathlib import Path

NASCOM = sys.argv[1]
SECONDS = float(sys.argv[2]) if len(sys.argv) > 2 else 60
FRAME = 0.02
CLOCK = 4e6


class Window:
    """The program on a pty of 80 by 24."""

    def __init__(self, env):
        self.fd, slave = os.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        self.child = subprocess.Popen([NASCOM], stdin=slave, stdout=slave, env=env)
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


def start_up(env):
    times = []
    for _ in range(41):
        start = time.perf_counter()
        subprocess.run([NASCOM, "--batch", "-e", 'wait "NAS-SYS"'], env=env, check=True)
        times.append(time.perf_counter() - start)
    report("Start, sign on and exit, median", f"{statistics.median(times) * 1000:.1f} ms")


def latency(window):
    frames = []
    for i in range(40):
        key = b"QWZJ"[i % 4:i % 4 + 1]
        window.read(0.1 + i * 0.0005)
        start = time.monotonic()
        os.write(window.fd, key)
        window.read(1, until=key)
        frames.append((time.monotonic() - start) / FRAME)
    report("Key to character, median and worst",
           f"{statistics.median(frames):.1f} and {max(frames):.1f} frames")


def in_window(env):
    window = Window(env)
    window.read(1)
    _, first_t = window.pause()
    wakes = window.status("voluntary_ctxt_switches")
    window.read(3)
    report("Wake-ups in 3 seconds, paused", window.status("voluntary_ctxt_switches") - wakes)

    os.write(window.fd, b"\x1d")
    resumed = time.monotonic()
    window.read(0.2)
    cpu = window.cpu_seconds()
    sent = len(window.read(SECONDS))
    report("Of a core, at the NAS-SYS prompt", f"{(window.cpu_seconds() - cpu) / SECONDS:.2%}")
    report("Sent to the terminal there", f"{sent / SECONDS:.0f} bytes a second")
    paused, last_t = window.pause()
    error = (last_t - first_t) / CLOCK / (paused - resumed) - 1
    report(f"Pace over {SECONDS:g} seconds, against the clock", f"{error:+.3%}")

    os.write(window.fd, b"\x1d")
    latency(window)
    report("Peak resident memory", f"{window.status('VmHWM') / 1024:.1f} MB")
    window.child.terminate()
    window.child.wait()


with tempfile.TemporaryDirectory() as home:
    environment = {"HOME": home, "TERM": "xterm", "LC_ALL": "C.UTF-8", "NASCOM_ROMPATH": ""}
    start_up(environment)
    in_window(environment)
