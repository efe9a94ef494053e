"""usage: speed.py NASCOM: the time and memory that a mono side at 44.1 kHz takes, beside minimodem."""
import os
import random
import re
import subprocess
import sys
import tempfile
import time

NASCOM = os.path.abspath(sys.argv[1])


def watch_memory(pid: int) -> float:
    """Until it ends. What wait4 gives would count this program's memory too."""
    peak = 0
    while True:
        with open(f"/proc/{pid}/status") as status:
            if not (found := re.search(r"VmHWM:\s*(\d+)", status.read())):
                return peak / 1024
        peak = int(found[1])
        time.sleep(0.002)


def cost(*command: str) -> tuple[float, float]:
    """The least processor time of three runs, and the peak memory in MB."""
    runs = []
    for _ in range(3):
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        memory = watch_memory(child.pid)
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            sys.exit(f"{command[0]} failed")
        runs.append((usage.ru_utime + usage.ru_stime, memory))
    return min(runs)


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    with open("data", "wb") as file:
        file.write(random.Random(1).randbytes(0x2000))
    subprocess.run([NASCOM, "--batch", "-e", "load data 1000", "-e", "save file.wav 1000 3000"],
                   check=True, stdout=subprocess.DEVNULL)
    subprocess.run("sox -R file.wav -b 16 one.wav vol 0.5 rate 44100 pad 3 2".split(), check=True)
    for files in 3, 30:
        subprocess.run(["sox", *["one.wav"] * files, "side.wav"], check=True)
        ours, memory = cost(NASCOM + "-tape", "ls", "side.wav")
        theirs, _ = cost(*"minimodem --rx -q -8 --stopbits 2 -M 2400 -S 1200 -f side.wav 1200".split())
        print(f"{os.path.getsize('side.wav') / 88200 / 60:.0f} minutes: {ours:.2f} s and {memory:.1f} MB, "
              f"{theirs / ours:.1f} times as fast as minimodem")
