"""usage: starting.py NASCOM: what --run's trial, search and crash watch cost, in processor time.

Each is set against the same program started by a typed E command, which has none of them.
"""
import os
import statistics
import subprocess
import tempfile

from window import NASCOM, environment, report

WAITS = ["RST 8", "JR 1000"]
COUNTS = ["INC HL", "LD (2000),HL", "JP 1000"]
CALLS_FOR_KEYS = ["RST 18", "LD H,D", "JP 1000"]  # SCAL IN, which is 62
PRINTS = ["LD A,41", "RST 30", "JP 1000"]

# It crashes, and then has the most likely entries that are tried, each busy to the end and dumb.
MISLEADS = ["JP 8000"] + ["LD SP,1000", "INC HL", "JP 1006"] * 20


def cost(*args: str) -> float:
    child = subprocess.Popen([NASCOM, "--batch", *args], env=ENV, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime


def assemble(lines: list[str]) -> str:
    path = os.path.join(ENV["HOME"], "program.nas")
    cost("-e", "asm 1000 " + " ".join(f'"{line}"' for line in lines), "-e", f"save {path} 1000 1100")
    return path


def turns(lines: list[str], seconds: float, count: int) -> list[tuple[float, float]]:
    path = assemble(lines)
    run = ["-e", f"run {seconds}"]
    return [(cost("--run", path, *run), cost(path, "-e", r'type "E1000\r"', *run)) for _ in range(count)]


def added(lines: list[str]) -> float:
    return statistics.median(tried - typed for tried, typed in turns(lines, 0.01, 41))


with tempfile.TemporaryDirectory() as home:
    ENV = environment(home)
    report("The trial of a program that waits for a key", f"{added(WAITS) * 1000:+.1f} ms")
    report("The trial of one that never rests", f"{added(COUNTS) * 1000:+.1f} ms")
    report("The trial of one that prints without end", f"{added(PRINTS) * 1000:+.1f} ms")
    report("A search that tries every entry", f"{added(MISLEADS):+.3f} s")
    for name, lines in {"a tight loop": COUNTS, "scanning keys": CALLS_FOR_KEYS, "printing": PRINTS}.items():
        ratio = statistics.median(watched / bare for watched, bare in turns(lines, 200, 9))
        report(f"The crash watch, on {name}", f"{ratio - 1:+.1%}")
