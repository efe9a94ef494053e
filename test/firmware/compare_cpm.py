#!/usr/bin/env python3
"""Run NASCOM CP/M on the original boot ROM and on bootcpm, and compare what they leave.

usage: compare_cpm.py NASCOM ORIGINAL SYSTEM_DISK SESSIONS SEED

Each session saves, copies, erases and renames at random, on a one-sided and a two-sided drive. Some
fill a disk, and some a directory. The screens and the images must be the same, and the images sound.
Last, it times the loading of a file. SYSTEM_DISK needs PIP.COM, and is only read.
"""
import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

IMAGES = {"B": "cpm-ss", "C": "cpm"}
TPA_PAGES = 180  # above these is CP/M itself, with return addresses in the ROM on its stacks
SLOWEST = 1.25
# The warm boot after PIP runs on PIP's stack, and leaves return addresses in the ROM there for SAVE to find.
WIPE_STACK = "fill 1F00 1F80 0"
READY = ["run 0.3", 'wait "_" 300']


def typed(line):
    return [f'type "{line}\\r"', *READY]


def session(rng):
    """Monitor commands, which show the screen after each of the random lines."""
    def name():
        return f"{rng.choice('BC')}:F{rng.randrange(8)}"

    most_pages = rng.choice([8, 60, TPA_PAGES])
    crowd = [f"SAVE 0 B:E{n}" for n in range(125)] if rng.random() < 0.15 else []
    ballast = [f"SAVE {TPA_PAGES} {drive}:G{n}" for drive, count in (("B", 7), ("C", rng.choice([8, 15])))
               for n in range(count)] if rng.random() < 0.5 else []
    commands = [line for text in crowd + ballast for line in typed(text)]
    for _ in range(25):
        at = rng.randrange(0x100, 0x100 * (most_pages + 1) - 16)
        commands += [WIPE_STACK, f"poke {at:X} {rng.randbytes(16).hex(' ')}", *typed(rng.choice([
            f"SAVE {rng.randrange(most_pages)} {name()}", f"SAVE {rng.randrange(most_pages)} {name()}",
            f"PIP {name()}={name()}[OV]", f"PIP {name()}={name()}[O],{name()}[O]", f"PIP {name()}=A:PIP.COM[O]",
            f"ERA {name()}", f"REN {name()}=F{rng.randrange(8)}"])), "screen"]
    return commands


def run(nascom, rom, system, commands):
    """Return the output and the images."""
    tool = Path(nascom).with_name("nascom-disk")
    with tempfile.TemporaryDirectory() as folder:
        shutil.copyfile(system, Path(folder, "A"))
        for drive, kind in IMAGES.items():
            subprocess.run([tool, "new", drive, kind], cwd=folder, check=True)
        Path(folder, "script").write_text("\n".join(['wait "A>" 60', "run 3", *READY, *commands]) + "\n")
        output = subprocess.run([nascom, "--batch", "--card", "lucas-fdc", "--rom", rom, "A", *IMAGES, "-s", "script"],
                                cwd=folder, env={**os.environ, "NASCOM_ROMPATH": ""}, check=True,
                                stdout=subprocess.PIPE, text=True).stdout
        for drive in IMAGES:
            subprocess.run([tool, "check", drive], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        return output, [Path(folder, drive).read_bytes() for drive in ("A", *IMAGES)]


def loading_time(nascom, rom, system):
    """The T-states from ENTER to the start of a program of 40K."""
    output, _ = run(nascom, rom, system, [*typed("SAVE 160 B:BIG.COM"), 'type "B:BIG\\r"', "print T", "break 100",
                                          "continue", "print T"])
    lines = output.splitlines()
    return int(lines[-1].split()[1]) - int(lines[0].split()[1])


def main():
    if len(sys.argv) != 6:
        sys.exit(__doc__)
    nascom, original, system = map(os.path.abspath, sys.argv[1:4])
    sessions, first = map(int, sys.argv[4:])
    roms = original, "bootcpm"
    wrong = full = 0
    for seed in range(first, first + sessions):
        commands = session(random.Random(seed))
        theirs, ours = (run(nascom, rom, system, commands) for rom in roms)
        full += any(text in theirs[0] for text in ("NO SPACE", "WRITE ERROR", "NO DIRECTORY SPACE"))
        if theirs != ours:
            print(f"seed {seed}: the {'screens' if theirs[0] != ours[0] else 'images'} differ")
            wrong += 1
    print(f"{sessions - wrong} of {sessions} sessions alike; {full} ran out of room")
    theirs, ours = (loading_time(nascom, rom, system) for rom in roms)
    print(f"loading 40K: {ours} T-states, {ours / theirs:.2f} of the original's")
    return wrong > 0 or ours > SLOWEST * theirs


if __name__ == "__main__":
    sys.exit(main())
