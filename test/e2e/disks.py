"""Disks made and read without the product, from the published layouts."""
import binascii
import struct
import subprocess
from pathlib import Path

from harness import NASCOM, PATIENCE, Case

TOOL = str(Path(NASCOM).parent / "nascom-disk")

# For cpmtools: tracks, sectors on each, block size; and the image's track for each of the system's.
CPM = {"map80-48": (70, 10, 2048, list(range(70))),
       "map80": (160, 10, 4096, [*range(0, 160, 2), *range(1, 160, 2)]),
       "cpm-ss": (77, 10, 2048, list(range(77))),
       "cpm": (154, 10, 2048, [*range(0, 154, 2), *range(153, 0, -2)]),
       "lsd": (128, 16, 2048, list(range(128)))}
DISKDEFS = "".join(f"diskdef {name}\n seclen 512\n tracks {tracks}\n sectrk {sectors}\n blocksize {block}\n"
                   " maxdir 128\n skew 0\n boottrk 2\n os 2.2\nend\n"
                   for name, (tracks, sectors, block, _) in CPM.items())


def tracks_in_order(image, order):
    size = len(image) // len(order)
    return b"".join(image[track * size:][:size] for track in order)


def side_0_first(image, tracks):
    return tracks_in_order(image, [*range(0, tracks, 2), *range(1, tracks, 2)])


def polydos(*files, size=322560):
    """Each file is (name of 10 bytes, flags, data)."""
    entries, data = b"", b""
    for name, flags, contents in files:
        entries += name + struct.pack("<BBHHHH", flags, 0, 4 + len(data) // 256, len(contents) // 256, 0x1000, 0x1003)
        data += contents
    header = b"A DISK".ljust(20) + struct.pack("<HH", 4 + len(data) // 256, 0xC418 + len(entries))
    return bytearray(((header + entries).ljust(1024, b"\xe5") + data).ljust(size, b"\xe5"))


def nasdos_side(*files):
    """Each file is (name of 8 bytes, first sector from 0, data). The tracks of one side, in a row."""
    side = bytearray(b"\xff" * 256 + b"LABEL   ".ljust(3840, b"\xff") + b"\x40" * 79 * 4096)
    for slot, (name, first, data) in enumerate(files):
        side[512 + slot * 16:528 + slot * 16] = name + struct.pack(
            "<HHBBH", 0x1003, 0x1000, first // 16, first % 16 + 1, len(data) // 256)
        side[first * 256:first * 256 + len(data)] = data
    return side


def nasdos(side_0, side_1):
    return bytearray(b"".join(side[at:at + 4096] for at in range(0, 80 * 4096, 4096) for side in (side_0, side_1)))


def cpm_entry(user, name, records, *blocks, extent=0):
    return bytes([user]) + name + bytes([extent, 0, 0, records, *blocks]).ljust(20, b"\0")


def map80_48(*entries):
    """Block n is filled with the byte n."""
    blocks = b"".join(bytes([n]) * 2048 for n in range(2, 170))
    return bytearray(b"\xe5" * 0x2800 + b"".join(entries).ljust(4096, b"\xe5") + blocks)


CELLS = [["".join("01" if bit == "1" else "10" if before == "0" else "00" for before, bit in zip(last + bits, bits))
          for bits in (f"{byte:08b}" for byte in range(256))] for last in "01"]


def mfm(data, last=0):
    return "".join(CELLS[before & 1][byte] for before, byte in zip([last, *data], data))


def field(mark, data, damaged=False):
    crc = binascii.crc_hqx(bytes([0xA1] * 3 + [mark]) + data, 0xFFFF) ^ damaged
    return mfm(bytes(12)) + f"{0x4489:016b}" * 3 + mfm(bytes([mark]) + data + crc.to_bytes(2, "big") + b"\x4e" * 22, 1)


def hfe(image, cylinders, bad=(), missing=(), step=1):
    """Two sides of ten 512-byte sectors, skewed, off the byte boundaries and across the index; and two more
    cylinders with nothing on them. `bad` and `missing` are sector numbers in the image."""
    count = cylinders * step + 2
    file = bytearray((b"HXCPICFE" + struct.pack("<BBBBHHBBH", 0, count, 2, 0, 250, 300, 7, 1, 1)).ljust(512, b"\xff"))
    file += b"".join(struct.pack("<HH", 2 + 49 * n, 25088) for n in range(count)).ljust(512, b"\xff")
    for position in range(count):
        cylinder, sides = position // step, []
        for side in 0, 1:
            numbers = [(cylinder * 2 + side) * 10 + n * 3 % 10 for n in range(10)]
            cells = "".join(field(0xFE, bytes([cylinder, side, n % 10, 2]))
                            + field(0xFB, bytes(image[n * 512:][:512]), n in bad) for n in numbers
                            if cylinder < cylinders and n not in missing and position % step == 0)
            cells = (cells + mfm(b"\x4e" * 6272))[:100352]
            turn = position * 1237 + 3
            sides.append(int((cells[turn:] + cells[:turn])[::-1], 2).to_bytes(12544, "little"))
        file += b"".join(side[at:at + 256] for at in range(0, 12544, 256) for side in sides)
    return file


class ToolCase(Case):
    def tool(self, *args, status=0, raw=False, **options):
        """Run nascom-disk. Return its output, or its errors if it is to fail."""
        done = subprocess.run([TOOL, *args], cwd=self.dir, env=self.env, capture_output=True, timeout=PATIENCE,
                              **options)
        self.assertEqual(done.returncode, status, done.stderr)
        self.errors = done.stderr.decode()
        return self.errors if status else done.stdout if raw else done.stdout.decode()

    def get(self, *args):
        return self.tool("get", *args, "-", raw=True)

    def names(self, *args):
        return [line.split("\t")[0] for line in self.tool("ls", *args).splitlines()]

    def contents(self, name):
        return (self.dir / name).read_bytes()

    def folder(self, name):
        return {path.name: path.read_bytes() for path in (self.dir / name).iterdir()}

    def refused(self, command, image, *args, status=1):
        """Return the errors of a command that has to fail, and to leave the image as it was."""
        before = self.contents(image)
        errors = self.tool(command, image, *args, status=status)
        self.assertTrue(self.contents(image) == before)
        return errors

    def cpmtools(self, *args):
        self.file("diskdefs", DISKDEFS)
        return subprocess.run(args, cwd=self.dir, check=True, capture_output=True, encoding="utf-8").stdout
