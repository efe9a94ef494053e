"""nascom-disk: the files of PolyDos, NAS-DOS and CP/M."""
import os
import random
import resource
import struct
import subprocess
import time

from disks import CPM, TOOL, ToolCase, cpm_entry, map80_48, nasdos, nasdos_side, polydos, tracks_in_order
from terminal import TerminalCase
from test_serial import SerialCase

A, B, C = (bytes([n]) * 256 for n in (1, 2, 3))
LISTING = '10 PRINT "HI";6*7\n20 GOTO 10\n'


class Layouts(ToolCase):
    def test_polydos_is_read(self):
        self.file("d", polydos((b"Exec    OV", 1, A), (b"OLD     GO", 2, B), (b"MARK1/0 BS", 0, C * 2),
                               (b"\xe5" * 10, 0xE5, b"")).replace(b"\xe5\0\x08\0\0\0\0\x10\x03\x10", b"\xe5" * 10))
        self.assertEqual(self.tool("ls", "d"), "Exec.OV\t256\t1000\t1003\tlocked\nMARK1/0.BS\t512\t1000\t1003\t-\n")
        self.assertEqual((self.get("d", "exec.ov"), self.get("d", "MARK1/0.BS")), (A, C * 2))
        self.assertIn("d: OLD.GO: no such file", self.tool("get", "d", "OLD.GO", status=1))

    def test_polydos_is_written_as_it_writes(self):
        self.file("d", polydos((b"OLD     GO", 2, B), (b"KEPT    GO", 1, C)))
        self.tool("put", "d", self.file("new.bin", A), "--load", "1000", "--exec", "1003")
        self.assertEqual(self.contents("d"),
                         polydos((b"OLD     GO", 2, B), (b"KEPT    GO", 1, C), (b"NEW     GO", 0, A)))
        self.assertIn("KEPT.GO: it is locked", self.refused("rm", "d", "NEW.GO", "KEPT.GO"))
        self.tool("rm", "d", "NEW.GO", "KEPT.GO", "--force")
        self.assertEqual(self.contents("d"),
                         polydos((b"OLD     GO", 2, B), (b"KEPT    GO", 3, C), (b"NEW     GO", 2, A)))

    def test_nasdos_has_two_sides_and_takes_the_first_gap(self):
        files = [(b"\xccOCKED  ", 16, A), (b"\xfeONE    ", 17, B * 2), (b"WAR ][  ", 19, C)]
        other = nasdos_side((b"OTHER   ", 30, B * 3))
        self.file("d", nasdos(nasdos_side(*files), other))
        self.assertEqual(self.tool("ls", "d"), "LOCKED\t256\t1000\t1003\tlocked\nWAR ][\t256\t1000\t1003\t-\n")
        self.assertEqual(self.get("d", "OTHER", "--volume", "1"), B * 3)
        for name, data in ("big", A * 3), ("small", C * 2):
            self.tool("put", "d", self.file(name, data), "--load", "1000", "--exec", "1003")
        self.assertEqual(self.contents("d"),
                         nasdos(nasdos_side(*files, (b"BIG     ", 20, A * 3), (b"SMALL   ", 17, C * 2)), other))
        self.tool("get", "d", "--all", "out")
        self.assertIn("side 1 has 1 more file;", self.errors)

    def test_cpm_keeps_what_it_does_not_understand(self):
        kept = [cpm_entry(0x20, b"MYLABEL    ", 0), cpm_entry(3, b"low     \xe3\xefm", 17, 2, 3),
                cpm_entry(0xE5, b"GONE    TXT", 1, 9), b"\x21" + bytes(range(31)),
                cpm_entry(0x13, b"low     com", 0, 4, 5), cpm_entry(0, b"EMPTY      ", 0)]
        self.file("d", map80_48(*kept))
        self.assertEqual(self.tool("ls", "d"), "3:low.com\t2176\t3\tlocked,system\nEMPTY\t0\t0\t-\n")
        self.assertEqual(self.get("d", "3:LOW.COM"), b"\2" * 2048 + b"\3" * 128)
        self.tool("put", "d", self.file("a.b", "x"))
        self.assertEqual(self.contents("d")[0x2800:][:7 * 32], b"".join(kept) + cpm_entry(0, b"A       B  ", 1, 6))

    def test_cpmtools_and_we_read_what_the_other_wrote(self):
        chance = random.Random(1)
        files = {f"f{size}.x": chance.randbytes(size * 128) for size in (0, 1, 16, 128, 129, 256, 512, 1100)}
        for name, data in files.items():
            self.file(f"in/{name}", data)
        for kind, (tracks, sectors, _, order) in CPM.items():
            self.file("theirs", b"\xe5" * (tracks * sectors * 512))
            self.file("ours", self.contents("theirs"))
            for name in files:
                self.tool("put", "ours", f"in/{name}")
                self.cpmtools("cpmcp", "-f", kind, "theirs", f"in/{name}", "0:")
            self.file("ours", tracks_in_order(self.contents("ours"), order))
            (self.dir / kind).mkdir()
            self.cpmtools("cpmcp", "-f", kind, "ours", "0:*", kind)
            self.cpmtools("fsck.cpm", "-n", "-f", kind, "ours")
            self.assertTrue(self.folder(kind) == files, kind)
            self.tool("get", "theirs", "--all", f"{kind}-theirs")
            self.assertTrue({n.lower(): data for n, data in self.folder(f"{kind}-theirs").items()} == files, kind)

    def test_a_nascom_cpm_disk_may_use_one_side_of_two(self):
        self.tool("new", "one", "cpm-ss")
        self.tool("put", "one", self.file("f", A * 40))
        one = self.contents("one")
        self.file("d", b"".join(one[at:at + 5120] + b"\xe5" * 5120 for at in range(0, len(one), 5120)))
        self.assertIn("NASCOM CP/M, one side", self.tool("check", "d"))
        self.assertEqual(self.get("d", "F"), A * 40)

    def test_seeded_changes_agree_with_a_model(self):
        for kind, unit, volume in [("polydos2", 256, []), ("polydos2-fm", 256, []), ("nasdos", 256, ["--volume", "1"]),
                                   ("map80", 128, []), ("cpm", 128, []), ("cpm-ss", 128, [])]:
            chance, model, refusals = random.Random(kind), {}, 0
            self.tool("new", kind, kind)
            for step in range(40):
                name = f"F{chance.randrange(8)}.GO"
                if name in model and chance.random() < 0.5:
                    self.tool("rm", kind, name, *volume)
                    del model[name]
                    continue
                data, before = chance.randbytes(chance.choice([1, 300, 16384, 40000, 330000])), self.contents(kind)
                done = subprocess.run([TOOL, "put", kind, self.file("f", data), name, "--raw", "--force", *volume],
                                      cwd=self.dir, env=self.env, capture_output=True)
                if done.returncode:
                    self.assertIn(b"it does not fit", done.stderr)
                    self.assertTrue(self.contents(kind) == before)
                    refusals += 1
                else:
                    model[name] = data + (b"\x1a" if unit == 128 else b"\0") * (-len(data) % unit)
                self.tool("check", kind)
                self.tool("get", kind, "--all", f"out/{kind}{step}", *volume)
                self.assertTrue(self.folder(f"out/{kind}{step}") == model, kind)
            self.assertTrue(model and refusals < 30)


