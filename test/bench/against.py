"""usage: against.py NASCOM EARLIER BASIC [WORD]: how many times as fast NASCOM is as the EARLIER program.

The two take turns at each kind of work whose name has WORD, with that dump of a ROM BASIC. The figure is the median
ratio of their processor times. Original monitors on NASCOM_ROMPATH are used by both.
"""
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from basic_loop import LOOP, batch, rom_option, typed
from window import NASCOM, environment, report

EARLIER, BASIC = map(os.path.abspath, sys.argv[2:4])
ROM = rom_option(BASIC)
LONG = [f"{10 * n} A=A+{n}:B=A/3:IF B<0 THEN PRINT B" for n in range(1, 500)] + ['5000 PRINT "SUM";A']


def run(program, args, keys, proof):
    Path("in").write_text(keys)
    with open("in") as stdin, open("out", "w") as stdout:
        child = subprocess.Popen([program, *args], env=ENV, stdin=stdin, stdout=stdout)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0 and proof in Path("out").read_text()
    return usage.ru_utime + usage.ru_stime


def compare(name, turns, args, keys="", proof="", more=()):
    """`more` are options that only the later program has."""
    if "".join(sys.argv[4:]) in name:
        times = [(run(EARLIER, args, keys, proof), run(NASCOM, [*more, *args], keys, proof)) for _ in range(turns)]
        before, after = (statistics.median(column) * 1000 for column in zip(*times))
        report(name, f"{statistics.median(old / new for old, new in times):.2f}  ({before:.1f} ms, then {after:.1f})")


with tempfile.TemporaryDirectory() as home:
    os.chdir(home)
    ENV = {**environment(home), "NASCOM_ROMPATH": os.environ.get("NASCOM_ROMPATH", "")}
    looping = [*ROM, *batch(*typed(LOOP), "run 200", "screen")]
    compare("The loop in ROM BASIC", 21, looping, proof="GOTO 20\nRUN\n\n")
    compare("The same with history on", 21, looping, proof="GOTO 20\nRUN\n\n", more=["-e", "reverse on"])
    compare("NAS-SYS waiting for a key, flat out", 21, batch("run 200", "screen"), proof="NAS-SYS")
    compare("500 lines piped into BASIC and run", 21, [*ROM, "--speed", "max"],
            "\n".join(["J", "", *LONG, "RUN", ""]), "SUM 124750")
    compare("A batch that signs on and exits", 201, batch('wait "NAS-SYS"'))
