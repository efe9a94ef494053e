"""usage: history.py NASCOM: what history costs, holds and takes to go back, in batches that take turns."""
import os
import re
import statistics
import subprocess
import tempfile

from window import NASCOM, environment, report

PROGRAMS = {"BASIC": ["--run", "dahlia"], "a game": ["--run", "snake", "-e", 'type " "'],
            "graphics": ["--run", "graphics"], "a NASCOM 4": ["-m", "nascom4", "--run", "graphics"]}


def run(args, *commands):
    """Its processor time and its output."""
    words = [word for command in commands for word in ("-e", command)]
    with tempfile.TemporaryFile("w+") as output:
        child = subprocess.Popen([NASCOM, "--batch", *args, *words], env=ENV, stdout=output)
        _, status, usage = os.wait4(child.pid, 0)
        assert status == 0
        output.seek(0)
        return usage.ru_utime + usage.ru_stime, output.read()


with tempfile.TemporaryDirectory() as home:
    ENV = environment(home)
    for name, args in PROGRAMS.items():
        cost = statistics.median(run(args, "reverse on", "run 60")[0] / run(args, "run 60")[0] for _ in range(15))
        plain, text = run(args, "reverse on", "run 60", "reverse")
        seconds, size = re.search(r"([\d.]+) seconds behind, in (\d+) KB", text).groups()
        steps = ["reverse run 0.31", "reverse step"] * 100
        step = run(args, "reverse on", "run 60", *steps)[0] - run(args, "reverse on", "run 60", *steps[::2])[0]
        report(f"History of {name}", f"{cost - 1:+.1%} time, {float(seconds):.0f} s in {size} KB, "
                                     f"{step * 10:.1f} ms a step back")
