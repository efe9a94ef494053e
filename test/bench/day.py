"""usage: day.py NASCOM: a day of guest time in the window, flat out, with seeded sums typed at the
keyboard and sent down the serial line. It fails on a wrong answer, a leak or a clock that goes back."""
import os
import random
import select
import tempfile

from window import CLOCK, Window, environment, report

HOUR = 3600 * CLOCK
SUMS_A_LOOK = 1000


def do_sum(window, serial, by_keys, rng):
    a, b = rng.randrange(0x8000), rng.randrange(0x8000)
    os.write(window.fd if by_keys else serial, b"A%X %X\r" % (a, b))
    want, got = b"%04X %04X " % (a + b, (b - a) & 0xFFFF), b""
    while not (want in got and got.endswith(b"\n")):
        ready = select.select([window.fd, serial], [], [], 10)[0]
        assert ready, f"no {want} in {got}"
        if window.fd in ready:
            os.read(window.fd, 65536)
        if serial in ready:
            got += os.read(serial, 65536)


with tempfile.TemporaryDirectory() as home:
    # glibc's cache of freed blocks is bounded, but fills so slowly that it would pass for a leak.
    env = environment(home) | {"GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}
    window = Window(env, "--speed", "max", "--serial", f"{home}/tty", "--serial-7bit",
                    "-e", 'type "X0\\r"')
    try:
        window.read(1)
        serial = os.open(f"{home}/tty", os.O_RDWR | os.O_NOCTTY)
        rng, t, looks = random.Random(1), 0, []
        while t < 24 * HOUR:
            for i in range(SUMS_A_LOOK):
                do_sum(window, serial, i % 2, rng)
            last, t = t, window.pause()[1]
            assert t > last, f"T went from {last} to {t}"
            looks.append((window.status("RssAnon"), len(os.listdir(f"/proc/{window.child.pid}/fd"))))
            os.write(window.fd, b"\x1d")
    finally:
        window.child.terminate()

report(f"Sums in {t / HOUR:.1f} hours, all right", len(looks) * SUMS_A_LOOK)
report("Private memory along the way, kB", " ".join(str(memory) for memory, _ in looks))
report("Descriptors", " ".join(str(count) for _, count in looks))
assert looks[-1][0] <= looks[0][0] * 1.1 and looks[-1][1] == looks[0][1]
