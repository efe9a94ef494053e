"""Zip and gzip files, and one file of several, as in FILE#2 and FILE#NAME."""
import gzip
import io
import random
import tarfile
import zipfile

from formats import cas, nas, with_crc
from terminal import TerminalCase
from test_limits import modest
from test_safety import BLANK, VFC, SafetyCase, config

A, B = nas(0x1000, b"AAAAAAAA"), nas(0x1000, b"BBBBBBBB")
TWO_FILES = b"\xd3\xd3\xd3A" + cas(0x10D6, b"old") + cas(0x2000, b"code") + b"\xd3\xd3\xd3B" + cas(0x10D6, b"new")
NASSYS3 = with_crc(random.Random(1).randbytes(2048), 0x6804E675)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


class ArchiveCase(SafetyCase):
    def loaded(self, name):
        """What it puts at 1000, and the notices."""
        done = self.nascom("--batch", "-e", f'load "{name}"', "-e", "mem 1000 8")
        return done.stdout[-9:-1], done.stderr


class Choosing(ArchiveCase):
    def test_litter_is_passed_over(self):
        self.file("x", zipped({"README": "1 Load it\n2 Run it\n", "game/": "", "game/notes.txt": B, "game/GAME.NAS": A,
                               "__MACOSX/game/._GAME.NAS": B, "RUN.BAT": "emu GAME.NAS", "cover.pic": bytes(range(256)),
                               "empty": "", "game.asm": " org 1000h\n ld a,1\n call 2\n ret\n"}))
        self.assertEqual(self.loaded("x"), ("AAAAAAAA", ""))

    def test_a_program_wins_over_a_font_and_a_namesake_over_others_with_a_word(self):
        self.file("x.zip", zipped({"FONT.NAS": nas(0, bytes(4096)), "A.NAS": A}))
        self.assertEqual(self.loaded("x.zip"),
                         ("AAAAAAAA", "nascom: x.zip: took A.NAS; it also holds FONT.NAS, as in x.zip#FONT.NAS\n"))
        self.file("b.zip", zipped({"A.NAS": A, "B.NAS": B}))
        self.assertEqual(self.loaded("b.zip")[0], "BBBBBBBB")

    def test_with_no_clear_choice_they_are_listed_and_one_can_be_picked(self):
        self.file("x.zip", zipped({"notes": "Words", "A.NAS": A, "dir/B#1.NAS": B}))
        self.assertEqual(self.notices("x.zip", status=1),
                         "nascom: x.zip: it holds A.NAS, dir/B#1.NAS; choose one, as in x.zip#A.NAS\n")
        for pick in "dir/B#1.NAS", "b#1.nas", "B#1", "3":
            self.assertEqual(self.loaded(f"x.zip#{pick}"), ("BBBBBBBB", ""))
        self.assertIn("x.zip: #C picks none of its files: notes, A.NAS", self.notices("x.zip#C", status=1))
        self.assertIn("x.zip#A.NAS: it is no tape or zip file, so #2", self.notices("x.zip#A.NAS#2", status=1))
        self.assertIn("3000: 41", self.batch("mem 3000 1", args=["x.zip#A.NAS@3000"]))

    def test_a_file_of_that_very_name_comes_first(self):
        self.file("x", zipped({"A": A}))
        self.assertEqual(self.loaded(self.file("x#A", B)), ("BBBBBBBB", ""))

    def test_a_damaged_member_gives_its_own_cause(self):
        self.file("x", zipped({"notes": "Words", "A.NAS": A.replace("41 41", "41 4Z", 1)}))
        self.assertIn("x#A.NAS:1: expected a byte", self.notices("x", status=1))


