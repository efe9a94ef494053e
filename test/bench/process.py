"""usage: process.py NASCOM [SECONDS]: what the running program costs, at real speed."""
import os
import statistics
import subprocess
import sys
import tempfile
import time

from window import CLOCK, NASCOM, Window, environment, report

SECONDS = float(sys.argv[2]) if len(sys.argv) > 2 else 60
FRAME = 0.02


def start_up(env):
    times = []
    for _ in range(41):
        start = time.perf_counter()
        subprocess.run([NASCOM, "--batch", "-e", 'wait "NAS-SYS"'], env=env, check=True)
        times.append(time.perf_counter() - start)
    report("Start, sign on and exit, median", f"{statistics.median(times) * 1000:.1f} ms")


def listing(env):
    """Up to the first thing that it prints."""
    path = os.path.join(env["HOME"], "long.bas")
    lines = [f'{number} IF A>{number} THEN PRINT "A LINE OF A LONG PROGRAM";A*B:GOTO 10' for number in range(11, 340)]
    with open(path, "w") as file:
        file.write("\n".join(['10 PRINT "RUNN";"ING"', *lines]))
    times = []
    for _ in range(21):
        child = subprocess.Popen([NASCOM, "--batch", "--run", path, "-e", 'wait "RUNNING"'], env=env)
        _, status, usage = os.wait4(child.pid, 0)
        assert status == 0
        times.append(usage.ru_utime + usage.ru_stime)
    report("A 16K BASIC listing running, processor time", f"{statistics.median(times):.3f} s")


def piped(env):
    sums = "".join(f"A{number} 1\n" for number in range(50)).encode()

    def timed(*args):
        start = time.perf_counter()
        done = subprocess.run([NASCOM, *args], env=env, input=sums, capture_output=True, check=True)
        return time.perf_counter() - start, done.stdout

    paced, wanted = timed("--speed", "1")
    times, outputs = zip(*(timed() for _ in range(11)))
    assert set(outputs) == {wanted}
    hurried = statistics.median(times)
    report("50 piped lines, against --speed 1", f"{paced / hurried:.0f} times as fast ({paced:.2f} s, {hurried:.3f} s)")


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
    start_up(environment(home))
    listing(environment(home))
    piped(environment(home))
    in_window(environment(home))
