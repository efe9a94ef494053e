"""usage: reload.py NASCOM: what reloading a large program costs, and what --watch costs an idle window."""
import os
import subprocess
import tempfile
from pathlib import Path

from window import Window, environment, report

ROUNDS = 10
IDLE_SECONDS = 20


def build(lines: int) -> None:
    """Routines of five lines, each with a label."""
    routines = (f"r{n}: ld a,{n % 256} ; routine {n}\n inc hl\n djnz r{n}\n call r{n // 2}\n ret\n"
                for n in range(lines // 5))
    Path("p.asm").write_text(" org 1000h\n jr $\n" + "".join(routines))
    with open("p.lst", "w") as listing:
        subprocess.run(["pasmo", "-d", "--hex", "p.asm", "p.hex"], stdout=listing, check=True)


def seconds_to_reload(name: str, lines: int) -> float:
    """The window's own processor time, which has none of pasmo's, with a breakpoint by line to follow."""
    build(lines)
    window = Window(ENV, "--paused", "--run", name, "-e", f"break p.asm:{lines}")
    assert b"Breakpoint" in window.read(60, until=b"Breakpoint")
    window.read(0.5)
    before = window.cpu_seconds()
    os.write(window.fd, b"reload\r" * ROUNDS + b"poke 80A 26\r")
    assert b"&" in window.read(600, until=b"&")
    spent = window.cpu_seconds() - before
    window.child.kill()
    window.child.wait()
    return spent / ROUNDS


def idle_share(*args: str) -> float:
    window = Window(ENV, *args)
    window.read(2)
    before = window.cpu_seconds()
    window.read(IDLE_SECONDS)
    spent = window.cpu_seconds() - before
    window.child.kill()
    window.child.wait()
    return spent / IDLE_SECONDS


with tempfile.TemporaryDirectory() as home:
    os.chdir(home)
    ENV = environment(home)
    for what, name in ("source", "p.asm"), ("hex and listing", "p.hex"):
        small, large = seconds_to_reload(name, 2000), seconds_to_reload(name, 20_000)
        report(f"Reloading 20,000 lines, as {what}", f"{large:.3f} s, {large / small:.1f} times as long as 2,000")
    build(100)
    for what, args in ("at the NAS-SYS prompt", ["p.hex"]), ("paused", ["--paused", "p.hex"]):
        report(f"With --watch, {what}",
               f"{idle_share('--watch', *args):.2%} of a core; without, {idle_share(*args):.2%}")
