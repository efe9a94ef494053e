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


def folder(scale):
    """Listed by the guest, which takes turns with the nascom_sdcard board up to the NUL, and then shows a !."""
    Path("sd").mkdir(exist_ok=True)
    for number in range(2000 * scale):
        Path(f"sd/F{number}.BIN").touch()
    ask = [f"out {pair}" for pair in "5 0,7 CF,7 1,6 CF,6 0,4 84,5 6,6 CF,6 FF".split(",")]
    read = ["poke 1000 06 02 78 EE 02 47 D3 05 DB 04 B7 20 F5 3E 21 32 0B 08 76", "set pc 1000", 'wait "!" 60']
    Path("script").write_text("\n".join(ask + read))
    return ["--sd-folder", "sd", "-s", "script"], b""


def listing(scale):
    """Loaded, and saved again."""
    Path("long.bas").write_text("".join(f"{n} A=A+{n}:IF A<0 THEN PRINT A\n" for n in range(1, 200 * scale)))
    return [*["-e", "load long.bas", "-e", "save again.bas"] * 20], b""


def source(scale):
    """Of 2,000 lines for each in the scale, whose listing is read over and over."""
    lines = (f"l{n}: ld a,{n % 256} ; a comment\n inc hl\n jr nz,l{n}\n nop\n" for n in range(500 * scale))
    Path("long.asm").write_text(" org 1000h\n" + "".join(lines))
    with open("long.lst", "w") as listed:
        subprocess.run(["pasmo", "-d", "long.asm", "long.bin"], stdout=listed, check=True)
    return ["-e", "symbols long.lst"] * 50, b""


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


def cost_of_put(scale):
    """Of nascom-disk, for a small file on a sparse card of 3.2 GB or more."""
    tool = Path(NASCOM).with_name("nascom-disk")
    subprocess.run([tool, "new", f"card{scale}", "sd"], check=True)
    os.truncate(f"card{scale}", 3_200_000_000 * scale)
    put = subprocess.Popen([tool, "put", f"card{scale}", "hello", "--volume", "cpm0"], env=ENV)
    _, put.returncode, usage = os.wait4(put.pid, 0)
    assert put.returncode == 0
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss


def compare(what, small, large):
    report(f"Ten times the {what}",
           f"{large[0] / small[0]:.1f} times the time, {large[1] / small[1]:.1f} times the memory")


with tempfile.TemporaryDirectory() as home:
    os.chdir(home)
    ENV = environment(home)
    for load in tape, recording, script, paste, archive, disk, folder, listing, source, history:
        compare(load.__name__, cost(*load(1)), cost(*load(10)))
    compare("sparse card", cost_of_put(1), cost_of_put(10))