class Contents(ToolCase):
    def test_text_is_turned_both_ways(self):
        self.file("notes.txt", "\ufeffone\r\n\ttwo\n")
        for kind, name, stored in [("polydos3", "NOTES.TX", b"one\r\ttwo\r\0"),
                                   ("nasdos", "NOTES", b"one\r\ttwo\r\xff"),
                                   ("map80", "NOTES.TXT", b"one\r\n\ttwo\r\n\x1a")]:
            self.tool("new", kind, kind)
            self.tool("put", kind, "notes.txt", "--text")
            self.tool("put", kind, self.file("code", bytes(range(256))))
            self.assertTrue(self.get(kind, name).startswith(stored))
            self.assertEqual(self.get(kind, name, "--text"), b"one\n\ttwo\n")
            self.tool("get", kind, "--all", "--text", f"{kind}.out")
            self.assertEqual(set(self.folder(f"{kind}.out").values()), {b"one\n\ttwo\n", bytes(range(256))})
        self.assertIn("odd:2: it has the byte FF",
                      self.refused("put", "nasdos", self.file("odd", b"a\n\xff"), "--text"))

    def test_basic_is_stored_as_csave_has_it(self):
        self.file("p.bas", LISTING)
        self.nascom("--batch", "p.bas", "--record", "p.cas", "-e", 'type "CSAVE \\"P\\"\\r"', "-e", "run 9",
                    "-e", "save p.bin 10FA 1113")
        for kind, name, start in ("polydos2", "P.BS", "0000"), ("nasdos", "P", "D7FD"):
            self.tool("new", kind, kind)
            for source in ["p.bas", "--text"], ["p.cas"]:
                self.tool("put", kind, *source, "--force")
                self.assertEqual(self.tool("ls", kind), f"{name}\t256\t10D6\t{start}\tbasic\n")
                self.assertEqual(self.get(kind, name)[0x24:][:0x19], self.contents("p.bin"))
                self.assertEqual(self.get(kind, name, "--text").decode(), LISTING)

    def test_nasdos_saves_basic_with_its_workspace(self):
        program = bytes(0xD6) + struct.pack("<H", 0x1102) + bytes(0x22) + b"\x00\x11\x0a\x00\x80\x00\x00\x00"
        disk = nasdos_side((b"P       ", 16, program.ljust(512, b"\0")))
        disk[520:522] = b"\xfd\xd7"
        self.assertEqual(self.get(self.file("d", disk), "P", "--text"), b"10 END\n")

    def test_hex_text_and_tapes_bring_their_addresses(self):
        self.batch("poke 2000 1 2 3", "save a.nas 2000 2008", "save b.wav 2000 2008", "tape record c.cas",
                   'type "G2000 2008 2002\\r"', "run 9")
        self.tool("new", "d", "polydos2")
        for args in ["a.nas"], ["b.wav"], ["c.cas"], ["c.cas", "D.GO", "--load", "3000"], ["a.nas", "E.TX", "--raw"]:
            self.tool("put", "d", *args)
        self.assertEqual([line.split("\t")[2:4] for line in self.tool("ls", "d").splitlines()],
                         [["2000", "2000"]] * 2 + [["2000", "2002"], ["3000", "3002"], ["0000", "0000"]])
        self.assertEqual(self.get("d", "B.GO"), b"\1\2\3".ljust(256, b"\0"))
        self.assertTrue(self.get("d", "E.TX").startswith(self.contents("a.nas")))


