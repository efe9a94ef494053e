#!/usr/bin/env python3
"""Type the same random programs and expressions at basic8k and at ROM BASIC, and compare what they print."""
import argparse
import itertools
import math
import os
import re
import subprocess
import sys
from collections.abc import Callable
from random import Random

import generate

NUMBER = re.compile(r"-?(\d+\.?\d*|\.\d+)(E[+-]\d+)?")
PATIENCE = 60  # seconds; only there to end a hang

KINDS: dict[str, Callable[[Random], list[str]]] = {
    "arithmetic": generate.arithmetic,
    "functions": generate.functions,
    "programs": generate.program,
    "replies": generate.replies,
    "listings": generate.listings,
    "loops": generate.loops,
    "dots": generate.dots,
    "chance": generate.chance,
    "machine-code": generate.machine_code,
    "readers": generate.readers,
    "nonsense": lambda random: generate.nonsense(random, generate.UNSAFE | generate.UNLIKE),
}


def session(command: list[str], typed: list[str]) -> list[str]:
    """Start BASIC, type the lines, and return what it shows after its first Ok."""
    done = subprocess.run([*command, "--speed", "max"], input="\n".join(["J", "32767", *typed, ""]),
                          env={**os.environ, "NASCOM_ROMPATH": "", "LC_ALL": "C.UTF-8"}, timeout=PATIENCE,
                          capture_output=True, encoding="utf-8", check=True)
    lines = done.stdout.splitlines()
    return lines[lines.index("Ok") + 1:]


def same_but_last_digits(want: str, got: str) -> bool:
    """Whether two words are equal, or are fractions or numbers of six digits within a part in 20,000."""
    if want == got:
        return True
    if not (NUMBER.fullmatch(want) and NUMBER.fullmatch(got) and re.search(r"[.E]|\d{6}", f"{want} {got}")):
        return False
    return float(want) != float(got) and math.isclose(float(want), float(got), rel_tol=5e-5)


def first_difference(want: list[str], got: list[str]) -> int | None:
    """The index of the first line that differs in more than last digits. Those move the columns too."""
    if want == got:
        return None
    words = [[(word, index) for index, line in enumerate(lines) for word in line.split()] for lines in (want, got)]
    unlike = [(w, g, min(at, other)) for (w, at), (g, other) in itertools.zip_longest(*words, fillvalue=("", len(want)))
              if w != g]
    if unlike:
        return next((at for w, g, at in unlike if not same_but_last_digits(w, g)), None)
    return next(at for at, (w, g) in enumerate(itertools.zip_longest(want, got)) if w != g)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nascom", help="the emulator")
    parser.add_argument("original", help="a dump of ROM BASIC 4.7")
    parser.add_argument("--ours", default="basic8k", help="the ROM to compare with it")
    parser.add_argument("--trials", type=int, default=100, help="of each kind")
    parser.add_argument("--seed", type=int, default=1, help="of the first trial")
    parser.add_argument("--kind", choices=KINDS, action="append", help="only these kinds")
    args = parser.parse_args()
    failures = 0
    for kind in args.kind or KINDS:
        failed = 0
        for seed in range(args.seed, args.seed + args.trials):
            typed = KINDS[kind](Random(seed))
            want, got = (session([args.nascom, "--rom", rom], typed) for rom in (args.original, args.ours))
            at = first_difference(want, got)
            if at is not None:
                failed += 1
                print(f"--kind {kind} --seed {seed}", *(f"  both     |{line}" for line in want[max(at - 3, 0):at]),
                      *(f"  original |{line}" for line in want[at:at + 2]),
                      *(f"  ours     |{line}" for line in got[at:at + 2]), sep="\n")
        print(f"{kind}: {args.trials - failed} of {args.trials} alike")
        failures += failed
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
