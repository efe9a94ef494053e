"""usage: census.py NASCOM FOLDER [ROM-PATH]: what becomes of each program that is given to --run.

Every program in FOLDER is tried, in zip files and on disks too, and once for each distinct contents.
There is no original ROM, unless ROM-PATH is given. A line tells of each, and then come the counts.

started    it has put something on the screen
refused    with a cause
crashed    with a notice
explained  it shows nothing but the monitor's own lines, and there is a notice
neither    the same, with no notice

A few keys are typed at a program that has started. They are not its own, so a crash that follows
them is counted apart, as it may be no fault.
"""
import hashlib
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

PROGRAMS = {".nas", ".nal", ".cas", ".wav", ".hex", ".t4", ".bas", ".go", ".com", ".rom", ".bin", ".bin_golden"}
IMAGES = {".dsk", ".img", ".bin"}
KEYS = [r"\r", " ", r"1\r", r"N\r"]
MONITOR_LINE = re.compile(r"-- NAS-SYS.*--|NASBUG.*|>?E[0-9A-F]{4}( [0-9A-F]+)*|>?_?")
CRASH = "has crashed"


class Census:
    def __init__(self, nascom: str, rom_path: str, scratch: Path) -> None:
        self.nascom = nascom
        self.scratch = scratch
        self.env = dict(os.environ, NASCOM_ROMPATH=rom_path, HOME=str(scratch))
        self.seen: set[bytes] = set()

    def call(self, *args: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([self.nascom, *args], env=self.env, cwd=self.scratch, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace", timeout=60)

    def run(self, spec: str, *commands: str) -> subprocess.CompletedProcess[str]:
        words = [word for command in commands for word in ("-e", command)]
        return self.call("--batch", "--read-only", "--run", spec, *words)

    def is_new(self, contents: bytes) -> bool:
        digest = hashlib.sha256(contents).digest()
        known = digest in self.seen
        self.seen.add(digest)
        return not known

    def programs_in(self, file: Path, name: str) -> Iterator[tuple[str, str]]:
        """What to give to --run, and what to call it."""
        suffix = file.suffix.lower()
        if suffix not in PROGRAMS | IMAGES | {".zip"} or not self.is_new(file.read_bytes()):
            return
        if suffix == ".zip" and zipfile.is_zipfile(file):
            yield from self.programs_in_zip(file, name)
            return
        picks = self.call("--picks", str(file)).stdout.splitlines() if suffix in IMAGES else []
        for pick in picks:
            yield f"{file}#{pick}", f"{name}#{pick}"
        if not picks and suffix in PROGRAMS:
            yield str(file), name

    def programs_in_zip(self, file: Path, name: str) -> Iterator[tuple[str, str]]:
        """An image is taken out, so as not to be inflated again for each of its files."""
        with zipfile.ZipFile(file) as archive:
            for member in archive.namelist():
                suffix = Path(member).suffix.lower()
                if suffix in IMAGES:
                    image = self.scratch / Path(member).name
                    image.write_bytes(archive.read(member))
                    yield from self.programs_in(image, f"{name}#{member}")
                elif suffix in PROGRAMS:
                    yield f"{file}#{member}", f"{name}#{member}"

    def judge(self, spec: str) -> tuple[str, str] | None:
        """Its class and what was said; or None if it has been seen already."""
        left = self.run(spec, "save memory.bin C80 FFFF", "run 5", "screen")
        if left.returncode:
            cause = said(left, spec)
            return ("refused", cause) if self.is_new((re.split("[#/]", spec)[-1] + cause).encode()) else None
        if not self.is_new((self.scratch / "memory.bin").read_bytes()):
            return None

        if CRASH in left.stderr:
            return "crashed", said(left, spec)
        if all(MONITOR_LINE.fullmatch(line.strip()) for line in left.stdout.splitlines()):
            return "explained" if said(left, spec) else "neither", said(left, spec)
        played = self.run(spec, "run 2", *(command for key in KEYS for command in (f'type "{key}"', "run 1")))
        if CRASH in played.stderr:
            return "crashed at the keys", said(played, spec)
        return "started", said(left, spec)


def said(done: subprocess.CompletedProcess[str], spec: str) -> str:
    return " ".join(done.stderr.replace(f"{spec}: ", "").replace(spec, "FILE").replace("nascom: ", "").split())


def main(nascom: str, folder: str, rom_path: str = "") -> None:
    root = Path(folder).resolve()
    counts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        census = Census(os.path.abspath(nascom), rom_path, Path(scratch))
        for file in sorted(filter(Path.is_file, root.rglob("*"))):
            for spec, name in census.programs_in(file, str(file.relative_to(root))):
                verdict = census.judge(spec)
                if verdict:
                    counts[verdict[0]] += 1
                    print(name, *verdict, sep="\t", flush=True)
    print(", ".join(f"{count} {name}" for name, count in counts.most_common()))


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