class Everywhere(ArchiveCase):
    def test_whatever_takes_a_file_takes_both_kinds(self):
        self.batch("poke 1000 77", "snapshot save s", "save a.wav 1000 1001")
        for content, command, args, shows in [
                (cas(0x1000, b"x"), "info tape", ["--tape", "{}"], "1 of 1 blocks good"),
                ((self.dir / "a.wav").read_bytes(), "info tape", ["-e", "tape load {}"], "Heard as 1200 baud"),
                (NASSYS3, "info memory", ["--rom", "{}"], "ROM: NAS-SYS 3"),
                (BLANK, "disk", [*VFC, "{}"], "write-protected (it is in an archive)"),
                (BLANK, "disk", [*VFC, "-e", "disk 1 {}"], "80x2x10x512"),
                (bytes(1024), "info sd", ["-m", "nascom4", "--sd", "{}"], "2 blocks"),
                (b"LOOP EQU 1234H\n", "symbols", ["-e", "symbols {}"], "1234 LOOP"),
                (b"poke 1000 66\n", "mem 1000 1", ["-s", "{}"], "1000: 66"),
                ((self.dir / "s").read_bytes(), "mem 1000 1", ["-e", "snapshot load {}"], "1000: 77")]:
            for packed in gzip.compress(content), zipped({"f": content, "read.me": "Words"}):
                self.file("x", packed)
                self.assertIn(shows, self.batch(command, args=[word.format("x") for word in args]))

    def test_nested_and_joined_archives(self):
        self.assertEqual(self.loaded(self.file("x", zipped({"a.gz": gzip.compress(A.encode())})))[0], "AAAAAAAA")
        joined = gzip.compress(A[:9].encode()) + gzip.compress(A[9:].encode()) + bytes(9)
        self.assertEqual(self.loaded(self.file("x", joined)), ("AAAAAAAA", ""))

    def test_the_rom_path_looks_inside(self):
        self.file("roms/set.zip", zipped({"other": "x", "sys.bin": NASSYS3}))
        self.env["NASCOM_ROMPATH"] = "roms"
        self.assertRegex(self.nascom("--list-roms").stdout, "NAS-SYS 3 +roms/set.zip#sys.bin")

    def test_a_disk_is_protected_and_a_snapshot_finds_it_again(self):
        before = zipped({"d/a.img": BLANK[:102400], "d/a.config": config("disks/a.img", 10)})
        for name in self.file("old/x.zip", before), "old/x.zip#a.img":
            told = self.notices(name, commands=["snapshot save old/s"])
            self.assertRegex(told, "^nascom: old/x.zip#d/a.*: write-protected, as it is in an archive\n$")
            self.assertIn("the guest's write was not made", self.write(name))
        (self.dir / "old").rename(self.dir / "new")
        self.assertIn("new/x.zip#d/a.img, 10x2x10x512", self.batch("disk", args=["new/s"]))
        self.assertEqual([path.name for path in sorted(self.dir.rglob("*"))], ["new", "s", "x.zip"])
        self.assertEqual((self.dir / "new/x.zip").read_bytes(), before)

    def test_a_snapshot_in_a_zip_file_uses_the_disk_that_is_packed_with_it(self):
        self.blank("d/a.img")
        self.batch("snapshot save d/s", args=[*VFC, "d/a.img"])
        for folder in "", "d/":
            self.file("b.zip", zipped({folder + name: (self.dir / "d" / name).read_bytes() for name in ("s", "a.img")}))
            for how in ["b.zip#s"], ["-e", "snapshot load b.zip"]:
                self.assertIn(f"b.zip#{folder}a.img: write-protected", self.write(*how))
        self.assertEqual(self.written(), [])

    def test_a_gzipped_image_keeps_its_config(self):
        self.file("a.img.gz", gzip.compress(BLANK[:102400]))
        self.file("a.config", config("a.img", 10))
        for name in "a.img.gz", "a.config":
            self.assertIn("10x2x10x512", self.batch("disk", args=[*VFC, name]))

    def test_none_is_ever_written(self):
        self.batch("snapshot save s")
        self.file("x.cas", gzip.compress((self.dir / "s").read_bytes()))
        for args in ["--record", "x.cas"], ["--state", "x.cas"], ["-e", "save x.cas 0 1"], ["-e", "trace x.cas"]:
            self.assertIn("x.cas: it is a gzip file, and those are never written", self.notices(*args, status=1))


class Refusals(ArchiveCase):
    def test_each_has_its_true_cause(self):
        good, stored = gzip.compress(random.Random(2).randbytes(999)), zipped({"a": A}, zipfile.ZIP_STORED)
        tar, deep = io.BytesIO(), A.encode()
        with tarfile.open(fileobj=tar, mode="w:gz") as archive:
            archive.addfile(tarfile.TarInfo("a"))
        for _ in range(5):
            deep = gzip.compress(deep)
        directory = stored.index(b"PK\1\2")
        for content, cause in [
                (good[:500], "x: the gzip file is cut short at byte 500"),
                (good[:-8] + bytes(8), "x: the gzip file is damaged before byte"),
                (stored[:-30], "x: it is a zip file that is cut short"), (zipped({}), "x: the zip file is empty"),
                (stored.replace(b"41 41", b"41 42"), "x#a: it cannot be unpacked: CRC error"),
                (stored[:directory + 8] + b"\1" + stored[directory + 9:],
                 "x#a: it cannot be unpacked: it needs a password"),
                (zipped({"a.txt": "Words", "b.txt": "More"}),
                 "x: none of its files is of a kind that can be used here: a.txt, b"),
                (tar.getvalue(), "x: it is a tar archive"), (deep, "x: archives are nested more than 4 deep")]:
            self.assertIn(cause, self.notices(self.file("x", content), status=1))

    def test_what_unpacks_past_the_limit(self):
        huge = bytes(65 << 20)
        for content in gzip.compress(huge, 1), zipped({"a": huge}):
            done = self.nascom("--batch", self.file("x", content), status=1, preexec_fn=modest)
            self.assertIn("unpacked, it is larger than the limit of 64 MB", done.stderr)


