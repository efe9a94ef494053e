#!/usr/bin/env python3
"""usage: compare_dos.py PROGRAM ORIGINAL TRIALS SEED

Give the built-in dos and a dump of NAS-DOS the same random sessions: saving, deleting, renaming,
locking and cleaning, and data files from machine code and from BASIC. Every screen and the disk
have to end up the same, and nascom-disk has to find that disk sound. Then time a load on each.
"""
import difflib
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

NAMES = [name.ljust(8) for name in ("A", "B", "GAME", "O X O", "EIGHT.CH", "DATA1", "DATA2")]
NAME_AT, CODE_AT, DATA_AT = 0x3F00, 0x3F10, 0x4000
SLOWEST = 1.25


def keys(text: str, seconds: int = 4) -> list[str]:
    quoted = text.replace('"', '\\"')
    return [f'type "{quoted}"', f"run {seconds}"]


def word(value: int) -> str:
    return value.to_bytes(2, "little").hex(" ")


def call(number: int, hl: int = 0, bc: int = 0) -> str:
    """The code for a call that shows its carry, and ends the program if that is set."""
    return f"21 {word(hl)} 01 {word(bc)} CD 00 D8 {number:02X} F5 9F DF 68 F1 30 02 DF 5B"


def program(drive: int, name: str, *code: str) -> list[str]:
    return [f'poke {NAME_AT:X} "{name}"', f"poke 0D20 {drive} {word(NAME_AT)}",
            f"poke {CODE_AT:X} {' '.join(code)} DF 5B", *keys(f"E{CODE_AT:X}\\r", 40)]


def basic_session(chance: random.Random, drive: int, name: str) -> list[str]:
    lines = ["1 CLEAR 900:DOKE 4100,-10234:A=USR(1)", f'2 POKE 3360,{drive}:F$="{name}":DOKE 3367,3',
             "3 A=USR(13),F$:IF A THEN A=USR(12),F$", f"4 FOR I=1 TO {chance.randrange(1, 90)}:S$=STR$(I*I)",
             "5 A=USR(32),S$,F$:NEXT:A=USR(41)", '6 A=USR(11),F$:T$=F$+F$',
             "7 A=USR(22),T$:IF A=0 THEN N=N+1:GOTO 7", "8 PRINT N:MONITOR"]
    return [*keys("J\\r", 1), *keys("15000\\r", 1), *keys("\\f" + "\\r".join(lines) + "\\r\\fRUN\\r", 60)]


def step(chance: random.Random) -> list[str]:
    drive, name = chance.choice([0, 0, 0, 1]), chance.choice(NAMES)
    kind = chance.choice(["save"] * 5 + ["delete", "delete", "clean", "rename", "lock", "write", "write", "basic"])
    if kind == "save":  # the Y answers "Delete?"; if that is not asked, the escape rubs it out
        end = DATA_AT + chance.choice([1, 0x100, 0x101, chance.randrange(1, 0x8000), 0x8000])
        return keys(f"]O{drive}:{name}:{DATA_AT:X} {end:X} {end:X}\\r") + keys("Y", 15) + keys("\\e", 1)
    if kind == "delete":
        return keys(f"]S{drive}:{name}:\\r") + keys(chance.choice("YYYN"))
    if kind == "clean":
        return keys(f"]C{drive}\\r") + keys("Y")
    if kind == "rename":  # as the utilities do: in the directory buffer
        letters = chance.randbytes(2).hex().upper()
        return program(drive, name, call(6), *(f"DD 36 {4 + i:02X} {ord(c):02X}" for i, c in enumerate(letters)),
                       call(31))
    if kind == "lock":
        return program(drive, name, call(6), "DD 7E 00 EE 80 DD 77 00", call(31))
    if kind == "basic":
        return basic_session(chance, drive, name)
    writes = [call(32, DATA_AT + chance.randrange(0x1000), chance.choice([0, 1, 254, 255, 256, 700]))
              if chance.random() < 0.8 else call(33, DATA_AT, 0) for _ in range(chance.randrange(5))]
    return [f"poke 0D27 {chance.randrange(1, 9)} 0",
            *program(drive, name, call(chance.choice([12, 13])), *writes, call(41))]


def session(chance: random.Random) -> list[str]:
    script = []
    for number in range(chance.choice([0, 8, 9])):  # nearly fill the disk
        script += keys(f"]O:FILL{number}:4000 C000 0\\r", 15)
    for _ in range(25):
        pattern = bytes(chance.randrange(32, 127) for _ in range(37)).hex(" ")
        script += [f"fill {DATA_AT:X} C000 {pattern}", *keys("\\f", 1), *step(chance), "screen"]
    return script


def run(nascom: Path, rom: str, script: list[str]) -> tuple[list[str], bytes]:
    """What was shown, without the cursor or the sign-on, and the disk."""
    tool = nascom.with_name("nascom-disk")
    with tempfile.TemporaryDirectory() as folder:
        disk = Path(folder, "work.dsk")
        subprocess.run([tool, "new", disk, "nasdos"], check=True)
        shown = subprocess.run([nascom, "--batch", "--rom", rom, "--rom", "basic", "--run", disk, "-s", "-"],
                               input="\n".join(["run 2", *script]), stdout=subprocess.PIPE, encoding="utf-8",
                               env={**os.environ, "HOME": folder}, cwd=folder, check=True).stdout
        subprocess.run([tool, "check", disk], check=True, stdout=subprocess.DEVNULL)
        return [line.rstrip("_ ") for line in re.sub("NASDOS.*", "", shown).splitlines()], disk.read_bytes()


def load_time(nascom: Path, rom: str, sectors: int) -> int:
    """The T-states of call 24, for a file of that size."""
    script = [*keys(f"]O:A:{DATA_AT:X} {DATA_AT + 256 * sectors:X} 0\\r", 15), f"poke {CODE_AT:X} CD 00 D8 18 76",
              f"set PC {CODE_AT:X}", "regs", f"break {CODE_AT + 4:X}", "run 15", "regs"]
    start, end = re.findall(r"T=(\d+)", "\n".join(run(nascom, rom, script)[0]))
    return int(end) - int(start)


def main() -> int:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    nascom, original = Path(sys.argv[1]).resolve(), os.path.abspath(sys.argv[2])
    trials, first = int(sys.argv[3]), int(sys.argv[4])
    wrong = 0
    for seed in range(first, first + trials):
        script = session(random.Random(seed))
        (their_text, their_disk), (our_text, our_disk) = run(nascom, original, script), run(nascom, "dos", script)
        if (their_text, their_disk) != (our_text, our_disk):
            wrong += 1
            print(f"seed {seed}: the disks {'are the same' if their_disk == our_disk else 'differ'}",
                  *list(difflib.unified_diff(their_text, our_text, "original", "dos", lineterm=""))[:20], sep="\n")
    print(f"dos: {trials - wrong} of {trials} sessions are the same")
    for sectors in 1, 16, 128:
        ratio = load_time(nascom, "dos", sectors) / load_time(nascom, original, sectors)
        print(f"dos: loading {sectors} sectors takes {ratio:.2f} times the original's T-states")
        wrong += ratio > SLOWEST
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
