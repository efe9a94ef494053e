"""usage: watching.py NASCOM BASIC: how many times as long the loop in that ROM BASIC takes while the debugger watches.

Each batch takes turns with a plain one, and the figure is the median ratio of their processor times.
"""
import os
import statistics
import subprocess
import sys
import tempfile

from basic_loop import LOOP, batch, rom_option, typed
from window import NASCOM, environment, report

ROM = rom_option(os.path.abspath(sys.argv[2]))
TURNS = 7
PROGRAM = ["5 Z=1:DIM Z$(20)", "70 END", *LOOP]
WATCHES = ["profile on", "catch on", "break if SP < 1000", "break if HL == 1234 && DE == 5678",
           "break if [5000] == 1", "break if PC == 5000", "break basic:70", "watch basic:Z", "watch basic:Z$()"]


def seconds(*commands: str) -> float:
    with tempfile.TemporaryFile("w+") as output:
        child = subprocess.Popen([NASCOM, *ROM, *batch(*typed(PROGRAM), *commands, "run 100", "screen")],
                                 env=ENV, stdout=output)
        _, status, usage = os.wait4(child.pid, 0)
        output.seek(0)
        shown = output.read()
    assert status == 0 and "GOTO 20\nRUN\n\n" in shown and "PC=" not in shown
    return usage.ru_utime + usage.ru_stime


with tempfile.TemporaryDirectory() as home:
    ENV = environment(home)
    for watch in WATCHES:
        report(watch, f"{statistics.median(seconds(watch) / seconds() for _ in range(TURNS)):.2f} times a plain run")