class OneFileOfATape(ArchiveCase):
    def test_by_number_and_by_name(self):
        self.file("t", TWO_FILES)
        self.file("z", zipped({"t.cas": TWO_FILES}))
        self.assertIn("2000: 63", self.batch("load t#2", "mem 2000 1"))
        for name in "t#3", "t#B", "t#b", "z#t.cas#3", "z#B":
            self.assertRegex(self.batch("info tape", args=[name]), '^.*\nFile 1 at byte 0: BASIC "B".*\n$')
        self.assertIn('t: the tape has no file #4; it has #1 "A", #2 at 2000, #3 "B"', self.notices("t#4", status=1))

    def test_what_else_is_on_it_is_said(self):
        self.file("t", TWO_FILES[TWO_FILES.index(b"old") + 14:] + TWO_FILES)
        self.assertIn('only the first is loaded. It also has #2 "B", #3 "A", #4 at 2000, #5 "B", as in t#5',
                      self.notices("--run", "t"))
        self.assertIn('several files are called "B"; this is the first, and #5 the last', self.notices("t#B"))

    def test_what_is_recorded_can_be_read_back_in_the_same_run(self):
        for args in ["--run", "t"], ["t", "-e", 'type "R\\r"', "-e", "run 2"]:
            self.file("t", cas(0x1000, b"\xdf\x5b"))
            self.assertIn("3000: 12 34", self.batch(
                "run 1", "poke 3000 12 34", 'type "W3000 3002\\r"', "run 5", "poke 3000 0 0", 'type "R\\r"', "run 2",
                "mem 3000 2", args=["--record", "t", *args]))


class Advice(TerminalCase):
    def test_the_window_says_what_went_where(self):
        self.start(self.file("a.nas", A), self.file("t.cas", cas(0x2000, b"x")))
        self.see("a.nas is at 1000-1007. Type E1000 to start it", "t.cas is in the deck. Type R to read it and E2000")

    def test_a_stream_and_a_batch_do_not(self):
        for args in ["--batch"], []:
            done = self.nascom(*args, self.file("a.nas", A))
            self.assertNotIn("a.nas", done.stdout + done.stderr)


class OtherKinds(ArchiveCase):
    def test_symbols_are_read_and_source_is_named(self):
        self.file("a.sym", "START EQU 01000H\nLOOP EQU 01002H\n")
        self.assertIn("1002: 41", self.batch("mem loop 1", args=[self.file("a.nas", A), "a.sym"]))
        self.assertIn("1002 LOOP", self.batch("load a.sym", "symbols"))
        self.file("a.asm", " org 1000h\nstart: ld a,1\n call start\n ret\n")
        self.assertIn("a.txt: it is assembler source",
                      self.notices(self.file("a.txt", (self.dir / "a.asm").read_text()), status=1))

    def test_a_data_tape_goes_in_the_deck_unless_it_has_an_address(self):
        self.file("d", bytes(256) + b"#####\0\0Jones,12\rSmith,40\r")
        self.assertIn("d: at byte 0 of 281", self.batch("info tape", args=["d"]))
        self.assertIn("2100: 23", self.batch("mem 2100 1", args=["d@2000"]))

    def test_a_short_capture_with_an_equals_sign_is_no_listing(self):
        self.file("c", "2000 C3 3D 20 31 32 20 00 FF   C= 12 ..\r\n")
        self.assertIn("2000: C3 3D", self.batch("mem 2000 2", args=["c"]))

    def test_a_name_helps_to_say_why_raw_bytes_are_refused(self):
        for name, cause in ("a.DSK", "it is cut short or needs a .config"), ("a.com", "has to be on a CP/M disk"):
            self.assertIn(cause, self.notices(self.file(name, random.Random(4).randbytes(4356)), status=1))

    def test_an_unknown_monitor_is_pointed_to_its_option(self):
        for content in nas(0, b"\x31\0\x10\x76"), random.Random(3).randbytes(2048):
            self.assertIn("if it is a monitor, use --rom", self.notices(self.file("m", content), status=1))
