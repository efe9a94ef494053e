"""Give the same random commands to PolyDos on an original ROM and on the built-in one.

After each session the screens and both disk images must be the same, and nascom-disk must find no damage.
"""
import argparse
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

COMMANDS_EACH = 220
FORMATS = {179200: "polydos2-fm", 322560: "polydos2", 368640: "polydos3"}


def command(dice, names, largest):
    """Sessions with many names fill the directory, and large files fill the disk."""
    drive = dice.choice("011")
    old, new = (f"F{dice.randrange(names)}.GO" for _ in range(2))
    start = dice.randrange(0x1000, 0x3000)
    end = start + dice.randrange(1, largest)
    choices = {f"SAVE {old}:{drive} {start:X} {end:X}": 14, f"DEL {old}:{drive}": 3, f"UNDEL {old}:{drive}": 1,
               f"REN {old}:{drive} {new}": 2, f"COPY {old}:{drive} {new}:{dice.choice('01')}": 2,
               f"LOCK {old}:{drive}": 1, f"UNLOCK {old}:{drive}": 1, f"PACK {drive}": 0.3}
    return dice.choices(list(choices), list(choices.values()))[0]


def session(dice):
    names, largest = dice.choice([4, 12, 300, 300]), dice.choice([0x200, 0x9000])
    lines = ['wait "$" 60', "run 0.5"]
    for _ in range(COMMANDS_EACH):
        pattern = dice.randbytes(7).hex(" ")
        lines += ['wait "_" 200', f"fill 1000 C000 {pattern}", rf'type "\f${command(dice, names, largest)}\r"',
                  "run 0.1", 'wait "_" 200', "screen"]
    return "\n".join(lines)


def outcome(args, rom, script):
    """The screens, and then the images."""
    tool = args.program.with_name("nascom-disk")
    with tempfile.TemporaryDirectory() as folder:
        def run(*words):
            return subprocess.run(words, cwd=folder, env={**os.environ, "NASCOM_ROMPATH": ""}, check=True,
                                  stdout=subprocess.PIPE, encoding="utf-8").stdout

        shutil.copyfile(args.disk, Path(folder, "0.dsk"))
        Path(folder, "script").write_text(script)
        run(tool, "new", "1.dsk", FORMATS[args.disk.stat().st_size])
        screens = run(args.program, "--batch", "--rom", rom, "--run", "0.dsk", "1.dsk", "-s", "script")
        for image in "0.dsk", "1.dsk":
            run(tool, "check", image)
        return screens, Path(folder, "0.dsk").read_bytes(), Path(folder, "1.dsk").read_bytes()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "program", "original", "disk":
        parser.add_argument(name, type=lambda path: Path(path).resolve())
    parser.add_argument("--trials", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    wrong, refusals = 0, set()
    for seed in range(args.seed, args.seed + args.trials):
        script = session(random.Random(seed))
        theirs, ours = (outcome(args, rom, script) for rom in (args.original, "poly"))
        differing = [part for part, a, b in zip(("screens", "drive 0", "drive 1"), theirs, ours) if a != b]
        refusals.update(re.findall(r"(?m)^(?:I can't|That file|Disk is|Directory is).*", ours[0]))
        if differing:
            wrong += 1
            print(f"seed {seed} differs in: {', '.join(differing)}")
    print(f"{args.trials - wrong}/{args.trials} sessions are the same. Errors met: {'; '.join(sorted(refusals))}")
    return wrong > 0


if __name__ == "__main__":
    sys.exit(main())
