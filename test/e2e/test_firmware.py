"""The built-in monitors, against what the original NAS-SYS 1 and 3 are seen to do.

test/transcripts/NAME.script is a batch. NAME.nassys1 and NAME.nassys3 hold what it printed on
each original, and then the bytes of the files that it wrote.

With NASSYS1 or NASSYS3 set to a dump, these tests run on that original instead.
"""
import itertools
import os
import re

from harness import ROOT, Case

ROMS = {version: os.environ.get(f"NASSYS{version}", f"sys{version}") for version in "13"}
CURSOR, ANY_GRAPHIC = "_", "~"


def essence(line):
    """A line without what may differ: the sign-on, and the text beside a dump."""
    if re.match(r"(-- )?NAS-SYS", line):
        return "NAS-SYS"
    dump = re.match(r"[0-9A-F]{4}:( [0-9A-F]{2})+", line)
    return dump.group() if dump else line


def alike(want, got):
    """Whether two lines differ in no more than a blink of the cursor."""
    cells = itertools.zip_longest(want, got, fillvalue=" ")
    wrong = [pair for pair in cells if pair[0] not in (pair[1], ANY_GRAPHIC)]
    return not wrong or (len(wrong) == 1 and CURSOR in wrong[0])


class Transcripts(Case):
    def replay(self, record):
        script, rom = record.with_suffix(".script"), ROMS[record.suffix[-1]]
        lines = self.nascom("--batch", "--rom", rom, "--script", script).stdout.splitlines()
        for file in sorted(self.dir.iterdir()):
            data = file.read_bytes()
            lines.append(f"file {file.name}: {len(data)} bytes")
            lines += [data[at:at + 32].hex(" ") for at in range(0, len(data), 32)]
        want = record.read_text().splitlines()
        got = [essence(line) for line in lines]
        got[:len(want)] = [w if alike(w, g) else g for w, g in zip(want, got)]
        self.assertEqual(got, want)


for path in (ROOT / "test" / "transcripts").glob("*.nassys[13]"):
    setattr(Transcripts, "test_" + re.sub(r"\W", "_", path.name),
            lambda self, record=path: self.replay(record))
