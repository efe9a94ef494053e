"""usage: disk.py NASCOM-DISK: ls and get --all beside cpmtools, on a full 800K disk, taking turns."""
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TOOL = os.path.abspath(sys.argv[1])
DISKDEF = "diskdef q\n seclen 512\n tracks 160\n sectrk 10\n blocksize 4096\n maxdir 128\n skew 0\n boottrk 2\nend\n"


def seconds(command):
    shutil.rmtree("out", ignore_errors=True)
    os.mkdir("out")
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def compare(title, ours, theirs):
    theirs = [shutil.which(theirs[0]), *theirs[1:]]
    ratio = statistics.median(seconds([TOOL, *ours]) / seconds(theirs) for _ in range(301))
    print(f"{title:<44}{ratio:.2f} of the time")


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    Path("diskdefs").write_text(DISKDEF)
    Path("disk").write_bytes(b"\xe5" * 819200)
    for n in range(64):
        Path("file").write_bytes(random.Random(n).randbytes(12000))
        subprocess.run(["cpmcp", "-f", "q", "disk", "file", f"0:file{n}.dat"], check=True)
    compare("ls, beside cpmls", ["ls", "disk"], ["cpmls", "-f", "q", "disk"])
    compare("get --all, beside cpmcp", ["get", "disk", "--all", "out"], ["cpmcp", "-f", "q", "disk", "0:*", "out"])
