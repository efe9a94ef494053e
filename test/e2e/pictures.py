"""Pictures as lists of rows of RGB bytes. They are decoded by netpbm and libsixel, and not by us."""
import re
import subprocess

BLACK, WHITE = b"\0\0\0", b"\xff\xff\xff"


def pipe(data, *command):
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def read_png(data):
    ppm = pipe(pipe(data, "pngtopnm"), "ppmtoppm")
    head = re.match(rb"P6\s(\d+)\s(\d+)\s(\d+)\s", ppm)
    size = 3 * int(head[1])
    pixels = ppm[head.end():].replace(bytes([int(head[3])]), b"\xff")
    return [pixels[at:at + size] for at in range(0, len(pixels), size)]


def read_sixel(data):
    return read_png(pipe(data, "sixel2png"))


def size_of(picture):
    return len(picture[0]) // 3, len(picture)


def dot(picture, x, y):
    return picture[y][3 * x:3 * x + 3]


def enlarged(picture, across, down):
    wide = [b"".join(row[at:at + 3] * across for at in range(0, len(row), 3)) for row in picture]
    return [row for row in wide for _ in range(down)]
