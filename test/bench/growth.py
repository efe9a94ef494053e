"""usage: growth.py NASCOM: processor time and peak memory for ten times the input, as ratios."""
import os
import random
import subprocess
import tempfile
import zipfile
from pathlib import Path

from window import NASCOM, Window, environment, report


def run(*args):
    subprocess.run([NASCOM, "--batch", *args], env=ENV, check=True)


def make_tape(copies):
    Path("code").write_bytes(random.Random(1).randbytes(0x2000))
    run("code@1000", "-e", "save one.cas 1000 3000")
    Path("tape").write_bytes(Path("one.cas").read_bytes() * copies)


def tape(scale):
    """Files of 8K, read through the UART."""
    make_tape(8 * scale)
    return ["tape", *["-e", 'type "R\\r"', "-e", "run 8"] * 8 * scale], b""


def recording(scale):
    make_tape(scale)
    run("tape", "-e", "tape save tape.wav")
    return ["tape.wav"], b""


def script(scale):
    Path("script").write_text("poke 1000 1 2 3\nset hl 1234\n" * 25_000 * scale)
    return ["-s", "script"], b""


def archive(scale):
    """One program among many notes."""
    with zipfile.ZipFile("many.zip", "w", zipfile.ZIP_DEFLATED) as packed:
        for number in range(200 * scale):
            packed.writestr(f"notes/{number}.txt", f"This is note {number}.\n" * 200)
        packed.writestr("one.nas", "1000 00 00 00 00 00 00 00 00\n")
    return ["many.zip"], b""


def disk(scale):
    """Files of 4K, put on a CP/M disk and taken off again."""
    Path("d").unlink(missing_ok=True)
    Path("file").write_bytes(random.Random(1).randbytes(0x1000))
    run("-e", "disk new d map80")
    Path("script").write_text("".join(f"disk put 0 file F{n}\ndisk get 0 F{n} out\n" for n in range(12 * scale)))
    return ["--card", "vfc", "d", "-s", "script"], b""


def listing(scale):
    """Loaded, and saved again."""
    Path("long.bas").write_text("".join(f"{n} A=A+{n}:IF A<0 THEN PRINT A\n" for n in range(1, 200 * scale)))
    return [*["-e", "load long.bas", "-e", "save again.bas"] * 20], b""


def history(scale):
    """Of a drawing program, all gone back over."""
    return ["--run", "graphics", "-e", f"run {20 * scale}", "-e", "break FFFF", "-e", "reverse continue"], b""


def paste(scale):
    return [], b"\x1b[200~" + b"A1234 5678\r" * 1000 * scale + b"&\x1b[201~"


def cost(args, pasted):
    """Up to the moment when a last character, &, is drawn."""
    window = Window(ENV, "--speed", "max", *args, *([] if pasted else ["-e", "poke 80A 26", "-e", "pause"]))
    shown = window.read(60, until=b"NASCOM 2")
    for at in range(0, len(pasted), 1024):
        os.write(window.fd, pasted[at:at + 1024])
        shown += window.read(0.001)
    assert b"&" in shown or b"&" in window.read(120, until=b"&")
    figures = window.cpu_seconds(), window.status("VmHWM")
    window.child.kill()
    window.child.wait()
    return figures


with tempfile.TemporaryDirectory() as home:
    os.chdir(home)
    ENV = environment(home)
    for load in tape, recording, script, paste, archive, disk, listing, history:
        (time, memory), (more_time, more_memory) = cost(*load(1)), cost(*load(10))
        report(f"Ten times the {load.__name__}",
               f"{more_time / time:.1f} times the time, {more_memory / memory:.1f} times the memory")