class Salvage(ToolCase):
    def test_a_wiped_first_directory_sector_leaves_the_other_files(self):
        for image, at, fill in [
                (polydos(*((b"F%-7dGO" % n, 0, bytes([n]) * 256) for n in range(20))), 0, b"\xe5"),
                (nasdos(nasdos_side(*((b"F%-7d" % n, 16 + n, bytes([n]) * 256) for n in range(20))), nasdos_side()),
                 512, b"\0")]:
            image[at:at + 256] = fill * 256
            self.file("d", image)
            self.assertRegex(self.tool("get", "d", "--all", f"out{at}", status=1), "are lost|been wiped")
            self.assertEqual(sorted(self.folder(f"out{at}").values())[-4:], [bytes([n]) * 256 for n in range(16, 20)])
            self.assertIn("damaged", self.refused("put", "d", "hello"))

    def test_an_image_that_is_cut_short_gives_the_files_that_are_whole(self):
        image = polydos((b"FIRST   GO", 0, A), (b"LAST    GO", 0, B * 1250))
        self.file("d", image[:-3000])
        self.assertIn("LAST.GO: it has a bad sector", self.tool("get", "d", "--all", "out", status=1))
        self.assertEqual(self.folder("out"), {"FIRST.GO": A})
        self.assertIn("no known disk", self.refused("rm", "d", "FIRST.GO"))
        self.file("d", image + b"\x1a" * 128)
        self.assertEqual(self.get("d", "LAST.GO"), B * 1250)
        self.assertIn("read as a polydos2 disk", self.errors)

    def test_prose_stays_text_and_code_is_not_cut(self):
        prose = "1984 was the year.\nA caf\u00e9 sold it.\n"
        self.file("d", polydos((b"CODE    GO", 0, bytes(range(256))[::-1][128:] * 2)))
        self.tool("put", "d", "--text", self.file("note.txt", prose))
        self.tool("get", "d", "--text", "--all", "out")
        self.assertEqual(self.folder("out")["NOTE.TX"], prose.encode())
        self.assertIn("would cut it short", self.tool("get", "d", "--text", "CODE.GO", "-", status=1))

    def test_a_name_gains_its_extension_and_cannot_hold_an_escape(self):
        self.file("d", polydos())
        self.tool("put", "d", "hello", "HH")
        self.assertEqual(self.names("d"), ["HH.GO"])
        self.assertIn("cannot have", self.refused("put", "d", "hello", "X\\x1B.GO"))


