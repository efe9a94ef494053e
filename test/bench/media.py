"""usage: media.py NASCOM: what dots and sound cost at real speed, on a terminal that keeps up."""
import os
import tempfile
import time

from window import Window, environment, report

SECONDS = 10
ANSWERS = {"sixel": b"\x1b[?63;4c", "kitty": b"\x1b_Gi=31;OK\x1b\\\x1b[?62c"}
REGISTERS = [222, 1, 123, 1, 63, 1, 9, 0x18, 13, 13, 16, 0, 8, 14]  # three tones, noise and an envelope
AY = ["out 6 F", "out 7 F", *(command for number, value in enumerate(REGISTERS) for command in (
    f"out 4 {number:X}", "out 5 3", "out 5 0", f"out 4 {value:X}", "out 5 1", "out 5 0"))]


def watch(window, kind, seconds):
    """Play the terminal, and count what it is sent."""
    size, end = 0, time.monotonic() + seconds
    while time.monotonic() < end:
        data = window.read(0.005)
        os.write(window.fd, ANSWERS[kind] * data.count(b"\x1b[c") + b"\x1b[0n" * data.count(b"\x1b[5n"))
        size += len(data)
    return size


def measure(env, title, kind, cell, *args):
    window = Window(env, "--dots", kind, *args, size=(45, 130, 130 * cell, 90 * cell))
    watch(window, kind, 2)
    cpu = window.cpu_seconds()
    size = watch(window, kind, SECONDS)
    report(f"{title}, {kind}, {cell // 8} to 1",
           f"{(window.cpu_seconds() - cpu) / SECONDS:.1%} of a core, {size / SECONDS / 1000:.1f} kB a second")
    window.child.kill()
    window.child.wait()


with tempfile.TemporaryDirectory() as home:
    ENV = {**environment(home), "PATH": os.environ["PATH"], "NASCOM_PLAYER": "cat >/dev/null"}
    with open(f"{home}/scroll.bas", "w") as file:
        file.write('10 I=I+1:PRINT I;"THE QUICK BROWN FOX JUMPS OVER";I*I:GOTO 10\n')
    for protocol in ANSWERS:
        measure(ENV, "Idle in dots", protocol, 16)
        for width in 8, 16:
            measure(ENV, "Scrolling with the AY", protocol, width, "--card", "ay", "--sound", "play",
                    "--run", f"{home}/scroll.bas", *(word for command in AY for word in ("-e", command)))
