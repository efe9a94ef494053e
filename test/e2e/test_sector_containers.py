"""ImageDisk and DSK, the containers that are refused, and the order of sectors on a written track."""
import gzip
import random
import struct
import zipfile

from disks import ToolCase, cpm_entry, map80_48, polydos
from test_disks import GEOMETRIES, VFC, DiskCase

DISK = map80_48(cpm_entry(0, b"GOOD       ", 16, 2), cpm_entry(0, b"BAD        ", 16, 3),
                cpm_entry(0, b"LOST       ", 16, 4))


def tracks_of(image, cylinders=35, sides=2, count=10, size=512, first=0, states={}):
    """Each track as (cylinder, side, sectors), and each sector as (ID, data, state), in a shuffled order.
    `states` gives sector numbers in the image as "bad", "deleted", "empty" (an ID with no data) or "missing"."""
    tracks = []
    for track in range(cylinders * sides):
        numbers = random.Random(track).sample(range(track * count, (track + 1) * count), count)
        tracks.append((track // sides, track % sides, [
            (first + n % count, bytes(image[n * size:][:size]), states.get(n))
            for n in numbers if states.get(n) != "missing"]))
    return tracks


def size_code(sectors):
    return (len(sectors[0][1]) // 128).bit_length() - 1


def imd(tracks, maps=False):
    file = b"IMD 1.18: 01/01/2026 00:00:00\r\nA comment\x1a"
    for cylinder, side, sectors in tracks:
        file += bytes([5, cylinder, side | 0xC0 * maps, len(sectors), size_code(sectors), *(s[0] for s in sectors)])
        file += (bytes([cylinder]) * len(sectors) + bytes(len(sectors))) * maps
        for _, data, state in sectors:
            alike = len(set(data)) == 1
            kind = 1 + alike + 2 * (state == "deleted") + 4 * (state == "bad")
            file += b"\0" if state == "empty" else bytes([kind]) + (data[:1] if alike else data)
    return file


def dsk(tracks, extended=False):
    status = {None: (0, 0), "deleted": (0, 0x40), "bad": (0x20, 0x20), "empty": (1, 1)}
    blocks = []
    for cylinder, side, sectors in tracks:
        code = size_code(sectors)
        head = b"Track-Info\r\n\0\0\0\0" + bytes([cylinder, side, 1, 2, code, len(sectors), 0x10, 0xE5])
        body = b""
        for number, data, state in sectors:
            stored = data * {"empty": 0, "bad": 3}.get(state, 1) if extended else data
            head += struct.pack("<6BH", cylinder, side, number, code, *status[state], len(stored) * extended)
            body += stored
        blocks.append(head.ljust(256, b"\0") + body)
    longest = max(map(len, blocks))
    name = b"EXTENDED CPC DSK File\r\nDisk-Info\r\n" if extended else b"MV - CPCEMU Disk-File\r\nDisk-Info\r\n"
    head = name.ljust(48, b"\0") + struct.pack("<BBH", tracks[-1][0] + 1, tracks[-1][1] + 1, 0 if extended else longest)
    head += bytes(len(block) // 256 * extended for block in blocks)
    return head.ljust(256, b"\0") + b"".join(block.ljust(0 if extended else longest, b"\0") for block in blocks)


MAKERS = imd, lambda tracks: imd(tracks, maps=True), dsk, lambda tracks: dsk(tracks, extended=True)


def patched(file, at, data):
    return file[:at] + data + file[at + len(data):]


class Reading(ToolCase, DiskCase):
    def test_every_format_decodes_to_its_image(self):
        for name, shape in GEOMETRIES.items():
            image = random.Random(1).randbytes(shape[0] * shape[1] * shape[2] * shape[3])
            for make in MAKERS:
                self.tool("convert", self.file("d", make(tracks_of(image, *shape))), "out", "--force")
                self.assertTrue(self.contents("out") == image, name)

    def test_odd_sector_numbers_and_any_order_of_tracks(self):
        image = random.Random(2).randbytes(40 * 2 * 9 * 512)
        tracks = sorted(tracks_of(image, 40, 2, 9, first=0xC1), key=lambda track: track[1])
        self.tool("convert", self.file("d", imd(tracks)), "out.img")
        self.assertTrue(self.contents("out.img") == image)
        self.assertIn(b"id = 193", self.contents("out.config"))

    def test_bad_and_missing_sectors_are_bad_and_deleted_ones_are_read(self):
        tracks = tracks_of(DISK, states={29: "deleted", 33: "bad", 36: "missing", 37: "empty"})
        for make in MAKERS:
            self.file("d", make(tracks))
            for name in "e.imd", "e.edsk":
                self.assertIn("has the same", self.refused("convert", "d", name, "--force"))
            for name in "d", "e.imd", "e.edsk":
                self.assertIn("3 bad sectors, the first at cylinder 1, side 1, sector 3", self.refused("check", name))
                self.assertEqual(self.get(name, "GOOD"), b"\2" * 2048)
            self.refused("get", "d", "BAD", "--force")
            self.assertEqual(self.contents("BAD"), b"\3" * 2048)

    def test_a_track_of_another_density_is_reported(self):
        tracks = tracks_of(bytes(2304), 1, 1, 18, 128, 1) + tracks_of(DISK)[1:]
        for make in MAKERS:
            self.assertEqual(self.get(self.file("d", make(tracks)), "GOOD"), b"\2" * 2048)
            self.assertIn("18 sectors are of some other format left out", self.errors)

    def test_a_drive_reads_it_and_says_why_it_cannot_write(self):
        for make, name in (imd, "an ImageDisk"), (dsk, "a DSK"), (MAKERS[3], "an extended DSK"):
            file = make(tracks_of(DISK, states={33: "bad"}))
            self.file("d", file)
            for command, sector, shown in ((0x8A, 2, "3000: 00.*\n2000: 03"), (0x8A, 3, "3000: 08"),
                                           (0xAA, 2, "3000: 40")):
                self.assertRegex(self.batch(*self.access(command, track=1, sector=sector), "mem 2000 1",
                                            args=[*VFC, "d"]), shown)
            self.assertIn(f"write-protected, as it is {name} file",
                          self.batch("disk put 0 hello", args=[*VFC, "d"], status=1))
            self.assertIn(f"{name} file is not changed in place", self.refused("rm", "d", "GOOD"))
            self.assertTrue(self.contents("d") == file)

    def test_it_is_found_in_an_archive(self):
        for make in MAKERS:
            file = make(tracks_of(DISK))
            with zipfile.ZipFile(self.dir / "d.zip", "w") as archive:
                archive.writestr("readme", "About the disk\n")
                archive.writestr("disk", file)
            for name in "d.zip", self.file("d.gz", gzip.compress(file)):
                self.assertEqual(self.names(name), ["GOOD", "BAD", "LOST"])
                self.assertIn("GOOD", self.batch("disk dir 0", args=[*VFC, name]))

    def test_a_faulty_file_says_where(self):
        tracks = tracks_of(DISK)
        image, plain, extended = imd(tracks), dsk(tracks), dsk(tracks, extended=True)
        start = image.index(b"\x1a") + 1
        for file, cause in [(image[:31], "cut short within its comment"), (image[:start], "no sector"),
                            (image[:-5], "ImageDisk file is cut short, at cylinder 34"),
                            (patched(image, start + 4, b"\7"), f"no track starts at byte {start}"),
                            (patched(image, start + 15, b"\x09"), f"side 0: .*type 9, at byte {start + 15}"),
                            (plain[:100], "cut short within its header"), (patched(plain, 49, b"\7"), "7 sides"),
                            (patched(plain, 50, b"\0\0"), "tracks of 0 bytes"),
                            (patched(extended, 48, b"\xff"), "255 cylinders"),
                            (patched(plain, 256 + 3 * 5376, b"X"), "cylinder 1, side 1, byte 16384: no track"),
                            (extended[:200000], "cut short, at cylinder 18")]:
            self.assertRegex(self.refused("check", self.file("d", file)), f"^nascom-disk: d: .*{cause}")

    def test_a_file_that_is_cut_short_keeps_its_format(self):
        image = random.Random(3).randbytes(819200)
        for file, size in [(dsk(tracks_of(image, 80))[:100000], 819200), (imd(tracks_of(image, 80))[:390000], 819200),
                           (dsk(tracks_of(image, 40))[:100000], 358400), (imd(tracks_of(image, 35))[:-9], 358400)]:
            self.assertIn("cut short", self.refused("convert", self.file("d", file), "out", "--force"))
            self.assertEqual(len(self.contents("out")), size)

    def test_huge_claims_give_no_huge_disk(self):
        track = bytes([5, 0, 0, 255, 3, *range(255)]) + b"\2\0" * 255
        self.tool("convert", self.file("d", imd([]) + track * 2000), "out")
        self.assertEqual(len(self.contents("out")), 18 * 1024)
        self.assertIn("509982 sectors are of some other format", self.errors)

    def test_a_signature_alone_does_not_make_a_container(self):
        for label in b"IMD 1.18: BACKUP", b"SCP UTILITIES", b"MV - CPC":
            self.assertEqual(self.names(self.file("d", patched(bytes(polydos()), 0, label))), [])
        for text in "IMD EQU 5\r\n\x1a", "SCP is a program\n" * 50, "TD is too\n" * 50:
            self.assertIn("no known disk", self.refused("ls", self.file("d", text)))

    def test_other_containers_are_refused_by_name_with_a_command(self):
        for name, command, file in [
                ("Teledisk", "dskdump", bytes.fromhex("544400c61500030000027804")),
                ("CopyQM", "dskdump", b"CQ\x14\x58" + bytes(200)), ("LDBS", "dskdump", b"LBS\1DSK\2" + bytes(99)),
                ("SuperCard Pro flux", "gw convert", b"SCP\0\x80\3\0\xa3".ljust(20 << 20, b"\0")),
                ("KryoFlux stream", "gw convert", b"\x0d\4\x2f\0host_date=2026.01.01" + bytes(99)),
                ("DMK", "gw convert", b"\0\1\0\x19\x10".ljust(16 + 6400, b"\0"))]:
            self.file("d", file)
            for errors in (self.refused("ls", "d"), self.refused("rm", "d", "X"),
                           self.batch("disk 0 d", args=VFC, status=1), self.batch("load d", args=VFC, status=1)):
                self.assertRegex(errors, f"d: it is an? {name} file, which is not read; convert it with .*{command}")


class Writing(ToolCase, DiskCase):
    def test_every_format_goes_there_and_back(self):
        for name, (cylinders, sides, sectors, size, _) in GEOMETRIES.items():
            self.disk(size=cylinders * sides * sectors * size)
            for container in "d.IMD", "d.edsk":
                self.tool("convert", "d", container, "--force")
                self.assertEqual(self.contents(container)[:3], b"IMD" if container == "d.IMD" else b"EXT")
                self.tool("convert", container, "back.dsk", "--force")
                self.assertTrue(self.contents("back.dsk") == self.contents("d"), name)

    def test_sectors_are_in_the_order_that_format_gives(self):
        """As on real Gemini disks, and as the others' FORMAT programs were seen to write."""
        gemini = [0, 7, 4, 1, 8, 5, 2, 9, 6, 3]
        for name, track, order in [
                ("map80", 0, list(range(10))), ("map80", 1, gemini), ("map80", 2, list(range(10))),
                ("map80", 4, gemini), ("polydos2-fm", 0, gemini),
                ("polydos2", 3, [0, 6, 12, 1, 7, 13, 2, 8, 14, 3, 9, 15, 4, 10, 16, 5, 11, 17]),
                ("nasdos-ss", 2, [1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15, 10, 5, 16, 11, 6]),
                ("nasdos-ss", 3, [9, 4, 15, 10, 5, 16, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14]),
                ("cpm", 1, [6, 3, 10, 7, 4, 1, 8, 5, 2, 9]), ("cpm", 4, [1, 8, 5, 2, 9, 6, 3, 10, 7, 4])]:
            self.tool("new", f"{name}{track}.edsk", name)
            file = self.contents(f"{name}{track}.edsk")
            self.assertEqual(list(file[256 + track * 256 * file[0x34] + 0x1A::8][:len(order)]), order, name)