class Safety(ToolCase, SerialCase):
    def test_what_cannot_be_put_changes_nothing(self):
        self.file("f", A)
        for kind, name in [("polydos2", "TOOLONGNAME.GO"), ("polydos2", "A:B.GO"), ("nasdos", "A:B"),
                           ("map80", "A*.COM"), ("map80", "16:A"), ("map80", "\x1b")]:
            (self.dir / "d").unlink(missing_ok=True)
            self.tool("new", "d", kind)
            self.assertRegex(self.refused("put", "d", "f", name, "--text"), "^nascom-disk: d: .*(name|users)")
        self.tool("put", "d", "f")
        self.assertIn("F: the disk has a file of that name", self.refused("put", "d", "f"))
        self.assertIn("does not fit", self.refused("put", "d", self.file("big", A * 4000), "F", "--force"))
        self.assertIn("keeps no addresses", self.refused("put", "d", "f", "G", "--load", "100"))
        self.assertIn("File exists", self.refused("new", "d", "cpm"))
        self.assertIn("the old file is unchanged", self.tool(
            "rm", "d", "F", status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9999, 9999))))
        os.chmod(self.dir / "d", 0o444)
        self.assertRegex(self.refused("rm", "d", "F"), "read-only|Permission denied")
        self.assertEqual(sorted(path.name for path in self.dir.iterdir()), ["big", "d", "f"])

    def test_a_full_directory_is_refused(self):
        self.file("f", A)
        for disk in [polydos(*[(b"OLD     GO", 2, b"")] * 50), nasdos_side(*[(b"\xfeLD     ", 16, A)] * 223),
                     map80_48(*(cpm_entry(0, b"%-11d" % n, 0) for n in range(128)))]:
            self.assertIn("the directory is full", self.refused("put", self.file("d", disk), "f"))

    def test_a_damaged_disk_gives_what_it_can_and_is_not_written(self):
        past, header = (polydos((b"GOOD    GO", 0, A), (b"BAD     GO", 0, B)) for _ in range(2))
        past[58:60], header[22] = b"\xff\x7f", 0
        for disk, files, cause in [
                (past, {"GOOD.GO"}, "BAD.GO: it lies past the end"),
                (header, {"GOOD.GO", "BAD.GO"}, "pointer to its next entry is C400"),
                (nasdos_side((b"GOOD    ", 16, A), (b"BAD     ", 1279, B)).replace(b"\x4f\x10\x01", b"\x4f\x10\x02"),
                 {"GOOD"}, "BAD: it lies past the end"),
                (nasdos_side((b"ONE     ", 16, A * 2), (b"TWO     ", 17, B)), {"ONE", "TWO"},
                 "shares sectors with TWO"),
                (map80_48(cpm_entry(0, b"GOOD       ", 1, 2), cpm_entry(0, b"BAD        ", 1, 200)), {"GOOD"},
                 "BAD: it has block C8"),
                (map80_48(cpm_entry(0, b"BAD        ", 1, 1)), set(), "BAD: it lies over the directory"),
                (map80_48(cpm_entry(0, b"GOOD       ", 1, 2), b"\x99" * 32), {"GOOD"}, "entry 1 of the directory")]:
            self.file("d", disk)
            for command in ["ls"], ["check"], ["get", "--all", cause], ["put", self.file("f", A)], ["rm", "GOOD"]:
                self.assertIn(cause, self.refused(command[0], "d", *command[1:]))
            self.assertEqual(set(self.folder(cause)), files)

    def test_what_has_no_directory_is_not_taken_for_an_empty_disk(self):
        self.tool("new", "d", "map80")
        wrecked = bytearray(self.contents("d"))
        wrecked[0x5000:0x6000] = random.Random(1).randbytes(0x1000)
        for disk in wrecked, bytes(819200), b"\xe5" * 322560, b"\xe5" * 655360:
            self.assertIn("directory was found", self.refused("put", self.file("d", disk), self.file("f", A)))
            self.refused("check", "d")

    def test_names_from_a_disk_are_data(self):
        names = [b"../../x GO", b"A/B     GO", b"A_B     GO", b"a_b     GO", b"\x1b[2J\x9b   GO", b"A\tB\n    GO",
                 b"-rf     GO", b"..        ", b"SAME    GO", b"SAME    GO"]
        self.file("d", polydos(*((name, 0, bytes([n]) * 256) for n, name in enumerate(names))))
        self.assertRegex(self.tool("ls", "d"), r"\A([ -~]+\t256\t1000\t1003\t-\n){10}\Z")
        self.assertEqual(self.get("d", r"\x1B[2J\x9B.GO"), b"\4" * 256)
        self.tool("get", "d", "--all", "a/b/c")
        self.assertEqual({name: data[0] for name, data in self.folder("a/b/c").items()},
                         {"_._.._x.GO": 0, "A_B~2.GO": 1, "A_B.GO": 2, "a_b~3.GO": 3, "_[2J_.GO": 4, "A_B_.GO": 5,
                          "_rf.GO": 6, "_..": 7, "SAME.GO": 8, "SAME~2.GO": 9})
        self.assertEqual(len([path for path in self.dir.rglob("*") if path.is_file()]), 11)

    def test_nothing_is_replaced_unasked(self):
        self.file("out/D.GO", polydos((b"A       GO", 0, A), (b"B       GO", 0, B), (b"D       GO", 0, C)))
        os.symlink("../mine", self.dir / "out/A.GO")
        self.file("mine", "mine")
        self.assertIn("out/A.GO: it is there already", self.refused("get", "out/D.GO", "--all", "out"))
        self.assertIn("image that is being read", self.refused("get", "out/D.GO", "--all", "out", "--force"))
        self.assertIn("image that is being read", self.refused("get", "out/D.GO", "A.GO", "out/D.GO"))
        self.assertEqual([self.contents(name) for name in ("mine", "out/A.GO", "out/B.GO")], [b"mine", A, B])
        self.tool("get", "out/D.GO", "A.GO")
        self.assertIn("A.GO: it is there already", self.tool("get", "out/D.GO", "A.GO", status=1))

    def test_an_image_that_the_emulator_has_is_refused(self):
        self.tool("new", "d", "map80")
        self.start("--card", "vfc", "d")
        self.ask(f"disk put 0 {self.file('f', A)}")
        for command in ["put", "f", "G"], ["rm", "F"], ["ls"]:
            self.assertIn("d: it is locked", self.refused(command[0], "d", *command[1:]))
        self.ask("disk 0 eject")
        self.assertEqual(self.names("d"), ["F"])

    def test_a_kill_leaves_the_old_image_or_the_new(self):
        self.tool("new", "d", "map80")
        old, chance = self.contents("d"), random.Random(1)
        self.tool("put", "d", self.file("f", A * 2000))
        new = self.contents("d")
        for _ in range(30):
            with subprocess.Popen([TOOL, "put", self.file("d", old), "f"], cwd=self.dir, env=self.env) as child:
                time.sleep(chance.random() * 0.01)
                child.kill()
            self.assertTrue(self.contents("d") in (old, new))

    def test_archives_are_read_and_never_written(self):
        self.file("d", polydos((b"A       GO", 0, A)))
        subprocess.run("zip -q d.zip d && gzip -k d", shell=True, cwd=self.dir, check=True)
        for name in "d.zip", "d.gz":
            self.assertEqual(self.get(name, "A.GO"), A)
            self.assertIn("never written", self.refused("rm", name, "A.GO"))
            self.assertIn("never written", self.tool("convert", "d", name, "--force", status=1))

    def test_wrong_usage_is_2(self):
        for args in [], ["cp"], ["ls"], ["ls", "a", "--text"], ["new", "a", "b"], ["put", "a", "b", "--load", "x"], \
                ["menu", "a", "1", "t", "f"], ["get", "a", "--all"], ["ls", "a", "--nonsense"], ["ls", "a", "--volume"]:
            self.assertRegex(self.tool(*args, status=2), '^nascom-disk: .*\nTry "nascom-disk --help"')


class OnATerminal(ToolCase, TerminalCase):
    def test_columns_and_no_control_codes(self):
        self.file("d", polydos((b"A       TX", 0, b"x\ty\x1b[2J\r".ljust(256, b"\0"))))
        self.shell()
        self.line(f"{TOOL} ls d; {TOOL} get d A.TX -; {TOOL} get d A.TX - --text")
        self.see("PolyDos: A DISK", "A.TX                256  1000  1003", "1 file, 321280 bytes free",
                 "not for a terminal", "x       y?[2J")

    def test_the_prompt_completes_names(self):
        self.start("--card", "vfc", self.file("d", nasdos_side((b"WAR ][  ", 16, A))), "--paused", sign_on="nascom>")
        self.keys("disk g", "Tab", "Tab", "w", "Tab")
        self.see('disk get 0 "WAR ]["')
        self.line("out")
        self.until((self.dir / "out").exists)
        self.assertEqual(self.contents("out"), A)
